//! The charts of a gene network.

use super::{Axis, Chart, HeatMap, Ink, LineChart, Scale, Series, Side, Stroke};
use crate::grn::scoring::Curves;
use crate::grn::{self, Inference, Method, Network, Swarm};

/// More genes than this cannot be told apart in one chart.
const MOST_CURVES: usize = 6;

fn levels_of(series: &grn::Series, gene: usize) -> impl Iterator<Item = [f64; 2]> {
    series.times.iter().zip(&series.levels).map(move |(&time, levels)| [time, levels[gene]])
}

fn over_time(series: Vec<Series>) -> Chart {
    Chart::Lines(LineChart {
        x: Axis::new("time", Scale::Linear),
        y: Axis::new("level", Scale::Linear),
        series,
    })
}

fn gene_inks() -> Vec<Ink> {
    Ink::of_entrants([""; MOST_CURVES].into_iter())
}

/// What was observed of one gene in one series, beside the model's prediction from each last point, and from the first alone.
pub fn fitted(inference: &Inference, network: &Network, gene: usize, series: usize) -> Chart {
    let (observed, filled) =
        (&inference.reading.data.series[series], &inference.reading.data.filled().series[series]);
    let predict = |(times, levels): (&[f64], &Vec<f64>)| {
        [times[1], network.models[gene].predict(gene, levels, times[1] - times[0])]
    };
    // A model that runs away must not flatten the data.
    let reach = 20.0 * inference.spreads[gene];
    let within = |[time, level]: [f64; 2]| {
        [time, if (level - filled.levels[0][gene]).abs() <= reach { level } else { f64::NAN }]
    };
    over_time(vec![
        Series::new("Observed", Ink::Text, Stroke::Dots, levels_of(observed, gene)),
        Series::new(
            "One step",
            Ink::Hue(0),
            Stroke::Bold,
            filled.times.windows(2).zip(&filled.levels).map(predict).map(within),
        ),
        Series::new(
            "Running free",
            Ink::Hue(6),
            Stroke::Dashed,
            levels_of(&network.run(&filled.levels[0], &filled.times, None), gene).map(within),
        ),
    ])
}

/// The genes that respond most, with the gene knocked out and, dashed, without.
pub fn knockout(
    inference: &Inference,
    network: &Network,
    knocked_out: usize,
    series: usize,
) -> Chart {
    let filled = &inference.reading.data.filled().series[series];
    let [normal, silenced] =
        [None, Some(knocked_out)].map(|gene| network.run(&filled.levels[0], &filled.times, gene));
    let response = |gene: usize| {
        levels_of(&normal, gene)
            .zip(levels_of(&silenced, gene))
            .map(|(a, b)| (a[1] - b[1]).abs())
            .sum::<f64>()
            / inference.spreads[gene]
    };
    let mut genes: Vec<usize> =
        (0..network.genes.len()).filter(|&gene| gene != knocked_out).collect();
    genes.sort_by(|&a, &b| response(b).abs().total_cmp(&response(a).abs()));
    let pair = |(&gene, ink): (&usize, Ink)| {
        [
            Series::new(&network.genes[gene], ink, Stroke::Bold, levels_of(&silenced, gene)),
            Series::new("", ink, Stroke::Dashed, levels_of(&normal, gene)),
        ]
    };
    over_time(genes.iter().take(4).zip(gene_inks()).flat_map(pair).collect())
}

/// The robust method's weights are shown for one standard deviation of the regulator, since genes differ in scale.
pub fn weights(inference: &Inference, network: &Network) -> Chart {
    let is_scaled = inference.options.method == Method::Robust;
    let shown = |(from, weight): (usize, &f64)| {
        weight * if is_scaled { inference.spreads[from] } else { 1.0 }
    };
    let values: Vec<f64> = network
        .models
        .iter()
        .rev()
        .flat_map(|model| model.weights.iter().enumerate().map(shown))
        .collect();
    let reach = values.iter().fold(1e-9, |reach, value| value.abs().max(reach));
    Chart::Heat(HeatMap {
        columns: Side { title: "regulator".into(), labels: network.genes.clone() },
        rows: Side {
            title: "target".into(),
            labels: network.genes.iter().rev().cloned().collect(),
        },
        values: values.iter().map(|value| (value / reach * 1e3).round() * reach / 1e3).collect(),
        key: Axis::new(if is_scaled { "weight × regulator's sd" } else { "weight" }, Scale::Linear)
            .covering(&[-reach, reach]),
        ramp: |share| Ink::Signed(2.0 * share - 1.0),
        mark: None,
    })
}

/// Each gene's error up to `frame`; of many genes, their sum.
pub fn errors(inference: &Inference, frame: usize) -> Chart {
    let (genes, budget) = (
        &inference.reading.data.genes,
        grn::budget(&inference.reading.data, &inference.options) as f64,
    );
    let curve = |error: &dyn Fn(usize) -> f64| -> Vec<[f64; 2]> {
        (0..=frame.min(Inference::END))
            .map(|frame| {
                [
                    budget * frame.min(Swarm::FRAMES - 1) as f64 / (Swarm::FRAMES - 1) as f64,
                    error(frame),
                ]
            })
            .collect()
    };
    let series = if genes.len() > MOST_CURVES {
        let total = |frame: usize| {
            (0..genes.len())
                .map(|gene| inference.error(gene, frame))
                .filter(|error| !error.is_nan())
                .sum()
        };
        vec![Series::new("All genes", Ink::Hue(0), Stroke::Bold, curve(&total))]
    } else {
        let own = |((gene, name), ink): ((usize, &String), Ink)| {
            Series::new(name, ink, Stroke::Bold, curve(&|frame| inference.error(gene, frame)))
        };
        genes.iter().enumerate().zip(gene_inks()).map(own).collect()
    };
    let x = Axis::new("evaluations of each gene", Scale::Linear).covering(&[0.0, budget]);
    Chart::Lines(LineChart { x, y: Axis::new("squared error", Scale::Log), series })
}

fn beside_chance(titles: [&str; 2], points: &[[f64; 2]], chance: [[f64; 2]; 2]) -> Chart {
    let [x, y] = titles.map(|title| Axis::new(title, Scale::Linear).covering(&[0.0, 1.0]));
    let series = vec![
        Series::new("Ranking", Ink::Hue(0), Stroke::Bold, points.to_vec()),
        Series::new("Chance", Ink::Muted, Stroke::Dashed, chance),
    ];
    Chart::Lines(LineChart { x, y, series })
}

pub fn precision_recall(curves: &Curves) -> Chart {
    beside_chance(
        ["recall", "precision"],
        &curves.precision_recall,
        [[0.0, curves.chance], [1.0, curves.chance]],
    )
}

pub fn roc(curves: &Curves) -> Chart {
    beside_chance(["false positive rate", "true positive rate"], &curves.roc, [[0.0; 2], [1.0; 2]])
}

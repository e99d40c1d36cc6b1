//! The charts of a study.

use super::heat_map::{HeatMap, Side};
use super::intervals::{Interval, IntervalChart};
use super::{Axis, Chart, Ink, LineChart, Scale, Series, Stroke};
use crate::math::{for_reading, lerp, pow};
use crate::search::{SettingValue, trace_marks};
use crate::stats::{quantile, sorted};
use crate::study::bias::Wanderings;
use crate::study::comparison::friedman;
use crate::study::export::{places, shared_marks};
use crate::study::{Results, Study};

const NONE: [f64; 2] = [f64::NAN; 2];
/// More curves than this cannot be told apart; those with the best mean ranks are drawn.
const MOST_CURVES: usize = 12;

pub fn inks(results: &Results) -> Vec<Ink> {
    Ink::of_entrants(results.algorithms.iter().map(|algorithm| algorithm.id))
}

fn by_rank(results: &Results) -> Vec<usize> {
    let (ranks, mut order) =
        (friedman(results).0.mean_ranks, (0..results.algorithms.len()).collect::<Vec<_>>());
    order.sort_by(|&a, &b| ranks[a].total_cmp(&ranks[b]));
    order
}

/// The algorithms to draw, with their labels and colours.
fn drawn(results: &Results) -> impl Iterator<Item = (usize, &str, Ink)> {
    let mut chosen: Vec<usize> = if results.algorithms.len() > MOST_CURVES {
        by_rank(results)
    } else {
        (0..results.algorithms.len()).collect()
    };
    chosen.truncate(MOST_CURVES);
    let inks = inks(results);
    chosen.into_iter().map(move |algorithm| {
        (algorithm, results.algorithms[algorithm].label.as_str(), inks[algorithm])
    })
}

fn score_axis(results: &Results, case: usize, prefix: &str) -> Axis {
    let scores =
        sorted((0..results.algorithms.len()).flat_map(|algorithm| results.scores(case, algorithm)));
    let spans_decades =
        quantile(&scores, 0.0) >= 0.0 && quantile(&scores, 1.0) > 30.0 * quantile(&scores, 0.0);
    match results.cases[case].optimum {
        Some(_) => Axis::new(format!("{prefix}gap to the optimum"), Scale::Log),
        None => Axis::new(
            format!("{prefix}value"),
            if spans_decades { Scale::Log } else { Scale::Linear },
        ),
    }
}

/// The median, in a band from the lower to the upper quartile. A run counts as worst until it is feasible.
pub fn convergence(results: &Results, case: usize) -> Chart {
    let worst = results.score_sense(case).cost(f64::INFINITY);
    let curve = |(algorithm, label, ink): (usize, &str, Ink)| {
        let (cell, mut series) =
            (&results.cells[case][algorithm], Series::new(label, ink, Stroke::Bold, []));
        for (place, mark) in trace_marks(cell.budget).into_iter().enumerate() {
            let scores = sorted(cell.runs.values().filter_map(|run| {
                Some(run.trace.get(place)?.map_or(worst, |value| results.score(case, value)))
            }));
            series.points.push([mark as f64, quantile(&scores, 0.5)]);
            series.band.push([0.25, 0.75].map(|share| quantile(&scores, share)));
        }
        series
    };
    let x = Axis::new("evaluations", Scale::Linear).covering(&[0.0]);
    Chart::Lines(LineChart {
        x,
        y: score_axis(results, case, "median "),
        series: drawn(results).map(curve).collect(),
    })
}

/// Tukey's: whiskers reach the last run within one and a half boxes.
pub fn box_plots(results: &Results, case: usize) -> Chart {
    let row = |(algorithm, label, ink): (usize, &str, Ink)| {
        let (scores, runs) =
            (sorted(results.scores(case, algorithm)), results.cells[case][algorithm].runs.len());
        let [low, centre, high] = [0.25, 0.5, 0.75].map(|share| quantile(&scores, share));
        let (near, outliers): (Vec<f64>, _) = scores.iter().partition(|&&score| {
            (low - 1.5 * (high - low)..=high + 1.5 * (high - low)).contains(&score)
        });
        let label = if scores.len() < runs {
            format!("{label} ({} of {runs} feasible)", scores.len())
        } else {
            label.to_owned()
        };
        Interval {
            label,
            ink,
            centre,
            inner: [low, high],
            outer: [0.0, 1.0].map(|share| quantile(&near, share)),
            outliers,
        }
    };
    let names = ["lower whisker", "lower quartile", "median", "upper quartile", "upper whisker"];
    Chart::Intervals(IntervalChart {
        axis: score_axis(results, case, "final "),
        rows: drawn(results).map(row).collect(),
        names,
    })
}

/// Of 51 targets for the error, from 100 down to 1e-8, over every run of every problem whose optimum is known.
pub fn targets_reached(results: &Results) -> Chart {
    let targets: Vec<f64> = (0..=50).map(|step| pow(10.0, 2.0 - f64::from(step) / 5.0)).collect();
    let marks = shared_marks(results.cells.iter().flatten());
    let curve = |(algorithm, label, ink): (usize, &str, Ink)| {
        let (mut reached, mut runs) = (vec![0; marks.len()], 0);
        for case in (0..results.cases.len()).filter(|&case| results.cases[case].optimum.is_some()) {
            let cell = &results.cells[case][algorithm];
            let places = places(&marks, cell.budget);
            for run in cell.runs.values().filter(|run| !run.trace.is_empty()) {
                runs += 1;
                for (count, &place) in reached.iter_mut().zip(&places) {
                    let error = run.trace[place]
                        .and_then(|value| results.error(case, value))
                        .unwrap_or(f64::INFINITY);
                    *count += targets.partition_point(|&target| error <= target);
                }
            }
        }
        let points = marks.iter().zip(reached).map(|(&mark, count)| {
            [mark as f64, 100.0 * count as f64 / (runs * targets.len()) as f64]
        });
        Series::new(label, ink, Stroke::Bold, points.filter(|point| point[0] >= 10.0))
    };
    let y = Axis::new("% of targets reached", Scale::Linear).covering(&[0.0]);
    Chart::Lines(LineChart {
        x: Axis::new("evaluations", Scale::Log),
        y,
        series: drawn(results).map(curve).collect(),
    })
}

/// Each bar is as long as the critical difference, so two that do not overlap differ at the 5% level.
pub fn mean_ranks(results: &Results) -> Chart {
    let ((test, _), inks) = (friedman(results), inks(results));
    let reach = test.critical_difference() / 2.0;
    let row = |algorithm: usize| {
        let (label, centre) =
            (results.algorithms[algorithm].label.clone(), test.mean_ranks[algorithm]);
        Interval {
            label,
            ink: inks[algorithm],
            centre,
            inner: NONE,
            outer: [centre - reach, centre + reach],
            outliers: Vec::new(),
        }
    };
    let title = format!("mean rank; critical difference {}", for_reading(2.0 * reach, 3));
    let axis = Axis::new(title, Scale::Linear).covering(&[1.0, results.algorithms.len() as f64]);
    Chart::Intervals(IntervalChart {
        axis,
        rows: by_rank(results).into_iter().take(30).map(row).collect(),
        names: ["", "", "mean rank", "", ""],
    })
}

/// The median on one case, or the mean rank on all, against one setting or two. Nothing unless the study is such a grid.
pub fn sweep(study: &Study, case: Option<usize>) -> Option<Chart> {
    let ([entry], results) = (&study.plan.spec.algorithms[..], &study.results) else { return None };
    let (ranks, ink) = (friedman(results).0.mean_ranks, inks(results)[0]);
    let figure = |algorithm: usize, share: f64| {
        case.map_or(ranks[algorithm], |case| {
            quantile(&sorted(results.scores(case, algorithm)), share)
        })
    };
    let axis = case
        .map_or(Axis::new("mean rank", Scale::Linear), |case| score_axis(results, case, "median "));
    let side = |(name, values): (&String, &Vec<SettingValue>)| Side {
        title: name.clone(),
        labels: values.iter().map(SettingValue::to_string).collect(),
    };
    let sides: Vec<Side> = entry.grid.iter().map(side).collect();
    let numbers: Option<Vec<f64>> =
        sides.first()?.labels.iter().map(|label| label.parse().ok()).collect();
    let (rows, columns) = match (&sides[..], numbers) {
        ([only], Some(numbers)) => {
            let mut order: Vec<usize> = (0..numbers.len()).collect();
            order.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
            let mut line = Series::new(
                "",
                ink,
                Stroke::Bold,
                order.iter().map(|&k| [numbers[k], figure(k, 0.5)]),
            );
            let dots = Series::new(
                study.plan.entrants[0].info.acronym,
                ink,
                Stroke::Dots,
                line.points.clone(),
            );
            line.band = order.iter().map(|&k| [figure(k, 0.25), figure(k, 0.75)]).collect();
            return Some(Chart::Lines(LineChart {
                x: Axis::new(&only.title, Scale::Linear),
                y: axis,
                series: vec![dots, line],
            }));
        }
        ([only], None) => {
            (Side { title: String::new(), labels: vec![String::new()] }, only.clone())
        }
        ([rows, columns], _) => (rows.clone(), columns.clone()),
        _ => return None,
    };
    let values = (0..results.algorithms.len()).map(|algorithm| figure(algorithm, 0.5)).collect();
    Some(Chart::Heat(HeatMap { rows, columns, values, key: axis, ramp: Ink::Ground, mark: None }))
}

pub fn wanderings(Wanderings { range: [low, high], density }: &Wanderings) -> Chart {
    let last = Wanderings::SIDE - 1;
    let label = |cell: usize| {
        if cell.is_multiple_of(last / 4) {
            for_reading(lerp(*low, *high, cell as f64 / last as f64), 3)
        } else {
            String::new()
        }
    };
    let side =
        |title: &str| Side { title: title.to_owned(), labels: (0..=last).map(label).collect() };
    let origin = (-low / (high - low) * Wanderings::SIDE as f64) as usize;
    Chart::Heat(HeatMap {
        columns: side("x₁"),
        rows: side("x₂"),
        values: density.iter().map(|share| share.clamp(0.1, 100.0)).collect(),
        key: Axis::new("visits, × an even share", Scale::Log).covering(&[0.1, 100.0]),
        ramp: |share| Ink::Ground(1.0 - share),
        mark: Some(([origin; 2], "origin")),
    })
}

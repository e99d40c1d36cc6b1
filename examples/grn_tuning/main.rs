//! What each ingredient of the robust method gives on simulated networks.
//!
//! `cargo run --release --example grn_tuning -- [NETWORKS] [FIRST SEED]`

mod ridge;
mod simulate;

use simulate::Case;
use waterhole::grn::robust::{self, Ingredients};
use waterhole::grn::scoring::Curves;
use waterhole::grn::{Dataset, GeneModel, Swarm};
use waterhole::math::square;
use waterhole::stats::mean;

const GENES: usize = 10;

fn average_precision(case: &Case, scores: &[Vec<f64>]) -> f64 {
    let pairs = (0..GENES).flat_map(|to| (0..GENES).map(move |from| (from, to)));
    let scored = pairs
        .filter(|(from, to)| from != to)
        .map(|(from, to)| (scores[to][from], case.regulators[to].contains(&from)));
    Curves::of(scored.collect()).average_precision
}

/// The squared error one step ahead, as a share of that of predicting no change.
fn relative_error(data: &Dataset, gene: usize, model: &GeneModel) -> f64 {
    let (mut error, mut change) = (0.0, 0.0);
    for step in data.transitions() {
        error += square(model.predict(gene, step.before, step.step) - step.after[gene]);
        change += square(step.before[gene] - step.after[gene]);
    }
    error / change
}

/// The average precision, and the relative error on series that the fit has not seen.
fn measure(case: &Case, with: Ingredients) -> [f64; 2] {
    let evaluations = robust::usual_evaluations(&case.data);
    let swarm = Swarm { algorithm: "eswsa".into(), settings: [].into(), evaluations, seed: 1 };
    let (mut scores, mut errors) = (Vec::new(), Vec::new());
    for gene in 0..GENES {
        let fit = robust::fit_with(&case.data, gene, &swarm, with).expect("the swarm is valid");
        errors.push(relative_error(&case.unseen, gene, &fit.frames[Swarm::FRAMES].model));
        scores.push(fit.evidence.expect("the method gives evidence").confidence);
    }
    [average_precision(case, &scores), mean(&errors)]
}

fn main() {
    let argument = |place: usize, usual: u64| {
        std::env::args().nth(place).map_or(usual, |text| text.parse().expect("a whole number"))
    };
    let (count, first) = (argument(1, 12), argument(2, 100));
    let families = [simulate::hill, simulate::recurrent]
        .map(|make| (first..first + count).map(|seed| make(GENES, seed)).collect::<Vec<_>>());
    let report = |name: &str, measure: &dyn Fn(&Case) -> [f64; 2]| {
        print!("| {name} |");
        for cases in &families {
            let results: Vec<[f64; 2]> = cases.iter().map(measure).collect();
            for k in 0..2 {
                match mean(&results.iter().map(|result| result[k]).collect::<Vec<_>>()) {
                    value if value.is_nan() => print!(" |"),
                    value => print!(" {value:.3} |"),
                }
            }
        }
        println!();
    };

    println!("| Method | Hill: precision | error | Own model: precision | error |");
    println!("|---|---|---|---|---|");
    report("chance", &|case| [average_precision(case, &vec![vec![0.0; GENES]; GENES]), f64::NAN]);
    report("linear ridge", &|case| {
        let scores: Vec<_> = (0..GENES).map(|gene| ridge::scores(&case.data, gene)).collect();
        [average_precision(case, &scores), f64::NAN]
    });
    let usual = Ingredients::USUAL;
    for (name, with) in [
        ("robust", usual),
        ("no perturbations", Ingredients { perturbations: false, ..usual }),
        ("no bends", Ingredients { bends: false, ..usual }),
        ("no memory", Ingredients { memory: false, ..usual }),
        ("no measurement noise", Ingredients { measurement_noise: false, ..usual }),
        ("no resampling", Ingredients { resampling: false, ..usual }),
        ("no cross-validation", Ingredients { cross_validation: false, ..usual }),
        ("no polish", Ingredients { polish: false, ..usual }),
    ] {
        report(name, &|case| measure(case, with));
    }
}

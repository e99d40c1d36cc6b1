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
use waterhole::stats::{mean, quantile, sorted};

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

/// The average precision, and the median gene's relative error on series that the fit has not seen.
fn measure(case: &Case, with: Ingredients) -> [f64; 2] {
    let evaluations = robust::usual_evaluations(&case.data);
    let swarm = Swarm { algorithm: "eswsa".into(), settings: [].into(), evaluations, seed: 1 };
    let (mut scores, mut errors) = (Vec::new(), Vec::new());
    for gene in 0..GENES {
        let fit = robust::fit_with(&case.data, gene, &swarm, with).expect("the swarm is valid");
        errors.push(relative_error(&case.unseen, gene, &fit.frames[Swarm::FRAMES].model));
        scores.push(fit.evidence.expect("the method gives evidence").confidence);
    }
    [average_precision(case, &scores), quantile(&sorted(errors), 0.5)]
}

fn report(name: &str, families: &[Vec<Case>], measure: impl Fn(&Case) -> f64) {
    print!("| {name} |");
    for cases in families {
        print!(" {:.3} |", mean(&cases.iter().map(&measure).collect::<Vec<_>>()));
    }
    println!();
}

fn main() {
    let argument = |place: usize, usual: u64| {
        std::env::args().nth(place).map_or(usual, |text| text.parse().expect("a whole number"))
    };
    let (count, first) = (argument(1, 16), argument(2, 100));
    let family = |count: u64, make: fn(u64) -> Case| (first..first + count).map(make).collect();
    let hill = |seed| simulate::hill(GENES, seed);
    let noisy = |seed| simulate::recurrent(GENES, 0.05, seed);
    let quiet = |seed| simulate::recurrent(GENES, 0.005, seed);
    let usual = Ingredients::USUAL;

    println!("| Average precision | Hill | Own model |\n|---|---|---|");
    let families = [family(count, hill), family(count, noisy)];
    report("chance", &families, |case| average_precision(case, &vec![vec![0.0; GENES]; GENES]));
    report("linear ridge", &families, |case| {
        let scores: Vec<_> = (0..GENES).map(|gene| ridge::scores(&case.data, gene)).collect();
        average_precision(case, &scores)
    });
    for (name, with) in [
        ("robust", usual),
        ("no perturbations", Ingredients { perturbations: false, ..usual }),
        ("no bends", Ingredients { bends: false, ..usual }),
        ("no memory", Ingredients { memory: false, ..usual }),
        ("no measurement noise", Ingredients { measurement_noise: false, ..usual }),
        ("no resampling", Ingredients { resampling: false, ..usual }),
    ] {
        report(name, &families, |case| measure(case, with)[0]);
    }

    println!(
        "\n| Prediction error | Hill | Own model | Own model, little noise |\n|---|---|---|---|"
    );
    let few = count.div_ceil(4);
    let families = [family(few, hill), family(few, noisy), family(few, quiet)];
    for (name, with) in [
        ("robust", usual),
        ("with cross-validation", Ingredients { cross_validation: true, ..usual }),
        ("no polish", Ingredients { polish: false, ..usual }),
    ] {
        report(name, &families, |case| measure(case, with)[1]);
    }
}

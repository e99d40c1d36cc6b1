//! The robust method and the polish, on data whose network is known.

use waterhole::grn::polish::polished;
use waterhole::grn::{Dataset, Fit, GeneModel, Network, Series, Swarm, robust};
use waterhole::search::{Random, Stream};

fn fits(data: &Dataset) -> Vec<Fit> {
    (0..data.genes.len()).map(|gene| fit(data, gene)).collect()
}

fn fit(data: &Dataset, gene: usize) -> Fit {
    let swarm =
        Swarm { algorithm: "eswsa".into(), settings: [].into(), evaluations: 4_000, seed: 1 };
    robust::fit(data, gene, &swarm).unwrap()
}

fn finished(fit: &Fit) -> &GeneModel {
    &fit.frames[Swarm::FRAMES].model
}

/// Each step is 1 ± `unevenness`.
fn simulated(
    network: &Network,
    [series, points]: [usize; 2],
    unevenness: f64,
    seed: u64,
) -> Dataset {
    let mut random = Random::new(seed, Stream::Data);
    let run = |_| {
        let times: Vec<f64> =
            (0..points).map(|k| k as f64 + unevenness * random.between(-0.5, 0.5)).collect();
        network.run(random.uniforms(network.genes.len()), &times, None)
    };
    Dataset { genes: network.genes.clone(), series: (0..series).map(run).collect() }
}

fn changed(data: &Dataset, mut change: impl FnMut(usize, f64) -> f64) -> Dataset {
    let mut data = data.clone();
    for row in data.series.iter_mut().flat_map(|series| &mut series.levels) {
        row.iter_mut().enumerate().for_each(|(gene, level)| *level = change(gene, *level));
    }
    data
}

fn repressilator() -> Network {
    let model = |gene: usize| {
        let weights = (0..3).map(|other| if other == (gene + 2) % 3 { -12.0 } else { 0.0 });
        GeneModel::new(weights.collect(), 6.0, 4.0)
    };
    Network::numbered((0..3).map(model).collect())
}

fn noisy_repressilator() -> Dataset {
    let mut random = Random::new(9, Stream::Noise);
    changed(&simulated(&repressilator(), [4, 25], 0.5, 1), |_, level| {
        level + 0.03 * random.normal()
    })
}

fn sparse(genes: usize, seed: u64) -> Network {
    let mut random = Random::new(seed, Stream::Start);
    let model = |_| {
        let mut weights = vec![0.0; genes];
        for _ in 0..random.below(4) {
            let sign = if random.chance(0.5) { 1.0 } else { -1.0 };
            weights[random.below(genes)] = sign * random.between(2.0, 12.0);
        }
        let bias = random.between(-2.0, 2.0) - weights.iter().sum::<f64>() / 2.0;
        GeneModel::new(weights, bias, random.between(2.0, 10.0))
    };
    Network::numbered((0..genes).map(model).collect())
}

fn parameter_error(found: &GeneModel, truth: &GeneModel) -> f64 {
    let weights: f64 = found.weights.iter().zip(&truth.weights).map(|(a, b)| (a - b).abs()).sum();
    weights + (found.bias - truth.bias).abs() + (found.tau - truth.tau).abs()
}

#[track_caller]
fn assert_signed_edges(fits: &[Fit], network: &Network) {
    for (fit, truth) in fits.iter().zip(&network.models) {
        let selected = &fit.evidence.as_ref().unwrap().selected;
        for (k, (found, weight)) in finished(fit).weights.iter().zip(&truth.weights).enumerate() {
            let is_right =
                if *weight == 0.0 { !selected[k] } else { selected[k] && found * weight > 0.0 };
            assert!(is_right, "{:?} for {truth:?}", finished(fit));
        }
    }
}

#[test]
fn the_four_gene_network_is_recovered_from_ten_data_sets() {
    let network = Network::of_mandal();
    for seed in 0..10 {
        let fits = fits(&simulated(&network, [4, 50], 0.0, seed));
        assert_signed_edges(&fits, &network);
        let pairs = fits.iter().zip(&network.models);
        let error: f64 = pairs.map(|(fit, truth)| parameter_error(finished(fit), truth)).sum();
        assert!(error < 1e-5, "{error} with seed {seed}");
    }
}

#[test]
fn other_noise_free_networks_are_recovered_from_uneven_steps() {
    let mut wide = repressilator();
    wide.models.iter_mut().for_each(|model| (model.floor, model.range) = (-0.5, 3.0));
    for network in [repressilator(), wide, sparse(5, 1), sparse(8, 2), sparse(10, 3)] {
        assert_signed_edges(&fits(&simulated(&network, [8, 20], 0.8, 4)), &network);
    }
}

#[test]
fn rounding_and_gaps_leave_the_edges_exact() {
    let (network, mut random) = (Network::of_mandal(), Random::new(1, Stream::Noise));
    let spoil =
        |_, level: f64| if random.chance(0.03) { f64::NAN } else { (level * 1e6).round() / 1e6 };
    assert_signed_edges(&fits(&changed(&simulated(&network, [4, 50], 0.0, 1), spoil)), &network);
}

#[test]
fn a_noisy_repressilator_is_found_whatever_the_units() {
    let data = noisy_repressilator();
    let mut rescaled = changed(&data, |gene, level| level * [1e-3, 7.0, 3e5][gene]);
    rescaled.series.iter_mut().flat_map(|series| &mut series.times).for_each(|time| *time *= 60.0);
    let (plain, other) = (fits(&data), fits(&rescaled));
    assert_signed_edges(&plain, &repressilator());
    for (plain, other) in plain.iter().zip(&other) {
        let [a, b] = [plain, other].map(|fit| &fit.evidence.as_ref().unwrap().confidence);
        assert!(a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-6));
        assert!((finished(other).tau / finished(plain).tau - 60.0).abs() < 0.01);
    }
}

#[test]
fn awkward_data_give_finite_answers() {
    let mut random = Random::new(1, Stream::Data);
    let mut noise = |genes: usize, points: usize| {
        let levels = (0..points).map(|_| random.uniforms(genes).to_vec()).collect();
        let times = (0..points).map(|k| (k * k * k) as f64).collect();
        Dataset { genes: vec![String::new(); genes], series: vec![Series { times, levels }] }
    };
    let cases = [
        noise(3, 1),
        noise(3, 2),
        noise(1, 12),
        noise(200, 12),
        changed(&noise(3, 20), |_, level| -1e300 * level),
        changed(&noise(3, 20), |_, level| 1e-200 * level),
        changed(&noise(3, 20), |_, _| 0.0),
        changed(&noise(3, 20), |gene, level| [5.0, level, f64::NAN][gene]),
        changed(&noise(3, 20), |gene, level| [f64::NAN, level, 5.0][gene]),
        changed(&noise(3, 20), |gene, level| [level, f64::NAN, 5.0][gene]),
    ];
    for (case, data) in cases.iter().enumerate() {
        let Fit { frames, evidence } = fit(data, 0);
        assert_eq!(frames.len(), Swarm::FRAMES + 1);
        assert!(evidence.unwrap().confidence.iter().all(|value| (0.0..=1.0).contains(value)));
        for frame in frames {
            let GeneModel { weights, bias, tau, floor, range } = frame.model;
            let mut numbers = weights.into_iter().chain([bias, tau, floor, range, frame.error]);
            assert!(numbers.all(f64::is_finite) && tau > 0.0, "case {case}");
        }
    }
}

#[test]
fn the_polish_reaches_the_true_parameters_from_nearby() {
    let network = Network::of_mandal();
    let data = simulated(&network, [4, 50], 0.0, 1);
    for (gene, truth) in network.models.iter().enumerate() {
        let weights = truth.weights.iter().map(|weight| 0.8 * weight + 0.5).collect();
        let start = GeneModel::new(weights, truth.bias + 1.0, truth.tau * 1.3);
        assert!(parameter_error(&polished(&data, gene, &start), truth) < 1e-6);
        assert_eq!(&polished(&data, gene, truth), truth);
    }
}

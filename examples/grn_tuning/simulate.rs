//! Networks with known edges, and noisy series from them.

use waterhole::grn::{Dataset, GeneModel, Network, Series};
use waterhole::math::{exp, pow};
use waterhole::search::{Random, Stream};

const SERIES: usize = 5;
const POINTS: usize = 21;

pub struct Case {
    pub data: Dataset,
    /// As many series again, to test predictions on.
    pub unseen: Dataset,
    /// Each gene's regulators.
    pub regulators: Vec<Vec<usize>>,
}

/// About 1.5 edges a gene, mostly from a few hubs and mostly one way, as in real networks.
fn wiring(genes: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut regulators = vec![Vec::new(); genes];
    let mut sources: Vec<usize> = (0..genes).collect();
    while sources.len() < genes + genes * 3 / 2 {
        let (from, to) = (sources[random.below(sources.len())], random.below(genes));
        if from != to && !regulators[to].contains(&from) && (from < to || random.chance(0.2)) {
            regulators[to].push(from);
            sources.push(from);
        }
    }
    regulators
}

fn case(mut series: Vec<Series>, regulators: Vec<Vec<usize>>) -> Case {
    let genes: Vec<_> = (1..=regulators.len()).map(|number| format!("G{number}")).collect();
    let unseen = Dataset { genes: genes.clone(), series: series.split_off(SERIES) };
    Case { data: Dataset { genes, series }, unseen, regulators }
}

struct Site {
    regulator: usize,
    threshold: f64,
    steepness: f64,
    activates: bool,
}

struct Gene {
    sites: Vec<Site>,
    /// Whether its sites must all agree, or add up.
    needs_all: bool,
    leak: f64,
    /// Of the mRNA and of the protein.
    decay: [f64; 2],
}

impl Gene {
    fn random(regulators: &[usize], slowness: f64, random: &mut Random) -> Self {
        let site = |&regulator: &usize| Site {
            regulator,
            threshold: random.between(0.05, 0.9),
            steepness: (2.0 + 2.0 * random.normal()).abs().clamp(1.0, 10.0),
            activates: random.chance(0.55),
        };
        let sites = regulators.iter().map(site).collect();
        let mut decay = || 0.69 / (slowness * (27.5 + 7.5 * random.normal()).clamp(5.0, 50.0));
        let decay = [decay(), decay()];
        let leak = if regulators.is_empty() {
            random.between(0.3, 0.8)
        } else {
            random.between(0.0, 0.15)
        };
        Self { sites, needs_all: random.chance(0.5), leak, decay }
    }

    fn activation(&self, state: &[[f64; 2]]) -> f64 {
        let votes = self.sites.iter().map(|site| {
            let bound = pow(state[site.regulator][1] / site.threshold, site.steepness);
            (if site.activates { bound } else { 1.0 }) / (1.0 + bound)
        });
        let drive = match self.sites.len() {
            0 => 0.0,
            count if self.needs_all && count <= 2 => votes.product(),
            count => votes.sum::<f64>() / count as f64,
        };
        self.leak + (1.0 - self.leak) * drive
    }
}

/// Fifty time units of the chemical Langevin equation.
fn advance(genes: &[Gene], pushes: &[f64], state: &mut [[f64; 2]], random: &mut Random) {
    const STEP: f64 = 2.0;
    for _ in 0..25 {
        for (i, gene) in genes.iter().enumerate() {
            let aims = [(gene.activation(state) + pushes[i]).clamp(0.0, 1.0), state[i][0]];
            for ((level, aim), decay) in state[i].iter_mut().zip(aims).zip(gene.decay) {
                let noise = 0.05 * (STEP * decay * (aim + *level)).sqrt() * random.normal();
                *level = (*level + STEP * decay * (aim - *level) + noise).max(0.0);
            }
        }
    }
}

/// After GeneNetWeaver: Hill kinetics of mRNA and protein, with a third of the genes pushed for half of each series.
pub fn hill(count: usize, seed: u64) -> Case {
    let random = &mut Random::new(seed, Stream::Data);
    let (regulators, slowness) = (wiring(count, random), random.between(1.0, 2.2));
    let genes: Vec<Gene> = regulators.iter().map(|of| Gene::random(of, slowness, random)).collect();
    let rest = vec![0.0; count];
    let series = |_| {
        let mut state = vec![[0.5; 2]; count];
        (0..20).for_each(|_| advance(&genes, &rest, &mut state, random));
        let push = |_| {
            let size = random.between(0.3, 1.0) * if random.chance(0.5) { 1.0 } else { -1.0 };
            if random.chance(1.0 / 3.0) { size } else { 0.0 }
        };
        let pushes: Vec<f64> = (0..count).map(push).collect();
        let point = |point: usize| {
            let measure = |[mrna, _]: &[f64; 2]| {
                (mrna * exp(0.075 * random.normal()) + 0.02 * random.normal()).max(0.0)
            };
            let levels = state.iter().map(measure).collect();
            advance(&genes, if point < POINTS / 2 { &pushes } else { &rest }, &mut state, random);
            levels
        };
        let levels = (0..POINTS).map(point).collect();
        Series { times: (0..POINTS).map(|point| 50.0 * point as f64).collect(), levels }
    };
    case((0..2 * SERIES).map(series).collect(), regulators)
}

/// The fitted model itself, from random starts at uneven times, with noise in the measurement.
pub fn recurrent(count: usize, noise: f64, seed: u64) -> Case {
    let random = &mut Random::new(seed, Stream::Data);
    let regulators = wiring(count, random);
    let model = |regulators: &Vec<usize>| {
        let mut weights = vec![0.0; count];
        for &regulator in regulators {
            weights[regulator] =
                random.between(4.0, 12.0) * if random.chance(0.5) { 1.0 } else { -1.0 };
        }
        let bias = random.between(-1.0, 1.0) - weights.iter().sum::<f64>() / 2.0;
        GeneModel::new(weights, bias, random.between(2.0, 8.0))
    };
    let network = Network::numbered(regulators.iter().map(model).collect());
    let series = |_| {
        let times: Vec<f64> = (0..POINTS).map(|k| k as f64 + random.between(-0.3, 0.3)).collect();
        let mut series = network.run(random.uniforms(count), &times, None);
        series.levels.iter_mut().flatten().for_each(|level| *level += noise * random.normal());
        series
    };
    case((0..2 * SERIES).map(series).collect(), regulators)
}

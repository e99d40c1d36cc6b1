//! Networks with a known truth, and data simulated from them.

use super::reading::Reading;
use super::{Dataset, GeneModel, Network, Truth};
use crate::search::{
    InputError, MAX_SEED, Random, Stream, check_range, parse_number, parse_whole, unknown_name,
};

const NETWORKS: [&str; 3] = ["mandal", "repressilator", "random"];

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    pub network: String,
    /// Of the random network: its size, and the mean number of regulators of a gene.
    pub genes: usize,
    pub density: f64,
    /// The standard deviation of the measurements' error. Levels lie between 0 and 1.
    pub noise: f64,
    pub series: usize,
    pub seed: u64,
}

impl Default for Example {
    fn default() -> Self {
        Self {
            network: NETWORKS[0].to_owned(),
            genes: 10,
            density: 1.5,
            noise: 0.0,
            series: 4,
            seed: 1,
        }
    }
}

impl Example {
    /// As in Mandal (2018).
    const POINTS: u32 = 50;

    /// Takes one flag or link parameter. False if the name is not one of these.
    pub fn read(&mut self, name: &str, text: &str) -> Result<bool, InputError> {
        match name {
            "network" if NETWORKS.contains(&text) => self.network = text.to_owned(),
            "network" => return Err(unknown_name(name, "example network", text, NETWORKS)),
            "genes" => self.genes = check_range(name, parse_whole(name, text)?, 2, 200)? as usize,
            "density" => self.density = check_range(name, parse_number(name, text)?, 0.1, 10.0)?,
            "noise" => self.noise = check_range(name, parse_number(name, text)?, 0.0, 1.0)?,
            "series" => self.series = check_range(name, parse_whole(name, text)?, 1, 100)? as usize,
            "data-seed" => self.seed = check_range(name, parse_whole(name, text)?, 0, MAX_SEED)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Each series starts from uniform levels.
    pub fn simulate(&self) -> Reading {
        let mut random = Random::new(self.seed, Stream::Data);
        let network = match self.network.as_str() {
            "repressilator" => repressilator(),
            "random" => self.random_network(&mut random),
            _ => Network::of_mandal(),
        };
        let times: Vec<f64> = (0..Self::POINTS).map(f64::from).collect();
        let mut series: Vec<_> = (0..self.series)
            .map(|_| network.run(random.uniforms(network.genes.len()), &times, None))
            .collect();
        series
            .iter_mut()
            .flat_map(|series| series.levels.iter_mut().flatten())
            .for_each(|level| *level += self.noise * random.normal());
        Reading {
            data: Dataset { genes: network.genes.clone(), series },
            truth: Some(Truth::of(network)),
            files: Vec::new(),
            warnings: Vec::new(),
        }
    }

    fn random_network(&self, random: &mut Random) -> Network {
        let size = self.genes;
        let mut weights = vec![vec![0.0; size]; size];
        let mut pairs: Vec<(usize, usize)> = (0..size * size)
            .map(|k| (k / size, k % size))
            .filter(|(to, from)| to != from)
            .collect();
        random.shuffle(&mut pairs);
        for &(to, from) in pairs.iter().take((self.density * size as f64).ceil() as usize) {
            weights[to][from] =
                random.between(5.0, 12.0) * if random.chance(0.5) { 1.0 } else { -1.0 };
        }
        // Half on when its regulators are, so that it responds to them.
        let model = |weights: Vec<f64>| {
            let bias =
                (random.between(-1.0, 1.0) - weights.iter().sum::<f64>() / 2.0).clamp(-10.0, 10.0);
            GeneModel::new(weights, bias, random.between(5.0, 15.0))
        };
        Network::numbered(weights.into_iter().map(model).collect())
    }
}

/// Elowitz and Leibler's (2000) ring of three repressors, in this model's terms.
fn repressilator() -> Network {
    let model = |gene: usize| {
        GeneModel::new(
            (0..3).map(|other| if (other + 1) % 3 == gene { -14.0 } else { 0.0 }).collect(),
            7.0,
            5.0,
        )
    };
    Network {
        genes: ["lacI", "tetR", "cI"].map(str::to_owned).to_vec(),
        models: (0..3).map(model).collect(),
    }
}

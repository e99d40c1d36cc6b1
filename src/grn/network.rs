//! The model: equation 9 of Mandal (2018), with a range of its own for each gene.

use serde::{Deserialize, Serialize};

use super::Series;
use crate::math::{dot, exp};

/// One gene's equation, in the data's own units: e′ = e + (Δt/τ)·(floor + range·σ(w·e + bias) − e).
/// The paper's has floor 0 and range 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GeneModel {
    /// From each gene to this one.
    pub weights: Vec<f64>,
    pub bias: f64,
    pub tau: f64,
    pub floor: f64,
    pub range: f64,
}

impl GeneModel {
    pub fn new(weights: Vec<f64>, bias: f64, tau: f64) -> Self {
        Self { weights, bias, tau, floor: 0.0, range: 1.0 }
    }

    /// The weights, the bias, then τ.
    pub fn parameters(&self) -> impl Iterator<Item = f64> {
        self.weights.iter().copied().chain([self.bias, self.tau])
    }

    /// The level of `gene`, which this is the model of, one `step` after `levels`.
    pub fn predict(&self, gene: usize, levels: &[f64], step: f64) -> f64 {
        let aim = self.floor + self.range / (1.0 + exp(-dot(&self.weights, levels) - self.bias));
        levels[gene] + step / self.tau * (aim - levels[gene])
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Network {
    pub genes: Vec<String>,
    pub models: Vec<GeneModel>,
}

impl Network {
    /// Runs free from `start`. A gene that is knocked out is held at 0.
    pub fn run(&self, start: &[f64], times: &[f64], knocked_out: Option<usize>) -> Series {
        let silenced =
            |gene: usize, level: f64| if Some(gene) == knocked_out { 0.0 } else { level };
        let mut levels = vec![
            start
                .iter()
                .enumerate()
                .map(|(gene, &level)| silenced(gene, level))
                .collect::<Vec<f64>>(),
        ];
        for (k, step) in times.windows(2).map(|pair| pair[1] - pair[0]).enumerate() {
            levels.push(
                self.models
                    .iter()
                    .enumerate()
                    .map(|(gene, model)| silenced(gene, model.predict(gene, &levels[k], step)))
                    .collect(),
            );
        }
        Series { times: times.to_vec(), levels }
    }

    /// The four-gene network of Mandal's Table 14.
    pub fn of_mandal() -> Self {
        let rows = [
            ([20.0, -20.0, 0.0, 0.0], 0.0, 10.0),
            ([15.0, -10.0, 0.0, 0.0], -5.0, 5.0),
            ([0.0, -8.0, 12.0, 0.0], 0.0, 5.0),
            ([0.0, 0.0, 8.0, -12.0], 0.0, 5.0),
        ];
        Self::numbered(
            rows.map(|(weights, bias, tau)| GeneModel::new(weights.to_vec(), bias, tau)).to_vec(),
        )
    }

    /// With the genes called G1, G2, …
    pub fn numbered(models: Vec<GeneModel>) -> Self {
        Self { genes: (1..=models.len()).map(|number| format!("G{number}")).collect(), models }
    }
}

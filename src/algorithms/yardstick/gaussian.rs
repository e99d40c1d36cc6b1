//! The distribution that CMA-ES samples from, and how it learns. Equation numbers are Hansen's (2016).

use crate::math::{Eigen, Matrix, exp, ln, square, sum_of_squares};

/// Equations 49 to 58, with positive weights only.
#[derive(Clone)]
struct Rates {
    weights: Vec<f64>,
    mu_eff: f64,
    c_sigma: f64,
    damping: f64,
    c_c: f64,
    c_1: f64,
    c_mu: f64,
    /// The mean length of a standard normal vector.
    chi: f64,
}

impl Rates {
    fn new(n: f64, samples: usize) -> Self {
        let mut weights: Vec<f64> = (1..=samples / 2)
            .map(|rank| ln((samples + 1) as f64 / 2.0) - ln(rank as f64))
            .collect();
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        let mu_eff = 1.0 / sum_of_squares(&weights);
        let (c_sigma, c_1) =
            ((mu_eff + 2.0) / (n + mu_eff + 5.0), 2.0 / (square(n + 1.3) + mu_eff));
        Self {
            weights,
            mu_eff,
            c_sigma,
            damping: 1.0 + 2.0 * (((mu_eff - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0) + c_sigma,
            c_c: (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n),
            c_1,
            c_mu: (2.0 * (mu_eff - 2.0 + 1.0 / mu_eff) / (square(n + 2.0) + mu_eff)).min(1.0 - c_1),
            chi: n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n)),
        }
    }
}

/// N(0, σ²C), in shares of the box.
#[derive(Clone)]
pub struct Gaussian {
    pub sigma: f64,
    /// C, row by row.
    pub covariance: Vec<f64>,
    /// The weighted mean of the best steps of the last generation.
    pub mean_step: Vec<f64>,
    rates: Rates,
    sigma_path: Vec<f64>,
    covariance_path: Vec<f64>,
    /// (1 − c_σ)^(2g), which corrects the young path's length.
    path_start: f64,
    eigen: Eigen,
    /// B·D, and its inverse D⁻¹·Bᵀ; then B.
    shape: Matrix,
    whitening: Matrix,
    axes: Matrix,
    stale_generations: f64,
    scratch: [Vec<f64>; 2],
}

impl Gaussian {
    pub fn new(dimension: usize, samples: usize, sigma: f64) -> Self {
        let identity = Matrix::from_fn(dimension, |row, column| f64::from(row == column));
        let zeros = vec![0.0; dimension];
        Self {
            sigma,
            covariance: (0..dimension * dimension)
                .map(|k| f64::from(k % (dimension + 1) == 0))
                .collect(),
            mean_step: zeros.clone(),
            rates: Rates::new(dimension as f64, samples),
            sigma_path: zeros.clone(),
            covariance_path: zeros.clone(),
            path_start: 1.0,
            eigen: Eigen::of_identity(dimension),
            shape: identity.clone(),
            whitening: identity.clone(),
            axes: identity,
            stale_generations: 0.0,
            scratch: [zeros.clone(), zeros],
        }
    }

    /// Equation 39: y = B·D·z.
    pub fn shape(&self, z: &[f64], y: &mut [f64]) {
        self.shape.apply(z, y);
    }

    /// Shortens a step that the distribution could hardly have made itself (Hansen 2011).
    pub fn rein_in(&mut self, y: &mut [f64]) {
        let n = y.len() as f64;
        self.whitening.apply(y, &mut self.scratch[0]);
        let excess = sum_of_squares(&self.scratch[0]).sqrt() / (n.sqrt() + 2.0 * n / (n + 2.0));
        y.iter_mut().for_each(|value| *value /= excess.max(1.0));
    }

    /// Equations 41 to 47, from the steps of one generation, best first.
    pub fn learn<'a>(&mut self, ranked: impl Iterator<Item = &'a [f64]> + Clone) {
        let Rates { ref weights, mu_eff, c_sigma, damping, c_c, c_1, c_mu, chi } = self.rates;
        let n = self.mean_step.len();
        let selected = ranked.zip(weights);
        self.mean_step.fill(0.0);
        selected.clone().for_each(|(y, &weight)| blend(&mut self.mean_step, 1.0, y, weight));

        let [rotated, whitened] = &mut self.scratch;
        self.whitening.apply(&self.mean_step, rotated);
        self.axes.apply(rotated, whitened);
        blend(
            &mut self.sigma_path,
            1.0 - c_sigma,
            whitened,
            (c_sigma * (2.0 - c_sigma) * mu_eff).sqrt(),
        );
        let length = sum_of_squares(&self.sigma_path).sqrt();
        self.sigma *= exp((c_sigma / damping * (length / chi - 1.0)).min(1.0));

        self.path_start *= square(1.0 - c_sigma);
        let is_steady =
            length / (1.0 - self.path_start).sqrt() < (1.4 + 2.0 / (n as f64 + 1.0)) * chi;
        let (gain, loss) =
            if is_steady { (c_c * (2.0 - c_c), 0.0) } else { (0.0, c_c * (2.0 - c_c)) };
        blend(&mut self.covariance_path, 1.0 - c_c, &self.mean_step, (gain * mu_eff).sqrt());
        for (i, row) in self.covariance.chunks_exact_mut(n).enumerate() {
            blend(
                row,
                1.0 + c_1 * loss - c_1 - c_mu,
                &self.covariance_path,
                c_1 * self.covariance_path[i],
            );
            selected.clone().for_each(|(y, weight)| blend(row, 1.0, y, c_mu * weight * y[i]));
        }

        // C changes slowly, so its decomposition, which costs n³, can wait.
        self.stale_generations += 1.0;
        if self.stale_generations * (c_1 + c_mu) * n as f64 > 0.5 {
            self.stale_generations = 0.0;
            self.decompose();
        }
    }

    fn decompose(&mut self) {
        self.eigen.decompose(&self.covariance);
        let (eigen, lengths) = (&self.eigen, &mut self.scratch[0]);
        lengths
            .iter_mut()
            .zip(eigen.values())
            .for_each(|(length, value)| *length = value.max(1e-300).sqrt());
        self.axes.fill(|row, axis| eigen.vector(axis)[row]);
        self.shape.fill(|row, axis| eigen.vector(axis)[row] * lengths[axis]);
        self.whitening.fill(|axis, column| eigen.vector(axis)[column] / lengths[axis]);
    }

    /// Whether it has shrunk below `least`, blown up, or grown too thin to compute with.
    pub fn is_spent(&self, least: f64) -> bool {
        let values = || self.eigen.values().iter().copied();
        let (shortest, longest) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
        let is_sound =
            (least..1e3).contains(&(self.sigma * longest.sqrt())) && longest < 1e14 * shortest;
        !is_sound
    }
}

/// total = keep·total + weight·values
fn blend(total: &mut [f64], keep: f64, values: &[f64], weight: f64) {
    total.iter_mut().zip(values).for_each(|(total, value)| *total = keep * *total + weight * value);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::assert_close;

    #[test]
    fn one_generation_worked_from_the_equations() {
        // With two samples only the better counts, and in two dimensions the rates are plain fractions.
        let mut gaussian = Gaussian::new(2, 2, 1.0);
        gaussian.learn([&[0.6, 0.8][..], &[9.0, 9.0]].into_iter());
        let (c_sigma, c_c, c_1) = (3f64 / 8.0, 4.5 / 7.0, 2.0 / 11.89);
        let chi = 2f64.sqrt() * (1.0 - 1.0 / 8.0 + 1.0 / 84.0);
        assert_close(
            gaussian.sigma,
            libm::exp(c_sigma / (1.0 + c_sigma) * ((c_sigma * (2.0 - c_sigma)).sqrt() / chi - 1.0)),
        );
        let rank_one = c_1 * c_c * (2.0 - c_c);
        let expected = [
            1.0 - c_1 + rank_one * 0.36,
            rank_one * 0.48,
            rank_one * 0.48,
            1.0 - c_1 + rank_one * 0.64,
        ];
        (0..4).for_each(|k| assert_close(gaussian.covariance[k], expected[k]));
    }
}

//! A square matrix, laid out for quick products with a vector.

use multiversion::multiversion;

use super::{Lanes, dot};

/// Rows multiplied at once: three independent sums keep the adder busy.
const BAND_LANES: usize = 3;
const BAND_ROWS: usize = BAND_LANES * Lanes::COUNT;

#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// Bands of rows, each stored column by column and padded with zeros.
    bands: Vec<[Lanes; BAND_LANES]>,
}

impl Matrix {
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let bands = vec![[Lanes::splat(0.0); BAND_LANES]; size.div_ceil(BAND_ROWS) * size];
        let mut matrix = Self { size, bands };
        matrix.fill(entry);
        matrix
    }

    /// Overwrites every entry with `entry(row, column)`.
    pub fn fill(&mut self, entry: impl Fn(usize, usize) -> f64) {
        for row in 0..self.size {
            for column in 0..self.size {
                let band = &mut self.bands[row / BAND_ROWS * self.size + column];
                band[row % BAND_ROWS / Lanes::COUNT].0[row % Lanes::COUNT] = entry(row, column);
            }
        }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.size, |column, row| {
            self.bands[row / BAND_ROWS * self.size + column][row % BAND_ROWS / Lanes::COUNT].0
                [row % Lanes::COUNT]
        })
    }

    /// The orthogonal matrix that Gram–Schmidt makes of `size` independent rows.
    pub fn orthonormalised(size: usize, mut rows: Vec<f64>) -> Self {
        for i in 0..size {
            let (done, rest) = rows.split_at_mut(i * size);
            let row = &mut rest[..size];
            // The second pass removes what rounding left of the first.
            for earlier in done.chunks(size).chain(done.chunks(size)) {
                let overlap = dot(row, earlier);
                row.iter_mut().zip(earlier).for_each(|(value, basis)| *value -= overlap * basis);
            }
            let length = dot(row, row).sqrt();
            row.iter_mut().for_each(|value| *value /= length);
        }
        Self::from_fn(size, |row, column| rows[row * size + column])
    }

    /// out = self · x, each row summed from left to right.
    pub fn apply(&self, x: &[f64], out: &mut [f64]) {
        multiply(&self.bands, &x[..self.size], &mut out[..self.size]);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn multiply(bands: &[[Lanes; BAND_LANES]], x: &[f64], out: &mut [f64]) {
    for (band, out) in bands.chunks_exact(x.len()).zip(out.chunks_mut(BAND_ROWS)) {
        let mut totals = [Lanes::splat(0.0); BAND_LANES];
        for (column, &value) in band.iter().zip(x) {
            for (total, &entries) in totals.iter_mut().zip(column) {
                *total = *total + entries * value;
            }
        }
        out.copy_from_slice(&totals.map(|lanes| lanes.0).as_flattened()[..out.len()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{ordinals, sin};

    #[test]
    fn multiplies_at_sizes_around_a_band() {
        for size in [1, 2, 11, 12, 13, 30] {
            let lower_triangle = Matrix::from_fn(size, |row, column| f64::from(column <= row));
            let mut out = vec![0.0; size];
            lower_triangle.apply(ordinals(), &mut out);
            let triangular_numbers: Vec<f64> =
                (1..=size).map(|n| (n * (n + 1) / 2) as f64).collect();
            assert_eq!(out, triangular_numbers);
        }
    }

    #[test]
    fn an_orthonormalised_matrix_keeps_lengths() {
        let rotation =
            Matrix::orthonormalised(7, (0..49).map(|k| sin(f64::from(k * k + 1))).collect());
        let mut out = [0.0; 7];
        rotation.apply(ordinals(), &mut out);
        assert!((dot(&out, &out) - 140.0).abs() < 1e-12);
    }
}

//! Eigenvalues and eigenvectors of a symmetric matrix: Householder reflections, then shifted QR.
//!
//! Written here because libraries allocate, and pick fused or reordered arithmetic by platform.

use super::{dot, sum_of_squares};

#[derive(Clone, Debug)]
pub struct Eigen {
    values: Vec<f64>,
    /// One eigenvector a row.
    vectors: Vec<f64>,
    work: Vec<f64>,
    off_diagonal: Vec<f64>,
    normal: Vec<f64>,
    image: Vec<f64>,
}

fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(value, other)| *value -= factor * other);
}

impl Eigen {
    pub fn of_identity(n: usize) -> Self {
        let identity: Vec<f64> = (0..n * n).map(|k| f64::from(k % (n + 1) == 0)).collect();
        let [off_diagonal, normal, image] = std::array::from_fn(|_| vec![0.0; n]);
        Self {
            values: vec![1.0; n],
            work: identity.clone(),
            vectors: identity,
            off_diagonal,
            normal,
            image,
        }
    }

    /// In no particular order.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn vector(&self, index: usize) -> &[f64] {
        &self.vectors[index * self.values.len()..][..self.values.len()]
    }

    /// `matrix` is row by row. The work is bounded even if it holds NaN.
    pub fn decompose(&mut self, matrix: &[f64]) {
        let n = self.values.len();
        self.work.copy_from_slice(matrix);
        self.vectors
            .iter_mut()
            .enumerate()
            .for_each(|(k, value)| *value = f64::from(k % (n + 1) == 0));
        for k in 0..n {
            self.values[k] = self.work[k * n + k];
            self.off_diagonal[k] = self.reflect_column(k);
        }

        let mut last = n - 1;
        for _ in 0..40 * n {
            let is_split = |k: usize| {
                self.off_diagonal[k].abs()
                    <= f64::EPSILON * (self.values[k].abs() + self.values[k + 1].abs())
            };
            while last > 0 && is_split(last - 1) {
                last -= 1;
            }
            if last == 0 {
                break;
            }
            self.chase_bulge((0..last).rfind(|&k| is_split(k)).map_or(0, |k| k + 1), last);
        }
    }

    /// Clears column k below its subdiagonal, and returns that.
    fn reflect_column(&mut self, k: usize) -> f64 {
        let (n, rest) = (self.values.len(), k + 1);
        let normal = &mut self.normal[rest..];
        normal.copy_from_slice(&self.work[k * n + rest..(k + 1) * n]);
        if normal.len() < 2 || sum_of_squares(&normal[1..]) == 0.0 {
            return normal.first().copied().unwrap_or(0.0);
        }
        let subdiagonal = -sum_of_squares(normal).sqrt().copysign(normal[0]);
        normal[0] -= subdiagonal;
        // With |v|² = 2 the reflection is I − v·vᵀ.
        let scale = (2.0 / sum_of_squares(normal)).sqrt();
        normal.iter_mut().for_each(|value| *value *= scale);

        let image = &mut self.image[rest..];
        image
            .iter_mut()
            .zip(self.work[rest * n..].chunks(n))
            .for_each(|(value, row)| *value = dot(&row[rest..], normal));
        subtract(image, 0.5 * dot(image, normal), normal);
        for (i, row) in self.work[rest * n..].chunks_mut(n).enumerate() {
            subtract(&mut row[rest..], normal[i], image);
            subtract(&mut row[rest..], image[i], normal);
        }

        self.image.fill(0.0);
        self.vectors[rest * n..]
            .chunks(n)
            .zip(&*normal)
            .for_each(|(row, &v)| subtract(&mut self.image, -v, row));
        self.vectors[rest * n..]
            .chunks_mut(n)
            .zip(&*normal)
            .for_each(|(row, &v)| subtract(row, v, &self.image));
        subdiagonal
    }

    /// One implicit QR step with Wilkinson's shift, on the block from `first` to `last`.
    fn chase_bulge(&mut self, first: usize, last: usize) {
        let n = self.values.len();
        let (d, e) = (&mut self.values, &mut self.off_diagonal);
        let (half_gap, tail) = ((d[last - 1] - d[last]) / 2.0, e[last - 1]);
        let shift = d[last]
            - tail * tail
                / (half_gap + (half_gap * half_gap + tail * tail).sqrt().copysign(half_gap));
        let (mut pivot, mut bulge) = (d[first] - shift, e[first]);
        for k in first..last {
            let length = (pivot * pivot + bulge * bulge).sqrt();
            let (c, s) = if length > 0.0 { (pivot / length, bulge / length) } else { (1.0, 0.0) };
            if k > first {
                e[k - 1] = length;
            }
            let (upper, lower, between) = (d[k], d[k + 1], e[k]);
            d[k] = c * c * upper + 2.0 * c * s * between + s * s * lower;
            d[k + 1] = s * s * upper - 2.0 * c * s * between + c * c * lower;
            e[k] = c * s * (lower - upper) + (c * c - s * s) * between;
            if k + 1 < last {
                (pivot, bulge) = (e[k], s * e[k + 1]);
                e[k + 1] *= c;
            }
            let (row, next) = self.vectors[k * n..(k + 2) * n].split_at_mut(n);
            row.iter_mut()
                .zip(next)
                .for_each(|(a, b)| (*a, *b) = (c * *a + s * *b, c * *b - s * *a));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::cos_turns;

    #[test]
    fn the_matrix_of_minima_has_its_known_spectrum() {
        // min(i, j) has the eigenvalues 1 / (2 − 2 cos((2k − 1)π / (2n + 1))).
        for n in [1, 2, 3, 12] {
            let matrix: Vec<f64> = (0..n * n).map(|k| (1 + (k / n).min(k % n)) as f64).collect();
            let mut eigen = Eigen::of_identity(n);
            eigen.decompose(&matrix);
            for k in 0..n {
                let expected = 1.0 / (2.0 - 2.0 * cos_turns((k as f64 + 0.5) / (2 * n + 1) as f64));
                assert!(eigen.values().iter().any(|value| (value / expected - 1.0).abs() < 1e-12));
                let (value, vector) = (eigen.values()[k], eigen.vector(k));
                assert!((dot(vector, vector) - 1.0).abs() < 1e-13);
                assert!(
                    matrix
                        .chunks(n)
                        .zip(vector)
                        .all(|(row, v)| (dot(row, vector) - value * v).abs() < 1e-12)
                );
            }
        }
    }
}

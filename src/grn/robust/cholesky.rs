//! Small symmetric positive definite systems.

/// The lower triangle L of A = L·Lᵀ, row after row.
#[derive(Default)]
pub struct Cholesky {
    size: usize,
    lower: Vec<f64>,
}

/// The rows here are too short to gain from vectors.
fn short_dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Cholesky {
    /// False if the matrix is not positive definite. Asks only for entries with column ≤ row.
    pub fn factor(&mut self, size: usize, entry: impl Fn(usize, usize) -> f64) -> bool {
        self.size = size;
        self.lower.resize(size * size, 0.0);
        for i in 0..size {
            let (above, row) = self.lower.split_at_mut(i * size);
            for (j, other) in above.chunks_exact(size).enumerate() {
                row[j] = (entry(i, j) - short_dot(&row[..j], other)) / other[j];
            }
            let pivot = entry(i, i) - short_dot(&row[..i], row);
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            row[i] = pivot.sqrt();
        }
        true
    }

    pub fn diagonal(&self, i: usize) -> f64 {
        self.lower[i * self.size + i]
    }

    /// Replaces b by A⁻¹·b.
    pub fn solve(&self, b: &mut [f64]) {
        for i in 0..self.size {
            b[i] = (b[i] - short_dot(&b[..i], &self.lower[i * self.size..])) / self.diagonal(i);
        }
        for i in (0..self.size).rev() {
            b[i] /= self.diagonal(i);
            for j in 0..i {
                b[j] -= self.lower[i * self.size + j] * b[i];
            }
        }
    }
}

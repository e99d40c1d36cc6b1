//! A problem seen on two of its coordinates.

use serde::Deserialize;

use crate::search::Problem;

/// A rectangle on two coordinates, with the others held at `through`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Slice {
    /// An axis that the problem does not have is ignored.
    pub axes: [usize; 2],
    pub through: Vec<f64>,
    pub x: [f64; 2],
    pub y: [f64; 2],
    pub columns: usize,
    pub rows: usize,
}

impl Slice {
    /// Samples the centre of each cell, top row first: a plane of values, then a plane for each constraint's g or h.
    pub fn sample(&self, problem: &Problem) -> Vec<f64> {
        let cells = self.columns * self.rows;
        let mut planes = vec![0.0; cells * (1 + problem.constraints.len())];
        let mut workspace = problem.workspace();
        let mut point = self.through.clone();
        point.resize(problem.dimension(), 0.0);
        let across = |[from, to]: [f64; 2], index: usize, count: usize| {
            from + (to - from) * (index as f64 + 0.5) / count as f64
        };
        for cell in 0..cells {
            let x = across(self.x, cell % self.columns, self.columns);
            let y = across([self.y[1], self.y[0]], cell / self.columns, self.rows);
            for (axis, value) in self.axes.into_iter().zip([x, y]) {
                if let Some(coordinate) = point.get_mut(axis) {
                    *coordinate = value;
                }
            }
            let (value, constraints) = problem.raw(&point, &mut workspace);
            for (plane, &value) in [value].iter().chain(constraints).enumerate() {
                planes[plane * cells + cell] = value;
            }
        }
        planes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Bounds;

    #[test]
    fn samples_cell_centres_from_the_top() {
        let problem = Problem::new(Bounds::cube(3, 0.0, 9.0).unwrap(), |x: &[f64]| {
            100.0 * x[0] + 10.0 * x[1] + x[2]
        });
        let slice = Slice {
            axes: [2, 0],
            through: vec![0.0, 7.0, 0.0],
            x: [0.0, 4.0],
            y: [4.0, 8.0],
            columns: 2,
            rows: 2,
        };
        assert_eq!(slice.sample(&problem), [771.0, 773.0, 571.0, 573.0]);
    }
}

//! Building a problem that has constraints.

use crate::search::{Bounds, Constraint, InputError, Objective, Problem, Relation};

/// Gives the value, then each g and h.
pub struct WithConditions<const N: usize>(pub fn(&[f64]) -> (f64, [f64; N]));

impl<const N: usize> Objective for WithConditions<N> {
    fn evaluate(&self, x: &[f64], constraints: &mut [f64], _scratch: &mut [f64]) -> f64 {
        let (value, conditions) = self.0(x);
        constraints.copy_from_slice(&conditions);
        value
    }
}

pub fn constrained(
    ranges: &[(f64, f64)],
    objective: impl Objective + 'static,
    constraints: Vec<Constraint>,
) -> Result<Problem, InputError> {
    Ok(Problem { constraints, ..Problem::new(Bounds::new(ranges)?, objective) })
}

pub fn named(labels: &[&str]) -> Vec<Constraint> {
    labels
        .iter()
        .map(|&label| Constraint { label: label.to_owned(), relation: Relation::Inequality })
        .collect()
}

/// g1, g2, …, then h1, h2, …
pub fn numbered(inequalities: usize, equalities: usize) -> Vec<Constraint> {
    let list = |letter: char, count: usize, relation| {
        (1..=count).map(move |k| Constraint { label: format!("{letter}{k}"), relation })
    };
    list('g', inequalities, Relation::Inequality)
        .chain(list('h', equalities, Relation::Equality))
        .collect()
}

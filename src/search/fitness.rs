//! How good a point is, and the one ordering that every algorithm uses.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Sense {
    #[default]
    Minimize,
    Maximize,
}

impl Sense {
    /// `value` turned so that lower is better.
    #[inline]
    pub fn cost(self, value: f64) -> f64 {
        if self == Self::Maximize { -value } else { value }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum ConstraintHandling {
    /// Deb (2000): less violation wins; at equal violation the better value does.
    #[default]
    Deb,
    /// Every infeasible point is as bad as any other.
    Death,
    /// The value is worsened by this weight times the violation.
    Penalty(f64),
}

/// Turns a measurement into a [`Fitness`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ranking {
    pub sense: Sense,
    pub handling: ConstraintHandling,
}

impl Ranking {
    #[inline]
    pub fn fitness(self, value: f64, violation: f64) -> Fitness {
        let cost = self.sense.cost(value);
        let (tier, cost) = match self.handling {
            _ if violation == 0.0 => (0.0, cost),
            ConstraintHandling::Deb => (violation, cost),
            ConstraintHandling::Death => (1.0, 0.0),
            ConstraintHandling::Penalty(weight) => (0.0, cost + weight * violation),
        };
        if value.is_finite() && violation.is_finite() && cost.is_finite() {
            Fitness { value, violation, tier, cost }
        } else {
            Fitness { value, violation, ..Fitness::UNKNOWN }
        }
    }
}

/// Ordered so that **less is better**, whatever the problem's sense. What is not finite is worst.
#[derive(Clone, Copy, Debug)]
pub struct Fitness {
    value: f64,
    violation: f64,
    tier: f64,
    cost: f64,
}

impl Fitness {
    /// Of a point not evaluated.
    pub const UNKNOWN: Self =
        Self { value: f64::NAN, violation: 0.0, tier: f64::INFINITY, cost: f64::INFINITY };

    /// In the problem's own sense, with no penalty.
    pub fn value(self) -> f64 {
        self.value
    }

    pub fn violation(self) -> f64 {
        self.violation
    }

    pub fn is_finite(self) -> bool {
        self.tier.is_finite()
    }

    #[inline]
    pub fn beats(self, other: Self) -> bool {
        (self.tier < other.tier) | ((self.tier == other.tier) & (self.cost < other.cost))
    }

    /// By how much this beats `other`: in violation if that differs, else in value. Finite, and 0 if it does not.
    pub fn gain_over(self, other: Self) -> f64 {
        let gain =
            if self.tier == other.tier { other.cost - self.cost } else { other.tier - self.tier };
        if self.beats(other) { gain.min(COST_LIMIT) } else { 0.0 }
    }
}

impl Ord for Fitness {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.beats(*self).cmp(&self.beats(*other))
    }
}

impl PartialOrd for Fitness {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fitness {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fitness {}

/// Sums and differences of a population's costs stay finite below this.
const COST_LIMIT: f64 = 1e300;

/// One finite number each, lower for better, for algorithms that weigh agents by value.
///
/// As in Deb (2000), an infeasible agent costs as much as the worst feasible one plus its
/// violation. An undefined agent costs more than all others.
pub fn scalar_costs(fitnesses: &[Fitness], costs: &mut Vec<f64>) {
    let limited = |cost: f64| cost.clamp(-COST_LIMIT, COST_LIMIT);
    let feasible = fitnesses.iter().filter(|fitness| fitness.tier == 0.0);
    let base = feasible.map(|fitness| limited(fitness.cost)).reduce(f64::max).unwrap_or(0.0);
    let worst_tier = fitnesses
        .iter()
        .map(|fitness| fitness.tier)
        .filter(|tier| tier.is_finite())
        .fold(0.0, f64::max);
    let undefined = base + base.abs() + 2.0 * limited(worst_tier) + 1.0;
    costs.clear();
    costs.extend(fitnesses.iter().map(|fitness| match fitness.tier {
        0.0 => limited(fitness.cost),
        f64::INFINITY => undefined,
        violation => base + limited(violation),
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(sense: Sense, handling: ConstraintHandling, points: &[(f64, f64)]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(|&i| Ranking { sense, handling }.fitness(points[i].0, points[i].1));
        order
    }

    const POINTS: [(f64, f64); 6] =
        [(f64::NAN, 0.0), (-50.0, 2.0), (9.0, 0.0), (1.0, 0.5), (3.0, 0.0), (0.0, f64::NAN)];

    #[test]
    fn the_three_ways_with_constraints() {
        assert_eq!(order(Sense::Minimize, ConstraintHandling::Deb, &POINTS), [4, 2, 3, 1, 0, 5]);
        assert_eq!(order(Sense::Minimize, ConstraintHandling::Death, &POINTS), [4, 2, 1, 3, 0, 5]);
        assert_eq!(
            order(Sense::Minimize, ConstraintHandling::Penalty(10.0), &POINTS),
            [1, 4, 3, 2, 0, 5]
        );
    }

    #[test]
    fn maximising_turns_values_but_not_violations() {
        assert_eq!(order(Sense::Maximize, ConstraintHandling::Deb, &POINTS), [2, 4, 3, 1, 0, 5]);
    }

    #[test]
    fn neither_infinity_is_a_result() {
        let points = [(f64::NEG_INFINITY, 0.0), (f64::INFINITY, 0.0), (1e308, 5.0)];
        assert_eq!(order(Sense::Minimize, ConstraintHandling::Deb, &points), [2, 0, 1]);
    }

    #[test]
    fn scalar_costs_put_the_infeasible_behind_the_worst_feasible() {
        let mut costs = Vec::new();
        scalar_costs(
            &POINTS.map(|(value, violation)| Ranking::default().fitness(value, violation)),
            &mut costs,
        );
        assert_eq!(costs[1..5], [11.0, 9.0, 9.5, 3.0]);
        assert!(costs[0] > 11.0 && costs[0].is_finite() && costs[5] == costs[0]);
    }
}

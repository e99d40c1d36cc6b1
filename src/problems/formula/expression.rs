//! A parsed formula, and its value.

use super::functions::{Action, Function};
use crate::math::{pow, square};

/// How many sums and products may lie within one another.
pub const MAX_COUNTERS: usize = 3;
/// Of one evaluation.
const MAX_STEPS: u64 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gather {
    Sum,
    Product,
    Mean,
}

/// Chains are flat, so that only nesting makes the tree deep.
#[derive(Clone, Debug)]
pub enum Expression {
    Number(f64),
    /// With its TeX.
    Constant(&'static str, f64),
    Dimension,
    /// The counter of the enclosing fold at this depth.
    Counter(usize),
    /// Counted from 1.
    Coordinate(Box<Expression>),
    Negated(Box<Expression>),
    /// True for a term that is subtracted.
    Terms(Vec<(bool, Expression)>),
    /// True for a divisor.
    Factors(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    Call(&'static Function, Vec<Expression>),
    Fold(Box<Fold>),
}

#[derive(Clone, Debug)]
pub struct Fold {
    pub gather: Gather,
    pub depth: usize,
    pub range: [Expression; 2],
    pub body: Expression,
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    x: &'a [f64],
    counters: [f64; MAX_COUNTERS],
}

impl<'a> Place<'a> {
    pub fn at(x: &'a [f64]) -> Self {
        Self { x, counters: [0.0; MAX_COUNTERS] }
    }
}

impl Fold {
    fn places<'a>(&self, place: Place<'a>) -> impl Iterator<Item = Place<'a>> {
        let ([from, to], depth) =
            (self.range.each_ref().map(|end| end.value(place) as i64), self.depth);
        (from..=to).map(move |count| {
            let mut inner = place;
            inner.counters[depth] = count as f64;
            inner
        })
    }

    fn value(&self, place: Place) -> f64 {
        let values = self.places(place).map(|place| self.body.value(place));
        match self.gather {
            Gather::Product => values.product(),
            Gather::Sum => values.fold(0.0, |total, value| total + value),
            Gather::Mean => values.sum::<f64>() / self.places(place).count() as f64,
        }
    }
}

impl Expression {
    pub fn coordinate(index: Self) -> Self {
        Self::Coordinate(Box::new(index))
    }

    pub fn plus(self, amount: f64) -> Self {
        match self {
            _ if amount == 0.0 => self,
            Self::Number(number) => Self::Number(number + amount),
            _ => Self::Terms(vec![(false, self), (amount < 0.0, Self::Number(amount.abs()))]),
        }
    }

    pub fn value(&self, place: Place) -> f64 {
        match self {
            Self::Number(number) | Self::Constant(_, number) => *number,
            Self::Dimension => place.x.len() as f64,
            Self::Counter(depth) => place.counters[*depth],
            Self::Coordinate(index) => place.x[index.value(place) as usize - 1],
            Self::Negated(inner) => -inner.value(place),
            Self::Terms(terms) => terms.iter().fold(-0.0, |total, (is_subtracted, term)| {
                if *is_subtracted { total - term.value(place) } else { total + term.value(place) }
            }),
            Self::Factors(factors) => factors.iter().fold(1.0, |total, (divides, factor)| {
                if *divides { total / factor.value(place) } else { total * factor.value(place) }
            }),
            Self::Power(parts) => {
                let (base, exponent) = (parts[0].value(place), parts[1].value(place));
                if exponent == 2.0 { square(base) } else { pow(base, exponent) }
            }
            Self::Call(function, arguments) => {
                let first = arguments[0].value(place);
                match function.action {
                    Action::One(action) => action(first),
                    Action::Two(action) | Action::Many(action) => arguments[1..]
                        .iter()
                        .fold(first, |total, next| action(total, next.value(place))),
                }
            }
            Self::Fold(fold) => fold.value(place),
        }
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Coordinate(inner) | Self::Negated(inner) => vec![inner],
            Self::Terms(chain) | Self::Factors(chain) => chain.iter().map(|link| &link.1).collect(),
            Self::Power(parts) => parts.iter().collect(),
            Self::Call(_, arguments) => arguments.iter().collect(),
            Self::Fold(fold) => vec![&fold.range[0], &fold.range[1], &fold.body],
            _ => Vec::new(),
        }
    }

    /// Whether it is the same at every point, and quick to work out.
    pub fn is_count(&self) -> bool {
        !matches!(self, Self::Coordinate(_) | Self::Fold(_))
            && self.parts().iter().all(|part| part.is_count())
    }

    /// Indices and ranges do not depend on the point, so one pass shows that [`Self::value`] stays within it, and ends soon.
    pub fn check(&self, place: Place, steps: &mut u64) -> Result<(), String> {
        *steps += 1;
        if *steps > MAX_STEPS {
            return Err(format!(
                "The formula takes more than {MAX_STEPS} steps at each point. Shorten its sums, or lower dim."
            ));
        }
        match self {
            Self::Coordinate(index) => {
                let (number, dimension) = (index.value(place), place.x.len());
                if !(1.0..=dimension as f64).contains(&number) || number.fract() != 0.0 {
                    return Err(format!(
                        "The formula asks for coordinate {number}, but they run from 1 to {dimension}. Mend the index or the sum's range."
                    ));
                }
                index.check(place, steps)
            }
            Self::Fold(fold) => {
                if fold.range.iter().any(|end| end.value(place).fract() != 0.0) {
                    return Err("A sum or product must run between whole numbers.".into());
                }
                fold.range.iter().try_for_each(|end| end.check(place, steps))?;
                fold.places(place).try_for_each(|place| fold.body.check(place, steps))
            }
            _ => self.parts().iter().try_for_each(|part| part.check(place, steps)),
        }
    }
}

//! The ways of naming a coordinate: `y`, `x2`, `x_2`, `x(2)`, `x[1]`, `xi`, `x_{i+1}`.

use super::expression::Expression::{self, Counter, Number};
use super::parser::{Parsed, Parser};
use super::tokens::{Kind, Slip, slip};
use crate::math::MAX_DIMENSION;

impl Parser<'_> {
    fn counter(&self, name: &str) -> Option<usize> {
        self.counters.iter().rposition(|counter| counter.name == name)
    }

    fn indexed(&mut self, index: Expression, at: usize) -> Parsed {
        match index {
            Number(number) if (1.0..=MAX_DIMENSION as f64).contains(&number) => {
                self.dialect.highest = self.dialect.highest.max(number as usize);
            }
            Number(_) => {
                return slip(
                    at,
                    format!(
                        "coordinates are numbered from 1 to {MAX_DIMENSION}. The first is x1, or x[0] as in Python."
                    ),
                );
            }
            _ if !index.is_count() => {
                return slip(
                    at,
                    "an index can hold only numbers, n and counters. For a product, write * before the bracket.",
                );
            }
            _ => {}
        }
        Ok(Expression::coordinate(index))
    }

    /// `x(2)` and `x(i+1)` are Matlab's indices, but `x(1-y)` is a product.
    fn sees_round_index(&self) -> bool {
        let is_counter =
            self.word(1).is_some_and(|word| self.counter(word).is_some() || word == "n");
        let is_number =
            matches!((self.ahead(1), self.ahead(2)), (Kind::Number(_), Kind::Sign(')')));
        self.sees("(").is_some() && (is_counter || is_number)
    }

    /// What follows an x. Alone within a sum it is each coordinate in turn, as in NumPy and Matlab.
    fn index(&mut self) -> Parsed {
        let is_square = self.sees("[").is_some();
        if self.take("_").is_some() || is_square || self.sees_round_index() {
            let index = self.deeper(Self::atom)?;
            return Ok(index.plus(f64::from(is_square && self.dialect.counts_from_zero)));
        }
        Ok(self.counters.len().checked_sub(1).map_or(Number(1.0), Counter))
    }

    /// Nothing if `name`, which has been read, is no coordinate or counter.
    pub fn variable(&mut self, name: &str, at: usize) -> Result<Option<Expression>, Slip> {
        let index = if let Some(depth) = self.counter(name) {
            if !self.counters[depth].is_element {
                return Ok(Some(Counter(depth)));
            }
            Counter(depth)
        } else if let Some(place) = self.dialect.names.iter().position(|own| own == name) {
            Number(place as f64 + 1.0)
        } else {
            match name.split_at_checked(1) {
                Some(("x", "")) => self.index()?,
                Some(("x", "n")) if self.counter("n").is_none() => self.dimension(),
                Some(("y", "")) => Number(2.0),
                Some(("z", "")) => Number(3.0),
                Some(("x", rest)) => {
                    self.counter(rest).map_or_else(|| Number(rest.parse().unwrap_or(0.0)), Counter)
                }
                _ => return Ok(None),
            }
        };
        self.indexed(index, at).map(Some)
    }
}

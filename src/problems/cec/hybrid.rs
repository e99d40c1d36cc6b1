//! Hybrid functions: each group of coordinates goes to a different base function.
//!
//! The groups are consecutive, as the data files' rotations already include the shuffle.

use super::base::{Base, Formula};
use crate::math::map_in_place;

/// Base functions, each with its share of the coordinates in tenths.
pub type Hybrid = &'static [(Base, usize)];

/// `dimension` is a multiple of 10.
pub fn formula(hybrid: Hybrid, dimension: usize) -> Formula {
    let mut end = 0;
    let part = |&(base, tenths): &(Base, usize)| {
        let length = tenths * dimension / 10;
        end += length;
        (end - length..end, base.scale(), base.formula(length))
    };
    let parts: Vec<_> = hybrid.iter().map(part).collect();
    Box::new(move |z| {
        parts.iter().fold(0.0, |total, (group, scale, formula)| {
            let group = &mut z[group.clone()];
            map_in_place!(group, |v| v * *scale);
            total + formula(group)
        })
    })
}

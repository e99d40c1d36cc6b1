//! Measured or simulated expression over time.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// Strictly rising, and perhaps unevenly.
    pub times: Vec<f64>,
    /// For each time, each gene's level. NaN is a missing value.
    pub levels: Vec<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    pub genes: Vec<String>,
    pub series: Vec<Series>,
}

/// From one time point to the next.
#[derive(Clone, Copy, Debug)]
pub struct Transition<'a> {
    pub series: usize,
    pub step: f64,
    pub before: &'a [f64],
    pub after: &'a [f64],
}

impl Dataset {
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        self.series.iter().enumerate().flat_map(|(series, Series { times, levels })| {
            let pairs = times.windows(2).zip(levels.windows(2));
            pairs.map(move |(times, levels)| Transition {
                series,
                step: times[1] - times[0],
                before: &levels[0],
                after: &levels[1],
            })
        })
    }

    /// A gene's levels in all series, without the missing ones.
    pub fn levels_of(&self, gene: usize) -> impl Iterator<Item = f64> {
        self.series
            .iter()
            .flat_map(|series| &series.levels)
            .map(move |levels| levels[gene])
            .filter(|level| !level.is_nan())
    }

    /// With each missing value on the line between its neighbours in time, or equal to the nearest, or else the gene's mean.
    /// Such values may be inputs of a fit, but never what it is fitted to.
    pub fn filled(&self) -> Self {
        let mut filled = self.clone();
        for gene in 0..self.genes.len() {
            let mean = crate::stats::mean(&self.levels_of(gene).collect::<Vec<_>>());
            for Series { times, levels } in &mut filled.series {
                let known: Vec<(f64, f64)> = times
                    .iter()
                    .zip(&*levels)
                    .map(|(&time, row)| (time, row[gene]))
                    .filter(|point| !point.1.is_nan())
                    .collect();
                for (&time, row) in times.iter().zip(levels).filter(|(_, row)| row[gene].is_nan()) {
                    let next = known.partition_point(|point| point.0 < time);
                    row[gene] = match (next.checked_sub(1).map(|last| known[last]), known.get(next))
                    {
                        (Some((t0, before)), Some(&(t1, after))) => {
                            crate::math::lerp(before, after, (time - t0) / (t1 - t0))
                        }
                        (Some((_, level)), None) | (None, Some(&(_, level))) => level,
                        (None, None) => mean,
                    };
                }
            }
        }
        filled
    }
}

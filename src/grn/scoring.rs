//! How well edges match a known network.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Confusion {
    pub tp: usize,
    pub tn: usize,
    pub fp: usize,
    #[serde(rename = "fn")]
    pub missed: usize,
    pub sensitivity: f64,
    pub specificity: f64,
    pub f: f64,
    pub accuracy: f64,
}

impl Confusion {
    /// Equations 11 to 14 of Mandal (2018), from whether each pair is selected and whether it is an edge.
    pub fn of(pairs: &[(bool, bool)]) -> Self {
        let counts = [(true, true), (false, false), (true, false), (false, true)]
            .map(|kind| pairs.iter().filter(|&&pair| pair == kind).count());
        let ([tp, tn, fp, missed], share) =
            (counts, |part: usize, whole: usize| part as f64 / whole as f64);
        let (sensitivity, specificity) = (share(tp, tp + missed), share(tn, tn + fp));
        Self {
            tp,
            tn,
            fp,
            missed,
            sensitivity,
            specificity,
            f: share(2 * tp, 2 * tp + fp + missed),
            accuracy: share(tp + tn, pairs.len()),
        }
    }
}

/// Of a ranking of pairs by score. Equal scores are passed together, so their order does not count.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Curves {
    pub average_precision: f64,
    pub roc_area: f64,
    /// The share of pairs that are edges, which is what guessing achieves.
    pub chance: f64,
    /// Recall and precision; then the false and the true positive rate.
    #[serde(skip)]
    pub precision_recall: Vec<[f64; 2]>,
    #[serde(skip)]
    pub roc: Vec<[f64; 2]>,
}

impl Curves {
    /// From each pair's score, and whether it is an edge.
    pub fn of(mut pairs: Vec<(f64, bool)>) -> Self {
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        let edges = pairs.iter().filter(|pair| pair.1).count() as f64;
        let (mut found, mut passed, mut precision_recall, mut roc) =
            (0.0, 0.0, Vec::new(), vec![[0.0; 2]]);
        let (mut average_precision, mut roc_area) = (0.0, 0.0);
        for equals in pairs.chunk_by(|a, b| a.0 == b.0) {
            let [last_false, last_recall] = roc[roc.len() - 1];
            found += equals.iter().filter(|pair| pair.1).count() as f64;
            passed += equals.len() as f64;
            let (recall, precision, false_rate) =
                (found / edges, found / passed, (passed - found) / (pairs.len() as f64 - edges));
            average_precision += (recall - last_recall) * precision;
            roc_area += (false_rate - last_false) * (recall + last_recall) / 2.0;
            precision_recall.extend([[last_recall, precision], [recall, precision]]);
            roc.push([false_rate, recall]);
        }
        Self {
            average_precision,
            roc_area,
            chance: edges / pairs.len() as f64,
            precision_recall,
            roc,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn areas_worked_from_a_short_ranking_with_a_tie() {
        let curves = Curves::of(vec![(0.9, true), (0.5, false), (0.5, true), (0.1, false)]);
        assert_eq!(
            (curves.average_precision, curves.roc_area, curves.chance),
            (0.5 + 0.5 * (2.0 / 3.0), 0.875, 0.5)
        );
    }

    #[test]
    fn the_bats_row_of_mandals_table_15() {
        let pairs = [
            vec![(true, true); 6],
            vec![(false, false); 5],
            vec![(true, false); 3],
            vec![(false, true); 2],
        ]
        .concat();
        let Confusion { sensitivity, specificity, f, accuracy, .. } = Confusion::of(&pairs);
        assert_eq!(
            [sensitivity, specificity, f, accuracy],
            [0.75, 0.625, 12.0 / 17.0, 11.0 / 16.0]
        );
    }
}

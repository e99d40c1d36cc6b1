//! An inferred network for other programs.

use serde_json::json;

use super::inference::{Edge, Snapshot};
use crate::tables::{Field, Table};

/// The likeliest first.
pub fn ranked(snapshot: &Snapshot) -> Vec<&Edge> {
    let mut edges: Vec<&Edge> = snapshot.edges.iter().collect();
    edges.sort_by(|a, b| b.score.total_cmp(&a.score));
    edges
}

/// On one line, since these formats have no quoting.
fn name(snapshot: &Snapshot, gene: usize) -> Field {
    snapshot.network.genes[gene].replace(char::is_control, " ").as_str().into()
}

pub fn edges_csv(snapshot: &Snapshot) -> String {
    let row = |edge: &Edge| {
        vec![
            name(snapshot, edge.from),
            name(snapshot, edge.to),
            edge.weight.into(),
            edge.score.into(),
            usize::from(edge.selected).into(),
        ]
    };
    Table::new(
        &["from", "to", "weight", "score", "selected"],
        ranked(snapshot).into_iter().map(row),
    )
    .csv()
}

/// DREAM's form: no header, no self-edges, and scores from 0 to 1.
pub fn dream_tsv(snapshot: &Snapshot) -> String {
    let edges: Vec<&Edge> =
        ranked(snapshot).into_iter().filter(|edge| edge.from != edge.to).collect();
    let most = edges.first().map_or(1.0, |edge| edge.score.max(1.0));
    Table::new(
        &[],
        edges.iter().map(|edge| {
            vec![name(snapshot, edge.from), name(snapshot, edge.to), (edge.score / most).into()]
        }),
    )
    .delimited(b'\t')
}

/// Cytoscape's: the selected edges, then each gene that has none.
pub fn sif(snapshot: &Snapshot) -> String {
    let selected = || ranked(snapshot).into_iter().filter(|edge| edge.selected);
    let mut is_alone = vec![true; snapshot.network.genes.len()];
    selected().for_each(|edge| (is_alone[edge.from], is_alone[edge.to]) = (false, false));
    let row = |edge: &Edge| {
        vec![
            name(snapshot, edge.from),
            if edge.weight < 0.0 { "represses" } else { "activates" }.into(),
            name(snapshot, edge.to),
        ]
    };
    let alone =
        (0..is_alone.len()).filter(|&gene| is_alone[gene]).map(|gene| vec![name(snapshot, gene)]);
    Table::new(&[], selected().map(row).chain(alone)).delimited(b'\t')
}

pub fn model_json(Snapshot { network, .. }: &Snapshot) -> String {
    json!({ "format": "waterhole-network", "version": 1, "genes": network.genes, "models": network.models }).to_string()
}

//! A known network: a line for each pair, with the regulator, the target, and perhaps a mark.

use std::collections::BTreeMap;

use super::ReadOptions;
use super::layout::Spot;
use crate::grn::Truth;
use crate::search::{InputError, quoted};
use crate::tables::{Cell, Decimal, Row, Sheet, name_key};

/// `None` for no edge; else its sign, which is 0 where it is not known.
fn mark(cell: &str) -> Option<Option<f64>> {
    match name_key(cell).replace(['−', '–'], "-").as_str() {
        "+" | "activates" | "activation" => Some(Some(1.0)),
        "-" | "represses" | "repression" | "inhibits" | "inhibition" => Some(Some(-1.0)),
        "" | "?" | "+-" | "true" | "regulates" => Some(Some(0.0)),
        "false" => Some(None),
        number => number
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|number| number.is_finite())
            .map(|number| (number != 0.0).then_some(if number < 0.0 { -1.0 } else { 0.0 })),
    }
}

/// Whether nearly every line is two names and a mark.
pub fn is_reference(sheet: &Sheet) -> bool {
    let is_name = |cell: &str| {
        [Decimal::Point, Decimal::Comma].iter().all(|decimal| decimal.read(cell) == Cell::Text)
    };
    let is_pair = |row: &&Row| {
        row.cells.len() <= 3
            && is_name(row.cell(0))
            && (is_name(row.cell(1)) || is_name(row.cell(2)))
    };
    let lines = || sheet.rows.iter().filter(|row| row.cells.len() > 1);
    lines().next().is_some() && 10 * lines().filter(is_pair).count() >= 9 * lines().count()
}

pub fn read(sheet: &Sheet, genes: &[String], options: &ReadOptions) -> Result<Truth, InputError> {
    let numbers: BTreeMap<String, usize> =
        genes.iter().map(|gene| name_key(gene)).zip(0..).collect();
    let is_known = |cell: &str| {
        numbers.contains_key(&name_key(cell)) || options.ignore.contains(&name_key(cell))
    };
    // What stands before the first line that names a gene is a title or a header.
    let rows = sheet
        .rows
        .iter()
        .skip_while(|row| !row.cells.iter().any(|cell| is_known(cell)))
        .filter(|row| !row.cells.is_empty());
    let (mut edges, mut has_negative_numbers, mut positive) = (BTreeMap::new(), false, Vec::new());
    for row in rows {
        // Cytoscape's SIF has the mark in the middle.
        let (to, kind) =
            if !is_known(row.cell(1)) && is_known(row.cell(2)) { (2, 1) } else { (1, 2) };
        if let Some(stranger) = [0, to].into_iter().find(|&column| !is_known(row.cell(column))) {
            return Err(Spot::of(row, stranger).error(
                sheet,
                "ignore",
                format!(
                    "the gene {} is not in the time series. Mend its name, or ignore it.",
                    quoted(row.cell(stranger))
                ),
            ));
        }
        let Some(sign) = mark(row.cell(kind)) else {
            return Err(sheet.error_at(
                row.line,
                kind,
                format!("{} is not an edge's mark. Write 1, 0, + or -.", quoted(row.cell(kind))),
            ));
        };
        if let (Some(sign), [Some(&from), Some(&to)]) =
            (sign, [0, to].map(|column| numbers.get(&name_key(row.cell(column)))))
        {
            let is_number = row.cell(kind).contains(char::is_numeric);
            has_negative_numbers |= is_number && sign < 0.0;
            positive.extend((is_number && sign == 0.0).then_some((from, to)));
            edges.insert((from, to), sign);
        }
    }
    // Beside a −1, a 1 is a sign; alone it only says that there is an edge.
    edges.extend(positive.into_iter().filter(|_| has_negative_numbers).map(|pair| (pair, 1.0)));
    if edges.is_empty() {
        return Err(sheet.error("it names no edge between genes of the time series."));
    }
    Ok(Truth { covers_self_edges: edges.keys().any(|(from, to)| from == to), edges, network: None })
}

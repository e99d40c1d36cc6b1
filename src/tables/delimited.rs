//! From text to cells, by whichever separator the lines agree on.

use std::collections::BTreeMap;

use super::{MAX_CELLS, Row, Sheet};
use crate::search::InputError;

/// A tie goes to the earlier, since a comma may be a decimal mark among the others.
const SEPARATORS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b'|', "bars"), (b',', "commas"), (b' ', "spaces")];

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader.into_records().map_while(Result::ok).map(move |record| {
        // The reader skips blank lines, and places a record at the first of them.
        let (line, byte) = record
            .position()
            .map_or((0, 0), |position| (position.line() as usize, position.byte() as usize));
        let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        // It also takes quotes after a space as text.
        let cells = record.iter().map(|cell| {
            cell.trim_start()
                .strip_prefix('"')
                .filter(|_| cell.starts_with(' '))
                .and_then(|rest| rest.trim_end().strip_suffix('"'))
                .unwrap_or(cell)
        });
        Row::new(line + skipped, cells.filter(|cell| separator != b' ' || !cell.is_empty()))
    })
}

/// How many of the first lines have the commonest number of cells above one.
fn agreement(text: &str, separator: u8) -> usize {
    let mut counts = BTreeMap::new();
    for row in rows(text, separator).take(60).filter(|row| row.cells.len() > 1) {
        *counts.entry(row.cells.len()).or_insert(0) += 1;
    }
    // Missing values make lines uneven, so half the credit is for having cells at all.
    counts.values().max().map_or(0, |commonest| commonest + counts.values().sum::<usize>())
}

pub fn split(name: &str, text: &str) -> Result<Sheet, InputError> {
    if text.bytes().filter(|byte| b"\n\t;|, ".contains(byte)).count() > MAX_CELLS {
        return Err(InputError::new(
            "file",
            format!(
                "{name}: the table has more than the limit of {} million cells.",
                MAX_CELLS / 1_000_000
            ),
        ));
    }
    let declared = text.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| {
        SEPARATORS.iter().position(|(separator, _)| rest.as_bytes().first() == Some(separator))
    });
    let scores = SEPARATORS.map(|(separator, _)| agreement(text, separator));
    let best = scores.iter().max().copied().unwrap_or(0);
    let (separator, word) = SEPARATORS
        [declared.or_else(|| scores.iter().position(|&score| 3 * score >= 2 * best)).unwrap_or(0)];

    Ok(Sheet::of_rows(
        name,
        rows(text, separator).skip(usize::from(declared.is_some())),
        word,
        separator == b';',
    ))
}

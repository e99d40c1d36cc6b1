//! Finds the tables in a sheet, and turns each so that genes are columns.

use std::collections::BTreeMap;

use super::{GenesIn, MAX_GENES, MAX_POINTS, ReadOptions};
use crate::search::InputError;
use crate::tables::{Cell, Decimal, Row, Sheet, name_key};

const TIME_WORDS: [&str; 24] = [
    "time",
    "times",
    "t",
    "timepoint",
    "timepoints",
    "tp",
    "zeit",
    "temps",
    "tiempo",
    "tempo",
    "tijd",
    "h",
    "hr",
    "hrs",
    "hour",
    "hours",
    "min",
    "mins",
    "minute",
    "minutes",
    "sec",
    "seconds",
    "day",
    "days",
];

/// A cell, and where it stands in its sheet.
#[derive(Clone, Copy, Debug)]
pub struct Spot<'a> {
    pub text: &'a str,
    pub line: usize,
    column: usize,
}

impl<'a> Spot<'a> {
    pub fn of(row: &'a Row, column: usize) -> Self {
        Self { text: row.cell(column), line: row.line, column }
    }

    /// `field` names the option that would mend it.
    pub fn error(self, sheet: &Sheet, field: &str, message: String) -> InputError {
        InputError::new(field, sheet.error_at(self.line, self.column, message).message)
    }

    pub fn place(self) -> String {
        format!("line {}, column {}", self.line, self.column + 1)
    }
}

/// Names, then a record for each time point. A blank record has no cells.
pub struct Grid<'a> {
    pub names: Vec<Spot<'a>>,
    pub records: Vec<Vec<Spot<'a>>>,
}

/// How surely a name is the time's: 2 for "Time (min)", 1 for "t" or "h", which a gene could be called, else 0.
pub fn time_likeness(name: &str, options: &ReadOptions) -> u8 {
    let key = name_key(name.trim_start_matches(['#', ' ']));
    let word = key.split([' ', '(', '[', '_', '/', '.', ',']).next().unwrap_or_default();
    match &options.time {
        Some(chosen) => 2 * u8::from(key == *chosen),
        None if TIME_WORDS.contains(&word) => 1 + u8::from(word.len() > 3),
        None => 0,
    }
}

/// A time such as "30", "30 min" or "t30", and the letters around it.
pub fn time_in(cell: &str, decimal: Decimal) -> Option<(f64, String)> {
    let number = cell.trim_matches(|c: char| c.is_alphabetic() || matches!(c, ' ' | '_' | '='));
    let letters = name_key(&cell.replacen(number, "", 1).replace(['_', '='], ""));
    match decimal.read(number) {
        Cell::Number(time)
            if time.abs() < 1e100
                && (letters.is_empty()
                    || letters == "s"
                    || TIME_WORDS.contains(&letters.as_str())) =>
        {
            Some((time, letters))
        }
        _ => None,
    }
}

fn is_mostly(cells: &[String], test: impl Fn(&str) -> bool) -> bool {
    2 * cells.iter().filter(|cell| test(cell)).count()
        > cells.iter().filter(|cell| !cell.is_empty()).count()
}

pub fn grids<'a>(
    sheet: &'a Sheet,
    decimal: Decimal,
    options: &ReadOptions,
) -> Result<(GenesIn, Vec<Grid<'a>>), InputError> {
    let mut widths = BTreeMap::new();
    sheet
        .rows
        .iter()
        .filter(|row| row.cells.len() > 1)
        .for_each(|row| *widths.entry(row.cells.len()).or_insert(0) += 1);
    let Some(width) = widths.into_iter().max_by_key(|&(_, count)| count).map(|(width, _)| width)
    else {
        return Err(sheet.error(
            "no line has more than one cell. Separate the columns by tabs, commas or semicolons.",
        ));
    };
    // A title above the table is narrower than it, and a comment is marked.
    let names_time = |row: &Row| {
        row.cells.len() > 1 && row.cells.iter().any(|cell| time_likeness(cell, options) > 0)
    };
    let is_wide = |row: &Row| {
        row.cells.len() >= width.max(3) - 1 && (!row.cell(0).starts_with('#') || names_time(row))
    };
    let first_wide = sheet.rows.iter().position(is_wide).unwrap_or(0);
    let has_numbers =
        |row: &Row| is_mostly(&row.cells, |cell| matches!(decimal.read(cell), Cell::Number(_)));
    let until_numbers =
        first_wide + sheet.rows[first_wide..].iter().position(has_numbers).map_or(1, |row| row + 1);
    let start = (first_wide..until_numbers).rfind(|&row| {
        is_wide(&sheet.rows[row])
            && sheet.rows[row].cells.iter().any(|cell| time_likeness(cell, options) == 2)
    });
    let rows: Vec<&Row> = sheet.rows[start.unwrap_or(first_wide)..]
        .iter()
        .enumerate()
        .filter(|(k, row)| *k == 0 || !is_comment(row.cell(0)))
        .map(|(_, row)| row)
        .collect();

    let margin = rows
        .iter()
        .filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()))
        .min()
        .unwrap_or(0);
    let rest = |row: &'a Row| row.cells.get(margin + 1..).unwrap_or_default();
    let labels: Vec<String> =
        rows[1..].iter().take(50).map(|row| row.cell(margin).to_owned()).collect();
    let is_labelled = is_mostly(&labels, |cell| {
        decimal.read(cell) == Cell::Text && time_in(cell, decimal).is_none()
    });
    let has_time_row = rows.iter().any(|row| {
        time_likeness(row.cell(margin), options) > 0
            && is_mostly(rest(row), |cell| time_in(cell, decimal).is_some())
    });
    let looks_turned = is_labelled && (has_time_row || !names_time(rows[0]));
    let genes_in =
        options.genes_in.unwrap_or(if looks_turned { GenesIn::Rows } else { GenesIn::Columns });

    // A header that comes again begins another table.
    let is_header = |row: &Row| {
        row.cells == rows[0].cells
            || (row.cells.len() > 1
                && rows[0]
                    .cells
                    .iter()
                    .any(|name| time_likeness(name, options) > 0 && row.cells.contains(name)))
    };
    let blocks = rows.chunk_by(|_, row| !is_header(row));
    let grid = |block: &[&'a Row]| {
        let columns = margin..block.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let filled = || block.iter().filter(|row| !row.cells.is_empty());
        let (names, points) = if genes_in == GenesIn::Rows {
            (filled().count(), columns.len())
        } else {
            (columns.len(), block.len())
        };
        if names > MAX_GENES + 3 || points > 2 * MAX_POINTS {
            return Err(sheet.error(format!("the table has {names} genes and {points} time points. The limits are {MAX_GENES} and {MAX_POINTS}.")));
        }
        let mut records: Vec<Vec<Spot>> = match genes_in {
            GenesIn::Columns => block
                .iter()
                .map(|row| columns.clone().map(|column| Spot::of(row, column)).collect())
                .collect(),
            GenesIn::Rows => {
                columns.map(|column| filled().map(|row| Spot::of(row, column)).collect()).collect()
            }
        };
        let mut names = records.remove(0);
        records
            .iter_mut()
            .filter(|record| record.iter().all(|spot| spot.text.is_empty()))
            .for_each(Vec::clear);
        // With genes in rows, the top line holds the times even if its corner says "Gene" or nothing.
        if genes_in == GenesIn::Rows
            && !has_time_row
            && is_mostly(rest(block[0]), |cell| time_in(cell, decimal).is_some())
            && is_corner(names[0].text)
        {
            names[0].text = "time";
        }
        Ok(Grid { names, records })
    };
    Ok((genes_in, blocks.map(grid).collect::<Result<_, _>>()?))
}

fn is_corner(text: &str) -> bool {
    let key = name_key(text);
    key.is_empty()
        || ["gene", "name", "id", "symbol", "probe", "orf"]
            .iter()
            .any(|word| key.strip_prefix(word).is_some_and(|rest| !rest.contains(char::is_numeric)))
}

/// A spreadsheet's errors, such as #DIV/0! and #N/A, begin with the same sign.
fn is_comment(first_cell: &str) -> bool {
    let is_error = |rest: &str| {
        rest.starts_with(char::is_uppercase)
            && !rest.contains(|c: char| c.is_lowercase() || c == ' ')
    };
    first_cell.strip_prefix('#').is_some_and(|rest| !is_error(rest))
}

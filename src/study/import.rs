//! Someone's own results: a table with the columns algorithm, problem, run and value.

use std::collections::BTreeMap;

use super::results::{Contender, Subject};
use super::{Cell, Results, RunResult};
use crate::algorithms;
use crate::search::{InputError, Sense, check_range, quoted};
use crate::tables::{self, Decimal, Row, Sheet, name_key, unguard};

const NEEDED: [&str; 3] = ["algorithm", "problem", "value"];
const MAX_ALGORITHMS: usize = 200;
const MAX_PROBLEMS: usize = 1000;

/// Numbers names in the order in which they first appear.
#[derive(Default)]
struct Names {
    numbers: BTreeMap<String, usize>,
    in_order: Vec<String>,
}

impl Names {
    fn number(&mut self, name: &str) -> usize {
        *self.numbers.entry(name_key(name)).or_insert_with(|| {
            self.in_order.push(name.to_owned());
            self.in_order.len() - 1
        })
    }
}

struct Reader<'a> {
    sheet: &'a Sheet,
    header: &'a Row,
    decimal: Decimal,
}

fn column_of(header: &Row, name: &str) -> Option<usize> {
    header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name))
}

impl Reader<'_> {
    fn text<'r>(&self, row: &'r Row, name: &str) -> Result<Option<&'r str>, InputError> {
        match column_of(self.header, name) {
            Some(column) if row.cell(column).is_empty() => {
                Err(self.sheet.error_at(row.line, column, format!("the {name} is missing.")))
            }
            column => Ok(column.map(|column| unguard(row.cell(column)))),
        }
    }

    /// NaN marks a run that failed, which ranks worst.
    fn number(&self, row: &Row, name: &str) -> Result<f64, InputError> {
        let Some((text, column)) = self.text(row, name)?.zip(column_of(self.header, name)) else {
            return Ok(0.0);
        };
        match self.decimal.read(text) {
            tables::Cell::Number(number) => Ok(number),
            _ if text.eq_ignore_ascii_case("nan") => Ok(f64::NAN),
            _ => Err(self.sheet.error_at(
                row.line,
                column,
                format!("{} is not a number. Write NaN for a run that failed.", quoted(text)),
            )),
        }
    }
}

/// Lower is better, unless a column `sense` says max. Columns `violation` and `dimension` are used if present.
pub fn import_csv(name: &str, bytes: &[u8]) -> Result<Results, InputError> {
    let sheet = &Sheet::read(name, bytes)?.remove(0);
    let Some(at) =
        sheet.rows.iter().position(|row| NEEDED.iter().all(|name| column_of(row, name).is_some()))
    else {
        return Err(sheet.error("no line names the columns algorithm, problem, run and value."));
    };
    let header = &sheet.rows[at];
    let rows = || {
        sheet.rows[at + 1..].iter().filter(|row| !row.cells.is_empty() && row.cells != header.cells)
    };
    if let Some(row) = rows().find(|row| row.cells.len() > header.cells.len()) {
        return Err(sheet.error_at(
            row.line,
            header.cells.len(),
            "the line has more cells than the header. Put quotes around a cell that holds a comma.",
        ));
    }
    let numeric = ["value", "violation"].map(|name| column_of(header, name));
    let reader = Reader {
        sheet,
        header,
        decimal: sheet.decimal_of(
            rows().flat_map(|row| numeric.iter().flatten().map(|&column| row.cell(column))),
        )?,
    };

    let (mut algorithm_names, mut problem_names, mut run_names) =
        (Names::default(), Names::default(), Names::default());
    let (mut senses, mut cells) = (BTreeMap::new(), BTreeMap::<(usize, usize), Cell>::new());
    for row in rows() {
        let algorithm = algorithm_names.number(reader.text(row, "algorithm")?.unwrap_or_default());
        let dimension = reader
            .text(row, "dimension")?
            .map_or(String::new(), |dimension| format!(" {dimension}-D"));
        let case = problem_names
            .number(&format!("{}{dimension}", reader.text(row, "problem")?.unwrap_or_default()));
        check_range("the number of algorithms", algorithm + 1, 1, MAX_ALGORITHMS)
            .and(check_range("the number of problems", case + 1, 1, MAX_PROBLEMS))
            .map_err(|error| sheet.error(error))?;
        let is_maximised =
            reader.text(row, "sense")?.is_some_and(|sense| sense.to_lowercase().starts_with("max"));
        senses.insert(case, if is_maximised { Sense::Maximize } else { Sense::Minimize });
        let runs = &mut cells.entry((case, algorithm)).or_default().runs;
        let run = reader.text(row, "run")?.map_or(runs.len(), |run| run_names.number(run));
        if runs
            .insert(
                run,
                RunResult::new(
                    reader.number(row, "value")?,
                    reader.number(row, "violation")?.abs(),
                ),
            )
            .is_some()
        {
            let column = column_of(header, "run").unwrap_or(0);
            return Err(sheet.error_at(
                row.line,
                column,
                format!(
                    "run {} of this algorithm and problem is there twice.",
                    quoted(row.cell(column))
                ),
            ));
        }
    }
    if cells.is_empty() {
        return Err(sheet.error("there are no results under the header."));
    }

    let ours = |label: &str| {
        algorithms::catalogue().find(|info| {
            [info.id, info.acronym].iter().any(|name| name.eq_ignore_ascii_case(label))
        })
    };
    let subject = |(label, sense): (&String, Sense)| Subject {
        label: label.clone(),
        function: label.clone(),
        dimension: None,
        sense,
        optimum: None,
    };
    let mut row = |case: usize| {
        (0..algorithm_names.in_order.len())
            .map(|algorithm| cells.remove(&(case, algorithm)).unwrap_or_default())
            .collect()
    };
    Ok(Results {
        algorithms: algorithm_names
            .in_order
            .iter()
            .map(|label| Contender {
                label: label.clone(),
                id: ours(label).map_or("", |info| info.id),
            })
            .collect(),
        cases: problem_names.in_order.iter().zip(senses.into_values()).map(subject).collect(),
        cells: (0..problem_names.in_order.len()).map(&mut row).collect(),
        target: 0.0,
        floor: 0.0,
    })
}

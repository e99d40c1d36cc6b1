//! Tables as people save them, and as other programs want them. Every reader of users' files starts here.

mod decode;
mod delimited;
mod numbers;
mod workbook;
mod writing;

pub use decode::{MAX_FILE_BYTES, decode};
pub use numbers::{Cell, Decimal};
pub use writing::{Field, Table, unguard};

use unicode_normalization::UnicodeNormalization;

use crate::search::{InputError, quoted};

const MAX_CELLS: usize = 12_000_000;

/// Names that differ only in case, spacing or Unicode form share a key, and so are one name.
pub fn name_key(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        return name.to_ascii_lowercase();
    }
    name.nfkc().collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// One line of a sheet. Cells are trimmed, and empty ones at the end are dropped, so a blank line has none.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let is_padding =
            |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
        let mut cells: Vec<String> = cells
            .into_iter()
            .map(|cell| cell.as_ref().trim_matches(is_padding).to_owned())
            .collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Self { line, cells }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

#[derive(Clone, Debug)]
pub struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    /// How the bytes were read, in words: "UTF-8, semicolons".
    pub format: String,
    /// Whether a comma may be a decimal mark without further evidence.
    commas_are_free: bool,
}

impl Sheet {
    /// Reads CSV or TSV in any usual encoding, or each sheet of an xlsx workbook. There is at least one.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Vec<Self>, InputError> {
        if workbook::is_workbook(bytes) && bytes.len() <= MAX_FILE_BYTES {
            return workbook::read(name, bytes);
        }
        let (text, encoding) = decode(name, bytes)?;
        let sheet = delimited::split(name, &text)?;
        Ok(vec![Self { format: format!("{encoding}, {}", sheet.format), ..sheet }])
    }

    /// One blank row stands for each gap in the rows' line numbers.
    fn of_rows(
        name: &str,
        given: impl Iterator<Item = Row>,
        format: &str,
        commas_are_free: bool,
    ) -> Self {
        let mut rows: Vec<Row> = Vec::new();
        for row in given {
            if rows.last().is_some_and(|last| row.line > last.line + 1) {
                rows.push(Row { line: row.line - 1, cells: Vec::new() });
            }
            rows.push(row);
        }
        Self { name: name.to_owned(), rows, format: format.to_owned(), commas_are_free }
    }

    pub fn error(&self, message: impl std::fmt::Display) -> InputError {
        InputError::new("file", format!("{}: {message}", self.name))
    }

    pub fn error_at(
        &self,
        line: usize,
        column: usize,
        message: impl std::fmt::Display,
    ) -> InputError {
        InputError::new(
            "file",
            format!("{}, line {}, column {}: {message}", self.name, line, column + 1),
        )
    }

    /// Which decimal mark `cells` use. Refuses when they could be read either way.
    pub fn decimal_of<'a>(
        &self,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<Decimal, InputError> {
        Decimal::of(cells, self.commas_are_free).map_err(|cell| {
            self.error(format!("in {} the mark could be a decimal mark or group thousands. Save the numbers without grouping, with a decimal point.", quoted(cell)))
        })
    }
}

//! Excel workbooks, read cell by cell so that a far-off cell costs no memory.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use zip::ZipArchive;

use super::{MAX_CELLS, MAX_FILE_BYTES, Row, Sheet};
use crate::search::InputError;

/// Of its markup and of its text: a small archive can hold far more of either than memory does.
const MAX_UNPACKED: usize = 8 * MAX_FILE_BYTES;

fn unpacked_size(bytes: &[u8]) -> u64 {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return 0 };
    let count = archive.len();
    let size = |index| archive.by_index_raw(index).map_or(0, |part| part.size());
    (0..count).map(size).fold(0, u64::saturating_add)
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Float(number) => format!("{number:?}").trim_end_matches(".0").to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::String(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Empty => String::new(),
        _ => "a date".to_owned(),
    }
}

/// Every sheet that holds anything.
pub fn read(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let refuse = |message: String| InputError::new("file", format!("{name}: {message}"));
    let unreadable = |error: XlsxError| {
        refuse(format!("this is not an xlsx workbook that can be read ({error}). Save it as CSV."))
    };
    let too_large = || {
        refuse(format!(
            "the workbook unpacks to more than the limit of {} MB.",
            MAX_UNPACKED / 1_000_000
        ))
    };
    if unpacked_size(bytes) > MAX_UNPACKED as u64 {
        return Err(too_large());
    }
    let mut text_bytes = 0;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (titles, mut sheets, mut cell_count) = (workbook.sheet_names(), Vec::new(), 0);
    for title in &titles {
        let mut reader = match workbook.worksheet_cells_reader(title) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            other => other.map_err(unreadable)?,
        };
        let mut lines = BTreeMap::<usize, Vec<String>>::new();
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let ((row, column), text) = (cell.get_position(), text_of(cell.get_value()));
            if text.is_empty() {
                continue;
            }
            text_bytes += text.len();
            if text_bytes > MAX_UNPACKED {
                return Err(too_large());
            }
            let (cells, width) = (lines.entry(row as usize + 1).or_default(), column as usize + 1);
            cell_count += width.saturating_sub(cells.len());
            if cell_count > MAX_CELLS {
                return Err(refuse(format!(
                    "the workbook has more than the limit of {} million cells.",
                    MAX_CELLS / 1_000_000
                )));
            }
            cells.resize(cells.len().max(width), String::new());
            cells[width - 1] = text;
        }
        let name = if titles.len() > 1 { format!("{name} ({title})") } else { name.to_owned() };
        let rows = lines.into_iter().map(|(line, cells)| Row::new(line, cells));
        sheets.extend(
            Some(Sheet::of_rows(&name, rows, "xlsx", false)).filter(|sheet| !sheet.rows.is_empty()),
        );
    }
    if sheets.is_empty() { Err(refuse("the workbook is empty.".into())) } else { Ok(sheets) }
}

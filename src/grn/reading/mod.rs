//! Expression files as their users save them. What is ambiguous is refused with its place, never guessed in silence.

mod layout;
mod reference;
mod series;

use serde::Serialize;

use super::{Dataset, Series, Truth};
use crate::search::{InputError, parse_whole, quoted, unknown_name};
use crate::tables::{Cell, Decimal, Sheet, name_key};

pub const MAX_GENES: usize = 500;
pub const MAX_POINTS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenesIn {
    Columns,
    Rows,
}

/// The user's corrections of what would be understood by itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    pub genes_in: Option<GenesIn>,
    pub decimal: Option<Decimal>,
    /// The name of the column or row that holds the time.
    pub time: Option<String>,
    /// Cuts the table into series of this many points. Without a time column they are one step apart.
    pub series_length: Option<usize>,
    /// Begins a new series at every blank line, even where the time goes on rising.
    pub split_at_blanks: bool,
    /// Genes or other columns to leave out, by their [`name_key`].
    pub ignore: Vec<String>,
}

impl ReadOptions {
    /// Takes one flag or link parameter. False if the name is not one of these.
    pub fn read(&mut self, name: &str, text: &str) -> Result<bool, InputError> {
        let one_of = |words: [&str; 2]| {
            words
                .iter()
                .position(|word| *word == name_key(text))
                .ok_or_else(|| unknown_name(name, &format!("{name} called"), text, words))
        };
        match name {
            "genes-in" => {
                self.genes_in =
                    Some([GenesIn::Columns, GenesIn::Rows][one_of(["columns", "rows"])?])
            }
            "decimal" => {
                self.decimal = Some([Decimal::Point, Decimal::Comma][one_of(["point", "comma"])?])
            }
            "time" => self.time = Some(name_key(text)),
            "series-length" => {
                self.series_length = Some(crate::search::check_range(
                    name,
                    parse_whole(name, text)?,
                    2,
                    MAX_POINTS as u64,
                )? as usize)
            }
            "split-at-blanks" => self.split_at_blanks = one_of(["false", "true"])? == 1,
            "ignore" => self.ignore.extend(text.split(',').map(name_key)),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// What was understood of one file or sheet.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Understood {
    pub name: String,
    pub as_what: String,
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub data: Dataset,
    pub truth: Option<Truth>,
    pub files: Vec<Understood>,
    pub warnings: Vec<String>,
}

/// One table's genes, each with where its name stands.
struct Part<'a> {
    sheet: &'a Sheet,
    genes: Vec<layout::Spot<'a>>,
    series: Vec<Series>,
}

/// Reads time series, and a reference network if one is among `files` or given as `reference`.
pub fn read(
    files: &[(String, Vec<u8>)],
    reference: Option<&(String, Vec<u8>)>,
    options: &ReadOptions,
) -> Result<Reading, InputError> {
    let sheets_of = |(name, bytes): &(String, Vec<u8>)| Sheet::read(name, bytes);
    let sheets = files.iter().map(sheets_of).collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
    let (mut references, tables): (Vec<Sheet>, Vec<Sheet>) =
        sheets.partition(reference::is_reference);
    references.extend(reference.map(sheets_of).transpose()?.into_iter().flatten());

    let (mut parts, mut understood, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for sheet in &tables {
        let cells = || sheet.rows.iter().flat_map(|row| &row.cells).map(String::as_str);
        let decimal = options.decimal.map_or_else(|| sheet.decimal_of(cells()), Ok)?;
        if sheet.format == "xlsx"
            && tables.len() > 1
            && !cells().any(|cell| matches!(decimal.read(cell), Cell::Number(_)))
        {
            understood.push(Understood {
                name: sheet.name.clone(),
                as_what: "left out: it holds no numbers".into(),
            });
            continue;
        }
        let (genes_in, grids) = layout::grids(sheet, decimal, options)?;
        let first = parts.len();
        for grid in grids {
            parts.push(series::of_grid(sheet, &grid, decimal, options, &mut warnings)?);
        }
        let lengths: Vec<usize> = parts[first..]
            .iter()
            .flat_map(|part| &part.series)
            .map(|series| series.times.len())
            .collect();
        let as_what = format!(
            "{}{}; {} genes in {}; {} series with {} time points in all",
            sheet.format,
            if decimal == Decimal::Comma { ", decimal commas" } else { "" },
            parts[first].genes.len(),
            if genes_in == GenesIn::Rows { "rows" } else { "columns" },
            lengths.len(),
            lengths.iter().sum::<usize>()
        );
        understood.push(Understood { name: sheet.name.clone(), as_what });
    }
    let data = join(parts)?;

    if let [_, second, ..] = &references[..] {
        return Err(second.error("this is a second reference network. Give only one."));
    }
    let truth =
        references.first().map(|sheet| reference::read(sheet, &data.genes, options)).transpose()?;
    understood.extend(references.iter().zip(&truth).map(|(sheet, truth)| Understood {
        name: sheet.name.clone(),
        as_what: format!("{}; a reference network of {} edges", sheet.format, truth.edges.len()),
    }));
    let missing = data
        .series
        .iter()
        .flat_map(|series| series.levels.iter().flatten())
        .filter(|level| level.is_nan())
        .count();
    warnings.extend((missing > 0).then(|| format!("Missing values: {missing}. They are not fitted to, and as inputs they are interpolated.")));
    Ok(Reading { data, truth, files: understood, warnings })
}

/// Matches genes by name, in the order of the first table.
fn join(parts: Vec<Part>) -> Result<Dataset, InputError> {
    let Some(&Part { sheet: first_sheet, ref genes, .. }) = parts.first() else {
        return Err(InputError::new(
            "file",
            "There is no time series among the files. A reference network needs one beside it.",
        ));
    };
    let first_genes = genes.clone();
    let keys =
        |spots: &[layout::Spot]| spots.iter().map(|spot| name_key(spot.text)).collect::<Vec<_>>();
    let (wanted, mut all) = (keys(&first_genes), Vec::new());
    for Part { sheet, genes, series } in parts {
        let own = keys(&genes);
        let stranger =
            |keys: &[String], among: &[String]| keys.iter().position(|key| !among.contains(key));
        let lacking = stranger(&wanted, &own)
            .map(|k| (first_sheet, first_genes[k], sheet))
            .or(stranger(&own, &wanted).map(|k| (sheet, genes[k], first_sheet)));
        if let Some((has, spot, lacks)) = lacking {
            return Err(spot.error(
                has,
                "ignore",
                format!(
                    "the gene {} is not in {}. Ignore it, or add it there.",
                    quoted(spot.text),
                    lacks.name
                ),
            ));
        }
        let order: Vec<usize> =
            wanted.iter().filter_map(|key| own.iter().position(|other| other == key)).collect();
        let reordered = |levels: Vec<f64>| order.iter().map(|&column| levels[column]).collect();
        all.extend(series.into_iter().map(|Series { times, levels }| Series {
            times,
            levels: levels.into_iter().map(reordered).collect(),
        }));
    }
    let data = Dataset {
        genes: first_genes.iter().map(|spot| spot.text.to_owned()).collect(),
        series: all,
    };
    if data.series.iter().map(|series| series.times.len()).sum::<usize>() > MAX_POINTS {
        return Err(first_sheet
            .error(format!("the files have more than the limit of {MAX_POINTS} time points.")));
    }
    for (gene, spot) in first_genes.iter().enumerate() {
        let first = data.levels_of(gene).next();
        if data.levels_of(gene).all(|level| Some(level) == first) {
            let state =
                first.map_or("has no values".to_owned(), |level| format!("is constant at {level}"));
            return Err(spot.error(
                first_sheet,
                "ignore",
                format!(
                    "the gene {} {state}, so nothing can be inferred of it. Ignore it.",
                    quoted(spot.text)
                ),
            ));
        }
    }
    Ok(data)
}

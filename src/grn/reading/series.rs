//! From a grid of cells to genes and series.

use std::collections::BTreeMap;

use super::layout::{Grid, Spot, time_in, time_likeness};
use super::{MAX_GENES, Part, ReadOptions};
use crate::grn::Series;
use crate::search::{InputError, quoted};
use crate::tables::{Cell, Decimal, Sheet, name_key};

const SERIES_WORDS: [&str; 11] = [
    "series",
    "experiment",
    "exp",
    "replicate",
    "rep",
    "run",
    "trial",
    "condition",
    "batch",
    "dataset",
    "trajectory",
];

struct Point<'a> {
    time: f64,
    /// Where its time stands, for messages.
    spot: Spot<'a>,
    label: String,
    follows_blank: bool,
    levels: Vec<f64>,
}

struct Columns {
    time: Option<usize>,
    series: Vec<usize>,
    genes: Vec<usize>,
}

fn columns_of(
    sheet: &Sheet,
    Grid { names, records }: &Grid,
    decimal: Decimal,
    options: &ReadOptions,
) -> Result<Columns, InputError> {
    let kept = (0..names.len()).filter(|&k| !options.ignore.contains(&name_key(names[k].text)));
    let cells = |k: usize| records.iter().filter_map(move |record| record.get(k));
    // A short name such as "t" or "h" is the time only in the first columns.
    let likeness = |k: usize| {
        Some(time_likeness(names[k].text, options))
            .filter(|&likeness| likeness == 2 || (likeness == 1 && k < 2))
    };
    let time = kept.clone().rev().filter(|&k| likeness(k).is_some()).max_by_key(|&k| likeness(k));
    let is_series = |k: &usize| {
        name_key(names[*k].text)
            .split([' ', '_', '.'])
            .next()
            .is_some_and(|word| SERIES_WORDS.contains(&word))
    };
    let (series, others): (Vec<usize>, Vec<usize>) =
        kept.filter(|&k| Some(k) != time).partition(is_series);

    let mut genes: Vec<usize> = Vec::new();
    for k in others {
        let (name, numbers) = (names[k], || cells(k).map(|spot| decimal.read(spot.text)));
        let counts_rows = |first: u32| {
            numbers().zip(first..).all(|(cell, count)| cell == Cell::Number(count.into()))
        };
        let twin = genes
            .iter()
            .map(|&other| names[other])
            .find(|other| name_key(other.text) == name_key(name.text));
        let fault = match twin {
            _ if name.text.is_empty()
                && (cells(k).all(|spot| spot.text.is_empty())
                    || counts_rows(0)
                    || counts_rows(1)) =>
            {
                continue;
            }
            _ if name.text.is_empty() => {
                "these values have no name. Name their gene, or call them time.".to_owned()
            }
            _ if time_likeness(name.text, options) == 2 => {
                "there are two time columns. Ignore one.".to_owned()
            }
            _ if name.text.contains(['.', ','])
                && matches!(decimal.read(name.text), Cell::Number(_)) =>
            {
                "a number stands where a gene's name should. Add a line of names.".to_owned()
            }
            Some(twin) => format!(
                "the gene {} is a duplicate of that at {}. Rename or remove one.",
                quoted(name.text),
                twin.place()
            ),
            None => {
                genes.push(k);
                continue;
            }
        };
        return Err(name.error(sheet, "file", fault));
    }
    if !(1..=MAX_GENES).contains(&genes.len()) {
        return Err(sheet.error(format!(
            "the table has {} genes. From 1 to {MAX_GENES} can be read.",
            genes.len()
        )));
    }
    Ok(Columns { time, series, genes })
}

fn points_of<'a>(
    sheet: &Sheet,
    grid: &Grid<'a>,
    columns: &Columns,
    decimal: Decimal,
    series_length: Option<usize>,
) -> Result<Vec<Point<'a>>, InputError> {
    let (mut points, mut follows_blank, mut unit) = (Vec::<Point>::new(), false, None);
    for record in &grid.records {
        if record.is_empty() {
            follows_blank = true;
            continue;
        }
        let spot = record[columns.time.unwrap_or(0)];
        let time = match columns.time.map(|_| time_in(spot.text, decimal)) {
            None => (points.len() % series_length.unwrap_or(usize::MAX)) as f64,
            Some(Some((time, letters)))
                if time == 0.0 || *unit.get_or_insert_with(|| letters.clone()) == letters =>
            {
                time
            }
            Some(Some(_)) => {
                return Err(spot.error(
                    sheet,
                    "file",
                    format!(
                        "the time {} has another unit than those before it.",
                        quoted(spot.text)
                    ),
                ));
            }
            Some(None) => {
                return Err(spot.error(
                    sheet,
                    "file",
                    format!("the time must be a number, not {}.", quoted(spot.text)),
                ));
            }
        };
        let level = |&k: &usize| match decimal.read(record[k].text) {
            Cell::Number(level) if level.abs() < 1e100 => Ok(level),
            Cell::Missing => Ok(f64::NAN),
            _ => {
                let (text, gene) = (quoted(record[k].text), quoted(grid.names[k].text));
                Err(record[k].error(sheet, "file", format!("{text} among the values of {gene} is not a finite number. Mend it, write NA, or ignore {gene}.")))
            }
        };
        // A merged cell names its series only once.
        let label: String =
            columns.series.iter().map(|&k| name_key(record[k].text) + "\t").collect();
        let label = points
            .last()
            .filter(|_| label.trim().is_empty())
            .map_or(label, |last| last.label.clone());
        points.push(Point {
            time,
            spot,
            label,
            follows_blank,
            levels: columns.genes.iter().map(level).collect::<Result<_, _>>()?,
        });
        follows_blank = false;
    }
    Ok(points)
}

/// By their labels in order of first appearance, each by time.
fn sort_into_labelled_series(points: &mut [Point]) {
    let mut numbers = BTreeMap::new();
    for point in points.iter() {
        let next = numbers.len();
        numbers.entry(point.label.clone()).or_insert(next);
    }
    points
        .sort_by(|a, b| numbers[&a.label].cmp(&numbers[&b.label]).then(a.time.total_cmp(&b.time)));
}

pub(super) fn of_grid<'a>(
    sheet: &'a Sheet,
    grid: &Grid<'a>,
    decimal: Decimal,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Part<'a>, InputError> {
    let columns = columns_of(sheet, grid, decimal, options)?;
    let mut points = points_of(sheet, grid, &columns, decimal, options.series_length)?;
    let refuse =
        |message: String| Err(InputError::new("series-length", sheet.error(message).message));
    match options.series_length {
        _ if points.is_empty() => return Err(sheet.error("there are no values under the names.")),
        Some(length) if !points.len().is_multiple_of(length) => {
            return refuse(format!(
                "its {} time points do not divide into series of {length}.",
                points.len()
            ));
        }
        None if columns.time.is_none() => {
            return refuse(format!(
                "there is no time column, so it is not known where a series ends. Give the series-length ({} if all is one series), or name the time column.",
                points.len()
            ));
        }
        _ if !columns.series.is_empty() => sort_into_labelled_series(&mut points),
        _ => {}
    }

    let mut all: Vec<(Spot, Series)> = Vec::new();
    let mut label = String::new();
    for (index, point) in points.into_iter().enumerate() {
        let last_time = all
            .last()
            .and_then(|(_, series)| series.times.last().copied())
            .unwrap_or(f64::INFINITY);
        let first_time = all.last().map_or(f64::INFINITY, |(_, series)| series.times[0]);
        let is_cut = options.series_length.is_some_and(|length| index.is_multiple_of(length));
        let is_marked = point.label != label
            || is_cut
            || (point.follows_blank && (options.split_at_blanks || point.time <= last_time));
        if is_marked || (point.time <= first_time && point.time < last_time) {
            all.push((point.spot, Series { times: Vec::new(), levels: Vec::new() }));
        } else if point.time <= last_time {
            let fault = if point.time == last_time {
                "comes twice in a series"
            } else {
                "goes back, but not to the start"
            };
            return Err(point.spot.error(
                sheet,
                "file",
                format!(
                    "the time {} {fault}. Put the times in order, or add a column called series.",
                    point.time
                ),
            ));
        } else if point.follows_blank
            && columns.series.is_empty()
            && !warnings.iter().any(|warning| warning.contains("split-at-blanks"))
        {
            let place = point.spot.place();
            warnings.push(format!("{}, {place}: the time goes on rising after a blank, so the series does too. If a new one begins, set split-at-blanks.", sheet.name));
        }
        label = point.label;
        if let Some((_, series)) = all.last_mut() {
            series.times.push(point.time);
            series.levels.push(point.levels);
        }
    }
    if let Some((spot, _)) = all.iter().find(|(_, series)| series.times.len() < 2) {
        return Err(spot.error(
            sheet,
            "file",
            "this series has only one time point. Times must rise within a series.".into(),
        ));
    }
    Ok(Part {
        sheet,
        genes: columns.genes.iter().map(|&k| grid.names[k]).collect(),
        series: all.into_iter().map(|(_, series)| series).collect(),
    })
}

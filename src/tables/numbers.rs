//! Numbers as spreadsheets and people write them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    /// Perhaps infinite.
    Number(f64),
    Missing,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    Point,
    Comma,
}

const MISSING: [&str; 14] =
    ["", "na", "n/a", "#n/a", "#na", "n.a.", "nan", "-nan", "null", "none", "-", "–", "?", "."];

impl Decimal {
    pub fn read(self, cell: &str) -> Cell {
        if self == Self::Point
            && let Ok(number) = cell.parse::<f64>()
            && !number.is_nan()
        {
            return Cell::Number(number);
        }
        if MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
            return Cell::Missing;
        }
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let text = cell.trim_start_matches('\'').replace(['−', '–'], "-");
        let (whole, fraction) = text.split_once(mark).unwrap_or((&text, ""));
        let mut groups = whole.split([other, ' ', '\u{a0}', '\u{202f}', '\'', '’']);
        let first = groups.next().unwrap_or_default();
        let leads_groups = (1..=3).contains(&first.trim_start_matches(['-', '+']).len())
            && !first.trim_start_matches(['-', '+']).starts_with('0');
        let is_grouped_rightly = groups.clone().all(|group| {
            leads_groups && group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit())
        });
        let plain: String = [first]
            .into_iter()
            .chain(groups)
            .chain(text.contains(mark).then_some("."))
            .chain([fraction])
            .collect();
        plain.parse().ok().filter(|_| is_grouped_rightly).map_or(Cell::Text, Cell::Number)
    }

    /// The mark that most cells need. If none tells, and one could be read both ways, that cell is the error.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = &'a str>,
        commas_are_free: bool,
    ) -> Result<Self, &'a str> {
        let (mut points, mut commas, mut doubtful) = (0, 0, None);
        for cell in cells.filter(|cell| cell.contains(['.', ','])).take(20_000) {
            match (Self::Point.read(cell), Self::Comma.read(cell)) {
                (Cell::Number(_), Cell::Text) => points += 1,
                (Cell::Text, Cell::Number(_)) => commas += 1,
                // "1.234" alone is taken as a plain decimal.
                (Cell::Number(_), Cell::Number(_)) if cell.contains(',') => doubtful = Some(cell),
                _ => {}
            }
        }
        match doubtful {
            _ if commas > points => Ok(Self::Comma),
            Some(_) if points == 0 && commas_are_free => Ok(Self::Comma),
            Some(cell) if points == 0 => Err(cell),
            _ => Ok(Self::Point),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_groups_and_signs() {
        let cases = [
            (Decimal::Point, "1,234.5", Cell::Number(1234.5)),
            (Decimal::Comma, "−1.234,5", Cell::Number(-1234.5)),
            (Decimal::Comma, "1\u{a0}234", Cell::Number(1234.0)),
            (Decimal::Comma, "2,5E-03", Cell::Number(0.0025)),
            (Decimal::Point, "1,5", Cell::Text),
            (Decimal::Point, "0,123", Cell::Text),
            (Decimal::Comma, "0.5", Cell::Text),
            (Decimal::Point, "N/A", Cell::Missing),
        ];
        for (decimal, cell, expected) in cases {
            assert_eq!(decimal.read(cell), expected, "{cell}");
        }
    }

    #[test]
    fn the_mark_is_inferred_or_the_doubt_reported() {
        assert_eq!(Decimal::of(["1,234", "0,5"].into_iter(), false), Ok(Decimal::Comma));
        assert_eq!(Decimal::of(["1,234", "0.5"].into_iter(), true), Ok(Decimal::Point));
        assert_eq!(Decimal::of(["1,234", "7"].into_iter(), false), Err("1,234"));
    }
}

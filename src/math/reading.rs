//! Numbers as a reader wants them.

/// Rounded to `digits` significant figures, with a true minus sign, and an exponent only when long.
pub fn for_reading(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "undefined".to_owned();
    }
    let scientific = format!("{value:.*e}", digits.max(1) - 1);
    let rounded: f64 = scientific.parse().unwrap_or(value);
    let text = match rounded.abs() {
        0.0 => "0".to_owned(),
        1e4..1e7 if digits <= 4 || rounded.fract() == 0.0 => with_commas(value.round()),
        1e-3..1e7 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    };
    text.replace('-', "−")
}

fn with_commas(whole: f64) -> String {
    let mut text = whole.to_string();
    let first_digit = usize::from(whole < 0.0);
    for place in (first_digit + 1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(place, ',');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_for_reading() {
        let cases = [
            (1.23456, "1.235"),
            (-0.0, "0"),
            (-123456.7, "−123,457"),
            (1e6, "1,000,000"),
            (2.5e-9, "2.5e−9"),
            (1e-300, "1e−300"),
        ];
        for (value, text) in cases {
            assert_eq!(for_reading(value, 4), text);
        }
    }
}

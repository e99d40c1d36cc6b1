//! A formula as TeX. It is made from the tree alone, so none of the user's text is in it.

use super::expression::Expression::{
    self, Call, Constant, Coordinate, Counter, Dimension, Factors, Fold, Negated, Number, Power,
    Terms,
};
use super::expression::Gather;

const COUNTERS: [&str; 3] = ["i", "j", "k"];

pub struct Style {
    /// x, y and z in place of numbered coordinates.
    pub has_letters: bool,
}

fn number(value: f64) -> String {
    let text = format!("{value:?}");
    match text.split_once('e') {
        Some((digits, power)) => format!(r"{digits} \times 10^{{{power}}}"),
        None => text.trim_end_matches(".0").to_owned(),
    }
}

impl Style {
    fn wrapped(&self, part: &Expression, needs_brackets: bool) -> String {
        if needs_brackets { format!(r"\left({}\right)", self.of(part)) } else { self.of(part) }
    }

    fn factor(&self, part: &Expression) -> String {
        self.wrapped(part, matches!(part, Terms(_) | Negated(_)))
    }

    fn product(&self, parts: &[&Expression]) -> String {
        let mut text = String::new();
        for (place, part) in parts.iter().enumerate() {
            let next = match part {
                Fold(_) => self.wrapped(part, place + 1 < parts.len()),
                _ => self.wrapped(part, parts.len() > 1 && matches!(part, Terms(_) | Negated(_))),
            };
            let needs_dot = place > 0
                && (next.starts_with(|c: char| c.is_ascii_digit()) || next.starts_with(r"\frac"));
            text += if needs_dot { r" \cdot " } else { " " };
            text += &next;
        }
        text.trim_start().to_owned()
    }

    /// A divisor goes under all that stands before it, so `1/2x` shows as half of x.
    fn factors(&self, factors: &[(bool, Expression)]) -> String {
        let end = factors.iter().rposition(|factor| factor.0).map_or(0, |last| last + 1);
        let side = |divides: bool| {
            self.product(
                &factors[..end]
                    .iter()
                    .filter(|factor| factor.0 == divides)
                    .map(|factor| &factor.1)
                    .collect::<Vec<_>>(),
            )
        };
        let rest: Vec<&Expression> = factors[end..].iter().map(|factor| &factor.1).collect();
        let fraction = || format!(r"\frac{{{}}}{{{}}}", side(false), side(true));
        match rest[..] {
            _ if end == 0 => self.product(&rest),
            [] => fraction(),
            [only] => format!(r"{} \cdot {}", fraction(), self.factor(only)),
            _ => format!(r"{} \cdot {}", fraction(), self.product(&rest)),
        }
    }

    pub fn of(&self, expression: &Expression) -> String {
        match expression {
            Number(value) => number(*value),
            Constant(tex, _) => (*tex).to_owned(),
            Dimension => "n".to_owned(),
            Counter(depth) => COUNTERS[*depth].to_owned(),
            Coordinate(index) => match **index {
                Number(index @ 1.0..=3.0) if self.has_letters => {
                    ["x", "y", "z"][index as usize - 1].to_owned()
                }
                _ => format!("x_{{{}}}", self.of(index)),
            },
            Negated(inner) => format!("-{}", self.factor(inner)),
            Terms(terms) => {
                let later = terms[1..].iter().map(|(is_subtracted, term)| {
                    format!(" {} {}", if *is_subtracted { '-' } else { '+' }, self.factor(term))
                });
                self.of(&terms[0].1) + &later.collect::<String>()
            }
            Factors(factors) => match &factors[0].1 {
                Negated(first) => format!(
                    "-{}",
                    self.factors(&[&[(false, (**first).clone())], &factors[1..]].concat())
                ),
                _ => self.factors(factors),
            },
            Power(parts) => {
                let is_simple = matches!(
                    parts[0],
                    Constant(..)
                        | Dimension
                        | Counter(_)
                        | Coordinate(_)
                        | Number(0.0 | 1e-4..1e15)
                );
                format!("{}^{{{}}}", self.wrapped(&parts[0], !is_simple), self.of(&parts[1]))
            }
            Call(function, arguments) => {
                let inside = arguments
                    .iter()
                    .map(|argument| self.of(argument))
                    .collect::<Vec<_>>()
                    .join(", ");
                match function.names[0] {
                    "sqrt" => format!(r"\sqrt{{{inside}}}"),
                    "abs" => format!(r"\left|{inside}\right|"),
                    name => format!(r"\operatorname{{{name}}}({inside})"),
                }
            }
            Fold(fold) => {
                let sign = match fold.gather {
                    Gather::Sum => r"\sum",
                    Gather::Product => r"\prod",
                    Gather::Mean => r"\operatorname{mean}",
                };
                let [from, to] = fold.range.each_ref().map(|end| self.of(end));
                format!(
                    "{sign}_{{{}={from}}}^{{{to}}} {}",
                    COUNTERS[fold.depth],
                    self.factor(&fold.body)
                )
            }
        }
    }
}

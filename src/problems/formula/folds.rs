//! Sums and products: `sum(x^2)`, `sum(i=1..n, …)`, `sum_{i=1}^{n} …` and `sum(… for i in range(n))`.

use super::expression::Expression::{self, Coordinate, Number, Terms};
use super::expression::{Fold, Gather, MAX_COUNTERS};
use super::parser::{Counter, Parsed, Parser};
use super::tokens::{Kind, Slip, slip};

type Range = [Expression; 2];

/// The least and the most that is added to the counter in an index.
fn reach(body: &Expression, depth: usize) -> [f64; 2] {
    if let Coordinate(index) = body
        && let Terms(terms) = &**index
        && matches!(terms[0].1, Expression::Counter(own) if own == depth)
    {
        let amount = |(is_subtracted, term): &(bool, Expression)| match *term {
            Number(number) => {
                if *is_subtracted {
                    -number
                } else {
                    number
                }
            }
            _ => 0.0,
        };
        return [terms[1..].iter().map(amount).sum(); 2];
    }
    let each = body.parts().into_iter().map(|part| reach(part, depth));
    each.fold([0.0; 2], |[least, most], [low, high]| [low.min(least), high.max(most)])
}

impl Parser<'_> {
    /// `i =`, if that is at hand.
    fn assigned_counter(&mut self) -> Option<String> {
        let name = self.word(0).filter(|_| *self.ahead(1) == Kind::Sign('='))?.to_owned();
        self.next += 2;
        Some(name)
    }

    /// The counter of a `for` that stands in this bracket, which must be known before the body is read.
    fn later_counter(&self) -> Option<Counter> {
        let mut depth = 0;
        for ahead in 0.. {
            match self.ahead(ahead) {
                Kind::Sign('(' | '[' | '{') => depth += 1,
                Kind::Sign(')' | ']' | '}') if depth > 0 => depth -= 1,
                Kind::Sign(')' | ']' | '}') | Kind::End => break,
                Kind::Word(word) if word == "for" && depth == 0 => {
                    return Some(Counter {
                        name: self.word(ahead + 1)?.to_owned(),
                        is_element: self.word(ahead + 3) == Some("x"),
                    });
                }
                _ => {}
            }
        }
        None
    }

    fn python_range(&mut self, is_element: bool) -> Result<Option<Range>, Slip> {
        self.expect_word("for")?;
        self.next += 1;
        self.expect_word("in")?;
        self.expect_word(if is_element { "x" } else { "range" })?;
        if is_element {
            return Ok(None);
        }
        match &self.arguments()?[..] {
            [end] => Ok(Some([Number(0.0), end.clone().plus(-1.0)])),
            [start, end] => Ok(Some([start.clone(), end.clone().plus(-1.0)])),
            _ => slip(self.at(), "a range can have a start and an end, but no step."),
        }
    }

    /// Without a `name` the counter is i, or j and k further in.
    fn body(
        &mut self,
        name: Option<String>,
        is_element: bool,
        parse: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let Some(usual) = ["i", "j", "k"].get(self.counters.len()) else {
            return slip(
                self.at(),
                format!("at most {MAX_COUNTERS} sums and products can lie within one another."),
            );
        };
        self.counters
            .push(Counter { name: name.unwrap_or_else(|| (*usual).to_owned()), is_element });
        parse(self).inspect(|_| drop(self.counters.pop()))
    }

    fn in_brackets(&mut self) -> Result<(Option<Range>, Expression), Slip> {
        if let Some(Counter { name, is_element }) = self.later_counter() {
            let body = self.body(Some(name), is_element, Self::terms)?;
            return Ok((self.python_range(is_element)?, body));
        }
        let Some(name) = self.assigned_counter() else {
            return Ok((None, self.body(None, false, Self::terms)?));
        };
        let from = self.terms()?;
        let to = self.take("…:,").map(|_| self.terms()).transpose()?;
        match (to, self.take(",")) {
            (Some(to), Some(_)) => {
                Ok((Some([from, to]), self.body(Some(name), false, Self::terms)?))
            }
            _ => slip(self.at(), "write a range as in sum(i=1..n, x_i^2)."),
        }
    }

    fn with_limits(&mut self) -> Result<(Option<Range>, Expression), Slip> {
        let (mut name, mut range) = (None, None);
        if self.take("_").is_some() {
            let from = self.bracketed(|parser| {
                name = parser.assigned_counter();
                parser.terms()
            })?;
            let to = self.take("^").map(|_| self.deeper(Self::atom)).transpose()?;
            range = Some([from, to.unwrap_or_else(|| self.dimension())]);
        }
        Ok((range, self.body(name, false, Self::factors)?))
    }

    /// Without a range it covers every coordinate for which its indices exist.
    pub fn fold(&mut self, gather: Gather, at: usize) -> Parsed {
        let is_list = self.sees("(").is_some() && *self.ahead(1) == Kind::Sign('[') && {
            self.next += 2;
            let has_loop = self.later_counter().is_some();
            self.next -= 2;
            has_loop
        };
        let (range, body) = match self.sees("([") {
            Some(_) if is_list => self.bracketed(|parser| parser.bracketed(Self::in_brackets))?,
            Some(_) => self.bracketed(Self::in_brackets)?,
            None => self.with_limits()?,
        };
        let depth = self.counters.len();
        let range = range.unwrap_or_else(|| {
            let [least, most] = reach(&body, depth);
            [Number(1.0 - least), self.dimension().plus(-most)]
        });
        if !range.iter().all(Expression::is_count) {
            return slip(at, "a range can hold only numbers, n and outer counters.");
        }
        if let Number(last) = range[1]
            && mentions_coordinate(&body)
        {
            self.dialect.highest =
                self.dialect.highest.max((last + reach(&body, depth)[1]) as usize);
        }
        Ok(Expression::Fold(Box::new(Fold { gather, depth, range, body })))
    }
}

fn mentions_coordinate(body: &Expression) -> bool {
    matches!(body, Coordinate(index) if !matches!(**index, Number(_)))
        || body.parts().into_iter().any(mentions_coordinate)
}

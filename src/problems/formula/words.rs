//! What a word means, also where names are run together, as in `2xy` and `sinx`.

use std::f64::consts::{E, PI, TAU};

use super::expression::Expression::{self, Constant, Dimension, Factors};
use super::expression::Gather;
use super::functions::{self, FUNCTIONS};
use super::parser::{Parsed, Parser};
use super::tokens::{Kind, Slip, Token, slip};
use crate::search::unknown_name;

const OTHER_NAMES: [&str; 16] = [
    "x", "y", "z", "pi", "e", "tau", "n", "d", "dim", "sum", "prod", "product", "mean", "len",
    "length", "frac",
];

impl Parser<'_> {
    fn known_names(&self) -> impl Iterator<Item = &str> {
        let own =
            self.dialect.names.iter().chain(self.counters.iter().map(|counter| &counter.name));
        let functions = FUNCTIONS.iter().flat_map(|function| function.names.iter().copied());
        own.map(String::as_str).chain(functions.chain(OTHER_NAMES).map(|name| name as &str))
    }

    /// The length of the longest name that `word` begins with.
    fn first_name(&self, word: &str) -> Option<usize> {
        let indexed = word.strip_prefix('x').and_then(|rest| {
            let digits = rest.chars().take_while(char::is_ascii_digit).count();
            let counter = self
                .counters
                .iter()
                .find(|counter| !counter.is_element && rest.starts_with(&counter.name));
            let last = (rest == "n").then_some(2);
            (digits > 0)
                .then_some(1 + digits)
                .or(counter.map(|counter| 1 + counter.name.len()))
                .or(last)
        });
        self.known_names().filter(|name| word.starts_with(name)).map(str::len).chain(indexed).max()
    }

    /// Replaces the word at hand by the names in it.
    pub fn split_word(&mut self) -> Result<(), Slip> {
        let (word, at) = (self.word(0).unwrap_or_default().to_owned(), self.at());
        let (mut rest, mut names) = (word.as_str(), Vec::new());
        while !rest.is_empty() {
            let name = self.first_name(rest).map(|length| &rest[..length]);
            // "sine" is a misspelling, and not sin(e).
            let is_misspelt = |name: &&str| {
                functions::find(name).is_some()
                    && rest[name.len()..].starts_with(|c| !"xyz".contains(c))
            };
            let Some(name) = name.filter(|name| !is_misspelt(name)) else {
                let advice = match rest {
                    "i" => "i counts only within sum(…) or prod(…).".to_owned(),
                    _ if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                        "a digit follows a name. Write ^ before a power, or * before a factor."
                            .to_owned()
                    }
                    _ if word.chars().count() == 1 => format!(
                        "{word} has no value. Use x, y, z or x1, x2, …, or begin with f({word}, …) =."
                    ),
                    _ => unknown_name("", "function or name", &word, self.known_names())
                        .message
                        .replacen("There", "there", 1),
                };
                return slip(at, advice);
            };
            names.push(Token { kind: Kind::Word(name.to_owned()), at });
            rest = &rest[name.len()..];
        }
        self.tokens.splice(self.next..=self.next, names);
        Ok(())
    }

    pub fn named(&mut self) -> Parsed {
        self.split_word()?;
        let (name, at) = (self.word(0).unwrap_or_default().to_owned(), self.at());
        self.next += 1;
        if let Some(variable) = self.variable(&name, at)? {
            return Ok(variable);
        }
        if let Some(function) = functions::find(&name) {
            return self.call(function, at);
        }
        match name.as_str() {
            "pi" => Ok(Constant(r"\pi", PI)),
            "tau" => Ok(Constant(r"\tau", TAU)),
            "e" => Ok(Constant("e", E)),
            "sum" => self.fold(Gather::Sum, at),
            "prod" | "product" => self.fold(Gather::Product, at),
            "mean" => self.fold(Gather::Mean, at),
            "frac" => Ok(Factors(vec![
                (false, self.bracketed(Self::terms)?),
                (true, self.bracketed(Self::terms)?),
            ])),
            "len" | "length" => {
                self.bracketed(|parser| parser.expect_word("x")).map(|()| self.dimension())
            }
            _ => Ok(self.dimension()),
        }
    }

    pub fn expect_word(&mut self, word: &str) -> Result<(), Slip> {
        if self.word(0) != Some(word) {
            return slip(self.at(), format!("{word} must stand here."));
        }
        self.next += 1;
        Ok(())
    }

    pub fn dimension(&mut self) -> Expression {
        self.dialect.is_scalable = true;
        Dimension
    }
}

//! What may stand before the objective: `f(x, y) =`, `z =`, `f = @(x)`, `lambda x:`, `def f(x): return`.

use super::parser::Parser;
use super::tokens::Kind;

impl Parser<'_> {
    /// Names with commas between, from `ahead` on, and how far they reach.
    fn names_from(&self, mut ahead: usize) -> (Vec<String>, usize) {
        let mut names = Vec::new();
        while let Some(word) = self.word(ahead) {
            let (name, length) = match (self.ahead(ahead + 1), self.ahead(ahead + 2)) {
                (Kind::Sign('_'), Kind::Number(index)) => (format!("{word}{index}"), 3),
                _ => (word.to_owned(), 1),
            };
            names.push(name);
            ahead += length;
            if *self.ahead(ahead) != Kind::Sign(',') {
                break;
            }
            ahead += 1;
            if *self.ahead(ahead) == Kind::Sign('…') && *self.ahead(ahead + 1) == Kind::Sign(',')
            {
                // As in x1, …, xn, which needs no names of its own.
                let is_last =
                    |ahead: &usize| matches!(self.ahead(*ahead), Kind::Sign(')') | Kind::End);
                return (Vec::new(), (ahead..).find(is_last).unwrap_or(ahead));
            }
        }
        (names, ahead)
    }

    /// One heading's names and length, if one is at hand.
    fn heading(&self) -> Option<(Vec<String>, usize)> {
        let is = |ahead: usize, sign: char| *self.ahead(ahead) == Kind::Sign(sign);
        match self.word(0) {
            Some("def" | "return") => Some((Vec::new(), 1)),
            Some("lambda") => Some(self.names_from(1))
                .filter(|&(_, end)| is(end, ':'))
                .map(|(names, end)| (names, end + 1)),
            Some(_) if is(1, '=') => Some((Vec::new(), 2)),
            word if is(1, '(') && (word.is_some() || is(0, '@')) => {
                let (names, end) = self.names_from(2);
                let is_defined = is(end + 1, '=') || is(end + 1, ':');
                (is(end, ')') && (is_defined || is(0, '@')))
                    .then(|| (names, end + 1 + usize::from(is_defined)))
            }
            _ => None,
        }
    }

    pub fn skip_heading(&mut self) {
        while let Some((names, length)) = self.heading() {
            self.next += length;
            // A lone x is the whole vector.
            if !names.is_empty() && names != ["x"] {
                self.dialect.highest = names.len();
                self.dialect.names = names;
            }
        }
    }
}

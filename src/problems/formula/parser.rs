//! The grammar: precedence, brackets and calls.

use super::expression::Expression::{self, Call, Factors, Negated, Number, Power, Terms};
use super::functions::{self, ABS, Action, Function, MOD};
use super::tokens::{Kind, Slip, Token, slip, tokens_of};

pub const MAX_DEPTH: usize = 200;

/// What the objective and its constraints share.
#[derive(Debug, Default)]
pub struct Dialect {
    /// Whether `x[0]` is the first coordinate.
    pub counts_from_zero: bool,
    /// The coordinates' names, from a heading such as `f(a, b) =`.
    pub names: Vec<String>,
    pub highest: usize,
    pub is_scalable: bool,
}

#[derive(Clone, Debug)]
pub struct Comparison {
    pub left: Expression,
    pub sign: char,
    pub right: Expression,
}

/// What an enclosing sum or product runs over.
pub struct Counter {
    pub name: String,
    /// The name stands for the coordinate, as in `for v in x`.
    pub is_element: bool,
}

pub struct Parser<'a> {
    pub tokens: Vec<Token>,
    pub next: usize,
    pub dialect: &'a mut Dialect,
    pub counters: Vec<Counter>,
    depth: usize,
    is_within_bars: bool,
}

pub type Parsed = Result<Expression, Slip>;

fn chain(
    mut links: Vec<(bool, Expression)>,
    join: fn(Vec<(bool, Expression)>) -> Expression,
) -> Expression {
    if links.len() == 1 { links.remove(0).1 } else { join(links) }
}

impl<'a> Parser<'a> {
    pub fn new(text: &str, dialect: &'a mut Dialect) -> Result<Self, Slip> {
        Ok(Self {
            tokens: tokens_of(text)?,
            next: 0,
            dialect,
            counters: Vec::new(),
            depth: 0,
            is_within_bars: false,
        })
    }

    pub fn ahead(&self, count: usize) -> &Kind {
        self.tokens.get(self.next + count).map_or(&Kind::End, |token| &token.kind)
    }

    pub fn word(&self, ahead: usize) -> Option<&str> {
        if let Kind::Word(word) = self.ahead(ahead) { Some(word) } else { None }
    }

    pub fn at(&self) -> usize {
        self.tokens[self.next.min(self.tokens.len() - 1)].at
    }

    pub fn sees(&self, signs: &str) -> Option<char> {
        match self.ahead(0) {
            Kind::Sign(sign) if signs.contains(*sign) => Some(*sign),
            _ => None,
        }
    }

    pub fn take(&mut self, signs: &str) -> Option<char> {
        self.sees(signs).inspect(|_| self.next += 1)
    }

    pub fn objective(mut self) -> Parsed {
        self.skip_heading();
        let objective = self.terms()?;
        self.finish().map(|()| objective)
    }

    /// `0 <= x <= 1` is two, and so is `x >= 0, y >= 0`.
    pub fn comparisons(mut self) -> Result<Vec<Comparison>, Slip> {
        let mut all = Vec::new();
        loop {
            let mut left = self.terms()?;
            if self.sees("<>=").is_none() {
                self.finish()?;
                return slip(self.at(), "a constraint needs <=, >= or =. Add one, as in <= 0.");
            }
            while let Some(sign) = self.take("<>=") {
                let right = self.terms()?;
                all.push(Comparison {
                    left: std::mem::replace(&mut left, right.clone()),
                    sign,
                    right,
                });
            }
            // In `x <= 1,5` the comma is a decimal one.
            if matches!((self.ahead(1), self.ahead(2)), (Kind::Number(_), Kind::End))
                || self.take(",").is_none()
            {
                return self.finish().map(|()| all);
            }
        }
    }

    fn finish(&self) -> Result<(), Slip> {
        let message = match self.ahead(0) {
            Kind::End => return Ok(()),
            Kind::Sign(')' | ']' | '}') => {
                "this bracket was never opened. Remove it, or open one before it."
            }
            Kind::Sign('<' | '>' | '=') => "a comparison is a constraint. Put it under subject-to.",
            Kind::Sign(',') => {
                "a comma only separates a function's arguments. Write decimals with a point."
            }
            _ => "this does not belong here. Remove it, or put +, -, * or / before it.",
        };
        slip(self.at(), message)
    }

    pub fn terms(&mut self) -> Parsed {
        let mut terms = vec![(false, self.factors()?)];
        while let Some(sign) = self.take("+-") {
            terms.push((sign == '-', self.factors()?));
        }
        Ok(chain(terms, Terms))
    }

    /// Whether a factor follows with no sign before it. Two numbers in a row are a slip.
    fn implies_product(&self) -> bool {
        match self.ahead(0) {
            Kind::Number(_) => matches!(self.tokens[self.next - 1].kind, Kind::Sign(_)),
            Kind::Word(word) => word != "for",
            Kind::Sign('|') => !self.is_within_bars,
            _ => self.sees("([{").is_some(),
        }
    }

    pub fn factors(&mut self) -> Parsed {
        let (mut factors, depth) = (vec![(false, self.signed()?)], self.depth);
        loop {
            match self.take("*/%") {
                Some('%') => {
                    // Each puts all before it one level deeper.
                    self.depth += 1;
                    factors =
                        vec![(false, Call(&MOD, vec![chain(factors, Factors), self.signed()?]))];
                }
                None if !self.implies_product() => break,
                sign => factors.push((sign == Some('/'), self.signed()?)),
            }
        }
        self.depth = depth;
        Ok(chain(factors, Factors))
    }

    /// Every way of nesting passes through here.
    pub fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth > MAX_DEPTH {
            return slip(
                self.at(),
                format!("the formula is nested deeper than the limit of {MAX_DEPTH} levels."),
            );
        }
        self.depth += 1;
        parse(self).inspect(|_| self.depth -= 1)
    }

    /// A minus binds less tightly than a power, and powers group from the right.
    fn signed(&mut self) -> Parsed {
        self.deeper(|parser| match parser.take("+-") {
            Some('-') => Ok(Negated(Box::new(parser.signed()?))),
            Some(_) => parser.signed(),
            None => {
                let base = parser.atom()?;
                Ok(if parser.take("^").is_some() {
                    Power(Box::new([base, parser.signed()?]))
                } else {
                    base
                })
            }
        })
    }

    /// Parses what stands between the bracket at hand and its partner.
    pub fn bracketed<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, Slip>,
    ) -> Result<T, Slip> {
        let (at, outer) = (self.at(), self.is_within_bars);
        let closer = match self.take("([{|") {
            Some('(') => ")",
            Some('[') => "]",
            Some('{') => "}",
            Some(_) => "|",
            None => return slip(at, "a bracket must open here."),
        };
        self.is_within_bars = closer == "|";
        let inside = parse(self)?;
        self.is_within_bars = outer;
        match self.take(closer) {
            Some(_) => Ok(inside),
            None if *self.ahead(0) == Kind::End => {
                slip(at, format!("this bracket is never closed. Add {closer} where it ends."))
            }
            None if self.sees(",").is_some() => {
                slip(self.at(), "a comma cannot stand here. Write decimals with a point.")
            }
            None => slip(self.at(), format!("an operator or {closer} is missing here.")),
        }
    }

    pub fn atom(&mut self) -> Parsed {
        match *self.ahead(0) {
            Kind::Number(number) => {
                self.next += 1;
                Ok(Number(number))
            }
            Kind::Word(_) => self.named(),
            Kind::Sign('(' | '[' | '{') => self.bracketed(Self::terms),
            Kind::Sign('|') => Ok(Call(&ABS, vec![self.bracketed(Self::terms)?])),
            Kind::End if self.next == 0 => {
                slip(0, "there is nothing here. Type a formula, such as x^2 + y^2.")
            }
            Kind::End => slip(
                self.at(),
                "the formula stops too soon. Add a number or a name, or remove the last sign.",
            ),
            Kind::Sign(_) => slip(
                self.at(),
                "a number or a name is missing before this sign. Add one, or remove the sign.",
            ),
        }
    }

    pub fn arguments(&mut self) -> Result<Vec<Expression>, Slip> {
        self.bracketed(|parser| {
            let mut all = vec![parser.terms()?];
            while parser.take(",").is_some() {
                all.push(parser.terms()?);
            }
            Ok(all)
        })
    }

    /// In `sin 2x cos y` the argument runs to the next function. A root covers one factor only.
    fn bare_argument(&mut self, function: &Function) -> Parsed {
        let mut factors = vec![(false, self.signed()?)];
        while !matches!(function.names[0], "sqrt" | "cbrt")
            && self.word(0).is_some()
            && self.implies_product()
        {
            self.split_word()?;
            if self.word(0).and_then(functions::find).is_some() {
                break;
            }
            factors.push((false, self.signed()?));
        }
        Ok(chain(factors, Factors))
    }

    /// The name, at `at`, has been read. It may carry a power, as in `sin^2 x`.
    pub fn call(&mut self, function: &'static Function, at: usize) -> Parsed {
        let exponent = self.take("^").map(|_| self.deeper(Self::atom)).transpose()?;
        if let Some(Negated(_)) = exponent {
            return slip(
                at,
                "this could be the inverse or the reciprocal. Write arcsin(x) or 1/sin(x), or the like.",
            );
        }
        let arguments = if self.sees("([{").is_some() {
            self.arguments()?
        } else {
            vec![self.bare_argument(function)?]
        };
        let (fits, wanted) = match function.action {
            Action::One(_) => (arguments.len() == 1, "one argument"),
            Action::Two(_) => (arguments.len() == 2, "two arguments"),
            Action::Many(_) => (arguments.len() >= 2, "two or more arguments"),
        };
        if !fits {
            return slip(
                at,
                format!("{} takes {wanted}, not {}.", function.names[0], arguments.len()),
            );
        }
        let call = Call(function, arguments);
        Ok(match exponent {
            Some(exponent) => Power(Box::new([call, exponent])),
            None => call,
        })
    }
}

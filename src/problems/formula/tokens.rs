//! Cuts text into numbers, words and signs, and evens out the ways of writing each.

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(f64),
    /// In lower case. It may yet be several names run together.
    Word(String),
    /// `<` and `>` include equality; `…` stands for two dots.
    Sign(char),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// In characters of the text as typed.
    pub at: usize,
}

/// A mistake, and where it is.
#[derive(Debug)]
pub struct Slip {
    pub at: usize,
    pub message: String,
}

pub fn slip<T>(at: usize, message: impl Into<String>) -> Result<T, Slip> {
    Err(Slip { at, message: message.into() })
}

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣʸⁱ";
const MODULES: [&str; 9] = ["np", "numpy", "math", "torch", "jnp", "sp", "sympy", "scipy", "tf"];

/// Plain lower-case characters, each with its place in `text`.
fn plain(text: &str) -> Vec<(char, usize)> {
    let typed: Vec<char> = text.chars().collect();
    let is_raised = |at: usize| typed.get(at).is_some_and(|&c| RAISED.contains(c));
    let mut all = Vec::new();
    for (at, &c) in typed.iter().enumerate() {
        let mut spelt = String::new();
        if is_raised(at) && !is_raised(at.wrapping_sub(1)) {
            spelt += "^(";
        }
        for c in [c].into_iter().nfkc() {
            match c {
                '−' | '–' | '—' | '‐' => spelt += "-",
                '×' | '·' | '⋅' | '∙' | '∗' => spelt += "*",
                '÷' | '∕' | '⁄' => spelt += "/",
                '≤' | '⩽' => spelt += "<",
                '≥' | '⩾' => spelt += ">",
                '∣' => spelt += "|",
                'π' => spelt += " pi ",
                '√' => spelt += " sqrt ",
                '∛' => spelt += " cbrt ",
                '∑' | 'Σ' => spelt += " sum ",
                '∏' | 'Π' => spelt += " prod ",
                '\\' | '$' | '\u{200b}' | '\u{feff}' | '\u{2061}' | '\u{2062}' => spelt += " ",
                _ => spelt.extend(c.to_lowercase()),
            }
        }
        if spelt.contains('/') && spelt.len() > 1 {
            spelt = format!("({spelt})");
        }
        if is_raised(at) && !is_raised(at + 1) {
            spelt += ")";
        }
        all.extend(spelt.chars().map(|c| (c, at)));
    }
    all
}

fn length_of_number(char_at: impl Fn(usize) -> char) -> usize {
    let digits_from =
        |from: usize| (from..).find(|&k| !char_at(k).is_ascii_digit()).unwrap_or(from);
    let mut end = digits_from(0);
    if char_at(end) == '.' && char_at(end + 1) != '.' {
        end = digits_from(end + 1);
    }
    let exponent = end + 1 + usize::from(matches!(char_at(end + 1), '+' | '-'));
    if char_at(end) == 'e' && char_at(exponent).is_ascii_digit() {
        digits_from(exponent)
    } else {
        end
    }
}

pub fn tokens_of(text: &str) -> Result<Vec<Token>, Slip> {
    let (chars, mut tokens, mut next) = (plain(text), Vec::new(), 0);
    while let Some(&(c, at)) = chars.get(next) {
        let char_at = |ahead: usize| chars.get(next + ahead).map_or(' ', |pair| pair.0);
        let spelling = |length: usize| (0..length).map(char_at).collect::<String>();
        let (kind, length) = match (c, char_at(1)) {
            _ if c.is_whitespace() => (None, 1),
            ('0'..='9', _) | ('.', '0'..='9') => {
                let length = length_of_number(char_at);
                match spelling(length).parse::<f64>() {
                    Ok(number) if number.is_finite() => (Some(Kind::Number(number)), length),
                    _ => return slip(at, "this number is too large."),
                }
            }
            _ if c.is_alphabetic() => {
                let length = (1..).find(|&k| !char_at(k).is_alphanumeric()).unwrap_or(1);
                match spelling(length).as_str() {
                    word if MODULES.contains(&word) && char_at(length) == '.' => (None, length + 1),
                    "left" | "right" => (None, length),
                    "cdot" | "times" => (Some(Kind::Sign('*')), length),
                    "le" | "leq" => (Some(Kind::Sign('<')), length),
                    "ge" | "geq" => (Some(Kind::Sign('>')), length),
                    word => (Some(Kind::Word(word.to_owned())), length),
                }
            }
            ('*', '*') => (Some(Kind::Sign('^')), 2),
            ('.', '*' | '/' | '^') | ('=', '<' | '>') => (Some(Kind::Sign(char_at(1))), 2),
            ('.', '.') => (Some(Kind::Sign('…')), 2 + usize::from(char_at(2) == '.')),
            ('<' | '>' | '=', '=') => (Some(Kind::Sign(c)), 2),
            _ if "+-*/^%()[]{}|,;:_=<>@".contains(c) => (Some(Kind::Sign(c)), 1),
            _ => return slip(at, "this sign has no meaning in a formula. Remove it."),
        };
        tokens.extend(kind.map(|kind| Token { kind, at }));
        next += length;
    }
    tokens.pop_if(|last| last.kind == Kind::Sign(';'));
    tokens.push(Token { kind: Kind::End, at: text.chars().count() });
    Ok(tokens)
}

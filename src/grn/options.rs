//! How a network is to be inferred, as flags or a link give it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::examples::Example;
use super::reading::ReadOptions;
use crate::search::{
    InputError, MAX_EVALUATIONS, MAX_SEED, SettingValue, check_range, parse_number, parse_whole,
    unknown_name,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Paper,
    Robust,
}

/// How the paper's method makes one model of a gene's runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combine {
    Best,
    Mean,
    Median,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub method: Method,
    pub algorithm: String,
    pub settings: BTreeMap<String, SettingValue>,
    /// For each gene and run.
    pub evaluations: Option<u64>,
    pub seed: u64,
    pub runs: usize,
    pub combine: Combine,
    pub polish: bool,
    /// The least score of a selected edge.
    pub threshold: Option<f64>,
    pub reading: ReadOptions,
    pub example: Example,
}

impl Options {
    /// The method is `robust` unless the data is an example's. A name that is none of these is one of the algorithm's settings.
    pub fn from_parameters<'a>(
        parameters: impl IntoIterator<Item = (&'a str, &'a str)>,
        has_files: bool,
    ) -> Result<Self, InputError> {
        let mut options = Self {
            method: if has_files { Method::Robust } else { Method::Paper },
            algorithm: "eswsa".to_owned(),
            settings: BTreeMap::new(),
            evaluations: None,
            seed: 1,
            runs: 10,
            combine: Combine::Best,
            polish: false,
            threshold: None,
            reading: ReadOptions::default(),
            example: Example::default(),
        };
        for (name, text) in parameters {
            let one_of = |words: &[&str]| {
                words.iter().position(|word| *word == text).ok_or_else(|| {
                    unknown_name(name, &format!("{name} called"), text, words.iter().copied())
                })
            };
            match name {
                "method" => {
                    options.method = [Method::Paper, Method::Robust][one_of(&["paper", "robust"])?]
                }
                "algorithm" => options.algorithm = text.to_owned(),
                "evaluations" => {
                    options.evaluations =
                        Some(check_range(name, parse_whole(name, text)?, 1, MAX_EVALUATIONS)?)
                }
                "seed" => {
                    options.seed = check_range(name, parse_whole(name, text)?, 0, MAX_SEED - 100)?
                }
                "runs" => {
                    options.runs = check_range(name, parse_whole(name, text)?, 1, 100)? as usize
                }
                "combine" => {
                    options.combine = [Combine::Best, Combine::Mean, Combine::Median]
                        [one_of(&["best", "mean", "median"])?]
                }
                "polish" => options.polish = one_of(&["false", "true"])? == 1,
                "threshold" => {
                    options.threshold =
                        Some(check_range(name, parse_number(name, text)?, 0.0, 1e9)?)
                }
                _ if options.reading.read(name, text)? || options.example.read(name, text)? => {}
                _ => drop(
                    options.settings.insert(name.to_owned(), SettingValue::Text(text.to_owned())),
                ),
            }
        }
        Ok(options)
    }

    /// The robust method resamples within one run.
    pub fn runs_of_each_gene(&self) -> usize {
        if self.method == Method::Paper { self.runs } else { 1 }
    }
}

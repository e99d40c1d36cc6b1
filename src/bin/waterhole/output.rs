//! Printing without a panic, and the ways in which a command fails.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;
use waterhole::search::InputError;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error("{0}")]
    System(String),
    /// The other end of a pipe has all that it wanted, as `head` does.
    #[error("standard output was closed")]
    ReaderLeft,
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub fn print(line: impl Display) -> Outcome {
    writeln!(io::stdout(), "{line}").map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ReaderLeft,
        _ => Failure::System(format!("Could not write the output: {error}.")),
    })
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print(serde_json::to_string(value).map_err(|error| Failure::System(error.to_string()))?)
}

/// A remark on standard error. If even that is closed, there is nobody left to tell.
pub fn tell(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

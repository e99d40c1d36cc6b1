//! Runs as users specify them.

pub mod reference;
mod run_spec;

pub use run_spec::RunSpec;

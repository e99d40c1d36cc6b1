//! One test program, so that the library is linked once.

mod allocation;
mod any_input;
mod cec_problems;
mod classic_problems;
mod command_line;
mod constrained_problems;
mod every_algorithm;
mod fingerprints;
mod formulas;
mod grn_files;
mod grn_paper;
mod grn_public_data;
mod grn_robust;
mod hands_on;
mod limits;
mod papers;
mod published_results;
mod reference_pages;
mod reference_values;
mod released;
mod replay;
mod reported_moves;
mod statistics;
mod studies;
mod support;

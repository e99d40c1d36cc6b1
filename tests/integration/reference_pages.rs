//! The reference pages are made from the catalogues. `UPDATE_DOCS=1 cargo test reference_pages` rewrites them.

use std::{env, fs};

use waterhole::study::reference;
use waterhole::{algorithms, problems};

use crate::support::project_path;

fn assert_current(name: &str, title: &str, entries: Vec<String>) {
    let notice =
        "<!-- Made from the catalogue. To rewrite: UPDATE_DOCS=1 cargo test reference_pages -->";
    let (path, page) =
        (project_path(name), format!("# {title}\n\n{notice}\n\n{}", entries.join("\n")));
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == page, "{name} is stale. {notice}");
}

#[test]
fn the_reference_pages_are_current() {
    assert_current(
        "docs/algorithms.md",
        "Algorithms",
        algorithms::catalogue().map(reference::algorithm).collect(),
    );
    assert_current(
        "docs/problems.md",
        "Problems",
        problems::catalogue().map(|info| reference::problem(info).unwrap()).collect(),
    );
}

//! The data files that the page has downloaded, so that the WebAssembly module need carry none.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

static FILES: Mutex<BTreeMap<String, Vec<u8>>> = Mutex::new(BTreeMap::new());

/// Hands over the contents of `data/cec/<name>.bin`, in place of any given before.
pub fn provide_data(name: &str, bytes: Vec<u8>) {
    FILES.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned(), bytes);
}

pub fn contents(name: &str) -> Option<Vec<u8>> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner).get(name).cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_download_replaces_the_first() {
        assert_eq!(contents("file"), None);
        provide_data("file", vec![1]);
        provide_data("file", vec![1, 2]);
        assert_eq!(contents("file"), Some(vec![1, 2]));
    }
}

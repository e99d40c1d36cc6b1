//! What the page builds its forms from.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::{algorithms, problems, search};

#[wasm_bindgen(js_name = algorithms, unchecked_return_type = "AlgorithmInfo[]")]
pub fn list_algorithms() -> JsValue {
    to_js(&algorithms::catalogue().collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = problems, unchecked_return_type = "ProblemInfo[]")]
pub fn list_problems() -> JsValue {
    to_js(&problems::catalogue().collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> f64 {
    search::fresh_seed().unwrap_or(js_sys::Date::now() as u64) as f64
}

#[wasm_bindgen(js_name = forReading)]
pub fn for_reading(value: f64, digits: usize) -> String {
    crate::math::for_reading(value, digits)
}

//! A problem for the map to sample.

use wasm_bindgen::prelude::*;

use super::from_js;
use crate::problems::{ProblemSpec, Slice};
use crate::search::Problem;

#[wasm_bindgen]
pub struct Terrain(Problem);

#[wasm_bindgen]
impl Terrain {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "ProblemSpec")] spec: JsValue,
    ) -> Result<Terrain, JsValue> {
        Ok(Self(from_js::<ProblemSpec>(spec)?.build()?))
    }

    /// A plane of values, then one for each constraint, top row first.
    pub fn sample(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Slice")] slice: JsValue,
    ) -> Result<Vec<f64>, JsValue> {
        Ok(from_js::<Slice>(slice)?.sample(&self.0))
    }
}

//! The `limiar` JavaScript package: a thin skin over the core and the catalogue. Its types are in `js/types.d.ts`.

mod analysis;
mod arguments;
mod bifurcations;
mod catalog;
mod derive;
mod errors;
mod fit;
mod fit_options;
mod model;
mod results;
mod runs;
mod sbml;
mod stochastic;
mod table;
mod table_errors;
mod table_options;
mod uncertainty;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../js/types.d.ts");

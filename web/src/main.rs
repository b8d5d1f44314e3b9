//! The Limiar app. Data flows one way: the address holds a scenario, results are derived from it, and plots from them.

mod app;
mod dom;
mod editor;
mod lazy;
mod pages;
mod state;
mod upload;
mod widgets;
mod workbench;

fn main() {
    limiar_core::locale::lend_decimal_reader(|digits| wasm_bindgen::JsValue::from(digits).unchecked_into_f64());
    leptos::mount::mount_to_body(app::App);
}

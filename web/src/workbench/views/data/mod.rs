//! The reader's own data: the Data tab, and the points on the Curves tab. Only this file is on the first screen.

mod comparison;
mod fit;
mod free;
mod intake;
mod link;
mod matching;
mod observation;
mod outcome;
mod overlay;
mod plots;
mod preview;
mod questions;
mod settings;
mod store;
mod stretch;
mod study;
mod tab;
mod table;
mod workbook;

use std::sync::atomic::{AtomicBool, Ordering};

use leptos::prelude::*;
use limiar_data::Observed;
use limiar_scenario::keys;
pub use link::table_choice;
pub use outcome::fitted_intervals;
pub use tab::data_tab;

use crate::lazy::lazy;
use crate::workbench::Bench;

/// The value starts with its own version.
const STORAGE_KEY: &str = "limiar.1.data";

/// Whether data have been loaded in this visit, stored or not.
static WAS_LOADED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy)]
struct Overlay(RwSignal<Vec<Observed>>);

fn stored() -> Option<String> {
    crate::dom::stored(STORAGE_KEY)
}

/// The points to lay over the time series, and the line under it that fetches them. With no data, nothing is loaded.
pub fn overlay() -> (RwSignal<Vec<Observed>>, Option<AnyView>) {
    let observed = RwSignal::default();
    provide_context(Overlay(observed));
    let has_data = WAS_LOADED.load(Ordering::Relaxed)
        || stored().is_some()
        || Bench::get().scenario.read_untracked().get(keys::DATA).is_some();
    (observed, has_data.then(|| lazy!(later, overlay::caption)))
}

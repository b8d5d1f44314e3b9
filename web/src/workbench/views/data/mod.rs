//! The reader's own data: the Data tab, and the points on the Curves tab. Only this file is on the first screen.

mod fit;
mod free;
mod intake;
mod overlay;
mod plots;
mod preview;
mod store;
mod tab;
mod table;

use std::sync::atomic::{AtomicBool, Ordering};

use leptos::prelude::*;
use limiar_data::Observed;
pub use tab::data_tab;

use crate::lazy::lazy;

/// The number is the version of what is stored.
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
    let has_data = WAS_LOADED.load(Ordering::Relaxed) || stored().is_some();
    (observed, has_data.then(|| lazy!(later, overlay::caption)))
}

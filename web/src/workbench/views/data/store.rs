//! The one data set in use. It lives outside any bench, so that it outlasts a change of tab or of the model's text, and
//! in the browser's storage, so that it outlasts a reload.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use leptos::prelude::*;
use limiar_data::{Setup, Source};
use limiar_scenario::{Origin, keys};

use super::{STORAGE_KEY, WAS_LOADED, stored};
use crate::state::language;
use crate::workbench::Bench;

limiar_core::phrases! {
    PASTED: "Pasted table", "Tabela colada";
    SIMULATED: "Simulated example", "Exemplo simulado";
}

pub static DATA: LazyLock<ArcRwSignal<Option<Setup>>> = LazyLock::new(|| ArcRwSignal::new(kept()));
pub static IS_UNSAVED: LazyLock<ArcRwSignal<bool>> = LazyLock::new(ArcRwSignal::default);
/// Whether the table in use is a link's, and the reader's own waits in storage.
static IS_GUEST: AtomicBool = AtomicBool::new(false);

fn kept() -> Option<Setup> {
    Setup::from_stored(&stored()?)
}

pub fn is_guest() -> bool {
    IS_GUEST.load(Ordering::Relaxed)
}

fn put(data: Option<Setup>) {
    WAS_LOADED.store(data.is_some(), Ordering::Relaxed);
    IS_UNSAVED.set(!is_guest() && !save(data.as_ref()));
    DATA.set(data);
}

fn save(data: Option<&Setup>) -> bool {
    let Some(storage) = crate::dom::storage() else { return false };
    let is_saved = data.and_then(Setup::to_stored).is_some_and(|stored| storage.set_item(STORAGE_KEY, &stored).is_ok());
    match is_saved {
        true => crate::dom::ask_to_keep_storage(),
        // Or a reload would bring back an older table.
        false => _ = storage.remove_item(STORAGE_KEY),
    }
    is_saved
}

/// With `None`, a link's table gives way to the reader's own, and any other is forgotten.
pub fn replace(bench: Bench, data: Option<Setup>) {
    bench.set(keys::DATA, None);
    let was_guest = IS_GUEST.swap(false, Ordering::Relaxed);
    put(data.or_else(|| kept().filter(|_| was_guest)));
}

/// A link's table opens as it was sent, and never overwrites another that is stored.
pub fn receive(linked: Setup) {
    IS_GUEST.store(kept().is_some_and(|own| own.set.file != linked.set.file), Ordering::Relaxed);
    put(Some(linked));
}

pub fn change(edit: &dyn Fn(&mut Setup)) {
    let mut data = DATA.get_untracked();
    data.iter_mut().for_each(edit);
    if data != *DATA.read_untracked() {
        put(data);
    }
}

pub fn name() -> String {
    match DATA.read().as_ref().map(|data| &data.set.source) {
        Some(Source::File(name)) => name.clone(),
        Some(Source::Simulated) => SIMULATED.get(language()).to_owned(),
        _ => PASTED.get(language()).to_owned(),
    }
}

/// `None` for a typed model, which may be an edit of any other.
pub fn home(bench: Bench) -> Option<String> {
    let scenario = bench.scenario.read_untracked();
    matches!(scenario.origin(), Origin::Model(_) | Origin::Figure(_)).then(|| scenario.origin().fragment())
}

/// Data that were loaded for one built-in model do not turn up uninvited on another.
pub fn is_at_home(bench: Bench) -> bool {
    let home = home(bench);
    DATA.read_untracked().as_ref().is_some_and(|data| home.is_none() || data.set.home == home)
}

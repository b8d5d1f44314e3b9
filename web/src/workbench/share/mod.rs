//! Giving the open scenario to others: as a link, a QR code, a frame in a course page, or files.

mod dialog;
mod embed;

use leptos::prelude::*;
use limiar_scenario::{Scenario, keys};

pub use embed::EmbedFoot;

use crate::lazy::lazy;
use crate::widgets::{Dialog, Icon, IconButton};

limiar_core::phrases! {
    SHARE: "Share and export", "Compartilhar e exportar";
}

/// The whole address, from the scenario itself: the address bar may lag behind it.
pub fn link_to(scenario: &Scenario, is_embedded: bool) -> String {
    let (page, mut scenario) = (window().location().href().unwrap_or_default(), scenario.clone());
    scenario.set(keys::EMBED, is_embedded.then_some(true));
    scenario.set(keys::DRAFT, None);
    scenario.set(keys::WRITE, None);
    page.split('#').next().unwrap_or_default().to_owned() + &scenario.fragment()
}

#[component]
pub fn ShareButton() -> impl IntoView {
    let open = RwSignal::new(false);
    view! {
        <IconButton icon=Icon::SHARE label=SHARE action=move || open.set(true) attr:aria-haspopup="dialog" />
        <Dialog title=SHARE name="share" open>{lazy!(later, dialog::share_dialog)}</Dialog>
    }
}

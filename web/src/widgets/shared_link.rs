//! A link to give to others: its text, its QR code, and a warning if it can work only on this computer.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use super::{CopyField, qr_code};
use crate::state::say;

const OWN_COMPUTER: [&str; 3] = ["localhost", "127.0.0.1", "[::1]"];

limiar_core::phrases! {
    LINK: "Link", "Link";
    LOCAL: "This copy of Limiar runs on your own computer, so the link works only there.",
        "Esta cópia do Limiar roda no seu próprio computador, e o link só funciona nele.";
}

pub fn local_warning() -> Option<AnyView> {
    let is_local = OWN_COMPUTER.contains(&window().location().hostname().unwrap_or_default().as_str());
    is_local.then(|| view! { <p class="notice">{say(LOCAL)}</p> }.into_any())
}

/// `about` says what the link opens.
pub fn shared_link(link: &str, about: Phrase) -> AnyView {
    view! {
        <div class="share-link">
            <div><CopyField label=LINK text=link.to_owned() rows=3 /><p class="caption">{say(about)}</p>{local_warning()}</div>
            {qr_code(link)}
        </div>
    }
    .into_any()
}

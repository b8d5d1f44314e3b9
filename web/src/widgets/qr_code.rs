//! A link as a QR code that fills the width it is given, or the reason why there is none.

use leptos::prelude::*;
use limiar_views::qr_svg;

use crate::state::{language, say};

limiar_core::phrases! {
    QR_CODE: "QR code of the link", "Código QR do link";
}

pub fn qr_code(link: &str) -> AnyView {
    match qr_svg(link) {
        Ok(svg) => view! { <div class="qr-code" role="img" aria-label=say(QR_CODE) inner_html=svg /> }.into_any(),
        Err(error) => view! { <p class="notice">{move || error.message(language())}</p> }.into_any(),
    }
}

//! What stands in for the top bar when the workbench is a frame in another page.

use leptos::prelude::*;

use super::link_to;
use crate::dom::find;
use crate::state::say;
use crate::workbench::Bench;

limiar_core::phrases! {
    OPEN: "Open in Limiar", "Abrir no Limiar";
}

#[component]
pub fn EmbedFoot() -> impl IntoView {
    let bench = Bench::get();
    // Every link opens a tab of its own: followed within the frame, it would enter the host page's history.
    if let (Ok(base), Some(head)) = (document().create_element("base"), document().head()) {
        _ = base.set_attribute("target", "_blank");
        _ = head.append_child(&base);
        on_cleanup(|| _ = find("base[target]").map(|base| base.remove()));
    }
    view! {
        <footer class="embed-foot">
            <h1>{move || bench.title()}</h1>
            <a href=move || link_to(&bench.scenario.read(), false) rel="noopener">{say(OPEN)}</a>
        </footer>
    }
}

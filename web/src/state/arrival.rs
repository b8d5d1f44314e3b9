//! What a browser does by itself between pages, and must be told to do within one: a new page starts at its top with
//! the focus on its heading, and Back returns to the place and the link that the reader left from.

use std::collections::BTreeMap;

use leptos::ev;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_scenario::{Address, Origin};
use wasm_bindgen::JsCast;
use web_sys::{Element, ScrollRestoration};

use super::{Router, Scope, memo};
use crate::dom::{find, focus};

/// How many frames a page that is still loading is waited for.
const PATIENCE: u32 = 300;

#[derive(Clone, Default)]
struct Place {
    scroll: f64,
    /// Where the link that was followed leads.
    link: Option<String>,
}

pub fn manage_arrivals(router: Router) {
    _ = window().history().map(|history| history.set_scroll_restoration(ScrollRestoration::Manual));
    let page = memo(move |_| match &*router.address().read() {
        Address::Bench(scenario) if scenario.shows_answer_sheet() => "sheet".to_owned(),
        // Typing a model changes its address, but is no journey.
        Address::Bench(scenario) if matches!(scenario.origin(), Origin::Own(_)) => "own".to_owned(),
        Address::Bench(scenario) => scenario.origin().fragment(),
        // The manual scrolls to its own headings.
        address if address.help().is_some() => "help".to_owned(),
        Address::Lost(_) => String::new(),
        other => other.fragment(),
    });
    let (places, is_by_link) = (StoredValue::new(BTreeMap::<String, Place>::new()), StoredValue::new(false));
    let note = move |link: Option<String>| {
        let mut places = places.write_value();
        let place = places.entry(page.get_untracked()).or_default();
        *place = Place { scroll: window().scroll_y().unwrap_or_default(), link: link.or(place.link.take()) };
    };
    _ = use_event_listener(window(), ev::scroll, move |_| note(None));
    _ = use_event_listener(window(), ev::click, move |event| {
        let link = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok()?.closest("a").ok()??.get_attribute("href"));
        is_by_link.set_value(link.is_some());
        note(link);
    });
    Effect::new(move |last: Option<()>| {
        let (page, by_link) = (page.get(), std::mem::take(&mut *is_by_link.write_value()));
        let place = places.write_value().remove(&page).filter(|_| !by_link).unwrap_or_default();
        if last.is_some() {
            arrive(Scope::current(), place, PATIENCE);
        }
    });
}

/// The scope ends with the next journey, so a page that was left while loading does not scroll its successor.
fn arrive(scope: Scope, place: Place, patience: u32) {
    scope.next_frame(move || match find("h1") {
        Some(heading) => settle(heading, place),
        None if patience > 0 => arrive(scope, place, patience - 1),
        None => {}
    });
}

fn settle(heading: Element, place: Place) {
    if find("main.help").is_some() {
        return;
    }
    window().scroll_to_with_x_and_y(0.0, place.scroll);
    // A control that outlived the change, or that the new page chose, keeps the focus.
    if find("body :focus").is_none() {
        focus(&place.link.and_then(|link| find(&format!("main a[href=\"{link}\"]"))).unwrap_or(heading), false);
    }
}

//! Views whose code is downloaded only when they are first shown, so that the first plot need not wait for it.
//!
//! `lazy!(part, entry)` names a part of the WebAssembly module and a `fn() -> AnyView`. Whatever only such entries
//! reach is moved into their part by `scripts/site/split.js`. Each set of parts that share code costs one more file, so
//! there are few: `analysis` for what follows the first plot at once, `later` for what waits for a click, `documents`
//! for lessons that are being written, answer sheets and figures, and `editor`, `shelf`, `sbml` and `compiler` for
//! what their names say.

use std::cell::RefCell;
use std::pin::Pin;
use std::sync::OnceLock;

use js_sys::Promise;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use wasm_split_helpers::SplitLoaderError;

use crate::dom::{fetch_text, find};
use crate::state::{Analyst, Scope, say};

limiar_core::phrases! {
    LOADING: "Loading…", "Carregando…";
    FAILED: "This part of Limiar could not be downloaded. Check the connection, or reload the page.",
        "Não foi possível baixar esta parte do Limiar. Verifique a conexão ou recarregue a página.";
    RETRY: "Try again", "Tentar de novo";
}

pub type Entry = fn() -> AnyView;
pub type Loading = Pin<Box<dyn Future<Output = Result<Entry, SplitLoaderError>>>>;

pub struct Lazy {
    pub load: fn() -> Loading,
    pub entry: OnceLock<Entry>,
}

macro_rules! lazy {
    ($part:ident, $entry:expr) => {{
        #[wasm_split_helpers::wasm_split($part, fallible)]
        fn load() -> Result<$crate::lazy::Entry, wasm_split_helpers::SplitLoaderError> {
            Ok($entry)
        }
        static LAZY: $crate::lazy::Lazy =
            $crate::lazy::Lazy { load: || Box::pin(load()), entry: std::sync::OnceLock::new() };
        LAZY.view()
    }};
}

pub(crate) use lazy;

#[wasm_split_helpers::wasm_split(later, fallible)]
fn later_part() -> Result<(), SplitLoaderError> {
    Ok(())
}

/// Downloads the rest of the app ahead of the first click that needs it. If that fails, the click tries again.
pub fn prefetch() {
    Scope::APP.when(later_part(), drop);
}

/// Whether the analysis has arrived, once the first plot has had its turn.
pub async fn analysis() -> bool {
    first_frames().await;
    Analyst::load().await.is_ok()
}

/// Waits until the page's first plot has had its turn, so that no part shares the network with what that needs.
async fn first_frames() {
    static ARE_OVER: OnceLock<()> = OnceLock::new();
    for _ in 0..2 {
        if ARE_OVER.get().is_none() && !document().hidden() {
            let next_frame = Promise::new(&mut |resolve, _| _ = window().request_animation_frame(&resolve));
            _ = JsFuture::from(next_frame).await;
        }
    }
    ARE_OVER.get_or_init(|| ());
}

thread_local! {
    /// The request for the styles that the first plot does not need, until it fails.
    static STYLES: RefCell<Option<Promise>> = const { RefCell::new(None) };
}

/// `scripts/site/minify.js` leaves an empty element for each of them, so that they keep their places in the cascade.
fn request_styles() -> Promise {
    let request = || future_to_promise(async { Ok(fetch_text("later.css").await.into()) });
    STYLES.with_borrow_mut(|styles| styles.get_or_insert_with(request).clone())
}

fn apply_styles(answer: Option<JsValue>) -> Option<()> {
    let Some(text) = answer.and_then(|answer| answer.as_string()) else {
        STYLES.take();
        return None;
    };
    for sheet in text.lines() {
        find("style[data-later]:empty").inspect(|element| element.set_text_content(Some(sheet)));
    }
    Some(())
}

impl Lazy {
    async fn download(&self) -> Option<Entry> {
        first_frames().await;
        // Started apart, so that the two downloads overlap.
        Scope::APP.when(Analyst::load(), drop);
        let styles = JsFuture::from(request_styles());
        let entry = (self.load)().await.ok()?;
        apply_styles(styles.await.ok())?;
        Analyst::load().await.ok()?;
        Some(*self.entry.get_or_init(|| entry))
    }

    pub fn view(&'static self) -> AnyView {
        if let Some(entry) = self.entry.get() {
            return entry();
        }
        let outcome = RwSignal::new(None::<Option<Entry>>);
        let scope = Scope::current();
        let load = move || {
            outcome.set(None);
            scope.when(self.download(), move |entry| outcome.set(Some(entry)));
        };
        load();
        (move || match outcome.get() {
            Some(Some(entry)) => untrack(entry),
            Some(None) => view! {
                <div class="notice" role="alert">
                    {say(FAILED)} <button type="button" class="button" on:click=move |_| load()>{say(RETRY)}</button>
                </div>
            }
            .into_any(),
            None => view! { <p class="loading caption">{say(LOADING)}</p> }.into_any(),
        })
        .into_any()
    }
}

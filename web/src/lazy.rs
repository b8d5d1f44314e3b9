//! Views whose code is downloaded only when they are first shown, so that the first plot need not wait for it.
//!
//! `lazy!(part, entry)` names a part of the WebAssembly module and a `fn() -> AnyView`. Whatever only such entries
//! reach is moved into their part by `scripts/site/split.js`.

use std::pin::Pin;
use std::sync::OnceLock;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_split_helpers::SplitLoaderError;

use crate::state::say;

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

impl Lazy {
    pub fn view(&'static self) -> AnyView {
        if let Some(entry) = self.entry.get() {
            return entry();
        }
        let outcome = RwSignal::new(None::<Option<Entry>>);
        let load = move || {
            outcome.set(None);
            spawn_local(async move {
                let entry = (self.load)().await.ok();
                outcome.try_set(Some(entry.map(|entry| *self.entry.get_or_init(|| entry))));
            });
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

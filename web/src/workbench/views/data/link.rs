//! A table that travels in a link.

use std::sync::Mutex;

use leptos::prelude::*;
use limiar_data::{MOST_STORED_BYTES, Repeats, Setup};
use limiar_scenario::{keys, packed};

use super::store::{self, DATA};
use crate::state::say;
use crate::workbench::Bench;

/// Mail and chat programs cut links that are much longer.
const MOST_CHARACTERS: usize = 8000;

limiar_core::phrases! {
    INCLUDE: "Include the table, with all its rows and columns", "Incluir a tabela, com todas as linhas e colunas";
    TOO_LARGE: "The table is too large for a link: hand out its file.", "A tabela é grande demais para um link: distribua o arquivo.";
    PERSONAL: "A list of cases may identify people, so the link leaves it out. Export the counts from their plot, and share those.",
        "Uma lista de casos pode identificar pessoas; por isso, não vai no link. Exporte as contagens pelo gráfico e compartilhe só elas.";
    DAMAGED: "The table in this link cannot be opened: the link was cut short, or is from a newer Limiar.",
        "Não é possível abrir a tabela deste link: ele está incompleto ou é de uma versão mais nova do Limiar.";
}

/// So that a look at another tab does not undo what the reader has changed since.
static LAST_RECEIVED: Mutex<Option<String>> = Mutex::new(None);

/// Takes up the address's table, now and whenever it changes. The view says so if that is damaged.
pub fn follow(bench: Bench) -> AnyView {
    let setting = bench.setting(keys::DATA);
    let is_damaged = RwSignal::new(false);
    let receive = move |text: Option<String>| {
        is_damaged.set(false);
        let Ok(mut last) = LAST_RECEIVED.lock() else { return };
        if *last == text {
            return;
        }
        let Some(text) = text else { return *last = None };
        match packed::unpack(&text, 2 * MOST_STORED_BYTES).ok().and_then(|bytes| Setup::from_bytes(&bytes)) {
            Some(mut setup) => {
                setup.set.home = store::home(bench);
                *last = Some(text);
                store::receive(setup);
            }
            None => is_damaged.set(true),
        }
    };
    receive(setting.get_untracked());
    Effect::new(move || {
        let text = setting.get();
        untrack(|| receive(text));
    });
    (move || is_damaged.get().then(|| view! { <p class="notice" role="alert">{say(DAMAGED)}</p> })).into_any()
}

/// For the share dialog: the packed table while the reader wants it in the link, and the box that says so.
pub fn table_choice(bench: Bench) -> (Signal<Option<String>>, AnyView) {
    let damage = follow(bench);
    let is_wanted = RwSignal::new(bench.scenario.read_untracked().get(keys::DATA).is_some());
    if !store::is_at_home(bench) {
        return (None.into(), damage);
    }
    if DATA.read_untracked().as_ref().is_some_and(|data| matches!(data.selection.repeats, Some(Repeats::Count(_)))) {
        return (None.into(), view! { <p class="caption">{say(PERSONAL)}</p> }.into_any());
    }
    let bytes = DATA.read_untracked().as_ref().and_then(Setup::to_bytes);
    let Some(text) = bytes.map(|bytes| packed::pack(&bytes)).filter(|text| text.len() <= MOST_CHARACTERS) else {
        return (None.into(), view! { <p class="caption">{say(TOO_LARGE)}</p> }.into_any());
    };
    let choice = view! {
        <label class="inline-choice">
            <input type="checkbox" name=".data" prop:checked=is_wanted on:change=move |event| is_wanted.set(event_target_checked(&event)) />
            {say(INCLUDE)}
        </label>
    };
    (Signal::derive(move || is_wanted.get().then(|| text.clone())), choice.into_any())
}

//! CSV files, and the choice of their separator and decimal mark.

use std::sync::LazyLock;

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_plots::Table;
use limiar_views::export::{CsvFormat, file_name};

use crate::state::{language, say};
use crate::widgets::download;

limiar_core::phrases! {
    SEPARATOR: "Separator", "Delimitador";
    DECIMAL_MARK: "Decimal mark", "Separador decimal";
    COMMA: "comma", "vírgula";
    SEMICOLON: "semicolon", "ponto e vírgula";
    TAB: "tab", "tabulação";
    POINT: "point", "ponto";
}

/// Until the reader chooses, the format follows the language.
static CHOSEN: LazyLock<ArcRwSignal<Option<CsvFormat>>> = LazyLock::new(ArcRwSignal::default);

fn format() -> CsvFormat {
    CHOSEN.get().unwrap_or_else(|| CsvFormat::of(language()))
}

pub fn download_csv(title: &str, table: &Table) {
    download(&file_name(title, "csv"), "text/csv;charset=utf-8", &untrack(format).write(table));
}

pub fn csv_format_choice() -> AnyView {
    let separator = choice(SEPARATOR, &[(',', COMMA), (';', SEMICOLON), ('\t', TAB)], |format| &mut format.separator);
    let decimal_mark = choice(DECIMAL_MARK, &[('.', POINT), (',', COMMA)], |format| &mut format.decimal_mark);
    (separator, decimal_mark).into_any()
}

fn choice(label: Phrase, options: &[(char, Phrase)], part: fn(&mut CsvFormat) -> &mut char) -> AnyView {
    let choose = move |event| {
        let mut format = untrack(format);
        if let Some(chosen) = event_target_value(&event).chars().next() {
            *part(&mut format) = chosen;
            CHOSEN.set(Some(format));
        }
    };
    let option = |&(sign, name): &(char, Phrase)| {
        view! { <option value=sign.to_string() prop:selected=move || *part(&mut format()) == sign>{say(name)}</option> }
    };
    view! {
        <label class="inline-choice">
            {say(label)} <select on:change=choose>{options.iter().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}

//! What the share button opens.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_scenario::keys;
use limiar_views::export::{iframe, results_table, values_table};

use super::link_to;
use crate::state::{language, say};
use crate::widgets::{CopyField, LINK, local_warning, qr_code};
use crate::workbench::Bench;
use crate::workbench::export::{LATEX, csv_format_choice, download_csv, figure_buttons, latex_field};
use crate::workbench::views::table_choice;

limiar_core::phrases! {
    RESTORES: "It opens this model with these values, in this view.", "O link abre este modelo com estes valores, nesta aba.";
    EMBED: "Embed in a course page", "Incorporar à página de um curso";
    SNIPPET: "HTML to paste into the page", "HTML para colar na página";
    SPREADSHEET: "Results for a spreadsheet", "Resultados para planilha";
    RESULTS_CSV: "Every series (CSV)", "Todas as séries (CSV)";
    VALUES_CSV: "Values (CSV)", "Valores (CSV)";
    SCRIPT: "The model as a script, with these values", "O modelo como script, com estes valores";
    RESULTS: "results", "resultados";
    VALUES: "values", "valores";
    PRINT: "Print or save as PDF", "Imprimir ou salvar como PDF";
}

pub fn share_dialog() -> AnyView {
    let bench = Bench::get();
    let (scenario, title) = (bench.scenario.get(), StoredValue::new(bench.title()));
    let (table, table_choice) = untrack(|| table_choice(bench));
    let scenario = StoredValue::new(scenario);
    let link = move |is_embedded: bool| {
        let mut shared = scenario.get_value();
        shared.set(keys::DATA, table.get());
        link_to(&shared, is_embedded)
    };
    let snippet = move || iframe(&link(true), &format!("{} · Limiar", title.read_value()));

    let named = move |what: Phrase| format!("{} {}", title.read_value(), what.get(language()));
    let results = move || {
        let (whole, at_steps) = ([0.0, bench.until()], bench.options.get().step.is_some());
        let table = results_table(&bench.solution.read(), &bench.model().series(), whole, at_steps, language());
        download_csv(&named(RESULTS), &table);
    };
    let values = move || download_csv(&named(VALUES), &values_table(&bench.instance.read(), language()));
    let spreadsheet = view! {
        <div class="dialog-actions">{button(RESULTS_CSV, results.into())} {button(VALUES_CSV, values.into())}</div>
        <div class="dialog-actions">{csv_format_choice()}</div>
    };
    view! {
        <div class="share-link">
            <div>
                {move || view! { <CopyField label=LINK text=link(false) rows=3 /> }}
                <p class="caption">{say(RESTORES)}</p>
                {local_warning()}
                {table_choice}
            </div>
            {move || qr_code(&link(false))}
        </div>
        {figure_buttons()}
        <div>
            {fold(EMBED, (move || view! { <CopyField label=SNIPPET text=snippet() rows=4 /> }).into_any())}
            {fold(SPREADSHEET, spreadsheet.into_any())}
            {fold(SCRIPT, crate::editor::script_buttons())}
            {fold(LATEX, latex_field())}
        </div>
        <div class="dialog-actions">{button(PRINT, (|| _ = window().print()).into())}</div>
    }
    .into_any()
}

fn button(label: Phrase, action: Callback<()>) -> AnyView {
    view! { <button type="button" class="button" on:click=move |_| untrack(|| action.run(()))>{say(label)}</button> }
        .into_any()
}

fn fold(title: Phrase, content: AnyView) -> AnyView {
    view! { <details class="fold"><summary>{say(title)}</summary><div class="share-part">{content}</div></details> }
        .into_any()
}

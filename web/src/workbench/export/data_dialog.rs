//! A plot for those who cannot see it, or who want its numbers: a summary, and a table in pages.

use leptos::prelude::*;
use limiar_views::export::{summary, table, table_html};

use super::{Exported, csv_format_choice, download_csv};
use crate::state::{language, say};
use crate::widgets::{Icon, IconButton};

const ROWS_PER_PAGE: usize = 100;

limiar_core::phrases! {
    TABLE: "The plot’s data", "Dados do gráfico";
    ROWS: "Rows {first} to {last} of {count}", "Linhas {first} a {last} de {count}";
    EARLIER: "Previous rows", "Linhas anteriores";
    LATER: "Next rows", "Próximas linhas";
    DOWNLOAD: "Download CSV", "Baixar CSV";
}

/// It shows the plot as it was on opening, even if a sweep is playing.
pub fn data_dialog() -> AnyView {
    let card = expect_context::<Exported>();
    let (heading, contents) = (card.heading(), card.picture("").contents);
    let sentences = summary(&contents, language()).into_iter().map(|sentence| view! { <li>{sentence}</li> });
    let data = StoredValue::new(table(&contents, language()));
    let (count, page) = (data.read_value().rows.len(), RwSignal::new(0));
    let pages = count.div_ceil(ROWS_PER_PAGE).max(1);
    let rows = move || page.get() * ROWS_PER_PAGE..count.min((page.get() + 1) * ROWS_PER_PAGE);
    let html = move || data.with_value(|data| table_html(&data.headings, &data.rows[rows()], language()));
    let position = move || {
        let [first, last, count] = [rows().start + 1, rows().end, count].map(|number| number.to_string());
        ROWS.fill(language(), &[("first", &first), ("last", &last), ("count", &count)])
    };
    let turn = move |by: usize| page.update(|page| *page = (*page + by) % pages);
    view! {
        <h3>{heading.clone()}</h3>
        <ul class="summary">{sentences.collect_view()}</ul>
        <div class="table-box" hidden=count == 0 tabindex="0" role="group" aria-label=say(TABLE) inner_html=html />
        <div class="dialog-actions pager" hidden=pages == 1>
            <IconButton icon=Icon::LEFT label=EARLIER action=move || turn(pages - 1) />
            <span role="status">{position}</span>
            <IconButton icon=Icon::RIGHT label=LATER action=move || turn(1) />
        </div>
        <div class="dialog-actions" hidden=count == 0>
            <button type="button" class="button" on:click=move |_| download_csv(&heading, &data.read_value())>{say(DOWNLOAD)}</button>
            {csv_format_choice()}
        </div>
    }
    .into_any()
}

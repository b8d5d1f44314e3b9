//! The menu that every card with a plot has: the plot as a file, in words and as a table.

mod csv;
mod data_dialog;
mod files;
mod paper;
mod typeset;

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_plots::Picture;
use limiar_views::export::{paper_theme, sheet};

pub use csv::{csv_format_choice, download_csv};
pub use paper::{PrintedValues, printed_plots};
pub use typeset::{LATEX, diagram_menu, latex_button, latex_field};

use self::files::Format;
use super::Bench;
use crate::lazy::lazy;
use crate::state::language;
use crate::widgets::{Dialog, Icon, Menu, MenuItem, ShownPlots};

/// A file from a phone is as legible as one from a laptop.
const LEAST_SIZE: [f64; 2] = [720.0, 440.0];

limiar_core::phrases! {
    EXPORT: "Export this plot", "Exportar este gráfico";
    PNG: "Picture (PNG)", "Imagem (PNG)";
    SVG: "Vector picture (SVG)", "Imagem vetorial (SVG)";
    CSV: "Data (CSV)", "Dados (CSV)";
    DATA: "Summary and table", "Resumo e tabela";
}

/// A card's plots, and what they are called.
#[derive(Clone, Copy)]
pub struct Exported {
    pub bench: Bench,
    pub title: Signal<Phrase>,
    pub plots: ShownPlots,
}

impl Exported {
    fn heading(self) -> String {
        format!("{} · {}", self.bench.title(), self.title.get().get(language()))
    }

    fn picture(self, title: &str) -> Picture {
        let theme = paper_theme(language());
        sheet(self.plots.draw(LEAST_SIZE, &theme), title, &theme)
    }
}

pub fn export_menu(card: Exported) -> AnyView {
    let (open, wanted) = (RwSignal::new(false), RwSignal::new(None));
    let save = move |format: Format| {
        provide_context((card, format));
        untrack(|| lazy!(later, files::save_file))
    };
    let data = move || {
        provide_context(card);
        lazy!(later, data_dialog::data_dialog)
    };
    let item = move |(label, format)| view! { <MenuItem label action=move || wanted.set(Some(format)) /> };
    view! {
        <Menu icon=Icon::DOWNLOAD label=EXPORT>
            {[(PNG, Format::Png), (SVG, Format::Svg), (CSV, Format::Csv)].map(item)}
            <MenuItem label=DATA action=move || open.set(true) />
        </Menu>
        <Dialog title=DATA name="data" open>{data()}</Dialog>
        {move || wanted.get().map(save)}
    }
    .into_any()
}

//! The menu that every card with a plot has: the plot as a file, in words and as a table.

mod csv;
mod data_dialog;
mod figure;
mod files;
mod paper;
mod typeset;

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_plots::Picture;
use limiar_views::export::{paper_theme, sheet};

pub use csv::{csv_format_choice, download_csv};
pub use paper::PrintedValues;
pub use typeset::{LATEX, diagram_menu, latex_button, latex_field};

use self::files::Format;
use super::Bench;
use crate::lazy::lazy;
use crate::state::{language, memo};
use crate::widgets::{Dialog, Icon, Menu, MenuItem, ShownPlots};

/// A file from a phone is as legible as one from a laptop.
const LEAST_SIZE: [f64; 2] = [720.0, 440.0];

limiar_core::phrases! {
    EXPORT: "Export this plot", "Exportar este gráfico";
    PNG: "Picture (PNG)", "Imagem (PNG)";
    SVG: "Vector picture (SVG)", "Imagem vetorial (SVG)";
    CSV: "Data (CSV)", "Dados (CSV)";
    FIGURE: "Figure for a thesis…", "Figura para um trabalho…";
    FIGURE_TITLE: "Figure for a thesis", "Figura para um trabalho";
    FIGURE_OF: "Picture: {plot}…", "Imagem: {plot}…";
    DATA: "Summary and table", "Resumo e tabela";
}

/// A card's plots, and what they are called.
#[derive(Clone, Copy)]
pub struct Exported {
    pub bench: Bench,
    pub title: Signal<Phrase>,
    pub plots: ShownPlots,
    /// Whether its figure's dialog is open.
    pub is_composing: RwSignal<bool>,
}

/// The cards on the page, for the share dialog to offer their pictures.
#[derive(Clone, Copy)]
pub struct Cards(StoredValue<Vec<Exported>>);

impl Cards {
    pub fn provide() {
        provide_context(Self(StoredValue::default()));
    }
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

/// A card's menu, its printed form and its figure's dialog follow the first plot, which need not wait for them.
pub fn export_menu(card: Exported) -> AnyView {
    provide_context(card);
    lazy!(analysis, || menu(expect_context()))
}

pub fn printed_and_figure(card: Exported) -> AnyView {
    let content = move || {
        provide_context(card);
        untrack(|| {
            lazy!(analysis, || (figure_dialog(expect_context()), paper::printed_plots(expect_context())).into_any())
        })
    };
    content.into_any()
}

fn menu(card: Exported) -> AnyView {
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
            <MenuItem label=FIGURE action=move || card.is_composing.set(true) />
            <MenuItem label=DATA action=move || open.set(true) />
        </Menu>
        <Dialog title=DATA name="data" open>{data()}</Dialog>
        {move || wanted.get().map(save)}
    }
    .into_any()
}

/// It is made only once it is wanted, since most cards' never is.
fn figure_dialog(card: Exported) -> AnyView {
    let Cards(cards) = expect_context();
    cards.write_value().push(card);
    on_cleanup(move || {
        _ = cards.try_update_value(|cards| cards.retain(|other| other.is_composing != card.is_composing))
    });
    let was_wanted = memo(move |last: Option<&bool>| card.is_composing.get() || last == Some(&true));
    let content = move || {
        provide_context(card);
        lazy!(documents, figure::figure)
    };
    (move || {
        was_wanted
            .get()
            .then(|| view! { <Dialog title=FIGURE_TITLE name="figure" open=card.is_composing>{content()}</Dialog> })
    })
    .into_any()
}

/// A button for the figure of each plot that is showing.
pub fn figure_buttons() -> AnyView {
    let button = |card: Exported| {
        let label = FIGURE_OF.fill(language(), &[("plot", card.title.get_untracked().get(language()))]);
        view! { <button type="button" class="button" aria-haspopup="dialog" on:click=move |_| _ = card.is_composing.try_set(true)>{label}</button> }
    };
    let mut cards = expect_context::<Cards>().0.get_value();
    cards.retain(|card| untrack(|| card.plots.are_showing()));
    // They were listed as they loaded, which is not always the order on the page.
    cards.sort_by_cached_key(|card| {
        let corner = card.plots.0.get_untracked().map(|section| section.get_bounding_client_rect());
        corner.map(|corner| [corner.top() as i32, corner.left() as i32])
    });
    view! { <div class="dialog-actions">{cards.into_iter().map(button).collect_view()}</div> }.into_any()
}

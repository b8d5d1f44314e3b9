//! The menus of the flow diagram and of the equations, which are not plots.

use leptos::prelude::*;
use limiar_typeset::{equations_latex, flow_diagram};
use limiar_views::export::{diagram_file, file_name, paper_theme};

use super::{PNG, SVG};
use crate::state::{language, say};
use crate::widgets::{CopyField, Dialog, Icon, IconButton, LATEX_CODE, Menu, MenuItem, download, download_svg_as_png};
use crate::workbench::Bench;

limiar_core::phrases! {
    EXPORT_DIAGRAM: "Export this diagram", "Exportar este diagrama";
    DIAGRAM: "diagram", "diagrama";
    LATEX: "Equations in LaTeX", "Equações em LaTeX";
    LATEX_FILE: "Download .tex", "Baixar .tex";
}

pub fn diagram_menu() -> AnyView {
    let bench = Bench::get();
    let name = move |extension| file_name(&format!("{} {}", bench.title(), DIAGRAM.get(language())), extension);
    let svg = move || diagram_file(&flow_diagram(&bench.model(), language()), &bench.model(), &paper_theme(language()));
    view! {
        <Menu icon=Icon::DOWNLOAD label=EXPORT_DIAGRAM>
            <MenuItem label=PNG action=move || download_svg_as_png(name("png"), &svg()) />
            <MenuItem label=SVG action=move || download(&name("svg"), "image/svg+xml", &svg()) />
        </Menu>
    }
    .into_any()
}

pub fn latex_button() -> AnyView {
    let open = RwSignal::new(false);
    view! {
        <IconButton icon=Icon::DOWNLOAD label=LATEX action=move || open.set(true) attr:aria-haspopup="dialog" />
        <Dialog title=LATEX name="latex" open>{latex_field()}</Dialog>
    }
    .into_any()
}

pub fn latex_field() -> AnyView {
    let bench = Bench::get();
    let latex = move || equations_latex(&bench.model(), language());
    let save = move |_| download(&file_name(&bench.title(), "tex"), "application/x-tex", &latex());
    view! {
        <CopyField label=LATEX_CODE text=latex() rows=9>
            <button type="button" class="button" on:click=save>{say(LATEX_FILE)}</button>
        </CopyField>
    }
    .into_any()
}

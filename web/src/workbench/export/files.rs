//! Makes the file that was chosen in a card's menu.

use leptos::prelude::*;
use limiar_plots::to_svg;
use limiar_views::export::{file_name, table};

use super::{Exported, download_csv};
use crate::state::language;
use crate::widgets::{download, download_png};

#[derive(Clone, Copy)]
pub enum Format {
    Png,
    Svg,
    Csv,
}

/// It shows nothing, and is a view only so that its code can be loaded when it is first wanted.
pub fn save_file() -> AnyView {
    let (card, format) = expect_context::<(Exported, Format)>();
    let title = card.heading();
    let picture = card.picture(&title);
    match format {
        Format::Png => _ = download_png(&file_name(&title, "png"), &picture),
        Format::Svg => download(&file_name(&title, "svg"), "image/svg+xml", &to_svg(&picture)),
        Format::Csv => download_csv(&title, &table(&picture.contents, language())),
    }
    ().into_any()
}

//! What leaves the page: a plot as a file, as a table and in words, and the results as a spreadsheet.

mod csv;
mod diagram;
mod figure;
mod markup;
mod png;
mod results;
mod summary;
mod table;

use limiar_core::locale::Language;
use limiar_plots::{Picture, Theme, captioned};

pub use csv::CsvFormat;
pub use diagram::diagram_file;
pub use figure::{CSS_PIXELS_PER_INCH, Figure, FigureError, sized_svg, values_line};
pub use markup::{iframe, table_html};
pub use png::with_resolution;
pub use results::{results_table, values_table};
pub use summary::summary;
pub use table::table;

const LONGEST_FILE_STEM: usize = 80;

/// Files and paper are light, whatever the screen is.
pub fn paper_theme(language: Language) -> Theme {
    Theme { language, describes: true, ..Theme::default() }
}

/// The pictures one under another, with a title above and their legend below.
pub fn sheet(pictures: Vec<Picture>, title: &str, theme: &Theme) -> Picture {
    let whole = stacked(pictures, theme);
    let legend = whole.contents.legend.clone();
    captioned(whole, &title.into(), &legend, theme)
}

fn stacked(pictures: Vec<Picture>, theme: &Theme) -> Picture {
    let width = pictures.iter().map(|picture| picture.size[0]).fold(0.0, f64::max);
    let mut whole = Picture::new([width, pictures.iter().map(|picture| picture.size[1]).sum()], theme.surface());
    let mut top = 0.0;
    for picture in pictures {
        let height = picture.size[1];
        whole.place(picture, [0.0, top]);
        top += height;
    }
    whole
}

/// A name that every file system takes.
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String =
        ["limiar"].iter().chain(&words).flat_map(|word| word.chars().chain(['-'])).take(LONGEST_FILE_STEM).collect();
    format!("{}.{extension}", stem.trim_end_matches('-').to_lowercase())
}

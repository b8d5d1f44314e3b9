//! Finding a figure: on the printed page, and by its number as a reader types it.

use limiar_core::locale::Language;

use super::{Figure, figures, illustrations};

/// From the cattle dissertation's list of figures: the first figure on each page, with that page.
#[rustfmt::skip]
const CATTLE: &[(u8, u8)] = &[
    (2, 47), (6, 48), (10, 59), (12, 60), (14, 77), (18, 78), (22, 79), (26, 89), (28, 90), (32, 91), (36, 92),
    (38, 98), (40, 99), (44, 100), (47, 101), (52, 102), (56, 103), (60, 104), (64, 105), (67, 106), (70, 107),
    (76, 108), (80, 109), (84, 110), (90, 111), (92, 112), (96, 113), (99, 114), (104, 115), (108, 116), (112, 117),
    (117, 118), (121, 119), (124, 120), (130, 121), (136, 122),
];

/// The other works list no figures, so these come from their contents: a figure, its section, and the page on which
/// that starts.
const SECTIONS: &[(&str, &str, &str, u8)] = &[
    ("leishmaniasis", "1", "3.2.1", 33),
    ("leishmaniasis", "2", "3.2.2", 35),
    ("leishmaniasis", "3", "3.2.3", 37),
    ("leishmaniasis", "4", "3.2.4", 39),
    ("leishmaniasis", "5", "3.2.5", 41),
    ("leishmaniasis", "6", "3.2.6", 43),
    ("leishmaniasis", "7", "3.2.7", 45),
    ("schistosomiasis", "1.2", "1.2", 9),
    ("schistosomiasis", "2.1", "2.4", 39),
    ("schistosomiasis", "2.2", "2.4", 39),
    ("schistosomiasis", "2.3", "2.4", 39),
];

limiar_core::phrases! {
    PAGE: "page {page}", "página {page}";
    SECTION: "section {section}, from page {page}", "seção {section}, a partir da página {page}";
}

impl Figure {
    /// Where the source prints it: "page 89".
    pub fn page(&self, language: Language) -> Option<String> {
        if self.source.id == "cattle" {
            let number: u8 = self.number.parse().ok()?;
            let (_, page) = CATTLE.iter().rfind(|(first, _)| *first <= number)?;
            return Some(PAGE.fill(language, &[("page", &page.to_string())]));
        }
        let (.., section, page) = SECTIONS.iter().find(|row| (row.0, row.1) == (self.source.id, &self.number))?;
        Some(SECTION.fill(language, &[("section", section), ("page", &page.to_string())]))
    }
}

/// The number, as addresses have it, of the figure or drawing that a reader means by `27`, `Fig. 27` or `2,1`.
pub fn figure_number(source: &str, typed: &str) -> Option<&'static str> {
    let is_wording = |letter: char| letter.is_alphabetic() || letter.is_whitespace() || ".°#".contains(letter);
    let wanted = typed.trim_matches(is_wording).trim_start_matches('0').replace(',', ".");
    let drawings = illustrations(source).iter().filter_map(|drawing| drawing.number);
    figures(source).iter().map(|figure| figure.number.as_str()).chain(drawings).find(|number| *number == wanted)
}

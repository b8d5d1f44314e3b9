//! The views of a scenario. To add one, write its component and list it here.

mod age;
mod analysis;
mod compare;
mod curves;
mod data;
mod equations;
mod figure;
mod followed;
mod map_plot;
mod moment;
mod portrait;
mod sweep;
mod time_series;

pub use data::table_choice;
use leptos::prelude::*;
use limiar_core::locale::Phrase;

pub use time_series::window_of;

use super::playback::SWEEP_TAB;
use super::tabs::Tab;
use crate::lazy::lazy;

pub static VIEWS: &[Tab] = &[
    Tab {
        id: "figure",
        name: Phrase::new("Figure", "Figura"),
        applies: |scenario| scenario.figure().is_some(),
        view: figure::figure_view,
    },
    Tab {
        id: "curves",
        name: Phrase::new("Curves", "Curvas"),
        applies: |_| true,
        view: || curves::Curves().into_any(),
    },
    Tab {
        id: "equations",
        name: Phrase::new("Equations", "Equações"),
        applies: |_| true,
        view: || lazy!(later, || equations::Equations().into_any()),
    },
    Tab {
        id: "equilibria",
        name: Phrase::new("Equilibria", "Equilíbrios"),
        applies: |_| true,
        view: || lazy!(later, analysis::equilibria),
    },
    Tab { id: "r0", name: Phrase::new("R₀", "R₀"), applies: |_| true, view: || lazy!(later, analysis::r0) },
    Tab {
        id: "bifurcations",
        name: Phrase::new("Bifurcations", "Bifurcações"),
        applies: |scenario| !scenario.model().params.is_empty(),
        view: || lazy!(later, analysis::bifurcations),
    },
    Tab {
        id: "maps",
        name: Phrase::new("Maps", "Mapas"),
        applies: |scenario| scenario.model().inputs().count() > 1,
        view: || lazy!(later, analysis::maps),
    },
    Tab {
        id: "age",
        name: Phrase::new("Age", "Idade"),
        applies: |scenario| !(scenario.model().densities.is_empty() && scenario.model().profiles.is_empty()),
        view: || lazy!(later, age::age_view),
    },
    Tab {
        id: SWEEP_TAB,
        name: Phrase::new("Sweep", "Varredura"),
        applies: |_| true,
        view: || lazy!(later, sweep::sweep),
    },
    Tab {
        id: "compare",
        name: Phrase::new("Compare", "Comparar"),
        applies: |_| true,
        view: || lazy!(later, compare::compare),
    },
    Tab { id: "data", name: Phrase::new("Data", "Dados"), applies: |_| true, view: || lazy!(later, data::data_tab) },
];

//! The views of a scenario. To add one, write its component and list it here.

mod age;
mod analysis;
mod chance;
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
mod uncertainty;

pub use data::table_choice;
use leptos::prelude::*;
use limiar_core::locale::Phrase;

pub use time_series::window_of;

use super::playback::SWEEP_TAB;
use super::tabs::Tab;
use crate::lazy::lazy;

limiar_core::phrases! {
    CURVES: "Curves", "Curvas";
    EQUATIONS: "Equations", "Equações";
    ANALYSIS: "Analysis", "Análise";
    WHAT_IF: "What if?", "E se…?";
    DATA: "Data", "Dados";
}

/// Each needs a view that always applies. A new view goes under one of these: a phone has room for no more.
pub const HEADINGS: [Phrase; 5] = [CURVES, EQUATIONS, ANALYSIS, WHAT_IF, DATA];

pub static VIEWS: &[Tab] = &[
    Tab {
        id: "figure",
        name: Phrase::new("Figure", "Figura"),
        heading: CURVES,
        applies: |scenario| scenario.figure().is_some(),
        view: figure::figure_view,
    },
    Tab {
        id: "curves",
        name: Phrase::new("Time and phase", "Tempo e fase"),
        heading: CURVES,
        applies: |_| true,
        view: || curves::Curves().into_any(),
    },
    Tab {
        id: "age",
        name: Phrase::new("Age", "Idade"),
        heading: CURVES,
        applies: |scenario| !(scenario.model().densities.is_empty() && scenario.model().profiles.is_empty()),
        view: || lazy!(later, age::age_view),
    },
    Tab {
        id: "equations",
        name: Phrase::new("Equations", "Equações"),
        heading: EQUATIONS,
        applies: |_| true,
        view: || lazy!(later, || equations::Equations().into_any()),
    },
    Tab {
        id: "r0",
        name: Phrase::new("R₀", "R₀"),
        heading: ANALYSIS,
        applies: |_| true,
        view: || lazy!(later, analysis::r0),
    },
    Tab {
        id: "equilibria",
        name: Phrase::new("Equilibria", "Equilíbrios"),
        heading: ANALYSIS,
        applies: |_| true,
        view: || lazy!(later, analysis::equilibria),
    },
    Tab {
        id: "bifurcations",
        name: Phrase::new("Bifurcations", "Bifurcações"),
        heading: ANALYSIS,
        applies: |scenario| scenario.model().inputs().any(|input| scenario.model().is_declared_parameter(input)),
        view: || lazy!(later, analysis::bifurcations),
    },
    Tab {
        id: SWEEP_TAB,
        name: Phrase::new("Sweep", "Varredura"),
        heading: WHAT_IF,
        applies: |_| true,
        view: || lazy!(later, sweep::sweep),
    },
    Tab {
        id: "compare",
        name: Phrase::new("Compare", "Comparar"),
        heading: WHAT_IF,
        applies: |_| true,
        view: || lazy!(later, compare::compare),
    },
    Tab {
        id: "maps",
        name: Phrase::new("Maps", "Mapas"),
        heading: WHAT_IF,
        applies: |scenario| scenario.model().inputs().count() > 1,
        view: || lazy!(later, analysis::maps),
    },
    Tab {
        id: "uncertainty",
        name: Phrase::new("Uncertainty", "Incerteza"),
        heading: WHAT_IF,
        applies: |_| true,
        view: || lazy!(later, uncertainty::uncertainty),
    },
    Tab {
        id: "data",
        name: Phrase::new("Data", "Dados"),
        heading: DATA,
        applies: |_| true,
        view: || lazy!(later, data::data_tab),
    },
];

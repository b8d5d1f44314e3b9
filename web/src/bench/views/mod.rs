//! The views of a scenario. To add one, write its component and list it here.

mod analysis;
mod curves;
mod equations;
mod legend;
mod map_plot;
mod portrait;
mod portrait_key;
mod readout;
mod time_series;
mod zoom;

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use super::tabs::Tab;
use crate::lazy::lazy;

pub static VIEWS: &[Tab] = &[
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
];

//! The views of a scenario. To add one, write its component and list it here.

mod curves;
mod equations;
mod legend;
#[allow(dead_code)]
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
];

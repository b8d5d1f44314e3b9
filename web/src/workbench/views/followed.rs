//! The one series by which many runs are compared.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_scenario::keys;
use limiar_views::{compare::telling_series, naming};

use crate::state::{language, memo, say};
use crate::workbench::Bench;

limiar_core::phrases! {
    SERIES: "Series", "Série";
}

#[derive(Clone, Copy)]
pub struct Followed {
    pub quantity: Memo<Quantity>,
    pub is_log: Memo<bool>,
}

impl Followed {
    pub fn new(bench: Bench) -> Self {
        let (name, log) = (bench.setting(keys::FOLLOW), bench.setting(keys::LOG));
        let quantity = memo(move |_| {
            let model = bench.model();
            let named = name.get().and_then(|name| model.quantity(&name)).filter(|at| model.series().contains(at));
            named.unwrap_or_else(|| telling_series(&model))
        });
        Self { quantity, is_log: memo(move |_| log.get() == Some(true)) }
    }

    pub fn name(self, bench: Bench) -> String {
        naming::plain_name(bench.model().variable(self.quantity.get()), language())
    }

    pub fn tools(self, bench: Bench) -> AnyView {
        let choose = move |event| {
            let (model, name) = (bench.model(), event_target_value(&event));
            bench.set(keys::FOLLOW, (model.quantity(&name) != Some(telling_series(&model))).then_some(name));
        };
        let option = move |quantity: Quantity| {
            view! {
                <option value=bench.model().variable(quantity).name.clone() prop:selected=move || self.quantity.get() == quantity>
                    {move || naming::menu_name(bench.model().variable(quantity), language())}
                </option>
            }
        };
        view! {
            <select class="named-choice" name=keys::FOLLOW.name aria-label=say(SERIES) title=say(SERIES) on:change=choose>
                {bench.model().series().into_iter().map(option).collect_view()}
            </select>
            {super::time_series::log_switch()}
        }
        .into_any()
    }
}

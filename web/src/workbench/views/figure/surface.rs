//! The card with a figure's surface. It follows the sliders coarsely, and is refined once they rest.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_catalog::Figure;
use limiar_catalog::figures::View;
use limiar_core::{Instance, Quantity};
use limiar_views::figure::Surface;

use crate::state::{Scope, derived, language, memo};
use crate::widgets::add_chore;
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::views::map_plot::MapPlot;

/// Nodes to a side, in each pass.
const COARSE: usize = 11;
const FINE: usize = 51;

limiar_core::phrases! {
    TITLE: "At equilibrium", "No equilíbrio";
}

pub fn surface_card(figure: &'static Figure) -> AnyView {
    let (bench, plot) = (Bench::get(), MapPlot::new(true));
    let (surface, is_busy) = (RwSignal::new(None::<Surface>), RwSignal::new(false));
    let held = held_values(bench, figure.view);
    let scope = Scope::current();
    Effect::new(move || {
        held.track();
        if !is_busy.get_untracked() {
            is_busy.set(true);
            compute(scope, figure.view, held, surface, is_busy);
        }
    });
    let map = derived(move || Some(Arc::new(surface.read().as_ref()?.map(&bench.instance.read(), language()))));
    let on_pick = Callback::new(move |point| {
        let Some(values) = surface.read_untracked().as_ref().map(|surface| surface.values_at(point)) else { return };
        bench.edit(Some(values[0].0), |scenario| {
            values.iter().for_each(|&(name, value)| _ = scenario.set_value(name, Some(value)));
        });
    });
    view! {
        <Card title=TITLE name="surface" tools=move || plot.switch()>
            <div class="contents" aria-busy=move || is_busy.get().to_string()>{plot.plot(map.into(), on_pick)}</div>
        </Card>
    }
    .into_any()
}

/// The values that shape the surface: neither its own two parameters, which only move the marker, nor the start.
fn held_values(bench: Bench, view: View) -> Memo<Instance> {
    memo(move |_| {
        let scenario = bench.scenario.read();
        let is_axis = |name| matches!(view, View::Surface { x, y, .. } if name == x.parameter || name == y.parameter);
        let is_held = |name| matches!(scenario.model().quantity(name), Some(Quantity::Param(_))) && !is_axis(name);
        let values = scenario.values().iter().map(|(name, &value)| (name.as_str(), value));
        let held: Vec<_> = values.filter(|&(name, _)| is_held(name)).collect();
        scenario.base().with(&held).unwrap_or_else(|_| scenario.instance().clone())
    })
}

/// A coarse pass is always finished, or a long drag would show nothing; a fine one gives way to new values.
fn compute(scope: Scope, view: View, held: Memo<Instance>, shown: RwSignal<Option<Surface>>, is_busy: RwSignal<bool>) {
    let mut pass = None::<(Instance, usize, Surface)>;
    add_chore(
        scope,
        Box::new(move || {
            let wanted = held.get_untracked();
            let begin = |side| Some((wanted.clone(), side, Surface::new(view, &wanted, side)?));
            pass =
                pass.take().filter(|(values, side, _)| *side == COARSE || *values == wanted).or_else(|| begin(COARSE));
            let (values, side, surface) = pass.as_mut()?;
            surface.add_row();
            if surface.is_complete() {
                shown.set(Some(surface.clone()));
                if *side == FINE {
                    is_busy.set(false);
                    return None;
                }
                pass = begin(if *values == wanted { FINE } else { COARSE });
            }
            Some(())
        }),
    );
}

//! Keeps the backdrop of a sweep: the last few runs that it has passed, and runs from all over it for the axes.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::Solution;
use limiar_scenario::keys;
use limiar_views::sweep::worth_fitting;

use super::{Playback, Swept};
use crate::state::memo;

const MOST_TRAILS: usize = 6;
/// Between trails, as a share of the range.
const SPACING: f64 = 0.04;
const PROBES: usize = 9;

pub fn follow(playback: Playback) {
    let Playback { bench, router, .. } = playback;
    let (backdrop, predict) = (bench.backdrop, bench.setting(keys::PREDICT));
    let swept = memo(move |last: Option<&Option<Swept>>| {
        let scenario = bench.scenario.read();
        let swept = scenario.sweep().map(|sweep| Swept::new(&scenario, sweep));
        // Axes that moved would give away what is being predicted.
        if predict.read().is_some() { last.cloned().flatten() } else { swept }
    });
    // While another slider is dragged, the axes stay as they are.
    let fitted = memo(move |last: Option<&Option<Swept>>| match last {
        Some(Some(last)) if router.is_pressed.get() => Some(last.clone()),
        _ => swept.get().inspect(|_| router.is_pressed.track()),
    });
    Effect::new(move || backdrop.reach.set(fitted.read().as_ref().map(probes).unwrap_or_default()));

    let passed = StoredValue::new(None::<(f64, Arc<Solution>)>);
    Effect::new(move |last: Option<Option<Swept>>| {
        let swept = swept.get();
        if last.as_ref() != Some(&swept) {
            passed.set_value(None);
            backdrop.trails.set(Vec::new());
        }
        let (track, solution) = (&swept.as_ref()?.track, bench.solution.get());
        let position = track.range.position_of(track.value(&bench.scenario.read_untracked()));
        if passed.read_value().as_ref().is_none_or(|(left, _)| (position - left).abs() >= SPACING) {
            let left = passed.write_value().replace((position, solution));
            backdrop.trails.update(|trails| {
                trails.extend(left.map(|(_, run)| run));
                trails.drain(..trails.len().saturating_sub(MOST_TRAILS));
            });
        }
        swept
    });
    on_cleanup(move || [backdrop.trails, backdrop.reach].into_iter().for_each(|runs| _ = runs.try_set(Vec::new())));
}

fn probes(swept: &Swept) -> Vec<Arc<Solution>> {
    let value = |index: usize| swept.track.range.value_at(index as f64 / (PROBES - 1) as f64);
    let runs: Vec<_> = (0..PROBES).filter_map(|index| swept.run_at(value(index), 1.0 / PROBES as f64)).collect();
    let worth = worth_fitting(&runs.iter().collect::<Vec<_>>());
    runs.into_iter().zip(worth).filter(|(_, is_worth)| *is_worth).map(|(run, _)| Arc::new(run)).collect()
}

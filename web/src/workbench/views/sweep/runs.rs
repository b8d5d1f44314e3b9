//! Makes the runs of a whole sweep a few at a time, so that the page answers in between.

use std::sync::Arc;

use js_sys::Date;
use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_views::sweep::{Member, coarse_to_fine};

use crate::state::Scope;
use crate::widgets::add_chore;
use crate::workbench::playback::Swept;

const FIRST_SHOW_MS: f64 = 10.0;
/// Drawing takes time too, so what has been made is then shown only this often.
const SHOW_EVERY_MS: f64 = 200.0;
/// Of the usual budget, for each run.
const SHARE: f64 = 0.25;

#[derive(Clone, PartialEq)]
pub struct Order {
    pub swept: Swept,
    pub count: usize,
    pub series: Vec<Quantity>,
    pub as_tiles: bool,
}

/// The runs come with their order, since the next one may be under way already.
#[derive(Clone)]
pub struct Runs {
    pub order: Arc<Order>,
    /// By rising value.
    pub members: Vec<Arc<Member>>,
    pub thresholds: Vec<Arc<Member>>,
    /// How many values the model refused.
    pub refused: usize,
}

impl Runs {
    pub fn is_complete(&self) -> bool {
        self.members.len() + self.refused == self.order.count
    }
}

impl Order {
    fn member(&self, value: f64) -> Option<Arc<Member>> {
        Some(Arc::new(Member::of(value, &self.swept.run_at(value, SHARE)?, &self.series)))
    }
}

pub fn make_runs(order: Memo<Option<Order>>) -> ReadSignal<Option<Runs>> {
    let (shown, show) = signal(None::<Runs>);
    Effect::new(move || {
        let Some(order) = order.get().map(Arc::new) else { return };
        let crossings = if order.as_tiles { Vec::new() } else { order.swept.crossings() };
        let thresholds = crossings.into_iter().filter_map(|value| order.member(value)).collect();
        let mut runs = Runs { order: Arc::clone(&order), members: Vec::new(), thresholds, refused: 0 };
        let mut waiting = coarse_to_fine(order.count).into_iter();
        let mut show_at = Date::now() + FIRST_SHOW_MS;
        let add_run = move || {
            let position = waiting.next()? as f64 / (order.count - 1) as f64;
            match order.member(order.swept.track.range.round_value_at(position, 20.0 * order.count as f64)) {
                Some(member) => runs.members.push(member),
                None => runs.refused += 1,
            }
            // Tiles would jump about if they came one by one.
            if runs.is_complete() || (!order.as_tiles && Date::now() >= show_at) {
                runs.members.sort_by(|a, b| a.value.total_cmp(&b.value));
                show.set(Some(runs.clone()));
                show_at = Date::now() + SHOW_EVERY_MS;
            }
            Some(())
        };
        add_chore(Scope::current(), Box::new(add_run));
    });
    shown
}

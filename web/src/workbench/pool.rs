//! A batch that the workers share. What has come so far is shown, and more replaces it.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_jobs::batch::{Batch, Gathered};
use limiar_jobs::{Answer, Job, Order, Report, Request};

use super::work::Work;
use crate::state::{Scope, worker};

/// Each showing costs the page a frame or two, so it waits for this many times the pieces of the last.
const GROWTH: f64 = 1.5;
/// The workers may still be answering so many orders that a drag has overtaken.
const ORDERS_KEPT: usize = 30;

/// The model and its values. The job is filled in for each worker.
pub type Ordered = (Request, Batch);

#[derive(Clone, Copy)]
pub struct Pooled {
    /// Its answer is only ever a refusal.
    pub work: Work,
    pub gathered: RwSignal<Option<Arc<Gathered>>>,
    /// By their serials, the latest last.
    orders: StoredValue<Vec<(u32, Gathered)>>,
    /// The serial of what is shown, and its usable pieces.
    shown: StoredValue<(u32, usize)>,
}

pub fn ordered(instance: &limiar_core::Instance, varied: &[limiar_core::Quantity], batch: Batch) -> Option<Ordered> {
    Some((Request::new(instance, varied, Job::Rehearse), batch))
}

impl Pooled {
    /// The batch starts again whenever it changes, and is dropped on `None` and with the view that made it.
    pub fn new(wanted: Memo<Option<Ordered>>) -> Self {
        let pooled = Self {
            work: Work::begun(wanted.read_untracked().is_some()),
            gathered: RwSignal::new(None),
            orders: StoredValue::default(),
            shown: StoredValue::default(),
        };
        let (client, workers, scope) = (worker::new_client(), worker::pool_size(), Scope::current());
        let send = move |serial: u32, wanted: Option<&Ordered>| {
            for place in 0..workers {
                let request = wanted
                    .map(|(request, batch)| Request { job: Job::batch(batch, place, workers), ..request.clone() });
                worker::send(place, &Order { client, serial, request }, scope, move |report| pooled.take(report));
            }
        };
        Effect::new(move |last: Option<u32>| {
            let (serial, wanted) = (last.unwrap_or(0) + 1, wanted.get());
            pooled.work.is_stale.set(true);
            pooled.work.progress.set(if wanted.is_some() { 0.0 } else { 1.0 });
            pooled.orders.update_value(|orders| {
                orders.drain(..if wanted.is_some() { orders.len().saturating_sub(ORDERS_KEPT) } else { orders.len() });
                orders.extend(wanted.as_ref().map(|(_, batch)| (serial, Gathered::new(batch.clone()))));
            });
            if wanted.is_none() {
                pooled.gathered.set(None);
                pooled.work.answer.set(None);
            }
            untrack(|| send(serial, wanted.as_ref()));
            serial
        });
        on_cleanup(move || send(0, None));
        pooled
    }

    fn take(self, report: Option<Report>) {
        let work = self.work;
        work.has_failed.maybe_update(|has_failed| std::mem::replace(has_failed, report.is_none()) != report.is_none());
        let Some(Report { serial, answer, .. }) = report else { return work.progress.set(1.0) };
        let mut orders = self.orders.write_value();
        let (Some(answer), Some(place)) = (answer, orders.iter().position(|(open, _)| *open == serial)) else { return };
        let is_latest = place + 1 == orders.len();
        let (shown_serial, shown_pieces) = self.shown.get_value();
        if matches!(answer, Answer::Refused(_)) {
            if is_latest {
                orders.clear();
                self.gathered.set(None);
                work.answer.set(Some(Arc::new(answer)));
                work.progress.set(1.0);
            }
            return;
        }
        let gathered = &mut orders[place].1;
        gathered.take(&answer);
        let usable = gathered.usable();
        if is_latest {
            work.progress.set(gathered.progress());
        }
        let has_grown = usable as f64 >= GROWTH * shown_pieces as f64 || gathered.progress() == 1.0;
        if usable > 0 && (serial > shown_serial || has_grown) {
            self.shown.set_value((serial, usable));
            self.gathered.set(Some(Arc::new(gathered.clone())));
            work.answer.maybe_update(|refusal| refusal.take().is_some());
            work.is_stale.set(!is_latest);
            orders.drain(..place);
        }
    }
}

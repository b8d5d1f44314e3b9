//! Decides when the worker takes a drag over, and keeps it supplied.

use std::collections::VecDeque;

use js_sys::Date;
use leptos::prelude::*;
use leptos::task::tick;
use limiar_data::Parcel;
use limiar_jobs::frame::{Frame, Limits};
use limiar_jobs::{Job, Order, Report, Request};
use limiar_plots::Theme;
use limiar_views::remote::{Asked, Rendered};
use web_sys::ImageBitmap;

use super::{Latest, Values, plots};
use crate::state::worker::{self, Reply};
use crate::state::{Preferences, Router, Scope};
use crate::workbench::Bench;

/// From a change to its last line on a canvas. The browser needs more than as long again to put it on the screen.
const SLOW_MS: f64 = 6.0;
/// In a row. One alone may be the browser's collecting of garbage.
const SLOW_CHANGES: u32 = 3;

/// A view with nothing to see. It watches how long each change takes, and calls on the worker when a drag needs it.
pub fn keeper() -> AnyView {
    let (bench, router) = (Bench::get(), Router::get());
    let drag = Drag {
        bench,
        router,
        theme: Preferences::get().theme,
        scope: Scope::current(),
        client: worker::new_client(),
        asked: StoredValue::default(),
        arrived: StoredValue::new_local(None),
        serial: StoredValue::default(),
        number: StoredValue::default(),
        slow_changes: StoredValue::default(),
    };
    // Each edit of a model's text makes a new keeper, and one rehearsal serves them all.
    if !worker::is_up() {
        worker::warm_up(bench.wanted.get_untracked().0);
    }
    Effect::new(move |last: Option<Values>| {
        let (values, is_pressed) = (bench.wanted.get(), router.is_pressed.get());
        if !is_pressed || Limits::of(&values.1).is_none() {
            drag.end();
        } else if last.is_some_and(|last| last != values) {
            if bench.offload.shown.read_untracked().is_some() {
                untrack(|| drag.ask(values.clone()));
            } else {
                drag.scope.when(painting(), move |()| drag.note_change());
            }
        } else {
            drag.hand_over_if_slow();
        }
        values
    });
    // No answer comes while the slider is held still.
    Effect::new(move || {
        router.settings.track();
        drag.theme.track();
        plots::take_back(bench);
    });
    ().into_any()
}

/// Waits for the effects that are under way, and then for the painting that they ask for.
async fn painting() {
    tick().await;
    tick().await;
}

struct Arrival(Report, Vec<ImageBitmap>);

impl Drop for Arrival {
    /// They are megabytes each, which the collector of garbage does not see.
    fn drop(&mut self) {
        self.1.iter().for_each(ImageBitmap::close);
    }
}

#[derive(Clone, Copy)]
struct Drag {
    bench: Bench,
    router: Router,
    theme: Memo<Theme>,
    scope: Scope,
    client: u32,
    /// The orders since the one that is shown, oldest first. Each change is sent at once, so that the worker never waits for
    /// the page; it skips to the newest.
    asked: StoredValue<VecDeque<(u32, Values, Option<Asked>)>>,
    /// The newest answer, until the next frame shows it.
    arrived: StoredValue<Option<Arrival>, LocalStorage>,
    serial: StoredValue<u32>,
    /// No other drag has it, on this model or another.
    number: StoredValue<u32>,
    /// It carries over, so that a page which was slow hands the next drag over at the press.
    slow_changes: StoredValue<u32>,
}

impl Drag {
    fn note_change(self) {
        let is_slow = Date::now() - self.router.changed_at.get_value() >= SLOW_MS;
        let in_a_row = if is_slow { self.slow_changes.get_value() + 1 } else { 0 };
        self.slow_changes.set_value(in_a_row);
        self.hand_over_if_slow();
    }

    fn hand_over_if_slow(self) {
        let is_held = self.router.is_pressed.get_untracked() && self.bench.offload.shown.read_untracked().is_none();
        if self.slow_changes.get_value() >= SLOW_CHANGES && worker::is_up() && is_held {
            self.number.set_value(worker::new_client());
            self.bench.offload.shown.set(Some(self.bench.wanted.get_untracked()));
        }
    }

    fn ask(self, values: Values) {
        let Some(limits) = Limits::of(&values.1) else { return };
        let asked = plots::ask(self.bench, self.theme.get(), self.number.get_value());
        let job = Job::frame(limits, asked.as_ref().map(Parcel::pack).unwrap_or_default());
        *self.serial.write_value() += 1;
        let (client, serial) = (self.client, self.serial.get_value());
        let order = Order { client, serial, request: Some(Request::new(&values.0, &[], job)) };
        self.asked.write_value().push_back((serial, values, asked));
        worker::send_for_pictures(0, &order, self.scope, move |reply| self.hear(reply));
    }

    fn hear(self, reply: Reply) {
        let Some((report, bitmaps)) = reply else { return self.fail() };
        if self.arrived.write_value().replace(Arrival(report, bitmaps)).is_none() {
            self.scope.next_frame(move || untrack(|| self.show()));
        }
    }

    fn show(self) {
        let Some(Arrival(report, bitmaps)) = &self.arrived.write_value().take() else { return };
        self.asked.write_value().retain(|(serial, ..)| *serial >= report.serial);
        let order = self.asked.write_value().pop_front_if(|(serial, ..)| *serial == report.serial);
        let Some((_, values, asked)) = order else { return };
        let Some(frame) = report.answer.as_ref().and_then(|answer| Frame::of(answer, values.0.clone())) else {
            return self.fail();
        };
        let mut rendered: Rendered = frame.rendered.unpack().unwrap_or_default();
        let verdict = asked.as_ref().map(|(commission, _)| commission.theme.language).zip(rendered.0.take());
        self.bench.offload.latest.set_value(Some(Latest { values: values.clone(), frame, verdict }));
        self.bench.offload.shown.set(Some(values));
        plots::show(self.bench, self.theme.get(), asked.as_ref(), rendered, bitmaps);
    }

    fn fail(self) {
        self.slow_changes.set_value(0);
        self.end();
    }

    fn end(self) {
        let offload = self.bench.offload;
        self.asked.write_value().clear();
        if offload.shown.read_untracked().is_some() {
            offload.shown.set(None);
            offload.latest.set_value(None);
            plots::take_back(self.bench);
        }
    }
}

//! The worker that derives formulas. It lives as long as the view that shows them, and has one question at a time:
//! while it works, only the newest of the later ones waits.

use std::time::Duration;

use js_sys::{Array, Float64Array};
use leptos::prelude::*;
use limiar_core::Instance;
use limiar_core::locale::Language;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use super::Scope;

/// A derivation gives up by itself after two seconds, and a slow line may need the rest to fetch the worker.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, PartialEq)]
pub struct Sheet {
    pub html: String,
    pub latex: String,
}

#[derive(Clone, Copy)]
pub struct Deriver {
    pub sheet: RwSignal<Option<Sheet>>,
    pub is_busy: RwSignal<bool>,
    pub has_failed: RwSignal<bool>,
    line: StoredValue<Option<Line>, LocalStorage>,
    /// How many questions have been sent.
    asked: StoredValue<u32>,
    scope: Scope,
}

struct Line {
    worker: Worker,
    _listener: Closure<dyn Fn(MessageEvent)>,
    waiting: Option<Array>,
}

impl Drop for Line {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Deriver {
    pub fn new() -> Self {
        Self {
            sheet: RwSignal::new(None),
            is_busy: RwSignal::new(false),
            has_failed: RwSignal::new(false),
            line: StoredValue::new_local(None),
            asked: StoredValue::new(0),
            scope: Scope::current(),
        }
    }

    pub fn ask(self, instance: &Instance, language: Language) {
        let model = instance.model();
        let set = || model.inputs().filter(|&input| instance.is_set(input));
        let names: Array = set().map(|input| JsValue::from(&model.variable(input).name)).collect();
        let values = Float64Array::from(&set().map(|input| instance.value(input)).collect::<Vec<_>>()[..]);
        let question = Array::of4(&model.text().into(), &names, &values, &(language == Language::Portuguese).into());
        if self.line.read_value().is_none() || self.has_failed.get_untracked() {
            self.line.set_value(self.start());
        }
        if let Some(line) = &mut *self.line.write_value() {
            line.waiting = Some(question);
        }
        if !self.is_busy.get_untracked() {
            self.send_next();
        }
    }

    fn start(self) -> Option<Line> {
        let worker = Worker::new("./deriver.js").ok()?;
        let listener = Closure::<dyn Fn(MessageEvent)>::new(self.scope.guard(move |event| self.hear(&event)));
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Some(Line { worker, _listener: listener, waiting: None })
    }

    fn send_next(self) {
        let sent = self
            .line
            .write_value()
            .as_mut()
            .map(|line| line.waiting.take().map(|next| line.worker.post_message(&next)));
        self.has_failed.set(matches!(sent, None | Some(Some(Err(_)))));
        self.is_busy.set(matches!(sent, Some(Some(Ok(())))));
        *self.asked.write_value() += 1;
        let asked = self.asked.get_value();
        self.scope.after(PATIENCE, move || {
            if self.asked.get_value() == asked && self.is_busy.get_untracked() {
                self.fail();
            }
        });
    }

    /// Errors come here too, as events with no data.
    fn hear(self, event: &MessageEvent) {
        let text = |index: u32| event.data().dyn_ref::<Array>()?.get(index).as_string();
        let Some((html, latex)) = text(0).zip(text(1)) else { return self.fail() };
        self.sheet.set(Some(Sheet { html, latex }));
        self.send_next();
    }

    fn fail(self) {
        self.sheet.set(None);
        self.is_busy.set(false);
        self.has_failed.set(true);
    }
}

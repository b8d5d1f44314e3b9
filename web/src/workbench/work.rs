//! A result that the worker keeps up to date. The last answer stays, marked as stale, until a newer one comes.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_jobs::{Answer, Order, Report, Request};

use crate::state::{Scope, language, memo, say, worker};

limiar_core::phrases! {
    COMPUTING: "Computing", "Calculando";
    NO_WORKER: "This is computed in a background worker, which did not start or has stopped. Check the connection and reload the page; if that does not help, this browser may be blocking Web Workers.",
        "Este cálculo é feito por um processo em segundo plano, que não iniciou ou parou. Verifique a conexão e recarregue a página; se não resolver, o navegador pode estar bloqueando Web Workers.";
}

#[derive(Clone, Copy)]
pub struct Work {
    pub answer: RwSignal<Option<Arc<Answer>>>,
    /// Whether the answer is to an earlier request.
    pub is_stale: RwSignal<bool>,
    /// Below 1 while a better answer is on its way.
    pub progress: RwSignal<f64>,
    pub has_failed: RwSignal<bool>,
}

impl Work {
    /// The job starts again whenever the request changes, and is dropped on `None` and with the view that made it.
    pub fn new(request: Memo<Option<Request>>) -> Self {
        let work = Self::begun(request.read_untracked().is_some());
        let (client, serial) = (worker::new_client(), StoredValue::new(0));
        let scope = Scope::current();
        let listener = move |report| work.take(report, serial.get_value());
        Effect::new(move || {
            let request = request.get();
            *serial.write_value() += 1;
            work.is_stale.set(true);
            work.progress.set(if request.is_some() { 0.0 } else { 1.0 });
            untrack(|| worker::send(0, &Order { client, serial: serial.get_value(), request }, scope, listener));
        });
        on_cleanup(move || worker::send(0, &Order { client, serial: 0, request: None }, scope, drop));
        work
    }

    pub(super) fn begun(is_busy: bool) -> Self {
        Self {
            answer: RwSignal::new(None),
            is_stale: RwSignal::new(false),
            progress: RwSignal::new(if is_busy { 0.0 } else { 1.0 }),
            has_failed: RwSignal::new(false),
        }
    }

    fn take(self, report: Option<Report>, latest: u32) {
        self.has_failed.set(report.is_none());
        let Some(report) = report else { return self.progress.set(1.0) };
        // An answer to an overtaken request is still the newest there is; without it nothing would follow a drag.
        if let Some(answer) = report.answer {
            self.answer.set(Some(Arc::new(answer)));
            self.is_stale.set(report.serial != latest);
        }
        if report.serial == latest {
            self.progress.set(report.progress);
        }
    }

    /// A line of text for as long as there is no answer.
    pub fn status(self) -> AnyView {
        let is_busy = memo(move |_| self.progress.get() < 1.0);
        let text = move || match self.has_failed.get() {
            true => Some(NO_WORKER.get(language()).to_owned()),
            false => is_busy.get().then(|| format!("{}…", COMPUTING.get(language()))),
        };
        (move || text().map(|text| view! { <p class="caption" aria-busy=is_busy.get().to_string()>{text}</p> }))
            .into_any()
    }

    /// Why there is no answer, if there is a reason.
    pub fn trouble(self) -> Option<String> {
        match self.answer.read().as_deref() {
            _ if self.has_failed.get() => Some(NO_WORKER.get(language()).to_owned()),
            Some(Answer::Refused(message)) => Some(message.get(language()).to_owned()),
            _ => None,
        }
    }

    /// Puts a view of the answer in a box that shows the progress, fades while it is stale, and says what went wrong.
    pub fn frame(self, content: AnyView) -> AnyView {
        let is_busy = memo(move |_| self.progress.get() < 1.0);
        let trouble = memo(move |_| self.trouble());
        view! {
            <div class="work" class:stale=self.is_stale aria-busy=move || is_busy.get().to_string()>
                <progress aria-label=say(COMPUTING) value=move || self.progress.get() />
                {content}
                {move || trouble.get().map(|why| view! { <p class="notice over" role="alert">{why}</p> })}
            </div>
        }
        .into_any()
    }
}

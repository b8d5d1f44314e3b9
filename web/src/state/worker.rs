//! The page's Web Workers. The first takes every kind of job, and the others share batches with it. Each starts on first
//! need, and is replaced if it hangs or fails.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use js_sys::{Array, Date, Uint8Array};
use limiar_core::Instance;
use limiar_jobs::{Job, Order, Report, Request};
use wasm_bindgen::prelude::*;
use wasm_split_helpers::{SplitLoaderError, wasm_split};
use web_sys::{ImageBitmap, MessageEvent, Worker};

use super::Scope;

/// A worker that has not taken an order in this time is deep in work that nobody wants any more.
const PATIENCE: Duration = Duration::from_millis(1500);
/// After a failure, so that a drag does not ask the server again at every frame.
const PAUSE_MS: f64 = 3000.0;
/// Each holds its own copy of the solver.
const MOST_WORKERS: usize = 4;

/// A report with the pictures that came beside it, or `None` if the worker has failed.
pub type Reply = Option<(Report, Vec<ImageBitmap>)>;
type Listener = Rc<dyn Fn(Reply)>;

struct Running {
    worker: Worker,
    _listener: Closure<dyn Fn(MessageEvent)>,
    sent: u32,
    heard: u32,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

/// An order that has not had its last report.
struct Open {
    client: u32,
    serial: u32,
    bytes: Vec<u8>,
    listener: Listener,
}

#[derive(Default)]
struct Line {
    running: Option<Running>,
    open: Vec<Open>,
    last_number: u32,
    is_watching: bool,
    paused_until: f64,
}

thread_local! {
    static LINES: RefCell<[Line; MOST_WORKERS]> = RefCell::default();
}

fn with_line<T>(worker: usize, act: impl FnOnce(&mut Line) -> T) -> T {
    LINES.with_borrow_mut(|lines| act(&mut lines[worker]))
}

/// One core is left to the page.
pub fn pool_size() -> usize {
    (leptos::prelude::window().navigator().hardware_concurrency() as usize).saturating_sub(1).clamp(1, MOST_WORKERS)
}

/// Loads the worker ahead of its first job, and has it go through the motions with this model.
pub fn warm_up(instance: Instance) {
    Scope::APP.when(rehearse(instance), drop);
}

#[wasm_split(analysis, fallible)]
fn rehearse(instance: Instance) -> Result<(), SplitLoaderError> {
    let order = Order { client: new_client(), serial: 0, request: Some(Request::new(&instance, &[], Job::Rehearse)) };
    with_line(0, |line| line.post(0, &order.to_bytes()));
    Ok(())
}

/// Whether the first worker has loaded.
pub fn is_up() -> bool {
    with_line(0, |line| line.running.as_ref().is_some_and(|running| running.heard > 0))
}

pub fn new_client() -> u32 {
    with_line(0, |line| {
        line.last_number += 1;
        line.last_number
    })
}

/// An order with no request cancels the client's last one.
pub fn send(worker: usize, order: &Order, scope: Scope, listener: impl Fn(Option<Report>) + 'static) {
    send_for_pictures(worker, order, scope, move |reply| listener(reply.map(|(report, _)| report)));
}

pub fn send_for_pictures(worker: usize, order: &Order, scope: Scope, listener: impl Fn(Reply) + 'static) {
    let Order { client, serial, .. } = *order;
    let listener: Listener = Rc::new(scope.guard(listener));
    let is_sent = with_line(worker, |line| {
        let was_open = line.open.extract_if(.., |open| open.client == client).count() > 0;
        if order.request.is_none() && !was_open {
            return true;
        }
        let bytes = order.to_bytes();
        let is_sent = line.post(worker, &bytes).is_some();
        line.open.extend(order.request.as_ref().map(|_| Open { client, serial, bytes, listener }));
        is_sent
    });
    if is_sent { watch(worker) } else { give_up(worker) }
}

impl Line {
    fn start(&mut self, place: usize) -> Option<&mut Running> {
        if self.running.is_none() && Date::now() >= self.paused_until {
            let worker = Worker::new("./worker.js").ok()?;
            let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event| hear(place, event));
            worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
            worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
            self.running = Some(Running { worker, _listener: listener, sent: 0, heard: 0 });
        }
        self.running.as_mut()
    }

    fn post(&mut self, place: usize, bytes: &[u8]) -> Option<()> {
        let running = self.start(place)?;
        running.sent += 1;
        running.worker.post_message(&Uint8Array::from(bytes)).ok()
    }
}

/// Errors come here too, as events with no data.
fn hear(worker: usize, event: MessageEvent) {
    let data = event.data();
    if data == "heard" {
        return with_line(worker, |line| line.running.iter_mut().for_each(|running| running.heard += 1));
    }
    let Some((report, bitmaps)) = read(&data) else {
        with_line(worker, |line| line.paused_until = Date::now() + PAUSE_MS);
        return give_up(worker);
    };
    let listener = with_line(worker, |line| {
        let index = line.open.iter().position(|open| open.client == report.client)?;
        let is_last = report.progress >= 1.0 && line.open[index].serial == report.serial;
        Some(if is_last { line.open.remove(index).listener } else { Rc::clone(&line.open[index].listener) })
    });
    if let Some(listener) = listener {
        listener(Some((report, bitmaps)));
    }
}

fn read(message: &JsValue) -> Reply {
    let parts = message.dyn_ref::<Array>()?;
    let report = Report::from_bytes(&parts.get(0).dyn_ref::<Uint8Array>()?.to_vec())?;
    Some((report, parts.get(1).dyn_ref::<Array>()?.iter().map(JsCast::unchecked_into).collect()))
}

fn give_up(worker: usize) {
    let open = with_line(worker, |line| {
        line.running = None;
        std::mem::take(&mut line.open)
    });
    for order in open {
        (order.listener)(None);
    }
}

/// Replaces the worker if it leaves an order unheard. One that has heard nothing yet is still loading.
fn watch(worker: usize) {
    let heard = with_line(worker, |line| {
        let running = line.running.as_ref().filter(|running| running.heard < running.sent)?;
        (!std::mem::replace(&mut line.is_watching, true)).then_some(running.heard)
    });
    let Some(heard) = heard else { return };
    let check = move || {
        let is_well = with_line(worker, |line| {
            line.is_watching = false;
            if line.running.take_if(|running| heard > 0 && running.heard == heard).is_none() {
                return true;
            }
            let orders: Vec<_> = line.open.iter().map(|open| open.bytes.clone()).collect();
            orders.iter().all(|bytes| line.post(worker, bytes).is_some())
        });
        if is_well { watch(worker) } else { give_up(worker) }
    };
    Scope::APP.after(PATIENCE, check);
}

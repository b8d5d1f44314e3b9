//! Memos that no view can miss.
//!
//! With Leptos's own, an effect that reads `a` and then `b`, where `a` depends on `b`, does not run when `b` changes
//! and `a` does not: `b` is updated while `a` is being checked, and skips the effect as "the current observer". That
//! leaves a stale curve on screen. These memos check their sources from inside their own computation, where the
//! observer is never an effect. `web/clippy.toml` forbids the others.
//!
//! The app knows them as `state::memo` and so on. They stand apart from it so that they can be tested natively.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, Weak};

use reactive_graph::computed::Memo;
use reactive_graph::effect::Effect;
use reactive_graph::graph::{AnySource, AnySubscriber, ReactiveNode, Source, Subscriber, WithObserver, untrack};
use reactive_graph::prelude::*;
use reactive_graph::signal::{ArcTrigger, ReadSignal, RwSignal};

/// Computed when read, from its last value if it likes. It tells its readers only if the value has changed.
pub fn memo<T: PartialEq + Send + Sync + 'static>(
    compute: impl Fn(Option<&T>) -> T + Send + Sync + 'static,
) -> Memo<T> {
    watched(Box::new(compute), T::ne)
}

/// For results that are never compared: it changes whenever it is computed again.
pub fn derived<T: Send + Sync + 'static>(compute: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    watched(Box::new(move |_| compute()), |_, _| true)
}

/// A copy that follows a moment later, within the frame. All the readers of a memo are woken whenever it may have
/// changed; those of a relay, only when it has. That matters where they are many and a change is rare.
pub fn relay<T: PartialEq + Send + Sync + 'static>(compute: impl Fn() -> T + 'static) -> ReadSignal<T> {
    let copy = RwSignal::new(untrack(&compute));
    Effect::new(move || {
        let value = compute();
        copy.maybe_update(|last| std::mem::replace(last, value) != *last);
    });
    copy.read_only()
}

type Computation<T> = Box<dyn Fn(Option<&T>) -> T + Send + Sync>;

fn watched<T: Send + Sync + 'static>(compute: Computation<T>, differs: fn(&T, &T) -> bool) -> Memo<T> {
    let watcher = Arc::new(Watcher::default());
    Memo::new_owning(move |last: Option<T>| {
        let is_stale = watcher.update_if_necessary();
        match last {
            Some(last) if !is_stale => (last, false),
            last => {
                let value = watcher.restart().with_observer(|| compute(last.as_ref()));
                let has_changed = last.is_none_or(|last| differs(&last, &value));
                (value, has_changed)
            }
        }
    })
}

/// Stands between a memo and its sources, and wakes the memo whenever one of them may have changed.
#[derive(Default)]
struct Watcher {
    sources: Mutex<Vec<AnySource>>,
    is_dirty: AtomicBool,
    is_checking: AtomicBool,
    wake: ArcTrigger,
}

impl Watcher {
    /// Forgets the sources, and returns the observer that collects the new ones.
    fn restart(self: &Arc<Self>) -> AnySubscriber {
        let subscriber = AnySubscriber(Arc::as_ptr(self) as usize, Arc::downgrade(self) as Weak<_>);
        self.clear_sources(&subscriber);
        subscriber
    }

    fn sources(&self) -> std::sync::MutexGuard<'_, Vec<AnySource>> {
        self.sources.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }
}

impl ReactiveNode for Watcher {
    fn mark_dirty(&self) {
        self.is_dirty.store(true, Relaxed);
        self.mark_check();
    }

    fn mark_check(&self) {
        if !self.is_checking.load(Relaxed) {
            self.wake.notify();
        }
    }

    fn mark_subscribers_check(&self) {}

    fn update_if_necessary(&self) -> bool {
        self.wake.track();
        self.is_checking.store(true, Relaxed);
        let sources = self.sources().clone();
        let has_changed = sources.iter().any(|source| self.is_dirty.load(Relaxed) || source.update_if_necessary());
        self.is_checking.store(false, Relaxed);
        self.is_dirty.swap(false, Relaxed) || has_changed
    }
}

impl Subscriber for Watcher {
    fn add_source(&self, source: AnySource) {
        let mut sources = self.sources();
        if !sources.contains(&source) {
            sources.push(source);
        }
    }

    fn clear_sources(&self, subscriber: &AnySubscriber) {
        let sources = std::mem::take(&mut *self.sources());
        sources.iter().for_each(|source| source.remove_subscriber(subscriber));
    }
}

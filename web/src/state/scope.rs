//! The one way to do something later.
//!
//! A view's signals go with the view, and reading one afterwards stops the app. So every timer, frame callback,
//! observer, download and worker answer belongs to a scope, and is dropped once that has ended. `clippy.toml` forbids
//! the bare functions everywhere else.
#![allow(clippy::disallowed_methods)]

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos_use::core::IntoElementsMaybeSignal;
use leptos_use::{UseIntersectionObserverOptions, use_intersection_observer_with_options, use_resize_observer};
use web_sys::{Element, IntersectionObserverEntry, ResizeObserverEntry};

#[derive(Clone, Copy)]
pub struct Scope(Option<StoredValue<()>>);

impl Scope {
    /// It never ends: for work that uses nothing of any view's.
    pub const APP: Self = Self(None);

    /// That of the view or effect that is being built. An effect's scope ends when the effect runs again, so a timer
    /// set in it waits for the last change. Take it outside an event handler, which may have no owner.
    pub fn current() -> Self {
        Self(Some(StoredValue::new(())))
    }

    pub fn has_ended(self) -> bool {
        self.0.is_some_and(|life| life.is_disposed())
    }

    /// A callback that does nothing once the scope has ended. Handlers of `blur`, and of `change` in a text field,
    /// need it: Chrome sends those to a field while it is being taken off the page.
    pub fn guard<T>(self, work: impl Fn(T)) -> impl Fn(T) {
        move |value| {
            if !self.has_ended() {
                work(value);
            }
        }
    }

    pub fn after(self, delay: Duration, work: impl FnOnce() + 'static) {
        set_timeout(self.once(Box::new(work)), delay);
    }

    pub fn next_frame(self, work: impl FnOnce() + 'static) {
        request_animation_frame(self.once(Box::new(work)));
    }

    /// The future runs to its end in any case, so it must use nothing of a view's. Only `then` may.
    pub fn when<T>(self, future: impl Future<Output = T> + 'static, then: impl FnOnce(T) + 'static) {
        spawn_local(async move {
            let outcome = future.await;
            if !self.has_ended() {
                then(outcome);
            }
        });
    }

    /// Reports the element's width and height.
    pub fn on_resize<M>(self, element: impl IntoElementsMaybeSignal<Element, M>, work: impl Fn([f64; 2]) + 'static) {
        let work = self.guard(work);
        use_resize_observer(element, move |entries, _| {
            if let Some(rect) = entries.last().map(ResizeObserverEntry::content_rect) {
                work([rect.width(), rect.height()]);
            }
        });
    }

    /// Reports whether the element is in sight, or within `margin` of it.
    pub fn on_sight<M>(
        self,
        element: impl IntoElementsMaybeSignal<Element, M>,
        margin: &str,
        work: impl Fn(bool) + 'static,
    ) {
        let work = self.guard(work);
        let report = move |entries: Vec<IntersectionObserverEntry>, _| {
            if let Some(latest) = entries.last() {
                work(latest.is_intersecting());
            }
        };
        let options = UseIntersectionObserverOptions::default().root_margin(margin);
        use_intersection_observer_with_options(element, report, options);
    }

    /// Boxed, so that the code that hands a callback to the browser is in the download once.
    fn once(self, work: Box<dyn FnOnce()>) -> impl FnOnce() {
        move || {
            if !self.has_ended() {
                work();
            }
        }
    }
}

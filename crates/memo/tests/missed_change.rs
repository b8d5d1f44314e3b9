use std::sync::{Arc, Mutex};

use any_spawner::Executor;
use reactive_graph::computed::Memo;
use reactive_graph::effect::Effect;
use reactive_graph::owner::Owner;
use reactive_graph::prelude::*;
use reactive_graph::signal::RwSignal;

type Computation = Box<dyn Fn(Option<&i32>) -> i32 + Send + Sync>;

/// The values that an effect draws as a slider goes from 1 to 2 to 3. It first reads their sign, which stays the same.
fn drawn(memo: fn(Computation) -> Memo<i32>) -> Vec<i32> {
    _ = Executor::init_futures_executor();
    let owner = Owner::new();
    owner.set();
    let slider = RwSignal::new(1);
    let value = memo(Box::new(move |_| 10 * slider.get()));
    let sign = memo(Box::new(move |_| value.get().signum()));
    let drawn = Arc::new(Mutex::new(Vec::new()));
    let canvas = Arc::clone(&drawn);
    Effect::new(move || canvas.lock().unwrap().push(sign.get() * value.get()));
    Executor::poll_local();
    for position in [2, 3] {
        slider.set(position);
        Executor::poll_local();
    }
    drawn.lock().unwrap().clone()
}

/// If this fails, Leptos has mended the fault, and this crate can go.
#[test]
fn leptos_own_memo_leaves_a_stale_value_on_screen() {
    assert_eq!(drawn(Memo::new), [10]);
}

#[test]
fn ours_shows_every_change() {
    assert_eq!(drawn(limiar_memo::memo), [10, 20, 30]);
}

//! Counts allocations, which needs the global allocator and so a test program of its own.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering};

use limiar_core::{Method, Model, Options};

struct Counting;

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every call is passed on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Ordering::Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn steps_allocate_nothing_but_the_doubling_of_the_history() {
    let text = "state x = 1\nstate v = 0\nx' = v\nv' = -x - delay(v, 0.01) / 100 + sin(t / 3)";
    let instance = Model::parse(text).unwrap().defaults();
    for method in Method::ALL {
        let before = ALLOCATIONS.load(Ordering::Relaxed);
        let step = method.is_fixed_step().then_some(0.01);
        let solution = instance.simulate(&Options { method, step, ..Options::until(2000.0) }).unwrap();
        let allocations = ALLOCATIONS.load(Ordering::Relaxed) - before;
        assert!(solution.statistics.steps > 3000 && allocations < 80, "{method:?} allocates {allocations} times");
    }
}

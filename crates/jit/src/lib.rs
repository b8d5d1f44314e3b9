//! Compiles a model's steps, and its random events, to WebAssembly at run time. Each becomes a small module that shares this one's memory.
//! Where the host refuses (a content security policy, an old browser's size limit), the core goes on interpreting.

mod encode;
mod events;

use std::cell::Cell;
use std::hint::black_box;

use limiar_core::solve::fused::{self, Bank, Operation, Routine};
use limiar_core::stochastic::event_loop;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/js/host.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    fn instantiate(code: &[u8], memory: JsValue, functions: JsValue, apply: usize) -> Result<u32, JsValue>;
    #[wasm_bindgen(js_name = plugIn)]
    fn plug_in(routine: u32, functions: JsValue, socket: usize);
    fn release(routine: u32);
}

/// From now on, models that are run much are compiled.
pub fn install() {
    fused::install(|program| load(&encode::module(program), program.bank_lengths()));
}

/// The same for the event loops of stochastic runs.
pub fn install_for_events() {
    event_loop::install(|events| load(&events::module(events), events::bank_lengths(events)));
}

fn load(module: &[u8], bank_lengths: [usize; Bank::COUNT]) -> Option<Box<dyn Routine>> {
    // In WebAssembly a function pointer is an index into the table of functions.
    let apply = apply as extern "C" fn(u32, f64, f64) -> f64 as usize;
    let handle = instantiate(module, wasm_bindgen::memory(), wasm_bindgen::function_table(), apply);
    Some(Box::new(Compiled { handle: handle.ok()?, bank_lengths }))
}

/// The operations that WebAssembly has no instruction for. A routine calls back for them, by their index here.
const CALLED: [Operation; 14] = {
    use Operation::*;
    [
        Power,
        Exp,
        Ln,
        Log10,
        Sin,
        Cos,
        Tanh,
        Exprel,
        ExprelSlope,
        Mating,
        MatingByBurden,
        MatingByClumping,
        TabulatedMating,
        TabulatedMatingSlope,
    ]
};

extern "C" fn apply(operation: u32, a: f64, b: f64) -> f64 {
    CALLED[operation as usize].apply(a, b, a)
}

thread_local! {
    static PLUGGED_IN: Cell<Option<u32>> = const { Cell::new(None) };
}

/// It only holds a place in the table of functions, into which routines are plugged: a call through JavaScript would
/// cost a tenth of a small model's step. Its body is like no other, so that the optimiser cannot merge it with one.
extern "C" fn socket(banks: usize) -> f64 {
    unreachable!("no routine is plugged in for the banks at {banks}")
}

struct Compiled {
    handle: u32,
    bank_lengths: [usize; Bank::COUNT],
}

impl Routine for Compiled {
    fn run(&self, banks: [&mut [f64]; Bank::COUNT]) -> f64 {
        let mut addresses = [0_u32; Bank::COUNT];
        for index in 0..Bank::COUNT {
            // The routine reads and writes by address, so this check is what keeps it within the banks.
            assert!(banks[index].len() >= self.bank_lengths[index]);
            addresses[index] = banks[index].as_mut_ptr().expose_provenance() as u32;
        }
        let socket = black_box(socket as extern "C" fn(usize) -> f64);
        if PLUGGED_IN.replace(Some(self.handle)) != Some(self.handle) {
            plug_in(self.handle, wasm_bindgen::function_table(), socket as usize);
        }
        socket(addresses.as_ptr().expose_provenance())
    }
}

impl Drop for Compiled {
    fn drop(&mut self) {
        // The next routine may get this handle.
        PLUGGED_IN.set(None);
        release(self.handle);
    }
}

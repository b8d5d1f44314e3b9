//! Prints the nanoseconds for each event on an SIR of 1000.

use std::time::Instant;

const RUNS: u64 = 2000;

rebop::define_system! {
    contact recovery;
    Sir { s, i, r }
    infection: s + i => 2 i @ contact
    healing: i => r @ recovery
}

fn batch() -> f64 {
    let start = Instant::now();
    let mut events = 0;
    for seed in 0..RUNS {
        let mut sir = Sir::with_parameters(0.3 / 1000.0, 0.1);
        sir.seed(seed);
        sir.s = 990;
        sir.i = 10;
        sir.advance_until(250.0);
        events += 990 - sir.s + sir.r;
    }
    1e9 * start.elapsed().as_secs_f64() / events as f64
}

fn main() {
    println!("{}", (0..3).map(|_| batch()).fold(f64::INFINITY, f64::min));
}

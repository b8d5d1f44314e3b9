//! diffsol's BDF, with the equations and their Jacobians written in Rust. Usage: diffsol-peer PROBLEM UNTIL POINTS RTOL ATOL
//!
//! Prints as JSON the best time of a run in milliseconds, and the last state.

use std::time::{Duration, Instant};

use diffsol::{DenseMatrix, NalgebraLU, NalgebraMat, OdeBuilder, OdeSolverMethod};

type Rates = fn(&[f64], &mut [f64]);
/// The Jacobian at the first argument, times the second.
type Product = fn(&[f64], &[f64], &mut [f64]);

fn problem(name: &str) -> (Vec<f64>, Rates, Product) {
    match name {
        "Robertson" => (
            vec![1.0, 0.0, 0.0],
            |y, out| {
                let [a, b, c] = [0.04 * y[0], 1e4 * y[1] * y[2], 3e7 * y[1] * y[1]];
                out.copy_from_slice(&[b - a, a - b - c, c]);
            },
            |y, v, out| {
                let [a, b, c] = [0.04 * v[0], 1e4 * (v[1] * y[2] + y[1] * v[2]), 6e7 * y[1] * v[1]];
                out.copy_from_slice(&[b - a, a - b - c, c]);
            },
        ),
        "Van der Pol" => (
            vec![2.0, 0.0],
            |y, out| out.copy_from_slice(&[y[1], 1000.0 * (1.0 - y[0] * y[0]) * y[1] - y[0]]),
            |y, v, out| {
                let damping = 1000.0 * ((1.0 - y[0] * y[0]) * v[1] - 2.0 * y[0] * y[1] * v[0]);
                out.copy_from_slice(&[v[1], damping - v[0]]);
            },
        ),
        "Oregonator" => (
            vec![1.0, 2.0, 3.0],
            |y, out| {
                out[0] = 77.27 * (y[1] + y[0] * (1.0 - 8.375e-6 * y[0] - y[1]));
                out[1] = (y[2] - (1.0 + y[0]) * y[1]) / 77.27;
                out[2] = 0.161 * (y[0] - y[2]);
            },
            |y, v, out| {
                out[0] = 77.27 * ((1.0 - y[0]) * v[1] + (1.0 - 1.675e-5 * y[0] - y[1]) * v[0]);
                out[1] = (v[2] - (1.0 + y[0]) * v[1] - y[1] * v[0]) / 77.27;
                out[2] = 0.161 * (v[0] - v[2]);
            },
        ),
        _ => panic!("there is no problem called {name}"),
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().collect();
    let (start, rates, product) = problem(&arguments[1]);
    let until: f64 = arguments[2].parse()?;
    let points: usize = arguments[3].parse()?;
    let times: Vec<_> = (0..points).map(|index| until * index as f64 / (points - 1) as f64).collect();
    let size = start.len();
    let problem = OdeBuilder::<NalgebraMat<f64>>::new()
        .rtol(arguments[4].parse()?)
        .atol(vec![arguments[5].parse::<f64>()?; size])
        .rhs_implicit(move |y, _, _, out| rates(y, out), move |y, _, _, v, out| product(y, v, out))
        .init(move |_, _, y| y.copy_from_slice(&start), size)
        .build()?;

    let began = Instant::now();
    let mut best = Duration::MAX;
    let mut last = Vec::new();
    while began.elapsed() < Duration::from_secs(1) {
        let before = Instant::now();
        let (states, _) = problem.bdf::<NalgebraLU<f64>>()?.solve_dense(&times)?;
        best = best.min(before.elapsed());
        last = (0..size).map(|state| states.get_index(state, points - 1)).collect();
    }
    println!(r#"{{"ms": {}, "last": {last:?}}}"#, 1e3 * best.as_secs_f64());
    Ok(())
}

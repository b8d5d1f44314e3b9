//! Times the native integrator with a model's interpreted equations, and with the same equations written in Rust.

use std::hint::black_box;
use std::time::Instant;

use limiar_core::model::HandWritten;
use limiar_core::{Instance, Model, Options};

const MODELS: [(&str, &str, HandWritten); 3] = [
    ("sir", include_str!("../../catalog/models/sir.limiar"), |y, rates| {
        let infection = 0.3 * y[0] * y[1] / (y[0] + y[1] + y[2]);
        rates.copy_from_slice(&[-infection, infection - 0.1 * y[1], 0.1 * y[1]]);
    }),
    ("ross", include_str!("../../catalog/models/ross.limiar"), |y, rates| {
        rates.copy_from_slice(&[0.099 * y[1] * (1.0 - y[0]) - 0.011 * y[0], 0.05 * y[0] * (1.0 - y[1]) - 0.1 * y[1]]);
    }),
    ("leishmaniasis", include_str!("../../catalog/models/leishmaniasis.limiar"), |y, rates| {
        rates[0] = 0.25 / 14.0 * (y[1] + y[2]) * (1.0 - y[0]) - 1.0 / 7.0 * y[0];
        rates[1] = 0.48 / 14.0 * (1.0 - y[1]) * y[0] - 0.00329 * y[1];
        rates[2] = 0.4 / 14.0 * (1.0 - y[2]) * y[0] - 0.01644 * y[2];
    }),
];

/// The best time for a run with 500 outputs, in milliseconds, and those outputs.
fn measure(instance: &Instance) -> (f64, Vec<f64>) {
    let times: Vec<_> = (0..500).map(|index| instance.until() * f64::from(index) / 499.0).collect();
    let (mut best, mut values) = (f64::INFINITY, Vec::new());
    for _ in 0..20 {
        let start = Instant::now();
        for _ in 0..200 {
            values.clear();
            instance.simulate(&Options::default()).expect("the default options").append_states(&times, &mut values);
            black_box(&values);
        }
        best = best.min(1000.0 * start.elapsed().as_secs_f64() / 200.0);
    }
    (best, values)
}

fn main() -> Result<(), limiar_core::ModelError> {
    println!("| Model | Native, interpreted, ms | Native, hand-written, ms |\n| --- | --- | --- |");
    for (id, text, rates) in MODELS {
        let model = Model::parse(text)?;
        let (interpreted, expected) = measure(&model.defaults());
        model.hand_written.get_or_init(|| rates);
        let (hand_written, values) = measure(&model.defaults());
        assert!(values.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-5 * b.abs()), "{id} is miswritten");
        println!("| {id} | {interpreted:.3} | {hand_written:.3} |");
    }
    Ok(())
}

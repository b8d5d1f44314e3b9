//! The stiff method loses its order if any entry of its Jacobian is wrong, so it tests the differentiation.

use limiar_core::{Method, Options};

use crate::support::*;

#[test]
fn every_function_is_differentiated_exactly() {
    let formulas = [
        "exp(x)",
        "ln(x)",
        "log10(x)",
        "sqrt(x)",
        "abs(x)",
        "abs(x - 9)",
        "sin(x)",
        "cos(x)",
        "tanh(x)",
        "x^2.5",
        "2^x",
        "x^x",
        "1 / (x + t)",
        "x * x * t",
        "min(x, 9)",
        "max(x, 9)",
        "max(0, x^2)",
        "mod(x, 9)",
        "-x",
        "if(x > 0, x^2, x)",
        "exprel(x)",
        "exprel(x / 1e4) * 1e4 - 1e4",
        "mating(x, 0.4)",
        "mating(3, x)",
    ];
    for formula in formulas {
        let text = format!("state x = 1.2\nx' = {formula}");
        let end = |method, step| {
            run_with(&text, Options { method, step, rtol: 1e-13, ..Options::until(0.1) }).state_at(0.1)[0]
        };
        let error = (end(Method::Rosenbrock, Some(0.005)) - end(Method::DormandPrince, None)).abs();
        assert!(error < 1e-10, "{formula} errs by {error}");
    }
}

//! How far one method's run is from another's.

use limiar_core::{Quantity, Solution};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Deviation {
    pub quantity: Quantity,
    pub time: f64,
    /// As a share of the quantity's largest value in the reference run.
    pub share: f64,
}

/// The largest error of any state at the run's own steps.
pub fn largest_deviation(run: &Solution, reference: &Solution) -> Option<Deviation> {
    let states: Vec<_> = (0..run.instance().model().states.len()).map(Quantity::State).collect();
    let expected = reference.sample(&states, &run.step_times());
    let (actual, whole) = (run.sample(&states, &expected.times), reference.trace(&states, 0.0, reference.end, 100));
    let mut largest: Option<Deviation> = None;
    for (index, &quantity) in states.iter().enumerate() {
        let size = whole.values[index].iter().fold(0.0_f64, |size, value| size.max(value.abs()));
        for ((&time, actual), expected) in actual.times.iter().zip(&actual.values[index]).zip(&expected.values[index]) {
            let share = (actual - expected).abs() / size;
            if size > 0.0 && largest.is_none_or(|largest| share > largest.share) {
                largest = Some(Deviation { quantity, time, share });
            }
        }
    }
    largest
}

#[cfg(test)]
mod tests {
    use limiar_core::{Method, Model, Options};

    use super::*;

    #[test]
    fn eulers_error_is_the_one_worked_by_hand() {
        let decay = Model::parse("state idle = 0\nstate x = 2\nx' = -x").unwrap().defaults();
        let euler = decay.simulate(&Options { method: Method::Euler, step: Some(0.5), ..Options::until(3.0) });
        let deviation = largest_deviation(&euler.unwrap(), &decay.simulate(&Options::until(3.0)).unwrap()).unwrap();
        assert_eq!((deviation.quantity, deviation.time), (Quantity::State(1), 1.0));
        assert!((deviation.share - ((-1.0_f64).exp() - 0.25)).abs() < 1e-6);
    }
}

//! A run at one instant, for playing it along time: where it is on the phase portrait, and how full each box is.

use limiar_core::{Quantity, Solution};
use limiar_plots::Point;

use crate::portrait::Shape;

/// In the portrait's own coordinates. `None` once the run has stopped.
pub fn place(run: &Solution, shape: Shape, time: f64) -> Option<Point> {
    let value = |state: usize, time: f64| run.value_at(Quantity::State(state), time);
    (time <= run.end * (1.0 + 1e-9)).then(|| match shape {
        Shape::Plane { axes } => axes.map(|state| value(state, time)),
        Shape::Projection { axes } => axes.map(|axis| run.value_at(axis, time)),
        Shape::Line { state } => [value(state, time), 0.0],
        Shape::Rate { state } => {
            let [from, to] = [-1e-6, 1e-6].map(|share| (time + share * run.end).clamp(0.0, run.end));
            [value(state, time), (value(state, to) - value(state, from)) / (to - from)]
        }
    })
}

/// For each state, the value that fills its box. States that flow into one another share the largest total that they
/// reach, so that what leaves one box is seen to arrive in the next; a state by itself has its own peak.
pub fn capacities(run: &Solution) -> Vec<f64> {
    let model = run.instance().model();
    let mut groups: Vec<_> = (0..model.states.len()).collect();
    let in_one_box = (0..groups.len()).map(|state| (state, model.first_of_family(state)));
    for (from, to) in model.flows.iter().filter_map(|flow| flow.from.zip(flow.to)).chain(in_one_box) {
        let (joining, joined) = (groups[from], groups[to]);
        groups.iter_mut().filter(|group| **group == joining).for_each(|group| *group = joined);
    }
    let states: Vec<_> = (0..groups.len()).map(Quantity::State).collect();
    let trace = run.trace(&states, 0.0, run.end, 100);
    let mut largest = vec![0.0_f64; groups.len()];
    for point in 0..trace.times.len() {
        let mut totals = vec![0.0; groups.len()];
        groups.iter().zip(&trace.values).for_each(|(&group, values)| totals[group] += values[point].max(0.0));
        largest.iter_mut().zip(totals).for_each(|(largest, total)| *largest = largest.max(total));
    }
    groups.iter().map(|&group| largest[group]).collect()
}

/// How full each box is, from 0 to 1.
pub fn levels(run: &Solution, capacities: &[f64], time: f64) -> Vec<f64> {
    let has_stopped = time > run.end * (1.0 + 1e-9);
    let mut values = vec![0.0; capacities.len()];
    for (state, value) in run.state_at(time).into_iter().enumerate().take(capacities.len()) {
        values[run.instance().model().first_of_family(state)] += value;
    }
    let shares = values.into_iter().zip(capacities).map(|(value, capacity)| value / capacity);
    shares.map(|share| if has_stopped || share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }).collect()
}

#[cfg(test)]
mod tests {
    use limiar_core::{Model, Options};

    use super::*;

    #[test]
    fn what_leaves_one_box_arrives_in_the_next() {
        let model = Model::parse("state a = 80\nstate b = 20\nstate c = 3\nstate d = 0\na -> b : a").unwrap();
        let run = model.defaults().simulate(&Options::until(5.0)).unwrap();
        let found = levels(&run, &capacities(&run), 2.0_f64.ln());
        assert!(found.iter().zip([0.4, 0.6, 1.0, 0.0]).all(|(a, b)| (a - b).abs() < 1e-5), "{found:?}");
        let [value, rate] = place(&run, Shape::Rate { state: 0 }, 2.0_f64.ln()).unwrap();
        assert!((value - 40.0).abs() < 1e-3 && (rate + 40.0).abs() < 1e-2);
        assert_eq!(place(&run, Shape::Line { state: 0 }, 6.0), None);
    }
}

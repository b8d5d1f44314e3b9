//! One value taken over a range: in motion, or all at once.

mod family;
mod glide;

pub use family::{Family, Member, PRESENT, coarse_to_fine};
pub use glide::Glide;
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Quantity, Solution};

/// A run this many times larger than the median would flatten all the others.
const RUNAWAY: f64 = 30.0;

/// The values within a range at which R₀ = 1, rising. The search starts from several places, as there may be several.
pub fn crossings(instance: &Instance, input: Quantity, range: SliderRange) -> Vec<f64> {
    // So would as many periodic thresholds, each of which takes runs.
    let is_periodic = || instance.threshold().is_ok_and(|found| found.period.is_some());
    if instance.model().r0.is_none()
        && (instance.model().states.len() > limiar_core::limits::STATES_IN_A_FRAME || is_periodic())
    {
        return Vec::new();
    }
    let nearest = |position: f64| instance.with_input(input, range.value_at(position)).ok()?.critical_value(input);
    let mut found: Vec<_> = [0.02, 0.5, 0.98].into_iter().filter_map(nearest).collect();
    found.retain(|value| (range.low..=range.high).contains(value));
    found.sort_by(f64::total_cmp);
    found.dedup_by(|a, b| (range.position_of(*a) - range.position_of(*b)).abs() < 1e-4);
    found
}

/// For each run, whether axes should make room for it. Those that run away are left to go off the chart.
pub fn worth_fitting(runs: &[&Solution]) -> Vec<bool> {
    let size = |run: &&Solution| {
        let states: Vec<_> = (0..run.instance().model().states.len()).map(Quantity::State).collect();
        largest(&run.trace(&states, 0.0, run.end, 20).values)
    };
    are_ordinary(&runs.iter().map(size).collect::<Vec<_>>())
}

fn largest(values: &[Vec<f64>]) -> f64 {
    values.iter().flatten().fold(0.0, |largest, value| value.abs().max(largest))
}

/// Sizes up to 1 are ordinary whatever the median, since it is tiny where most runs die out.
fn are_ordinary(sizes: &[f64]) -> Vec<bool> {
    let mut sorted = sizes.to_vec();
    sorted.sort_by(f64::total_cmp);
    // In a bounded model the largest runs are alike; in one that runs away they are not.
    let upper = sorted.get(sorted.len() * 3 / 4).copied().unwrap_or_default();
    let has_runaways = sorted.last().is_some_and(|&top| top > RUNAWAY * upper.max(1.0));
    let limit = if has_runaways { RUNAWAY * sorted[sorted.len() / 2].max(1.0) } else { f64::INFINITY };
    sizes.iter().map(|&size| size <= limit).collect()
}

#[cfg(test)]
mod tests {
    use limiar_core::Model;

    use super::*;

    #[test]
    fn both_crossings_of_a_humped_r0_are_found_and_none_outside_the_range() {
        let model = Model::parse("param a = 1 in 0 .. 4\nstate x = 1\nx' = -x\nr0 = a * (4 - a) / 3").unwrap();
        let within =
            |low, high| crossings(&model.defaults(), Quantity::Param(0), SliderRange { low, high, log: false });
        let both = within(0.0, 4.0);
        assert!(both.len() == 2 && (both[0] - 1.0).abs() < 1e-9 && (both[1] - 3.0).abs() < 1e-9, "{both:?}");
        assert!(within(1.5, 2.5).is_empty());
    }

    #[test]
    fn runaways_are_left_off_the_chart_but_outbreaks_among_quiet_runs_are_not() {
        assert_eq!(are_ordinary(&[1.0, 2.0, 5.0, 1e3, 1e9]), [true, true, true, false, false]);
        assert_eq!(are_ordinary(&[1.0, 1.0, 1.0, 400.0, 600.0]), [true; 5]);
        assert!(are_ordinary(&[]).is_empty());
    }
}

//! Each classic shows what its sentence says that it does.

use limiar_core::{Instance, Options, Quantity, Solution};

use crate::support::{assert_close, instance};

fn run(instance: &Instance) -> Solution {
    instance.simulate(&Options::default()).unwrap()
}

fn highest(run: &Solution, name: &str, from: f64, to: f64) -> f64 {
    let quantity = run.instance().model().quantity(name).unwrap();
    run.trace(&[quantity], from, to, 500).values[0].iter().copied().fold(0.0, f64::max)
}

#[test]
fn the_critical_coverage_is_one_less_the_reciprocal_of_r0() {
    let vaccinated = instance("vaccination", &[]);
    let unvaccinated = instance("vaccination", &[("p", 0.0)]).next_generation().unwrap().r0;
    assert_close(vaccinated.critical_value(Quantity::Param(0)).unwrap(), 1.0 - 1.0 / unvaccinated, 1e-8);
    let curves = run(&vaccinated);
    assert!(highest(&curves, "I", 5.0, 8.0) < 20.0 && highest(&curves, "I", 10.0, 20.0) > 100.0);
}

#[test]
fn measles_peaks_every_second_year() {
    let curves = run(&instance("measles", &[]));
    // Each year's epidemic comes in its first half.
    let peaks: Vec<_> = (14..20).map(f64::from).map(|year| highest(&curves, "I", year, year + 0.5)).collect();
    assert!(
        peaks.windows(3).all(|three| (three[0] / three[1]).ln().abs() > 1.0 && (three[0] / three[2]).ln().abs() < 0.4),
        "{peaks:?}"
    );
}

#[test]
fn half_the_bites_equal_a_quarter_of_the_mosquitoes() {
    let [bites, mosquitoes] =
        [("b", 0.25), ("A", 625.0)].map(|change| instance("dengue", &[change]).next_generation().unwrap().r0);
    assert_close(bites, mosquitoes, 1e-9);
}

#[test]
fn the_same_doses_protect_the_old_better_when_children_get_them() {
    let old_infected = |change| run(&instance("ages", &[change])).outcome_at(150.0).unwrap();
    assert!(old_infected(("v[1]", 0.4)) < 0.5 * old_infected(("v[3]", 0.5)));
}

#[test]
fn lockdowns_hold_the_peak_at_their_level() {
    let curves = run(&instance("lockdown", &[]));
    assert!(curves.event_times.len() >= 6);
    assert_close(highest(&curves, "I", 0.0, 500.0), 500.0, 1e-9);
}

#[test]
fn below_the_threshold_the_start_decides_a_backward_bifurcation() {
    let [many, few] = [200.0, 10.0].map(|start| instance("backward", &[("I", start)]));
    assert!(many.r0().unwrap() < 1.0);
    assert!(run(&many).state_at(60.0)[1] > 500.0 && run(&few).state_at(60.0)[1] < 1.0);
}

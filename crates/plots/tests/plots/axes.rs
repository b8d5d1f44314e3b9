//! Ranges and ticks.

use super::*;
use limiar_core::locale::Language;

fn ends(scale: Scale) -> Point {
    [scale.low(), scale.high()]
}

/// The numbers beside the y axis, from the bottom up, with their heights in data coordinates.
fn y_numbers(y: Scale, language: Language) -> Vec<(String, f64)> {
    let chart = Chart::new(Axis::new(Scale::linear(0.0, 1.0), ""), Axis::new(y, ""));
    let plot = chart.draw([600.0, 260.0], &Theme { language, ..Theme::default() });
    let numbers = plot.picture.labels().filter(|label| label.at[0] < plot.frames[0].rect.left);
    numbers.map(|label| (label.text.plain(), plot.frames[0].to_data(label.at)[1])).collect()
}

#[test]
fn ticks_are_round_and_written_in_the_readers_way() {
    let written = |y, language| y_numbers(y, language).into_iter().map(|tick| tick.0).collect::<Vec<_>>().join(" ");
    assert_eq!(written(Scale::linear(0.0, 1.0), Language::Portuguese), "0 0,2 0,4 0,6 0,8 1,0");
    assert_eq!(written(Scale::linear(0.0, 4e-5), Language::English), "0 1 2 3 4 ×10−5");
    assert_eq!(written(Scale::log(0.01, 100.0), Language::English), "0.01 0.1 1 10 100");
    assert_eq!(written(Scale::log(1e-12, 1.0), Language::English), "10−12 10−10 10−8 10−6 10−4 10−2 1");
}

#[test]
fn a_nice_range_has_round_ends_and_ignores_solver_noise() {
    let nice = |values: [f64; 3], log| ends(Scale::covering(values, log).nice());
    assert_eq!(nice([-1e-12, 0.293, f64::NAN], false), [0.0, 0.3]);
    assert_eq!(nice([3.0, 1000.000001, f64::INFINITY], false), [0.0, 1000.0]);
    assert_eq!(nice([0.0, 0.02, 70.0], true), [0.01, 100.0]);
    assert_eq!(nice([5.0, 5.0 + 1e-10, 5.0], false), [4.5, 5.5]);
}

#[test]
fn a_steady_range_holds_until_the_data_leave_it_or_shrink_far() {
    let after = |high| ends(Scale::linear(0.0, high).steady(Some(Scale::linear(0.0, 100.0))));
    assert_eq!([after(100.0), after(30.0)], [[0.0, 100.0]; 2]);
    assert_eq!([after(9.5), after(101.0)], [[0.0, 10.0], [0.0, 140.0]]);
    assert_eq!(ends(Scale::linear(0.0, 0.95).steady(Some(Scale::linear(0.0, 0.5)))), [0.0, 1.0]);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_number_stands_at_its_own_value(low in -900.0..900.0_f64, zoom in -7.0..3.0_f64, log: bool) {
        let low = if log { low.abs() + 1.0 } else { low };
        let y = Scale::new(low, low + 10_f64.powf(zoom), log);
        let numbers = y_numbers(y, Language::English);
        prop_assert!(numbers.len() >= 2);
        for (text, height) in numbers {
            let value: f64 = text.replace('−', "-").parse().unwrap();
            prop_assert!((y.share(value) - y.share(height)).abs() < 0.005, "{text} at {height}");
        }
    }

    #[test]
    fn any_range_can_be_drawn_and_settles(data in any_scale(), previous in any_scale()) {
        let steady = data.steady(Some(previous));
        for scale in [data, data.nice(), steady] {
            prop_assert!(scale.low() < scale.high() && (scale.high() - scale.low()).is_finite());
            prop_assert!((scale.share(scale.high()) - 1.0).abs() < 1e-9);
        }
        if data.low().abs().max(data.high().abs()) < 1e299 && (!data.is_log() || data.low() > 1e-299) {
            prop_assert!(steady.share(data.low()) > -1e-3 && steady.share(data.high()) < 1.001);
        }
    }
}

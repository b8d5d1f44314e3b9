//! A simulated data set for any model, so that fitting can be tried in one click and judged against a known truth.

use limiar_core::language::Role;
use limiar_core::locale::{Language, format_exact};
use limiar_core::model::round_to_grain;
use limiar_core::{Instance, Options, Quantity};

use crate::fit::usual_free;

const POINTS: u32 = 24;
/// The truth lies this far from the model's own values, so that there is something to find.
const SHIFTS: [f64; 2] = [1.3, 0.85];
/// The noise's standard deviation, as a share of the curve's range.
const NOISE: f64 = 0.04;
const EFFORT: f64 = 1e8;

limiar_core::phrases! {
    LABEL: "Simulated data, not real: this model with {values} plus random noise",
        "Dados simulados, não reais: este modelo com {values} mais ruído aleatório";
    OWN_VALUES: "its own values", "seus próprios valores";
}

/// The text of a table, whose first line says that it is simulated and with which values. `None` if the model does not
/// run to its end.
pub fn simulated(instance: &Instance, language: Language) -> Option<String> {
    let model = instance.model();
    let rounded = |value: f64, grain: f64| if grain > 0.0 { round_to_grain(value, grain) } else { value };
    let shift = |(input, shift): (Quantity, f64)| {
        let (value, range) = (instance.value(input), instance.range(input));
        let value = if value * shift > range.high { value / shift } else { value * shift };
        (model.variable(input).name.as_str(), rounded(value, 0.01 * value.abs()))
    };
    let shifted: Vec<_> = usual_free(instance).into_iter().zip(SHIFTS).map(shift).collect();
    let run = |changes: &[(&str, f64)]| {
        let solution = instance.with(changes).ok()?.simulate(&Options { effort: EFFORT, ..Options::default() }).ok()?;
        solution.stopped.is_none().then_some(solution)
    };
    let (truth, solution) = [&shifted[..], &[]].into_iter().find_map(|changes| Some((changes, run(changes)?)))?;

    let states = || (0..model.states.len()).map(Quantity::State);
    let is_telling = |state: &Quantity| matches!(model.role(*state), Some(Role::Infected | Role::Parasite));
    let quantity = states().find(is_telling).or(states().next())?;
    let gap = solution.end / f64::from(POINTS);
    let times: Vec<_> =
        (1..=POINTS).map(|index| rounded(f64::from(index) * gap, gap / 10.0).min(solution.end)).collect();
    let curve = solution.sample(&[quantity], &times).values.swap_remove(0);
    let [low, high] = [f64::min, f64::max].map(|extreme| curve.iter().copied().fold(f64::NAN, extreme));
    let spread = NOISE * (high - low).max(0.1 * high.abs());

    let values: Vec<_> =
        truth.iter().map(|(name, value)| format!("{name} = {}", format_exact(*value, language))).collect();
    let values = if values.is_empty() { OWN_VALUES.get(language).to_owned() } else { values.join("; ") };
    let mut text =
        format!("# {}\nt\t{}\n", LABEL.fill(language, &[("values", &values)]), model.variable(quantity).name);
    let mut noise = crate::Noise::new(1927);
    for (time, value) in times.iter().zip(curve) {
        // Small values get less noise, so that no count comes out negative.
        let measured = value + noise.normal().clamp(-3.0, 3.0) * spread.min(value.abs() / 3.0);
        text += &format!("{time:?}\t{:?}\n", rounded(measured, spread / 20.0));
    }
    Some(text)
}

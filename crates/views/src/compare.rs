//! Several scenarios of one model side by side: their curves, the inputs that differ, and how each turns out.

use limiar_core::language::Role;
use limiar_core::locale::{Language, format_number, format_percent};
use limiar_core::{Instance, Model, Quantity, Solution};
use limiar_plots::{Axis, Chart, Dash, Line, Pen, Plot, Scale, Size, Theme};

use crate::{AxisMemory, default_series, format_r0, naming, pin_letter};

/// A top that stands out from an end of the run by less than this share is the solver's error, not a peak.
const FLAT: f64 = 1e-5;
const NONE: &str = "–";

limiar_core::phrases! {
    NOW: "Now", "Agora";
    AT_THE_START: "at the start", "no início";
    AT_THE_END: "at the end", "no fim";
    STOPPED_AT: "stopped at t = {time}", "parou em t = {time}";
    PEAK: "Peak of {name}", "Pico de {name}";
    PEAK_TIME: "Time of the peak", "Instante do pico";
    FINAL: "Final {name}", "{name} final";
    OUTCOME: "At the end", "No fim";
}

/// The series to follow where only one can be: the infected hosts, if the model says which they are.
pub fn telling_series(model: &Model) -> Quantity {
    let (shown, infected) = (default_series(model), model.infected_states());
    let rank = |&quantity: &Quantity| {
        let is_listed = matches!(quantity, Quantity::State(state) if infected.contains(&state));
        let is_infected = matches!(model.role(quantity), Some(Role::Infected | Role::Parasite));
        (!is_infected && !is_listed, model.variable(quantity).attributes.vector, !is_infected)
    };
    shown.into_iter().min_by_key(rank).unwrap_or(Quantity::State(0))
}

pub fn differing_inputs(instances: &[&Instance]) -> Vec<Quantity> {
    let Some(first) = instances.first() else { return Vec::new() };
    let differs = |&input: &Quantity| instances.iter().any(|other| other.value(input) != first.value(input));
    first.model().inputs().filter(differs).collect()
}

/// [`Solution::peak`], as a point.
pub fn peak(run: &Solution, quantity: Quantity) -> [f64; 2] {
    run.peak(quantity).into()
}

/// How a run turns out, as headings with their values. Runs of one model have the same headings.
pub fn outcomes(run: &Solution, quantity: Quantity, language: Language) -> Vec<(String, String)> {
    let (model, [time, top]) = (run.instance().model(), peak(run, quantity));
    let number = |value: f64| if value.is_nan() { NONE.to_owned() } else { format_number(value, 4, language) };
    let reaches_top = |time: f64| top - run.value_at(quantity, time) <= FLAT * top.abs();
    let when = match (reaches_top(0.0), reaches_top(run.end) && run.stopped.is_none()) {
        (true, _) => AT_THE_START.fill(language, &[]),
        (_, true) => AT_THE_END.fill(language, &[]),
        _ => format!("{} {}", number(time), naming::time_unit(model, language)).trim().to_owned(),
    };
    let stop = run.stopped.map(|stop| STOPPED_AT.fill(language, &[("time", &number(stop.time))]));
    let name = model.variable(quantity).symbol.to_string();
    let mut cells = vec![
        ("R₀".to_owned(), run.instance().r0().map_or(NONE.to_owned(), |r0| format_r0(r0, language))),
        (PEAK.fill(language, &[("name", &name)]), number(top)),
        (PEAK_TIME.fill(language, &[]), when),
        (FINAL.fill(language, &[("name", &name)]), stop.unwrap_or_else(|| number(run.value_at(quantity, run.end)))),
    ];
    if let Some(outcome) = &model.outcome {
        let format = if outcome.percent { format_percent } else { format_number };
        let value = run.outcome_at(run.end).filter(|value| value.is_finite() && run.stopped.is_none());
        let text = value.map(|value| format!("{} {}", format(value, 3, language), outcome.label.get(language)));
        cells.push((OUTCOME.fill(language, &[]), text.unwrap_or(NONE.to_owned())));
    }
    cells
}

/// The pen of the `index`th pin, or with `None` of the present scenario. No two share both pattern and width.
pub fn pen(index: Option<usize>, theme: &Theme) -> Pen {
    let Some(index) = index else { return Pen::new(theme.ink()).width(2.75) };
    let dash = [Dash::Dashed, Dash::Dotted, Dash::DashDot][index % 3];
    theme.cycle_pen(index).dash(dash).width([2.5, 1.5][index / 3 % 2])
}

pub struct Comparison<'a> {
    pub present: &'a Solution,
    /// Each with its name.
    pub pins: Vec<(&'a Solution, String)>,
    pub quantity: Quantity,
    pub until: f64,
    pub log: bool,
}

impl Comparison<'_> {
    pub fn draw(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let model = self.present.instance().model();
        let pins = self.pins.iter().enumerate();
        let pins = pins.map(|(index, (run, name))| (*run, Some(index), format!("{}: {name}", pin_letter(index))));
        let curves: Vec<_> = std::iter::once((self.present, None, String::new()))
            .chain(pins)
            .map(|(run, index, label)| (run.trace(&[self.quantity], 0.0, self.until, size[0] as usize), index, label))
            .collect();
        let values = curves.iter().flat_map(|(trace, ..)| trace.values[0].iter().copied());
        let extent = Scale::covering(values, self.log).at_most_decades(16.0).including(0.0);
        let mut chart = Chart::new(
            Axis::new(Scale::linear(0.0, self.until), naming::time_title(model, theme.language)),
            Axis::new(memory.settle(0, extent), naming::title(model.variable(self.quantity), theme.language)),
        );
        for (trace, index, label) in &curves {
            let line = Line::new(&trace.times, &trace.values[0], pen(*index, theme)).label(label.as_str());
            chart.add_named(if index.is_some() { label } else { NOW.get(theme.language) }, line);
        }
        chart.draw(size, theme)
    }
}

#[cfg(test)]
mod tests {
    use limiar_core::Options;

    use super::*;

    fn run(text: &str) -> Solution {
        Model::parse(text).unwrap().defaults().simulate(&Options::until(50.0)).unwrap()
    }

    #[test]
    fn the_peak_of_t_times_exp_minus_t_is_one_over_e_at_one() {
        let [time, top] = peak(&run("state x = 0\nx' = exp(-t) - x"), Quantity::State(0));
        assert!((time - 1.0).abs() < 1e-4 && (top - (-1.0_f64).exp()).abs() < 1e-6, "{time} {top}");
    }

    #[test]
    fn a_curve_that_only_rises_or_falls_is_given_no_time_of_peak() {
        let when = |text| outcomes(&run(text), Quantity::State(0), Language::English).swap_remove(2).1;
        assert_eq!(when("state x = 0\nx' = 1 - x"), "at the end");
        assert_eq!(when("state x = 1\nx' = -x"), "at the start");
    }

    #[test]
    fn a_run_that_stops_has_no_final_value() {
        let cells = outcomes(&run("state x = 1\nx' = x^2"), Quantity::State(0), Language::English);
        assert!(cells[3].1.starts_with("stopped at t = "), "{cells:?}");
    }

    #[test]
    fn an_input_that_follows_a_changed_one_differs_too() {
        let model = Model::parse("param a = 1\nparam b = 2\nstate x = a\nx' = -b * x").unwrap();
        let differing = differing_inputs(&[&model.defaults(), &model.with(&[("a", 3.0)]).unwrap()]);
        assert_eq!(differing, [Quantity::Param(0), Quantity::State(0)]);
    }
}

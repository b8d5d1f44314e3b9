//! A step as it stands on a student's answer sheet: the question, the answer, its mark, the values, R₀ and the curves.

use limiar_catalog::lessons::plan::Kind;
use limiar_core::locale::{Language, format_number};
use limiar_core::{Options, Quantity, Solution};
use limiar_plots::{Pen, Picture, Size, Swatch};
use limiar_scenario::{Scenario, keys};
use limiar_views::export::{paper_theme, sheet};
use limiar_views::{AxisMemory, Ghost, TimeSeries, default_series, format_r0, panels};

use crate::step::BEFORE;
use crate::{Answer, OpenStep, Progress};

const PLOT_SIZE: Size = [420.0, 230.0];

limiar_core::phrases! {
    RIGHT_CHOICE: "What happens: {choice}.", "O que acontece: {choice}.";
    OWN_VALUES: "the model’s own values", "valores originais do modelo";
    UNTIL: "until t = {time}", "até t = {time}";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    Unanswered,
    Right,
    Wrong,
    Met,
    /// Met, after the solution was shown.
    Shown,
    Unmet,
    /// An open question is for the teacher to judge, and so is a prediction with no single right choice.
    Answered,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    pub question: String,
    /// The student's words or choice, or how far a task has come.
    pub answer: String,
    pub mark: Mark,
    /// What happens, at a prediction.
    pub comment: String,
    /// What the student saw. `None` for a step that was passed over, whose result the sheet must not give away.
    pub scenario: Option<Scenario>,
    /// Its values and its R₀.
    pub values: String,
    pub plot: Option<Picture>,
}

impl OpenStep {
    /// `None` for a step that asks nothing.
    pub fn entry(&self, answer: &Answer, language: Language) -> Option<Entry> {
        let now = self.resumed(&self.scene, answer, language);
        let mut comment = String::new();
        let (mark, words) = match self.step.kind {
            Kind::Prediction => match answer.choice.filter(|&choice| choice < self.step.choices.len()) {
                None => (Mark::Unanswered, String::new()),
                Some(choice) => {
                    let words = |index: usize| self.step.choices[index].text.get(language);
                    comment = self.outcome(language);
                    let mark = match self.right_choices()[..] {
                        [right] if right == choice => Mark::Right,
                        [right] => {
                            comment = format!(
                                "{} {comment}",
                                RIGHT_CHOICE.fill(language, &[("choice", words(right).trim_end_matches('.'))])
                            );
                            Mark::Wrong
                        }
                        _ => Mark::Answered,
                    };
                    (mark, words(choice).to_owned())
                }
            },
            Kind::Task if answer.scene.is_none() => (Mark::Unanswered, String::new()),
            Kind::Task => match self.progress(&now) {
                Progress::Met => (if answer.was_shown { Mark::Shown } else { Mark::Met }, self.reading(&now, language)),
                progress => (Mark::Unmet, self.feedback(progress, &now, language)),
            },
            Kind::Question if answer.text.trim().is_empty() => (Mark::Unanswered, String::new()),
            Kind::Question => (Mark::Answered, answer.text.trim().to_owned()),
            _ => return None,
        };
        let scenario = (mark != Mark::Unanswered).then_some(now);
        let before = (self.step.kind == Kind::Prediction).then_some(&self.scene);
        Some(Entry {
            question: self.filled(&self.step.text, language),
            answer: words,
            mark,
            comment,
            values: scenario.as_ref().map(|now| self.values_and_r0(now, language)).unwrap_or_default(),
            plot: scenario.as_ref().map(|now| plot(now, before, language)),
            scenario,
        })
    }

    fn values_and_r0(&self, now: &Scenario, language: Language) -> String {
        let values = values_in_words(now, &self.step.sliders, language);
        let is_effective =
            now.model().r0.is_none() && now.instance().threshold().is_ok_and(|found| found.is_effective());
        match now.instance().r0() {
            Ok(r0) => format!("{values}; {} = {}", if is_effective { "Rₑ" } else { "R₀" }, format_r0(r0, language)),
            Err(_) => values,
        }
    }
}

/// "β = 0.2; I(0) = 5": the values that differ from the model's own, and those of the names in `also`.
pub fn values_in_words(scenario: &Scenario, also: &[String], language: Language) -> String {
    let (model, options) = (scenario.model(), scenario.options());
    let number = |value: f64| format_number(value, 6, language);
    let mut parts = Vec::new();
    for input in model.inputs() {
        let variable = model.variable(input);
        if scenario.values().contains_key(&variable.name) || also.contains(&variable.name) {
            let start = if matches!(input, Quantity::State(_)) { "(0)" } else { "" };
            parts.push(format!("{}{start} = {}", variable.symbol.plain(), number(scenario.instance().value(input))));
        }
    }
    parts.extend(scenario.get(keys::UNTIL).map(|until| UNTIL.fill(language, &[("time", &number(until.0))])));
    parts.extend(options.step.map(|step| format!("{}, h = {}", options.method.id(), number(step))));
    if parts.is_empty() { OWN_VALUES.fill(language, &[]) } else { parts.join("; ") }
}

fn plot(now: &Scenario, before: Option<&Scenario>, language: Language) -> Picture {
    let (model, theme, until) = (now.model(), paper_theme(language), now.options().until);
    let run = |scenario: &Scenario| -> Solution {
        scenario.instance().simulate_within_limits(&Options { until, ..scenario.options() })
    };
    let (solution, earlier) = (run(now), before.map(run));
    let chosen = now.get(keys::SERIES).map(|names| names.iter().filter_map(|name| model.quantity(name)).collect());
    let log = now.get(keys::LOG) == Some(true);
    // As on the screen, the model's own run decides which series share an axis.
    let typical = now.base().simulate_within_limits(&now.base_options().adaptive());
    let panels = panels(&typical, &chosen.unwrap_or_else(|| default_series(model)), log);
    let ghosts = earlier.iter().map(|solution| Ghost { solution, opacity: 0.45, width: 1.25, label: "" }).collect();
    let series = TimeSeries { log, ghosts, ..TimeSeries::new(&solution, &panels, until.unwrap_or(solution.end)) };
    let size = [PLOT_SIZE[0], PLOT_SIZE[1].max(110.0 * panels.len() as f64)];
    let mut picture = series.draw(size, &theme, &mut AxisMemory::default()).picture;
    if earlier.is_some() {
        picture
            .contents
            .key(Swatch::Line(Pen::new(theme.ink()).opacity(0.45).width(1.25)), BEFORE.get(language).into());
    }
    sheet(vec![picture], "", &theme)
}

//! How near a task is to being done.

use limiar_core::locale::{Language, format_number};
use limiar_scenario::{Scenario, keys};
use limiar_views::compare::differing_inputs;

use crate::{OpenStep, measure_name};

limiar_core::phrases! {
    TOO_HIGH: "Too high.", "Alto demais.";
    TOO_LOW: "Too low.", "Baixo demais.";
    UNKNOWN: "The model does not hold for these values.", "O modelo não vale para estes valores.";
    MET: "Done!", "Conseguiu!";
    STRAYED: "This task is for its own slider alone, but you also changed: {names}.",
        "Nesta tarefa, só o controle indicado deve mudar, mas você também alterou: {names}.";
    BELOW: "Goal: below {high}.", "Meta: abaixo de {high}.";
    AT_LEAST: "Goal: at least {low}.", "Meta: pelo menos {low}.";
    BETWEEN: "Goal: between {low} and {high}.", "Meta: entre {low} e {high}.";
    SPAN: "time span", "duração";
    METHOD: "numerical method", "método numérico";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Something that the task does not allow was changed.
    Strayed,
    TooHigh,
    TooLow,
    Unknown,
    Met,
}

impl OpenStep {
    pub fn progress(&self, now: &Scenario) -> Progress {
        if !self.strays(now, Language::default()).is_empty() {
            return Progress::Strayed;
        }
        self.judge(now).0
    }

    /// With the measure's value.
    pub(crate) fn judge(&self, now: &Scenario) -> (Progress, f64) {
        let (value, goal) = (self.facts(now).measure(&self.step.measure), &self.step.goal);
        let progress = match value {
            // Outside the model's assumptions, even a negative R₀ can come out.
            _ if !now.instance().warnings().is_empty() => Progress::Unknown,
            value if goal.contains(&value) => Progress::Met,
            value if value >= goal.end => Progress::TooHigh,
            value if value < goal.start => Progress::TooLow,
            _ => Progress::Unknown,
        };
        (progress, value)
    }

    /// Where the student is, and which way to go.
    pub fn feedback(&self, progress: Progress, now: &Scenario, language: Language) -> String {
        let verdict = match progress {
            Progress::Strayed => return STRAYED.fill(language, &[("names", &self.strays(now, language).join(", "))]),
            Progress::Unknown => return UNKNOWN.get(language).to_owned(),
            Progress::TooHigh => TOO_HIGH,
            Progress::TooLow => TOO_LOW,
            Progress::Met => MET,
        };
        format!("{} {}", self.reading(now, language), verdict.get(language))
    }

    /// In the author's words or, if there are none, as the measure and the goal.
    pub(crate) fn reading(&self, now: &Scenario, language: Language) -> String {
        let (step, facts) = (&self.step, self.facts(now));
        if !step.reading.get(language).is_empty() {
            return facts.fill_text(step.reading.get(language), language);
        }
        let [low, high] = [step.goal.start, step.goal.end].map(|end| format_number(end, 6, language));
        let goal = match (step.goal.start.is_finite(), step.goal.end.is_finite()) {
            (true, true) => BETWEEN,
            (true, false) => AT_LEAST,
            (false, _) => BELOW,
        };
        let name = measure_name(&step.measure, now.model(), language);
        let goal = goal.fill(language, &[("low", &low), ("high", &high)]);
        format!("{name}: {}. {goal}", facts.write(&step.measure, language))
    }

    /// The names of what differs from the scene, other than the step's sliders. The time span and the method count only
    /// in a task that is read off the run.
    fn strays(&self, now: &Scenario, language: Language) -> Vec<String> {
        let (model, allowed) = (now.model(), &self.step.sliders);
        let inputs = differing_inputs(&[self.scene.instance(), now.instance()]);
        let variables = inputs.into_iter().map(|input| model.variable(input));
        // A value that follows from another, as S(0) from N, is not the student's doing.
        let is_changed = |name: &String| self.scene.values().get(name) != now.values().get(name);
        let mut names: Vec<_> = variables
            .filter(|variable| is_changed(&variable.name) && !allowed.contains(&variable.name))
            .map(|variable| {
                let start = if model.states.iter().any(|state| state.name == variable.name) { "(0)" } else { "" };
                variable.label(language).map_or_else(|| variable.symbol.plain() + start, str::to_owned)
            })
            .collect();
        if self.step.measure != "r0" {
            let (set, used) = (self.scene.options(), now.options());
            let is_other_step = set.step != used.step && !allowed.iter().any(|name| name == keys::STEP.name);
            names.extend((set.until != used.until).then(|| SPAN.get(language).to_owned()));
            names.extend((set.method != used.method || is_other_step).then(|| METHOD.get(language).to_owned()));
        }
        names
    }
}

//! How near a task is to being done.

use limiar_catalog::lessons::Task;
use limiar_core::locale::Language;
use limiar_scenario::{Scenario, keys};
use limiar_views::compare::differing_inputs;

use crate::Place;

limiar_core::phrases! {
    TOO_HIGH: "Too high.", "Alto demais.";
    TOO_LOW: "Too low.", "Baixo demais.";
    UNKNOWN: "The model does not hold for these values.", "O modelo não vale para estes valores.";
    MET: "Done!", "Conseguiu!";
    STRAYED: "This task is for its own slider alone, but you also changed: {names}.",
        "Nesta tarefa, só o controle indicado deve mudar, mas você também alterou: {names}.";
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

impl Place {
    pub fn progress(&self, task: &Task, now: &Scenario) -> Progress {
        if !self.strays(now, Language::default()).is_empty() {
            return Progress::Strayed;
        }
        match self.facts(now).measure(task.measure) {
            // Outside the model's assumptions, even a negative R₀ can come out.
            _ if !now.instance().warnings().is_empty() => Progress::Unknown,
            value if task.goal.contains(&value) => Progress::Met,
            value if value >= task.goal.end => Progress::TooHigh,
            value if value < task.goal.start => Progress::TooLow,
            _ => Progress::Unknown,
        }
    }

    /// Where the student is, and which way to go.
    pub fn feedback(&self, task: &Task, progress: Progress, now: &Scenario, language: Language) -> String {
        let verdict = match progress {
            Progress::Strayed => return STRAYED.fill(language, &[("names", &self.strays(now, language).join(", "))]),
            Progress::Unknown => return UNKNOWN.get(language).to_owned(),
            Progress::TooHigh => TOO_HIGH,
            Progress::TooLow => TOO_LOW,
            Progress::Met => MET,
        };
        format!("{} {}", self.facts(now).fill(task.reading, language), verdict.get(language))
    }

    /// The names of what differs from the scene, other than the step's sliders. The time span and the method count only
    /// in a task that is read off the run.
    fn strays(&self, now: &Scenario, language: Language) -> Vec<String> {
        let (model, allowed) = (now.model(), self.sliders(now));
        let inputs = differing_inputs(&[self.scene.instance(), now.instance()]);
        let variables = inputs.into_iter().map(|input| model.variable(input));
        let mut names: Vec<_> = variables
            .filter(|variable| !allowed.contains(&variable.name.as_str()))
            .map(|variable| variable.label(language).unwrap_or(&variable.name).to_owned())
            .collect();
        if self.step().and_then(|step| step.task()).is_some_and(|task| task.measure != "r0") {
            let (set, used) = (self.scene.options(), now.options());
            let is_other_step = set.step != used.step && !allowed.contains(&keys::STEP.name);
            names.extend((set.until != used.until).then(|| SPAN.get(language).to_owned()));
            names.extend((set.method != used.method || is_other_step).then(|| METHOD.get(language).to_owned()));
        }
        names
    }
}

//! Checks a step against its model: a prediction has one right choice, a task can be met, and every blank has a number.

mod fault;
mod search;

use limiar_catalog::lessons::plan::{ANY, Kind, Step};
use limiar_core::locale::{Language, Text};
use limiar_scenario::{Coded, Extent, Scenario, keys};

pub use self::fault::Fault;
use self::search::{Found, Search};
use crate::facts::MOST_BLANKS;
use crate::measures::is_measure;
use crate::{OpenStep, Progress, RELATIVE};

/// A value this near a choice's end, relatively, could fall on either side by the solver's error alone.
const EDGE: f64 = 1e-4;
/// Below this share of a curve's peak, a value is the solver's noise, and so is a multiple of it.
const NOISE: f64 = 1e-6;

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    pub faults: Vec<Fault>,
    /// Of a prediction.
    pub right_choices: Vec<usize>,
    /// Values that meet a task: the author's if they do, or else those that were found.
    pub solution: String,
    /// Another range for a task's slider, where the goal is too narrow to hit on its own, or lies past its end.
    pub range: Option<Extent>,
}

impl Report {
    /// Writes what was found into the step.
    pub fn complete(&self, step: &mut Step) {
        step.solution.clone_from(&self.solution);
        if let Some(range) = &self.range {
            let mut pairs = Scenario::pairs_of(&step.scene);
            pairs.retain(|(key, _)| key != keys::RANGE.name);
            pairs.push((keys::RANGE.name.to_owned(), range.encode()));
            step.scene = Scenario::scene_of(&pairs);
        }
    }
}

/// A task takes hundreds of runs to check, so the work is done one run at a time.
pub struct Check {
    open: OpenStep,
    report: Report,
    search: Option<Search>,
}

impl Check {
    pub fn new(open: OpenStep) -> Self {
        let mut check = Self { open, report: Report::default(), search: None };
        check.scene();
        match check.open.step.kind {
            Kind::Prediction | Kind::Task if !is_measure(&check.open.step.measure, check.open.scene.model()) => {
                check.report.faults.push(Fault::UnknownName(check.open.step.measure.clone()));
            }
            Kind::Prediction => check.prediction(),
            Kind::Task => check.task(),
            _ => {}
        }
        check
    }

    /// Does a little more, and gives the report once it is whole.
    pub fn advance(&mut self) -> Option<Report> {
        if let Some(search) = &mut self.search {
            let found = search.advance(&self.open)?;
            self.search = None;
            self.take(found);
        }
        Some(self.report.clone())
    }

    pub fn finish(mut self) -> Report {
        loop {
            if let Some(report) = self.advance() {
                return report;
            }
        }
    }

    fn scene(&mut self) {
        let OpenStep { lesson, step, scene, .. } = &self.open;
        let mut faults = Vec::from_iter(step.text.original.trim().is_empty().then_some(Fault::NoText));
        faults.extend(lesson.start.with_scene(&step.scene).1.into_iter().map(Fault::BadPair));
        let unknown = step.sliders.iter().filter(|name| scene.slider_range(name).is_none());
        faults.extend(unknown.cloned().map(Fault::UnknownName));
        faults.extend(self.blanks(&step.text, scene));
        self.report.faults = faults;
    }

    fn blanks(&self, text: &Text, now: &Scenario) -> Option<Fault> {
        let facts = self.open.facts(now);
        let mut blanks: Vec<_> = Vec::new();
        for language in Language::ALL {
            let inside = text.get(language).split('{').skip(1).filter_map(|piece| Some(piece.split_once('}')?.0));
            let is_name =
                |word: &&str| word.chars().count() > 1 && word.chars().all(|it| it.is_alphanumeric() || it == '_');
            if let Some(slip) = inside.filter(is_name).find(|word| !is_measure(word, now.model())) {
                return Some(Fault::UnknownName(format!("{{{slip}}}")));
            }
            if facts.blanks(text.get(language)).count() > MOST_BLANKS {
                return Some(Fault::TooManyBlanks);
            }
            blanks.extend(facts.blanks(text.get(language)).map(|(_, blank)| blank.strip_suffix(" %").unwrap_or(blank)));
        }
        blanks.sort_unstable();
        blanks.dedup();
        blanks
            .into_iter()
            .find(|blank| !facts.measure(blank).is_finite())
            .map(|blank| Fault::NoNumber(blank.to_owned()))
    }

    fn prediction(&mut self) {
        let OpenStep { step, scene, .. } = &self.open;
        let (after, complaints) = scene.with_scene(&step.change);
        let value = self.open.facts(&after).measure(&step.measure);
        let right = self.open.right_choices();
        let mut ends = step.choices.iter().flat_map(|choice| [choice.range.start, choice.range.end]);
        let fault = match &complaints[..] {
            [complaint, ..] => Some(Fault::BadPair(complaint.clone())),
            _ if step.choices.len() < 2 => Some(Fault::TooFewChoices),
            _ if step.choices.iter().any(|choice| choice.text.original.trim().is_empty()) => Some(Fault::EmptyChoice),
            _ if is_same_run(&after, scene) => Some(Fault::NoChange),
            _ if !after.instance().warnings().is_empty() => Some(Fault::BreaksAssumption),
            _ if self.is_multiple_of_nothing() => Some(Fault::MultipleOfNothing),
            _ if value.is_nan() => {
                Some(Fault::NoNumber(step.measure.strip_prefix(RELATIVE).unwrap_or(&step.measure).to_owned()))
            }
            _ if ends.any(|end| (value - end).abs() < EDGE * value.abs()) => Some(Fault::OnTheEdge(value)),
            _ if right.is_empty() => Some(Fault::NoneRight(value)),
            _ if right.len() > 1 => Some(Fault::SeveralRight(value)),
            _ => None,
        };
        let blanks = self.blanks(&step.explanation, &after);
        self.report.right_choices = if fault.is_none() { right } else { Vec::new() };
        self.report.faults.extend(fault.into_iter().chain(blanks));
    }

    fn is_multiple_of_nothing(&self) -> bool {
        let Some(plain) = self.open.step.measure.strip_prefix(RELATIVE) else { return false };
        let facts = self.open.facts(&self.open.scene);
        let noise = match plain.split_once(' ') {
            Some(("end" | "settled" | "lowest", name)) => NOISE * facts.measure(&format!("peak {name}")).abs(),
            _ => 0.0,
        };
        facts.measure(plain).abs() <= noise
    }

    fn task(&mut self) {
        let OpenStep { step, scene, .. } = &self.open;
        let sliders: Vec<_> = step.sliders.iter().filter(|name| scene.slider_value(name).is_some()).cloned().collect();
        let fault = match self.open.judge(scene).0 {
            _ if sliders.is_empty() => Some(Fault::NoSlider),
            _ if step.goal == ANY => Some(Fault::NoGoal),
            _ if step.goal.is_empty() => Some(Fault::EmptyGoal),
            Progress::Met => Some(Fault::AlreadyMet),
            _ if !scene.instance().warnings().is_empty() => Some(Fault::BreaksAssumption),
            Progress::Unknown => Some(Fault::NoNumber(step.measure.clone())),
            _ => None,
        };
        self.search = fault.is_none().then(|| Search::new(sliders, scene)).flatten();
        let blanks = self.blanks(&step.hint, scene);
        self.report.faults.extend(fault.into_iter().chain(blanks));
    }

    fn take(&mut self, found: Found) {
        let OpenStep { step, scene, .. } = &self.open;
        if self.open.progress(&self.open.solved(scene)) == Progress::Met {
            self.report.solution.clone_from(&step.solution);
        }
        match found {
            Found::Met { solution, range } => {
                self.report.range = range;
                if self.report.solution.is_empty() {
                    self.report.solution = solution;
                }
            }
            // The author's solution may move several sliders at once.
            Found::Unmet { .. } if !self.report.solution.is_empty() => {}
            Found::Unmet { reach } => return self.report.faults.push(Fault::OutOfReach(reach)),
        }
        let solved = scene.with_scene(&self.report.solution).0;
        let blanks = [&step.reading, &step.success].map(|text| self.blanks(text, &solved));
        self.report.faults.extend(blanks.into_iter().flatten());
    }
}

fn is_same_run(a: &Scenario, b: &Scenario) -> bool {
    limiar_views::compare::differing_inputs(&[a.instance(), b.instance()]).is_empty() && a.options() == b.options()
}

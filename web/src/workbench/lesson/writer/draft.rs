//! The lesson that is being written: kept as it changes, and checked a little at a time.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{MOST_BYTES, Plan, Step};
use limiar_editor::StoreError;
use limiar_lessons::{Check, OpenLesson, OpenStep, Report, subject_of};
use limiar_scenario::{Origin, Scenario};

use crate::state::Scope;
use crate::widgets::add_chore;
use crate::workbench::Bench;
use crate::workbench::lesson::kept;

#[derive(Clone, Copy, PartialEq)]
pub enum Unsaved {
    Refused(StoreError),
    /// It could not be read back.
    TooLong,
    /// Another tab has changed it, and this one must not write over that.
    Overtaken,
}

#[derive(Clone, Copy)]
pub struct Draft {
    pub bench: Bench,
    pub plan: RwSignal<Plan>,
    /// Each with the step that it was made for, so that it goes out of date by itself.
    reports: RwSignal<Vec<(Step, Report)>>,
    pub unsaved: RwSignal<Option<Unsaved>>,
    /// Whether its steps were written on another text of the model.
    pub has_moved: bool,
}

impl Draft {
    pub fn open(bench: Bench, id: String, mut plan: Plan) -> Self {
        // It is about the model on screen, which may have been edited since.
        let stated = std::mem::replace(&mut plan.model, subject_of(bench.scenario.read_untracked().origin()));
        let has_moved = stated != plan.model && !plan.steps.is_empty();
        let draft = Self {
            bench,
            plan: RwSignal::new(plan),
            reports: RwSignal::default(),
            unsaved: RwSignal::default(),
            has_moved,
        };
        let known = StoredValue::new(kept::text(&id));
        Effect::new(move |last: Option<()>| {
            let text = draft.plan.read().write();
            if last.is_none() && !has_moved {
                return;
            }
            let unsaved = match kept::text(&id) {
                stored if stored.is_some() && stored != known.get_value() => Some(Unsaved::Overtaken),
                _ if text.len() > MOST_BYTES => Some(Unsaved::TooLong),
                _ => {
                    known.set_value(Some(text.clone()));
                    kept::keep(&id, &text).err().map(Unsaved::Refused)
                }
            };
            draft.unsaved.set(unsaved);
        });
        Effect::new(move || draft.check(draft.plan.read().steps.clone()));
        draft
    }

    fn check(self, steps: Vec<Step>) {
        self.reports.update_untracked(|reports| reports.retain(|(step, _)| steps.contains(step)));
        let is_known = |step: &Step| self.reports.read_untracked().iter().any(|(known, _)| known == step);
        let mut waiting: Vec<_> = steps.into_iter().rev().filter(|step| !is_known(step)).collect();
        let mut check = None;
        let advance = move || {
            let step = waiting.last()?;
            if let Some(report) = check.get_or_insert_with(|| Check::new(self.opened(step))).advance() {
                self.reports.write().push((waiting.pop()?, report));
                check = None;
            }
            Some(())
        };
        add_chore(Scope::current(), Box::new(advance));
    }

    fn origin(self) -> Origin {
        self.bench.scenario.read_untracked().origin().clone()
    }

    /// A step as a student would meet it.
    pub fn opened(self, step: &Step) -> OpenStep {
        let mut alone = Plan::default();
        alone.steps.push(step.clone());
        OpenLesson::on(self.origin(), alone).step(0)
    }

    pub fn scene(self, scene: &str) -> Scenario {
        Scenario::new(self.origin()).with_scene(scene).0
    }

    /// `None` while it is being checked.
    pub fn report(self, index: usize) -> Option<Report> {
        let plan = self.plan.read();
        let step = plan.steps.get(index)?;
        self.reports.read().iter().find(|(known, _)| known == step).map(|(_, report)| report.clone())
    }

    /// The lesson with what the checks found written in, and its first step that has a fault. `None` until they end.
    pub fn finished(self) -> Option<(OpenLesson, Option<usize>)> {
        let mut plan = self.plan.get();
        let mut faulty = None;
        for (index, step) in plan.steps.iter_mut().enumerate() {
            let report = self.report(index)?;
            report.complete(step);
            faulty = faulty.or((!report.faults.is_empty()).then_some(index));
        }
        Some((OpenLesson::on(self.origin(), plan), faulty))
    }
}

/// One step of a draft. A form may outlive its step by a moment, so the step need not be there.
#[derive(Clone, Copy)]
pub struct Slot {
    pub draft: Draft,
    pub index: usize,
}

impl Slot {
    pub fn get(self) -> Step {
        self.draft.plan.read().steps.get(self.index).cloned().unwrap_or_default()
    }

    pub fn now(self) -> Step {
        untrack(|| self.get())
    }

    pub fn change(self, change: &dyn Fn(&mut Step)) {
        self.draft.plan.update(|plan| plan.steps.get_mut(self.index).map_or((), change));
    }

    pub fn scene(self) -> Scenario {
        self.draft.scene(&self.now().scene)
    }
}

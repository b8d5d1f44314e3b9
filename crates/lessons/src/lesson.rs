//! A lesson together with its model, whether it is built in, or came in a link or a file.

use std::sync::Arc;

use limiar_catalog::lessons::Lesson;
use limiar_catalog::lessons::plan::{MOST_BYTES, Plan, PlanError, Subject};
use limiar_core::locale::Language;
use limiar_core::{Model, ModelError};
use limiar_scenario::packed::{self, Fault};
use limiar_scenario::{Bookmark, Complaint, Ordinal, Origin, Own, Scenario, keys};

use crate::OpenStep;

limiar_core::phrases! {
    DAMAGED: "The lesson in this link is damaged or cut short. Ask for the whole link, or for the lesson’s file.",
        "A lição deste link está danificada ou cortada. Peça o link inteiro ou o arquivo da lição.";
    DAMAGED_ANSWERS: "The answers in this link are damaged or cut short. Ask for the whole link, or for the printed sheet.",
        "As respostas deste link estão danificadas ou cortadas. Peça o link inteiro ou a folha impressa.";
    NO_MODEL: "This lesson names no model. Add a line such as “model sir”.",
        "Esta lição não indica o modelo. Acrescente uma linha como “model sir”.";
    BAD_MODEL: "The lesson’s model cannot be read. {reason}", "O modelo da lição não pôde ser lido. {reason}";
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LessonError {
    Damaged,
    DamagedAnswers,
    NoModel,
    Text(PlanError),
    Model(ModelError),
    Address(Complaint),
}

impl LessonError {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Damaged => DAMAGED.fill(language, &[]),
            Self::DamagedAnswers => DAMAGED_ANSWERS.fill(language, &[]),
            Self::NoModel => NO_MODEL.fill(language, &[]),
            Self::Text(error) => error.message(language),
            Self::Model(error) => BAD_MODEL.fill(language, &[("reason", &error.message(language))]),
            Self::Address(complaint) => complaint.message(language),
        }
    }

    pub(crate) fn newer(version: impl ToString) -> Self {
        Self::Address(Complaint::NewerVersion { version: version.to_string() })
    }
}

limiar_core::english_error!(LessonError);

#[derive(Clone, Debug, PartialEq)]
pub struct OpenLesson {
    plan: Arc<Plan>,
    /// The model as it opens, with the setting that names or holds the lesson.
    pub(crate) start: Scenario,
}

impl OpenLesson {
    pub fn built_in(lesson: &'static Lesson) -> Self {
        Self { plan: Arc::new(lesson.plan()), start: Bookmark::start(lesson).scenario() }
    }

    /// On the model that the plan itself states.
    pub fn of_plan(plan: Plan) -> Result<Self, LessonError> {
        let origin = match &plan.model {
            Subject::Typed(text) => Origin::Own(Own::new(Model::parse(text).map_err(LessonError::Model)?)),
            Subject::BuiltIn(id) => {
                let found = match id.split_once('/') {
                    Some((source, number)) => limiar_catalog::figure(source, number).map(Origin::Figure),
                    None => limiar_catalog::find(id).map(Origin::Model),
                };
                found.ok_or(LessonError::Address(Complaint::UnknownModel { id: id.clone() }))?
            }
            _ => return Err(LessonError::NoModel),
        };
        Ok(Self::on(origin, plan))
    }

    /// On this model, whatever the plan states.
    pub fn on(origin: Origin, mut plan: Plan) -> Self {
        plan.model = Subject::Unstated;
        let mut start = Scenario::new(origin);
        start.set(keys::PLAN, Some(packed::pack(plan.write().as_bytes())));
        Self { plan: Arc::new(plan), start }
    }

    /// The lesson that a scenario is in.
    pub fn of(scenario: &Scenario) -> Result<Self, LessonError> {
        if let Some(bookmark) = scenario.bookmark() {
            return Ok(Self::built_in(bookmark.lesson));
        }
        let text = unpack(&scenario.get(keys::PLAN).unwrap_or_default(), MOST_BYTES + 1, LessonError::Damaged)?;
        let mut start = Scenario::new(scenario.origin().clone());
        start.set(keys::PLAN, scenario.get(keys::PLAN));
        Ok(Self { plan: Arc::new(Plan::read(&text).map_err(LessonError::Text)?), start })
    }

    /// Which step a scenario is at, from 0.
    pub fn index_in(scenario: &Scenario) -> usize {
        scenario.bookmark().map(|bookmark| bookmark.step).or(scenario.get(keys::AT).map(|at| at.0)).unwrap_or(0)
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The plan with its model, as a file needs it.
    pub fn whole_plan(&self) -> Plan {
        let mut plan = Plan::clone(&self.plan);
        plan.model = subject_of(self.start.origin());
        plan
    }

    pub fn origin(&self) -> &Origin {
        self.start.origin()
    }

    /// Its entry in the catalogue, if it is built in.
    pub fn entry(&self) -> Option<&'static Lesson> {
        self.start.bookmark().map(|bookmark| bookmark.lesson)
    }

    /// The name under which a student's answers are kept. A lesson that is changed in any way gets another.
    pub fn id(&self) -> String {
        if let Some(entry) = self.entry() {
            return entry.id.to_owned();
        }
        // FNV-1a, of the link's own characters: they stay the same whatever a later release would write.
        let link = self.origin().fragment() + &self.start.get(keys::PLAN).unwrap_or_default();
        let hash = link
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
        format!("{hash:016x}")
    }

    /// Any past the last step is the ending.
    pub fn step(&self, index: usize) -> OpenStep {
        OpenStep::new(self.clone(), index.min(self.plan.steps.len()))
    }

    /// The model as it opens, at a step.
    pub(crate) fn at(&self, index: usize) -> Scenario {
        let mut scenario = self.start.clone();
        match self.entry() {
            Some(lesson) => scenario.set(keys::LESSON, Some(Bookmark { lesson, step: index })),
            None => scenario.set(keys::AT, (index > 0).then_some(Ordinal(index))),
        }
        scenario
    }
}

pub(crate) fn unpack(packed: &str, most_bytes: usize, damaged: LessonError) -> Result<String, LessonError> {
    match packed::unpack(packed, most_bytes) {
        Ok(bytes) => String::from_utf8(bytes).or(Err(damaged)),
        Err(Fault::NewerVersion(version)) => Err(LessonError::newer(version)),
        Err(_) => Err(damaged),
    }
}

/// How a lesson's text states this model.
pub fn subject_of(origin: &Origin) -> Subject {
    match origin {
        Origin::Model(entry) => Subject::BuiltIn(entry.id.to_owned()),
        Origin::Figure(figure) => Subject::BuiltIn(format!("{}/{}", figure.source.id, figure.number)),
        Origin::Own(own) => Subject::Typed(own.model().text().to_owned()),
    }
}

/// Ends the lesson, and keeps what is on screen.
pub fn leave(scenario: &mut Scenario) {
    scenario.set(keys::LESSON, None);
    scenario.set(keys::PLAN, None);
    scenario.set(keys::AT, None);
    scenario.set(keys::ANSWER, None);
    scenario.set(keys::SLIDERS, None);
    scenario.set(keys::RANGE, None);
    scenario.set(keys::ONLY, None);
}

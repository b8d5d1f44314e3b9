//! The worker's queue: at most one task for each client, served in turn.

use std::collections::VecDeque;
use std::sync::Arc;

use limiar_core::{Instance, Model};

use crate::protocol::Errand;
use crate::{
    Answer, Job, Message, Order, Report, Request, batch, branches, data, equilibria, estimation, frame, map,
    sensitivity,
};

pub(crate) trait Task {
    /// Does a small piece of the work, and returns the share that is done. It may put a better answer in `answer`.
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message>;

    /// What the steps of one slice of time have gathered.
    fn flush(&mut self) -> Option<Answer> {
        None
    }
}

impl Job {
    fn start(self, instance: Instance, renderer: Option<frame::Renderer>) -> Box<dyn Task> {
        match self {
            Self::Choose(candidates) => Box::new(branches::Choosing::new(instance, candidates)),
            Self::Branches(question) => Box::new(branches::Following::new(instance, question)),
            // The parcel of the newer job is that of the older with more after it.
            Self::Table { file, reading } => match reading.unpack() {
                Some((reading, selection)) => Box::new(estimation::Extracting { file, reading, selection }),
                None => Box::new(data::Tabling { file, reading: reading.unpack().unwrap_or_default() }),
            },
            Self::Fit { file, plan }
                if plan.0.is_empty()
                    && let Some(errand) = file.unpack() =>
            {
                match errand {
                    Errand::Batch(share) => Box::new(batch::Working::new(instance, share)),
                    Errand::Frame(limits, to_render) => {
                        Box::new(frame::Framing { instance, limits, to_render, renderer })
                    }
                }
            }
            Self::Fit { file, plan } => match plan.unpack() {
                Some(plan) => Box::new(estimation::Estimating::Ordered { instance, file, plan: Box::new(plan) }),
                None => Box::new(data::FitTask::Ordered { instance, file, plan: plan.unpack().unwrap_or_default() }),
            },
            Self::Map(question) => Box::new(map::Mapping::new(instance, question)),
            Self::Equilibria => Box::new(equilibria::Searching::new(instance)),
            Self::Rehearse => Box::new(map::Rehearsal(instance)),
            Self::Sensitivity(names) => Box::new(sensitivity::Probing::new(instance, &names)),
        }
    }
}

enum Stage {
    /// Most orders of a drag are replaced before their turn, so nothing is spent on them.
    Waiting(Request),
    Started(Box<dyn Task>),
}

struct Entry {
    client: u32,
    serial: u32,
    stage: Stage,
}

#[derive(Default)]
pub struct Desk {
    queue: VecDeque<Entry>,
    last_model: Option<Arc<Model>>,
    renderer: Option<frame::Renderer>,
}

impl Desk {
    pub fn with_renderer(renderer: frame::Renderer) -> Self {
        Self { renderer: Some(renderer), ..Self::default() }
    }

    /// False if the bytes are not an order of this version.
    pub fn receive(&mut self, bytes: &[u8]) -> bool {
        let Some(Order { client, serial, request }) = Order::from_bytes(bytes) else { return false };
        self.queue.retain(|entry| entry.client != client);
        self.queue.extend(request.map(|request| Entry { client, serial, stage: Stage::Waiting(request) }));
        true
    }

    /// Takes steps of the next task while `has_time`, and at least one. `None` if there is no task.
    pub fn work(&mut self, has_time: &mut dyn FnMut() -> bool) -> Option<Report> {
        let Entry { client, serial, stage } = self.queue.pop_front()?;
        let mut report = Report { client, serial, progress: 0.0, answer: None };
        match self.advance(stage, &mut report, has_time) {
            Ok(task) if report.progress < 1.0 => {
                self.queue.push_back(Entry { client, serial, stage: Stage::Started(task) });
            }
            Ok(_) => {}
            Err(message) => (report.progress, report.answer) = (1.0, Some(Answer::Refused(message))),
        }
        Some(report)
    }

    fn advance(
        &mut self,
        stage: Stage,
        report: &mut Report,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Box<dyn Task>, Message> {
        let mut task = match stage {
            Stage::Waiting(request) => {
                let instance = self.model(&request.model)?.with(&request.values);
                let instance = instance.map_err(|error| Message::new(|language| error.message(language)))?;
                request.job.start(instance, self.renderer)
            }
            Stage::Started(task) => task,
        };
        loop {
            report.progress = task.step(&mut report.answer)?;
            if report.progress >= 1.0 || !has_time() {
                report.answer = task.flush().or(report.answer.take());
                return Ok(task);
            }
        }
    }

    fn model(&mut self, text: &str) -> Result<&Arc<Model>, Message> {
        let known = self.last_model.take().filter(|model| model.text() == text);
        let model = known.map_or_else(|| Model::parse(text), Ok);
        Ok(self.last_model.insert(model.map_err(|error| Message::new(|language| error.message(language)))?))
    }
}

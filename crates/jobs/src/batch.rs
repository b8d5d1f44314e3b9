//! Work in numbered pieces that share nothing: stochastic runs, sampled values, and the rows of a map.
//!
//! Of n workers, each makes every nth piece. The page puts them back in order, so a result does not depend on n.

use std::collections::BTreeMap;
use std::sync::Arc;

use limiar_core::stochastic::{Algorithm, Branching, Run, Sampler, Settings};
use limiar_core::{Instance, Quantity};
use limiar_data::Parcel;
use limiar_uncertainty::{Evaluation, Plan, Study};
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::protocol::Errand;
use crate::{Answer, Job, Message, map};

const RUN_INTERVALS: u32 = 200;
/// It keeps a hopeless run to about a second.
const RUN_EFFORT: f64 = 3e8;
/// Fewer samples than this, after the tornado's, show nothing.
const FIRST_SAMPLES: usize = 50;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Batch {
    /// The first piece is the [`Overview`].
    Runs {
        quantities: Vec<Quantity>,
        until: f64,
        seed: u32,
        population: Option<f64>,
        count: u32,
    },
    Samples(Plan),
    /// Those of each grid in turn, the coarsest first.
    Rows(map::Question),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Piece {
    Overview(Overview),
    Run(Run),
    Sample(Evaluation),
    Row([Vec<f64>; 2]),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Overview {
    pub times: Vec<f64>,
    pub is_exact: bool,
    pub branching: Option<Branching>,
    pub hosts: Vec<usize>,
    pub first_cases: f64,
    pub paired_flows: Vec<String>,
}

/// One worker's part of a batch.
#[derive(Serialize, Deserialize)]
pub(crate) struct Share {
    batch: Batch,
    worker: usize,
    workers: usize,
}

/// Some pieces with their numbers, and how many there are in all.
type Delivery = (Vec<(usize, Piece)>, usize);

impl Job {
    pub fn batch(batch: &Batch, worker: usize, workers: usize) -> Self {
        Errand::Batch(Share { batch: batch.clone(), worker, workers }).into_job()
    }
}

/// The pieces of a batch, as far as they have come without a gap.
#[derive(Clone)]
pub struct Gathered {
    pub batch: Batch,
    pub pieces: Vec<Arc<Piece>>,
    early: BTreeMap<usize, Arc<Piece>>,
    total: usize,
}

impl Gathered {
    pub fn new(batch: Batch) -> Self {
        Self { batch, pieces: Vec::new(), early: BTreeMap::new(), total: usize::MAX }
    }

    /// A piece that comes twice, as from a worker that was started again, counts once.
    pub fn take(&mut self, answer: &Answer) {
        let Answer::Fit(parcel) = answer else { return };
        let Some((pieces, total)) = parcel.unpack::<Delivery>() else { return };
        self.total = total;
        for (number, piece) in pieces.into_iter().filter(|(number, _)| *number >= self.pieces.len()) {
            self.early.insert(number, Arc::new(piece));
        }
        while let Some(piece) = self.early.remove(&self.pieces.len()) {
            self.pieces.push(piece);
        }
    }

    pub fn progress(&self) -> f64 {
        self.pieces.len() as f64 / self.total as f64
    }

    /// How many of the pieces there is a use for so far.
    pub fn usable(&self) -> usize {
        let count = self.pieces.len();
        match &self.batch {
            Batch::Rows(_) => self.finest_grid().map_or(0, |(first, side)| first + side),
            Batch::Runs { .. } if count > 1 => count,
            Batch::Samples(plan) if count > 2 * plan.vary.len() + FIRST_SAMPLES || count == self.total => count,
            _ => 0,
        }
    }

    /// The finest grid of a map that is whole.
    pub fn map(&self) -> Option<map::Values> {
        let (Batch::Rows(question), (first, side)) = (&self.batch, self.finest_grid()?) else { return None };
        let rows = self.pieces[first..first + side]
            .iter()
            .filter_map(|piece| if let Piece::Row(row) = &**piece { Some(row) } else { None });
        let [measure, r0] = [0, 1].map(|kind| rows.clone().flat_map(|row| &row[kind]).copied().collect());
        Some(map::Values { question: *question, side, measure, r0 })
    }

    fn finest_grid(&self) -> Option<(usize, usize)> {
        grids().take_while(|(first, side)| first + side <= self.pieces.len()).last()
    }
}

/// The number of each grid's first row, and its side.
fn grids() -> impl Iterator<Item = (usize, usize)> {
    map::SIDES.into_iter().scan(0, |next, side| Some((std::mem::replace(next, *next + side), side)))
}

enum Maker {
    Runs(Box<Sampler>),
    Samples(Box<Study>),
    Rows(map::Question),
}

pub(crate) struct Working {
    instance: Instance,
    maker: Result<(Maker, usize), Message>,
    next: usize,
    stride: usize,
    made: Vec<(usize, Piece)>,
}

impl Working {
    pub fn new(instance: Instance, Share { batch, worker, workers }: Share) -> Self {
        Self { maker: maker(&instance, batch), instance, next: worker, stride: workers.max(1), made: Vec::new() }
    }
}

/// With the number of pieces.
fn maker(instance: &Instance, batch: Batch) -> Result<(Maker, usize), Message> {
    Ok(match batch {
        Batch::Runs { quantities, until, seed, population, count } => {
            let mut settings = Settings::until(until, RUN_INTERVALS);
            settings.quantities = quantities;
            settings.seed = seed;
            settings.population = population;
            settings.effort = RUN_EFFORT;
            let sampler =
                Sampler::new(instance, settings).map_err(|error| Message::new(|language| error.message(language)))?;
            (Maker::Runs(Box::new(sampler)), 1 + count as usize)
        }
        Batch::Samples(plan) => {
            let study = Study::new(instance, plan).map_err(|error| Message::new(|language| error.message(language)))?;
            let count = study.count();
            (Maker::Samples(Box::new(study)), count)
        }
        Batch::Rows(question) => (Maker::Rows(question), map::SIDES.iter().sum()),
    })
}

impl Task for Working {
    fn step(&mut self, _: &mut Option<Answer>) -> Result<f64, Message> {
        let (maker, total) = self.maker.as_ref().map_err(Clone::clone)?;
        let (model, number) = (self.instance.model(), self.next);
        let piece = match maker {
            _ if number >= *total => return Ok(1.0),
            Maker::Runs(sampler) if number == 0 => Piece::Overview(Overview {
                times: sampler.settings().times.clone(),
                is_exact: sampler.algorithm() == Algorithm::Exact,
                branching: sampler.branching(),
                first_cases: sampler.first_cases(),
                hosts: model.infected_hosts().unwrap_or_default().to_vec(),
                paired_flows: model.paired_flows().unwrap_or_default().to_vec(),
            }),
            Maker::Runs(sampler) => Piece::Run(
                sampler.run(number as u32 - 1).map_err(|error| Message::new(|language| error.message(language)))?,
            ),
            Maker::Samples(study) => Piece::Sample(study.evaluate(number)),
            Maker::Rows(question) => {
                let (first, side) = grids().take_while(|(first, _)| *first <= number).last().unwrap_or_default();
                Piece::Row(map::row(&self.instance, *question, side, number - first))
            }
        };
        self.made.push((number, piece));
        self.next += self.stride;
        Ok((self.next as f64 / *total as f64).min(1.0))
    }

    fn flush(&mut self) -> Option<Answer> {
        let delivery: Delivery = (std::mem::take(&mut self.made), self.maker.as_ref().ok()?.1);
        Some(Answer::Fit(Parcel::pack(&delivery)))
    }
}

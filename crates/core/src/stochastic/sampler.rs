//! What all the runs of an ensemble share.

use std::sync::Arc;

use super::StochasticError;
use super::path::Path;
use super::reactions::Reactions;
use crate::compile::Formulas;
use crate::evaluate::Evaluator;
use crate::model::{Instance, Model, Quantity};
use crate::solve::Options;

/// Whole numbers are exact up to here, with room for sums.
pub(super) const LARGEST_COUNT: f64 = 1e15;
/// [`Algorithm::Auto`] leaps where the deterministic run implies more events than this: about 2 ms of exact ones.
const MOST_EXACT_EVENTS: f64 = 2e5;
const MOST_SWITCHES: usize = 100_000;

/// How events are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Chosen by the number of events that the model will have.
    #[default]
    Auto,
    /// Gillespie's direct method.
    Exact,
    /// It takes exact steps too, wherever a leap would hold few events.
    TauLeaping,
}

/// What to record, and how to run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// In order. A run ends at the last.
    pub times: Vec<f64>,
    /// What to report. If it is empty, the states.
    pub quantities: Vec<Quantity>,
    /// With a run's number, it decides all of that run.
    pub seed: u32,
    /// By default, [`Algorithm::Auto`].
    pub algorithm: Algorithm,
    /// How many individuals make one unit of a state. A model in shares needs it. Results are in the model's own units.
    pub population: Option<f64>,
    /// The operations allowed to one run, roughly.
    pub effort: f64,
}

impl Settings {
    /// The defaults, recording at these times.
    pub fn at_times(times: Vec<f64>) -> Self {
        Self { times, quantities: Vec::new(), seed: 1, algorithm: Algorithm::Auto, population: None, effort: 1e10 }
    }

    /// At evenly spaced times, from 0.
    pub fn until(end: f64, intervals: u32) -> Self {
        Self::at_times((0..=intervals).map(|step| f64::from(step) / f64::from(intervals) * end).collect())
    }
}

/// One stochastic run.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Run {
    /// For each quantity, its value at each time.
    pub values: Vec<Vec<f64>>,
    /// How the infection fared.
    pub outbreak: Outbreak,
    /// How many happened.
    pub events: f64,
}

/// In individuals, of the [infected hosts](Model::infected_hosts).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Outbreak {
    /// All who were ever infected, the first cases included.
    pub size: f64,
    /// The most who were infected at once.
    pub peak: f64,
    /// When the infection died out. `None` if it is still there at the end.
    pub extinction: Option<f64>,
}

/// Makes the runs of a model with given values.
pub struct Sampler {
    pub(super) instance: Instance,
    pub(super) settings: Settings,
    pub(super) population: f64,
    pub(super) constants: Evaluator,
    pub(super) start: Vec<f64>,
    pub(super) reported: Formulas,
    pub(super) switch_times: Vec<f64>,
    pub(super) leaps: bool,
}

impl Sampler {
    /// Refuses a model that is no process of counts, and says why.
    pub fn new(instance: &Instance, mut settings: Settings) -> Result<Self, StochasticError> {
        let model = instance.model();
        let reactions = model.reactions()?;
        if !settings.times.is_sorted() || !settings.times.iter().all(|time| (0.0..f64::INFINITY).contains(time)) {
            return Err(StochasticError::BadTimes);
        }
        if settings.quantities.is_empty() {
            settings.quantities = (0..model.states.len()).map(Quantity::State).collect();
        }
        let reported = settings.quantities.iter().map(|&quantity| model.system.node(quantity)).collect();
        let until = settings.times.last().copied().unwrap_or_default();
        let mut sampler = Self {
            instance: instance.clone(),
            population: settings.population.unwrap_or(1.0),
            constants: Evaluator::on(reactions.graph.constants(instance.changes()), model.states.len()),
            start: starting_counts(instance, reactions, settings.population)?,
            reported: Formulas::new(&reactions.graph, reported),
            switch_times: instance.switch_times(until, MOST_SWITCHES).ok_or(StochasticError::TooLong(0.0))?,
            leaps: settings.algorithm == Algorithm::TauLeaping,
            settings,
        };
        if sampler.settings.algorithm == Algorithm::Auto {
            sampler.leaps = sampler.expected_events(reactions).is_none_or(|events| events > MOST_EXACT_EVENTS);
        }
        Ok(sampler)
    }

    /// The run of this number, which depends on nothing else but the settings.
    pub fn run(&self, number: u32) -> Result<Run, StochasticError> {
        Path::new(self, self.model().reactions()?, number).run()
    }

    /// The one that was chosen.
    pub fn algorithm(&self) -> Algorithm {
        if self.leaps { Algorithm::TauLeaping } else { Algorithm::Exact }
    }

    /// The infected hosts at the start, in individuals.
    pub fn first_cases(&self) -> f64 {
        self.model().infected_hosts().unwrap_or_default().iter().map(|&state| self.start[state]).sum()
    }

    /// Those in force.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(super) fn model(&self) -> &Arc<Model> {
        self.instance.model()
    }

    pub(super) fn until(&self) -> f64 {
        self.settings.times.last().copied().unwrap_or_default()
    }

    /// The integral of all the rates along the deterministic run. `None` if that run fails.
    fn expected_events(&self, reactions: &Reactions) -> Option<f64> {
        let run = self.instance.simulate(&Options { rtol: 1e-3, effort: 1e7, ..Options::until(self.until()) }).ok()?;
        let mut evaluator = self.constants.clone();
        let mut events = 0.0;
        for step in run.step_times().windows(2) {
            let time = step[0].midpoint(step[1]);
            evaluator.set_state(&run.state_at(time));
            evaluator.set_time(time);
            evaluator.run(&reactions.switches);
            evaluator.run(&reactions.tape);
            events += (step[1] - step[0]) * reactions.list.iter().map(|it| evaluator.get(it.rate).abs()).sum::<f64>();
        }
        run.stopped.is_none().then_some(events * self.population)
    }
}

fn starting_counts(
    instance: &Instance,
    reactions: &Reactions,
    population: Option<f64>,
) -> Result<Vec<f64>, StochasticError> {
    if population.is_some_and(|size| !(1.0..=LARGEST_COUNT).contains(&size)) {
        return Err(StochasticError::BadPopulation);
    }
    let mut counts = instance.initial_state();
    for (state, count) in counts.iter_mut().enumerate().filter(|(state, _)| reactions.is_count[*state]) {
        let name = || instance.model().states[state].name.clone();
        let exact = *count * population.unwrap_or(1.0);
        // 1 − 0.9 − 0.1 is not quite 0.
        let is_some = count.abs() > 1e-14;
        if (is_some && exact < 0.0)
            || instance.model().system.ranges[instance.model().params.len() + state]
                .is_some_and(|(low, _)| instance.constant(low) < 0.0)
        {
            return Err(StochasticError::NotACount(name()));
        }
        match population {
            None if is_some && exact < 1.0 - 1e-9 => return Err(StochasticError::NeedsPopulation(name())),
            Some(_) if is_some && exact < 0.5 => return Err(StochasticError::TooFew(name())),
            _ if exact > LARGEST_COUNT => return Err(StochasticError::TooMany(0.0)),
            _ => *count = exact.round().abs(),
        }
    }
    Ok(counts)
}

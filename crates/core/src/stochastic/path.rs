//! One run as it goes: its counts, its rates, and what it has recorded. Nothing here grows with the number of events.

use super::StochasticError;
use super::draws::Draws;
use super::reactions::{Reaction, Reactions};
use super::sampler::{LARGEST_COUNT, Outbreak, Run, Sampler};
use crate::evaluate::{Enclosure, Evaluator};
use crate::solve::just_after;

pub(super) type Outcome<T = ()> = Result<T, StochasticError>;

pub(super) struct Path<'a> {
    pub sampler: &'a Sampler,
    pub reactions: &'a Reactions,
    pub time: f64,
    /// The states in individuals, and then the tallies.
    pub counts: Vec<f64>,
    /// It holds the switches still.
    pub evaluator: Evaluator,
    /// For tests, events and results, which compute the switches afresh.
    pub spare: Evaluator,
    /// For the rates and for the triggers, where they read the time.
    pub enclosures: [Option<Enclosure>; 2],
    /// In the model's units. A negative one runs its flow backwards.
    pub rates: Vec<f64>,
    /// The value of each trigger's test when it was last looked at.
    pub noted: Vec<f64>,
    pub draws: Draws,
    /// How far ahead rates that vary with time are bounded.
    pub window: f64,
    pub peak: f64,
    /// When the carriers last fell to 0.
    pub extinction: f64,
    pub events: f64,
    effort: f64,
    values: Vec<Vec<f64>>,
    recorded: usize,
}

impl<'a> Path<'a> {
    pub fn new(sampler: &'a Sampler, reactions: &'a Reactions, number: u32) -> Self {
        let settings = &sampler.settings;
        let enclosure = |is_needed: bool, tape| is_needed.then(|| Enclosure::new(tape, reactions.graph.time()));
        Self {
            sampler,
            reactions,
            time: 0.0,
            counts: [&sampler.start[..], &[0.0; 3]].concat(),
            evaluator: sampler.constants.clone(),
            spare: sampler.constants.clone(),
            enclosures: [
                enclosure(reactions.varies, &reactions.tape),
                enclosure(reactions.triggers_read_time(), &reactions.triggers.tape),
            ],
            rates: vec![0.0; reactions.list.len()],
            // A test that is true at the start has not turned true.
            noted: vec![1.0; reactions.triggers.nodes.len()],
            draws: Draws::new(settings.seed, number),
            window: sampler.until(),
            peak: 0.0,
            extinction: 0.0,
            events: 0.0,
            effort: 0.0,
            values: settings.quantities.iter().map(|_| Vec::with_capacity(settings.times.len())).collect(),
            recorded: 0,
        }
    }

    pub fn run(mut self) -> Outcome<Run> {
        let sampler = self.sampler;
        let until = sampler.until();
        let mut schedule = self.schedule();
        let mut switch_times = sampler.switch_times.iter().copied().peekable();
        self.recount();
        self.apply_triggers()?;
        loop {
            let now = just_after(self.time);
            if self.time == 0.0 || switch_times.next_if(|&time| time <= now).is_some() {
                self.evaluator.set_time(now);
                self.evaluator.run(&self.reactions.switches);
                self.spend(self.reactions.switches.cost)?;
            }
            let next_event = self.apply_timed_events(&mut schedule)?;
            if now >= until {
                break;
            }
            let stop = next_event.min(switch_times.peek().copied().unwrap_or(until));
            while self.time < stop {
                if !(sampler.leaps && self.leap(stop)?) {
                    self.exact_batch(stop)?;
                }
            }
        }
        self.record_before(f64::INFINITY);
        let tallies = self.reactions.tallies;
        let extinction = (self.counts[tallies.carriers] == 0.0).then_some(self.extinction);
        let outbreak = Outbreak { size: self.counts[tallies.infections], peak: self.peak, extinction };
        Ok(Run { values: self.values, outbreak, events: self.events })
    }

    pub fn spend(&mut self, operations: f64) -> Outcome {
        self.effort += operations;
        if self.effort > self.sampler.settings.effort { Err(StochasticError::TooLong(self.time)) } else { Ok(()) }
    }

    /// The work of computing every rate once.
    pub fn event_cost(&self) -> f64 {
        self.reactions.tape.cost + 2.0 * self.rates.len() as f64 + 10.0
    }

    /// How many individuals make one unit of a state.
    pub fn unit(&self, state: usize) -> f64 {
        if self.reactions.is_count[state] { self.sampler.population } else { 1.0 }
    }

    /// Gives the counts and a time to one of the evaluators.
    pub fn load(&mut self, is_spare: bool, time: f64) {
        let evaluator = if is_spare { &mut self.spare } else { &mut self.evaluator };
        evaluator.set_time(time);
        let states = evaluator.registers().iter_mut().zip(&self.counts).zip(&self.reactions.is_count);
        for ((register, &count), &is_count) in states {
            *register = if is_count { count / self.sampler.population } else { count };
        }
    }

    /// Whether there are enough individuals for a flow to happen, forwards (1) or backwards (−1).
    pub fn allows(&self, reaction: &Reaction, direction: f64) -> bool {
        reaction.changes.iter().all(|&(state, by)| by * direction > 0.0 || self.counts[state] >= by.abs())
    }

    /// Computes the rates at a time, and returns their total. A flow that would take a count below 0 has none.
    pub fn compute_rates(&mut self, time: f64) -> Outcome<f64> {
        self.load(false, time);
        self.evaluator.run(&self.reactions.tape);
        let mut total = 0.0;
        for (index, reaction) in self.reactions.list.iter().enumerate() {
            let rate = self.evaluator.get(reaction.rate);
            self.rates[index] = if self.allows(reaction, if rate < 0.0 { -1.0 } else { 1.0 }) { rate } else { 0.0 };
            total += self.rates[index].abs();
        }
        if total.is_finite() { Ok(total) } else { Err(StochasticError::NotANumber(time)) }
    }

    pub fn apply(&mut self, reaction: &Reaction, times: f64) {
        for &(place, by) in reaction.changes.iter().chain(&reaction.tallied) {
            self.counts[place] += by * times;
        }
    }

    /// After the counts have changed, given the carriers that there were.
    pub fn note_change(&mut self, carriers: f64) -> Outcome {
        let tallies = self.reactions.tallies;
        self.peak = self.peak.max(self.counts[tallies.cases]);
        if carriers > 0.0 && self.counts[tallies.carriers] == 0.0 {
            self.extinction = self.time;
        }
        let mut counts = self.counts.iter().zip(&self.reactions.is_count);
        if counts.any(|(&count, &is_count)| is_count && count > LARGEST_COUNT) {
            Err(StochasticError::TooMany(self.time))
        } else {
            Ok(())
        }
    }

    /// Sets the tallies after the states were set from outside. Cases that this adds count as infections.
    pub fn recount(&mut self) {
        let Reactions { tallies, hosts, infected, .. } = self.reactions;
        let [cases, carriers] =
            [hosts, infected].map(|states| states.iter().map(|&state| self.counts[state]).sum::<f64>());
        self.counts[tallies.infections] += (cases - self.counts[tallies.cases]).max(0.0);
        self.counts[tallies.cases] = cases;
        self.counts[tallies.carriers] = carriers;
        self.peak = self.peak.max(cases);
    }

    pub fn next_output(&self) -> f64 {
        self.sampler.settings.times.get(self.recorded).copied().unwrap_or(f64::INFINITY)
    }

    /// The counts stay as they are until this time.
    pub fn record_before(&mut self, time: f64) {
        let reported = &self.sampler.reported;
        while self.next_output() < time {
            self.load(true, self.next_output());
            self.spare.run(&reported.tape);
            for (values, &node) in self.values.iter_mut().zip(&reported.nodes) {
                values.push(self.spare.get(node));
            }
            self.recorded += 1;
        }
    }
}

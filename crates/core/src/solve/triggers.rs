//! The `when` events of a run. Each happens when its test turns true, so one that is true at the start does not.

use super::equations::Equations;
use super::roots::RootFinder;
use super::stepper::Step;
use crate::compile::Triggers as Compiled;

/// Events may set each other off so many times within one instant.
const LONGEST_CHAIN: usize = 1000;
/// An event that comes back so many times, each within this share of the time so far, is piling up without end.
const RETURNS: u32 = 3;
const TOO_SOON: f64 = 1e-6;
/// One that makes its own test false gets more. Its pile ends cleanly if, in the limit, it no longer does so.
const RETURNS_IF_IT_RESETS: u32 = 200;

#[derive(Clone, Copy, Default)]
struct Watched {
    was_true: bool,
    last_time: f64,
    quick_returns: u32,
    resets: bool,
}

pub(super) struct Triggers<'a> {
    compiled: &'a Compiled,
    pub roots: RootFinder<'a>,
    watched: Vec<Watched>,
    /// For each equality, whether its left side was below its right, and whether above.
    sides: Vec<[bool; 2]>,
    /// The time of each event so far, and its place among the model's triggers.
    pub fired: Vec<(f64, usize)>,
    /// The trigger that stopped the run.
    pub endless: Option<usize>,
}

impl<'a> Triggers<'a> {
    /// `None` if the model has none.
    pub fn new(equations: &mut Equations<'a>, initial: &[f64]) -> Option<Self> {
        let compiled = Some(&equations.system.triggers).filter(|compiled| !compiled.events.is_empty())?;
        let mut triggers = Self {
            compiled,
            roots: RootFinder::new(&compiled.watched, equations),
            watched: vec![Watched::default(); compiled.events.len()],
            sides: vec![[false; 2]; compiled.equalities.len()],
            fired: Vec::new(),
            endless: None,
        };
        triggers.roots.evaluate(equations, 0.0, initial);
        triggers.turned_true(false);
        Some(triggers)
    }

    /// Applies those that are due, and those that they set off. `has_moved` says that the state got here along its
    /// curve, and not by a jump. Returns whether they changed it.
    pub fn apply(&mut self, equations: &mut Equations, step: &mut Step, has_moved: bool) -> bool {
        let count = self.fired.len();
        let before = step.state.clone();
        for round in 0..=LONGEST_CHAIN {
            self.roots.evaluate(equations, step.time, &step.state);
            let due = self.turned_true(has_moved && round == 0);
            if due.is_empty() || self.endless.is_some() {
                break;
            }
            self.assign(equations, step, &due);
            for index in due {
                let watched = &mut self.watched[index];
                if step.time > watched.last_time {
                    let is_quick = step.time - watched.last_time < TOO_SOON * step.time;
                    watched.quick_returns = if is_quick { watched.quick_returns + 1 } else { 0 };
                    watched.resets &= is_quick;
                }
                watched.last_time = step.time;
                self.fired.push((step.time, index));
                self.endless = (round == LONGEST_CHAIN).then_some(index);
            }
        }
        for &(_, index) in &self.fired[count..] {
            let watched = &mut self.watched[index];
            watched.resets |= !watched.was_true;
            if watched.quick_returns >= if watched.resets { RETURNS_IF_IT_RESETS } else { RETURNS } {
                self.endless = Some(index);
            }
        }
        step.state != before
    }

    fn turned_true(&mut self, has_moved: bool) -> Vec<usize> {
        self.roots.note();
        let evaluator = &mut self.roots.evaluator;
        for (&[equality, below, above], sides) in self.compiled.equalities.iter().zip(&mut self.sides) {
            let now = [below, above].map(|side| evaluator.get(side) != 0.0);
            if has_moved && now[0] != now[1] && *sides == [now[1], now[0]] {
                evaluator.set(equality, 1.0);
                evaluator.run(&self.compiled.given_equalities);
            }
            *sides = now;
        }
        let mut due = Vec::new();
        for (index, (event, watched)) in self.compiled.events.iter().zip(&mut self.watched).enumerate() {
            let is_true = evaluator.get(event.test) != 0.0;
            due.extend((is_true && !watched.was_true).then_some(index));
            watched.was_true = is_true;
        }
        due
    }

    /// As with timed events, all read the state from before, unless two set the same state.
    fn assign(&mut self, equations: &mut Equations, step: &mut Step, due: &[usize]) {
        let before = step.state.clone();
        let mut is_assigned = vec![false; before.len()];
        for event in due.iter().map(|&index| &self.compiled.events[index]) {
            let follows = !event.together && event.states.iter().any(|&state| is_assigned[state]);
            let evaluator = &mut self.roots.evaluator;
            evaluator.set_state(if follows { &step.state } else { &before });
            evaluator.run_forgivingly(equations.system, &event.values.tape, &event.values.nodes, &equations.slack);
            equations.effort += event.values.tape.cost + 20.0 + before.len() as f64;
            for (&state, &node) in event.states.iter().zip(&event.values.nodes) {
                step.state[state] = evaluator.get(node);
                is_assigned[state] = true;
            }
        }
    }
}

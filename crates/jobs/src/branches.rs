//! A bifurcation diagram of one quantity: the branches first, then the oscillations, a run at a step.

use limiar_core::analysis::{self, BifurcationKind};
use limiar_core::{Instance, Quantity};
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::{Answer, Message, Sweep};

/// How many oscillations are measured on each stretch of unstable spirals.
const SWINGS: usize = 16;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub sweep: Sweep,
    pub quantity: Quantity,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub question: Question,
    pub stretches: Vec<Stretch>,
    pub points: Vec<Landmark>,
    /// By increasing value.
    pub swings: Vec<Swing>,
    pub remarks: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    Infeasible,
    Unstable,
    Stable,
}

/// A part of a branch that is drawn with one pen.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    pub standing: Standing,
    pub values: Vec<f64>,
    pub heights: Vec<f64>,
}

/// A bifurcation.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Landmark {
    pub kind: BifurcationKind,
    pub value: f64,
    pub height: f64,
    pub frequency: Option<f64>,
}

/// The extremes of the lasting oscillation at one value.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Swing {
    pub value: f64,
    pub low: f64,
    pub high: f64,
    pub is_settled: bool,
}

pub(crate) struct Following {
    instance: Instance,
    question: Question,
    diagram: Option<Diagram>,
    /// Where to look for an oscillation, and how many of those have been tried.
    spirals: Vec<f64>,
    tried: usize,
}

impl Following {
    pub fn new(instance: Instance, question: Question) -> Self {
        Self { instance, question, diagram: None, spirals: Vec::new(), tried: 0 }
    }

    fn at(&self, value: f64) -> Option<Instance> {
        self.instance.with_input(self.question.sweep.input, value).ok()
    }

    fn height(&self, value: f64, state: &[f64]) -> f64 {
        match self.question.quantity {
            Quantity::State(index) => state[index],
            quantity => self.at(value).map_or(f64::NAN, |instance| instance.value_at_rest(quantity, state)),
        }
    }

    fn follow(&mut self) -> Result<Diagram, Message> {
        let Sweep { input, range } = self.question.sweep;
        let found = self.instance.bifurcations(input, range);
        let found = found.map_err(|error| Message::new(|language| error.message(language)))?;
        let mut stretches = Vec::new();
        for branch in &found.branches {
            stretches.extend(self.stretches(branch));
            for run in branch.points.split(|point| !(point.feasible && point.spirals_out)) {
                let [first, .., last] = run else { continue };
                let [from, to] = [first, last].map(|end| range.position_of(end.value));
                // In bit-reversed order, so that the first few already span the stretch.
                let order = (0..SWINGS).map(|index| index.reverse_bits() >> (usize::BITS - SWINGS.ilog2()));
                let shares = order.map(|index| (index as f64 + 0.5) / SWINGS as f64);
                self.spirals.extend(shares.map(|share| range.value_at(from + share * (to - from))));
            }
        }
        let landmark = |point: &analysis::Bifurcation| {
            let (kind, value, frequency) = (point.kind, point.value, point.frequency);
            Landmark { kind, value, height: self.height(value, &point.state), frequency }
        };
        let remarks =
            found.remarks.iter().map(|remark| Message::new(|language| remark.explained(&self.instance, language)));
        let points = found.points.iter().map(landmark).collect();
        Ok(Diagram { question: self.question, stretches, points, swings: Vec::new(), remarks: remarks.collect() })
    }

    fn stretches(&self, branch: &analysis::Branch) -> Vec<Stretch> {
        let standing = |point: &analysis::BranchPoint| match (point.feasible, point.stable) {
            (false, _) => Standing::Infeasible,
            (true, false) => Standing::Unstable,
            (true, true) => Standing::Stable,
        };
        let stretch = |points: &[analysis::BranchPoint]| Stretch {
            standing: standing(&points[0]),
            values: points.iter().map(|point| point.value).collect(),
            heights: points.iter().map(|point| self.height(point.value, &point.state)).collect(),
        };
        branch.points.chunk_by(|a, b| standing(a) == standing(b)).filter(|run| run.len() > 1).map(stretch).collect()
    }

    fn swing(&self, value: f64) -> Option<Swing> {
        let oscillation = self.at(value)?.oscillation(&[self.question.quantity])?;
        let (low, high) = oscillation.extremes[0];
        Some(Swing { value, low, high, is_settled: oscillation.is_settled })
    }
}

impl Task for Following {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let diagram = match self.diagram.take() {
            None => self.follow()?,
            Some(mut diagram) => {
                if let Some(swing) = self.swing(self.spirals[self.tried]) {
                    diagram.swings.insert(diagram.swings.partition_point(|other| other.value < swing.value), swing);
                }
                self.tried += 1;
                diagram
            }
        };
        *answer = Some(Answer::Branches(self.diagram.insert(diagram).clone()));
        Ok((1 + self.tried) as f64 / (1 + self.spirals.len()) as f64)
    }
}

/// Finds the first of the candidates whose diagram has the most kinds of bifurcation.
pub(crate) struct Choosing {
    instance: Instance,
    candidates: Vec<Sweep>,
    scores: Vec<u32>,
}

impl Choosing {
    pub fn new(instance: Instance, candidates: Vec<Sweep>) -> Self {
        Self { instance, candidates, scores: Vec::new() }
    }
}

impl Task for Choosing {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let Some(&Sweep { input, range }) = self.candidates.get(self.scores.len()) else { return Ok(1.0) };
        let points = self.instance.bifurcations(input, range).unwrap_or_default().points;
        self.scores.push(points.iter().fold(0_u8, |kinds, point| kinds | 1 << point.kind as u8).count_ones());
        if self.scores.len() == self.candidates.len() {
            let best = self.candidates.iter().zip(&self.scores).rev().max_by_key(|(_, score)| **score);
            *answer = best.map(|(sweep, _)| Answer::Chosen(*sweep));
        }
        Ok(self.scores.len() as f64 / self.candidates.len() as f64)
    }
}

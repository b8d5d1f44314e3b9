//! A model's equilibria, each with what is known of it.

use super::newton::coincide;
use super::search::Reach;
use super::settled::{LATE, Settled};
use super::steady::Steady;
use super::{Complex, Matrix, Remark, SaddleDirections, Stability, Total};
use crate::compile::{NodeId, Tape};
use crate::locale::Language;
use crate::model::{Instance, Quantity};

/// What [`Instance::equilibria`] finds.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Equilibria {
    /// The feasible first, and among them those with the least infection first.
    pub points: Vec<Equilibrium>,
    /// Why there are none, or what to know about them.
    pub remarks: Vec<Remark>,
    /// The sums of states that the model conserves.
    pub totals: Vec<Total>,
    /// The states that only count, such as cumulative cases. They are NaN at every equilibrium.
    pub counters: Vec<usize>,
}

/// A state at which every rate is 0.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Equilibrium {
    /// A value for each of the model's states.
    pub state: Vec<f64>,
    /// Whether it can occur: no population is negative, for one.
    pub feasible: bool,
    /// False for the one point that stands for a continuum.
    pub isolated: bool,
    /// `None` where the model has no infected states.
    pub infection: Option<Infection>,
    /// From the eigenvalues.
    pub stability: Stability,
    /// Rightmost first. For a delay model, the rightmost roots of its characteristic equation.
    pub eigenvalues: Vec<Complex>,
    /// On the level set of the totals. For a delay model, the derivatives by the present and the past added up.
    pub jacobian: Matrix,
    /// The states that the Jacobian's rows and columns stand for.
    pub jacobian_states: Vec<usize>,
    /// Whether a lag enters the linearised equations.
    pub delayed: bool,
    /// For a saddle in a plane.
    pub saddle: Option<SaddleDirections>,
}

/// Whether an equilibrium has any infection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Infection {
    /// Every infected state is 0.
    DiseaseFree,
    /// Some infected state is not.
    Endemic,
}

mod words {
    crate::phrases! {
        DISEASE_FREE: "disease-free", "livre da doença";
        ENDEMIC: "endemic", "endêmico";
    }
}

impl Infection {
    /// As the app writes it.
    pub fn name(self, language: Language) -> &'static str {
        [words::DISEASE_FREE, words::ENDEMIC][self as usize].get(language)
    }
}

impl Equilibrium {
    /// Whether it attracts the states near it.
    pub fn is_stable(&self) -> bool {
        self.stability.is_stable()
    }
}

impl Equilibria {
    /// Those that can occur, with the least infection first.
    pub fn feasible(&self) -> impl DoubleEndedIterator<Item = &Equilibrium> {
        self.points.iter().filter(|point| point.feasible)
    }

    /// Of the feasible disease-free points, the one with the largest population.
    pub fn disease_free(&self) -> Option<&Equilibrium> {
        self.feasible().rfind(|point| point.infection == Some(Infection::DiseaseFree))
    }

    /// Of the feasible endemic points, the one with the most infection; a stable one if there is any.
    pub fn endemic(&self) -> Option<&Equilibrium> {
        let endemic = || self.feasible().filter(|point| point.infection == Some(Infection::Endemic));
        endemic().rfind(|point| point.is_stable()).or_else(|| endemic().next_back())
    }

    /// The index of the point that is this equilibrium.
    pub fn position(&self, equilibrium: &Equilibrium) -> Option<usize> {
        self.points.iter().position(|point| coincide(&point.state, &equilibrium.state))
    }
}

impl Instance {
    /// Every equilibrium that can be found, feasible or not, on the level set of the conserved totals.
    pub fn equilibria(&self) -> Equilibria {
        let mut steady = match Steady::in_the_long_run(self) {
            Ok(steady) => steady,
            Err(remark) => return Equilibria { remarks: vec![remark], ..Equilibria::default() },
        };
        let mut roots = steady.search(Reach::Everywhere);
        let infected = self.model().infected_states();
        let order = |point: &Equilibrium| {
            let sum = |states: &[usize]| states.iter().map(|&i| point.state[i]).filter(|x| !x.is_nan()).sum::<f64>();
            (!point.feasible, sum(&infected).abs(), sum(&point.jacobian_states))
        };
        let (mut points, limit) = (Vec::<Equilibrium>::new(), steady.effort + 3e8);
        let found = roots.continuum.iter().map(|root| (root, false));
        for (root, isolated) in found.chain(roots.isolated.iter().map(|root| (root, true))) {
            if steady.effort > limit {
                roots.is_cut_short = true;
                break;
            }
            let point = steady.describe(root, isolated);
            points.insert(points.partition_point(|earlier| order(earlier) <= order(&point)), point);
        }
        let is_empty = !points.iter().any(|point| point.feasible);
        let has_continuum = points.iter().any(|point| point.feasible && !point.isolated);
        let remarks = Remark::that_apply(is_empty, has_continuum, steady.follows_changes, roots.is_cut_short);
        Equilibria { points, remarks, totals: steady.totals, counters: steady.counters }
    }

    /// Any quantity's value when the model rests at a state. NaN if it reads a counter.
    pub fn value_at_rest(&self, quantity: Quantity, state: &[f64]) -> f64 {
        match quantity {
            Quantity::State(index) if state.len() == self.model().states.len() => state[index],
            _ => self.node_at_rest(self.model().system.node(quantity), state),
        }
    }

    /// The value of the model's `outcome` line when it rests at a state.
    pub fn outcome_at_rest(&self, state: &[f64]) -> Option<f64> {
        self.model().system.outcome.as_ref().map(|outcome| self.node_at_rest(outcome.node, state))
    }

    fn node_at_rest(&self, node: NodeId, state: &[f64]) -> f64 {
        if state.len() != self.model().states.len() {
            return f64::NAN;
        }
        let mut settled = Settled::new(self.clone(), LATE);
        settled.load(state, state);
        settled.evaluator.run_settled(&Tape::new(&self.model().system.graph, &[node]));
        settled.evaluator.get(node)
    }
}

impl Steady {
    pub fn describe(&mut self, root: &[f64], isolated: bool) -> Equilibrium {
        let linearised = self.linearise(&self.whole_space(), root);
        let mut infected = self.settled.instance.model().infected_states();
        infected.retain(|state| !self.counters.contains(state));
        let is_free = infected.iter().all(|&state| root[state] == 0.0);
        let infection = if is_free { Infection::DiseaseFree } else { Infection::Endemic };
        Equilibrium {
            state: self.without_counters(root),
            feasible: self.is_feasible(root),
            isolated,
            infection: (!infected.is_empty()).then_some(infection),
            stability: if isolated || linearised.unstable > 0 { linearised.stability } else { Stability::Undecided },
            saddle: self.saddle_directions(&linearised),
            jacobian: linearised.linear.sum(),
            delayed: !linearised.linear.delayed.is_empty(),
            jacobian_states: linearised.states,
            eigenvalues: linearised.roots,
        }
    }

    pub fn without_counters(&self, root: &[f64]) -> Vec<f64> {
        let mut state = root.to_vec();
        self.counters.iter().for_each(|&counter| state[counter] = f64::NAN);
        state
    }
}

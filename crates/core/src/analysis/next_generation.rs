//! R₀ as the spectral radius of FV⁻¹ (van den Driessche and Watmough, Mathematical Biosciences 180, 2002), where F
//! holds the new infections and V the transitions among the infected, both linearised at the disease-free point.

use super::matrix::{add_scaled, largest};
use super::steady::Steady;
use super::timing::Timing;
use super::{Matrix, eigenvalues};
use crate::compile::Origin;
use crate::locale::Language;
use crate::model::Instance;

#[derive(Clone, Debug, PartialEq)]
pub struct NextGeneration {
    pub r0: f64,
    /// The states that the matrices' rows and columns stand for.
    pub infected: Vec<usize>,
    pub f: Matrix,
    pub v: Matrix,
    /// FV⁻¹: the new infections of each kind (row) that one of each kind (column) causes.
    pub matrix: Matrix,
    /// The state at which they are taken.
    pub disease_free: Vec<f64>,
    /// False where there is no single disease-free equilibrium, as in a growing population. The state is then the
    /// initial one with the infection taken out.
    pub at_equilibrium: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum R0Error {
    NoInfectedStates,
    Forced,
    NoDiseaseFreeState,
    /// V is singular or unstable.
    NoExit,
    /// The author's formula is negative, or not a number.
    FormulaDoesNotApply,
}

mod words {
    crate::phrases! {
        NO_INFECTED_STATES: "To get R₀, list the infected states, as in “infected E, I”, or give a formula, as in “r0 = beta / gamma”.",
            "Para obter R₀, liste os estados infectados, como em “infected E, I”, ou dê uma fórmula, como em “r0 = beta / gamma”.";
        FORCED: "The rates keep changing with time, so the next-generation matrix does not give R₀.",
            "As taxas mudam sempre com o tempo, por isso a matriz de próxima geração não fornece R₀.";
        NO_DISEASE_FREE_STATE: "R₀ is not defined: the model has no state that stays free of infection.",
            "R₀ não está definido: o modelo não tem um estado que permaneça livre da infecção.";
        FORMULA_DOES_NOT_APPLY: "R₀ is not defined: with these values its formula is negative or not a number, so it does not apply.",
            "R₀ não está definido: com estes valores a fórmula é negativa ou não é um número, e por isso não se aplica.";
        NO_EXIT: "R₀ is not defined: the infected never leave, or new infections cannot be told from the other terms. Writing the model with flows may help.",
            "R₀ não está definido: os infectados nunca saem, ou não é possível distinguir as novas infecções dos outros termos. Escrever o modelo com fluxos pode ajudar.";
    }
}

impl R0Error {
    pub fn message(self, language: Language) -> &'static str {
        use words::*;
        [NO_INFECTED_STATES, FORCED, NO_DISEASE_FREE_STATE, NO_EXIT, FORMULA_DOES_NOT_APPLY][self as usize]
            .get(language)
    }
}

crate::english_error!(R0Error);

/// One term of an infected state's rate, linearised.
struct Contribution {
    row: usize,
    origin: Origin,
    /// By each infected state.
    slopes: Vec<f64>,
    /// The slopes, each times the lag at which it reads.
    moments: Vec<f64>,
    is_nonlinear: bool,
}

impl Instance {
    /// With the rates as they are at the start of the run, and without events.
    pub fn next_generation(&self) -> Result<NextGeneration, R0Error> {
        let infected = self.model().infected.clone();
        if infected.is_empty() {
            return Err(R0Error::NoInfectedStates);
        }
        if self.timing() == Timing::Forced {
            return Err(R0Error::Forced);
        }
        let mut steady = Steady::at(self, 0.0);
        let start = steady.start_without_infection();
        let rest = steady.disease_free().filter(|rest| *rest == start || steady.is_typical(rest));
        let (at_equilibrium, state) = (rest.is_some(), rest.unwrap_or(start));
        steady.residuals(&state);
        if infected.iter().any(|&i| steady.rates[i] != 0.0) {
            return Err(R0Error::NoDiseaseFreeState);
        }

        let terms = steady.contributions(&infected, &state);
        let longest_lag = steady.settled.lags().pop();
        let has_contacts = terms.iter().any(|term| term.is_nonlinear || term.origin == Origin::Entry);
        let split = |is_new: &dyn Fn(&Contribution) -> bool| generations(&terms, infected.len(), longest_lag, is_new);
        let by_meaning = if has_contacts { split(&|term| term.is_new_infection(&terms)) } else { None };
        let [f, v, matrix] = by_meaning
            .or_else(|| split(&|term| term.origin != Origin::Passage && term.is_gain()))
            .ok_or(R0Error::NoExit)?;
        let r0 = eigenvalues(&matrix).ok_or(R0Error::NoExit)?.iter().map(|value| value.norm()).fold(0.0, f64::max);
        Ok(NextGeneration { r0, infected, f, v, matrix, disease_free: steady.without_counters(&state), at_equilibrium })
    }
}

impl Contribution {
    fn is_gain(&self) -> bool {
        self.slopes.iter().sum::<f64>() > 0.0
    }

    fn is_new_infection(&self, all: &[Self]) -> bool {
        // Those who leave a stage of fixed length are the new infections of one lag ago.
        let is_echo = self.is_nonlinear && largest(&self.moments) > 0.0;
        let undoes = |other: &Self| {
            let cancels = self.slopes.iter().zip(&other.slopes).all(|(a, b)| (a + b).abs() <= 1e-12 * a.abs());
            other.is_nonlinear && other.row != self.row && self.slopes[other.row] > 0.0 && cancels
        };
        match self.origin {
            Origin::Entry => true,
            Origin::Passage => is_echo,
            _ if is_echo || !self.is_gain() => is_echo,
            Origin::Unstated if self.is_nonlinear => !all.iter().any(undoes),
            Origin::Unstated => self.slopes[self.row] > 0.0,
        }
    }
}

impl Steady {
    /// Whether a disease-free equilibrium is one that an infection could meet: single, feasible and not empty.
    fn is_typical(&mut self, rest: &[f64]) -> bool {
        let is_empty = |state: &[f64]| self.states.iter().all(|&i| state[i] == 0.0);
        (!is_empty(rest) || is_empty(&self.start_without_infection()))
            && self.is_feasible(rest)
            && !self.is_on_continuum(rest)
    }

    fn contributions(&mut self, infected: &[usize], state: &[f64]) -> Vec<Contribution> {
        self.settled.differentiate(state, |system| &system.infection.slopes);
        let (system, zeros) = (self.settled.system(), vec![0.0; infected.len()]);
        let place = |state: usize| infected.iter().position(|&i| i == state);
        let blank = system.infection.terms.iter().map(|term| Contribution {
            row: place(term.state).unwrap_or_default(),
            origin: term.origin,
            slopes: zeros.clone(),
            moments: zeros.clone(),
            is_nonlinear: false,
        });
        let mut terms: Vec<_> = blank.collect();
        for partial in &system.infection.slopes.partials {
            let Some((state, lag)) = self.settled.reading(partial.by) else { continue };
            let term = &mut terms[partial.row];
            term.is_nonlinear |= system.graph.uses_states(partial.node);
            if let Some(column) = place(state) {
                let slope = system.infection.terms[partial.row].sign * self.settled.evaluator.get(partial.node);
                term.slopes[column] += slope;
                term.moments[column] += slope * lag;
            }
        }
        terms
    }
}

/// F, V and FV⁻¹, if every infection ends.
fn generations(
    terms: &[Contribution],
    size: usize,
    lag: Option<f64>,
    is_new: &dyn Fn(&Contribution) -> bool,
) -> Option<[Matrix; 3]> {
    let [mut f, mut v, mut moments] = [0; 3].map(|_| Matrix::zeros(size));
    for term in terms {
        if is_new(term) {
            add_scaled(f.row_mut(term.row), 1.0, &term.slopes);
            add_scaled(moments.row_mut(term.row), 1.0, &term.moments);
        } else {
            add_scaled(v.row_mut(term.row), -1.0, &term.slopes);
        }
    }
    let (mut births, mut exits) = (f.clone(), v.clone());
    let slowest = eigenvalues(&v)?.last()?.re;
    if slowest <= 0.0 {
        // A stage of fixed length with no deaths makes 0/0. The limit is that of F(λ)(λ + V)⁻¹ as λ falls to 0.
        let lambda = 1e-8 / lag.filter(|_| slowest == 0.0)?;
        births.add(-lambda, &moments);
        (0..size).for_each(|i| exits[(i, i)] += lambda);
    }
    let transposed = Matrix::from_fn(size, &|i, j| exits[(j, i)]);
    for i in 0..size {
        if largest(births.row(i)) > 0.0 && !transposed.clone().solve(births.row_mut(i), 1e-13).open.is_empty() {
            return None;
        }
    }
    let is_endless = slowest <= 0.0 && (0..size).any(|i| births[(i, i)] > 1e6);
    (!is_endless).then_some([f, v, births])
}

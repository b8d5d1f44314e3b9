//! What happens, in one plain sentence. It reports where this run really goes: R₀ alone does not settle that, as a
//! breakpoint or a backward bifurcation shows.

use limiar_core::analysis::{Equilibria, Equilibrium, Infection, Remark, Threshold};
use limiar_core::limits::STATES_IN_A_FRAME;
use limiar_core::locale::{Language, format_number, format_percent};
use limiar_core::{Instance, Quantity, Solution, StopReason};

/// Closer to 1 than this, R₀ is at the threshold.
const AT_THRESHOLD: f64 = 1e-6;
const UNDERFLOWED: f64 = 1e-250;

limiar_core::phrases! {
    ABOVE: "Above the threshold: ", "Acima do limiar: ";
    BELOW: "Below the threshold: ", "Abaixo do limiar: ";
    ABOVE_YET: "Above the threshold, and yet ", "Acima do limiar e, ainda assim, ";
    BELOW_YET: "Below the threshold, and yet ", "Abaixo do limiar e, ainda assim, ";
    AT: "Right at the threshold: ", "Exatamente no limiar: ";

    MISFIT: "The formula for R₀ does not fit these equations, which give {r0}: ",
        "A fórmula de R₀ não condiz com estas equações, que dão {r0}: ";
    PERIODIC: "The formula leaves out what repeats in time, with which R₀ is {r0}: ",
        "A fórmula ignora o que se repete no tempo; levando isso em conta, o R₀ é {r0}: ";

    PASSES: "the outbreak runs its course, and the infection dies out.", "ocorre um surto, que com o tempo se esgota.";
    NEVER_STARTS: "there is no infection at the start, so none can spread.",
        "não há infecção no início, e por isso não há transmissão.";
    DIES_OUT: "the infection dies out.", "a infecção desaparece.";
    RUNS_ITS_COURSE: "the outbreak runs its course, and ends with {outcome}.",
        "o surto segue seu curso e termina com {outcome}.";
    SETTLES: "it settles with {outcome}.", "o sistema se estabiliza com {outcome}.";
    OSCILLATES: "it does not settle, but keeps oscillating.", "o sistema não se estabiliza: continua oscilando.";
    ON_A_SWITCH: "it comes to rest on a switch, with {outcome}.", "o sistema fica preso em uma mudança de regra, com {outcome}.";
    UNBOUNDED: "it grows without bound.", "a solução cresce sem limite.";
    ENDS: "the run ends with {outcome}.", "a simulação termina com {outcome}.";
    ENDS_WITH_EVENTS: "with the repeated events, the run ends with {outcome}.",
        "com os eventos repetidos, a simulação termina com {outcome}.";
    UNFINISHED: "the run stopped before its end.", "a simulação parou antes do fim.";
    BREAKPOINT: " The breakpoint is at {outcome}.", " O ponto de quebra fica em {outcome}.";
    // With more states than one, no single level divides the two outcomes.
    DEPENDS_ON_START: " From another start it could end the other way.", " Com outro início, o desfecho poderia ser o oposto.";
}

/// With as many digits as show which side of 1 it is on.
pub fn format_r0(r0: f64, language: Language) -> String {
    let digits = (3..8).find(|&digits| format_number(r0, digits, language) != "1").unwrap_or(3);
    format_number(r0, digits, language)
}

pub struct Verdict<'a> {
    /// An accurate run, not one by a fixed step.
    pub solution: &'a Solution,
    pub r0: Option<f64>,
    pub equilibria: &'a Equilibria,
    pub destination: Option<&'a Equilibrium>,
}

impl Verdict<'_> {
    pub fn sentence(&self, language: Language) -> String {
        if let Some(Threshold { r0, period, .. }) = self.contradicting_r0() {
            let lead =
                if period.is_some() { PERIODIC } else { MISFIT }.fill(language, &[("r0", &format_r0(r0, language))]);
            return lead + &Verdict { r0: Some(r0), ..*self }.fate(language);
        }
        let fate = self.fate(language) + &self.breakpoint(language).unwrap_or_default();
        let arrives = self.destination.filter(|point| point.isolated).and_then(|point| point.infection);
        let lead = match self.r0.filter(|r0| !r0.is_nan()) {
            None => return capitalised(&fate),
            Some(r0) if (r0 - 1.0).abs() < AT_THRESHOLD => AT,
            Some(1.0..) if arrives == Some(Infection::DiseaseFree) => ABOVE_YET,
            Some(1.0..) => ABOVE,
            Some(_) if arrives == Some(Infection::Endemic) => BELOW_YET,
            Some(_) => BELOW,
        };
        lead.get(language).to_owned() + &fate
    }

    fn instance(&self) -> &Instance {
        self.solution.instance()
    }

    /// The R₀ of the equations, where the formula is on the other side of 1, as after a flow is added to a model.
    fn contradicting_r0(&self) -> Option<Threshold> {
        let formula =
            self.instance().r0_by_formula().filter(|_| self.instance().model().states.len() <= STATES_IN_A_FRAME)?;
        let found = self.instance().threshold().ok().filter(Threshold::is_confirmed)?;
        (found.r0 > 0.0 && formula.min(found.r0) < 0.99 && formula.max(found.r0) > 1.01).then_some(found)
    }

    fn fate(&self, language: Language) -> String {
        let has_remark = |remark| self.equilibria.remarks.contains(&remark);
        let (phrase, outcome) = match self.destination {
            _ if self.is_never_infected() => (NEVER_STARTS, None),
            Some(point) if point.infection != Some(Infection::DiseaseFree) => (SETTLES, Some(point)),
            Some(point) if !point.isolated && self.r0.is_none_or(|r0| r0 > 1.0) => {
                (if self.instance().model().outcome.is_some() { RUNS_ITS_COURSE } else { PASSES }, Some(point))
            }
            Some(_) => (DIES_OUT, None),
            None => match self.solution.stopped.map(|stop| stop.reason) {
                Some(StopReason::BlowUp) => (UNBOUNDED, None),
                Some(_) => (UNFINISHED, None),
                None if self.solution.ends_on_switch() => (ON_A_SWITCH, None),
                None if has_remark(Remark::RepeatedEvents) => (ENDS_WITH_EVENTS, None),
                None if self.only_spirals_outward() => (OSCILLATES, None),
                None => (ENDS, None),
            },
        };
        phrase.fill(language, &[("outcome", &self.outcome(outcome, language))])
    }

    fn is_never_infected(&self) -> bool {
        let infected: Vec<_> = self.instance().model().infected_states().into_iter().map(Quantity::State).collect();
        !infected.is_empty()
            && self.solution.stopped.is_none()
            && infected.iter().all(|&state| self.instance().value(state) == 0.0)
            && self.solution.trace(&infected, 0.0, self.solution.end, 1).values.iter().flatten().all(|&x| x == 0.0)
    }

    /// No equilibrium attracts, one repels in a spiral, and the run itself has turned several times.
    fn only_spirals_outward(&self) -> bool {
        let spirals = |point: &Equilibrium| point.eigenvalues.first().is_some_and(|root| root.im != 0.0);
        let keeps_turning = |quantity: Quantity| {
            let values = self.solution.trace(&[quantity], 0.0, self.solution.end, 1).values.remove(0);
            values.windows(3).filter(|y| (y[1] > y[0]) != (y[2] > y[1])).nth(2).is_some()
        };
        !self.equilibria.feasible().any(Equilibrium::is_stable)
            && self.equilibria.feasible().any(spirals)
            && self.instance().model().series().into_iter().any(keeps_turning)
    }

    /// The unstable level between dying out and persisting, where both are possible.
    fn breakpoint(&self, language: Language) -> Option<String> {
        let is_bistable = self.equilibria.disease_free()?.is_stable() && self.equilibria.endemic()?.is_stable();
        let between = self.equilibria.feasible().find(|point| {
            point.infection == Some(Infection::Endemic) && point.stability.is_unstable() && is_bistable
        })?;
        if self.instance().model().states.len() > 1 && self.r0.is_some() {
            return Some(DEPENDS_ON_START.get(language).to_owned());
        }
        Some(BREAKPOINT.fill(language, &[("outcome", &self.outcome(Some(between), language))]))
    }

    /// The state to report where the model has no `outcome` line: an I rather than an E, and one that is present.
    fn telling_state(&self, value: &dyn Fn(usize) -> f64) -> usize {
        let model = self.instance().model();
        let uncounted = (0..model.states.len()).find(|state| !self.equilibria.counters.contains(state));
        let mut infected = model.infected_states();
        if infected.iter().any(|&state| value(state) > 0.0) {
            infected.retain(|&state| value(state) > 0.0);
        }
        let ill = infected.iter().find(|&&state| model.states[state].name.starts_with(['I', 'i']));
        ill.or(infected.last()).copied().or(uncounted).unwrap_or(0)
    }

    /// "70% of people infected", at an equilibrium or else at the end of the run.
    fn outcome(&self, point: Option<&Equilibrium>, language: Language) -> String {
        let (instance, end) = (self.instance(), self.solution.end);
        let value = point.map_or_else(|| self.solution.outcome_at(end), |point| instance.outcome_at_rest(&point.state));
        match (&instance.model().outcome, value.filter(|value| value.is_finite())) {
            (Some(outcome), Some(value)) => {
                let number = if outcome.percent { format_percent } else { format_number };
                format!("{} {}", number(value, 3, language), outcome.label.get(language))
            }
            _ => {
                let values = point.map_or_else(|| self.solution.state_at(end), |at| at.state.clone());
                let value = |state: usize| values[state];
                let state = self.telling_state(&value);
                let model = instance.model();
                let family = (0..model.states.len())
                    .filter(|&other| model.first_of_family(other) == model.first_of_family(state));
                let value: f64 = family.map(value).sum();
                // A state that has underflowed may be a rounding error below 0.
                let value = if value.abs() < UNDERFLOWED { 0.0 } else { value };
                format!(
                    "{} = {}",
                    model.variable(model.whole_of(Quantity::State(state))).symbol.plain(),
                    format_number(value, 3, language)
                )
            }
        }
    }
}

/// Latin letters only: Unicode's tables would add 12 kB to the first download.
pub(crate) fn capitalised(sentence: &str) -> String {
    let mut characters = sentence.chars();
    let capital = |letter: char| {
        if matches!(letter, 'a'..='z' | 'à'..='ö' | 'ø'..='þ') { char::from(letter as u8 - 32) } else { letter }
    };
    characters.next().map(capital).into_iter().chain(characters).collect()
}

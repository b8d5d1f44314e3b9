//! What a target cannot express. A refusal is better than a script that gives other numbers.

use limiar_core::locale::Language;
use limiar_core::{Model, Stop};

use crate::Target;

/// No script is written where it would give other curves than Limiar's.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    /// The program that was asked for.
    pub target: Target,
    /// What it cannot do.
    pub obstacle: Obstacle,
}

/// What keeps a script from being written.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    /// Limiar's own run fails, so there is nothing to reproduce.
    Stopped(Stop),
    /// The span is not a number above 0.
    BadTimeSpan,
    /// A formula is too long or too deeply nested for the target.
    FormulaTooLarge {
        /// Of the model's text, from 1.
        line: usize,
    },
    /// A lag, or the time between two events, is too short for the span.
    TooManySteps,
    /// The model has more parameters than the target takes.
    TooManyNames {
        /// The most that it takes.
        limit: usize,
    },
    /// The target misses an event at t = 0.
    EventAtStart,
    /// Also a `when` event that the target cannot follow, which [`Refusal::explained`] tells apart.
    EventsCoincide,
    /// The target is unreliable with events and delays together.
    DelayedJump,
    /// The target needs a fixed step for this model, which is too stiff for one.
    StiffWithJumps,
}

limiar_core::phrases! {
    REFUSAL: "No file for {target} was written. {reason}", "O arquivo para {target} não foi gerado. {reason}";
    BAD_TIME_SPAN: "The time span must be a number above 0.", "A duração deve ser um número maior que 0.";
    FORMULA_TOO_LARGE: "The formula on line {a} is too long or too deeply nested for it. Split it with “let”.",
        "A fórmula da linha {a} é longa ou aninhada demais para esse programa. Divida-a com “let”.";
    TOO_MANY_STEPS: "A lag, or the time between two events or switches, is too short for this time span.",
        "Um retardo, ou o tempo entre dois eventos ou mudanças, é curto demais para esta duração.";
    TOO_MANY_NAMES: "It takes at most {a} parameters.", "Esse programa aceita no máximo {a} parâmetros.";
    EVENT_AT_START: "It misses an event at t = 0. Change the initial values instead.",
        "Esse programa ignora eventos em t = 0. Em vez do evento, mude os valores iniciais.";
    EVENTS_COINCIDE: "It cannot order two events that fall at the same time. Join them in one line.",
        "Esse programa não ordena dois eventos que ocorrem ao mesmo tempo. Junte-os em uma só linha.";
    TRIGGER: "It would miss the “when” event on line {a}. SBML takes every such event, and Python all but those whose test has ==.",
        "Esse programa perderia o evento com “when” da linha {a}. O SBML aceita todos esses eventos, e o Python, todos menos os que têm == na condição.";
    DELAYED_JUMP: "It does not give reliable results for events and delays together. Turn the events off.",
        "Esse programa não dá resultados confiáveis com eventos e retardos juntos. Desligue os eventos.";
    STIFF_WITH_JUMPS: "It needs a fixed step for delays, events and switches, and this model is too stiff for one.",
        "Esse programa precisa de passo fixo para retardos, eventos e mudanças, e este modelo é rígido demais para isso.";
}

impl Refusal {
    /// The message, with the line where the obstacle is a `when` event.
    pub fn explained(&self, model: &Model, language: Language) -> String {
        let Some(trigger) = model.triggers.first().filter(|_| self.obstacle == Obstacle::EventsCoincide) else {
            return self.message(language);
        };
        let reason = TRIGGER.fill(language, &[("a", &trigger.test.span.line.to_string())]);
        REFUSAL.fill(language, &[("target", self.target.name()), ("reason", &reason)])
    }

    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        let reason = match &self.obstacle {
            Obstacle::Stopped(stop) => stop.message(language),
            Obstacle::BadTimeSpan => BAD_TIME_SPAN.fill(language, &[]),
            Obstacle::FormulaTooLarge { line } => FORMULA_TOO_LARGE.fill(language, &[("a", &line.to_string())]),
            Obstacle::TooManySteps => TOO_MANY_STEPS.fill(language, &[]),
            Obstacle::TooManyNames { limit } => TOO_MANY_NAMES.fill(language, &[("a", &limit.to_string())]),
            Obstacle::EventAtStart => EVENT_AT_START.fill(language, &[]),
            Obstacle::EventsCoincide => EVENTS_COINCIDE.fill(language, &[]),
            Obstacle::DelayedJump => DELAYED_JUMP.fill(language, &[]),
            Obstacle::StiffWithJumps => STIFF_WITH_JUMPS.fill(language, &[]),
        };
        REFUSAL.fill(language, &[("target", self.target.name()), ("reason", &reason)])
    }
}

limiar_core::english_error!(Refusal);

//! Why a run ended before its time.

use super::Solution;
use crate::locale::{Language, format_number};

/// Where and why a run ended early.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Stop {
    /// The last time that it reached.
    pub time: f64,
    /// What kept it from going on.
    pub reason: StopReason,
}

/// What can end a run early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum StopReason {
    /// A state grows without bound.
    BlowUp,
    /// A rate is NaN or infinite.
    NotANumber,
    /// No step is short enough, or events follow each other without end.
    StepTooSmall,
    /// It has used up [`super::Options::effort`], or the memory for its steps.
    Budget,
}

mod words {
    crate::phrases! {
        STOPPED: "The run stopped at t = {time}: {reason}.", "A simulação parou em t = {time}: {reason}.";
        BLOW_UP: "the solution grows without bound", "a solução cresce sem limite";
        NOT_A_NUMBER: "a formula is not a number there, as after 0/0 or the root of a negative value",
            "uma fórmula fica indefinida nesse ponto, como em 0/0 ou na raiz de um valor negativo";
        STEP_TOO_SMALL: "the solution changes too abruptly for any step to follow",
            "a solução muda de forma abrupta demais para qualquer passo";
        ENDLESS: "the event on line {line} is set off again and again with no time between. If two events undo each other, leave a gap between their levels",
            "o evento da linha {line} dispara sem parar, sem intervalo algum. Se dois eventos se desfazem, deixe uma folga entre os seus limites";
        BUDGET: "it used up its budget of steps", "o limite de passos se esgotou";
    }
}

impl StopReason {
    /// Its name in the JavaScript package.
    pub fn id(self) -> &'static str {
        ["blow-up", "not-a-number", "step-too-small", "step-budget"][self as usize]
    }

    /// The reason alone, as part of a sentence.
    pub fn message(self, language: Language) -> &'static str {
        [words::BLOW_UP, words::NOT_A_NUMBER, words::STEP_TOO_SMALL, words::BUDGET][self as usize].get(language)
    }
}

impl Stop {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        let time = format_number(self.time, 4, language);
        words::STOPPED.fill(language, &[("time", &time), ("reason", self.reason.message(language))])
    }
}

impl Solution {
    /// Whether it was stopped by an endless chain of events. [`StopReason`] is closed, and calls that a step too small.
    pub fn has_endless_events(&self) -> bool {
        self.endless.is_some()
    }

    /// Why it stopped, if it did. It says more than [`Stop::message`] can.
    pub fn stop_message(&self, language: Language) -> Option<String> {
        let stop = self.stopped?;
        let Some(trigger) = self.endless else { return Some(stop.message(language)) };
        let line = self.instance.model().triggers[trigger].test.span.line.to_string();
        let reason = words::ENDLESS.fill(language, &[("line", &line)]);
        Some(words::STOPPED.fill(language, &[("time", &format_number(stop.time, 4, language)), ("reason", &reason)]))
    }

    /// Each `when` event that happened: its time, and its place among the model's triggers.
    pub fn triggered(&self) -> &[(f64, usize)] {
        &self.fired
    }
}

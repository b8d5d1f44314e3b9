//! A run apart from its model, to be sent from a worker to the page.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::history::History;
use super::{Solution, Statistics, Stop};
use crate::model::Instance;

/// All of a [`Solution`] but its steps. Those can be megabytes, and go beside it as plain bytes.
#[derive(Serialize, Deserialize)]
pub struct Detached {
    slack: Vec<f64>,
    jump_times: Vec<f64>,
    on_switch: Option<[f64; 2]>,
    fired: Vec<(f64, usize)>,
    endless: Option<usize>,
    end: f64,
    stopped: Option<Stop>,
    event_times: Vec<f64>,
    switch_times: Vec<f64>,
    statistics: Statistics,
}

impl Detached {
    pub fn of(solution: Solution) -> (Self, Vec<u8>) {
        let steps = solution.history.to_bytes();
        let Solution {
            slack,
            jump_times,
            on_switch,
            fired,
            endless,
            end,
            stopped,
            event_times,
            switch_times,
            statistics,
            ..
        } = solution;
        (
            Self { slack, jump_times, on_switch, fired, endless, end, stopped, event_times, switch_times, statistics },
            steps,
        )
    }

    /// `instance` must be the one that was run. `None` if the steps are not those of so many states.
    pub fn attach(self, instance: Instance, steps: &[u8]) -> Option<Solution> {
        let state_count = instance.model().states.len();
        let history = History::from_bytes(steps, state_count).filter(|_| self.slack.len() == state_count)?;
        let Self { slack, jump_times, on_switch, fired, endless, end, stopped, event_times, switch_times, statistics } =
            self;
        let breaks = OnceLock::new();
        Some(Solution {
            instance,
            history,
            breaks,
            slack,
            jump_times,
            on_switch,
            fired,
            endless,
            end,
            stopped,
            event_times,
            switch_times,
            statistics,
        })
    }
}

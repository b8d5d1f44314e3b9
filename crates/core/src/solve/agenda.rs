//! The times that steps must land on: events, switches, and their echoes through the lags.
//!
//! A jump in the solution's nth derivative returns one lag later in the next derivative (Bellen and Zennaro,
//! Numerical Methods for Delay Differential Equations, 2003). It is followed until the methods no longer feel it.

use super::equations::Equations;
use super::events::Events;
use super::just_after;
use super::switches::Switches;
use crate::model::Instance;

pub(super) struct Agenda<'a> {
    events: Events<'a>,
    switches: Switches,
    next_switch: f64,
    /// Each echo's time and the derivative that jumps there, latest first.
    echoes: Vec<(f64, u8)>,
    deepest_echo: u8,
    horizon: f64,
    next: f64,
    pub event_times: Vec<f64>,
    pub switch_times: Vec<f64>,
    pub jump_times: Vec<f64>,
}

impl<'a> Agenda<'a> {
    pub fn new(instance: &'a Instance, equations: &Equations, horizon: f64) -> Self {
        Self {
            events: Events::new(instance),
            switches: Switches::new(equations.system),
            next_switch: 0.0,
            echoes: Vec::new(),
            // Echoes multiply with the number of lags; the error control sees to those left out.
            deepest_echo: match equations.lags.len() {
                0..=5 => 5,
                6..=20 => 3,
                _ => 2,
            },
            horizon,
            next: 0.0,
            event_times: Vec::new(),
            switch_times: Vec::new(),
            jump_times: Vec::new(),
        }
    }

    pub fn next_time(&self) -> f64 {
        self.next
    }

    /// Does whatever is due at `time`. Returns the lowest derivative that jumps there.
    pub fn attend(&mut self, equations: &mut Equations, time: f64, state: &mut [f64]) -> u8 {
        let now = just_after(time);
        let mut jumping_derivative = u8::MAX;
        while let Some((_, derivative)) = self.echoes.pop_if(|echo| echo.0 <= now) {
            jumping_derivative = jumping_derivative.min(derivative);
        }
        if self.next_switch <= now {
            self.next_switch = self.switches.hold(equations, now, self.horizon);
            self.switch_times.extend((time > 0.0).then_some(time));
            jumping_derivative = 1;
        }
        if self.events.next_time() <= now {
            self.events.apply(equations, time, state);
            self.switches.restore(equations);
            jumping_derivative = 0;
        }
        jumping_derivative
    }

    /// Notes a jump at the present time, and finds the next time to land on.
    pub fn plan(&mut self, equations: &Equations, time: f64, jumping_derivative: u8) {
        let now = just_after(time);
        self.event_times.extend((jumping_derivative == 0).then_some(time));
        if jumping_derivative <= 1 && time > 0.0 {
            self.jump_times.push(time);
        }
        if jumping_derivative < self.deepest_echo {
            for echo in equations.lags.iter().map(|lag| time + lag).filter(|&echo| now < echo && echo < self.horizon) {
                let place = self.echoes.partition_point(|later| later.0 > echo);
                self.echoes.insert(place, (echo, jumping_derivative + 1));
            }
        }
        let next_echo = self.echoes.last().map_or(self.horizon, |echo| echo.0);
        self.next = self.events.next_time().min(self.next_switch).min(next_echo);
    }
}

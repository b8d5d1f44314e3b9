//! R₀ where the rates or the events repeat (Bacaër and Guernaoui, Journal of Mathematical Biology 53, 2006; Wang and
//! Zhao, Journal of Dynamics and Differential Equations 20, 2008).
//! `period` finds the period, `orbit` the infection-free orbit, and `monodromy` the number.

use super::matrices::Lineariser;
use super::monodromy::Cycle;
use super::period::Period;
use super::{Choice, R0Error, Threshold};
use crate::analysis::timing::Timing;
use crate::limits::MAX_INFECTED_IF_PERIODIC;
use crate::model::Instance;

impl Instance {
    pub(super) fn periodic_threshold(&self, timing: Timing) -> Result<Threshold, R0Error> {
        let transmission = self.model().transmission();
        if transmission.infected.len() > MAX_INFECTED_IF_PERIODIC || self.lag_values().iter().any(|&lag| lag > 0.0) {
            return Err(R0Error::Forced);
        }
        let Period { length: period, cycles } = self.period(timing).ok_or(R0Error::Forced)?;
        let mut lineariser = Lineariser::new(self);
        let mut place = self.place(&mut lineariser)?;
        let repeating = self.repeating();
        let orbit = repeating.orbit(&mut place, period, &mut lineariser)?;

        let mut cycle = Cycle { instance: &repeating, lineariser, orbit: &orbit, place: &place, period, cycles };
        let found = transmission.splits.iter().find_map(|split| Some((split, cycle.threshold(split)?)));
        let (split, (r0, is_confirmed)) = found.ok_or(R0Error::NoExit)?;
        if r0.is_nan() {
            return Err(R0Error::Forced);
        }
        let mut choices = self.choices(&place, split);
        choices.retain(|choice| *choice != Choice::AtRest);
        choices.push(Choice::Periodic(period));
        choices.extend((!is_confirmed).then_some(Choice::Unconfirmed));
        Ok(Threshold { r0, state: place.state, period: Some(period), choices })
    }
}

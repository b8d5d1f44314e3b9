//! The chance that an infection dies out early, while it is too rare to use up the susceptible. Each case then has
//! offspring of its own, as in a multitype branching process (Allen and van den Driessche, Mathematical Biosciences 243, 2013).
//! Its rates are the flows linearised where there is no infection, which are the terms of F and V.

use super::path::Path;
use super::sampler::{Outbreak, Sampler};

/// The individuals at which the slope of a rate is taken.
const TRACE: f64 = 1e-7;
const MOST_WORK: usize = 20_000_000;
/// An outbreak has taken off once it has so many cases that they would all die out with this chance.
const UNLIKELY: f64 = 1e-3;

/// The start of an outbreak as a branching process, in which the susceptible are not yet used up.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Branching {
    /// From the model's own start.
    pub extinction: f64,
    /// The cases at one time that mark a large outbreak. It is infinite where the infection must die out.
    pub take_off: f64,
}

/// How many runs went each way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Fates {
    /// Runs in which the infection ended while it was still rare.
    pub died_early: usize,
    /// Runs in which it became an outbreak.
    pub took_off: usize,
    /// Those that had done neither by the end.
    pub undecided: usize,
}

impl Branching {
    /// Sorts runs by how they turned out, to set beside the chance of extinction.
    pub fn fates(&self, outbreaks: &[Outbreak]) -> Fates {
        let mut fates = Fates::default();
        for outbreak in outbreaks {
            *match outbreak.extinction {
                _ if outbreak.peak >= self.take_off => &mut fates.took_off,
                Some(_) => &mut fates.died_early,
                None => &mut fates.undecided,
            } += 1;
        }
        fates
    }
}

/// One thing that can befall a case: its rate, and how many of each kind there are in its place.
type Fate = (f64, Vec<(usize, i32)>);

impl Sampler {
    /// With the uninfected as they are at the start. `None` if nobody is infected then, if infection comes from outside, or
    /// if the rates or the counts change on a timetable.
    pub fn branching(&self) -> Option<Branching> {
        let reactions = self.model().reactions().ok()?;
        let infected = &reactions.infected;
        let is_timed = reactions.varies || reactions.triggers_read_time() || !self.switch_times.is_empty();
        let has_events = self.instance.event_schedules().iter().flatten().any(|(first, _)| *first < self.until());
        if is_timed || has_events || infected.iter().all(|&state| self.start[state] == 0.0) {
            return None;
        }
        let mut path = Path::new(self, reactions, 0);
        path.evaluator.set_time(crate::solve::just_after(0.0));
        path.evaluator.run(&reactions.switches);
        let mut rates_with = |present: Option<usize>| {
            for &state in infected {
                path.counts[state] = if present == Some(state) { TRACE } else { 0.0 };
            }
            path.load(false, 0.0);
            path.evaluator.run(&reactions.tape);
            reactions
                .list
                .iter()
                .map(|reaction| path.evaluator.get(reaction.rate) * self.population / TRACE)
                .collect::<Vec<_>>()
        };
        let offspring = reactions.list.iter().map(|reaction| {
            let changes = reaction.changes.iter();
            changes
                .filter_map(|&(state, by)| Some((infected.iter().position(|&it| it == state)?, by as i32)))
                .collect::<Vec<_>>()
        });
        let offspring: Vec<_> = offspring.collect();
        if rates_with(None).iter().zip(&offspring).any(|(rate, changes)| !changes.is_empty() && rate.abs() > 0.0) {
            return None;
        }
        let mut fates: Vec<Vec<Fate>> = Vec::new();
        for (kind, &state) in infected.iter().enumerate() {
            let mut own = Vec::new();
            for (rate, changes) in rates_with(Some(state))
                .into_iter()
                .zip(&offspring)
                .filter(|(rate, changes)| *rate != 0.0 && !changes.is_empty())
            {
                let mut after: Vec<_> = changes.iter().map(|&(other, by)| (other, by * rate.signum() as i32)).collect();
                match after.iter_mut().find(|(other, _)| *other == kind) {
                    Some((_, count)) => *count += 1,
                    None => after.push((kind, 1)),
                }
                // What needs two cases is of second order.
                own.extend(
                    after
                        .iter()
                        .all(|(_, count)| *count >= 0)
                        .then_some((rate.is_finite().then_some(rate.abs())?, after)),
                );
            }
            fates.push(own);
        }
        let chances = least_fixed_point(&fates)?;
        let extinction = infected.iter().zip(&chances).map(|(&state, chance)| chance.powf(self.start[state])).product();
        let of_hosts =
            infected.iter().zip(&chances).filter(|(state, chance)| reactions.hosts.contains(state) && **chance < 1.0);
        let weakest = of_hosts.map(|(_, &chance)| chance).reduce(f64::max);
        let take_off =
            weakest.map_or(f64::INFINITY, |chance| self.first_cases() + (UNLIKELY.ln() / chance.ln()).ceil());
        Some(Branching { extinction, take_off })
    }
}

/// For a case of each kind, the chance that its line ends. From 0, the iteration rises to the least fixed point.
fn least_fixed_point(fates: &[Vec<Fate>]) -> Option<Vec<f64>> {
    let mut chances = vec![0.0_f64; fates.len()];
    let work = fates.iter().map(Vec::len).sum::<usize>().max(1);
    let mut rise = 0.0;
    for _ in 0..(MOST_WORK / work).min(200_000) {
        rise = 0.0;
        for (kind, own) in fates.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            let ends = |(rate, after): &Fate| {
                after.iter().fold(*rate, |product, &(other, count)| product * chances[other].powi(count))
            };
            let chance = own.iter().map(ends).sum::<f64>() / own.iter().map(|(rate, _)| rate).sum::<f64>();
            rise = f64::max(rise, chance - chances[kind]);
            chances[kind] = chance;
        }
        if rise < 1e-14 {
            break;
        }
    }
    // At the threshold itself it creeps up to 1.
    (rise < 1e-8).then(|| chances.into_iter().map(|chance| if chance > 1.0 - 1e-4 { 1.0 } else { chance }).collect())
}

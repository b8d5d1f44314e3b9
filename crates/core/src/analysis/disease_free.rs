//! The search's first find: a disease-free equilibrium on the level set of the run's totals.

use super::newton::Tactics;
use super::steady::Steady;

impl Steady {
    /// The initial state, with the infected counted among the most numerous of those who can be infected.
    fn start_without_infection(&self) -> Vec<f64> {
        let (infected, mut state) = (self.settled.instance.model().infected_states(), self.start.clone());
        for &i in &infected {
            let amount = std::mem::take(&mut state[i]);
            let share_total = |j: usize| self.totals.iter().any(|total| total.weights[i] * total.weights[j] > 0.0);
            let healthy = self.states.iter().copied().filter(|j| !infected.contains(j) && share_total(*j));
            let flows = &self.settled.instance.model().flows;
            let merit = |j: usize| (flows.iter().any(|flow| flow.from == Some(j)), self.start[j]);
            if let Some(j) = healthy.reduce(|a, b| if merit(b) > merit(a) { b } else { a }) {
                state[j] += amount;
            }
        }
        state
    }

    /// The equilibrium to which the model goes from its initial state, once the infection is taken out.
    pub fn disease_free(&mut self) -> Option<Vec<f64>> {
        let infected = self.settled.instance.model().infected_states();
        if infected.is_empty() {
            return None;
        }
        let (start, face) = (self.start_without_infection(), self.face(&|state| !infected.contains(&state)));
        if self.is_balanced(&start) {
            return Some(start);
        }
        let tactics = Tactics { per_head: &face.free, stays_positive: true, follows_flow: true, avoids: &[] };
        self.newton(&face, &start, tactics).or_else(|| self.polish(&face, &start)).or_else(|| {
            let near = self.approach(&face, &start, &[])?;
            self.polish(&face, &near)
        })
    }
}

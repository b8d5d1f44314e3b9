//! What the search does when the count of equilibria says that one is missing.

use super::{IDLE_EFFORT, Search, Way, is_positive};
use crate::analysis::eigenvalues;
use crate::analysis::faces::Face;
use crate::analysis::newton::Tactics;

use crate::Scatter;
use crate::solve::Options;

impl Search<'_> {
    /// Where runs stay bounded, the equilibria that nothing absent can invade are odd in number (Hofbauer, Rocky Mountain
    /// Journal of Mathematics 20, 1990). An even number is a strong hint that one has been missed.
    pub(super) fn lacks_one(&mut self) -> bool {
        let mut is_even = true;
        for root in self.roots.isolated.iter().filter(|root| is_positive(root)) {
            let absent = self.absent_from(root);
            self.steady.evaluate(root);
            let growths = eigenvalues(&self.steady.jacobian.part(&absent)).unwrap_or_default();
            is_even ^= growths.first().is_none_or(|growth| growth.re <= 0.0);
        }
        is_even && self.roots.continuum.is_none()
    }

    /// Tries other ways and wilder starts until nothing seems to lack. Whether it found anything.
    pub(super) fn persist(&mut self, faces: &[Face]) -> bool {
        let (known, limit, mut scatter) =
            (self.roots.isolated.len(), self.steady.effort + 20.0 * IDLE_EFFORT, Scatter::default());
        let edges = self.edges();
        for turn in 0..16 {
            for face in faces.iter().skip(usize::from(faces.len() > 1)) {
                let mut guess = if edges.is_empty() || turn % 4 == 3 {
                    self.sizes()
                } else {
                    self.invaded(&edges[turn / 2 % edges.len()])
                };
                let overall = 10_f64.powf([0.0, 0.0, 2.0, 6.0, -3.0, 1.0, 4.0, -6.0][turn % 8]);
                for (i, x) in guess.iter_mut().enumerate().filter(|_| turn > 1) {
                    let is_scaled = self.vanishing.contains(&i) || turn % 4 == 3;
                    *x *= 10_f64.powf(2.0 * scatter.draw() - 1.0) * if is_scaled { overall } else { 1.0 };
                }
                let flow = Tactics { per_head: &face.free, stays_positive: true, follows_flow: true, avoids: &[] };
                let way = if turn % 4 == 1 { Way::Newton(flow) } else { Way::Balance { repels: turn >= 8 } };
                if (self.attempt(face, &guess, way) && !self.lacks_one()) || (turn > 1 && self.steady.effort > limit) {
                    return self.roots.isolated.len() > known;
                }
            }
        }
        self.roots.isolated.len() > known
    }

    /// The last resort, for a stable point that all else has missed: start where a long run ends.
    pub(super) fn ask_a_run(&mut self) -> bool {
        let instance = &self.steady.settled.instance;
        let options = Options { effort: 5.0 * IDLE_EFFORT, rtol: 1e-3, ..Options::until(1e3 * instance.until()) };
        let Ok(run) = instance.simulate(&options) else { return false };
        self.attempt(&self.steady.whole_space(), &run.state_at(run.end), Way::Newton(Tactics::default()))
    }
}

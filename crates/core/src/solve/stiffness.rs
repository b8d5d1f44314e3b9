//! Decides between the explicit and the stiff method, after Petzold (SIAM J. Sci. Stat. Comput. 4, 1983): it compares
//! the step with the Jacobian's spectral radius ρ. Accuracy alone would keep hρ well below 1, and the explicit method
//! is unstable past about 3.

use super::equations::Equations;
use super::stepper::{RightHandSide, Step};
use crate::compile::Sparsity;

const STIFF_PAST: f64 = 1.2;
/// Reviews are rarer in a larger model, up to so many states. Past that the Jacobian is sparse or the rates are dear.
const MOST_COUNTED: usize = 80;

pub(super) struct Stiffness {
    pub jacobian: Vec<f64>,
    /// As last estimated; infinite until then.
    pub radius: f64,
    direction: Vec<f64>,
    image: Vec<f64>,
    /// How many explicit steps one stiff step costs.
    cost_ratio: f64,
    steps_to_review: usize,
    /// Doubles whenever the stiff method has been tried in vain.
    patience: usize,
    reviews_to_retry: usize,
}

impl Stiffness {
    pub fn new(equations: &Equations, size: usize) -> Self {
        let stage = equations.system.rates.tape.cost + 8.0 * size as f64;
        let stiff_step = 9.0 * stage + equations.system.jacobian.tape.cost + equations.system.sparsity.cost;
        Self {
            jacobian: vec![0.0; equations.system.sparsity.columns.len()],
            radius: f64::INFINITY,
            direction: vec![0.0; size],
            image: vec![0.0; size],
            cost_ratio: stiff_step / (6.0 * stage),
            steps_to_review: 0,
            patience: 1,
            reviews_to_retry: 0,
        }
    }

    /// Counts an attempt. Every few, it updates the Jacobian at the step's start and returns true.
    #[inline(always)]
    pub fn review(&mut self, equations: &mut Equations, step: &Step) -> bool {
        if self.steps_to_review > 0 {
            self.steps_to_review -= 1;
            return false;
        }
        self.steps_to_review = 5 + step.state.len().min(MOST_COUNTED) / 4;
        equations.linearise(&step.state, &mut self.jacobian, &mut self.image);
        true
    }

    /// After a review: whether to go on with the stiff method.
    pub fn prefers_stiff(&mut self, sparsity: &Sparsity, is_stiff: bool, width: f64, time_left: f64) -> bool {
        if self.reviews_to_retry > 0 {
            self.reviews_to_retry -= 1;
            return is_stiff;
        }
        self.radius = self.spectral_radius(sparsity);
        let reach = width * self.radius;
        if !(STIFF_PAST / 2.0..4.0 * STIFF_PAST * self.cost_ratio).contains(&reach) {
            // The choice is far from close.
            self.steps_to_review *= 2;
        }
        if is_stiff && reach < STIFF_PAST * self.cost_ratio {
            self.reviews_to_retry = self.patience;
            self.patience = (2 * self.patience).min(64);
            return false;
        }
        if !is_stiff && reach > STIFF_PAST {
            // The steps need a while to grow before they can be judged, and in a large model that trial is dear.
            let trial = 2.0 * self.cost_ratio * self.steps_to_review as f64;
            if time_left < 2.0 * trial * width {
                return false;
            }
            self.reviews_to_retry = 1;
        }
        reach > STIFF_PAST
    }

    /// By the power method. The growth is averaged over several products, since a complex pair makes it swing.
    fn spectral_radius(&mut self, sparsity: &Sparsity) -> f64 {
        const WARM_UP: usize = 3;
        const COUNTED: usize = 4;
        self.direction.iter_mut().enumerate().for_each(|(i, x)| *x = 1.0 + 0.618 * (i as f64) * [1.0, -1.0][i % 2]);
        let mut growth = 1.0;
        for product in 0..WARM_UP + COUNTED {
            for (image, row) in self.image.iter_mut().zip(&sparsity.rows) {
                *image = row
                    .entries
                    .clone()
                    .map(|entry| self.jacobian[entry] * self.direction[sparsity.columns[entry]])
                    .sum();
            }
            let size = self.image.iter().fold(0.0_f64, |size, x| super::larger(size, x.abs()));
            if size < f64::MIN_POSITIVE {
                return 0.0;
            }
            let shrinkage = size.recip();
            self.direction.iter_mut().zip(&self.image).for_each(|(x, image)| *x = image * shrinkage);
            growth *= if product < WARM_UP { 1.0 } else { size };
        }
        growth.sqrt().sqrt()
    }
}

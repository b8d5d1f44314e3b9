//! The stiff method: Rodas5P (Steinebach, BIT Numerical Mathematics 63, 2023), of order 5 with a dense output of
//! order 4. It needs no Newton iteration and no start-up, which suits small systems that restart at events and lags.

use super::lu::Lu;
use super::stepper::{Real, RightHandSide, Stages, Step, weighted};
use crate::compile::Sparsity;

const GAMMA: f64 = 0.21193756319429014;
const FRACTIONS: Stages =
    [0.0, 0.6358126895828704, 0.4095798393397535, 0.9769306725060716, 0.4288403609558664, 1.0, 1.0, 1.0];
const BY_TIME: Stages =
    [GAMMA, -0.42387512638858027, -0.3384627126235924, 1.8046452872882734, 2.325825639765069, 0.0, 0.0, 0.0];

#[rustfmt::skip]
const RESULT: Stages = [
    -7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946,
    1.0, 1.0, 1.0,
];

#[rustfmt::skip]
const A: [&[f64]; 8] = [
    &[],
    &[3.0],
    &[2.849394379747939, 0.45842242204463923],
    &[-6.954028509809101, 2.489845061869568, -10.358996098473584],
    &[2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
    RESULT.split_at(5).0,
    RESULT.split_at(6).0,
    RESULT.split_at(7).0,
];

#[rustfmt::skip]
const C: [&[f64]; 8] = [
    &[],
    &[-14.155112264123755],
    &[-17.97296035885952, -2.859693295451294],
    &[147.12150275711716, -1.41221402718213, 71.68940251302358],
    &[165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
    &[24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
    &[30.91273214028599, -3.1208243349937974, 77.79954646070892, 34.28646028294783, -19.097331116725623,
        -28.087943162872662],
    &[37.80277123390563, -3.2571969029072276, 112.26918849496327, 66.9347231244047, -40.06618937091002,
        -54.66780262877968, -9.48861652309627],
];

#[rustfmt::skip]
const DENSE: [&[f64]; 3] = [
    &[25.948786856663858, -2.5579724845846235, 10.433815404888879, -2.3679251022685204, 0.524948541321073,
        1.1241088310450404, 0.4272876194431874, -0.17202221070155493],
    &[-9.91568850695171, -0.9689944594115154, 3.0438037242978453, -24.495224566215796, 20.176138334709044,
        15.98066361424651, -6.789040303419874, -6.710236069923372],
    &[11.419903575922262, 2.8879645146136994, 72.92137995996029, 80.12511834622643, -52.072871366152654,
        -59.78993625266729, -0.15582684282751913, 4.883087185713722],
];

pub(super) struct Rosenbrock<'a, T = f64> {
    lu: Lu<'a, T>,
    by_time: Vec<T>,
    stages: Vec<Stages<T>>,
    point: Vec<T>,
    increment: Vec<T>,
}

impl<'a, T: Real> Rosenbrock<'a, T> {
    pub fn new(sparsity: &'a Sparsity) -> Self {
        let size = sparsity.rows.len();
        let zeros = || vec![T::from(0.0); size];
        let stages = vec![[T::from(0.0); 8]; size];
        Self { lu: Lu::new(sparsity), by_time: zeros(), stages, point: zeros(), increment: zeros() }
    }

    pub fn attempt(&mut self, equations: &mut impl RightHandSide<T>, step: &mut Step<T>) {
        let (h, per_h) = (step.width, step.width.recip());
        equations.linearise(&step.state, &mut self.lu.matrix, &mut self.by_time);
        self.lu.matrix.iter_mut().for_each(|entry| *entry = T::from(0.0) - *entry);
        let shift = T::from(1.0 / GAMMA) * per_h;
        for row in &self.lu.sparsity.rows {
            self.lu.matrix[row.diagonal] = self.lu.matrix[row.diagonal] + shift;
        }
        self.lu.factor();

        self.increment.copy_from_slice(&step.rates);
        for stage in 0..FRACTIONS.len() {
            if stage > 0 {
                advance(&mut self.point, &step.state, A[stage], &self.stages);
                equations.rates(FRACTIONS[stage], &self.point, &mut self.increment);
            }
            let drift = h * T::from(BY_TIME[stage]);
            for ((increment, k), &by_time) in self.increment.iter_mut().zip(&self.stages).zip(&self.by_time) {
                *increment = *increment + (weighted(C[stage], k) * per_h + drift * by_time);
            }
            self.lu.solve(&mut self.increment);
            self.stages.iter_mut().zip(&self.increment).for_each(|(k, &increment)| k[stage] = increment);
        }
        advance(&mut step.new_state, &step.state, &RESULT, &self.stages);
        step.error.copy_from_slice(&self.increment);
        step.interpolate(&self.stages, DENSE, T::from(1.0));
        self.add_interpolation_error(equations, step, per_h);
        equations.rates(1.0, &step.new_state, &mut step.new_rates);
    }

    /// A very stiff state lands on its slow manifold after a step of any size, so the usual estimate says nothing
    /// of the curve in between. The polynomial's residual at the midpoint, put through the step's own matrix, does.
    fn add_interpolation_error(&mut self, equations: &mut impl RightHandSide<T>, step: &mut Step<T>, per_h: T) {
        let (half, quarter) = (T::from(0.5), T::from(0.25));
        for (middle, &[y0, y1, a, b, c]) in self.point.iter_mut().zip(&step.polynomials) {
            *middle = half * (y0 + y1) + quarter * (a + half * b + quarter * c);
        }
        equations.rates(0.5, &self.point, &mut self.increment);
        for (residual, &[y0, y1, _, b, c]) in self.increment.iter_mut().zip(&step.polynomials) {
            *residual = *residual - (y1 - y0 + quarter * (b + c)) * per_h;
        }
        self.lu.solve(&mut self.increment);
        for (error, between) in step.error.iter_mut().zip(&self.increment) {
            *error = error.abs() + between.abs();
        }
    }
}

fn advance<T: Real>(result: &mut [T], start: &[T], weights: &[f64], stages: &[Stages<T>]) {
    for ((result, &y), k) in result.iter_mut().zip(start).zip(stages) {
        *result = y + weighted(weights, k);
    }
}

//! The coefficients of the explicit Runge-Kutta methods.

use super::Method;

/// The last stage is taken at the step's result, and serves as the first stage of the next step.
pub(super) struct Tableau {
    /// For each stage after the first: its fraction of the step, and its weights on the stages before.
    pub stages: &'static [(f64, &'static [f64])],
    /// Weights that give the error estimate; empty where there is none.
    pub error: &'static [f64],
    /// Weights that give `a`, `b` and `c` of the step's [`Polynomial`](super::history::Polynomial).
    pub dense: [&'static [f64]; 3],
}

/// `None` for the stiff method.
pub(super) fn of(method: Method) -> Option<&'static Tableau> {
    match method {
        Method::Euler => Some(&EULER),
        Method::Heun => Some(&HEUN),
        Method::RungeKutta4 => Some(&RUNGE_KUTTA_4),
        Method::Auto | Method::DormandPrince => Some(&DORMAND_PRINCE),
        Method::Rosenbrock => None,
    }
}

/// Its polynomial is the straight line, as a class would draw it.
const EULER: Tableau = Tableau { stages: &[(1.0, &[1.0])], error: &[], dense: [&[], &[], &[]] };

const HEUN: Tableau =
    Tableau { stages: &[(1.0, &[1.0]), (1.0, &[0.5, 0.5])], error: &[], dense: [&[0.5, -0.5], &[], &[]] };

/// Kutta's classical method, with its cubic continuous extension.
const RUNGE_KUTTA_4: Tableau = Tableau {
    stages: &[
        (0.5, &[0.5]),
        (0.5, &[0.0, 0.5]),
        (1.0, &[0.0, 0.0, 1.0]),
        (1.0, &[1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0]),
    ],
    error: &[],
    dense: [&[5.0 / 6.0, -1.0 / 3.0, -1.0 / 3.0, -1.0 / 6.0], &[-2.0 / 3.0, 2.0 / 3.0, 2.0 / 3.0, -2.0 / 3.0], &[]],
};

const B: [f64; 6] = [35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0];

const D: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

/// The 5(4) pair of Dormand and Prince (J. Comput. Appl. Math. 6, 1980), with Shampine's fourth-order dense output
/// (Math. Comp. 46, 1986). It is the usual choice at moderate tolerances, and its dense output costs no extra stage.
const DORMAND_PRINCE: Tableau = Tableau {
    stages: &[
        (0.2, &[0.2]),
        (0.3, &[3.0 / 40.0, 9.0 / 40.0]),
        (0.8, &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0]),
        (8.0 / 9.0, &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0]),
        (1.0, &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0]),
        (1.0, &B),
    ],
    error: &[71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0],
    dense: [
        &[1.0 - B[0], 0.0, -B[2], -B[3], -B[4], -B[5]],
        &[
            2.0 * B[0] - 1.0 + D[0],
            0.0,
            2.0 * B[2] + D[2],
            2.0 * B[3] + D[3],
            2.0 * B[4] + D[4],
            2.0 * B[5] + D[5],
            D[6] - 1.0,
        ],
        &[-D[0], 0.0, -D[2], -D[3], -D[4], -D[5], -D[6]],
    ],
};

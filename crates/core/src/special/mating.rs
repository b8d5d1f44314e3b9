//! The mating probability and its derivatives, by quadrature.

use std::f64::consts::PI;

/// The probability that a worm is paired, where worms are monogamous and negative-binomially spread over hosts with
/// mean `burden` and clumping `k` (May, Mathematical Biosciences 35, 1977).
///
/// With z = 2M/k, May's integral is φ = (4/π) ∫₀^{π/2} cos²ψ [1 − (1 + z sin²ψ)^−(1+k)] dψ, which keeps its relative
/// accuracy as M → 0. Below 0 it continues along its tangent, so that a rounding error does no harm.
pub fn mating(burden: f64, k: f64) -> f64 {
    if burden < 0.0 {
        return burden * mating_by_burden(0.0, k);
    }
    let (z, shrink) = bounded_crowding(burden, k);
    let paired = integrate(z, k, &|w| one_less_power(z * w, 1.0 + k));
    if shrink < 1.0 { 1.0 - (1.0 - paired) * shrink.sqrt() } else { paired }
}

/// 1 − (1 + x)^−p. The forms that keep their accuracy near 0 are slow, and used only there.
fn one_less_power(x: f64, p: f64) -> f64 {
    if x > 1e-3 { 1.0 - (-p * (1.0 + x).ln()).exp() } else { -(-p * x.ln_1p()).exp_m1() }
}

pub(crate) fn mating_by_burden(burden: f64, k: f64) -> f64 {
    let (z, shrink) = bounded_crowding(burden.max(0.0), k);
    2.0 * (1.0 + k) / k * shrink.powf(1.5) * integrate(z, k, &|w| w * (-(2.0 + k) * (z * w).ln_1p()).exp())
}

pub(crate) fn mating_by_clumping(burden: f64, k: f64) -> f64 {
    if burden < 0.0 {
        return -0.5 * burden / (k * k);
    }
    let (z, shrink) = bounded_crowding(burden, k);
    let integrand = |w: f64| {
        let log = (z * w).ln_1p();
        (-(1.0 + k) * log).exp() * (log - (1.0 + k) / k * z * w / (1.0 + z * w))
    };
    shrink.sqrt() * integrate(z, k, &integrand)
}

/// z = 2M/k, cut to where 1 − φ has long been falling as z^−½, and the factor by which it was cut.
fn bounded_crowding(burden: f64, k: f64) -> (f64, f64) {
    let (z, largest) = (2.0 * burden / k, 1e10 / (1.0 + k));
    match z {
        _ if k <= 0.0 => (f64::NAN, 1.0),
        _ if z > largest => (largest, largest / z),
        _ => (z, 1.0),
    }
}

/// (4/π) ∫₀^{π/2} cos²ψ g(sin²ψ) dψ by the midpoint rule, which converges geometrically for periodic integrands
/// (Trefethen and Weideman, SIAM Review 56, 2014). The change tan ψ = q tan χ widens the integrand's dip at 0.
fn integrate(z: f64, k: f64, g: &dyn Fn(f64) -> f64) -> f64 {
    let q = (1.0 + z * (1.0 + k)).sqrt().sqrt().recip();
    if q.is_nan() {
        return f64::NAN;
    }
    let count = (9.0 / q).ceil().min(4000.0) + 3.0;
    let step = 0.5 * PI / count;
    let ((mut sin, mut cos), (turn_sin, turn_cos)) = ((0.5 * step).sin_cos(), step.sin_cos());
    let mut sum = 0.0;
    for _ in 0..count as usize {
        let (across, up) = (cos * cos, (q * sin).powi(2));
        let scale = (across + up).recip();
        sum += across * scale * scale * g(up * scale);
        (sin, cos) = (sin * turn_cos + cos * turn_sin, cos * turn_cos - sin * turn_sin);
    }
    2.0 * q * sum / count
}

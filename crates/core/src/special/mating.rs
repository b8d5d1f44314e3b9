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

/// (4/π) ∫₀^{π/2} cos²ψ g(sin²ψ) dψ, where g is 0 at 0 and the integrand has a dip there, of width q². Evenly spaced
/// points converge geometrically, round a circle or along a line (Trefethen and Weideman, SIAM Review 56, 2014).
fn integrate(z: f64, k: f64, g: &dyn Fn(f64) -> f64) -> f64 {
    match (1.0 + z * (1.0 + k)).sqrt().sqrt().recip() {
        q if q.is_nan() => f64::NAN,
        q if q < 0.06 => along_a_line(q, g),
        q => round_a_circle(q, g),
    }
}

/// In ln tan ψ, where both tails fall as cubes. The points grow in number only as ln q.
fn along_a_line(q: f64, g: &dyn Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 0.16;
    const TAIL: f64 = 3e4;
    let (mut tan, mut sum, growth) = (q * q / TAIL, 0.0, STEP.exp());
    while tan < TAIL {
        let cos_squared = (1.0 + tan * tan).recip();
        sum += tan * cos_squared * cos_squared * g(tan * tan * cos_squared);
        tan *= growth;
    }
    4.0 / PI * STEP * sum
}

/// The change tan ψ = q tan χ widens the dip.
fn round_a_circle(q: f64, g: &dyn Fn(f64) -> f64) -> f64 {
    let count = (9.0 / q).ceil() + 3.0;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_rules_agree_on_the_value_and_its_slope() {
        for (k, q) in [0.001, 0.3, 1.0, 30.0, 1e4].into_iter().flat_map(|k| [0.06, 0.02, 0.004].map(|q| (k, q))) {
            let z = (f64::powi(q, -4) - 1.0) / (1.0 + k);
            let value = |w: f64| one_less_power(z * w, 1.0 + k);
            let slope = |w: f64| w * (-(2.0 + k) * (z * w).ln_1p()).exp();
            assert!((along_a_line(q, &value) / round_a_circle(q, &value) - 1.0).abs() < 1e-11, "{k}, {q}");
            assert!((along_a_line(q, &slope) / round_a_circle(q, &slope) - 1.0).abs() < 1e-8, "{k}, {q}");
        }
    }
}

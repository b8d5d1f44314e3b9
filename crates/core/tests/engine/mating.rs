use limiar_core::special::mating;
use proptest::prelude::*;

use crate::support::*;

/// Pairs counted directly: n worms, each of either sex, leave on average n·C(2j, j)/4ʲ unpaired, with j = ⌊n/2⌋.
fn by_direct_sum(burden: f64, k: f64) -> f64 {
    let a = burden / (burden + k);
    let (mut probability, mut unpaired, mut paired_worms) = ((-k * (burden / k).ln_1p()).exp(), 1.0, 0.0);
    for n in (1..(3.0 * burden + 45.0 / (1.0 - a)) as u32 + 50).map(f64::from) {
        probability *= a * (n - 1.0 + k) / n;
        if n % 2.0 == 0.0 {
            unpaired *= (n - 1.0) / n;
        }
        paired_worms += probability * n * (1.0 - unpaired);
    }
    paired_worms / burden
}

#[test]
fn it_meets_the_reference_values() {
    let reference: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/reference/models.json")).unwrap();
    let landmarks = reference["landmarks"]["mating"].as_array().unwrap();
    assert_eq!(landmarks.len(), 6);
    for landmark in landmarks {
        let [burden, k, value] = ["M", "k", "value"].map(|key| landmark[key].as_f64().unwrap());
        assert_close(mating(burden, k), value, 1e-9);
    }
}

#[test]
fn it_meets_its_closed_form_at_any_burden() {
    for burden in (-15..20).map(|power| 10.0_f64.powi(power)) {
        assert_close(mating(burden, 1.0), -(-0.5 * (2.0 * burden).ln_1p()).exp_m1(), 1e-10);
    }
    assert_eq!(mating(0.0, 0.3), 0.0);
    assert!(mating(1.0, 0.0).is_nan() && mating(-1e-12, 1.0).abs() < 1e-11);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn it_agrees_with_a_direct_sum(burden in -4.0..2.7_f64, k in -2.0..3.0_f64) {
        let (burden, k) = (10.0_f64.powf(burden), 10.0_f64.powf(k));
        assert_close(mating(burden, k), by_direct_sum(burden, k), 1e-9);
    }
}

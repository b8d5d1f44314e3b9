//! The formulas derived from the built-in models' equations, against the published ones in their `r0` lines.

use limiar_catalog::MODELS;
use limiar_core::derive::Comparison;
use limiar_core::{Model, Quantity};

use crate::support::assert_close;

#[test]
fn the_derived_r0_is_1_wherever_the_published_one_is() {
    let mut count = 0;
    for entry in MODELS.iter() {
        let published = entry.model().defaults();
        if published.r0_by_formula().is_none() || !published.lag_values().is_empty() {
            continue;
        }
        let derivation = published.derive(&|| false);
        assert!(
            !matches!(derivation.comparison, None | Some(Comparison::Different { .. })),
            "{}: {derivation:?}",
            entry.id
        );
        if published.threshold().is_ok_and(|threshold| threshold.period.is_some()) {
            // There is no formula to derive, so the numbers are compared.
            assert_close(published.threshold().unwrap().r0, published.r0_by_formula().unwrap(), 1e-4);
            continue;
        }
        let formula = derivation
            .reproduction
            .and_then(|found| found.r0)
            .unwrap_or_else(|| panic!("{}: {:?}", entry.id, derivation.notes));
        let derived = Model::parse(&format!("{}\nlet derived = {}", published.model().text(), formula.text)).unwrap();
        for param in (0..derived.params.len()).map(Quantity::Param) {
            let Some(critical) = published.critical_value(param) else { continue };
            let there = derived.defaults().with_input(param, critical).unwrap();
            if there.warnings().is_empty() {
                let r0 = there.value_of("derived").unwrap();
                assert!(
                    (r0 - 1.0).abs() < 1e-6,
                    "{}, {}: {r0} by {}",
                    entry.id,
                    derived.variable(param).name,
                    formula.text
                );
                count += 1;
            }
        }
    }
    assert!(count > 50, "{count}");
}

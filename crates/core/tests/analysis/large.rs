use limiar_core::analysis::BifurcationKind;
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Model, Options};

/// Contacts are a product of the two ages' activities, so that R₀ = qσ Σ wₐ² / ((σ + μ)(γ + μ)).
fn seir(ages: usize, turnover: f64) -> (Instance, f64) {
    let text = format!(
        "index age = 1 .. {ages}\nparam q = 0.5 / {ages}\nparam mu = {turnover}
        for a in age, b in age: param C[a, b] = (0.5 + a / {ages}) * (0.5 + b / {ages})
        state S[age] = 999; state E[age] = 0; state I[age] = 1; state R[age] = 0
        for a in age: let N[a] = S[a] + E[a] + I[a] + R[a]
        for a in age: S[a] -> E[a] : q * S[a] * sum(b in age: C[a, b] * I[b] / N[b])
        E[age] -> I[age] : 0.3 * E[age]; I[age] -> R[age] : 0.2 * I[age]; -> S[age] : mu * 1000
        S[age] -> : mu * S[age]; E[age] -> : mu * E[age]; I[age] -> : mu * I[age]; R[age] -> : mu * R[age]"
    );
    let squares: f64 = (1..=ages).map(|age| (0.5 + age as f64 / ages as f64).powi(2)).sum();
    let r0 = 0.5 / ages as f64 * squares * 0.3 / ((0.3 + turnover) * (0.2 + turnover));
    (Model::parse(&text).unwrap().defaults(), r0)
}

#[test]
fn sixteen_ages_have_r0_equilibria_and_a_diagram() {
    let (instance, r0) = seir(16, 0.01);
    assert!((instance.r0().unwrap() / r0 - 1.0).abs() < 1e-10);
    let equilibria = instance.equilibria();
    assert_eq!((equilibria.feasible().count(), &equilibria.remarks[..]), (2, &[][..]));
    let end = instance.simulate(&Options::until(5000.0)).unwrap().state_at(5000.0);
    let endemic = equilibria.endemic().unwrap();
    // Each age's total decays at the same rate, and none of them turns.
    let of_totals = endemic.eigenvalues.iter().filter(|value| (value.re + 0.01).abs() < 1e-12);
    assert!(of_totals.clone().count() >= 16 && of_totals.clone().all(|value| value.im == 0.0));
    assert!(endemic.is_stable() && endemic.state.iter().zip(end).all(|(a, b)| (a / b - 1.0).abs() < 1e-4));

    let q = instance.model().quantity("q").unwrap();
    let diagram = instance.bifurcations(q, SliderRange { low: 0.0, high: 0.06, log: false }).unwrap();
    let [point] = &diagram.points[..] else { panic!("{:?}", diagram.points) };
    assert_eq!((point.kind, &diagram.remarks[..]), (BifurcationKind::Transcritical, &[][..]));
    assert!((point.value * r0 / instance.value(q) - 1.0).abs() < 1e-6);
}

#[test]
fn a_thousand_states_have_a_run_and_r0() {
    let (instance, r0) = seir(250, 0.0);
    assert!((instance.r0().unwrap() / r0 - 1.0).abs() < 1e-10);
    let end = instance.simulate(&Options::until(100.0)).unwrap();
    assert!(end.stopped.is_none() && (end.state_at(100.0).iter().sum::<f64>() / 250_000.0 - 1.0).abs() < 1e-9);
}

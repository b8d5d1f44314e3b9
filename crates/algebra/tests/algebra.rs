//! Exact results, against floating point and against forms known by hand.

use limiar_algebra::{Budget, Ratio, Stop, solve};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const VALUES: [f64; 4] = [0.37, 1.91, 0.73, 2.57];

fn text(ratio: &Ratio) -> String {
    ratio.text(&["a", "b", "c", "d"].map(str::to_owned), &VALUES, &Budget::new(&|| false))
}

/// Each term is a coefficient and the variables that it multiplies.
fn polynomial(terms: &[(i64, Vec<usize>)]) -> Ratio {
    let term = |(value, variables): &(i64, Vec<usize>)| {
        variables.iter().fold(Ratio::whole(*value), |product, &variable| product.times(&Ratio::variable(variable)))
    };
    Ratio::sum(&terms.iter().map(term).collect::<Vec<_>>(), &Budget::new(&|| false)).unwrap()
}

#[test]
fn a_product_that_was_multiplied_out_is_found_again() {
    let expanded = polynomial(&[(1, vec![1]), (1, vec![2]), (-1, vec![0, 1]), (-1, vec![0, 2])]);
    assert_eq!(text(&expanded), "(1 - a) * (b + c)");
    assert_eq!(text(&Ratio::variable(3).over(&expanded).unwrap()), "d / ((1 - a) * (b + c))");
}

#[test]
fn typed_numbers_are_exact() {
    let texts = [0.1 + 0.2, 1.0 / 7.0, 1.0 / 25550.0, 2.4e-8, -1500.0].map(|x| text(&Ratio::number(x).unwrap()));
    assert_eq!(texts, ["0.3", "1 / 7", "1 / 25550", "2.4e-8", "-1500"]);
    assert!([std::f64::consts::PI, f64::NAN, f64::INFINITY].iter().all(|&x| Ratio::number(x).is_none()));
}

#[test]
fn each_factor_of_an_equation_gives_a_case() {
    // Lotka and Volterra: c(a − d) = 0 and d(c − b) = 0.
    let equations =
        vec![polynomial(&[(1, vec![2, 0]), (-1, vec![2, 3])]), polynomial(&[(1, vec![3, 2]), (-1, vec![3, 1])])];
    let roots = solve(equations, &[2, 3], &Budget::new(&|| false)).unwrap();
    let mut found: Vec<Vec<_>> = roots.iter().map(|root| root.values.iter().map(|(_, x)| text(x)).collect()).collect();
    found.sort();
    assert_eq!(found, [["0", "0"], ["b", "a"]]);
}

#[test]
fn work_stops_at_the_limit_of_size_and_when_the_time_is_up() {
    let sum = polynomial(&[(1, vec![0]), (1, vec![1]), (1, vec![2]), (1, vec![3]), (1, vec![])]);
    let expand = |power, is_late| sum.power(power)?.plus(&Ratio::whole(1), &Budget::new(&|| is_late)).map(drop);
    assert_eq!(
        [expand(8, false), expand(40, false), expand(8, true)],
        [Ok(()), Err(Stop::TooLarge), Err(Stop::TooLarge)]
    );
}

fn polynomials() -> impl Strategy<Value = Ratio> {
    prop::collection::vec((-4..5_i64, prop::collection::vec(0..4_usize, 0..3)), 1..5)
        .prop_map(|terms| polynomial(&terms))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn sums_and_substitutions_agree_with_floating_point(p in polynomials(), q in polynomials(), r in polynomials()) {
        prop_assume!(!q.is_zero() && !r.is_zero());
        let budget = Budget::new(&|| false);
        let [x, y, z] = [&p, &q, &r].map(|ratio| ratio.value(&VALUES));
        let sum = p.over(&q).unwrap().plus(&q.over(&r).unwrap(), &budget).unwrap();
        prop_assert!((sum.value(&VALUES) - x / y - y / z).abs() < 1e-8 * ((x / y).abs() + (y / z).abs()));
        prop_assert!(sum.minus(&sum, &budget).unwrap().is_zero());
        let direct = p.value(&[y, VALUES[1], VALUES[2], VALUES[3]]);
        prop_assert!((p.with(0, &q, &budget).unwrap().value(&VALUES) - direct).abs() < 1e-8 * (1.0 + direct.abs()));
    }
}

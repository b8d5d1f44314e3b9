use limiar_core::language::Problem;
use limiar_core::{Method, Model, Options, Quantity};
use proptest::prelude::*;

use crate::support::{assert_close, largest_error, seeded, solve};

const AGES: &str = "index age = child, adult
param C[age, age] = [18, 9; 3, 12]
param N[age] = [2000, 8000]
param q = 0.02
state I[age] = 1
for a in age: state S[a] = N[a] - I[a]
for a in age: S[a] -> I[a] : q * S[a] * sum(b in age: C[a, b] * I[b] / N[b])
I[age] -> : 0.1 * I[age]
infected I";

fn names(text: &str) -> Vec<String> {
    Model::parse(text).unwrap().states.iter().map(|state| state.name.clone()).collect()
}

fn value(text: &str, name: &str) -> f64 {
    Model::parse(text).unwrap().defaults().value_of(name).unwrap()
}

#[test]
fn a_model_with_indices_is_the_one_typed_out() {
    let typed = "state I1 = 1\nstate I2 = 1\nstate S1 = 1999\nstate S2 = 7999
        S1 -> I1 : 0.02 * S1 * (18 * I1 / 2000 + 9 * I2 / 8000)\nS2 -> I2 : 0.02 * S2 * (3 * I1 / 2000 + 12 * I2 / 8000)
        I1 -> : 0.1 * I1\nI2 -> : 0.1 * I2";
    let [ours, theirs] = [AGES, typed].map(|text| solve(text, 40.0, Method::Auto).state_at(40.0));
    ours.iter().zip(theirs).for_each(|(&a, b)| assert_close(a, b, 1e-9));
    assert_eq!(names(AGES), ["I[child]", "I[adult]", "S[child]", "S[adult]"]);
    // FV⁻¹ is similar to qC/γ, whose trace is 6 and whose determinant is 7.56.
    assert_close(Model::parse(AGES).unwrap().defaults().r0().unwrap(), 3.0 + 1.44_f64.sqrt(), 1e-12);
}

#[test]
fn elements_are_set_and_read_by_name_and_a_family_is_its_total() {
    let changed = Model::parse(AGES).unwrap().with(&[("C[child, adult]", 1.0), ("N[child]", 500.0)]).unwrap();
    let values = ["C[child,adult]", "C[adult,child]", "S[child]", "S"].map(|name| changed.value_of(name).unwrap());
    assert_eq!(values, [1.0, 3.0, 499.0, 8498.0]);
}

#[test]
fn a_chain_of_stages_is_the_erlang_distribution() {
    let text = "index stage = 1 .. 5\nstate E[stage] = 0\nstate E[1] = 1
        for k in 1 .. 4: E[k] -> E[k + 1] : 2 * E[k]\nE[5] -> : 2 * E[5]";
    let run = solve(text, 6.0, Method::Auto);
    assert!(largest_error(&run, 4, |t| (2.0 * t).powi(4) / 24.0 * (-2.0 * t).exp()) < 1e-6);
}

#[test]
fn every_way_to_write_a_family_gives_its_values() {
    let head = "index g = a1, a2, a3\nstate x = 1\n";
    let cases = [
        ("param v[g] = [1; 2; 3]", "v[a2]", 2.0),
        ("v[g] = [1 2 3]", "v[a3]", 3.0),
        ("param v[g] = [1,2,3]", "v[a3]", 3.0),
        ("param v[g, g] = [\n 1, 2, 3  # first\n\n 4, 5,\n 6;\n 7, 8, 9\n] in 0 .. 10", "v[a2,a3]", 6.0),
        ("param v[a2] = 5\nparam v[g] = 1", "v[a2]", 5.0),
        ("for i in g, j in g: param v[i, j] = if(i == j, 1, 0.5^abs(i - j))", "v[a1,a3]", 0.25),
        ("for i in g: for j in a1 .. i: param v[i, j] = j\nlet w = sum(v)", "w", 10.0),
        ("for i in g: param v[i] = if(i == a1, 1, 2 * v[i - 1])", "v[a3]", 4.0),
        ("for i in g: param v[i] = i; param w[i] = 10 * v[i]; param u = 7", "w[a3]", 30.0),
        ("index h = a3, a1\nparam v[g] = [1, 2, 3]\nlet w = sum(i in h: v[i])", "w", 4.0),
        ("param v[g] = [1, 2, 3]\nfunction f(i) = 2 * v[i]\nlet w = f(a3) + sum(k in 1 .. 2: f(k))", "w", 12.0),
        ("índice h = 0, 5\npara cada i em h: v[i] = i + 0,5\nw = soma(i em h: v[i])", "w", 6.0),
        ("function hill(x, k) = x / (k + x)\nparam k = 100\nlet w = hill(3, 1)", "w", 0.75),
        ("function b(t) = 2 + t\nlet w = b(t) + b(0)", "w", 4.0),
    ];
    for (text, name, expected) in cases {
        assert_eq!(value(&format!("{head}{text}"), name), expected, "{text}");
    }
}

#[test]
fn the_new_words_remain_free_as_names() {
    for word in ["index", "table", "for", "when", "function", "sum", "steps", "together", "para", "soma"] {
        let state = format!("state {word} = 2\n{word} -> : {word}(t)\n{word}' = 0 * {word}(0)\nat 5: {word} = 1");
        assert_close(solve(&state, 1.0, Method::Auto).state_at(1.0)[0], 2.0 / 1.0_f64.exp(), 1e-6);
        assert_eq!(value(&format!("{word} = 3\nstate x = {word}"), "x"), 3.0);
    }
}

#[test]
fn a_flow_changes_several_states() {
    let head = "state S = 9\nstate I = 1\nstate D = 0\n";
    let end = |flows: &str| solve(&format!("{head}{flows}"), 1.0, Method::Auto).state_at(1.0);
    assert_eq!(end("S + I -> 2 I : 0.1 * S * I"), end("S -> I : 0.1 * S * I"));
    assert_eq!(end("I -> I + I : I"), end("-> I : I"));
    // 2S → D at the rate S²: S = 9/(1 + 18t).
    let paired = end("2 S -> D + 0,5 * I : S^2");
    [9.0 / 19.0, 1.0 + 81.0 / 38.0, 81.0 / 19.0].iter().zip(paired).for_each(|(&a, b)| assert_close(b, a, 1e-5));
}

#[test]
fn a_mark_goes_with_its_argument_and_no_other() {
    let text = "state S = 1\nstate I = 0\nfunction same(x) = x\nparam b = 0.3\nparam g = 0.1\nparam p = 0.05
        I' = same(new(b * S * I)) + same(p * I) - g * I";
    assert_close(Model::parse(text).unwrap().defaults().r0().unwrap(), 6.0, 1e-12);
}

#[test]
fn a_misuse_is_named_with_its_place() {
    let cases = [
        ("let y = v[c]", 11, "whole number, a label"),
        ("for i in g: let y[i] = v[i + 1]", 24, "There is no “v[3]”: the elements go from v[a] to v[b]."),
        ("let y = v", 9, "“v[a]”, or their total, “sum(v)”"),
        ("let y = x[a]", 9, "“x” has no elements"),
        ("let y = v[a, b]", 9, "takes 1 subscript"),
        ("for i in h: let y[i] = 1", 10, "“h” is not an index"),
        ("for x in g: let y[x] = x", 24, "Rename one"),
        ("param y[g] = [0,5; 0,3]", 14, "1 row(s) of 2 value(s)"),
        ("param y[g, g] = [0,5, 0,3]", 18, "two ways"),
        ("param y = [1, 2]", 11, "need an index"),
        ("for j in g, i in g: param y[i, j] = [1, 2; 3, 4]", 37, "need an index"),
        ("param y[g] = [1, 2", 14, "never closed"),
        ("param v[g] = 2", 7, "already declared on line 2"),
        ("param v = 2", 7, "already declared on line 2"),
        ("index h = 1 .. x", 16, "A parameter will not do"),
        ("index h = \"0-4\", b", 11, "a0_4"),
        ("index h = a, a", 14, "different words"),
        ("function f(y) = f(y); let z = f(1)", 17, "circular: f → f"),
        ("function f(y) = y; let z = f(0,5)", 28, "takes 1 value(s), and is given 2"),
        ("function exp(y) = y", 10, "reserved"),
        ("let y = 2 * [x + 1]", 13, "round parentheses"),
        ("table r = [0, 1; 0, 2]", 18, "must increase"),
        ("table r = [0, 0,5; 3, 2]", 15, "two ways"),
        ("table r = [0, 1, 2]", 12, "a time and a value"),
    ];
    for (line, column, words) in cases {
        let error = Model::parse(&format!("index g = a, b\nparam v[g] = 1\nstate x = 1\n{line}")).unwrap_err();
        assert!(error.to_string().contains(words), "{line}: {error}");
        assert_eq!((error.span.line, error.span.column), (4, column), "{line}: {error}");
    }
}

#[test]
fn what_would_be_too_large_written_out_is_refused() {
    let error = |text: &str| Model::parse(&format!("state x = 1\n{text}")).unwrap_err();
    assert!(error("index g = 1 .. 1e8").to_string().contains("limit of 1000 values"));
    assert!(error("index g = 1 .. 1000\nparam c[g, g, g] = 1").to_string().contains("100000 statements"));
    assert_eq!(*error("index g = 1 .. 1000\nstate y[g] = 1").problem, Problem::TooManyStates);
    let chain = |body: &str, count: usize| {
        let functions =
            (1..count).map(|n| format!("function f{n}(y) = {}\n", body.replace('f', &format!("f{}", n - 1))));
        format!("function f0(y) = y\n{}x' = f{}(x)", functions.collect::<String>(), count - 1)
    };
    assert_eq!(*error(&chain("f(y) + f(y)", 40)).problem, Problem::TooComplex);
    assert_eq!(*error(&chain("-f(y)", 1000)).problem, Problem::TooDeep);
}

#[test]
fn a_thousand_stiff_states_run_within_the_budget() {
    // Each x follows its y within a millionth of the time that y takes to decay.
    let text = "index g = 1 .. 500\nstate x[g] = 0\nstate y[g] = 1\nx[g]' = 1e6 * (y[g] - x[g])
        for k in g: y[k]' = -y[k] + y[mod(k, 500) + 1] - y[k]";
    let run = solve(text, 3.0, Method::Auto);
    assert!(run.statistics.stiff_steps > 0);
    assert_close(run.value_at(Quantity::State(77), 3.0), (-3.0_f64).exp(), 1e-5);
}

const FRAGMENTS: [&str; 44] = [
    "\nindex g = ",
    "\nindex h = 1 .. ",
    "\nparam ",
    "\nstate ",
    "\nlet ",
    "\nfor i in g: ",
    "\nfor k in 1 .. 3: ",
    "\nfunction f(y) = ",
    "\ntable r = ",
    "\nwhen ",
    "\ninfected ",
    "\nat 1: ",
    "v",
    "v[g]",
    "v[i]",
    "v[k + 1]",
    "w[g, g]",
    "x",
    "y",
    "a",
    "b",
    "t",
    "2",
    "0,5",
    "[",
    "]",
    "[0, 1; 2, 3]",
    "(",
    ")",
    ", ",
    "; ",
    " = ",
    " -> ",
    " : ",
    " + ",
    " * ",
    " > ",
    " == ",
    "sum(",
    "i in g: ",
    "f(",
    "r(",
    " steps",
    "'",
];

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_mangled_text_gives_a_model_that_runs_or_an_error_within_it(
        edits in prop::collection::vec((0..60_usize, 0..3_usize, prop::sample::select(&FRAGMENTS[..])), 1..4),
    ) {
        let mut parts: Vec<_> = "\nindex g = |a|, |b|\nstate |v[g]| = |2|\nparam |w[g, g]| = |[0, 1; 2, 3]|\nstate |x| = |0,5|\nfunction f(y) = |y| * |2|\ntable r = |[0, 1; 2, 3]|\nfor i in g: |v[i]| + |x| -> |2|x| : |f(|sum(|j in g: |w[i, j]|)|)| * |r(|t|)|\nwhen |x| > |2| : |x| = |0,5".split('|').collect();
        for (place, removed, fragment) in edits {
            let place = place.min(parts.len());
            parts.splice(place..(place + removed).min(parts.len()), [fragment]);
        }
        let text = parts.concat();
        match Model::parse(&text) {
            Ok(model) => {
                let run = model.defaults().simulate(&Options { effort: 1e5, ..Options::until(2.0) }).unwrap();
                prop_assert!(run.end == 2.0 || run.stopped.is_some());
            }
            Err(error) => {
                let line = text.split('\n').nth(error.span.line - 1).unwrap();
                prop_assert!(error.span.column + error.span.length <= line.chars().count() + 2, "{text}: {error}");
                prop_assert!(!error.to_string().contains('#'), "{text}: {error}");
            }
        }
    }
}

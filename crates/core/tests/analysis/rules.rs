//! The five rules for R₀: who is infected, where, which terms, periodic models, and the check.

use limiar_core::analysis::{Choice, R0Error};
use limiar_core::{Instance, Options};

use crate::support::*;

/// A model written on one line, with semicolons between its statements.
fn brief(text: &str) -> Instance {
    typed(&text.replace("; ", "\n"))
}

#[track_caller]
fn assert_threshold(text: &str, r0: f64, choices: &[&str]) {
    let instance = brief(text);
    let found = instance.threshold().unwrap();
    assert_near(&[instance.r0().unwrap()], &[r0], if found.period.is_some() { 1e-5 } else { 1e-8 });
    assert_eq!(found.choices.iter().map(Choice::id).collect::<Vec<_>>(), choices, "{text}");
}

const CLOSED: &str =
    "param b = 0.5; param g = 0.1; state I = 10; S -> I : b * S * I / 1000; I -> R : g * I; infected I";

#[test]
fn each_choice_is_reported() {
    let closed = |rest: &str| format!("{CLOSED}; {rest}");
    assert_threshold(&closed("state S = 990; state R = 0"), 5.0, &["at-rest", "contacts"]);
    assert_threshold(&closed("state S = 590; state R = 400"), 3.0, &["at-rest", "effective", "contacts"]);
    assert_threshold(&closed("state S = 590; state R = 400; R -> S : 0.01 * R"), 5.0, &["at-rest", "contacts"]);
    assert_threshold(&closed("state S = 990; state R = 0; S -> R : 0.01 * S"), 5.0, &["drained", "contacts"]);
    let leaky = "state S = 990; state R = 0; state V = 0; S -> V : 0.01 * S; V -> I : 0.1 * b * V * I / 1000";
    assert_threshold(&closed(leaky), 5.0, &["drained", "contacts"]);
    let growing = "state S = 990; state R = 0; -> S : 0.01 * (S + R); -> R : 0.03 * (S + R)";
    assert_threshold(&closed(growing), 1.25, &["in-shares", "contacts"]);
    assert_threshold(&closed("state S = 990; state R = 0; -> S : 2"), 5.0, &["no-limit", "contacts"]);
    let unnamed = "state S = 1; state Eh = 0; state Ih = 0; state A = 0; S -> Eh : S * (Ih + A); Eh -> Ih : Eh; Eh -> A : Eh; Ih -> : Ih; A -> : A / 3";
    assert_threshold(unnamed, 2.0, &["infected-guessed", "infected-completed", "at-rest", "contacts"]);
    assert_threshold("state I = 1; I' = 0.3 * I - 0.1 * I; infected I", 3.0, &["at-rest", "every-gain"]);
}

#[test]
fn everyone_vaccinated_at_birth_leaves_an_r0_of_0() {
    let text = "param p = 1; state S = 1; state I = 0; S' = (1 - p) * 0.02 - 0.02 * S - S * I; I' = S * I - 0.1 * I";
    assert_eq!(brief(text).r0(), Ok(0.0));
}

#[test]
fn the_first_cases_count_as_susceptible_only_if_the_text_says_where_they_came_from() {
    let r0 = |start: &str, cases: f64| {
        let text = format!("param I0 = 1; state I = I0; state S = {start}; S -> I : 0.004 * S * I; I -> : I");
        brief(&text).with(&[("I0", cases)]).unwrap().r0().unwrap()
    };
    for start in ["1000", "1000 - I", "1000 - I0"] {
        assert_near(&[r0(start, 1.0), r0(start, 300.0)], &[4.0, 4.0], 1e-12);
    }
    let water = "state S = 99; state I = 1; state R = 0; state B = 1e6; S -> I : 0.01 * S * B; I -> R : I; -> B : 0.5 * I; B -> : 0.25 * B; infected I, B";
    assert_near(&[brief(water).r0().unwrap()], &[2.0], 1e-12);
}

#[test]
fn births_of_infected_hosts_are_new_infections_and_marks_override_the_rules() {
    let vertical = "param mu = 0.02; param q = 0.5; state S = 1; state E = 0; state I = 0; infected E, I; S' = mu - q * mu * I - S * I - mu * S; E' = S * I + q * mu * I - (0.48 + mu) * E; I' = 0.48 * E - (0.08 + mu) * I";
    assert_threshold(vertical, 1.01 * 0.96 / 0.1, &["at-rest", "contacts"]);
    let water = |contact: &str, shedding: &str| {
        format!(
            "state S = 1; state I = 0; state W = 0; infected I, W; S -> I : {contact}; I -> : I; -> W : {shedding}; W -> : W"
        )
    };
    assert_threshold(&water("3 * S * W", "3 * I"), 9.0, &["at-rest", "contacts"]);
    assert_threshold(&water("3 * S * W", "new(3 * I)"), 3.0, &["at-rest", "marked"]);
    assert_threshold(&water("new(3 * S * W) + S * I / 2", "3 * I"), 18.0, &["at-rest", "marked"]);
    assert_near(&[brief("param new = 2; state I = 1; I' = new(t) * I - I; infected I").r0().unwrap()], &[2.0], 1e-12);
}

#[test]
fn a_pathogen_that_grows_by_itself_is_above_the_threshold() {
    let text = "param r = 0.1; state S = 1; state I = 0; state B = 0; infected I, B; S -> I : S * B; I -> : I; B' = 0.1 * I + r * B * (1 - B / 9) - 0.5 * B";
    assert_threshold(text, 0.25, &["at-rest", "contacts"]);
    assert!(brief(text).with(&[("r", 0.6)]).unwrap().r0().unwrap() > 1.0);
}

#[test]
fn a_number_that_the_growth_of_an_infection_contradicts_gives_no_verdict() {
    let text = "param b = 3; state S = 1; state I = 0; S -> I : b * S * I; I -> : I";
    let instance = brief(text).with(&[("b", -3.0)]).unwrap();
    assert!(!instance.threshold().unwrap().is_confirmed() && instance.r0().is_err());
}

#[test]
fn periodic_models_have_the_thresholds_of_their_closed_forms() {
    let sis =
        |rest: &str| format!("state S = 1; state I = 0; infected I; S -> I : b * S * I; I -> S : 0.1 * I; {rest}");
    let periodic = ["contacts", "periodic"];
    assert_threshold(&sis("let b = if(mod(t, 365) < 73, 0.8, 0.05)"), 2.0, &periodic);
    assert_threshold(&sis("let b = 0.2 + 0.1 * sin(2 * pi * t / 7) + 0.1 * cos(2 * pi * t / 10)^2"), 2.5, &periodic);
    let treated = sis("let b = 0.3; every 10 from 500: I = 0.2 * I, S = S + 0.8 * I; at 3: I = I + 1");
    assert_threshold(&treated, 3.0 / (1.0 + 5.0_f64.ln()), &periodic);
    let campaigns = format!("{CLOSED}; state S = 990; state R = 0; every 30: S = 0.9 * S, R = R + 0.1 * S");
    assert_threshold(&campaigns, 5.0, &["drained", "contacts", "periodic"]);
    let seasonal_births =
        "state S = 5; state I = 0; -> S : 2 * (1 + cos(t)); S -> : 0.5 * S; S -> I : S * I; I -> : 2 * I";
    assert_threshold(seasonal_births, 2.0, &["infected-guessed", "contacts", "periodic"]);
}

/// Bacaër, Bulletin of Mathematical Biology 69, 2007: to second order in the amplitude, seasons lower the R₀ of SEIR.
#[test]
fn seasons_lower_the_r0_of_a_model_with_a_latent_stage() {
    let seir =
        "state S = 1; state E = 0; state I = 0; S -> E : 2 * (1 + 0.05 * cos(t)) * S * I; E -> I : 3 * E; I -> : I";
    let lowering = 1.0 - brief(seir).r0().unwrap() / 2.0;
    assert_near(&[lowering], &[0.05 * 0.05 / 2.0 * 3.0 / (1.0 + 16.0)], 0.01);
}

#[test]
fn a_critical_value_is_found_far_outside_its_slider() {
    let instance = brief(&format!("{CLOSED}; state S = 990; state R = 0")).with(&[("b", 5000.0)]).unwrap();
    assert_near(&[instance.critical_value(named(&instance, "g")).unwrap()], &[5000.0], 1e-9);
}

#[test]
fn a_run_that_rests_on_a_switch_says_so_and_heads_for_no_equilibrium() {
    let sis = |level: f64| {
        let text =
            format!("state S = 99; state I = 1; S -> I : if(I > {level}, 0.0005, 0.004) * S * I; I -> S : 0.1 * I");
        brief(&text).simulate(&Options::default()).unwrap()
    };
    let (trapped, free) = (sis(20.0), sis(90.0));
    assert!(trapped.ends_on_switch() && trapped.destination().is_none());
    let arrival = (20.0_f64 * 74.0 / 55.0).ln() / 0.3;
    assert_near(&trapped.time_on_switch().unwrap(), &[arrival, 100.0], 0.02);
    assert_eq!(free.time_on_switch(), None);
}

#[test]
fn models_of_other_shapes_have_their_published_r0() {
    let models = [
        // The susceptible as what the others leave, with some immune at the start.
        (
            "state E = 0; state I = 0; state R = 0.2; E' = 0.5 * (1 - E - I - R) * I - 0.21 * E; I' = 0.2 * E - 0.11 * I; R' = 0.1 * I - 0.01 * R",
            0.1 / 0.0231,
        ),
        // A virus that is used up by the cell that it enters.
        (
            "param b = 2; state T = 1; state I = 0; state V = 0; T' = 1 - T - b * T * V; I' = b * T * V - I; V' = 10 * I - 3 * V - b * T * V",
            4.0,
        ),
        // Fast and slow tuberculosis.
        (
            "param p = 0.9; param b = 2; state S = 1; state L = 0; state I = 0; S -> L : p * b * S * I; S -> I : (1 - p) * b * S * I; L -> I : L; L -> : 2 * L; I -> : I",
            0.8,
        ),
        // Rabies among foxes, whose crowding kills the infected too.
        (
            "param g = 0.25; state X = 1; state H = 0; state Y = 0; let N = X + H + Y; infected H, Y; X' = 0.5 * X - g * X * N - 80 * X * Y; H' = 80 * X * Y - (13.5 + g * N) * H; Y' = 13 * H - (73.5 + g * N) * Y",
            2080.0 / 1036.0,
        ),
        // Sick prey, with a predator that holds the healthy at 1.
        (
            "state S = 1.5; state I = 0; state P = 0.5; S' = S * (1 - S / 5) - S * I - S * P; I' = S * I - 0.2 * I - 0.5 * I * P; P' = P * (S + I - 1)",
            1.0 / 0.6,
        ),
        // The chance of escaping every contact.
        (
            "state S = 990; state I = 10; state R = 0; S -> I : S * (1 - exp(-0.5 * I / (S + I + R))); I -> R : 0.1 * I",
            5.0,
        ),
    ];
    for (text, r0) in models {
        let found = brief(text).threshold().unwrap();
        assert_near(&[found.r0], &[r0], 1e-9);
        assert!(found.choices.ends_with(&[Choice::AtRest, Choice::Contacts]), "{text}: {:?}", found.choices);
    }
}

#[test]
fn crowding_that_lowers_the_births_of_infected_young_belongs_with_them() {
    let text = "param p = 0.5; param b = 0.3; param c = 0.002; param d = 0.1; param k = 2; state S = 10; state I = 0; let N = S + I
        -> S : (b - c * N) * (S + (1 - p) * I); -> I : p * (b - c * N) * I; S -> I : k * S * I / N; S -> : d * S; I -> : (d + 0.4) * I";
    assert_near(&[brief(text).r0().unwrap()], &[(2.0 + 0.5 * 0.1) / 0.5], 1e-9);
}

#[test]
fn fifty_groups_have_their_r0_and_a_rate_too_long_to_multiply_out_has_none() {
    let all = |pattern: &str, between: &str| {
        (0..50).map(|i| pattern.replace('#', &i.to_string())).collect::<Vec<_>>().join(between)
    };
    let groups = |force: &str| {
        let lines = all(
            "state S# = 2; state E# = 0; state I# = 0; state R# = 0; S# -> E# : S# * force; E# -> I# : E#; I# -> R# : I#",
            "; ",
        );
        brief(&format!(
            "{lines}; let ill = {}; let N = {}; let force = {force}; infected {}",
            all("I#", " + "),
            all("S# + E# + I# + R#", " + "),
            all("I#", " ")
        ))
    };
    assert_near(&[groups("3 * ill / N").r0().unwrap()], &[3.0], 1e-12);
    assert!(groups("3 * ill * N * N").r0().is_err() && groups("ill * (1 + S0 + S1)^4").r0().is_err());
}

#[test]
fn an_imported_infection_leaves_no_r0() {
    let sis =
        "state S = 99; state I = 1; S' = 0.1 * I - 0.003 * S * I - 0.001 * S; I' = 0.003 * S * I + 0.001 * S - 0.1 * I";
    assert_eq!(brief(sis).r0(), Err(R0Error::NoInfectedStates));
    assert_eq!(brief(&format!("{sis}; infected I")).r0(), Err(R0Error::NoDiseaseFreeState));
}

#[test]
fn a_periodic_population_is_judged_over_its_whole_period() {
    let sir = "state I = 0; infected I; S -> I : S * I; I -> : 2 * I; state S = 1; S -> : 0.5 * S";
    let choices = ["contacts", "periodic"];
    assert_threshold(&format!("{sir}; every 1: S = S + 3"), 3.0, &choices);
    assert_threshold(&format!("{sir}; -> S : if(mod(t, 4) < 3, 0, 12)"), 3.0, &choices);
    let ageing =
        "state A = 5; state J = 0; A -> J : A * (I + J); S -> I : S * J; A -> : 0.5 * A; J -> : 2 * J; -> S : 3";
    assert_threshold(&format!("{sir}; {ageing}; infected J; every 1: S = S / 2, A = A + S / 2"), 3.0, &choices);
    let growing =
        "state S = 9; state I = 0; infected I; -> S : (1 + sin(t)) * S; S -> I : 3 * S * I / (S + I); I -> : 2 * I";
    assert_threshold(growing, 1.5, &["in-shares", "contacts", "periodic"]);
}

#[test]
fn a_critical_share_is_found_just_short_of_1() {
    let sis = brief("param u = 0.41 in 0 .. 1; state S = 1; state I = 0; S -> I : 500 * (1 - u) * S * I; I -> S : I");
    assert_near(&[sis.critical_value(named(&sis, "u")).unwrap()], &[0.998], 1e-9);
}

#[test]
fn a_switch_is_told_from_quick_turns() {
    let on_switch = |text: &str| brief(text).simulate(&Options::default()).unwrap().time_on_switch();
    assert_near(&on_switch("state x = 0; x' = if(x > 1, -1, 1); time until 4").unwrap(), &[1.0, 4.0], 0.01);
    assert_eq!(on_switch("state x = 1; state y = 0; x' = 100 * y; y' = if(x > 9, 0, -100 * x)"), None);
    assert_eq!(on_switch("state x = 0; x' = if(x > 9, 0, 1e4 * (cos(t) - x))"), None);
}

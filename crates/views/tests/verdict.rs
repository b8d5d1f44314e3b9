use limiar_core::locale::Language;
use limiar_core::{Instance, Model, Options};
use limiar_views::{Verdict, format_r0};

fn sentence(instance: &Instance) -> String {
    let solution = instance.simulate(&Options::default()).unwrap();
    let (equilibria, destination) = (instance.equilibria(), solution.destination());
    let verdict = Verdict {
        solution: &solution,
        r0: instance.r0().ok(),
        equilibria: &equilibria,
        destination: destination.as_ref(),
    };
    verdict.sentence(Language::English)
}

fn built_in(id: &str, changes: &[(&str, f64)]) -> String {
    sentence(&limiar_catalog::find(id).unwrap().model().with(changes).unwrap())
}

#[test]
fn it_follows_the_threshold() {
    assert_eq!(built_in("ross", &[]), "Above the threshold: it settles with 70% of people infected.");
    assert_eq!(built_in("ross", &[("b_m", 0.08)]), "Below the threshold: the infection dies out.");
    assert!(built_in("ross", &[("x", 0.0)]).ends_with("no infection at the start, so none can spread."));
    assert!(built_in("sir", &[]).ends_with("the outbreak runs its course, and ends with 94.1% of people immune."));
}

#[test]
fn it_reports_the_equilibrium_and_not_the_end_of_a_short_run() {
    assert!(built_in("leishmaniasis", &[("N_f", 5000.0)]).ends_with("dies out."));
    assert!(built_in("babesiosis-exponential", &[]).contains("28.7% of cattle"));
}

#[test]
fn on_either_side_of_a_breakpoint_it_says_where_this_run_goes() {
    assert_eq!(
        built_in("breakpoint", &[("M", 0.6)]),
        "The infection dies out. The breakpoint is at 0.644 worms per person."
    );
    assert!(built_in("breakpoint", &[("M", 0.7)]).starts_with("It settles with 24.5 worms"));
}

#[test]
fn it_does_not_promise_extinction_below_a_backward_bifurcation() {
    let model = Model::parse("state I = 0.5\n-> I : 0.8 * (1 + 5 * I) * I * (1 - I)\nI -> : I\ninfected I").unwrap();
    assert!(sentence(&model.defaults()).starts_with("Below the threshold, and yet it settles with I = 0.732."));
}

#[test]
fn it_does_not_say_that_a_restless_model_settles() {
    assert!(built_in("feng-density", &[("xi", 3e-4)]).ends_with("keeps oscillating."));
    assert!(built_in("woolhouse", &[("treat_share", 0.5)]).contains("with the repeated events"));
    assert_eq!(sentence(&Model::parse("state x = 1\nx' = x^2").unwrap().defaults()), "It grows without bound.");
}

#[test]
fn a_formula_past_its_pole_is_not_taken_for_a_small_r0() {
    assert!(!built_in("babesiosis-exponential", &[("eta", 0.0005)]).contains("threshold"));
}

#[test]
fn r0_is_never_rounded_onto_the_threshold() {
    assert_eq!(
        [0.9996, 1.0, 1.00002, 4.5].map(|r0| format_r0(r0, Language::English)),
        ["0.9996", "1", "1.00002", "4.5"]
    );
}

#[test]
fn it_does_not_trust_a_formula_that_an_edit_has_left_behind() {
    let text = format!("{}\nI -> : 0.4 * I", limiar_catalog::find("sir").unwrap().text);
    let said = sentence(&Model::parse(&text).unwrap().defaults());
    assert_eq!(said, "The formula for R₀ does not fit these equations, which give 0.6: the infection dies out.");
}

#[test]
fn a_latent_stage_that_is_not_listed_changes_nothing() {
    let seir =
        "state S = 999\nstate E = 0\nstate I = 1\nS -> E : 0.0005 * S * I\nE -> I : E / 5\nI -> : I / 10\ninfected I";
    for text in [seir.to_owned(), format!("{seir}, E")] {
        assert!(sentence(&Model::parse(&text).unwrap().defaults()).starts_with("Above the threshold: the outbreak"));
    }
}

#[test]
fn it_says_when_a_run_comes_to_rest_on_a_switch() {
    let sis = "state S = 99\nstate I = 1\nS -> I : if(I > 20, 0.0005, 0.004) * S * I\nI -> S : 0.1 * I";
    let said = sentence(&Model::parse(sis).unwrap().defaults());
    assert_eq!(said, "Above the threshold: it comes to rest on a switch, with I = 20.");
}

#[test]
fn it_reports_the_strain_that_wins() {
    let strains = "state S = 1\nstate I1 = 0.01\nstate I2 = 0.01\nS' = 0.1 - 0.1 * S - (I1 / 2 + I2) * S\nI1' = (S / 2 - 0.2) * I1\nI2' = (S - 0.2) * I2";
    assert!(sentence(&Model::parse(strains).unwrap().defaults()).ends_with("settles with I₂ = 0.4."));
}

#[test]
fn a_formula_is_held_against_the_periodic_threshold() {
    let treated = "state I = 0.1\nI' = 0.3 * I * (1 - I) - 0.1 * I\nevery 1: I = I / 2\nr0 = ";
    let said = |formula: &str| sentence(&Model::parse(&format!("{treated}{formula}")).unwrap().defaults());
    assert!(said("3").starts_with("The formula leaves out what repeats in time, with which R₀ is 0.378"));
    assert!(said("0.3 / (0.1 + ln(2))").starts_with("Below the threshold"));
}

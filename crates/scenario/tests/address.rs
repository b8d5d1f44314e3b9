use limiar_core::Method;
use limiar_core::locale::Language;
use limiar_scenario::{Address, Positive, Scenario, keys};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn open(fragment: &str) -> (Scenario, Vec<String>) {
    let reading = Address::read(fragment);
    let Address::Bench(scenario) = reading.address else { panic!("{fragment} opens no model") };
    (*scenario, reading.complaints.iter().map(|complaint| complaint.message(Language::English)).collect())
}

#[test]
fn an_address_sets_parameters_and_initial_values() {
    let (scenario, complaints) = open("#/model/ross?b_m=0,3&x=1%2F10&p=1e+4");
    assert_eq!(["b_m", "x", "p"].map(|name| scenario.instance().value_of(name)), [0.3, 0.1, 1e4].map(Some));
    assert!(complaints.is_empty());
    assert_eq!(scenario.fragment(), "#/model/ross?b_m=0.3&p=10000&x=0.1");
}

/// Links like this one are in use: it must keep its meaning.
#[test]
fn a_version_1_address_opens_whole() {
    let fragment = "#/model/ross?b_m=0.3&.axes=y,x&.log=1&.method=euler&.phase=1&.series=x&.starts=0.1,0.2;0.3,0\
        &.step=2&.until=50&.view=equations&.zoom=10,20&.v=1";
    let (scenario, complaints) = open(fragment);
    let options = scenario.options();
    assert_eq!((options.until, options.method, options.step), (Some(50.0), Method::Euler, Some(2.0)));
    assert_eq!(scenario.get(keys::STARTS), Some(vec![vec![0.1, 0.2], vec![0.3, 0.0]]));
    assert_eq!((scenario.get(keys::ZOOM), scenario.get(keys::LOG)), (Some([10.0, 20.0]), Some(true)));
    assert_eq!((scenario.fragment().as_str(), complaints.len()), (fragment, 0));
}

#[test]
fn a_figure_brings_its_own_values_span_and_method() {
    let (mut scenario, _) = open("#/figure/leishmaniasis/1");
    assert_eq!(scenario.instance().value_of("N_f"), Some(2000.0));
    assert_eq!((scenario.options().method, scenario.options().step), (Method::RungeKutta4, Some(1.0)));
    scenario.set_value("N_f", Some(8000.0)).unwrap();
    assert_eq!(scenario.fragment(), "#/figure/leishmaniasis/1?N_f=8000");
    scenario.set_value("N_f", Some(2000.0)).unwrap();
    assert_eq!(scenario.fragment(), "#/figure/leishmaniasis/1");
}

#[test]
fn the_good_parts_of_a_bad_address_are_kept_and_the_rest_are_named() {
    let (scenario, complaints) = open("#/model/snail-cohort?gamma=0.1&lamda=1&mu_3=abc&tau=-1&.until=0&.colour=red");
    assert_eq!(scenario.fragment(), "#/model/snail-cohort?gamma=0.1");
    for words in ["Did you mean “lambda”", "mu_3: “abc”", "0 or more", ".until=0", ".colour=red"] {
        assert!(complaints.iter().any(|complaint| complaint.contains(words)), "{words} in {complaints:?}");
    }
}

#[test]
fn an_address_that_leads_nowhere_says_why() {
    let too_long = "x".repeat(300_000);
    let cases = [
        ("#/model/rosss", "“rosss”"),
        ("#/figure/cattle/999", "“999”"),
        ("#/nothing/here", "“/nothing/here”"),
        ("#/model/ross?.v=2", "format “2”"),
        (&too_long, "200 kB"),
    ];
    for (fragment, words) in cases {
        let Address::Lost(complaint) = Address::read(fragment).address else { panic!("{words}") };
        assert!(complaint.message(Language::English).contains(words));
    }
    ["", "#", "#/"].iter().for_each(|fragment| assert_eq!(Address::read(fragment).address, Address::Gallery));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_scenario_survives_its_address(value in -1e9..1e9_f64, until in 1e-9..1e9_f64, view in ".*") {
        let (mut scenario, _) = open("#/model/ross");
        scenario.set_value("r", Some(value)).unwrap();
        scenario.set(keys::UNTIL, Some(Positive(until)));
        scenario.set(keys::VIEW, Some(view));
        prop_assert_eq!(open(&scenario.fragment()), (scenario, vec![]));
    }

    #[test]
    fn whatever_is_read_is_written_back_clean(query in "(b_m|x|\\.zoom|\\.step|\\.starts|[=&%,;e/.-]|[0-9]|\\PC){0,30}") {
        let address = Address::read(&format!("#/model/ross?{query}")).address;
        prop_assert!(Address::read(&address.fragment()).complaints.is_empty());
    }
}

#[test]
fn a_drawn_figure_has_an_address_on_its_sources_page() {
    for fragment in ["#/figure/cattle/1", "#/figure/schistosomiasis/1.1", "#/figure/immunity/1"] {
        let address = Address::read(fragment).address;
        assert!(matches!(address, Address::Drawing(..)) && address.fragment() == fragment, "{fragment}");
    }
    assert!(matches!(Address::read("#/figure/leishmaniasis/1").address, Address::Bench(_)));
    assert!(matches!(Address::read("#/figure/immunity/2").address, Address::Lost(_)));
}

#[test]
fn renaming_a_parameter_keeps_the_pins_that_do_not_set_it() {
    let (scenario, _) = open("#/model/sir?.pins=one/beta:0.2;two/gamma:0.3");
    let renamed = limiar_core::Model::parse(&scenario.model().text().replace("beta", "b")).unwrap();
    let names: Vec<_> = scenario.retyped(renamed).pins().into_iter().map(|pin| pin.name).collect();
    assert_eq!(names, ["two"]);
}

#[test]
fn every_address_in_the_manual_opens_without_complaint() {
    let mut count = 0;
    for page in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap() {
        let text = std::fs::read_to_string(page.unwrap().path()).unwrap_or_default();
        // An ellipsis or a word in angle brackets marks a pattern.
        for address in text.split('`').filter(|code| code.starts_with("#/") && !code.contains(['…', '<'])) {
            let reading = Address::read(address);
            let is_lost = matches!(reading.address, Address::Lost(..)) && reading.address.help().is_none();
            assert!(reading.complaints.is_empty() && !is_lost, "{address}");
            count += 1;
        }
    }
    assert!(count > 10, "{count}");
}

//! A figure's two forms of the equations, in the address and in undo.

use limiar_catalog::figures::Form;
use limiar_core::Model;
use limiar_scenario::{Address, Direction, Scenario, Steps, keys};

fn open(fragment: &str) -> (Scenario, usize) {
    let reading = Address::read(fragment);
    let Address::Bench(scenario) = reading.address else { panic!("{fragment} opens no model") };
    (*scenario, reading.complaints.len())
}

fn infected_at_the_end(scenario: &Scenario) -> f64 {
    scenario.instance().simulate(&scenario.options()).unwrap().state_at(8000.0)[1].round()
}

#[test]
fn a_figure_opens_as_drawn_and_its_model_keeps_the_printed_equations() {
    let addresses = ["#/figure/cattle/27", "#/figure/cattle/27?.printed=1", "#/model/babesiosis-logistic"];
    assert_eq!(addresses.map(|address| infected_at_the_end(&open(address).0)), [6242.0, 2744.0, 2744.0]);
}

#[test]
fn the_switch_keeps_the_values_and_is_in_the_address_and_in_undo() {
    let (drawn, _) = open("#/figure/cattle/27?p=0.2");
    let mut printed = drawn.clone();
    printed.set_form(Form::Printed);
    assert_eq!(printed.fragment(), "#/figure/cattle/27?p=0.2&.printed=1&.v=1");
    assert_eq!(open(&printed.fragment()), (printed.clone(), 0));
    assert_eq!(infected_at_the_end(&printed), infected_at_the_end(&open("#/model/babesiosis-logistic?p=0.2").0));
    let mut steps = Steps::default();
    steps.record(&drawn, &printed, false);
    assert_eq!(steps.go(Direction::Undo, &printed), Some(drawn.clone()));
    printed.set_form(Form::Drawn);
    assert_eq!(printed, drawn);
}

#[test]
fn the_setting_means_nothing_elsewhere() {
    for address in ["#/figure/cattle/6?.printed=1", "#/model/babesiosis-logistic?.printed=1"] {
        let (scenario, complaints) = open(address);
        assert_eq!((scenario.form(), complaints), (None, 1));
    }
    let typed = open("#/figure/cattle/27?.printed=1").0.retyped(Model::parse("state x = 1").unwrap());
    assert_eq!(typed.get(keys::PRINTED), None);
}

#[test]
fn a_remedy_replaces_the_values_and_takes_the_printed_equations() {
    let (mut scenario, _) = open("#/figure/cattle/27?p=0.2");
    let remedy = scenario.figure().unwrap().checks().last().unwrap().remedy.unwrap();
    assert!(!scenario.has_taken(remedy));
    scenario.take(remedy);
    assert!(scenario.has_taken(remedy));
    assert_eq!(scenario.fragment(), "#/figure/cattle/27?beta_C=0.00040933&lambda_B=0.000265&.printed=1&.v=1");
}

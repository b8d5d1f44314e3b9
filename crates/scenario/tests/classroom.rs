//! Sweeps, pins and undo, as the address holds them.

use limiar_scenario::{Address, Direction, Pin, Scenario, Steps, keys};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn open(query: &str) -> (Scenario, usize) {
    let reading = Address::read(&format!("#/model/sir?{query}"));
    let Address::Bench(scenario) = reading.address else { panic!("{query} opens no bench") };
    (*scenario, reading.complaints.len())
}

#[test]
fn a_link_with_an_impossible_sweep_or_pin_is_complained_of() {
    let seven = format!(".pins={}", ["a/"; 7].join(";"));
    let sweeps = [".sweep=beta,1,0", ".sweep=nobody,0,1", ".sweep=N,0,1", ".sweep=.step,0,1", ".sweep=beta,0"];
    let others = [".speed=1000", ".runs=201", ".runs=1", ".pins=a/nobody:1", ".pins=a/beta:x", ".pins=a", &seven];
    for query in sweeps.iter().chain(&others) {
        assert_eq!(open(query), (open("").0, 1), "{query}");
    }
    assert_eq!(open(".sweep=beta,0,1&.speed=0.5&.runs=200&.pins=a/beta:1;/").1, 0);
}

#[test]
fn going_back_to_a_pin_restores_its_values_and_method_and_no_others() {
    let (mut pinned, _) = open("beta=0.5&.method=euler&.step=2");
    pinned.pin();
    pinned.pin();
    assert_eq!(pinned.pins().len(), 1);
    let back = open("gamma=0.2&.until=50").0.at_pin(&pinned.pins()[0]);
    assert_eq!(back, Some(open("beta=0.5&.method=euler&.step=2&.until=50").0));
}

#[test]
fn undo_takes_a_drag_back_whole_and_stays_on_the_open_tab() {
    let states = ["", "beta=0.4", "beta=0.5", "beta=0.5&.view=compare"].map(|query| open(query).0);
    let mut steps = Steps::default();
    for (pair, continues) in states.windows(2).zip([false, true, false]) {
        steps.record(&pair[0], &pair[1], continues);
    }
    let undone = steps.go(Direction::Undo, &states[3]).unwrap();
    assert_eq!(undone, open(".view=compare").0);
    assert!(!steps.can_go(Direction::Undo, &undone));
    assert_eq!(steps.go(Direction::Redo, &undone).as_ref(), Some(&states[3]));
}

#[test]
fn a_new_change_ends_redo_and_only_a_hundred_steps_are_kept() {
    let at = |step: usize| open(&format!("I={step}")).0;
    let mut steps = Steps::default();
    (0..150).for_each(|step| steps.record(&at(step), &at(step + 1), false));
    let oldest = std::iter::successors(Some(at(150)), |present| steps.go(Direction::Undo, present)).last();
    assert_eq!(oldest, Some(at(50)));
    steps.record(&at(50), &at(7), false);
    assert!(!steps.can_go(Direction::Redo, &at(7)));
}

proptest! {
    #![proptest_config(Config { failure_persistence: None, rng_seed: RngSeed::Fixed(5), ..Config::default() })]

    #[test]
    fn a_pins_name_survives_the_link(name in "[a-c%/;:,&=#<>+é💉2F5]{0,40}") {
        let (mut scenario, _) = open("beta=0.5");
        scenario.pin();
        scenario.edit_pins(&|pins| pins[0].rename(&name));
        let Address::Bench(read) = Address::read(&scenario.fragment()).address else { panic!() };
        let pins: Vec<Pin> = read.get(keys::PINS).unwrap();
        prop_assert_eq!(&pins[0].name, &name);
        prop_assert!(scenario.is_at(&pins[0]));
    }
}

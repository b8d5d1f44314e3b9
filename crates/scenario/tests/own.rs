use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use limiar_core::Model;
use limiar_core::language::MAX_TEXT_BYTES;
use limiar_core::locale::Language;
use limiar_scenario::{Address, Origin, Own, Scenario, keys};

const DECAY: &str = "param k = 1\nparam h = 2 * k\nstate x = 1\nx' = -k * x";

fn link(text: &str) -> String {
    Origin::Own(Own::new(Model::parse(text).unwrap())).fragment()
}

fn open(fragment: &str) -> Result<Scenario, String> {
    match Address::read(fragment).address {
        Address::Bench(scenario) => Ok(*scenario),
        Address::Lost(complaint) => Err(complaint.message(Language::English)),
        _ => panic!("{fragment} opens another page"),
    }
}

fn retyped(fragment: &str, text: &str) -> Scenario {
    open(fragment).unwrap().retyped(Model::parse(text).unwrap())
}

/// Packed by Python's zlib. Links like this one are in use: it must keep opening.
#[test]
fn a_version_1_link_opens_with_its_values() {
    let scenario = open("#/own/1eJwrSCxKzFU4t0nBVsGQq7gksSRVoQLMrlAHUrpACS2FCgDpnwuG?%CE%B2=3").unwrap();
    assert_eq!(scenario.model().text(), "param β = 1\nstate x = 1\nx' = -β * x");
    assert_eq!(scenario.instance().value_of("β"), Some(3.0));
}

#[test]
fn a_link_cut_anywhere_says_so_and_a_changed_one_never_opens_another_model() {
    let whole = link(DECAY);
    for place in "#/own/1".len()..whole.len() {
        assert!(open(&whole[..place]).unwrap_err().contains("cut short"), "{place}");
        let changed = format!("{}A{}", &whole[..place], &whole[place + 1..]);
        assert!(open(&changed).ok().is_none_or(|scenario| scenario.model().text() == DECAY));
    }
    assert!(open(&whole.replace("own/1", "own/2")).unwrap_err().contains("format “2”"));
}

#[test]
fn the_limit_holds_for_the_unpacked_text() {
    let of_length = |length: usize| format!("state x = 1\n{}", "#".repeat(length - 12));
    let packed = |text: String| {
        format!("#/own/1{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 1)))
    };
    assert!(open(&packed(of_length(MAX_TEXT_BYTES))).is_ok());
    for length in [MAX_TEXT_BYTES + 1, 5_000_000] {
        assert!(open(&packed(of_length(length))).unwrap_err().contains("64 kB"));
    }
    assert!(open(&packed("state x = y".into())).unwrap_err().contains("Line 1, column 11"));
}

#[test]
fn values_carry_over_unless_their_line_was_rewritten_or_removed() {
    let changed = link(DECAY) + "?k=5&h=7&x=3&.log=1&.until=9&.starts=2";
    let next = retyped(&changed, &DECAY.replace("k = 1", "k = 2"));
    assert_eq!(["k", "h", "x"].map(|name| next.instance().value_of(name)), [2.0, 7.0, 3.0].map(Some));
    assert_eq!((next.get(keys::LOG), next.options().until), (Some(true), Some(9.0)));
    assert_eq!(open(&next.fragment()), Ok(next));

    let other = retyped(&changed, "time until 4\nstate y = 1");
    assert_eq!((other.values().len(), other.options().until, other.get(keys::STARTS)), (0, Some(4.0), None));
}

#[test]
fn a_figure_keeps_its_time_span_and_method() {
    for figure in limiar_catalog::SOURCES.iter().flat_map(|source| limiar_catalog::figures(source.id)) {
        let before = Scenario::new(Origin::Figure(figure));
        assert_eq!(before.retyped(before.model().clone()).options(), before.options());
    }
}

#[test]
fn an_element_with_two_subscripts_is_one_name_in_every_setting() {
    let address = "#/model/ages?C%5B1,2%5D=7&.held=/C%5B2,1%5D:3,q:0.01&.over=C%5B1,1%5D,1,9&.sliders=C%5B1,2%5D,q&.sweep=C%5B1,2%5D,0,5&.v=1";
    let reading = Address::read(address);
    assert_eq!((reading.complaints.len(), reading.address.fragment().as_str()), (0, address));
    let Address::Bench(scenario) = reading.address else { panic!("no bench") };
    assert_eq!(scenario.get(keys::SLIDERS).unwrap(), ["C[1,2]", "q"]);
    assert_eq!([scenario.sweep().unwrap().name, scenario.get(keys::BRANCHES_OVER).unwrap().name], ["C[1,2]", "C[1,1]"]);
    assert_eq!(scenario.at_pin(&scenario.get(keys::HELD).unwrap()).unwrap().instance().value_of("C[2,1]"), Some(3.0));
}

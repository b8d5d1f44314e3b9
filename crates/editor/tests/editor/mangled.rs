//! Real models and links, cut and spliced at random, go through everything that reads them.
//!
//! For a longer run: `PROPTEST_CASES=100000 cargo test -p limiar-editor mangled`.

use limiar_catalog::MODELS;
use limiar_core::Model;
use limiar_core::locale::Language;
use limiar_editor::*;
use limiar_scenario::{Address, Origin, Own};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

const SCRAPS: &str = "(t)|(0)|d/dt|Ṡ|\u{307}|\u{301}|₁|²|⁻|%|//|\"|“|\\|\n|\r|\u{feff}|#|# limiar 9|<|&|(|)|,|0,5|1e999|=|'|->|:|\
    delay(|e|βSI| pt |state |param |at 0|..|😀|?|/|A|%FF|.draft=|";

type Cuts = Vec<(Index, usize, String)>;

fn cuts() -> impl Strategy<Value = Cuts> {
    let scrap = prop_oneof![
        select(SCRAPS.split('|').collect::<Vec<_>>()).prop_map(String::from),
        any::<char>().prop_map(String::from)
    ];
    prop::collection::vec((any::<Index>(), 0..6_usize, scrap), 0..4)
}

fn text() -> impl Strategy<Value = String> {
    let templates = TEMPLATES.iter().map(|template| template.text(Language::English));
    select(MODELS.iter().map(|entry| entry.text.to_owned()).chain(templates).collect::<Vec<_>>())
}

fn mangled(text: &str, cuts: Cuts) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for (place, length, scrap) in cuts {
        let start = place.index(characters.len());
        characters.splice(start..characters.len().min(start + length), scrap.chars());
    }
    characters.into_iter().collect()
}

fn without_tags(html: &str) -> String {
    let text: String = format!("<>{html}").split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect();
    text.replace("&lt;", "<").replace("&amp;", "&")
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_is_shown_whole_and_either_makes_a_link_or_an_error(text in text(), cuts in cuts(), caret in any::<Index>()) {
        let text = with_plain_line_ends(&mangled(&text, cuts));
        let outcome = Model::parse(&text);
        let error = outcome.as_ref().err().map(|error| bytes_of(error.span, &text));
        let anchor = completion(&text, caret.index(text.len())).map(|offer| offer.bytes.start);
        prop_assert_eq!(&without_tags(&highlighted(&text, &Marks { error, anchor }).join("\n")), &text);
        in_language(&text, Language::Portuguese);
        match outcome {
            Ok(model) => {
                let address = Address::read(&Origin::Own(Own::new(model)).fragment()).address;
                prop_assert!(matches!(address, Address::Bench(scenario) if scenario.model().text() == text));
            }
            Err(error) => prop_assert!(fixes(&text, &error).iter().all(|fix| fix.edit.applied_to(&text) != text)),
        }
    }

    #[test]
    fn any_link_opens_its_own_model_or_none(text in text(), cuts in cuts()) {
        let link = Origin::Own(Own::new(Model::parse(&text).unwrap())).fragment() + "?beta=2&.edit=1";
        if let Address::Bench(scenario) = Address::read(&mangled(&link, cuts)).address {
            prop_assert_eq!(scenario.model().text(), text);
        }
    }
}

//! The diagram says what the model says, and nothing in it is drawn over text or boxes.

use super::*;
use roxmltree::{Document, Node};

/// Left, top, right and bottom.
type Bounds = [f64; 4];

fn of_class<'a>(document: &'a Document, class: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(move |node| node.attribute("class") == Some(class))
}

fn words(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|text| text.text()).filter(|text| *text != "\u{200a}").collect()
}

fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// Each arrow's title and label.
fn arrows(text: &str) -> Vec<[String; 2]> {
    let svg = flow_diagram(&Model::parse(text).unwrap(), English);
    let document = Document::parse(&svg).unwrap();
    of_class(&document, "flow")
        .map(|flow| [flow.first_child(), flow.last_child()].map(|part| words(part.unwrap())))
        .collect()
}

#[test]
fn a_sum_of_rates_forks_and_a_chain_within_a_family_has_no_arrow() {
    let forked = arrows("E(0) = 1; I(0) = 0; s = 1; m = 1\nE' = -(s + m) * E\nI' = s * E");
    assert_eq!(forked, arrows("E(0) = 1; I(0) = 0; s = 1; m = 1\nE' = -s * E - m * E\nI' = s * E"));
    assert_eq!(
        arrows("index k = 1 .. 3\nstate E[k] = 1\nfor j in 1 .. 2: E[j] -> E[j + 1] : E[j]\nE[3] -> : E[3]").len(),
        1
    );
}

fn overlap(a: Bounds, b: Bounds) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

fn assert_tidy(text: &str) {
    let model = Model::parse(text).unwrap();
    let svg = flow_diagram(&model, English);
    let document = Document::parse(&svg).unwrap();
    let boxes = of_class(&document, "box").map(|rect| {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| number(rect, name));
        [x + 1.0, y + 1.0, x + width - 1.0, y + height - 1.0]
    });
    let labels = of_class(&document, "flow").filter_map(|flow| flow.last_child()).map(|label| {
        let (x, y, half) = (number(label, "x"), number(label, "y"), 2.5 * words(label).chars().count() as f64);
        [x - half, y - 11.0, x + half, y + 4.0]
    });
    let solids: Vec<Bounds> = boxes.chain(labels).collect();
    for (index, &solid) in solids.iter().enumerate() {
        assert!(!solids[..index].iter().any(|&other| overlap(solid, other)), "{text}");
    }
    for (class, boxes_allowed) in [("shaft", 0), ("link", 1)] {
        for path in of_class(&document, class) {
            let data = path.attribute("d").unwrap().split(['M', 'L', 'Q', ' ']).skip(1);
            let numbers: Vec<f64> = data.map(|number| number.parse().unwrap()).collect();
            let stretches = numbers.windows(4).step_by(2);
            let hulls: Vec<_> =
                stretches.map(|s| [s[0].min(s[2]), s[1].min(s[3]), s[0].max(s[2]), s[1].max(s[3])]).collect();
            let crossed = |solids: &[Bounds]| {
                solids.iter().filter(|&&solid| hulls.iter().any(|&hull| overlap(hull, solid))).count()
            };
            let (boxes, labels) = solids.split_at(of_class(&document, "box").count());
            assert!(crossed(boxes) <= boxes_allowed && crossed(labels) == 0, "{class} in {text}");
        }
    }
}

#[test]
fn every_model_is_tidy_and_has_all_its_links() {
    for (name, text) in typed::all() {
        assert_tidy(&text);
        let titles = arrows(&text).into_iter().map(|[title, _]| title);
        let drivers: usize =
            titles.filter_map(|title| Some(title.split_once("depends on")?.1.split(", ").count())).sum();
        let svg = flow_diagram(&Model::parse(&text).unwrap(), English);
        assert_eq!(svg.matches("class=\"link\"").count(), drivers, "{name}");
    }
}

#[test]
fn equations_whose_terms_cancel_become_arrows_between_boxes() {
    assert_eq!(arrows(typed::SIR_AS_EQUATIONS), [["from S to I: I S β", "Iβ"], ["from I to R: γ I", "γ"]]);
}

#[test]
fn a_label_is_per_capita_only_where_the_source_is_a_factor() {
    let flows = "state x = 1\nparam k = 2\nx -> : x / k\nx -> : k / x\nx -> : x\nx -> : x * x\n-> x : k * x";
    let labels: Vec<_> = arrows(flows).into_iter().map(|[_, label]| label).collect();
    assert_eq!(labels, ["1/k", "[k/x]", "1", "x", "kx"]);
}

#[test]
fn only_the_infectious_state_of_another_species_drives_an_infection() {
    let states = "state S_h = 1\nstate I_h = 1\nstate S_v = 1\nstate I_v = 1\nlet share = I_v / (S_v + I_v)";
    let arrows = arrows(&format!("{states}\nS_h -> I_h : share * S_h\nS_v -> I_v : initial(I_h) * S_v"));
    assert!(arrows[0][0].ends_with("; depends on I_v") && !arrows[1][0].contains("depends"), "{arrows:?}");
}

#[test]
fn an_auxiliary_state_has_no_box_and_acts_through_the_infected_of_its_species() {
    let text = "state S = 1\nstate I = 1\nstate I_v = 1 vector\nstate U = 0 vector hide\ninfected I, I_v, U\n\
        S -> I : U * S\nI_v -> : I_v\nU' = I_v - U";
    let titles: Vec<_> = arrows(text).into_iter().map(|[title, _]| title).collect();
    assert!(titles.len() == 2 && titles[0].ends_with("; depends on I_v"), "{titles:?}");
    let model = Model::parse(text).unwrap();
    assert_eq!(flow_diagram(&model, English).matches("class=\"box\"").count(), 3);
    assert!(limiar_typeset::diagram_caption(&model, English).ends_with("no box: U."));
}

#[test]
fn a_cycle_starts_at_the_susceptible_state() {
    let model = Model::parse("state R = 0\nstate I = 1\nstate S = 1\nR -> S : R\nI -> R : I\nS -> I : S").unwrap();
    assert!(runs_backwards(&model));
}

/// Whether the boxes stand from right to left in their order of declaration.
fn runs_backwards(model: &Model) -> bool {
    let svg = flow_diagram(model, English);
    of_class(&Document::parse(&svg).unwrap(), "box").map(|rect| -number(rect, "x")).is_sorted()
}

#[test]
fn the_main_chain_runs_left_to_right_whatever_the_order_of_declaration() {
    let model = Model::parse("state R = 0\nstate I = 1\nstate S = 1\nI -> R : I\nS -> I : S").unwrap();
    assert!(runs_backwards(&model));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_flows_give_a_tidy_diagram(flows in prop::collection::vec((0..9_usize, 0..9_usize, 0..7_usize, 0..5_usize), 0..14)) {
        let end = |index: usize| if index < 7 { format!("x{index}") } else { String::new() };
        let mut text: String = (0..7).map(|index| format!("state x{index} = 1\n")).collect();
        for (from, to, driver, length) in flows.into_iter().filter(|flow| flow.0 != flow.1 && flow.0.min(flow.1) < 7) {
            text += &format!("{} -> {} : x{driver}{}\n", end(from), end(to), " * (1 + t)".repeat(length));
        }
        assert_tidy(&text);
    }
}

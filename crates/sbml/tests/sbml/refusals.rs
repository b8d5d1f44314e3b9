use limiar_sbml::import;

use crate::file;

const X: &str = "<listOfParameters><parameter id='x' value='1'/></listOfParameters>";

fn refusal(file: &str) -> String {
    import(file.as_bytes()).unwrap_err().to_string()
}

fn rate(math: &str) -> String {
    format!("{X}<listOfRules><rateRule variable='x'>{{{math}}}</rateRule></listOfRules>")
}

fn events(trigger: &str, more: &str) -> String {
    let event = format!(
        "<event id='e'><trigger {trigger}>{{(gt $x #1 )}}</trigger>{more}<listOfEventAssignments><eventAssignment variable='x'>{{#0}}</eventAssignment></listOfEventAssignments></event>"
    );
    format!("{X}<listOfEvents>{event}{event}</listOfEvents>")
}

#[test]
fn what_cannot_be_expressed_is_named() {
    let cases = [
        (
            format!("{X}<listOfRules><algebraicRule>{{$x}}</algebraicRule></listOfRules>"),
            "Line 3 of the SBML file: It has an algebraic rule",
        ),
        ("<listOfReactions><reaction id='r' fast='true'/></listOfReactions>".to_owned(), "“r” is a fast reaction"),
        ("<listOfReactions><reaction id='r'/></listOfReactions>".to_owned(), "“r” has no kinetic law"),
        (events("", "<delay>{#2}</delay>"), "“e” has a delay"),
        (events("", "<priority>{#2}</priority>"), "“e” has a priority"),
        (events("persistent='false'", ""), "“e” is not persistent"),
        (rate("(delay $x $x )"), "lag varies"),
        (rate("(rateOf $x )"), "“rateOf”"),
        (rate("(diff $x )"), "“diff”"),
        (rate("$y"), "“y” is not defined"),
        (rate("(divide $x )"), "“divide” is given the wrong number"),
        (rate("$x").replace(" value='1'", ""), "“x” is given no value"),
        (rate("$x").replace("'1'", "'1,5'"), "“1,5” is not a valid value"),
        ("<listOfWonders/>".to_owned(), "“listOfWonders”"),
    ];
    for (parts, words) in cases {
        let message = refusal(&file(&parts));
        assert!(message.contains(words), "{message}");
    }
    assert!(refusal(&file(X).replace("level='3'", "level='3' comp:required='true'")).contains("package “comp”"));
    assert!(refusal(&file(X).replace("level='3'", "level='1'")).contains("Level 1"));
    assert!(refusal("<html></html>").contains("not an SBML file") && refusal("PK\u{3}\u{4}").contains("unpack"));
    assert!(refusal(&file(X)[..150]).contains("cut short"));
}

#[test]
fn what_is_past_a_limit_is_refused() {
    assert!(refusal(&(file(X) + &" ".repeat(10_000_000))).contains("10 MB"));
    assert!(refusal(&"<a>".repeat(1_000_000)).contains("200 levels"));
    let laughs = format!(
        "<!DOCTYPE sbml [<!ENTITY a 'ha'><!ENTITY b '&a;&a;'>]>{}",
        file(X).replace("<model>", "<model name='&b;'>")
    );
    assert!(refusal(&laughs).contains("entities are not expanded"));

    let function = |n: usize, body: &str| {
        format!("<functionDefinition id='f{n}'>{{<lambda><bvar> $y </bvar> {body} </lambda>}}</functionDefinition>")
    };
    let doubling: String = (1..60).map(|n| function(n, &format!("(plus ( $f{0} $y ) ( $f{0} $y ) )", n - 1))).collect();
    for first in ["$y", "( $f59 $y )"] {
        let parts = format!(
            "<listOfFunctionDefinitions>{}{doubling}</listOfFunctionDefinitions>{}",
            function(0, first),
            rate("( $f59 $x )")
        );
        assert!(refusal(&file(&parts)).contains("circular, or too large"));
    }
}

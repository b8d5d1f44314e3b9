use limiar_core::Model;
use limiar_core::locale::Language;
use limiar_typeset::{equations_latex, flow_diagram};

fn latex(text: &str) -> String {
    let written = equations_latex(&Model::parse(text).unwrap(), Language::English);
    written.replace(r"\mathrm", "").replace(r"\,", "").replace([' ', '\n', '{', '}', '&'], "")
}

#[test]
fn sixteen_ages_are_one_equation_and_one_box() {
    let text = "index age = 1 .. 16\nparam C[age, age] = 1\nparam q = 1\nstate S[age] = 9\nstate I[age] = 1
        for a in age: S[a] -> I[a] : q * S[a] * sum(b in age: C[a, b] * I[b])";
    let written = latex(text);
    assert!(written.contains(r"\fracdS_adt=-qS_a\sum_bC_a,bI_b\\\qquad\textfora=1,2,\dots,16"), "{written}");
    assert_eq!(written.matches(r"\frac").count(), 2);
    let diagram = flow_diagram(&Model::parse(text).unwrap(), Language::English);
    assert_eq!([diagram.matches("data-state").count(), diagram.matches("data-flow").count()], [2, 1]);
}

#[test]
fn a_chain_has_its_first_its_middle_and_its_last() {
    let written = latex(
        "index s = 1 .. 5\nstate E[s] = 1\nstate D = 0\nfor k in 1 .. 4: E[k] -> E[k + 1] : k * E[k]\nfor k in 4 .. 5: E[k] -> D : E[k]^2",
    );
    for equation in [
        r"\fracdE_1dt=-1E_1",
        r"\fracdE_kdt=(k-1)E_k-1-kE_k\\\qquad\textfork=2,3",
        r"\fracdE_5dt=4E_4-E_5^2",
        r"\fracdDdt=\sum_k=4^5E_k^2",
    ] {
        assert!(written.contains(equation), "{equation} in {written}");
    }
}

#[test]
fn moves_between_groups_are_summed_on_each_side() {
    let written =
        latex("index g = 1 .. 3\nparam m[g, g] = 1\nstate N[g] = 1\nfor i in g, j in g: N[i] -> N[j] : m[i, j] * N[i]");
    assert!(written.contains(r"\sum_im_i,gN_i") && written.contains(r"-\sum_jm_g,jN_g"), "{written}");
}

#[test]
fn functions_tables_and_triggers_are_shown_as_written() {
    let written =
        latex("state x = 1\nfunction f(y) = y^2\ntable r = [0, 1; 5, 2]\nx' = r(t) * f(x)\nwhen x > 2: x = 1");
    for part in [r"\fracdxdt=r(t)f(x)", "f(y)=y^2", "straightlinesthrough(0,1)", "truethatx>2", r"x\leftarrow1"] {
        assert!(written.contains(part), "{part} in {written}");
    }
}

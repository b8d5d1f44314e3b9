use limiar_core::{Model, Options, Quantity};

const SEIR: &str = "dS/dt = -beta*S*I/N\ndE/dt = beta*S*I/N - sigma*E\ndI/dt = sigma*E - gama*I\ndR/dt = gama*I";

fn value(text: &str, name: &str) -> f64 {
    Model::parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).defaults().value_of(name).unwrap()
}

#[test]
fn an_seir_model_from_class_notes_is_the_one_with_keywords() {
    let declared = "param beta = 0.5\nparam sigma = 0.2\nparam gama = 1/7\nlet N = S + E + I + R\nstate S = 990\nstate E = 0\nstate I = 10\nstate R = 0";
    let end = |head: &str| {
        let instance =
            Model::parse(&format!("{head}\n{SEIR}")).unwrap_or_else(|error| panic!("{head}: {error}")).defaults();
        let run = instance.simulate(&Options::until(60.0)).unwrap();
        [instance.r0().unwrap(), run.value_at(instance.model().quantity("R").unwrap(), 60.0)]
    };
    let notes = [
        "beta = 0,5; sigma = 0,2; gama = 1/7\nN = S + E + I + R\nS(0) = 990, E(0) = 0, I(0) = 10, R(0) = 0",
        "N(t) = S(t) + E(t) + I(t) + R(t)\nS = 990; E = 0; I = 10; R = 0;\nbeta = 0,5, sigma = 2,0e-1, gama = 1/D, D = 7",
        "beta=0,5;sigma=0,2;gama=1/7\nS0 = 990; E0 = 0; I0 = 10; R0 = 0\nN = S0 + E0 + I0 + R0",
        "beta=0,5;sigma=0,2;gama=1/7\nN = 1000\nS₀ = N - 10\nE₀ = 0\nI₀ = 10\nR₀ = 0\n\nR0 = beta/gama",
        "R0 = 3,5; gama = 1/7; beta = R0*gama; sigma = 0,2\nS(0) = 990; E(0) = 0; I(0) = 10; R(0) = 0; N = S(0) + I(0)",
        "parâmetro beta = 0,5 em 0,1 .. 2 \"contato\" unidade \"por dia\" chave\nparametro sigma = 0,2; gama = 1/7\nseja N = S + E + I + R mostrar\n\
         estado S = 990 papel suscetível\nestado E = 0; estado I = 10; estado R = 0\ntempo dias até 200\ninfectados E, I\ntítulo \"SEIR\"",
    ];
    for head in notes {
        for (found, expected) in end(head).into_iter().zip(end(declared)) {
            assert!((found / expected - 1.0).abs() < 1e-5, "{head}: {found}, not {expected}");
        }
    }
    assert!((end(declared)[0] - 3.5).abs() < 1e-9);
}

#[test]
fn a_definition_is_what_its_use_makes_it() {
    let model = Model::parse("x' = -k*x; x = 2; k = 2*c; c = 1; y = 3*z; z = x; w = sin(t); u = x(0); v = delay(c, 1)")
        .unwrap();
    let kinds = ["x", "k", "c", "y", "z", "w", "u", "v"].map(|name| match model.quantity(name).unwrap() {
        Quantity::Param(_) => 'p',
        Quantity::State(_) => 's',
        Quantity::Let(_) => 'l',
    });
    assert_eq!(String::from_iter(kinds), "spplllpl");
    assert_eq!(model.with(&[("c", 4.0)]).unwrap().value_of("k"), Some(8.0));
    assert_eq!(
        Model::parse("gama = 1; alfa_h = 1; mi = 1; x = 1; x' = 0")
            .unwrap()
            .params
            .iter()
            .map(|it| it.symbol.to_string())
            .collect::<String>(),
        "γα_hμ"
    );
}

#[test]
fn an_r0_line_keeps_its_meaning_unless_it_stands_among_the_starts() {
    let by_formula = |text: &str| Model::parse(text).unwrap().defaults().r0_by_formula();
    assert_eq!(by_formula("state R = 1\nR' = -R\nR0 = 3"), Some(3.0));
    assert_eq!(by_formula("param R0 = 2\nstate I = 1\nI' = -R0*I\nR0 = 2 * R0"), Some(4.0));
    assert_eq!(by_formula("I0 = 1; R0 = 3\nI -> R : I"), None);
    assert!(Model::parse("I0 = 1\nI -> R : I\n\nR0 = 3").unwrap_err().to_string().contains("“R” is not a state"));
}

#[test]
fn a_comma_is_decimal_unless_it_may_part_arguments_or_thousands() {
    let cases = [
        ("0,5", 0.5),
        ("0,125 + 1234,567 + 1,25", 0.125 + 1234.567 + 1.25),
        ("exp(-0,5)", (-0.5_f64).exp()),
        ("max(0,5)", 5.0),
        ("if(1>0,2,3)", 2.0),
        ("max((0,5), 0)", 0.5),
        ("se(1 < 2 e 3 < 2 ou 0,5 > 1; 0,1; min(2,7) + raiz(0,25))", 2.5),
        ("sen(0)", 0.0),
    ];
    for (formula, expected) in cases {
        assert_eq!(value(&format!("state x = 1\nk = {formula}"), "k"), expected, "{formula}");
    }
    for formula in ["1,500", "10,000,000", "max(1, 0,5)", "if(1, 0,5, 1)", "1.000,5", "0,5.2"] {
        assert!(Model::parse(&format!("state x = 1\nk = {formula}")).is_err(), "{formula}");
    }
}

#[test]
fn portuguese_words_are_still_free_as_names() {
    let text = "param e = 2\nparam ou = 3\nparam ate = 5\nstate estado = 1\nstate tempo = 0\nestado -> tempo : if(e > 1, e * ou, ate) * estado(t)\ntime ate";
    assert_eq!(Model::parse(text).unwrap().time_unit.as_deref(), Some("ate"));
    let pulsed =
        Model::parse("x(0) = 8; x' = 0\na cada 1 desde 0,5 quando 1 > 0: x = 0,5*x\nem 1,75: x = x + 1").unwrap();
    assert_eq!(pulsed.defaults().simulate(&Options::until(2.0)).unwrap().state_at(2.0), [3.0]);
}

#[test]
fn headings_lead_ins_spoken_units_and_a_span_of_time_are_understood() {
    let text = "Equações do modelo:\ndS/dt = -beta*S/N\nonde N = 2*S\nParâmetros: beta = 0,9 por dia\nCondições iniciais: S(0) = 5\nt de 0 a 120 dias";
    let model = Model::parse(text).unwrap();
    assert_eq!((model.defaults().until(), model.time_unit.as_deref()), (120.0, Some("dias")));
    assert_eq!(model.params[0].attributes.unit.as_ref().unwrap().original, "por dia");
    for lost in ["S I: k*S", "at T:", "a cada T:"] {
        assert!(Model::parse(&format!("k = 1; T = 1; S(0) = 1; I(0) = 0\n{lost}")).is_err(), "{lost}");
    }
    let event = Model::parse("T = 1; x(0) = 1; x' = 0\nem T: x = 5").unwrap();
    assert_eq!(event.defaults().simulate(&Options::until(2.0)).unwrap().state_at(2.0), [5.0]);
}

#[test]
fn a_point_that_may_part_thousands_is_refused_among_decimal_commas() {
    assert_eq!(value("S(0) = 1.990; b = 0.9", "S"), 1.99);
    assert_eq!(value("S(0) = 1.9950; b = 0,9; c = 0.125", "S"), 1.995);
    let error = Model::parse("S(0) = 1.995\nb = 0,9").unwrap_err();
    assert!(error.span.line == 1 && error.to_string().contains("“1.9950”"), "{error}");
}

use limiar_core::Model;
use limiar_core::language::Problem;
use limiar_core::locale::Language;

#[test]
fn an_error_names_its_cause_and_its_place() {
    let cases = [
        ("x' = -betta * x", 7, "“betta” is not declared. Did you mean “beta”?"),
        ("x' = -β * x", 7, "Did you mean “beta”?"),
        ("x' = -X", 7, "Did you mean “x”?"),
        ("x' = k", 6, "add “param k = 1”"),
        ("param x = 2", 7, "“x” is already declared on line 2."),
        ("param t = 2", 7, "“t” is reserved."),
        ("let a = a + 1", 5, "circular: a → a."),
        ("param k = x", 11, "must stay constant"),
        ("x' = delay(x, x)", 15, "must stay constant"),
        ("beta -> x : 1", 1, "“beta” is not a state."),
        ("y' = 1", 1, "“state y = 0”"),
        ("x' = 2x", 7, "write “2 * x”"),
        ("x' = (1 + x)(1 - x)", 13, "An operator is missing"),
        ("x' = 1,500 * x", 6, "“1.50”"),
        ("x' = max(x, 0,5)", 13, "“0.5”"),
        ("at 1: x = 2,000 * x", 11, "two ways"),
        ("x' = log(x)", 6, "“ln”"),
        ("x' = sqr(x)", 6, "Did you mean “sqrt”?"),
        ("x' = x(t - 1)", 6, "delay(x, tau)"),
        ("x' = if(x, 1)", 6, "given 2 value(s)"),
        ("x' = (1 + x", 6, "never closed"),
        ("x' = 1 +  # more", 9, "the line ends here"),
        ("x' = x $ 2", 8, "“$”"),
        ("x' = 1e999", 6, "too large"),
        ("k = 3; beta = 2", 8, "already declared"),
        ("parm k = 3", 1, "Did you mean “param”?"),
        ("param k = 1 \"rate", 13, "quotation mark"),
        ("param k = 1 in 2 .. 1", 16, "A range runs"),
        ("param k = 1 in 0 .. 2 log", 16, "starts above 0"),
        ("param k = 1 / 0", 7, "not a finite number"),
        ("every 0: x = 1", 7, "above 0"),
        ("at 1: x = 1, x = 2", 14, "given twice"),
        ("time day until -5", 16, "above 0"),
        ("exact x = x", 11, "cannot use the states"),
        ("profile r = 1", 13, "names the age"),
    ];
    for (line, column, words) in cases {
        let error = Model::parse(&format!("param beta = 1\nstate x = 1\n{line}")).unwrap_err();
        assert_eq!((error.span.line, error.span.column), (3, column), "{line}: {error}");
        assert!(error.to_string().contains(words), "{line}: {error}");
    }
}

#[test]
fn a_circle_is_shown_whole_and_in_the_readers_language() {
    let error = Model::parse("state S = N - 1\nlet N = S + I\nstate I = 1").unwrap_err();
    assert_eq!(error.message(Language::Portuguese), "Linha 1, coluna 7: Esta definição é circular: S → N → S.");
}

#[test]
fn a_state_has_one_derivative_line() {
    assert_eq!(Model::parse("state x = 1\nx' = 1\ndx/dt = 2").unwrap_err().span.line, 3);
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let problem = |text: String| *Model::parse(&text).unwrap_err().problem;
    let states = |count: usize| (0..count).map(|index| format!("state x{index} = 1\n")).collect::<String>();
    assert!(Model::parse(&states(1000)).is_ok());
    assert_eq!(problem(states(1001)), Problem::TooManyStates);
    assert_eq!(problem("# nothing".into()), Problem::NoStates);
    assert_eq!(problem(" ".repeat(65_537)), Problem::TextTooLong);
    for opening in ["(", "-", "2^", "exp("] {
        assert_eq!(problem(format!("state x = {}1", opening.repeat(201))), Problem::TooDeep);
    }
    let doubling: String = (1..40).map(|n| format!("let a{n} = a{0} + delay(a{0}, {n})\n", n - 1)).collect();
    assert_eq!(problem(format!("state a0 = 1\n{doubling}")), Problem::TooManyLags);
}

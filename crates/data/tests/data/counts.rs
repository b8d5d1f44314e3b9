use limiar_core::{Instance, Options};
use limiar_data::*;

use crate::support::*;

fn counted(instance: &Instance, name: &str, start: f64, end: f64) -> f64 {
    let solution = instance.simulate(&Options { rtol: 1e-10, ..Options::until(end) }).unwrap();
    solution.count(
        &instance.model().incidence(name).unwrap_or_else(|| panic!("no {name} in {}", instance.model().text())),
        &[start],
        &[end],
    )[0]
}

#[test]
fn a_count_meets_the_closed_form_even_far_down_the_tail() {
    let decay = model("param k = 0.5\nstate I = 1000\nstate R = 0\nI -> R : k * I");
    for start in [0.0, 0.3, 200.0] {
        let exact = 1000.0 * ((-0.5_f64 * start).exp() - (-0.5_f64 * (start + 7.0)).exp());
        assert_close(counted(&decay, "I -> R", start, start + 7.0), exact, 1e-7);
    }
}

/// Each model has a state C, to which nothing but the counted rate adds.
#[test]
fn a_count_is_what_a_counter_in_the_model_gains() {
    let head = "param b = 0.002\nparam g = 0.2\nparam p = 0.3\nstate S = 500\nstate E = 0\nstate I = 5\nstate C = 0\n";
    let cases = [
        ("S -> E : b*S*I\nE -> I : E/3\nI -> : g*I", "new infections", "b*S*I"),
        ("S -> E : b*S*I\nE -> I : E/3\nI -> : g*I", "E -> I", "E/3"),
        ("S -> E : b*S*I\nE -> I : E/3\nI -> : g*I", "I ->", "g*I"),
        ("S -> I : b*S*I\nS -> I : p*S/100\nI -> S : g*I", "S → I", "b*S*I + p*S/100"),
        ("S' = g*I - b*(1-p)*S*I\nI' = b*(1-p)*S*I - g*I", "S -> I", "b*(1-p)*S*I"),
        ("S' = g*I - b*(1-p)*S*I\nI' = b*(1-p)*S*I - g*I", "I -> S", "g*I"),
        ("S' = -b*S*I\nE' = p*b*S*I - E\nI' = (1-p)*b*S*I + E - g*I", "S -> I", "(1-p)*b*S*I"),
        ("S' = -b*S*I\nE' = p*b*S*I - E\nI' = (1-p)*b*S*I + E - g*I", "new infections", "b*S*I"),
        ("S' = -b*S*I\nE' = p*b*S*I - E\nI' = (1-p)*b*S*I + E - g*I", "new infections in E", "p*b*S*I"),
        ("I' = b*I*(505 - I) - g*I", "new infections", "b*I*(505 - I)"),
        ("E' = b*I*(505 - E - I) - E/3\nI' = E/3 - g*I", "new infections", "b*I*(505 - E - I)"),
        ("S -> I : b*S*(I + 2)\nI -> : g*I", "new infections", "b*S*(I + 2)"),
        (
            "S -> I : if(t < 4.3, b, b/3)*(1 + p*sin(t))*S*I\nI -> : g*I\nat 6: S = S/2",
            "new infections",
            "if(t < 4.3, b, b/3)*(1 + p*sin(t))*S*I",
        ),
        ("S -> I : b*S*delay(I, 4)\nI -> : g*I", "new infections", "b*S*delay(I, 4)"),
        ("S -> I : b*S*delay(I, 4, 0)\nI -> : g*I", "S -> I", "b*S*delay(I, 4, 0)"),
        ("S -> E : b*S*I\nE -> I : delay(b*S*I, 4, 0)\nI -> : g*I", "new infections", "b*S*I"),
        ("S -> E : b*S*I\nE -> I : delay(b*S*I, 0.5)*exp(-p/9)\nI -> : g*I", "new infections", "b*S*I"),
    ];
    for (rates, name, rate) in cases {
        let counter = model(&format!("{head}{rates}\nC' = {rate}"))
            .simulate(&Options { rtol: 1e-10, ..Options::until(9.0) })
            .unwrap();
        let expected = counter.state_at(9.0)[3] - counter.state_at(2.0)[3];
        let found = counted(&model(&format!("{head}{rates}")), name, 2.0, 9.0);
        assert!((found / expected - 1.0).abs() < 1e-7, "{name} in {rates}: {found}, not {expected}");
    }
}

#[test]
fn what_cannot_be_counted_is_not_offered() {
    let names = |text: &str| {
        let instance = model(text);
        instance.model().countable().iter().map(|it| it.name(instance.model())).collect::<Vec<_>>()
    };
    assert_eq!(names(SIR), ["new infections", "S -> I", "I -> R"]);
    assert_eq!(
        names("param g = 1\nstate S = 9\nstate I = 1\nstate R = 0\nS' = -S*I/9\nI' = S*I/9 - g*I\nR' = g*I"),
        names(SIR)
    );
    assert_eq!(names("state x = 1\nx' = -x"), [""; 0]);
    assert_eq!(names("state S = 9\nstate I = 1\nS -> I : S * delay(I, 1, 0) / 9\nI -> : I"), ["S -> I", "I ->"]);
    assert!(model(SIR).model().incidence("R -> S").is_none());
}

#[test]
fn cases_are_those_of_the_hosts_and_not_of_their_vectors() {
    let ross = limiar_catalog::find("ross").unwrap().model();
    let Some(limiar_core::Counted::NewInfectionsIn(state)) = usual_count(&ross) else { panic!() };
    assert!(!ross.states[state].attributes.vector);
}

#[test]
fn each_rows_interval_starts_at_the_row_before_and_the_first_lies_within_the_run() {
    let intervals = |text: &str| {
        let series = matched(&model(SIR), text, &[("cases", "S -> I")]).swap_remove(0);
        series.starts.into_iter().zip(series.times).collect::<Vec<_>>()
    };
    let weeks = [(0.0, 7.0), (7.0, 14.0), (14.0, 21.0)];
    assert_eq!(intervals("date,cases\n2024-03-03,1\n2024-03-10,2\n2024-03-17,1"), weeks);
    assert_eq!(intervals("Semana;cases\nSemana 30;1\nSemana 31;2\nSemana 32;1"), weeks);
    assert_eq!(intervals("week,cases\n1,1\n2,2\n3,1"), weeks);
    assert_eq!(intervals("day,cases\n10,1\n12,NA\n15,1"), [(8.0, 10.0), (12.0, 15.0)]);
    assert_eq!(intervals("day,cases\n0,0\n1,2\n2,1"), [(0.0, 1.0), (1.0, 2.0)]);
    assert_eq!(intervals("month,cases\n2023-01,1\n2023-02,2\n2023-03,1"), [(0.0, 31.0), (31.0, 59.0), (59.0, 90.0)]);
    assert_eq!(intervals("year,cases\n2021,1\n2022,2"), [(0.0, 365.25), (365.25, 730.5)]);
}

#[test]
fn a_thinned_table_keeps_each_rows_own_interval() {
    let thin = extract(&rows("t,cases", 1.0, &[3.0; 9000]), &[]).thinned(100);
    let mut choices = Choices::default();
    choices.match_column("cases", Some("S -> I".into()));
    let series = Matched::new(&thin, &model(SIR), &choices, &Default::default()).unwrap().series.swap_remove(0);
    assert!(series.times.len() < 110 && series.times.iter().zip(&series.starts).all(|(end, start)| end - start == 1.0));
}

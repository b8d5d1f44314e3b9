use limiar_core::locale::Language::English;
use limiar_data::{Choices, Place, Question, TimeUnit};

use crate::support::*;

/// The cells are parted by `|`.
fn dated(name: &str, cells: &str) -> String {
    format!("{name};I\n{}", cells.split('|').map(|cell| format!("{cell};1\n")).collect::<String>())
}

fn times_in(unit: &str, name: &str, cells: &str) -> Vec<f64> {
    let model = model(&format!("time {unit}\nstate I = 1"));
    let observed = observe_with(&model, dated(name, cells), &Choices::default());
    observed.unwrap_or_else(|error| panic!("{cells}: {error}")).times
}

#[test]
fn dates_in_every_form_count_the_same_days() {
    let forms = [
        "2023-12-30|2024-01-02|2024-03-01",
        "2023/12/30|2024/1/2|2024/3/1",
        "30/12/2023|02/01/2024|01/03/2024",
        "30.12.23|2.1.24|1.3.24",
        "12/30/2023|1/2/2024|3/1/2024",
        "30 Dec 2023|2-JAN-24|Friday, March 1st, 2024",
        "30 de dezembro de 2023|02/jan/2024|1º de março de 2024",
        "2023-12-30T12:00:00Z|2024-01-02 09:00-03:00|2024-03-01T17:30:00.000+0530",
        "30/12/2023 2:30 PM|02/01/2024 14:30|01/03/2024 14:30:00",
        "20231230|20240102|20240301",
        "45290|45293|45352",
    ];
    for form in forms {
        assert_eq!(times_in("day", "date", form), [0.0, 3.0, 62.0], "{form}");
    }
    assert_eq!(table(&dated("data", forms[10])).date(0).unwrap(), "2023-12-30");
}

#[test]
fn times_with_four_decimals_are_not_months_and_years() {
    assert_eq!(times_in("day", "t", "0.0000|0.5000|1.0000|1.5000"), [0.0, 0.5, 1.0, 1.5]);
    assert_eq!(times_in("day", "t", "0.2000|1.2000|2.2000"), [0.2, 1.2, 2.2]);
    assert_eq!(times_in("day", "t", "01.2500|02.5000"), [1.25, 2.5]);
    assert_eq!(times_in("day", "date", "01.2024|02.2024"), [0.0, 31.0]);
}

#[test]
fn dates_are_counted_in_the_models_unit() {
    assert_eq!(times_in("week", "x", "2024-01-01|2024-01-15"), [0.0, 2.0]);
    assert_eq!(times_in("hour", "x", "2024-01-01 06:00|2024-01-02 07:30"), [0.0, 25.5]);
    assert_eq!(times_in("month", "x", "nov/23|dez/23|fev/24"), [0.0, 1.0, 3.0]);
    assert_eq!(times_in("month", "x", "Nov|Dec|Feb"), [0.0, 1.0, 3.0]);
    assert_eq!(times_in("year", "x", "2023-02-28|2023-08-31|2024-02-29"), [0.0, 0.5, 1.0]);
    assert_eq!(times_in("day", "x", "Jan-20|Jan-21|Feb-01"), [0.0, 1.0, 12.0]);
    assert_eq!(times_in("day", "dia", "30.12|02.01"), [0.0, 3.0]);
    assert_eq!(times_in("week", "x", "2020-W52|2021-W01"), [0.0, 2.0]);
    assert_eq!(times_in("week", "semana", "202352|202401"), [0.0, 1.0]);
    assert_eq!(observe("date,hour,I\n2024-01-01,06:00,1\n2024-01-01,18:00,2").unwrap().times, [0.0, 0.5]);
}

#[test]
fn numbers_are_converted_from_the_unit_that_the_header_or_the_reader_states() {
    assert_eq!(times_in("day", "Semana", "1|2"), [7.0, 14.0]);
    assert_eq!(times_in("day", "time (h)", "12|48"), [0.5, 2.0]);
    assert_eq!(times_in("week", "week", "1|1e150"), [1.0, 1e150]);
    assert_eq!(times_in("year", "t", "1|2"), [1.0, 2.0]);
    let (text, choices) =
        (dated("t", "1|2"), Choices { unit: Some(TimeUnit::Week), start: Some(0.0), ..Choices::default() });
    let observations = observe_with(&model(SIR), &text, &choices).unwrap();
    assert_eq!(observations.times, [0.0, 7.0]);
    let origin = "Time is column “t”. Its earliest, “1”, is t = 0. The table's weeks were converted to days.";
    assert_eq!(observations.origin(&table(&text), English), origin);
}

#[test]
fn what_the_dates_leave_open_is_asked() {
    let last_times = |text: &str| answered(text).iter().map(|it| it.times[1]).collect::<Vec<_>>();
    let text = dated("date", "03/04/2024|03/05/2024");
    assert_eq!(question(&text), Question::DateOrder(Place { line: 2, text: "03/04/2024".into() }));
    assert_eq!(last_times(&text), [30.0, 1.0]);
    assert_eq!(last_times(&dated("date", "27/02|02/03")), [3.0, 4.0]);
    assert_eq!(last_times(&dated("t", "1990|1991")), [1.0, 1991.0]);
    for cells in ["13/01/2024|01/14/2024", "2023-02-28|2023-02-29"] {
        assert!(matches!(question(&dated("date", cells)), Question::Unreadable(Place { line: 3, .. })));
    }
}

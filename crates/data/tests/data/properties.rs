//! For a long fuzz run, set `PROPTEST_CASES`.

use limiar_core::locale::Language;
use limiar_data::fit::{Fitting, Free};
use limiar_data::{Choices, DataError, Extract, ExtractError, Matched, Observations, Remark, Selection, Table};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::*;

const CELLS: &[&str] = &[
    "",
    "t",
    "I",
    "S",
    "date",
    "semana",
    "Total",
    "NA",
    "#",
    "# x",
    "\"",
    "\"a\nb\"",
    "0",
    "-0",
    "1",
    "2",
    "-3",
    "1.234",
    "1,234",
    "0,5",
    "1e150",
    "1e-320",
    "5%",
    "03/04",
    "29/02",
    "31.12",
    "2024-02-29",
    "0000-00-00",
    "9999-12-31 24:59-9999",
    "Jan-20",
    "mar",
    "12:30",
    "2024-W53",
    "202352",
    "45290",
    "20240101",
    "é",
    "１",
    "sep=",
    "(x)",
    " ",
    "-",
    "Semana 01",
    "Semana 53",
    "2020",
    "2021",
    "2021-09",
    "..Fev/2021",
    "Norte",
    "Sul",
    "<1975",
    "Fonte: Sinan",
];

fn jumble() -> impl Strategy<Value = Vec<u8>> {
    let rows = prop::collection::vec(prop::collection::vec(select(CELLS), 1..4), 0..7);
    let table = (
        select(
            &[
                "",
                "t,I\n",
                "date,I\n",
                "I,semana,S\n",
                "ano,semana,I\n",
                "x,2020,2021\n",
                "ano,Jan,Fev\n",
                "date,x,I\n",
                "Período:2020\n",
            ][..],
        ),
        rows,
        select(&[",", ";", "\t", " ", "  "][..]),
    );
    let table = table.prop_map(|(header, rows, separator)| {
        let rows: Vec<_> = rows.iter().map(|row| row.join(separator)).collect();
        (header.replace(',', separator) + &rows.join("\n")).into_bytes()
    });
    let damage = prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 0..3);
    (table, damage).prop_map(|(mut bytes, damage)| {
        damage.into_iter().for_each(|(at, byte)| bytes.insert(at.index(bytes.len() + 1), byte));
        bytes
    })
}

/// So many hundredths, written with the given marks.
fn written(hundredths: u64, [decimal, thousands]: [&str; 2]) -> String {
    let whole = (hundredths / 100).to_string();
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let fraction =
        if hundredths.is_multiple_of(100) { String::new() } else { format!("{decimal}{:02}", hundredths % 100) };
    groups.join(thousands) + &fraction
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_give_finite_points_or_a_message_and_every_answer_leads_on(bytes in jumble(), pick in 0..2_usize) {
        let (sir, mut choices) = (model(SIR), Choices::default());
        for asked in 0.. {
            prop_assert!(asked < 8, "the questions do not end");
            let read = Table::read(&bytes, &choices.reading).and_then(|table| Ok((Observations::new(&table, &sir, &choices)?, table)));
            match read {
                Err(DataError::Open(question)) => {
                    let mut answers = question.answers(Language::Portuguese);
                    choices.take(answers.swap_remove(pick % answers.len()).0);
                    continue;
                }
                Err(error) => prop_assert!(!error.message(Language::Portuguese).is_empty()),
                Ok((observations, table)) => {
                    prop_assert!(!observations.origin(&table, Language::English).is_empty());
                    for series in observations.series {
                        prop_assert!(series.times.is_sorted() && series.times.len() == series.values.len());
                        prop_assert!(series.times.iter().chain(&series.values).all(|number| number.is_finite()));
                    }
                }
            }
            break;
        }
    }

    #[test]
    fn any_bytes_give_a_series_or_a_message_and_every_reply_leads_on(bytes in jumble(), pick in 0..12_usize) {
        let (sir, mut choices, mut selection) = (model(SIR), Choices::default(), Selection::default());
        for asked in 0.. {
            prop_assert!(asked < 16, "the questions do not end");
            let read = Extract::read(&bytes, &choices.reading, &selection).and_then(|extract| {
                if let Some(doubt) = extract.doubts.first() {
                    return Err(ExtractError::Open(doubt.clone()));
                }
                let mut choices = choices.clone();
                let column = extract.likeliest_column().map(|column| &extract.table.columns[column].name);
                column.into_iter().for_each(|name| choices.match_column(name, Some(["I", "S -> I"][pick % 2].into())));
                Ok((Matched::new(&extract, &sir, &choices, &Default::default())?, extract))
            });
            match read {
                Err(ExtractError::Open(doubt)) => {
                    let replies = [doubt.listed(), doubt.replies()].concat();
                    selection.take(replies[pick % replies.len()].clone());
                    continue;
                }
                Err(ExtractError::Data(DataError::Open(question))) => {
                    let mut answers = question.answers(Language::English);
                    choices.take(answers.swap_remove(pick % answers.len()).0);
                    continue;
                }
                Err(error) => prop_assert!(!error.message(Language::Portuguese).is_empty()),
                Ok((matched, extract)) => {
                    prop_assert!(!matched.clock.origin(&extract.table, Language::English).is_empty());
                    for series in matched.series {
                        prop_assert!(series.times.is_sorted() && series.times.len() == series.values.len());
                        prop_assert!(series.starts.iter().zip(&series.times).all(|(start, end)| (0.0..=*end).contains(start)));
                        prop_assert!(series.times.iter().chain(&series.values).all(|number| number.is_finite()));
                    }
                }
            }
            break;
        }
    }

    #[test]
    fn a_table_in_any_dress_is_read_rightly_unless_its_doubt_is_told(
        values in prop::collection::vec(prop_oneof![0..300_000_000_u64, (0..3000_u64).prop_map(|whole| 100 * whole)], 2..12),
        marks in select(&[[".", ""], [",", ""], [".", ","], [",", "."], [",", "\u{a0}"]][..]),
        separator in select(&[",", ";", "\t"][..]),
        above in select(&["", "Flu in 2024\n\n", "# a, b; c\n", "Source|clinic\nSize|763\n"][..]),
        below in select(&["", "Total|99\n", "\n* provisional\n", "|\n|\n"][..]),
        line_end in select(&["\n", "\r\n", "|\n"][..]),
    ) {
        let quoted = |cell: String| if cell.contains(separator) { format!("\"{cell}\"") } else { cell };
        let rows: String = values.iter().zip(1..).map(|(&value, day)| format!("{day}|{}\n", quoted(written(value, marks)))).collect();
        let text = format!("{above}day|I\n{rows}{below}").replace('\n', line_end).replace('|', separator);
        let expected: Vec<_> = values.iter().map(|&value| value as f64 / 100.0).collect();
        let readings = observe(&text).map_or_else(|_| answered(&text), |observations| vec![observations]);
        // English thousands between semicolons, or Brazilian ones between commas, go against the separator's custom.
        let is_against_custom = [(";", ","), (",", ".")].contains(&(separator, marks[1]));
        let is_told = is_against_custom && readings[0].notes.iter().any(|note| note.remark == Remark::DecimalBySeparator);
        prop_assert!(is_told || readings.iter().any(|it| it.series[0].values == expected), "{text:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_fit_to_any_numbers_ends_within_its_bounds(
        values in prop::collection::vec(select(&[0.0, 1.0, -5.0, 300.0, 1e-200, 1e140][..]), 1..5),
        bounds in select(&[[0.0, 1.0], [-1.0, 1e-9], [f64::NEG_INFINITY, f64::INFINITY], [1e-300, 1e300], [5.0, 5.000001]][..]),
    ) {
        let (line, rows) = (model("param k = 0\nstate I = 1\nI' = k"), values.iter().zip(0..).map(|(x, t)| format!("{t},{x:e}\n")));
        let series = observe_with(&line, format!("t,I\n{}", rows.collect::<String>()), &Choices::default()).unwrap().series;
        let free = [Free { name: "k".into(), bounds: bounds.map(Some) }, Free::named("I")];
        let fit = Fitting::new(&line, series, &free).unwrap().finish().unwrap();
        prop_assert!(fit.sse.is_finite() && (bounds[0]..=bounds[1]).contains(&fit.estimates[0].value));
    }
}

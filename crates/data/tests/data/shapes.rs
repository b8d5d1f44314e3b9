use limiar_data::*;

use crate::support::*;

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/tables/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn steps(times: &[f64]) -> Vec<f64> {
    times.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

const ZERO: Reply = Reply::Dash(Blank::Zero);

#[test]
fn weeks_in_every_form_are_four_in_a_row() {
    let files = ["week-labels", "week-labels-and-footnotes", "year-and-week", "year-week-like-months", "week-codes"];
    let typed = [
        "SE;casos\nSE 51;4\nSE 52;9\nSE 01;20\nSE 02;7",
        "semana;casos\n51;4\n52;9\n1;20\n2;7",
        "week,cases\n2020-W52,4\n2020-W53,9\n2021-W01,20\n2021-W02,7",
        "yearweek,cases\n202052,4\n202053,9\n202101,20\n202102,7",
        "when,cases\n2021-11,4\n2021-12,9\n2021-13,20\n2021-14,7",
        "SE;casos\n09/2021;4\n10/2021;9\n11/2021;20\n12/2021;7",
        "ano;SEM_PRI;casos\n2023;202351;4\n2023;202352;9\n2024;202401;20\n2024;202402;7",
        "Ano\tSemana\tCasos\n2022\tSemana 51\t4\n\tSemana 52\t9\n2023\tSemana 01\t20\n\tSemana 02\t7",
        // ISO weeks, of which 2015 has 53, and the same with the year of each week's first day.
        "year,week,cases\n2015,52,4\n2015,53,9\n2016,1,20\n2016,2,7",
        "year,week,cases\n1992,52,4\n1993,53,9\n1993,1,20\n1993,2,7",
        // Epidemiological weeks, of which 2015 has 52; and a week 53 that no calendar has.
        "year,week,cases\n2015,51,4\n2015,52,9\n2016,1,20\n2016,2,7",
        "year,week,cases\n2017,52,4\n2017,53,9\n2018,1,20\n2018,2,7",
        "Semana;1;2;3;4\nCasos;4;9;20;7",
    ];
    for text in files.map(|name| file(&format!("{name}.csv"))).iter().map(String::as_str).chain(typed) {
        let extract = extract(text, &[]);
        let (times, unit) = extract.own_times(None);
        assert_eq!((steps(&times), unit), (vec![1.0; 3], Some(TimeUnit::Week)), "{text}");
        assert_eq!(extract.table.columns.last().unwrap().values, [4.0, 9.0, 20.0, 7.0], "{text}");
    }
}

#[test]
fn weeks_and_months_get_their_dates_from_the_year_in_the_title() {
    let first = |text: &str| extract(text, &[]).table.date(0);
    assert_eq!(first("Dengue\nPeríodo:2025\nSemana;Casos\nSemana 01;4\nSemana 02;9").unwrap(), "2024-12-29");
    assert_eq!(first("Período:2023\nMês;Casos\nMarço;4\nAbril;9").unwrap(), "2023-03-01");
    assert_eq!(first("Período:2020-2025\nSemana;Casos\nSemana 01;4\nSemana 02;9"), None);
    assert_eq!(first(&file("week-codes.csv")).unwrap(), "2023-12-17");
}

#[test]
fn months_in_every_form_are_in_a_row() {
    let forms = [
        "ano;mês;casos\n2022;Nov;1\n2022;Dez;2\n2023;Jan;3",
        "year,month,cases\n2022,11,1\n2022,12,2\n2023,1,3",
        "competencia;casos\n202211;1\n202212;2\n202301;3",
        "Ano;Jan;Nov;Dez\n2 022;;1;2\n2 023;3;;",
        "periodo;casos\n202211;1\n202212;2\n202301;3",
        "Ano/mês;Casos\n2022;3\n..Novembro/2022;1\n..Dezembro/2022;2\n2023;3\n..Janeiro/2023;3\nTotal;6",
        "Mês;2022;2023;Total\nJan;;3;3\nNov;1;;1\nDez;2;;2\nTotal;3;3;6",
    ];
    for text in forms {
        let (times, values) = series(text, &[]);
        let known: Vec<_> = times.iter().zip(values).filter(|(_, value)| !value.is_nan()).collect();
        assert_eq!(
            known.iter().map(|it| (it.0 - known[0].0, it.1)).collect::<Vec<_>>(),
            [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0)],
            "{text}"
        );
    }
    let (times, values) = series(&file("year-by-month.csv"), &[]);
    assert_eq!((steps(&times), values), (vec![1.0; 23], every(1.0, 24)));
    assert_eq!(series("ano,mes,dia,casos\n2024,2,28,1\n2024,3,1,2", &[]).0, [0.0, 2.0]);
}

#[test]
fn codes_that_may_be_weeks_or_months_are_asked_about() {
    let text = "periodo;casos\n202103;1\n202104;2";
    assert!(matches!(doubt(text, &[]), Doubt::Period { .. }));
    let second = |unit| extract(text, &[Reply::Period(unit)]).table.date(1).unwrap();
    assert_eq!([second(TimeUnit::Week), second(TimeUnit::Month)], ["2021-01-24", "2021-04-01"]);
    assert_eq!(series("season,cases\n2018-19,1\n2019-20,2", &[]).0, [2018.0, 2019.0]);
}

#[test]
fn weeks_by_years_are_laid_end_to_end_without_a_week_53_that_never_was() {
    let rows: String =
        (1..=53).map(|week| format!("Semana {week:02};{week};{}\n", if week < 53 { "7" } else { "-" })).collect();
    let (times, values) = series(&format!("Semana;2020;2021\nEm branco/ign;3;1\n{rows}Total;0;0"), &[]);
    assert_eq!((steps(&times), &values[51..54]), (vec![1.0; 104], &[52.0, 53.0, 7.0][..]));
}

#[test]
fn rs_row_names_are_no_column() {
    for text in [
        &file("r-row-names.txt"),
        "\"\",\"time\",\"cases\"\n\"1\",0,4\n\"2\",1,9\n\"3\",2,20\n\"4\",3,7",
        "time\tcases\n1\t0\t4\n2\t1\t9\n3\t2\t20\n4\t3\t7",
    ] {
        assert_eq!(series(text, &[]), (vec![0.0, 1.0, 2.0, 3.0], vec![4.0, 9.0, 20.0, 7.0]));
        assert_eq!(extract(text, &[]).table.column_names(), ["cases"]);
    }
    let decimal_commas = Extract::read(b"t,I\n1,2,5\n2,3,5\n3,4,5", &Reading::default(), &Selection::default());
    assert!(matches!(decimal_commas, Err(ExtractError::Data(DataError::Ragged { .. }))));
}

#[test]
fn a_dash_is_asked_about_and_zero_is_suggested_only_for_a_registrys_file() {
    let text = file("dash-is-zero.csv");
    assert_eq!(doubt(&text, &[]).suggestion(), Some(ZERO));
    assert_eq!(series(&text, &[ZERO]).1, [0.0, 0.0, 6.0, 2.0, 0.0, 0.0, 0.0, 0.0]);
    assert!(series(&text, &[Reply::Dash(Blank::Missing)]).1[0].is_nan());
    assert_eq!(doubt("t,I\n1,2\n2,-\n3,4", &[]).suggestion(), None);
    assert_eq!(doubt("t,I\n1,0\n2,-\n3,4", &[]).suggestion(), Some(Reply::Dash(Blank::Missing)));
}

#[test]
fn periods_that_a_registry_leaves_out_are_zero_and_in_other_files_they_stay_open() {
    let text = "Semana;A;Total\nSemana 01;2;2\nSemana 02;-;1\nSemana 05;3;3\nTotal;5;6";
    let filled = extract(text, &[ZERO]);
    assert_eq!((&filled.table.columns[0].values[..], filled.doubts.len()), (&[2.0, 0.0, 0.0, 0.0, 3.0][..], 0));
    let daily = "date,cases\n2024-01-01,1\n2024-01-02,2\n2024-01-03,1\n2024-01-06,4";
    assert!(matches!(doubt(daily, &[]), Doubt::Gaps { count: 2, is_zero_usual: false, .. }));
    assert_eq!(series(daily, &[]).0, [0.0, 1.0, 2.0, 5.0]);
    assert_eq!(series(daily, &[Reply::Gaps(Gaps::Zero)]).1, [1.0, 2.0, 1.0, 0.0, 0.0, 4.0]);
    // TabNet also leaves out the years that were not asked for.
    assert_eq!(
        series("Ano;Casos\n2010;5\n2011;6\n2012;4\n2020;7\nTotal;22\nFonte: Sinan", &[]).1,
        [5.0, 6.0, 4.0, 7.0]
    );
}

#[test]
fn rows_with_no_time_and_footnotes_with_numbers_are_skipped_and_told() {
    let text = "Ano;Casos\n<1975;3\nIgnorado;2\n2021;5\n2022*;6\nEm Branco/ign;-\nTotal;16\nFonte: Sinan\n2023\n1 Dados de 2022 revistos";
    assert_eq!(series(text, &[]), (vec![2021.0, 2022.0], vec![5.0, 6.0]));
    let told: Vec<_> = extract(text, &[]).table.notes.iter().map(|note| (note.remark, note.count)).collect();
    assert_eq!(told, [(Remark::NoTime, 3), (Remark::Totals, 1), (Remark::Words, 3)]);
}

#[test]
fn times_across_the_header_ask_for_a_row() {
    let typed = [
        "Province,cidade,Lat,Long,1/30/20,1/31/20,2/1/20,2/2/20\n,Alfa,-3.5,40.25,5,9,20,6\nNorth,Beta,8.5,1.5,0,2,3,1",
        "\"cidade\",\"X2019\",\"X2020\",\"X2021\",\"X2022\"\n\"Alfa\",5,9,20,6\n\"Beta\",0,2,3,1",
        "Casos por ano\ncidade;Ign/Em Branco;<1975;2019;2020;2021;2022;Total\n310160 ALFA;1;1;5;9;20;6;42\n310170 BETA;1;1;0;2;3;1;8",
        "cidade;Ano;;;\n;2019;2020;2021;2022\nAlfa;5;9;20;6\nBeta;0;2;3;1",
        "Total,SE 04,SE 03,SE 02,SE 01,cidade\n40,6,20,9,5,Alfa\n6,1,3,2,0,Beta",
        "cidade,Jan,Fev,Mar,Abr\nBeta,0,2,3,1\nAlfa,5,9,20,6",
        "cidade,day 1,day 2,day 3,day 4\nBeta,0,2,3,1\nAlfa,5,9,20,6",
    ];
    for text in [&*file("weeks-across.csv"), &file("years-across.csv")].into_iter().chain(typed) {
        assert!(matches!(doubt(text, &[]), Doubt::Which { column, .. } if column == "cidade"), "{text}");
        let (times, values) = series(text, &[only("cidade", "Alfa")]);
        assert_eq!((steps(&times), values), (vec![1.0; 3], vec![5.0, 9.0, 20.0, 6.0]), "{text}");
    }
    let twins = "town,2020,2021\nBonito,1,2\nBonito,3,4";
    assert_eq!(series(twins, &[only("line", "3")]).1, [3.0, 4.0]);
}

#[test]
fn columns_that_are_only_named_like_times_stay_columns() {
    assert_eq!(extract("day,2019,2020\n1,5,6\n2,7,8", &[]).table.column_names(), ["2019", "2020"]);
    assert_eq!(extract("mes,I,2020,2021\nJan,1,5,6\nFev,2,7,8", &[]).shape, Shape::Rows);
    assert_eq!(extract("t,W1,W2\n1,5,6\n2,7,8", &[]).table.column_names(), ["W1", "W2"]);
    assert_eq!(extract("1,2019,2020\n2,2021,2022", &[]).shape, Shape::Rows);
}

#[test]
fn more_than_a_thousand_times_may_run_across() {
    let dates: Vec<_> = (0..1200).map(|day| calendar::iso_date(f64::from(18_283 + day))).collect();
    let text = format!("place,{}\nAlfa{}", dates.join(","), ",1".repeat(1200));
    assert_eq!(series(&text, &[]).1.len(), 1200);
}

#[test]
fn a_list_of_cases_is_counted_by_day_week_or_month() {
    let by = |unit| [Reply::Repeats(Repeats::Count(unit))];
    let text = file("one-row-a-case.csv");
    assert!(matches!(doubt(&text, &[]), Doubt::Cases { .. }));
    assert_eq!(series(&text, &by(TimeUnit::Day)), (vec![0.0, 1.0, 2.0], vec![1.0, 2.0, 3.0]));
    let dates = ["2024-03-30", "2024-03-31", "2024-03-31", "2024-04-16", ""];
    let forms: [fn(usize, &str) -> String; 3] = [
        |_, date| date.to_owned(),
        |index, date| format!("{index};{date};{};F", 20 + index),
        |index, date| format!("Case {index};{date};F"),
    ];
    for (header, form) in ["onset", "id;onset;age;sex", "name;onset;sex"].into_iter().zip(forms) {
        let text = dates.iter().enumerate().fold(header.to_owned(), |text, (at, date)| text + "\n" + &form(at, date));
        assert!(matches!(doubt(&text, &[]), Doubt::Cases { .. } | Doubt::Repeats { seems_a_list: true, .. }), "{text}");
        assert_eq!(series(&text, &by(TimeUnit::Week)).1, [1.0, 2.0, 0.0, 1.0], "{text}");
        assert_eq!(extract(&text, &by(TimeUnit::Week)).table.date(0).unwrap(), "2024-03-24");
        assert_eq!(series(&text, &by(TimeUnit::Month)).1, [3.0, 1.0]);
    }
    assert_eq!(series(&file("one-row-a-case.csv"), &[only("sex", "M"), by(TimeUnit::Day)[0].clone()]).1, [1.0, 2.0]);
}

#[test]
fn cases_are_never_counted_by_a_shorter_period_than_was_asked() {
    let by = |unit| [Reply::Repeats(Repeats::Count(unit))];
    let units = vec![TimeUnit::Day, TimeUnit::Week, TimeUnit::Month];
    assert_eq!(doubt(&file("one-row-a-case.csv"), &by(TimeUnit::Year)), Doubt::Cases { units });
    let weeks = "onset\n2024-W01\n2024-W01\n2024-W03";
    assert_eq!(doubt(weeks, &by(TimeUnit::Month)), Doubt::Cases { units: vec![TimeUnit::Week] });
    assert_eq!(series(weeks, &by(TimeUnit::Day)).1, [2.0, 0.0, 1.0]);
}

#[test]
fn running_totals_and_new_counts_convert_within_a_stretch() {
    let text = "day,cases\n1,0\n2,4\n3,13\n4,33\n5,40";
    assert_eq!(extract(text, &[]).rising, ["cases"]);
    let within = |conversion, stretch| {
        let mut selection = selection(&[Reply::Convert("cases".into(), conversion)]);
        selection.stretch = stretch;
        Extract::read(text.as_bytes(), &Reading::default(), &selection).map(|it| it.table.columns[0].values.clone())
    };
    assert_eq!(within(Conversion::ToNew, [None; 2]).unwrap(), [0.0, 4.0, 9.0, 20.0, 7.0]);
    assert_eq!(within(Conversion::ToNew, [Some(3.0), Some(4.0)]).unwrap(), [9.0, 20.0]);
    assert_eq!(within(Conversion::ToTotal, [Some(3.0), None]).unwrap(), [13.0, 46.0, 86.0]);
    assert_eq!(within(Conversion::AsWritten, [Some(9.0), None]), Err(ExtractError::EmptyStretch));
    assert!(series("day,cases\n1,50\n2,54", &[Reply::Convert(String::new(), Conversion::ToNew)]).1[0].is_nan());
}

#[test]
fn a_start_a_million_times_off_still_reaches_the_best_fit() {
    let large = model(
        "param beta = 0.001\nparam gamma = 0.4\nstate S = 1e9\nstate I = 50\nS -> I : beta * S * I\nI -> : gamma * I",
    );
    for beta in [1e-3, 1e-15, 0.3] {
        let fit = fit(&large.with(&[("beta", beta)]).unwrap(), &file("large-population.csv"), &["beta", "gamma"]);
        assert_close(1e9 * fit.estimates[0].value - fit.estimates[1].value, 0.4, 1e-3);
    }
}

#[test]
fn weekly_counts_give_the_true_rates_however_the_model_is_written() {
    let head = "time day\nparam beta = 0.3\nparam gamma = 0.1\nstate S = 9990\nstate I = 10\nstate R = 0\n";
    let flows = "S -> I : beta * S * I / 10000\nI -> R : gamma * I";
    let derivatives = "let N = S + I + R\nS' = -beta * S * I / N\nI' = I * (beta * S / N - gamma)\nR' = gamma * I";
    for (rates, measure) in
        [(flows, "S -> I"), (flows, "new infections"), (derivatives, "S->I"), (derivatives, "new infections")]
    {
        for &likelihood in fit::Likelihood::ALL {
            let sir = model(&format!("{head}{rates}"));
            let found = infer(
                &sir,
                matched(&sir, &file("weekly-counts.csv"), &[("cases", measure)]),
                &["beta", "gamma"],
                likelihood,
            );
            assert_close(found.fit.estimates[0].value, 0.5, 1e-4);
            assert_close(found.fit.estimates[1].value, 0.25, 1e-4);
            assert_eq!(
                (found.fit.converged, found.fit.warnings, found.cautions),
                (true, vec![], vec![]),
                "{likelihood:?}"
            );
        }
    }
}

use limiar_data::{DataError, MOST_BYTES, Place, Question, Remark};

use crate::support::*;

#[test]
fn every_form_of_a_table_gives_the_clean_ones_points() {
    let forms = [
        "t,I\n1,2.5\n2,1234.5\n3,40\n",
        "t;I\r\n1;2,5\r\n2;1234,5\r\n3;40",
        "t\tI\r1\t2,5\r2\t1.234,5\r3\t40\r",
        "t|I\n1|2.5\n2|1,234.5\n3|40",
        "\"t\", \"I\"\n\"1\", \"2,5\"\n\"2\", \"1\u{a0}234,5\"\n\"3\", \"40\"",
        "sep=;\nt;I\n1;2.5\n2;1'234.5\n3;4E1",
        "  t       I\n  1     2,5\n  2  1234,5\n  3      40",
        "time (days)  I (people)\n1  2.5\n2  1234.5\n3  40",
        "# t I\n1 2.5\n2 1234.5\n3 40",
        "Outbreak, winter; 2024\n\nPopulation,763\nDate,2024-01-05\nt,I\n1,2.5\n\n2,1234.5\n,\n3,40\n,,\n",
        "# made by hand\nt,I\n# first week\n1,2.5\n2,1234.5\n3,40\nTotal,1277\n\nSource: a clinic, 2024\n",
        ";;;\n;t;;I;\n;1;;2,5;\n;2;;1234,5;\n;3;;40;\n",
        "time,I\ndays,people\n1,2.5\n2,1234.5\n3,40",
        "When,Counts\nday,I\n1,2.5\n2,1234.5\n3,40",
        "t,I\n0,\n0.5,NA\n1,2.5\n1.5,-\n2,1234.5\n2.5,#N/A\n2.7\n3,40\n,1277",
        "I,note,Dia\n40,\"a, b\",3\n2.5,\"two\nlines\",1\n1234.5,total closure,2",
        "place,t,I\nx,1,2.5\nx,2,1234.5\nx,3,40\nTotal,6,1277",
        "\"\",\"x\",\"I\"\n\"7\",1,2.5\n\"8\",2,1234.5\n\"9\",3,40",
        "T,i\n1,2.5\n2,1234.5\nT,i\n3,４０",
    ];
    for form in forms {
        let series = observe(form).unwrap_or_else(|error| panic!("{form:?}: {error}")).series;
        assert_eq!((&series[0].times, &series[0].values), (&vec![1.0, 2.0, 3.0], &vec![2.5, 1234.5, 40.0]), "{form:?}");
    }
}

#[test]
fn every_encoding_gives_the_same_names() {
    let text = "dia;infecções\n1;2\n";
    let wide: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in [&wide[..], b"dia;infec\xE7\xF5es\n1;2\n", format!("\u{feff}{text}").as_bytes()] {
        assert_eq!(limiar_data::Table::read(bytes, &Default::default()), Ok(table(text)));
    }
}

#[test]
fn what_is_skipped_is_told_with_its_line() {
    let text = "Flu\n\nt,I\n(days),(people)\n2,5\n1,NA\n# late\n2,6\n,7\nTotal,18\nSource: none";
    let told = [(Remark::Title, 1), (Remark::Units, 4), (Remark::Words, 7), (Remark::NoTime, 9), (Remark::Totals, 10)];
    assert_eq!(
        remarks(text),
        [&told[..], &[(Remark::Unsorted, 0), (Remark::Repeated, 8), (Remark::Missing, 6)]].concat()
    );
}

#[test]
fn a_table_with_no_header_keeps_its_first_row() {
    let table = table("0,5;\n1,5;7\n2,5;9");
    assert_eq!((table.time.values, &*table.columns[0].name), (vec![0.5, 1.5, 2.5], "2"));
    assert_eq!(table.notes[0].remark, Remark::NoHeader);
}

#[test]
fn a_mark_before_three_digits_is_asked_about_unless_something_settles_it() {
    for text in ["t;I\n1;987\n2;1.234", "t,I\n1,987\n2,1.234", "t\tI\n1\t987\n2\t1,234", "t,I\n1,987\n2,\"1,234\""] {
        assert!(matches!(question(text), Question::Decimal(Place { line: 3, .. })));
        assert_eq!(answered(text).iter().map(|it| it.series[0].values[1]).collect::<Vec<_>>(), [1.234, 1234.0]);
    }
    let last = |text: &str| observe(text).unwrap().series[0].values.pop().unwrap();
    assert_eq!(last("t;I\n1;0.987\n2;1.234"), 1.234);
    assert_eq!(last("t;I\n1;1.000.000\n2;1.234"), 1234.0);
    assert_eq!(last("t;I\n0,5;987\n2;1.234"), 1234.0);
    assert_eq!(last("t;I;unused\n1;2;1.234"), 2.0);
    assert_eq!(remarks(&format!("t,I\n{}", "1,12.345\n".repeat(6)))[1], (Remark::DecimalBySeparator, 2));
    assert!(matches!(question("t;I\n1;1,000\n2;2,500"), Question::Decimal(_)));
    assert!(matches!(question("t;I;a;b\n1;1.234;0.5;0,5"), Question::Decimal(_)));
}

#[test]
fn a_percentage_is_a_share_unless_the_columns_name_has_the_sign() {
    let columns = table("t;a;b (%)\n1;12,5%;12,5 %").columns;
    assert_eq!([columns[0].values[0], columns[1].values[0]], [0.125, 12.5]);
}

#[test]
fn a_cell_that_cannot_be_read_is_left_out_only_on_request() {
    for (text, cell) in
        [("t,I\n1,2\n2,about 3\n3,4", "about 3"), ("t,I\n1,2\n2x,3\n3,4", "2x"), ("t,I\n1,2\n2,1e999\n3,4", "1e999")]
    {
        assert_eq!(question(text), Question::Unreadable(Place { line: 3, text: cell.into() }));
        assert_eq!(answered(text)[0].series[0].values, [2.0, 4.0]);
    }
    assert!(matches!(question("t,I\nfirst,2\n2,3\n3,4"), Question::Unreadable(Place { line: 2, .. })));
}

#[test]
fn what_is_no_table_is_refused_with_its_cause() {
    assert_eq!(observe(b"PK\x03\x04\x14\x00\x06\x00"), Err(DataError::NotText));
    assert_eq!(observe(vec![b'1'; MOST_BYTES + 1]), Err(DataError::TooLarge));
    assert_eq!(observe("1,".repeat(1001)), Err(DataError::TooWide));
    assert_eq!(observe("t,I\n1,2\n2,\"3\n4,5"), Err(DataError::OpenQuote { line: 3 }));
    for text in ["", "t,I\n", "I\n1\n2", "just some words"] {
        assert_eq!(observe(text), Err(DataError::NoTable));
    }
    for text in ["t,I\n1,2\n2,3,5\n3,4", "t  S  I\n1  2  3\n2     4\n3  4  5", "0,1\n1,2\n2,3,5"] {
        assert!(matches!(observe(text), Err(DataError::Ragged { place: Place { line: 3, .. }, .. })), "{text:?}");
    }
    assert!(matches!(observe("day,x,I\nfirst,1,2\nsecond,3,4"), Err(DataError::NotTimes { .. })));
    assert!(matches!(observe("t,I\n1,2\n\nt,R\n1,5"), Err(DataError::SecondTable(Place { line: 4, .. }))));
}

#[test]
fn a_thinned_table_keeps_its_ends_and_its_count() {
    let rows: String = (0..10_000).map(|time| format!("{time},{}\n", 2 * time)).collect();
    let thin = table(&rows).thinned(100);
    assert_eq!((thin.row_count, thin.time.values[0], thin.time.values.last()), (10_000, 0.0, Some(&9999.0)));
    assert!(thin.lines.len() < 110 && thin.time.values.iter().zip(&thin.columns[0].values).all(|(t, x)| 2.0 * t == *x));
}

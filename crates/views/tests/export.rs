//! Summaries, tables and CSV files, against closed forms.

use limiar_core::locale::Language::{English, Portuguese};
use limiar_core::{Model, Options};
use limiar_plots::{Axis, Cell, Chart, Contents, Line, Pen, Scale, Table, Theme, bar_chart, to_svg};
use limiar_views::export::{CsvFormat, file_name, iframe, paper_theme, sheet, summary, table, table_html};
use limiar_views::{AxisMemory, TimeSeries};

/// y = t e⁻ᵗ, which peaks at 1/e when t = 1.
const PULSE: &str = "state x = 1\nstate y = 0 \"=1+1 <b>\"\nx' = -x\ny' = x - y";

fn time_series(text: &str, until: f64, theme: &Theme) -> limiar_plots::Picture {
    let model = Model::parse(text).unwrap();
    let solution = model.defaults().simulate(&Options { rtol: 1e-9, ..Options::until(until) }).unwrap();
    TimeSeries::new(&solution, &[model.series()], until).draw([720.0, 440.0], theme, &mut AxisMemory::default()).picture
}

fn numbers(row: &[Cell]) -> Vec<f64> {
    row.iter().filter_map(|cell| if let Cell::Number(value) = cell { Some(*value) } else { None }).collect()
}

#[test]
fn a_summary_gives_the_start_the_peak_with_its_time_and_the_end() {
    let sentences = summary(&time_series(PULSE, 5.0, &paper_theme(English)).contents, English);
    assert_eq!(sentences[1], "x: starts at 1 (t = 0) and ends at 0.006738 (t = 5).");
    assert_eq!(sentences[2], "=1+1 <b>, y: starts at 0 (t = 0), peaks at 0.3679 (t = 1) and ends at 0.03369 (t = 5).");
}

#[test]
fn the_table_of_a_time_series_holds_the_solution_at_round_times() {
    let rows = table(&time_series(PULSE, 7.0, &paper_theme(English)).contents, English).rows;
    assert_eq!(rows.len(), 351);
    for (index, row) in rows.iter().map(|row| numbers(row)).enumerate() {
        let t = 0.02 * index as f64;
        assert!((row[0] - t).abs() < 1e-12 && (row[2] - t * (-t).exp()).abs() < 1e-7, "{row:?}");
    }
}

#[test]
fn a_run_that_stops_has_no_rows_past_its_end_and_says_so() {
    for (text, end) in [("state x = 1\nx' = x^2", 1.001), ("state x = 0\nx' = 1/x", 0.0)] {
        let contents = time_series(text, 5.0, &paper_theme(English)).contents;
        assert!(table(&contents, English).rows.iter().all(|row| numbers(row)[0] <= end));
        assert!(summary(&contents, English).last().unwrap().contains("stop"));
    }
}

#[test]
fn a_plot_on_the_screen_gathers_nothing() {
    assert_eq!(time_series(PULSE, 5.0, &Theme::default()).contents, Contents::default());
}

#[test]
fn any_chart_has_a_table_with_no_code_of_its_own() {
    let (theme, axis) = (paper_theme(English), |title: &str| Axis::new(Scale::linear(0.0, 9.0), title));
    let line = |x: [f64; 2], y: [f64; 2]| Line::new(x.to_vec(), y.to_vec(), Pen::new(theme.ink()));
    let csv = |picture: limiar_plots::Picture| CsvFormat::of(English).write(&table(&picture.contents, English));
    let two = |x| Chart::new(axis("a"), axis("b")).with(line([0.0, 1.0], [2.0, 3.0])).with(line(x, [4.0, 5.0]));
    assert_eq!(
        csv(two([0.0, 1.0]).draw([400.0; 2], &theme).picture),
        "\u{feff}a,curve 1: b,curve 2: b\r\n0,2,4\r\n1,3,5\r\n"
    );
    assert!(
        csv(two([6.0, 7.0]).draw([400.0; 2], &theme).picture)
            .ends_with("curve 1,1,3\r\ncurve 2,6,4\r\ncurve 2,7,5\r\n")
    );
    let bars = bar_chart(&[("p".into(), -0.5), ("q".into(), 1.0)], &axis("e"), [400.0; 2], &theme);
    assert_eq!(csv(bars.picture), "\u{feff}what,e\r\np,-0.5\r\nq,1\r\n");
}

#[test]
fn numbers_are_written_as_the_locales_spreadsheet_reads_them() {
    let row = [0.1 + 0.2, -1234567.5, 1.5e-7, -0.0, f64::NAN, f64::INFINITY].map(Cell::Number).to_vec();
    let table = Table { headings: vec!["a, \"b\"".into(), "c;d".into()], rows: vec![row] };
    assert_eq!(CsvFormat::of(English).write(&table), "\u{feff}\"a, \"\"b\"\"\",c;d\r\n0.3,-1234567.5,1.5E-7,0,,\r\n");
    assert_eq!(
        CsvFormat::of(Portuguese).write(&table),
        "\u{feff}\"a, \"\"b\"\"\";\"c;d\"\r\n0,3;-1234567,5;1,5E-7;0;;\r\n"
    );
    assert!(CsvFormat { separator: ',', decimal_mark: ',' }.write(&table).contains("\n\"0,3\","));
}

#[test]
fn a_label_stays_text_in_every_export() {
    let headings = ["=A1", "+1", " -2", "@x", "a;=b", "a-b"].map(String::from).to_vec();
    let csv = CsvFormat::of(English).write(&Table { headings, rows: Vec::new() });
    assert_eq!(csv, "\u{feff}'=A1,'+1, '-2,'@x,a;'=b,a-b\r\n");

    let theme = paper_theme(English);
    let picture = sheet(vec![time_series(PULSE, 5.0, &theme)], "<i>", &theme);
    let data = table(&picture.contents, English);
    for markup in [to_svg(&picture), table_html(&data.headings, &data.rows, English), iframe("#\"><i>", "<b>")] {
        assert!(markup.contains("&lt;b&gt;") && !markup.contains("<b>") && !markup.contains("<i>"));
    }
    assert_eq!(file_name("../Malária: \"Ross\"", "png"), "limiar-malária-ross.png");
}

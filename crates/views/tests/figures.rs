//! Figures for a thesis: their size, their overrides, black and white, and their files.

use limiar_core::locale::Language::English;
use limiar_core::{Model, Options, Solution};
use limiar_plots::{Picture, RichText, Shape, to_pdf};
use limiar_views::export::{Figure, FigureError, sized_svg, values_line, with_resolution};
use limiar_views::{AxisMemory, TimeSeries, is_flat_endemic, with_few_infected};

fn sir() -> Solution {
    let text = "beta_B = 0.3; g = 0.1; S(0) = 999, I(0) = 1, R(0) = 0\nS -> I : beta_B*S*I/1000\nI -> R : g*I";
    Model::parse(text).unwrap().defaults().simulate(&Options::until(100.0)).unwrap()
}

fn compose(figure: &Figure) -> Result<Picture, FigureError> {
    let run = sir();
    let panels = [run.instance().model().series()];
    let draw = |size, theme: &_| {
        vec![TimeSeries::new(&run, &panels, 100.0).draw(size, theme, &mut AxisMemory::default()).picture]
    };
    figure.compose(&values_line(run.instance(), English), English, &draw).0
}

fn texts(picture: &Picture) -> Vec<String> {
    picture.labels().map(|label| label.text.spelled()).collect()
}

#[test]
fn a_figure_has_the_size_and_the_type_asked_for_with_everything_inside() {
    for (style, has_values) in [("15 10 9", false), ("8 7 7", true), ("30 20 20", true)] {
        let mut figure = Figure::new("Flu", style);
        figure.has_values = has_values;
        let picture = compose(&figure).unwrap();
        let [width, height] = figure.centimetres;
        assert!(sized_svg(&picture).contains(&format!("width=\"{width}cm\" height=\"{height}cm\"")));
        let tick = picture.labels().find(|label| label.text.plain() == "100").unwrap();
        assert!((tick.size * 0.75 - figure.points).abs() < 1e-9);
        let lowest = picture.labels().map(|label| label.bounds().bottom).fold(0.0, f64::max);
        assert!(lowest <= picture.size[1] && lowest > 0.9 * picture.size[1], "{style}");
        assert_eq!(texts(&picture).concat().contains("R_0 = 3"), has_values);
    }
    assert_eq!(compose(&Figure::new("", "4 4 30")), Err(FigureError::NoRoom));
    assert_eq!(Figure::new("", "1e9 NaN -1 x"), Figure::new("", ""));
}

#[test]
fn the_axes_take_the_ranges_and_labels_that_are_typed_and_the_curves_follow() {
    let mut figure = Figure::new("", "");
    let x = figure.overrides.axis_mut(0, 0);
    (x.low, x.high, x.title) = (Some(30.0), Some(30.5), Some("t_d <days>".into()));
    figure.overrides.axis_mut(1, 0).high = Some(5000.0);
    let picture = compose(&figure).unwrap();
    assert!(
        ["30.5", "5000", "t_d <days>"]
            .iter()
            .all(|text| texts(&picture).iter().any(|found| found.replace('\u{202f}', "") == *text)),
        "{:?}",
        texts(&picture)
    );
    let times = &picture.contents.series[0].columns[0].values;
    assert_eq!((times[0], times[times.len() - 1]), (30.0, 30.5));
    figure.overrides.axis_mut(1, 0).low = Some(5000.0);
    assert_eq!(compose(&figure), Err(FigureError::BadRange));
    assert!(
        texts(&compose(&Figure::new("", "")).unwrap()).contains(&"100".to_owned()),
        "overrides outlived their figure"
    );
}

#[test]
fn in_black_and_white_each_curve_has_a_pattern_of_its_own_and_so_has_its_sample() {
    let picture = compose(&Figure::new("", "15 10 9 1")).unwrap();
    let mut patterns = Vec::new();
    for shape in &picture.shapes {
        if let Shape::Path { stroke, .. } = shape {
            assert!(stroke.color.rgb.iter().all(|channel| *channel == stroke.color.rgb[0]));
            patterns.extend((stroke.width > 2.0).then_some(stroke.dash));
        }
    }
    assert_eq!(patterns[..3], patterns[3..]);
    assert!(patterns[0] != patterns[1] && patterns[1] != patterns[2] && patterns[0] != patterns[2]);
}

#[test]
fn a_pdf_is_as_large_as_its_figure_and_refuses_a_character_that_it_cannot_draw() {
    let pdf = to_pdf(&compose(&Figure::new("Ação β_B ≤ ∞", "25.4 12.7")).unwrap()).unwrap();
    assert!(String::from_utf8_lossy(&pdf).contains("/MediaBox [0 0 720 360]"));
    assert!(to_pdf(&compose(&Figure::new("疫", "")).unwrap()).unwrap_err().to_string().contains('疫'));
    assert_eq!(RichText::from_spelled("new_cases of beta_B.").spelled(), "new_cases of β_B.");
}

#[test]
fn a_png_states_its_resolution_once() {
    let chunk = |kind: &[u8]| [&[0, 0, 0, 1], kind, &[7, 0, 0, 0, 0]].concat();
    let png = [vec![0; 8], chunk(b"IHDR"), chunk(b"pHYs"), chunk(b"IEND")].concat();
    // As libpng writes 72 dots an inch.
    let stated = b"\0\0\0\x09pHYs\0\0\x0b\x13\0\0\x0b\x13\x01\x00\x9a\x9c\x18".to_vec();
    assert_eq!(with_resolution(&png, 72.0).unwrap(), [vec![0; 8], chunk(b"IHDR"), stated, chunk(b"IEND")].concat());
    assert_eq!(with_resolution(&png[..15], 72.0), None);
}

#[test]
fn a_model_that_starts_at_its_endemic_equilibrium_gets_a_run_that_leads_there() {
    let sis = Model::parse("I(0) = 0.5\nI' = 2*I*(1 - I) - I").unwrap().defaults();
    assert!(is_flat_endemic(&sis.simulate(&Options::until(10.0)).unwrap()) && !is_flat_endemic(&sir()));
    assert_eq!(with_few_infected(&sis).unwrap().value_of("I"), Some(0.125));
}

//! Painting to a backend, and SVG.

use super::*;

#[derive(Default)]
struct Recorder {
    dashes: Vec<Vec<f64>>,
}

impl Extras for Recorder {
    fn text_width(&mut self, text: &str, _: bool) -> f64 {
        text.chars().count() as f64
    }

    fn set_dash(&mut self, pattern: &[f64]) {
        self.dashes.push(pattern.to_vec());
    }

    fn draw_raster(&mut self, _: &Raster) {}
}

#[test]
fn a_backend_gets_subpixel_coordinates_dashes_and_measured_runs() {
    let mut picture = Picture::new([100.0, 100.0], Color::hex(0xffffff));
    picture.stroke(vec![[1.25, 2.0], [3.0, 4.5]], Stroke { color: PROBE, width: 2.0, dash: &[3.0, 1.0] });
    let text = RichText::from("ab").symbol(&limiar_core::symbol::Symbol::from_name("x"));
    picture.write(Label::new(text, [50.0, 50.0], Align::End, 10.0, PROBE));
    let (mut written, mut recorder) = (String::new(), Recorder::default());
    paint(&picture, &mut plotters_svg::SVGBackend::with_string(&mut written, (800, 800)), &mut recorder).unwrap();
    assert!(
        ["10,16 24,36", "<text x=\"160\"", "<text x=\"320\""].iter().all(|part| written.contains(part)),
        "{written}"
    );
    assert_eq!(recorder.dashes, [vec![48.0, 16.0], vec![]]);
}

#[test]
fn markup_in_a_title_stays_text() {
    let picture = Picture::new([900.0, 100.0], PROBE);
    let svg = to_svg(&captioned(picture, &"</text><b>&\u{0}".into(), &[], &Theme::default()));
    assert!(svg.contains(">&lt;/text&gt;&lt;b&gt;&amp; </text>"), "{svg}");
}

#[test]
fn equal_cells_of_a_raster_merge_into_one_rectangle() {
    let mut picture = Picture::new([40.0, 10.0], PROBE);
    let rgba = [[9, 9, 9, 255], [9, 9, 9, 255], [0; 4], [1, 2, 3, 255]].concat();
    picture.shapes.push(Shape::Raster(Raster { rect: Rect::of_size(picture.size), columns: 4, rows: 1, rgba }));
    let svg = to_svg(&picture);
    assert_eq!(svg.matches("<rect x=").count(), 2);
    assert!(svg.contains("x=\"0\" y=\"0\" width=\"2\"") && svg.contains("x=\"3\" y=\"0\" width=\"1\""));
}

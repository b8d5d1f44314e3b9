//! Nothing written is cut off or written over, from a phone to a projector.

use super::*;

fn assert_legible(picture: &Picture) {
    let labels: Vec<_> = picture.labels().collect();
    for (index, label) in labels.iter().enumerate() {
        let (text, size) = (label.text.plain(), picture.size);
        assert!(Rect::of_size(size).encloses(label.bounds()), "{text} is cut off at {size:?}");
        for other in &labels[..index] {
            assert!(!other.bounds().overlaps(label.bounds()), "{text} is over {} at {size:?}", other.text.plain());
        }
    }
}

#[test]
fn every_sample_is_legible_at_every_size() {
    let screens = [([300.0, 260.0], 1.0), ([360.0, 420.0], 1.0), ([520.0, 300.0], 1.0), ([1920.0, 1000.0], 2.0)];
    for (size, scale) in screens {
        samples::all(size, &Theme { scale, ..Theme::default() }).iter().for_each(assert_legible);
    }
}

#[test]
fn stacked_panels_line_up_whatever_their_numbers() {
    let panel = |high| Chart::new(Axis::new(Scale::linear(0.0, 9.0), "t"), Axis::new(Scale::linear(0.0, high), "y"));
    let plot = stack(&[panel(1.0), panel(500_000.0)], [500.0, 400.0], &Theme::default());
    let [upper, lower] = [0, 1].map(|index| plot.frames[index].rect);
    assert_eq!([upper.left, upper.right], [lower.left, lower.right]);
    assert!(upper.bottom < lower.top);
    assert_eq!(plot.frames[1].to_data(lower.centre()), [4.5, 250_000.0]);
}

#[test]
fn a_long_title_gives_up_words_and_keeps_its_symbol_and_unit() {
    let symbol = limiar_core::symbol::Symbol::from_name("beta_B");
    let title = RichText::from("very long words ".repeat(40)).symbol(&symbol).unit("per day");
    let label = Label::new(title, [0.0; 2], Align::Start, 13.0, PROBE).fitted(200.0);
    assert!(label.bounds().width() <= 200.0 && label.text.plain().ends_with("… βB (per day)"), "{label:?}");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_axes_are_legible(x in any_scale(), y in any_scale(), width in 300.0..1920.0, height in 180.0..1080.0, yaw in 0.0..7.0) {
        let (theme, size) = (Theme::default(), [width, height]);
        let (x, y) = (Axis::new(x, "time since the first case (days)"), Axis::new(y, "infected people"));
        assert_legible(&Chart::new(x.clone(), y.clone()).draw(size, &theme).picture);
        assert_legible(&Scene::new(x, y.clone(), y).draw(View { yaw, pitch: 0.4 }, size, &theme).picture);
    }
}

//! The plots, tested through what they draw.

mod axes;
mod layout;
mod marks;
mod output;
mod palette;
mod samples;

use limiar_plots::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

fn any_number() -> impl Strategy<Value = f64> {
    let awkward = vec![f64::NAN, f64::INFINITY, f64::MIN, f64::MAX, 1e300, 1e-300, 5e-324, 0.0, 1.0, 1.0 + 1e-15];
    prop_oneof![prop::sample::select(awkward), prop::num::f64::ANY, -10.0..10.0]
}

fn any_scale() -> impl Strategy<Value = Scale> {
    (any_number(), any_number(), any::<bool>()).prop_map(|(low, high, log)| Scale::new(low, high, log))
}

const PROBE: Color = Color::hex(0xff00ff);

/// Draws one mark on untitled axes.
fn plot_of(x: Scale, y: Scale, mark: impl Mark) -> Plot {
    Chart::new(Axis::new(x, ""), Axis::new(y, "")).with(mark).draw([600.0, 400.0], &Theme::default())
}

/// The paths and polygons of the probe's colour, in data coordinates.
fn probed(plot: &Plot) -> Vec<Vec<Point>> {
    let outlines = plot.picture.shapes.iter().filter_map(|shape| match shape {
        Shape::Path { points, stroke: Stroke { color: PROBE, .. } } | Shape::Polygon { points, fill: PROBE } => {
            Some(points.iter().map(|&pixel| plot.frames[0].to_data(pixel)).collect())
        }
        _ => None,
    });
    outlines.collect()
}

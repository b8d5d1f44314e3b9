//! Other runs behind the present one.

use limiar_core::{Model, Options};
use limiar_plots::{Theme, to_svg};
use limiar_views::{AxisMemory, Ghost, TimeSeries, panels};

#[test]
fn a_figures_other_form_stretches_the_axis_unless_it_explodes() {
    let model = Model::parse("param k = 0\nstate x = 1\nx' = k").unwrap();
    let run = |k: f64| model.with(&[("k", k)]).unwrap().simulate(&Options::until(1.0)).unwrap();
    let present = run(0.0);
    let panels = panels(&present, &model.series(), false);
    let labels = |ghosts: Vec<Ghost>| {
        let plot = TimeSeries { ghosts, ..TimeSeries::new(&present, &panels, 1.0) };
        let svg = to_svg(&plot.draw([400.0, 300.0], &Theme::default(), &mut AxisMemory::default()).picture);
        svg.split("<text").skip(1).map(|label| label.split("</text>").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_ne!(labels(vec![Ghost::other_form(&run(1.0))]), labels(Vec::new()));
    assert_eq!(labels(vec![Ghost::other_form(&run(1e6))]), labels(Vec::new()));
}

//! Marks are where the data say.

use super::*;

fn unit() -> Scale {
    Scale::linear(0.0, 1.0)
}

fn is_near(a: Point, b: Point) -> bool {
    (a[0] - b[0]).hypot(a[1] - b[1]) < 2e-3
}

#[test]
fn a_line_that_leaves_the_frame_is_cut_where_it_crosses() {
    let pieces = probed(&plot_of(unit(), unit(), Line::new(&[0.0, 0.5, 1.0], &[0.0, 5.0, 0.0], Pen::new(PROBE))));
    let expected = [[0.0, 0.0], [0.1, 1.0], [0.9, 1.0], [1.0, 0.0]];
    assert_eq!(pieces.iter().map(Vec::len).collect::<Vec<_>>(), [2, 2]);
    assert!(pieces.concat().into_iter().zip(expected).all(|(a, b)| is_near(a, b)), "{pieces:?}");
}

#[test]
fn a_line_breaks_at_nan_and_at_what_a_log_axis_cannot_show() {
    let (x, y) = (unit().nodes(8).collect::<Vec<_>>(), [1.0, 2.0, f64::NAN, 1.0, 2.0, 0.0, 1.0, 2.0]);
    let pieces = |scale| probed(&plot_of(unit(), scale, Line::new(&x, &y, Pen::new(PROBE)))).len();
    assert_eq!([pieces(Scale::linear(0.0, 3.0)), pieces(Scale::log(0.1, 3.0))], [2, 3]);
}

#[test]
fn a_hundred_thousand_points_are_thinned_without_losing_a_spike() {
    let x: Vec<_> = unit().nodes(100_000).collect();
    let mut y: Vec<_> = x.iter().map(|x| 0.5 + 0.1 * (9000.0 * x).sin()).collect();
    (y[31_337], y[70_001]) = (0.97, 0.02);
    let drawn = probed(&plot_of(unit(), unit(), Line::new(&x, &y, Pen::new(PROBE)))).concat();
    assert!(drawn.len() <= 4 * 600);
    assert!([31_337, 70_001].iter().all(|&k| drawn.iter().any(|&point| is_near(point, [x[k], y[k]]))));
}

#[test]
fn thinning_moves_a_smooth_curve_by_less_than_half_a_pixel() {
    let wave = |x: f64| 0.5 + 0.4 * (12.0 * x).sin();
    let (x, y): (Vec<_>, Vec<_>) = unit().nodes(5000).map(|x| (x, wave(x))).unzip();
    let plot = plot_of(unit(), unit(), Line::new(x, y, Pen::new(PROBE)));
    let drawn = probed(&plot).concat();
    assert!(drawn.len() < 150, "{}", drawn.len());
    for pair in drawn.windows(2) {
        let [x, y] = [0, 1].map(|k| pair[0][k].midpoint(pair[1][k]));
        assert!((y - wave(x)).abs() * plot.frames[0].rect.height() < 0.5);
    }
}

#[test]
fn the_contour_of_a_bowl_is_one_closed_circle() {
    let side = Scale::linear(-2.0, 2.0);
    let [bowl] = Grid::sample(side, side, [50, 40], |x, y| [x * x + y * y]);
    let [circle] = &bowl.contours(1.0)[..] else { panic!("not one curve") };
    assert_eq!(circle.first(), circle.last());
    assert!(circle.len() > 50 && circle.iter().all(|[x, y]| (x.hypot(*y) - 1.0).abs() < 2e-3));
}

#[test]
fn a_nullcline_along_an_axis_is_found_on_both_sides_of_the_threshold() {
    let [rate] = Grid::sample(unit(), unit(), [40, 40], |s, i| [i * (s - 0.5)]);
    let points = rate.contours(0.0).concat();
    assert!(unit().nodes(40).all(|s| points.iter().any(|&point| is_near(point, [s, 0.0]))));
    assert_eq!(points.iter().filter(|[s, i]| *i > 1e-12 && (s - 0.5).abs() < 1e-9).count(), 39);
}

#[test]
fn field_arrows_are_tangent_to_the_flow_on_log_axes_too() {
    // Under x′ = x and y′ = −2y, x²y is constant.
    let (x, y) = (Scale::log(1.0, 100.0), Scale::log(0.1, 10.0));
    let [dx, dy] = Grid::sample(x, y, [60, 60], |x, y| [x, -2.0 * y]);
    let plot = plot_of(x, y, VectorField::new(&dx, &dy));
    let mut arrows = 0;
    for shape in &plot.picture.shapes {
        if let Shape::Path { points, .. } = shape
            && points.len() == 5
        {
            let [[x0, y0], [x1, y1]] = [points[0], points[1]].map(|pixel| plot.frames[0].to_data(pixel));
            assert!(x1 > x0 && (x1 * x1 * y1 / (x0 * x0 * y0) - 1.0).abs() < 1e-3);
            arrows += 1;
        }
    }
    assert!(arrows > 100);
}

#[test]
fn arrows_on_a_phase_line_point_to_the_stable_equilibrium() {
    let (x, rate): (Vec<_>, Vec<_>) = unit().nodes(100).map(|x| (x, 0.4 - x)).unzip();
    let heads = probed(&plot_of(unit(), Scale::linear(-1.0, 1.0), FlowArrows { x: &x, rate: &rate, color: PROBE }));
    assert!(heads.len() > 4 && heads.iter().all(|head| (head[0][0] > head[1][0]) == (head[0][0] < 0.4)));
}

#[test]
fn a_heat_map_has_high_y_at_the_top_and_leaves_nan_clear() {
    let grid = Grid::new(unit(), unit(), 2, vec![0.0, f64::NAN, 1.0, 7.0]);
    let colors = ColorScale { axis: Axis::new(unit(), ""), ramp: Ramp::Sequential };
    let plot = plot_of(unit(), unit(), HeatMap { grid: &grid, colors: &colors });
    let Some(Shape::Raster(raster)) = plot.picture.shapes.last() else { panic!("no raster") };
    // The published ends of viridis.
    assert_eq!(raster.rgba[..12], [0xfd, 0xe7, 0x25, 255, 0xfd, 0xe7, 0x25, 255, 0x44, 0x01, 0x54, 255]);
    assert_eq!(raster.rgba[15], 0);
}

#[test]
fn a_surface_is_painted_from_far_to_near_however_it_is_turned() {
    let [flat] = Grid::sample(unit(), unit(), [6, 6], |_, _| [0.5]);
    let axis = || Axis::new(unit(), "");
    let colors = ColorScale { axis: axis(), ramp: Ramp::Sequential };
    for yaw in [0.7, 2.2, 3.9, 5.5] {
        let scene = Scene::new(axis(), axis(), axis()).surface(&flat, &colors);
        let picture = scene.draw(View { yaw, pitch: 0.5 }, [600.0, 400.0], &Theme::default()).picture;
        let height = |shape: &Shape| if let Shape::Polygon { points, .. } = shape { Some(points[0][1]) } else { None };
        let heights: Vec<_> = picture.shapes.iter().filter_map(height).collect();
        assert_eq!(heights.len(), 25);
        assert!(heights.chunks(5).all(|row| row.is_sorted()) && heights.iter().step_by(5).is_sorted());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_clipped_line_is_as_long_as_its_part_inside_the_frame(
        heights in prop::collection::vec(prop_oneof![9 => -1.0..2.0, 1 => Just(f64::NAN)], 2..12),
    ) {
        let x: Vec<f64> = Scale::linear(-0.3, 1.3).nodes(heights.len()).collect();
        let length = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
        let pieces = probed(&plot_of(unit(), unit(), Line::new(&x, &heights, Pen::new(PROBE))));
        let drawn: f64 = pieces.iter().flat_map(|piece| piece.windows(2)).map(|pair| length(pair[0], pair[1])).sum();
        let mut inside = 0.0;
        for (x, y) in x.windows(2).zip(heights.windows(2)) {
            let is_inside = |share: &f64| [x, y].iter().all(|on| (0.0..=1.0).contains(&(on[0] + share * (on[1] - on[0]))));
            let share = unit().nodes(2000).filter(is_inside).count() as f64 / 2000.0;
            inside += if share > 0.0 { share * length([x[0], y[0]], [x[1], y[1]]) } else { 0.0 };
        }
        prop_assert!((drawn - inside).abs() < 0.03, "{drawn} drawn of {inside}");
    }

    #[test]
    fn no_data_or_size_puts_a_nan_in_a_picture(
        [x, y] in [any_scale(), any_scale()],
        [a, b] in [prop::collection::vec(any_number(), 0..14), prop::collection::vec(any_number(), 0..14)],
        size in prop_oneof![[any_number(), any_number()], [0.0..900.0, 0.0..900.0]],
        at in [any_number(), any_number()],
        columns in 0..5_usize,
    ) {
        let (theme, pen, color, grid) = (Theme::default(), Pen::new(PROBE), PROBE, Grid::new(y, x, columns, a.clone()));
        let (x, y) = (Axis::new(x, "x"), Axis::new(y, "y"));
        let colors = ColorScale { axis: y.clone(), ramp: Ramp::Diverging { centre: at[0] } };
        let charts = [Chart::phase_line([x.clone(), y.clone()], &a, &b, pen, &theme)
            .with(Line::new(&a, &b, pen).arrows().label("line"))
            .with(Region::between_x(at[0], at[1], color).label("region"))
            .with(Rule::vertical(at[0], pen).label("rule"))
            .with(Marker::new(at, Glyph::Half, color).label("marker"))
            .with(Contour::new(&grid, at[1], pen))
            .with(VectorField::new(&grid, &grid))
            .with(Characteristics(pen))];
        let map = Chart::new(x.clone(), y.clone()).with(HeatMap { grid: &grid, colors: &colors });
        let scene = Scene::new(y.clone(), x.clone(), y).surface(&grid, &colors).line([&a, &b, &a], pen);
        let bars: Vec<_> = a.iter().map(|&value| ("name".into(), value)).collect();
        for plot in [
            with_color_bar(&colors, size, &theme, &|size| stack(&charts, size, &theme)),
            small_multiples(&charts, size, &theme),
            map.thumbnail([40.0, 30.0], &theme),
            scene.draw(View { yaw: at[0], pitch: at[1] }, size, &theme),
            bar_chart(&bars, &x, size, &theme),
        ] {
            let svg = to_svg(&plot.picture);
            prop_assert_eq!(svg.lines().find(|line| line.contains("NaN") || line.contains("inf")), None);
        }
    }
}

//! One of every kind of plot, made from closed forms.

use limiar_core::symbol::Symbol;
use limiar_plots::*;

pub fn all(size: Size, theme: &Theme) -> Vec<Picture> {
    let samples =
        [series, panels, zoomed, portrait, phase_line, spectrum, map, ages, family, multiples, surface, spiral, bars];
    samples.iter().map(|sample| sample(size, theme)).collect()
}

fn named(words: &str, name: &str) -> RichText {
    RichText::from(words).symbol(&Symbol::from_name(name))
}

fn time() -> Axis {
    Axis::new(Scale::linear(0.0, 200.0), "time (days)")
}

fn curve(scale: Scale, pen: Pen, function: impl Fn(f64) -> f64) -> Line<'static> {
    Line::new(scale.nodes(500).collect::<Vec<_>>(), scale.nodes(500).map(function).collect::<Vec<_>>(), pen)
}

fn logistic(rate: f64, t: f64) -> f64 {
    1.0 / (1.0 + 99.0 * (-rate * t).exp())
}

fn series(size: Size, theme: &Theme) -> Picture {
    use Role::*;
    let roles = [Susceptible, Latent, Infected, Infected, Infected, Recovered, Parasite, Total];
    let pens = theme.pens(&std::array::from_fn::<_, 8, _>(|k| (Some(roles[k]), k == 4 || k == 6)));
    let mut chart = Chart::new(time(), Axis::new(Scale::linear(0.0, 1000.0), "people"));
    for (k, pen) in pens.iter().enumerate() {
        chart.add(curve(time().scale, *pen, |t| (1100.0 - 130.0 * k as f64) * logistic(0.12 - 0.01 * k as f64, t)));
    }
    chart.add(Rule::horizontal(840.0, theme.guide_pen()).label(named("", "I").words("* = 840")));
    chart.add(Rule::vertical(30.0, theme.guide_pen()).label("treatment"));
    let legend: Vec<_> = (0..8).map(|k| (Swatch::Line(pens[k]), format!("{:?}", roles[k]).into())).collect();
    captioned(chart.draw([size[0], size[1] - 60.0], theme).picture, &"An epidemic".into(), &legend, theme)
}

fn panels(size: Size, theme: &Theme) -> Picture {
    let pen = theme.role_pen(Role::Infected);
    let scales = [Scale::linear(0.0, 250_000.0), Scale::linear(0.0, 4e-5), Scale::log(1e-9, 10.0)];
    let titles = ["snails", "share of flies", "worms per person"];
    let panel = |k: usize| {
        let wave = |t: f64| scales[k].value(0.5 + 0.45 * (t / 9.0).cos() * (-t / 90.0).exp());
        Chart::new(time(), Axis::new(scales[k], titles[k])).with(curve(time().scale, pen, wave))
    };
    stack(&[0, 1, 2].map(panel), size, theme).picture
}

fn zoomed(size: Size, theme: &Theme) -> Picture {
    let (x, y) = (Scale::linear(1000.0001, 1000.0006), Scale::linear(0.699_999_1, 0.700_001));
    let title = named("mean number of worms in each person of the village ", "M_h").unit("worms");
    let line = curve(x, theme.cycle_pen(0), |t| 0.7 + 2e-6 * (4e4 * t).sin());
    Chart::new(Axis::new(x, "time (days)"), Axis::new(y, title)).with(line).draw(size, theme).picture
}

fn portrait(size: Size, theme: &Theme) -> Picture {
    let (x, y) = (Scale::linear(0.0, 1.0), Scale::linear(0.0, 0.4));
    let rates = |s: f64, i: f64| [0.1 * (1.0 - s) - 2.0 * s * i, i * (2.0 * s - 0.6)];
    let [ds, di] = Grid::sample(x, y, [48, 48], rates);
    let step = |&[s, i]: &Point| Some([s + 0.01 * rates(s, i)[0], i + 0.01 * rates(s, i)[1]]);
    let (s, i): (Vec<_>, Vec<_>) =
        std::iter::successors(Some([0.9, 0.04]), step).take(9000).map(<(_, _)>::from).unzip();
    let pen = |role| theme.role_pen(role).width(1.5);
    let chart = Chart::new(Axis::new(x, named("susceptible ", "S")), Axis::new(y, named("infected ", "I")))
        .with(VectorField::new(&ds, &di))
        .with(Contour::new(&ds, 0.0, pen(Role::Susceptible)).label(named("", "S").words("′ = 0")))
        .with(Contour::new(&di, 0.0, pen(Role::Infected)))
        .with(Line::new(s, i, Pen::new(theme.ink())).arrows())
        .with(Marker::new([0.9, 0.04], Glyph::Target, theme.ink()))
        .with(Marker::new([0.3, 0.07 / 0.6], Glyph::Filled, theme.ink()).label("endemic"))
        .with(Marker::new([1.0, 0.0], Glyph::Half, theme.ink()).label("disease-free"));
    chart.draw(size, theme).picture
}

fn phase_line(size: Size, theme: &Theme) -> Picture {
    let x: Vec<_> = Scale::linear(0.0, 12.0).nodes(200).collect();
    let rate: Vec<_> = x.iter().map(|m| 0.01 * m * (m - 3.0) * (10.0 - m)).collect();
    let y = Axis::new(Scale::covering(rate.iter().copied(), false).nice(), named("d", "M").then(&named("/d", "t")));
    let axes = [Axis::new(Scale::linear(0.0, 12.0), named("", "M")), y];
    let mut chart = Chart::phase_line(axes, &x, &rate, theme.role_pen(Role::Parasite), theme);
    for (m, glyph) in [(0.0, Glyph::Filled), (3.0, Glyph::Hollow), (10.0, Glyph::Filled)] {
        chart.add(Marker::new([m, 0.0], glyph, theme.ink()));
    }
    chart.draw(size, theme).picture
}

fn spectrum(size: Size, theme: &Theme) -> Picture {
    let (red, blue) = (theme.role_pen(Role::Infected).color, theme.cycle_pen(0).color);
    let x = [-3.0, -2.5, -2.0, -1.5];
    let chart =
        Chart::new(Axis::new(Scale::linear(-3.2, 1.5), "real part"), Axis::new(Scale::log(0.2, 30.0), "period"))
            .with(Region::between_x(0.0, f64::INFINITY, red.with_alpha(0.1)).label("unstable"))
            .with(Points { x: &x, y: &[1.5, 2.0, 3.0, 2.5], glyph: Glyph::Dot, color: blue })
            .with(Marker::new([-0.5, 2.0], Glyph::Cross, red).label("first"))
            .with(Marker::new([-0.45, 2.2], Glyph::Diamond, theme.ink()).label("Hopf"));
    chart.draw(size, theme).picture
}

fn map(size: Size, theme: &Theme) -> Picture {
    let (x, y) = (Scale::log(0.01, 10.0), Scale::linear(0.05, 1.0));
    let [grid] = Grid::sample(x, y, [60, 60], |b, g| [if b < 0.03 && g > 0.7 { f64::NAN } else { b / g }]);
    let colors = ColorScale {
        axis: Axis::new(Scale::log(0.01, 200.0), named("", "R_0")),
        ramp: Ramp::Diverging { centre: 1.0 },
    };
    let chart =
        Chart::new(Axis::new(x, named("transmission ", "beta_B").unit("per day")), Axis::new(y, named("", "gamma")))
            .with(HeatMap { grid: &grid, colors: &colors })
            .with(Contour::new(&grid, 1.0, Pen::new(theme.ink())).halo().label(named("", "R_0").words(" = 1")))
            .with(Marker::new([2.0, 0.3], Glyph::Target, theme.ink()));
    with_color_bar(&colors, size, theme, &|size| chart.draw(size, theme)).picture
}

fn ages(size: Size, theme: &Theme) -> Picture {
    let age = Axis::new(Scale::linear(0.0, 80.0), "age of infection (days)");
    let density = |t: f64, a: f64| [if t < a { 0.0 } else { 3e-5 * logistic(0.1, t - a) * (-a / 50.0).exp() }];
    let [grid] = Grid::sample(time().scale, age.scale, [100, 50], density);
    let colors = ColorScale { axis: Axis::new(Scale::linear(0.0, 3e-5), "snails"), ramp: Ramp::Sequential };
    let pen = Pen::new(Color::hex(0xffffff)).width(1.0).opacity(0.5);
    let chart = Chart::new(time(), age).with(HeatMap { grid: &grid, colors: &colors }).with(Characteristics(pen));
    with_color_bar(&colors, size, theme, &|size| chart.draw(size, theme)).picture
}

fn growth(rate: f64, pen: Pen) -> Chart<'static> {
    Chart::new(time(), Axis::new(Scale::linear(0.0, 1.0), "infected"))
        .with(curve(time().scale, pen, |t| logistic(rate, t)))
}

fn family(size: Size, theme: &Theme) -> Picture {
    let colors = ColorScale { axis: Axis::new(Scale::log(0.01, 0.3), named("", "beta")), ramp: Ramp::Curves };
    let pen = |rate| Pen::new(colors.color(rate, theme)).width(1.5);
    let mut chart = growth(0.01, pen(0.01));
    colors.axis.scale.nodes(20).for_each(|rate| chart.add(curve(time().scale, pen(rate), |t| logistic(rate, t))));
    with_color_bar(&colors, size, theme, &|size| chart.draw(size, theme)).picture
}

fn multiples(size: Size, theme: &Theme) -> Picture {
    let tile = |k: u8| {
        growth(0.02 * f64::from(k), theme.role_pen(Role::Infected))
            .heading(named("", "N_f").words(&format!(" = {k}00")))
    };
    small_multiples(&(1..=7).map(tile).collect::<Vec<_>>(), size, theme).picture
}

fn surface(size: Size, theme: &Theme) -> Picture {
    let (x, y, z) = (Scale::linear(0.0, 1.0), Scale::linear(0.0, 0.05), Scale::linear(0.0, 60.0));
    let burden = |x: f64, y: f64| (60.0 * x.sqrt() * (-30.0 * y).exp() - 8.0).max(0.0);
    let [grid] = Grid::sample(x, y, [41, 41], |x, y| [burden(x, y)]);
    let colors = ColorScale { axis: Axis::new(z, named("", "M")), ramp: Ramp::Sequential };
    let scene = Scene::new(
        Axis::new(x, named("contact ", "beta")),
        Axis::new(y, named("treatment ", "sigma")),
        Axis::new(z, "mean burden"),
    );
    let scene =
        scene.surface(&grid, &colors).marker([0.6, 0.01, burden(0.6, 0.01)], Glyph::Target, Pen::new(theme.ink()));
    scene.draw(View::default(), size, theme).picture
}

fn spiral(size: Size, theme: &Theme) -> Picture {
    let z: Vec<_> = Scale::linear(0.0, 30.0).nodes(600).collect();
    let [x, y] = [f64::cos, f64::sin].map(|wave| z.iter().map(|&t| wave(t) * (-t / 15.0).exp()).collect::<Vec<_>>());
    let axis = |name| Axis::new(Scale::linear(-1.0, 1.0), named("", name));
    let scene = Scene::new(axis("S"), axis("I"), Axis::new(Scale::linear(0.0, 25.0), named("", "R")));
    scene.line([&x, &y, &z], theme.cycle_pen(0)).draw(View { yaw: 2.0, pitch: 0.6 }, size, theme).picture
}

fn bars(size: Size, theme: &Theme) -> Picture {
    let bars = [("a", 2.0), ("beta_B", 1.0), ("N_f", 0.5), ("delta", 0.0), ("gamma", -0.913), ("mu_f", -1.42)];
    let axis = Axis::new(Scale::linear(-2.0, 2.0), named("elasticity of ", "R_0"));
    bar_chart(&bars.map(|(name, value)| (named("", name), value)), &axis, size, theme).picture
}

//! Whatever numbers a text or an address holds, every run is made and every picture drawn, with no panic.
//!
//! For a longer run: `PROPTEST_CASES=5000 cargo test -p limiar-views --test extremes`.

use limiar_core::locale::Language::English;
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Method, Model, Options, Quantity, Solution};
use limiar_jobs::sensitivity::Sensitivity;
use limiar_jobs::{Answer, Desk, Job, Order, Request, Sweep, branches, map};
use limiar_plots::{Plot, Size, Theme, to_svg};
use limiar_scenario::{Address, MeasureKind, Origin, Own, Scenario};
use limiar_views::analysis::{self, spectrum, threshold};
use limiar_views::portrait::{Portrait, Shape, default_axes};
use limiar_views::sweep::{Family, Member, crossings};
use limiar_views::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Each `?` takes a number.
const TEXTS: &[&str] = &[
    "param b = ?\nparam g = ?\nstate S = ?\nstate I = ?\nS -> I : b*S*I\nI -> : g*I\ninfected I\ntime until ?",
    "param b = ? log\nparam m = ?\nstate I = ? in ? .. ?\nI' = b*I*(1 - I) - m*I\ninfected I\nr0 = b/m\ntime until ?",
    "param r = ?\nparam lag = ?\nstate x = ?\nx' = r*x*(1 - delay(x, lag))\ntime until ?",
    "param k = ?\nparam T = ?\nstate x = ?\nstate y = ?\nx' = k/y\ny' = if(t > ?, -x, sqrt(x))\nevery ?: x = 2*x\ntime until T*T",
    "param k = ?\nparam c = ?\nstate M = ?\nM' = c*M*mating(M, k) - M^?\ntime until ?",
    "param b = ?\nparam T = ?\nstate S = ?\nstate I = 1\nS' = ? - S - b*(1 + sin(t/T))*S*I\nI' = b*(1 + sin(t/T))*S*I - ?*I\nevery ?: I = I/2",
];
const NUMBERS: &[&str] =
    &["0", "-1", "1e-320", "1e-299", "1e-150", "1e-20", "1e20", "1e150", "1e300", "-1e300", "1e301", "1.7e308"];
const SETTINGS: &[&str] = &[
    "",
    ".method=euler",
    ".method=rk4&.step=?",
    ".method=rosenbrock",
    ".until=?",
    ".until=?&.method=heun",
    "x=?&I=?&b=?&k=?",
];
const SIZE: Size = [400.0, 300.0];

fn filled(pattern: &str, numbers: &mut dyn Iterator<Item = &'static str>) -> String {
    pattern
        .chars()
        .map(|letter| if letter == '?' { numbers.next().unwrap().to_owned() } else { letter.into() })
        .collect()
}

fn scenario() -> impl Strategy<Value = (String, Scenario)> {
    let number = prop_oneof![3 => select(&["0.1", "1", "2", "50"][..]), 2 => select(NUMBERS)];
    (select(TEXTS), select(SETTINGS), prop::collection::vec(number, 12)).prop_filter_map(
        "refused",
        |(text, settings, numbers)| {
            let mut numbers = numbers.into_iter();
            let (text, settings) = (filled(text, &mut numbers), filled(settings, &mut numbers));
            let fragment = format!("{}?{settings}", Origin::Own(Own::new(Model::parse(&text).ok()?)).fragment());
            let Address::Bench(scenario) = Address::read(&fragment).address else { panic!("{text}") };
            Some((format!("{text}\n{settings}"), *scenario))
        },
    )
}

/// On the screen and as a file, with its summary and its table.
fn show(draw: &dyn Fn(&Theme, &mut AxisMemory) -> Plot) {
    for theme in [Theme::default(), export::paper_theme(English)] {
        let picture = draw(&theme, &mut AxisMemory::default()).picture;
        assert!(!to_svg(&picture).contains("NaN"));
        export::summary(&picture.contents, English);
        export::table(&picture.contents, English);
    }
}

/// The worker's first answer, if it has one soon.
fn answer(instance: &Instance, job: Job) -> Option<Answer> {
    let mut desk = Desk::default();
    desk.receive(&Order { client: 0, serial: 0, request: Some(Request::new(instance, &[], job)) }.to_bytes());
    std::iter::from_fn(|| desk.work(&mut || false)).take(200).find_map(|report| report.answer)
}

fn show_the_run(run: &Solution, accurate: &Solution, until: f64, log: bool) {
    let (instance, model) = (run.instance(), run.instance().model());
    let (equilibria, destination) = (instance.equilibria(), accurate.destination());
    let (r0, destination) = (instance.r0().ok(), destination.as_ref());
    assert!(!Verdict { solution: accurate, r0, equilibria: &equilibria, destination }.sentence(English).is_empty());
    largest_deviation(run, accurate);
    instance.derive(&|| false);
    let panels = panels(accurate, &model.series(), log);
    let series = TimeSeries {
        log,
        reference: Some(accurate),
        equilibria: levels::levels(&equilibria),
        ..TimeSeries::new(run, &panels, until)
    };
    show(&|theme, memory| series.draw(SIZE, theme, memory));
    let shape = Shape::of(instance, default_axes(model));
    let portrait = Portrait {
        shape,
        solution: run,
        typical: accurate,
        kept: vec![],
        ghosts: vec![],
        equilibria: &equilibria,
        line_end: None,
    };
    show(&|theme, memory| portrait.draw(SIZE, theme, memory));
    moment::place(run, shape, 0.5 * until);
    moment::levels(run, &moment::capacities(run), 0.5 * until);
    for point in &equilibria.points {
        show(&|theme, memory| spectrum::draw(&point.eigenvalues, log, SIZE, theme, memory));
    }
    let quantity = Quantity::State(0);
    let comparison = compare::Comparison { present: run, pins: vec![(accurate, String::new())], quantity, until, log };
    show(&|theme, memory| comparison.draw(SIZE, theme, memory));
    compare::outcomes(run, quantity, English);
}

fn show_the_sweeps(run: &Solution, until: f64, log: bool, measure: MeasureKind) {
    let (instance, model, quantity) = (run.instance(), run.instance().model(), Quantity::State(0));
    let rows: Vec<_> = model.inputs().map(|input| Sensitivity::of(instance, input)).collect();
    show(&|theme, memory| threshold::draw_elasticities(model, &rows, SIZE, theme, memory));
    let axes = [0, 1].map(|index| analysis::defaults::sweep(instance, Quantity::Param(index)));
    let Sweep { input, range } = axes[0];
    let (series, value) = (model.series(), instance.value(input));
    let member = Member::of(value, run, &series);
    let family = Family {
        model,
        series: &series,
        members: vec![&member],
        thresholds: vec![],
        present: Some(&member),
        symbol: &model.variable(input).symbol,
        title: "".into(),
        range,
        until,
        log,
    };
    if SliderRange::is_sound(range) {
        crossings(instance, input, range);
        show(&|theme, memory| family.curves(SIZE, theme, memory));
        show(&|theme, memory| family.tiles(SIZE, theme, memory));
    }
    if let Some(Answer::Branches(diagram)) =
        answer(instance, Job::Branches(branches::Question { sweep: axes[0], quantity }))
    {
        let branches =
            analysis::branches::Branches { model, diagram: &diagram, value, shows_infeasible: true, is_log: log };
        show(&|theme, memory| branches.draw(SIZE, theme, memory));
    }
    let question = map::Question { axes, measure: measure.of(quantity), until: Some(until) };
    if let Some(Answer::Map(values)) = answer(instance, Job::Map(question)) {
        let map = analysis::measured_map(model, &values, English);
        show(&|theme, _| map.draw(log.then(Default::default), None, SIZE, theme));
    }
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn every_view_takes_every_number((_text, scenario) in scenario(), log: bool, measure in select(&MeasureKind::ALL[..])) {
        let options = Options { effort: 1e5, ..scenario.options() };
        let [run, accurate] = [options, options.adaptive()].map(|options| scenario.instance().simulate(&options).unwrap());
        let until = options.until.unwrap();
        show_the_run(&run, &accurate, until, log);
        show_the_sweeps(&run, until, log, measure);
    }
}

#[test]
fn a_span_or_a_step_past_the_limits_is_brought_within_them() {
    let open = |text: &str| Scenario::new(Origin::Own(Own::new(Model::parse(text).unwrap())));
    let long = open("state x = 1\ntime until 1e301");
    assert_eq!((long.options().until, long.is_span_cut()), (Some(1e300), true));
    let mut short = open("state x = 1\ntime until 1e-299");
    short.set(limiar_scenario::keys::METHOD, Some(Method::Euler));
    assert_eq!((short.options().step, short.is_span_cut()), (Some(1e-300), false));
}

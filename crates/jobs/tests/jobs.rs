//! The desk is driven as the worker drives it: by bytes in and bytes out.

use limiar_core::analysis::{BifurcationKind, Measure};
use limiar_core::locale::Language;
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Model, Quantity};
use limiar_jobs::batch::{Batch, Gathered};
use limiar_jobs::branches::Standing;
use limiar_jobs::{Answer, Desk, Job, Order, Report, Request, Sweep, branches, map};
use limiar_uncertainty::{Law, Plan};

fn sis() -> Instance {
    let text =
        "param beta = 2\nparam gamma = 1\nstate I = 0.1\n-> I : beta * I * (1 - I)\nI -> : gamma * I\ninfected I";
    Model::parse(text).unwrap().defaults()
}

fn sweep(param: usize, low: f64, high: f64) -> Sweep {
    Sweep { input: Quantity::Param(param), range: SliderRange { low, high, log: false } }
}

fn map_job() -> Job {
    let axes = [sweep(0, 1.0, 4.0), sweep(1, 0.5, 2.0)];
    Job::Map(map::Question { axes, measure: Measure::Equilibrium(Quantity::State(0)), until: None })
}

fn order(desk: &mut Desk, client: u32, serial: u32, request: Option<Request>) {
    assert!(desk.receive(&Order { client, serial, request }.to_bytes()));
}

fn reports(desk: &mut Desk) -> Vec<Report> {
    std::iter::from_fn(|| Report::from_bytes(&desk.work(&mut || false)?.to_bytes())).collect()
}

fn answers(instance: &Instance, job: Job) -> Vec<Answer> {
    let mut desk = Desk::default();
    order(&mut desk, 0, 0, Some(Request::new(instance, &[], job)));
    reports(&mut desk).into_iter().filter_map(|report| report.answer).collect()
}

#[test]
fn a_map_comes_coarse_first_and_ends_at_the_closed_form() {
    let answers = answers(&sis(), map_job());
    let grids: Vec<_> =
        answers.iter().filter_map(|it| if let Answer::Map(grid) = it { Some(grid) } else { None }).collect();
    assert_eq!(grids.iter().map(|grid| grid.side).collect::<Vec<_>>(), [2, 5, 16, 40, 100]);
    for (cell, (infected, r0)) in grids[4].measure.iter().zip(&grids[4].r0).enumerate() {
        let expected = (1.0 + 3.0 * (cell % 100) as f64 / 99.0) / (0.5 + 1.5 * (cell / 100) as f64 / 99.0);
        assert!((r0 - expected).abs() < 1e-9);
        assert!((infected - (1.0 - 1.0 / expected).max(0.0)).abs() < 1e-6 || (expected - 1.0).abs() < 1e-9, "{cell}");
    }
}

#[test]
fn a_newer_order_replaces_only_its_own_clients_task() {
    let (mut desk, request) = (Desk::default(), |job| Some(Request::new(&sis(), &[], job)));
    (0..3).for_each(|client| order(&mut desk, client, 0, request(map_job())));
    desk.work(&mut || false);
    order(&mut desk, 0, 1, request(Job::Sensitivity(vec!["beta".to_owned()])));
    order(&mut desk, 1, 1, None);
    let reports = reports(&mut desk);
    let finished = reports.iter().filter(|report| report.progress == 1.0).map(|report| (report.client, report.serial));
    assert_eq!(finished.collect::<Vec<_>>(), [(0, 1), (2, 0)]);
    assert_eq!(reports.iter().filter(|report| report.client != 2).count(), 1);
}

#[test]
fn moving_the_swept_value_makes_an_equal_request() {
    let request = |name, value| Request::new(&sis().with(&[(name, value)]).unwrap(), &[Quantity::Param(0)], map_job());
    assert!(request("beta", 3.0) == request("beta", 0.5));
    assert!(request("gamma", 3.0) != request("gamma", 0.5));
}

#[test]
fn past_a_hopf_point_the_swings_are_those_of_the_normal_form() {
    // A circle of radius √a round (2, 2).
    let text = "param a = 0\nstate x = 2.1\nstate y = 2\nlet u = x - 2\nlet v = y - 2\nlet g = a - u^2 - v^2\nx' = g * u - v\ny' = g * v + u";
    let question = branches::Question { sweep: sweep(0, -1.0, 1.0), quantity: Quantity::Let(0) };
    let last = answers(&Model::parse(text).unwrap().defaults(), Job::Branches(question)).pop();
    let Some(Answer::Branches(diagram)) = last else { panic!("no diagram") };
    assert!(matches!(diagram.points[..], [hopf] if hopf.kind == BifurcationKind::Hopf && hopf.value.abs() < 1e-6));
    for stretch in &diagram.stretches {
        assert_eq!(stretch.standing == Standing::Stable, stretch.values.iter().sum::<f64>() < 0.0);
    }
    assert_eq!(diagram.swings.len(), 16);
    for swing in diagram.swings {
        assert!((swing.high - swing.value.sqrt()).abs() < 2e-3 && (swing.low + swing.value.sqrt()).abs() < 2e-3);
    }
}

#[test]
fn the_input_with_a_bifurcation_in_its_range_is_chosen() {
    let candidates = vec![sweep(0, 1.5, 3.0), sweep(1, 1.0, 3.0), sweep(0, 0.5, 3.0)];
    assert!(answers(&sis(), Job::Choose(candidates.clone())) == [Answer::Chosen(candidates[1])]);
}

#[test]
fn what_cannot_be_done_is_refused_in_each_language() {
    let question = branches::Question { sweep: sweep(0, 1.0, 1.0), quantity: Quantity::State(0) };
    let [Answer::Refused(why)] = &answers(&sis(), Job::Branches(question))[..] else { panic!("not refused") };
    assert!(why.get(Language::English).contains("sweep") && why.get(Language::Portuguese).contains("varredura"));
    let mut other_release = Order { client: 0, serial: 0, request: None }.to_bytes();
    other_release[0] += 1;
    assert!(!Desk::default().receive(&other_release) && !Desk::default().receive(&[]));
}

#[test]
fn equilibria_arrive_whole_with_the_runs_destination() {
    let mut desk = Desk::default();
    order(&mut desk, 1, 1, Some(Request::new(&sis(), &[], Job::Equilibria)));
    let Some(Answer::Equilibria(found)) = reports(&mut desk).pop().unwrap().answer else { panic!("no equilibria") };
    assert_eq!(found.equilibria, sis().equilibria());
    assert!((found.destination.unwrap().state[0] - 0.5).abs() < 1e-12);
}

#[test]
fn a_rehearsal_ends_with_no_answer() {
    let mut desk = Desk::default();
    order(&mut desk, 1, 1, Some(Request::new(&sis(), &[], Job::Rehearse)));
    assert!(matches!(reports(&mut desk)[..], [Report { progress: 1.0, answer: None, .. }]));
}

fn gathered(batch: &Batch, workers: usize) -> Gathered {
    let mut gathered = Gathered::new(batch.clone());
    // The last worker's pieces all come first.
    for worker in (0..workers).rev() {
        let mut desk = Desk::default();
        order(&mut desk, 0, 1, Some(Request::new(&sis(), &[], Job::batch(batch, worker, workers))));
        reports(&mut desk).iter().flat_map(|report| &report.answer).for_each(|answer| gathered.take(answer));
    }
    gathered
}

#[test]
fn a_batch_is_the_same_from_any_number_of_workers() {
    let mut plan = Plan::new(vec![(Quantity::Param(0), Law::Uniform { low: 1.0, high: 3.0 })], Measure::R0);
    plan.samples = 20;
    let question = map::Question { axes: [sweep(0, 1.0, 4.0), sweep(1, 0.5, 2.0)], measure: Measure::R0, until: None };
    let runs = Batch::Runs { quantities: Vec::new(), until: 5.0, seed: 3, population: Some(100.0), count: 9 };
    for batch in [runs, Batch::Samples(plan), Batch::Rows(question)] {
        let [alone, shared] = [1, 3].map(|workers| gathered(&batch, workers));
        assert!(alone.progress() == 1.0 && alone.usable() == alone.pieces.len() && alone.pieces == shared.pieces);
    }
    let grid = gathered(&Batch::Rows(question), 2).map().unwrap();
    assert!(grid.side == 100 && (grid.measure[99] - 8.0).abs() < 1e-9 && (grid.measure[9900] - 0.5).abs() < 1e-9);
}

#[test]
fn a_frame_from_the_worker_is_the_pages_own_to_the_last_bit() {
    let text = "state S = 99\nstate I = 1\nS -> I : 0.004 * S * delay(I, 0.5)\nI -> S : 0.1 * I\nat 7: I = I / 2";
    let instance = Model::parse(text).unwrap().with(&[("I", 2.0)]).unwrap();
    let limits = limiar_jobs::frame::Limits::of(&limiar_core::Options::until(40.0)).unwrap();
    let answer = answers(&instance, Job::frame(limits, Default::default())).remove(0);
    let frame = limiar_jobs::frame::Frame::of(&answer, instance.clone()).unwrap();
    let own = instance.simulate(&limiar_core::Options::until(40.0)).unwrap();
    let series = instance.model().series();
    assert_eq!(frame.solution.trace(&series, 0.0, 40.0, 500), own.trace(&series, 0.0, 40.0, 500));
    assert_eq!(frame.solution.event_times, [7.0]);
    assert_eq!(frame.threshold, Some(instance.threshold()));
    let found = frame.found.unwrap();
    assert_eq!((found.equilibria, found.destination), (instance.equilibria(), own.destination()));

    let other = Model::parse("state x = 1\nx' = -x").unwrap().defaults();
    assert!(limiar_jobs::frame::Frame::of(&answer, other).is_none());
}

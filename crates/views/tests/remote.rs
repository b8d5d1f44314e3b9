//! What a worker draws during a drag is what the page would.

use std::sync::Arc;

use limiar_core::locale::Language;
use limiar_core::{Instance, Model, Options};
use limiar_jobs::frame::{Frame, Limits};
use limiar_jobs::{Desk, Job, Order, Request};
use limiar_plots::{Plot, Size, Theme};
use limiar_views::remote::{Commission, FixedRun, Studio, Subject, verdict};
use limiar_views::{AxisMemory, Ghost, TimeSeries, levels, panels};

const SIZE: Size = [500.0, 300.0];
const UNTIL: f64 = 60.0;

/// I rises to 1000 (1 − 0.5/b).
fn sis(b: f64) -> Instance {
    thread_local!(static MODEL: Arc<Model> = Model::parse("b = 1; I(0) = 1\nI' = b*I*(1 - I/1000) - 0.5*I").unwrap());
    MODEL.with(|model| model.with(&[("b", b)]).unwrap())
}

fn limits() -> Limits {
    Limits::of(&Options::until(UNTIL)).unwrap()
}

fn frame(b: f64) -> Frame {
    let request = Some(Request::new(&sis(b), &[], Job::frame(limits(), Default::default())));
    let mut desk = Desk::default();
    assert!(desk.receive(&Order { client: 1, serial: 1, request }.to_bytes()));
    Frame::of(&desk.work(&mut || true).unwrap().answer.unwrap(), sis(b)).unwrap()
}

/// The time series at `b`, asked for by a page that has not drawn any yet.
fn draw(studio: &mut Studio, drag: u32, b: f64, pins: &[f64]) -> Plot {
    let fixed = [1.0].iter().chain(pins).map(|&b| FixedRun::of(&sis(b), &Options::until(UNTIL)).unwrap());
    let commission = Commission::new(drag, Theme::default(), fixed.collect(), false);
    let subject = Subject::TimeSeries { panels: vec![sis(b).model().series()], window: [0.0, UNTIL], log: false };
    let mut memory = AxisMemory::default();
    memory.is_held = true;
    studio.draw(&frame(b), limits(), &commission, &mut [((subject, SIZE, 1.0), memory)]).unwrap().remove(0)
}

#[test]
fn a_time_series_is_the_pages_own_with_whatever_pins_it_has_now() {
    let run = |b| sis(b).simulate(&Options::until(UNTIL)).unwrap();
    let (present, equilibria) = (run(2.0), sis(2.0).equilibria());
    let panels = panels(&present, &present.instance().model().series(), false);
    let mut studio = Studio::default();
    for (drag, pin) in [(1, 0.7), (2, 4.0)] {
        let pinned = run(pin);
        let own = TimeSeries {
            ghosts: vec![Ghost::pin(&pinned, 0)],
            equilibria: levels::levels(&equilibria),
            ..TimeSeries::new(&present, &panels, UNTIL)
        };
        assert_eq!(draw(&mut studio, drag, 2.0, &[pin]), own.draw(SIZE, &Theme::default(), &mut AxisMemory::default()));
    }
}

#[test]
fn an_axis_that_has_grown_is_held_until_the_next_drag() {
    let mut studio = Studio::default();
    let mut top = |drag, b| draw(&mut studio, drag, b, &[]).frames[0].y.high();
    let grown = top(1, 5.0);
    assert!(grown >= 900.0);
    assert_eq!(top(1, 0.6), grown);
    assert!(top(2, 0.6) < 300.0);
}

#[test]
fn the_verdict_follows_the_threshold() {
    let sentence = |b| verdict(&frame(b), Language::English).unwrap();
    assert!(sentence(0.25).contains("dies out"), "{}", sentence(0.25));
    assert!(sentence(2.0).contains("750"), "{}", sentence(2.0));
}

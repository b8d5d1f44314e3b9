//! The figures: that all are there, under the sources' numbers, and run.

use limiar_catalog::figures::{Drawing, View, illustrations, sections};
use limiar_catalog::{Figure, SOURCES, figure, figures, find};
use limiar_core::locale::Language;
use limiar_core::{Method, Options};

use crate::support::{deviation, grid, precise, run, series};

pub fn all() -> impl Iterator<Item = &'static Figure> {
    SOURCES.iter().flat_map(|source| figures(source.id))
}

#[test]
fn there_are_151_figures_under_the_sources_numbers() {
    let numbers = |source| figures(source).iter().map(|figure| figure.number.clone());
    assert!(numbers("cattle").eq((2..=141).map(|number| number.to_string())));
    assert!(numbers("leishmaniasis").eq((1..=7).map(|number| number.to_string())));
    assert!(numbers("schistosomiasis").eq(["1.2", "2.1", "2.2", "2.3"]));
    assert_eq!(all().count(), 151);
    assert!(all().all(|each| figure(each.source.id, &each.number) == Some(each)));
    assert!(figure("cattle", "1").is_none() && figure("none", "2").is_none());
}

#[test]
fn every_figure_runs_and_has_what_it_draws() {
    for figure in all() {
        assert_eq!(find(figure.model).unwrap().source, Some(figure.source));
        let solution = run(&figure.instance(), &figure.options());
        assert_eq!(solution.end, figure.until);
        let mut names = match figure.view {
            View::TimeSeries(names) => names.to_vec(),
            View::PhaseLine { state, .. } => vec![state],
            View::Surface { value, x, y } => vec![value, x.parameter, y.parameter],
        };
        names.extend(figure.chosen.iter().flat_map(|chosen| chosen.names));
        for name in names {
            let values = series(&solution, name, &grid(&solution));
            assert!(values.iter().all(|&value| value.is_finite() && value > -1e-9), "{} {name}", figure.number);
        }
    }
}

#[test]
fn every_value_that_a_figure_sets_is_on_its_slider() {
    for figure in all() {
        let instance = figure.instance();
        for &(name, value) in &figure.set {
            let position = instance.range(instance.model().input(name).unwrap()).position_of(value);
            assert!((0.0..=1.0).contains(&position), "{} {name}", figure.number);
        }
    }
}

#[test]
fn the_cattle_figures_have_the_cases_views_and_spans_of_their_captions() {
    let captions = [
        ("9", "brucellosis", 5.8, "S_B", 3, 50.0),
        ("15", "babesiosis-exponential", 0.007, "S_B", 2, 8000.0),
        ("21", "babesiosis-exponential", 0.00108, "S_C", 3, 8000.0),
        ("24", "babesiosis-exponential", 0.000999, "S_B", 5, 1000.0),
        ("26", "babesiosis-logistic", 0.0001, "S_B", 2, 8000.0),
        ("37", "babesiosis-logistic", 0.0008, "S_B", 5, 8000.0),
        ("38", "babesiosis-exponential", 0.000159, "S_B", 2, 200.0),
        ("46", "babesiosis-exponential", 0.000999, "S_B", 2, 200000.0),
        ("69", "babesiosis-exponential", 0.00108, "S_C", 3, 200000.0),
        ("81", "babesiosis-exponential", 0.000999, "S_B", 5, 30000.0),
        ("87", "babesiosis-exponential", 0.007, "S_B", 5, 1000.0),
        ("103", "babesiosis-logistic", 0.0008, "S_B", 2, 200000.0),
        ("123", "babesiosis-logistic", 0.005, "S_C", 3, 1000.0),
        ("141", "babesiosis-logistic", 0.005, "S_B", 5, 30000.0),
    ];
    for (number, model, beta, first, count, until) in captions {
        let figure = figure("cattle", number).unwrap();
        assert_eq!((figure.model, figure.set[0], figure.until), (model, ("beta_B", beta), until), "{number}");
        assert!(matches!(figure.view, View::TimeSeries(names) if names[0] == first && names.len() == count));
    }
}

#[test]
fn the_leishmaniasis_graphs_take_daily_runge_kutta_steps_which_are_accurate() {
    for graph in figures("leishmaniasis") {
        assert_eq!(graph.options().method, Method::RungeKutta4);
        let daily = run(&graph.instance(), &graph.options());
        let adaptive = run(&graph.instance(), &Options { until: Some(graph.until), ..precise() });
        assert_eq!(daily.statistics.steps, 10_000);
        let times = grid(&daily);
        assert!(deviation(&series(&daily, "x_1", &times), &series(&adaptive, "x_1", &times)) < 1e-6);
    }
}

#[test]
fn the_grids_hold_every_figure_once() {
    for source in SOURCES {
        let mut placed = Vec::new();
        for section in sections(source.id) {
            assert!(
                section.columns.len() <= 5 && section.rows.iter().all(|row| row.cells.len() == section.columns.len())
            );
            placed.extend(section.rows.iter().flat_map(|row| row.cells.iter().flatten().copied()));
        }
        assert_eq!(placed.len(), figures(source.id).len());
        assert!(figures(source.id).iter().all(|figure| placed.contains(&figure)));
    }
    assert_eq!(sections("cattle").len(), 10);
}

#[test]
fn captions_are_written_in_the_readers_language_and_numbers() {
    assert!(all().all(|figure| figure.caption.get(Language::English) != figure.caption.get(Language::Portuguese)));
    assert_eq!(
        figure("cattle", "4").unwrap().caption.get(Language::Portuguese),
        "Brucelose em um rebanho, com taxa de transmissão 0,05. Muitos infectados no início; a infecção desaparece."
    );
    assert_eq!(figure("leishmaniasis", "5").unwrap().name.get(Language::English), "Graph 5");
}

#[test]
fn every_flow_diagram_is_of_one_of_its_sources_models() {
    let mut names = Vec::new();
    for &source in SOURCES {
        for illustration in illustrations(source.id) {
            names.push(illustration.name(Language::Portuguese));
            if let Drawing::FlowDiagram(id) = illustration.drawing {
                assert_eq!(find(id).unwrap().source, Some(source));
            }
        }
    }
    assert_eq!(
        names,
        ["Figura 1", "Figura 1.1", "Figura 1", "Figura 1", "Diagrama", "Diagrama", "Diagrama", "Diagrama"]
    );
}

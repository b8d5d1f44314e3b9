//! Graphs 1–7 of the leishmaniasis thesis: one run, with more sand flies each time.

use limiar_core::Method;

use super::Agreement::{Agrees, Differs};
use super::{Comparison, Figure, Measure, Place, Point, Printed, View, compose, number, words};
use crate::sources::LEISHMANIASIS;

limiar_core::phrases! {
    GRAPH: "Graph {number}", "Gráfico {number}";
    BELOW: "Below the threshold", "Abaixo do limiar";
    ABOVE: "Above the threshold", "Acima do limiar";
    ROW: "Infected shares", "Frações de infectados";
    FLIES: "{flies} sand flies", "{flies} flebotomíneos";
    CAPTION: "Infected shares of sand flies, people and dogs, with {flies} and half the dogs infected at the start: {outcome}.",
        "Frações infectadas de flebotomíneos, pessoas e cães, com {flies} e metade dos cães infectados no início: {outcome}.";
    DIES_OUT: "the infection dies out", "a infecção desaparece";
    STAYS: "the infection becomes endemic", "a infecção se torna endêmica";
    UNDER_ONE: "below 1", "menor que 1";
    OVER_ONE: "above 1", "maior que 1";
    THRESHOLD: "Sand flies at which R₀ = 1", "Flebotomíneos para R₀ = 1";
    BETWEEN_GRAPHS: "between 5000 and 6500", "entre 5000 e 6500";
    EIGENVALUES: "Eigenvalues at the non-zero equilibrium", "Autovalores no equilíbrio não nulo";
    NEARBY: "The source’s Jacobian is taken near this equilibrium, not at it, so the signs agree and the digits do not.",
        "A jacobiana da fonte é calculada perto deste equilíbrio, e não nele; por isso os sinais coincidem, mas os valores não.";
    WHICH_EQUILIBRIUM: "The equilibrium that the source calls unstable here has negative coordinates. The disease-free point, which the curves approach, is stable.",
        "O equilíbrio que a fonte chama de instável aqui tem coordenadas negativas. O ponto livre da doença, do qual as curvas se aproximam, é estável.";
}

/// The number of sand flies, what the source says of R₀, and its eigenvalues.
static GRAPHS: [(f64, Printed, [f64; 3]); 7] = [
    (2000.0, Printed::Number(0.38), [0.001208052, -0.013939425, -0.129410063]),
    (3500.0, Printed::Words(UNDER_ONE), [0.0006747484, -0.0141126769, -0.1406089027]),
    (5000.0, Printed::Words(UNDER_ONE), [0.0001025271, -0.0143286081, -0.1472203606]),
    (6500.0, Printed::Words(OVER_ONE), [-0.0004847103, -0.014580908, -0.1517400468]),
    (8000.0, Printed::Words(OVER_ONE), [-0.001079133, -0.014865014, -0.155114871]),
    (9500.0, Printed::Words(OVER_ONE), [-0.001677378, -0.015177261, -0.157785268]),
    (11000.0, Printed::Words(OVER_ONE), [-0.002277736, -0.015514601, -0.159985231]),
];

pub(super) fn figures() -> Vec<Figure> {
    (1..).zip(&GRAPHS).map(|(graph, (flies, r0, eigenvalues))| figure(graph, *flies, *r0, eigenvalues)).collect()
}

fn figure(graph: u8, flies: f64, r0: Printed, eigenvalues: &'static [f64]) -> Figure {
    let endemic = r0 == Printed::Words(OVER_ONE);
    let (section, outcome) = if endemic { (ABOVE, STAYS) } else { (BELOW, DIES_OUT) };
    let column = compose(FLIES, &[("flies", &number(flies))]);
    let caption = compose(CAPTION, &[("flies", &column), ("outcome", &words(outcome))]);
    let place = Place { section: words(section), row: words(ROW), column };
    let view = View::TimeSeries(&["y", "x_1", "x_2"]);
    Figure {
        name: compose(GRAPH, &[("number", &number(graph.into()))]),
        caption,
        set: vec![("N_f", flies)],
        method: Method::RungeKutta4,
        step: Some(1.0),
        remarks: if endemic { Vec::new() } else { vec![WHICH_EQUILIBRIUM] },
        comparisons: vec![
            Comparison::r0(r0, Agrees),
            Comparison {
                label: THRESHOLD,
                printed: Printed::Words(BETWEEN_GRAPHS),
                measure: Measure::Critical("N_f"),
                agreement: Agrees,
            },
            Comparison {
                label: EIGENVALUES,
                printed: Printed::Numbers(eigenvalues),
                measure: Measure::Eigenvalues(Point::NonZero),
                agreement: Differs(NEARBY),
            },
        ],
        ..Figure::new(&LEISHMANIASIS, &graph.to_string(), "leishmaniasis", 10000.0, view, place)
    }
}

//! Figures 10–13 of the cattle dissertation: babesiosis with constant populations.

use limiar_core::locale::Phrase;

use super::Agreement::{self, Agrees, Differs, Truncated};
use super::{Chosen, Comparison, Figure, Measure, Place, Point, Printed, View, words};
use crate::sources::CATTLE;

limiar_core::phrases! {
    SECTION: "Babesiosis with constant populations", "Babesiose com populações constantes";
    ROW: "Cattle and ticks", "Bovinos e carrapatos";
    STEADY: "Near equilibrium", "Perto do equilíbrio";
    STEADY_CAPTION: "The herd and its ticks start almost at the endemic equilibrium, and hardly move.",
        "O rebanho e seus carrapatos começam quase no equilíbrio endêmico e mal saem dele.";
    FADING: "Quick recovery", "Recuperação rápida";
    FADING_CAPTION: "With quick recovery and less transmission, babesiosis dies out.",
        "Com recuperação rápida e menos transmissão, a babesiose desaparece.";
    STRONG: "High transmission", "Transmissão alta";
    STRONG_CAPTION: "With high transmission to cattle, most of the herd ends up infected.",
        "Com transmissão alta aos bovinos, a maior parte do rebanho acaba infectada.";
    RESTARTED: "The same, from another start", "Idem, com outro início";
    RESTARTED_CAPTION: "With high transmission, a start with far less infection leads to the same equilibrium.",
        "Com transmissão alta, uma condição inicial com bem menos infectados leva ao mesmo equilíbrio.";
    SPAN_CHOSEN: "The source gives no time span; this one is ours.", "A fonte não informa a duração; a escolha é nossa.";
    RATE_CHOSEN: "The source gives no time span, and says only that transmission to cattle is above 0.005. We take 0.006, which gives its R₀.",
        "A fonte não informa a duração e diz apenas que a transmissão aos bovinos passa de 0,005. Usamos 0,006, que reproduz o R₀ impresso.";
    ENDEMIC_POINT: "Endemic point (susceptible cattle; infected cattle; infected ticks)",
        "Ponto endêmico (bovinos suscetíveis; bovinos infectados; carrapatos infectados)";
    ENDEMIC_EIGENVALUES: "Eigenvalues at the endemic point", "Autovalores no ponto endêmico";
    FREE_EIGENVALUES: "Eigenvalues at the disease-free point", "Autovalores no ponto livre da doença";
    TOO_FAST: "No rate of this model exceeds 0.002 a day, so its eigenvalues cannot be this large. Both sets are negative: the point is stable.",
        "Nenhuma taxa deste modelo passa de 0,002 por dia, então os autovalores não podem ser tão grandes. Os dois conjuntos são negativos: o ponto é estável.";
    OTHER_R0: "The printed value does not follow from the caption’s values, though the printed eigenvalues do. Both values of R₀ are below 1.",
        "O valor impresso não decorre dos valores da legenda, embora os autovalores impressos decorram. Os dois valores de R₀ são menores que 1.";
    OTHER_EIGENVALUES: "We do not obtain the printed digits from the Jacobian at this point. Both sets are negative: the point is stable.",
        "Não obtemos os valores impressos a partir da jacobiana neste ponto. Os dois conjuntos são negativos: o ponto é estável.";
}

const STATES: &[&str] = &["S_B", "I_B", "I_C"];

pub(super) fn figures() -> Vec<Figure> {
    let steady = Figure {
        comparisons: vec![
            Comparison::r0(Printed::Number(6.8), Truncated),
            eigenvalues(Point::Endemic, &[-0.7058, -0.748, -0.7489], Differs(TOO_FAST)),
        ],
        ..figure("10", STEADY, STEADY_CAPTION)
    };
    let fading = Figure {
        set: vec![("beta_B", 0.0003), ("lambda_B", 0.0265), ("p", 0.5)],
        comparisons: vec![
            Comparison::r0(Printed::Number(0.33), Differs(OTHER_R0)),
            eigenvalues(Point::DiseaseFree, &[-0.0008, -0.0013, -0.0265], Agrees),
        ],
        ..figure("11", FADING, FADING_CAPTION)
    };
    let mut restarted = with_high_transmission(figure("13", RESTARTED, RESTARTED_CAPTION));
    restarted.set.extend([("S_B", 0.7), ("I_B", 0.1), ("I_C", 0.2)]);
    vec![steady, fading, with_high_transmission(figure("12", STRONG, STRONG_CAPTION)), restarted]
}

fn figure(number: &str, column: Phrase, caption: Phrase) -> Figure {
    let place = Place { section: words(SECTION), row: words(ROW), column: words(column) };
    Figure {
        caption: words(caption),
        chosen: Some(Chosen { names: &[], sentence: SPAN_CHOSEN }),
        ..Figure::new(&CATTLE, number, "babesiosis", 8000.0, View::TimeSeries(STATES), place)
    }
}

fn with_high_transmission(figure: Figure) -> Figure {
    let endemic_point = Comparison {
        label: ENDEMIC_POINT,
        printed: Printed::Numbers(&[0.0498, 0.7893, 0.7]),
        measure: Measure::Equilibrium(Point::Endemic, STATES),
        agreement: Agrees,
    };
    Figure {
        set: vec![("beta_B", 0.006)],
        chosen: Some(Chosen { names: &["beta_B"], sentence: RATE_CHOSEN }),
        comparisons: vec![
            Comparison::r0(Printed::Number(67.54), Agrees),
            endemic_point,
            eigenvalues(Point::Endemic, &[-0.0014, -0.0014, -0.0037], Differs(OTHER_EIGENVALUES)),
        ],
        ..figure
    }
}

fn eigenvalues(point: Point, printed: &'static [f64], agreement: Agreement) -> Comparison {
    let label = if point == Point::DiseaseFree { FREE_EIGENVALUES } else { ENDEMIC_EIGENVALUES };
    Comparison { label, printed: Printed::Numbers(printed), measure: Measure::Eigenvalues(point), agreement }
}

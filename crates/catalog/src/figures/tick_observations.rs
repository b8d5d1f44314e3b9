//! What the cattle dissertation's text says of particular figures among 14–141, and the slips in their captions.

use limiar_core::locale::Phrase;

use super::Agreement::{self, Agrees, Differs};
use super::{Comparison, Measure, Point, Printed};

limiar_core::phrases! {
    CATTLE_PASS: "Day on which infected cattle pass the susceptible", "Dia em que os bovinos infectados superam os suscetíveis";
    TICKS_PASS: "Day on which infected ticks pass the susceptible", "Dia em que os carrapatos infectados superam os suscetíveis";
    FIRST_CHANGE: "Daily change in susceptible cattle at the start", "Variação diária dos bovinos suscetíveis no início";
    RISING: "rising", "crescente";
    LAST_CATTLE: "Cattle at the end (susceptible; infected)", "Bovinos no final (suscetíveis; infectados)";
    ENDEMIC_POINT: "Endemic point (susceptible and infected cattle; susceptible and infected ticks)",
        "Ponto endêmico (bovinos suscetíveis e infectados; carrapatos suscetíveis e infectados)";
    READ_AS_800: "For the same run in Figures 23 and 53, the text gives 800.",
        "Para a mesma simulação, nas Figuras 23 e 53, o texto indica 800.";
    READ_AS_1000: "For the same run in Figure 19, the text gives about 1000.",
        "Para a mesma simulação, na Figura 19, o texto indica cerca de 1000.";
    NOT_FROM_TABLES: "The text’s reading does not follow from the equations with the values of its tables.",
        "A leitura feita no texto não decorre das equações com os valores das tabelas.";
    FALLS: "With the values of the tables, new infections outnumber the cattle that become susceptible from the first day.",
        "Com os valores das tabelas, as novas infecções superam, desde o primeiro dia, os bovinos que voltam a ser suscetíveis.";
    TOO_MANY: "The two printed numbers add up to more than the herd of 10 000.",
        "Os dois números impressos somam mais que o rebanho de 10 000.";
    NOT_AN_EQUILIBRIUM: "The printed point is not an equilibrium with the tables’ values. Its ratio of recovered to infected cattle fits Table 2’s recovery rate, which is ten times smaller.",
        "O ponto impresso não é um equilíbrio com os valores das tabelas. Sua razão entre bovinos recuperados e infectados corresponde à taxa de recuperação da Tabela 2, dez vezes menor.";
    SLIP_IN_R0: "The source’s caption says R₀ = 0.9. Its rates, and its text, are those of R₀ = 1.1.",
        "A legenda da fonte indica R₀ = 0,9. As taxas, e o texto, são os de R₀ = 1,1.";
    SLIP_IN_RATE: "The source’s caption gives transmission to ticks as 0.00051. We use 0.00057, as its other figures of this case do.",
        "A legenda da fonte indica 0,00051 para a transmissão aos carrapatos. Usamos 0,00057, como nas outras figuras deste caso.";
    SLIP_IN_VIEW: "The source’s caption says cattle, but the figure belongs to its series on ticks.",
        "A legenda da fonte fala em bovinos, mas a figura pertence à série sobre carrapatos.";
}

const CATTLE: (Phrase, Measure) = (CATTLE_PASS, Measure::Passing { rising: "I_B", other: "S_B" });
const TICKS: (Phrase, Measure) = (TICKS_PASS, Measure::Passing { rising: "I_C", other: "S_C" });
const START: (Phrase, Measure) = (FIRST_CHANGE, Measure::InitialSlope("S_B"));
const END: (Phrase, Measure) = (LAST_CATTLE, Measure::Final(&["S_B", "I_B"]));

const fn row((label, measure): (Phrase, Measure), printed: Printed, agreement: Agreement) -> Comparison {
    Comparison { label, printed, measure, agreement }
}

/// Each with the figures that the text says it of.
const OBSERVATIONS: &[(&[usize], Comparison)] = &[
    (&[15, 27, 52, 53, 104, 105], row(START, Printed::Words(RISING), Differs(FALLS))),
    (&[23, 53], row(CATTLE, Printed::About(&[800.0]), Agrees)),
    (&[15], row(CATTLE, Printed::About(&[1000.0]), Differs(READ_AS_800))),
    (&[27], row(CATTLE, Printed::About(&[1000.0]), Differs(NOT_FROM_TABLES))),
    (&[105], row(CATTLE, Printed::About(&[800.0]), Differs(NOT_FROM_TABLES))),
    (&[19], row(TICKS, Printed::About(&[1000.0]), Agrees)),
    (&[23], row(TICKS, Printed::About(&[800.0]), Differs(READ_AS_1000))),
    (&[123], row(TICKS, Printed::About(&[400.0]), Agrees)),
    (&[27], row(END, Printed::About(&[3500.0, 6250.0]), Differs(NOT_FROM_TABLES))),
    (&[28], row(END, Printed::About(&[9500.0, 1500.0]), Differs(TOO_MANY))),
];

pub(super) fn comparisons(figure: usize) -> impl Iterator<Item = Comparison> {
    OBSERVATIONS.iter().filter(move |(figures, _)| figures.contains(&figure)).map(|&(_, comparison)| comparison)
}

pub(super) fn endemic_point(printed: &'static [f64]) -> Comparison {
    let measure = Measure::Equilibrium(Point::Endemic, &["S_B", "I_B", "S_C", "I_C"]);
    row((ENDEMIC_POINT, measure), Printed::Numbers(printed), Differs(NOT_AN_EQUILIBRIUM))
}

pub(super) fn remarks(figure: usize) -> Vec<Phrase> {
    match figure {
        17 => vec![SLIP_IN_R0],
        28 => vec![SLIP_IN_RATE],
        64 | 69 => vec![SLIP_IN_VIEW],
        _ => Vec::new(),
    }
}

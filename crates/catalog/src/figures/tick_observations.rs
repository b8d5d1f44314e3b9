//! What the cattle dissertation's text says of particular figures among 14–141, and the slips in their captions.

use limiar_core::locale::Phrase;

use super::Agreement::{self, Agrees, Differs};
use super::check::Gauge;
use super::{Check, Comparison, Figure, Measure, Point, Printed};

limiar_core::phrases! {
    CATTLE_PASS: "Day on which infected cattle pass the susceptible", "Dia em que os bovinos infectados superam os suscetíveis";
    TICKS_PASS: "Day on which infected ticks pass the susceptible", "Dia em que os carrapatos infectados superam os suscetíveis";
    FIRST_CHANGE: "Daily change in susceptible cattle at the start", "Variação diária dos bovinos suscetíveis no início";
    RISING: "rising", "crescente";
    CATTLE_PEAK: "Day on which susceptible cattle peak", "Dia do pico dos bovinos suscetíveis";
    TICKS_PEAK: "Day on which susceptible ticks peak", "Dia do pico dos carrapatos suscetíveis";
    LAST_SUSCEPTIBLE: "Susceptible cattle at the end", "Bovinos suscetíveis no final";
    LAST_INFECTED: "Infected cattle at the end", "Bovinos infectados no final";
    ENDEMIC_POINT: "Endemic point (susceptible and infected cattle; susceptible and infected ticks)",
        "Ponto endêmico (bovinos suscetíveis e infectados; carrapatos suscetíveis e infectados)";
    COARSE: "A rough reading, off an axis of 8000 days. On its 1000-day figure of the same run the text reads what we compute.",
        "Uma leitura aproximada, em um eixo de 8000 dias. Na figura de 1000 dias da mesma simulação, o valor descrito no texto é o que calculamos.";
    TOO_MANY: "Neither form gives this. With the 9500 susceptible, it would be more than the herd of 10 000.",
        "Nenhuma das duas formas dá este valor. Somado aos 9500 suscetíveis, ele excederia o rebanho de 10 000.";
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
const SUSCEPTIBLE: (Phrase, Measure) = (LAST_SUSCEPTIBLE, Measure::Final(&["S_B"]));
const INFECTED: (Phrase, Measure) = (LAST_INFECTED, Measure::Final(&["I_B"]));

const fn row((label, measure): (Phrase, Measure), printed: Printed, agreement: Agreement) -> Comparison {
    Comparison { label, printed, measure, agreement }
}

/// Each with the figures that the text says it of.
const OBSERVATIONS: &[(&[usize], Comparison)] = &[
    (&[15, 27, 52, 104], row(START, Printed::Words(RISING), Agrees)),
    (&[23, 53, 105], row(CATTLE, Printed::About(&[800.0]), Agrees)),
    (&[15, 27], row(CATTLE, Printed::About(&[1000.0]), Differs(COARSE))),
    (&[19], row(TICKS, Printed::About(&[1000.0]), Differs(COARSE))),
    (&[23, 71], row(TICKS, Printed::About(&[800.0]), Agrees)),
    (&[123], row(TICKS, Printed::About(&[400.0]), Agrees)),
    (&[27], row(SUSCEPTIBLE, Printed::About(&[3500.0]), Agrees)),
    (&[27], row(INFECTED, Printed::About(&[6250.0]), Agrees)),
    (&[28], row(SUSCEPTIBLE, Printed::About(&[9500.0]), Agrees)),
    (&[28], row(INFECTED, Printed::About(&[1500.0]), Differs(TOO_MANY))),
];

/// A figure, the series that the text sees turn down in it, and on which day.
const PEAKS: &[(&str, Phrase, &str, &[f64], Agreement)] = &[
    ("15", CATTLE_PEAK, "S_B", &[500.0], Differs(COARSE)),
    ("27", CATTLE_PEAK, "S_B", &[500.0], Differs(COARSE)),
    ("53", CATTLE_PEAK, "S_B", &[400.0], Agrees),
    ("71", TICKS_PEAK, "S_C", &[800.0], Agrees),
    ("105", CATTLE_PEAK, "S_B", &[300.0], Agrees),
];

pub(super) fn peaks(figure: &Figure) -> impl Iterator<Item = Check> {
    let own = PEAKS.iter().filter(|(number, ..)| figure.source.id == "cattle" && figure.number == *number);
    own.map(|&(_, label, name, day, agreement)| Check {
        label,
        printed: Printed::About(day),
        agreement,
        remedy: None,
        gauge: Gauge::PeakTime(name),
    })
}

pub(super) fn comparisons(figure: usize) -> impl Iterator<Item = Comparison> {
    OBSERVATIONS.iter().filter(move |(figures, _)| figures.contains(&figure)).map(|&(_, comparison)| comparison)
}

pub(super) fn endemic_point(printed: &'static [f64], reason: Phrase) -> Comparison {
    let measure = Measure::Equilibrium(Point::Endemic, &["S_B", "I_B", "S_C", "I_C"]);
    row((ENDEMIC_POINT, measure), Printed::Numbers(printed), Differs(reason))
}

pub(super) fn remarks(figure: usize) -> Vec<Phrase> {
    match figure {
        17 => vec![SLIP_IN_R0],
        28 => vec![SLIP_IN_RATE],
        64 | 69 => vec![SLIP_IN_VIEW],
        _ => Vec::new(),
    }
}

//! The schistosomiasis dissertation's phase line (1.2) and its three surfaces of the mean worm burden (2.1–2.3).

use limiar_core::locale::Phrase;

use super::{Agreement, Axis, Chosen, Comparison, Figure, Measure, Place, Printed, View, words};
use crate::sources::SCHISTOSOMIASIS;

limiar_core::phrases! {
    BREAKPOINT: "The breakpoint", "O ponto de quebra";
    LINE_ROW: "Rate of change of the burden", "Taxa de variação da carga";
    LINE_COLUMN: "Three equilibria", "Três equilíbrios";
    LINE_CAPTION: "How fast the mean worm burden changes, against the burden. Below the breakpoint it falls to 0; above it, it goes to the endemic level.",
        "A taxa de variação da carga média de vermes, em função da própria carga. Abaixo do ponto de quebra, ela cai a 0; acima, vai ao nível endêmico.";
    LINE_CHOSEN: "The source gives no values for this figure; all are ours.",
        "A fonte não informa valores para esta figura; todos são escolha nossa.";
    EQUILIBRIA: "Burden at the equilibria", "Carga nos equilíbrios";
    THREE: "0, a breakpoint and an endemic level", "0, um ponto de quebra e um nível endêmico";
    CONTROL: "Strategies of control", "Estratégias de controle";
    SURFACE_ROW: "Mean worm burden at equilibrium", "Carga média de vermes no equilíbrio";
    BETA_XI: "Over β and ξ", "Em função de β e ξ";
    BETA_XI_CAPTION: "The mean worm burden at equilibrium with no treatment, over the infection of people (β) and of snails (ξ), both in units of 1.8×10⁻⁵.",
        "A carga média de vermes no equilíbrio, sem tratamento, em função da infecção das pessoas (β) e dos caramujos (ξ), ambas em unidades de 1,8×10⁻⁵.";
    SIGMA_XI: "Over σ and ξ", "Em função de σ e ξ";
    SIGMA_XI_CAPTION: "The mean worm burden at equilibrium, over treatment (σ) and the infection of snails (ξ), at β = 5. β and ξ are in units of 1.8×10⁻⁵.",
        "A carga média de vermes no equilíbrio, em função do tratamento (σ) e da infecção dos caramujos (ξ), com β = 5. β e ξ estão em unidades de 1,8×10⁻⁵.";
    BETA_SIGMA: "Over β and σ", "Em função de β e σ";
    BETA_SIGMA_CAPTION: "The mean worm burden at equilibrium, over the infection of people (β) and treatment (σ), at ξ = 1. β and ξ are in units of 1.8×10⁻⁵.",
        "A carga média de vermes no equilíbrio, em função da infecção das pessoas (β) e do tratamento (σ), com ξ = 1. β e ξ estão em unidades de 1,8×10⁻⁵.";
    AXES_CHOSEN: "The ranges of the axes are ours. The latency and rhythm of shedding, also ours, do not affect this surface.",
        "Os intervalos dos eixos são escolha nossa. A latência e o ritmo da liberação, também escolhidos por nós, não afetam esta superfície.";
    ALONG_BETA: "Burden at β = 4; 7; 10, with ξ = 1", "Carga em β = 4; 7; 10, com ξ = 1";
    LINEAR: "linear in β", "linear em β";
    ALONG_XI: "Burden at ξ = 1; 4; 7; 10, with β = 5", "Carga em ξ = 1; 4; 7; 10, com β = 5";
    SATURATING: "changes little once ξ is large", "muda pouco quando ξ é grande";
    TREATED: "Burden at σ = 0.3; 0.6, with ξ = 1", "Carga em σ = 0,3; 0,6, com ξ = 1";
    REMOVED: "practically nil at both", "praticamente nula em ambos";
    CRITICAL: "Treatment at which R₀ = 1", "Tratamento para R₀ = 1";
    FORMULA: "as formula (2.22)", "conforme a fórmula (2.22)";
}

/// The source's scale for β and ξ.
const UNIT: f64 = 1.8e-5;
const BETA: Axis = Axis { parameter: "beta", to: 10.0 * UNIT, unit: UNIT };
const XI: Axis = Axis { parameter: "xi", to: 10.0 * UNIT, unit: UNIT };
const SIGMA: Axis = Axis { parameter: "sigma", to: 0.6, unit: 1.0 };

const LINEAR_IN_BETA: Comparison = burdens(
    ALONG_BETA,
    LINEAR,
    &[
        &[("beta", 4.0 * UNIT), ("xi", UNIT)],
        &[("beta", 7.0 * UNIT), ("xi", UNIT)],
        &[("beta", 10.0 * UNIT), ("xi", UNIT)],
    ],
);
const SATURATING_IN_XI: Comparison = burdens(
    ALONG_XI,
    SATURATING,
    &[
        &[("beta", 5.0 * UNIT), ("xi", UNIT)],
        &[("beta", 5.0 * UNIT), ("xi", 4.0 * UNIT)],
        &[("beta", 5.0 * UNIT), ("xi", 7.0 * UNIT)],
        &[("beta", 5.0 * UNIT), ("xi", 10.0 * UNIT)],
    ],
);
const REMOVED_BY_TREATMENT: Comparison =
    burdens(TREATED, REMOVED, &[&[("sigma", 0.3), ("xi", UNIT)], &[("sigma", 0.6), ("xi", UNIT)]]);
const CRITICAL_TREATMENT: Comparison = claim(CRITICAL, FORMULA, Measure::Critical("sigma"));

pub(super) fn figures() -> Vec<Figure> {
    let place = Place { section: words(BREAKPOINT), row: words(LINE_ROW), column: words(LINE_COLUMN) };
    let phase_line = Figure {
        caption: words(LINE_CAPTION),
        chosen: Some(Chosen { names: &["mu_1", "T_1", "T_2", "k", "M"], sentence: LINE_CHOSEN }),
        comparisons: vec![claim(EQUILIBRIA, THREE, Measure::AllEquilibria("M"))],
        ..Figure::new(&SCHISTOSOMIASIS, "1.2", "breakpoint", 40.0, View::PhaseLine { state: "M", to: 28.0 }, place)
    };
    vec![
        phase_line,
        surface("2.1", (BETA, XI), BETA_XI, BETA_XI_CAPTION, [LINEAR_IN_BETA, SATURATING_IN_XI]),
        surface("2.2", (SIGMA, XI), SIGMA_XI, SIGMA_XI_CAPTION, [REMOVED_BY_TREATMENT, CRITICAL_TREATMENT]),
        surface("2.3", (BETA, SIGMA), BETA_SIGMA, BETA_SIGMA_CAPTION, [LINEAR_IN_BETA, CRITICAL_TREATMENT]),
    ]
}

/// The model's defaults are the values at which each surface holds its third parameter.
fn surface(number: &str, (x, y): (Axis, Axis), column: Phrase, caption: Phrase, claims: [Comparison; 2]) -> Figure {
    let place = Place { section: words(CONTROL), row: words(SURFACE_ROW), column: words(column) };
    Figure {
        caption: words(caption),
        chosen: Some(Chosen { names: &["latency", "period", "swing"], sentence: AXES_CHOSEN }),
        comparisons: claims.to_vec(),
        ..Figure::new(&SCHISTOSOMIASIS, number, "feng-constant", 150.0, View::Surface { value: "m", x, y }, place)
    }
}

const fn burdens(label: Phrase, said: Phrase, settings: &'static [&'static [(&'static str, f64)]]) -> Comparison {
    claim(label, said, Measure::SettledAt { value: "m", settings })
}

const fn claim(label: Phrase, said: Phrase, measure: Measure) -> Comparison {
    Comparison { label, printed: Printed::Words(said), measure, agreement: Agreement::Agrees }
}

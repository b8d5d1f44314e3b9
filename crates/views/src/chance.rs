//! Stochastic runs: their bands under the time series, and how their outbreaks went.

use std::sync::Arc;

use limiar_core::locale::{Language, Phrase, format_number, format_percent};
use limiar_core::stochastic::{Ensemble, Outbreak, Run, Spread};
use limiar_core::{Model, Quantity};
use limiar_jobs::batch::{Batch, Gathered, Overview, Piece};
use limiar_plots::{Axis, Chart, Dash, Histogram, Line, Pen, Plot, RichText, Role, Scale, Size, Theme};

use crate::bands::add_bands;
use crate::{AxisMemory, Underlay, naming};

const RUNS_DRAWN: usize = 6;
const BINS: usize = 40;
/// Where theory gives no level, an outbreak is small if it has at most so many cases after the first ones.
const FEW_CASES: f64 = 20.0;

limiar_core::phrases! {
    SIZE: "final size", "tamanho final";
    PEAK: "peak", "pico";
    EXTINCTION: "time to extinction", "tempo até a extinção";
    EVER_INFECTED: "individuals ever infected", "indivíduos infectados ao todo";
    AT_ONCE: "most individuals infected at once", "máximo de infectados ao mesmo tempo";
    SHARE_OF_RUNS: "runs (%)", "simulações (%)";
    KEY: ": {count} runs, {method}. Thin lines: six of them. Dotted: the median. Bands: the middle 50% and 90%. Solid: the deterministic curve.",
        ": {count}, {method}. Linhas finas: seis delas. Pontilhado: a mediana. Faixas: os 50% e os 90% centrais. Linha cheia: a curva determinística.";
    EXACT: "event by event", "evento a evento";
    LEAPING: "by tau-leaping", "por tau-leaping";
    DIED_EARLY: "The infection died out early in {share} of the runs (95% interval: {low} to {high}). A branching process gives {branching}.",
        "A infecção se extinguiu cedo em {share} das simulações (intervalo de 95%: {low} a {high}). Um processo de ramificação prevê {branching}.";
    EARLY_MEANS: " “Early” means before {cases} were infected at once.", " “Cedo” é antes de haver {cases} infectados de uma vez.";
    UNDECIDED: " By the end of the span, {share} had neither died out nor taken off.", " No fim do período, {share} não tinham nem se extinguido nem decolado.";
    DIED_OUT: "In {share} of the runs the infection died out after at most {few} cases in all. There is no branching-process value: it needs first cases, steady rates, and no infection from outside.",
        "Em {share} das simulações, a infecção se extinguiu após no máximo {few} casos ao todo. Não há valor pelo processo de ramificação: ele exige casos iniciais, taxas constantes e nenhuma infecção vinda de fora.";
    APART: " The two can differ where the susceptible run short: in a small population, or with R₀ near 1.",
        " Os dois podem diferir quando faltam suscetíveis: em uma população pequena, ou com R₀ perto de 1.";
    COUNTED: "Counted together: {names}. To leave out a vector, add “vector” to its state’s line.",
        "Contados juntos: {names}. Para excluir um vetor, acrescente “vetor” à linha do seu estado.";
    UNFINISHED: "{share} of the outbreaks are not over by the end of the span.",
        "{share} dos surtos não terminam dentro do período.";
}

/// What a histogram can show, in the order of its menu.
pub const OUTCOMES: [Phrase; 3] = [SIZE, PEAK, EXTINCTION];

pub struct Scatter {
    model: Arc<Model>,
    pub overview: Overview,
    quantities: Vec<Quantity>,
    spreads: Vec<Spread>,
    drawn: Vec<Run>,
    outbreaks: Vec<Outbreak>,
}

impl Scatter {
    pub fn of(model: Arc<Model>, gathered: &Gathered) -> Option<Self> {
        let (Batch::Runs { quantities, .. }, Piece::Overview(overview)) =
            (&gathered.batch, &**gathered.pieces.first()?)
        else {
            return None;
        };
        let runs: Vec<_> = gathered
            .pieces
            .iter()
            .filter_map(|piece| if let Piece::Run(run) = &**piece { Some(run) } else { None })
            .collect();
        let spread =
            |place: usize| Ensemble::spread_of(&runs.iter().map(|run| &run.values[place][..]).collect::<Vec<_>>());
        Some(Self {
            model,
            overview: overview.clone(),
            quantities: quantities.clone(),
            spreads: (0..quantities.len()).map(spread).collect(),
            drawn: runs.iter().take(RUNS_DRAWN).map(|&run| run.clone()).collect(),
            outbreaks: runs.iter().map(|run| run.outbreak).collect(),
        })
    }

    pub fn key(&self, language: Language) -> String {
        let method = if self.overview.is_exact { EXACT } else { LEAPING };
        KEY.fill(language, &[("count", &self.outbreaks.len().to_string()), ("method", method.get(language))])
    }

    /// `outcome` is a place in [`OUTCOMES`].
    pub fn histogram(&self, outcome: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let language = theme.language;
        let (value, title): (fn(&Outbreak) -> f64, RichText) = match outcome {
            0 => (|it| it.size, EVER_INFECTED.get(language).into()),
            1 => (|it| it.peak, AT_ONCE.get(language).into()),
            _ => (
                |it| it.extinction.unwrap_or(f64::NAN),
                RichText::from(EXTINCTION.get(language)).unit(naming::time_unit(&self.model, language)),
            ),
        };
        let values: Vec<_> = self.outbreaks.iter().map(value).collect();
        let range = memory.settle(0, Scale::covering(values.iter().copied().chain([0.0]), false));
        let bars = Histogram::of(&values, range, BINS, theme.role_pen(Role::Infected).color.with_alpha(0.8));
        let heights = memory.settle(1, Scale::linear(0.0, bars.highest().max(1.0)));
        Chart::new(Axis::new(range, title), Axis::new(heights, SHARE_OF_RUNS.get(language)))
            .with(bars)
            .draw(size, theme)
    }

    /// Which states the histograms add up, where they are several and may be of two species.
    pub fn counted(&self, language: Language) -> Option<String> {
        let wholes = self.model.by_family(&self.overview.hosts);
        let names: Vec<_> = wholes.iter().map(|&it| self.model.variable(it).symbol.to_string()).collect();
        let infectious = wholes.iter().filter(|&&it| self.model.role(it) != Some(Role::Latent)).count();
        (infectious > 1).then(|| COUNTED.fill(language, &[("names", &names.join(", "))]))
    }

    /// How many died out early, beside what theory says.
    pub fn fates(&self, language: Language) -> String {
        let runs = self.outbreaks.len() as f64;
        let percent = |share: f64| format_percent(share, 3, language);
        let going_on = self.outbreaks.iter().filter(|outbreak| outbreak.extinction.is_none()).count() as f64 / runs;
        let mut text = match self.overview.branching {
            Some(branching) => {
                let fates = branching.fates(&self.outbreaks);
                let share = fates.died_early as f64 / runs;
                let interval = wilson_interval(share, runs);
                let [low, high] = interval.map(percent);
                let mut text = DIED_EARLY.fill(
                    language,
                    &[
                        ("share", &percent(share)),
                        ("low", &low),
                        ("high", &high),
                        ("branching", &percent(branching.extinction)),
                    ],
                );
                if !(interval[0] - 0.01..=interval[1] + 0.01).contains(&branching.extinction) {
                    text += APART.get(language);
                }
                if branching.take_off.is_finite() {
                    text += &EARLY_MEANS.fill(language, &[("cases", &format_number(branching.take_off, 6, language))]);
                }
                if fates.undecided > 0 {
                    text += &UNDECIDED.fill(language, &[("share", &percent(fates.undecided as f64 / runs))]);
                }
                text
            }
            None => {
                let few = self.overview.first_cases + FEW_CASES;
                let small = self.outbreaks.iter().filter(|it| it.extinction.is_some() && it.size <= few).count() as f64;
                DIED_OUT.fill(language, &[("share", &percent(small / runs)), ("few", &format_number(few, 6, language))])
            }
        };
        if going_on > 0.0 {
            text = format!("{text} {}", UNFINISHED.fill(language, &[("share", &percent(going_on))]));
        }
        text
    }
}

/// Wilson, Journal of the American Statistical Association 22, 1927.
fn wilson_interval(share: f64, count: f64) -> [f64; 2] {
    let pull = 1.96_f64.powi(2) / count;
    let half = (pull * share * (1.0 - share) + pull * pull / 4.0).sqrt();
    [-half, half].map(|side| ((share + pull / 2.0 + side) / (1.0 + pull) * 1e9).round() / 1e9)
}

impl Underlay for Scatter {
    fn reach(&self, quantity: Quantity, [from, to]: [f64; 2]) -> Vec<f64> {
        let Some(place) = self.quantities.iter().position(|&it| it == quantity) else { return Vec::new() };
        let curves = self.drawn.iter().map(|run| &run.values[place]).chain(&self.spreads[place]);
        let in_view = curves
            .flat_map(|curve| curve.iter().zip(&self.overview.times))
            .filter(|(_, time)| (from..=to).contains(time));
        in_view.map(|(&value, _)| value).reduce(f64::max).into_iter().collect()
    }

    fn add_to<'c>(&'c self, chart: &mut Chart<'c>, quantity: Quantity, pen: Pen, theme: &Theme) {
        let Some(place) = self.quantities.iter().position(|&it| it == quantity) else { return };
        let (times, name) = (&self.overview.times[..], RichText::from(&self.model.variable(quantity).symbol));
        // Where some runs fizzle out, the bands of S and R fill the whole plot, and would drown those of I.
        let is_infected = |&it: &Quantity| self.model.role(it) == Some(Role::Infected);
        let depth = if is_infected(&quantity) || !self.quantities.iter().any(is_infected) { 1.0 } else { 0.3 };
        add_bands(chart, times, &self.spreads[place], &name, pen, depth, theme);
        for run in &self.drawn {
            chart.add(Line::new(times, &run.values[place][..], pen.dash(Dash::Solid).width(1.0).opacity(0.6)));
        }
    }
}

#[cfg(test)]
mod tests {
    /// Newcombe's example, Statistics in Medicine 17, 1998.
    #[test]
    fn the_interval_of_81_in_263_is_the_published_one() {
        assert_eq!(super::wilson_interval(81.0 / 263.0, 263.0).map(|end| (end * 1e4).round()), [2553.0, 3662.0]);
    }
}

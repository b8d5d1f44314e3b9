//! What uncertain values lead to, as plots and sentences.

pub mod ranges;

use limiar_core::analysis::Measure;
use limiar_core::locale::{Language, format_number, format_percent};
use limiar_core::symbol::Symbol;
use limiar_core::{Instance, Model, Quantity};
use limiar_jobs::batch::{Batch, Gathered, Piece};
use limiar_plots::{
    Axis, BarRow, Chart, Cloud, Histogram, Plot, RichText, Role, Rule, Scale, Size, Theme, row_chart, small_multiples,
};
use limiar_uncertainty::{Estimate, Findings, Influence, Law, Plan, Study};

use crate::analysis::measure_title;
use crate::bands::add_bands;
use crate::naming;

const BINS: usize = 30;

limiar_core::phrases! {
    SHARE_OF_SAMPLES: "samples (%)", "amostras (%)";
    LOW_END: "at the low end", "no extremo inferior";
    HIGH_END: "at the high end", "no extremo superior";
    FIRST: "first-order index", "índice de primeira ordem";
    TOTAL: "total index", "índice total";
    VARIANCE: "share of the variance", "fração da variância";
    NO_TREND: "misleads", "engana";
    SPREAD: "{name}: the median is {median}, and 90% of the {count} samples lie from {low} to {high}.",
        "{name}: a mediana é {median}, e 90% das {count} amostras ficam entre {low} e {high}.";
    ABOVE_ONE: "R₀ is above 1 in {share} of the samples. ", "R₀ é maior que 1 em {share} das amostras. ";
    FAILURES: "{count} of the samples gave no result, and are left out: the model refuses those values, its run stops, or it has no such number there.",
        "{count} das amostras não deram resultado e ficam de fora: o modelo recusa esses valores, a simulação para, ou esse número não existe ali.";
    TURNS: "The result both rises and falls with {names}, so the PRCC misleads there. Use Sobol’s indices.",
        "O resultado tanto sobe quanto desce com {names}, e por isso o PRCC engana nesse caso. Use os índices de Sobol.";
    FLAT: "The result does not vary over these ranges, so there is nothing to rank.", "O resultado não varia nesses intervalos, e não há o que classificar.";
}

pub struct Uncertain {
    instance: Instance,
    pub plan: Plan,
    times: Vec<f64>,
    pub findings: Findings,
}

impl Uncertain {
    pub fn of(instance: &Instance, gathered: &Gathered) -> Option<Self> {
        let Batch::Samples(plan) = &gathered.batch else { return None };
        let study = Study::new(instance, plan.clone()).ok()?;
        let samples = gathered
            .pieces
            .iter()
            .filter_map(|piece| if let Piece::Sample(sample) = &**piece { Some(sample.clone()) } else { None });
        let findings = study.findings(&samples.collect::<Vec<_>>());
        Some(Self { instance: instance.clone(), plan: plan.clone(), times: study.times(), findings })
    }

    fn model(&self) -> &Model {
        self.instance.model()
    }

    fn measured(&self, language: Language) -> RichText {
        measure_title(self.model(), self.plan.measure, language).0
    }

    fn symbol(&self, input: Quantity) -> RichText {
        let symbol = RichText::from(&self.model().variable(input).symbol);
        if self.model().is_declared_parameter(input) { symbol } else { symbol.words("(0)") }
    }

    /// Each input's symbol with its influence, the strongest first.
    fn ranked(&self, strength: impl Fn(&Influence) -> f64) -> Vec<(RichText, &Influence)> {
        let symbols = self.plan.vary.iter().map(|&(input, _)| self.symbol(input));
        let mut all: Vec<_> = symbols.zip(&self.findings.inputs).collect();
        limiar_core::sort_few(&mut all, |a, b| strength(a.1) > strength(b.1));
        all
    }

    pub fn bands(&self, size: Size, theme: &Theme) -> Plot {
        let (Some(&quantity), Some(spread)) = (self.plan.curves.first(), self.findings.bands.first()) else {
            return Plot::blank(size, theme);
        };
        let variable = self.model().variable(quantity);
        let time = Axis::new(
            Scale::covering(self.times.iter().copied(), false),
            naming::time_title(self.model(), theme.language),
        );
        let heights = Scale::covering(spread.iter().flatten().copied().chain([0.0]), false).nice();
        let mut chart = Chart::new(time, Axis::new(heights, naming::title(variable, theme.language)));
        add_bands(
            &mut chart,
            &self.times,
            spread,
            &RichText::from(&variable.symbol),
            naming::pen(self.model(), quantity, theme),
            1.0,
            theme,
        );
        chart.draw(size, theme)
    }

    /// That of R₀ or, in a model with none, of the measure.
    pub fn histogram(&self, size: Size, theme: &Theme) -> Plot {
        let has_r0 = self.findings.chance_above_threshold().is_some();
        let (values, title) = match has_r0 {
            true => (&self.findings.r0, RichText::from(&Symbol::from_name("R_0"))),
            false => (&self.findings.values, self.measured(theme.language)),
        };
        let range = Scale::covering(values.iter().copied().chain(has_r0.then_some(1.0)), false).nice();
        let bars = Histogram::of(values, range, BINS, theme.cycle_pen(0).color.with_alpha(0.8));
        let heights =
            Axis::new(Scale::linear(0.0, bars.highest().max(1.0)).nice(), SHARE_OF_SAMPLES.get(theme.language));
        let mut chart = Chart::new(Axis::new(range, title), heights).with(bars);
        if has_r0 {
            chart.add(Rule::vertical(1.0, theme.role_pen(Role::Infected).width(1.5)));
        }
        chart.draw(size, theme)
    }

    pub fn tornado(&self, size: Size, theme: &Theme) -> Plot {
        let (language, central) = (theme.language, self.findings.central);
        let [low, high] = [Role::Susceptible, Role::Infected].map(|role| theme.role_pen(role).color);
        let row = |(name, influence): (RichText, &Influence)| {
            let [from, to] = influence.swing;
            let note = [from, to]
                .map(|value| if value.is_nan() { "–".to_owned() } else { format_number(value, 3, language) })
                .join(" → ");
            BarRow::new(name, note).bar(LOW_END.get(language).into(), from, low, None).bar(
                HIGH_END.get(language).into(),
                to,
                high,
                None,
            )
        };
        let reach =
            |it: &Influence| it.swing.iter().map(|end| (end - central).abs()).filter(|reach| reach.is_finite()).sum();
        let rows: Vec<_> = self.ranked(reach).into_iter().map(row).collect();
        let range = Scale::covering(self.findings.inputs.iter().flat_map(|it| it.swing).chain([central]), false).nice();
        if central.is_nan() {
            Plot::blank(size, theme)
        } else {
            row_chart(&rows, &Axis::new(range, self.measured(language)), central, size, theme)
        }
    }

    /// Sobol's if the plan has them, and otherwise the PRCCs.
    pub fn indices(&self, size: Size, theme: &Theme) -> Plot {
        let language = theme.language;
        let written = |estimate: Option<Estimate>| {
            estimate.map_or("–".to_owned(), |it| limiar_core::locale::format_fixed(it.value, 2, language))
        };
        let with = |row: BarRow, title: &str, estimate: Option<Estimate>, color| {
            row.bar(title.into(), estimate.map_or(f64::NAN, |it| it.value), color, estimate.map(|it| it.interval))
        };
        let [blue, red] = [Role::Susceptible, Role::Infected].map(|role| theme.role_pen(role).color);
        let row = |(name, it): (RichText, &Influence)| match self.plan.sobol {
            true => {
                let row = BarRow::new(name, format!("{} | {}", written(it.first), written(it.total)));
                with(
                    with(row, FIRST.get(language), it.first, blue.with_alpha(0.45)),
                    TOTAL.get(language),
                    it.total,
                    blue,
                )
            }
            false if it.turns => with(
                BarRow::new(name, NO_TREND.get(language).to_owned()),
                "PRCC",
                it.prcc,
                theme.muted().with_alpha(0.4),
            ),
            false => with(
                BarRow::new(name, written(it.prcc)),
                "PRCC",
                it.prcc,
                if it.prcc.is_some_and(|it| it.value > 0.0) { red } else { blue },
            ),
        };
        let strength =
            |it: &Influence| if self.plan.sobol { it.total } else { it.prcc }.map_or(0.0, |it| it.value.abs());
        let rows: Vec<_> = self.ranked(strength).into_iter().map(row).collect();
        let about = |index: &str| RichText::from(index).words(" · ").then(&self.measured(language));
        let axis = if self.plan.sobol {
            Axis::new(Scale::linear(0.0, 1.0), about(VARIANCE.get(language)))
        } else {
            Axis::new(Scale::linear(-1.0, 1.0), about("PRCC"))
        };
        row_chart(&rows, &axis, 0.0, size, theme)
    }

    /// The measure against each input.
    pub fn scatter(&self, size: Size, theme: &Theme) -> Plot {
        let heights = Scale::covering(self.findings.values.iter().copied(), false).nice();
        let tiles = self.plan.vary.iter().zip(&self.findings.inputs).map(|(&(input, law), influence)| {
            let across = Scale::covering(
                influence.values.iter().copied().chain(law.ends()),
                matches!(law, Law::LogUniform { .. }),
            );
            let name = self.symbol(input);
            let mut chart = Chart::new(Axis::new(across, ""), Axis::new(heights, self.measured(theme.language)))
                .heading(name.clone());
            chart.add_named(
                name,
                Cloud::new(&influence.values, &self.findings.values, theme.cycle_pen(0).color.with_alpha(0.4)),
            );
            chart
        });
        small_multiples(&tiles.collect::<Vec<_>>(), size, theme)
    }

    fn spread(&self, name: &str, values: &[f64], language: Language) -> String {
        let count = values.iter().filter(|value| !value.is_nan()).count();
        let [low, _, median, _, high] = Findings::quantiles(values).map(|value| format_number(value, 3, language));
        let sentence = SPREAD.fill(
            language,
            &[("name", name), ("median", &median), ("count", &count.to_string()), ("low", &low), ("high", &high)],
        );
        if count == 0 { String::new() } else { crate::verdict::capitalised(&sentence) }
    }

    pub fn about_r0(&self, language: Language) -> String {
        let Some(chance) = self.findings.chance_above_threshold() else { return self.about_the_measure(language) };
        ABOVE_ONE.fill(language, &[("share", &format_percent(chance, 3, language))])
            + &self.spread("R₀", &self.findings.r0, language)
    }

    pub fn about_the_measure(&self, language: Language) -> String {
        let name = if self.plan.measure == Measure::R0 { "R₀".to_owned() } else { self.measured(language).spelled() };
        self.spread(&name, &self.findings.values, language)
    }

    /// What a reader must know before trusting the indices.
    pub fn warnings(&self, language: Language) -> Vec<String> {
        let turning: Vec<_> =
            self.ranked(|_| 0.0).into_iter().filter(|(_, it)| it.turns).map(|(name, _)| name.plain()).collect();
        let failures = self.findings.failures();
        let is_flat = self.findings.inputs.iter().all(|it| it.prcc.is_none()) && failures == 0;
        let all = [
            (failures > 0).then(|| FAILURES.fill(language, &[("count", &failures.to_string())])),
            (!turning.is_empty() && !self.plan.sobol).then(|| TURNS.fill(language, &[("names", &turning.join(", "))])),
            is_flat.then(|| FLAT.fill(language, &[])),
        ];
        all.into_iter().flatten().collect()
    }
}

//! The table in which each uncertain value gets its range.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::Phrase;
use limiar_scenario::keys;
use limiar_views::analysis::defaults;
use limiar_views::naming::menu_name;
use limiar_views::uncertainty::ranges::{self, MOST_RANGES, Range, SHAPES, Shape};

use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton, NumberField, symbol};
use crate::workbench::Bench;
use crate::workbench::views::analysis::choices::{FROM, TO};
use crate::workbench::views::data::fitted_intervals;

/// A range from 0 that turns log-uniform starts at this share of its end.
const LOG_START: f64 = 0.01;

limiar_core::phrases! {
    LAW: "Distribution of {name}", "Distribuição de {name}";
    MODE: "likeliest", "moda";
    ADD: "Add a value…", "Acrescentar um valor…";
    REMOVE: "Take it as known", "Tomar como conhecido";
    FROM_FIT: "Take the fit’s intervals", "Usar os intervalos do ajuste";
    EXAMPLES: "These ranges are only examples, a quarter either side of the sliders. Type your own.",
        "Estes intervalos são só exemplos, um quarto para cada lado dos controles. Digite os seus.";
    INDEPENDENT: "The values are drawn independently, and their own sliders are set aside. Fitted values are often correlated: the band on the Data tab allows for that.",
        "Os valores são sorteados de forma independente, e os seus controles são ignorados. Valores ajustados costumam ser correlacionados: a faixa da aba Dados leva isso em conta.";
    BAD_RANGE: "The start must be below the end, above 0 for a log-uniform range, and the likeliest value between them.",
        "O início deve ser menor que o fim, maior que 0 na log-uniforme, e a moda deve ficar entre os dois.";
    UNUSED: "These ranges of the link could not be used: {items}", "Estes intervalos do link não puderam ser usados: {items}";
}

#[derive(Clone, Copy)]
struct Table {
    bench: Bench,
    ranges: Memo<Vec<Range>>,
}

pub fn editor(bench: Bench) -> (Memo<Vec<Range>>, AnyView) {
    let setting = bench.setting(keys::VARY);
    let ranges = memo(move |_| match setting.get() {
        Some(text) => ranges::read(&bench.model(), &text).0,
        None => ranges::examples(&bench.instance.read()),
    });
    let table = Table { bench, ranges };
    let inputs = memo(move |_| ranges.read().iter().map(|range| range.input).collect::<Vec<_>>());
    let unused = move || {
        let items: String = ranges::read(&bench.model(), &setting.get()?).1.join("; ").chars().take(200).collect();
        (!items.is_empty()).then(|| view! { <p class="notice">{UNUSED.fill(language(), &[("items", &items)])}</p> })
    };
    let fitted = move || {
        let intervals = fitted_intervals(&bench.model()).into_iter().take(MOST_RANGES);
        let fitted: Vec<_> = intervals.map(|(input, ends)| Range::between(input, Shape::Normal, ends)).collect();
        (!fitted.is_empty()).then(|| view! { <button type="button" class="quiet" on:click=move |_| table.merge(&fitted, setting.read_untracked().is_some())>{say(FROM_FIT)}</button> })
    };
    let view = view! {
        <div class="ranges">{move || inputs.get().into_iter().map(|input| untrack(|| table.row(input))).collect_view()}</div>
        <div class="choice-row">{move || table.adder(&inputs.read())} {fitted}</div>
        <p class="caption">{move || if setting.read().is_none() { EXAMPLES } else { INDEPENDENT }.get(language())}</p>
        {unused}
    };
    (ranges, view.into_any())
}

impl Table {
    fn store(self, ranges: &[Range]) {
        self.bench.set(keys::VARY, Some(ranges::write(&self.bench.model(), ranges)));
    }

    /// Ranges that were typed for other values stay. The examples do not.
    fn merge(self, new: &[Range], were_typed: bool) {
        let mut ranges = self.ranges.get_untracked();
        ranges.retain(|old| were_typed && new.iter().all(|new| new.input != old.input));
        self.store(&new.iter().copied().chain(ranges).take(MOST_RANGES).collect::<Vec<_>>());
    }

    fn change(self, input: Quantity, change: impl Fn(&mut Range)) -> Result<(), String> {
        let mut ranges = self.ranges.get_untracked();
        for range in ranges.iter_mut().filter(|range| range.input == input) {
            change(range);
            if !range.law().is_valid() {
                return Err(BAD_RANGE.get(untrack(language)).to_owned());
            }
        }
        self.store(&ranges);
        Ok(())
    }

    fn adder(self, taken: &[Quantity]) -> Option<AnyView> {
        let model = self.bench.model();
        let free: Vec<_> = defaults::inputs(&model).into_iter().filter(|input| !taken.contains(input)).collect();
        let option = |&input: &Quantity| view! { <option value=model.variable(input).name.clone()>{menu_name(model.variable(input), language())}</option> };
        let add = move |event| {
            let Ok(input) = self.bench.model().input(&event_target_value(&event)) else { return };
            self.store(
                &[self.ranges.get_untracked(), vec![Range::around(&self.bench.instance.read_untracked(), input)]]
                    .concat(),
            );
        };
        (!free.is_empty() && taken.len() < MOST_RANGES).then(|| {
            view! { <select name=keys::VARY.name aria-label=say(ADD) on:change=add><option value="" prop:selected=true>{say(ADD)}</option>{free.iter().map(option).collect_view()}</select> }.into_any()
        })
    }

    fn row(self, input: Quantity) -> AnyView {
        let model = self.bench.model();
        let variable = model.variable(input);
        let called = move || menu_name(self.bench.model().variable(input), language());
        let range = memo(move |last: Option<&Range>| {
            let present = self.ranges.read().iter().find(|range| range.input == input).copied();
            present.or(last.copied()).unwrap_or(Range::between(input, Shape::Uniform, [0.0, 1.0]))
        });
        let field = move |place: usize, word: Phrase| {
            let name = format!("{}.{}", self.bench.model().variable(input).name, word.en);
            let label = Signal::derive(move || format!("{}: {}", called(), word.get(language())));
            let commit = Callback::new(move |value| self.change(input, |range| range.numbers[place] = value));
            view! { <span>{say(word)}</span><NumberField name label value=Signal::derive(move || range.get().numbers[place]) commit /> }
        };
        let reshape = move |event| {
            let Some(&(shape, ..)) = SHAPES.iter().find(|it| it.1 == event_target_value(&event)) else { return };
            _ = self.change(input, |range| {
                range.shape = shape;
                if shape == Shape::LogUniform && range.numbers[0] <= 0.0 {
                    range.numbers[0] = LOG_START * range.numbers[1];
                }
            });
        };
        let option = move |(shape, word, name): (Shape, &'static str, Phrase)| view! { <option value=word prop:selected=move || range.get().shape == shape>{say(name)}</option> };
        let remove = move || {
            self.store(
                &self.ranges.get_untracked().into_iter().filter(|range| range.input != input).collect::<Vec<_>>(),
            )
        };
        let has_mode = memo(move |_| range.get().shape == Shape::Triangular);
        view! {
            <div class="range-row" data-range=variable.name.clone()>
                <span title=called>{symbol(&variable.symbol)}{(!model.is_declared_parameter(input)).then_some("(0)")}</span>
                <select aria-label=move || LAW.fill(language(), &[("name", &called())]) on:change=reshape>{SHAPES.map(option).collect_view()}</select>
                <div class="ends">{field(0, FROM)}{field(1, TO)}{move || has_mode.get().then(|| untrack(|| field(2, MODE)))}</div>
                <IconButton icon=Icon::CLOSE label=REMOVE action=remove />
            </div>
        }
        .into_any()
    }
}

//! What the source prints beside what the present values give, in each form of the equations.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_catalog::Figure;
use limiar_catalog::figures::{Agreement, Check, Computed, Form, Printed, Remedy, View};
use limiar_core::{Quantity, Solution};
use limiar_scenario::Scenario;
use limiar_views::figure::end_value;

use crate::state::{language, memo, say};
use crate::widgets::{Toggle, symbol};
use crate::workbench::Bench;
use crate::workbench::forms::{edit_in_place, form_of};
use crate::workbench::views::time_series::shown_series;

limiar_core::phrases! {
    QUANTITY: "Quantity", "Grandeza";
    PRINTED: "In the source", "Na fonte";
    COMPUTED: "Computed", "Calculado";
    WITH_YOURS: "With your values", "Com seus valores";
    AGREES: "agrees", "confere";
    AT_THE_END: " at the end", " no final";
    APPLY: "Use those values", "Usar esses valores";
}

/// Whether a value, the time span or the method is no longer the figure's. How it is viewed does not count.
pub fn has_left(bench: Bench, figure: &'static Figure) -> Memo<bool> {
    memo(move |_| {
        let (scenario, options) = (bench.scenario.read(), bench.options.get());
        !scenario.values().is_empty()
            || (options.until, options.method, options.step) != (Some(figure.until), figure.method, figure.step)
    })
}

/// A column of computed values.
#[derive(Clone, Copy)]
struct Column {
    bench: Bench,
    /// `None` where the figure has only one.
    form: Option<Form>,
    computed: Memo<Vec<Computed>>,
}

impl Column {
    fn new(bench: Bench, form: Option<Form>, checks: StoredValue<Vec<Check>>) -> Self {
        let computed = memo(move |_| Check::compute(&checks.read_value(), &run_in(bench, form)));
        Self { bench, form, computed }
    }

    fn is_faint(self) -> bool {
        self.form != form_of(self.bench)
    }

    fn head(self) -> AnyView {
        let name = match self.form {
            Some(form) => say(form.name()).into_any(),
            None => view! {
                <span class="either">
                    <span class="as-printed">{say(COMPUTED)}</span>
                    <span class="as-changed">{say(WITH_YOURS)}</span>
                </span>
            }
            .into_any(),
        };
        view! { <th scope="col" class:faint=self.is_faint()>{name}</th> }.into_any()
    }

    fn cell(self, index: usize, check: Check) -> AnyView {
        // Numbers are compared as the sliders move. What is said in words was judged once, for the figure as it opens.
        let (printed, is_in_words) = (check.printed, matches!(check.printed, Printed::Words(_)));
        let is_as_said = is_in_words && check.agreement == Agreement::Agrees && self.form != Some(Form::Printed);
        let agrees = memo(move |_| is_as_said || printed.is_met_by(&self.computed.read()[index]));
        let tick = move || {
            view! { <span class="agrees" class:as-printed=is_in_words role="img" aria-label=say(AGREES) title=say(AGREES)>" ✓"</span> }
        };
        view! {
            <td class:faint=self.is_faint()>
                <span class="computed">{move || check.write(&self.computed.read()[index], language())}</span>
                {move || agrees.get().then(tick)}
            </td>
        }
        .into_any()
    }

    fn end_cell(self, quantity: Quantity) -> AnyView {
        let text = move || end_value(&run_in(self.bench, self.form), quantity, language());
        view! { <td class:faint=self.is_faint()><span class="computed">{text}</span></td> }.into_any()
    }
}

fn run_in(bench: Bench, form: Option<Form>) -> Arc<Solution> {
    let other = (form != form_of(bench)).then(|| bench.backdrop.other_form.get()).flatten();
    other.unwrap_or_else(|| bench.solution.get())
}

pub fn comparison_table(figure: &'static Figure) -> AnyView {
    let (bench, checks) = (Bench::get(), StoredValue::new(figure.checks()));
    let forms = if form_of(bench).is_some() { Form::BOTH.map(Some).to_vec() } else { vec![None] };
    let columns: Vec<_> = forms.into_iter().map(|form| Column::new(bench, form, checks)).collect();
    let heads = columns.iter().map(|column| column.head()).collect_view();
    let rows = checks.get_value().into_iter().enumerate().map(|(index, check)| row(bench, &columns, index, check));
    let rows = rows.collect_view();
    let has_two_forms = columns.len() > 1;
    let ends = matches!(figure.view, View::TimeSeries(_)).then(|| end_rows(bench, columns, checks));
    view! {
        <table class="comparisons" class:two-forms=has_two_forms>
            <thead><tr><th scope="col">{say(QUANTITY)}</th> <th scope="col">{say(PRINTED)}</th> {heads}</tr></thead>
            {ends}
            {rows}
        </table>
    }
    .into_any()
}

fn row(bench: Bench, columns: &[Column], index: usize, check: Check) -> AnyView {
    let Check { label, printed, agreement, remedy, .. } = check;
    // A reason that names other values is as true with any.
    let reason = |reason| {
        view! {
            <tr>
                <td colspan=2 + columns.len() class="reason" class:as-printed=remedy.is_none()>
                    {say(reason)} " " {remedy.map(|remedy| remedy_button(bench, remedy))}
                </td>
            </tr>
        }
    };
    view! {
        <tbody>
            <tr>
                <th scope="row">{say(label)}</th>
                <td>{move || printed.write(language())}</td>
                {columns.iter().map(|column| column.cell(index, check.clone())).collect_view()}
            </tr>
            {agreement.reason().map(reason)}
        </tbody>
    }
    .into_any()
}

/// One for each curve that is drawn, unless the source reads its end and so has a row for it.
fn end_rows(bench: Bench, columns: Vec<Column>, checks: StoredValue<Vec<Check>>) -> AnyView {
    let shown = shown_series(bench);
    let row = move |quantity: Quantity| {
        let variable = bench.model().variable(quantity).clone();
        let is_read = checks.read_value().iter().any(|check| check.reads_end_of(&variable.name));
        let cells = columns.iter().map(|column| column.end_cell(quantity));
        (!is_read).then(|| {
            view! {
                <tr data-end=variable.name>
                    <th scope="row">{symbol(&variable.symbol)} {say(AT_THE_END)}</th>
                    <td />
                    {cells.collect_view()}
                </tr>
            }
        })
    };
    view! { <tbody>{move || shown.get().into_iter().filter_map(&row).collect_view()}</tbody> }.into_any()
}

fn remedy_button(bench: Bench, remedy: Remedy) -> AnyView {
    let is_on = memo(move |_| bench.scenario.read().has_taken(remedy));
    let set = move |is_on: bool| {
        let change = |scenario: &mut Scenario| if is_on { scenario.take(remedy) } else { scenario.reset() };
        edit_in_place(bench, ".comparisons .toggle", change);
    };
    view! { <Toggle label=APPLY is_on set /> }.into_any()
}

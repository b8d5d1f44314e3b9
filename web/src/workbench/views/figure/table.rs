//! What the source prints beside what the present values give.

use leptos::prelude::*;
use limiar_catalog::Figure;
use limiar_catalog::figures::{Agreement, Comparison};

use crate::state::{language, memo, say};
use crate::workbench::Bench;

limiar_core::phrases! {
    QUANTITY: "Quantity", "Grandeza";
    PRINTED: "In the source", "Na fonte";
    COMPUTED: "Computed", "Calculado";
    WITH_YOURS: "With your values", "Com seus valores";
    AGREES: "agrees", "confere";
}

/// Whether a value, the time span or the method is no longer the figure's. How it is viewed does not count.
pub fn has_left(bench: Bench, figure: &'static Figure) -> Memo<bool> {
    memo(move |_| {
        let (scenario, options) = (bench.scenario.read(), bench.options.get());
        !scenario.values().is_empty()
            || (options.until, options.method, options.step) != (Some(figure.until), figure.method, figure.step)
    })
}

pub fn comparison_table(figure: &'static Figure) -> AnyView {
    let bench = Bench::get();
    let computed = memo(move |_| figure.compute(&bench.solution.read()));
    let row = move |(index, comparison): (usize, &'static Comparison)| {
        let agrees = comparison.agreement == Agreement::Agrees;
        let tick =
            view! { <span class="as-printed agrees" role="img" aria-label=say(AGREES) title=say(AGREES)>" ✓"</span> };
        let reason = |reason| view! { <tr><td colspan="3" class="reason as-printed">{say(reason)}</td></tr> };
        view! {
            <tbody>
                <tr>
                    <th scope="row">{say(comparison.label)}</th>
                    <td>{move || comparison.printed.write(language())}</td>
                    <td><span class="computed">{move || computed.read()[index].write(language())}</span> {agrees.then_some(tick)}</td>
                </tr>
                {comparison.agreement.reason().map(reason)}
            </tbody>
        }
    };
    view! {
        <table class="comparisons">
            <thead>
                <tr>
                    <th scope="col">{say(QUANTITY)}</th>
                    <th scope="col">{say(PRINTED)}</th>
                    <th scope="col">
                        <span class="either">
                            <span class="as-printed">{say(COMPUTED)}</span>
                            <span class="as-changed">{say(WITH_YOURS)}</span>
                        </span>
                    </th>
                </tr>
            </thead>
            {figure.comparisons.iter().enumerate().map(row).collect_view()}
        </table>
    }
    .into_any()
}

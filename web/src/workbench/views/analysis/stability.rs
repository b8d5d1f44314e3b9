//! Why an equilibrium is stable or not: its Jacobian, and its eigenvalues in the complex plane and in a table.

use leptos::prelude::*;
use limiar_core::analysis::{Complex, Equilibrium};
use limiar_core::locale::{Phrase, format_number};
use limiar_scenario::keys;
use limiar_views::analysis::spectrum;
use limiar_views::naming::time_unit;

use super::equilibria::name_of;
use super::matrix::matrices;
use crate::state::{language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::switch;

limiar_core::phrases! {
    JACOBIAN: "Jacobian", "Matriz jacobiana";
    LAGS_ADDED: "The derivatives by the present and by the past are added up here, so the roots are not this matrix’s eigenvalues.",
        "As derivadas em relação ao presente e ao passado estão somadas aqui; por isso, as raízes não são os autovalores desta matriz.";
    EIGENVALUES: "Eigenvalues", "Autovalores";
    ROOTS: "Characteristic roots", "Raízes características";
    CLOSE_UP: "zoom on the rightmost", "ampliar à direita";
    DESCRIPTION: "The complex plane. The rightmost value is {root}.", "O plano complexo. O valor mais à direita é {root}.";
    STABLE: ": every real part is negative, so small disturbances die away.",
        ": todas as partes reais são negativas, e por isso pequenas perturbações desaparecem.";
    UNSTABLE: ": a real part is positive, so some small disturbances grow.",
        ": há uma parte real positiva, e por isso algumas perturbações pequenas crescem.";
    UNDECIDED: ": the linearised equations do not decide its stability.",
        ": as equações linearizadas não determinam a sua estabilidade.";
    DELAYED: "With a lag there are infinitely many roots. These are the rightmost ones of the characteristic equation.",
        "Com retardo há infinitas raízes. Estas são as raízes da equação característica com maior parte real.";
    VALUE: "value", "valor";
    TIME_SCALE: "time scale", "escala de tempo";
    PERIOD: "period", "período";
    OFF_PLOT: "Off the plot: {count}.", "Fora do gráfico: {count}.";
}

pub fn jacobian(point: Memo<Option<Equilibrium>>) -> AnyView {
    let bench = Bench::get();
    let content = move || {
        let point = point.get()?;
        let matrix = matrices(&bench.model(), &point.jacobian_states, &[("J", &point.jacobian)], JACOBIAN);
        Some((matrix, point.delayed.then(|| view! { <p class="caption">{say(LAGS_ADDED)}</p> })))
    };
    view! { <Card title=JACOBIAN name="jacobian">{content}</Card> }.into_any()
}

pub fn eigenvalues(chosen: Memo<Option<usize>>, point: Memo<Option<Equilibrium>>) -> AnyView {
    let bench = Bench::get();
    let roots = memo(move |_| point.read().as_ref().map(|point| point.eigenvalues.clone()).unwrap_or_default());
    let is_delayed = memo(move |_| point.read().as_ref().is_some_and(|point| point.delayed));
    // From the values that the model opens with, so that the view does not flip during a drag.
    let typical = bench.scenario.read_untracked().base().equilibria();
    let opens_close = typical.feasible().next_back().is_some_and(|point| spectrum::spans_decades(&point.eigenvalues));
    let (setting, choice) = (bench.setting(keys::CLOSE_ROOTS), bench.setting(keys::EQUILIBRIUM));
    let axes = bench.steady_axes(move || _ = (setting.get(), choice.get()));
    let plot = PlotHandle::new(move |size, theme| {
        axes.with(|memory| spectrum::draw(&roots.read(), setting.get().unwrap_or(opens_close), size, theme, memory))
    });
    let label = Signal::derive(move || {
        let root = roots.read().first().map(|&root| spectrum::format_root(root, language()));
        DESCRIPTION.fill(language(), &[("root", &root.unwrap_or_default())])
    });
    let reason = move || {
        let stability = point.read().as_ref()?.stability;
        let reason = if stability.is_stable() {
            STABLE
        } else if stability.is_unstable() {
            UNSTABLE
        } else {
            UNDECIDED
        };
        Some((name_of(chosen.get()?), format!(", {}{}", stability.name(language()), reason.get(language()))))
    };
    let row = move |(index, &root): (usize, &Complex)| {
        let time = |time: f64| if time.is_finite() { format_number(time, 3, language()) } else { "–".to_owned() };
        view! {
            <tr>
                <th scope="row">{symbol(&spectrum::root_symbol(index))}</th>
                <td>{spectrum::format_root(root, language())}</td>
                <td>{time(1.0 / root.re.abs())}</td>
                <td>{time(std::f64::consts::TAU / root.im.abs())}</td>
            </tr>
        }
    };
    let off_plot = move || {
        let frame = *plot.frames.read().first()?;
        let count = roots.read().iter().filter(|root| !frame.rect.contains(frame.to_pixel([root.re, root.im]))).count();
        (count > 0).then(|| OFF_PLOT.fill(language(), &[("count", &count.to_string())]))
    };
    let timed = move |name: Phrase| {
        let text = move || match time_unit(&bench.model(), language()) {
            "" => name.get(language()).to_owned(),
            unit => format!("{} ({unit})", name.get(language())),
        };
        view! { <th scope="col">{text}</th> }
    };
    let title = Signal::derive(move || if is_delayed.get() { ROOTS } else { EIGENVALUES });
    view! {
        <Card title name="eigenvalues" tools=move || switch(CLOSE_UP, keys::CLOSE_ROOTS, opens_close)>
            <div class="complex-plane"><PlotCanvas plot label /><p class="caption">{off_plot}</p></div>
            <p class="reason">{reason}</p>
            <table class="numbers roots">
                <thead><tr><td /><th scope="col">{say(VALUE)}</th>{timed(TIME_SCALE)}{timed(PERIOD)}</tr></thead>
                <tbody>{move || roots.get().iter().enumerate().map(row).collect_view()}</tbody>
            </table>
            {move || is_delayed.get().then(|| view! { <p class="caption">{say(DELAYED)}</p> })}
        </Card>
    }
    .into_any()
}

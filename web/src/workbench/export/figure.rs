//! The dialog that composes a card's plot as a figure of a stated size, with a preview, and saves it.

use leptos::prelude::*;
use limiar_core::locale::{Phrase, format_exact, format_number};
use limiar_plots::{Axis, AxisOverride, Picture, to_pdf};
use limiar_views::export::{Figure, FigureError, file_name, sized_svg, values_line};

use super::Exported;
use crate::dom::{storage, stored};
use crate::state::{language, memo, say};
use crate::widgets::{NumberField, download, download_bytes, download_png_at, optional_number};

/// The number is the version of what is stored. The figures of one thesis should all be alike.
const STYLE_KEY: &str = "limiar.1.figure";
const DOTS_PER_INCH: f64 = 600.0;

limiar_core::phrases! {
    PREVIEW: "Preview of the figure", "Prévia da figura";
    WIDTH: "Width (cm)", "Largura (cm)";
    HEIGHT: "Height (cm)", "Altura (cm)";
    TYPE_SIZE: "Type (pt)", "Fonte (pt)";
    BETWEEN: "Give a number from {low} to {high}.", "Digite um número de {low} a {high}.";
    MONOCHROME: "Black and white", "Preto e branco";
    TITLE: "Title", "Título";
    TITLE_TEXT: "The title’s text", "Texto do título";
    LEGEND: "Legend", "Legenda";
    CURSOR: "Cursor at the sliders’ values", "Cursor nos valores dos controles";
    VALUES: "A line with the values", "Uma linha com os valores";
    ACROSS: "Horizontal axis", "Eixo horizontal";
    UP: "Vertical axis", "Eixo vertical";
    LABEL: "Label", "Rótulo";
    FROM: "from", "de";
    TO: "to", "até";
    UNCOMPUTED: "Outside the range on screen, the figure shows only what has been computed. To have more, widen the time span or the range there.",
        "Fora do intervalo da tela, a figura mostra só o que já foi calculado. Para ter mais, aumente lá a duração ou o intervalo.";
    CUT: "Some text is cut short. Shorten it, or make the type smaller or the figure larger.",
        "Há texto cortado. Encurte-o, diminua a fonte ou aumente a figura.";
    SAVE: "Save as", "Salvar como";
}

pub fn figure() -> AnyView {
    let card = expect_context::<Exported>();
    let heading = card.heading();
    let first = Figure::new(&heading, &stored(STYLE_KEY).unwrap_or_default());
    let figure = RwSignal::new(first.clone());
    // The plot is read anew only when a setting changes, so the preview holds still during a sweep.
    let compose = move |figure: &Figure| {
        let language = language();
        untrack(|| {
            let values = values_line(&card.bench.instance.read(), language);
            figure.compose(&values, language, &|size, theme| card.plots.draw_within(size, theme))
        })
    };
    let found = untrack(|| compose(&Figure::new("", "")).1);
    let drawn = memo(move |_| compose(&figure.read()).0);
    Effect::new(move || _ = storage().map(|storage| storage.set_item(STYLE_KEY, &figure.read().style())));

    let tick = move |label: Phrase, part: fn(&mut Figure) -> &mut bool| {
        let is_on = *part(&mut figure.get_untracked());
        view! {
            <label class="check">
                <input type="checkbox" checked=is_on on:change=move |event| *part(&mut figure.write()) = event_target_checked(&event) />
                {say(label)}
            </label>
        }
    };
    let axes = [ACROSS, UP].into_iter().zip(found.axes.clone()).enumerate().flat_map(|(side, (label, axes))| {
        let is_one = axes.len() == 1;
        axes.into_iter().enumerate().map(move |(index, axis)| axis_fields(figure, [side, index], (label, is_one), axis))
    });
    let across = found.axes[0].first().map(|axis| axis.scale);
    let is_wider = move || {
        let (figure, own) = (figure.read(), across?);
        let wanted = figure.overrides.axes[0].first()?;
        (wanted.low.is_some_and(|low| low < own.low()) || wanted.high.is_some_and(|high| high > own.high()))
            .then_some(())
    };
    let is_cut = move || drawn.read().iter().flat_map(Picture::labels).any(|label| label.text.plain().contains('…'));
    let preview = move || match &*drawn.read() {
        Ok(picture) => {
            view! { <div class="figure-preview" role="img" aria-label=say(PREVIEW) inner_html=sized_svg(picture) /> }
                .into_any()
        }
        Err(error) => view! { <p class="notice" role="alert">{error.message(language())}</p> }.into_any(),
    };
    view! {
        <div class="figure-maker">
            <div>
                <div class="figure-frame">{preview}</div>
                {savers(drawn, heading)}
                {move || is_cut().then(|| view! { <p class="notice" role="status">{say(CUT)}</p> })}
                {move || is_wider().map(|()| view! { <p class="caption">{say(UNCOMPUTED)}</p> })}
            </div>
            <div class="figure-settings">
                <div class="figure-sizes">
                    {length(figure, "width", WIDTH, Figure::SIDES, |figure| &mut figure.centimetres[0])}
                    {length(figure, "height", HEIGHT, Figure::SIDES, |figure| &mut figure.centimetres[1])}
                    {length(figure, "type", TYPE_SIZE, Figure::POINTS, |figure| &mut figure.points)}
                </div>
                {tick(MONOCHROME, |figure| &mut figure.overrides.is_monochrome)}
                <div class="figure-title">
                    {tick(TITLE, |figure| &mut figure.has_title)}
                    <input type="text" aria-label=say(TITLE_TEXT) value=first.title disabled=move || !figure.read().has_title on:input=move |event| figure.write().title = event_target_value(&event) />
                </div>
                {tick(LEGEND, |figure| &mut figure.has_legend)}
                {found.has_cursor.then(|| tick(CURSOR, |figure| &mut figure.overrides.has_cursor))}
                {tick(VALUES, |figure| &mut figure.has_values)}
                {axes.collect_view()}
            </div>
        </div>
    }
    .into_any()
}

fn length(
    figure: RwSignal<Figure>,
    name: &str,
    label: Phrase,
    limits: [f64; 2],
    part: fn(&mut Figure) -> &mut f64,
) -> AnyView {
    let commit = Callback::new(move |value: f64| {
        if !(limits[0]..=limits[1]).contains(&value) {
            let [low, high] = limits.map(|limit| format_exact(limit, language()));
            return Err(BETWEEN.fill(language(), &[("low", &low), ("high", &high)]));
        }
        *part(&mut figure.write()) = value;
        Ok(())
    });
    let (spoken, value) =
        (Signal::derive(move || label.fill(language(), &[])), memo(move |_| *part(&mut figure.get())));
    let name = format!("figure-{name}");
    view! { <label class="field">{say(label)} <NumberField name label=spoken value commit /></label> }.into_any()
}

/// `place` is 0 or 1 for the direction, and then which of the axes in that direction it is.
fn axis_fields(
    figure: RwSignal<Figure>,
    [side, index]: [usize; 2],
    (label, is_one): (Phrase, bool),
    axis: Axis,
) -> AnyView {
    let change = move |edit: &dyn Fn(&mut AxisOverride)| edit(figure.write().overrides.axis_mut(side, index));
    let end = move |name: &str, label: Phrase, own: f64, part: fn(&mut AxisOverride) -> &mut Option<f64>| {
        let value = memo(move |_| *part(figure.get().overrides.axis_mut(side, index)));
        let blank = Signal::derive(move || format_number(own, 4, language()));
        let name = format!("figure-{}{}-{name}", ["x", "y"][side], index + 1);
        optional_number(name, label, blank, value.into(), Callback::new(move |end| change(&|axis| *part(axis) = end)))
    };
    let own = axis.title.spelled();
    let relabel = move |event| {
        change(&|wanted| wanted.title = Some(event_target_value(&event)).filter(|typed| *typed != axis.title.spelled()))
    };
    view! {
        <fieldset>
            <legend>{say(label)} {(!is_one).then(|| format!(" {}", index + 1))}</legend>
            <input type="text" aria-label=say(LABEL) value=own on:input=relabel />
            <div class="ends">
                {end("low", FROM, axis.scale.low(), |axis| &mut axis.low)}
                {end("high", TO, axis.scale.high(), |axis| &mut axis.high)}
            </div>
        </fieldset>
    }
    .into_any()
}

fn savers(drawn: Memo<Result<Picture, FigureError>>, heading: String) -> AnyView {
    let (heading, refusal) = (StoredValue::new(heading), RwSignal::new(None::<String>));
    let button = move |format: &'static str| {
        let save = move |_| {
            let Ok(picture) = drawn.get_untracked() else { return };
            let name = file_name(&heading.read_value(), &format.to_lowercase());
            refusal.set(None);
            match format {
                "PNG" => _ = download_png_at(name, &picture, DOTS_PER_INCH),
                "SVG" => download(&name, "image/svg+xml", &sized_svg(&picture)),
                _ => match to_pdf(&picture) {
                    Ok(pdf) => download_bytes(&name, "application/pdf", &pdf),
                    Err(error) => refusal.set(Some(error.message(untrack(language)))),
                },
            }
        };
        view! { <button type="button" class="button primary" disabled=move || drawn.read().is_err() on:click=save>{format}</button> }
    };
    view! {
        <div class="dialog-actions">{say(SAVE)} {["PNG", "SVG", "PDF"].map(button)}</div>
        {move || refusal.get().map(|reason| view! { <p class="notice" role="alert">{reason}</p> })}
    }
    .into_any()
}

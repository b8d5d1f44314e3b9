//! One value, with a slider and a text field. The slider only shows the value: it never rounds one that it did not set.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_core::model::SliderRange;
use limiar_core::symbol::Symbol;

use super::critical::Ticks;
use crate::state::{language, memo, say};
use crate::widgets::{Icon, NumberField, symbol};

const POSITIONS: f64 = 200.0;

limiar_core::phrases! {
    RESET: "Reset {name}", "Restaurar {name}";
    TYPED: "{name}: exact value", "{name}: valor exato";
    CHOSEN: "Our choice: the source gives no value", "Escolha nossa: a fonte não dá este valor";
}

/// What a slider asks for.
#[derive(Clone, Copy)]
pub enum Change {
    Slide(f64),
    Type(f64),
    Reset,
}

#[component]
pub fn Slider(
    /// The text field's name.
    #[prop(into)]
    name: String,
    sign: Symbol,
    label: Signal<String>,
    unit: Signal<String>,
    range: Signal<SliderRange>,
    value: Signal<f64>,
    is_changed: Signal<bool>,
    /// May refuse, with a message.
    change: Callback<Change, Result<(), String>>,
    #[prop(optional)] is_chosen: bool,
    #[prop(optional)] is_initial: bool,
    /// The input whose critical value is marked on the track.
    #[prop(optional)]
    input: Option<Quantity>,
) -> impl IntoView {
    let at_start = if is_initial { "(0)" } else { "" };
    let plain_sign = StoredValue::new(format!("{sign}{at_start}"));
    let spoken_name = Signal::derive(move || format!("{} {}", label.get(), plain_sign.read_value()).trim().to_owned());
    let position = memo(move |_| range.get().position_of(value.get()));
    let slide = move |event| {
        let position = limiar_core::locale::read_decimal(&event_target_value(&event)).unwrap_or_default() / POSITIONS;
        _ = change.run(Change::Slide(range.get_untracked().round_value_at(position, POSITIONS)));
    };
    let printed_unit = move || (!label.get().contains(&unit.get())).then(|| format!("({})", unit.get()));
    let tick_id = input.map(|_| format!("critical-{name}"));
    let tick = input.zip(tick_id.clone()).map(|(input, id)| Ticks::view(input, range, id));
    let play = super::playback::play_button(&name, spoken_name);
    let field_name = name.clone();
    let reset_label = move || RESET.fill(language(), &[("name", &spoken_name.get())]);
    view! {
        <div
            class="slider"
            data-slider=field_name
            class:changed=is_changed
            class:beyond=move || !(-1e-9..=1.0 + 1e-9).contains(&position.get())
        >
            <div class="slider-name">
                <span class="sign">{symbol(&sign)} {at_start}</span>
                <span class="meaning">
                    {label}
                    {is_chosen.then(|| view! { <abbr class="chosen" title=say(CHOSEN)>"*"</abbr> })}
                    " "
                    <span class="unit">{printed_unit}</span>
                </span>
            </div>
            {play}
            <div class="track">
                {tick}
                <input
                    type="range"
                    min="0"
                    max=POSITIONS
                    aria-label=spoken_name
                    aria-describedby=tick_id
                    aria-valuetext=move || format!("{} {}", format_number(value.get(), 4, language()), unit.get())
                    prop:value=move || (position.get().clamp(0.0, 1.0) * POSITIONS).round()
                    on:input=slide
                />
            </div>
            <NumberField
                name
                label=Signal::derive(move || TYPED.fill(language(), &[("name", &spoken_name.get())]))
                value
                commit=Callback::new(move |value| change.run(Change::Type(value)))
            />
            <button
                type="button"
                class="icon-button reset"
                aria-label=reset_label
                title=reset_label
                disabled=move || !is_changed.get()
                on:click=move |_| _ = change.run(Change::Reset)
            >
                {Icon::RESET.view()}
            </button>
        </div>
    }
}

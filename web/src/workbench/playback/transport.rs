//! The transport bar: play and pause, scrub, range, speed and close.

use leptos::prelude::*;
use limiar_core::locale::{Phrase, format_number};
use limiar_scenario::{Coded, Speed, keys};

use super::{Playback, STEP, SWEEP_TAB, Swept, Track, motion, shown_sweep, trails};
use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton, NumberField, symbol};

const POSITIONS: f64 = 200.0;

limiar_core::phrases! {
    TRANSPORT: "Playback", "Reprodução";
    PLAY: "Play", "Reproduzir";
    PAUSE: "Pause", "Pausar";
    SCRUB: "Position of {name} in the range", "Posição de {name} no intervalo";
    FROM: "Start of the range", "Início do intervalo";
    TO: "End of the range", "Fim do intervalo";
    SPEED: "Speed", "Velocidade";
    CLOSE: "Close the playback bar", "Fechar a barra de reprodução";
    CROSSING: "R₀ = 1 at {name} = {value}: go there", "R₀ = 1 em {name} = {value}: ir até lá";
    OUT_OF_ORDER: "The start must be below the end.", "O início deve ser menor que o fim.";
    BAD_STEPS: "The start must be above 0 and below the end.", "O início deve ser maior que 0 e menor que o fim.";
    BAD_TIMES: "The start must be below the end, and both within the time span.",
        "O início deve ser menor que o fim, e ambos devem estar dentro do tempo simulado.";
}

pub fn transport() -> AnyView {
    let playback = Playback::get();
    let Playback { bench, router, .. } = playback;
    let track = memo(move |_| Track::of(&bench.scenario.read()));
    motion::drive(playback, track);
    trails::follow(playback);

    let sign = memo(move |_| track.read().symbol(&bench.scenario.read_untracked()));
    let value = memo(move |_| track.read().value(&bench.scenario.read()));
    let value_text = move || format_number(value.get(), 4, language());
    let is_moving = memo(move |_| playback.moving.read().is_some());
    let play_label = move || if is_moving.get() { PAUSE } else { PLAY }.get(language());
    let go_to = Callback::new(move |value: f64| {
        let track = track.get_untracked();
        playback.pause();
        router.prolong(STEP, &mut |scenario| track.put(scenario, value));
    });
    let scrub = move |event| {
        let position = limiar_core::locale::read_decimal(&event_target_value(&event)).unwrap_or_default() / POSITIONS;
        go_to.run(track.get_untracked().range.round_value_at(position, POSITIONS));
    };
    let close = move || {
        return_focus(&track.get_untracked().name);
        playback.close();
    };
    let view = bench.setting(keys::VIEW);
    let must_stay = move || view.read().as_deref() == Some(SWEEP_TAB) && !track.read().is_time();
    view! {
        <section class="transport" class:stays=must_stay aria-label=say(TRANSPORT)>
            <button
                type="button"
                class="icon-button play-pause"
                aria-label=play_label
                title=play_label
                on:click=move |_| playback.toggle(&track.get_untracked().name)
            >
                {move || if is_moving.get() { Icon::PAUSE } else { Icon::PLAY }.view()}
            </button>
            <span class="transport-value">{move || symbol(&sign.get())} " = " {value_text}</span>
            {end_field(playback, track, 0, FROM)}
            <div class="track">
                <input
                    type="range"
                    min="0"
                    max=POSITIONS
                    aria-label=move || SCRUB.fill(language(), &[("name", &sign.get().to_string())])
                    aria-valuetext=value_text
                    prop:value=move || (track.read().range.position_of(value.get()).clamp(0.0, 1.0) * POSITIONS).round()
                    on:pointerdown=move |_| playback.pause()
                    on:input=scrub
                />
                {crossing_marks(playback, track, go_to)}
            </div>
            {end_field(playback, track, 1, TO)}
            {speed_choice(playback)}
            <IconButton icon=Icon::CLOSE label=CLOSE action=close />
        </section>
    }
    .into_any()
}

impl Playback {
    /// Closes time if that is being played, and else the sweep. The swept value stays where it is.
    pub fn close(self) {
        self.pause();
        self.router.prolong(STEP, &mut |scenario| {
            if scenario.get(keys::TIME).is_none() {
                scenario.set(keys::SWEEP, None);
            }
            scenario.set(keys::TIME, None);
            if scenario.sweep().is_none() {
                scenario.set(keys::SPEED, None);
            }
        });
    }
}

/// To the button that opens the same bar again.
fn return_focus(name: &str) {
    let selector = if name == keys::UNTIL.name { ".panel".to_owned() } else { format!("[data-slider=\"{name}\"]") };
    crate::dom::focus_on(&(selector + " .play"));
}

fn end_field(playback: Playback, track: Memo<Track>, end: usize, label: Phrase) -> AnyView {
    let ends = move || [track.read().range.low, track.read().range.high];
    let commit = Callback::new(move |value: f64| {
        let (track, mut ends, mut is_accepted) = (track.get_untracked(), untrack(ends), false);
        ends[end] = value;
        playback.router.prolong(STEP, &mut |scenario| is_accepted = track.set_ends(scenario, ends));
        let rule = match track.name.as_str() {
            name if name == keys::UNTIL.name => BAD_TIMES,
            name if name == keys::STEP.name => BAD_STEPS,
            _ => OUT_OF_ORDER,
        };
        if is_accepted { Ok(()) } else { Err(rule.fill(language(), &[])) }
    });
    view! {
        <NumberField
            name=[".from", ".to"][end]
            label=Signal::derive(move || label.fill(language(), &[]))
            value=Signal::derive(move || ends()[end])
            commit
        />
    }
    .into_any()
}

fn speed_choice(playback: Playback) -> AnyView {
    let speed = playback.bench.setting(keys::SPEED);
    let choose = move |event| {
        let chosen = Speed::decode(&event_target_value(&event)).filter(|speed| speed.0 != 1.0);
        playback.router.prolong(STEP, &mut |scenario| scenario.set(keys::SPEED, chosen));
    };
    let option = move |choice: Speed| {
        view! {
            <option value=choice.encode() prop:selected=move || speed.get().unwrap_or(Speed(1.0)) == choice>
                {move || format_number(choice.0, 2, language()) + "×"}
            </option>
        }
    };
    view! {
        <select name=keys::SPEED.name aria-label=say(SPEED) title=say(SPEED) on:change=choose>
            {Speed::ALL.map(option).collect_view()}
        </select>
    }
    .into_any()
}

fn crossing_marks(playback: Playback, track: Memo<Track>, go_to: Callback<f64>) -> AnyView {
    let bench = playback.bench;
    let swept = memo(move |_| {
        let (is_time, scenario) = (track.read().is_time(), bench.scenario.read());
        shown_sweep(&scenario).filter(|_| !is_time).map(|sweep| Swept::new(&scenario, sweep))
    });
    let marks = move || {
        let swept = swept.get()?;
        let name = swept.track.symbol(&bench.scenario.read_untracked()).plain();
        let mark = |value: f64| {
            let label = CROSSING.fill(language(), &[("name", &name), ("value", &format_number(value, 4, language()))]);
            view! {
                <button
                    type="button"
                    class="crossing"
                    style=format!("--at: {}", swept.track.range.position_of(value))
                    aria-label=label.clone()
                    title=label
                    on:click=move |_| go_to.run(limiar_core::model::round_to_grain(value, 1e-9 * value.abs()))
                >
                    "R₀ = 1"
                </button>
            }
        };
        Some(swept.crossings().into_iter().map(mark).collect_view())
    };
    marks.into_any()
}

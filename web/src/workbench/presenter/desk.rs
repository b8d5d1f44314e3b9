//! The strip under a presentation: the chosen sliders, and the teacher's buttons.

use leptos::ev;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::locale::Phrase;
use limiar_scenario::{Address, Scenario, keys};
use limiar_views::slider_groups;

use super::{chooser, fullscreen, help, predict, remote};
use crate::dom::focus_on;
use crate::state::{Preferences, Router, Scope, memo, say};
use crate::widgets::{Dialog, Icon, IconButton, Toggle, local_warning, qr_code};
use crate::workbench::Bench;
use crate::workbench::method::method_sliders;
use crate::workbench::pins::pin_button;
use crate::workbench::share::link_to;
use crate::workbench::sliders::InputSlider;

/// So many sliders are shown until the teacher chooses.
const USUAL_SLIDERS: usize = 2;
/// Everything is magnified as many times as a window of this size fits in the real one.
const UNMAGNIFIED: [f64; 2] = [640.0, 470.0];

limiar_core::phrases! {
    PRESENTATION: "Presentation", "Apresentação";
    PREDICT: "Predict first", "Prever primeiro";
    CHOOSE: "Choose what to show", "Escolher o que mostrar";
    QR: "QR code for the class", "Código QR para a turma";
    HELP: "Keys and clicker", "Teclas e passador de slides";
    FULL_SCREEN: "Full screen", "Tela cheia";
    LEAVE: "End the presentation", "Encerrar a apresentação";
}

#[derive(Clone, Copy)]
pub struct Desk {
    pub bench: Bench,
    /// The names of the sliders that are shown, in the order of the column.
    pub sliders: Memo<Vec<String>>,
    /// The one that the keys move.
    pub active: Memo<Option<String>>,
    pub picked: RwSignal<Option<String>>,
    pub is_choosing: RwSignal<bool>,
    pub shows_qr: RwSignal<bool>,
    pub shows_help: RwSignal<bool>,
}

/// Every slider's name. The step's stands for the method's controls.
pub fn all_sliders(scenario: &Scenario) -> Vec<String> {
    let inputs = slider_groups(scenario.model()).into_iter().flat_map(|group| group.members);
    let inputs = inputs.filter(|&input| limiar_views::is_listed(scenario.model(), input));
    inputs.map(|input| scenario.model().variable(input).name.clone()).chain([keys::STEP.name.to_owned()]).collect()
}

fn chosen_sliders(scenario: &Scenario) -> Vec<String> {
    let (mut all, swept) = (all_sliders(scenario), scenario.sweep().map(|sweep| sweep.name));
    let usual = || all[..all.len() - 1].iter().take(USUAL_SLIDERS).cloned().chain(swept).collect();
    let chosen: Vec<_> = scenario.get(keys::SLIDERS).unwrap_or_else(usual);
    all.retain(|name| chosen.contains(name));
    all
}

pub fn desk() -> AnyView {
    let bench = Bench::get();
    let sliders = memo(move |_| chosen_sliders(&bench.scenario.read()));
    let (picked, sweep) = (RwSignal::new(None), bench.setting(keys::SWEEP));
    let active = memo(move |_| {
        let (sliders, swept) = (sliders.get(), sweep.get().map(|sweep| sweep.name));
        picked.get().filter(|name| sliders.contains(name)).or(swept).or(sliders.first().cloned())
    });
    let [is_choosing, shows_qr, shows_help] = [false; 3].map(RwSignal::new);
    let desk = Desk { bench, sliders, active, picked, is_choosing, shows_qr, shows_help };
    remote::listen(desk);
    magnify();
    Scope::current().next_frame(|| focus_on(".desk"));
    let (address, magnification) = (Router::get().address(), Preferences::get().magnification);
    on_cleanup(move || {
        // A link may lead from one presentation straight to another.
        if !matches!(&*address.read_untracked(), Address::Bench(next) if next.get(keys::PRESENT) == Some(true)) {
            magnification.set(None);
            fullscreen::leave();
            Scope::APP.next_frame(|| focus_on(".present button"));
        }
    });

    let slider = move |name: String| {
        let controls = match bench.model().quantity(&name) {
            Some(input) => view! { <InputSlider input /> }.into_any(),
            None => method_sliders(bench),
        };
        let name = StoredValue::new(Some(name));
        let is_active = move || *active.read() == *name.read_value();
        let pick = move || picked.set(name.get_value());
        view! { <div class="desk-slider" class:active=is_active on:focusin=move |_| pick() on:pointerdown=move |_| pick()>{controls}</div> }
    };
    let predict = bench.setting(keys::PREDICT);
    let opener = |(icon, label, open): (Icon, Phrase, RwSignal<bool>)| {
        view! { <IconButton icon label action=move || open.set(true) /> }
    };
    let openers = [(Icon::CHOOSE, CHOOSE, is_choosing), (Icon::QR, QR, shows_qr), (Icon::HELP, HELP, shows_help)];
    view! {
        <section class="desk" tabindex="-1" aria-label=say(PRESENTATION)>
            <div class="desk-sliders"><For each=move || sliders.get() key=String::clone children=slider /></div>
            <div class="desk-buttons">
                <h1 class="visually-hidden">{move || bench.title()}</h1>
                <Toggle label=PREDICT is_on=Signal::derive(move || predict.read().is_some()) set=move |_: bool| predict::toggle(bench) />
                {pin_button()}
                {openers.map(opener).collect_view()}
                <IconButton icon=Icon::FULL_SCREEN label=FULL_SCREEN action=fullscreen::enter />
                <IconButton icon=Icon::CLOSE label=LEAVE action=move || super::toggle(bench) />
            </div>
            <Dialog title=CHOOSE name="choose" open=is_choosing>{chooser::chooser(desk)}</Dialog>
            <Dialog title=QR name="class-link" open=shows_qr>{class_link(bench)}</Dialog>
            <Dialog title=HELP name="keys" open=shows_help>{help::help()}</Dialog>
        </section>
    }
    .into_any()
}

/// The link as it is when the dialog opens, so that the code holds still for the cameras during a sweep.
fn class_link(bench: Bench) -> AnyView {
    let mut scenario = bench.scenario.get_untracked();
    scenario.set(keys::PRESENT, None);
    scenario.set(keys::SLIDERS, None);
    scenario.set(keys::HIDDEN_PLOTS, None);
    let link = link_to(&scenario, false);
    view! { {local_warning()} {qr_code(&link)} <p class="caption class-link">{link.clone()}</p> }.into_any()
}

/// The plots grow with the window, as the style sheet makes the type do.
fn magnify() {
    let magnification = Preferences::get().magnification;
    let fit = move || {
        let lengths = [window().inner_width(), window().inner_height()].map(|length| length.ok()?.as_f64());
        let fits = [0, 1].map(|axis| lengths[axis].unwrap_or_default() / UNMAGNIFIED[axis]);
        magnification.set(Some(fits[0].min(fits[1]).clamp(1.15, 5.0)));
    };
    fit();
    _ = use_event_listener(window(), ev::resize, move |_| fit());
}

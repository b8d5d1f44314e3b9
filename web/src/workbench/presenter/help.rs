//! The sheet of keys, with the switch for those that are a single character.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use crate::state::{Preferences, language, say};

limiar_core::phrases! {
    LETTER_KEYS: "Single-key shortcuts (letters, space, “.” and “?”)", "Atalhos de uma tecla (letras, espaço, “.” e “?”)";
    SPACE: "Space", "Espaço";
    CLICKER: "On a clicker, forward and back move the marked slider, and the blank-screen button hides and reveals. In a lesson, they and the arrows turn the step, and + and - move the slider.",
        "No passador, avançar e voltar movem o controle marcado, e o botão de tela preta esconde e revela. Em uma lição, eles e as setas trocam de passo, e + e - movem o controle.";
}

const KEYS: [(&str, Phrase); 17] = [
    ("→ PgDn +", Phrase::new("Raise the marked slider", "Aumentar o controle marcado")),
    ("← PgUp -", Phrase::new("Lower it", "Diminuir o controle marcado")),
    ("↑ ↓", Phrase::new("Mark another slider", "Marcar outro controle")),
    ("Space S", Phrase::new("Sweep it, or pause", "Iniciar ou pausar a varredura")),
    ("T", Phrase::new("Play along time", "Percorrer o tempo")),
    ("X", Phrase::new("Close the playback bar", "Fechar a barra de reprodução")),
    ("B .", Phrase::new("Predict first, then reveal", "Prever primeiro; revelar")),
    ("E", Phrase::new("Earlier curves, while predicting", "Curvas anteriores, na previsão")),
    ("K", Phrase::new("Pin these curves", "Fixar estas curvas")),
    ("R", Phrase::new("Reset all values", "Restaurar os valores")),
    ("V", Phrase::new("Next view", "Próxima aba")),
    ("N", Phrase::new("Next step of a lesson", "Próximo passo da lição")),
    ("C", Phrase::new("Choose what to show", "Escolher o que mostrar")),
    ("Q", Phrase::new("QR code", "Código QR")),
    ("F F5", Phrase::new("Full screen", "Tela cheia")),
    ("? H", Phrase::new("This sheet", "Esta ajuda")),
    ("P Esc", Phrase::new("End the presentation", "Encerrar a apresentação")),
];

pub fn help() -> AnyView {
    let preferences = Preferences::get();
    let key = |name: &'static str| view! { <kbd>{if name == SPACE.en { SPACE.get(language()) } else { name }}</kbd> };
    let row = |(names, action): (&'static str, Phrase)| {
        view! { <div><dt>{names.split(' ').map(key).collect_view()}</dt><dd>{say(action)}</dd></div> }
    };
    view! {
        <dl class="key-list">{KEYS.map(row).collect_view()}</dl>
        <p class="caption">{say(CLICKER)}</p>
        <label class="check">
            <input
                type="checkbox"
                prop:checked=preferences.has_letter_keys
                on:change=move |event| preferences.choose_letter_keys(event_target_checked(&event))
            />
            {say(LETTER_KEYS)}
        </label>
    }
    .into_any()
}

//! The core's errors as JavaScript `Error`s, in the language that the caller has chosen.

use std::cell::Cell;

use limiar_core::locale::{Language, Phrase};
use limiar_core::{ModelError, OptionError, ValueError};
use wasm_bindgen::prelude::*;

use crate::results::set;

thread_local! {
    static LANGUAGE: Cell<Language> = Cell::default();
}

limiar_core::phrases! {
    UNKNOWN_LANGUAGE: "There is no language “{a}”. Use “en” or “pt-BR”.", "Não há idioma “{a}”. Use “en” ou “pt-BR”.";
    UNKNOWN_MODEL: "There is no built-in model “{a}”. catalog() lists them.",
        "Não há modelo embutido “{a}”. catalog() lista todos.";
    UNKNOWN_OPTION: "There is no option “{a}” here.", "Não há opção “{a}” aqui.";
    UNKNOWN_QUANTITY: "This model has nothing called “{a}”.", "Este modelo não tem nada chamado “{a}”.";
    MISSING: "“{a}” is required.", "“{a}” é obrigatório.";
    NOT_A_NUMBER: "“{a}” must be a finite number.", "“{a}” deve ser um número finito.";
    NOT_A_COUNT: "“{a}” must be a whole number from {low} to {high}.", "“{a}” deve ser um número inteiro de {low} a {high}.";
    NOT_NUMBERS: "“{a}” must be an array of up to a million finite numbers.",
        "“{a}” deve ser uma lista de até um milhão de números finitos.";
    NOT_A_FLAG: "“{a}” must be true or false.", "“{a}” deve ser true ou false.";
    NOT_ONE_OF: "“{a}” must be one of: {words}.", "“{a}” deve ser um destes: {words}.";
    NOT_A_STRING: "“{a}” must be a string.", "“{a}” deve ser um texto.";
    NOT_STRINGS: "“{a}” must be an array of strings.", "“{a}” deve ser uma lista de textos.";
    NOT_AN_OBJECT: "“{a}” must be a plain object.", "“{a}” deve ser um objeto simples.";
    NEGATIVE_TIME: "“{a}” must not be negative: runs start at t = 0.",
        "“{a}” não pode ter valores negativos: as simulações começam em t = 0.";
}

/// Chooses the language of messages and descriptions. English is the default.
#[wasm_bindgen(js_name = setLanguage)]
pub fn set_language(#[wasm_bindgen(unchecked_param_type = "\"en\" | \"pt-BR\"")] tag: JsValue) -> Result<(), Thrown> {
    let tag = crate::arguments::string(&tag, "tag")?;
    LANGUAGE.set(Language::from_tag(&tag).ok_or_else(|| Thrown::about(UNKNOWN_LANGUAGE, &tag))?);
    Ok(())
}

pub fn language() -> Language {
    LANGUAGE.get()
}

pub struct Thrown(pub js_sys::Error);

impl Thrown {
    pub fn new(message: &str) -> Self {
        Self(js_sys::Error::new(message))
    }

    pub fn about(phrase: Phrase, subject: &str) -> Self {
        Self::new(&phrase.fill(language(), &[("a", subject)]))
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0.into()
    }
}

impl From<ModelError> for Thrown {
    fn from(error: ModelError) -> Self {
        let thrown = Self::new(&error.message(language()));
        set(&thrown.0, "line", error.span.line);
        set(&thrown.0, "column", error.span.column);
        thrown
    }
}

impl From<ValueError> for Thrown {
    fn from(error: ValueError) -> Self {
        match error {
            ValueError::Model(error) => error.into(),
            error => Self::new(&error.message(language())),
        }
    }
}

impl From<OptionError> for Thrown {
    fn from(error: OptionError) -> Self {
        Self::new(&error.message(language()))
    }
}

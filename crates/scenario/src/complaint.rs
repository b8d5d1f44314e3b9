//! What can be wrong with an address.

use limiar_core::locale::{Language, NumberError};
use limiar_core::{ModelError, ValueError};

#[derive(Clone, Debug, PartialEq)]
pub enum Complaint {
    UnknownPage { path: String },
    UnknownModel { id: String },
    UnknownFigure { source: String, number: String },
    NewerVersion { version: String },
    TooLong,
    DamagedModel,
    BadModel(ModelError),
    BadNumber { name: String, error: NumberError },
    BadValue(ValueError),
    BadSetting { key: String, text: String },
}

limiar_core::phrases! {
    UNKNOWN_PAGE: "There is no page at “{path}”.", "Não há página em “{path}”.";
    UNKNOWN_MODEL: "There is no model called “{id}”.", "Não há modelo chamado “{id}”.";
    UNKNOWN_FIGURE: "“{source}” has no live figure “{number}”.", "“{source}” não tem a figura interativa “{number}”.";
    NEWER_VERSION: "This link is in format “{version}”, which this copy of Limiar cannot read. Reload to update it.",
        "Este link está no formato “{version}”, que esta cópia do Limiar não lê. Recarregue a página para atualizá-la.";
    TOO_LONG: "This address is longer than the limit of 200 kB.", "Este endereço passa do limite de 200 kB.";
    DAMAGED_MODEL: "The model in this link is damaged or cut short. Ask for the whole link, or for the model’s file.",
        "O modelo deste link está corrompido ou incompleto. Peça o link inteiro ou o arquivo do modelo.";
    BAD_MODEL: "The model in this link cannot be read. {reason}", "O modelo deste link não pôde ser lido. {reason}";
    BAD_SETTING: "The setting “{key}={text}” is not understood.", "A opção “{key}={text}” não foi reconhecida.";
}

impl Complaint {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::UnknownPage { path } => UNKNOWN_PAGE.fill(language, &[("path", path)]),
            Self::UnknownModel { id } => UNKNOWN_MODEL.fill(language, &[("id", id)]),
            Self::UnknownFigure { source, number } => {
                UNKNOWN_FIGURE.fill(language, &[("source", source), ("number", number)])
            }
            Self::NewerVersion { version } => NEWER_VERSION.fill(language, &[("version", version)]),
            Self::TooLong => TOO_LONG.fill(language, &[]),
            Self::DamagedModel => DAMAGED_MODEL.fill(language, &[]),
            Self::BadModel(error) => BAD_MODEL.fill(language, &[("reason", &error.message(language))]),
            Self::BadNumber { name, error } => format!("{name}: {}", error.message(language)),
            Self::BadValue(error) => error.message(language),
            Self::BadSetting { key, text } => BAD_SETTING.fill(language, &[("key", key), ("text", text)]),
        }
    }
}

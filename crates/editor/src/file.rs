//! A model's file: its text, under a first line that states the version of the language.

use limiar_core::language::{MAX_TEXT_BYTES, Problem, VERSION, stated_version};
use limiar_core::locale::{Language, decode_text};

use crate::with_plain_line_ends;

/// The longest text, as UTF-16 with Windows line ends.
pub const MAX_FILE_BYTES: usize = 4 * MAX_TEXT_BYTES + 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileError {
    TooLong,
    NotText,
    Empty,
}

limiar_core::phrases! {
    NOT_TEXT: "This is not a plain text file. Choose a “.limiar” or “.txt” file.",
        "Este não é um arquivo de texto simples. Escolha um arquivo “.limiar” ou “.txt”.";
    EMPTY: "This file is empty.", "Este arquivo está vazio.";
}

impl FileError {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::TooLong => Problem::TextTooLong.message(language),
            Self::NotText => NOT_TEXT.fill(language, &[]),
            Self::Empty => EMPTY.fill(language, &[]),
        }
    }
}

limiar_core::english_error!(FileError);

pub fn file_text(text: &str) -> String {
    if stated_version(text).is_some() { text.to_owned() } else { format!("# limiar {VERSION}\n{text}") }
}

/// The text for the editor, which need not be a valid model.
pub fn read_file(bytes: &[u8]) -> Result<String, FileError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(FileError::TooLong);
    }
    let whole = with_plain_line_ends(&decode_text(bytes).ok_or(FileError::NotText)?);
    match whole.strip_prefix(&file_text("")).unwrap_or(&whole) {
        text if text.len() > MAX_TEXT_BYTES => Err(FileError::TooLong),
        text if text.trim().is_empty() => Err(FileError::Empty),
        text => Ok(text.to_owned()),
    }
}

//! A workbook's sheets as the text that [`limiar_data::Extract::read`] takes. It is a crate of its own so that only
//! those who open a workbook download `calamine`.

mod size;
mod text;

use std::io::Cursor;

use calamine::{Ods, Reader, SheetType, SheetVisible, Xlsx};
use limiar_core::locale::Language;
use limiar_data::DataError;

use self::text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WorkbookError {
    /// It is damaged, locked by a password, or some other archive.
    Unreadable,
    TooLarge,
}

limiar_core::phrases! {
    TOO_LARGE: "Unpacked, this workbook is over the limit of 100 MB, or of 20 MB of cells. Save the sheet that you need as CSV.",
        "Descompactada, esta pasta de trabalho passa do limite de 100 MB, ou de 20 MB de células. Salve como CSV a planilha de que precisa.";
}

impl WorkbookError {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Unreadable => DataError::NotText.message(language),
            Self::TooLarge => TOO_LARGE.fill(language, &[]),
        }
    }
}

limiar_core::english_error!(WorkbookError);

/// The visible sheets of an .xlsx or .ods file. A formula gives the value that was saved with it.
pub fn to_text(bytes: &[u8]) -> Result<String, WorkbookError> {
    let mut text = Text::new();
    match size::check(bytes)? {
        size::Format::Xlsx => {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
            for name in visible(&book) {
                text.start_sheet(&name);
                // Cell by cell, since one stray cell in a far corner would make the sheet's whole range enormous.
                let mut cells = book.worksheet_cells_reader(&name).map_err(unreadable)?;
                while let Some(cell) = cells.next_cell().map_err(unreadable)? {
                    text.put(cell.get_position(), &cell.get_value().clone().into())?;
                }
            }
        }
        size::Format::Ods => {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
            for name in visible(&book) {
                text.start_sheet(&name);
                let range = book.worksheet_range(&name).map_err(unreadable)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    text.put((top + row as u32, left + column as u32), value)?;
                }
            }
        }
    }
    Ok(text.finish())
}

fn visible<'a>(book: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let sheets = book.sheets_metadata().iter();
    let shown = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    shown.map(|sheet| sheet.name.clone()).collect()
}

fn unreadable<E>(_: E) -> WorkbookError {
    WorkbookError::Unreadable
}

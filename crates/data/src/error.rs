//! Why a table cannot be read, or cannot be laid over a model.

use limiar_core::locale::Language;
use serde::{Deserialize, Serialize};

use crate::{Place, Question};

/// Why a table cannot be used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum DataError {
    /// It has more than [`crate::MOST_BYTES`].
    TooLarge,
    /// It has too many columns.
    TooWide,
    /// It is some other kind of file.
    NotText,
    /// No rows of numbers were found.
    NoTable,
    /// A quotation mark is never closed.
    OpenQuote {
        /// Where it opens.
        line: u32,
    },
    /// A row has another number of cells than the rest.
    Ragged {
        /// The row.
        place: Place,
        /// Its cells.
        found: usize,
        /// Those of the rest.
        expected: usize,
    },
    /// Another table starts here.
    SecondTable(Place),
    /// A choice names a column that is not there.
    UnknownColumn {
        /// As it was given.
        name: String,
        /// Those that are.
        columns: Vec<String>,
    },
    /// A column of values holds something else.
    NotNumbers {
        /// Its heading.
        column: String,
        /// The first such cell.
        place: Place,
    },
    /// The column of times holds something else.
    NotTimes {
        /// Its heading.
        column: String,
        /// The first such cell.
        place: Place,
    },
    /// A choice names something that the model lacks.
    UnknownQuantity {
        /// As it was given.
        name: String,
    },
    /// No column goes with a quantity of the model.
    NothingMatched {
        /// Their headings.
        columns: Vec<String>,
    },
    /// No value is left to fit.
    NoPoints,
    /// It can be read in two ways: settle that in the [`crate::Choices`].
    Open(Question),
}

limiar_core::phrases! {
    TOO_LARGE: "This file is over the limit of 20 MB. Keep only the rows and columns that you need.",
        "Este arquivo passa do limite de 20 MB. Deixe só as linhas e colunas necessárias.";
    TOO_WIDE: "This table is over the limit of 1000 columns or 20 million cells. Put each time on a row of its own, and keep only the columns that you need.",
        "Esta tabela passa do limite de 1000 colunas ou 20 milhões de células. Use uma linha para cada instante e deixe só as colunas necessárias.";
    NOT_TEXT: "This file is neither plain text nor an .xlsx or .ods workbook that can be opened. In your spreadsheet, save it as CSV, or copy the cells and paste them.",
        "Este arquivo não é texto simples nem uma pasta de trabalho .xlsx ou .ods que se possa abrir. Na planilha, salve-o como CSV, ou copie as células e cole-as.";
    NO_TABLE: "No rows of data were found. A table needs a column of times or dates and at least one column of numbers.",
        "Nenhuma linha de dados foi encontrada. A tabela precisa de uma coluna de tempos ou datas e de ao menos uma coluna de números.";
    OPEN_QUOTE: "Line {line}: a quotation mark is opened and never closed.", "Linha {line}: há aspas que não foram fechadas.";
    RAGGED: "Line {line}: “{text}” has {found} cells, where the table has {expected}. Each column needs a name of its own, all in one row. In a text file, look also for a decimal comma between commas, or an empty cell between spaces; saving with semicolons avoids both.",
        "Linha {line}: “{text}” tem {found} células, mas a tabela tem {expected}. Cada coluna precisa ter o seu nome, e todos devem estar em uma só linha. Em um arquivo de texto, procure também uma vírgula decimal entre vírgulas ou uma célula vazia entre espaços; salvar com ponto e vírgula evita as duas coisas.";
    SECOND_TABLE: "Line {line}: “{text}” seems to start a second table. Keep one table in a file.",
        "Linha {line}: “{text}” parece iniciar uma segunda tabela. Deixe uma tabela por arquivo.";
    UNKNOWN_COLUMN: "The table has no such column as “{name}”. It has: {columns}.",
        "A tabela não tem a coluna “{name}”. Ela tem: {columns}.";
    NOT_NUMBERS: "Column “{column}” does not hold numbers: line {line} has “{text}”.",
        "A coluna “{column}” não contém números: a linha {line} tem “{text}”.";
    NOT_TIMES: "Column “{column}” holds neither numbers nor dates: line {line} has “{text}”. Write times as 3 or 2024-01-31.",
        "A coluna “{column}” não contém números nem datas: a linha {line} tem “{text}”. Escreva os tempos como 3 ou 2024-01-31.";
    UNKNOWN_QUANTITY: "This model has no state or “let” called “{name}”, and no such flow.",
        "Este modelo não tem estado, “let” nem fluxo chamado “{name}”.";
    NOTHING_MATCHED: "No column is matched to the model yet. Say what one of these measures: {columns}.",
        "Nenhuma coluna está associada ao modelo ainda. Indique o que uma destas mede: {columns}.";
    NO_POINTS: "The matched columns have no values from t = 0 on.", "As colunas associadas não têm valores a partir de t = 0.";
}

pub(crate) fn list(names: &[String]) -> String {
    const MOST_LISTED: usize = 12;
    let quoted: Vec<_> = names.iter().take(MOST_LISTED).map(|name| format!("“{name}”")).collect();
    quoted.join(", ") + if names.len() > MOST_LISTED { ", …" } else { "" }
}

impl DataError {
    /// Of the file, from 1.
    pub fn line(&self) -> Option<u32> {
        if let Self::OpenQuote { line } = self { Some(*line) } else { self.place().map(|place| place.line) }
    }

    /// The cell or row at fault, if there is one.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Ragged { place, .. }
            | Self::SecondTable(place)
            | Self::NotNumbers { place, .. }
            | Self::NotTimes { place, .. } => Some(place),
            Self::Open(question) => question.place(),
            _ => None,
        }
    }

    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        let (phrase, mut blanks) = match self {
            Self::TooLarge => (TOO_LARGE, vec![]),
            Self::TooWide => (TOO_WIDE, vec![]),
            Self::NotText => (NOT_TEXT, vec![]),
            Self::NoTable => (NO_TABLE, vec![]),
            Self::OpenQuote { .. } => (OPEN_QUOTE, vec![]),
            Self::Ragged { found, expected, .. } => {
                (RAGGED, vec![("found", found.to_string()), ("expected", expected.to_string())])
            }
            Self::SecondTable(_) => (SECOND_TABLE, vec![]),
            Self::UnknownColumn { name, columns } => {
                (UNKNOWN_COLUMN, vec![("name", name.clone()), ("columns", list(columns))])
            }
            Self::NotNumbers { column, .. } => (NOT_NUMBERS, vec![("column", column.clone())]),
            Self::NotTimes { column, .. } => (NOT_TIMES, vec![("column", column.clone())]),
            Self::UnknownQuantity { name } => (UNKNOWN_QUANTITY, vec![("name", name.clone())]),
            Self::NothingMatched { columns } => (NOTHING_MATCHED, vec![("columns", list(columns))]),
            Self::NoPoints => (NO_POINTS, vec![]),
            Self::Open(question) => return question.message(language),
        };
        blanks.extend(self.line().map(|line| ("line", line.to_string())));
        blanks.extend(self.place().map(|place| ("text", place.text.clone())));
        phrase.fill(language, &blanks.iter().map(|(blank, text)| (*blank, text.as_str())).collect::<Vec<_>>())
    }
}

limiar_core::english_error!(DataError);

//! Why no series can be taken from a file, and what was done to the one that was.

use limiar_core::locale::Language;
use serde::{Deserialize, Serialize};

use crate::error::list;
use crate::{DataError, Doubt};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ExtractError {
    Data(DataError),
    Open(Doubt),
    UnknownSheet {
        name: String,
        names: Vec<String>,
    },
    UnknownLabel {
        column: String,
        value: String,
        values: Vec<String>,
    },
    EmptyStretch,
    /// Counting or filling in would make more rows than a table may have.
    TooManyPeriods,
}

/// Something that was done to the rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Step {
    Across,
    Crossed,
    SkippedColumns(Vec<String>),
    Counted { rows: usize },
    StrayTime,
    Weeks { from_sunday: bool },
    Added { parts: usize },
    TotalsLeftOut(Vec<String>),
    TotalUsed(String),
    Filled { count: usize },
    Differenced { column: String, falls: usize },
    Cumulated { column: String },
}

limiar_core::phrases! {
    UNKNOWN_SHEET: "The workbook has no sheet “{name}” with a table. It has: {names}.",
        "A pasta de trabalho não tem uma planilha “{name}” que contenha tabela. Planilhas disponíveis: {names}.";
    UNKNOWN_LABEL: "No row has “{name}” under “{column}”. They have: {names}.",
        "Nenhuma linha tem “{name}” em “{column}”. Valores encontrados: {names}.";
    EMPTY_STRETCH: "No row lies within the chosen stretch of time.", "Nenhuma linha fica dentro do período escolhido.";
    TOO_MANY_PERIODS: "The times span more than 200 000 periods. Look for a mistyped date, or choose a stretch of time.",
        "Os tempos cobrem mais de 200 000 períodos. Procure uma data digitada errado ou escolha um período.";
    ACROSS: "The times run across the header.", "Os tempos estão no cabeçalho.";
    CROSSED: "The years were laid end to end.", "Os anos foram postos em sequência.";
    SKIPPED_COLUMNS: "Skipped these columns, which are no times: {names}.", "Colunas ignoradas, pois não são períodos: {names}.";
    COUNTED: "{count} rows were counted, each as one case.", "Foram contadas {count} linhas, cada uma como um caso.";
    FROM_SUNDAY: "The weeks were dated as epidemiological ones, from Sunday.", "As semanas foram datadas como epidemiológicas, a partir do domingo.";
    FROM_MONDAY: "The weeks were dated as ISO's, from Monday.", "As semanas foram datadas pela norma ISO, a partir da segunda-feira.";
    STRAY_TIME: "Over half of the time passes with no case. Look for a mistyped date, or choose a stretch of time.",
        "Não há nenhum caso em mais da metade do tempo. Procure uma data digitada errado ou escolha um período.";
    ADDED: "{count} series were added up.", "Foram somadas {count} séries.";
    TOTALS_LEFT_OUT: "Left out of the sum, so that no case counts twice: {names}.",
        "Fora da soma, para que nenhum caso conte duas vezes: {names}.";
    TOTAL_USED: "“{name}” is already the total of the others, and was used in their place.",
        "“{name}” já é o total das demais, e foi usada no lugar delas.";
    FILLED: "Periods with no row were given 0 cases ({count} in all).", "Os períodos sem linha receberam 0 casos ({count} ao todo).";
    DIFFERENCED: "“{name}” is the rise of its running total from row to row.",
        "“{name}” é o aumento do total acumulado de uma linha para outra.";
    FALLS: " The total also falls, which gives negative values ({count} in all).",
        " O total também diminui, o que dá valores negativos ({count} ao todo).";
    CUMULATED: "“{name}” was added up into a running total.", "“{name}” foi convertida em total acumulado.";
}

impl From<DataError> for ExtractError {
    fn from(error: DataError) -> Self {
        Self::Data(error)
    }
}

impl ExtractError {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Data(error) => error.message(language),
            Self::Open(doubt) => doubt.message(language),
            Self::UnknownSheet { name, names } => {
                UNKNOWN_SHEET.fill(language, &[("names", &list(names)), ("name", name)])
            }
            Self::UnknownLabel { column, value, values } => {
                UNKNOWN_LABEL.fill(language, &[("names", &list(values)), ("name", value), ("column", column)])
            }
            Self::EmptyStretch => EMPTY_STRETCH.fill(language, &[]),
            Self::TooManyPeriods => TOO_MANY_PERIODS.fill(language, &[]),
        }
    }
}

limiar_core::english_error!(ExtractError);

impl Step {
    pub fn message(&self, language: Language) -> String {
        let counting =
            |phrase: limiar_core::locale::Phrase, count: usize| phrase.fill(language, &[("count", &count.to_string())]);
        match self {
            Self::Across => ACROSS.fill(language, &[]),
            Self::Crossed => CROSSED.fill(language, &[]),
            Self::SkippedColumns(names) => SKIPPED_COLUMNS.fill(language, &[("names", &list(names))]),
            Self::StrayTime => STRAY_TIME.fill(language, &[]),
            Self::Weeks { from_sunday } => if *from_sunday { FROM_SUNDAY } else { FROM_MONDAY }.fill(language, &[]),
            Self::Counted { rows } => counting(COUNTED, *rows),
            Self::Added { parts } => counting(ADDED, *parts),
            Self::TotalsLeftOut(names) => TOTALS_LEFT_OUT.fill(language, &[("names", &list(names))]),
            Self::TotalUsed(name) => TOTAL_USED.fill(language, &[("name", name)]),
            Self::Filled { count } => counting(FILLED, *count),
            Self::Differenced { column, falls: 0 } => DIFFERENCED.fill(language, &[("name", column)]),
            Self::Differenced { column, falls } => {
                DIFFERENCED.fill(language, &[("name", column)]) + &counting(FALLS, *falls)
            }
            Self::Cumulated { column } => CUMULATED.fill(language, &[("name", column)]),
        }
    }
}

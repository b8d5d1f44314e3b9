//! What a table's shape leaves open. [`crate::Question`] is the same for its cells.

use limiar_core::locale::{Language, Phrase};
use serde::{Deserialize, Serialize};

use crate::selection::{Blank, Conversion, Gaps, Pick, Repeats, Reply};
use crate::{Place, TimeUnit};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Doubt {
    Sheet {
        names: Vec<String>,
    },
    /// A column of labels tells several series apart.
    Which {
        column: String,
        values: Vec<String>,
        may_pool: bool,
    },
    /// Every row is a case. `units` are those by which they can be counted.
    Cases {
        units: Vec<TimeUnit>,
    },
    /// Rows share a time, and no label tells them apart.
    Repeats {
        place: Place,
        units: Vec<TimeUnit>,
        seems_a_list: bool,
    },
    Dash {
        place: Place,
        usual: Option<Blank>,
    },
    Gaps {
        place: Place,
        count: usize,
        is_zero_usual: bool,
    },
    Period {
        place: Place,
    },
    /// One of the series to be added up may be the total of the others.
    Total {
        column: String,
        value: String,
    },
    /// A column of cases that all but never falls.
    Rising {
        column: String,
    },
}

limiar_core::phrases! {
    SHEET: "The workbook has several sheets. Which one holds the table?", "A pasta de trabalho tem várias planilhas. Qual delas contém a tabela?";
    WHICH: "The table holds {count} series, one for each “{column}”. Which do you want?",
        "A tabela traz {count} séries, uma para cada “{column}”. Qual você quer?";
    CASES: "Each row seems to be one case. How should they be counted?", "Cada linha parece ser um caso. Como contá-los?";
    REPEATS: "Line {line}: “{text}” has the time of another row. What are such rows?",
        "Linha {line}: “{text}” repete o tempo de outra linha. O que essas linhas representam?";
    DASH: "Line {line}: what does “{text}” stand for?", "Linha {line}: o que significa “{text}”?";
    DASH_IS_ZERO: " In tables from TabNet and like it, it is zero.", " Nas tabelas do TabNet e semelhantes, significa zero.";
    GAPS: "Some periods have no row ({count} in all), the first just before line {line}. What of their cases?",
        "Alguns períodos não têm linha ({count} ao todo), o primeiro logo antes da linha {line}. Como tratar esses períodos?";
    GAPS_ARE_ZERO: " TabNet leaves out those with no case.", " O TabNet omite os períodos sem casos.";
    PERIOD: "Line {line}: is “{text}” a week or a month?", "Linha {line}: “{text}” é uma semana ou um mês?";
    TOTAL: "Under “{column}”, “{text}” has about as many cases as all the others together. If it is their total, adding it would count them twice.",
        "Em “{column}”, “{text}” tem quase o mesmo número de casos que todas as outras juntas. Se for o total delas, somá-la contaria os casos duas vezes.";
    SUM_OF_ALL: "All added up, as none is a total", "Todas somadas, pois nenhuma é um total";
    RISING: "The numbers in “{column}” hardly ever fall. Are they running totals?",
        "Os números de “{column}” quase nunca diminuem. São totais acumulados?";

    SHEET_NAMED: "Sheet: {name}", "Planilha: {name}";
    SUM: "All, added up", "Todas, somadas";
    EMPTY: "(empty)", "(vazio)";
    KEEP: "Repeated measurements: keep each", "Medidas repetidas: manter todas";
    ADD: "Parts of a whole: add them up", "Partes de um todo: somar";
    BY_DAY: "Count cases by day", "Contar casos por dia";
    BY_WEEK: "Count cases by week", "Contar casos por semana";
    BY_MONTH: "Count cases by month", "Contar casos por mês";
    BY_YEAR: "Count cases by year", "Contar casos por ano";
    ZERO: "A dash is zero", "O traço é zero";
    MISSING: "A dash is not known", "O traço é dado ausente";
    NO_CASES: "No row means no case", "Sem linha, sem casos";
    NOT_KNOWN: "No row means not known", "Sem linha, sem informação";
    IN_NEXT: "The next row includes them", "A linha seguinte os inclui";
    WEEKS: "The codes are weeks", "Os códigos são semanas";
    MONTHS: "The codes are months", "Os códigos são meses";
    AS_WRITTEN: "No: each row has its own new cases", "Não: cada linha tem os seus casos novos";
    TO_NEW: "Yes: use the rise from row to row", "Sim: usar o aumento de uma linha para outra";
    TO_TOTAL: "Add them up into running totals", "Acumular os valores";
}

impl Doubt {
    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Repeats { place, .. }
            | Self::Dash { place, .. }
            | Self::Gaps { place, .. }
            | Self::Period { place } => Some(place),
            _ => None,
        }
    }

    pub fn message(&self, language: Language) -> String {
        let (phrases, column, count): (&[Phrase], _, _) = match self {
            Self::Sheet { .. } => (&[SHEET], "", 0),
            Self::Which { column, values, .. } => (&[WHICH], column.as_str(), values.len()),
            Self::Cases { .. } => (&[CASES], "", 0),
            Self::Repeats { .. } => (&[REPEATS], "", 0),
            Self::Dash { usual: Some(Blank::Zero), .. } => (&[DASH, DASH_IS_ZERO], "", 0),
            Self::Dash { .. } => (&[DASH], "", 0),
            Self::Gaps { count, is_zero_usual: true, .. } => (&[GAPS, GAPS_ARE_ZERO], "", *count),
            Self::Gaps { count, .. } => (&[GAPS], "", *count),
            Self::Period { .. } => (&[PERIOD], "", 0),
            Self::Total { column, .. } => (&[TOTAL], column.as_str(), 0),
            Self::Rising { column } => (&[RISING], column.as_str(), 0),
        };
        let Place { line, text } = match self {
            Self::Total { value, .. } => Place::new(0, value),
            _ => self.place().cloned().unwrap_or_default(),
        };
        let blanks = [("line", &*line.to_string()), ("count", &count.to_string()), ("text", &text), ("column", column)];
        phrases.iter().map(|phrase| phrase.fill(language, &blanks)).collect()
    }

    /// The replies that name something in the file. There may be thousands, to be searched.
    pub fn listed(&self) -> Vec<Reply> {
        match self {
            Self::Sheet { names } => names.iter().cloned().map(Reply::Sheet).collect(),
            Self::Which { column, values, .. } => {
                values.iter().map(|value| Reply::Pick(column.clone(), Pick::Only(value.clone()))).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The other replies.
    pub fn replies(&self) -> Vec<Reply> {
        let counts = |units: &[TimeUnit]| units.iter().map(|&unit| Reply::Repeats(Repeats::Count(unit))).collect();
        let plain = || [Repeats::Keep, Repeats::Sum].map(Reply::Repeats).to_vec();
        match self {
            Self::Sheet { .. } => Vec::new(),
            Self::Which { column, may_pool, .. } => {
                let pooled = [Repeats::Keep, Repeats::Count(TimeUnit::Week)].map(Reply::Repeats);
                [Reply::Pick(column.clone(), Pick::Sum)]
                    .into_iter()
                    .chain(pooled.into_iter().filter(|_| *may_pool))
                    .collect()
            }
            Self::Total { column, value } => {
                [Pick::Only(value.clone()), Pick::SumOfAll].map(|pick| Reply::Pick(column.clone(), pick)).into()
            }
            Self::Cases { units } => counts(units),
            Self::Repeats { units, seems_a_list: true, .. } => [counts(units), plain()].concat(),
            Self::Repeats { units, .. } => [plain(), counts(&units[..units.len().min(1)])].concat(),
            Self::Dash { .. } => [Blank::Zero, Blank::Missing].map(Reply::Dash).into(),
            Self::Gaps { .. } => [Gaps::Zero, Gaps::Missing, Gaps::InNextRow].map(Reply::Gaps).into(),
            Self::Period { .. } => [TimeUnit::Week, TimeUnit::Month].map(Reply::Period).into(),
            Self::Rising { column } => {
                [Conversion::ToNew, Conversion::AsWritten].map(|to| Reply::Convert(column.clone(), to)).into()
            }
        }
    }

    /// The reply that is usually right for such a file.
    pub fn suggestion(&self) -> Option<Reply> {
        match self {
            Self::Dash { usual, .. } => usual.map(Reply::Dash),
            Self::Gaps { is_zero_usual: true, .. } => Some(Reply::Gaps(Gaps::Zero)),
            _ => None,
        }
    }
}

impl Reply {
    /// Beside its question.
    pub fn label(&self, language: Language) -> String {
        let phrase = match self {
            Self::Pick(_, Pick::Only(value)) if value.is_empty() => EMPTY,
            Self::Sheet(name) | Self::Pick(_, Pick::Only(name)) => return name.clone(),
            Self::Pick(_, Pick::SumOfAll) => SUM_OF_ALL,
            Self::Pick(..) => SUM,
            Self::Repeats(Repeats::Keep) => KEEP,
            Self::Repeats(Repeats::Sum) => ADD,
            Self::Repeats(Repeats::Count(TimeUnit::Week)) => BY_WEEK,
            Self::Repeats(Repeats::Count(TimeUnit::Month)) => BY_MONTH,
            Self::Repeats(Repeats::Count(TimeUnit::Year)) => BY_YEAR,
            Self::Repeats(Repeats::Count(_)) => BY_DAY,
            Self::Dash(Blank::Zero) => ZERO,
            Self::Dash(Blank::Missing) => MISSING,
            Self::Gaps(Gaps::Zero) => NO_CASES,
            Self::Gaps(Gaps::Missing) => NOT_KNOWN,
            Self::Gaps(Gaps::InNextRow) => IN_NEXT,
            Self::Period(TimeUnit::Week) => WEEKS,
            Self::Period(_) => MONTHS,
            Self::Convert(_, Conversion::AsWritten) => AS_WRITTEN,
            Self::Convert(_, Conversion::ToNew) => TO_NEW,
            Self::Convert(_, Conversion::ToTotal) => TO_TOTAL,
        };
        phrase.get(language).to_owned()
    }

    /// On its own, once it has been taken.
    pub fn summary(&self, language: Language) -> String {
        match self {
            Self::Sheet(name) => SHEET_NAMED.fill(language, &[("name", name)]),
            Self::Pick(column, _) => format!("{column}: {}", self.label(language)),
            _ => self.label(language),
        }
    }

    /// Whether a search for some text finds it, whatever the case and the accents.
    pub fn is_found_by(&self, search: &str, language: Language) -> bool {
        crate::table::names::folded(&self.label(language)).contains(&crate::table::names::folded(search.trim()))
    }
}

//! What the reader skipped or assumed. Each kind is told once, with its first place and how often it came up.

use limiar_core::locale::{Language, Phrase};
use serde::{Deserialize, Serialize};

use crate::Place;

macro_rules! remarks {
    ($($name:ident: $en:literal, $pt:literal;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Remark { $($name),+ }

        const PHRASES: &[Phrase] = &[$(Phrase::new($en, $pt)),+];
        const _: () = { $(assert!(Phrase::new($en, $pt).is_complete());)+ };
    };
}

remarks! {
    Title: "Line {line}: skipped “{text}”, above the table.", "Linha {line}: ignorado “{text}”, acima da tabela.";
    Units: "Line {line}: skipped “{text}”, under the column names.",
        "Linha {line}: ignorado “{text}”, abaixo dos nomes das colunas.";
    Words: "Line {line}: skipped “{text}”, which is no row of data.",
        "Linha {line}: ignorado “{text}”, que não é uma linha de dados.";
    Totals: "Line {line}: skipped the totals, “{text}”.", "Linha {line}: ignorados os totais, “{text}”.";
    NoTime: "Line {line}: skipped “{text}”, which has no time.", "Linha {line}: ignorado “{text}”, sem data ou período.";
    NoHeader: "The columns have no names, so they are numbered.", "As colunas não têm nomes; por isso foram numeradas.";
    JoinedLines: "Line {line}: a quoted cell runs over several lines, which were read as one row.",
        "Linha {line}: uma célula entre aspas ocupa várias linhas, que foram lidas como uma só.";
    Missing: "Line {line}: no value in column “{text}”.", "Linha {line}: sem valor na coluna “{text}”.";
    Unreadable: "Line {line}: left out “{text}”, which cannot be read.",
        "Linha {line}: ignorado “{text}”, que não pôde ser lido.";
    DecimalBySeparator: "Line {line}: the mark in “{text}” was taken as decimal, as is usual with this separator.",
        "Linha {line}: o ponto ou a vírgula em “{text}” foi lido como separador decimal, o usual neste tipo de arquivo.";
    Percent: "Line {line}: “{text}” was read as a share, where 100% is 1.",
        "Linha {line}: “{text}” foi lido como proporção, em que 100% é 1.";
    SerialDates: "Line {line}: “{text}” was read as a spreadsheet's number for a date.",
        "Linha {line}: “{text}” foi lido como o número de série de uma data de planilha.";
    NoYear: "The dates have no year; January after December starts the next one.",
        "As datas não têm ano; janeiro depois de dezembro inicia o ano seguinte.";
    Unsorted: "The rows were put in order of time.", "As linhas foram postas em ordem de tempo.";
    Repeated: "Line {line}: its time is that of another row. Both count.",
        "Linha {line}: o tempo é igual ao de outra linha. As duas são consideradas.";
    BeforeStart: "Line {line}: left out, since it lies, or its interval starts, before t = 0.", "Linha {line}: ignorada, pois ela, ou o início do seu intervalo, fica antes de t = 0.";
    DaysAssumed: "The model names no unit of time, so the dates are counted in days.",
        "O modelo não indica a unidade de tempo; por isso as datas são contadas em dias.";
}

limiar_core::phrases! {
    MORE: " And {count} more like it.", " Há mais {count} do mesmo tipo.";
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub remark: Remark,
    pub first: Place,
    pub count: u32,
}

impl Note {
    pub fn message(&self, language: Language) -> String {
        let more = (self.count > 1).then(|| MORE.fill(language, &[("count", &(self.count - 1).to_string())]));
        self.first.fill(PHRASES[self.remark as usize], language) + &more.unwrap_or_default()
    }
}

/// The place is worked out for the first of a kind only.
pub(crate) fn note(notes: &mut Vec<Note>, remark: Remark, place: impl FnOnce() -> Place) {
    match notes.iter_mut().find(|note| note.remark == remark) {
        Some(note) => note.count += 1,
        None => notes.push(Note { remark, first: place(), count: 1 }),
    }
}

//! What a column of numbers holds, by its name.

use crate::table::names::{folded, has_word};

const CASES: &str = "case cases caso casos incidence incidencia notifications notificacoes notificados confirmed \
    confirmados confirmadas reported infections infeccoes newcases casosnovos casosacumulado onsets";
const COUNTS: &str = "count counts reports n total frequencia freq quantidade qtd deaths obitos mortes internacoes \
    admissions value valor";
const DERIVED: &str = "rate taxa per por est min max smoothed mean media 100k ativos active";

/// How surely it holds counts of cases: 0 if nothing says so, 1 for counts of something, and more for cases.
pub fn rank_as_cases(name: &str) -> u8 {
    let is_bare = matches!(folded(name).as_str(), "cases" | "casos");
    match (has_word(name, CASES), has_word(name, DERIVED)) {
        (true, _) if is_code(name) => 0,
        (true, false) if is_bare || says_new(name) => 4,
        (true, false) => 3,
        (true, true) if has_word(name, "ativos active") => 1,
        (true, true) => 2,
        _ => u8::from(has_word(name, COUNTS) && !is_code(name)),
    }
}

/// Whether it holds numbers that name or describe, and that nobody would add up.
pub fn is_code(name: &str) -> bool {
    const WORDS: &str = "id code cod codigo geocode geocodigo ibge fips codmun coduf municip uf age idade sex sexo rep \
        replicate replica";
    has_word(name, WORDS) && !has_word(name, "cases casos") || matches!(folded(name).as_str(), "case" | "caso")
}

pub fn says_new(name: &str) -> bool {
    has_word(name, "new novos novas newcases casosnovos daily diarios weekly semanais incidence incidencia")
}

pub fn says_total(name: &str) -> bool {
    has_word(name, "total cumulative cum acumulado acumulados acumuladas acum casosacumulado confirmed")
}

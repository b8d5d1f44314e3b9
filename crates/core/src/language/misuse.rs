//! The errors in indices, tables and functions.
//!
//! [`Problem`] is closed, since programs match on it. So each of these is a `Problem::Unexpected` that expects its
//! English phrase, and has found what fills that phrase's blanks, a line for each.

use super::{Expected, ModelError, Problem, Span};
use crate::locale::{Language, Phrase};

macro_rules! misuses {
    ($($name:ident: $en:literal, $pt:literal;)+) => {
        crate::phrases! { $($name: $en, $pt;)+ }
        const ALL: &[Phrase] = &[$($name),+];
    };
}

misuses! {
    UNCLOSED_BRACKET: "This bracket is never closed.", "Este colchete não foi fechado.";
    UNKNOWN_INDEX: "“{a}” is not an index. Declare it, as in “index {a} = child, adult”.",
        "“{a}” não é um índice. Declare-o, como em “index {a} = jovem, adulto”.";
    BAD_LABELS: "An index is a list of different words or whole numbers, or a range such as “1 .. 5”. For ages such as 0-4 and 65+, write “a0_4, a65”.",
        "Um índice é uma lista de palavras ou de inteiros diferentes, ou um intervalo como “1 .. 5”. Para idades como 0-4 e 65+, escreva “a0_4, a65”.";
    NOT_A_SUBSCRIPT: "This must be a whole number, a label or the variable of a “for” or a “sum”, as after “for a in age:”. A parameter will not do.",
        "Isto deve ser um inteiro, um rótulo ou a variável de um “for” ou de um “sum”, como após “for a in idade:”. Um parâmetro não serve.";
    NO_SUCH_ELEMENT: "There is no “{a}”: the elements go from {b} to {c}.", "Não existe “{a}”: os elementos vão de {b} a {c}.";
    NOT_A_FAMILY: "“{a}” has no elements. Declare it with an index, as in “{a}[age]”; to group terms, use ( and ).",
        "“{a}” não tem elementos. Declare-o com um índice, como em “{a}[idade]”; para agrupar termos, use ( e ).";
    NEEDS_SUBSCRIPT: "“{a}” has several elements. Write one, such as “{b}”, or their total, “sum({a})”.",
        "“{a}” tem vários elementos. Escreva um, como “{b}”, ou o total, “sum({a})”.";
    SUBSCRIPT_COUNT: "“{a}” takes {b} subscript(s).", "“{a}” leva {b} índice(s).";
    TWO_MEANINGS: "“{a}” is both a loop’s variable and another name. Rename one.",
        "“{a}” é a variável de um laço e também outro nome. Renomeie um deles.";
    NEEDS_INDEX: "Values in brackets need an index, as in “param N[age] = [2000, 8000]”.",
        "Valores entre colchetes precisam de um índice, como em “param N[idade] = [2000, 8000]”.";
    SHAPE: "This needs {a} row(s) of {b} value(s). Put “;” between rows and “,” between values, and write decimals with a point.",
        "Isto precisa de {a} linha(s) de {b} valor(es). Ponha “;” entre linhas e “,” entre valores, e escreva os decimais com ponto.";
    TABLE_SHAPE: "Each row of a table is a time and a value, as in “[0, 0.1; 30, 0.2]”. Write decimals with a point.",
        "Cada linha de uma tabela é um tempo e um valor, como em “[0, 0.1; 30, 0.2]”. Escreva os decimais com ponto.";
    TABLE_ORDER: "A table’s times must increase.", "Os tempos de uma tabela devem ser crescentes.";
    ARGUMENT_COUNT: "“{a}” takes {b} value(s), and is given {c}. Between them, write decimals with a point.",
        "“{a}” recebe {b} valor(es), mas há {c}. Entre eles, escreva os decimais com ponto.";
    NOT_IN_A_LOOP: "This statement cannot stand in a “for”.", "Esta instrução não pode ficar em um “for”.";
    TOO_MANY_LABELS: "An index or a loop has more than the limit of {a} values.", "Um índice ou laço passa do limite de {a} valores.";
    TOO_MANY_STATEMENTS: "Written out, the model has more than the limit of {a} statements.",
        "Por extenso, o modelo passa do limite de {a} instruções.";
    TOO_MANY_READS: "Tables are read at more than the limit of {a} different arguments.",
        "As tabelas são lidas em mais que o limite de {a} argumentos diferentes.";
}

pub(crate) fn at(phrase: Phrase, blanks: &[&str], span: Span) -> ModelError {
    Problem::Unexpected { expected: Expected::Sign(phrase.en), found: Some(blanks.join("\n")) }.at(span)
}

/// `None` for any other problem.
pub(super) fn message(problem: &Problem, language: Language) -> Option<String> {
    let Problem::Unexpected { expected: Expected::Sign(english), found: Some(found) } = problem else { return None };
    let blanks: Vec<_> = ["a", "b", "c"].into_iter().zip(found.split('\n')).collect();
    ALL.iter().find(|phrase| phrase.en == *english).map(|phrase| phrase.fill(language, &blanks))
}

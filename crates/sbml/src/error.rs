//! Why a file is refused. A model that cannot be expressed is never imported in part.

use limiar_core::ModelError;
use limiar_core::locale::{Language, Phrase};

limiar_core::phrases! {
    AT_LINE: "Line {line} of the SBML file: {reason}", "Linha {line} do arquivo SBML: {reason}";
    TOO_LARGE: "The file is larger than the limit of {a} MB.", "O arquivo passa do limite de {a} MB.";
    TOO_DEEP: "Its elements are nested deeper than the limit of {a} levels.", "Os elementos passam do limite de {a} níveis de aninhamento.";
    NOT_SBML: "This is not an SBML file. If it is in an archive (.zip, .omex or .gz), unpack it first.",
        "Este não é um arquivo SBML. Se ele estiver compactado (.zip, .omex ou .gz), extraia-o antes.";
    BAD_XML: "The XML is damaged or cut short.", "O XML está danificado ou incompleto.";
    ENTITY: "It uses the XML entity “{a}”, and entities are not expanded.", "Ele usa a entidade XML “{a}”, e entidades não são expandidas.";
    LEVEL: "This is SBML Level {a}. Only Levels 2 and 3 are read.", "Este é um SBML de nível {a}. Só os níveis 2 e 3 são lidos.";
    NO_MODEL: "The file holds no model.", "O arquivo não contém um modelo.";
    PACKAGE: "It needs the SBML package “{a}”, which is not read.", "Ele requer o pacote SBML “{a}”, que não é lido.";
    ALGEBRAIC_RULE: "It has an algebraic rule, which cannot be expressed here.", "Ele tem uma regra algébrica, que não pode ser expressa aqui.";
    FAST: "“{a}” is a fast reaction, which cannot be expressed here.", "“{a}” é uma reação rápida (fast), que não pode ser expressa aqui.";
    NO_RATE: "The reaction “{a}” has no kinetic law, so the model cannot be run.", "A reação “{a}” não tem lei cinética, e por isso o modelo não pode ser simulado.";
    EVENT_DELAY: "The event “{a}” has a delay other than 0, which cannot be expressed here.",
        "O evento “{a}” tem um atraso diferente de 0, que não pode ser expresso aqui.";
    PRIORITY: "The event “{a}” has a priority that cannot be expressed here.", "O evento “{a}” tem uma prioridade que não pode ser expressa aqui.";
    CANCELLED: "The event “{a}” is not persistent, and another event may cancel it. That cannot be expressed here.",
        "O evento “{a}” não é persistente, e outro evento pode cancelá-lo. Isso não pode ser expresso aqui.";
    EVENTS_AT_START: "Several events set the same variable at time 0, which cannot be expressed here.",
        "Vários eventos alteram a mesma variável no instante 0, o que não pode ser expresso aqui.";
    VARYING_LAG: "It has a delay whose lag varies, which cannot be expressed here.", "Ele tem um retardo variável, que não pode ser expresso aqui.";
    UNKNOWN_ELEMENT: "It uses “{a}”, which cannot be expressed here.", "Ele usa “{a}”, que não pode ser expresso aqui.";
    MISSING: "“{a}” is missing.", "Falta “{a}”.";
    BAD_VALUE: "“{a}” is not a valid value.", "“{a}” não é um valor válido.";
    ARGUMENTS: "“{a}” is given the wrong number of values.", "“{a}” recebe um número errado de valores.";
    UNDEFINED: "“{a}” is not defined in the file.", "“{a}” não está definido no arquivo.";
    NO_VALUE: "“{a}” is given no value.", "“{a}” não tem valor.";
    TWICE: "“{a}” is defined twice, or changed in ways that contradict each other.", "“{a}” é definido duas vezes, ou alterado de modos que se contradizem.";
    TOO_COMPLEX: "Its formulas are circular, or too large once its functions are written out.",
        "As fórmulas são circulares, ou grandes demais com as funções escritas por extenso.";
    NOT_A_MODEL: "The file was read, but its model cannot be opened. {a}", "O arquivo foi lido, mas o modelo não pode ser aberto. {a}";
}

/// Why a file cannot be read, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct SbmlError {
    reason: Phrase,
    subject: String,
    line: Option<usize>,
    model_error: Option<ModelError>,
}

pub(crate) type Read<T> = Result<T, SbmlError>;

impl SbmlError {
    pub(crate) fn new(reason: Phrase, subject: &str) -> Self {
        Self { reason, subject: subject.chars().take(80).collect(), line: None, model_error: None }
    }

    /// The innermost place is kept.
    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// For a file that is over the limit, which need not be read to know it.
    pub fn too_large() -> Self {
        Self::new(TOO_LARGE, &(limiar_core::limits::MAX_SBML_BYTES / 1_000_000).to_string())
    }

    /// In the file, where the cause has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        let subject = self.model_error.as_ref().map_or(self.subject.clone(), |error| error.problem.message(language));
        let reason = self.reason.fill(language, &[("a", &subject)]);
        match self.line {
            Some(line) => AT_LINE.fill(language, &[("line", &line.to_string()), ("reason", &reason)]),
            None => reason,
        }
    }
}

impl From<ModelError> for SbmlError {
    fn from(error: ModelError) -> Self {
        Self { model_error: Some(error), ..Self::new(NOT_A_MODEL, "") }
    }
}

limiar_core::english_error!(SbmlError);

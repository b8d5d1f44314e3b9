//! What must be said beside a list of equilibria, or in place of one.

use crate::limits::MAX_STATES_FOR_EQUILIBRIA;
use crate::locale::Language;
use crate::model::Instance;

/// What a reader must know about a list of equilibria.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Remark {
    /// The rates never stop changing with time, so there are no equilibria.
    Forced,
    /// An `every` event is on, so there are no equilibria.
    RepeatedEvents,
    /// The equilibria are those that hold once one-off events and changes in time are over.
    AfterChanges,
    /// All that were found lie outside the model's meaning.
    NoneFeasible,
    /// They form a line or a surface, and one point stands for it.
    Continuum,
    /// The model is so large, or has so many equilibria, that the search was cut short.
    Incomplete,
}

mod words {
    crate::phrases! {
        FORCED: "This model is driven by time, so it has no equilibria.",
            "Este modelo depende explicitamente do tempo, por isso não tem equilíbrios.";
        REPEATED_EVENTS: "A repeated event keeps moving this model, so it has no equilibria. Turn the event off to see them.",
            "Um evento repetido impede que este modelo se estabilize, por isso não há equilíbrios. Desligue o evento para vê-los.";
        TRIGGERED: "The run decides when a “when” event happens, and where it leaves the model. So equilibria are given only where such events come to an end, and a diagram only if their tests are on time alone.",
            "É a simulação que decide quando ocorre um evento com “when”, e onde ele deixa o modelo. Por isso, só há equilíbrios se esses eventos terminam, e só há diagrama se as suas condições dependem apenas do tempo.";
        TOO_LARGE: "Equilibria are searched for only in models of up to {limit} states.",
            "Os equilíbrios só são procurados em modelos de até {limit} estados.";
        AFTER_CHANGES: "These are the equilibria once the events and the changes in time are over.",
            "Estes são os equilíbrios depois que terminam os eventos e as mudanças no tempo.";
        NONE_FEASIBLE: "No feasible equilibrium was found with these values.",
            "Nenhum equilíbrio viável foi encontrado com estes valores.";
        CONTINUUM: "There is a continuum of equilibria, not separate points: where a run ends depends on where it starts.",
            "Há um contínuo de equilíbrios, e não pontos isolados: onde a simulação termina depende de onde ela começa.";
        INCOMPLETE: "The search was cut short, so there may be more equilibria.",
            "A busca foi interrompida, por isso pode haver outros equilíbrios.";
    }
}

impl Remark {
    pub(super) fn that_apply(
        is_empty: bool,
        has_continuum: bool,
        follows_changes: bool,
        is_cut_short: bool,
    ) -> Vec<Self> {
        let remarks = [Self::NoneFeasible, Self::Continuum, Self::AfterChanges, Self::Incomplete].into_iter();
        let applying = remarks.zip([is_empty, has_continuum, follows_changes, is_cut_short]);
        applying.filter_map(|(remark, applies)| applies.then_some(remark)).collect()
    }

    /// Its name in the JavaScript package.
    pub fn id(self) -> &'static str {
        ["forced", "repeated-events", "after-changes", "none-feasible", "continuum", "incomplete"][self as usize]
    }

    /// A sentence for the user.
    pub fn message(self, language: Language) -> &'static str {
        use words::*;
        [FORCED, REPEATED_EVENTS, AFTER_CHANGES, NONE_FEASIBLE, CONTINUUM, INCOMPLETE][self as usize].get(language)
    }

    /// The same, with the cause where it lies in the model's size or in a `when` event.
    pub fn explained(self, instance: &Instance, language: Language) -> String {
        match self {
            Self::RepeatedEvents if instance.active_events().all(|event| event.period.is_none()) => {
                words::TRIGGERED.get(language).to_owned()
            }
            Self::Incomplete if instance.model().states.len() > MAX_STATES_FOR_EQUILIBRIA => {
                words::TOO_LARGE.fill(language, &[("limit", &MAX_STATES_FOR_EQUILIBRIA.to_string())])
            }
            _ => self.message(language).to_owned(),
        }
    }
}

crate::english_error!(Remark);

//! The sources' figures that are drawn and not computed, and what stands for each here.

use limiar_core::locale::{Language, Phrase};

use super::FIGURE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Illustration {
    /// `None` where the source does not number it.
    pub number: Option<&'static str>,
    pub caption: Phrase,
    pub drawing: Drawing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawing {
    /// Of the built-in model with this id.
    FlowDiagram(&'static str),
    LifeCycle(LifeCycle),
}

/// The app holds a drawing of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LifeCycle {
    Schistosome,
    CattleTick,
}

limiar_core::phrases! {
    DIAGRAM: "Diagram", "Diagrama";
    SCHISTOSOME: "The life cycle of Schistosoma mansoni: worms pair in a person, their eggs hatch in fresh water, the larvae multiply in a snail, and cercariae enter the next person through the skin.",
        "O ciclo de vida do Schistosoma mansoni: os vermes se acasalam na pessoa, os ovos eclodem na água doce, as larvas se multiplicam no caramujo e as cercárias entram em outra pessoa pela pele.";
    CATTLE_TICK: "The life cycle of the cattle tick: a female takes in Babesia with blood, drops off and passes it to her eggs, and the larvae carry it to the next animal.",
        "O ciclo de vida do carrapato do boi: a fêmea ingere a Babesia com o sangue, cai e a transmite aos ovos, e as larvas a levam a outro animal.";
    IMMUNITY: "People, worms and snails, and the flows between their classes.", "Pessoas, vermes e caramujos, e os fluxos entre suas classes.";
    SIS: "The flows of the SIS model.", "Os fluxos do modelo SIS.";
    BRUCELLOSIS: "The flows of the brucellosis model.", "Os fluxos do modelo da brucelose.";
    BABESIOSIS: "The flows of babesiosis with constant populations.", "Os fluxos da babesiose com populações constantes.";
    EXPONENTIAL: "The flows of the exponential model of babesiosis.", "Os fluxos do modelo exponencial da babesiose.";
    LOGISTIC: "The flows of the Lotka-Volterra model of babesiosis.", "Os fluxos do modelo Lotka-Volterra da babesiose.";
}

impl Illustration {
    /// What the source calls it.
    pub fn name(&self, language: Language) -> String {
        let phrase = if self.number.is_some() { FIGURE } else { DIAGRAM };
        phrase.fill(language, &[("number", self.number.unwrap_or_default())])
    }
}

const fn diagram(number: Option<&'static str>, caption: Phrase, model: &'static str) -> Illustration {
    Illustration { number, caption, drawing: Drawing::FlowDiagram(model) }
}

const fn life_cycle(number: &'static str, caption: Phrase, cycle: LifeCycle) -> Illustration {
    Illustration { number: Some(number), caption, drawing: Drawing::LifeCycle(cycle) }
}

pub fn illustrations(source: &str) -> &'static [Illustration] {
    match source {
        "schistosomiasis" => const { &[life_cycle("1.1", SCHISTOSOME, LifeCycle::Schistosome)] },
        "immunity" => const { &[diagram(Some("1"), IMMUNITY, "immunity-1")] },
        "leishmaniasis" => const { &[diagram(Some("1"), SIS, "sis")] },
        "cattle" => {
            const {
                &[
                    life_cycle("1", CATTLE_TICK, LifeCycle::CattleTick),
                    diagram(None, BRUCELLOSIS, "brucellosis"),
                    diagram(None, BABESIOSIS, "babesiosis"),
                    diagram(None, EXPONENTIAL, "babesiosis-exponential"),
                    diagram(None, LOGISTIC, "babesiosis-logistic"),
                ]
            }
        }
        _ => &[],
    }
}

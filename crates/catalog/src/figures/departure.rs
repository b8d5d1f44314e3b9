//! Figures that their source seems to have drawn with other equations than it prints. They open as they were drawn.

use std::sync::Arc;

use limiar_core::locale::Phrase;
use limiar_core::{Instance, Model};

use super::Figure;
use crate::models::built_in;

/// Which equations a figure is computed with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Those that reproduce the source's picture.
    #[default]
    Drawn,
    /// Those that the source prints, which are the built-in model's.
    Printed,
}

impl Form {
    pub const BOTH: [Self; 2] = [Self::Drawn, Self::Printed];

    pub fn other(self) -> Self {
        match self {
            Self::Drawn => Self::Printed,
            Self::Printed => Self::Drawn,
        }
    }

    pub fn name(self) -> Phrase {
        match self {
            Self::Drawn => Phrase::new("As drawn", "Como foi traçada"),
            Self::Printed => Phrase::new("Printed equations", "Equações impressas"),
        }
    }
}

/// How the equations behind a picture depart from the printed ones.
#[derive(Debug)]
#[non_exhaustive]
pub struct Departure {
    /// The figures of these models were all drawn so.
    models: &'static [&'static str],
    /// A stretch of the model's text, and what stands in its place.
    edit: [&'static str; 2],
    /// The change, in a few words.
    pub change: Phrase,
    /// Why we think so, and which form is the model.
    pub note: Phrase,
}

limiar_core::phrases! {
    MARK: "as drawn", "como foi traçada";
    SIGN: "The picture seems to have been drawn with one sign changed. The printed equations are the right model.",
        "A figura parece ter sido traçada com um sinal trocado. O modelo correto é o das equações impressas.";
    SIGN_NOTE: "What the text reads off Figures 14–141 comes out with N\u{a0}−\u{a0}S\u{a0}+\u{a0}I in the equation for susceptible cattle, where the work prints N\u{a0}−\u{a0}S\u{a0}−\u{a0}I. This is our inference: the work prints no program. The printed equations are the right model, since N\u{a0}−\u{a0}S\u{a0}−\u{a0}I is the number of immune cattle, and with the other sign more would lose immunity than have it. R₀ is the same in both.",
        "Os valores que o texto descreve nas Figuras 14–141 são obtidos com N\u{a0}−\u{a0}S\u{a0}+\u{a0}I na equação dos bovinos suscetíveis, onde o trabalho traz N\u{a0}−\u{a0}S\u{a0}−\u{a0}I. Esta é uma inferência nossa: o trabalho não traz o programa usado. As equações impressas são o modelo correto, pois N\u{a0}−\u{a0}S\u{a0}−\u{a0}I é o número de bovinos imunes. Com o outro sinal, o número de animais que perdem a imunidade seria maior que o de imunes. O R₀ é o mesmo nos dois casos.";
}

static DEPARTURES: &[Departure] = &[Departure {
    models: &["babesiosis-exponential", "babesiosis-logistic"],
    edit: ["(mu_B + alpha_B) * R_B", "(mu_B + alpha_B) * (N_B - S_B + I_B)"],
    change: SIGN,
    note: SIGN_NOTE,
}];

impl Departure {
    /// The title and the note travel with the text, so that an export or an edited copy still says what it is.
    fn applied_to(&self, printed: &str) -> String {
        let mut text = String::new();
        for line in printed.lines() {
            match line.split('"').collect::<Vec<_>>()[..] {
                ["title ", english, " pt ", portuguese, ""] => {
                    text += &format!("title \"{english} ({})\" pt \"{portuguese} ({})\"", MARK.en, MARK.pt);
                }
                _ => text += &line.replace(self.edit[0], self.edit[1]),
            }
            text.push('\n');
        }
        text + &format!("note \"{}\" pt \"{}\"\n", self.note.en, self.note.pt)
    }
}

impl Figure {
    /// `None` where the picture follows from the printed equations, and the two forms are one.
    pub fn departure(&self) -> Option<&'static Departure> {
        DEPARTURES.iter().find(|departure| departure.models.contains(&self.model))
    }

    /// Parses the model, each time it is called.
    pub fn model_in(&self, form: Form) -> Arc<Model> {
        let printed = built_in(self.model).text;
        let drawn = self.departure().filter(|_| form == Form::Drawn).map(|departure| departure.applied_to(printed));
        Model::parse(drawn.as_deref().unwrap_or(printed)).expect("the figures' models are valid in both forms")
    }

    /// [`Self::model_in`], with the figure's values.
    pub fn instance_in(&self, form: Form) -> Instance {
        self.model_in(form).with(&self.set).expect("a figure sets only its model's inputs")
    }
}

//! The built-in lessons. Each is a text in `lessons/`, in the format of any teacher's lesson (`docs/lessons.md`).
//!
//! [`LESSONS`] does not point to the texts, so that the first screen can list them without downloading them.

pub mod plan;
mod script;

use limiar_core::locale::Phrase;
pub use script::{Activity, Choice, Prediction, Script, Step, Task};

#[derive(Debug, PartialEq, Eq)]
pub struct Lesson {
    /// Public: links use it.
    pub id: &'static str,
    /// The id of its model.
    pub model: &'static str,
    pub title: Phrase,
}

macro_rules! lessons {
    ($($id:ident on $model:literal: $en:literal, $pt:literal;)+) => {
        /// In the order in which one leads to the next.
        pub static LESSONS: &[Lesson] =
            &[$(Lesson { id: stringify!($id), model: $model, title: Phrase::new($en, $pt) }),+];

        impl Lesson {
            pub fn text(&self) -> &'static str {
                match self.id {
                    $(stringify!($id) => include_str!(concat!("../../lessons/", stringify!($id), ".lesson")),)+
                    _ => unreachable!("every lesson is declared with its text"),
                }
            }
        }
    };
}

lessons! {
    ross on "ross": "Ross’s threshold", "O limiar de Ross";
    leishmaniasis on "leishmaniasis": "Leishmaniasis and fly control", "Leishmaniose e controle do vetor";
    methods on "sir": "Euler, Heun and Runge-Kutta", "Euler, Heun e Runge-Kutta";
    brucellosis on "brucellosis": "Brucellosis in a herd", "Brucelose no rebanho";
    babesiosis on "babesiosis-exponential": "Babesiosis and tick control", "Babesiose e controle de carrapatos";
    breakpoint on "breakpoint": "The schistosomiasis breakpoint", "O ponto de quebra da esquistossomose";
    sanitation on "feng-constant": "Treatment against sanitation", "Tratamento ou saneamento?";
    vaccine on "immunity-2": "Why the vaccine does not eradicate", "Por que a vacina não erradica";
    chance on "sir": "Why an outbreak may fizzle out", "Por que um surto pode não vingar";
}

pub fn find(id: &str) -> Option<&'static Lesson> {
    LESSONS.iter().find(|lesson| lesson.id == id)
}

impl Lesson {
    pub fn plan(&self) -> plan::Plan {
        plan::Plan::read(self.text()).expect("a built-in lesson is well formed")
    }

    pub fn next(&self) -> Option<&'static Self> {
        LESSONS.iter().skip_while(|lesson| lesson.id != self.id).nth(1)
    }
}

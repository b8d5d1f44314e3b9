//! The sources' computed figures, as data: which model to run, with which values, and what to draw.

mod babesiosis;
mod brucellosis;
mod check;
mod comparison;
mod computed;
mod departure;
mod illustrations;
mod index;
mod leishmaniasis;
mod page;
mod schistosomiasis;
mod tick_observations;
mod ticks;

use std::sync::LazyLock;

use limiar_core::locale::{Language, Phrase, Text, format_number};
use limiar_core::{Instance, Method, Options};

pub use check::{Check, Remedy};
pub use comparison::{Agreement, Comparison, Measure, Point, Printed};
pub use computed::Computed;
pub use departure::{Departure, Form};
pub use illustrations::{Drawing, Illustration, LifeCycle, illustrations};
pub use index::{Row, Section, sections};
pub use page::figure_number;

use crate::sources::Source;

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub source: &'static Source,
    /// As in the address: `27`, `2.1`.
    pub number: String,
    /// What the source calls it: "Figure 27", "Graph 5".
    pub name: Text,
    pub caption: Text,
    pub place: Place,
    /// The id of a built-in model, which has the printed equations: see [`Self::departure`].
    pub model: &'static str,
    /// Parameters and initial values, by name. The rest keep the model's defaults.
    pub set: Vec<(&'static str, f64)>,
    pub until: f64,
    /// The source's own method and step, where it names them.
    pub method: Method,
    pub step: Option<f64>,
    pub view: View,
    pub chosen: Option<Chosen>,
    /// Slips in the source's caption, and what else a reader who holds the source should know.
    pub remarks: Vec<Phrase>,
    pub comparisons: Vec<Comparison>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    /// These states or `let`s against time.
    TimeSeries(&'static [&'static str]),
    /// The derivative of a model's only state against that state, from 0 to `to`.
    PhaseLine { state: &'static str, to: f64 },
    /// A state or `let` at the endemic equilibrium (the disease-free one where there is none), over two parameters.
    Surface { value: &'static str, x: Axis, y: Axis },
}

/// A parameter from 0 to `to`. The ticks count in multiples of `unit`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub parameter: &'static str,
    pub to: f64,
    pub unit: f64,
}

/// Where a figure stands in the grids of its source's page.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub section: Text,
    pub row: Text,
    pub column: Text,
}

/// What is ours in a figure, since the source does not give it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chosen {
    /// The parameters and initial values to mark.
    pub names: &'static [&'static str],
    pub sentence: Phrase,
}

/// A source's computed figures, in its order. Empty where it has none.
pub fn figures(source: &str) -> &'static [Figure] {
    static CATTLE: LazyLock<Vec<Figure>> =
        LazyLock::new(|| [brucellosis::figures(), babesiosis::figures(), ticks::figures()].concat());
    static LEISHMANIASIS: LazyLock<Vec<Figure>> = LazyLock::new(leishmaniasis::figures);
    static SCHISTOSOMIASIS: LazyLock<Vec<Figure>> = LazyLock::new(schistosomiasis::figures);
    match source {
        "cattle" => &CATTLE,
        "leishmaniasis" => &LEISHMANIASIS,
        "schistosomiasis" => &SCHISTOSOMIASIS,
        _ => &[],
    }
}

pub fn figure(source: &str, number: &str) -> Option<&'static Figure> {
    figures(source).iter().find(|figure| figure.number == number)
}

limiar_core::phrases! {
    FIGURE: "Figure {number}", "Figura {number}";
    DAYS: "{days} days", "{days} dias";
}

impl Figure {
    /// The model as the source drew it, with the figure's values. This parses the model: to draw many figures, take
    /// [`Self::model_in`] once and apply `set`.
    pub fn instance(&self) -> Instance {
        self.instance_in(Form::Drawn)
    }

    pub fn options(&self) -> Options {
        Options { method: self.method, step: self.step, ..Options::until(self.until) }
    }

    /// A figure with the model's default values and nothing to remark.
    fn new(source: &'static Source, number: &str, model: &'static str, until: f64, view: View, place: Place) -> Self {
        Self {
            source,
            number: number.to_owned(),
            name: in_each_language(|language| FIGURE.fill(language, &[("number", number)])),
            caption: Text::default(),
            place,
            model,
            set: Vec::new(),
            until,
            method: Method::Auto,
            step: None,
            view,
            chosen: None,
            remarks: Vec::new(),
            comparisons: Vec::new(),
        }
    }
}

fn in_each_language(write: impl Fn(Language) -> String) -> Text {
    Text { original: write(Language::English), portuguese: Some(write(Language::Portuguese)) }
}

/// Fills a phrase's blanks with other texts.
fn compose(phrase: Phrase, blanks: &[(&str, &Text)]) -> Text {
    in_each_language(|language| {
        let blanks: Vec<_> = blanks.iter().map(|(name, text)| (*name, text.get(language))).collect();
        phrase.fill(language, &blanks)
    })
}

fn words(phrase: Phrase) -> Text {
    compose(phrase, &[])
}

fn number(value: f64) -> Text {
    in_each_language(|language| format_number(value, 6, language))
}

fn days(until: f64) -> Text {
    compose(DAYS, &[("days", &number(until))])
}

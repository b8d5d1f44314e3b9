//! How a run is to be made.

use crate::locale::Language;

/// A method of integration. `docs/numerical-methods.md` describes each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Method {
    /// Dormand-Prince, changing to Rosenbrock and back as the problem turns stiff.
    #[default]
    Auto,
    /// Explicit and adaptive, of order 5.
    DormandPrince,
    /// Rodas5P: adaptive, of order 5, for stiff equations.
    Rosenbrock,
    /// Order 1, with a fixed step.
    Euler,
    /// Order 2, with a fixed step.
    Heun,
    /// Order 4, with a fixed step.
    RungeKutta4,
}

impl Method {
    /// In the order of the app's menu.
    pub const ALL: [Self; 6] =
        [Self::Auto, Self::DormandPrince, Self::Rosenbrock, Self::Euler, Self::Heun, Self::RungeKutta4];

    /// Its name in addresses and in the JavaScript package.
    pub fn id(self) -> &'static str {
        ["auto", "dopri5", "rosenbrock", "euler", "heun", "rk4"][self as usize]
    }

    /// Takes an [`id`](Self::id), or a usual name such as `rk45`.
    pub fn from_id(id: &str) -> Result<Self, OptionError> {
        let canonical = match id.to_ascii_lowercase().as_str() {
            "explicit" | "rk45" | "dopri" => "dopri5".to_owned(),
            "stiff" | "rodas5p" => "rosenbrock".to_owned(),
            other => other.to_owned(),
        };
        let method = Self::ALL.into_iter().find(|method| method.id() == canonical);
        method.ok_or_else(|| OptionError::UnknownMethod { id: id.to_owned() })
    }

    /// Whether it has no error estimate, and so needs a step.
    pub fn is_fixed_step(self) -> bool {
        matches!(self, Self::Euler | Self::Heun | Self::RungeKutta4)
    }
}

/// How to run a model.
///
/// ```
/// use limiar_core::{Method, Model, Options};
///
/// let decay = Model::parse("state x = 1\nx' = -x")?.defaults();
/// let euler = Options { method: Method::Euler, step: Some(0.5), ..Options::until(1.0) };
/// assert_eq!(decay.simulate(&euler)?.state_at(1.0), [0.25]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    /// By default, the model's own span.
    pub until: Option<f64>,
    /// By default, [`Method::Auto`].
    pub method: Method,
    /// Makes any method but `Auto` take steps of this size. The fixed-step ones default to 1/200 of the model's span.
    pub step: Option<f64>,
    /// The relative error allowed in a step: by default 10⁻⁶.
    pub rtol: f64,
    /// By default there is next to none, so that a population is followed however small it gets.
    pub atol: Option<f64>,
    /// The budget of the run, in arithmetic operations, roughly.
    pub effort: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { until: None, method: Method::Auto, step: None, rtol: 1e-6, atol: None, effort: 1e9 }
    }
}

impl Options {
    /// The longest time span, and the longest step.
    pub const LONGEST_TIME: f64 = 1e300;
    /// The least that `step` may be.
    pub const SHORTEST_STEP: f64 = 1e-300;

    /// The defaults, with this span.
    pub fn until(until: f64) -> Self {
        Self { until: Some(until), ..Self::default() }
    }

    /// The same, with the default method in place of the chosen one.
    pub fn adaptive(self) -> Self {
        Self { method: Method::Auto, step: None, ..self }
    }

    /// The nearest options that a run accepts.
    pub fn within_limits(mut self) -> Self {
        for (_, value, low, high) in self.ranges() {
            if let Some(value) = value {
                *value = value.max(low).min(high);
            }
        }
        self
    }

    pub(super) fn check(mut self) -> Result<(), OptionError> {
        for (option, value, low, high) in self.ranges() {
            if value.is_some_and(|value| !(low..=high).contains(value)) {
                return Err(OptionError::OutOfRange { option, low, high });
            }
        }
        Ok(())
    }

    fn ranges(&mut self) -> [(&'static str, Option<&mut f64>, f64, f64); 4] {
        [
            ("until", self.until.as_mut(), 0.0, Self::LONGEST_TIME),
            ("step", self.step.as_mut(), Self::SHORTEST_STEP, Self::LONGEST_TIME),
            ("rtol", Some(&mut self.rtol), 0.0, 1.0),
            ("atol", self.atol.as_mut(), 0.0, 1e300),
        ]
    }
}

/// Why [`Options`] are refused.
#[derive(Clone, Debug, PartialEq)]
pub enum OptionError {
    /// No method has that name.
    UnknownMethod {
        /// As it was given.
        id: String,
    },
    /// A number is outside its limits.
    OutOfRange {
        /// The field's name.
        option: &'static str,
        /// The least that it may be.
        low: f64,
        /// The most.
        high: f64,
    },
}

mod words {
    crate::phrases! {
        UNKNOWN_METHOD: "There is no method called “{id}”. Choose one of: {methods}.",
            "Não há método chamado “{id}”. Escolha um destes: {methods}.";
        OUT_OF_RANGE: "“{option}” must be a number from {low} to {high}.",
            "“{option}” deve ser um número de {low} a {high}.";
    }
}

impl OptionError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::UnknownMethod { id } => words::UNKNOWN_METHOD
                .fill(language, &[("id", id), ("methods", &Method::ALL.map(Method::id).join(", "))]),
            Self::OutOfRange { option, low, high } => {
                let [low, high] = [low, high].map(|&end| crate::locale::format_exact(end, language));
                words::OUT_OF_RANGE.fill(language, &[("option", option), ("low", &low), ("high", &high)])
            }
        }
    }
}

crate::english_error!(OptionError);

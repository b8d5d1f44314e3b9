//! A model, the values changed in it, and how it is viewed.

use std::collections::BTreeMap;
use std::sync::Arc;

use limiar_catalog::{Entry, Figure};
use limiar_core::{Instance, Method, Model, Options, ValueError};

use crate::{Coded, Key, keys};

/// Enough for any built-in model many times over, and short enough that the page never freezes.
const LIVE_EFFORT: f64 = 1e8;
const RUN_SETTINGS: [&str; 5] =
    [keys::UNTIL.name, keys::METHOD.name, keys::STEP.name, keys::ZOOM.name, keys::STARTS.name];

#[derive(Clone, Debug)]
pub enum Origin {
    Model(&'static Entry),
    Figure(&'static Figure),
    Own(Arc<crate::Own>),
}

/// A drag compares an origin with itself several times a frame, which need not read all its texts.
impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Model(a), Self::Model(b)) => a.id == b.id,
            (Self::Figure(a), Self::Figure(b)) => std::ptr::eq(*a, *b) || a == b,
            (Self::Own(a), Self::Own(b)) => Arc::ptr_eq(a, b) || a == b,
            _ => false,
        }
    }
}

/// Its values are always ones that the model accepts.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    origin: Origin,
    pub(crate) base: Instance,
    instance: Instance,
    values: BTreeMap<String, f64>,
    pub(crate) settings: BTreeMap<String, String>,
}

impl Scenario {
    pub fn new(origin: Origin) -> Self {
        let base = match &origin {
            Origin::Model(entry) => entry.model().defaults(),
            Origin::Figure(figure) => figure.instance(),
            Origin::Own(own) => own.model().defaults(),
        };
        Self { origin, instance: base.clone(), base, values: BTreeMap::new(), settings: BTreeMap::new() }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn figure(&self) -> Option<&'static Figure> {
        if let Origin::Figure(figure) = self.origin { Some(figure) } else { None }
    }

    /// The built-in model that is open, by itself or in a figure.
    pub fn entry(&self) -> Option<&'static Entry> {
        if let Origin::Model(entry) = self.origin { Some(entry) } else { limiar_catalog::find(self.figure()?.model) }
    }

    pub fn model(&self) -> &Arc<Model> {
        self.base.model()
    }

    /// The model as it opens: with its own values, or the figure's.
    pub fn base(&self) -> &Instance {
        &self.base
    }

    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The values that differ from the base, by name.
    pub fn values(&self) -> &BTreeMap<String, f64> {
        &self.values
    }

    /// Changes a value, or with `None` puts it back. If the model refuses, nothing changes.
    pub fn set_value(&mut self, name: &str, value: Option<f64>) -> Result<(), ValueError> {
        let model = Arc::clone(self.model());
        let name = &model.variable(model.input(name)?).name;
        let mut values = self.values.clone();
        values.remove(name);
        let without = self.with(&values);
        if let Some(value) = value.filter(|&value| without.ok().and_then(|rest| rest.value_of(name)) != Some(value)) {
            values.insert(name.clone(), value);
        }
        self.replace_values(values)
    }

    pub fn replace_values(&mut self, values: BTreeMap<String, f64>) -> Result<(), ValueError> {
        self.instance = self.with(&values)?;
        self.values = values;
        Ok(())
    }

    /// Puts back every value, the time span and the method. How the results are viewed stays.
    pub fn reset(&mut self) {
        (self.instance, self.values) = (self.base.clone(), BTreeMap::new());
        self.settings.retain(|key, _| !RUN_SETTINGS.contains(&key.as_str()));
    }

    /// Whether [`Self::reset`] would change nothing.
    pub fn is_as_opened(&self) -> bool {
        self.values.is_empty() && !RUN_SETTINGS.iter().any(|key| self.settings.contains_key(*key))
    }

    pub fn differs_in_values_only(&self, other: &Self) -> bool {
        self.origin == other.origin && self.settings == other.settings
    }

    fn with(&self, values: &BTreeMap<String, f64>) -> Result<Instance, ValueError> {
        self.base.with(&values.iter().map(|(name, &value)| (name.as_str(), value)).collect::<Vec<_>>())
    }

    pub fn get<T: Coded>(&self, key: Key<T>) -> Option<T> {
        T::decode(self.settings.get(key.name)?)
    }

    /// With `None`, the setting goes back to its default and leaves the address.
    pub fn set<T: Coded>(&mut self, key: Key<T>, value: Option<T>) {
        match value {
            Some(value) => self.settings.insert(key.name.to_owned(), value.encode()),
            None => self.settings.remove(key.name),
        };
        if key.name == keys::PRINTED.name {
            self.take_up_form();
        }
    }

    /// The options that apply where no setting says otherwise.
    pub fn base_options(&self) -> Options {
        let options = self.figure().map_or_else(|| Options::until(self.instance.until()), Figure::options);
        Options { effort: LIVE_EFFORT, ..options }.within_limits()
    }

    /// Whether the run is cut short, since the model asks for a longer one than there can be.
    pub fn is_span_cut(&self) -> bool {
        self.get(keys::UNTIL).is_none() && self.instance.until() > Options::LONGEST_TIME
    }

    /// They are within the solver's limits. `until` is always given, and `step` for the fixed-step methods only.
    pub fn options(&self) -> Options {
        let base = self.base_options();
        let method = self.get(keys::METHOD).unwrap_or(base.method);
        let step = self.get(keys::STEP).map(|step| step.0).or(base.step).unwrap_or(self.base.until() / 50.0);
        let until = self.get(keys::UNTIL).map(|until| until.0).or(base.until);
        Options { until, method, step: Method::is_fixed_step(method).then_some(step), ..base }.within_limits()
    }
}

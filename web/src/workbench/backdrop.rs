//! The runs behind the present one: pins, a figure's other equations, a sweep's trails, and unseen ones that fit the
//! axes to a whole sweep.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::{Instance, Model, Options, Solution};
use limiar_scenario::Scenario;
use limiar_views::{AxisMemory, Ghost, is_flat_endemic, with_few_infected};

use super::state::run;
use crate::state::{derived, memo};

#[derive(Clone, Copy)]
pub struct Backdrop {
    pub pinned: Memo<Vec<(Instance, Options)>>,
    pub pins: Memo<Vec<Arc<Solution>>>,
    /// The present values in the form of a figure's equations that is not in use.
    pub other_form: Memo<Option<Arc<Solution>>>,
    /// Whether the model opens at its endemic equilibrium, and so has a run from few infected behind it.
    pub has_few: Memo<bool>,
    from_few: Memo<Option<Arc<Solution>>>,
    /// The oldest first.
    pub trails: RwSignal<Vec<Arc<Solution>>>,
    /// Runs from all over the open sweep. Empty while there is none.
    pub reach: RwSignal<Vec<Arc<Solution>>>,
}

/// The same at one moment.
pub struct Behind([Vec<Arc<Solution>>; 4]);

impl Backdrop {
    pub fn new(
        scenario: Memo<Scenario>,
        instance: Memo<Instance>,
        options: Memo<Options>,
        other: Option<Arc<Model>>,
        typical: Memo<Arc<Solution>>,
    ) -> Self {
        let pinned = memo(move |_| {
            let scenario = scenario.read();
            let pinned = scenario.pins().into_iter().filter_map(|pin| scenario.at_pin(&pin));
            let until = scenario.options().until;
            pinned.map(|pin| (pin.instance().clone(), Options { until, ..pin.options() })).collect::<Vec<_>>()
        });
        let pins = derived(move || pinned.read().iter().map(|(instance, options)| run(instance, options)).collect());
        let other_form = derived(move || {
            let (other, instance) = (other.as_ref()?, instance.read());
            let model = instance.model();
            let set = model.inputs().filter(|&input| instance.is_set(input));
            let values: Vec<_> =
                set.map(|input| (model.variable(input).name.as_str(), instance.value(input))).collect();
            Some(run(&other.with(&values).ok()?, &options.get()))
        });
        // A figure shows what its source drew, and nothing else.
        let opens_flat =
            memo(move |_| scenario.read_untracked().figure().is_none() && is_flat_endemic(&typical.read()));
        let few = derived(move || opens_flat.get().then(|| with_few_infected(&instance.read()))?);
        let has_few = memo(move |_| few.read().is_some());
        let from_few = derived(move || Some(run(few.read().as_ref()?, &options.get())));
        Self { pinned, pins, other_form, has_few, from_few, trails: RwSignal::default(), reach: RwSignal::default() }
    }

    pub fn get(self) -> Behind {
        Behind([
            self.reach.get(),
            self.trails.get(),
            self.pins.get(),
            self.other_form.get().or(self.from_few.get()).into_iter().collect(),
        ])
    }
}

impl Behind {
    pub fn ghosts(&self, memory: &mut AxisMemory) -> Vec<Ghost<'_>> {
        let ([reach, trails, pins, other_form], mut ghosts) = (&self.0, Vec::new());
        if !reach.is_empty() && memory.begin_fitting() {
            ghosts.extend(reach.iter().map(|solution| Ghost { solution, opacity: 0.0, width: 1.0, label: "" }));
        }
        for (age, solution) in trails.iter().rev().enumerate() {
            ghosts.push(Ghost { solution, opacity: 0.4 * 0.7_f64.powi(age as i32), width: 1.5, label: "" });
        }
        ghosts.extend(other_form.iter().map(|solution| Ghost::other_form(solution)));
        for (index, solution) in pins.iter().enumerate() {
            ghosts.push(Ghost::pin(solution, index));
        }
        ghosts
    }
}

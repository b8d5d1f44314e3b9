//! One model's scenario, and the results derived from it. Each is computed only when a view that is on screen reads it.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::analysis::{Equilibria, Equilibrium, R0Error, Threshold};
use limiar_core::limits::STATES_IN_A_FRAME;
use limiar_core::solve::Negative;
use limiar_core::{Instance, Method, Model, Options, Quantity, Solution};
use limiar_scenario::{Address, Coded, Key, Scenario, keys};
use limiar_views::AxisMemory;

use super::backdrop::Backdrop;
use super::distant::DistantSearch;
use super::inputs::Inputs;
use super::offload::{Offload, Values};
use crate::state::{Analyst, Router, derived, language, memo};
use crate::widgets::Veil;

limiar_core::phrases! {
    UNTITLED: "Untitled model", "Modelo sem título";
}

/// The model is fixed for the life of a `Bench`, so a `Quantity` that a view holds never goes stale.
#[derive(Clone, Copy)]
pub struct Bench {
    router: Router,
    model: StoredValue<Arc<Model>>,
    pub scenario: Memo<Scenario>,
    pub inputs: Inputs,
    /// The scenario's values and options or, while the class is predicting, those from before.
    pub wanted: Memo<Values>,
    pub offload: Offload,
    /// Those, or the last for which the worker has answered. All results follow these.
    pub instance: Memo<Instance>,
    pub options: Memo<Options>,
    pub solution: Memo<Arc<Solution>>,
    /// Its first population below 0.
    pub negative: Memo<Option<Negative>>,
    /// The adaptive run, while another method is chosen.
    pub reference: Memo<Option<Arc<Solution>>>,
    pub equilibria: Memo<Arc<Equilibria>>,
    /// The equilibrium that the run heads to.
    pub destination: Memo<Option<Equilibrium>>,
    /// For a large model. Until it has an answer for the present values, there are no equilibria and no destination.
    pub distant_search: Option<DistantSearch>,
    /// By the `r0` line, or else that of `threshold`.
    pub r0: Memo<Result<f64, R0Error>>,
    pub threshold: Memo<Result<Threshold, R0Error>>,
    /// The run that the model opens with. It sets the layout and the scales that must not follow the sliders.
    pub typical: Memo<Arc<Solution>>,
    pub backdrop: Backdrop,
    /// Notified when the axes are to forget how far they have grown.
    fresh_axes: Trigger,
}

pub fn run(instance: &Instance, options: &Options) -> Arc<Solution> {
    Arc::new(instance.simulate_within_limits(options))
}

/// Whether one `Bench` can serve both scenarios.
pub fn share_a_bench(a: &Scenario, b: &Scenario) -> bool {
    a.base() == b.base() && a.origin().fragment() == b.origin().fragment()
}

fn of_settings<T: PartialEq + Send + Sync + 'static>(
    router: Router,
    scenario: Memo<Scenario>,
    read: impl Fn(&Scenario) -> T + Send + Sync + 'static,
) -> Memo<T> {
    memo(move |_| {
        router.settings.track();
        read(&scenario.read_untracked())
    })
}

impl Bench {
    pub fn provide(opening: Scenario) -> Self {
        let router = Router::get();
        let model = StoredValue::new(Arc::clone(opening.model()));
        let (base, base_options) = (opening.base().clone(), opening.base_options());
        let other_form = opening.figure().zip(opening.form()).map(|(figure, form)| figure.model_in(form.other()));
        // Until the page is replaced, its views keep the last scenario that was theirs.
        let scenario = memo(move |last: Option<&Scenario>| match &*router.address().read() {
            Address::Bench(scenario) if share_a_bench(scenario, &opening) => Scenario::clone(scenario),
            _ => last.unwrap_or(&opening).clone(),
        });
        let predict = of_settings(router, scenario, |scenario| scenario.get(keys::PREDICT));
        provide_context(Veil(memo(move |_| predict.get() == Some(true))));
        let stated = of_settings(router, scenario, |scenario| scenario.get(keys::HELD));
        let wanted = memo(move |last: Option<&Values>| match (predict.get().map(|_| stated.get()), last) {
            (Some(Some(pin)), _) if let Some(before) = scenario.read_untracked().at_pin(&pin) => {
                (before.instance().clone(), before.options())
            }
            (Some(_), Some(last)) => last.clone(),
            _ => scenario.with(|scenario| (scenario.instance().clone(), scenario.options())),
        });
        let offload = Offload::default();
        let held = memo(move |_| offload.shown.get().unwrap_or_else(|| wanted.get()));
        let instance = memo(move |_| held.read().0.clone());
        let options = memo(move |_| held.read().1);
        let solution = derived(move || {
            let values = held.read();
            offload
                .answer(&values, |it| Some(Arc::clone(&it.frame.solution)))
                .unwrap_or_else(|| run(&values.0, &values.1))
        });
        let negative = derived(move || {
            let solution = solution.get();
            offload
                .answer(&held.read_untracked(), |it| Some(it.frame.negative))
                .unwrap_or_else(|| solution.first_negative())
        });
        let reference = derived(move || {
            (options.get().method != Method::Auto).then(|| run(&instance.read(), &options.get().adaptive()))
        });
        let is_large = model.read_value().states.len() > STATES_IN_A_FRAME;
        let distant_search = is_large.then(DistantSearch::default);
        let threshold = derived(move || {
            let (analyst, instance) = (Analyst::get(), instance.read());
            let known = offload.answer(&held.read_untracked(), |it| it.frame.threshold.clone());
            known.unwrap_or_else(|| (analyst.threshold)(&instance))
        });
        let typical = derived(move || run(&base, &base_options.adaptive()));
        let bench = Self {
            router,
            model,
            scenario,
            inputs: Inputs::new(scenario),
            wanted,
            offload,
            instance,
            negative,
            options,
            solution,
            reference,
            distant_search,
            destination: derived(move || match distant_search {
                Some(search) => search.found(&instance.read(), |found| found.destination.clone())?,
                None => {
                    let (analyst, run) = (Analyst::get(), reference.get().unwrap_or_else(|| solution.get()));
                    let known =
                        offload.answer(&held.read_untracked(), |it| Some(it.frame.found.as_ref()?.destination.clone()));
                    known.unwrap_or_else(|| (analyst.destination)(&run))
                }
            }),
            equilibria: derived(move || match distant_search {
                Some(search) => {
                    Arc::new(search.found(&instance.read(), |found| found.equilibria.clone()).unwrap_or_default())
                }
                None => {
                    let (analyst, instance) = (Analyst::get(), instance.read());
                    let known =
                        offload.answer(&held.read_untracked(), |it| Some(it.frame.found.as_ref()?.equilibria.clone()));
                    Arc::new(known.unwrap_or_else(|| (analyst.equilibria)(&instance)))
                }
            }),
            r0: memo(move |_| match instance.read().r0_by_formula() {
                Some(_) => (Analyst::get().r0)(&instance.read()),
                None => threshold.read().as_ref().map_or_else(|&error| Err(error), Threshold::confirmed_r0),
            }),
            threshold,
            typical,
            backdrop: Backdrop::new(scenario, instance, options, other_form, typical),
            fresh_axes: Trigger::new(),
        };
        provide_context(bench);
        bench
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn model(self) -> Arc<Model> {
        self.model.get_value()
    }

    /// The figure's name, if it is one, and the model's.
    pub fn title(self) -> String {
        let (figure, model) = (self.scenario.read_untracked().figure(), self.model());
        let names = figure.map(|figure| &figure.name).into_iter().chain(&model.title);
        let title = names.map(|name| name.get(language())).collect::<Vec<_>>().join(" · ");
        if title.trim().is_empty() { UNTITLED.get(language()).to_owned() } else { title }
    }

    pub fn until(self) -> f64 {
        self.options.get().until.unwrap_or_default()
    }

    /// The best run there is, whatever method is chosen: the one to draw conclusions from.
    pub fn accurate_solution(self) -> Arc<Solution> {
        self.reference.get().unwrap_or_else(|| self.solution.get())
    }

    pub fn setting<T: Coded>(self, key: Key<T>) -> Memo<Option<T>> {
        self.of_settings(move |scenario| scenario.get(key))
    }

    /// Something that does not depend on the scenario's values. Its readers sleep through a drag.
    pub fn of_settings<T: PartialEq + Send + Sync + 'static>(
        self,
        read: impl Fn(&Scenario) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        of_settings(self.router, self.scenario, read)
    }

    pub fn set<T: Coded>(self, key: Key<T>, value: Option<T>) {
        self.edit(None, |scenario| scenario.set(key, value.clone()));
    }

    /// See [`Router::edit`].
    pub fn edit(self, gesture: Option<&str>, mut change: impl FnMut(&mut Scenario)) {
        self.router.edit(gesture, &mut change);
    }

    /// Brings back the opening values, on their own axes.
    pub fn reset(self) {
        self.edit(None, |scenario| scenario.reset());
        self.fresh_axes.notify();
    }

    /// Changes an input, or with `None` puts it back. The error is the model's reason for refusing.
    pub fn set_value(self, input: Quantity, value: Option<f64>, is_gesture: bool) -> Result<(), String> {
        let (name, mut outcome) = (self.model().variable(input).name.clone(), Ok(()));
        self.edit(is_gesture.then_some(&name), |scenario| outcome = scenario.set_value(&name, value));
        outcome.map_err(|error| error.message(language()))
    }

    /// Axes for one plot, which start afresh whenever something that `layout` reads has changed.
    pub fn steady_axes(self, layout: impl Fn() + Send + Sync + 'static) -> SteadyAxes {
        let memory = StoredValue::new(AxisMemory::default());
        let (reach, Veil(is_veiled)) = (self.backdrop.reach, expect_context());
        let reset = derived(move || {
            reach.track();
            self.fresh_axes.track();
            // What is revealed gets axes of its own, without the spare room of ones that have grown.
            is_veiled.track();
            layout();
            memory.set_value(AxisMemory::default());
        });
        SteadyAxes { memory, reset, is_held: self.router.is_pressed, reach }
    }
}

#[derive(Clone, Copy)]
pub struct SteadyAxes {
    pub memory: StoredValue<AxisMemory>,
    reset: Memo<()>,
    is_held: RwSignal<bool>,
    /// Not empty during a sweep, for the whole of which the axes are held.
    reach: RwSignal<Vec<Arc<Solution>>>,
}

impl SteadyAxes {
    pub fn with<T>(self, draw: impl FnOnce(&mut AxisMemory) -> T) -> T {
        let mut memory = self.now();
        let drawn = draw(&mut memory);
        self.memory.set_value(memory);
        drawn
    }

    /// What the next drawing starts from.
    pub fn now(self) -> AxisMemory {
        self.reset.get();
        let mut memory = self.memory.get_value();
        // Only a release needs a redraw, and only of a plot that was drawn during the press.
        memory.is_held = !self.reach.read().is_empty() || (self.is_held.get_untracked() && self.is_held.get());
        memory
    }
}

//! Tells each slider of its own value. One effect serves them all, since an effect for each would be woken in every
//! frame of any drag.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_scenario::Scenario;

/// An input's value, and whether the reader has changed it.
type State = (f64, bool);

#[derive(Clone, Copy)]
pub struct Inputs {
    scenario: Memo<Scenario>,
    watched: StoredValue<Vec<(Quantity, RwSignal<State>)>>,
}

fn state_of(scenario: &Scenario, input: Quantity) -> State {
    (scenario.instance().value(input), scenario.values().contains_key(&scenario.model().variable(input).name))
}

impl Inputs {
    pub fn new(scenario: Memo<Scenario>) -> Self {
        let inputs = Self { scenario, watched: StoredValue::default() };
        Effect::new(move || {
            let scenario = scenario.read();
            // The signal of a slider that has gone cannot be updated, and is dropped.
            inputs.watched.write_value().retain(|&(input, signal)| {
                let state = state_of(&scenario, input);
                signal.try_maybe_update(|last| (std::mem::replace(last, state) != state, ())).is_some()
            });
        });
        inputs
    }

    pub fn watch(self, input: Quantity) -> ReadSignal<State> {
        let signal = RwSignal::new(state_of(&self.scenario.read_untracked(), input));
        self.watched.write_value().push((input, signal));
        signal.read_only()
    }
}

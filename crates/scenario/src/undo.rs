//! Undo and redo. They change what is being looked at, and leave alone where it is looked at from: undoing a value
//! neither switches tabs nor ends a presentation.

use crate::{Scenario, keys};

const MOST_STEPS: usize = 100;
const OUTLOOK: [&str; 14] = [
    keys::EDIT.name,
    keys::DRAFT.name,
    keys::DATA.name,
    keys::VIEW.name,
    keys::PHASE_FIRST.name,
    keys::FORMULAS.name,
    keys::PRESENT.name,
    keys::SLIDERS.name,
    keys::HIDDEN_PLOTS.name,
    keys::PREDICT.name,
    keys::HELD.name,
    keys::WRITE.name,
    keys::ONLY.name,
    keys::TIME.name,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Undo,
    Redo,
}

#[derive(Default)]
pub struct Steps {
    /// For each direction, the scenarios that lie that way, the nearest last.
    stacks: [Vec<Scenario>; 2],
    /// Whether the step under way has changed anything that can be undone.
    is_recorded: bool,
}

/// What undo restores. Nothing that comes back starts playing by itself.
fn substance(scenario: &Scenario) -> Scenario {
    let mut substance = scenario.clone();
    substance.settings.retain(|key, _| !OUTLOOK.contains(&key.as_str()) && key != keys::PLAY.name);
    substance
}

impl Scenario {
    pub fn differs_in_outlook_only(&self, other: &Self) -> bool {
        self.get(keys::PLAY) == other.get(keys::PLAY) && substance(self) == substance(other)
    }
}

impl Steps {
    /// Notes a change. One that `continues` the last, as in a drag, is undone with it. A look at another tab does not
    /// end the step under way.
    pub fn record(&mut self, before: &Scenario, after: &Scenario, continues: bool) {
        self.is_recorded &= continues || before.differs_in_outlook_only(after);
        if self.is_recorded {
            return;
        }
        let before = substance(before);
        if before != substance(after) {
            let [past, future] = &mut self.stacks;
            past.push(before);
            past.drain(..past.len().saturating_sub(MOST_STEPS));
            future.clear();
            self.is_recorded = true;
        }
    }

    /// Makes the next change a step of its own, even if it begins with a change of outlook, as typing does.
    pub fn end_step(&mut self) {
        self.is_recorded = false;
    }

    pub fn can_go(&self, direction: Direction, present: &Scenario) -> bool {
        let present = substance(present);
        self.stacks[direction as usize].iter().rev().any(|step| *step != present)
    }

    /// The scenario one step away. A step that ended where it began is passed over.
    pub fn go(&mut self, direction: Direction, present: &Scenario) -> Option<Scenario> {
        let left = substance(present);
        let mut reached = std::iter::from_fn(|| self.stacks[direction as usize].pop()).find(|step| *step != left)?;
        self.stacks[1 - direction as usize].push(left);
        self.is_recorded = false;
        let outlook = present.settings.iter().filter(|(key, _)| OUTLOOK.contains(&key.as_str()));
        reached.settings.extend(outlook.map(|(key, text)| (key.clone(), text.clone())));
        Some(reached)
    }
}

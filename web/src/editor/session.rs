//! One spell of editing. Every keystroke is stored at once; after a pause, a valid text becomes the open scenario.

use std::time::Duration;

use js_sys::Date;
use leptos::html::Textarea;
use leptos::prelude::*;
use limiar_catalog::figures::Form;
use limiar_core::{Model, ModelError};
use limiar_editor::{
    Draft, Keeper, Trouble, equations_first, in_language, with_plain_line_ends, with_title, with_values,
};
use limiar_scenario::{Address, Origin, Scenario, keys};

use super::storage::BrowserStore;
use crate::state::{Router, Scope, language, memo};
use crate::workbench::keep_place;

const SHORTEST_PAUSE_MS: f64 = 250.0;
const LONGEST_PAUSE_MS: f64 = 1500.0;
/// All the typing between two other changes is one step of the history.
const STEP: &str = "typing";

#[derive(Clone, Copy)]
pub struct Session {
    pub router: Router,
    pub scope: Scope,
    pub area: NodeRef<Textarea>,
    pub text: RwSignal<String>,
    pub name: RwSignal<String>,
    /// What was wrong at the last check. Its place is good only while `is_checked`.
    pub error: RwSignal<Option<ModelError>>,
    pub is_checked: RwSignal<bool>,
    pub is_stored: RwSignal<bool>,
    pub trouble: RwSignal<Option<Trouble>>,
    /// Why a file could not be opened or made, or what it leaves out.
    pub refusal: RwSignal<Option<String>>,
    keeper: StoredValue<Keeper>,
    /// The address of the model on screen.
    address: StoredValue<String>,
    /// How long the last model took to show. A slow one waits for a longer pause.
    cost_ms: StoredValue<f64>,
}

impl Session {
    pub fn start() -> Self {
        let session = Self {
            router: Router::get(),
            scope: Scope::current(),
            area: NodeRef::new(),
            text: RwSignal::default(),
            name: RwSignal::default(),
            error: RwSignal::default(),
            is_checked: RwSignal::new(true),
            is_stored: RwSignal::default(),
            trouble: RwSignal::default(),
            refusal: RwSignal::default(),
            keeper: StoredValue::default(),
            address: StoredValue::default(),
            cost_ms: StoredValue::default(),
        };
        let origin = memo(move |_| match &*session.router.address().read() {
            Address::Bench(scenario) => Some((scenario.origin().clone(), scenario.form())),
            _ => None,
        });
        // Back, undo, a link or a figure's switch can put another model under the editor.
        Effect::new(move |last_form: Option<Option<Form>>| {
            let (origin, form) = origin.get()?;
            let has_switched = last_form.flatten().zip(form).is_some_and(|(last, form)| last != form);
            let is_foreign = has_switched || origin.fragment() != *session.address.read_value();
            if session.area.get().is_some() && is_foreign {
                untrack(|| session.load());
            }
            form
        });
        // If the pane closes first, the draft is checked when it opens again.
        Effect::new(move || {
            session.text.track();
            if !session.is_checked.get() {
                let pause = (4.0 * session.cost_ms.get_value()).clamp(SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS);
                Scope::current().after(Duration::from_millis(pause as u64), move || session.check());
            }
        });
        session
    }

    pub fn scenario(self) -> Option<Box<Scenario>> {
        if let Address::Bench(scenario) = self.router.address().get_untracked() { Some(scenario) } else { None }
    }

    fn load(self) {
        let Some(scenario) = self.scenario() else { return };
        let address = scenario.origin().fragment();
        let resumed = scenario.get(keys::DRAFT).and_then(|id| Keeper::resume(&BrowserStore, &id, &address));
        let is_resumed = resumed.is_some();
        let (keeper, draft) = resumed.unwrap_or_else(|| {
            let text = match scenario.origin() {
                Origin::Own(own) => with_plain_line_ends(own.model().text()),
                _ => equations_first(&in_language(&with_values(scenario.base()), language())),
            };
            (Keeper::default(), Draft { text, ..Draft::default() })
        });
        self.address.set_value(address);
        self.begin(keeper, draft);
        self.is_stored.set(is_resumed && !super::storage::has_unsaved_work());
        if is_resumed {
            self.check();
        }
    }

    fn begin(self, keeper: Keeper, draft: Draft) {
        if let Some(area) = self.area.get_untracked() {
            area.set_value(&draft.text);
            _ = area.set_selection_range(0, 0);
        }
        self.keeper.set_value(keeper);
        self.text.set(draft.text);
        self.name.set(draft.name);
        self.error.set(None);
        self.is_checked.set(true);
        self.trouble.set(None);
        self.refusal.set(None);
    }

    /// Leaves the present draft as it is stored, and goes on in a new one.
    pub fn begin_another(self, name: String, text: String) {
        self.begin(Keeper::default(), Draft { name, text, ..Draft::default() });
        self.store();
        self.check();
    }

    /// The name is the text's title, so that the page, the link and every file have it.
    pub fn rename(self, name: String) {
        let text = with_title(&self.text.read_untracked(), &name);
        self.name.set(name);
        if let Some(area) = self.area.get_untracked() {
            area.set_value(&text);
        }
        self.typed(text);
    }

    pub fn typed(self, text: String) {
        self.text.set(text);
        self.is_checked.set(false);
        self.store();
    }

    pub fn store(self) {
        let (name, text) = (self.name.get_untracked().trim().to_owned(), self.text.get_untracked());
        let draft = Draft { name, changed: Date::now() as u64, address: self.address.get_value(), text };
        let trouble = self.keeper.write_value().save(&BrowserStore, &draft);
        self.is_stored.set(!matches!(trouble, Some(Trouble::NotStored(_))));
        // The news of a fork stays until it is dismissed.
        let shown = self.trouble.get_untracked();
        if trouble != shown && (trouble.is_some() || shown != Some(Trouble::Forked)) {
            self.trouble.set(trouble);
        }
        let id = self.keeper.read_value().id().map(str::to_owned);
        self.router.prolong(STEP, &mut |scenario| scenario.set(keys::DRAFT, id.clone()));
    }

    /// Does now what would be done after the pause.
    pub fn catch_up(self) {
        if !self.is_checked.get_untracked() {
            self.check();
        }
    }

    fn check(self) {
        let (started, outcome) = (Date::now(), Model::parse(&self.text.read_untracked()));
        self.error.set(outcome.as_ref().err().cloned());
        self.is_checked.set(true);
        let (Ok(model), Some(scenario)) = (outcome, self.scenario()) else { return };
        // A title that is typed in the text renames a model that has a name.
        let title = model.title.as_ref().map(|title| title.get(untrack(language)));
        let name = self.name.get_untracked();
        if let Some(title) = title.filter(|title| !name.is_empty() && *title != name.trim()) {
            self.name.set(title.to_owned());
        }
        if model == *scenario.model() {
            return;
        }
        let next = scenario.retyped(model);
        keep_place();
        self.address.set_value(next.origin().fragment());
        self.router.prolong(STEP, &mut |scenario| *scenario = next.clone());
        self.store();
        let note_cost = move || self.cost_ms.set_value(Date::now() - started);
        self.scope.next_frame(move || self.scope.next_frame(note_cost));
    }
}

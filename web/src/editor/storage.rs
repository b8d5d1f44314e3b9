//! The browser's storage as a [`Store`]. What it refuses is held in memory, so that it lasts as long as the tab.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::dom::{ask_to_keep_storage, storage, stored};
use js_sys::{Date, Math};
use limiar_editor::{Store, StoreError};
use web_sys::Storage;

struct Refused {
    value: String,
    /// What the storage held at the time. If that changes, another tab has written it.
    over: Option<String>,
}

thread_local! {
    static REFUSED: RefCell<BTreeMap<String, Refused>> = RefCell::default();
}

pub struct BrowserStore;

pub fn has_unsaved_work() -> bool {
    REFUSED.with_borrow(|refused| !refused.is_empty())
}

impl Store for BrowserStore {
    fn keys(&self) -> Vec<String> {
        let all = |storage: Storage| (0..storage.length().unwrap_or(0)).filter_map(move |at| storage.key(at).ok()?);
        let mut keys: Vec<_> = storage().into_iter().flat_map(all).collect();
        REFUSED.with_borrow(|refused| keys.extend(refused.keys().filter(|key| stored(key).is_none()).cloned()));
        keys
    }

    fn get(&self, key: &str) -> Option<String> {
        let stored = stored(key);
        REFUSED
            .with_borrow(|refused| Some(refused.get(key).filter(|held| held.over == stored)?.value.clone()))
            .or(stored)
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        let write = |storage: Storage| storage.set_item(key, value).map_err(|_| StoreError::Full);
        let outcome = storage().map_or(Err(StoreError::Blocked), write);
        if outcome.is_ok() {
            ask_to_keep_storage();
        }
        REFUSED.with_borrow_mut(|refused| match outcome {
            Ok(()) => refused.remove(key),
            Err(_) => refused.insert(key.to_owned(), Refused { value: value.to_owned(), over: stored(key) }),
        });
        outcome
    }

    fn remove(&self, key: &str) {
        REFUSED.with_borrow_mut(|refused| refused.remove(key));
        _ = storage().map(|storage| storage.remove_item(key));
    }

    fn fresh_id(&self) -> String {
        format!("{:x}{:x}", (Date::now() / 1000.0) as u64, (Math::random() * 1e9) as u64)
    }
}

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use limiar_editor::{Draft, Drafts, Keeper, Store, StoreError, Trouble};

#[derive(Default)]
struct Memory {
    items: RefCell<BTreeMap<String, String>>,
    is_full: Cell<bool>,
    ids: Cell<u32>,
}

impl Store for Memory {
    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        (!self.is_full.get())
            .then(|| _ = self.items.borrow_mut().insert(key.into(), value.into()))
            .ok_or(StoreError::Full)
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
    }

    fn fresh_id(&self) -> String {
        self.ids.replace(self.ids.get() + 1).to_string()
    }
}

fn draft(text: &str) -> Draft {
    Draft { address: "#/model/sir".into(), text: text.into(), ..Draft::default() }
}

fn texts(store: &Memory) -> Vec<String> {
    Drafts(store).all().into_iter().map(|(_, draft)| draft.text).collect()
}

#[test]
fn two_editors_on_one_draft_both_keep_their_work() {
    let (store, mut first) = (Memory::default(), Keeper::default());
    first.save(&store, &draft("start"));
    let (mut second, _) = Keeper::resume(&store, "0", "#/model/sir").unwrap();
    assert_eq!(first.save(&store, &draft("one\nline")), None);
    assert_eq!(second.save(&store, &draft("two")), Some(Trouble::Forked));
    assert_eq!(second.save(&store, &draft("two more")), None);
    assert_eq!(texts(&store), ["one\nline", "two more"]);
    assert!(Keeper::resume(&store, "0", "#/model/ross").is_none());
}

#[test]
fn a_full_store_keeps_the_last_text_and_takes_the_next_when_there_is_room() {
    let (store, mut keeper) = (Memory::default(), Keeper::default());
    keeper.save(&store, &draft("old"));
    store.is_full.set(true);
    assert_eq!(keeper.save(&store, &draft("new")), Some(Trouble::NotStored(StoreError::Full)));
    assert_eq!(texts(&store), ["old"]);
    store.is_full.set(false);
    assert_eq!(keeper.save(&store, &draft("newer")), None);
    assert_eq!(texts(&store), ["newer"]);
}

#[test]
fn version_1_is_read_and_what_is_not_understood_is_left_alone() {
    let store = Memory::default();
    let items =
        [("limiar.1.model.a", "5\nFlu\n#/model/sir\nstate"), ("limiar.1.model.b", "?"), ("limiar.2.model.c", "later")];
    items.iter().for_each(|(key, value)| store.set(key, value).unwrap());
    assert_eq!(Drafts(&store).all(), [("a".into(), Draft { name: "Flu".into(), changed: 5, ..draft("state") })]);
    Keeper::default().save(&store, &draft("other"));
    Drafts(&store).remove("c");
    assert!(items.iter().all(|(key, value)| store.get(key).as_deref() == Some(value)));
}

//! The reader's models in the browser's storage. Each has a key of its own, so that tabs never rewrite a shared list.

use limiar_core::language::{PieceKind, in_english, pieces};
use limiar_core::locale::{Language, Phrase};

/// The number is the version of what is stored. Keys of other versions are never read, changed or removed.
const PREFIX: &str = "limiar.1.model.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoreError {
    Full,
    Blocked,
}

pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), StoreError>;
    fn remove(&self, key: &str);
    /// Letters and digits that no other tab will come up with.
    fn fresh_id(&self) -> String;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    /// Empty until the reader names it.
    pub name: String,
    /// Milliseconds since 1970.
    pub changed: u64,
    /// The address of its last text that was a valid model.
    pub address: String,
    /// As typed, valid or not.
    pub text: String,
}

impl Draft {
    fn encode(&self) -> String {
        format!("{}\n{}\n{}\n{}", self.changed, self.name.replace('\n', " "), self.address, self.text)
    }

    fn decode(stored: &str) -> Option<Self> {
        let mut parts = stored.splitn(4, '\n').map(str::to_owned);
        let (changed, name) = (parts.next()?.parse().ok()?, parts.next()?);
        Some(Self {
            changed,
            name,
            address: parts.next().filter(|address| address.starts_with("#/"))?,
            text: parts.next()?,
        })
    }

    /// What its `title` line says, even if the rest is wrong.
    pub fn title(&self) -> Option<&str> {
        self.text.split('\n').find_map(|line| match &pieces(line)[..] {
            [keyword, title, ..]
                if keyword.word().map(in_english) == Some("title") && title.kind == PieceKind::Text =>
            {
                Some(line[title.bytes.clone()].trim_matches(['"', '“', '”']))
            }
            _ => None,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Drafts<'a>(pub &'a dyn Store);

impl Drafts<'_> {
    pub fn get(self, id: &str) -> Option<Draft> {
        Draft::decode(&self.0.get(&key(id))?)
    }

    /// With their ids: those with a name first, then the latest first.
    pub fn all(self) -> Vec<(String, Draft)> {
        let found = |key: &String| key.strip_prefix(PREFIX).and_then(|id| Some((id.to_owned(), self.get(id)?)));
        let mut all: Vec<_> = self.0.keys().iter().filter_map(found).collect();
        all.sort_unstable_by_key(|(_, draft)| (draft.name.is_empty(), u64::MAX - draft.changed));
        all
    }

    pub fn remove(self, id: &str) {
        self.0.remove(&key(id));
    }

    pub fn put(self, id: &str, draft: &Draft) -> Result<(), StoreError> {
        self.0.set(&key(id), &draft.encode())
    }
}

fn key(id: &str) -> String {
    format!("{PREFIX}{id}")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    NotStored(StoreError),
    /// Another tab changed the draft, so this one went on in a copy.
    Forked,
}

limiar_core::phrases! {
    FULL: "Not saved: this browser’s storage is full. Save a file, or delete old models on the front page.",
        "Não foi salvo: o armazenamento do navegador está cheio. Salve um arquivo ou apague modelos antigos na página inicial.";
    BLOCKED: "Not saved: this browser blocks storage. Save a file or keep the link before you close the tab.",
        "Não foi salvo: este navegador bloqueia o armazenamento. Salve um arquivo ou guarde o link antes de fechar a aba.";
    FORKED: "Another tab changed this model, so your changes here go to a copy. Both are on the front page.",
        "Outra aba alterou este modelo, e as suas mudanças aqui vão para uma cópia. Os dois estão na página inicial.";
}

impl Trouble {
    pub fn message(self, language: Language) -> &'static str {
        let phrase: Phrase = match self {
            Self::NotStored(StoreError::Full) => FULL,
            Self::NotStored(StoreError::Blocked) => BLOCKED,
            Self::Forked => FORKED,
        };
        phrase.get(language)
    }
}

/// One editor's hold on one draft. It writes only over what it has itself read or written.
#[derive(Clone, Debug, Default)]
pub struct Keeper {
    id: Option<String>,
    seen: Option<String>,
}

impl Keeper {
    /// Takes up a stored draft, but only if it belongs to the open address: a link cannot claim another model's draft.
    pub fn resume(store: &dyn Store, id: &str, address: &str) -> Option<(Self, Draft)> {
        let stored = store.get(&key(id))?;
        let draft = Draft::decode(&stored).filter(|draft| draft.address == address)?;
        Some((Self { id: Some(id.to_owned()), seen: Some(stored) }, draft))
    }

    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    pub fn save(&mut self, store: &dyn Store, draft: &Draft) -> Option<Trouble> {
        let stored = self.id.as_ref().and_then(|id| store.get(&key(id)));
        let is_forked = stored.is_some() && stored != self.seen;
        self.id.take_if(|_| is_forked);
        let key = key(self.id.get_or_insert_with(|| store.fresh_id()));
        let outcome = store.set(&key, &draft.encode());
        self.seen = if outcome.is_ok() { Some(draft.encode()) } else { store.get(&key) };
        outcome.err().map(Trouble::NotStored).or(is_forked.then_some(Trouble::Forked))
    }
}

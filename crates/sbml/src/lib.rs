//! Models from and to SBML, the exchange format of systems biology (Keating and others, Molecular Systems Biology 16,
//! 2020). `docs/sbml.md` says what is read, and what is refused.
//!
//! A file goes `xml` → `document` → `import`, which writes an ordinary model text.
//!
//! ```
//! use limiar_core::Model;
//!
//! let model = Model::parse("param k = 1\nstate x = 1\nx -> : k * x")?;
//! let file = limiar_sbml::export(&model.with(&[("k", 2.0)])?);
//! let imported = limiar_sbml::import(file.as_bytes())?;
//! assert_eq!(imported.model.defaults().value_of("k"), Some(2.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod document;
mod error;
mod export;
mod import;
mod math;
mod xml;

pub use error::SbmlError;
pub use export::export;
pub use import::{Imported, Names, import};

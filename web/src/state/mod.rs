//! What the whole app shares: the address, the reader's preferences, the worker, the parts that load later, memos
//! and scopes.

mod analyst;
mod arrival;
pub mod compiler;
mod deriver;
mod half_typed;
mod history;
mod preferences;
mod router;
mod scope;
pub mod worker;

pub use analyst::Analyst;
pub use arrival::manage_arrivals;
pub use deriver::Deriver;
pub use half_typed::drop_half_typed_values;
pub use limiar_memo::{derived, memo, relay};
pub use preferences::{Preferences, language, say};
pub use router::Router;
pub use scope::Scope;

//! What the whole app shares: the address, the reader's preferences, the worker, the parts that load later, and memos.

mod analyst;
mod arrival;
pub mod compiler;
mod history;
mod memo;
mod preferences;
mod router;
pub mod worker;

pub use analyst::Analyst;
pub use arrival::manage_arrivals;
pub use memo::{derived, memo, relay};
pub use preferences::{Preferences, language, say};
pub use router::Router;

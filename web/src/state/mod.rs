//! What the whole app shares: the address, and the reader's language and theme.

mod analyst;
mod arrival;
pub mod compiler;
mod history;
mod memo;
mod preferences;
mod router;
pub mod worker;

pub use analyst::Analyst;
pub use arrival::{focus, manage_arrivals};
pub use memo::{derived, memo};
pub use preferences::{Preferences, language, say};
pub use router::Router;

//! What the app shows, and the address that holds it. `docs/addresses.md` describes the format.

mod address;
mod analysis;
mod complaint;
pub mod keys;
mod scenario;
mod setting;

pub use address::{Address, Reading};
pub use analysis::{Extent, MeasureKind, Ordinal};
pub use complaint::Complaint;
pub use scenario::{Origin, Scenario};
pub use setting::{Coded, Key, Positive};

//! What the app shows, and the address that holds it. `docs/addresses.md` describes the format.

mod address;
mod analysis;
mod bookmark;
mod complaint;
mod form;
pub mod keys;
mod own;
pub mod packed;
mod pin;
mod scenario;
mod scene;
mod setting;
mod sweep;
mod undo;

pub use address::{Address, Reading};
pub use analysis::{Extent, MeasureKind, Ordinal};
pub use bookmark::Bookmark;
pub use complaint::Complaint;
pub use own::Own;
pub use pin::Pin;
pub use scenario::{Origin, Scenario};
pub use setting::{Coded, Key, Positive};
pub use sweep::{RunCount, Speed, Sweep};
pub use undo::{Direction, Steps};

//! Plays the catalogue's lessons against the live model: sets a step's scene, fills in its numbers, and judges
//! predictions and tasks. `docs/lessons.md` describes the format.

mod facts;
mod place;
mod progress;

pub use facts::Facts;
pub use place::{Place, changed, leave};
pub use progress::Progress;

//! Long computations, cut into steps so that the worker can drop one for a newer one.
//!
//! The page sends an [`Order`]: a model, its changed values and a [`Job`]. The [`Desk`] in the worker sends back
//! [`Report`]s, each with the progress and perhaps a better [`Answer`] than the last.
//!
//! Programs match on [`Job`] and [`Answer`], so a new job is a variant of `Errand`, which travels within them. Give it a
//! module with its question, its answer and a `Task`, and start it in `Job::start`. Raise `VERSION` whenever a message
//! changes its shape.

pub mod batch;
pub mod branches;
mod data;
mod desk;
pub mod equilibria;
mod estimation;
pub mod frame;
pub mod map;
mod pacing;
mod protocol;
pub mod sensitivity;

pub use desk::Desk;
pub use pacing::{Pace, Pacing};
pub use protocol::{Answer, Job, Message, Order, Report, Request, Sweep, set_values};

//! Plays lessons against the live model: sets a step's scene, fills in its numbers, judges predictions and tasks, and
//! keeps a student's answers. It also checks a lesson for its author. `docs/lessons.md` describes the format.
//!
//! ```
//! use limiar_catalog::lessons::plan::Plan;
//! use limiar_lessons::{Check, OpenLesson};
//!
//! let text = "# limiar lesson 1\nmodel sir\nstep Stop it\ntext Bring R₀ below 1.\nsliders beta\ntask r0\ngoal .. 1";
//! let lesson = OpenLesson::of_plan(Plan::read(text).unwrap()).unwrap();
//! let report = Check::new(lesson.step(0)).finish();
//! assert!(report.faults.is_empty() && report.solution.starts_with("beta="));
//! ```

mod answers;
mod check;
mod facts;
mod lesson;
mod measures;
mod place;
mod progress;
mod sheet;
mod step;
mod suggest;

pub use answers::{Answer, Answers};
pub use check::{Check, Fault, Report};
pub use facts::Facts;
pub use lesson::{LessonError, OpenLesson, leave, subject_of};
pub use measures::{measure_name, measures_of};
pub use place::{Place, changed};
pub use progress::Progress;
pub use sheet::{Entry, Mark, values_in_words};
pub use step::OpenStep;
pub use suggest::{RELATIVE, new_step, set_kind, set_relative};

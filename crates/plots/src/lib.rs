//! Limiar's plots, as pure functions from results to pictures.
//!
//! A [`Chart`] is two [`Axis`] and some marks. Drawing it gives a [`Picture`], which [`paint`] writes to a plotters
//! backend and [`to_svg`] to a file, and a [`Frame`], which maps pixels to data and back.
//!
//! ```
//! use limiar_plots::{Axis, Chart, Line, Role, Scale, Theme};
//!
//! let theme = Theme::default();
//! let (t, infected) = ([0.0, 10.0, 20.0], [1.0, 93.0, 12.0]);
//! let x = Axis::new(Scale::linear(0.0, 20.0), "time (days)");
//! let y = Axis::new(Scale::covering(infected, false).including(0.0).nice(), "people");
//! let line = Line::new(&t, &infected, theme.role_pen(Role::Infected));
//! let plot = Chart::new(x, y).with(line).draw([600.0, 400.0], &theme);
//! assert_eq!(plot.frames[0].y.high(), 100.0);
//! assert!(limiar_plots::to_svg(&plot.picture).contains("people"));
//! ```

mod axes;
mod charts;
mod contents;
mod grid;
mod marks;
mod overrides;
mod picture;
mod scene;
mod style;

pub use axes::{Axis, Frame, Scale};
pub use charts::*;
pub use contents::{Cell, Column, Contents, Form, Series, Table};
pub use grid::Grid;
pub use marks::*;
pub use overrides::{AxisOverride, Drawn, Overrides};
pub use picture::*;
pub use scene::{Scene, View};
pub use style::*;

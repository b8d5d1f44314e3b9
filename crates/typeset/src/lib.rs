//! A model's equations as MathML and LaTeX, and its flow diagram as SVG.
//!
//! Formulas become `math` notation once, with every decision on parentheses made, and each format only spells that
//! out. All output is escaped, and can be set as `innerHTML`. `style/diagram.css` styles it, and
//! `font/` holds the math font: serve `math.css` and `math.woff2` side by side.
//!
//! ```
//! use limiar_core::{Model, locale::Language};
//!
//! let model = Model::parse("param gamma = 1\nstate I = 1\nI -> : gamma * I")?;
//! let latex = limiar_typeset::equations_latex(&model, Language::English);
//! assert!(latex.contains(r"\frac{\mathrm{d}I}{\mathrm{d}t} &= -\gamma I"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod derivation;
mod diagram;
mod equations;
mod families;
mod math;
mod page;
mod terms;
mod words;

pub use derivation::{comparison_sentence, derivation_html, derivation_latex, derived_latex, derived_matrix_latex};
pub use diagram::{diagram_caption, flow_diagram};
pub use page::{equations_html, equations_latex, formula_latex, matrix_mathml, r0_html};

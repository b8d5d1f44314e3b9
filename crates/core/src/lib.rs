//! Limiar's engine.

pub mod locale;
pub mod symbol;

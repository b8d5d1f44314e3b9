//! Limiar's plots, as pure functions from results to pictures.

//! Limiar's built-in models, with their sources and figures.

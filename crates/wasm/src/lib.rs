//! Simulate and analyse models of infectious disease, in the browser or in Node.

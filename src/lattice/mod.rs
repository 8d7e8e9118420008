//! lattice.

//! automorphisms.

//! The Rust API for automorphisms, splitting fields and the structure of the group, over a number field.

mod automorphisms;
mod input;
mod properties;
mod splitting;

pub use automorphisms::{RelativeAutomorphisms, automorphism_group_over, galoisconj_over};
pub use properties::{RelativeAbelian, abelian_over, nilpotent_over};
pub use splitting::{RelativeSplittingField, nfsplitting_over};

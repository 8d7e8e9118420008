//! The Rust API for the structure of a Galois group: abelian, centre, nilpotent, splitting field.

mod abelian;
mod centre;
mod input;
mod nilpotent;
mod splitting;

pub use abelian::{Abelian, abelian};
pub use centre::{CentralElement, Centre, ResidueRoots, centre};
pub use nilpotent::{Nilpotent, nilpotent};
pub use splitting::{SplittingField, nfsplitting};

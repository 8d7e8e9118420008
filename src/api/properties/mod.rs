//! The Rust API for what can be proved of a Galois group without finding it: whether it is abelian
//! or nilpotent, and its centre.

mod abelian;
mod centre;
mod nilpotent;

pub use abelian::{Abelian, abelian};
pub use centre::{CentralElement, Centre, ResidueRoots, centre};
pub use nilpotent::{Nilpotent, nilpotent};

//! Permutation groups of any degree and order, held as chains of stabilizers.

mod actions;
mod backtrack;
mod chain;
mod composition;
mod conjugacy;
mod linear;
mod meataxe;
mod name;
mod normal;
mod perfect;
mod quotient;
#[cfg(test)]
mod tests;

pub(crate) use actions::{Orbit, is_primitive, joining, smallest_blocks};
pub(crate) use backtrack::{Hypergraph, Symmetry};
pub(crate) use chain::PermGroup;
pub(crate) use composition::composition_factors;
pub(crate) use conjugacy::ClassList;
pub(crate) use linear::{Echelon, SmallPrimeField, Vector};
pub(crate) use meataxe::Module;
pub(crate) use name::group_name;

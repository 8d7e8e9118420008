//! Permutations and finite groups.

mod perm;
mod table;

pub(crate) use perm::Perm;
pub(crate) use table::Table;

//! Permutations and finite groups.

mod describe;
mod elements;
mod enumerate;
mod export;
mod generate;
mod identify;
mod pari_series;
mod perm;
mod polycyclic;
mod properties;
mod set;
mod subgroup;
mod table;

pub(crate) use enumerate::SubgroupClasses;
pub(crate) use export::{gap_text, magma_text};
pub(crate) use perm::Perm;
pub(crate) use polycyclic::Polycyclic;
pub(crate) use set::ElementSet;
pub(crate) use subgroup::{Cosets, Subgroup};
pub(crate) use table::Table;

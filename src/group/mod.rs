//! Permutations and finite groups.

mod blocks;
mod chain;
mod configuration;
mod describe;
mod elements;
mod enumerate;
mod export;
#[cfg(test)]
mod from_gap;
mod generate;
mod geometry;
mod identify;
mod layer;
mod pari_series;
mod perm;
mod permutation;
mod polycyclic;
mod properties;
mod set;
mod simple;
mod small_perm;
mod subgroup;
mod table;

pub(crate) use blocks::{block_systems, orbits, saturate};
pub(crate) use chain::Chain;
pub(crate) use configuration::{Configuration, Kept, Triples};
pub(crate) use elements::prime_part;
pub(crate) use enumerate::SubgroupClasses;
pub(crate) use export::{gap_text, magma_text};
#[cfg(test)]
pub(crate) use from_gap::groups_from_gap;
pub(crate) use geometry::Geometry;
pub(crate) use perm::Perm;
pub(crate) use permutation::{
    ClassList, Echelon, Hypergraph, Module, Orbit, PermGroup, SmallPrimeField, Symmetry, Vector, composition_factors,
    group_name, is_primitive, joining, smallest_blocks,
};
pub(crate) use polycyclic::Polycyclic;
pub(crate) use set::ElementSet;
pub(crate) use simple::SimpleGroup;
pub(crate) use small_perm::{PointSet, SMALL_DEGREE, SmallPerm, first_points, points};
pub(crate) use subgroup::TableSubgroup;
pub(crate) use table::Table;

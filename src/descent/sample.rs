//! The roots at one prime, numbered so that the current group contains the Galois group.

use super::oracle::{Draw, Oracle};
use super::values::{Arithmetic, Values};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;
use crate::relative::DegreeOnePlace;

/// Two samples may differ by any element of the current group, so each shows a conjugate of the
/// Galois group.
pub(super) struct PrimeSample<O: Oracle> {
    pub place: DegreeOnePlace,
    pub lifting: O::Lifting,
    /// Point i is the root that the draw has at `order(i)`.
    pub order: Perm,
    pub residues: Values<O::Residues>,
    pub frobenius: Perm,
}

impl<O: Oracle> PrimeSample<O> {
    pub fn new(draw: Draw<O>) -> Self {
        let Draw { place, lifting, residues, frobenius, .. } = draw;
        Self { place, lifting, order: Perm::identity(frobenius.degree()), residues, frobenius }
    }

    /// Makes point i the root that was point `map(i)`.
    pub fn renumber(&mut self, map: &Perm) {
        self.order = self.order.compose(map);
        self.frobenius = self.frobenius.conjugate(&map.inverse());
        rearrange(&mut self.residues, map);
    }

    /// The roots, to more than `bits` bits.
    pub fn lift(&mut self, oracle: &O, bits: f64, control: &Control) -> Result<Values<O::Precise>> {
        let mut values = oracle.lift(&mut self.lifting, bits, control)?;
        rearrange(&mut values, &self.order);
        Ok(values)
    }
}

/// The values of the later points are forgotten, and follow from the roots when they are asked for.
pub(super) fn rearrange<A: Arithmetic>(values: &mut Values<A>, map: &Perm) {
    values.known = map.images().iter().map(|&old| values.known[old as usize].take()).collect();
}

//! All that the descent asks of the arithmetic. The tests answer from a hidden group.

use super::values::{Arithmetic, Values};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Kept, Perm};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};

/// A ring in which numbers can be told apart.
pub(super) trait Keyed: Arithmetic {
    /// Equal values have equal keys, and others seldom do.
    fn key(&self, value: &Self::Value) -> u64;

    /// The number of digits in base p.
    fn exponent(&self) -> u32;
}

/// The residue field at one prime.
pub(super) trait ResidueArithmetic: Keyed {
    type Test;
    /// A proved configuration, in a form that holds at every prime.
    type Formula;

    /// Prepares to test configurations on the roots of a monic irreducible polynomial. They come cycle
    /// by cycle of Frobenius, and the cycles have these lengths.
    fn test(
        &self,
        polynomial: (&DegreeOnePlace, &IntegralPoly),
        roots: &[Self::Value],
        lengths: &[usize],
        control: &Control,
    ) -> Result<Self::Test>;

    /// How the Galois group is proved to keep a configuration, which Frobenius must keep.
    fn is_kept(
        test: &mut Self::Test,
        configuration: &Configuration,
        control: &Control,
    ) -> Result<Option<(Kept, Self::Formula)>>;

    /// That configuration on the same roots at this prime, where they are distinct, if it shows here.
    fn carry(
        &self,
        formula: &Self::Formula,
        place: &DegreeOnePlace,
        roots: &[Self::Value],
        lengths: &[usize],
        control: &Control,
    ) -> Result<Option<Configuration>>;
}

/// The p-adic numbers, to some precision.
pub(super) trait PadicArithmetic: Keyed {
    /// The numerator of the one integer of the base field within `bits` that the number may be, if there is one.
    fn small_integer(
        &self,
        value: &Self::Value,
        bits: f64,
        place: &DegreeOnePlace,
        control: &Control,
    ) -> Result<Option<ZPoly>>;

    /// An irreducible factor of the least degree of ∏ (x − `value(i)`), which must lie over the base field
    /// and be readable at this precision. `frobenius` is how Frobenius permutes the values.
    fn least_factor(
        &self,
        value: impl Fn(usize) -> Self::Value,
        frobenius: &Perm,
        radius: f64,
        place: (&Base, &DegreeOnePlace),
        control: &Control,
    ) -> Result<IntegralPoly>;
}

/// The roots modulo one prime, in the order in which the arithmetic found them.
pub(super) struct Draw<O: Oracle> {
    pub place: DegreeOnePlace,
    pub lifting: O::Lifting,
    pub residues: Values<O::Residues>,
    pub frobenius: Perm,
    /// A colour for each pair of roots, row by row, that the Galois group keeps and that does not
    /// depend on the prime. Within a factor, the colours are exactly the orbits.
    pub colours: Vec<u32>,
}

pub(super) trait Oracle: Sized {
    /// Whatever lifts the roots at a prime.
    type Lifting;
    type Residues: ResidueArithmetic;
    type Precise: PadicArithmetic;

    /// The field that the group is taken over.
    fn base(&self) -> &Base;

    /// For each root, log₂ of a bound on its complex conjugates, at any prime.
    fn sizes(&self) -> Vec<f64>;

    /// The roots at one more prime. In the long run, every class of the group comes up.
    fn draw(&mut self, control: &Control) -> Result<Draw<Self>>;

    /// The roots of a draw, in its order, to more than `bits` bits.
    fn lift(&self, lifting: &mut Self::Lifting, bits: f64, control: &Control) -> Result<Values<Self::Precise>>;
}

//! Arithmetic modulo p^k: residues, polynomials, quotient rings, and lifting from F_p.

mod fractions;
mod hensel;
mod lanes;
mod montgomery;
mod nested;
mod newton;
mod poly;
mod product;
mod quotient;
mod ring;
mod split;
mod unramified;
mod vandermonde;

pub(crate) use fractions::PartialFractions;
pub(crate) use hensel::LiftedFactors;
pub(crate) use lanes::LaneBatch;
pub(crate) use nested::{NestedInterpolation, Storey};
pub(crate) use newton::LiftedRoots;
pub(crate) use product::overlap;
pub(crate) use quotient::{Element, QuotientRing};
pub(crate) use ring::{Residue, Ring};
pub(crate) use split::SplitRoots;
pub(crate) use unramified::UnramifiedRoots;
pub(crate) use vandermonde::{Inverse, Vandermonde, spare_factor};

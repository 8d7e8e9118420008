//! Polynomials modulo an odd prime below 2^26.
//!
//! Residues are centred integers held in floats. Sums of their products stay below 2^52, so all
//! is exact, and vector instructions apply on every processor.

mod bivariate;
mod embed;
mod factor;
mod field;
mod kernel;
mod long;
mod matrix;
mod modulus;
mod poly;
mod resultant;
mod sequence;
mod sieve;
mod values;

pub(crate) use embed::root_in_extension;
pub(crate) use factor::{FrobeniusMap, equal_degree_factors, factor, irreducible_of_degree, roots};
pub(crate) use field::{Fp, Reducer};
pub(crate) use kernel::LanePrimes;
pub(crate) use matrix::FpMatrix;
pub(crate) use modulus::{FpComposer, Modulus};
pub(crate) use poly::FpPoly;
pub(crate) use resultant::DerivativeResultant;
pub(crate) use sequence::may_split;
pub(crate) use sieve::x_to_the_p;

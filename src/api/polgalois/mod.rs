//! The Galois group of a polynomial, and the subfields of a field that need not be Galois.

mod action;
mod frobenius;
mod group;
mod roots;
mod subfields;

pub use action::CompositionFactor;
pub use frobenius::{FrobeniusClass, FrobeniusTally};
pub use group::{PolynomialGroup, polgalois, polgalois_over};
pub use roots::PadicRoots;
pub(crate) use subfields::BlockSubfields;
pub use subfields::{Subfield, nfsubfields, subfield_lattice};

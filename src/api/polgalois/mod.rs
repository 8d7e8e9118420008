//! The Rust API for the Galois group of a polynomial, its roots and its Frobenius classes.

mod action;
mod frobenius;
mod group;
mod roots;

pub use action::CompositionFactor;
pub use frobenius::{FrobeniusClass, FrobeniusTally};
pub use group::{PolynomialGroup, polgalois, polgalois_over};
pub use roots::PadicRoots;

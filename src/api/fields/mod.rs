//! The Rust API for polynomials, options, and the automorphisms and embeddings of number fields.

mod integer;
mod options;
mod polynomial;

pub use crate::text::CoefficientOrder;
pub use integer::Integer;
pub use options::Options;
pub use polynomial::Polynomial;

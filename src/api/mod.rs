//! The safe Rust API.

mod correspondence;
mod fields;
mod polgalois;
mod structure;

pub use correspondence::*;
pub use fields::*;
pub use polgalois::*;
pub use structure::*;

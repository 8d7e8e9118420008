//! The safe Rust API.

mod base_field;
mod correspondence;
mod factored_input;
mod fields;
mod polgalois;
mod properties;
mod radicals;
mod splitting;

pub use base_field::*;
pub use correspondence::*;
pub use fields::*;
pub use polgalois::*;
pub use properties::*;
pub use radicals::*;
pub use splitting::{SplittingField, nfsplitting};

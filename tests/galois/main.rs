//! Galois fields of each kind that the search treats differently, checked by gp.

#[path = "../common/mod.rs"]
pub mod common;

mod kinds;
mod processors;

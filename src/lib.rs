//! Automorphisms, subfields and Galois groups of number fields over Q.
//!
//! Every answer is proved, or says that it is not. The modules are listed from the bottom up,
//! and each imports only from those before it.

mod control;
mod error;

mod arith;
mod group;

mod lattice;

mod automorphisms;
mod correspondence;
mod factor;
mod galois;
mod resolvent;
mod structure;

mod text;

mod api;

mod capi;

pub use api::*;
pub use control::Monitor;
pub use error::{Error, ErrorKind, Result};

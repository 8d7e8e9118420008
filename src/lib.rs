//! Automorphisms, subfields and Galois groups of number fields over Q.
//!
//! Every answer is proved, or says that it is not. The modules are listed from the bottom up,
//! and each imports only from the paragraphs before its own.

mod error;

mod control;

mod arith;

mod group;
mod lattice;

mod factor;
mod label;

mod relative;

mod galois;
mod pairs;

mod automorphisms;
mod correspondence;
mod ramification;
mod resolvent;
mod subfields;

mod descent;
mod splitting;

mod polgalois;

mod base_field;
mod centre;
mod frobenius;
mod radicals;

mod nilpotent;

mod text;

mod api;

mod capi;

pub use api::*;
pub use control::Monitor;
pub use error::{Error, ErrorKind, Result};

/// Runs the examples of the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

//! The C ABI. include/nfgalois.h is generated from these files: their doc comments are its text,
//! and the order of the modules below is the order of its functions.
//!
//! Imports point one way. From the bottom up, the base is `status`, `last_failure`, `boundary`,
//! `arguments`, `text`, `job`, `options` and `long_call`. The other files hold the exported
//! functions, by subject.
#![allow(non_camel_case_types)]

mod arguments;
mod boundary;
mod last_failure;
mod long_call;

mod status;

mod errors;

mod text;

mod integers;

mod options;

mod job;

mod polynomial;

mod base_field;
mod fields;

mod relative;

mod absolute;

mod galois;

mod group;

mod subgroup;

mod presentation;

mod subfields;

mod ramification;

mod polgalois;

mod frobenius;

mod centre;

mod properties;
mod splitting;

mod radicals;

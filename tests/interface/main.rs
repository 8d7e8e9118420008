//! Tests of everything between the algorithms and the user: text, the Rust API, the C ABI and the command.

#[path = "../common/mod.rs"]
pub mod common;

mod forms;
mod header;
mod text;

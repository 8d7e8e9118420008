//! Tests of everything between the algorithms and the user: text, the Rust API, the C ABI and the command.

#[path = "../common/mod.rs"]
pub mod common;

mod advice;
mod answers;
mod arguments;
mod c_programs;
mod c_text;
mod command;
mod fields;
mod forms;
mod header;
mod manuals;
mod pasted;
mod symbols;
mod terminal;
mod text;

/// Allombert's example, whose group is C7 : C3.
const DEGREE_21: &str = "x^21 - 7*x^20 - 21*x^19 + 238*x^18 - 245*x^17 - 1848*x^16 + 4732*x^15 + 1861*x^14 - \
    18536*x^13 + 16856*x^12 + 14819*x^11 - 32431*x^10 + 8897*x^9 + 16660*x^8 - 13533*x^7 + \
    392*x^6 + 3514*x^5 - 1547*x^4 + 161*x^3 + 49*x^2 - 14*x + 1";

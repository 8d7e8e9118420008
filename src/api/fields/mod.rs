//! The Rust API: fields.

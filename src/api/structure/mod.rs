//! The Rust API: structure.

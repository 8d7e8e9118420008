//! The Rust API: correspondence.

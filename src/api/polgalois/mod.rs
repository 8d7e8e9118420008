//! The Rust API: polgalois.

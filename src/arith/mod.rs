//! arith.

//! resolvent.

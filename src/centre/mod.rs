//! The centre of a Galois group that may be too large to find, and whether that group is abelian.
//!
//! The questions are those of Fernández-Ferreirós and Gómez-Molleda, "A method for deciding whether
//! the Galois group is abelian" and "Deciding the nilpotency of the Galois group by computing
//! elements in the centre". They end their searches at bounds that assume the Riemann hypothesis;
//! here the complete list of automorphisms takes the place of those.
//!
//! A polynomial comes as its distinct monic irreducible factors.

mod central_power;
mod membership;
mod search;
mod tuples;

pub(crate) use central_power::CentralPowerScan;
pub(crate) use search::{AbelianVerdict, CentreBounds, CentreEvidence, abelian, centre};
pub(crate) use tuples::Tuple;

//! Automorphisms, splitting fields, and the abelian and nilpotent tests, over a number field k.
//!
//! Each answer is a polynomial over k that is symmetric in the roots under a proved group, and whose coefficients
//! are integers of k of known size. So it is computed from p-adic roots at one place of degree one, and read there.

mod abelian;
mod absolute;
mod automorphisms;
mod nilpotent;
mod places;
mod roots;
mod splitting;

pub(crate) use abelian::{AbelianGroup, abelian};
pub(crate) use automorphisms::AutomorphismsOverBase;
pub(crate) use nilpotent::nilpotent;
pub(crate) use places::PlaceObstacle;
pub(crate) use splitting::SplittingOverBase;

//! The Rust API: groups, their subgroups, the fields that those fix, and the subfields of any field.

mod dot;
mod elements;
mod fixed_field;
mod group;
mod nfsubfields;
mod presentation;
mod ramification;
mod subfield;
mod subfields;
mod subgroup;
mod tally;

pub(crate) use elements::require_prime;
pub use fixed_field::{FixedField, RelativeFactor};
pub use group::{ExportFormat, Group};
pub use nfsubfields::{nfsubfields, subfield_lattice};
pub use presentation::Presentation;
pub use ramification::Ramification;
pub use subfield::Subfield;
pub use subfields::Subfields;
pub use subgroup::{Subgroup, SubgroupList};

//! The Rust API: groups, their subgroups, and the fields that those fix.

mod dot;
mod elements;
mod fixed_field;
mod group;
mod presentation;
mod ramification;
mod subfields;
mod subgroup;
mod tally;

pub(crate) use elements::require_prime;
pub use fixed_field::{FixedField, RelativeFactor};
pub use group::{ExportFormat, Group};
pub use presentation::Presentation;
pub use ramification::Ramification;
pub(crate) use subfields::SubfieldSource;
pub use subfields::Subfields;
pub use subgroup::{Subgroup, SubgroupList};

//! The Rust API: groups, their subgroups, and the fields that those fix.

mod group;
mod presentation;
mod subgroup;

pub use group::{ExportFormat, Group};
pub use presentation::Presentation;
pub use subgroup::{Subgroup, SubgroupList};

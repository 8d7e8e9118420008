//! The handles of a subgroup and of a list of subgroups.

use std::fmt;

use super::Group;
use super::elements::require_prime;
use crate::Options;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::group::{self, SubgroupClasses};

/// A subgroup of a [`Group`]. Its elements keep the numbers that they have in that group.
#[derive(Clone)]
pub struct Subgroup {
    pub(super) parent: Group,
    pub(super) inner: group::TableSubgroup,
}

/// Subgroups by increasing order, conjugate ones together.
#[derive(Clone, Debug)]
pub struct SubgroupList {
    subgroups: Vec<Subgroup>,
    complete: bool,
}

impl SubgroupList {
    /// The subgroups.
    pub fn subgroups(&self) -> &[Subgroup] {
        &self.subgroups
    }

    /// False if the limit cut the list short.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

impl Group {
    pub(super) fn wrap(&self, inner: group::TableSubgroup) -> Subgroup {
        Subgroup { parent: self.clone(), inner }
    }

    /// The subgroup that these elements generate.
    pub fn subgroup(&self, generators: &[usize]) -> Result<Subgroup> {
        generators.iter().try_for_each(|&a| self.checked(a).map(drop))?;
        Ok(self.wrap(self.table().subgroup(generators.iter().copied())))
    }

    /// The elements that commute with all others.
    pub fn centre(&self) -> Subgroup {
        self.wrap(self.table().centre())
    }

    /// The subgroup that the commutators generate. It fixes the largest abelian subfield.
    pub fn derived_subgroup(&self) -> Subgroup {
        self.wrap(self.table().derived_subgroup(&self.table().whole()))
    }

    /// A Sylow subgroup, which is trivial if `prime` does not divide the order.
    pub fn sylow_subgroup(&self, prime: u64) -> Result<Subgroup> {
        require_prime(&prime.into())?;
        let divisor = usize::try_from(prime).ok().filter(|&p| self.order().is_multiple_of(p));
        divisor.map_or_else(|| self.subgroup(&[]), |p| Ok(self.wrap(self.table().sylow(p))))
    }

    /// All subgroups (PARI's `galoissubgroups`), whether or not the group is solvable. The search
    /// stops after the first `limit`; pass `usize::MAX` to leave only the memory limit.
    pub fn subgroups(&self, limit: usize, options: &Options) -> Result<SubgroupList> {
        self.list(usize::MAX, limit, options)
    }

    /// One subgroup from each conjugacy class, at most `limit` in all.
    pub fn subgroup_classes(&self, limit: usize, options: &Options) -> Result<SubgroupList> {
        self.list(1, limit, options)
    }

    fn list(&self, per_class: usize, limit: usize, options: &Options) -> Result<SubgroupList> {
        let control = options.control();
        control.phase("listing subgroups")?;
        let mut classes = SubgroupClasses::new(self.table(), &control)?;
        let mut subgroups = Vec::new();
        while subgroups.len() <= limit {
            let Some(class) = classes.next_class()? else { return Ok(SubgroupList { subgroups, complete: true }) };
            subgroups.extend(class.into_iter().take(per_class).map(|inner| self.wrap(inner)));
        }
        subgroups.truncate(limit);
        Ok(SubgroupList { subgroups, complete: false })
    }
}

impl Subgroup {
    /// The group that this is a subgroup of.
    pub fn parent(&self) -> &Group {
        &self.parent
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.inner.order()
    }

    /// The index in the parent, which is the degree of the fixed field.
    pub fn index(&self) -> usize {
        self.parent.order() / self.order()
    }

    /// Elements that generate it.
    pub fn generators(&self) -> &[usize] {
        self.inner.generators()
    }

    /// All its elements, in increasing order.
    pub fn elements(&self) -> Vec<usize> {
        self.inner.elements()
    }

    /// Whether it holds this element.
    pub fn contains(&self, element: usize) -> bool {
        element < self.parent.order() && self.inner.contains(element)
    }

    /// Whether `other` is a subgroup of the same group, and contains this one.
    pub fn is_subgroup_of(&self, other: &Self) -> bool {
        self.parent.is_same(&other.parent) && self.inner.set().is_subset(other.inner.set())
    }

    /// Whether it is normal in the parent (PARI's `galoisisnormal`).
    pub fn is_normal(&self) -> bool {
        self.parent.table().is_normal(&self.inner)
    }

    /// The size of its conjugacy class.
    pub fn conjugate_count(&self) -> usize {
        self.parent.order() / self.parent.table().normalizer(&self.inner).order()
    }

    /// The subgroup as a group of its own, on the parent's points, to name, identify or export it.
    /// Its element i is `elements()[i]` here.
    pub fn to_group(&self, options: &Options) -> Result<Group> {
        let control = options.control();
        reserve_rows(self.order(), self.order() + self.parent.degree(), &control)?;
        let elements = self.inner.elements();
        let action =
            control.map(elements.len(), 10.0 * self.parent.degree() as f64, |i| Ok(self.parent.perm(elements[i])))?;
        Ok(Group::acting(self.parent.table().restrict(&self.inner, &control)?, Some(action)))
    }

    /// The quotient of the parent by this subgroup: the group of the fixed field. It permutes the
    /// cosets, which are numbered in the order of their least elements. A subgroup that is not
    /// normal is refused as bad input.
    pub fn quotient(&self, options: &Options) -> Result<Group> {
        if !self.is_normal() {
            return Err(Error::bad_input("the subgroup is not normal"));
        }
        let (table, control) = (self.parent.table(), options.control());
        reserve_rows(self.index(), self.index(), &control)?;
        Ok(Group::from_table(table.quotient(&table.cosets(&self.inner), &control)?))
    }
}

/// Starts a new group of this `order`, each of whose elements takes `width` 32-bit numbers.
fn reserve_rows(order: usize, width: usize, control: &Control) -> Result<()> {
    control.reserve(4.0 * order as f64 * width as f64, "the table of the group")?;
    control.phase("building the table of a group")
}

/// Subgroups are equal when they have the same elements of the same group.
impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.is_subgroup_of(other)
    }
}

impl Eq for Subgroup {}

impl fmt::Debug for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subgroup").field("order", &self.order()).field("generators", &self.generators()).finish()
    }
}

//! The handle of a finite group.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::Options;
use crate::error::{Error, Result};
use crate::group::{Perm, Table, gap_text, magma_text};

/// A finite group of permutations, such as the automorphisms of a number field.
///
/// Its elements are the numbers from 0 to `order() - 1`, and 0 is the identity. Products compose as
/// functions do: `product(a, b)` is `a` after `b`. A number out of range is refused as bad input.
/// Clones share one table.
///
/// ```
/// use nfgalois::{Group, Options};
///
/// let group = Group::generated_by(&[vec![1, 2, 3, 0], vec![1, 0, 2, 3]], &Options::new())?;
/// assert_eq!((group.name(&Options::new())?, group.small_group()), ("S4", Some((24, 12))));
/// assert_eq!(group.subgroups(usize::MAX, &Options::new())?.subgroups().len(), 30);
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone)]
pub struct Group(Arc<GroupData>);

struct GroupData {
    table: Table,
    /// The permutation of each element, sorted. Without them, the group acts by its table's rows.
    action: Option<Vec<Perm>>,
    name: OnceLock<String>,
    index: OnceLock<Option<usize>>,
}

/// A system that can read a group from [`Group::export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExportFormat {
    /// Such as `Group((1, 2, 3), (1, 2))`.
    Gap,
    /// Such as `PermutationGroup<3|[2, 3, 1], [2, 1, 3]>`.
    Magma,
}

impl Group {
    /// The group in its regular action, with the table's numbers for its elements.
    pub(crate) fn from_table(table: Table) -> Self {
        Self::acting(table, None)
    }

    pub(super) fn acting(table: Table, action: Option<Vec<Perm>>) -> Self {
        Self(Arc::new(GroupData { table, action, name: OnceLock::new(), index: OnceLock::new() }))
    }

    pub(crate) fn table(&self) -> &Table {
        &self.0.table
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.table == other.0.table && self.0.action == other.0.action)
    }

    pub(crate) fn checked(&self, element: usize) -> Result<usize> {
        if element < self.order() {
            return Ok(element);
        }
        Err(Error::bad_input(format!("there is no such element in a group of order {}", self.order())))
    }

    pub(super) fn perm(&self, a: usize) -> Perm {
        self.0.action.as_ref().map_or_else(|| self.table().perm(a), |action| action[a].clone())
    }

    /// The group that these permutations generate. Each lists the images of 0, 1, 2, … Elements are
    /// numbered in the order of their lists. The group is held as its multiplication table, of 4
    /// bytes a product, which must fit the memory limit.
    pub fn generated_by(generators: &[Vec<u32>], options: &Options) -> Result<Self> {
        let degree = generators.first().map_or(1, Vec::len);
        let read = |images: &Vec<u32>| Perm::from_images(images.clone()).filter(|g| degree > 0 && g.degree() == degree);
        let generators: Option<Vec<_>> = generators.iter().map(read).collect();
        let generators =
            generators.ok_or_else(|| Error::bad_input("the generators must permute one and the same set of points"))?;
        let (table, action) = Table::from_permutations(degree, &generators, &options.control())?;
        Ok(Self::acting(table, Some(action)))
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.table().order()
    }

    /// The number of points that it permutes. The group of a Galois field permutes the roots.
    pub fn degree(&self) -> usize {
        self.0.action.as_ref().map_or(self.order(), |action| action[0].degree())
    }

    /// Elements that generate the group.
    pub fn generators(&self) -> &[usize] {
        self.table().generators()
    }

    /// The images of the points 0, 1, 2, … under `a`.
    pub fn permutation(&self, a: usize) -> Result<&[u32]> {
        let a = self.checked(a)?;
        Ok(self.0.action.as_ref().map_or_else(|| self.table().row(a), |action| action[a].images()))
    }

    /// The element that has these images.
    pub fn element(&self, images: &[u32]) -> Result<usize> {
        let found = match &self.0.action {
            Some(action) => action.binary_search_by(|element| element.images().cmp(images)).ok(),
            None => images.first().map(|&a| a as usize).filter(|&a| a < self.order() && self.table().row(a) == images),
        };
        found.ok_or_else(|| Error::bad_input("the permutation is not in the group"))
    }

    /// `a` after `b`.
    pub fn product(&self, a: usize, b: usize) -> Result<usize> {
        Ok(self.table().mul(self.checked(a)?, self.checked(b)?))
    }

    /// The inverse of `a`.
    pub fn inverse(&self, a: usize) -> Result<usize> {
        Ok(self.table().inverse(self.checked(a)?))
    }

    /// `a` to a power, which may be negative.
    pub fn power(&self, a: usize, exponent: i64) -> Result<usize> {
        Ok(self.table().power(self.checked(a)?, exponent.rem_euclid(self.order() as i64) as usize))
    }

    /// The order of `a`.
    pub fn element_order(&self, a: usize) -> Result<usize> {
        Ok(self.table().element_order(self.checked(a)?))
    }

    /// The conjugacy classes, each sorted, in the order of their least elements (PARI's
    /// `galoisconjclasses`).
    pub fn conjugacy_classes(&self) -> Vec<Vec<usize>> {
        self.table().conjugacy_classes()
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self) -> bool {
        self.table().is_abelian()
    }

    /// For an abelian group, the orders of its cyclic factors, each a multiple of the next (PARI's
    /// `galoisisabelian` with flag 2). The trivial group has none.
    pub fn abelian_invariants(&self) -> Option<Vec<usize>> {
        self.table().abelian_invariants()
    }

    /// Whether the group is the direct product of its Sylow subgroups.
    pub fn is_nilpotent(&self) -> bool {
        self.table().is_nilpotent()
    }

    /// Whether the derived series ends in the trivial group.
    pub fn is_solvable(&self) -> bool {
        self.table().is_solvable()
    }

    /// The order and the index in the Small Groups library (PARI's `galoisidentify`), proved, for
    /// every group of order up to 143.
    pub fn small_group(&self) -> Option<(usize, usize)> {
        let index = self.0.index.get_or_init(|| self.table().small_group().map(|row| row.index));
        index.map(|index| (self.order(), index))
    }

    /// A name in GAP's notation, for any order: `D8` has order 8, `A x B` is a direct product,
    /// `N : Q` a split extension and `N . Q` any extension. Different groups may share a name.
    /// Past order 143 it takes a search among the normal subgroups, on first use.
    pub fn name(&self, options: &Options) -> Result<&str> {
        if self.0.name.get().is_none() {
            options.control().phase("naming the group")?;
        }
        Ok(self.0.name.get_or_init(|| self.table().name()))
    }

    /// The group as text that another system reads, on the points from 1 (PARI's `galoisexport`).
    pub fn export(&self, format: ExportFormat) -> String {
        let generators: Vec<_> = self.table().whole().generators().iter().map(|&a| self.perm(a)).collect();
        match format {
            ExportFormat::Gap => gap_text(&generators),
            ExportFormat::Magma => magma_text(self.degree(), &generators),
        }
    }

    /// The pairs (generator, relative order) of components 7 and 8 of PARI's `galoisinit` structure.
    ///
    /// The first i generators generate a normal subgroup, whose order is the product of the first i
    /// relative orders, except inside a last quotient A4, S4 or 3²:4, whose generators satisfy the
    /// relations that PARI expects. A group that has no such series gives `None`.
    pub fn pari_series(&self) -> Option<Vec<(usize, usize)>> {
        self.table().pari_series()
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Group").field("order", &self.order()).field("generators", &self.generators()).finish()
    }
}

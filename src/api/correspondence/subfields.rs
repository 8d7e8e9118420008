//! The handle of the lattice of subfields of a field.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::subfield::{BlockSubfields, Subfield};
use super::{FixedField, Subgroup};
use crate::control::{Control, cached};
use crate::error::{Error, Result};
use crate::group::{ElementSet, SubgroupClasses};
use crate::{Galois, Options};

/// All subfields of a field, numbered from 0 by increasing degree. Q is the first and the field
/// itself the last. In a Galois field, conjugate ones come together.
///
/// The list holds only subgroups or block systems. Each field is computed when it is asked for, since
/// there may be very many: a field with group C2⁷ has 29,212.
///
/// The methods that speak of subgroups or fixed fields fail as [`crate::ErrorKind::NotGalois`] if the
/// field is not Galois.
///
/// ```
/// let options = nfgalois::Options::new();
/// let subfields = nfgalois::galoisinit(&"x^4 + 1".parse()?, &options)?.subfields(&options)?;
/// let fields = subfields.fields(0..subfields.count(), &options)?;
/// assert_eq!(fields.iter().map(|field| field.degree()).collect::<Vec<_>>(), [1, 2, 2, 2, 4]);
/// assert_eq!(subfields.maximal_subfields(4, &options)?, [1, 2, 3]);
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone)]
pub struct Subfields(pub(super) Arc<SubfieldSource>);

pub(super) enum SubfieldSource {
    Subgroups(SubgroupLattice),
    Blocks(Box<BlockSubfields>),
}

/// The subfields of a Galois field.
pub(super) struct SubgroupLattice {
    pub field: Galois,
    pub subgroups: Vec<Subgroup>,
    /// The numbers of each class of conjugate fields.
    pub classes: Vec<Range<usize>>,
    /// The number of each subgroup, indexed on first use.
    numbers: OnceCell<HashMap<ElementSet, usize>>,
}

impl Galois {
    /// The subfields (PARI's `galoissubfields`), whether or not the group is solvable. Their
    /// subgroups must fit the memory limit, at a few hundred bytes each.
    pub fn subfields(&self, options: &Options) -> Result<Subfields> {
        let (group, control) = (self.group(), options.control());
        control.phase("listing subgroups")?;
        let mut search = SubgroupClasses::new(group.table(), &control)?;
        let found: Vec<_> = std::iter::from_fn(|| search.next_class().transpose()).collect::<Result<_>>()?;
        let (mut subgroups, mut classes) = (Vec::new(), Vec::new());
        for class in found.into_iter().rev() {
            control.check()?;
            classes.push(subgroups.len()..subgroups.len() + class.len());
            subgroups.extend(class.into_iter().map(|inner| group.wrap(inner)));
        }
        let lattice = SubgroupLattice { field: self.clone(), subgroups, classes, numbers: OnceCell::new() };
        Ok(Subfields::of(SubfieldSource::Subgroups(lattice)))
    }
}

impl Subfields {
    pub(super) fn of(lattice: SubfieldSource) -> Self {
        Self(Arc::new(lattice))
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        match &*self.0 {
            SubfieldSource::Subgroups(lattice) => lattice.subgroups.len(),
            SubfieldSource::Blocks(lattice) => lattice.blocks.count(),
        }
    }

    /// The degree of field `i`.
    pub fn degree(&self, i: usize) -> Result<usize> {
        match &*self.0 {
            _ if i >= self.count() => Err(self.out_of_range()),
            SubfieldSource::Subgroups(lattice) => Ok(lattice.subgroups[i].index()),
            SubfieldSource::Blocks(lattice) => Ok(lattice.blocks.degree(i)),
        }
    }

    /// The polynomials and embeddings of the fields with these numbers, computed on the threads of
    /// `options`. One long range costs much less than many short ones.
    pub fn range(&self, range: Range<usize>, options: &Options) -> Result<Vec<Subfield>> {
        match &*self.0 {
            _ if range.start > range.end || range.end > self.count() => Err(self.out_of_range()),
            SubfieldSource::Subgroups(_) => Ok(self.fields(range, options)?.into_iter().map(Subfield::of).collect()),
            SubfieldSource::Blocks(lattice) => lattice.range(range, &options.control()),
        }
    }

    /// The subgroup that fixes field `i`. Its index is the field's degree.
    pub fn subgroup(&self, i: usize) -> Result<&Subgroup> {
        self.galois()?.subgroups.get(i).ok_or_else(|| self.out_of_range())
    }

    /// Field `i`, as a fixed field.
    pub fn field(&self, i: usize, options: &Options) -> Result<FixedField> {
        self.galois()?.field.fixed_field(self.subgroup(i)?, options)
    }

    /// The fixed fields with these numbers, computed on the threads of `options`.
    pub fn fields(&self, range: Range<usize>, options: &Options) -> Result<Vec<FixedField>> {
        let subgroups = self.galois()?.subgroups.get(range).ok_or_else(|| self.out_of_range())?;
        let (field, control) = (&self.galois()?.field, options.control());
        let n = field.group().order() as f64;
        let proper = subgroups.iter().filter(|h| h.order() > 1 && h.index() > 1).count();
        let bits = field.correspondence().prepare_embeddings(proper, &control)?;
        control.phase("computing subfields")?;
        control.reserve(subgroups.len() as f64 * n * (bits / 8.0 + 64.0), "the subfields")?;
        control.map(subgroups.len(), n * n * (10.0 + bits / 50.0), |i| FixedField::new(field, &subgroups[i], &control))
    }

    /// The numbers of the subfields of field `i` that lie in no other proper subfield of it, in
    /// increasing order. These are the edges of the lattice. To test any one inclusion in a Galois
    /// field, compare the subgroups: the smaller field has the larger.
    pub fn maximal_subfields(&self, i: usize, options: &Options) -> Result<Vec<usize>> {
        self.below(i, &options.control())
    }

    pub(super) fn below(&self, i: usize, control: &Control) -> Result<Vec<usize>> {
        match &*self.0 {
            _ if i >= self.count() => Err(self.out_of_range()),
            SubfieldSource::Subgroups(lattice) => lattice.below(&lattice.subgroups[i], control),
            SubfieldSource::Blocks(lattice) => lattice.blocks.maximal_subfields(i, control),
        }
    }

    fn galois(&self) -> Result<&SubgroupLattice> {
        match &*self.0 {
            SubfieldSource::Subgroups(lattice) => Ok(lattice),
            SubfieldSource::Blocks(lattice) => Err(lattice.refusal.clone()),
        }
    }

    fn out_of_range(&self) -> Error {
        Error::bad_input(format!("there is no such subfield: the field has {}", self.count()))
    }
}

impl SubgroupLattice {
    fn below(&self, h: &Subgroup, control: &Control) -> Result<Vec<usize>> {
        let Self { field, subgroups, numbers, .. } = self;
        let numbers = cached(numbers, || {
            let mut index = HashMap::with_capacity(subgroups.len());
            for (i, h) in subgroups.iter().enumerate() {
                control.check()?;
                index.insert(h.inner.set().clone(), i);
            }
            Ok(index)
        })?;
        let overgroups = field.group().table().minimal_overgroups(&h.inner, control)?;
        let mut below: Vec<usize> = overgroups.iter().map(|larger| numbers[larger.set()]).collect();
        below.sort_unstable();
        Ok(below)
    }
}

impl fmt::Debug for Subfields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subfields").field("count", &self.count()).finish()
    }
}

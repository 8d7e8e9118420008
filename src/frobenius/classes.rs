//! The conjugacy classes that Frobenius elements have been met in.

use rug::Integer;

use super::{FrobeniusFinder, factorial, splits};
use crate::arith::hashing::HashMap;
use crate::control::Control;
use crate::error::Result;
use crate::group::{ClassList, Perm, PermGroup};

/// The search for all classes gives up after this many random elements, or this many classes. Each
/// element costs a small part of what a prime does, and each class about as much as a prime.
const MOST_DRAWS: usize = 4000;
const MOST_CLASSES: usize = 400;

pub(super) enum Classes {
    /// A symmetric or alternating group on the first points. The finder gives one element for each of its
    /// classes, so no chain of stabilizers is needed.
    Giant {
        degree: usize,
        is_alternating: bool,
        met: Vec<Perm>,
        numbers: HashMap<Perm, usize>,
    },
    Listed(ClassList),
}

impl Classes {
    pub fn new(finder: &FrobeniusFinder, control: &Control) -> Result<Self> {
        let group = &finder.group;
        if let Some(degree) = finder.lone_giant() {
            let is_alternating = group.order != factorial(degree);
            return Ok(Self::Giant { degree, is_alternating, met: Vec::new(), numbers: HashMap::default() });
        }
        let chain = PermGroup::of_order(group.roots.degree(), &[], &group.generators, &group.order, control)?;
        ClassList::new(chain, control).map(Self::Listed)
    }

    /// The number of the class of an element that the finder gave.
    pub fn number(&mut self, element: Perm, control: &Control) -> Result<usize> {
        match self {
            Self::Listed(list) => list.number(element, control),
            Self::Giant { met, numbers, .. } => {
                control.reserve((met.len() * (8 * element.degree() + 64)) as f64, "the conjugacy classes")?;
                Ok(*numbers.entry(element).or_insert_with_key(|element| {
                    met.push(element.clone());
                    met.len() - 1
                }))
            }
        }
    }

    /// An element of a class, and its size.
    pub fn get(&self, number: usize) -> (Perm, Integer) {
        match self {
            Self::Listed(list) => (list.representative(number).clone(), list.size(number)),
            Self::Giant { degree, is_alternating, met, .. } => {
                let lengths = &met[number].cycle_type()[met[number].degree() - degree..];
                let factors =
                    lengths.chunk_by(|a, b| a == b).flat_map(|run| (1..=run.len()).map(|count| count * run[0]));
                let size = factors.fold(factorial(*degree), |size, factor| size / factor);
                (met[number].clone(), size >> u32::from(*is_alternating && splits(lengths)))
            }
        }
    }

    /// Cycle types that only one class has, with its number. There are none unless all classes are readily found.
    pub fn by_cycle_type(&mut self, control: &Control) -> Result<HashMap<Vec<usize>, usize>> {
        let Self::Listed(list) = self else { return Ok(HashMap::default()) };
        let count = if list.explore(MOST_DRAWS, MOST_CLASSES, control)? { list.count() } else { 0 };
        let mut types: Vec<_> = (0..count).map(|number| (list.representative(number).cycle_type(), number)).collect();
        types.sort_unstable();
        Ok(types.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() == 1).map(|run| run[0].clone()).collect())
    }
}

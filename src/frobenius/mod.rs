//! The Frobenius class of a prime in the Galois group of any polynomial. docs/frobenius.md has the argument.
//!
//! A *giant* is a factor whose alternating group lies in the Galois group, acting on its roots alone. Its cycle type
//! and the square root of its discriminant say all there is to say of it. The roots of the other factors are
//! numbered by the facts of the descent.

mod classes;
mod frame;
mod orientation;
mod tally;

use once_cell::sync::OnceCell;
use rug::Integer;

use classes::Classes;
use frame::FrobeniusFrame;
pub(crate) use tally::Tally;

use crate::arith::galois_ring::factor_degrees;
use crate::arith::{Moebius, ZPoly};
use crate::control::{Control, cached};
use crate::error::Result;
use crate::factor::factor;
use crate::group::Perm;
use crate::resolvent::RootGroup;

/// An irreducible factor that is not linear.
struct NonlinearFactor {
    given: ZPoly,
    /// The polynomial of the algebraic integers that stand for its roots.
    monic: ZPoly,
}

/// What all primes share.
pub(crate) struct FrobeniusFinder {
    group: RootGroup,
    /// The giants come last, in the order of their points.
    factors: Vec<NonlinearFactor>,
    first_giant: usize,
    frame: OnceCell<FrobeniusFrame>,
}

/// For each factor, the lengths of the cycles of Frobenius on its roots, in increasing order.
type CycleTypes = Vec<Vec<usize>>;

/// Whether the permutations of this type are two classes in the alternating group.
fn splits(lengths: &[usize]) -> bool {
    lengths.iter().all(|length| length % 2 == 1) && lengths.is_sorted_by(|a, b| a < b)
}

fn factorial(n: usize) -> Integer {
    Integer::factorial(n as u32).into()
}

impl FrobeniusFinder {
    /// For the group of the primitive `input`. `map` takes the roots that the group comes with to those of the input.
    pub fn new(input: &ZPoly, group: &RootGroup, map: &Moebius, control: &Control) -> Result<Self> {
        let is_irreducible = Perm::orbits(group.roots.degree(), &group.generators)[0].len() == input.degree();
        let irreducibles = if is_irreducible { vec![(input.clone(), 1)] } else { factor(input, control)? };
        let with_model =
            |(given, _)| Ok(NonlinearFactor { monic: map.substitute(&given, control)?.primitive_part(), given });
        let nonlinear = irreducibles.into_iter().filter(|factor| factor.0.degree() > 1);
        let mut factors = nonlinear.map(with_model).collect::<Result<Vec<_>>>()?;
        let free = group.roots.free();
        factors.sort_by_key(|factor| free.iter().position(|giant| *giant == factor.monic));
        let first_giant = match &factors[..] {
            [only] if group.order.clone() * 2 >= factorial(only.monic.degree()) => 0,
            _ => factors.len() - free.len(),
        };
        Ok(Self { group: group.clone(), factors, first_giant, frame: OnceCell::new() })
    }

    /// A Frobenius element and the size of its class, unless the prime divides the discriminant of a factor.
    pub fn class(&self, prime: &Integer, control: &Control) -> Result<Option<(Perm, Integer)>> {
        let Some(types) = self.cycle_types(prime, control)? else { return Ok(None) };
        let mut classes = Classes::new(self, control)?;
        let number = classes.number(self.element(prime, &types, control)?, control)?;
        Ok(Some(classes.get(number)))
    }

    fn cycle_types(&self, prime: &Integer, control: &Control) -> Result<Option<CycleTypes>> {
        self.factors.iter().map(|factor| factor_degrees(&factor.given, prime, control)).collect()
    }

    /// The number of its roots, if a giant is the only factor.
    fn lone_giant(&self) -> Option<usize> {
        (self.factors.len() == 1 && self.first_giant == 0).then(|| self.factors[0].monic.degree())
    }

    /// The frame, unless every element of these types is in one class for a plain reason.
    fn frame_for(&self, types: &CycleTypes, control: &Control) -> Result<Option<&FrobeniusFrame>> {
        let is_symmetric = || self.lone_giant().is_some_and(|n| self.group.order == factorial(n));
        let is_needed = self.first_giant > 0 || (types.iter().any(|lengths| splits(lengths)) && !is_symmetric());
        is_needed.then(|| cached(&self.frame, || FrobeniusFrame::new(self, control))).transpose()
    }

    fn element(&self, prime: &Integer, types: &CycleTypes, control: &Control) -> Result<Perm> {
        let moved = match self.frame_for(types, control)? {
            Some(frame) => frame.element(prime, types.split_at(self.first_giant), control)?,
            None => Perm::of_cycle_lengths(&types.concat()),
        };
        Ok(moved.joined(Perm::identity(self.group.roots.degree() - moved.degree()).images()))
    }
}

//! The composition factors of a permutation group.

use rug::Integer;

use super::PermGroup;
use super::perfect::SimpleQuotient;
use super::quotient::QuotientGroup;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, SimpleGroup};

/// Those of the group of this order that `generators` generate, by increasing order. A giant needs no chain.
pub(crate) fn composition_factors(
    degree: usize,
    generators: &[Perm],
    order: &Integer,
    control: &Control,
) -> Result<Vec<SimpleGroup>> {
    let mut factors = if let Some(factors) = evident_factors(generators, order) {
        factors
    } else if let Some(giant) = GiantOrbit::of(degree, generators, order, degree / 2, control)? {
        let sign = giant.is_symmetric.then_some(SimpleGroup::Cyclic(2));
        giant
            .rest
            .composition_factors(control)?
            .into_iter()
            .chain(sign)
            .chain([SimpleGroup::Alternating(giant.degree)])
            .collect()
    } else {
        PermGroup::of_order(degree, &[], generators, order, control)?.composition_factors(control)?
    };
    factors.sort_by_cached_key(SimpleGroup::sorting_key);
    Ok(factors)
}

/// An orbit whose even permutations are all in the group, fixing the other points.
pub(super) struct GiantOrbit {
    pub degree: usize,
    /// Whether the odd ones are too.
    pub is_symmetric: bool,
    /// The group on the other points.
    pub rest: PermGroup,
}

impl GiantOrbit {
    /// The longest orbit, if it is such and leaves at most `most_others` points. It needs no chain:
    /// the order of the group over that of the rest tells what fixes the other points.
    pub fn of(
        degree: usize,
        generators: &[Perm],
        order: &Integer,
        most_others: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut orbits = Perm::orbits(degree, generators);
        orbits.sort_by_key(Vec::len);
        let (length, others) = (orbits.pop().map_or(0, |orbit| orbit.len()), orbits.concat());
        let half = SimpleGroup::Alternating(length).order();
        if length < 5 || others.len() > most_others || *order < half {
            return Ok(None);
        }
        let restricted: Vec<_> = generators.iter().map(|generator| generator.restricted(&others)).collect();
        let rest = PermGroup::new(others.len(), &restricted, control)?;
        let kernel = Integer::from(order / rest.order());
        Ok((kernel >= half).then(|| Self { degree: length, is_symmetric: kernel > half, rest }))
    }
}

impl PermGroup {
    /// The factors of a composition series, from the top down, but that the order within a run of
    /// cyclic factors means nothing.
    ///
    /// Orbits and blocks split the group into primitive ones. Those are giants or have short bases,
    /// so no long chain is ever put through Schreier's test.
    pub fn composition_factors(&self, control: &Control) -> Result<Vec<SimpleGroup>> {
        let (mut factors, mut rest) = (Vec::new(), None);
        loop {
            let group: &Self = rest.as_ref().unwrap_or(self);
            if let Some(last) = evident_factors(group.generators(), group.order()) {
                return Ok([factors, last].concat());
            }
            rest = Some(if let Some(quotient) = QuotientGroup::smaller(group, control)? {
                factors.extend(quotient.image.composition_factors(control)?);
                quotient.kernel(control)?
            } else if let core = group.perfect_core(control)?
                && core.order() < group.order()
            {
                factors.extend(cyclic_factors(&Integer::from(group.order() / core.order())));
                core
            } else {
                let SimpleQuotient { kernel, image } = group.simple_quotient(control)?;
                factors.push(image.as_simple());
                kernel
            });
        }
    }

    pub fn is_solvable(&self, control: &Control) -> Result<bool> {
        Ok(self.nonabelian_order(control)? == 1)
    }

    /// The product of the orders of the nonabelian composition factors.
    pub fn nonabelian_order(&self, control: &Control) -> Result<Integer> {
        Ok(self
            .composition_factors(control)?
            .iter()
            .filter(|factor| !factor.is_cyclic())
            .map(SimpleGroup::order)
            .product())
    }

    /// Whether the group holds every even permutation of the points that it moves, which are at least 5.
    pub(super) fn is_giant(&self) -> bool {
        giant_degree(self.generators(), self.order()).is_some()
    }

    /// For a nonabelian simple group that is primitive.
    fn as_simple(&self) -> SimpleGroup {
        // PSL(3,4) has the order of A₈. Its primitive degrees are 21, 56, 120 and 280, and those of
        // A₈ are 8, 15, 28, 35 and 56. On 56 points their ranks are 3 and 4.
        let rank = || Perm::orbits(56, &self.generators_in(1..56).cloned().collect::<Vec<_>>()).len();
        match SimpleGroup::of_order(self.order()) {
            SimpleGroup::Alternating(8)
                if matches!(self.degree(), 21 | 120 | 280) || (self.degree() == 56 && rank() == 3) =>
            {
                SimpleGroup::Linear { dimension: 3, field: 4 }
            }
            other => other,
        }
    }
}

/// The number of moved points, if it is at least 5 and the group of this order holds all their even permutations.
pub(super) fn giant_degree(generators: &[Perm], order: &Integer) -> Option<usize> {
    let moved =
        (0..generators.first()?.degree()).filter(|&point| generators.iter().any(|g| g.apply(point) != point)).count();
    (moved >= 5 && *order >= Integer::from(Integer::factorial(moved as u32)) >> 1u32).then_some(moved)
}

/// The composition factors of the group of this order, where they need no chain: for a giant, and
/// for an order that no nonabelian simple group divides. Those have three prime divisors (Burnside),
/// and are multiples of 4 (Feit and Thompson).
fn evident_factors(generators: &[Perm], order: &Integer) -> Option<Vec<SimpleGroup>> {
    if let Some(degree) = giant_degree(generators, order) {
        let sign = generators.iter().any(|generator| !generator.is_even()).then_some(SimpleGroup::Cyclic(2));
        return Some(sign.into_iter().chain([SimpleGroup::Alternating(degree)]).collect());
    }
    let factors = cyclic_factors(order);
    (!order.is_divisible_u(4) || factors.chunk_by(|a, b| a == b).count() < 3).then_some(factors)
}

/// Those of a solvable group of this order. Its primes are at most the degree.
pub(super) fn cyclic_factors(order: &Integer) -> Vec<SimpleGroup> {
    let (mut rest, mut factors, mut primes) = (order.clone(), Vec::new(), word::primes_from(2));
    while rest > 1 {
        let prime = primes.next().expect("the primes do not end");
        let count = rest.remove_factor_mut(&prime.into());
        factors.extend(std::iter::repeat_n(SimpleGroup::Cyclic(prime as usize), count as usize));
    }
    factors
}

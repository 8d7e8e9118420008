//! A simple quotient of a perfect permutation group, proved by the theorem of O'Nan and Scott.

use rug::Integer;
use rug::ops::Pow;

use super::PermGroup;
use super::quotient::QuotientGroup;
use crate::arith::{Random, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// A nonabelian simple quotient.
pub(super) struct SimpleQuotient {
    /// On the base of the group.
    pub kernel: PermGroup,
    /// The quotient, as a primitive group.
    pub image: PermGroup,
}

impl PermGroup {
    /// For a perfect group that is not trivial. Each step passes to a quotient, which is perfect
    /// again, and has a smaller degree, or a smaller order and no larger degree.
    pub(super) fn simple_quotient(&self, control: &Control) -> Result<SimpleQuotient> {
        if let Some(quotient) = QuotientGroup::smaller(self, control)? {
            let SimpleQuotient { kernel, image } = quotient.image.simple_quotient(control)?;
            return Ok(SimpleQuotient { kernel: quotient.preimage(&kernel, control)?, image });
        }
        let Some(normal) = self.proper_normal_subgroup(control)? else {
            return Ok(SimpleQuotient { kernel: Self::trivial(self.degree(), self.base()), image: self.clone() });
        };
        // Let H be the stabilizer of the points before the first whose basic orbit is shorter under N.
        // Then G = N·H, and G/N = H/(N ∩ H) moves the orbits of N ∩ H within that basic orbit.
        let differs = |&depth: &usize| self.basic_orbit(depth).len() != normal.basic_orbit(depth).len();
        let depth = (0..self.degree()).find(differs).expect("the subgroup is proper");
        let fixing: Vec<_> = normal.generators_in(depth..self.degree()).cloned().collect();
        let mut orbits = Perm::orbits(self.degree(), &fixing);
        orbits.retain(|orbit| self.basic_orbit(depth).contains(&orbit[0]));
        let quotient = QuotientGroup::new(&self.stabilizer(depth, control)?, &orbits, control)?;
        let SimpleQuotient { kernel, image } = quotient.image.simple_quotient(control)?;
        let generators = [normal.generators(), quotient.preimage(&kernel, control)?.generators()].concat();
        let order = Integer::from(self.order() / image.order());
        Ok(SimpleQuotient { kernel: Self::of_order(self.degree(), self.base(), &generators, &order, control)?, image })
    }

    /// A normal subgroup other than 1 and the group, which is perfect and primitive, unless it is simple.
    ///
    /// Powers of random elements soon find one. For the proof that there is none: it would be
    /// transitive, and so meet each coset of a stabilizer.
    fn proper_normal_subgroup(&self, control: &Control) -> Result<Option<Self>> {
        if !self.may_have_smaller_socle(control)? {
            return Ok(None);
        }
        let mut random = Random::new(5);
        for member in (0..).map_while(|number| self.coset_member(number)) {
            let element = self.random(&mut random);
            for candidate in powers_of_prime_order(&element).into_iter().chain([member]) {
                let closure = self.normal_closure(Self::trivial(self.degree(), self.base()), &[candidate], control)?;
                if closure.order() < self.order() {
                    return Ok(Some(closure));
                }
            }
        }
        Ok(None)
    }

    /// If this is false, the group G, which is perfect and primitive of degree n, is simple.
    ///
    /// By O'Nan and Scott, its socle is Tᵏ for a simple group T, and one of these holds.
    /// - T is cyclic. Then n = pᵏ, and the stabilizer is a perfect subgroup of GL(k, p).
    /// - T is not, and G keeps each factor. Out(T) is solvable, so G = Tᵏ. Either G is simple, or
    ///   k = 2, n = |T|, and the stabilizer is T.
    /// - G moves the factors, in orbits of at least 5, as it is perfect. Then n = mᵉ with m ≥ 5 and
    ///   e ≥ 5 (product types), or n = |T|ᵏ⁻¹ with k ≥ 5 (diagonal type).
    ///
    /// By Guralnick's list of the subgroups of prime power index, no simple group passes for the first.
    fn may_have_smaller_socle(&self, control: &Control) -> Result<bool> {
        let (n, degree) = (self.degree(), Integer::from(self.degree()));
        if self.is_giant() {
            return Ok(false);
        }
        let is_power = |exponent: u32, least: u32| {
            let root = degree.clone().root(exponent);
            root >= least && root.pow(exponent) == degree
        };
        if is_power(4, 60) || (5..=n.ilog2()).any(|exponent| is_power(exponent, 5)) {
            return Ok(true);
        }
        let stabilizer_order = self.index_in(1..n);
        let fits_linear_group = match word::prime_divisors(n)[..] {
            [p] => {
                (0..n.ilog(p)).map(|i| Integer::from(n - p.pow(i))).product::<Integer>().is_divisible(&stabilizer_order)
            }
            _ => false,
        };
        Ok((fits_linear_group || stabilizer_order == n)
            && *self.stabilizer(1, control)?.derived_subgroup(control)?.order() == stabilizer_order)
    }

    /// The elements that take one other point to the first of the base, by number, while there are any.
    fn coset_member(&self, mut number: usize) -> Option<Perm> {
        let mut element = self.returning(0, self.basic_orbit(0)[1])?.clone();
        for depth in 1..self.degree() {
            let orbit = self.basic_orbit(depth);
            if let Some(back) = self.returning(depth, orbit[number % orbit.len()]) {
                element.then(back);
            }
            number /= orbit.len();
        }
        (number == 0).then_some(element)
    }
}

/// One power of `element` for each prime that divides its order.
fn powers_of_prime_order(element: &Perm) -> Vec<Perm> {
    let mut primes: Vec<_> = element.cycles().iter().flat_map(|cycle| word::prime_divisors(cycle.len())).collect();
    primes.sort_unstable();
    primes.dedup();
    let power = |&prime: &usize| {
        let mut power = element.clone();
        while let Some(length) = power.cycles().iter().map(Vec::len).find(|&length| length != 1 && length != prime) {
            power = power.pow(if length.is_multiple_of(prime) { length / prime } else { length });
        }
        power
    };
    primes.iter().map(power).collect()
}

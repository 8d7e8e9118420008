//! The Galois group of a polynomial together with the roots of unity that its resolvents need.

use std::collections::BTreeMap;

use rug::Integer;

use crate::arith::fp::Fp;
use crate::arith::padic::{Element, QuotientRing, Residue};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::descent::{Descended, group_over};
use crate::error::Result;
use crate::factor::product;
use crate::group::Perm;
use crate::polgalois::galois_group;
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};
use crate::resolvent::{ApproximateRoots, RootGroup, RootOrder};

pub(super) struct JointGroup {
    /// It is irreducible, and not linear.
    pub polynomial: IntegralPoly,
    /// For each odd prime, an irreducible polynomial whose roots are roots of unity of that order.
    unity: Vec<(u32, IntegralPoly)>,
    generators: Vec<Perm>,
    order: RootOrder,
    /// Over a number field: the place, and the polynomials of `order`.
    over: Option<(DegreeOnePlace, Vec<IntegralPoly>)>,
}

/// The roots of the polynomial, and the roots of unity, at one precision.
pub(super) struct Numbers {
    pub place: DegreeOnePlace,
    pub extension: QuotientRing,
    pub roots: Vec<Element>,
    /// How the generators of the joint group permute `roots`.
    pub generators: Vec<Perm>,
    pub unity: BTreeMap<u32, Unity>,
}

/// A root of unity ζ of a prime order.
pub(super) struct Unity {
    /// From ζ⁰ on.
    pub powers: Vec<Element>,
    /// For each generator, the power that it raises ζ to.
    pub exponents: Vec<usize>,
}

pub(super) fn cyclotomic(prime: u32) -> ZPoly {
    ZPoly::from_i64(&vec![1; prime as usize])
}

/// The odd primes of the order of a group on `degree` points. A step of p brings in a group of order p − 1.
fn odd_primes(order: &Integer, degree: usize) -> Vec<u32> {
    let mut primes = Vec::<u32>::new();
    for prime in (3..=degree as u32).rev().filter(|&number| word::is_prime(number)) {
        if order.is_divisible_u(prime) || primes.iter().any(|larger| larger % prime == 1) {
            primes.push(prime);
        }
    }
    primes
}

impl JointGroup {
    /// From the group of a monic polynomial alone.
    pub fn over_q(polynomial: ZPoly, mut group: RootGroup, control: &Control) -> Result<Self> {
        let primes = odd_primes(&group.order, polynomial.degree());
        let more: Vec<_> = primes.iter().map(|&prime| cyclotomic(prime)).filter(|f| *f != polynomial).collect();
        if !more.is_empty() {
            group = galois_group(&product(more.iter().chain([&polynomial]), control)?, Integer::ONE, control)?;
        }
        let unity = primes.into_iter().map(|prime| (prime, IntegralPoly::Rational(cyclotomic(prime)))).collect();
        let RootGroup { generators, roots: order, .. } = group;
        Ok(Self { polynomial: IntegralPoly::Rational(polynomial), unity, generators, order, over: None })
    }

    /// Over a number field, from the order of the group of the polynomial alone.
    pub fn over(base: &Base, polynomial: IntegralPoly, order: &Integer, control: &Control) -> Result<Self> {
        let (mut factors, mut unity) = (vec![polynomial.clone()], Vec::new());
        for prime in odd_primes(order, polynomial.degree()) {
            let factor = base.factors(&IntegralPoly::Rational(cyclotomic(prime)), control)?.swap_remove(0);
            if factor.degree() > 1 && !base.are_equal(&factor, &polynomial, control)? {
                factors.push(factor.clone());
            }
            unity.push((prime, factor));
        }
        let Descended { group, factors, place, roots } = group_over(base, factors, control)?;
        Ok(Self {
            polynomial,
            unity,
            generators: group.few_generators(control)?,
            order: roots,
            over: Some((place, factors)),
        })
    }

    /// The numbers to more than `bits` bits.
    pub fn numbers(&self, bits: f64, control: &Control) -> Result<Numbers> {
        let prime = match self.order.prime() {
            Some(prime) => prime,
            None => self.order.lift(1, control)?.1.extension.ring().prime(),
        };
        let exponent = crate::arith::padic::Ring::exponent_for(prime, bits);
        let (place, order) = match &self.over {
            Some((place, factors)) => {
                (place.clone(), self.order.refined(place.product(factors, exponent, control)?, Vec::new()))
            }
            None => (DegreeOnePlace::rational(Fp::new(prime)), self.order.clone()),
        };
        let ApproximateRoots { extension, roots } = order.lift(exponent, control)?.1;
        let (ring, orbits) = (extension.ring(), Perm::orbits(roots.len(), &self.generators));
        // The product of the factors is squarefree modulo p, so each has one orbit of roots.
        let orbit_of = |f: &ZPoly| {
            for orbit in orbits.iter().filter(|orbit| orbit.len() == f.degree()) {
                let value = extension
                    .composer(&roots[orbit[0]], f.degree() + 1, control)?
                    .apply(&ring.poly(f, control)?, control)?;
                if value.iter().all(Residue::is_zero) {
                    return Ok(orbit);
                }
            }
            unreachable!("the roots of each factor are an orbit")
        };
        let one = extension.constant(ring.one());
        let sign = Unity {
            powers: vec![one.clone(), extension.constant(ring.small_integer(-1))],
            exponents: vec![1; self.generators.len()],
        };
        let mut unity = BTreeMap::from([(2, sign)]);
        for (order, factor) in &self.unity {
            let image = place.image(factor, exponent, control)?;
            let point = if image.degree() > 1 { Some(orbit_of(&image)?[0]) } else { None };
            let zeta = point.map_or_else(
                || extension.constant(ring.neg(&ring.integer(image.coefficient(0)))),
                |point| roots[point].clone(),
            );
            let mut powers = vec![one.clone()];
            while powers.len() < *order as usize {
                control.check()?;
                powers.push(extension.mul(&powers[powers.len() - 1], &zeta, control)?);
            }
            let logarithm = |z: &Element| {
                let is_equal = |power: &Element| extension.sub(power, z).iter().all(Residue::is_zero);
                powers.iter().position(is_equal).expect("a conjugate of a root of unity is a power of it")
            };
            let exponents =
                self.generators.iter().map(|g| point.map_or(1, |point| logarithm(&roots[g.apply(point)]))).collect();
            unity.insert(*order, Unity { powers, exponents });
        }
        let points = orbit_of(&*place.image(&self.polynomial, exponent, control)?)?;
        let generators = self.generators.iter().map(|g| g.restricted(points)).collect();
        let roots = points.iter().map(|&point| roots[point].clone()).collect();
        Ok(Numbers { place, extension, roots, generators, unity })
    }
}

//! Good primes, and the factorization of a polynomial modulo one of them.

use std::sync::Arc;

use once_cell::sync::OnceCell;
use rug::Integer;

use crate::arith::fp::{self, Fp, FpPoly, FrobeniusMap, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::{Control, cached};
use crate::error::{Error, ErrorKind, Result};

pub(crate) fn out_of_primes() -> Error {
    Error::new(ErrorKind::Limit, "no prime below 2^26 suits this polynomial")
}

/// The monic reduction of `f`, if the prime is good: if `f` stays squarefree and keeps its degree.
pub(crate) fn good_reduction(f: &ZPoly, field: Fp) -> Option<Modulus> {
    let reduced = field.reduce_poly(f);
    (reduced.degree() == f.degree() && field.is_squarefree(&reduced))
        .then(|| Modulus::new(field, field.monic(&reduced)))
}

/// Those at the good primes from `start` on. The iterator does not end: when the primes run out, it
/// gives errors.
pub(crate) fn good_reductions<'a>(
    f: &'a ZPoly,
    start: u32,
    control: &'a Control,
) -> impl Iterator<Item = Result<Modulus>> + 'a {
    let reduce = move |field: Fp| control.check().map(|()| good_reduction(f, field));
    let reductions = Fp::ascending_from(start).map(reduce).filter_map(Result::transpose);
    reductions.chain(std::iter::repeat_with(|| Err(out_of_primes())))
}

/// The product of the distinct linear factors: the gcd with x^p − x.
pub(crate) fn linear_part(modulus: &Modulus) -> FpPoly {
    let field = modulus.field();
    field.gcd(modulus.polynomial(), &field.sub(&modulus.pow_x(field.prime().into()), &modulus.x()))
}

/// A squarefree polynomial modulo a prime, split by the degrees of its irreducible factors. Clones
/// share their data.
#[derive(Clone, Debug)]
pub(crate) struct Pattern(Arc<Factorization>);

#[derive(Debug)]
struct Factorization {
    modulus: Modulus,
    /// x^p.
    frobenius: FpPoly,
    parts: Vec<(usize, FpPoly)>,
    factors: OnceCell<Vec<FpPoly>>,
}

impl Pattern {
    pub(super) fn compute(modulus: Modulus, control: &Control) -> Result<Self> {
        let map = FrobeniusMap::new(&modulus, modulus.degree() / 4 + 1);
        let (parts, frobenius) = (map.distinct_degree(control)?, map.image().clone());
        Ok(Self(Arc::new(Factorization { modulus, frobenius, parts, factors: OnceCell::new() })))
    }

    pub fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    pub fn field(&self) -> Fp {
        self.0.modulus.field()
    }

    /// Each degree that occurs, in increasing order, and how many factors have it.
    pub fn counts(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.0.parts.iter().map(|(degree, part)| (*degree, part.degree() / degree))
    }

    /// The degree of each factor, in increasing order.
    pub fn degrees(&self) -> impl Iterator<Item = usize> + '_ {
        self.counts().flat_map(|(degree, count)| std::iter::repeat_n(degree, count))
    }

    /// The greatest common divisor of the degrees.
    pub fn common_degree(&self) -> usize {
        self.counts().fold(0, |common, (degree, _)| word::gcd(common, degree))
    }

    pub fn factor_count(&self) -> usize {
        self.counts().map(|(_, count)| count).sum()
    }

    /// The order of Frobenius.
    pub fn order(&self) -> Integer {
        self.counts().fold(Integer::from(1), |order, (degree, _)| order.lcm_u(degree as u32))
    }

    /// Whether all factors have one degree, as they do in a Galois field.
    pub fn is_uniform(&self) -> bool {
        self.0.parts.len() == 1
    }

    /// Each degree that occurs, in increasing order, and the product of the factors that have it.
    pub fn parts(&self) -> &[(usize, FpPoly)] {
        &self.0.parts
    }

    /// x^p.
    pub fn frobenius(&self) -> &FpPoly {
        &self.0.frobenius
    }

    /// The monic irreducible factors, by increasing degree.
    pub fn factors(&self, control: &Control) -> Result<Vec<FpPoly>> {
        cached(&self.0.factors, || self.split_parts(control)).cloned()
    }

    fn split_parts(&self, control: &Control) -> Result<Vec<FpPoly>> {
        let (field, mut factors) = (self.field(), Vec::new());
        for (degree, part) in &self.0.parts {
            if part.degree() == *degree {
                factors.push(part.clone());
            } else if *degree == 1 {
                let linear = |root: u32| field.poly([field.prime() - root, 1]);
                factors.extend(fp::roots(field, part, control)?.into_iter().map(linear));
            } else {
                let modulus = Modulus::new(field, part.clone());
                let frobenius =
                    FrobeniusMap::from_image(&modulus, modulus.reduce(self.0.frobenius.clone()), 2 * degree);
                factors.extend(frobenius.equal_degree(part, *degree, control)?);
            }
        }
        Ok(factors)
    }
}

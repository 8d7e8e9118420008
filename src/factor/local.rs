//! Factorizations modulo primes, and what their degrees prove.

use rug::Integer;

use crate::arith::ZPoly;
use crate::arith::fp::{self, Fp, FpPoly, Frobenius, Modulus};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// Up to this degree, a few more primes cost less than lifting, and often prove irreducibility.
const CHEAP_PATTERN_DEGREE: usize = 40;
const CHEAP_PATTERN_PRIMES: usize = 5;

/// One more prime is tried for each this many local factors, since recombining r factors takes
/// about r⁴ steps.
const FACTORS_PER_PRIME: usize = 5;

pub(super) fn out_of_primes() -> Error {
    Error::new(ErrorKind::Limit, "no prime below 2^26 suits this polynomial")
}

/// The monic reductions of `f` modulo the primes from `start` on at which it stays squarefree and
/// keeps its degree. The iterator does not end: when the primes run out, it gives errors.
pub(crate) fn good_reductions<'a>(
    f: &'a ZPoly,
    start: u32,
    control: &'a Control,
) -> impl Iterator<Item = Result<Modulus>> + 'a {
    let reduce = move |field: Fp| {
        control.check()?;
        let reduced = field.reduce_poly(f);
        let good = reduced.degree() == f.degree() && field.is_squarefree(&reduced);
        Ok(good.then(|| Modulus::new(field, field.monic(&reduced))))
    };
    let reductions = Fp::ascending_from(start).map(reduce).filter_map(Result::transpose);
    reductions.chain(std::iter::repeat_with(|| Err(out_of_primes())))
}

/// A squarefree polynomial modulo a prime, split by the degrees of its irreducible factors.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    modulus: Modulus,
    /// x^p.
    frobenius: FpPoly,
    parts: Vec<(usize, FpPoly)>,
}

impl Pattern {
    pub fn new(modulus: Modulus, control: &Control) -> Result<Self> {
        let map = Frobenius::new(&modulus, modulus.degree() / 4 + 1);
        let (parts, frobenius) = (map.distinct_degree(control)?, map.image().clone());
        Ok(Self { modulus, frobenius, parts })
    }

    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub fn field(&self) -> Fp {
        self.modulus.field()
    }

    /// Each degree that occurs, in increasing order, and how many factors have it.
    pub fn counts(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.parts.iter().map(|(degree, part)| (*degree, part.degree() / degree))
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
        self.parts.len() == 1
    }

    /// Each degree that occurs, in increasing order, and the product of the factors that have it.
    pub fn parts(&self) -> &[(usize, FpPoly)] {
        &self.parts
    }

    /// x^p.
    pub fn frobenius(&self) -> &FpPoly {
        &self.frobenius
    }

    /// The monic irreducible factors, by increasing degree.
    pub fn factors(&self, control: &Control) -> Result<Vec<FpPoly>> {
        let (field, mut factors) = (self.field(), Vec::new());
        for (degree, part) in &self.parts {
            if part.degree() == *degree {
                factors.push(part.clone());
            } else if *degree == 1 {
                let linear = |root: u32| field.poly([field.prime() - root, 1]);
                factors.extend(fp::roots(field, part, control)?.into_iter().map(linear));
            } else {
                let modulus = Modulus::new(field, part.clone());
                let frobenius = Frobenius::from_image(&modulus, modulus.reduce(self.frobenius.clone()), 2 * degree);
                factors.extend(frobenius.equal_degree(part, *degree, control)?);
            }
        }
        Ok(factors)
    }
}

/// The irreducible factors modulo one prime, and the degrees that a factor over Z can have.
pub(super) struct Local {
    pub field: Fp,
    pub factors: Vec<FpPoly>,
    pub possible_degrees: Vec<bool>,
}

/// The patterns of a squarefree polynomial at its first good primes.
pub(crate) struct Survey<'a> {
    polynomial: &'a ZPoly,
    patterns: Vec<Pattern>,
    /// The degree of a factor over Z is a sum of local degrees at every prime.
    possible_degrees: Vec<bool>,
}

impl<'a> Survey<'a> {
    pub fn new(polynomial: &'a ZPoly) -> Self {
        Self { polynomial, patterns: Vec::new(), possible_degrees: vec![true; polynomial.degree() + 1] }
    }

    pub fn polynomial(&self) -> &'a ZPoly {
        self.polynomial
    }

    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// Looks at one more prime.
    pub fn advance(&mut self, control: &Control) -> Result<&Pattern> {
        let n = self.polynomial.degree();
        let start = self.patterns.last().map_or(3, |last| last.field().prime() + 1);
        let modulus = good_reductions(self.polynomial, start, control).next().expect("the reductions do not end")?;
        let pattern = Pattern::new(modulus, control)?;
        if !self.proves_irreducible() {
            let mut sums = vec![false; n + 1];
            sums[0] = true;
            for degree in pattern.counts().flat_map(|(degree, count)| std::iter::repeat_n(degree, count)) {
                (degree..=n).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            }
            self.possible_degrees.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        }
        self.patterns.push(pattern);
        Ok(&self.patterns[self.patterns.len() - 1])
    }

    fn proves_irreducible(&self) -> bool {
        !self.possible_degrees[1..self.polynomial.degree()].contains(&true)
    }

    /// A factorization into few factors modulo a prime, or `None` if the degrees prove the
    /// polynomial irreducible.
    pub(super) fn choose_prime(&mut self, control: &Control) -> Result<Option<Local>> {
        let n = self.polynomial.degree();
        let least_primes = if n <= CHEAP_PATTERN_DEGREE { CHEAP_PATTERN_PRIMES } else { 1 };
        while !self.proves_irreducible() {
            if let Some(best) = self.patterns.iter().min_by_key(|pattern| pattern.factor_count())
                && self.patterns.len() >= least_primes.max(best.factor_count() / FACTORS_PER_PRIME).min(n)
            {
                let (factors, possible_degrees) = (best.factors(control)?, self.possible_degrees.clone());
                return Ok(Some(Local { field: best.field(), factors, possible_degrees }));
            }
            self.advance(control)?;
        }
        Ok(None)
    }
}

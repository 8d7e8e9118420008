//! Factorizations modulo primes, and what their degrees prove.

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

/// A factorization of the squarefree `f` into few factors modulo a prime, or `None` if the degrees
/// prove `f` irreducible: that of a factor over Z is a sum of local degrees at every prime.
pub(super) fn choose_prime(f: &ZPoly, control: &Control) -> Result<Option<Local>> {
    let n = f.degree();
    let least_primes = if n <= CHEAP_PATTERN_DEGREE { CHEAP_PATTERN_PRIMES } else { 1 };
    let mut possible_degrees = vec![true; n + 1];
    let mut best: Option<Pattern> = None;
    for (tried, modulus) in good_reductions(f, 3, control).enumerate() {
        let pattern = Pattern::new(modulus?, control)?;
        let mut sums = vec![false; n + 1];
        sums[0] = true;
        for degree in pattern.counts().flat_map(|(degree, count)| std::iter::repeat_n(degree, count)) {
            (degree..=n).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        possible_degrees.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        if !possible_degrees[1..n].contains(&true) {
            return Ok(None);
        }
        let kept = best.take().filter(|best| best.factor_count() <= pattern.factor_count()).unwrap_or(pattern);
        if tried + 1 >= least_primes.max(kept.factor_count() / FACTORS_PER_PRIME).min(n) {
            return Ok(Some(Local { field: kept.field(), factors: kept.factors(control)?, possible_degrees }));
        }
        best = Some(kept);
    }
    Err(out_of_primes())
}

//! Between the two forms of a polynomial over Q: a fraction for each coefficient, as people write
//! it, and integers over one denominator, as the library holds it.

use std::collections::BTreeMap;

use rug::{Assign, Integer, Rational};

use super::Limits;
use super::limits::bits;
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::error::Result;

/// Arithmetic on a coefficient of more bits than this is slow enough to read the clock after it.
pub(super) const SLOW_BITS: f64 = 4096.0;

/// The nonzero coefficients, by degree.
pub(super) type SparseTerms = BTreeMap<usize, Rational>;

/// The bytes that reading a polynomial takes. Its factors, its fractions and the integral and monic
/// forms that every algorithm starts from take about ten times its own size.
#[inline(always)]
pub(super) fn expansion_bytes(terms: f64, total_bits: f64) -> f64 {
    terms * (10.0 * 16.0) + total_bits * (10.0 / 8.0)
}

/// Refuses a polynomial that does not fit in memory.
pub(super) fn reserve_expansion(control: &Control, terms: f64, total_bits: f64) -> Result<()> {
    control.reserve(expansion_bytes(terms, total_bits), "the expanded polynomial")
}

/// Checks `control`, if arithmetic on `integer` is slow.
pub(super) fn check_if_slow(integer: &Integer, control: &Control) -> Result<()> {
    if bits(integer) > SLOW_BITS { control.check() } else { Ok(()) }
}

/// `terms` as integers over their least common denominator.
pub(super) fn numerators(terms: &SparseTerms, limits: &Limits, control: &Control) -> Result<(Vec<Integer>, Integer)> {
    let mut denominator = Integer::from(1);
    for coefficient in terms.values().filter(|coefficient| !coefficient.is_integer()) {
        denominator.lcm_mut(coefficient.denom());
        limits.check_integer(&denominator)?;
        control.check()?;
    }
    let length = terms.last_key_value().map_or(0, |(degree, _)| degree + 1);
    let total_bits: f64 = terms.values().map(|coefficient| bits(coefficient.numer()) + bits(&denominator)).sum();
    reserve_expansion(control, length as f64, total_bits)?;
    let mut numerators = vec![Integer::new(); length];
    for (&degree, coefficient) in terms {
        numerators[degree] = Integer::from(denominator.div_exact_ref(coefficient.denom())) * coefficient.numer();
        limits.check_integer(&numerators[degree])?;
        control.check()?;
    }
    Ok((numerators, denominator))
}

pub(super) fn dense(terms: &SparseTerms, limits: &Limits, control: &Control) -> Result<QPoly> {
    let (numerators, denominator) = numerators(terms, limits, control)?;
    Ok(QPoly::new(ZPoly::new(numerators), denominator))
}

/// The polynomial with these numerators and nonzero denominators, constant first.
pub(crate) fn from_fractions(fractions: Vec<(Integer, Integer)>, limits: &Limits, control: &Control) -> Result<QPoly> {
    limits.check_degree(fractions.iter().rposition(|(numerator, _)| !numerator.is_zero()).unwrap_or(0) as f64)?;
    fractions.iter().flat_map(|(a, b)| [a, b]).try_for_each(|integer| limits.check_integer(integer))?;
    let nonzero = fractions.into_iter().enumerate().filter(|(_, (numerator, _))| !numerator.is_zero());
    let terms = nonzero.map(|(degree, fraction)| control.check().map(|()| (degree, Rational::from(fraction))));
    dense(&terms.collect::<Result<_>>()?, limits, control)
}

/// `numerator`/`denominator`, whose common factor is taken out in steps that can be cancelled.
pub(crate) fn reduced(numerator: ZPoly, denominator: Integer, control: &Control) -> Result<QPoly> {
    let mut common = denominator.clone();
    for coefficient in numerator.coefficients() {
        check_if_slow(&common, control)?;
        common.gcd_mut(coefficient);
        if common == 1 {
            return Ok(QPoly::new(numerator, denominator));
        }
    }
    let divide = |integer: Integer| check_if_slow(&integer, control).map(|()| integer.div_exact(&common));
    let numerator = numerator.into_coefficients().into_iter().map(divide).collect::<Result<_>>()?;
    Ok(QPoly::new(numerator, divide(denominator)?))
}

/// Hands `take` each degree with a nonzero coefficient, downwards, with its numerator and the divisor that
/// this shares with the common denominator D.
///
/// Each gcd(numerator, D) divides g = gcd(product of the numerators, D), so it is gcd(numerator, g).
/// A product modulo D is several times cheaper than a gcd with D, and g is mostly small.
pub(super) fn for_each_term(
    polynomial: &QPoly,
    control: &Control,
    mut take: impl FnMut(usize, &Integer, &Integer),
) -> Result<()> {
    let (numerators, denominator) = (polynomial.numerator().coefficients(), polynomial.denominator());
    let check = |numerator| check_if_slow(numerator, control).and_then(|()| check_if_slow(denominator, control));
    let terms = numerators.iter().enumerate().rev().filter(|(_, numerator)| !numerator.is_zero());
    // Powers of two are read off, so D is taken without them.
    let twos = denominator.find_one(0).unwrap_or(0);
    let (mut shared, mut divisor, mut product) = (Integer::from(denominator >> twos), Integer::from(1), Integer::new());
    if shared.as_limbs().len() > 1 {
        for (_, numerator) in terms.clone() {
            check(numerator)?;
            product.assign(&divisor * numerator);
            divisor.assign(&product % &shared);
        }
        shared.gcd_mut(&divisor);
    }
    for (degree, numerator) in terms {
        check(numerator)?;
        divisor.assign(numerator.gcd_ref(&shared));
        divisor <<= numerator.find_one(0).unwrap_or(0).min(twos);
        take(degree, numerator, &divisor);
    }
    Ok(())
}

/// The coefficients, constant first, each as a numerator and a positive denominator in lowest terms.
pub(crate) fn lowest_terms(polynomial: &QPoly, control: &Control) -> Result<Vec<(Integer, Integer)>> {
    let (numerators, denominator) = (polynomial.numerator().coefficients(), polynomial.denominator());
    let unset = |numerator: &Integer| (Integer::new(), if numerator.is_zero() { 1.into() } else { Integer::new() });
    let mut fractions: Vec<_> = numerators.iter().map(unset).collect();
    for_each_term(polynomial, control, |degree, numerator, divisor| {
        fractions[degree] = (numerator.div_exact_ref(divisor).into(), denominator.div_exact_ref(divisor).into());
    })?;
    Ok(fractions)
}

//! Many quotients by one element of Q[x]/(T), at a cost that follows the size of the answer.

use rug::Integer;

use super::extension::invert_unit;
use super::fp::{Fp, Modulus};
use super::inverse::{CONFIDENCE_BITS, denominator_of};
use super::multiples::{multiply_modulo, products_modulo};
use super::padic::{Element, QuotientRing, Ring};
use super::{QPoly, Random, ZPoly, bound, invert_modulo, multiply_all_modulo};
use crate::control::Control;
use crate::error::Result;

/// Short quotients are sought modulo powers of one prime above this.
const FIRST_PRIME: u32 = 1 << 25;

/// The first power has this many bits, and each next one [`GROWTH`] times as many.
const FIRST_BITS: f64 = 96.0;
const GROWTH: f64 = 4.0;

/// Past this share of a bound on the bits of the divisor's norm, its exact inverse is the cheaper way.
const SHORT_SHARE: f64 = 0.1;

/// With fewer dividends than this, it does not pay to look for their common denominator first.
const FEWEST_FOR_PROBE: usize = 6;

/// Nor if the denominator of the inverse is shorter than this many times the bits that the proof adds.
const PROBE_WORTH: f64 = 2.5;

/// A random sum is likely to lose these factors of a common denominator.
const SMALL_FACTORS: u32 = 27 * 25 * 49 * 11 * 13;

/// Each of `dividends` over the nonzero `divisor`, modulo the monic irreducible `t`. All have a
/// lower degree than `t`.
pub(crate) fn divide_all_modulo(
    dividends: &[ZPoly],
    divisor: &ZPoly,
    t: &ZPoly,
    control: &Control,
) -> Result<Vec<QPoly>> {
    let (mut quotients, mut bits) = (Vec::new(), FIRST_BITS);
    let norm_bits = t.degree() as f64 * f64::from(divisor.bits() + t.bits() + t.degree().ilog2());
    let field = Fp::ascending_from(FIRST_PRIME).next().expect("there are primes below 2^26");
    let residues = Modulus::new(field, field.reduce_poly(t));
    while quotients.len() < dividends.len() && bits <= FIRST_BITS.max(SHORT_SHARE * norm_bits) {
        let order = QuotientRing::new(Ring::with_bits(field.prime(), bits), t, control)?;
        control.reserve(16.0 * t.degree() as f64 * order.ring().residue_bytes(), "a quotient in the field")?;
        let Some(inverse) = invert_unit(&order, &residues, &order.element(divisor, control)?, control)? else {
            break;
        };
        for dividend in &dividends[quotients.len()..] {
            let residue = order.mul(&order.ring().poly(dividend, control)?, &inverse, control)?;
            let Some(guess) = short_fraction(order.ring(), residue, control)? else { break };
            if multiply_modulo(guess.numerator(), divisor, t, control)? != dividend.scale(guess.denominator()) {
                break;
            }
            quotients.push(guess);
        }
        bits *= GROWTH;
    }
    if quotients.len() < dividends.len() {
        control.phase("dividing in the field")?;
        let inverse = invert_modulo(divisor, t, control)?;
        quotients.extend(divide_all_by_inverse(&dividends[quotients.len()..], divisor, &inverse, t, control)?);
    }
    Ok(quotients)
}

/// The same, given the `inverse` U/D of the `divisor` f.
///
/// If the quotients are algebraic integers and f = T′, their common denominator E is about the square root
/// of D. A random sum of them proposes an E with D/E odd, and Y = N·U/(D/E) is found for each dividend N only
/// modulo a power 2^K. Then G = Y·f − E·N takes at a root of T a multiple of 2^K. The norm of that value is at most
/// ‖G‖₁^n·M^(2n−2), for Mahler's measure M ≤ ‖T‖₁. So if ‖G‖₁·‖T‖₁² < 2^K, the value is 0, and N/f is Y/E.
pub(crate) fn divide_all_by_inverse(
    dividends: &[ZPoly],
    divisor: &ZPoly,
    inverse: &QPoly,
    t: &ZPoly,
    control: &Control,
) -> Result<Vec<QPoly>> {
    let (n, whole) = (t.degree(), inverse.denominator());
    if dividends.len() < FEWEST_FOR_PROBE
        || f64::from(whole.significant_bits()) < PROBE_WORTH * 3.0 * f64::from(t.bits() + 20)
    {
        return multiply_all_modulo(dividends, inverse, t, control);
    }
    let (mut random, mut sum) = (Random::new(7), vec![Integer::new(); n]);
    for dividend in dividends {
        control.check()?;
        let weight = 1 + random.below(1 << 8) as u32;
        sum.iter_mut().zip(dividend.coefficients()).for_each(|(sum, c)| *sum += c * weight);
    }
    let probe = multiply_all_modulo(&[ZPoly::new(sum)], inverse, t, control)?.swap_remove(0);
    // A prime that the sum has lost by chance stays in E, since only what is twice in D is taken out.
    let odd = Integer::from(whole.div_exact_ref(probe.denominator())).gcd(probe.denominator());
    let odd = Integer::from(&odd >> odd.find_one(0).unwrap_or(0));
    let dropped = Integer::from(odd.div_exact_ref(&odd.clone().gcd_u(SMALL_FACTORS)));
    let denominator = Integer::from(whole.div_exact_ref(&dropped));
    let [own, proposed] = [probe.denominator(), &denominator].map(Integer::significant_bits);
    // Each half of G has a norm of at most n·2^`size`·‖f‖₁, if Y has at most `size` bits.
    let divisor_norm = bound::value_bound(divisor, 0.0);
    let dividend_bits = dividends.iter().map(ZPoly::bits).max().unwrap_or(0);
    let size = (probe.numerator().bits() + proposed - own + 8)
        .max((proposed + dividend_bits).saturating_sub(divisor_norm as u32));
    let excess = (2.0 * n as f64).log2() + divisor_norm + 2.0 * bound::value_bound(t, 0.0) + bound::MARGIN;
    let bits = size + excess.ceil() as u32;
    control.check()?;
    let unit = dropped.invert(&(Integer::from(1) << bits)).expect("it is odd");
    let scaled = control.map(n, f64::from(bits) / 4.0, |k| {
        Ok((Integer::from(inverse.numerator().coefficient(k).keep_signed_bits_ref(bits)) * &unit)
            .keep_signed_bits(bits))
    })?;
    let products = products_modulo(dividends, &ZPoly::new(scaled), t, Some(bits), control)?;
    let mut quotients: Vec<_> = products.into_iter().map(|product| (product.into_coefficients(), None)).collect();
    control.for_each(&mut quotients, dividends.len(), n as f64 * f64::from(bits) / 16.0, |(product, quotient)| {
        product.iter_mut().for_each(|c| c.keep_signed_bits_mut(bits));
        let numerator = ZPoly::new(std::mem::take(product));
        *quotient = (numerator.bits() <= size).then(|| QPoly::new(numerator, denominator.clone()));
        Ok(())
    })?;
    let missed = dividends.iter().zip(&quotients).filter(|(_, (_, quotient))| quotient.is_none());
    let missed: Vec<ZPoly> = missed.map(|(dividend, _)| dividend.clone()).collect();
    let mut rest = multiply_all_modulo(&missed, inverse, t, control)?.into_iter();
    Ok(quotients.into_iter().filter_map(|(_, quotient)| quotient.or_else(|| rest.next())).collect())
}

/// A polynomial over Q with this residue, whose terms are too short to be chance.
pub(crate) fn short_fraction(ring: &Ring, mut residue: Element, control: &Control) -> Result<Option<QPoly>> {
    let (mut denominator, most_bits) = (Integer::from(1), ring.bits() - f64::from(CONFIDENCE_BITS));
    while let Some(long) = residue.iter().find(|c| ring.size(c) > most_bits) {
        let Some(factor) = denominator_of(&ring.centred(long), ring.modulus(), control)? else { return Ok(None) };
        denominator *= &factor;
        if factor == 1 || f64::from(denominator.significant_bits()) > most_bits {
            return Ok(None);
        }
        let factor = ring.integer(&factor);
        residue = control.map(residue.len(), 3.0 * ring.product_ns(), |k| Ok(ring.mul(&residue[k], &factor)))?;
    }
    Ok(Some(QPoly::new(ring.centred_poly(&residue), denominator)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotients_with_short_and_long_denominators_are_exact() {
        let (mut random, control) = (Random::new(23), Control::default());
        for (degree, bits) in [(16, 30), (24, 100), (30, 8)] {
            // Eisenstein's criterion holds at 2.
            let mut coefficients = ZPoly::random_monic(degree, bits, &mut random).into_coefficients();
            coefficients[..degree].iter_mut().for_each(|c| *c *= 4);
            coefficients[0] += 2;
            let (t, root) = (ZPoly::new(coefficients), ZPoly::random_monic(degree - 1, bits, &mut random));
            // The inverse of a square has a denominator twice as long as the quotients of multiples of its root.
            let product = |f: &ZPoly| multiply_modulo(f, &root, &t, &control).unwrap();
            let divisor = product(&root);
            let inverse = invert_modulo(&divisor, &t, &control).unwrap();
            let mut dividends: Vec<ZPoly> = (0..12).map(|k| product(&ZPoly::random_monic(k, 5, &mut random))).collect();
            for cancelling in [false, true] {
                if cancelling {
                    // These two leave the random sum as it was, and need all of the denominator.
                    let mut weights = Random::new(7);
                    let [a, b] = [(); 2].map(|()| 1 + weights.below(1 << 8) as i64);
                    dividends[..2].clone_from_slice(&[b, -a].map(|c| ZPoly::from_i64(&[c])));
                }
                let expected: Vec<QPoly> =
                    dividends.iter().map(|f| inverse.mul_modulo(&f.clone().into(), &t)).collect();
                assert_eq!(divide_all_by_inverse(&dividends, &divisor, &inverse, &t, &control).unwrap(), expected);
            }
        }
    }
}

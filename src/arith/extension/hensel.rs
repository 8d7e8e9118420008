//! Hensel's lifting of a factorization over F_q to an unramified extension of Z_p.

use super::{CoefficientRing, Divisor, euclid};
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{Element, QuotientRing, Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// Powers of p up to this are lifted to in the vector arithmetic of [`Fp`], which takes any odd modulus.
const WORD_END: u32 = 1 << 25;

/// A monic factor F of S, and the inverse of S/F modulo F, right to at least half of its digits.
type FactorWithInverse<E> = [Vec<E>; 2];

/// Doubles the digits: F becomes F + (S mod F)/(S/F) modulo F.
fn step<R: CoefficientRing>(
    ring: &R,
    s: &[R::Element],
    known: FactorWithInverse<R::Element>,
    control: &Control,
) -> Result<FactorWithInverse<R::Element>> {
    let [factor, inverse] = known;
    let divisor = Divisor::new(ring, &factor, (s.len() + 1 - factor.len()).max(factor.len() - 2), control)?;
    let [cofactor, error] = divisor.div_rem(s, control)?;
    let unit = divisor.mul(&inverse, &divisor.rem(&cofactor, control)?, control)?;
    let inverse = divisor.mul(&inverse, &ring.difference(&[ring.integer(2)], &unit), control)?;
    Ok([ring.sum(&factor, &divisor.mul(&error, &inverse, control)?), inverse])
}

fn carried<A, B>(known: &FactorWithInverse<A>, carry: impl Fn(&A) -> B) -> FactorWithInverse<B> {
    known.each_ref().map(|f| f.iter().map(&carry).collect())
}

fn to_element(extension: &QuotientRing, f: &FpPoly) -> Element {
    (0..extension.degree()).map(|power| extension.ring().small_integer(f.centred(power))).collect()
}

/// `extension` with the digits of `ring`.
fn lowered(extension: &QuotientRing, ring: Ring, control: &Control) -> Result<QuotientRing> {
    let modulus = ring.convert_all(extension.modulus(), extension.ring(), control)?;
    Ok(QuotientRing::from_residues(ring, modulus))
}

/// The monic factors of the monic `s` over `extension` that reduce to `factors` over its residue
/// `field`. Those are coprime, and their product is the reduction of `s`.
pub(crate) fn lift_factors(
    extension: &QuotientRing,
    field: &Modulus,
    s: &[Element],
    factors: &[Vec<FpPoly>],
    control: &Control,
) -> Result<Vec<Vec<Element>>> {
    let (top, prime) = (extension.ring(), field.field().prime());
    // The longest factor is not lifted, but comes from a division.
    let longest = (0..factors.len()).max_by_key(|&i| factors[i].len()).expect("there is a factor");
    let exponent = WORD_END.ilog(prime).clamp(1, top.exponent());
    let (first, words) = (Ring::new(prime, exponent), Fp::new(prime.pow(exponent)));
    let in_words = |f: &[Residue]| words.reduce_poly(&top.centred_poly(f));
    let short = Modulus::new(words, in_words(extension.modulus()));
    let short_s = control.map(s.len(), extension.product_ns(), |k| Ok(in_words(&s[k])))?;
    let reduced: Vec<FpPoly> = short_s.iter().map(|c| field.field().reduce_poly(&c.lift())).collect();
    let mut levels = Vec::new();
    for ring in first.ladder(top.exponent()) {
        let s = control.map(s.len(), extension.product_ns(), |k| ring.convert_all(&s[k], top, control))?;
        levels.push((lowered(extension, ring, control)?, s));
    }
    let start = lowered(extension, first, control)?;
    let lift = |i: usize| {
        let factor = &factors[i + usize::from(i >= longest)];
        let divisor = Divisor::of(field, &reduced, factor, control)?;
        let cofactor = divisor.rem(&divisor.quotient(&reduced, control)?, control)?;
        // Centred residues modulo p are centred modulo its powers.
        let mut known = [factor.clone(), euclid::invert(field, &cofactor, factor, control)?];
        for _ in 0..exponent.next_power_of_two().ilog2() {
            known = step(&short, &short_s, known, control)?;
        }
        let (mut known, mut current) = (carried(&known, |c| to_element(&start, c)), start.ring());
        for (next, s) in &levels {
            known = step(next, s, carried(&known, |c| next.ring().widen_all(c, current)), control)?;
            current = next.ring();
        }
        let [factor, _] = known;
        Ok(factor)
    };
    let mut lifted = control.map(factors.len() - 1, 20.0 * s.len() as f64 * extension.product_ns(), lift)?;
    let mut rest = s.to_vec();
    for factor in &lifted {
        rest = Divisor::of(extension, &rest, factor, control)?.quotient(&rest, control)?;
    }
    lifted.insert(longest, rest);
    Ok(lifted)
}

/// The inverse of `a` in `extension`, if it is a unit in the reduction `residues` modulo p.
pub(crate) fn invert_unit(
    extension: &QuotientRing,
    residues: &Modulus,
    a: &Element,
    control: &Control,
) -> Result<Option<Element>> {
    let (top, field) = (extension.ring(), residues.field());
    if a[1..].iter().all(Residue::is_zero) {
        let inverse = top.centred(&a[0]).invert(top.modulus()).ok();
        return Ok(inverse.map(|inverse| extension.constant(top.integer(&inverse))));
    }
    let Some(inverse) = residues.invert(&field.poly(a.iter().map(|c| top.modulo_prime(c)))) else { return Ok(None) };
    let mut current = lowered(extension, Ring::new(field.prime(), 1), control)?;
    let mut inverse = to_element(&current, &inverse);
    for ring in current.ring().ladder(top.exponent()) {
        let (a, known) = (ring.convert_all(a, top, control)?, ring.widen_all(&inverse, current.ring()));
        current = lowered(extension, ring, control)?;
        inverse = current.refine_inverse(&a, &known, control)?;
    }
    Ok(Some(inverse))
}

//! Exact division, greatest common divisors and squarefree decomposition in Z[x].

use rug::Integer;

use super::pattern::out_of_primes;
use crate::arith::fp::Fp;
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;

/// Products of integers this long take tens of microseconds, and each is preceded by a check.
const CHECKED_BITS: u32 = 1 << 14;

/// f/g, if the nonzero `g` divides `f` in Z[x].
pub(crate) fn exact_quotient(f: &ZPoly, g: &ZPoly, control: &Control) -> Result<Option<ZPoly>> {
    if f.is_zero() {
        return Ok(Some(ZPoly::default()));
    }
    if f.degree() < g.degree() || !f.coefficient(0).is_divisible(g.coefficient(0)) {
        return Ok(None);
    }
    // By Mignotte, a factor of degree m has coefficients of at most 2^m·‖f‖₂.
    let most_bits = f.bits() as usize + f.degree() - g.degree() + (f.degree() + 1).ilog2() as usize + 1;
    let mut rest = f.coefficients().to_vec();
    for top in (g.degree()..rest.len()).rev() {
        control.check()?;
        let (lower, upper) = rest.split_at_mut(top);
        if !upper[0].is_divisible(g.leading()) {
            return Ok(None);
        }
        upper[0].div_exact_mut(g.leading());
        if upper[0].significant_bits() as usize > most_bits {
            return Ok(None);
        }
        for (c, d) in lower[top - g.degree()..].iter_mut().zip(g.coefficients()) {
            if upper[0].significant_bits().min(d.significant_bits()) > CHECKED_BITS {
                control.check()?;
            }
            *c -= &upper[0] * d;
        }
    }
    let quotient = rest.split_off(g.degree());
    Ok(rest.iter().all(Integer::is_zero).then(|| ZPoly::new(quotient)))
}

/// The primitive greatest common divisor of a nonzero `a` and any `b`.
///
/// Modulo a prime that spares the leading coefficient of `a`, the degree of the gcd cannot drop.
/// So a common divisor with the degree of such an image is the greatest.
fn gcd(a: &ZPoly, b: &ZPoly, control: &Control) -> Result<ZPoly> {
    if b.is_zero() {
        return Ok(a.primitive_part());
    }
    // Most pairs are coprime, and need no gcd of long integers.
    let mut leading = None;
    let (mut sums, mut product) = (Vec::<Integer>::new(), Integer::from(1));
    for field in Fp::descending_for(0).filter(|field| !a.leading().is_divisible_u(field.prime())) {
        control.check()?;
        let p = field.prime();
        let image = field.gcd(&field.reduce_poly(a), &field.reduce_poly(b));
        if image.degree() == 0 {
            return Ok(ZPoly::from_i64(&[1]));
        }
        if sums.is_empty() || image.degree() + 1 < sums.len() {
            (sums, product) = (vec![Integer::new(); image.degree() + 1], Integer::from(1));
        } else if image.degree() >= sums.len() {
            continue;
        }
        let leading = leading.get_or_insert_with(|| Integer::from(a.leading().gcd_ref(b.leading())));
        let image = field.scale(&image, leading.mod_u(p));
        let inverse = word::inverse_mod(product.mod_u(p), p).expect("a new prime");
        let steps = field.scale(&field.sub(&image, &field.poly(sums.iter().map(|sum| sum.mod_u(p)))), inverse);
        sums.iter_mut().enumerate().for_each(|(power, sum)| *sum += &product * steps.centred(power));
        product *= p;
        if steps.is_zero() {
            let candidate = ZPoly::new(sums.clone()).primitive_part();
            if exact_quotient(a, &candidate, control)?.is_some() && exact_quotient(b, &candidate, control)?.is_some() {
                return Ok(candidate);
            }
        }
    }
    Err(out_of_primes())
}

/// Whether the nonzero `f` has no repeated root. One prime usually tells.
pub(crate) fn is_squarefree(f: &ZPoly, control: &Control) -> Result<bool> {
    Ok(gcd(f, &f.derivative(), control)?.degree() == 0)
}

/// The primitive polynomial that has each root of the nonzero `f` once.
pub(crate) fn squarefree_part(f: &ZPoly, control: &Control) -> Result<ZPoly> {
    let primitive = f.primitive_part();
    let repeated = gcd(&primitive, &primitive.derivative(), control)?;
    if repeated.degree() == 0 { Ok(primitive) } else { divide(&primitive, &repeated, control) }
}

/// Yun's algorithm: coprime, squarefree, primitive and nonconstant g, each with an exponent k,
/// such that `f` is a constant times ∏ g^k.
pub(super) fn squarefree_decomposition(f: &ZPoly, control: &Control) -> Result<Vec<(ZPoly, usize)>> {
    let mut parts = Vec::new();
    if f.degree() == 0 {
        return Ok(parts);
    }
    let mut rest = f.primitive_part();
    let mut slope = rest.derivative();
    for multiplicity in 0.. {
        let common = gcd(&rest, &slope, control)?;
        if multiplicity == 0 && common.degree() == 0 {
            return Ok(vec![(rest, 1)]);
        }
        rest = divide(&rest, &common, control)?;
        slope = divide(&slope, &common, control)?.sub(&rest.derivative());
        if multiplicity > 0 && common.degree() > 0 {
            parts.push((common, multiplicity));
        }
        if rest.degree() == 0 {
            break;
        }
    }
    Ok(parts)
}

fn divide(f: &ZPoly, divisor: &ZPoly, control: &Control) -> Result<ZPoly> {
    Ok(exact_quotient(f, divisor, control)?.expect("a greatest common divisor divides"))
}

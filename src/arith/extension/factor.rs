//! Factorization of squarefree polynomials over F_q: by degrees, then by Cantor and Zassenhaus.

use super::frobenius::FrobeniusLadder;
use super::{CoefficientRing, Divisor, euclid};
use crate::arith::fp::{self, FpPoly, Modulus};
use crate::arith::{Random, word};
use crate::control::Control;
use crate::error::Result;

type ExtensionPoly = Vec<FpPoly>;

/// Monic factors of the monic squarefree `s` over `field`, with product `s`. Each irreducible
/// factor of degree up to `highest` is among them; higher ones may be left together.
pub(crate) fn factor(field: &Modulus, s: &[FpPoly], highest: usize, control: &Control) -> Result<Vec<ExtensionPoly>> {
    if s.iter().any(|c| c.degree() > 0) {
        return factor_by_degrees(field, s, highest, control);
    }
    // A factor of degree e over F_p falls into gcd(d, e) factors over F_q.
    let (base, mut factors) = (field.field(), Vec::new());
    for part in fp::factor(base, &base.poly(s.iter().map(|c| base.coefficient(c, 0))), control)? {
        let count = word::gcd(part.degree(), field.degree());
        let degree = part.degree() / count;
        let part: ExtensionPoly =
            (0..=part.degree()).map(|power| base.poly([base.coefficient(&part, power)])).collect();
        if count == 1 || degree > highest {
            factors.push(part);
        } else {
            let algebra = Divisor::new(field, &part, part.len() - 2, control)?;
            factors.extend(equal_degree(
                field,
                &FrobeniusLadder::new(&algebra, 2 * degree - 2, control)?,
                &part,
                degree,
                control,
            )?);
        }
    }
    Ok(factors)
}

fn gcd(field: &Modulus, a: &[FpPoly], b: &[FpPoly], control: &Control) -> Result<ExtensionPoly> {
    Ok(euclid::gcd(field, a, b, control)?.expect("a field has no divisor of zero"))
}

fn quotient(field: &Modulus, a: &[FpPoly], divisor: &[FpPoly], control: &Control) -> Result<ExtensionPoly> {
    Divisor::of(field, a, divisor, control)?.quotient(a, control)
}

fn factor_by_degrees(field: &Modulus, s: &[FpPoly], highest: usize, control: &Control) -> Result<Vec<ExtensionPoly>> {
    let m = s.len() - 1;
    if m == 1 {
        return Ok(vec![s.to_vec()]);
    }
    let algebra = Divisor::new(field, s, m - 1, control)?;
    let frobenius = FrobeniusLadder::new(&algebra, highest.min(m / 2) - 1, control)?;
    let x = [field.integer(0), field.integer(1)];
    let (mut rest, mut factors, mut power, mut done) = (s.to_vec(), Vec::new(), frobenius.image.clone(), 0);
    // A gcd costs several products, so one gcd serves a run of degrees.
    while let run @ 1.. = highest.min((rest.len() - 1) / 2).saturating_sub(done).min(m.isqrt()) {
        let (mut differences, mut product) = (Vec::new(), vec![field.integer(1)]);
        for step in 0..run {
            if done + step > 0 {
                power = frobenius.apply(&power, control)?;
            }
            differences.push(field.difference(&power, &x));
            product = algebra.mul(&product, &differences[step], control)?;
        }
        let mut found = gcd(field, &rest, &product, control)?;
        rest = quotient(field, &rest, &found, control)?;
        for difference in &differences {
            done += 1;
            if found.len() > done {
                let part = gcd(field, &found, difference, control)?;
                found = quotient(field, &found, &part, control)?;
                factors.extend(equal_degree(field, &frobenius, &part, done, control)?);
            }
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors)
}

/// The factors of a `part` of S whose irreducible factors all have this degree.
fn equal_degree(
    field: &Modulus,
    frobenius: &FrobeniusLadder,
    part: &ExtensionPoly,
    degree: usize,
    control: &Control,
) -> Result<Vec<ExtensionPoly>> {
    let (base, mut random) = (field.field(), Random::new(field.field().prime().into()));
    let mut pieces = Vec::from_iter((part.len() > 1).then(|| part.clone()));
    while pieces.len() * degree < part.len() - 1 {
        let element: ExtensionPoly = (1..part.len()).map(|_| base.random_poly(field.degree(), &mut random)).collect();
        let trace = frobenius.trace(&element, degree, control)?;
        // Each piece is split until the trace is constant on it.
        let mut open: Vec<(ExtensionPoly, ExtensionPoly)> =
            pieces.drain(..).map(|piece| (piece, trace.clone())).collect();
        while let Some((piece, value)) = open.pop() {
            control.check()?;
            if piece.len() == degree + 1 {
                pieces.push(piece);
                continue;
            }
            let algebra = Divisor::new(field, &piece, value.len().max(piece.len()), control)?;
            let value = algebra.rem(&value, control)?;
            if value.len() <= 1 {
                pieces.push(piece);
                continue;
            }
            let character =
                algebra.pow(&field.sum(&value, &[base.random_poly(1, &mut random)]), base.prime() / 2, control)?;
            let squares = gcd(field, &piece, &field.difference(&character, &[field.integer(1)]), control)?;
            let halves = [quotient(field, &piece, &squares, control)?, squares];
            open.extend(halves.into_iter().filter(|half| half.len() > 1).map(|half| (half, value.clone())));
        }
    }
    Ok(pieces)
}

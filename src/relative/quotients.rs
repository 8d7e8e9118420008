//! Division by F′(y) in k[y]/(F), at a cost that follows the size of the answer.
//!
//! The quotient N/F′ is found modulo a power P of a prime, and reconstructed as U/d, with U over Z[θ].
//! The remainder R of U·F′ − d·N has integers of k for coefficients, and P divides their numerators. Once P
//! exceeds a bound on those, R is 0.

use super::repeated::residue_rings;
use super::{Base, RelativePoly, coefficient_bits};
use crate::arith::extension::{self, CoefficientRing, Divisor};
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, QuotientRing, Ring};
use crate::arith::{QPoly, ZPoly, bound, short_fraction};
use crate::control::Control;
use crate::error::Result;
use crate::factor::out_of_primes;

impl Base {
    /// N/F′ modulo F for each N of `dividends`, as coefficients that are polynomials in θ. All polynomials are
    /// given by their numerators. F is monic and squarefree, and its roots are integral and within `radius`.
    /// Each N has a lower degree, and integers of k within `bits` for coefficients.
    pub fn over_derivative(
        &self,
        dividends: &[RelativePoly],
        f: &RelativePoly,
        [radius, bits]: [f64; 2],
        control: &Control,
    ) -> Result<Vec<Vec<QPoly>>> {
        control.phase("dividing in the field")?;
        let (field, n) = (self.numerators(), f.degree());
        let (residues, first) = first_inverse(&field.t, f, control)?;
        // With H for the coefficients of F, those of U·F′ are at most n²·|U|·H. The first n terms of the
        // series y^n/F are at most 2^n·H, so the remainder is at most n²·2^n·H² times as large.
        let growth = 3.0 * coefficient_bits(n, radius) + n as f64 + 4.0 * (n as f64 + 1.0).log2();
        let widest = field.bounds.iter().copied().fold(0.0, f64::max) + bound::MARGIN;

        let mut order = QuotientRing::new(Ring::new(residues.field().prime(), 1), &field.t, control)?;
        let mut inverse: Vec<Element> =
            first.iter().map(|c| order.element(&c.lift(), control)).collect::<Result<_>>()?;
        let mut quotients = Vec::new();
        while quotients.len() < dividends.len() {
            let ring = Ring::new(order.ring().prime(), 2 * order.ring().exponent());
            control.reserve((40 * n * self.degree()) as f64 * ring.residue_bytes(), "a quotient in the field")?;
            inverse = inverse.iter().map(|c| ring.widen_all(c, order.ring())).collect();
            order = QuotientRing::new(ring, &field.t, control)?;
            let (ring, numerators) = (order.ring(), f.embed(&order, control)?);
            let unit = extension::invert_unit(&order, &residues, &numerators[n], control)?.expect("T′(θ) is a unit");
            let monic = order.scaled(&numerators, &unit, control)?;
            let divisor = Divisor::new(&order, &monic, n, control)?;
            let error = divisor.mul(&inverse, &order.differentiated(&monic), control)?;
            inverse = divisor.mul(&inverse, &order.difference(&[order.integer(2)], &error), control)?;
            if ring.bits() <= growth + widest {
                continue;
            }
            let multiplier = order.scaled(&inverse, &unit, control)?;
            for dividend in &dividends[quotients.len()..] {
                let image = match dividend.coefficients() {
                    [] => Vec::new(),
                    _ => divisor.mul(&dividend.embed(&order, control)?, &multiplier, control)?,
                };
                let Some((above, below)) = fraction(&order, &image, control)? else { break };
                let size = above.iter().map(|c| bound::value_bound(c, field.radius)).fold(0.0, f64::max);
                if ring.bits() <= bound::log_add(size, bound::log2(&below) + bits) + growth + widest {
                    break;
                }
                let entry = |c| control.check().map(|()| QPoly::new(c, below.clone()));
                quotients.push(above.into_iter().map(entry).collect::<Result<_>>()?);
            }
        }
        Ok(quotients)
    }
}

/// Z[θ] modulo a prime, and the inverse of F′ there.
fn first_inverse(t: &ZPoly, f: &RelativePoly, control: &Control) -> Result<(Modulus, Vec<FpPoly>)> {
    for ring in residue_rings(t) {
        let Some(monic) = extension::monic(&ring, &f.reduce(&ring, control)?, control)? else { continue };
        let derivative = ring.differentiated(&monic);
        if extension::gcd(&ring, &monic, &derivative, control)?.is_some_and(|common| common.len() == 1) {
            let inverse = extension::invert(&ring, &derivative, &monic, control)?;
            return Ok((ring, inverse));
        }
    }
    Err(out_of_primes())
}

/// Short U and d for which U is d times `image`.
fn fraction(order: &QuotientRing, image: &[Element], control: &Control) -> Result<Option<(Vec<ZPoly>, rug::Integer)>> {
    let (ring, m, entries) = (order.ring(), order.degree(), image.concat());
    let Some(found) = short_fraction(ring, entries.clone(), control)? else { return Ok(None) };
    let (above, below) = (found.numerator(), ring.integer(found.denominator()));
    // Lowest terms would lose digits if p had cancelled.
    let agrees = |k: usize| Ok(ring.sub(&ring.mul(&entries[k], &below), &ring.integer(above.coefficient(k))).is_zero());
    let holds = control.map(entries.len(), 3.0 * ring.product_ns(), agrees)?.into_iter().all(|agrees| agrees);
    Ok(holds.then(|| {
        (above.coefficients().chunks(m).map(|c| ZPoly::new(c.to_vec())).collect(), found.denominator().clone())
    }))
}

//! The proof that polynomials over K divide S.
//!
//! Let D = T′(α)·ℓ. Let A, B and C in Z[α][x] be within the bounds on numerators, and let
//! A·B ≡ D·C modulo an integer P. If P is large enough, the norm of each coefficient of A·B − D·C is
//! less than that of P, so it is 0. Hence A/D times B/D is C/D. A tree of such products, computed
//! modulo P alone, leads from the factors to S.

use super::RelativePoly;
use super::problem::Problem;
use crate::arith::bound;
use crate::arith::extension::{CoefficientRing, Divisor, invert_unit};
use crate::arith::padic::{Element, QuotientRing, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::factor::good_reductions;

/// Nearly every prime from here on serves, and gives many digits at once.
const FIRST_PRIME: u32 = 1 << 25;

impl Problem<'_> {
    /// The numerator of S/∏ G, if `factors` are the numerators of monic G whose product divides S.
    pub fn cofactor(&self, factors: &[RelativePoly], control: &Control) -> Result<Option<RelativePoly>> {
        let (m, denominator) = (self.s.degree(), self.numerator_of(self.s.leading(), control)?);
        let is_plausible = |factor: &RelativePoly| *factor.leading() == denominator && self.is_within_bounds(factor);
        if !factors.iter().all(is_plausible) || factors.iter().map(RelativePoly::degree).sum::<usize>() > m {
            return Ok(None);
        }
        control.phase("proving the factors over the field")?;
        // A coefficient is a sum of at most m + 2 products, each at most U(α)²·2^m·norm².
        let bits = 2.0 * (self.mean_size() + self.norm()) + m as f64 + (m as f64 + 2.0).log2() + bound::MARGIN;
        let mut reductions = good_reductions(self.t, FIRST_PRIME, control);
        let (order, denominator, inverse) = loop {
            let residues = reductions.next().expect("the reductions do not end")?;
            let ring = Ring::with_bits(residues.field().prime(), bits);
            control.reserve((8 * m * self.t.degree()) as f64 * ring.residue_bytes(), "the proof of the factors")?;
            let order = QuotientRing::new(ring, self.t, control)?;
            let denominator = order.element(&denominator, control)?;
            if let Some(inverse) = invert_unit(&order, &residues, &denominator, control)? {
                break (order, denominator, inverse);
            }
        };
        let numerator = |f: &[Element], multiplier: &Element| {
            let scaled = order.scaled(f, multiplier, control)?;
            let centred = |k: usize| Ok(order.ring().centred_poly(&scaled[k]));
            let lift = RelativePoly::new(control.map(scaled.len(), order.product_ns() / 8.0, centred)?);
            Ok(self.is_within_bounds(&lift).then_some(lift))
        };
        let monic = |factor: &RelativePoly| order.scaled(&factor.embed(&order, control)?, &inverse, control);
        let mut products = factors.iter().map(monic).collect::<Result<std::collections::VecDeque<_>>>()?;
        let mut divisor = products.pop_front().unwrap_or_else(|| vec![order.integer(1)]);
        while let Some(other) = products.pop_front() {
            let product = order.product(&divisor, &other, control)?;
            if numerator(&product, &denominator)?.is_none() {
                return Ok(None);
            }
            products.push_back(product);
            divisor = products.pop_front().expect("a product has just been added");
        }
        let s = self.s.embed(&order, control)?;
        let [quotient, rest] = Divisor::of(&order, &s, &divisor, control)?.div_rem(&s, control)?;
        if rest.is_empty() { numerator(&quotient, &order.derivative()) } else { Ok(None) }
    }
}

//! Polynomials over Z[α].

use std::cmp::Ordering;

use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, QuotientRing};
use crate::arith::{ZPoly, multiply_modulo};
use crate::control::Control;
use crate::error::Result;

/// A polynomial in x over Z[α]: constant term first, and no leading zero. Each coefficient is a
/// polynomial in α of degree below n.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RelativePoly(Vec<ZPoly>);

impl RelativePoly {
    pub fn new(mut coefficients: Vec<ZPoly>) -> Self {
        while coefficients.last().is_some_and(ZPoly::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn coefficients(&self) -> &[ZPoly] {
        &self.0
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The leading coefficient of a nonzero polynomial.
    pub fn leading(&self) -> &ZPoly {
        &self.0[self.degree()]
    }

    /// The bits of the largest integer in it.
    pub fn bits(&self) -> u32 {
        self.0.iter().map(ZPoly::bits).max().unwrap_or(0)
    }

    /// The same polynomial over Z, if α does not occur in it.
    pub fn to_rational(&self) -> Option<ZPoly> {
        self.0.iter().map(|c| (c.degree() == 0).then(|| c.coefficient(0).clone())).collect()
    }

    /// The primitive polynomial over Z of which this is a multiple, if there is one.
    pub fn proportional_rational(&self) -> Option<ZPoly> {
        let (top, leading) = (self.leading().degree(), self.leading());
        let is_multiple = |c: &ZPoly| c.scale(leading.leading()) == leading.scale(c.coefficient(top));
        let ratios = || self.0.iter().map(|c| c.coefficient(top).clone()).collect::<ZPoly>().primitive_part();
        self.0.iter().rev().all(is_multiple).then(ratios)
    }

    /// The product, for a root α of the monic `t`.
    pub fn mul(&self, other: &Self, t: &ZPoly, control: &Control) -> Result<Self> {
        let mut product = vec![ZPoly::default(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                *sum = sum.add(&multiply_modulo(a, b, t, control)?);
            }
        }
        Ok(Self::new(product))
    }

    /// The image over F_p[α]/(a factor of T). It keeps its length.
    pub(super) fn reduce(&self, ring: &Modulus, control: &Control) -> Result<Vec<FpPoly>> {
        self.0.iter().map(|c| control.check().map(|()| ring.reduce(ring.field().reduce_poly(c)))).collect()
    }

    /// The same modulo a power of p.
    pub(super) fn embed(&self, ring: &QuotientRing, control: &Control) -> Result<Vec<Element>> {
        control.reserve((self.0.len() * ring.degree()) as f64 * ring.ring().residue_bytes(), "a p-adic polynomial")?;
        control.map(self.0.len(), ring.product_ns(), |k| ring.element(&self.0[k], control))
    }

    /// An order that does not depend on the method: by degree, then by coefficients.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let by_coefficients = || self.0.iter().map(ZPoly::coefficients).cmp(other.0.iter().map(ZPoly::coefficients));
        self.degree().cmp(&other.degree()).then_with(by_coefficients)
    }
}

impl From<&ZPoly> for RelativePoly {
    fn from(f: &ZPoly) -> Self {
        Self(f.coefficients().iter().map(|c| ZPoly::new(vec![c.clone()])).collect())
    }
}

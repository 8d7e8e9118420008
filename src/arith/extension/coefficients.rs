//! The two rings of coefficients, and the products of polynomials over them.

use std::ops::Range;

use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, QuotientRing, Residue, overlap};
use crate::control::Control;
use crate::error::Result;

/// Besides its arithmetic, a product in F_p[y] takes about as long as this many of its terms.
const PRODUCT_OVERHEAD: usize = 1500;

/// A longer product of packed polynomials over F_p is cut in two, so that it can be cancelled.
const LONGEST_PACKED: usize = 1 << 14;

/// A ring R[y]/(T), with the arithmetic of polynomials over it.
pub(crate) trait CoefficientRing: Sync {
    type Element: Clone + Send + Sync;

    fn integer(&self, value: usize) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn plus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn minus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn multiple(&self, a: &Self::Element, times: usize) -> Self::Element;

    /// The coefficients of a·b that have the `wanted` powers.
    fn product_range(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        wanted: Range<usize>,
        control: &Control,
    ) -> Result<Vec<Self::Element>>;

    fn product(&self, a: &[Self::Element], b: &[Self::Element], control: &Control) -> Result<Vec<Self::Element>> {
        self.product_range(a, b, 0..(a.len() + b.len()).saturating_sub(1), control)
    }

    fn scaled(&self, f: &[Self::Element], factor: &Self::Element, control: &Control) -> Result<Vec<Self::Element>> {
        self.product(f, std::slice::from_ref(factor), control)
    }

    fn sum(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        short.iter().zip(long).map(|(a, b)| self.plus(a, b)).chain(long[short.len()..].iter().cloned()).collect()
    }

    fn difference(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        let zero = self.integer(0);
        (0..a.len().max(b.len())).map(|k| self.minus(a.get(k).unwrap_or(&zero), b.get(k).unwrap_or(&zero))).collect()
    }

    fn differentiated(&self, f: &[Self::Element]) -> Vec<Self::Element> {
        f.iter().enumerate().skip(1).map(|(power, c)| self.multiple(c, power)).collect()
    }

    /// `f` without leading zeros.
    fn trimmed(&self, mut f: Vec<Self::Element>) -> Vec<Self::Element> {
        f.truncate(f.iter().rposition(|c| !self.is_zero(c)).map_or(0, |last| last + 1));
        f
    }
}

fn term_count(lengths: [usize; 2], wanted: &Range<usize>) -> usize {
    wanted.clone().map(|power| overlap(lengths, power).len()).sum()
}

impl CoefficientRing for Modulus {
    type Element = FpPoly;

    fn integer(&self, value: usize) -> FpPoly {
        self.field().poly([value as u32])
    }

    fn is_zero(&self, a: &FpPoly) -> bool {
        a.is_zero()
    }

    fn plus(&self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.field().add(a, b)
    }

    fn minus(&self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.field().sub(a, b)
    }

    fn multiple(&self, a: &FpPoly, times: usize) -> FpPoly {
        self.field().scale(a, times as u32)
    }

    fn product_range(
        &self,
        a: &[FpPoly],
        b: &[FpPoly],
        wanted: Range<usize>,
        control: &Control,
    ) -> Result<Vec<FpPoly>> {
        let (field, lengths, degree) = (self.field(), [a.len(), b.len()], self.degree());
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let terms = term_count(lengths, &wanted);
        control.check_after((terms * degree * degree) as f64)?;
        // Packing doubles both lengths, but lets long products take fewer than quadratic steps.
        if wanted.len() == 1 || (b.len() <= 4 && 3 * degree * degree > PRODUCT_OVERHEAD) {
            let coefficient = |power: usize| {
                control.check_after((b.len() * degree * degree) as f64)?;
                let products = overlap([a.len(), b.len()], power).map(|i| field.mul(&a[i], &b[power - i]));
                Ok(self.reduce(products.reduce(|sum, term| field.add(&sum, &term)).unwrap_or_default()))
            };
            return wanted.map(coefficient).collect();
        }
        if 2 * degree * a.len() <= LONGEST_PACKED || a.len() == 1 {
            return Ok(self.packed_product(a, b, wanted));
        }
        let (low, high) = a.split_at(a.len() / 2);
        let shifted = wanted.start.saturating_sub(low.len())..wanted.end.saturating_sub(low.len());
        let mut upper = vec![FpPoly::default(); wanted.len() - shifted.len()];
        upper.extend(self.product_range(high, b, shifted, control)?);
        Ok(self.sum(&self.product_range(low, b, wanted, control)?, &upper))
    }
}

impl CoefficientRing for QuotientRing {
    type Element = Element;

    fn integer(&self, value: usize) -> Element {
        self.constant(self.ring().small_integer(value as i64))
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.iter().all(Residue::is_zero)
    }

    fn plus(&self, a: &Element, b: &Element) -> Element {
        self.add(a, b)
    }

    fn minus(&self, a: &Element, b: &Element) -> Element {
        self.sub(a, b)
    }

    fn multiple(&self, a: &Element, times: usize) -> Element {
        let times = self.ring().small_integer(times as i64);
        a.iter().map(|c| self.ring().mul(c, &times)).collect()
    }

    fn product_range(
        &self,
        a: &[Element],
        b: &[Element],
        wanted: Range<usize>,
        control: &Control,
    ) -> Result<Vec<Element>> {
        let (ring, lengths, slot) = (self.ring(), [a.len(), b.len()], 2 * self.degree() - 1);
        let termwise_ns = term_count(lengths, &wanted) as f64 * (60.0 + ring.poly_mul_ns(self.degree()));
        if termwise_ns <= ring.poly_mul_ns((a.len() + b.len()) * self.degree()) || a.len().min(b.len()) <= 1 {
            // Leading coefficients and those of polynomials over Z are constants.
            let length = |c: &Element| c.iter().rposition(|c| !c.is_zero()).map_or(1, |last| last + 1);
            let coefficient = |k: usize| {
                let (power, mut sum) = (wanted.start + k, Vec::<Residue>::new());
                for (a, b) in overlap(lengths, power).map(|i| (&a[i], &b[power - i])) {
                    let mut term = ring.poly_mul(&a[..length(a)], &b[..length(b)], control)?;
                    if term.len() > sum.len() {
                        std::mem::swap(&mut term, &mut sum);
                    }
                    sum.iter_mut().zip(&term).for_each(|(sum, c)| *sum = ring.add(sum, c));
                }
                self.reduce(&sum, control)
            };
            return control.map(wanted.len(), self.product_ns() + termwise_ns / (1 + wanted.len()) as f64, coefficient);
        }
        let residues = (2 * (a.len() + b.len()) * slot) as f64;
        control.reserve(3.0 * residues * ring.residue_bytes(), "a product of polynomials over the field")?;
        let gap = vec![ring.zero(); self.degree() - 1];
        let [a, b] =
            [a, b].map(|f| f.iter().flat_map(|c| gap.iter().chain(c)).skip(gap.len()).cloned().collect::<Vec<_>>());
        let product = ring.poly_mul_range(&a, &b, wanted.start * slot..wanted.end * slot, control)?;
        control.map(wanted.len(), self.product_ns(), |k| self.reduce(&product[k * slot..][..slot], control))
    }
}

//! Newton's lifting of the roots of a polynomial in (Z/p^k)[x]/(F).

use super::{Element, QuotientRing, Ring};
use crate::arith::ZPoly;
use crate::arith::fp::{FpPoly, Modulus};
use crate::control::Control;
use crate::error::Result;

/// Roots of a polynomial S in Z_p[x]/(F), at a known precision. F is monic. Both have integer
/// coefficients, which may stand for p-adic ones known to the highest precision asked for.
#[derive(Clone, Debug)]
pub(crate) struct LiftedRoots {
    polynomial: ZPoly,
    modulus: ZPoly,
    quotient: QuotientRing,
    roots: Vec<Element>,
    /// 1/S′ at each root, right to at least half of the digits.
    slopes: Vec<Element>,
}

impl LiftedRoots {
    /// Starts from roots modulo p, where `reduced` is F modulo p. S′ must be a unit at each.
    pub fn new(polynomial: &ZPoly, modulus: &ZPoly, reduced: &Modulus, roots: &[FpPoly]) -> Self {
        let field = reduced.field();
        let ring = Ring::new(field.prime(), 1);
        let residues = |f: &FpPoly, length: usize| (0..length).map(|i| ring.small_integer(f.centred(i))).collect();
        let quotient = QuotientRing::from_residues(ring.clone(), residues(reduced.polynomial(), modulus.degree() + 1));
        let element = |f: &FpPoly| residues(f, modulus.degree());
        let equation = field.reduce_poly(polynomial);
        let slope = |root| element(&Self::first_slope(&equation, reduced, root));
        let (slopes, roots) = (roots.iter().map(slope).collect(), roots.iter().map(element).collect());
        Self { polynomial: polynomial.clone(), modulus: modulus.clone(), quotient, roots, slopes }
    }

    /// 1/S′ at a simple root of S modulo p.
    pub fn first_slope(equation: &FpPoly, reduced: &Modulus, root: &FpPoly) -> FpPoly {
        let derivative = reduced.field().derivative(equation);
        reduced.invert(&reduced.composer(root, 1).apply(&derivative)).expect("a simple root")
    }

    /// Takes more digits of S. It must agree with the old one to the present precision.
    pub fn refine_polynomial(&mut self, polynomial: &ZPoly) {
        self.polynomial.clone_from(polynomial);
    }

    pub fn quotient(&self) -> &QuotientRing {
        &self.quotient
    }

    /// The roots in [`LiftedRoots::quotient`], in their first order.
    pub fn roots(&self) -> &[Element] {
        &self.roots
    }

    /// Raises the precision to p^`exponent`.
    pub fn raise(&mut self, exponent: u32, control: &Control) -> Result<()> {
        let terms = self.polynomial.degree() + 1;
        for ring in self.quotient.ring().ladder(exponent) {
            let entries = (2 * self.roots.len() + 16) * self.modulus.degree();
            control.reserve(entries as f64 * ring.residue_bytes(), "the p-adic roots")?;
            let (current, next) = (&self.quotient, QuotientRing::new(ring, &self.modulus, control)?);
            let values = next.ring().poly(&self.polynomial, control)?;
            let derivative = current.ring().poly(&self.polynomial.derivative(), control)?;
            let step = |i: usize| {
                let (root, mut slope) = (&self.roots[i], self.slopes[i].clone());
                if current.ring().exponent() > 1 {
                    let value = current.composer(root, terms, control)?.apply(&derivative, control)?;
                    slope = current.refine_inverse(&value, &slope, control)?;
                }
                let [root, slope] = [root, &slope].map(|x| next.ring().widen_all(x, current.ring()));
                let value = next.composer(&root, terms, control)?.apply(&values, control)?;
                Ok((next.sub(&root, &next.mul(&slope, &value, control)?), slope))
            };
            let cost = 4.0 * (terms as f64).sqrt() * next.product_ns();
            (self.roots, self.slopes) = control.map(self.roots.len(), cost, step)?.into_iter().unzip();
            self.quotient = next;
        }
        Ok(())
    }
}

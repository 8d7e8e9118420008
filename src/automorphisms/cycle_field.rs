//! The subfield whose blocks are the cycles of a power τ of Frobenius, if there is one.
//!
//! The sums β = Σ_k (τ^k α)^j are constant on each cycle. If they lie in K, and take a different value
//! on each, then the cycles are the blocks of Q(β). That needs no automorphism of K: it holds where
//! τ lies in a normal subgroup with the same orbits, as in the compositum with a small field.

use super::AutomorphismVerdict;
use super::completion::{CONFIDENCE_BITS, ClassesModuloFactors, ProductAlgebra, ProductCompletion};
use super::fixed::characteristic_polynomial;
use super::group::FieldAutomorphisms;
use crate::arith::padic::Element;
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::Survey;

pub(super) struct CycleField {
    /// β modulo p, where its minimal polynomial is squarefree.
    pub generator: ClassesModuloFactors,
    /// Aut(Q(β)).
    pub below: FieldAutomorphisms,
}

impl ProductCompletion<'_> {
    /// The proved subfield for the τ with these `images`, whose cycles all have the length `order`.
    /// `None` proves nothing.
    pub fn cycle_field(
        &mut self,
        images: &ClassesModuloFactors,
        order: usize,
        control: &Control,
    ) -> Result<Option<CycleField>> {
        control.phase("computing a fixed field")?;
        let (field, n) = (self.modulus.field(), self.polynomial.degree());
        let composers: Vec<_> = self.factors.iter().zip(images).map(|(f, image)| f.composer(image, order)).collect();
        let mut conjugates = vec![self.split(&self.modulus.x())];
        while conjugates.len() < order {
            control.check()?;
            conjugates.push(composers.iter().zip(&conjugates[conjugates.len() - 1]).map(|(c, x)| c.apply(x)).collect());
        }
        drop(composers);
        for exponent in 1..=order {
            let house = exponent as f64 * self.radius + (order as f64).log2();
            let algebra = self.algebra(self.numerator_bits() + house + CONFIDENCE_BITS, control)?;
            let numerator = algebra.numerator(&self.power_sum(&conjugates, exponent, &algebra, control)?, control)?;
            if !self.is_within_bounds(&numerator, house) {
                return Ok(None);
            }
            // The traces of the first n/order powers of β must be exact.
            let algebra = self.algebra(house * (n / order) as f64 + (n as f64).log2() + bound::MARGIN, control)?;
            let sum = self.power_sum(&conjugates, exponent, &algebra, control)?;
            let minimal = characteristic_polynomial(&algebra, &sum, n / order, order, control)?;
            if field.is_squarefree(&field.reduce_poly(&minimal)) {
                return self.proved(&numerator, &minimal, control);
            }
        }
        Ok(None)
    }

    /// A root of an irreducible polynomial of degree m, whose roots are distinct modulo p, takes each
    /// of m values there on n/m roots of T. So those are the cycles.
    fn proved(&mut self, numerator: &ZPoly, minimal: &ZPoly, control: &Control) -> Result<Option<CycleField>> {
        if !self.is_root(numerator, minimal, bound::root_bound(minimal).max(0.0), control)? {
            return Ok(None);
        }
        let AutomorphismVerdict::Field(below) = super::of_squarefree(Survey::new(minimal), false, control)? else {
            return Ok(None);
        };
        Ok(Some(CycleField { generator: self.split(&self.reduce(numerator)), below }))
    }

    /// The sum of a power of the roots of T that have these images.
    fn power_sum(
        &self,
        roots: &[ClassesModuloFactors],
        exponent: usize,
        algebra: &ProductAlgebra,
        control: &Control,
    ) -> Result<Vec<Element>> {
        let mut sum: Vec<Element> = algebra.quotients.iter().map(|quotient| quotient.zero()).collect();
        for images in roots {
            let root = self.lift(self.polynomial, images, algebra, control)?;
            let power = (1..exponent).try_fold(root.clone(), |power, _| algebra.mul(&power, &root, control))?;
            sum = algebra.quotients.iter().zip(sum.iter().zip(&power)).map(|(ring, (a, b))| ring.add(a, b)).collect();
        }
        Ok(sum)
    }
}

//! K ⊗ Z_p as the product of the rings Z_p[x]/(T_i), one for each factor of T modulo p.

use std::rc::Rc;

use super::numerator::{Divider, coefficient_bounds};
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, LiftedFactors, LiftedRoots, PartialFractions, QuotientRing, Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::Pattern;

/// A wrong numerator passes for a right one about once in 2^this.
pub(super) const CONFIDENCE_BITS: f64 = 16.0;

/// An element modulo p: its class modulo each factor T_i.
pub(super) type ClassesModuloFactors = Vec<FpPoly>;

pub(super) struct ProductCompletion<'a> {
    pub polynomial: &'a ZPoly,
    /// log₂ of a bound on the complex roots.
    pub radius: f64,
    /// T modulo p, and its irreducible factors by increasing degree.
    pub modulus: Modulus,
    pub factors: Vec<Modulus>,
    /// The bounds on the numerator of an algebraic integer of house 1.
    bounds: Vec<f64>,
    lifted: LiftedFactors,
    algebras: Vec<Rc<ProductAlgebra>>,
}

/// The product at one precision. An element is a list of one [`Element`] for each factor.
pub(super) struct ProductAlgebra {
    pub ring: Ring,
    pub quotients: Vec<QuotientRing>,
    moduli: Vec<ZPoly>,
    fractions: PartialFractions,
}

impl<'a> ProductCompletion<'a> {
    pub fn new(polynomial: &'a ZPoly, radius: f64, pattern: &Pattern, control: &Control) -> Result<Self> {
        let (field, factors) = (pattern.field(), pattern.factors(control)?);
        Ok(Self {
            polynomial,
            radius,
            modulus: pattern.modulus().clone(),
            bounds: coefficient_bounds(polynomial, radius),
            lifted: LiftedFactors::new(polynomial, field, &factors),
            factors: factors.into_iter().map(|factor| Modulus::new(field, factor)).collect(),
            algebras: Vec::new(),
        })
    }

    /// The images of a polynomial in α.
    pub fn split(&self, element: &FpPoly) -> ClassesModuloFactors {
        self.factors.iter().map(|factor| factor.reduce(element.clone())).collect()
    }

    pub fn reduce(&self, numerator: &ZPoly) -> FpPoly {
        Divider::new(&self.modulus).reduce(numerator)
    }

    /// The product modulo a power of p of more than `bits` bits.
    pub fn algebra(&mut self, bits: f64, control: &Control) -> Result<Rc<ProductAlgebra>> {
        let ring = Ring::with_bits(self.modulus.field().prime(), bits);
        if let Some(known) = self.algebras.iter().find(|known| known.ring.exponent() == ring.exponent()) {
            return Ok(known.clone());
        }
        let levels = f64::from(self.factors.len().ilog2() + 24);
        control.reserve(levels * self.polynomial.degree() as f64 * ring.residue_bytes(), "the p-adic factors")?;
        self.lifted.raise(bits, control)?;
        let convert = |factor| ring.convert_all(factor, self.lifted.ring(), control);
        let factors = self.lifted.factors().map(convert).collect::<Result<Vec<_>>>()?;
        let quotient =
            |factor: &Vec<Residue>| control.check().map(|()| QuotientRing::from_residues(ring.clone(), factor.clone()));
        let algebra = Rc::new(ProductAlgebra {
            quotients: factors.iter().map(quotient).collect::<Result<_>>()?,
            moduli: factors.iter().map(|factor| ring.centred_poly(factor)).collect(),
            fractions: PartialFractions::new(&ring, &factors, control)?,
            ring,
        });
        self.algebras.push(algebra.clone());
        Ok(algebra)
    }

    /// The root of `s` in `algebra` that has these images, which are simple roots modulo p.
    pub fn lift(
        &self,
        s: &ZPoly,
        images: &ClassesModuloFactors,
        algebra: &ProductAlgebra,
        control: &Control,
    ) -> Result<Vec<Element>> {
        let factors = &self.factors;
        let lift = |i: usize| {
            let mut lifted = LiftedRoots::new(s, &algebra.moduli[i], &factors[i], &images[i..=i]);
            lifted.raise(algebra.ring.exponent(), control)?;
            Ok(lifted.roots()[0].clone())
        };
        let cost = 6.0 * (s.degree() as f64).sqrt() * algebra.quotients[factors.len() / 2].product_ns();
        control.map(factors.len(), cost, lift)
    }

    /// The largest bound on a coefficient of the numerator of an integer of house 1.
    pub fn numerator_bits(&self) -> f64 {
        self.bounds.iter().copied().fold(0.0, f64::max)
    }

    /// Whether an algebraic integer whose conjugates are up to 2^`house` can have this numerator.
    pub fn is_within_bounds(&self, numerator: &ZPoly, house: f64) -> bool {
        numerator.coefficients().iter().zip(&self.bounds).all(|(c, limit)| bound::log2(c) <= limit + house)
    }

    /// The numerator that the p-adic conjugate of α with these images has if it lies in K. `None`
    /// proves that it does not.
    pub fn conjugate_numerator(&mut self, images: &ClassesModuloFactors, control: &Control) -> Result<Option<ZPoly>> {
        let algebra = self.algebra(self.numerator_bits() + self.radius + CONFIDENCE_BITS, control)?;
        let numerator = algebra.numerator(&self.lift(self.polynomial, images, &algebra, control)?, control)?;
        Ok(self.is_within_bounds(&numerator, self.radius).then_some(numerator))
    }
}

impl ProductAlgebra {
    pub fn mul(&self, a: &[Element], b: &[Element], control: &Control) -> Result<Vec<Element>> {
        let product =
            |(i, quotient): (usize, &QuotientRing)| control.check().and_then(|()| quotient.mul(&a[i], &b[i], control));
        self.quotients.iter().enumerate().map(product).collect()
    }

    /// The centred lift of T′·β, which is Σ_i (T/T_i)·(T_i′·β mod T_i).
    pub fn numerator(&self, element: &[Element], control: &Control) -> Result<ZPoly> {
        let derivatives: Vec<Element> = self.quotients.iter().map(QuotientRing::derivative).collect();
        let parts = self.mul(&derivatives, element, control)?.concat();
        Ok(self.ring.centred_poly(&self.fractions.numerator(&self.ring, &parts, control)?))
    }
}

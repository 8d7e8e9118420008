//! Hensel's lifting of a factorization modulo p.

use super::{Element, Quotient, Residue, Ring};
use crate::arith::ZPoly;
use crate::arith::fp::{Fp, FpPoly};
use crate::control::Control;
use crate::error::Result;

/// Monic p-adic factors of an integer polynomial T, at a known precision. Each is lifted on its
/// own: with T = Q·F + E, the better factor is F + E/Q modulo F.
#[derive(Clone, Debug)]
pub(crate) struct LiftedFactors {
    polynomial: ZPoly,
    ring: Ring,
    factors: Vec<Lift>,
}

#[derive(Clone, Debug)]
struct Lift {
    factor: Vec<Residue>,
    /// 1/Q modulo F, right to at least half of the digits.
    inverse: Element,
}

impl LiftedFactors {
    /// Starts from monic factors modulo p, each coprime to its cofactor. They need not be all
    /// the factors.
    pub fn new(polynomial: &ZPoly, field: Fp, factors: &[FpPoly]) -> Self {
        let (ring, reduced) = (Ring::new(field.prime(), 1), field.reduce_poly(polynomial));
        let start = |factor: &FpPoly| {
            let cofactor = field.div_rem(&field.div_rem(&reduced, factor).0, factor).1;
            let inverse = field.invert_modulo(&cofactor, factor).expect("a factor is coprime to its cofactor");
            let residues = |f: &FpPoly, length| (0..length).map(|i| ring.small_integer(f.centred(i))).collect();
            Lift { factor: residues(factor, factor.degree() + 1), inverse: residues(&inverse, factor.degree()) }
        };
        Self { polynomial: polynomial.clone(), factors: factors.iter().map(start).collect(), ring }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The factors in [`LiftedFactors::ring`], in their first order.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = &[Residue]> {
        self.factors.iter().map(|lift| lift.factor.as_slice())
    }

    /// Raises the precision to more than `bits` bits.
    pub fn raise(&mut self, bits: f64, control: &Control) -> Result<()> {
        let n = self.polynomial.degree();
        control.reserve(n as f64 * (600.0 + 2.0 * bits), "the p-adic factors")?;
        for next in self.ring.ladder(Ring::exponent_for(self.ring.prime(), bits)) {
            let (current, polynomial) = (&self.ring, next.poly(&self.polynomial));
            let step = |i: usize| {
                let Lift { factor, inverse } = &self.factors[i];
                let lower = Quotient::from_residues(current.clone(), factor.clone());
                let mut factor = next.convert_all(factor, current);
                let (cofactor, error) = next.div_rem(&polynomial, &factor);
                control.check()?;
                let inverse = match current.exponent() {
                    1 => inverse.clone(),
                    _ => lower.refine_inverse(&lower.reduce(&current.convert_all(&cofactor, &next)), inverse),
                };
                let inverse = next.convert_all(&inverse, current);
                let correction = next.div_rem(&next.poly_mul(&error, &inverse), &factor).1;
                factor.iter_mut().zip(&correction).for_each(|(c, correction)| *c = next.add(c, correction));
                Ok(Lift { factor, inverse })
            };
            let cost = n as f64 * (10.0 + 3.0 * n as f64 / self.factors.len() as f64) * next.product_ns();
            self.factors = control.map(self.factors.len(), cost, step)?;
            self.ring = next;
        }
        Ok(())
    }
}

//! All the roots of a polynomial, in one unramified extension of Q_p.

use super::{Element, LiftedRoots, QuotientRing, Ring};
use crate::arith::fp::{self, Fp, FpPoly, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;

/// The roots of a monic T that is squarefree modulo p, at a known precision. They come factor by
/// factor, and Frobenius takes each to the next one of its factor.
#[derive(Clone, Debug)]
pub(crate) struct UnramifiedRoots {
    degrees: Vec<usize>,
    /// One root of each factor.
    first_roots: LiftedRoots,
    /// The image of the extension's generator under Frobenius.
    frobenius: LiftedRoots,
    roots: Vec<Element>,
}

impl UnramifiedRoots {
    /// The roots modulo p, from the irreducible factors of T there.
    pub fn new(polynomial: &ZPoly, field: Fp, factors: &[FpPoly], control: &Control) -> Result<Self> {
        let degrees: Vec<usize> = factors.iter().map(FpPoly::degree).collect();
        let degree = degrees.iter().copied().fold(1, word::lcm);
        let defining = match factors.iter().find(|factor| factor.degree() == degree) {
            Some(factor) => factor.clone(),
            None => fp::irreducible_of_degree(field, degree, control)?,
        };
        let (modulus, extension) = (defining.lift(), Modulus::new(field, defining));
        let cost = 20_000.0 + 15.0 * (degree as f64).powi(4);
        let first = control.map(factors.len(), cost, |i| fp::root_in_extension(&factors[i], &extension, control))?;
        let mut all = Self {
            degrees,
            first_roots: LiftedRoots::new(polynomial, &modulus, &extension, &first),
            frobenius: LiftedRoots::new(&modulus, &modulus, &extension, &[extension.pow_x(field.prime().into())]),
            roots: Vec::new(),
        };
        all.conjugate(control)?;
        Ok(all)
    }

    /// The integers of the extension, at the present precision.
    pub fn extension(&self) -> &QuotientRing {
        self.first_roots.quotient()
    }

    /// The degrees of the factors: the lengths of the cycles of Frobenius, in order.
    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    pub fn roots(&self) -> &[Element] {
        &self.roots
    }

    /// Raises the precision to more than `bits` bits.
    pub fn raise(&mut self, bits: f64, control: &Control) -> Result<()> {
        let ring = self.extension().ring();
        if ring.bits() > bits {
            return Ok(());
        }
        let exponent = Ring::exponent_for(ring.prime(), bits);
        self.first_roots.raise(exponent, control)?;
        self.frobenius.raise(exponent, control)?;
        self.conjugate(control)
    }

    fn conjugate(&mut self, control: &Control) -> Result<()> {
        let (extension, count) = (self.first_roots.quotient(), self.degrees.iter().sum::<usize>());
        let degree = extension.degree();
        control.reserve((count * degree) as f64 * extension.ring().residue_bytes(), "the p-adic roots")?;
        let frobenius = extension.composer(&self.frobenius.roots()[0], degree * degree, control)?;
        let cycle = |i: usize| {
            let mut cycle = vec![self.first_roots.roots()[i].clone()];
            while cycle.len() < self.degrees[i] {
                cycle.push(frobenius.apply(&cycle[cycle.len() - 1], control)?);
            }
            Ok(cycle)
        };
        let cost = (count / self.degrees.len()) as f64 * extension.product_ns();
        self.roots = control.map(self.degrees.len(), cost, cycle)?.into_iter().flatten().collect();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{LiftedFactors, Residue, SplitRoots};
    use super::*;
    use crate::arith::Random;

    #[test]
    fn lifted_roots_and_factors_multiply_back() {
        let (mut random, control) = (Random::new(9), Control::default());
        for round in 0..60 {
            let field = Fp::new([3, 11, 1009, 16_777_213][round % 4]);
            let t = ZPoly::random_monic(1 + round % 9, 25, &mut random);
            if !field.is_squarefree(&field.reduce_poly(&t)) {
                continue;
            }
            let factors = fp::factor(field, &field.reduce_poly(&t), &control).unwrap();
            let mut roots = UnramifiedRoots::new(&t, field, &factors, &control).unwrap();
            let mut lifted = LiftedFactors::new(&t, field, &factors);
            let linear = factors.iter().filter(|factor| factor.degree() == 1);
            let rational: Vec<u32> = linear.map(|factor| field.prime() - field.coefficient(factor, 0)).collect();
            let mut split = SplitRoots::new(&t, field, &rational);
            for bits in [30.0, 100.0 + 10.0 * round as f64] {
                roots.raise(bits, &control).unwrap();
                let (extension, ring) = (roots.extension(), roots.extension().ring());
                let at_two = extension.constant(ring.small_integer(2));
                let times = |product: Element, root: &Element| {
                    extension.mul(&product, &extension.sub(&at_two, root), &control).unwrap()
                };
                let product = roots.roots().iter().fold(extension.constant(ring.one()), times);
                let value =
                    extension.constant(ring.evaluate(&ring.poly(&t, &control).unwrap(), &at_two[0], &control).unwrap());
                assert!(extension.sub(&product, &value).iter().all(Residue::is_zero));

                lifted.raise(bits, &control).unwrap();
                let ring = lifted.ring();
                assert_eq!(
                    ring.centred_poly(
                        &lifted.factors().fold(vec![ring.one()], |a, b| ring.poly_mul(&a, b, &control).unwrap())
                    ),
                    t
                );

                let (ring, roots) = split.at(bits, &control).unwrap();
                assert!(
                    roots.iter().all(|root| ring
                        .evaluate(&ring.poly(&t, &control).unwrap(), root, &control)
                        .unwrap()
                        .is_zero())
                );
            }
        }
    }
}

//! The roots in Z_p of a polynomial, to any precision, by Newton's method.

use super::hensel::Residuals;
use super::{LaneBatch, Residue, Ring};
use crate::arith::fp::Fp;
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;

/// From this many roots, a tree of remainders beats evaluating at each; an eighth of it for long
/// residues, whose reductions cost more.
const TREE_ROOTS: usize = 256;

/// Simple roots in Z_p of an integer polynomial, at a known precision.
#[derive(Clone, Debug)]
pub(crate) struct SplitRoots {
    polynomial: ZPoly,
    ring: Ring,
    roots: Vec<Residue>,
    /// 1/T′ at each root, right to at least half of the digits.
    slopes: Vec<Residue>,
    /// Whether the negatives of `roots` follow them, backwards, as they do for an even polynomial.
    mirrored: bool,
}

impl SplitRoots {
    /// Starts from simple roots modulo p. They need not be all the roots.
    pub fn new(polynomial: &ZPoly, field: Fp, roots: &[u32]) -> Self {
        // The first digits come from the vector arithmetic of `Fp`, which takes any odd modulus.
        let exponent = Fp::END.ilog(field.prime());
        let (ring, modulus) = (Ring::new(field.prime(), exponent), field.prime().pow(exponent));
        let words = Fp::new(modulus);
        let mirrored =
            polynomial.is_even() && roots.iter().zip(roots.iter().rev()).all(|(a, b)| a + b == field.prime());
        let (reduced, mut roots) =
            (words.reduce_poly(polynomial), roots[..roots.len() >> u32::from(mirrored)].to_vec());
        let derivative = words.derivative(&reduced);
        let slopes_at =
            |roots: &[u32]| word::inverses_mod(&words.evaluate(&derivative, roots), modulus).expect("simple roots");
        let mut slopes = slopes_at(&roots);
        // With the first slopes, each step gains one digit.
        for _ in 1..exponent {
            let steps = words
                .evaluate(&reduced, &roots)
                .into_iter()
                .zip(&slopes)
                .map(|(value, &slope)| word::mul_mod(value, slope, modulus));
            roots.iter_mut().zip(steps).for_each(|(root, step)| *root = (*root + modulus - step) % modulus);
        }
        if exponent > 2 {
            slopes = slopes_at(&roots);
        }
        let [roots, slopes] =
            [roots, slopes].map(|all| all.into_iter().map(|x| ring.small_integer(x.into())).collect());
        Self { polynomial: polynomial.clone(), ring, roots, slopes, mirrored }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// A ring of more than `bits` bits, and the roots in it. What is lifted stays lifted.
    pub fn at(&mut self, bits: f64, control: &Control) -> Result<(Ring, Vec<Residue>)> {
        let ring = Ring::with_bits(self.ring.prime(), bits);
        let roots = self.within(&ring, control)?;
        Ok((ring, roots))
    }

    /// The roots in a given ring of the same prime.
    pub fn within(&mut self, ring: &Ring, control: &Control) -> Result<Vec<Residue>> {
        let n = self.polynomial.degree();
        control.reserve((8.0 + 2.0 * (n as f64).log2()) * n as f64 * ring.residue_bytes(), "the p-adic roots")?;
        // The lanes, where they are faster, lift the factors x − root all the way, and leave the loop no step.
        if ring.exponent() > self.ring.exponent()
            && let Some(batch) = LaneBatch::if_faster(ring, 1, self.roots.len(), n, control)
        {
            let constants: Vec<Residue> = self.roots.iter().map(|root| self.ring.neg(root)).collect();
            let lifted =
                batch.lift_factors(&self.polynomial, &self.ring, |i| &constants[i..], |i| &self.slopes[i..])?;
            self.roots = lifted.iter().step_by(2).map(|constant| ring.neg(constant)).collect();
            self.slopes = lifted.into_iter().skip(1).step_by(2).collect();
            self.ring = ring.clone();
        }
        // Each step doubles the digits: the slope s becomes 2s − s²·T′(r), and the root r becomes r − s·T(r).
        for next in self.ring.ladder(ring.exponent()) {
            let current = &self.ring;
            let count = self.roots.len();
            let mut roots = next.widen_all(&self.roots, current);
            let (errors, derivatives) = if count >= if next.is_small() { TREE_ROOTS } else { TREE_ROOTS / 8 } {
                let (one, unit) = (next.one(), next.integer(current.modulus()));
                let factors: Vec<_> = roots.iter().map(|root| vec![next.neg(root), one.clone()]).collect();
                let Residuals { errors, derivatives } =
                    Residuals::new(&self.polynomial, &factors, current, &next, control)?;
                let error = |i: usize| Ok(next.mul(&unit, &next.widen(&errors[i], current)));
                (control.map(count, next.conversion_ns(), error)?, derivatives)
            } else {
                let (values, derivative) =
                    (next.poly(&self.polynomial, control)?, current.poly(&self.polynomial.derivative(), control)?);
                let derivative = if current.exponent() > 1 { &derivative[..] } else { &[] };
                let at = |i: usize| {
                    Ok((
                        next.evaluate(&values, &roots[i], control)?,
                        current.evaluate(derivative, &self.roots[i], control)?,
                    ))
                };
                let cost = (1.5 * n as f64 + 20.0 * (n as f64).sqrt()) * next.product_ns();
                control.map(count, cost, at)?.into_iter().unzip::<_, _, Vec<_>, Vec<_>>()
            };
            let step = |i: usize| {
                let mut slope = self.slopes[i].clone();
                if current.exponent() > 1 {
                    let excess = current.mul(&current.mul(&slope, &slope), &derivatives[i]);
                    slope = current.sub(&current.add(&slope, &slope), &excess);
                }
                control.check_after(current.product_ns())?;
                let slope = next.widen(&slope, current);
                Ok((next.sub(&roots[i], &next.mul(&slope, &errors[i])), slope))
            };
            (roots, self.slopes) = control.map(count, 10.0 * next.product_ns(), step)?.into_iter().unzip();
            self.roots = roots;
            self.ring = next;
        }
        let mut roots = ring.convert_all(&self.roots, &self.ring, control)?;
        if self.mirrored {
            roots.reserve_exact(roots.len());
            (0..roots.len()).rev().for_each(|i| roots.push(ring.neg(&roots[i])));
        }
        Ok(roots)
    }
}

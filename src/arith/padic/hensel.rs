//! Hensel's lifting of a factorization modulo p.

use super::{Element, LaneBatch, PartialFractions, Residue, Ring};
use crate::arith::ZPoly;
use crate::arith::fp::{Fp, FpPoly};
use crate::control::Control;
use crate::error::Result;

/// Monic p-adic factors F of an integer polynomial T, at a known precision. They are lifted all at
/// once: the better factor is F + F′·(T/T′) modulo F.
#[derive(Clone, Debug)]
pub(crate) struct LiftedFactors {
    polynomial: ZPoly,
    ring: Ring,
    factors: Vec<Vec<Residue>>,
    /// 1/T′ modulo each factor, right to at least half of the digits.
    slopes: Vec<Element>,
}

/// T modulo each factor, over the last modulus, and T′ modulo each: both to the last precision.
pub(super) struct Residuals {
    pub errors: Vec<Residue>,
    pub derivatives: Vec<Residue>,
}

impl Residuals {
    /// `factors` are in the ring `next`, and divide T in `current`, which has at least half of
    /// its digits. Only their product is needed to the full precision.
    pub fn new(t: &ZPoly, factors: &[Vec<Residue>], current: &Ring, next: &Ring, control: &Control) -> Result<Self> {
        let tree = PartialFractions::new(next, factors, control)?;
        let excess = next.rem(&next.poly(t, control)?, tree.product(), control)?;
        let scaled = |i: usize| Ok(current.integer(&next.centred(&excess[i]).div_exact(current.modulus())));
        let excess = control.map(excess.len(), 100.0 + next.product_ns(), scaled)?;
        let tree = tree.convert(current, next, control)?;
        let derivative = current.rem(&current.poly(&t.derivative(), control)?, tree.product(), control)?;
        let reciprocal = current.reciprocal(tree.product(), tree.product().len() - 1, control)?;
        let [errors, derivatives] = control.both(4.0 * current.poly_mul_ns(t.degree()), |k| {
            tree.remainders(current, [&excess, &derivative][k], &reciprocal, control)
        })?;
        Ok(Self { errors, derivatives })
    }
}

impl LiftedFactors {
    /// Starts from coprime monic factors modulo p, each coprime to T′. They need not be all the
    /// factors.
    pub fn new(polynomial: &ZPoly, field: Fp, factors: &[FpPoly]) -> Self {
        let (ring, derivative) = (Ring::new(field.prime(), 1), field.derivative(&field.reduce_poly(polynomial)));
        let residues = |f: &FpPoly, length| (0..length).map(|i| ring.small_integer(f.centred(i))).collect();
        let slope = |factor: &FpPoly| {
            let inverse = field.invert_modulo(&field.div_rem(&derivative, factor).1, factor);
            residues(&inverse.expect("a factor is coprime to the derivative"), factor.degree())
        };
        let (slopes, factors) =
            (factors.iter().map(slope).collect(), factors.iter().map(|f| residues(f, f.degree() + 1)).collect());
        Self { polynomial: polynomial.clone(), factors, slopes, ring }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The factors in [`LiftedFactors::ring`], in their first order.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = &[Residue]> {
        self.factors.iter().map(Vec::as_slice)
    }

    pub fn factor(&self, index: usize) -> &[Residue] {
        &self.factors[index]
    }

    /// Raises the precision to that of [`Ring::with_bits`].
    pub fn raise(&mut self, bits: f64, control: &Control) -> Result<()> {
        self.raise_to(Ring::exponent_for(self.ring.prime(), bits), control)
    }

    /// Raises the precision to p^`exponent`.
    pub fn raise_to(&mut self, exponent: u32, control: &Control) -> Result<()> {
        let (n, bits) = (self.polynomial.degree(), f64::from(exponent) * f64::from(self.ring.prime()).log2());
        control.reserve(n as f64 * (4.0 + (n as f64).log2()) * (150.0 + bits / 2.0), "the p-adic factors")?;
        // A lone factor is the polynomial itself.
        if let [factor] = &self.factors[..]
            && factor.len() == n + 1
            && *self.polynomial.leading() == 1
        {
            let ring = Ring::new(self.ring.prime(), exponent.max(self.ring.exponent()));
            (self.factors, self.ring) = (vec![ring.poly(&self.polynomial, control)?], ring);
            return Ok(());
        }
        // Factors of one degree may go all the way in the lanes, which leaves the loop below no step.
        let (count, degree) = (self.slopes.len(), self.slopes.first().map_or(0, Vec::len));
        if exponent > self.ring.exponent() && degree > 0 && self.slopes.iter().all(|slope| slope.len() == degree) {
            let ring = Ring::new(self.ring.prime(), exponent);
            if let Some(batch) = LaneBatch::if_faster(&ring, degree, count, n, control) {
                let lifted =
                    batch.lift_factors(&self.polynomial, &self.ring, |i| &self.factors[i], |i| &self.slopes[i])?;
                let split = |both: &[Residue]| ([&both[..degree], &[ring.one()]].concat(), both[degree..].to_vec());
                (self.factors, self.slopes) = lifted.chunks(2 * degree).map(split).unzip();
                self.ring = ring;
            }
        }
        // Each step doubles the digits, from P to at most P². For a factor F of T, let s be 1/T′ modulo F.
        // Newton's step for the inverse takes s to 2s − s²·T′, and then F gains P·(e·s·F′ mod F), where
        // e = (T mod F)/P.
        for next in self.ring.ladder(exponent) {
            let current = &self.ring;
            let factors: Vec<_> = self.factors.iter().map(|factor| next.widen_all(factor, current)).collect();
            let residuals = Residuals::new(&self.polynomial, &factors, current, &next, control)?;
            let starts: Vec<usize> =
                self.slopes.iter().scan(0, |end, slope| Some(std::mem::replace(end, *end + slope.len()))).collect();
            let unit = next.integer(current.modulus());
            let step = |i: usize| {
                let (factor, slope, range) =
                    (&self.factors[i], &self.slopes[i], starts[i]..starts[i] + self.slopes[i].len());
                let mul =
                    |a: &[Residue], b: &[Residue]| current.rem(&current.poly_mul(a, b, control)?, factor, control);
                let mut slope = slope.clone();
                if current.exponent() > 1 {
                    let excess = mul(&mul(&slope, &slope)?, &residuals.derivatives[range.clone()])?;
                    slope =
                        slope.iter().zip(&excess).map(|(s, excess)| current.sub(&current.add(s, s), excess)).collect();
                }
                let change = mul(&mul(&residuals.errors[range], &slope)?, &current.derivative(factor))?;
                let coefficient = |k: usize| match change.get(k) {
                    Some(d) => Ok(next.add(&factors[i][k], &next.mul(&unit, &next.widen(d, current)))),
                    None => Ok(next.one()),
                };
                Ok((control.map(factor.len(), next.conversion_ns(), coefficient)?, next.widen_all(&slope, current)))
            };
            let cost = 8.0 * current.poly_mul_ns(n / factors.len());
            (self.factors, self.slopes) = control.map(factors.len(), cost, step)?.into_iter().unzip();
            self.ring = next;
        }
        Ok(())
    }
}

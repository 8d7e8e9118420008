//! Polynomials over a Galois ring.

use rug::Integer;

use super::{GaloisRing, monomial, raise};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// Constant term first, and no leading zero. One with integer coefficients serves in every extension.
pub(super) type GaloisRingPoly = Vec<ZPoly>;

fn trimmed(mut f: GaloisRingPoly) -> GaloisRingPoly {
    while f.pop_if(|top| top.is_zero()).is_some() {}
    f
}

pub(super) fn power_of_x(power: usize) -> GaloisRingPoly {
    [vec![ZPoly::default(); power], vec![monomial(0)]].concat()
}

/// The integer polynomial of one whose coefficients are integers.
pub(super) fn rational(f: &[ZPoly]) -> ZPoly {
    f.iter().map(|c| c.coefficient(0).clone()).collect()
}

impl GaloisRing {
    pub(super) fn poly(&self, f: &ZPoly) -> GaloisRingPoly {
        trimmed(f.coefficients().iter().map(|c| self.integer(c)).collect())
    }

    /// A polynomial that is known to more digits.
    pub(super) fn rounded(&self, f: &[ZPoly]) -> GaloisRingPoly {
        trimmed(f.iter().map(|c| self.digits(c.clone())).collect())
    }

    pub(super) fn derivative(&self, f: &[ZPoly]) -> GaloisRingPoly {
        trimmed(f.iter().enumerate().skip(1).map(|(power, c)| self.digits(c.scale(&power.into()))).collect())
    }

    pub(super) fn evaluate(&self, f: &[ZPoly], point: &ZPoly, control: &Control) -> Result<ZPoly> {
        f.iter().rev().try_fold(ZPoly::default(), |sum, c| Ok(self.add(&self.mul(&sum, point, control)?, c)))
    }

    /// a + `factor`·b.
    pub(super) fn add_multiple(
        &self,
        mut a: GaloisRingPoly,
        factor: &ZPoly,
        b: &[ZPoly],
        control: &Control,
    ) -> Result<GaloisRingPoly> {
        a.resize(a.len().max(b.len()), ZPoly::default());
        for (sum, c) in a.iter_mut().zip(b) {
            control.check_after(self.product_ns())?;
            *sum = self.reduce(sum.add(&factor.mul(c)));
        }
        Ok(trimmed(a))
    }

    pub(super) fn difference(&self, a: GaloisRingPoly, b: &[ZPoly], control: &Control) -> Result<GaloisRingPoly> {
        self.add_multiple(a, &ZPoly::from_i64(&[-1]), b, control)
    }

    /// These coefficients of a product, by Kronecker's substitution.
    fn product_part(
        &self,
        [a, b]: [&[ZPoly]; 2],
        part: std::ops::Range<usize>,
        control: &Control,
    ) -> Result<GaloisRingPoly> {
        let slot = 2 * self.degree() - 1;
        control
            .reserve(12.0 * (a.len() + b.len()) as f64 * self.element_bytes(), "a polynomial over a finite field")?;
        control.check_after((a.len() * b.len()) as f64 * self.product_ns())?;
        let flat = |f: &[ZPoly]| f.iter().flat_map(|c| (0..slot).map(|k| c.coefficient(k).clone())).collect::<ZPoly>();
        let product = flat(a).mul(&flat(b));
        let chunks = product.coefficients().chunks(slot).take(part.end).skip(part.start);
        let reduce = |chunk: &[Integer]| {
            control.check_after(self.product_ns()).map(|()| self.reduce(ZPoly::new(chunk.to_vec())))
        };
        chunks.map(reduce).collect::<Result<_>>().map(trimmed)
    }

    /// Quotient and remainder by a monic polynomial.
    pub(super) fn div_rem(
        &self,
        mut a: GaloisRingPoly,
        divisor: &[ZPoly],
        control: &Control,
    ) -> Result<(GaloisRingPoly, GaloisRingPoly)> {
        let (degree, mut quotient) = (divisor.len() - 1, Vec::new());
        while a.len() > degree {
            let top = self.reduce(a.pop().expect("there is a coefficient"));
            let start = a.len() - degree;
            for (c, m) in a[start..].iter_mut().zip(divisor) {
                control.check_after(degree as f64 * self.product_ns())?;
                *c = c.sub(&top.mul(m));
            }
            quotient.push(top);
        }
        quotient.reverse();
        Ok((trimmed(quotient), trimmed(a.into_iter().map(|c| self.reduce(c)).collect())))
    }

    /// The monic multiple of a nonzero polynomial over a field.
    pub(super) fn monic(&self, f: &[ZPoly], control: &Control) -> Result<GaloisRingPoly> {
        self.add_multiple(Vec::new(), &self.invert(&f[f.len() - 1], control)?, f, control)
    }

    /// The monic greatest common divisor over a field. The first polynomial must be monic.
    pub(super) fn gcd(
        &self,
        mut a: GaloisRingPoly,
        mut b: GaloisRingPoly,
        control: &Control,
    ) -> Result<GaloisRingPoly> {
        while !b.is_empty() {
            let divisor = self.monic(&b, control)?;
            (b, a) = (self.div_rem(a, &divisor, control)?.1, divisor);
        }
        Ok(a)
    }
}

/// The polynomials modulo a monic nonconstant one.
pub(super) struct GaloisRingAlgebra<'a> {
    ring: &'a GaloisRing,
    modulus: &'a [ZPoly],
    /// The quotient of x^(2n − 1) by the modulus, of degree n.
    reciprocal: GaloisRingPoly,
}

impl<'a> GaloisRingAlgebra<'a> {
    pub fn new(ring: &'a GaloisRing, modulus: &'a [ZPoly], control: &Control) -> Result<Self> {
        Ok(Self { ring, modulus, reciprocal: ring.div_rem(power_of_x(2 * modulus.len() - 3), modulus, control)?.0 })
    }

    pub fn reduce(&self, f: GaloisRingPoly, control: &Control) -> Result<GaloisRingPoly> {
        Ok(self.ring.div_rem(f, self.modulus, control)?.1)
    }

    fn mul(&self, a: &GaloisRingPoly, b: &GaloisRingPoly, control: &Control) -> Result<GaloisRingPoly> {
        let (ring, n) = (self.ring, self.modulus.len() - 1);
        let mut product = ring.product_part([a, b], 0..2 * n, control)?;
        let top = product.split_off(n.min(product.len()));
        let quotient = ring.product_part([&top, &self.reciprocal], n - 1..2 * n, control)?;
        ring.difference(product, &ring.product_part([&quotient, self.modulus], 0..n, control)?, control)
    }

    pub fn pow(&self, base: &GaloisRingPoly, exponent: &Integer, control: &Control) -> Result<GaloisRingPoly> {
        raise(base, exponent, |a, b| self.mul(a, b, control))
    }

    /// The p-th power map, over a field. For a long prime it is tabulated.
    pub fn frobenius(&self, control: &'a Control) -> Result<impl Fn(&GaloisRingPoly) -> Result<GaloisRingPoly>> {
        let (ring, n, mut powers) = (self.ring, self.modulus.len() - 1, vec![power_of_x(0)]);
        let is_long = ring.prime.significant_bits() as usize > n.min(16);
        if is_long {
            control.reserve((n * n) as f64 * ring.element_bytes(), "a matrix over a finite field")?;
            let image = self.pow(&self.reduce(power_of_x(1), control)?, &ring.prime, control)?;
            while powers.len() < n {
                powers.push(self.mul(&powers[powers.len() - 1], &image, control)?);
            }
        }
        Ok(move |f: &GaloisRingPoly| {
            let add = |sum, (c, power): (_, &GaloisRingPoly)| {
                ring.add_multiple(sum, &ring.conjugate(c, control)?, power, control)
            };
            if is_long { f.iter().zip(&powers).try_fold(Vec::new(), add) } else { self.pow(f, &ring.prime, control) }
        })
    }
}

//! Polynomials modulo a prime ℓ of any size, as far as Frobenius elements need them.

use rug::Integer;
use rug::ops::RemRounding;

use crate::arith::ZPoly;
use crate::arith::fp::{Fp, Modulus};
use crate::control::Control;
use crate::error::Result;

/// The field with ℓ elements. Polynomials over it are passed as any lift to Z.
pub(super) struct PrimeField<'a> {
    prime: &'a Integer,
    /// The vector arithmetic, where it covers ℓ.
    word: Option<Fp>,
    control: &'a Control,
}

impl<'a> PrimeField<'a> {
    pub fn new(prime: &'a Integer, control: &'a Control) -> Self {
        Self { prime, word: prime.to_u32().filter(|p| (3..Fp::END).contains(p)).map(Fp::new), control }
    }

    pub fn reduce(&self, f: &ZPoly) -> ZPoly {
        f.coefficients().iter().map(|c| c.rem_euc(self.prime).into()).collect()
    }

    /// Whether `a` and `b` have no common factor. One of them is not 0 modulo ℓ.
    pub fn are_coprime(&self, a: &ZPoly, b: &ZPoly) -> Result<bool> {
        if let Some(field) = self.word {
            return Ok(field.gcd(&field.reduce_poly(a), &field.reduce_poly(b)).degree() == 0);
        }
        let (mut a, mut b) = (self.reduce(a), self.reduce(b));
        while !b.is_zero() {
            let rest = self.divide(a, &b)?.1;
            (a, b) = (b, rest);
        }
        Ok(a.degree() == 0)
    }

    /// `factor`·x^ℓ modulo the monic `t`, for a factor of lower degree.
    pub fn times_frobenius(&self, factor: &ZPoly, t: &ZPoly) -> Result<ZPoly> {
        if let Some(field) = self.word {
            let modulus = Modulus::new(field, field.reduce_poly(t));
            return Ok(modulus.mul(&modulus.pow_x(field.prime().into()), &field.reduce_poly(factor)).lift());
        }
        let (n, t) = (t.degree(), self.reduce(t));
        let shifted = |f: &ZPoly, k| std::iter::repeat_n(Integer::new(), k).chain(f.coefficients().to_vec()).collect();
        let one = ZPoly::from_i64(&[1]);
        // Barrett's reduction, for degrees up to 2n.
        let reciprocal = self.divide(shifted(&one, 2 * n), &t)?.0;
        let high = |f: &ZPoly| self.reduce(&f.coefficients().iter().skip(n).cloned().collect());
        let remainder = |f: ZPoly| {
            self.control.check()?;
            let quotient = high(&high(&f).mul(&reciprocal));
            self.control.check()?;
            Ok(self.reduce(&f.sub(&quotient.mul(&t))))
        };
        let mut power = one;
        for bit in (0..self.prime.significant_bits()).rev() {
            power = remainder(shifted(&power.mul(&power), usize::from(self.prime.get_bit(bit))))?;
        }
        remainder(power.mul(&self.reduce(factor)))
    }

    /// Quotient and remainder by a reduced polynomial that is not 0.
    fn divide(&self, a: ZPoly, divisor: &ZPoly) -> Result<(ZPoly, ZPoly)> {
        let degree = divisor.degree();
        let inverse = divisor.leading().clone().invert(self.prime).expect("the modulus is prime");
        let mut rest = a.into_coefficients();
        for top in (degree..rest.len()).rev() {
            self.control.check()?;
            let (lower, upper) = rest.split_at_mut(top);
            upper[0] = Integer::from(&upper[0] * &inverse) % self.prime;
            lower[top - degree..].iter_mut().zip(divisor.coefficients()).for_each(|(c, d)| *c -= &upper[0] * d);
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        Ok((ZPoly::new(quotient), self.reduce(&ZPoly::new(rest))))
    }
}

//! The resultant of a polynomial and its derivative modulo several primes at once, one in each lane.

use rug::integer::Order;

use super::Fp;
use super::kernel::LanePrimes;
use crate::arith::ZPoly;
use crate::arith::vector::{LANES, Simd, vectorized};
use crate::control::Control;
use crate::error::Result;

/// A digit of 16 bits times a residue is below 2^41, so this many add up to less than 2^50.
const DIGITS_PER_SUM: usize = 256;

/// A polynomial, with its coefficients cut into signed digits of 16 bits.
pub(crate) struct DerivativeResultant(Vec<Vec<f64>>);

impl DerivativeResultant {
    /// For a polynomial of degree at least 1.
    pub fn new(f: &ZPoly) -> Self {
        let digits = |c: &rug::Integer| {
            let sign = if c.is_negative() { -1.0 } else { 1.0 };
            c.to_digits::<u16>(Order::Lsf).into_iter().map(|digit| sign * f64::from(digit)).collect()
        };
        Self(f.coefficients().iter().map(digits).collect())
    }

    /// Res(f, f′) in each field, as a numerator and a denominator. The denominator is 0 at the few
    /// primes where Euclid's algorithm meets other degrees than it does at the rest.
    pub fn modulo(&self, fields: [Fp; LANES], control: &Control) -> Result<[[u32; 2]; LANES]> {
        let fraction = vectorized!(|simd| self.euclid(simd, LanePrimes::new(simd, fields), control))?;
        Ok(std::array::from_fn(|lane| fraction.map(|part| fields[lane].unsigned(fields[lane].reduce(part[lane])))))
    }

    #[inline(always)]
    fn euclid<S: Simd>(&self, simd: S, primes: LanePrimes<S>, control: &Control) -> Result<[[f64; LANES]; 2]> {
        let (zero, one) = (simd.splat(0.0), simd.splat(1.0));
        let mut powers = vec![one; self.0.iter().map(Vec::len).max().unwrap_or(0)];
        for i in 1..powers.len() {
            powers[i] = primes.reduce(simd.mul(powers[i - 1], simd.splat(65536.0)));
        }
        let (mut a, mut b) = (vec![zero; self.0.len()], vec![zero; self.0.len() - 1]);
        for (power, digits) in self.0.iter().enumerate() {
            for (digits, powers) in digits.chunks(DIGITS_PER_SUM).zip(powers.chunks(DIGITS_PER_SUM)) {
                for (&digit, &unit) in digits.iter().zip(powers) {
                    a[power] = simd.mul_add(simd.splat(digit), unit, a[power]);
                }
                a[power] = primes.reduce(a[power]);
            }
            if power > 0 {
                b[power - 1] = primes.reduce_large(simd.mul(a[power], simd.splat(power as f64)));
            }
        }
        // Let A and B have degrees m and k, let B lead with l, and let R = l^(m−k+1)·A mod B have degree r.
        // Then Res(A, B) = (−1)^(mk)·l^(m−r)·Res(B, R)/l^((m−k+1)·k).
        let (mut numerator, mut denominator) = (one, one);
        while let [lower @ .., leading] = &b[..] {
            let (m, k, leading) = (a.len() - 1, lower.len(), *leading);
            control.check_after((2 * m * (m - k + 1)) as f64)?;
            if k == 0 {
                let numerator = times_power(simd, primes, numerator, leading, m);
                return Ok([simd.unpack(numerator), simd.unpack(denominator)]);
            }
            for shift in (0..=m - k).rev() {
                let top = simd.sub(zero, a[shift + k]);
                for c in &mut a[..shift] {
                    *c = primes.reduce(simd.mul(*c, leading));
                }
                for (c, &term) in a[shift..].iter_mut().zip(lower) {
                    *c = primes.reduce(simd.mul_add(top, term, simd.mul(*c, leading)));
                }
            }
            a.truncate(k);
            while !a.is_empty() && simd.unpack(a[a.len() - 1]) == [0.0; LANES] {
                a.pop();
            }
            numerator = times_power(simd, primes, numerator, leading, m + 1 - a.len());
            denominator = times_power(simd, primes, denominator, leading, (m - k + 1) * k);
            if m * k % 2 == 1 {
                numerator = simd.sub(zero, numerator);
            }
            std::mem::swap(&mut a, &mut b);
        }
        Ok([[0.0; LANES], simd.unpack(denominator)])
    }
}

#[inline(always)]
fn times_power<S: Simd>(
    simd: S,
    primes: LanePrimes<S>,
    mut product: S::Vector,
    mut base: S::Vector,
    mut exponent: usize,
) -> S::Vector {
    while exponent != 0 {
        if exponent & 1 == 1 {
            product = primes.reduce(simd.mul(product, base));
        }
        (base, exponent) = (primes.reduce(simd.mul(base, base)), exponent >> 1);
    }
    product
}

//! The ring F_p[x].

use rug::Integer;

use super::Fp;
use super::kernel::{self, Operand};
use crate::arith::vector::vectorized;
use crate::arith::{Random, ZPoly};

/// A polynomial over F_p: centred residues, constant term first, and no leading zero. The field
/// is passed to each operation.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FpPoly(pub(super) Vec<f64>);

fn trim(coefficients: &mut Vec<f64>) {
    while coefficients.last() == Some(&0.0) {
        coefficients.pop();
    }
}

impl FpPoly {
    pub(super) fn trimmed(mut coefficients: Vec<f64>) -> Self {
        trim(&mut coefficients);
        Self(coefficients)
    }

    /// x^`power`.
    pub fn monomial(power: usize) -> Self {
        let mut coefficients = vec![0.0; power + 1];
        coefficients[power] = 1.0;
        Self(coefficients)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The lift with centred coefficients.
    pub fn lift(&self) -> ZPoly {
        self.0.iter().map(|&c| Integer::from(c as i64)).collect()
    }

    /// The centred coefficient of x^`power`.
    pub fn centred(&self, power: usize) -> i64 {
        self.0.get(power).map_or(0, |&c| c as i64)
    }
}

impl Fp {
    /// The polynomial with these coefficients, constant term first. They need not be reduced.
    pub fn poly(self, coefficients: impl IntoIterator<Item = u32>) -> FpPoly {
        FpPoly::trimmed(coefficients.into_iter().map(|c| self.centre(c)).collect())
    }

    pub fn reduce_poly(self, f: &ZPoly) -> FpPoly {
        self.poly(f.coefficients().iter().map(|c| c.mod_u(self.prime())))
    }

    pub fn random_poly(self, length: usize, random: &mut Random) -> FpPoly {
        self.poly((0..length).map(|_| random.below(self.prime() as usize) as u32))
    }

    /// The coefficient of x^`power`, in `0..p`.
    pub fn coefficient(self, f: &FpPoly, power: usize) -> u32 {
        f.0.get(power).map_or(0, |&c| self.unsigned(c))
    }

    /// a + `factor`·b.
    pub(super) fn add_multiple(self, a: &FpPoly, factor: f64, b: &FpPoly) -> FpPoly {
        let mut sum = Vec::with_capacity(a.0.len().max(b.0.len()));
        sum.extend_from_slice(&a.0);
        sum.resize(a.0.len().max(b.0.len()), 0.0);
        vectorized(
            #[inline(always)]
            || kernel::eliminate(self, &mut sum, 1.0, -factor, 0, &b.0),
        );
        FpPoly::trimmed(sum)
    }

    pub fn add(self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.add_multiple(a, 1.0, b)
    }

    pub fn sub(self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.add_multiple(a, -1.0, b)
    }

    pub fn scale(self, f: &FpPoly, factor: u32) -> FpPoly {
        self.add_multiple(&FpPoly::default(), self.centre(factor), f)
    }

    /// The monic multiple, or 0.
    pub fn monic(self, f: &FpPoly) -> FpPoly {
        let inverse = f.0.last().map_or(0.0, |&leading| self.invert(leading));
        self.add_multiple(&FpPoly::default(), inverse, f)
    }

    pub fn mul(self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        if a.is_zero() || b.is_zero() {
            return FpPoly::default();
        }
        FpPoly(kernel::convolve(self, &a.0, &Operand::new(&b.0), 0, a.0.len() + b.0.len() - 1))
    }

    pub fn derivative(self, f: &FpPoly) -> FpPoly {
        FpPoly::trimmed(f.0.iter().enumerate().skip(1).map(|(power, &c)| self.reduce(c * power as f64)).collect())
    }

    /// The values of `f` at many points, in `0..p`.
    pub fn evaluate(self, f: &FpPoly, points: &[u32]) -> Vec<u32> {
        const AT_ONCE: usize = 64;
        let mut values = Vec::with_capacity(points.len());
        for chunk in points.chunks(AT_ONCE) {
            let (mut x, mut sums) = ([0.0; AT_ONCE], [0.0; AT_ONCE]);
            chunk.iter().zip(&mut x).for_each(|(&point, x)| *x = self.centre(point));
            vectorized(
                #[inline(always)]
                || {
                    for &c in f.0.iter().rev() {
                        sums.iter_mut().zip(&x).for_each(|(sum, x)| *sum = self.reduce_small(*sum * x + c));
                    }
                },
            );
            values.extend(sums[..chunk.len()].iter().map(|&sum| self.unsigned(self.reduce_small(sum))));
        }
        values
    }

    /// Quotient and remainder by a nonzero polynomial.
    pub fn div_rem(self, a: &FpPoly, b: &FpPoly) -> (FpPoly, FpPoly) {
        let (&leading, lower) = b.0.split_last().expect("the divisor is not 0");
        let mut rest = a.0.clone();
        if rest.len() <= lower.len() {
            return (FpPoly::default(), FpPoly(rest));
        }
        let inverse = self.invert(leading);
        vectorized(
            #[inline(always)]
            || {
                // Entries are reduced only when they are used, or when their sums could overflow.
                for (step, top) in (lower.len()..rest.len()).rev().enumerate() {
                    let (below, above) = rest.split_at_mut(top);
                    let window = &mut below[top - lower.len()..];
                    above[0] = self.product(self.reduce(above[0]), inverse);
                    window.iter_mut().zip(lower).for_each(|(c, d)| *c -= above[0] * d);
                    if (self.terms <= step + 1 && (step + 1) % self.terms == 0) || top == lower.len() {
                        window.iter_mut().for_each(|c| *c = self.reduce(*c));
                    }
                }
            },
        );
        let quotient = rest.split_off(lower.len());
        (FpPoly(quotient), FpPoly::trimmed(rest))
    }

    /// Euclid's algorithm, with no inversion. Returns a gcd g and, if `track`, u with u·b ≡ g
    /// modulo a.
    fn euclid(self, a: &FpPoly, b: &FpPoly, track: bool) -> (FpPoly, FpPoly) {
        let (mut a, mut b) = (a.0.clone(), b.0.clone());
        let (mut u, mut v) = (Vec::new(), vec![1.0]);
        vectorized(
            #[inline(always)]
            || {
                while let Some(&keep) = b.last() {
                    while a.len() >= b.len() {
                        let (factor, shift) = (a[a.len() - 1], a.len() - b.len());
                        kernel::eliminate(self, &mut a, keep, factor, shift, &b);
                        trim(&mut a);
                        if track {
                            u.resize(u.len().max(v.len() + shift), 0.0);
                            kernel::eliminate(self, &mut u, keep, factor, shift, &v);
                        }
                    }
                    std::mem::swap(&mut a, &mut b);
                    std::mem::swap(&mut u, &mut v);
                }
            },
        );
        (FpPoly(a), FpPoly::trimmed(u))
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.monic(&self.euclid(a, b, false).0)
    }

    /// The inverse of `f` modulo a polynomial of higher degree, if they are coprime.
    pub fn invert_modulo(self, f: &FpPoly, modulus: &FpPoly) -> Option<FpPoly> {
        let (gcd, cofactor) = self.euclid(modulus, f, true);
        (gcd.0.len() == 1).then(|| self.add_multiple(&FpPoly::default(), self.invert(gcd.0[0]), &cofactor))
    }

    pub fn is_squarefree(self, f: &FpPoly) -> bool {
        self.euclid(f, &self.derivative(f), false).0.0.len() == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_quotients_and_inverses_agree_with_integer_arithmetic() {
        let mut random = Random::new(3);
        for (prime, longest) in [(3, 700), (101, 60), (65537, 1500), (16_777_213, 200), (67_108_859, 90)] {
            let field = Fp::new(prime);
            for _ in 0..20 {
                let a = field.random_poly(random.below(longest), &mut random);
                let b = field.reduce_poly(&ZPoly::random_monic(1 + random.below(longest), 30, &mut random));
                assert_eq!(field.mul(&a, &b), field.reduce_poly(&a.lift().mul(&b.lift())));
                let (quotient, rest) = field.div_rem(&a, &b);
                assert!(rest.0.len() < b.0.len());
                assert_eq!(field.add(&field.mul(&quotient, &b), &rest), a);
                match field.invert_modulo(&rest, &b) {
                    Some(inverse) => assert_eq!(field.div_rem(&field.mul(&inverse, &a), &b).1, FpPoly::monomial(0)),
                    None => assert!(field.gcd(&a, &b).degree() > 0),
                }
            }
            let wide = ZPoly::random_monic(20, 500, &mut random);
            assert_eq!(super::super::Reducer::new(&wide).reduce(field), field.reduce_poly(&wide));
        }
    }
}

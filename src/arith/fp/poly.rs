//! The ring F_p[x].

use rug::Integer;

use super::Fp;
use super::kernel::{self, LanePrimes, Operand};
use crate::arith::vector::{LANES, Simd, padded, vectorized};
use crate::arith::{Random, ZPoly};

/// A division finds this many coefficients of the quotient between two vector products.
const BATCH: usize = 8;

/// From this degree, long coefficients are reduced faster by a table of weights than by division.
const FEWEST_FOR_WEIGHTS: usize = 24;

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
        Self(kernel::with_margins(power, &[1.0], 0))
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
        // The weights of the two halves of each word, as far as a coefficient goes.
        let (p, words) =
            (u64::from(self.prime()), f.coefficients().iter().map(|c| c.as_limbs().len()).max().unwrap_or(0));
        if words < 4 || f.degree() < FEWEST_FOR_WEIGHTS {
            return self.poly(f.coefficients().iter().map(|c| c.mod_u(self.prime())));
        }
        let mut powers = std::iter::successors(Some(1), |power| Some((power << 32) % p));
        let weights: Vec<u64> =
            (0..words).map(|_| powers.next().unwrap_or(0) | powers.next().unwrap_or(0) << 32).collect();
        let mut residues = Vec::with_capacity(f.coefficients().len());
        vectorized!(|_simd| {
            for c in f.coefficients() {
                let mut residue = 0;
                // Each product is below 2^58 − 2^32, so 64 of them fit a word beside the residue so far.
                for (words, weights) in c.as_limbs().chunks(32).zip(weights.chunks(32)) {
                    for (word, weight) in words.iter().zip(weights) {
                        residue += (word & 0xffff_ffff) * (weight & 0xffff_ffff) + (word >> 32) * (weight >> 32);
                    }
                    residue %= p;
                }
                residues.push(self.centre(if c.is_negative() { p - residue } else { residue } as u32));
            }
        });
        FpPoly::trimmed(residues)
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
        let mut sum = kernel::with_margins(0, &a.0, b.0.len().saturating_sub(a.0.len()) + LANES);
        let whole = b.0.len() / LANES * LANES;
        let mut tail = [0.0; LANES];
        tail[..b.0.len() - whole].copy_from_slice(&b.0[whole..]);
        vectorized!(|simd| {
            kernel::mix(LanePrimes::splat(simd, self), &mut sum, 1.0, factor, &b.0);
            kernel::mix(LanePrimes::splat(simd, self), &mut sum[whole..], 1.0, factor, &tail);
        });
        sum.truncate(a.0.len().max(b.0.len()));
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
        FpPoly(kernel::product(self, &a.0, &b.0))
    }

    pub fn derivative(self, f: &FpPoly) -> FpPoly {
        FpPoly::trimmed(f.0.iter().enumerate().skip(1).map(|(power, &c)| self.reduce(c * power as f64)).collect())
    }

    /// The values of `f`, in `0..p`, at many points, which need not be reduced.
    pub fn evaluate(self, f: &FpPoly, points: &[u32]) -> Vec<u32> {
        const AT_ONCE: usize = 4;
        let mut values = Vec::with_capacity(points.len());
        for chunk in points.chunks(AT_ONCE * LANES) {
            let mut lanes = [[0.0; LANES]; AT_ONCE];
            chunk.iter().zip(lanes.as_flattened_mut()).for_each(|(&point, x)| *x = f64::from(point));
            vectorized!(|simd| {
                let primes = LanePrimes::splat(simd, self);
                let (mut x, mut sums) = ([simd.splat(0.0); AT_ONCE], [simd.splat(0.0); AT_ONCE]);
                for k in 0..AT_ONCE {
                    x[k] = primes.reduce(simd.pack(lanes[k]));
                }
                for &c in f.0.iter().rev() {
                    for k in 0..AT_ONCE {
                        sums[k] = primes.reduce(simd.mul_add(sums[k], x[k], simd.splat(c)));
                    }
                }
                for k in 0..AT_ONCE {
                    lanes[k] = simd.unpack(primes.reduce(sums[k]));
                }
            });
            values.extend(lanes.as_flattened()[..chunk.len()].iter().map(|&sum| self.unsigned(sum)));
        }
        values
    }

    /// Quotient and remainder by a nonzero polynomial.
    pub fn div_rem(self, a: &FpPoly, b: &FpPoly) -> (FpPoly, FpPoly) {
        let (degree, inverse) = (b.degree(), self.invert(*b.0.last().expect("the divisor is not 0")));
        if a.0.len() <= degree {
            return (FpPoly::default(), a.clone());
        }
        // Each coefficient of the quotient is a scalar product with those above it.
        let (length, width) = (a.0.len() - degree, padded(degree));
        let (lower, mut quotient) = (Operand::new(&b.0[..degree]), a.0[degree..].to_vec());
        for top in (0..length).rev() {
            let terms = degree.min(length - 1 - top);
            if top + 1 < length && (length - 1 - top) % BATCH == 0 && degree > BATCH {
                // What the coefficients before this batch give to it, by the vector loop.
                let (low, high) = quotient.split_at_mut(top + 1);
                let first = (top + 1).saturating_sub(BATCH);
                let given = kernel::convolve(self, &high[..terms], &lower, degree + first - top - 1, degree);
                low[first..].iter_mut().zip(given).for_each(|(c, given)| *c -= given);
            }
            let near = if degree > BATCH { (length - 1 - top) % BATCH } else { terms };
            let mut sum = quotient[top];
            for (k, (q, d)) in quotient[top + 1..][..near].iter().zip(b.0[..degree].iter().rev()).enumerate().rev() {
                sum -= q * d;
                if self.terms < BATCH + 2 && k % 2 == 0 {
                    sum = self.reduce(sum);
                }
            }
            quotient[top] = if inverse == 1.0 { self.reduce(sum) } else { self.product(self.reduce(sum), inverse) };
        }
        let mut rest = kernel::with_margins(0, &a.0[..degree], width - degree);
        let negated: Vec<f64> = quotient.iter().take(degree).map(|q| -q).collect();
        kernel::add_product(self, &negated, &lower, 0, &mut rest);
        rest.truncate(degree);
        (FpPoly(quotient), FpPoly::trimmed(rest))
    }

    /// Euclid's algorithm, with no inversion. Returns a gcd g and, if `track`, u with u·b ≡ g
    /// modulo a.
    fn euclid(self, a: &FpPoly, b: &FpPoly, track: bool) -> (FpPoly, FpPoly) {
        // Each polynomial lies after a margin, so that a shift is a read from further back.
        let margin = a.0.len().max(b.0.len());
        let spread = |f: &[f64]| (kernel::with_margins(margin, f, margin + LANES - f.len()), f.len());
        let (mut a, mut b) = (spread(&a.0), spread(&b.0));
        let (mut u, mut v) = if track { (spread(&[]), spread(&[1.0])) } else { Default::default() };
        vectorized!(|simd| {
            let primes = LanePrimes::splat(simd, self);
            while b.1 > 0 {
                let keep = b.0[margin + b.1 - 1];
                while a.1 >= b.1 {
                    let (factor, shift) = (-a.0[margin + a.1 - 1], a.1 - b.1);
                    kernel::mix(primes, &mut a.0[margin..][..padded(a.1)], keep, factor, &b.0[margin - shift..]);
                    while a.1 > 0 && a.0[margin + a.1 - 1] == 0.0 {
                        a.1 -= 1;
                    }
                    if track {
                        u.1 = u.1.max(v.1 + shift);
                        kernel::mix(primes, &mut u.0[margin..][..padded(u.1)], keep, factor, &v.0[margin - shift..]);
                    }
                }
                std::mem::swap(&mut a, &mut b);
                std::mem::swap(&mut u, &mut v);
            }
        });
        let gather =
            |(all, length): (Vec<f64>, usize)| FpPoly::trimmed(all.iter().skip(margin).take(length).copied().collect());
        (gather(a), gather(u))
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
            let long = ZPoly::random_monic(30, 5000, &mut random);
            assert_eq!(field.reduce_poly(&long), field.poly(long.coefficients().iter().map(|c| c.mod_u(prime))));
            let wide = ZPoly::random_monic(20, 500, &mut random);
            assert_eq!(super::super::Reducer::new(&wide).reduce(field), field.reduce_poly(&wide));
        }
    }
}

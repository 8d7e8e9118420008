//! The roots L of a polynomial in Z/q, and the inverse of their Vandermonde matrix.
//!
//! Column i of d·V⁻¹ is w·T/(x − L_i), where w = d/T′(L_i). Its entries follow from the top down:
//! c_(n−1) = w, and c_(k−1) = c_k·L_i + a_k·w. If T is even, the column of −L_i is that of L_i
//! with −x for x, so only half of the columns are computed and stored.

mod denominator;
#[cfg(target_arch = "x86_64")]
mod lanes;
#[cfg(target_arch = "x86_64")]
mod register;
#[cfg(target_arch = "x86_64")]
mod wide;

use std::borrow::Cow;

use rug::Integer;
use rug::integer::Order;

pub(crate) use self::denominator::spare_factor;
use super::ring::halves;
use super::{Residue, Ring, SplitRoots};
use crate::arith::ZPoly;
use crate::arith::fp::Fp;
use crate::control::Control;
use crate::error::Result;

/// The roots at up to this many bits come from the caller, who has lifted them about so far.
const KNOWN_BITS: f64 = 300.0;

/// The roots and the matrix, as residues from 0 up.
#[derive(Debug)]
pub(crate) struct Inverse {
    modulus: Vec<u64>,
    degree: usize,
    /// How many columns are stored. The roots are numbered upwards, so for an even T root n − 1 − i
    /// is the opposite of root i.
    count: usize,
    /// Those columns, each followed by its root, with as many words a residue as q has.
    words: Vec<u64>,
}

impl Inverse {
    pub fn len(&self) -> usize {
        self.degree * (self.degree + 1)
    }

    /// The words of one number, without leading zeros. The roots come first, and then the columns.
    pub fn words(&self, index: usize) -> Cow<'_, [u64]> {
        let (n, width) = (self.degree, self.modulus.len());
        let (column, row) = if index < n { (index, n) } else { (index / n - 1, index % n) };
        let opposite = column >= self.count;
        let words = &self.words[(if opposite { n - 1 - column } else { column } * (n + 1) + row) * width..][..width];
        let length = |words: &[u64]| words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        if !opposite || row % 2 == 0 && row < n || length(words) == 0 {
            return words[..length(words)].into();
        }
        let mut column = 0i128;
        let difference = |(&q, &x): (&u64, &u64)| {
            column = (column >> 64) + i128::from(q) - i128::from(x);
            column as u64
        };
        let mut negated: Vec<u64> = self.modulus.iter().zip(words).map(difference).collect();
        negated.truncate(length(&negated));
        negated.into()
    }
}

/// A monic T with n distinct roots modulo the prime of a ring.
pub(crate) struct Vandermonde<'a> {
    pub polynomial: &'a ZPoly,
    /// The positive number d.
    pub denominator: &'a Integer,
    /// The roots modulo the prime, upwards.
    pub residues: &'a [u32],
    pub ring: &'a Ring,
}

/// The roots whose columns are computed, and 1/T′ at each, in some ring of the same prime.
struct Start {
    ring: Ring,
    roots: Vec<Residue>,
    slopes: Vec<Residue>,
}

fn natural(ring: &Ring, x: &Residue) -> Integer {
    let centred = ring.centred(x);
    if centred.is_negative() { centred + ring.modulus() } else { centred }
}

impl Vandermonde<'_> {
    /// `known` gives all the roots in a ring of low precision.
    pub fn invert(&self, known: impl FnOnce(&Ring) -> Result<Vec<Residue>>, control: &Control) -> Result<Inverse> {
        let (degree, modulus) = (self.residues.len(), self.ring.modulus().to_digits(Order::Lsf));
        Ok(Inverse { modulus, degree, count: self.count(), words: self.words(known, control)? })
    }

    /// How many columns are computed.
    fn count(&self) -> usize {
        self.residues.len() >> u32::from(self.polynomial.is_even())
    }

    fn words(&self, known: impl FnOnce(&Ring) -> Result<Vec<Residue>>, control: &Control) -> Result<Vec<u64>> {
        let (ring, prime) = (self.ring, self.ring.prime());
        let low = |&exponent: &u32| f64::from(exponent) * f64::from(prime).log2() <= KNOWN_BITS;
        let low = Ring::new(prime, halves(ring.exponent()).find(low).unwrap_or(1));
        let start = |ring: Ring| self.start(known(&ring)?, ring, control);
        #[cfg(target_arch = "x86_64")]
        {
            use crate::arith::vector::BestSimd;
            use crate::arith::vector::x86::{Avx2, Avx512};
            match BestSimd::get() {
                BestSimd::Avx512(r) if wide::serves::<Avx512>(ring) => {
                    return wide::columns(r, self, &start(low)?, control);
                }
                BestSimd::Avx2(r) if wide::serves::<Avx2>(ring) => {
                    return wide::columns(r, self, &start(low)?, control);
                }
                _ => {}
            }
        }
        if low.exponent() == ring.exponent() {
            return self.columns(&start(low)?, control);
        }
        let mut roots = SplitRoots::new(self.polynomial, Fp::new(prime), &self.residues[..self.count()]);
        self.columns(&self.start(roots.within(ring, control)?, ring.clone(), control)?, control)
    }

    /// One inverse modulo q serves all the roots: that of the product of the T′(L_i).
    fn start(&self, mut roots: Vec<Residue>, ring: Ring, control: &Control) -> Result<Start> {
        roots.truncate(self.count());
        let derivative = ring.poly(&self.polynomial.derivative(), control)?;
        let value = |i: usize| ring.evaluate(&derivative, &roots[i], control);
        let values = control.map(roots.len(), 2.0 * derivative.len() as f64 * ring.product_ns(), value)?;
        let (mut slopes, mut product) = (Vec::with_capacity(values.len()), ring.one());
        for value in &values {
            control.check_after(ring.product_ns())?;
            let next = ring.mul(&product, value);
            slopes.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = ring.integer(&ring.centred(&product).invert(ring.modulus()).expect("simple roots"));
        for (slope, value) in slopes.iter_mut().zip(&values).rev() {
            control.check_after(ring.product_ns())?;
            (*slope, inverse) = (ring.mul(slope, &inverse), ring.mul(&inverse, value));
        }
        Ok(Start { ring, roots, slopes })
    }

    /// The words of an [`Inverse`], with no vector instructions, from a start at full precision.
    fn columns(&self, Start { ring, roots, slopes }: &Start, control: &Control) -> Result<Vec<u64>> {
        let (n, width) = (self.residues.len(), ring.modulus().significant_digits::<u64>());
        let (t, d) = (ring.poly(self.polynomial, control)?, ring.integer(self.denominator));
        let column = |(i, words): (usize, &mut [u64])| {
            let pair = [roots[i].clone(), ring.mul(&d, &slopes[i])];
            let mut entry = pair[1].clone();
            natural(ring, &roots[i]).write_digits(&mut words[n * width..], Order::Lsf);
            for k in (0..n).rev() {
                control.check_after(ring.product_ns())?;
                natural(ring, &entry).write_digits(&mut words[k * width..][..width], Order::Lsf);
                entry = ring.dot(&[entry, t[k].clone()], &pair);
            }
            Ok(())
        };
        let (mut words, column_ns) = (vec![0; roots.len() * (n + 1) * width], 6.0 * n as f64 * ring.product_ns());
        control.for_each(words.chunks_mut((n + 1) * width).enumerate(), roots.len(), column_ns, column)?;
        Ok(words)
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::RemRounding;

    use super::*;
    use crate::arith::Random;

    #[test]
    fn both_methods_invert_the_matrix_at_every_length() {
        let (mut random, control, prime) = (Random::new(3), Control::default(), 101);
        for (round, exponent) in (1..140).step_by(3).chain([500, 1100]).enumerate() {
            let (even, bits) = (round % 2 == 1, [3, 60, 500][round % 3]);
            let mut residues: Vec<u32> = (0..=round as u32 % 19).map(|i| 2 * i + u32::from(even)).collect();
            residues.extend(residues.clone().iter().rev().map(|r| prime - r).filter(|_| even));
            let (n, centred) = (residues.len(), |r: u32| (i64::from(r) + 50) % 101 - 50);
            let split = residues.iter().fold(ZPoly::from_i64(&[1]), |f, &r| f.mul(&ZPoly::from_i64(&[-centred(r), 1])));
            let noise = ZPoly::random_monic(n, bits, &mut random);
            let weight = |k: usize| if k == n || even && k % 2 == 1 { 0 } else { prime };
            let t: ZPoly =
                (0..=n).map(|k| Integer::from(noise.coefficient(k) * weight(k)) + split.coefficient(k)).collect();
            let (d, ring) = (Integer::from(noise.coefficient(0).abs_ref()) + 1, Ring::new(prime, exponent));
            let roots = |ring: &Ring| SplitRoots::new(&t, Fp::new(prime), &residues).within(ring, &control);
            let problem = Vandermonde { polynomial: &t, denominator: &d, residues: &residues, ring: &ring };
            let inverse = problem.invert(roots, &control).unwrap();
            let start = problem.start(roots(&ring).unwrap(), ring.clone(), &control).unwrap();
            let plain = problem.columns(&start, &control).unwrap();
            assert_eq!(inverse.words, plain, "degree {n}, exponent {exponent}");

            let entry = |index: usize| Integer::from_digits(&inverse.words(index), Order::Lsf);
            assert!((0..n).all(|i| entry(i).mod_u(prime) == residues[i]));
            for (i, j) in [(0, 0), (n - 1, n - 1), (n / 2, 0), (0, n - 1)] {
                let value = (0..n)
                    .rev()
                    .fold(Integer::new(), |sum, k| (sum * entry(i) + entry(n + j * n + k)) % ring.modulus());
                assert_eq!(value, Integer::from(&d * u32::from(i == j)).rem_euc(ring.modulus()));
            }
        }
    }
}

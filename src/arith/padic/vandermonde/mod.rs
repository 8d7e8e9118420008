//! The roots L of a polynomial in Z/q, and the inverse of their Vandermonde matrix.
//!
//! With 1/T′ = U/d modulo T, column i of d·V⁻¹ is w·T/(x − L_i), where w = U(L_i) = d/T′(L_i).
//! Its entries follow from the top down: c_(n−1) = w, and c_(k−1) = c_k·L_i + a_k·w.

#[cfg(target_arch = "x86_64")]
mod lanes;
#[cfg(target_arch = "x86_64")]
mod wide;

use rug::Integer;
use rug::integer::Order;

use super::{Residue, Ring};
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::error::Result;

/// Natural numbers of `width` words each, least significant first, in one allocation.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Naturals {
    width: usize,
    words: Vec<u64>,
}

impl Naturals {
    /// An empty list, with room for `count` numbers up to `largest`.
    pub fn new(largest: &Integer, count: usize) -> Self {
        let width = largest.significant_digits::<u64>();
        Self { width, words: Vec::with_capacity(count * width) }
    }

    pub fn push(&mut self, x: &Integer) {
        let start = self.words.len();
        self.words.resize(start + self.width, 0);
        x.write_digits(&mut self.words[start..], Order::Lsf);
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    /// The words of one entry, without leading zeros.
    pub fn words(&self, index: usize) -> &[u64] {
        let words = &self.words[index * self.width..][..self.width];
        &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
    }
}

/// A monic T with n distinct roots modulo the prime of a ring.
pub(crate) struct Vandermonde<'a> {
    pub polynomial: &'a ZPoly,
    pub derivative_inverse: &'a QPoly,
    /// The roots modulo the prime.
    pub residues: &'a [u32],
    pub ring: &'a Ring,
}

impl Vandermonde<'_> {
    /// Appends the roots, and then the columns of d·V⁻¹, all from 0 up. `lifted` gives the roots in
    /// the ring, and is called only if vector instructions cannot lift them.
    pub fn append_to(
        &self,
        list: &mut Naturals,
        lifted: impl FnOnce() -> Result<Vec<Residue>>,
        control: &Control,
    ) -> Result<()> {
        #[cfg(target_arch = "x86_64")]
        if wide::serves(self.ring) {
            // SAFETY: `serves` has seen that the processor has AVX-512 IFMA.
            return unsafe { wide::append(self, list, control) };
        }
        self.append_by_columns(list, &lifted()?, control)
    }

    fn append_by_columns(&self, list: &mut Naturals, roots: &[Residue], control: &Control) -> Result<()> {
        let (ring, n) = (self.ring, roots.len());
        let push = |list: &mut Naturals, residue: &Residue| {
            let centred = ring.centred(residue);
            list.push(&if centred.is_negative() { centred + ring.modulus() } else { centred });
        };
        roots.iter().for_each(|root| push(list, root));
        let (t, u) = (ring.poly(self.polynomial), ring.poly(self.derivative_inverse.numerator()));
        let column = |i: usize| {
            let pair = [roots[i].clone(), ring.evaluate(&u, &roots[i], control)?];
            let mut entries = vec![pair[1].clone()];
            for k in (1..n).rev() {
                control.check()?;
                entries.push(ring.dot(&[entries[n - 1 - k].clone(), t[k].clone()], &pair));
            }
            let mut column = Naturals::new(ring.modulus(), n);
            entries.iter().rev().for_each(|entry| push(&mut column, entry));
            Ok(column.words)
        };
        for column in control.map(n, 6.0 * n as f64 * ring.product_ns(), column)? {
            control.check()?;
            list.words.extend(column);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::RemRounding;

    use super::*;
    use crate::arith::fp::Fp;
    use crate::arith::padic::SplitRoots;
    use crate::arith::{Random, invert_modulo};

    #[test]
    fn both_methods_invert_the_matrix_at_every_length() {
        let (mut random, control, prime) = (Random::new(3), Control::default(), 101);
        for (round, exponent) in (2..140).step_by(3).chain([500, 1100]).enumerate() {
            let (n, bits) = (1 + round % 19, [3, 60, 500][round % 3]);
            let residues: Vec<u32> = (0..n as u32).map(|i| 5 * i).collect();
            let split =
                residues.iter().fold(ZPoly::from_i64(&[1]), |f, &r| f.mul(&ZPoly::from_i64(&[-i64::from(r), 1])));
            let noise = ZPoly::random_monic(n, bits, &mut random);
            let shifted =
                |k: usize| Integer::from(noise.coefficient(k) * if k < n { prime } else { 0 }) + split.coefficient(k);
            let t: ZPoly = (0..=n).map(shifted).collect();
            let (inverse, ring) = (invert_modulo(&t.derivative(), &t, &control).unwrap(), Ring::new(prime, exponent));
            let roots = SplitRoots::new(&t, Fp::new(prime), &residues).within(&ring, &control).unwrap();
            let problem =
                Vandermonde { polynomial: &t, derivative_inverse: &inverse, residues: &residues, ring: &ring };
            let [mut best, mut plain] = [0, 0].map(|count| Naturals::new(ring.modulus(), count));
            problem.append_to(&mut best, || Ok(roots.clone()), &control).unwrap();
            problem.append_by_columns(&mut plain, &roots, &control).unwrap();
            assert_eq!(best, plain, "degree {n}, exponent {exponent}");

            let entry = |index: usize| Integer::from_digits(best.words(index), Order::Lsf);
            for (i, j) in [(0, 0), (n - 1, n - 1), (n / 2, 0), (0, n - 1)] {
                let value = (0..n)
                    .rev()
                    .fold(Integer::new(), |sum, k| (sum * entry(i) + entry(n + j * n + k)) % ring.modulus());
                assert_eq!(value, Integer::from(inverse.denominator() * u32::from(i == j)).rem_euc(ring.modulus()));
            }
        }
    }
}

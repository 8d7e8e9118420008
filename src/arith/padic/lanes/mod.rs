//! Z/P on up to eight residues at once, one in each lane.
//!
//! A *number* is L digits of 52 bits in each lane, the lowest first. With R = 2^(52·L), it holds
//! x·R modulo P, in 0..P, which is the form of a small [`Ring`]. A polynomial is its coefficients
//! end to end. The lanes are either like computations, such as the factors of one polynomial
//! ([`LaneBatch`]), or neighbouring coefficients of one product.

mod batch;
mod kernel;
mod multiplier;
mod nested;
mod product;
mod quotients;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub(crate) use batch::LaneBatch;
pub(super) use nested::StoreyCofactors;
use rug::Integer;
use rug::integer::Order;

use super::montgomery::{DIGIT_BITS, HEADROOM_BITS, MASK};
use super::{Residue, Ring};
use crate::arith::vector::{self, LANES, VectorPath};

/// One digit of each lane.
type Digit = [u64; LANES];

/// A column of 63 bits holds this many pairs of digits, with their carries.
const COLUMN_PAIRS: usize = 1020;

/// A column holds one product of such numbers and its reduction. By then GMP's products, which are not
/// quadratic, are about as fast.
const MOST_DIGITS: usize = COLUMN_PAIRS / 2 - 10;

/// Numbers that lie `step` digits apart, from the digit `first` on.
#[derive(Clone, Copy)]
struct Strided<'a> {
    all: &'a [Digit],
    first: usize,
    step: isize,
}

#[derive(Clone, Debug)]
pub(super) struct Lanes {
    modulus: Integer,
    digits: Vec<u64>,
    length: usize,
    /// −1/P modulo 2^52.
    negated_inverse: u64,
    /// The lanes from this one on mean nothing.
    used: usize,
    /// So many products share one reduction.
    most_terms: usize,
    /// So many are summed between two carries.
    run: usize,
    kernel: kernel::Dot,
}

fn length_for(bits: u32) -> (usize, kernel::Dot) {
    kernel::dot_for((bits + HEADROOM_BITS).div_ceil(DIGIT_BITS) as usize)
}

/// The digits of |x|, followed by zeros for ever.
fn digits_of(x: &Integer) -> impl Iterator<Item = u64> {
    let words = x.as_limbs();
    let word = move |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    (0..)
        .step_by(DIGIT_BITS as usize)
        .map(move |bit| ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & MASK)
}

/// About the nanoseconds of one term of a sum of products in so many lanes, on this processor.
/// It may choose among methods that give one result, and nothing else.
fn term_ns(ring: &Ring, used: usize) -> f64 {
    let length = length_for(ring.bits() as u32 + 1).0;
    let pair_ns = match vector::level() {
        _ if length > MOST_DIGITS => f64::INFINITY,
        VectorPath::Avx512 => 0.3,
        VectorPath::Avx2 => 0.5 * used.div_ceil(4) as f64,
        VectorPath::Portable => 0.3 * used as f64,
    };
    pair_ns * (length * length + 2) as f64
}

impl Lanes {
    /// The modulus is odd, and has at most [`MOST_DIGITS`] digits.
    fn new(modulus: Integer, used: usize) -> Self {
        let (length, kernel) = length_for(modulus.significant_bits());
        let digits: Vec<u64> = digits_of(&modulus).take(length).collect();
        let negated_inverse = super::montgomery::negated_inverse(digits[0]);
        let run = COLUMN_PAIRS / length - 1;
        // The kernels of a single block make no carries between their terms.
        let most_terms =
            if length <= super::montgomery::MOST_DIGITS { run.min(1 << HEADROOM_BITS) } else { 1 << HEADROOM_BITS };
        Self { modulus, digits, length, negated_inverse, used, most_terms, run, kernel }
    }

    fn zeros(&self, count: usize) -> Vec<Digit> {
        let mut zeros = Vec::with_capacity(count * self.length);
        zeros.resize(count * self.length, [0; LANES]);
        zeros
    }

    /// The digits of 2^(52·`power`) modulo P in every lane. For `power` = L, that number is 1.
    fn radix_power(&self, power: usize) -> Vec<Digit> {
        if power == 0 {
            return (0..self.length).map(|k| [u64::from(k == 0); LANES]).collect();
        }
        let value = Integer::from(Integer::ONE << (DIGIT_BITS * power as u32)) % &self.modulus;
        digits_of(&value).take(self.length).map(|digit| [digit; LANES]).collect()
    }

    /// Σ a_i·b_i, over the numbers of `a`.
    #[inline]
    fn dot(&self, a: &[Digit], b: Strided, out: &mut [Digit]) {
        let most = self.most_terms * self.length;
        if a.len() <= most {
            return (self.kernel)(self, a, b, out);
        }
        let mut part = self.zeros(1);
        out[..self.length].fill([0; LANES]);
        for (k, a) in a.chunks(most).enumerate() {
            let first = b.first.wrapping_add_signed((k * self.most_terms) as isize * b.step);
            (self.kernel)(self, a, Strided { first, ..b }, &mut part);
            self.add(out, &part);
        }
    }

    /// The product of two numbers. One of them may be any L digits.
    #[inline]
    fn mul(&self, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
        (self.kernel)(self, &a[..self.length], Strided { all: b, first: 0, step: 0 }, out);
    }

    /// Each number of `all` times `factor`.
    fn scaled(&self, all: &[Digit], factor: &[Digit]) -> Vec<Digit> {
        let mut products = all.to_vec();
        for (out, a) in products.chunks_mut(self.length).zip(all.chunks(self.length)) {
            self.mul(a, factor, out);
        }
        products
    }

    /// `a` += `b`, number by number, as far as both go.
    fn add(&self, a: &mut [Digit], b: &[Digit]) {
        kernel::add::<false>(self, a, b);
    }

    fn sub(&self, a: &mut [Digit], b: &[Digit]) {
        kernel::add::<true>(self, a, b);
    }

    /// Hands over the digits that `ring` holds for x: those of x·R if it is small, and else of x.
    #[inline]
    fn read(&self, ring: &Ring, x: &Residue, mut take: impl FnMut(usize, u64)) {
        if ring.is_small() {
            return x.digits()[..self.length].iter().enumerate().for_each(|(k, &digit)| take(k, digit));
        }
        let lift = ring.lift(x);
        let (is_negative, mut borrow) = (lift.is_negative(), 0);
        for (k, (digit, modulus)) in digits_of(&lift).zip(&self.digits).enumerate() {
            let difference = if is_negative { modulus.wrapping_sub(digit + borrow) } else { digit };
            take(k, difference & MASK);
            borrow = difference >> 63;
        }
    }

    /// The residue of which [`Lanes::read`] gives the digits in this lane.
    #[inline]
    fn written(&self, ring: &Ring, number: &[Digit], lane: usize) -> Residue {
        let number = &number[..self.length];
        if ring.is_small() {
            return Residue::of_digits(std::array::from_fn(|k| number.get(k).map_or(0, |digit| digit[lane])));
        }
        let (mut stack, mut heap);
        let words: &mut [u64] = if self.length < 32 {
            stack = [0; 32];
            &mut stack
        } else {
            heap = vec![0; self.length];
            &mut heap
        };
        for (digit, bit) in number.iter().zip((0..).step_by(DIGIT_BITS as usize)) {
            let shifted = u128::from(digit[lane]) << (bit % 64);
            words[bit / 64] |= shifted as u64;
            words[bit / 64 + 1] |= (shifted >> 64) as u64;
        }
        ring.nearest(Integer::from_digits(&words[..(self.length * DIGIT_BITS as usize).div_ceil(64)], Order::Lsf))
    }

    /// What the digits that `ring` holds are multiplied by to become a number, unless they are one.
    fn entry_factor(&self, ring: &Ring) -> Option<Vec<Digit>> {
        (!ring.is_small()).then(|| self.radix_power(2 * self.length))
    }

    /// `count` numbers. The i-th has `entry(i, lane)` in each lane, or 0.
    fn gather<'a>(&self, ring: &Ring, count: usize, entry: impl Fn(usize, usize) -> Option<&'a Residue>) -> Vec<Digit> {
        let all = self.gather_as_held(ring, count, entry);
        match self.entry_factor(ring) {
            Some(factor) => self.scaled(&all, &factor),
            None => all,
        }
    }

    /// The same, with the digits of [`Lanes::read`].
    fn gather_as_held<'a>(
        &self,
        ring: &Ring,
        count: usize,
        entry: impl Fn(usize, usize) -> Option<&'a Residue>,
    ) -> Vec<Digit> {
        let mut all = self.zeros(count);
        for (i, number) in all.chunks_mut(self.length).enumerate() {
            for (lane, x) in (0..self.used).filter_map(|lane| Some((lane, entry(i, lane)?))) {
                self.read(ring, x, |k, digit| number[k][lane] = digit);
            }
        }
        all
    }

    /// The residues of all the numbers, for one after another of the first `count` lanes.
    fn scatter(&self, ring: &Ring, all: &[Digit], count: usize) -> Vec<Residue> {
        let plain = (!ring.is_small()).then(|| self.scaled(all, &self.radix_power(0)));
        let numbers = plain.as_deref().unwrap_or(all).chunks(self.length);
        let mut residues = Vec::with_capacity(count * numbers.len());
        (0..count).for_each(|lane| residues.extend(numbers.clone().map(|number| self.written(ring, number, lane))));
        residues
    }
}

/// Carries numbers to another power of the same prime, with at least half as many bits. Digits that
/// the numbers lack are arbitrary.
struct Conversion {
    /// The digits of a number before.
    from: usize,
    /// R²/R′ for the old radix R′, and R³/R′ for the digits past R. None if the digits serve as they are.
    factors: Vec<Vec<Digit>>,
}

impl Conversion {
    fn new(from: &Lanes, to: &Lanes) -> Self {
        let pieces = match from.length.cmp(&to.length) {
            Ordering::Equal if from.modulus <= to.modulus => 0,
            Ordering::Greater => 2,
            _ => 1,
        };
        let power = |piece: usize| match ((2 + piece) * to.length).checked_sub(from.length) {
            Some(power) => to.radix_power(power),
            // Only the padding of a long number makes it more than twice as long.
            None => to.scaled(&to.radix_power((3 + piece) * to.length - from.length), &to.radix_power(0)),
        };
        Self { from: from.length, factors: (0..pieces).map(power).collect() }
    }

    fn apply(&self, to: &Lanes, all: &[Digit]) -> Vec<Digit> {
        if self.factors.is_empty() {
            return all.to_vec();
        }
        let mut converted = to.zeros(2 + all.len() / self.from);
        let end = converted.len() - 2 * to.length;
        let (numbers, scratch) = converted.split_at_mut(end);
        let (piece, product) = scratch.split_at_mut(to.length);
        for (out, number) in numbers.chunks_mut(to.length).zip(all.chunks(self.from)) {
            for (k, (digits, factor)) in number.chunks(to.length).zip(&self.factors).enumerate() {
                piece[..digits.len()].copy_from_slice(digits);
                piece[digits.len()..].fill([0; LANES]);
                to.mul(piece, factor, if k == 0 { out } else { product });
                if k > 0 {
                    to.add(out, product);
                }
            }
        }
        converted.truncate(end);
        converted
    }
}

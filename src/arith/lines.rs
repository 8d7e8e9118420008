//! Exact products of a matrix of floats with eight columns at once, and the way from integers to
//! such columns of digits and back.

use rug::Integer;
use rug::integer::Order;

use super::vector::{LANES, Line, Simd};

/// The most sums that any path keeps in registers.
const MOST_SUMS: usize = 8;

/// A matrix of floats whose rows start `stride` entries apart.
#[derive(Clone, Copy)]
pub(crate) struct StridedMatrix<'a> {
    pub entries: &'a [f64],
    pub stride: usize,
    pub rows: usize,
}

impl StridedMatrix<'_> {
    /// Hands `take` each index r of a row, upwards, with Σ_t (entry t of row r)·`lines[t]`. The caller
    /// sees to it that the terms of a sum are integers whose absolute values add up to at most 2^53.
    #[inline(always)]
    pub fn times<S: Simd>(self, simd: S, lines: &[Line], mut take: impl FnMut(usize, S::Vector)) {
        let mut first = 0;
        while first < self.rows {
            let (mut rows, mut sums) = ([self.entries; MOST_SUMS], [simd.splat(0.0); MOST_SUMS]);
            for (k, row) in rows[..S::SUMS].iter_mut().enumerate() {
                *row = &self.entries[(first + k).min(self.rows - 1) * self.stride..][..lines.len()];
            }
            for (t, line) in lines.iter().enumerate() {
                let line = simd.pack(line.0);
                for k in 0..S::SUMS {
                    // SAFETY: each of these rows was cut to the length of `lines`.
                    let scalar = unsafe { *rows[k].get_unchecked(t) };
                    sums[k] = simd.mul_add(simd.splat(scalar), line, sums[k]);
                }
            }
            for (k, &sum) in sums[..S::SUMS].iter().enumerate() {
                if first + k < self.rows {
                    take(first + k, sum);
                }
            }
            first += S::SUMS;
        }
    }
}

/// The digits of a natural number given in words, upwards and without end.
#[inline(always)]
pub(super) fn digits(words: &[u64], bits: usize) -> impl Iterator<Item = i32> {
    let (mut words, mut held, mut count) = (words.iter(), 0u64, 0);
    std::iter::repeat_with(move || {
        let mut digit = held;
        if count < bits {
            let word = words.next().copied().unwrap_or(0);
            digit |= word << count;
            (held, count) = (word >> (bits - count), count + 64 - bits);
        } else {
            (held, count) = (held >> bits, count - bits);
        }
        (digit & ((1 << bits) - 1)) as i32
    })
}

/// Groups of [`LANES`] integers of either sign, which are put together from columns of digits with no carries.
pub(super) struct Assembly {
    /// The bytes of a digit, at most 4.
    step: usize,
    /// The bytes for one integer, in two's complement.
    slot: usize,
    bytes: Vec<u8>,
    carries: Vec<[i64; LANES]>,
    words: Vec<u64>,
}

impl Assembly {
    /// For `groups` of integers that have `length` columns each.
    pub fn new(groups: usize, length: usize, digit_bits: usize) -> Self {
        let (step, slot) = (digit_bits / 8, (length * digit_bits / 8 + 8).next_multiple_of(8));
        let (bytes, carries) = (vec![0; groups * LANES * slot], vec![[0; LANES]; groups]);
        Self { step, slot, bytes, carries, words: vec![0; slot / 8] }
    }

    /// Takes the next columns of a group, the lowest of which has the index `first`.
    #[inline(always)]
    pub fn push(&mut self, group: usize, first: usize, columns: &[Line]) {
        let slots = self.bytes[group * LANES * self.slot..].chunks_mut(self.slot);
        for (lane, (slot, carry)) in slots.zip(&mut self.carries[group]).enumerate() {
            let (mut sum, mut place) = (*carry, first * self.step);
            for column in columns {
                // SAFETY: a column is a sum of products of digits, and so an integer of at most 2^53.
                sum += unsafe { column.0[lane].to_int_unchecked::<i64>() };
                slot[place..place + 4].copy_from_slice(&(sum as u32).to_le_bytes());
                (sum, place) = (sum >> (8 * self.step), place + self.step);
            }
            *carry = sum;
        }
    }

    /// One integer, after its `length` columns.
    #[inline(always)]
    pub fn integer(&mut self, group: usize, lane: usize, length: usize) -> Integer {
        let (slot, carry) = (&self.bytes[(group * LANES + lane) * self.slot..][..self.slot], self.carries[group][lane]);
        let (sign, whole, rest) = ((carry >> 63) as u64, length * self.step / 8, 8 * (length * self.step % 8));
        for (word, bytes) in self.words.iter_mut().zip(slot.as_chunks().0) {
            *word = u64::from_le_bytes(*bytes) ^ sign;
        }
        let top = u128::from(self.words[whole] & ((1 << rest) - 1)) | u128::from(carry as u64 ^ sign) << rest;
        for (word, part) in self.words[whole..].iter_mut().zip([top as u64, (top >> 64) as u64]) {
            *word = part;
        }
        // The complement of a negative number is one less than its absolute value.
        let mut increment = sign & 1 == 1;
        for word in &mut self.words {
            (*word, increment) = word.overflowing_add(increment.into());
            if !increment {
                break;
            }
        }
        let Some(last) = self.words.iter().rposition(|&word| word != 0) else { return Integer::new() };
        let magnitude = Integer::from_digits(&self.words[..=last], Order::Lsf);
        if carry < 0 { -magnitude } else { magnitude }
    }
}

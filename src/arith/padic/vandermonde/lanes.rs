//! Eight residues modulo one odd q at once, in digits of 52 bits, with AVX-512 IFMA.
//!
//! B is 2^52. Everything is a [`Sum`] of products of a piece of up to eight digits with a residue,
//! divided by B⁹ modulo q in Montgomery's way. A factor y that is used many times is stored as the
//! rows y·B^(8t+9), one for each piece t of the other factor. A product of d digits then takes
//! d² + 9d multiplications of digits, where Montgomery's takes 2d².

use std::arch::x86_64::*;

use rug::Integer;

use crate::arith::padic::montgomery::{DIGIT_BITS, MASK};
use crate::arith::vector::LANES;

/// As many digits of one factor as stay in registers, with their partial sums.
const PIECE: usize = 8;

/// One digit more than a piece: a sum of under 2^51 products then reduces to less than 2q.
const SHIFT: usize = PIECE + 1;

/// The most digits of short factors in one [`Sum`]. Each adds less than 2B to a column of 64 bits.
pub(super) const MOST_TERMS: usize = (1 << 11) - 2 * SHIFT;

/// One natural number below 4q in each lane, least significant digit first.
pub(super) type Number = Vec<__m512i>;

/// The rows y·B^(8t+9) modulo q, each at most 2q.
pub(super) struct Factor(Vec<Number>);

/// The columns of a sum of products, without their carries.
pub(super) struct Sum(Vec<__m512i>);

pub(super) struct Modulus {
    value: Integer,
    digits: Number,
    /// −1/q modulo B.
    negated_inverse: __m512i,
}

/// The digits of |x|.
fn digits_of(x: &Integer) -> Vec<u64> {
    let word = |i: usize| u128::from(x.as_limbs().get(i).copied().unwrap_or(0));
    let digit = |bit: usize| ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & MASK;
    (0..x.significant_bits() as usize).step_by(DIGIT_BITS as usize).map(digit).collect()
}

/// How many digits hold the numbers below 4q.
pub(super) fn length_for(modulus: &Integer) -> usize {
    (modulus.significant_bits() + 2).div_ceil(DIGIT_BITS) as usize
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn splat(digit: u64) -> __m512i {
    _mm512_set1_epi64(digit as i64)
}

/// The number of one digit that has these values in its lanes.
pub(super) fn small_number(values: [u64; LANES]) -> Number {
    // SAFETY: eight words are one register, and any bits are valid in both.
    vec![unsafe { std::mem::transmute::<[u64; LANES], __m512i>(values) }]
}

/// `columns` += `digit`·`long`.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_row(columns: &mut [__m512i], digit: __m512i, long: &[__m512i]) {
    let mut below = splat(0);
    for (column, &y) in columns.iter_mut().zip(long) {
        *column = _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(*column, digit, below), digit, y);
        below = y;
    }
    columns[long.len()] = _mm512_madd52hi_epu64(columns[long.len()], digit, below);
}

/// `columns` += `piece`·`long`, touching each column once.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_piece(columns: &mut [__m512i], piece: &[__m512i; PIECE], long: &[__m512i]) {
    let mut window = [splat(0); PIECE];
    for (column, &y) in columns.iter_mut().zip(long) {
        *column = _mm512_madd52lo_epu64(_mm512_add_epi64(*column, window[0]), piece[0], y);
        for i in 1..PIECE {
            window[i - 1] = _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(window[i], piece[i - 1], y), piece[i], y);
        }
        window[PIECE - 1] = _mm512_madd52hi_epu64(splat(0), piece[PIECE - 1], y);
    }
    for (column, rest) in columns[long.len()..].iter_mut().zip(window) {
        *column = _mm512_add_epi64(*column, rest);
    }
}

/// Propagates signed carries, and returns the last.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn carry_signed(digits: &mut [__m512i]) -> __m512i {
    let mut carry = splat(0);
    for digit in digits {
        carry = _mm512_add_epi64(carry, *digit);
        *digit = _mm512_and_si512(carry, splat(MASK));
        carry = _mm512_srai_epi64::<DIGIT_BITS>(carry);
    }
    carry
}

impl Sum {
    /// Adds x·y·B⁹.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn add_product(&mut self, x: &[__m512i], y: &Factor) {
        debug_assert!(x.len() <= PIECE * y.0.len());
        for (piece, row) in x.chunks(PIECE).zip(&y.0) {
            match piece.try_into() {
                Ok(piece) => add_piece(&mut self.0, piece, row),
                Err(_) => piece.iter().enumerate().for_each(|(i, &digit)| add_row(&mut self.0[i..], digit, row)),
            }
        }
    }
}

impl Modulus {
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn new(value: Integer) -> Self {
        let low = value.to_u64_wrapping();
        let inverse = (0..5).fold(low, |x, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x))));
        let mut digits = Self::short(&value);
        digits.resize(length_for(&value), splat(0));
        Self { value, digits, negated_inverse: splat(inverse.wrapping_neg() & MASK) }
    }

    pub fn length(&self) -> usize {
        self.digits.len()
    }

    /// |x| in every lane, without leading zeros.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn short(x: &Integer) -> Number {
        digits_of(x).into_iter().map(|digit| splat(digit)).collect()
    }

    /// The last row of the natural number y, as a factor for numbers of `length` digits.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn last_row(&self, y: &Integer, length: usize) -> Number {
        let mut row = Self::short(&(Integer::from(y << Self::last_shift(length)) % &self.value));
        row.resize(self.length(), splat(0));
        row
    }

    /// A number times 2^this is its last row, as a factor for numbers of `length` digits.
    pub fn last_shift(length: usize) -> u32 {
        DIGIT_BITS * (PIECE * (length.max(1).div_ceil(PIECE) - 1) + SHIFT) as u32
    }

    /// The factor for numbers of `length` digits that has this last row.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn factor(&self, last_row: Number, length: usize) -> Factor {
        let mut rows = vec![last_row];
        for t in 1..length.div_ceil(PIECE) {
            let mut sum = self.sum();
            sum.0[SHIFT - PIECE..][..self.length()].copy_from_slice(&rows[t - 1]);
            rows.push(self.reduce(sum));
        }
        rows.reverse();
        Factor(rows)
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn negated_factor(&self, y: &Factor) -> Factor {
        Factor(y.0.iter().map(|row| self.negated(row)).collect())
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn sum(&self) -> Sum {
        Sum(vec![splat(0); self.length() + SHIFT])
    }

    /// sum/B⁹ modulo q, below 2q.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn reduce(&self, Sum(mut columns): Sum) -> Number {
        let mut carry = splat(0);
        for i in 0..SHIFT {
            columns[i] = _mm512_add_epi64(columns[i], carry);
            let multiple = _mm512_madd52lo_epu64(splat(0), columns[i], self.negated_inverse);
            add_row(&mut columns[i..], multiple, &self.digits);
            carry = _mm512_srli_epi64::<DIGIT_BITS>(columns[i]);
        }
        for i in 0..self.length() {
            carry = _mm512_add_epi64(carry, columns[SHIFT + i]);
            columns[i] = _mm512_and_si512(carry, splat(MASK));
            carry = _mm512_srli_epi64::<DIGIT_BITS>(carry);
        }
        columns.truncate(self.length());
        columns
    }

    /// x·y, below 2q.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn mul(&self, x: &[__m512i], y: &Factor) -> Number {
        let mut sum = self.sum();
        sum.add_product(x, y);
        self.reduce(sum)
    }

    /// x + y, which must be below 4q. y may be short.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn add(mut x: Number, y: &[__m512i]) -> Number {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = _mm512_add_epi64(*x, y));
        carry_signed(&mut x);
        x
    }

    /// 2q − x, for x up to 2q.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn negated(&self, x: &[__m512i]) -> Number {
        let digit = |(&q, &x)| _mm512_sub_epi64(_mm512_add_epi64(q, q), x);
        let mut difference: Number = self.digits.iter().zip(x).map(digit).collect();
        carry_signed(&mut difference);
        difference
    }

    /// Subtracts q in the lanes where x is at least q.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn fold(&self, x: &mut [__m512i]) {
        let borrow = |carry, (&x, &q)| _mm512_srai_epi64::<DIGIT_BITS>(_mm512_add_epi64(carry, _mm512_sub_epi64(x, q)));
        let large = _mm512_cmpeq_epi64_mask(x.iter().zip(&self.digits).fold(splat(0), borrow), splat(0));
        if large != 0 {
            x.iter_mut().zip(&self.digits).for_each(|(x, &q)| *x = _mm512_mask_sub_epi64(*x, large, *x, q));
            carry_signed(x);
        }
    }
}

/// Writes the low `width` 64-bit words of lane i at `words[i·stride]`, for each of the eight lanes.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn write_words(x: &[__m512i], words: &mut [u64], width: usize, stride: usize) {
    let size = DIGIT_BITS as usize;
    let digit = |i: usize| x.get(i).copied().unwrap_or(splat(0));
    for k in 0..width {
        // A shift by 64 or more gives 0.
        let (first, offset) = (64 * k / size, 64 * k % size);
        let mut word = _mm512_srlv_epi64(digit(first), splat(offset as u64));
        for above in 1..=2 {
            word =
                _mm512_or_si512(word, _mm512_sllv_epi64(digit(first + above), splat((above * size - offset) as u64)));
        }
        // SAFETY: eight words are one register, and any bits are valid in both.
        let lanes = unsafe { std::mem::transmute::<__m512i, [u64; LANES]>(word) };
        lanes.into_iter().enumerate().for_each(|(lane, word)| words[lane * stride + k] = word);
    }
}

//! Montgomery arithmetic on up to eight digits of 52 bits, which is one AVX-512 register.

use super::Residue;

pub(super) const DIGIT_BITS: u32 = 52;
pub(super) const MOST_DIGITS: usize = 8;
pub(super) const MASK: u64 = (1 << DIGIT_BITS) - 1;

/// A modulus leaves this many top bits of its digits clear, so that one reduction serves a sum
/// of 2^this products.
pub(super) const HEADROOM_BITS: u32 = 8;

pub(super) type Digits = [u64; MOST_DIGITS];

/// An odd modulus P of L digits. With R = 2^(52·L), the residue of x is held as x·R modulo P.
#[derive(Clone, Debug)]
pub(super) struct Montgomery {
    pub modulus: Digits,
    pub length: usize,
    /// −1/P modulo 2^52.
    negated_inverse: u64,
    kernels: Kernels,
}

/// The loops for one length. Those for one digit are shorter than a call, and are inlined instead.
#[derive(Clone, Copy, Debug)]
struct Kernels {
    add: fn(&Montgomery, &Digits, &Digits) -> Digits,
    sub: fn(&Montgomery, &Digits, &Digits) -> Digits,
    mul: fn(&Montgomery, &Digits, &Digits) -> Digits,
    dot: fn(&Montgomery, &[Residue], &[Residue], bool) -> Digits,
}

impl Kernels {
    fn of<const L: usize>() -> Self {
        let portable = Self { add: add::<L>, sub: sub::<L>, mul: mul::<L>, dot: dot::<L> };
        #[cfg(target_arch = "x86_64")]
        if L >= 3 && crate::arith::vector::level() == crate::arith::vector::VectorPath::Avx512 {
            // SAFETY: the level shows that the processor has AVX-512 IFMA.
            return Self { dot: |m, a, b, reversed| unsafe { dot_ifma::<L>(m, a, b, reversed) }, ..portable };
        }
        portable
    }
}

/// −1/P modulo 2^52, from the lowest digit of the odd P.
pub(super) fn negated_inverse(lowest: u64) -> u64 {
    let newton = |inverse: u64, _| inverse.wrapping_mul(2u64.wrapping_sub(lowest.wrapping_mul(inverse)));
    (0..5).fold(lowest, newton).wrapping_neg() & MASK
}

impl Montgomery {
    pub fn new(modulus: Digits, length: usize) -> Self {
        let negated_inverse = negated_inverse(modulus[0]);
        let by_length = [
            Kernels::of::<1>,
            Kernels::of::<2>,
            Kernels::of::<3>,
            Kernels::of::<4>,
            Kernels::of::<5>,
            Kernels::of::<6>,
            Kernels::of::<7>,
            Kernels::of::<8>,
        ];
        Self { modulus, length, negated_inverse, kernels: by_length[length - 1]() }
    }

    #[inline]
    pub fn add(&self, a: &Digits, b: &Digits) -> Digits {
        if self.length == 1 { add::<1>(self, a, b) } else { (self.kernels.add)(self, a, b) }
    }

    #[inline]
    pub fn sub(&self, a: &Digits, b: &Digits) -> Digits {
        if self.length == 1 { sub::<1>(self, a, b) } else { (self.kernels.sub)(self, a, b) }
    }

    /// a·b/R, for a < R and b < P.
    #[inline]
    pub fn mul(&self, a: &Digits, b: &Digits) -> Digits {
        if self.length == 1 { mul::<1>(self, a, b) } else { (self.kernels.mul)(self, a, b) }
    }

    /// Σ a_i·b_i/R, with `b` read backwards if `reversed`, on slices of one length up to
    /// 2^[`HEADROOM_BITS`].
    #[inline]
    pub fn dot(&self, a: &[Residue], b: &[Residue], reversed: bool) -> Digits {
        if self.length == 1 { dot::<1>(self, a, b, reversed) } else { (self.kernels.dot)(self, a, b, reversed) }
    }
}

/// Brings signed digits of a value in −P..P to the digits of its residue in 0..P.
#[inline(always)]
fn normalize<const L: usize>(m: &Montgomery, digit: impl Fn(usize) -> i64) -> Digits {
    let (mut out, mut carry) = ([0; MOST_DIGITS], 0);
    for (i, out) in out[..L].iter_mut().enumerate() {
        carry += digit(i);
        *out = carry as u64 & MASK;
        carry >>= DIGIT_BITS;
    }
    let (negative, mut carry) = (carry as u64, 0);
    for (out, modulus) in out[..L].iter_mut().zip(m.modulus) {
        carry += *out + (modulus & negative);
        *out = carry & MASK;
        carry >>= DIGIT_BITS;
    }
    out
}

#[inline]
fn add<const L: usize>(m: &Montgomery, a: &Digits, b: &Digits) -> Digits {
    normalize::<L>(m, |i| (a[i] + b[i]) as i64 - m.modulus[i] as i64)
}

#[inline]
fn sub<const L: usize>(m: &Montgomery, a: &Digits, b: &Digits) -> Digits {
    normalize::<L>(m, |i| a[i] as i64 - b[i] as i64)
}

/// Column sums of a product: the low L, then the high L.
type ColumnSums<const L: usize> = [[u128; L]; 2];

#[inline(always)]
fn accumulate<const L: usize>(columns: &mut ColumnSums<L>, a: &Digits, b: &Digits) {
    let columns = columns.as_flattened_mut();
    for i in 0..L {
        for j in 0..L {
            columns[i + j] += u128::from(a[i]) * u128::from(b[j]);
        }
    }
}

/// Montgomery's reduction of a value below P·R.
#[inline(always)]
fn reduce<const L: usize>(m: &Montgomery, mut columns: ColumnSums<L>) -> Digits {
    let columns = columns.as_flattened_mut();
    for i in 0..L {
        let factor = (columns[i] as u64).wrapping_mul(m.negated_inverse) & MASK;
        for j in 0..L {
            columns[i + j] += u128::from(factor) * u128::from(m.modulus[j]);
        }
        columns[i + 1] += columns[i] >> DIGIT_BITS;
    }
    let (mut high, mut carry) = ([0; L], 0);
    for i in 0..L {
        carry += columns[L + i];
        high[i] = carry as u64 & MASK;
        carry >>= DIGIT_BITS;
    }
    normalize::<L>(m, |i| high[i] as i64 - m.modulus[i] as i64)
}

#[inline]
fn mul<const L: usize>(m: &Montgomery, a: &Digits, b: &Digits) -> Digits {
    let mut columns = [[0; L]; 2];
    accumulate(&mut columns, a, b);
    reduce::<L>(m, columns)
}

#[inline]
fn dot<const L: usize>(m: &Montgomery, a: &[Residue], b: &[Residue], reversed: bool) -> Digits {
    let mut columns = [[0; L]; 2];
    if reversed {
        a.iter().zip(b.iter().rev()).for_each(|(a, b)| accumulate(&mut columns, a.digits(), b.digits()));
    } else {
        a.iter().zip(b).for_each(|(a, b)| accumulate(&mut columns, a.digits(), b.digits()));
    }
    reduce::<L>(m, columns)
}

/// [`dot`], with all digits of b multiplied at once by each digit of a.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn dot_ifma<const L: usize>(m: &Montgomery, a: &[Residue], b: &[Residue], reversed: bool) -> Digits {
    use std::arch::x86_64::*;
    let zero = _mm512_setzero_si512();
    let (mut low, mut high) = ([zero; L], [zero; L]);
    for (k, a) in a.iter().enumerate() {
        let (a, b) = (a.digits(), b[if reversed { b.len() - 1 - k } else { k }].digits());
        // SAFETY: eight words are one register, and any bits are valid in both.
        let b = unsafe { std::mem::transmute::<Digits, __m512i>(*b) };
        for i in 0..L {
            let digit = _mm512_set1_epi64(a[i] as i64);
            low[i] = _mm512_madd52lo_epu64(low[i], digit, b);
            high[i] = _mm512_madd52hi_epu64(high[i], digit, b);
        }
    }
    // Horner's rule in the lanes: each column sums at most 2·8·2^8 digits, which fits a word.
    let mut sums = [zero; 2];
    for i in (0..L).rev() {
        sums[0] = _mm512_add_epi64(sums[0], high[i]);
        let shifted = _mm512_add_epi64(_mm512_alignr_epi64::<7>(sums[0], zero), low[i]);
        sums = [shifted, _mm512_alignr_epi64::<7>(sums[1], sums[0])];
    }
    // SAFETY: as above.
    let sums = unsafe { std::mem::transmute::<[__m512i; 2], [u64; 2 * MOST_DIGITS]>(sums) };
    reduce::<L>(m, [0, L].map(|first| std::array::from_fn(|i| u128::from(sums[first + i]))))
}

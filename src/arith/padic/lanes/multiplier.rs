//! Products of 52-bit digits in several lanes, on each vector path.

use super::Digit;
use crate::arith::padic::montgomery::{DIGIT_BITS, MASK};
use crate::arith::vector::{Scalar, WordLanes};

/// Arithmetic on some of the lanes of a [`Digit`]. A `Word` holds a signed sum of digits in each lane.
pub(super) trait Multiplier: WordLanes {
    /// What [`Multiplier::accumulate`] adds to its two sums besides the product.
    const EXCESS: [u64; 2] = [0; 2];
    /// Whether an addition must wait for the product before it, so that more sums are faster.
    const FUSED: bool = false;
    /// A digit in each lane, ready to be multiplied.
    type Factor: Copy;

    fn load(self, from: &Digit, first: usize) -> Self::Word;
    fn store(self, a: Self::Word, to: &mut Digit, first: usize);
    /// The floor of a/2^52.
    fn carry(self, a: Self::Word) -> Self::Word;
    fn factor(self, digit: Self::Word) -> Self::Factor;
    /// Adds l to the first sum and h to the second, where a·b = l + 2^52·h and |l|, h ≤ 2^52.
    fn accumulate(self, sums: [Self::Word; 2], a: Self::Factor, b: Self::Factor) -> [Self::Word; 2];

    /// a modulo 2^52.
    #[inline(always)]
    fn digit(self, a: Self::Word) -> Self::Word {
        self.and(a, self.splat(MASK))
    }
}

impl Multiplier for Scalar {
    type Factor = u64;

    #[inline(always)]
    fn load(self, from: &Digit, first: usize) -> u64 {
        from[first]
    }
    #[inline(always)]
    fn store(self, a: u64, to: &mut Digit, first: usize) {
        to[first] = a;
    }
    #[inline(always)]
    fn carry(self, a: u64) -> u64 {
        (a as i64 >> DIGIT_BITS) as u64
    }
    /// Two shifts of six bits put the high digit of a product in its high word.
    #[inline(always)]
    fn factor(self, digit: u64) -> u64 {
        digit << 6
    }
    #[inline(always)]
    fn accumulate(self, [low, high]: [u64; 2], a: u64, b: u64) -> [u64; 2] {
        let product = u128::from(a) * u128::from(b);
        [low.wrapping_add(product as u64 >> 12), high.wrapping_add((product >> 64) as u64)]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{DIGIT_BITS, Digit, Multiplier};
    use crate::arith::vector::{Avx2, Avx512, ROUNDING_SHIFT, WordLanes};

    /// 2^52. Between it and its double, the low bits of a float are an integer.
    const RADIX: f64 = (1u64 << DIGIT_BITS) as f64;

    /// In floats: a·b + 2^104 is rounded to a multiple of 2^52, and a second fused product gives
    /// what the rounding left out. Both are then read off the low bits.
    ///
    /// SAFETY, throughout: `self` shows that the processor has AVX2 and FMA, and any bits are valid
    /// both in a register and in four words.
    impl Multiplier for Avx2 {
        const EXCESS: [u64; 2] = [ROUNDING_SHIFT.to_bits(), (RADIX * RADIX).to_bits()];
        type Factor = __m256d;

        #[inline(always)]
        fn load(self, from: &Digit, first: usize) -> __m256i {
            // SAFETY: see above.
            unsafe { transmute::<[u64; 4], __m256i>(from.as_chunks().0[first / 4]) }
        }
        #[inline(always)]
        fn store(self, a: __m256i, to: &mut Digit, first: usize) {
            // SAFETY: see above.
            to.as_chunks_mut().0[first / 4] = unsafe { transmute::<__m256i, [u64; 4]>(a) };
        }
        /// There is no signed shift, so 2^63 is added first.
        #[inline(always)]
        fn carry(self, a: __m256i) -> __m256i {
            // SAFETY: see above.
            let raised = unsafe { _mm256_srli_epi64::<{ DIGIT_BITS as i32 }>(self.add(a, self.splat(1 << 63))) };
            self.sub(raised, self.splat(1 << (63 - DIGIT_BITS)))
        }
        #[inline(always)]
        fn factor(self, digit: __m256i) -> __m256d {
            // SAFETY: see above.
            unsafe {
                let radix = _mm256_set1_pd(RADIX);
                _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(digit), radix), radix)
            }
        }
        #[inline(always)]
        fn accumulate(self, [low, high]: [__m256i; 2], a: __m256d, b: __m256d) -> [__m256i; 2] {
            // SAFETY: see above.
            unsafe {
                let square = _mm256_set1_pd(RADIX * RADIX);
                let rounded = _mm256_fmadd_pd(a, b, square);
                let rest = _mm256_fmadd_pd(a, b, _mm256_sub_pd(square, rounded));
                let rest = _mm256_add_pd(rest, _mm256_set1_pd(ROUNDING_SHIFT));
                [self.add(low, _mm256_castpd_si256(rest)), self.add(high, _mm256_castpd_si256(rounded))]
            }
        }
    }

    /// SAFETY, throughout: `self` shows that the processor has AVX-512 with IFMA, and any bits are
    /// valid both in a register and in eight words.
    impl Multiplier for Avx512 {
        const FUSED: bool = true;
        type Factor = __m512i;

        #[inline(always)]
        fn load(self, from: &Digit, _: usize) -> __m512i {
            // SAFETY: see above.
            unsafe { transmute::<Digit, __m512i>(*from) }
        }
        #[inline(always)]
        fn store(self, a: __m512i, to: &mut Digit, _: usize) {
            // SAFETY: see above.
            *to = unsafe { transmute::<__m512i, Digit>(a) };
        }
        #[inline(always)]
        fn carry(self, a: __m512i) -> __m512i {
            // SAFETY: see above.
            unsafe { _mm512_srai_epi64::<DIGIT_BITS>(a) }
        }
        #[inline(always)]
        fn factor(self, digit: __m512i) -> __m512i {
            digit
        }
        #[inline(always)]
        fn accumulate(self, [low, high]: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
            // SAFETY: see above.
            unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
        }
    }
}

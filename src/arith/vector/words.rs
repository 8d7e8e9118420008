//! Registers of 64-bit words, on each vector path. The kernels on many-digit numbers add their own products.

/// Arithmetic modulo 2^64 in each lane. A value of such a type shows that the processor can.
pub(crate) trait WordLanes: Copy {
    /// The lanes of a `Word`, at most [`LANES`](super::LANES).
    const WIDTH: usize;
    type Word: Copy + Send + Sync;

    fn splat(self, x: u64) -> Self::Word;
    fn add(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn sub(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn and(self, a: Self::Word, b: Self::Word) -> Self::Word;
}

/// One lane, on any processor.
#[derive(Clone, Copy)]
pub(crate) struct Scalar;

impl WordLanes for Scalar {
    const WIDTH: usize = 1;
    type Word = u64;

    #[inline(always)]
    fn splat(self, x: u64) -> u64 {
        x
    }
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }
    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::WordLanes;
    use crate::arith::vector::{Avx2, Avx512};

    // SAFETY, for each block: `self` shows that the processor has the instructions.
    impl WordLanes for Avx2 {
        const WIDTH: usize = 4;
        type Word = __m256i;

        #[inline(always)]
        fn splat(self, x: u64) -> __m256i {
            unsafe { _mm256_set1_epi64x(x as i64) }
        }
        #[inline(always)]
        fn add(self, a: __m256i, b: __m256i) -> __m256i {
            unsafe { _mm256_add_epi64(a, b) }
        }
        #[inline(always)]
        fn sub(self, a: __m256i, b: __m256i) -> __m256i {
            unsafe { _mm256_sub_epi64(a, b) }
        }
        #[inline(always)]
        fn and(self, a: __m256i, b: __m256i) -> __m256i {
            unsafe { _mm256_and_si256(a, b) }
        }
    }

    // SAFETY, for each block: as above.
    impl WordLanes for Avx512 {
        const WIDTH: usize = 8;
        type Word = __m512i;

        #[inline(always)]
        fn splat(self, x: u64) -> __m512i {
            unsafe { _mm512_set1_epi64(x as i64) }
        }
        #[inline(always)]
        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_add_epi64(a, b) }
        }
        #[inline(always)]
        fn sub(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_sub_epi64(a, b) }
        }
        #[inline(always)]
        fn and(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_and_si512(a, b) }
        }
    }
}

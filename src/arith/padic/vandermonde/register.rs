//! The instructions on one digit of several numbers, in AVX-512 IFMA and in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::arith::vector::x86::{Avx2, Avx512};
use crate::arith::vector::{LANES, WordLanes};

/// Products and shifts of digits in a register. AVX2 has digits of 26 bits here, which it multiplies as integers.
pub(super) trait Register: WordLanes + Sync {
    /// The bits of a digit. A product of two digits adds less than 2^53 to any one column.
    const BITS: u32;
    const MASK: u64 = (1 << Self::BITS) - 1;

    /// Runs a kernel with the instructions enabled. Only inlined code gains.
    fn enabled<T>(self, kernel: impl FnOnce() -> T) -> T;
    fn pack(self, lanes: [u64; LANES]) -> Self::Word;
    /// Lanes past the width are 0.
    fn unpack(self, a: Self::Word) -> [u64; LANES];
    /// A shift by 64 or more gives 0, in either direction.
    fn left(self, a: Self::Word, bits: u32) -> Self::Word;
    fn right(self, a: Self::Word, bits: u32) -> Self::Word;
    /// `column` plus the part of the product of two digits that belongs to their column.
    fn low(self, column: Self::Word, a: Self::Word, b: Self::Word) -> Self::Word;
    /// `column` plus the part that belongs to the next one.
    fn high(self, column: Self::Word, a: Self::Word, b: Self::Word) -> Self::Word;

    /// The digit that a column leaves.
    #[inline(always)]
    fn digit(self, column: Self::Word) -> Self::Word {
        self.and(column, self.splat(Self::MASK))
    }

    /// The carry of a signed column.
    #[inline(always)]
    fn signed_carry(self, column: Self::Word) -> Self::Word {
        self.sub(self.right(self.add(column, self.splat(1 << 63)), Self::BITS), self.splat(1 << (63 - Self::BITS)))
    }
}

// SAFETY, for each block: `self` shows that the processor has the instructions, and any bits are
// valid both as words and as a register of the same size.
impl Register for Avx512 {
    const BITS: u32 = 52;

    #[inline(always)]
    fn enabled<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn ifma<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        unsafe { ifma(kernel) }
    }
    #[inline(always)]
    fn pack(self, lanes: [u64; LANES]) -> __m512i {
        unsafe { transmute::<[u64; LANES], __m512i>(lanes) }
    }
    #[inline(always)]
    fn unpack(self, a: __m512i) -> [u64; LANES] {
        unsafe { transmute::<__m512i, [u64; LANES]>(a) }
    }
    #[inline(always)]
    fn left(self, a: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_sllv_epi64(a, self.splat(bits.into())) }
    }
    #[inline(always)]
    fn right(self, a: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_srlv_epi64(a, self.splat(bits.into())) }
    }
    #[inline(always)]
    fn low(self, column: __m512i, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52lo_epu64(column, a, b) }
    }
    #[inline(always)]
    fn high(self, column: __m512i, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52hi_epu64(column, a, b) }
    }
}

// SAFETY, for each block: as above.
impl Register for Avx2 {
    const BITS: u32 = 26;

    #[inline(always)]
    fn enabled<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.run(kernel)
    }
    #[inline(always)]
    fn pack(self, lanes: [u64; LANES]) -> __m256i {
        unsafe { transmute::<[u64; LANES], [__m256i; 2]>(lanes)[0] }
    }
    #[inline(always)]
    fn unpack(self, a: __m256i) -> [u64; LANES] {
        unsafe { transmute::<[__m256i; 2], [u64; LANES]>([a, self.splat(0)]) }
    }
    #[inline(always)]
    fn left(self, a: __m256i, bits: u32) -> __m256i {
        unsafe { _mm256_sllv_epi64(a, self.splat(bits.into())) }
    }
    #[inline(always)]
    fn right(self, a: __m256i, bits: u32) -> __m256i {
        unsafe { _mm256_srlv_epi64(a, self.splat(bits.into())) }
    }
    #[inline(always)]
    fn low(self, column: __m256i, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_add_epi64(column, _mm256_mul_epu32(a, b)) }
    }
    #[inline(always)]
    fn high(self, column: __m256i, _: __m256i, _: __m256i) -> __m256i {
        column
    }
}

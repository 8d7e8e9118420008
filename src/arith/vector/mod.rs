//! The choice of vector instructions at run time, and the floating-point loops that use them.
//!
//! Every path runs the same operations in the same order, and fuses none that would round
//! differently, so all give the same bits.

mod words;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use std::sync::OnceLock;

pub(crate) use words::{Scalar, WordLanes};
#[cfg(target_arch = "x86_64")]
pub(crate) use x86::{Avx2, Avx512};

/// The widest instructions in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum VectorPath {
    Portable,
    Avx2,
    /// AVX-512 with its 52-bit multiplier (IFMA).
    Avx512,
}

/// What the processor offers, lowered by `NFGALOIS_VECTOR=portable` or `avx2`.
pub(crate) fn level() -> VectorPath {
    static LEVEL: OnceLock<VectorPath> = OnceLock::new();
    *LEVEL.get_or_init(|| match std::env::var("NFGALOIS_VECTOR").as_deref() {
        Ok("portable") => VectorPath::Portable,
        Ok("avx2") => detect().min(VectorPath::Avx2),
        _ => detect(),
    })
}

fn detect() -> VectorPath {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("fma") {
        let wide = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma");
        return if wide { VectorPath::Avx512 } else { VectorPath::Avx2 };
    }
    VectorPath::Portable
}

/// Rows are padded to a multiple of this many numbers.
pub(crate) const LANES: usize = 8;

pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(LANES)
}

/// [`LANES`] floats on one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Line(pub [f64; LANES]);

/// Adding this, which is 1.5·2^52, pushes the fraction out of a number below 2^51.
pub(crate) const ROUNDING_SHIFT: f64 = 6_755_399_441_055_744.0;

/// The natural number below 2^51 to which [`ROUNDING_SHIFT`] was added: it is in the low bits.
#[inline(always)]
pub(crate) fn unshifted(shifted: f64) -> u64 {
    shifted.to_bits() - ROUNDING_SHIFT.to_bits()
}

/// The nearest integer, for |x| < 2^51.
#[inline(always)]
pub(crate) fn round(x: f64) -> f64 {
    (x + ROUNDING_SHIFT) - ROUNDING_SHIFT
}

/// Evaluates `body` with `simd` bound to the widest [`Simd`] in use. Only inlined code gains, so
/// what the body calls with it must be `#[inline(always)]`.
macro_rules! vectorized {
    (|$simd:ident| $body:expr) => {
        match $crate::arith::vector::BestSimd::get() {
            #[cfg(target_arch = "x86_64")]
            $crate::arith::vector::BestSimd::Avx512($simd) => $simd.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::arith::vector::BestSimd::Avx2($simd) => $simd.run(
                #[inline(always)]
                || $body,
            ),
            $crate::arith::vector::BestSimd::Portable($simd) => $simd.run(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use vectorized;

pub(crate) enum BestSimd {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl BestSimd {
    #[inline]
    pub fn get() -> Self {
        match level() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512 => Self::Avx512(x86::Avx512(())),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 => Self::Avx2(x86::Avx2(())),
            _ => Self::Portable(Portable),
        }
    }
}

/// Arithmetic on [`LANES`] floats at once. A value of such a type shows that the processor can.
pub(crate) trait Simd: Copy {
    type Vector: Copy;

    /// As many vectors as fill eight registers: enough sums to keep the multipliers busy.
    const SUMS: usize;

    /// How many vectors fit in the registers.
    #[inline(always)]
    fn registers(self) -> usize {
        8
    }

    fn splat(self, x: f64) -> Self::Vector;
    fn pack(self, lanes: [f64; LANES]) -> Self::Vector;
    fn unpack(self, a: Self::Vector) -> [f64; LANES];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, fused or not: only for results that do not depend on which.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b + c, rounded once.
    fn fused(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b − c, rounded once.
    fn fused_difference(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    /// The first [`LANES`] numbers of a slice.
    #[inline(always)]
    fn load(self, from: &[f64]) -> Self::Vector {
        self.pack(*from.first_chunk().expect("the slice is padded"))
    }

    #[inline(always)]
    fn store(self, a: Self::Vector, to: &mut [f64]) {
        *to.first_chunk_mut().expect("the slice is padded") = self.unpack(a);
    }

    /// `target −= factor·source`, as far as both padded slices go.
    #[inline(always)]
    fn subtract_multiple(self, target: &mut [f64], factor: f64, source: &[f64]) {
        let factor = self.splat(factor);
        for (t, s) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0) {
            *t = self.unpack(self.sub(self.pack(*t), self.mul(factor, self.pack(*s))));
        }
    }

    /// The scalar product, as far as both padded slices go.
    #[inline(always)]
    fn dot(self, a: &[f64], b: &[f64]) -> f64 {
        let mut sums = self.splat(0.0);
        for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            sums = self.add(sums, self.mul(self.pack(*a), self.pack(*b)));
        }
        self.total(sums)
    }

    /// The sum of the lanes.
    #[inline(always)]
    fn total(self, a: Self::Vector) -> f64 {
        let sums = self.unpack(a);
        ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Portable {
    #[inline(never)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}

impl Simd for Portable {
    type Vector = [f64; LANES];
    const SUMS: usize = 2;

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Vector {
        [x; LANES]
    }
    #[inline(always)]
    fn pack(self, lanes: [f64; LANES]) -> Self::Vector {
        lanes
    }
    #[inline(always)]
    fn unpack(self, a: Self::Vector) -> [f64; LANES] {
        a
    }
    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|k| a[k] + b[k])
    }
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|k| a[k] - b[k])
    }
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|k| a[k] * b[k])
    }
    #[inline(always)]
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.add(self.mul(a, b), c)
    }
    #[inline(always)]
    fn fused(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        std::array::from_fn(|k| a[k].mul_add(b[k], c[k]))
    }
    #[inline(always)]
    fn fused_difference(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fused(a, b, c.map(|c| -c))
    }
}

//! The choice of vector instructions at run time, and the floating-point loops that use them.
//!
//! Every path runs the same operations in the same order, with no fused multiply-add, so all
//! give the same bits.

use std::sync::OnceLock;

/// The widest instructions in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Portable,
    Avx2,
    /// AVX-512 with its 52-bit multiplier (IFMA).
    Avx512,
}

/// What the processor offers, lowered by `NFGALOIS_VECTOR=portable` or `avx2`.
pub(crate) fn level() -> Level {
    static LEVEL: OnceLock<Level> = OnceLock::new();
    *LEVEL.get_or_init(|| match std::env::var("NFGALOIS_VECTOR").as_deref() {
        Ok("portable") => Level::Portable,
        Ok("avx2") => detect().min(Level::Avx2),
        _ => detect(),
    })
}

fn detect() -> Level {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
        let wide = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma");
        return if wide { Level::Avx512 } else { Level::Avx2 };
    }
    Level::Portable
}

/// Runs `kernel`, compiled for the processor's vector instructions. Only inlined code gains:
/// mark the closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi2")]
        fn avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        #[target_feature(enable = "avx512f,bmi2")]
        fn avx512<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        match level() {
            // SAFETY: `level` reports only what the processor has.
            Level::Avx512 => return unsafe { avx512(kernel) },
            // SAFETY: as above.
            Level::Avx2 => return unsafe { avx2(kernel) },
            Level::Portable => {}
        }
    }
    kernel()
}

/// Rows are padded to a multiple of this many numbers.
pub(crate) const LANES: usize = 8;

pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(LANES)
}

/// The nearest integer, for |x| < 2^51: adding 1.5·2^52 pushes the fraction out.
#[inline(always)]
pub(crate) fn round(x: f64) -> f64 {
    const SHIFT: f64 = 6_755_399_441_055_744.0;
    (x + SHIFT) - SHIFT
}

/// `target −= factor·source`, on slices of one padded length.
#[inline(always)]
pub(crate) fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (t, s) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0) {
        *t = std::array::from_fn(|k| t[k] - factor * s[k]);
    }
}

/// The scalar product of slices of one padded length.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|k| sums[k] + a[k] * b[k]);
    }
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}

//! Eight primes just below 2^49, one in each lane, and the way to and from their residues.
//!
//! A point is a [`Line`] of one residue for each prime, as integers of either sign.

use std::sync::OnceLock;

use rug::Integer;

use crate::arith::vector::{LANES, Line, ROUNDING_SHIFT, Simd, unshifted};

/// Each prime is k·2^this + 1, for one k of [`MULTIPLIERS`].
const TWOS: usize = 30;
const MULTIPLIERS: [u64; LANES] = [524_287, 524_280, 524_272, 524_230, 524_205, 524_188, 524_175, 524_170];

/// The product M of the primes exceeds 2^391.9, so an integer below 2^this in absolute value is
/// the nearest to 0 of its class, by a margin that floats can see.
pub(crate) const VALUE_BITS: u32 = 390;

/// An integer in two's complement, least significant word first.
pub(crate) type TransformValue = [u64; 7];

pub(super) struct Constants {
    primes: Line,
    /// Entry k has order 2^(k+2), and is the square of the next.
    pub roots: [Line; TWOS - 1],
    /// For each prime, 1 over M/p.
    pub inverses: Line,
    /// Word j of each M/p, and then of −M.
    columns: [[u64; LANES + 1]; 7],
}

pub(super) fn constants() -> &'static Constants {
    static CONSTANTS: OnceLock<Constants> = OnceLock::new();
    CONSTANTS.get_or_init(|| {
        let primes = MULTIPLIERS.map(|k| Integer::from((k << TWOS) + 1));
        let product: Integer = primes.iter().product();
        let cofactors = primes.each_ref().map(|p| Integer::from(&product / p));
        let point = |value: &dyn Fn(usize) -> Integer| {
            Line(std::array::from_fn(|lane| value(lane).div_rem_round(primes[lane].clone()).1.to_f64()))
        };
        let root = |lane: usize, k: usize| {
            let nonsquare = (2..).map(Integer::from).find(|a| a.jacobi(&primes[lane]) < 0).expect("half are");
            let exponent = Integer::from(MULTIPLIERS[lane] << (TWOS - 2 - k));
            nonsquare.pow_mod(&exponent, &primes[lane]).expect("the exponent is positive")
        };
        let negated = -product;
        let word =
            |j: usize, i: usize| Integer::from(cofactors.get(i).unwrap_or(&negated) >> (64 * j)).to_u64_wrapping();
        Constants {
            primes: Line(primes.each_ref().map(Integer::to_f64)),
            roots: std::array::from_fn(|k| point(&|lane| root(lane, k))),
            inverses: point(&|lane| cofactors[lane].clone().invert(&primes[lane]).expect("distinct primes")),
            columns: std::array::from_fn(|j| std::array::from_fn(|i| word(j, i))),
        }
    })
}

impl Constants {
    /// 1/2 for each prime.
    pub fn half(&self) -> Line {
        Line(self.primes.0.map(|p| (1.0 - p) / 2.0))
    }
}

/// Arithmetic modulo the eight primes. Sizes are given in units of the prime.
#[derive(Clone, Copy)]
pub(super) struct Moduli<S: Simd> {
    pub simd: S,
    negated: S::Vector,
    reciprocal: S::Vector,
    constants: &'static Constants,
}

impl<S: Simd> Moduli<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let constants = constants();
        let primes = constants.primes.0;
        Self { simd, negated: simd.pack(primes.map(|p| -p)), reciprocal: simd.pack(primes.map(|p| 1.0 / p)), constants }
    }

    #[inline(always)]
    pub fn load(self, point: &Line) -> S::Vector {
        self.simd.pack(point.0)
    }

    #[inline(always)]
    pub fn point(self, x: S::Vector) -> Line {
        Line(self.simd.unpack(x))
    }

    /// A residue of size 1/2, and a hair, for |x| below 2^53. Of a larger x, up to 2^51·p, the
    /// float quotient errs by 2^−53 of itself, which leaves up to p/2 + 2^−53·|x|.
    #[inline(always)]
    pub fn reduce(self, x: S::Vector) -> S::Vector {
        let (simd, shift) = (self.simd, self.simd.splat(ROUNDING_SHIFT));
        simd.fused(simd.sub(simd.fused(x, self.reciprocal, shift), shift), self.negated, x)
    }

    /// For sizes j and k with j·k below 4, a product of size 1/2 + j·k/8: the rounding of a·b is
    /// at most 2^−53·|a·b| too, and is added back exactly.
    #[inline(always)]
    pub fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let rounded = self.simd.mul(a, b);
        self.simd.add(self.reduce(rounded), self.simd.fused_difference(a, b, rounded))
    }

    /// The integer Σ y_i·M/p_i modulo M, for y of size under 1, if it fits [`VALUE_BITS`].
    #[inline(always)]
    pub fn value(self, y: S::Vector) -> TransformValue {
        let simd = self.simd;
        let positive = simd.sub(y, self.negated);
        let turns = simd.total(simd.mul(positive, self.reciprocal));
        let shifted = simd.unpack(simd.add(positive, simd.splat(ROUNDING_SHIFT)));
        let (mut value, mut carry) = (TransformValue::default(), 0u128);
        for (j, (word, column)) in value.iter_mut().zip(&self.constants.columns).enumerate() {
            carry += u128::from(unshifted(turns + ROUNDING_SHIFT)) * u128::from(column[LANES]);
            // M/p has six words.
            if j < 6 {
                for lane in 0..LANES {
                    carry += u128::from(unshifted(shifted[lane])) * u128::from(column[lane]);
                }
            }
            (*word, carry) = (carry as u64, carry >> 64);
        }
        value
    }
}

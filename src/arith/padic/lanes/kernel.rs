//! Montgomery's sums of products, lane by lane.
//!
//! A number is cut into blocks of B digits, and a product of two blocks stays in registers. Up to
//! eight digits are a single block.

use super::multiplier::Multiplier;
use super::{Digit, Lanes, Strided};
use crate::arith::vector::{BestSimd, Scalar, WordLanes};

/// Numbers of up to this many digits keep their columns on the stack.
const STACK_DIGITS: usize = 32;

/// Evaluates `body` with `m` bound to the widest [`Multiplier`] in use.
macro_rules! multiplied {
    (|$m:ident| $body:expr) => {
        match BestSimd::get() {
            #[cfg(target_arch = "x86_64")]
            BestSimd::Avx512($m) => $m.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            BestSimd::Avx2($m) => $m.run(
                #[inline(always)]
                || $body,
            ),
            BestSimd::Portable(portable) => portable.run(
                #[inline(always)]
                || {
                    let $m = Scalar;
                    $body
                },
            ),
        }
    };
}

/// Writes Σ a_i·b_i/R modulo P. The sum must be below P·R, and have at most `most_terms` terms.
pub(super) type Dot = fn(&Lanes, &[Digit], Strided, &mut [Digit]);

/// The least number of digits, from `least` on, that has a kernel, and that kernel.
pub(super) fn dot_for(least: usize) -> (usize, Dot) {
    const SHORT: [Dot; 8] =
        [short::<1>, short::<2>, short::<3>, short::<4>, short::<5>, short::<6>, short::<7>, short::<8>];
    match SHORT.get(least - 1) {
        Some(&dot) => (least, dot),
        None if least.next_multiple_of(4) < least.next_multiple_of(5) => (least.next_multiple_of(4), long::<4>),
        None => (least.next_multiple_of(5), long::<5>),
    }
}

fn short<const B: usize>(lanes: &Lanes, a: &[Digit], b: Strided, out: &mut [Digit]) {
    multiplied!(|m| dot::<_, B>(m, lanes, a, b, out, &mut [[m.splat(0); B]; 2]));
}

fn long<const B: usize>(lanes: &Lanes, a: &[Digit], b: Strided, out: &mut [Digit]) {
    multiplied!(|m| {
        let (mut stack, mut heap);
        let columns = if lanes.length <= STACK_DIGITS {
            stack = [m.splat(0); 2 * STACK_DIGITS];
            &mut stack[..2 * lanes.length]
        } else {
            heap = vec![m.splat(0); 2 * lanes.length];
            &mut heap[..]
        };
        dot::<_, B>(m, lanes, a, b, out, columns.as_chunks_mut().0);
    });
}

/// `columns` are zeros, in twice as many blocks as a number has.
#[inline(always)]
fn dot<M: Multiplier, const B: usize>(
    m: M,
    lanes: &Lanes,
    a: &[Digit],
    b: Strided,
    out: &mut [Digit],
    columns: &mut [[M::Word; B]],
) {
    let blocks = columns.len() / 2;
    let (length, modulus) = (blocks * B, &lanes.digits[..blocks * B]);
    let mut first = 0;
    loop {
        let (mut rest, mut start) = (a, b.first);
        loop {
            let run;
            (run, rest) = rest.split_at(if blocks == 1 { rest.len() } else { rest.len().min(lanes.run * length) });
            let terms = run.len() / length;
            for i in 0..blocks {
                for j in 0..blocks {
                    let (mut tile, mut place) = (Tile::new(m), start.wrapping_add(j * B));
                    for a in run.chunks_exact(length) {
                        tile.add(block(m, &a[i * B..], first), block(m, &b.all[place..], first));
                        place = place.wrapping_add_signed(b.step);
                    }
                    tile.flush(terms, &mut columns[i + j..]);
                }
            }
            if rest.is_empty() {
                break;
            }
            // The sum is below R², so no carry leaves the last column.
            let mut carry = m.splat(0);
            for column in columns.as_flattened_mut() {
                let sum = m.add(*column, carry);
                (*column, carry) = (m.digit(sum), m.carry(sum));
            }
            start = start.wrapping_add_signed(terms as isize * b.step);
        }
        for i in 0..blocks {
            let multiples = eliminate(m, lanes.negated_inverse, splat(m, modulus), &mut columns[i..]);
            for j in 1..blocks {
                let mut tile = Tile::new(m);
                tile.add(multiples, splat(m, &modulus[j * B..]));
                tile.flush(1, &mut columns[i + j..]);
            }
        }
        // The high half is now below 2P.
        let (high, out, mut carry) = (columns[blocks..].as_flattened_mut(), &mut out[..length], m.splat(0));
        for k in 0..length {
            let sum = m.add(m.sub(high[k], m.splat(modulus[k])), carry);
            (high[k], carry) = (m.digit(sum), m.carry(sum));
        }
        let (negative, mut carry) = (carry, m.splat(0));
        for k in 0..length {
            let sum = m.add(m.add(high[k], m.and(m.splat(modulus[k]), negative)), carry);
            m.store(m.digit(sum), &mut out[k], first);
            carry = m.carry(sum);
        }
        first += M::WIDTH;
        if M::WIDTH == size_of::<Digit>() / 8 || first >= lanes.used {
            return;
        }
        columns.fill([m.splat(0); B]);
    }
}

#[inline(always)]
fn block<M: Multiplier, const B: usize>(m: M, digits: &[Digit], first: usize) -> [M::Factor; B] {
    let mut block = [m.factor(m.splat(0)); B];
    for (factor, digit) in block.iter_mut().zip(&digits[..B]) {
        *factor = m.factor(m.load(digit, first));
    }
    block
}

#[inline(always)]
fn splat<M: Multiplier, const B: usize>(m: M, digits: &[u64]) -> [M::Factor; B] {
    let mut block = [m.factor(m.splat(0)); B];
    for (factor, &digit) in block.iter_mut().zip(&digits[..B]) {
        *factor = m.factor(m.splat(digit));
    }
    block
}

/// The excess that one product of blocks leaves in this column.
#[inline(always)]
fn excess<M: Multiplier, const B: usize>(column: usize) -> u64 {
    let (lows, highs) = ((column + 1).min(2 * B - 1 - column), column.min(2 * B - column));
    M::EXCESS[0].wrapping_mul(lows as u64).wrapping_add(M::EXCESS[1].wrapping_mul(highs as u64))
}

/// The columns of a sum of products of blocks.
struct Tile<M: Multiplier, const B: usize> {
    m: M,
    /// The high digits are summed apart where that is faster, and the registers suffice.
    sums: [[[M::Word; B]; 2]; 2],
}

impl<M: Multiplier, const B: usize> Tile<M, B> {
    const HIGH: usize = (M::FUSED && B <= 6) as usize;

    #[inline(always)]
    fn new(m: M) -> Self {
        Self { m, sums: [[[m.splat(0); B]; 2]; 2] }
    }

    #[inline(always)]
    fn add(&mut self, a: [M::Factor; B], b: [M::Factor; B]) {
        let (sums, high) = (self.sums.as_flattened_mut().as_flattened_mut(), 2 * B * Self::HIGH + 1);
        for i in 0..B {
            for j in 0..B {
                [sums[i + j], sums[high + i + j]] = self.m.accumulate([sums[i + j], sums[high + i + j]], a[i], b[j]);
            }
        }
    }

    /// Adds the sum, which has so many terms, to the first two blocks.
    #[inline(always)]
    fn flush(&self, terms: usize, columns: &mut [[M::Word; B]]) {
        let (m, columns) = (self.m, columns[..2].as_flattened_mut());
        for (k, column) in columns.iter_mut().enumerate() {
            let sum = m.add(self.sums[0].as_flattened()[k], self.sums[1].as_flattened()[k]);
            *column = m.add(*column, m.sub(sum, m.splat(excess::<M, B>(k).wrapping_mul(terms as u64))));
        }
    }
}

/// Adds to the first two blocks the multiple of P's lowest block that clears the first, carries
/// into the second, and returns that multiple.
#[inline(always)]
fn eliminate<M: Multiplier, const B: usize>(
    m: M,
    negated_inverse: u64,
    modulus: [M::Factor; B],
    columns: &mut [[M::Word; B]],
) -> [M::Factor; B] {
    let (mut window, mut multiples) = ([columns[0], columns[1]], modulus);
    let (sums, surplus) = (window.as_flattened_mut(), m.splat(M::EXCESS[0]));
    for (k, sum) in sums.iter_mut().enumerate() {
        *sum = m.sub(*sum, m.splat(excess::<M, B>(k)));
    }
    let (inverse, start) = (m.factor(m.splat(negated_inverse)), [m.sub(m.splat(0), surplus); 2]);
    for i in 0..B {
        // One product has yet to come to this column, and its excess is off already.
        let lowest = m.factor(m.digit(m.add(sums[i], surplus)));
        multiples[i] = m.factor(m.digit(m.accumulate(start, lowest, inverse)[0]));
        for j in 0..B {
            [sums[i + j], sums[i + j + 1]] = m.accumulate([sums[i + j], sums[i + j + 1]], multiples[i], modulus[j]);
        }
        sums[i + 1] = m.add(sums[i + 1], m.carry(sums[i]));
    }
    columns[1] = window[1];
    multiples
}

/// Adds each number of `b` to that of `a`, or subtracts it, modulo P.
pub(super) fn add<const SUBTRACT: bool>(lanes: &Lanes, a: &mut [Digit], b: &[Digit]) {
    multiplied!(|m| add_with::<_, SUBTRACT>(m, lanes, a, b));
}

#[inline(always)]
fn add_with<M: Multiplier, const SUBTRACT: bool>(m: M, lanes: &Lanes, mut a: &mut [Digit], mut b: &[Digit]) {
    let modulus = &lanes.digits[..];
    while let (Some((own, rest)), Some((other, others))) =
        (a.split_at_mut_checked(modulus.len()), b.split_at_checked(modulus.len()))
    {
        let mut first = 0;
        while first < lanes.used {
            let mut carry = m.splat(0);
            for k in 0..modulus.len() {
                let (x, y) = (m.load(&own[k], first), m.load(&other[k], first));
                let sum = m.add(if SUBTRACT { m.sub(x, y) } else { m.sub(m.add(x, y), m.splat(modulus[k])) }, carry);
                m.store(m.digit(sum), &mut own[k], first);
                carry = m.carry(sum);
            }
            let (negative, mut carry) = (carry, m.splat(0));
            for (digit, &modulus) in own.iter_mut().zip(modulus) {
                let sum = m.add(m.add(m.load(digit, first), m.and(m.splat(modulus), negative)), carry);
                m.store(m.digit(sum), digit, first);
                carry = m.carry(sum);
            }
            first += M::WIDTH;
        }
        (a, b) = (rest, others);
    }
}

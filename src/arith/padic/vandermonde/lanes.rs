//! One residue modulo an odd q in each lane of a register, in digits to the base B of the register.
//!
//! Everything is a [`LaneSum`] of products of a piece of up to eight digits with a residue, divided by
//! B⁹ modulo q in Montgomery's way. A factor y that is used many times is stored as the rows
//! y·B^(8t+9), one for each piece t of the other factor. A product of d digits then takes d² + 9d
//! multiplications of digits, where Montgomery's takes 2d².

use rug::Integer;

use super::register::Register;
use crate::arith::padic::montgomery;
use crate::arith::vector::{LANES, WordLanes};

/// As many digits of one factor as stay in registers, with their partial sums.
const PIECE: usize = 8;

/// One digit more than a piece: a sum of under B/2 products then reduces to less than 2q.
const SHIFT: usize = PIECE + 1;

/// The most digits of short factors in one [`LaneSum`]. Each adds less than 2^53 to a column of 64 bits.
pub(super) const MOST_TERMS: usize = (1 << 11) - 2 * SHIFT;

/// One natural number below 4q in each lane, least significant digit first.
pub(super) type LaneNumber<R> = Vec<<R as WordLanes>::Word>;

/// The rows y·B^(8t+9) modulo q, each at most 2q.
pub(super) struct FixedMultiplier<R: Register>(Vec<LaneNumber<R>>);

/// The columns of a sum of products, without their carries.
pub(super) struct LaneSum<R: Register>(Vec<R::Word>);

pub(super) struct LaneModulus<R: Register> {
    register: R,
    value: Integer,
    digits: LaneNumber<R>,
    /// −1/q modulo B.
    negated_inverse: u64,
}

/// Digit `index` of |x|.
fn digit_of<R: Register>(x: &Integer, index: usize) -> u64 {
    let (word, bit) = (|i: usize| u128::from(x.as_limbs().get(i).copied().unwrap_or(0)), index * R::BITS as usize);
    ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64 & R::MASK
}

/// The absolute value of `lane(k)` in each lane k, without leading zeros.
pub(super) fn number<'a, R: Register>(r: R, lane: impl Fn(usize) -> &'a Integer) -> LaneNumber<R> {
    let bits = (0..R::WIDTH).map(|k| lane(k).significant_bits()).max().unwrap_or(0);
    let digits = |i| r.pack(std::array::from_fn(|k| if k < R::WIDTH { digit_of::<R>(lane(k), i) } else { 0 }));
    (0..bits.div_ceil(R::BITS) as usize).map(digits).collect()
}

/// |x| in every lane, without leading zeros.
pub(super) fn constant<R: Register>(r: R, x: &Integer) -> LaneNumber<R> {
    (0..x.significant_bits().div_ceil(R::BITS) as usize).map(|i| r.pack([digit_of::<R>(x, i); LANES])).collect()
}

/// How many digits hold the numbers below 4q.
pub(super) fn length_for<R: Register>(modulus: &Integer) -> usize {
    (modulus.significant_bits() + 2).div_ceil(R::BITS) as usize
}

/// `columns` += `piece`·`long`, for a piece of N digits, touching each column once.
#[inline(always)]
fn add_digits<R: Register, const N: usize>(r: R, columns: &mut [R::Word], piece: &[R::Word], long: &[R::Word]) {
    let piece: [R::Word; N] = *piece.first_chunk().expect("a piece of N digits");
    let mut window = [r.splat(0); N];
    let (lower, upper) = columns.split_at_mut(long.len());
    for (column, &y) in lower.iter_mut().zip(long) {
        *column = r.low(r.add(*column, window[0]), piece[0], y);
        for i in 1..N {
            window[i - 1] = r.low(r.high(window[i], piece[i - 1], y), piece[i], y);
        }
        window[N - 1] = r.high(r.splat(0), piece[N - 1], y);
    }
    for (column, rest) in upper[..N].iter_mut().zip(window) {
        *column = r.add(*column, rest);
    }
}

/// Propagates signed carries.
#[inline(always)]
fn normalize<R: Register>(r: R, digits: &mut [R::Word]) {
    let mut carry = r.splat(0);
    for digit in digits {
        let column = r.add(carry, *digit);
        (*digit, carry) = (r.digit(column), r.signed_carry(column));
    }
}

impl<R: Register> LaneModulus<R> {
    pub fn new(register: R, value: Integer) -> Self {
        let negated_inverse = montgomery::negated_inverse(value.to_u64_wrapping()) & R::MASK;
        let mut digits = constant(register, &value);
        digits.resize(length_for::<R>(&value), register.pack([0; LANES]));
        Self { register, value, digits, negated_inverse }
    }

    pub fn length(&self) -> usize {
        self.digits.len()
    }

    /// About the nanoseconds of [`LaneModulus::mul`], for planning.
    pub fn product_ns(&self) -> f64 {
        ((self.length() + SHIFT).pow(2) * R::BITS as usize) as f64 / 160.0
    }

    /// A number of one digit, in every lane.
    pub fn small(&self, x: u64) -> [R::Word; 1] {
        [self.register.pack([x; LANES])]
    }

    /// The last row of the natural number y, as a factor for numbers of `length` digits.
    pub fn last_row(&self, y: &Integer, length: usize) -> LaneNumber<R> {
        let mut row = constant(self.register, &(Integer::from(y << Self::last_shift(length)) % &self.value));
        row.resize(self.length(), self.small(0)[0]);
        row
    }

    /// A number times 2^this is its last row, as a factor for numbers of `length` digits.
    pub fn last_shift(length: usize) -> u32 {
        R::BITS * (PIECE * (length.max(1).div_ceil(PIECE) - 1) + SHIFT) as u32
    }

    /// The factor for numbers of `length` digits that has this last row.
    pub fn factor(&self, last_row: LaneNumber<R>, length: usize) -> FixedMultiplier<R> {
        let mut rows = vec![last_row];
        for t in 1..length.div_ceil(PIECE) {
            let mut sum = self.sum();
            sum.0[SHIFT - PIECE..][..self.length()].copy_from_slice(&rows[t - 1]);
            rows.push(self.reduce(sum));
        }
        rows.reverse();
        FixedMultiplier(rows)
    }

    pub fn negated_factor(&self, y: &FixedMultiplier<R>) -> FixedMultiplier<R> {
        FixedMultiplier(y.0.iter().map(|row| self.negated(row)).collect())
    }

    pub fn sum(&self) -> LaneSum<R> {
        self.sum_in(Vec::new())
    }

    /// The empty sum, in the memory of a number that has served.
    pub fn sum_in(&self, mut spare: LaneNumber<R>) -> LaneSum<R> {
        spare.clear();
        spare.resize(self.length() + SHIFT, self.small(0)[0]);
        LaneSum(spare)
    }

    /// Adds x·y·B⁹.
    pub fn add_product(&self, LaneSum(columns): &mut LaneSum<R>, x: &[R::Word], y: &FixedMultiplier<R>) {
        debug_assert!(x.len() <= PIECE * y.0.len());
        let r = self.register;
        r.enabled(
            #[inline(always)]
            || {
                for (piece, row) in x.chunks(PIECE).zip(&y.0) {
                    match piece.len() {
                        1 => add_digits::<R, 1>(r, columns, piece, row),
                        2 => add_digits::<R, 2>(r, columns, piece, row),
                        3 => add_digits::<R, 3>(r, columns, piece, row),
                        4 => add_digits::<R, 4>(r, columns, piece, row),
                        5 => add_digits::<R, 5>(r, columns, piece, row),
                        6 => add_digits::<R, 6>(r, columns, piece, row),
                        7 => add_digits::<R, 7>(r, columns, piece, row),
                        _ => add_digits::<R, PIECE>(r, columns, piece, row),
                    }
                }
            },
        );
    }

    /// sum/B⁹ modulo q, below 2q. The low digits of q decide the multiple of q that is added.
    pub fn reduce(&self, LaneSum(mut sum): LaneSum<R>) -> LaneNumber<R> {
        let (r, length, columns) = (self.register, self.length(), &mut sum[..]);
        let (lower, upper) = self.digits.split_at(length.min(SHIFT));
        r.enabled(
            #[inline(always)]
            || {
                let (mut carry, mut multiple) = (r.splat(0), [r.splat(0); SHIFT]);
                for i in 0..SHIFT {
                    columns[i] = r.add(columns[i], carry);
                    multiple[i] = r.digit(r.low(r.splat(0), columns[i], r.splat(self.negated_inverse)));
                    add_digits::<R, 1>(r, &mut columns[i..], &multiple[i..], lower);
                    carry = r.right(columns[i], R::BITS);
                }
                if !upper.is_empty() {
                    add_digits::<R, SHIFT>(r, &mut columns[SHIFT..], &multiple, upper);
                }
                for i in 0..length {
                    let column = r.add(carry, columns[SHIFT + i]);
                    (columns[i], carry) = (r.digit(column), r.right(column, R::BITS));
                }
            },
        );
        sum.truncate(length);
        sum
    }

    /// x·y, below 2q.
    pub fn mul(&self, x: &[R::Word], y: &FixedMultiplier<R>) -> LaneNumber<R> {
        let mut sum = self.sum();
        self.add_product(&mut sum, x, y);
        self.reduce(sum)
    }

    /// x + y, which must be below 4q. y may be short.
    pub fn add(&self, mut x: LaneNumber<R>, y: &[R::Word]) -> LaneNumber<R> {
        let r = self.register;
        r.enabled(
            #[inline(always)]
            || {
                for (x, &y) in x.iter_mut().zip(y) {
                    *x = r.add(*x, y);
                }
                normalize(r, &mut x);
            },
        );
        x
    }

    /// 2q − x, for x up to 2q.
    pub fn negated(&self, x: &[R::Word]) -> LaneNumber<R> {
        let (r, mut difference) = (self.register, self.digits.clone());
        r.enabled(
            #[inline(always)]
            || {
                for (q, &x) in difference.iter_mut().zip(x) {
                    *q = r.sub(r.add(*q, *q), x);
                }
                normalize(r, &mut difference);
            },
        );
        difference
    }

    /// Subtracts q in the lanes where x is at least q.
    pub fn fold(&self, x: &mut [R::Word]) {
        let r = self.register;
        r.enabled(
            #[inline(always)]
            || {
                // The digits are compared from the top down, for as long as some lane is undecided.
                let (mut large, mut open) = ([u64::MAX; LANES], [true; LANES]);
                for (&x, &q) in x.iter().zip(&self.digits).rev() {
                    for (k, difference) in r.unpack(r.sub(x, q)).into_iter().enumerate().take(R::WIDTH) {
                        large[k] = if open[k] && (difference as i64) < 0 { 0 } else { large[k] };
                        open[k] &= difference == 0;
                    }
                    if !open[..R::WIDTH].contains(&true) {
                        break;
                    }
                }
                if large[..R::WIDTH].contains(&u64::MAX) {
                    for (x, &q) in x.iter_mut().zip(&self.digits) {
                        *x = r.sub(*x, r.and(q, r.pack(large)));
                    }
                    normalize(r, x);
                }
            },
        );
    }

    /// Writes the low `width` 64-bit words of lane i at `words[i·stride]`, for each lane.
    pub fn write_words(&self, x: &[R::Word], words: &mut [u64], width: usize, stride: usize) {
        let r = self.register;
        r.enabled(
            #[inline(always)]
            || {
                let (mut digits, mut word, mut filled) = (x.iter(), r.splat(0), 0);
                for k in 0..width {
                    let mut digit = r.splat(0);
                    while filled < 64 {
                        digit = digits.next().copied().unwrap_or(r.splat(0));
                        word = r.add(word, r.left(digit, filled));
                        filled += R::BITS;
                    }
                    for (lane, word) in r.unpack(word).into_iter().enumerate().take(R::WIDTH) {
                        words[lane * stride + k] = word;
                    }
                    filled -= 64;
                    word = r.right(digit, R::BITS - filled);
                }
            },
        );
    }
}

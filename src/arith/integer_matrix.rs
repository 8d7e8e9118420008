//! Products of matrices of integers, where those of the right factor may be far the longer.
//!
//! The entries are cut into chunks of some hundred bits, and the matrices of chunks are multiplied
//! modulo a few primes. The way to the residues, their products and the way back are all products
//! of matrices of floats, and the time is linear in the length of the longer entries.

use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

use rug::Integer;

use super::crt::{CrtBasis, largest_primes};
use super::fp::{Fp, LanePrimes};
use super::lines::{Assembly, StridedMatrix, digits};
use super::vector::{LANES, Line, Simd, padded, vectorized};
use crate::control::Control;
use crate::error::Result;

const DIGIT_BITS: usize = 24;

/// The primes lie just below this, so a residue is at most 2^22 and each gives over [`PRIME_BITS`].
const PRIMES_END: u32 = 1 << 23;
const PRIME_BITS: f64 = 22.99;

/// A product of two residues is at most 2^44, so this many and a residue stay below 2^52.
const MOST_TERMS: usize = 255;

/// A digit times a residue is below 2^46, so this many stay below 2^52.
const MOST_CHUNK_DIGITS: usize = 64;

/// A residue times a digit of a [`CrtBasis`] is at most 2^45, so this many stay within 2^53.
const MOST_COLUMN_TERMS: usize = 256;

const MOST_PRIMES: usize = 128;

/// Residues are several times as large as their integers. So the left factor is taken in blocks of rows,
/// whose residues fill this or a small share of the answer. Each block reduces the right factor anew.
const BLOCK_BYTES: f64 = (1 << 21) as f64;

/// About the nanoseconds of a product of floats, within a product of matrices.
const PRODUCT_NS: f64 = 0.03;

/// The reduction of a sum, and its way through memory, cost about this many products.
const SUM_PRODUCTS: usize = 16;

/// A matrix of integers, each as digits that bear its sign.
pub(crate) struct IntegerMatrix {
    columns: usize,
    bits: usize,
    /// Each row has a length of its own. It holds all digits of [`LANES`] entries, then those of the next.
    rows: Vec<Vec<[i32; LANES]>>,
}

/// How the entries of a product are cut.
#[derive(Clone, Copy)]
struct Cut {
    /// The digits of a chunk of the left factor, and of the right. They are equal if the left has several chunks.
    digits: [usize; 2],
    chunks: [usize; 2],
    primes: usize,
    /// About the nanoseconds for one column of the product.
    column_ns: f64,
}

impl Cut {
    /// The cheapest, for a left factor with these rows and columns, and for entries of these bits.
    fn best([rows, terms]: [usize; 2], bits: [usize; 2]) -> Self {
        let lengths = bits.map(|bits| bits.div_ceil(DIGIT_BITS).max(1));
        let cut = |digits: [usize; 2]| {
            let chunks = [0, 1].map(|k| lengths[k].div_ceil(digits[k]));
            // A sum of products of chunks must be below a quarter of the product of the primes.
            let size = bits[0].min(digits[0] * DIGIT_BITS) + bits[1].min(digits[1] * DIGIT_BITS);
            let size = size + (terms * chunks[0]).next_power_of_two().ilog2() as usize + 2;
            let (primes, sums) = ((size as f64 / PRIME_BITS) as usize + 1, chunks[0] + chunks[1] - 1);
            // The products of this many successive chunks overlap, since a prime is shorter than a digit.
            let overlap = (primes + 1).div_ceil(digits[1]).min(sums);
            let products = chunks[1] * terms * (digits[1] + SUM_PRODUCTS)
                + rows * (chunks[0] * chunks[1] * (terms + SUM_PRODUCTS) + sums * (primes + SUM_PRODUCTS));
            let fits = digits[0] <= MOST_CHUNK_DIGITS && primes <= MOST_PRIMES;
            let column_ns = PRODUCT_NS * primes as f64 * products as f64;
            (fits && overlap * (primes + 1) <= MOST_COLUMN_TERMS).then_some(Self { digits, chunks, primes, column_ns })
        };
        let sizes = lengths[1].min(8)..=lengths[1].min(MOST_CHUNK_DIGITS);
        let cuts = sizes.flat_map(|size| [[lengths[0], size], [size, size]]).filter_map(cut);
        cuts.min_by(|a, b| a.column_ns.total_cmp(&b.column_ns)).expect("chunks of up to eight digits fit")
    }
}

/// For each prime, a row of its `scales` times the first `length` powers of the radix.
fn radix_powers(fields: &[Fp], scales: impl Iterator<Item = u32>, length: usize) -> Vec<f64> {
    let mut powers = Vec::with_capacity(fields.len() * length);
    for (field, scale) in fields.iter().zip(scales) {
        let next = |&power: &f64| Some(field.reduce_small(power * f64::from(1 << DIGIT_BITS)));
        powers.extend(std::iter::successors(Some(field.reduce_small(scale.into())), next).take(length));
    }
    powers
}

impl IntegerMatrix {
    /// A matrix with no row yet, and at least one column.
    pub fn new(columns: usize) -> Self {
        Self { columns, bits: 0, rows: Vec::new() }
    }

    /// Adds a row, which need only be right modulo 2^`kept_bits`. Missing entries are 0.
    pub fn push<'a>(&mut self, entries: impl Iterator<Item = &'a Integer> + Clone, kept_bits: Option<u32>) {
        let bits = entries.clone().map(Integer::significant_bits).max().unwrap_or(0) as usize;
        let bits = kept_bits.map_or(bits, |kept| bits.min((kept as usize).next_multiple_of(DIGIT_BITS)));
        let length = bits.div_ceil(DIGIT_BITS);
        let mut row = vec![[0; LANES]; self.columns.div_ceil(LANES) * length];
        for (k, entry) in entries.enumerate() {
            let sign = if entry.is_negative() { -1 } else { 1 };
            for (line, digit) in
                row[k / LANES * length..][..length].iter_mut().zip(digits(entry.as_limbs(), DIGIT_BITS))
            {
                line[k % LANES] = sign * digit;
            }
        }
        self.bits = self.bits.max(bits);
        self.rows.push(row);
    }

    /// About the bytes of the matrix, if it had this many rows.
    pub fn bytes(&self, rows: usize) -> f64 {
        (rows * padded(self.columns)) as f64 * (self.bits / DIGIT_BITS + 1) as f64 * 4.0
    }

    /// About the nanoseconds for one column of a product, whose left factor has these rows and columns.
    pub fn column_ns(shape: [usize; 2], bits: [usize; 2]) -> f64 {
        Cut::best(shape, bits).column_ns + (shape[0] + shape[1]) as f64 * (10.0 + bits[1] as f64 / 40.0)
    }

    /// Hands `take` the residues, at each prime, of one chunk of [`LANES`] entries of a row.
    #[inline(always)]
    fn residues<S: Simd>(
        &self,
        simd: S,
        [row, strip, chunk]: [usize; 3],
        (fields, powers): (&[Fp], &[f64]),
        lines: &mut [Line],
        mut take: impl FnMut(usize, [f64; LANES]),
    ) {
        let (length, size) = (self.rows[row].len() / self.columns.div_ceil(LANES), lines.len());
        let digits = &self.rows[row][strip * length..][length.min(chunk * size)..length.min((chunk + 1) * size)];
        for (line, digits) in lines.iter_mut().zip(digits) {
            for (float, &digit) in line.0.iter_mut().zip(digits) {
                *float = digit.into();
            }
        }
        StridedMatrix { entries: powers, stride: size, rows: fields.len() }.times(
            simd,
            &lines[..digits.len()],
            #[inline(always)]
            |prime, sum| take(prime, simd.unpack(LanePrimes::splat(simd, fields[prime]).reduce(sum))),
        );
    }

    /// The rows of the product with a matrix that has a row for each column of this one.
    pub fn mul(&self, right: &Self, control: &Control) -> Result<Vec<Vec<Integer>>> {
        static PRIMES: OnceLock<[Fp; MOST_PRIMES]> = OnceLock::new();
        let (rows, terms) = (self.rows.len(), self.columns);
        let cut = Cut::best([rows, terms], [self.bits, right.bits]);
        let fields = &PRIMES.get_or_init(|| largest_primes(PRIMES_END))[..cut.primes];
        let answer_bytes = (rows * right.columns) as f64 * ((self.bits + right.bits) as f64 / 8.0 + 48.0);
        let row_bytes = (8 * cut.chunks[0] * cut.primes * padded(terms)) as f64;
        let most_rows = ((BLOCK_BYTES.max(answer_bytes / 8.0) / row_bytes) as usize).max(LANES);
        let block = rows.div_ceil(rows.div_ceil(most_rows).max(1)).max(1);
        let scratch_bytes = (block + LANES * control.threads.min(right.columns)) as f64 * row_bytes;
        control.reserve(answer_bytes + right.bytes(terms) + scratch_bytes, "a product of matrices")?;

        let basis = CrtBasis::new(fields, DIGIT_BITS);
        let scaled = radix_powers(fields, basis.scales(), cut.digits[0]);
        let powers = radix_powers(fields, std::iter::repeat(1), cut.digits[1]);
        let mut product = Product { cut, rows: 0, left: Vec::new(), right, powers, basis, spare: Mutex::default() };
        let mut answer = Vec::with_capacity(rows);
        for first in (0..rows).step_by(block) {
            product.load(self, first..rows.min(first + block), &scaled, control)?;
            let strip = |strip: usize| vectorized!(|simd| product.strip(simd, strip, control)).map(Vec::into_iter);
            let strip_ns = (LANES * block) as f64 / rows as f64 * cut.column_ns;
            let mut strips = control.map(right.columns.div_ceil(LANES), strip_ns, strip)?;
            answer.extend((0..product.rows).map(|_| {
                let mut row = Vec::with_capacity(right.columns);
                strips.iter_mut().for_each(|strip| row.extend(strip.take(LANES.min(right.columns - row.len()))));
                row
            }));
        }
        Ok(answer)
    }
}

/// What all columns of one block of rows of a product share.
struct Product<'a> {
    cut: Cut,
    rows: usize,
    /// For each chunk and each prime, the residues of the left factor times the scale of the basis.
    left: Vec<f64>,
    right: &'a IntegerMatrix,
    /// The powers of the radix, for the right factor.
    powers: Vec<f64>,
    basis: CrtBasis<'a>,
    /// Working space between its uses: the allocator seldom reuses an aligned block that is freed.
    spare: Mutex<Vec<Vec<Line>>>,
}

impl Product<'_> {
    /// Turns to these rows of the left factor, given its `powers` of the radix.
    fn load(&mut self, left: &IntegerMatrix, rows: Range<usize>, powers: &[f64], control: &Control) -> Result<()> {
        let (Cut { digits, chunks, primes, .. }, stride) = (self.cut, padded(left.columns));
        let (fields, count) = (self.basis.fields(), rows.len());
        self.rows = count;
        self.left.resize(chunks[0] * primes * count * stride, 0.0);
        let chunk_ns = (primes * count * stride * (digits[0] + SUM_PRODUCTS)) as f64 * PRODUCT_NS;
        let parts = self.left.chunks_mut(primes * count * stride).enumerate();
        control.for_each(parts, chunks[0], chunk_ns, |(chunk, residues)| {
            let mut lines = vec![Line::default(); digits[0]];
            for (k, row) in rows.clone().enumerate() {
                control.check_after((stride * primes) as f64)?;
                vectorized!(|simd| for strip in 0..stride / LANES {
                    left.residues(
                        simd,
                        [row, strip, chunk],
                        (fields, powers),
                        &mut lines,
                        #[inline(always)]
                        |prime, line| {
                            residues[(prime * count + k) * stride + strip * LANES..][..LANES].copy_from_slice(&line)
                        },
                    );
                });
            }
            Ok(())
        })
    }

    /// Up to [`LANES`] columns of the product, row after row.
    #[inline(always)]
    fn strip<S: Simd>(&self, simd: S, strip: usize, control: &Control) -> Result<Vec<Integer>> {
        let (Cut { digits: [_, size], chunks, primes, .. }, rows, terms) = (self.cut, self.rows, self.right.rows.len());
        let (fields, width, stride) = (self.basis.fields(), self.basis.width().max(size), padded(terms));
        let last = chunks[0] + chunks[1] - 2;
        // The residues of the latest chunks. An odd distance spreads the primes over the cache.
        let (distance, kept_lines) = (terms | 1, chunks[0] * primes * (terms | 1));
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = spare().pop().unwrap_or_default();
        scratch.resize(size + kept_lines + rows * (primes + 1 + width), Line::default());
        let (lines, rest) = scratch.split_at_mut(size);
        let (right, rest) = rest.split_at_mut(kept_lines);
        let (sums, columns) = rest.split_at_mut(rows * (primes + 1));
        columns.fill(Line::default());
        let mut assembly = Assembly::new(rows, last * size + width, DIGIT_BITS);
        for place in 0..=last {
            for row in 0..if place < chunks[1] { terms } else { 0 } {
                let right = &mut right[place % chunks[0] * primes * distance..];
                self.right.residues(
                    simd,
                    [row, strip, place],
                    (fields, &self.powers),
                    lines,
                    #[inline(always)]
                    |prime, line| right[prime * distance + row].0 = line,
                );
            }
            let pairs = (place + 1).saturating_sub(chunks[1])..chunks[0].min(place + 1);
            for (prime, &field) in fields.iter().enumerate() {
                // The first run of terms overwrites what an earlier place has left in the sums.
                let (modulus, mut kept) = (LanePrimes::splat(simd, field), simd.splat(0.0));
                control.check_after((rows * terms * pairs.len() * LANES) as f64 * PRODUCT_NS)?;
                for chunk in pairs.clone() {
                    let left = &self.left[(chunk * primes + prime) * rows * stride..];
                    let right = &right[((place - chunk) % chunks[0] * primes + prime) * distance..][..terms];
                    for (run, right) in right.chunks(MOST_TERMS).enumerate() {
                        StridedMatrix { entries: &left[run * MOST_TERMS..], stride, rows }.times(
                            simd,
                            right,
                            #[inline(always)]
                            |row, sum| {
                                let total = &mut sums[row * (primes + 1) + prime].0;
                                *total = simd.unpack(modulus.reduce(simd.mul_add(kept, simd.pack(*total), sum)));
                            },
                        );
                        kept = simd.splat(1.0);
                    }
                }
            }
            for (row, (sums, columns)) in sums.chunks_mut(primes + 1).zip(columns.chunks_mut(width)).enumerate() {
                if place > 0 {
                    columns.copy_within(size.., 0);
                    columns[width - size..].fill(Line::default());
                }
                self.basis.add_columns(simd, sums, columns);
                assembly.push(row, place * size, &columns[..if place < last { size } else { width }]);
            }
            control.check_after(self.cut.column_ns * LANES as f64 / (last + 1) as f64)?;
        }
        spare().push(scratch);
        let lanes = LANES.min(self.right.columns - strip * LANES);
        let mut entries = Vec::with_capacity(rows * lanes);
        for row in 0..rows {
            for lane in 0..lanes {
                entries.push(assembly.integer(row, lane, last * size + width));
            }
        }
        Ok(entries)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    fn check(left: &[Vec<Integer>], right: &[Vec<Integer>]) {
        let [a, b] = [left, right].map(|rows| {
            let mut matrix = IntegerMatrix::new(rows[0].len());
            rows.iter().for_each(|row| matrix.push(row.iter(), None));
            matrix
        });
        let entry = |row: &[Integer], k: usize| row.iter().zip(right).map(|(a, b)| a * &b[k]).sum();
        let expected: Vec<Vec<Integer>> =
            left.iter().map(|row| (0..b.columns).map(|k| entry(row, k)).collect()).collect();
        assert_eq!(a.mul(&b, &Control::new(2, None, None, 1 << 30)).unwrap(), expected);
    }

    #[test]
    fn products_of_all_shapes_and_lengths_agree_with_gmp() {
        let mut random = Random::new(21);
        for round in 0..300 {
            let [rows, terms, columns] =
                [12, if round % 30 == 0 { 600 } else { 20 }, 20].map(|end| 1 + random.below(end));
            let mut any = |rows: usize, columns: usize| -> Vec<Vec<Integer>> {
                let most = 1 << random.below(14);
                let mut row = || ZPoly::random_monic(columns, random.below(most) as u32, &mut random);
                (0..rows).map(|_| row().coefficients()[..columns].to_vec()).collect()
            };
            check(&any(rows, terms), &any(terms, columns));
        }
    }

    #[test]
    fn the_largest_entries_and_zeros_are_exact() {
        for bits in [[0, 0], [0, 70], [1, 1], [20, 21], [24, 48], [240, 4800], [1536, 1536], [4800, 24], [4800, 9600]] {
            for (terms, sign) in [(1, -1), (256, 1), (256, -1)] {
                let [a, b] = bits.map(|bits: u32| (Integer::from(1) << bits) - 1u32);
                check(&[vec![a * sign; terms]], &vec![vec![b.clone(), b + 1, Integer::new()]; terms]);
            }
        }
    }
}

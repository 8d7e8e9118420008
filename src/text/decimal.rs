//! The decimal digits of many integers at once. Their binary digits, times a table of the powers of
//! two in decimal, are a product of matrices.

use std::fmt::Write;
use std::ops::Range;

use rug::Integer;

use crate::arith::lines::StridedMatrix;
use crate::arith::vector::{LANES, Line, Simd, round, vectorized};

/// A place holds eight decimal digits.
const RADIX: i64 = 100_000_000;

const DIGIT_BITS: usize = 16;

/// The table grows as the square of the length, and has about 600 KiB at this one. A sum has at most
/// 2^9 terms below 2^(16 + 26), so floats hold it.
const MOST_BITS: usize = 8192;

/// The table costs about as much as this many conversions by GMP.
const FEWEST_FOR_TABLE: usize = 8;

/// So many integers share each reading of the table.
const BATCH: usize = 8;

/// The texts of the absolute values of some integers.
pub(super) struct Decimals {
    /// For each run of [`LANES`] places, those places of the 2^(16·d), from the first d that reaches them.
    table: Vec<(usize, Vec<Line>)>,
    /// The most binary digits of an integer that the table serves.
    length: usize,
    /// The integers that wait, by their indices, with their digits and the most digits of any.
    waiting: Vec<usize>,
    digits: Vec<f64>,
    longest: usize,
    sums: Vec<Line>,
    text: String,
    ranges: Vec<Range<usize>>,
}

/// The places of the first `length` powers of 2^16. Each is within 2^16 of half the radix, and of either sign.
fn powers(length: usize) -> Vec<(usize, Vec<Line>)> {
    // A digit makes fewer than 5 decimal ones.
    let most = (5 * length / 8 + 2).next_multiple_of(LANES);
    let (mut table, mut places, mut carries) = (Vec::new(), vec![0.0; most], vec![0.0; most + 1]);
    let mut used = 1;
    places[0] = 1.0;
    for digit in 0..length {
        if used > LANES * table.len() {
            table.push((digit, Vec::with_capacity(length - digit)));
        }
        table.iter_mut().zip(places.as_chunks().0).for_each(|((_, lines), line)| lines.push(Line(*line)));
        for (place, carry) in places[..used].iter_mut().zip(&mut carries[1..]) {
            *place *= f64::from(1 << DIGIT_BITS);
            *carry = round(*place * (1.0 / RADIX as f64));
            *place -= *carry * RADIX as f64;
        }
        used += usize::from(carries[used] != 0.0);
        places[..used].iter_mut().zip(&carries).for_each(|(place, carry)| *place += carry);
    }
    table
}

/// The eight characters of a number below the radix, by halving within one word.
#[inline(always)]
fn characters(place: u32) -> [u8; 8] {
    let fours = u64::from(place / 10_000) | u64::from(place % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | (fours - 100 * high) << 16;
    let high = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
    (high | (twos - 10 * high) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

impl Decimals {
    /// For about `count` integers, of about `bits` at most.
    pub fn new(count: usize, bits: u32) -> Self {
        let is_worth = count >= FEWEST_FOR_TABLE && bits as usize <= MOST_BITS;
        let length = if is_worth { 4 * (bits as usize).div_ceil(64) } else { 0 };
        let table = powers(length);
        Self {
            sums: vec![Line::default(); BATCH * table.len()],
            table,
            length,
            waiting: Vec::with_capacity(BATCH),
            digits: vec![0.0; BATCH * length],
            longest: 0,
            text: String::new(),
            ranges: Vec::with_capacity(count),
        }
    }

    /// Takes an integer, and returns its index.
    pub fn push(&mut self, integer: &Integer) -> usize {
        let (index, start, words) = (self.ranges.len(), self.text.len(), integer.as_limbs());
        if words.len() <= 1 {
            write!(self.text, "{}", words.first().unwrap_or(&0)).expect("a string takes any text");
        } else if 4 * words.len() > self.length {
            write!(self.text, "{}", *integer.as_abs()).expect("a string takes any text");
        } else {
            let (own, rest) =
                self.digits[self.waiting.len() * self.length..][..self.length].split_at_mut(4 * words.len());
            for (four, word) in own.as_chunks_mut().0.iter_mut().zip(words) {
                *four = [0, 16, 32, 48].map(|shift| f64::from((word >> shift) as u16));
            }
            rest.fill(0.0);
            self.longest = self.longest.max(own.len());
            self.waiting.push(index);
        }
        self.ranges.push(start..self.text.len());
        if self.waiting.len() == BATCH {
            self.flush();
        }
        index
    }

    /// Writes the integers that wait.
    pub fn flush(&mut self) {
        let (rows, stride, longest) = (self.waiting.len(), self.length, std::mem::take(&mut self.longest));
        if rows == 0 {
            return;
        }
        let runs = self.table.partition_point(|(first, _)| *first < longest);
        vectorized!(|simd| for (run, (first, lines)) in self.table[..runs].iter().enumerate() {
            StridedMatrix { entries: &self.digits[*first..], stride, rows }.times(
                simd,
                &lines[..longest - first],
                #[inline(always)]
                |row, sum| self.sums[row * runs + run].0 = simd.unpack(sum),
            );
        });
        // The last carry is below 2^53 over the radix, so it fits one more place.
        let (mut places, mut bytes) = (vec![0u32; runs * LANES + 1], vec![[0u8; 8]; runs * LANES + 1]);
        for (index, sums) in self.waiting.drain(..).zip(self.sums.chunks(runs)) {
            let mut carry = 0;
            for (places, line) in places[1..].rchunks_mut(LANES).zip(sums) {
                for (place, &sum) in places.iter_mut().rev().zip(&line.0) {
                    // A multiple of the radix above 2^52 makes the sum positive.
                    let total = (sum as i64 + (RADIX << 27) + carry) as u64;
                    (*place, carry) = ((total % RADIX as u64) as u32, (total / RADIX as u64) as i64 - (1 << 27));
                }
            }
            places[0] = carry as u32;
            let places = &places[places.iter().take_while(|&&place| place == 0).count()..];
            vectorized!(|_simd| for (bytes, &place) in bytes.iter_mut().zip(places) {
                *bytes = characters(place);
            });
            let (start, text) =
                (self.text.len(), str::from_utf8(bytes[..places.len()].as_flattened()).expect("digits"));
            self.text += text.trim_start_matches('0');
            self.ranges[index] = start..self.text.len();
        }
    }

    /// The text with this index, after a flush.
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.ranges[index].clone()]
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::arith::{Random, ZPoly};

    #[test]
    fn every_length_agrees_with_gmp() {
        let mut random = Random::new(22);
        for bits in (1..700).step_by(13).chain([3000, 8191, 8192, 8193]) {
            let mut integers = ZPoly::random_monic(9, bits - 1, &mut random).into_coefficients();
            let (two, ten) = (Integer::from(1) << bits, Integer::from(10).pow(bits * 3 / 10));
            integers.extend([
                two.clone() - 1,
                two.clone() >> (bits / 2),
                two << 70,
                ten.clone() - 1,
                ten,
                Integer::new(),
            ]);
            let mut decimals = Decimals::new(integers.len(), bits);
            let indices: Vec<usize> = integers.iter().map(|integer| decimals.push(integer)).collect();
            decimals.flush();
            for (integer, index) in integers.iter().zip(indices) {
                assert_eq!(decimals.get(index), integer.as_abs().to_string());
            }
        }
    }
}

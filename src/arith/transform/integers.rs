//! Products of polynomials over Z, as products in two variables: x, and the radix of the terms
//! that each coefficient is cut into.

use std::ops::Range;

use rug::Integer;
use rug::integer::Order;

use super::{Convolution, DigitTerm, MOST_TERMS, Runs, TransformValue, VALUE_BITS, VALUE_NS};
use crate::control::Control;
use crate::error::Result;

const DIGIT_BITS: usize = 46;
const TERM_BITS: usize = 4 * DIGIT_BITS;
const TERM_BYTES: usize = TERM_BITS / 8;
const _: () = assert!(2 * TERM_BITS as u32 + MOST_TERMS.ilog2() <= VALUE_BITS);

/// How two polynomials lie in sequences of terms.
struct TermLayout {
    /// The terms of a coefficient of each factor.
    widths: [usize; 2],
    /// Those of a coefficient of the product.
    stride: usize,
    lengths: [usize; 2],
    wanted: Range<usize>,
}

impl TermLayout {
    fn new(lengths: [usize; 2], bits: [u32; 2], wanted: &Range<usize>) -> Self {
        let widths = bits.map(|bits| (bits as usize).div_ceil(TERM_BITS).max(1));
        let stride = widths[0] + widths[1] - 1;
        let lengths = [0, 1].map(|k| (lengths[k] - 1) * stride + widths[k]);
        Self { widths, stride, lengths, wanted: wanted.start * stride..wanted.end * stride }
    }
}

/// About the nanoseconds of [`polynomial_product`], for factors of these nonzero lengths and bits.
pub(crate) fn polynomial_product_ns(lengths: [usize; 2], bits: [u32; 2], wanted: &Range<usize>) -> f64 {
    let layout = TermLayout::new(lengths, bits, wanted);
    Convolution::cost_ns(layout.lengths, &layout.wanted) + 40.0 * wanted.len() as f64
}

/// What `finish`, in about `finish_ns`, makes of each wanted coefficient of a·b.
pub(crate) fn polynomial_product<T: Send>(
    [a, b]: [&[&Integer]; 2],
    wanted: Range<usize>,
    (finish, finish_ns): (&(dyn Fn(Integer) -> T + Sync), f64),
    control: &Control,
) -> Result<Vec<T>> {
    let square = std::ptr::eq(a, b);
    let factors = [a, b].map(|f| &f[..f.len().min(wanted.end)]);
    let (lengths, end) = (factors.map(<[_]>::len), wanted.end.min((a.len() + b.len()).saturating_sub(1)));
    if lengths.contains(&0) || end <= wanted.start {
        return Ok(wanted.map(|_| finish(Integer::new())).collect());
    }
    let bits = factors.map(|f| f.iter().map(|c| c.significant_bits()).max().unwrap_or(0));
    let layout = TermLayout::new(lengths, bits, &(wanted.start..end));
    if layout.lengths[0] + layout.lengths[1] > MOST_TERMS {
        let sums = by_halves(factors, &wanted, control)?;
        return control.map(sums.len(), finish_ns, |i| Ok(finish(sums[i].clone())));
    }
    let terms =
        |k: usize| Runs { terms: cut(factors[k], layout.widths[k]), width: layout.widths[k], stride: layout.stride };
    let product = Convolution::new(&terms, layout.lengths, square, DIGIT_BITS as u32, &layout.wanted, control)?;
    control.map(wanted.len(), VALUE_NS * layout.stride as f64 + finish_ns, |i| {
        let power = wanted.start + i;
        Ok(finish(if power < end { gather(&product, power * layout.stride, layout.stride) } else { Integer::new() }))
    })
}

/// The same for a product too long for one transform.
fn by_halves([a, b]: [&[&Integer]; 2], wanted: &Range<usize>, control: &Control) -> Result<Vec<Integer>> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if let ([a], [b]) = (long, short) {
        return Ok(wanted.clone().map(|power| if power == 0 { (*a * *b).into() } else { Integer::new() }).collect());
    }
    let (low, high) = long.split_at(long.len() / 2);
    let shifted = wanted.start.saturating_sub(low.len())..wanted.end.saturating_sub(low.len());
    let mut sums = polynomial_product([low, short], wanted.clone(), (&|c| c, 0.0), control)?;
    let rest = polynomial_product([high, short], shifted, (&|c| c, 0.0), control)?;
    sums.iter_mut().rev().zip(rest.into_iter().rev()).for_each(|(sum, c)| *sum += c);
    Ok(sums)
}

/// `width` terms for each coefficient.
fn cut(coefficients: &[&Integer], width: usize) -> Vec<DigitTerm> {
    let mut terms = vec![DigitTerm::default(); coefficients.len() * width];
    let mut words = vec![[0u8; 8]; width * TERM_BYTES / 8 + 2];
    for (c, terms) in coefficients.iter().zip(terms.chunks_mut(width)) {
        let (used, spare) = words.split_at_mut(c.as_limbs().len());
        used.iter_mut().zip(c.as_limbs()).for_each(|(word, limb)| *word = limb.to_le_bytes());
        spare.fill([0; 8]);
        let sign = if c.is_negative() { -1.0 } else { 1.0 };
        for (place, term) in terms.iter_mut().enumerate() {
            let bytes = &words.as_flattened()[place * TERM_BYTES..][..TERM_BYTES + 2];
            *term = std::array::from_fn(|k| {
                let word = u64::from_le_bytes(*bytes[k * DIGIT_BITS / 8..].first_chunk().expect("eight bytes"));
                sign * (word >> (k * DIGIT_BITS % 8) & ((1 << DIGIT_BITS) - 1)) as i64 as f64
            });
        }
    }
    terms
}

/// Σ_k 2^(184·k)·(term `first` + k of the product), for k below `count`.
fn gather(product: &Convolution, first: usize, count: usize) -> Integer {
    let mut bytes = vec![0u8; (count * TERM_BYTES + 32).next_multiple_of(8)];
    // What is carried from term to term: four words, and the sign of the last beyond them.
    let (mut carried, mut place) = ([0u64; 4], 0);
    product.values(
        first..first + count,
        #[inline(always)]
        |value| {
            let (mut sum, mut carry, sign) = (TransformValue::default(), 0u128, (carried[3] as i64 >> 63) as u64);
            for (j, (sum, word)) in sum.iter_mut().zip(value).enumerate() {
                carry += u128::from(word) + u128::from(carried.get(j).copied().unwrap_or(sign));
                (*sum, carry) = (carry as u64, carry >> 64);
            }
            bytes[place..place + 24].copy_from_slice([sum[0], sum[1], sum[2]].map(u64::to_le_bytes).as_flattened());
            carried = std::array::from_fn(|j| sum[j + 2] >> 56 | sum[j + 3] << 8);
            place += TERM_BYTES;
        },
    );
    let negative = carried[3] >> 63 == 1;
    bytes[place..place + 32].copy_from_slice(carried.map(u64::to_le_bytes).as_flattened());
    bytes[place + 32..].fill(if negative { u8::MAX } else { 0 });
    let word = |bytes: &[u8; 8]| if negative { !u64::from_le_bytes(*bytes) } else { u64::from_le_bytes(*bytes) };
    let natural = Integer::from_digits(&bytes.as_chunks().0.iter().map(word).collect::<Vec<_>>(), Order::Lsf);
    if negative { !natural } else { natural }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    fn check(a: &ZPoly, b: &ZPoly, wanted: Range<usize>, control: &Control) {
        let slot = (a.bits() + b.bits()) as usize / 64 + 2;
        let whole = ZPoly::unpack(&(a.pack(slot) * b.pack(slot)), slot, a.degree() + b.degree() + 1);
        let [left, right] = [a, b].map(|f| f.coefficients().iter().collect::<Vec<_>>());
        let factors = [&left[..], if a == b { &left } else { &right }];
        let found = polynomial_product(factors, wanted.clone(), (&|c| c, 0.0), control).unwrap();
        assert!(found.iter().eq(wanted.clone().map(|power| whole.coefficient(power))), "{wanted:?}");
    }

    #[test]
    fn every_range_of_a_product_agrees_with_gmp() {
        let (mut random, control) = (Random::new(14), Control::new(2, None, None, 1 << 30));
        for round in 0..400 {
            let mut any = || ZPoly::random_monic(random.below(1 + round / 3), random.below(1200) as u32, &mut random);
            let (a, b) = (any(), any());
            let total = a.degree() + b.degree() + 1;
            let start = random.below(total);
            check(&a, &b, 0..total, &control);
            check(&a, &b, start..start + random.below(total), &control);
            check(&a, &a, a.degree()..2 * a.degree() + 1, &control);
        }
    }

    #[test]
    fn the_largest_terms_and_the_longest_products_are_exact() {
        let full = |length, terms: usize, sign: i32| -> ZPoly {
            (0..length).map(|_| ((Integer::from(1) << (terms * TERM_BITS)) - 1) * sign).collect()
        };
        check(&full(1, MOST_TERMS / 2, 1), &full(1, MOST_TERMS / 2, -1), 0..1, &Control::default());
        check(&full(31, 10_000, -1), &full(28, 10_000, -1), 3..57, &Control::default());
    }
}

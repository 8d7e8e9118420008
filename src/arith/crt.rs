//! Chinese remaindering from many word primes.

use rug::{Assign, Complete, Integer};

use super::fp::Fp;
use super::lines::{Assembly, StridedMatrix, digits};
use super::vector::{LANES, Line, ROUNDING_SHIFT, Simd, vectorized};
use super::word;
use crate::control::Control;
use crate::error::Result;

/// Up to this many primes, a product of matrices beats further halving. Its sums of products of a
/// residue and a digit of [`LEAF_DIGIT_BITS`] stay below 2^(8 + 26 + 16), so floats hold them.
const LEAF: usize = 256;
const LEAF_DIGIT_BITS: usize = 16;

/// The primes in a leaf of [`rebuild`].
const SINGLE_LEAF: usize = 16;

/// Some primes with the product M, and the digits that turn residues y_i into Σ y_i·M/p_i − q·M, where q
/// is the integer nearest to Σ y_i/p_i. That is the least of its class, if the least is below M/4.
pub(super) struct CrtBasis<'a> {
    fields: &'a [Fp],
    reciprocals: Vec<f64>,
    /// For each place, that digit of each M/p_i and of −M. A digit is at most half the radix, of either sign.
    digits: Vec<f64>,
    /// M/p_i modulo p_i.
    cofactors: Vec<u32>,
}

/// Rebuilds integers from any number of primes, as a [`CrtBasis`] does. The digits of a basis take up to
/// 4 KiB a prime, so that of each leaf is kept only while it serves.
pub(super) struct Remainders<'a> {
    fields: &'a [Fp],
    product: Integer,
    halves: Option<Box<[Self; 2]>>,
}

/// The residues of some integers, in a row for each prime. Each row is scaled by a unit.
#[derive(Clone, Copy)]
pub(super) struct ScaledResidues<'a> {
    pub units: &'a [u32],
    pub residues: &'a [u32],
    /// The length of a row.
    pub count: usize,
}

pub(super) fn product_of(fields: &[Fp]) -> Integer {
    fields.iter().fold(Integer::from(1), |product, field| product * field.prime())
}

/// The fields of the N largest primes below `end`, downwards. Those must be far above 1000.
pub(super) fn largest_primes<const N: usize>(end: u32) -> [Fp; N] {
    // Below 2^26, one number in 18 is prime.
    let primes = word::primes_in(end - 24 * N as u32..end);
    std::array::from_fn(|i| Fp::new(primes[primes.len() - 1 - i]))
}

pub(super) fn centre(value: Integer, modulus: &Integer) -> Integer {
    value.div_rem_round_ref(modulus).complete().1
}

/// A residue: a prime, a numerator, and a denominator that is a unit.
pub(super) type Fraction = (u32, [u32; 2]);

/// The one integer nearest to 0 with these residues at distinct primes. For a single integer, the tables
/// of [`Remainders`] would cost more than they save.
pub(super) fn rebuild(residues: &[Fraction], control: &Control) -> Result<Integer> {
    let leaves: Vec<_> = residues.chunks(SINGLE_LEAF).collect();
    let product = |leaf: &&[Fraction]| leaf.iter().fold(Integer::from(1), |product, residue| product * residue.0);
    let mut levels = vec![leaves.iter().map(product).collect::<Vec<_>>()];
    while let Some(level) = levels.last().filter(|level| level.len() > 1) {
        let product = |pair: &[Integer]| control.check().map(|()| pair.iter().product());
        levels.push(level.chunks(2).map(product).collect::<Result<_>>()?);
    }
    let sibling = |level: usize, i: usize| levels[level].get(i ^ 1).unwrap_or(Integer::ONE);
    // For each node, the product of the other primes, modulo its own.
    let mut values = vec![Integer::from(1)];
    for (level, nodes) in levels.iter().enumerate().rev() {
        let others = |i: usize| control.check().map(|()| (&values[i / 2] % &nodes[i]).complete() * sibling(level, i));
        values = (0..nodes.len()).map(|i| Ok(others(i)? % &nodes[i])).collect::<Result<_>>()?;
    }
    for ((value, leaf), product) in values.iter_mut().zip(leaves).zip(&levels[0]) {
        control.check()?;
        let (others, mut rest) = (std::mem::take(value), Integer::new());
        for &(p, [numerator, denominator]) in leaf {
            rest.assign(product.div_exact_u_ref(p));
            let divisor = word::mul_mod(word::mul_mod(others.mod_u(p), rest.mod_u(p), p), denominator, p);
            *value += &rest * word::mul_mod(numerator, word::inverse_mod(divisor, p).expect("distinct primes"), p);
        }
    }
    for level in 0..levels.len() - 1 {
        for (i, value) in values.iter_mut().enumerate() {
            control.check()?;
            *value *= sibling(level, i);
        }
        values = values.chunks(2).map(|pair| pair.iter().sum()).collect();
    }
    Ok(centre(values.swap_remove(0), &levels[levels.len() - 1][0]))
}

impl<'a> CrtBasis<'a> {
    pub fn new(fields: &'a [Fp], digit_bits: usize) -> Self {
        let product = product_of(fields);
        // Two spare bits let the top digit take a carry.
        let (stride, width) = (fields.len() + 1, (product.significant_bits() as usize + 2).div_ceil(digit_bits));
        let (mut table, mut cofactor) = (vec![0.0; width * stride], Integer::new());
        let mut write = |i: usize, value: &Integer, sign: i32| {
            let mut carry = 0;
            for (row, digit) in table.chunks_mut(stride).zip(digits(value.as_limbs(), digit_bits)) {
                let sum = digit + carry;
                carry = (sum + (1 << (digit_bits - 1))) >> digit_bits;
                row[i] = f64::from(sign * (sum - (carry << digit_bits)));
            }
        };
        write(fields.len(), &product, -1);
        let own = |(i, field): (usize, &Fp)| {
            cofactor.assign(product.div_exact_u_ref(field.prime()));
            write(i, &cofactor, 1);
            cofactor.mod_u(field.prime())
        };
        let cofactors = fields.iter().enumerate().map(own).collect();
        let reciprocals = fields.iter().map(|field| 1.0 / f64::from(field.prime())).collect();
        Self { fields, reciprocals, digits: table, cofactors }
    }

    pub fn fields(&self) -> &'a [Fp] {
        self.fields
    }

    /// The columns of an integer.
    pub fn width(&self) -> usize {
        self.digits.len() / (self.fields.len() + 1)
    }

    /// For each prime, the factor that turns the residue of an integer into its y_i.
    pub fn scales(&self) -> impl Iterator<Item = u32> {
        let invert = |(field, &c): (&Fp, &u32)| word::inverse_mod(c, field.prime()).expect("distinct primes");
        self.fields.iter().zip(&self.cofactors).map(invert)
    }

    /// Adds to `columns` the digits, with no carries, of the integer in each lane. `y` has a spare line at its end.
    #[inline(always)]
    pub fn add_columns<S: Simd>(&self, simd: S, y: &mut [Line], columns: &mut [Line]) {
        let (mut turns, shift) = (simd.splat(0.0), simd.splat(ROUNDING_SHIFT));
        for (y, &reciprocal) in y.iter().zip(&self.reciprocals) {
            turns = simd.add(turns, simd.mul(simd.pack(y.0), simd.splat(reciprocal)));
        }
        y[self.fields.len()].0 = simd.unpack(simd.sub(simd.add(turns, shift), shift));
        StridedMatrix { entries: &self.digits, stride: y.len(), rows: self.width() }.times(
            simd,
            y,
            #[inline(always)]
            |place, sum| columns[place].0 = simd.unpack(simd.add(sum, simd.pack(columns[place].0))),
        );
    }
}

impl<'a> Remainders<'a> {
    pub fn new(fields: &'a [Fp], control: &Control) -> Result<Self> {
        control.check()?;
        if fields.len() <= LEAF {
            return Ok(Self { fields, product: product_of(fields), halves: None });
        }
        let (low, high) = fields.split_at(fields.len() / 2);
        let halves = control.both(100.0 * low.len() as f64, |k| Self::new([low, high][k], control))?;
        Ok(Self { fields, product: (&halves[0].product * &halves[1].product).into(), halves: Some(Box::new(halves)) })
    }

    pub fn modulus(&self) -> &Integer {
        &self.product
    }

    /// A number congruent to `multiplier` times each of the integers: the least, if that is below M/4.
    pub fn combine(&self, multiplier: &Integer, rows: ScaledResidues, control: &Control) -> Result<Vec<Integer>> {
        // The integers and their halves, and some twenty levels of products.
        let bytes = (2 * rows.count + 20) as f64 * f64::from(self.product.significant_bits()) / 8.0;
        control.reserve(bytes, "the integers from their residues")?;
        self.sums([multiplier, Integer::ONE], rows, control)
    }

    /// The same over `others`, which is congruent to the product of the primes outside this node.
    fn sums(
        &self,
        [multiplier, others]: [&Integer; 2],
        rows: ScaledResidues,
        control: &Control,
    ) -> Result<Vec<Integer>> {
        control.check()?;
        let Some(halves) = &self.halves else { return self.leaf_sums([multiplier, others], rows, control) };
        let bits = f64::from(self.product.significant_bits());
        let half = |k: usize| {
            let (own, first) = (&halves[k].product, k * halves[0].fields.len());
            let others = (others % own).complete() * &halves[1 - k].product % own;
            let rows =
                ScaledResidues { units: &rows.units[first..], residues: &rows.residues[first * rows.count..], ..rows };
            halves[k].sums([&(multiplier % own).complete(), &others], rows, control)
        };
        let [mut low, high] = control.both(bits * (20 + rows.count) as f64, half)?;
        control.for_each(low.iter_mut().zip(high), rows.count, 2.0 * bits, |(low, high)| {
            *low = centre(high * &halves[0].product + &*low * &halves[1].product, &self.product);
            Ok(())
        })?;
        Ok(low)
    }

    /// The same at a leaf. Each residue is first multiplied by the inverse of the other primes, so that the sum
    /// of the residues times the cofactors is right modulo each. Eight integers are made at once.
    fn leaf_sums(
        &self,
        [multiplier, others]: [&Integer; 2],
        rows: ScaledResidues,
        control: &Control,
    ) -> Result<Vec<Integer>> {
        let basis = CrtBasis::new(self.fields, LEAF_DIGIT_BITS);
        let scale = |(i, field): (usize, &Fp)| {
            let p = field.prime();
            let divisor = word::mul_mod(word::mul_mod(basis.cofactors[i], rows.units[i], p), others.mod_u(p), p);
            (p, word::mul_mod(multiplier.mod_u(p), word::inverse_mod(divisor, p).expect("distinct primes"), p))
        };
        let scales: Vec<(u32, u32)> = self.fields.iter().enumerate().map(scale).collect();
        let batch = |b: usize| {
            let (lanes, mut y) = (LANES.min(rows.count - b * LANES), vec![Line::default(); scales.len() + 1]);
            for ((line, row), &(p, scale)) in y.iter_mut().zip(rows.residues.chunks(rows.count)).zip(&scales) {
                line.0.iter_mut().zip(&row[b * LANES..]).for_each(|(y, &c)| *y = word::mul_mod(c, scale, p).into());
            }
            let mut columns = vec![Line::default(); basis.width()];
            vectorized!(|simd| basis.add_columns(simd, &mut y, &mut columns));
            let mut assembly = Assembly::new(1, columns.len(), LEAF_DIGIT_BITS);
            assembly.push(0, 0, &columns);
            Ok((0..lanes).map(|lane| assembly.integer(0, lane, columns.len())).collect::<Vec<_>>())
        };
        let batch_ns = 500.0 + 6.0 * f64::from(self.product.significant_bits());
        Ok(control.map(rows.count.div_ceil(LANES), batch_ns, batch)?.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};
    use crate::error::ErrorKind;

    #[test]
    fn integers_come_back_from_scaled_residues_within_the_memory_limit() {
        let (all, mut random) = (largest_primes::<1100>(Fp::END), Random::new(24));
        for (primes, count) in [(1, 1), (9, 8), (LEAF, 3), (LEAF + 1, 9), (1100, 17)] {
            let fields = &all[..primes];
            let integers =
                &ZPoly::random_monic(count, 25 * primes as u32 - 8, &mut random).into_coefficients()[..count];
            let units: Vec<u32> = fields.iter().map(|_| 1 + random.below(1 << 20) as u32).collect();
            let row = |(field, &unit): (&Fp, &u32)| {
                let p = field.prime();
                integers.iter().map(move |c| word::mul_mod(c.mod_u(p), unit, p))
            };
            let residues: Vec<u32> = fields.iter().zip(&units).flat_map(row).collect();
            let combine = |limit: u64| {
                let (control, rows) =
                    (Control::new(2, None, None, limit), ScaledResidues { units: &units, residues: &residues, count });
                Remainders::new(fields, &control)?.combine(&Integer::from(-7), rows, &control)
            };
            assert_eq!(combine(1 << 20).unwrap(), integers.iter().map(|c| Integer::from(c * -7)).collect::<Vec<_>>());
            assert_eq!(combine((3 * primes * count) as u64).unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}

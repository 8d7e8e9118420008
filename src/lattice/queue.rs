//! All the integer relations among many p-adic numbers, from a lattice hardly larger than their rank.
//!
//! The numbers wait in the order of their sizes. Each waiting one is only reduced modulo the
//! lattice, which finds its relation if it is a sum of the numbers in there. If that has not
//! happened by the time that the basis has outgrown the number, it joins the lattice. A relation
//! leaves as soon as it is seen, by projection, and makes room for the next number.
//!
//! The rows are exact, but the metric lives in floats alone, from the first digit to the last. A
//! rounding error amounts to a slight change of that metric, which later rounds do not amplify. So
//! nothing here is proved: a relation is a vector that met one more digit than it was made to.

use rug::Integer;

use super::exact::{DigitRows, power_of_two};
use super::lll::{self, Reflection};
use super::{Congruence, HEAD_ROWS, eliminations, retain};
use crate::arith::vector::{LANES, Simd, padded, round, vectorized};
use crate::control::Control;
use crate::error::Result;

/// A number joins at most this many bits below the basis, so that floats see both.
const DEEPEST_ENTRY: f64 = 12.0;

/// A reduction that takes more passes than this has run out of precision.
const MOST_PASSES: usize = 64;

/// So has a waiting number that needs a larger multiple of a row.
const LARGEST_MULTIPLIER: f64 = (1u64 << 50) as f64;

/// From this rank, a digit is first spread over the first rows. The bits that it costs the floats
/// are then not added to those that a large rank costs.
const SPREAD_RANK: usize = 2 * HEAD_ROWS;

/// A waiting row meets a digit by accident once in p times, which a long search is sure to see. Once
/// the chance that it has is past this, a row must meet two digits in succession.
const ACCIDENT_RISK: f64 = 1.0 / 256.0;

/// A thread reduces this many of the other rows at a time.
const PART: usize = 8 * LANES;

/// Numbers, each with its coefficient modulo the modulus that was asked for.
pub(crate) type IntegerRelation = Vec<(usize, u32)>;

pub(crate) struct RelationQueue {
    /// Estimates of log₂ of the sizes of the numbers.
    sizes: Vec<f64>,
    largest_rank: usize,
    /// The basis, then a row for each waiting number, whose own coordinate is an unwritten 1.
    /// Column 0 carries (x·w)/p^t for the digits imposed so far.
    rows: DigitRows,
    /// The numbers of the other columns, and of the waiting rows.
    joined: Vec<usize>,
    waiting: Vec<usize>,
    /// The triangular factor of the basis, modulo the relations, in units of 2^`exponent`.
    triangle: Vec<Vec<f64>>,
    exponent: f64,
    /// For each column of the triangle, the components of the waiting rows along it.
    components: Vec<Vec<f64>>,
    /// What each row leaves of the digit in hand, and the base of that digit.
    residues: Vec<u32>,
    base: u32,
    /// How many waiting rows are expected to have met a digit by accident.
    accidents: f64,
    /// The waiting numbers that met the last digit, and must meet the next.
    pending: Vec<usize>,
}

impl RelationQueue {
    /// For numbers of about these sizes, in bits, of which the least is a unit modulo p.
    pub fn new(sizes: Vec<f64>, largest_rank: usize) -> Self {
        let mut waiting: Vec<usize> = (0..sizes.len()).collect();
        waiting.sort_by(|&a, &b| sizes[a].total_cmp(&sizes[b]));
        let (rows, exponent) = (DigitRows::zero(sizes.len(), 1), sizes[waiting[0]]);
        let (joined, triangle, components, residues, base, accidents, pending) = Default::default();
        let mut queue = Self {
            sizes,
            largest_rank,
            rows,
            joined,
            waiting,
            triangle,
            exponent,
            components,
            residues,
            base,
            accidents,
            pending,
        };
        queue.admit(exponent);
        queue
    }

    /// The rank of the lattice: that of the numbers that have joined, plus their unseen relations.
    pub fn rank(&self) -> usize {
        self.triangle.len()
    }

    pub fn waiting(&self) -> &[usize] {
        &self.waiting
    }

    /// Looks at the next digit of `congruence`, whose prime must exceed 2^13, and takes out the relations that it shows. Their
    /// coefficients are given modulo `modulus`, which is below 2^26.
    pub fn relations(&mut self, congruence: &mut Congruence, modulus: u32) -> Vec<IntegerRelation> {
        let ((digits, base), rank) = (congruence.next_digits(), self.rank());
        let own = |row: usize| row.checked_sub(rank).map(|place| self.waiting[place]);
        let weights = [1].into_iter().chain(self.joined.iter().map(|&number| digits[number]));
        let residues = self.rows.absorb(weights, |row| own(row).map_or(0, |number| digits[number]), base);
        let leading = residues[..rank].iter().take_while(|&&residue| residue == 0).count();
        self.accidents += self.waiting.len() as f64 / f64::from(base);
        let mut kept: Vec<bool> = (0..rank).map(|row| row >= leading).collect();
        let met_before = std::mem::take(&mut self.pending);
        for (&number, &residue) in self.waiting.iter().zip(&residues[rank..]) {
            let is_pending = residue == 0 && self.accidents > ACCIDENT_RISK && !met_before.contains(&number);
            self.pending.extend(is_pending.then_some(number));
            kept.push(residue != 0 || is_pending);
        }
        let relation = |row: usize| {
            let terms = self.joined.iter().copied().zip(self.rows.modulo(row, modulus));
            terms.chain(own(row).map(|number| (number, 1))).collect()
        };
        let relations = (0..kept.len()).filter(|&row| !kept[row]).map(relation).collect();
        (self.residues, self.base) = (residues, base);
        self.retain(&kept);
        relations
    }

    /// Forgets the waiting numbers that are no longer wanted. Only between [`Self::relations`] and
    /// [`Self::tighten`].
    pub fn dismiss(&mut self, is_unwanted: impl Fn(usize) -> bool) {
        let wanted = self.waiting.iter().map(|&number| !is_unwanted(number));
        let kept: Vec<bool> = std::iter::repeat_n(true, self.rank()).chain(wanted).collect();
        self.retain(&kept);
    }

    /// Drops waiting rows, and first rows of the basis with the directions that they span.
    fn retain(&mut self, kept: &[bool]) {
        let (basis, waiting) = kept.split_at(self.rank());
        self.rows.retain(kept);
        retain(&mut self.residues, kept);
        retain(&mut self.waiting, waiting);
        retain(&mut self.triangle, basis);
        retain(&mut self.components, basis);
        let dropped = basis.len() - self.rank();
        self.triangle.iter_mut().for_each(|row| drop(row.drain(..dropped)));
        if waiting.contains(&false) {
            self.components.iter_mut().for_each(|column| retain(column, waiting));
        }
    }

    /// Imposes the digit that [`Self::relations`] looked at, lets numbers of at most `largest_size`
    /// join, and reduces. Returns whether all went well, as it does unless floats fail.
    pub fn tighten(&mut self, largest_size: f64, control: &Control) -> Result<bool> {
        let (rank, steps) = (self.rank(), eliminations(std::mem::take(&mut self.residues), self.base));
        let [step] = &steps[..] else { return Ok(false) };
        if rank == 0 || step.index != self.base {
            return Ok(false);
        }
        self.rows.eliminate(&steps, self.base);
        let first = self.triangle[0][0];
        let others = self.triangle[1..].iter_mut().map(|row| &mut row[0]).chain(&mut self.components[0]);
        others.zip(&step.multiples).for_each(|(entry, &multiple)| *entry -= f64::from(multiple) * first);
        self.triangle[0][0] *= f64::from(self.base);

        let mut volume: f64 = (0..rank).map(|i| self.exponent + self.triangle[i][i].abs().log2()).sum();
        while let Some(&number) = self.waiting.first() {
            let (rank, size) = (self.rank() as f64, self.sizes[number]);
            if self.rank() == self.largest_rank || size > largest_size || volume / rank < size + patience(rank) {
                break;
            }
            let weight = size.max(volume / rank - DEEPEST_ENTRY);
            self.admit(weight);
            volume += weight;
        }
        self.rescale(round(volume / self.rank() as f64 - self.exponent) as i32);
        let is_spread = self.rank() < SPREAD_RANK || self.reduce(HEAD_ROWS, control)?;
        Ok(is_spread && self.reduce(self.rank(), control)?)
    }

    /// The first waiting number joins the lattice, with a coordinate of length 2^`weight`.
    fn admit(&mut self, weight: f64) {
        self.joined.push(self.waiting.remove(0));
        self.rows.add_column();
        self.rows.set(self.rank(), self.joined.len(), &Integer::from(1));
        let own = power_of_two(round(weight - self.exponent) as i32);
        self.triangle.push(self.components.iter_mut().map(|column| column.remove(0)).chain([own]).collect());
        self.components.push(vec![0.0; self.waiting.len()]);
    }

    fn rescale(&mut self, shift: i32) {
        self.exponent += f64::from(shift);
        let factor = power_of_two(-shift);
        for entries in self.triangle.iter_mut().chain(&mut self.components) {
            entries.iter_mut().for_each(|entry| *entry *= factor);
        }
    }

    /// LLL on the first `rank` vectors, then Babai's nearest plane on all other rows.
    fn reduce(&mut self, rank: usize, control: &Control) -> Result<bool> {
        let ((head, tail), columns) = (self.triangle.split_at_mut(rank), &mut self.components[..rank]);
        let mut reflections = Vec::new();
        for passes in 1.. {
            let mut pass = lll::reduce_triangle(head, control)?;
            self.rows.transform(0, &pass.transform, rank, control)?;
            reflections.append(&mut pass.reflections);
            if pass.finished {
                break;
            } else if passes == MOST_PASSES {
                return Ok(false);
            }
        }
        let count = tail.len() + self.waiting.len();
        let (mut multipliers, mut parts) = (vec![vec![0.0; padded(rank)]; count], Vec::new());
        parts.resize_with(count.div_ceil(PART), || Vec::with_capacity(rank));
        for (j, column) in columns.iter_mut().enumerate() {
            column.splice(..0, tail.iter().map(|row| row[j]));
            column.resize(padded(count), 0.0);
            parts.iter_mut().zip(column.chunks_mut(PART)).for_each(|(part, entries)| part.push(entries));
        }
        let part_ns = (PART * (reflections.len() + rank * rank / 4)) as f64 / 12.0;
        let parts = parts.into_iter().zip(multipliers.chunks_mut(PART));
        control.for_each(parts, count.div_ceil(PART), part_ns, |(mut columns, multipliers)| {
            vectorized!(|simd| {
                reflect(simd, &mut columns, &reflections);
                nearest_planes(simd, &mut columns, head, multipliers);
            });
            Ok(())
        })?;
        for (j, column) in columns.iter_mut().enumerate() {
            column.truncate(count);
            column.drain(..tail.len()).zip(&mut *tail).for_each(|(entry, row)| row[j] = entry);
        }
        if !multipliers.iter().flatten().all(|multiplier| multiplier.abs() < LARGEST_MULTIPLIER) {
            return Ok(false);
        }
        self.rows.transform(rank, &multipliers, rank, control).map(|()| true)
    }
}

/// By how many bits the mean of a basis of this rank must outgrow a number before that joins.
/// Babai's method needs the last Gram-Schmidt vector, which falls short of the mean with the rank.
fn patience(rank: f64) -> f64 {
    3.0 + 0.03 * rank
}

/// Applies the reflections to vectors that are given column by column.
#[inline(always)]
fn reflect(simd: impl Simd, columns: &mut [&mut [f64]], reflections: &[Reflection]) {
    for reflection in reflections {
        let [left, right] = &mut columns[reflection.column..reflection.column + 2] else { unreachable!("two columns") };
        let (cosine, sine) = (simd.splat(reflection.cosine), simd.splat(reflection.sine));
        for (left, right) in left.as_chunks_mut::<LANES>().0.iter_mut().zip(right.as_chunks_mut::<LANES>().0) {
            let (x, y) = (simd.pack(*left), simd.pack(*right));
            *left = simd.unpack(simd.add(simd.mul(cosine, x), simd.mul(sine, y)));
            *right = simd.unpack(simd.sub(simd.mul(sine, x), simd.mul(cosine, y)));
        }
    }
}

/// Reduces such vectors modulo the rows of `triangle`, and notes the multiples that each gained.
#[inline(always)]
fn nearest_planes(simd: impl Simd, columns: &mut [&mut [f64]], triangle: &[Vec<f64>], multipliers: &mut [Vec<f64>]) {
    let mut rounded = columns[0].to_vec();
    for (j, row) in triangle.iter().enumerate().rev() {
        let reciprocal = 1.0 / row[j];
        rounded.iter_mut().zip(&*columns[j]).for_each(|(multiple, entry)| *multiple = round(entry * reciprocal));
        for (column, &entry) in columns[..=j].iter_mut().zip(row) {
            simd.subtract_multiple(column, entry, &rounded);
        }
        multipliers.iter_mut().zip(&rounded).for_each(|(multipliers, multiple)| multipliers[j] = -multiple);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::fp::{Fp, FpMatrix};
    use crate::arith::{Random, ZPoly};

    /// Numbers of growing size in a module of known rank, whose first few span only a part of it.
    /// At the small prime, several rows meet a digit by accident.
    #[test]
    fn every_relation_of_a_planted_module_is_found() {
        let (mut random, control, large, field) = (Random::new(13), Control::default(), 16_777_213, Fp::new(65_537));
        for (rank, bits, prime) in [(1, 1, large), (3, 200, large), (12, 4, large), (45, 2, large), (15, 500, 8209)] {
            let (count, exponent) = (3 * rank + 4, rank as u32 * (bits + 4) + 8);
            let mut any = |bits| ZPoly::random_monic(rank, bits, &mut random).into_coefficients()[..rank].to_vec();
            let mut basis = any(24 * exponent);
            basis[0] = Integer::from(1);
            let sizes: Vec<u32> = (0..count).map(|j| bits + (2 * j / rank) as u32).collect();
            let mut coordinates: Vec<Vec<Integer>> = sizes.iter().map(|&bits| any(bits)).collect();
            coordinates[..rank / 2 + 1].iter_mut().for_each(|vector| vector[rank / 3..].fill(Integer::new()));
            coordinates[0][0] = Integer::from(1);
            let number = |vector: &Vec<Integer>| vector.iter().zip(&basis).map(|(a, b)| a * b).sum::<Integer>();
            let mut congruence = Congruence::new(coordinates.iter().map(number).collect(), prime, exponent);
            let mut queue = RelationQueue::new(sizes.into_iter().map(f64::from).collect(), rank + rank / 3 + 3);
            let mut found = Vec::new();
            while found.len() < count - rank {
                assert!(congruence.has_digits(), "{rank}");
                found.extend(queue.relations(&mut congruence, field.prime()));
                assert!(queue.tighten(f64::INFINITY, &control).unwrap());
            }
            assert_eq!((queue.rank(), queue.waiting().len()), (rank, 0));
            let mut matrix = FpMatrix::from_rows(field, count, []);
            for relation in found {
                let sum = |i: usize| relation.iter().map(|&(j, c)| coordinates[j][i].clone() * c).sum::<Integer>();
                assert!((0..rank).all(|i| sum(i).is_divisible_u(field.prime())));
                let mut row = vec![0; count];
                relation.iter().for_each(|&(j, c)| row[j] = c);
                matrix.push_row(&field.poly(row));
            }
            assert_eq!(matrix.echelonize().len(), count - rank);
        }
    }
}

//! [`NestedInterpolation`](crate::arith::padic::NestedInterpolation) by matrices, with a vector in each lane.

use super::{Digit, Lanes, Strided, term_ns};
use crate::arith::padic::montgomery::DIGIT_BITS;
use crate::arith::padic::{Residue, Ring, Storey};
use crate::arith::vector::LANES;
use crate::control::Control;
use crate::error::Result;

/// The matrices take no more bytes than this. Trees take less, and are by then as fast.
const MOST_BYTES: f64 = 16e6;

/// For each point β of each storey, the coefficients of f/(x − β) but its leading 1.
pub(in crate::arith::padic) struct StoreyCofactors {
    lanes: Lanes,
    /// For each storey: the step, and for every eight points their coefficients.
    storeys: Vec<(usize, Vec<Digit>)>,
}

impl StoreyCofactors {
    /// Whether the matrices are faster than trees, where few of the lanes have a vector.
    pub fn pay(ring: &Ring, storeys: &[Storey]) -> bool {
        let entries: usize = storeys.iter().map(|storey| storey.roots.len() * storey.step()).sum();
        let terms: usize = storeys.iter().map(Storey::step).sum();
        let tree_ns =
            |step: usize| ((step + 3) as f64 * ring.product_ns()).min(4.0 * ring.fastest_mul_ns(step) / step as f64);
        entries as f64 * ring.bits() / 6.0 < MOST_BYTES
            && terms as f64 * term_ns(ring, 4) / 3.0 < storeys.iter().map(|storey| tree_ns(storey.step())).sum::<f64>()
    }

    pub fn new(ring: &Ring, storeys: &[Storey], control: &Control) -> Result<Self> {
        let lanes = Lanes::new(ring.modulus().clone(), LANES);
        let (length, entry) = (lanes.length, lanes.entry_factor(ring));
        let table = |storey: &Storey| {
            let (step, points) = (storey.step(), storey.roots.len());
            let group = |k: usize| {
                // The coefficients of f from x to x^(d − 1), and then β.
                let mut numbers = lanes.gather_as_held(ring, step, |i, lane| {
                    let point = Some(k * LANES + lane).filter(|&point| point < points)?;
                    Some(if i + 1 < step { &storey.polynomials[point / step][i + 1] } else { &storey.roots[point] })
                });
                if let Some(entry) = &entry {
                    numbers = lanes.scaled(&numbers, entry);
                }
                let (cofactor, root) = numbers.split_at_mut((step - 1) * length);
                lanes.add(&mut cofactor[(step - 2) * length..], root);
                let mut product = lanes.zeros(usize::from(step > 2));
                for power in (1..step - 1).rev() {
                    lanes.mul(&cofactor[power * length..], root, &mut product);
                    lanes.add(&mut cofactor[(power - 1) * length..], &product);
                }
                numbers.truncate((step - 1) * length);
                Ok(numbers)
            };
            Ok((step, control.map(points.div_ceil(LANES), 6.0 * step as f64 * term_ns(ring, LANES), group)?.concat()))
        };
        Ok(Self { storeys: storeys.iter().map(table).collect::<Result<_>>()?, lanes })
    }

    /// The sizes of the coordinates of `count` vectors on the first `height` storeys, end to end.
    pub fn sizes<'r>(
        &self,
        ring: &Ring,
        height: usize,
        count: usize,
        entry: impl Fn(usize, usize) -> &'r Residue + Sync,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let steps = self.storeys[..height].iter().map(|storey| storey.0);
        let (points, terms) = (steps.clone().product::<usize>(), steps.sum::<usize>());
        let group = |k: usize| {
            let lanes = Lanes { used: LANES.min(count - k * LANES), ..self.lanes.clone() };
            let mut vector = lanes.gather_as_held(ring, points, |point, lane| Some(entry(k * LANES + lane, point)));
            let mut blocks = points;
            for (step, table) in self.storeys[..height].iter().rev() {
                control.check_after((vector.len() * lanes.length) as f64)?;
                blocks /= step;
                interpolate(&lanes, table, *step, &mut vector, blocks, control)?;
            }
            // The map is linear, so the coordinates are held as the entries were.
            let unit = ring.is_small().then(|| lanes.radix_power(0));
            let (mut sizes, mut scratch) = (vec![0.0; lanes.used * points], lanes.zeros(2));
            let (plain, negated) = scratch.split_at_mut(lanes.length);
            for (place, number) in vector.chunks(lanes.length).enumerate() {
                match &unit {
                    Some(unit) => lanes.mul(number, unit, plain),
                    None => plain.copy_from_slice(number),
                }
                negated.fill([0; LANES]);
                lanes.sub(negated, plain);
                (0..lanes.used).for_each(|lane| sizes[lane * points + place] = least_size([plain, negated], lane));
            }
            Ok(sizes)
        };
        let group_ns = points as f64 * (100.0 + (terms + height) as f64 * term_ns(ring, count.min(LANES)));
        Ok(control.map(count.div_ceil(LANES), group_ns, group)?.concat())
    }
}

/// Replaces the `step` rows of each block, one for each point, by the rows for the powers of x.
fn interpolate(
    lanes: &Lanes,
    table: &[Digit],
    step: usize,
    vector: &mut [Digit],
    blocks: usize,
    control: &Control,
) -> Result<()> {
    let (length, row) = (lanes.length, vector.len() / blocks / step);
    let (mut factors, mut sums) = (Vec::with_capacity(step * length), lanes.zeros((step - 1) * row / length));
    for (b, block) in vector.chunks_mut(step * row).enumerate() {
        for (power, sums) in sums.chunks_mut(row).enumerate() {
            control.check_after(step as f64 * (row * length) as f64)?;
            factors.clear();
            for point in b * step..(b + 1) * step {
                let number = &table[(point / LANES * (step - 1) + power) * length..][..length];
                factors.extend(number.iter().map(|digit| [digit[point % LANES]; LANES]));
            }
            for (offset, sum) in sums.chunks_mut(length).enumerate() {
                control.check_after((step * length * length) as f64)?;
                lanes.dot(&factors, Strided { all: block, first: offset * length, step: row as isize }, sum);
            }
        }
        let (others, last) = block.split_at_mut(sums.len());
        others.chunks(row).for_each(|other| lanes.add(last, other));
        others.copy_from_slice(&sums);
    }
    Ok(())
}

/// log₂ of the lesser of two plain numbers in this lane, from its two leading digits, and −∞ for 0.
fn least_size(numbers: [&[Digit]; 2], lane: usize) -> f64 {
    let [first, second] = numbers.map(|number| {
        let top = number.iter().rposition(|digit| digit[lane] != 0).unwrap_or(0);
        let next = top.checked_sub(1).map_or(0, |below| number[below][lane]);
        (top, number[top][lane] as i64 as f64 + next as i64 as f64 * f64::EPSILON)
    });
    let (top, leading) = if first < second { first } else { second };
    leading.log2() + (top * DIGIT_BITS as usize) as f64
}

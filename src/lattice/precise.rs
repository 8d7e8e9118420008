//! LLL in fixed-point numbers of growing precision, for the bases on which floats fail.

use rug::Integer;

use super::exact::DigitRows;
use super::lll::DELTA;
use crate::arith::bound;
use crate::control::Control;
use crate::error::Result;

/// The first precision exceeds the length of the entries by this many bits, and by a quarter of
/// the rank: a reduced basis loses about an eighth of a bit in each dimension.
const SPARE_BITS: u32 = 64;

/// An exact row, with its column 0, and its row of the triangular factor times 2^precision.
struct Row {
    exact: Vec<Integer>,
    components: Vec<Integer>,
}

/// Reduces the rows, and returns log₂ of the lengths of the Gram-Schmidt vectors. The precision
/// grows until a fresh triangular factor asks for no change.
pub(super) fn reduce(rows: &mut DigitRows, control: &Control) -> Result<Vec<f64>> {
    let (bits, mut profile) = (longest(rows), Vec::new());
    with_growing_precision(rows, control, |work, precision| {
        profile = (0..work.len()).map(|k| bound::log2(&work[k].components[k]) - f64::from(precision)).collect();
        run(work, bits, control).map(|changed| !changed)
    })?;
    Ok(profile)
}

/// Reduces each row by those before it. Returns whether any changed.
pub(super) fn shorten(rows: &mut DigitRows, control: &Control) -> Result<bool> {
    let mut changed = false;
    with_growing_precision(rows, control, |work, _| {
        for k in 1..work.len() {
            changed |= size_reduce(work, k, control)?;
        }
        Ok(true)
    })?;
    Ok(changed)
}

fn longest(rows: &DigitRows) -> u32 {
    (0..rows.len()).map(|row| rows.bits(row) as u32).max().unwrap_or(0)
}

/// Hands the rows, with a fresh triangular factor and its precision, to `step` until it is content.
fn with_growing_precision(
    rows: &mut DigitRows,
    control: &Control,
    mut step: impl FnMut(&mut [Row], u32) -> Result<bool>,
) -> Result<()> {
    let entries = (rows.len() * rows.columns()) as f64;
    let reserve = |precision: u32| control.reserve(entries * f64::from(256 + precision) / 3.0, "a reduced lattice");
    let mut precision = longest(rows) + SPARE_BITS + rows.len() as u32 / 4;
    reserve(precision)?;
    let read = |row| {
        control.check()?;
        Ok(Row { exact: (0..rows.columns()).map(|column| rows.get(row, column)).collect(), components: Vec::new() })
    };
    let mut work: Vec<Row> = (0..rows.len()).map(read).collect::<Result<_>>()?;
    while !(factor(&mut work, precision, control)? && step(&mut work, precision)?) {
        precision += precision / 2;
        reserve(precision)?;
    }
    for (i, row) in work.iter().enumerate() {
        control.check()?;
        row.exact.iter().enumerate().for_each(|(column, entry)| rows.set(i, column, entry));
    }
    Ok(())
}

/// Cholesky's method on the exact Gram matrix. Returns whether every pivot was positive.
fn factor(work: &mut [Row], precision: u32, control: &Control) -> Result<bool> {
    let dot = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Integer>();
    for i in 0..work.len() {
        let mut components = Vec::new();
        for (j, other) in work[..=i].iter().enumerate() {
            control.check()?;
            let product = dot(&work[i].exact[1..], &other.exact[1..]) << (2 * precision);
            let rest = product - dot(&components, if j < i { &other.components } else { &components });
            if j == i && !rest.is_positive() {
                return Ok(false);
            }
            components.push(if j < i { rest / &other.components[j] } else { rest.sqrt() });
        }
        work[i].components = components;
    }
    Ok(true)
}

/// One run of LLL on entries of this many `bits`. Returns whether it changed anything.
fn run(work: &mut [Row], bits: u32, control: &Control) -> Result<bool> {
    // A swap takes a quarter of a bit from a potential of at most rank²·bits, unless rounding cycles.
    let mut swaps_left = 5 * work.len().pow(2) * bits as usize;
    let (mut k, mut changed) = (1, false);
    while k < work.len() {
        changed |= size_reduce(work, k, control)?;
        let square = |row: usize, column: usize| 2.0 * bound::log2(&work[row].components[column]);
        if bound::log_add(square(k, k - 1), square(k, k)) >= DELTA.log2() + square(k - 1, k - 1) {
            k += 1;
            continue;
        }
        if swaps_left == 0 || !swap(work, k) {
            return Ok(true);
        }
        (k, changed, swaps_left) = ((k - 1).max(1), true, swaps_left - 1);
    }
    Ok(changed)
}

/// Reduces row k by the rows before it. Returns whether it changed.
fn size_reduce(work: &mut [Row], k: usize, control: &Control) -> Result<bool> {
    let (before, from_k) = work.split_at_mut(k);
    let (row, mut changed) = (&mut from_k[0], false);
    for (j, other) in before.iter().enumerate().rev() {
        // The slack over 1/2 stops rounding from cycling.
        if bound::log2(&row.components[j]) > bound::log2(&other.components[j]) - 0.98 {
            control.check()?;
            let multiplier = row.components[j].clone().div_rem_round(other.components[j].clone()).0;
            let pairs = row.exact.iter_mut().zip(&other.exact).chain(row.components.iter_mut().zip(&other.components));
            pairs.for_each(|(entry, source)| *entry -= source * &multiplier);
            changed = true;
        }
    }
    control.check().map(|()| changed)
}

/// Exchanges rows k − 1 and k, and restores the triangle by a Givens rotation. Returns whether the
/// precision sufficed to keep the diagonal from 0.
fn swap(work: &mut [Row], k: usize) -> bool {
    work.swap(k - 1, k);
    let b = work[k - 1].components.pop().expect("the row has a diagonal entry");
    let a = std::mem::take(&mut work[k - 1].components[k - 1]);
    let length = (Integer::from(a.square_ref()) + b.square_ref()).sqrt();
    work[k].components.push(Integer::new());
    for row in &mut work[k..] {
        let [x, y] = &mut row.components[k - 1..=k] else { unreachable!("the range has two entries") };
        (*x, *y) = ((Integer::from(&a * &*x) + &b * &*y) / &length, (Integer::from(&b * &*x) - &a * &*y) / &length);
    }
    work[k - 1].components[k - 1] = length;
    !work[k].components[k].is_zero()
}

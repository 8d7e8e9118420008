//! From the factors over Z_p to those over Z.

use rug::Integer;

use super::columns::{Derivatives, KnapsackColumns};
use super::knapsack::{LEAST_COLUMN_BITS, SubsetKnapsack};
use super::survey::{FactorDegrees, Local};
use super::{exact_quotient, subsets};
use crate::arith::ZPoly;
use crate::arith::fp::FpPoly;
use crate::arith::padic::{LiftedFactors, Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// The first precision is this many bits above the first bound, plus [`BITS_PER_FACTOR`] each.
const FIRST_BITS: f64 = 40.0;
const BITS_PER_FACTOR: f64 = 2.5;

/// A product is tried as a factor when its coefficients are this many bits below the modulus.
const PLAUSIBLE_BITS: f64 = 8.0;

/// With more local factors than this, those that are factors over Z alone or in pairs are taken
/// out before the lattice is built.
const FEW_FACTORS: usize = 16;

/// The trace of a factor over Z is below the modulus by most of [`FIRST_BITS`]. This is 2^−24 of it,
/// in the units of [`Ring::fraction`].
const SMALL_TRACE: u64 = 1 << 40;

/// A factor over Z, with its irreducible factors modulo p.
struct IntegerFactor {
    polynomial: ZPoly,
    factors: Vec<FpPoly>,
}

enum Recombination {
    Irreducible(Vec<ZPoly>),
    Pieces(Vec<IntegerFactor>),
}

/// The irreducible factors of a primitive squarefree `f` with f(0) ≠ 0.
pub(super) fn recombine(f: ZPoly, mut local: Local, control: &Control) -> Result<Vec<ZPoly>> {
    let mut pieces = vec![IntegerFactor { polynomial: f, factors: std::mem::take(&mut local.factors) }];
    let mut factors = Vec::new();
    while let Some(piece) = pieces.pop() {
        match split(piece, &local, control)? {
            Recombination::Irreducible(found) => factors.extend(found),
            Recombination::Pieces(smaller) => pieces.extend(smaller),
        }
    }
    Ok(factors)
}

/// Feeds the knapsack all the columns that the precision allows, and doubles the precision, until
/// its classes are factors. That ends: at a precision polynomial in the size of f, only the vectors
/// of factors stay short (Belabas, van Hoeij, Klüners and Steel).
fn split(piece: IntegerFactor, local: &Local, control: &Control) -> Result<Recombination> {
    let (f, count) = (&piece.polynomial, piece.factors.len());
    if count == 1 || subsets::proves_irreducible(f, local.field, &piece.factors, &local.possible_degrees, control)? {
        return Ok(Recombination::Irreducible(vec![piece.polynomial]));
    }
    let mut lifted = LiftedFactors::new(f, local.field, &piece.factors);
    let (mut columns, mut knapsack) = (KnapsackColumns::new(f), None);
    let mut bits = columns.least_bound() + FIRST_BITS + BITS_PER_FACTOR * count as f64;
    loop {
        lifted.raise(bits, control)?;
        if knapsack.as_ref().map_or(count, SubsetKnapsack::rank) > FEW_FACTORS
            && let Some(pieces) = small_factors(&piece, &lifted, &local.possible_degrees, control)?
        {
            return Ok(Recombination::Pieces(pieces));
        }
        let knapsack = knapsack.get_or_insert_with(|| SubsetKnapsack::new(count));
        let derivatives = Derivatives::new(f, &lifted, control)?;
        let ring = derivatives.ring();
        let mut changed = true;
        for index in 0.. {
            if changed && let Some(factors) = class_factors(f, knapsack, &lifted, control)? {
                return Ok(Recombination::Irreducible(factors));
            }
            control.check()?;
            let usable = columns.get(index).filter(|column| column.bound + LEAST_COLUMN_BITS < ring.bits());
            let Some(column) = usable else { break };
            changed =
                knapsack.impose(&derivatives.column(column.power, control)?, ring.modulus(), column.bound, control)?;
        }
        bits = 2.0 * ring.bits();
    }
}

/// The products of the knapsack's classes, if all are factors. They are then irreducible, since
/// every factor is a union of classes. The largest comes from division, at no cost in precision.
fn class_factors(
    f: &ZPoly,
    knapsack: &SubsetKnapsack,
    lifted: &LiftedFactors,
    control: &Control,
) -> Result<Option<Vec<ZPoly>>> {
    let (mut classes, all) = (knapsack.classes(control)?, lifted.factors().collect::<Vec<_>>());
    if classes.len() > knapsack.rank() {
        return Ok(None);
    }
    classes.sort_by_key(|class| class.iter().map(|&i| all[i].len() - 1).sum::<usize>());
    classes.pop();
    let mut factors = Vec::new();
    for class in &classes {
        let chosen: Vec<_> = class.iter().map(|&i| all[i]).collect();
        let Some(factor) = candidate(f.leading(), &chosen, lifted.ring(), control)? else { return Ok(None) };
        factors.push(factor);
    }
    let mut rest = f.clone();
    for factor in &factors {
        let Some(quotient) = exact_quotient(&rest, factor, control)? else { return Ok(None) };
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// Splits off the factors over Z that consist of one or two local factors, if any show.
fn small_factors(
    piece: &IntegerFactor,
    lifted: &LiftedFactors,
    possible_degrees: &FactorDegrees,
    control: &Control,
) -> Result<Option<Vec<IntegerFactor>>> {
    let (ring, all) = (lifted.ring(), lifted.factors().collect::<Vec<_>>());
    let leading = ring.integer(piece.polynomial.leading());
    let traces: Vec<u64> = all.iter().map(|g| ring.fraction(&ring.mul(&leading, &g[g.len() - 2]))).collect();
    let is_small = |trace: u64| (trace as i64).unsigned_abs() < SMALL_TRACE;
    let singles = (0..all.len()).filter(|&i| is_small(traces[i])).map(|i| vec![i]);
    let pairs = (0..all.len()).flat_map(|i| (0..i).map(move |j| [j, i]));
    let pairs = pairs.filter(|&[j, i]| is_small(traces[j].wrapping_add(traces[i]))).map(Vec::from);
    let (mut rest, mut used, mut pieces) = (piece.polynomial.clone(), vec![false; all.len()], Vec::new());
    for subset in singles.chain(pairs) {
        control.check()?;
        let degree: usize = subset.iter().map(|&i| all[i].len() - 1).sum();
        if !possible_degrees.contains(degree) || subset.iter().any(|&i| used[i]) {
            continue;
        }
        let chosen: Vec<_> = subset.iter().map(|&i| all[i]).collect();
        if let Some(factor) = candidate(piece.polynomial.leading(), &chosen, ring, control)?
            && let Some(quotient) = exact_quotient(&rest, &factor, control)?
        {
            rest = quotient;
            subset.iter().for_each(|&i| used[i] = true);
            let factors = subset.iter().map(|&i| piece.factors[i].clone()).collect();
            pieces.push(IntegerFactor { polynomial: factor, factors });
        }
    }
    if pieces.is_empty() {
        return Ok(None);
    }
    let factors: Vec<_> = (0..all.len()).filter(|&i| !used[i]).map(|i| piece.factors[i].clone()).collect();
    pieces.extend((!factors.is_empty()).then_some(IntegerFactor { polynomial: rest, factors }));
    Ok(Some(pieces))
}

/// The primitive part of `leading` times a product of monic factors, if that looks like a
/// polynomial over Z. Should it divide f, its reduction is that product, up to a unit.
fn candidate(leading: &Integer, factors: &[&[Residue]], ring: &Ring, control: &Control) -> Result<Option<ZPoly>> {
    let is_small = |c: &Residue| ring.size(c) + PLAUSIBLE_BITS < ring.bits();
    let mut product = vec![ring.integer(leading)];
    let times = |constant: Residue, g: &&[Residue]| control.check().map(|()| ring.mul(&constant, &g[0]));
    if !is_small(&factors.iter().try_fold(product[0].clone(), times)?) {
        return Ok(None);
    }
    for factor in factors {
        control.check()?;
        product = ring.poly_mul(&product, factor, control)?;
    }
    Ok(product.iter().all(is_small).then(|| ring.centred_poly(&product).primitive_part()))
}

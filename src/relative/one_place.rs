//! Belabas's method: van Hoeij's knapsack on the local factors at one place.
//!
//! One reduced lattice of dimension n tells which p-adic numbers are small elements of K. The
//! unknowns are then as few as they can be, however many places each prime has. The places of degree
//! one have density 1 among all, so they show every pattern of local factors.

use rug::Integer;

use super::RelativePoly;
use super::place_lattice::{BITS_LOST_PER_DIMENSION, PlaceLattice};
use super::problem::{Problem, tight_bounds};
use crate::arith::ZPoly;
use crate::arith::fp::{Fp, FpPoly};
use crate::arith::padic::{LiftedFactors, Residue, SplitRoots};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Derivatives, KnapsackColumns, LEAST_COLUMN_BITS, SubsetKnapsack};

/// At first, each side of the lattice has this many bits above the bound of the best column.
const SPARE_BITS: f64 = LEAST_COLUMN_BITS + 6.0;

/// The precision grows by this factor when it runs out. The lattice keeps the work done on it.
const GROWTH: f64 = 1.4;

/// A place of degree one at which S keeps its degree and stays squarefree.
pub(super) struct FactoredAtPlace {
    pub field: Fp,
    /// The image of α, a simple root of T.
    pub root: u32,
    /// The monic irreducible factors of S.
    pub factors: Vec<FpPoly>,
}

/// The first precision in bits, for numerators within `bounds` and this many local factors. Two are
/// often the true factors, which need no knapsack and so no spare bits.
pub(super) fn first_bits(problem: &Problem, bounds: &[f64], count: usize) -> f64 {
    let (n, least) = (problem.t.degree() as f64, KnapsackColumns::of_sizes(problem.sizes.clone()).least_bound());
    let spare = if count > 2 { SPARE_BITS + n.log2() } else { 2.0 };
    bounds.iter().map(|bound| bound + least.max(0.0) + spare + BITS_LOST_PER_DIMENSION * n).sum()
}

/// The factors that the problem asks for.
///
/// That ends: each round has more digits and tries more functionals, and in the end only the vectors
/// of factors stay short (Belabas, van Hoeij, Klüners and Steel).
pub(super) fn factors(problem: &Problem, place: &FactoredAtPlace, control: &Control) -> Result<Vec<RelativePoly>> {
    let (t, field) = (problem.t, place.field);
    let (mut local, high): (Vec<_>, Vec<_>) =
        place.factors.iter().cloned().partition(|g| g.degree() <= problem.highest_degree());
    local.extend(high.into_iter().reduce(|product, g| field.mul(&product, &g)));
    let bounds = tight_bounds(t, problem.radius, control)?;
    let shares: Vec<usize> = local.iter().map(FpPoly::degree).collect();
    let (mut knapsack, mut columns) =
        (SubsetKnapsack::new(local.len()), KnapsackColumns::of_sizes(problem.sizes.clone()));
    let (mut lattice, mut roots) = (PlaceLattice::new(&bounds), SplitRoots::new(t, field, &[place.root]));
    let (mut bits, mut patience) = (first_bits(problem, &bounds, local.len()), 1);
    loop {
        let (ring, root) = roots.at(bits, control)?;
        let image = |c: &ZPoly| ring.evaluate(&ring.poly(c, control)?, &root[0], control);
        let s = problem.s.coefficients().iter().map(|c| Ok(ring.centred(&image(c)?))).collect::<Result<ZPoly>>()?;
        let mut lifted = LiftedFactors::new(&s, field, &local);
        lifted.raise_to(ring.exponent(), control)?;
        let (basis, slope) = (lattice.reduce(&ring, &root[0], control)?, image(&t.derivative())?);
        let (all, denominator) = (lifted.factors().collect::<Vec<_>>(), ring.mul(&slope, &ring.integer(s.leading())));
        let numerator = |class: &[usize]| {
            let product =
                class.iter().try_fold(vec![denominator.clone()], |f, &i| ring.poly_mul(&f, all[i], control))?;
            let coefficients = product.iter().map(|c| basis.short_element(c, control).transpose());
            coefficients.collect::<Option<Result<_>>>().transpose().map(|found| found.map(RelativePoly::new))
        };
        // The classes may be right already, and have lacked only digits.
        if let Some(factors) = problem.class_factors(&knapsack, &shares, numerator, control)? {
            return Ok(factors);
        }
        let (derivatives, mut functionals) = (Derivatives::new(&s, &lifted, control)?, Vec::new());
        for column in (0..).map_while(|index| columns.get(index)) {
            let (mut values, mut idle) = (Vec::<Residue>::new(), 0);
            for index in 0..t.degree() {
                if index == functionals.len() {
                    let (multiplier, bound) = basis.functional(index, control)?;
                    functionals.push((ring.mul(&multiplier, &slope), bound));
                }
                let (multiplier, bound) = (&functionals[index].0, (functionals[index].1 + column.bound).max(0.0));
                if idle == patience || bound + LEAST_COLUMN_BITS >= ring.bits() {
                    break;
                }
                if values.is_empty() {
                    values = derivatives.column(column.power, control)?.iter().map(|c| ring.integer(c)).collect();
                }
                let weight = |i: usize| Ok(ring.centred(&ring.mul(&values[i], multiplier)));
                let weights: Vec<Integer> = control.map(values.len(), 3.0 * ring.product_ns(), weight)?;
                if !knapsack.impose(&weights, ring.modulus(), bound, control)? {
                    idle += 1;
                } else if let Some(factors) = problem.class_factors(&knapsack, &shares, numerator, control)? {
                    return Ok(factors);
                }
            }
        }
        (bits, patience) = (GROWTH * ring.bits(), patience + 1);
    }
}

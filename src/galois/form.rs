//! The trace form that tells an automorphism from a wrong lift.

use super::tower::{self, Tower, TowerLevel};
use crate::arith::padic::{Residue, Ring};
use crate::arith::{Random, bound};
use crate::control::Control;
use crate::error::Result;

/// The constants of a form are random up to this, so that it seldom vanishes by accident.
const CONSTANT_RADIUS: usize = 100;

/// What a small knapsack needs beyond the bound.
const USUAL_SPARE_BITS: f64 = 26.0;

/// Tr(u·τβ) = Σ_i `left[i]`·`right[τ(i)]` on one level, with its points in the order of their
/// blocks. It is an integer up to 2^`bound` if τ is an automorphism.
///
/// A permutation is an automorphism only if that holds for every integer u of the level, and
/// forms of low degree do let wrong ones through. So u is the product, over this level and all
/// below, of f(c)/(c − β) for the relative polynomial f and a random c. These products span the
/// field, and are far smaller than the powers of β that do.
pub(super) struct TraceForm {
    pub ring: Ring,
    pub left: Vec<Residue>,
    pub right: Vec<Residue>,
    pub bound: f64,
}

impl TraceForm {
    /// About the precision of a first search with a form on the first of these levels.
    pub fn usual_bits(levels: &[TowerLevel]) -> f64 {
        let constant = (CONSTANT_RADIUS as f64 / 2.0).log2();
        let sizes =
            tower::with_steps(levels).map(|(level, step)| (step - 1) as f64 * bound::log_add(level.radius, constant));
        (levels[0].degree() as f64).log2() + levels[0].radius + sizes.sum::<f64>() + USUAL_SPARE_BITS
    }

    /// A form on the level `index`, whose modulus exceeds its bound by `spare` bits.
    pub fn random(tower: &mut Tower, index: usize, spare: f64, effort: u32, control: &Control) -> Result<Self> {
        let mut random = Random::new(u64::from(effort));
        let levels = &tower.levels()[index..];
        let constants: Vec<i64> =
            levels[1..].iter().map(|_| random.signed(super::widened(CONSTANT_RADIUS, effort))).collect();
        let size = |k: usize| {
            (levels[k + 1].step() - 1) as f64 * bound::log_add(levels[k].radius, (constants[k].abs() as f64).log2())
        };
        let bound = (levels[0].degree() as f64).log2() + levels[0].radius + (0..constants.len()).map(size).sum::<f64>();
        let ring = tower.ring(bound + spare, control)?;

        let (mut by_point, mut left, mut right) = (vec![ring.one()], Vec::new(), Vec::new());
        for (k, &c) in constants.iter().enumerate().rev() {
            let (below, values, c) =
                (&tower.levels()[index + k + 1], tower.values(index + k, &ring, control)?, ring.small_integer(c));
            let step = below.step();
            right = below.members.iter().map(|&point| values[point].clone()).collect();
            let block = |b: usize| {
                let terms: Vec<Residue> = right[b * step..][..step].iter().map(|value| ring.sub(&c, value)).collect();
                Ok(products_but_one(&ring, &by_point[b], &terms))
            };
            left = control.map(below.degree(), 12.0 * step as f64 * ring.product_ns(), block)?.concat();
            by_point = values;
            below.members.iter().zip(&left).for_each(|(&point, value)| by_point[point] = value.clone());
        }
        Ok(Self { ring, left, right, bound })
    }
}

/// For each j, `start` times all the terms but the j-th.
fn products_but_one(ring: &Ring, start: &Residue, terms: &[Residue]) -> Vec<Residue> {
    let mut products = Vec::with_capacity(terms.len());
    products.push(start.clone());
    (1..terms.len()).for_each(|j| products.push(ring.mul(&products[j - 1], &terms[j - 1])));
    let mut suffix = terms[terms.len() - 1].clone();
    for j in (0..terms.len() - 1).rev() {
        products[j] = ring.mul(&products[j], &suffix);
        if j > 0 {
            suffix = ring.mul(&suffix, &terms[j]);
        }
    }
    products
}

//! The proof that a group of permutations of p-adic roots consists of automorphisms.
//!
//! Everything rests on one fact: an algebraic integer that is divisible by P = p^k, and smaller
//! than P at every complex place, is 0. The tower is rebuilt from Q upwards as an algebra
//! A_k = A_(k−1)[x]/(f_k), in which E_k = ∏ f_j′(β_j) is a small common denominator. Any vector v
//! of values at the points is congruent to X/E_k for an X in Z[β_1, …, β_k], whose size we can
//! bound. So an identity that holds modulo P, and whose terms are small, is exact.
//!
//! Nothing that the search says is trusted: the values may be any residues at all. Each step
//! gives the precision at which it is a proof, and the claim stands if P exceeds them all.

mod basis;

use std::borrow::Cow;

use self::basis::{TowerBasis, TowerStage};
use super::tower::{self, Tower};
use crate::arith::bound::{self, log_add, log_sum};
use crate::arith::padic::{Residue, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::group::Table;

/// A group proved to act on the roots of T as all the automorphisms of Q[x]/(T). That algebra is
/// a Galois field, or a product of copies of one.
pub(super) struct Certificate(Table);

impl Certificate {
    pub fn group(&self) -> &Table {
        &self.0
    }

    pub fn into_group(self) -> Table {
        self.0
    }
}

/// Proves that the generators of `group` are automorphisms, raising the precision as needed.
pub(super) fn certify(tower: &mut Tower, group: Table, control: &Control) -> Result<Option<Certificate>> {
    control.phase("proving the automorphisms")?;
    let levels = tower.levels();
    // A true claim needs less than the ceiling, and most need less than the first guess.
    let mut bits = tower::usual_proof_bits(levels);
    let crude = levels.iter().map(|level| level.degree() as f64 * (level.radius + 1.0)).fold(0.0, f64::max);
    let ceiling = 4.0 * bits + 3.0 * crude + 100.0;
    loop {
        let ring = tower.ring(bits, control)?;
        let Some(needed) = precision_needed(&ring, &stages(tower, &ring, control)?, &group, control)? else {
            return Ok(None);
        };
        if needed < ring.bits() {
            return Ok(Some(Certificate(group)));
        }
        if ring.bits() > ceiling {
            return Ok(None);
        }
        bits = needed.min(2.0 * ring.bits());
    }
}

/// The levels from Q upwards, with the points of each block next to each other.
fn stages<'a>(tower: &'a Tower, ring: &Ring, control: &Control) -> Result<Vec<TowerStage<'a>>> {
    let (mut points, mut stages) = (vec![0], Vec::new());
    for (index, pair) in tower.levels().windows(2).enumerate().rev() {
        let (level, step) = (&pair[0], pair[1].step());
        points = points.iter().flat_map(|&block| &pair[1].members[block * step..][..step]).copied().collect();
        let values = tower.values(index, ring, control)?;
        let values = points.iter().map(|&point| values[point].clone()).collect();
        stages.push(TowerStage {
            polynomial: &level.polynomial,
            radius: level.radius,
            step,
            values,
            points: points.clone(),
        });
    }
    Ok(stages)
}

/// The bits that P must exceed for the claim to be proved; `None` if it is false modulo P.
fn precision_needed(ring: &Ring, stages: &[TowerStage], group: &Table, control: &Control) -> Result<Option<f64>> {
    let Some(basis) = TowerBasis::new(ring, stages, group.order(), control)? else { return Ok(None) };
    let count = stages.len();
    let mut place_of = vec![0; group.order()];
    let points = stages.last().map_or(&[][..], |top| &top.points);
    points.iter().enumerate().for_each(|(place, &point)| place_of[point] = place);
    let images = |&generator: &usize| points.iter().map(|&point| place_of[group.mul(generator, point)]).collect();
    let generators: Vec<Vec<usize>> = group.generators().iter().map(images).collect();
    let claim = |task: usize| match task % 2 {
        0 => integrality(&basis, count - task / 2, control),
        _ => extension(&basis, count - task / 2, &generators, control).map(Some),
    };
    let needs = control.map(2 * count, 8.0 * group.order() as f64 * ring.product_ns(), claim)?;
    Ok(needs.into_iter().try_fold(0.0, |most, needed| Some(f64::max(most, needed? + bound::MARGIN))))
}

/// Proves that f_k divides the integral polynomial T_k of stage k, so that β_k is an algebraic
/// integer within the stage's radius. At the top, it also makes the algebra Q[x]/(T).
///
/// Let g_j be the product of the x − β_k over a point of stage j: g_(k−1) = f_k, and g_0 = T_k.
/// With h_j = g_(j−1)/g_j, the identity (E_j·g_j)·(E_j·h_j) = E_j·f_j′·(E_(j−1)·g_(j−1)) in A_j[x]
/// shows that each g_j divides the one before.
fn integrality(basis: &TowerBasis, k: usize, control: &Control) -> Result<Option<f64>> {
    let (ring, stage) = (basis.ring, basis.stage(k));
    let mut products = Cow::Borrowed(basis.relatives(k));
    // For each j, the sizes of the coefficients of E_j·g_j, and the largest of E_j·h_j.
    let mut sizes: Vec<(Vec<f64>, f64)> = Vec::new();
    for j in (1..k).rev() {
        let step = basis.stage(j).step;
        let parent = |b: usize| product_of(ring, &products[b * step..][..step], control);
        let parents = control.map(products.len() / step, ring.poly_mul_ns(products[0].len() * step / 2), parent)?;
        let own = basis.polynomial_sizes(j, &products, control)?;
        // A quadratic step has an automorphism, which takes E_j·g_j to −E_j·h_j.
        let others = if step == 2 {
            own.clone()
        } else {
            let cofactor = |i: usize| ring.quotient(&parents[i / step], &products[i], control);
            let cofactors = control.map(
                products.len(),
                (products[0].len() * parents[0].len()) as f64 * ring.product_ns(),
                cofactor,
            )?;
            basis.polynomial_sizes(j, &cofactors, control)?
        };
        sizes.push((own, largest(&others)));
        products = Cow::Owned(parents);
    }
    let claimed = ring.poly(stage.polynomial, control)?;
    let agrees =
        claimed.len() == products[0].len() && claimed.iter().zip(&products[0]).all(|(a, b)| ring.sub(a, b).is_zero());
    if !agrees || *stage.polynomial.leading() != 1 {
        return Ok(None);
    }
    let (mut needed, mut below) = (0.0, f64::from(stage.polynomial.bits()));
    for (j, (own, others)) in (1..).zip(sizes.iter().rev()) {
        let left = log_sum(own.iter().copied()) + others;
        needed = f64::max(needed, log_add(left, basis.denominator(j) + basis.slope(j) + below));
        below = largest(own);
    }
    Ok(Some(needed))
}

fn largest(sizes: &[f64]) -> f64 {
    sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

fn product_of(ring: &Ring, factors: &[Vec<Residue>], control: &Control) -> Result<Vec<Residue>> {
    if let [a, b] = factors {
        return ring.monic_mul(a, b, control);
    }
    if let [only] = factors {
        return Ok(only.clone());
    }
    let parts: [_; 2] = factors.split_at(factors.len() / 2).into();
    let cost = ring.poly_mul_ns(parts[0].len() * (factors[0].len() - 1));
    product_of(ring, &control.both(cost, |k| product_of(ring, parts[k], control))?, control)
}

/// Proves that each homomorphism τ on A_(k−1) that permutes the points as one of `generators` does extends to
/// A_k: that γ, the vector of β_k so permuted, is a root of τ(f_k).
///
/// With X_a for the numerator of γ^a over E, the identities X_a·X_b = E·X_(a+b) along an addition
/// chain show that X_h = E·γ^h, where h = ⌈d/2⌉ and d = deg f_k. By convexity at every place, each
/// E·γ^a with a ≤ h is then integral, and at most M·R^a for M = max(E, X_h/R^h). The coefficients of
/// τ(f_k) are integral and at most those of (x + R)^d, so E²·τ(f_k)(γ) is integral, and at most
/// M²·(2R)^d.
fn extension(basis: &TowerBasis, k: usize, generators: &[Vec<usize>], control: &Control) -> Result<f64> {
    let (ring, stage) = (basis.ring, basis.stage(k));
    // For each generator that moves β_k: the lowest stage on which γ is a vector, and its points of stage k.
    let moved = |images: &Vec<usize>| {
        let width = |j: usize| images.len() / basis.stage(j).values.len();
        let targets: Vec<usize> = images.iter().map(|image| image / width(k)).collect();
        let is_constant =
            |j: &usize| targets.chunks(width(*j)).all(|block| block.iter().all(|&target| target == block[0]));
        let home = (k..).find(is_constant).expect("the top stage has blocks of one point");
        let is_fixed = targets.chunks(width(k)).zip(0..).all(|(block, own)| block.iter().all(|&target| target == own));
        (!is_fixed).then(|| (home, targets.iter().copied().step_by(width(home)).collect::<Vec<usize>>()))
    };
    let mut moves: Vec<(usize, Vec<usize>)> = generators.iter().filter_map(moved).collect();
    moves.sort_by_key(|entry| entry.0);
    // The addition chain, on β_k: each power after the first is the one before times that of this index.
    let (half, mut powers, mut factors) = (stage.step.div_ceil(2), vec![Cow::Borrowed(&stage.values[..])], Vec::new());
    for bit in (0..half.ilog2()).rev() {
        for factor in [powers.len() - 1, 0].into_iter().take(1 + (half >> bit & 1)) {
            let product = |i: usize| Ok(ring.mul(&powers[powers.len() - 1][i], &powers[factor][i]));
            powers.push(control.map(stage.values.len(), 3.0 * ring.product_ns(), product)?.into());
            factors.push(factor);
        }
    }
    let mut needed = 0.0;
    for moves in moves.chunk_by(|a, b| a.0 == b.0) {
        let (home, chain) = (moves[0].0, powers.len());
        let entry = |i: usize, point: usize| &powers[i % chain][moves[i / chain].1[point]];
        let denominator = basis.denominator(home);
        for sizes in basis.sizes(home, moves.len() * chain, entry, control)?.chunks(chain) {
            for (i, &factor) in factors.iter().enumerate() {
                needed = f64::max(needed, log_add(sizes[i] + sizes[factor], denominator + sizes[i + 1]));
            }
            let scale = denominator.max(sizes[chain - 1] - half as f64 * stage.radius);
            needed = f64::max(needed, 2.0 * scale + stage.step as f64 * (stage.radius + 1.0));
        }
    }
    Ok(needed)
}

#[cfg(test)]
mod tests;

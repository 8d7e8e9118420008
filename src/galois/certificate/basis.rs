//! Coordinates on the monomials in β_1, …, β_k of a tower, over its denominator E_k.

use crate::arith::ZPoly;
use crate::arith::bound;
use crate::arith::padic::{PartialFractions, Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// What is claimed of one field Q(β) of the tower.
#[derive(Clone)]
pub(super) struct Stage<'a> {
    pub polynomial: &'a ZPoly,
    /// A proved bound, at least 0, on the roots of the polynomial.
    pub radius: f64,
    /// The degree over the stage below.
    pub step: usize,
    /// β at each point. Each `step` points in a row lie over one point of the stage below.
    pub values: Vec<Residue>,
    /// The names that the level has for those points.
    pub points: Vec<usize>,
}

/// Bounds f′(β) for the relative polynomial f of a stage: it is a product of d − 1 differences of
/// roots. At the bottom, f is the stage's own polynomial.
pub(super) fn slope(polynomial: &ZPoly, radius: f64, step: usize) -> f64 {
    let crude = (step - 1) as f64 * (radius + 1.0);
    if step == 2 || step < polynomial.degree() {
        crude
    } else {
        crude.min(bound::value_bound(&polynomial.derivative(), radius))
    }
}

/// Stages are numbered from 1; stage 0 is Q.
pub(super) struct Basis<'a> {
    pub ring: &'a Ring,
    stages: &'a [Stage<'a>],
    /// For each stage that is not quadratic, the interpolation on each of its blocks.
    interpolations: Vec<Vec<PartialFractions>>,
    /// For each stage from 0, a bound on each of its monomials.
    monomials: Vec<Vec<f64>>,
}

impl<'a> Basis<'a> {
    /// `None` unless the stages fit together up to `degree` points, and the values of each are
    /// distinct modulo p, which makes E_k a unit at p.
    pub fn new(ring: &'a Ring, stages: &'a [Stage<'a>], degree: usize, control: &Control) -> Result<Option<Self>> {
        let (mut interpolations, mut monomials) = (Vec::new(), vec![vec![0.0]]);
        for stage in stages {
            let below = &monomials[monomials.len() - 1];
            let mut residues: Vec<u32> = stage.values.iter().map(|value| ring.modulo_prime(value)).collect();
            residues.sort_unstable();
            residues.dedup();
            if stage.step < 2 || [residues.len(), stage.values.len()] != [below.len() * stage.step; 2] {
                return Ok(None);
            }
            monomials.push(
                below.iter().flat_map(|size| (0..stage.step).map(move |a| size + a as f64 * stage.radius)).collect(),
            );
            let blocks = if stage.step > 2 { stage.values.len() / stage.step } else { 0 };
            let block =
                |b: usize| PartialFractions::with_roots(ring, &stage.values[b * stage.step..][..stage.step], control);
            interpolations.push(control.map(blocks, ring.poly_mul_ns(stage.step), block)?);
        }
        Ok((monomials[stages.len()].len() == degree).then_some(Self { ring, stages, interpolations, monomials }))
    }

    pub fn stage(&self, k: usize) -> &Stage<'a> {
        &self.stages[k - 1]
    }

    /// Bounds f_k′(β_k).
    pub fn slope(&self, k: usize) -> f64 {
        slope(self.stage(k).polynomial, self.stage(k).radius, self.stage(k).step)
    }

    /// Bounds E_k.
    pub fn denominator(&self, k: usize) -> f64 {
        (1..=k).map(|j| self.slope(j)).sum()
    }

    /// Bounds, at every complex place, an X in Z[β_1, …, β_k] that is congruent to E_k·`vector`
    /// at each point of stage k.
    ///
    /// Over a block with polynomial f, Σ v_c·f/(x − β_c) takes the value f′(β_c)·v_c at β_c. Its
    /// coefficients are vectors on the stage below, and so on down to integers.
    pub fn size(&self, k: usize, mut vector: Vec<Residue>, control: &Control) -> Result<f64> {
        let ring = self.ring;
        for j in (1..=k).rev() {
            let (stage, stride) = (self.stage(j), vector.len() / self.stage(j).values.len());
            // Entry `offset` of each point of block b.
            let place = |task: usize, c: usize| (task / stride * stage.step + c) * stride + task % stride;
            let tasks = vector.len() / stage.step;
            if stage.step == 2 {
                let blocks = vector.chunks_mut(2 * stride).zip(stage.values.chunks(2));
                let pairs = blocks.flat_map(|(block, roots)| {
                    let (first, second) = block.split_at_mut(stride);
                    first.iter_mut().zip(second).map(move |(a, b)| (a, b, roots))
                });
                control.for_each(pairs, tasks, 30.0 + 4.0 * ring.product_ns(), |(a, b, roots)| {
                    // The sign of a coordinate does not change its size.
                    let pair = [a.clone(), b.clone()];
                    (*a, *b) = (ring.dot_reversed(&pair, roots), ring.add(&pair[0], &pair[1]));
                    Ok(())
                })?;
                continue;
            }
            let coordinates = |task: usize| {
                let values: Vec<Residue> = (0..stage.step).map(|c| vector[place(task, c)].clone()).collect();
                self.interpolations[j - 1][task / stride].numerator(ring, &values, control)
            };
            for (task, all) in
                control.map(tasks, 2.0 * ring.poly_mul_ns(stage.step), coordinates)?.into_iter().enumerate()
            {
                all.into_iter().enumerate().for_each(|(c, value)| vector[place(task, c)] = value);
            }
        }
        let terms: Vec<f64> =
            vector.iter().zip(&self.monomials[k]).map(|(c, monomial)| ring.size(c) + monomial).collect();
        Ok(bound::log_sum(terms.iter().copied()))
    }

    /// [`Basis::size`] for each coefficient of a monic polynomial given at each point of stage k.
    pub fn polynomial_sizes(&self, k: usize, polynomials: &[Vec<Residue>], control: &Control) -> Result<Vec<f64>> {
        let size = |power: usize| self.size(k, polynomials.iter().map(|f| f[power].clone()).collect(), control);
        let cost = (4 * k * polynomials.len()) as f64 * self.ring.product_ns();
        let mut sizes = control.map(polynomials[0].len() - 1, cost, size)?;
        sizes.push(self.denominator(k));
        Ok(sizes)
    }
}

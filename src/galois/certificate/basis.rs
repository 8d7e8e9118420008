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
            let blocks = stage.values.chunks(stage.step).filter(|_| stage.step > 2);
            interpolations
                .push(blocks.map(|roots| PartialFractions::with_roots(ring, roots, control)).collect::<Result<_>>()?);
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
            if vector.len() as f64 * ring.product_ns() > 10_000.0 {
                control.check()?;
            }
            for (b, block) in vector.chunks_mut(stage.step * stride).enumerate() {
                for offset in 0..stride {
                    if stage.step == 2 {
                        // The sign of a coordinate does not change its size.
                        let pair = [block[offset].clone(), block[offset + stride].clone()];
                        block[offset] = ring.dot_reversed(&pair, &stage.values[2 * b..][..2]);
                        block[offset + stride] = ring.add(&pair[0], &pair[1]);
                        continue;
                    }
                    let values: Vec<Residue> = block[offset..].iter().step_by(stride).cloned().collect();
                    let coefficients = self.interpolations[j - 1][b].numerator(ring, &values, control)?;
                    block[offset..].iter_mut().step_by(stride).zip(coefficients).for_each(|(slot, c)| *slot = c);
                }
            }
        }
        let terms: Vec<f64> =
            vector.iter().zip(&self.monomials[k]).map(|(c, monomial)| ring.size(c) + monomial).collect();
        Ok(bound::log_sum(terms.iter().copied()))
    }

    /// [`Basis::size`] for each coefficient of a monic polynomial given at each point of stage k.
    pub fn polynomial_sizes(&self, k: usize, polynomials: &[Vec<Residue>], control: &Control) -> Result<Vec<f64>> {
        let size = |power: usize| self.size(k, polynomials.iter().map(|f| f[power].clone()).collect(), control);
        (0..polynomials[0].len() - 1).map(size).chain([Ok(self.denominator(k))]).collect()
    }
}

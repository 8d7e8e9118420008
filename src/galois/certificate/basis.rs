//! Coordinates on the monomials in β_1, …, β_k of a tower, over its denominator E_k.

use crate::arith::ZPoly;
use crate::arith::bound;
use crate::arith::padic::{NestedInterpolation, Residue, Ring, Storey};
use crate::control::Control;
use crate::error::Result;

/// What is claimed of one field Q(β) of the tower.
#[derive(Clone)]
pub(super) struct TowerStage<'a> {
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

/// Stages are numbered from 1; stage 0 is Q.
pub(super) struct TowerBasis<'a> {
    pub ring: &'a Ring,
    stages: &'a [TowerStage<'a>],
    /// For each stage, its relative polynomial at each point of the stage below.
    relatives: Vec<Vec<Vec<Residue>>>,
    interpolation: NestedInterpolation<'a>,
    /// For each stage from 0, a bound on each of its monomials.
    monomials: Vec<Vec<f64>>,
    /// The [`bound::slope_bound`] of each stage.
    slopes: Vec<f64>,
}

impl<'a> TowerBasis<'a> {
    /// `None` unless the stages fit together up to `degree` points, and the values of each are
    /// distinct modulo p, which makes E_k a unit at p.
    pub fn new(ring: &'a Ring, stages: &'a [TowerStage<'a>], degree: usize, control: &Control) -> Result<Option<Self>> {
        let (mut relatives, mut monomials) = (Vec::new(), vec![vec![0.0]]);
        for stage in stages {
            let below = &monomials[monomials.len() - 1];
            let mut residues: Vec<u32> = stage.values.iter().map(|value| ring.modulo_prime(value)).collect();
            residues.sort_unstable();
            residues.dedup();
            if stage.step < 2 || [residues.len(), stage.values.len()] != [below.len() * stage.step; 2] {
                return Ok(None);
            }
            let block = |b: usize| ring.with_roots(&stage.values[b * stage.step..][..stage.step], control);
            relatives.push(control.map(below.len(), ring.poly_mul_ns(stage.step / 2), block)?);
            monomials.push(
                below.iter().flat_map(|size| (0..stage.step).map(move |a| size + a as f64 * stage.radius)).collect(),
            );
        }
        if monomials[stages.len()].len() != degree {
            return Ok(None);
        }
        let storeys: Vec<Storey> = stages
            .iter()
            .zip(&relatives)
            .map(|(stage, polynomials)| Storey { roots: &stage.values, polynomials })
            .collect();
        let interpolation = NestedInterpolation::new(ring, &storeys, control)?;
        let slopes =
            stages.iter().map(|stage| bound::slope_bound(stage.polynomial, stage.radius, stage.step)).collect();
        Ok(Some(Self { ring, stages, relatives, interpolation, monomials, slopes }))
    }

    pub fn stage(&self, k: usize) -> &TowerStage<'a> {
        &self.stages[k - 1]
    }

    /// f_k at each point of stage k − 1.
    pub fn relatives(&self, k: usize) -> &[Vec<Residue>] {
        &self.relatives[k - 1]
    }

    /// Bounds f_k′(β_k).
    pub fn slope(&self, k: usize) -> f64 {
        self.slopes[k - 1]
    }

    /// Bounds E_k.
    pub fn denominator(&self, k: usize) -> f64 {
        self.slopes[..k].iter().sum()
    }

    /// For each of `count` vectors on stage k, where the i-th has `entry(i, point)`: bounds, at every complex
    /// place, an X in Z[β_1, …, β_k] that is congruent to E_k times the vector at each point.
    pub fn sizes<'r>(
        &self,
        k: usize,
        count: usize,
        entry: impl Fn(usize, usize) -> &'r Residue + Sync,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let monomials = &self.monomials[k];
        let size =
            |coordinates: &[f64]| bound::log_sum(coordinates.iter().zip(monomials).map(|(c, monomial)| c + monomial));
        Ok(self.interpolation.sizes(k, count, entry, control)?.chunks(monomials.len()).map(size).collect())
    }

    /// [`TowerBasis::sizes`] for each coefficient of a monic polynomial given at each point of stage k.
    pub fn polynomial_sizes(&self, k: usize, polynomials: &[Vec<Residue>], control: &Control) -> Result<Vec<f64>> {
        let mut sizes = self.sizes(k, polynomials[0].len() - 1, |power, point| &polynomials[point][power], control)?;
        sizes.push(self.denominator(k));
        Ok(sizes)
    }
}

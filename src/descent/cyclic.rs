//! The descent through a cyclic layer, by linear algebra.
//!
//! Γ is known to act as G does on the earlier layers. So the part of Γ that fixes them is a submodule
//! of this layer. For each chief factor from the top, Γ covers it or lies in a complement.

use super::complements::{ChiefFactor, Cocycles, RandomWalk};
use super::envelope::Envelope;
use super::invariant::LayerInvariant;
use super::layers::SeriesLayer;
use super::oracle::Oracle;
use super::step::StepVerdict;
use crate::arith::hashing::HashSet;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Echelon, Module, Perm, PermGroup, SmallPrimeField, Vector};

/// Frobenius elements cost less than the tests that they save, up to about this many.
const LEAST_SAMPLES: usize = 5;

/// A complement whose index has more bits than this must pass this many samples for each further bit.
const CHEAP_INDEX_BITS: f64 = 8.0;
const SAMPLES_PER_BIT: f64 = 2.0;

/// Even a test of index 2 is costly on many roots, so it must pass one sample for each this many of them.
const ROOTS_PER_SAMPLE: usize = 7;

/// While several classes of complements are left, they are tested only after this many samples in a
/// row have excluded none.
const IDLE_SAMPLES: usize = 3;

/// After this many transforms have not separated the conjugates, it is checked that the candidate is
/// a proper subgroup at all.
const DOUBTFUL_ROUND: usize = 4;

impl<O: Oracle> Envelope<O> {
    /// A subgroup of `group` that contains Γ, and that acts as Γ does up to the layer with this number.
    pub fn settle(&mut self, mut group: PermGroup, number: usize, control: &Control) -> Result<PermGroup> {
        let layers = &self.layering.as_ref().expect("the layers are known").layers.clone();
        let (layer, scalars) = (&layers[number], layers[number].scalars.expect("the layer is cyclic"));
        let whole = Echelon::new(scalars, group.generators_in(layer.depths.clone()).map(|g| layer.vector(g)));
        let mut basis = self.seen_part(&group, layer, &whole, control)?;
        let seen = basis.rank();
        if seen == whole.rank() {
            return Ok(group);
        }
        let mut rows = basis.rows.clone();
        whole.rows.into_iter().for_each(|row| _ = basis.insert(row));
        let upper: Vec<_> = group.generators_in(0..layer.depths.start).collect();
        let quotient = Module::section(&basis, seen, upper.len(), |g, row| layer.conjugate(scalars, upper[g], row));
        let mut starts = Vec::new();
        for factor in quotient.composition_series(control)? {
            starts.push(rows.len()..rows.len() + factor.len());
            rows.extend(factor.iter().map(|vector| scalars.combine(vector, &basis.rows[seen..])));
        }
        let mut walk = None;
        for range in starts.into_iter().rev() {
            let factor = ChiefFactor { layer, basis: Echelon::new(scalars, rows.iter().cloned()), rows: range.clone() };
            if let Some((subgroup, above)) = self.complement(&group, (layers, number), &factor, &mut walk, control)? {
                rows.splice(range.start.., above);
                (group, walk) = (subgroup, None);
                control.report_order(group.order());
            }
        }
        Ok(group)
    }

    /// The submodule that the powers of Frobenius elements are seen to generate. Γ contains it.
    fn seen_part(
        &mut self,
        group: &PermGroup,
        layer: &SeriesLayer,
        whole: &Echelon,
        control: &Control,
    ) -> Result<Echelon> {
        let upper: Vec<_> = group.generators_in(0..layer.depths.start).collect();
        let (mut seen, mut next) = (Echelon::new(whole.scalars, []), 0);
        while seen.rank() < whole.rank() && next < self.samples.len().max(LEAST_SAMPLES) {
            let frobenius = self.frobenius(next, control)?;
            if seen.insert(layer.vector(&layer.power_in_kernel(group, &frobenius))) {
                seen.spin(upper.len(), |g, row| layer.conjugate(whole.scalars, upper[g], row));
            }
            next += 1;
        }
        Ok(seen)
    }

    /// The Frobenius of a sample, which may be the next new one, on all the points.
    fn frobenius(&mut self, number: usize, control: &Control) -> Result<Perm> {
        if number == self.samples.len() {
            self.add_sample(control)?;
        }
        let layering = self.layering.as_ref().expect("the layers are known");
        Ok(layering.extend(&self.samples[number].frobenius).expect("the group contains every Frobenius"))
    }

    /// The complement that contains Γ, with its vectors above the factor, or `None` if it is proved
    /// that there is none.
    fn complement(
        &mut self,
        group: &PermGroup,
        (layers, number): (&[SeriesLayer], usize),
        factor: &ChiefFactor,
        walk: &mut Option<RandomWalk>,
        control: &Control,
    ) -> Result<Option<(PermGroup, Vec<Vector>)>> {
        let (mut cocycles, mut used) = (Cocycles::new(group, factor), 0);
        // A test takes as long as its index, so a large one is worth more samples.
        let bits = factor.rows.len() as f64 * f64::from(factor.basis.scalars.prime()).log2();
        let wanted =
            (SAMPLES_PER_BIT * (bits - CHEAP_INDEX_BITS)).max(0.0) as usize + self.tree.roots / ROOTS_PER_SAMPLE;
        while used < self.samples.len().max(wanted) && cocycles.is_solvable() {
            cocycles.hold_conjugate(&self.frobenius(used, control)?);
            used += 1;
        }
        if !cocycles.is_solvable() {
            return Ok(None);
        }
        let walk = walk.get_or_insert_with(|| RandomWalk::new(group, factor.layer));
        cocycles.follow(walk, control)?;
        let (mut excluded, mut idle) = (HashSet::default(), 0);
        while cocycles.is_solvable() {
            let (start, directions) = cocycles.classes();
            if !directions.is_empty() && idle < IDLE_SAMPLES {
                let grew = cocycles.hold_conjugate(&self.frobenius(used, control)?);
                (used, idle) = (used + 1, if grew { 0 } else { idle + 1 });
                continue;
            }
            let Some(solution) = members(factor.basis.scalars, &start, &directions).find(|one| !excluded.contains(one))
            else {
                break;
            };
            let basis = &factor.basis.rows[factor.rows.clone()];
            if let Some((subgroup, above)) = cocycles.complement(&solution, control)?
                && let Some(mut invariant) = LayerInvariant::new(layers, number, basis, [group, &subgroup], control)?
            {
                loop {
                    match self.test(&invariant, (group, factor.layer, basis), control)? {
                        StepVerdict::Inside => return Ok(Some((subgroup, above))),
                        StepVerdict::Outside => break,
                        StepVerdict::Undecided => invariant.round += 1,
                    }
                    if invariant.round == DOUBTFUL_ROUND
                        && PermGroup::new(group.degree(), subgroup.generators(), control)?.order() != subgroup.order()
                    {
                        break;
                    }
                }
            } else {
                cocycles.follow(walk, control)?;
            }
            excluded.insert(solution);
            idle = idle.saturating_sub(1);
        }
        Ok(None)
    }
}

/// The points of an affine space.
fn members(scalars: SmallPrimeField, start: &Vector, directions: &[Vector]) -> impl Iterator<Item = Vector> {
    let count = (scalars.prime() as usize).saturating_pow(directions.len() as u32);
    (0..count).map(move |number| {
        let mut member = start.clone();
        let digits = scalars.digits(number, directions.len());
        directions
            .iter()
            .zip(digits)
            .for_each(|(direction, digit)| scalars.add_multiple(&mut member, digit, direction));
        member
    })
}

//! Stauduhar's test, on p-adic roots: does a conjugate of H contain the Galois group Γ ≤ G?
//!
//! If σHσ⁻¹ does, the value of σF at the roots is an integer within the bound on F. A value that
//! is not rules the coset out, at a low precision. A value that looks like one is then proved.

use rug::Integer;

use super::cosets::all_cosets;
use super::evaluate::{InvariantArguments, transform};
use super::invariant::{Invariant, Overgroup, SetFamily};
use super::measure::{Measure, Scaling};
use super::moments::{self, MomentBounds};
use super::roots::LiftableRoots;
use super::scan::extension_cost;
use crate::arith::hashing::{HashMap, HashSet};
use crate::arith::padic::{Element, Residue};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, SmallPerm};

/// The first look has this many bits to spare, beyond those of the number of cosets. A wrong value
/// that passes it only wastes a proof.
const SPARE_BITS: f64 = 14.0;

/// Values are told apart modulo a power of p of this many bits, which is one machine word.
const DISTINCT_BITS: f64 = 32.0;

/// The roots of a monic polynomial, as the points 0, 1, … that groups act on.
pub(super) struct RootPoints<'a> {
    roots: &'a mut LiftableRoots,
    polynomial: &'a ZPoly,
    /// Point i is root `places[i]`.
    places: &'a [usize],
    measure: Measure<'a>,
    control: &'a Control,
}

/// One invariant of one subgroup, at one transform of the roots.
struct Resolvent<'a> {
    invariant: &'a Invariant,
    transform: ZPoly,
    scaling: Scaling,
    /// log₂ of a bound on its roots.
    bits: f64,
}

enum InclusionProof<'a> {
    /// The value is a simple root of the resolvent: see [`RootPoints::is_root`].
    Norm,
    /// Γ keeps the family, by sums that are far shorter than the norm: see [`moments`].
    Moments(&'a SetFamily, MomentBounds),
}

/// What a proof shows of one coset σH, whose value looks like an integer.
enum CosetVerdict {
    /// Γ ≤ σHσ⁻¹.
    Contains,
    /// The value only looked like an integer, so σHσ⁻¹ does not contain Γ.
    Excluded,
    /// Another coset may have the same value, which then proves nothing. The next transform of the
    /// roots may tell the two apart.
    Ambiguous,
}

/// Where the Galois group Γ lies among the conjugates of a subgroup H.
pub(super) enum Location {
    /// Γ lies in none of the conjugates.
    Outside,
    /// Γ ≤ σHσ⁻¹.
    Inside(SmallPerm),
    /// A proof is called for that would take about this many microseconds at a prime that splits,
    /// and is past the budget at the present one.
    Costly(f64),
}

impl<'a> RootPoints<'a> {
    /// The roots were multiplied by `scale`, to make them integral.
    pub fn new(
        roots: &'a mut LiftableRoots,
        polynomial: &'a ZPoly,
        scale: &'a Integer,
        places: &'a [usize],
        control: &'a Control,
    ) -> Self {
        let measure = Measure::new(polynomial, scale, roots.prime());
        Self { roots, polynomial, places, measure, control }
    }

    pub fn frobenius(&self) -> SmallPerm {
        self.roots.frobenius(self.places)
    }

    /// Looks for a σ among `candidates` with Γ ≤ σHσ⁻¹. H is `subgroup`, which is maximal in
    /// `group`, and each candidate is the least element of its coset. `budget` is in microseconds.
    pub fn locate(
        &mut self,
        group: &Overgroup,
        subgroup: &Chain,
        mut candidates: Vec<SmallPerm>,
        budget: f64,
    ) -> Result<Location> {
        if candidates.is_empty() {
            return Ok(Location::Outside);
        }
        let invariant = Invariant::new(group, subgroup, self.control)?;
        let index = (group.chain.order() / subgroup.order()) as f64;
        // The transform of round 1 is a shift, which adds to a family only terms that seldom tell more.
        for round in (0..).filter(|&round| round != 1 || matches!(invariant, Invariant::Program(_))) {
            let resolvent = self.resolvent(&invariant, transform(round, group.degree));
            let precision = resolvent.bits + bound::MARGIN + SPARE_BITS + (candidates.len() as f64).log2();
            let values = self.integer_values(&resolvent, &candidates, precision)?;
            // A coset stays a candidate for the next round only if its value may be a multiple root.
            let seen = std::mem::take(&mut candidates);
            let mut counts = HashMap::<&Integer, usize>::default();
            values.iter().flatten().for_each(|value| *counts.entry(value).or_default() += 1);
            for (&coset, value) in seen.iter().zip(&values) {
                let Some(value) = value else { continue };
                if counts[value] > 1 {
                    candidates.push(coset);
                    continue;
                }
                let (proof, cost) = self.plan(&resolvent, index);
                if cost * extension_cost(self.roots.modulus.degree() as f64) > budget {
                    return Ok(Location::Costly(cost));
                }
                match self.prove(proof, &resolvent, value, coset, (group, subgroup), &seen)? {
                    CosetVerdict::Contains => return Ok(Location::Inside(coset)),
                    CosetVerdict::Excluded => {}
                    CosetVerdict::Ambiguous => candidates.push(coset),
                }
            }
            if candidates.is_empty() {
                return Ok(Location::Outside);
            }
        }
        unreachable!("the transforms do not end")
    }

    /// Decides on a `coset` of H in G. No other coset of those `seen` has its `value`.
    fn prove(
        &mut self,
        proof: InclusionProof,
        resolvent: &Resolvent,
        value: &Integer,
        coset: SmallPerm,
        (group, subgroup): (&Overgroup, &Chain),
        seen: &[SmallPerm],
    ) -> Result<CosetVerdict> {
        let contains = match proof {
            InclusionProof::Moments(family, bounds) => self.is_kept(&family.image(&coset), &bounds)?,
            InclusionProof::Norm if self.is_simple(resolvent, value, group, subgroup, seen)? => {
                self.is_root(resolvent, value, coset, (group.chain.order() / subgroup.order()) as f64)?
            }
            InclusionProof::Norm => return Ok(CosetVerdict::Ambiguous),
        };
        Ok(if contains { CosetVerdict::Contains } else { CosetVerdict::Excluded })
    }

    fn resolvent<'b>(&self, invariant: &'b Invariant, transform: ZPoly) -> Resolvent<'b> {
        let integral = invariant.value_bits(bound::value_bound(&transform, self.measure.radius));
        // After the transform t, the coefficients add up to at most the bound at ‖t‖₁.
        let power = invariant.partial_degree() * transform.degree();
        let cleared = invariant.value_bits(bound::value_bound(&transform, 0.0)) + power as f64 * self.measure.mahler;
        let (scaling, bits) = Scaling::choose(integral, cleared, power);
        Resolvent { invariant, transform, scaling, bits }
    }

    fn values(&mut self, resolvent: &Resolvent, cosets: &[SmallPerm], precision: f64) -> Result<Vec<Element>> {
        let (approximation, control) = (self.roots.at(precision, self.control)?, self.control);
        let (roots, factor) = self.measure.arguments(resolvent.scaling, approximation, self.places, control)?;
        let arguments = InvariantArguments::new(&approximation.extension, &roots, &resolvent.transform, control)?;
        let mut values = arguments.evaluate(resolvent.invariant, cosets, control)?;
        if let (ring, Some(factor)) = (approximation.extension.ring(), factor) {
            for c in values.iter_mut().flatten() {
                control.check_after(ring.product_ns())?;
                *c = ring.mul(c, &factor);
            }
        }
        Ok(values)
    }

    fn is_kept(&mut self, family: &SetFamily, bounds: &MomentBounds) -> Result<bool> {
        let approximation = self.roots.at(bounds.precision, self.control)?;
        let (roots, factor) = self.measure.arguments(bounds.scaling, approximation, self.places, self.control)?;
        moments::is_kept(family, bounds, approximation, &roots, factor, self.control)
    }

    /// For each coset, the one integer within the bound that its value may be.
    fn integer_values(
        &mut self,
        resolvent: &Resolvent,
        cosets: &[SmallPerm],
        precision: f64,
    ) -> Result<Vec<Option<Integer>>> {
        let values = self.values(resolvent, cosets, precision)?;
        let approximation = self.roots.at(precision, self.control)?;
        Ok(values.iter().map(|value| approximation.small_integer(value, resolvent.bits)).collect())
    }

    /// Whether every coset outside `seen` is proved to have a value other than `value`.
    fn is_simple(
        &mut self,
        resolvent: &Resolvent,
        value: &Integer,
        group: &Overgroup,
        subgroup: &Chain,
        seen: &[SmallPerm],
    ) -> Result<bool> {
        let mut others = all_cosets(group.chain.generators(), subgroup, self.control)?;
        let seen: HashSet<_> = seen.iter().collect();
        others.retain(|coset| !seen.contains(coset));
        if others.is_empty() {
            return Ok(true);
        }
        let values = self.values(resolvent, &others, DISTINCT_BITS)?;
        let ring = self.roots.at(DISTINCT_BITS, self.control)?.extension.ring();
        let value = ring.integer(value);
        Ok(!values.iter().any(|other| ring.sub(&other[0], &value).is_zero() && other[1..].iter().all(Residue::is_zero)))
    }

    /// Whether the value of `coset` is exactly the integer r, given that no other coset's is. Then
    /// Γ, which permutes the values as it does the cosets, fixes this coset.
    ///
    /// The resolvent at r is an integer of size at most (|r| + bound)^index. If the value is r
    /// modulo a larger P, then P divides that integer, which is therefore 0.
    fn is_root(&mut self, resolvent: &Resolvent, r: &Integer, coset: SmallPerm, index: f64) -> Result<bool> {
        let precision = index * bound::log_add(resolvent.bits, bound::log2(r)) + bound::MARGIN;
        Ok(self.integer_values(resolvent, &[coset], precision)?[0].as_ref() == Some(r))
    }

    /// The cheaper proof for this resolvent, and about its microseconds at a prime that splits.
    fn plan<'b>(&self, resolvent: &Resolvent<'b>, index: f64) -> (InclusionProof<'b>, f64) {
        let degree = self.places.len();
        let (product, lifting) = (|bits: f64| 0.05 + (bits / 64.0).powf(1.6) / 120.0, 12.0 * degree as f64);
        let products = resolvent.invariant.products() as f64;
        let by_norm = (lifting + products) * product(index * resolvent.bits) + index * (0.3 + products / 80.0);
        if let Invariant::Family(family) = resolvent.invariant {
            let bounds = MomentBounds::new(family, self.polynomial, &self.measure);
            let by_moments = (lifting + moments::products(degree, family.size)) * product(bounds.precision);
            if by_moments < by_norm {
                return (InclusionProof::Moments(family, bounds), by_moments);
            }
        }
        (InclusionProof::Norm, by_norm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Monic;
    use crate::arith::fp::Fp;
    use crate::group::{first_points, points};
    use crate::resolvent::invariant::Subsets;
    use crate::resolvent::scan::Scan;
    use crate::resolvent::stauduhar::Stauduhar;

    /// Wrong values almost never come as far as the proofs, so these are put to them directly.
    #[test]
    fn each_proof_accepts_exactly_the_families_that_the_group_keeps() {
        let control = Control::default();
        // The last two have a long leading coefficient, and roots of uneven sizes.
        let (long, uneven) = ([-3, 0, 1 << 60, 0, 0, 0, 0, 0, i64::MAX - 24], [1, 0, 0, 0, 0, 0, 1 << 60, 0, 1]);
        for coefficients in [&[-2, 0, 0, 0, 0, 0, 0, 0, 1][..], &[3, -7, 0, 0, 0, 0, 0, 1], &long, &uneven] {
            let Monic { polynomial, scale } = Monic::of_primitive(ZPoly::from_i64(coefficients), &control).unwrap();
            let (group, order) = Stauduhar::new(Scan::new(&polynomial), &control).unwrap().run(&control).unwrap();
            let ((prime, places), degree) = (order.places.unwrap(), polynomial.degree());
            let mut roots = LiftableRoots::new(&polynomial, Fp::new(prime), &control).unwrap();
            let mut all = RootPoints::new(&mut roots, &polynomial, &scale, &places, &control);
            let base: Vec<_> = points(first_points(degree)).collect();
            let galois = Chain::new(&base, &group.generators().collect::<Vec<_>>());
            let cyclic = Chain::new(&base, &[all.frobenius()]);
            let mut verdicts = HashSet::default();
            for (size, chain) in (1..=4).flat_map(|size| [(size, &galois), (size, &cyclic)]) {
                for set in Subsets::all(degree, size).step_by(if polynomial.bits() > 8 { 29 } else { 3 }) {
                    let orbit: HashSet<_> = (0..chain.order()).map(|i| chain.element(i).apply_set(set)).collect();
                    let kept = group.generators().all(|g| orbit.iter().all(|&set| orbit.contains(&g.apply_set(set))));
                    let family = SetFamily { size, sets: orbit.into_iter().collect() };
                    let bounds = MomentBounds::new(&family, &polynomial, &all.measure);
                    assert_eq!(all.is_kept(&family, &bounds), Ok(kept));
                    if scale != 1 && size > 1 {
                        assert!(matches!(bounds.scaling, Scaling::Cleared(_)));
                    }

                    let invariant = Invariant::Family(family);
                    let resolvent = all.resolvent(&invariant, transform(14, degree));
                    let bits = resolvent.bits;
                    let value = all.values(&resolvent, &[SmallPerm::IDENTITY], bits + 2.0).unwrap();
                    let guess = all.roots.at(bits + 2.0, &control).unwrap().extension.ring().centred(&value[0][0]);
                    assert_eq!(all.is_root(&resolvent, &guess, SmallPerm::IDENTITY, 20.0), Ok(kept));
                    assert_eq!(all.is_root(&resolvent, &(guess + 1), SmallPerm::IDENTITY, 20.0), Ok(false));
                    verdicts.insert(kept);
                }
            }
            assert_eq!(verdicts.len(), 2);
        }
    }
}

//! Stauduhar's test for a complement H of an abelian chief factor of G.
//!
//! An invariant of H has one conjugate for each vector of the factor, and the Galois group Γ ≤ G
//! permutes their values. If Γ lies in a conjugate of H, one value is an integer. If one value is an
//! integer and no other equals it, then Γ lies in the matching conjugate of H.

use super::envelope::Envelope;
use super::invariant::LayerInvariant;
use super::layers::{Layering, SeriesLayer};
use super::oracle::{Keyed, Oracle, PadicArithmetic};
use super::sample::PrimeSample;
use super::values::Values;
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, PermGroup, SmallPrimeField, Vector};
use crate::relative::DegreeOnePlace;

/// The first look has this many bits to spare, beyond those of the index. A wrong value that passes
/// it only wastes a proof.
const SPARE_BITS: f64 = 16.0;

/// Up to this index, the precision of the proof costs less than a first look and then the proof.
const SMALL_INDEX: f64 = 2.0;

/// A proved passage to a complement.
pub(super) struct DescentStep {
    invariant: LayerInvariant,
    /// The numerator of the value of the invariant, which none of its other conjugates has.
    value: ZPoly,
    scalars: SmallPrimeField,
    /// For each vector of the basis of the chief factor, an element that has it, on the roots.
    shifts: Vec<Perm>,
}

pub(super) enum StepVerdict {
    /// Γ lies in no conjugate of H.
    Outside,
    /// The samples now lie in H.
    Inside,
    /// Two conjugates seem to have one integer value.
    Undecided,
}

impl DescentStep {
    /// Numbers a sample of G so that it lies in H, unless two conjugates meet at its prime.
    pub fn renumber<O: Oracle>(
        &self,
        sample: &mut PrimeSample<O>,
        layering: &Layering,
        control: &Control,
    ) -> Result<bool> {
        let map = self.numbering(&mut sample.residues, &sample.place, layering, control)?;
        Ok(map.map(|map| sample.renumber(&map)).is_some())
    }

    /// The map that does so for roots in any ring.
    pub fn numbering<A: Keyed>(
        &self,
        values: &mut Values<A>,
        place: &DegreeOnePlace,
        layering: &Layering,
        control: &Control,
    ) -> Result<Option<Perm>> {
        let (conjugates, ring) = (self.invariant.conjugates(layering, values, control)?, &values.ring);
        let (key, mut matching) =
            (ring.key(&ring.integer(&place.number(&self.value, ring.exponent(), control)?)), Vec::new());
        for number in 0..self.invariant.index() as usize {
            control.check()?;
            matching.extend((ring.key(&conjugates.value(ring, number)) == key).then_some(number));
        }
        assert!(!matching.is_empty(), "a proved value holds at every prime");
        Ok((matching.len() == 1).then(|| self.shift(matching[0])))
    }

    fn shift(&self, number: usize) -> Perm {
        let digits = self.scalars.digits(number, self.shifts.len());
        let powers = self.shifts.iter().zip(digits).map(|(shift, digit)| shift.pow(digit as usize));
        powers.reduce(|a, b| a.compose(&b)).expect("a chief factor is not trivial")
    }
}

impl<O: Oracle> Envelope<O> {
    /// Tests the complement that has this invariant, for the chief factor with this basis.
    pub fn test(
        &mut self,
        invariant: &LayerInvariant,
        (group, layer, basis): (&PermGroup, &SeriesLayer, &[Vector]),
        control: &Control,
    ) -> Result<StepVerdict> {
        let (cheapest, mut sizes, index) = (self.cheapest(), self.sizes(), invariant.index());
        let layering = self.layering.as_ref().expect("steps are taken in layers");
        let bits = invariant.conjugates(layering, &mut sizes, control)?.largest() + 1.0;
        // The product of (value − r) over the conjugates is an integer. If one factor is a multiple
        // of a power of p that exceeds it, it is 0.
        let place = self.samples[cheapest].place.clone();
        let proof_bits = place.identity_bits(index * (bits + 1.0), index);
        control.reserve(proof_bits, "the values of an invariant")?;
        let first_bits = place.reading_bits(bits, control)? + index.log2() + SPARE_BITS;
        let first_bits = first_bits.max(if index <= SMALL_INDEX { proof_bits } else { 0.0 });
        let mut values = self.samples[cheapest].lift(&self.oracle, first_bits, control)?;
        let (conjugates, mut integers) = (invariant.conjugates(layering, &mut values, control)?, Vec::new());
        for number in 0..index as usize {
            control.check()?;
            let integer = values.ring.small_integer(&conjugates.value(&values.ring, number), bits, &place, control)?;
            integers.extend(integer.map(|integer| (integer, number)));
        }
        integers.sort_by(|a, b| a.0.coefficients().cmp(b.0.coefficients()));
        let mut verdict = StepVerdict::Outside;
        for equal in integers.chunk_by(|a, b| a.0 == b.0) {
            let [(value, number)] = equal else {
                verdict = StepVerdict::Undecided;
                continue;
            };
            if first_bits < proof_bits {
                let mut values = self.samples[cheapest].lift(&self.oracle, proof_bits, control)?;
                let precise = invariant.conjugates(layering, &mut values, control)?.value(&values.ring, *number);
                if values.ring.small_integer(&precise, bits, &place, control)?.as_ref() != Some(value) {
                    continue;
                }
            }
            let roots: Vec<_> = (0..self.tree.roots).collect();
            let shifts = basis.iter().map(|vector| layer.element(group, vector).restricted(&roots)).collect();
            let scalars = layer.scalars.expect("the layer is cyclic");
            let step = DescentStep { invariant: invariant.clone(), value: value.clone(), scalars, shifts };
            self.samples[cheapest].renumber(&step.shift(*number));
            for (place, mut sample) in std::mem::take(&mut self.samples).into_iter().enumerate() {
                if place == cheapest || step.renumber(&mut sample, layering, control)? {
                    self.samples.push(sample);
                }
            }
            self.steps.push(step);
            return Ok(StepVerdict::Inside);
        }
        Ok(verdict)
    }
}

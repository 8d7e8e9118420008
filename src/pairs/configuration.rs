//! Which of some configurations on the roots the Galois group keeps. Each is a guess at the geometry
//! of a doubly transitive group, and is known to be kept by one Frobenius.

use super::CarriedFormula;
use super::lifted::LocalSplitting;
use super::normal_basis::NormalBasis;
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, Residue};
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Kept};
use crate::relative::{DegreeOnePlace, IntegralPoly};

/// A first look has this many bits to spare. A wrong guess that passes it only wastes a proof.
pub(super) const SPARE_BITS: f64 = 40.0;

/// The roots of a monic irreducible polynomial, with the means to test configurations on them.
pub(crate) struct ConfigurationTest {
    pub(super) splitting: LocalSplitting,
    pub(super) residues: Modulus,
    /// The roots at the last precision that was asked for, with that request.
    lifted: Option<(f64, NormalBasis, Vec<Element>)>,
    pub(super) random: Random,
}

impl ConfigurationTest {
    /// The roots are numbered cycle by cycle of Frobenius. `cycles` has the first root and the length
    /// of each. The prime must exceed the degree.
    pub fn new(
        place: &DegreeOnePlace,
        polynomial: &IntegralPoly,
        residues: &Modulus,
        cycles: &[(FpPoly, usize)],
        control: &Control,
    ) -> Result<Self> {
        let splitting = LocalSplitting::at(place, &[(polynomial, cycles)], residues, control)?;
        Ok(Self {
            splitting,
            residues: residues.clone(),
            lifted: None,
            random: Random::new(residues.field().prime().into()),
        })
    }

    /// How the Galois group is proved to keep the configuration. `None` proves nothing.
    pub fn is_kept(
        &mut self,
        configuration: &Configuration,
        control: &Control,
    ) -> Result<Option<(Kept, CarriedFormula)>> {
        match configuration {
            Configuration::Sets(sets) => Ok(self.keeps_sets(sets, control)?.map(|formula| (Kept::Exactly, formula))),
            Configuration::Triples(triples) => self.keeps_triples(triples, control),
        }
    }

    /// All the roots, to more than `bits` bits.
    pub(super) fn roots(&mut self, bits: f64, control: &Control) -> Result<(&NormalBasis, &[Element])> {
        if self.lifted.as_ref().is_none_or(|lifted| lifted.0 != bits) {
            let mut splitting = self.splitting.clone();
            let (basis, mut roots) = (splitting.basis(bits, control)?, Vec::new());
            for (cycle, first) in splitting.rows().cycles.ranges.iter().zip(splitting.rows().first_roots.roots()) {
                roots.extend(basis.conjugates(first.clone(), cycle.len(), control)?);
            }
            self.lifted = Some((bits, basis, roots));
        }
        let (_, basis, roots) = self.lifted.as_ref().expect("the roots were lifted");
        Ok((basis, roots))
    }

    /// A polynomial with small random coefficients.
    pub(super) fn random_polynomial(&mut self, degree: usize) -> ZPoly {
        (0..degree).map(|_| self.random.signed(3).into()).chain([1.into()]).collect()
    }
}

/// The values of a polynomial at roots that come cycle by cycle of these lengths.
pub(super) fn values(
    f: &ZPoly,
    basis: &NormalBasis,
    roots: &[Element],
    lengths: &[usize],
    control: &Control,
) -> Result<Vec<Element>> {
    let coefficients: Vec<Residue> = basis.ring().poly(f, control)?;
    let of_cycle = |k: usize| {
        let composer =
            basis.extension.composer(&roots[lengths[..k].iter().sum::<usize>()], coefficients.len(), control)?;
        basis.conjugates(composer.apply(&coefficients, control)?, lengths[k], control)
    };
    let cycle_ns = (2 * coefficients.len().isqrt() + lengths[0]) as f64 * basis.extension.product_ns();
    Ok(control.map(lengths.len(), cycle_ns, of_cycle)?.into_iter().flatten().collect())
}

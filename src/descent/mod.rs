//! The Galois group in any degree, by one descent that needs no table of maximal subgroups.
//!
//! It starts from the symmetries of the orbits on pairs of roots. Relations among a few roots then
//! remove the nonabelian composition factors that the Galois group lacks, and linear algebra removes
//! the abelian ones. docs/descent.md has the argument.

mod arithmetic;
mod complements;
mod cyclic;
mod envelope;
mod flags;
mod guess;
#[cfg(test)]
mod hidden;
mod invariant;
mod layers;
mod marks;
mod nonabelian;
mod numbering;
mod oracle;
mod piece;
mod relation;
mod sample;
mod step;
mod tree;
mod values;
mod witnesses;

use arithmetic::RootOracle;
use envelope::Envelope;
use layers::Layering;
pub(crate) use numbering::{Numbered, Numbering};
use oracle::Oracle;
use sample::PrimeSample;

use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::group::PermGroup;
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};
use crate::resolvent::RootOrder;

/// What the descent finds.
pub(crate) struct Descended {
    pub group: PermGroup,
    /// The factors, and perhaps some more whose roots are no points.
    pub factors: Vec<IntegralPoly>,
    pub place: DegreeOnePlace,
    /// The roots of the product of those at that place, as the group permutes them. Over a number field, they
    /// are right only modulo p.
    pub roots: RootOrder,
}

/// The Galois group over Q of the product of distinct monic irreducible polynomials that are not linear.
pub(crate) fn group_of_factors(factors: &[ZPoly], control: &Control) -> Result<(PermGroup, RootOrder)> {
    let factors = factors.iter().cloned().map(IntegralPoly::Rational).collect();
    group_over(&Base::RATIONAL, factors, control).map(|found| (found.group, found.roots))
}

/// The same over any field. The roots of each factor come after those of the one before.
pub(crate) fn group_over(base: &Base, factors: Vec<IntegralPoly>, control: &Control) -> Result<Descended> {
    let kept = factors.iter().map(IntegralPoly::degree).sum();
    let (group, mut envelope) = finish(base, factors, control)?;
    let (PrimeSample { place, lifting, order, .. }, factors) = (envelope.take_cheapest(), envelope.oracle.factors);
    let numbers = order.images().iter().map(|&root| lifting.numbers[root as usize]).collect();
    let roots = RootOrder::at(&place.product(&factors, 1, control)?, place.field().prime(), numbers);
    let group = group.restricted(&(0..kept).collect::<Vec<_>>(), control)?;
    Ok(Descended { group, factors, place, roots: roots.with_free_roots(kept, Vec::new()) })
}

/// The group of the factors and of any companions, with the facts that cut it out.
fn finish<'a>(
    base: &'a Base,
    mut factors: Vec<IntegralPoly>,
    control: &Control,
) -> Result<(PermGroup, Envelope<RootOracle<'a>>)> {
    let mut leaders = Vec::new();
    loop {
        match descend(RootOracle::new(base, &factors, control)?, &leaders, control)? {
            DescentEnd::Group(group, envelope) => return Ok((group, *envelope)),
            DescentEnd::Companion(factor) => {
                let mut before = 0;
                while before < factors.len() && !base.are_equal(&factors[before], &factor, control)? {
                    before += 1;
                }
                leaders.insert(0, factors[..before].iter().map(IntegralPoly::degree).sum());
                factors.extend((before == factors.len()).then_some(factor));
            }
        }
    }
}

enum DescentEnd<O: Oracle> {
    /// The group, with the facts that cut it out.
    Group(PermGroup, Box<Envelope<O>>),
    /// A further factor with the same splitting field, on which a large piece is a smaller one. Once its
    /// roots come first, their pairs with the others tie the large piece to it.
    Companion(IntegralPoly),
}

fn descend<O: Oracle>(oracle: O, leaders: &[usize], control: &Control) -> Result<DescentEnd<O>> {
    control.phase("descending through subgroups")?;
    let mut envelope = Envelope::new(oracle, leaders, control)?;
    if let Some(factor) = envelope.settle_nonabelian(control)? {
        return Ok(DescentEnd::Companion(factor));
    }
    let (mut layering, mut group) = Layering::new(&envelope.tree, &envelope.symmetry().group, control)?;
    envelope.separate(&mut layering.families, envelope.tree.families.len(), control)?;
    let cyclic: Vec<_> =
        (0..layering.layers.len()).filter(|&number| layering.layers[number].scalars.is_some()).collect();
    envelope.layering = Some(layering);
    for number in cyclic {
        group = envelope.settle(group, number, control)?;
    }
    let roots: Vec<_> = (0..envelope.tree.roots).collect();
    Ok(DescentEnd::Group(group.restricted(&roots, control)?, Box::new(envelope)))
}

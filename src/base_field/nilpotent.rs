//! The test for a nilpotent group over k, with a central series of subfields for each factor.

use std::collections::BTreeMap;

use super::abelian::commute;
use super::places::{PlaceObstacle, PlaceVerdict, witness};
use super::roots::{PlacedRoots, on_blocks};
use crate::arith::{QPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::Pattern;
use crate::group::{Perm, PermGroup};
use crate::relative::{BaseField, Factored, RelativePoly, ScaledFactors};

/// Monic polynomials, whose coefficients are polynomials in the generator of k.
pub(crate) struct RelativeSeries {
    /// For each factor: itself, and the fixed field of a central element of prime order in the field before.
    pub steps: Vec<Vec<Vec<QPoly>>>,
    /// For each prime of the order, a polynomial whose group is the Sylow subgroup.
    pub sylow: Vec<(usize, Vec<QPoly>)>,
}

/// A prime, and generators of the Sylow subgroup.
type Sylow = (usize, Vec<Perm>);

/// The group is nilpotent when that of each factor is. The order of a transitive one has only primes of its degree.
pub(crate) fn nilpotent(
    field: &BaseField,
    factored: &Factored,
    control: &Control,
) -> Result<PlaceVerdict<RelativeSeries>> {
    let has_own_primes = |pattern: &Pattern| {
        pattern
            .counts()
            .flat_map(|count| word::prime_divisors(count.0))
            .all(|q| pattern.modulus().degree().is_multiple_of(q))
    };
    if let Some(obstacle) = witness(factored, has_own_primes, control)? {
        return Ok(Err(obstacle));
    }
    let ScaledFactors { factors, scale } = factored.scaled(control)?;
    let (mut steps, mut parts) = (Vec::new(), BTreeMap::<usize, Vec<RelativePoly>>::new());
    for (number, (factor, given)) in factors.into_iter().zip(&factored.factors).enumerate() {
        let mut fields = vec![given.clone()];
        if given.degree() > 1 {
            let scaled = ScaledFactors { factors: vec![factor], scale: scale.clone() };
            let (roots, group) = PlacedRoots::with_group(&factored.base, scaled, control)?;
            let Some(sylows) = sylow_subgroups(&group, control)? else {
                return Ok(Err(PlaceObstacle::Group { factor: Some(number), order: group.order().clone() }));
            };
            let mut systems = central_series(group.degree(), &sylows, control)?;
            let length = systems.len();
            if sylows.len() > 1 {
                systems.extend(sylows.iter().map(|(prime, _)| complement_orbits(group.degree(), &sylows, *prime)));
            }
            fields.extend(roots.block_polynomials(&systems, control)?);
            let own = if sylows.len() > 1 { fields.split_off(length + 1) } else { vec![given.clone()] };
            sylows.iter().zip(own).for_each(|(sylow, part)| parts.entry(sylow.0).or_default().push(part));
        }
        steps.push(fields.iter().map(|f| field.monic(f, control)).collect::<Result<_>>()?);
    }
    let sylow = parts.into_iter().map(|(prime, parts)| Ok((prime, squarefree_product(field, &parts, control)?)));
    Ok(Ok(RelativeSeries { steps, sylow: sylow.collect::<Result<_>>()? }))
}

/// Those of a transitive group, if it is their direct product. The q-parts of its generators then generate each.
fn sylow_subgroups(group: &PermGroup, control: &Control) -> Result<Option<Vec<Sylow>>> {
    let (primes, generators) = (word::prime_divisors(group.degree()), group.few_generators(control)?);
    let (mut sylows, mut rest) = (Vec::<Sylow>::new(), group.order().clone());
    for &prime in &primes {
        rest.remove_factor_mut(&prime.into());
    }
    if rest != 1 {
        return Ok(None);
    }
    for &prime in &primes {
        let parts: Vec<Perm> = generators.iter().map(|generator| primary_part(generator, prime)).collect();
        for (_, earlier) in &sylows {
            if !commute(earlier, &parts, control)? {
                return Ok(None);
            }
        }
        if primes.len() > 1
            && PermGroup::new(group.degree(), &parts, control)?.order().clone().remove_factor(&prime.into()).0 != 1
        {
            return Ok(None);
        }
        sylows.push((prime, parts));
    }
    Ok(Some(sylows))
}

/// A generator of the Sylow subgroup of the cyclic group of `element`.
fn primary_part(element: &Perm, prime: usize) -> Perm {
    let mut part = element.clone();
    while let Some(other) =
        part.cycles().iter().flat_map(|cycle| word::prime_divisors(cycle.len())).find(|&q| q != prime)
    {
        part = part.pow(other);
    }
    part
}

/// Systems of blocks, down to a single block. Each joins the cycles, on the blocks before, of a central element
/// of prime order. In a nilpotent group, repeated commutators with generators end at a central element.
fn central_series(degree: usize, sylows: &[Sylow], control: &Control) -> Result<Vec<Vec<Vec<usize>>>> {
    let (mut blocks, mut systems) = ((0..degree).map(|point| vec![point]).collect::<Vec<_>>(), Vec::new());
    for (prime, generators) in sylows {
        loop {
            let generators: Vec<Perm> = generators.iter().map(|generator| on_blocks(generator, &blocks)).collect();
            let Some(mut central) = generators.iter().find(|g| !g.is_identity()).cloned() else { break };
            while let Some(next) =
                generators.iter().map(|g| central.conjugate(g).over(&central)).find(|c| !c.is_identity())
            {
                control.check()?;
                central = next;
            }
            let cycles = central.pow(central.period(0) / prime).cycles();
            blocks = cycles
                .iter()
                .map(|cycle| cycle.iter().flat_map(|&block| blocks[block].iter().copied()).collect())
                .collect();
            systems.push(blocks.clone());
        }
    }
    Ok(systems)
}

/// The orbits of the Sylow subgroups of the other primes. The group acts on them as that of `prime`.
fn complement_orbits(degree: usize, sylows: &[Sylow], prime: usize) -> Vec<Vec<usize>> {
    let others: Vec<Perm> = sylows.iter().filter(|sylow| sylow.0 != prime).flat_map(|sylow| sylow.1.clone()).collect();
    Perm::orbits(degree, &others)
}

/// The monic product of the distinct ones among some irreducible polynomials.
fn squarefree_product(field: &BaseField, parts: &[RelativePoly], control: &Control) -> Result<Vec<QPoly>> {
    let (mut seen, mut product) = (vec![field.monic(&parts[0], control)?], parts[0].clone());
    for part in &parts[1..] {
        let monic = field.monic(part, control)?;
        if !seen.contains(&monic) {
            product = product.mul(part, field.polynomial(), control)?;
            seen.push(monic);
        }
    }
    if seen.len() == 1 { Ok(seen.swap_remove(0)) } else { field.monic(&product, control) }
}

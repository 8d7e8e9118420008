//! The group of a product of irreducible polynomials, as a subgroup of the product of theirs.

use rug::Integer;

use super::RootGroup;
use super::complements::{Complements, chief_series};
use super::inclusion::{Location, RootPoints};
use super::invariant::Overgroup;
use super::roots::{LiftableRoots, RootOrder};
use super::scan::Scan;
use super::stauduhar::Stauduhar;
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor::product;
use crate::group::{Chain, SmallPerm};

/// The group of the product of distinct monic irreducible `factors`, whose degrees add up to one that
/// has a table. The group of every factor but one is listed element by element, and is at most S₇.
pub(super) fn product_group(factors: &[ZPoly], scale: &Integer, control: &Control) -> Result<RootGroup> {
    let descend = |factor| Stauduhar::new(Scan::scaled(factor, scale), control);
    let descents = factors.iter().map(descend).collect::<Result<Vec<_>>>()?;
    let polynomial = product(factors, control)?;
    let most_cosets = descents.iter().filter_map(Stauduhar::most_cosets).fold(0.0, f64::max);
    let field = Scan::new(&polynomial).working_prime(most_cosets, 0.0, control)?;
    let mut roots = LiftableRoots::new(&polynomial, field, control)?;

    // The group of each factor, all at one prime, so that their roots can be compared.
    let mut parts = Vec::new();
    for (factor, descent) in factors.iter().zip(&descents) {
        let places = roots.of_divisor(factor);
        let mut found = descent.top();
        descent.descend(
            &mut found,
            &mut RootPoints::new(&mut roots, factor, scale, &places, control),
            f64::INFINITY,
            control,
        )?;
        parts.push((found.group, factor, found.arrange(&places)));
    }
    parts.sort_by_key(|part| std::cmp::Reverse(part.0.order()));

    control.phase("finding what the splitting fields of the factors share")?;
    let (first, factor, places) = &parts[0];
    let (mut known, mut places) = ((*factor).clone(), places.clone());
    let (mut generators, mut order): (Vec<_>, _) = (first.generators().collect(), first.order());
    // The factors join one at a time, the largest group first. The group of those so far and one more lies in
    // the direct product of the two, and maps onto each.
    for (group, factor, more) in &parts[1..] {
        let offset = places.len();
        places.extend(more);
        known = known.mul(factor);
        let shift = |perm: SmallPerm| {
            SmallPerm::from_images((0..offset).chain((0..more.len()).map(|point| offset + perm.apply(point))))
        };
        let base: Vec<_> = (0..places.len()).collect();
        let second = Chain::of_order(&base, &group.generators().map(shift).collect::<Vec<_>>(), group.order());
        generators.extend(second.generators());
        let direct = Chain::of_order(&base, &generators, order * second.order());
        let mut points = RootPoints::new(&mut roots, &known, scale, &places, control);
        let joint = subdirect(direct, &second, offset, &mut points, control)?;
        (generators, order) = (joint.generators().to_vec(), joint.order());
    }
    Ok(RootGroup {
        generators: generators.iter().map(|generator| generator.to_perm(places.len())).collect(),
        order: order.into(),
        solvable: parts.iter().all(|part| part.0.is_solvable()),
        number: None,
        name: None,
        roots: RootOrder::at(&polynomial, roots.prime(), places),
    })
}

/// The Galois group within `direct` = A × B, given that it projects onto both. A acts on the points
/// before `offset`, and B is `second`.
fn subdirect(
    direct: Chain,
    second: &Chain,
    offset: usize,
    points: &mut RootPoints,
    control: &Control,
) -> Result<Chain> {
    let (base, first_order) = (direct.base(), direct.order() / second.order());
    let project =
        |perm: &SmallPerm| SmallPerm::from_images((0..offset).chain((offset..base.len()).map(|i| perm.apply(i))));
    let (mut group, frobenius) = (Overgroup::new(base.len(), direct), points.frobenius());
    for pair in chief_series(second, control)?.windows(2) {
        let (upper, lower) = (&pair[0], &pair[1]);
        // With a complement, the chief factor is a quotient of a subgroup of A.
        if first_order % (upper.order() / lower.order()) != 0 {
            continue;
        }
        let mut contains_galois_group = |complement: &Chain| {
            let projection: Vec<_> = complement.generators().iter().map(project).collect();
            let itself = vec![complement.least_in_coset(0, SmallPerm::IDENTITY)];
            Ok(Chain::of_order(&base, &projection, second.order()).order() == second.order()
                && matches!(points.locate(&group, complement, itself, f64::INFINITY)?, Location::Inside(_)))
        };
        let complements = Complements::new(&group.chain, upper, lower, frobenius, control)?;
        if let Some(complement) = complements.find(&mut contains_galois_group)? {
            group = Overgroup::new(base.len(), complement);
        }
    }
    Ok(group.chain)
}

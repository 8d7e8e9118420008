//! The centre from a proved Galois group: the automorphisms that the group contains.

use rug::Integer;

use super::tuples::{self, TupleGroup};
use crate::arith::ZPoly;
use crate::automorphisms::FieldAutomorphisms;
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::factor::product;
use crate::group::{Perm, PermGroup, TableSubgroup};
use crate::polgalois::galois_group;
use crate::resolvent::RootGroup;
use crate::splitting::DistinctRoots;

/// `None` in place of a refusal for size, where there is something else to try.
fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        other => other.map(Some),
    }
}

/// The Galois group of distinct irreducible factors that are not linear, unless it is out of scope
/// or past the memory limit.
fn group_within_reach(factors: &[ZPoly], control: &Control) -> Result<Option<RootGroup>> {
    match within_limits(galois_group(&product(factors, control)?, rug::Integer::ONE, control)) {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        other => other,
    }
}

/// The exact centre of the Galois group Γ of the fields numbered `chosen`, if Γ is within reach. Its
/// tuples are trivial at the other fields.
///
/// It is Γ ∩ A, where A is the product of the candidates, and commutes with Γ. On two copies of the
/// roots, the pairs (γ·a, a) form a group of order |Γ|·|A|. Those that fix the first copy give Γ ∩ A
/// on the second.
pub(super) fn exact_centre(
    fields: &[FieldAutomorphisms],
    candidates: &[TableSubgroup],
    chosen: &[usize],
    control: &Control,
) -> Result<Option<TupleGroup>> {
    let factors: Vec<ZPoly> = chosen.iter().map(|&i| fields[i].polynomial().clone()).collect();
    let Some(group) = group_within_reach(&factors, control)? else { return Ok(None) };
    let approximation = group.roots.lift(1, control)?.1;
    let residues = DistinctRoots::of_lifted(&approximation.extension, &approximation.roots);
    let (action, n) = (Action::new(fields, chosen, &residues, control)?, residues.roots.len());

    let mut pairs: Vec<_> = group.generators.iter().map(|g| g.joined(Perm::identity(n).images())).collect();
    let mut order = group.order;
    for (i, all) in &action.fields {
        pairs.extend(candidates[*i].generators().iter().map(|&a| all[a].joined(all[a].images())));
        order *= candidates[*i].order();
    }
    let Some(doubled) = within_limits(PermGroup::of_order(2 * n, &[], &pairs, &order, control))? else {
        return Ok(None);
    };
    let second: Vec<_> = (n..2 * n).collect();
    let central = doubled.generators_in(n..2 * n).map(|pair| action.tuple(&pair.restricted(&second)));
    TupleGroup::generated_by(fields, central, control).map(Some)
}

/// The candidates that are even permutations, if the Galois group has no others.
pub(super) fn even_part(
    field: &FieldAutomorphisms,
    candidates: &TableSubgroup,
    control: &Control,
) -> Result<TableSubgroup> {
    // An automorphism of order m has n/m cycles of length m.
    let (table, n) = (field.group(), field.polynomial().degree());
    let is_even = |&element: &usize| (n - n / table.element_order(element)).is_multiple_of(2);
    if candidates.generators().iter().all(is_even)
        || !within_limits(crate::arith::discriminant(field.polynomial(), control))?
            .is_some_and(|discriminant| discriminant.is_perfect_square())
    {
        return Ok(candidates.clone());
    }
    Ok(table.subgroup(candidates.set().iter().filter(is_even)))
}

/// A bound on the order of an abelian Galois group, which is that of `known` if `known` is the
/// whole group and the relations among the fields are within the memory limit.
///
/// The order is the product over i of the degree of field i over the fields before it. That is at
/// most its degree over any few of them, which their group proves; `known` tells which few.
pub(super) fn abelian_order_bound(
    fields: &[FieldAutomorphisms],
    known: &TupleGroup,
    control: &Control,
) -> Result<Integer> {
    let restricted = |chosen: &[usize]| {
        let keep = |tuple: &Vec<usize>| {
            let mut kept = vec![0; tuple.len()];
            chosen.iter().for_each(|&j| kept[j] = tuple[j]);
            kept
        };
        TupleGroup::generated_by(fields, known.generators().iter().map(keep), control)
    };
    let mut bound = Integer::from(1);
    for (i, field) in fields.iter().enumerate() {
        let mut degree = Integer::from(field.group().order());
        if known.level_size(i) < degree {
            let mut chosen: Vec<usize> = (0..=i).filter(|&j| j == i || known.level_size(j) > 1).collect();
            for place in (0..chosen.len() - 1).rev() {
                let fewer = [&chosen[..place], &chosen[place + 1..]].concat();
                if restricted(&fewer)?.level_size(i) == known.level_size(i) {
                    chosen = fewer;
                }
            }
            let factors: Vec<ZPoly> = chosen.iter().map(|&j| fields[j].polynomial().clone()).collect();
            if is_square_relation(&factors) {
                degree = Integer::from(1);
            } else if let Some(group) = group_within_reach(&factors, control)? {
                degree = degree.min(group.order / restricted(&chosen[..chosen.len() - 1])?.order());
            }
        }
        bound *= degree;
    }
    Ok(bound)
}

/// Whether the factors are quadratic, with discriminants whose product is a square. Then the roots
/// of the last lie in the field of the others.
fn is_square_relation(factors: &[ZPoly]) -> bool {
    let times_discriminant = |product: Integer, factor: &ZPoly| match factor.coefficients() {
        [c, b, _] => Some(product * (Integer::from(b.square_ref()) - c * 4u32)),
        _ => None,
    };
    factors.iter().try_fold(Integer::from(1), times_discriminant).is_some_and(|product| product.is_perfect_square())
}

/// How the automorphisms of some of the fields move a list of roots.
struct Action {
    length: usize,
    /// The number of a field, and the permutation of each of its automorphisms.
    fields: Vec<(usize, Vec<Perm>)>,
    /// For each root, the place of its field in that list, if any automorphism moves it.
    owners: Vec<Option<usize>>,
}

impl Action {
    fn new(
        fields: &[FieldAutomorphisms],
        chosen: &[usize],
        residues: &DistinctRoots,
        control: &Control,
    ) -> Result<Self> {
        let degree = residues.roots.len();
        let mut action = Self { length: fields.len(), fields: Vec::new(), owners: vec![None; degree] };
        for &i in chosen {
            let (table, numerators) = (fields[i].group(), fields[i].generator_numerators(control)?);
            control.reserve((4 * table.order() * degree * chosen.len()) as f64, "the action on the roots")?;
            let generators = residues.permutations(fields[i].polynomial(), numerators, control)?;
            for root in generators.iter().flat_map(|g| (0..degree).filter(|&root| g.apply(root) != root)) {
                action.owners[root] = Some(action.fields.len());
            }
            action.fields.push((i, tuples::extend(table, Perm::identity(degree), &generators)));
        }
        Ok(action)
    }

    /// The automorphisms that act as `permutation` does. There must be such.
    fn tuple(&self, permutation: &Perm) -> Vec<usize> {
        let mut tuple = vec![0; self.length];
        for (place, (i, all)) in self.fields.iter().enumerate() {
            if let Some(root) = self.owners.iter().position(|&owner| owner == Some(place)) {
                let agrees = |own: &Perm| own.apply(root) == permutation.apply(root);
                tuple[*i] = all.iter().position(agrees).expect("an automorphism acts so");
            }
        }
        tuple
    }
}

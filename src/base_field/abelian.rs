//! The test for an abelian group over k, and the elements of one.

use rug::Integer;

use super::places::{PlaceObstacle, PlaceVerdict, witness};
use super::roots::PlacedRoots;
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;
use crate::factor::Pattern;
use crate::group::{Perm, PermGroup};
use crate::relative::{BaseField, Factored};

pub(crate) struct AbelianGroup {
    roots: PlacedRoots,
    group: PermGroup,
    pub invariants: Vec<Integer>,
}

/// A transitive abelian group is regular, so that all the cycles of an element have one length.
pub(crate) fn abelian(factored: &Factored, control: &Control) -> Result<PlaceVerdict<AbelianGroup>> {
    if let Some(obstacle) = witness(factored, Pattern::is_uniform, control)? {
        return Ok(Err(obstacle));
    }
    let (roots, group) = PlacedRoots::with_group(&factored.base, factored.scaled(control)?, control)?;
    if !commute(group.generators(), group.generators(), control)? {
        return Ok(Err(PlaceObstacle::Group { factor: None, order: group.order().clone() }));
    }
    Ok(Ok(AbelianGroup { invariants: group.abelian_invariants(control)?, roots, group }))
}

/// Whether each of `left` commutes with each of `right`.
pub(super) fn commute(left: &[Perm], right: &[Perm], control: &Control) -> Result<bool> {
    for a in left {
        control.check()?;
        if right.iter().any(|b| a.compose(b) != b.compose(a)) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl AbelianGroup {
    pub fn order(&self) -> &Integer {
        self.group.order()
    }

    /// The polynomials of the first `count` elements, or of all if there are fewer. The identity is the first.
    pub fn polynomials(&self, count: usize, field: &BaseField, control: &Control) -> Result<Vec<Vec<QPoly>>> {
        let (group, count) = (&self.group, self.order().to_usize().map_or(count, |order| order.min(count)));
        control.reserve(count as f64 * (24.0 + 4.0 * group.degree() as f64), "the elements of the group")?;
        let element = |mut index: usize| {
            let mut element = Perm::identity(group.degree());
            for depth in 0..group.degree() {
                let orbit = group.basic_orbit(depth);
                if !index.is_multiple_of(orbit.len()) {
                    element
                        .then(group.returning(depth, orbit[index % orbit.len()]).expect("the point is in the orbit"));
                }
                index /= orbit.len();
            }
            control.check().map(|()| self.roots.on_all(&element))
        };
        let elements = (0..count).map(element).collect::<Result<Vec<_>>>()?;
        field.all_in_generator(self.roots.polynomials(&elements, control)?, control)
    }
}

//! The Galois group of any polynomial: the choice among the methods.

mod generator;
mod giants;
mod over;

use rug::Integer;

use crate::arith::ZPoly;
use crate::control::Control;
use crate::descent::group_of_factors;
use crate::error::Result;
use crate::group::{Perm, PermGroup};
use crate::label;
use crate::resolvent::{self, ResolventVerdict, RootGroup, RootOrder, TABLE_DEGREE};
pub(crate) use generator::group_of_input;
pub(crate) use over::{RelativeGroup, RelativeRoots, descend, galois_group_over};

/// The Galois group of a monic polynomial, which may be reducible and have repeated factors.
///
/// Low degrees, Galois fields and the symmetric and alternating groups have quicker methods of their
/// own. The rest goes through the descent. If the roots were multiplied by `scale` to make them
/// integral, knowing it saves time.
pub(crate) fn galois_group(polynomial: &ZPoly, scale: &Integer, control: &Control) -> Result<RootGroup> {
    let (factors, integers) = match resolvent::galois_group(polynomial, scale, control)? {
        ResolventVerdict::Proved(group) => return Ok(group),
        ResolventVerdict::Unknown(evidence) => (evidence.factors, evidence.integers),
    };
    let group = match giants::group_with_giants(&factors, control)? {
        Some(group) => group,
        None => {
            let (group, roots) = group_of_factors(&factors, control)?;
            root_group(&group, roots, control)?
        }
    };
    Ok(group.with_integer_roots(integers))
}

fn root_group(group: &PermGroup, mut roots: RootOrder, control: &Control) -> Result<RootGroup> {
    let degree = group.degree();
    if degree <= TABLE_DEGREE && Perm::orbits(degree, group.generators()).len() == 1 {
        let (number, numbering) = label::identify_among(group, resolvent::of_order(degree, group.order()), control)?;
        roots.renumber(&numbering);
        return Ok(resolvent::tabulated(degree, number, roots));
    }
    let (generators, order) = (group.few_generators(control)?, group.order().clone());
    let (solvable, whole) = (group.is_solvable(control)?, Integer::from(Integer::factorial(group.degree() as u32)));
    let letter = [('S', whole.clone()), ('A', whole / 2)].into_iter().find(|giant| giant.1 == order);
    let name = letter.map(|(letter, _)| format!("{letter}{}", group.degree()));
    Ok(RootGroup { generators, order, solvable, number: None, name, roots })
}

//! Invariants from a family of sets that the stabilizer of one point keeps.

use super::SetFamily;
use super::program::{Instruction, Program, ProgramBuilder};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Chain, SmallPerm, points};

/// Σ x_a²·∏_(i∈S) x_i over an orbit of pairs (a, S), with S of this size, that `outside` does not
/// keep. `outside` must keep the orbits of `subgroup` on points, whose base must start with 0.
///
/// PΓL(2, 8) is transitive on the sets of each size, and has such an invariant of degree 6.
pub(super) fn invariant(
    degree: usize,
    size: usize,
    subgroup: &Chain,
    outside: SmallPerm,
    control: &Control,
) -> Result<Option<Program>> {
    let back = subgroup.transversal(0).find(|member| member.apply(0) == outside.apply(0));
    let fixing = back.expect("the orbit is kept").inverse() * outside;
    let Some(family) = SetFamily::separating(degree, size, subgroup.stabilizer(1), fixing, control)? else {
        return Ok(None);
    };
    let (mut builder, mut pairs) = (ProgramBuilder::new(degree), Vec::new());
    for member in subgroup.transversal(0) {
        let monomials = family.image(&member).sets.into_iter().map(|set| builder.product(points(set))).collect();
        let mark = member.apply(0);
        pairs.push((builder.push(Instruction::Product(mark, mark)), builder.push(Instruction::Sum(monomials))));
    }
    let result = builder.push(Instruction::Dot(pairs));
    Ok(Some(builder.finish(result)))
}

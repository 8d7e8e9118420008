//! A chain of subgroups with small steps, and its fixed fields.

use super::tower::Tower;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// Extends the tower to Q, where `group` is that of its last level.
pub(super) fn descend(tower: &mut Tower, group: &Table, control: &Control) -> Result<bool> {
    let n = group.order();
    // The certificate's precision grows with the sum of the steps.
    let chains = word::prime_divisors(n).into_iter().map(|first| chain(group, first, control));
    let chains = chains.collect::<Result<Vec<_>>>()?;
    let best = chains.into_iter().min_by_key(|chain| chain.iter().map(|link| link.1).sum::<usize>());
    let (mut generators, mut block_of) = (Vec::new(), (0..n).collect::<Vec<_>>());
    for (element, step) in best.unwrap_or_default() {
        generators.push(group.perm(element));
        let mut members = Vec::new();
        for (block, orbit) in Perm::orbits(n, &generators).iter().enumerate() {
            let mut inside: Vec<usize> =
                orbit.iter().map(|&point| std::mem::replace(&mut block_of[point], block)).collect();
            inside.sort_unstable();
            inside.dedup();
            members.extend(inside);
        }
        if !tower.push(members, step, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Generators and their indices, each step of index `prime` if there is one, and else the least.
fn chain(group: &Table, prime: usize, control: &Control) -> Result<Vec<(usize, usize)>> {
    let (mut links, mut generators, mut subgroup) = (Vec::new(), Vec::new(), vec![0]);
    while subgroup.len() < group.order() {
        let rest = group.order() / subgroup.len();
        let ideal = if rest.is_multiple_of(prime) { prime } else { word::prime_divisors(rest)[0] };
        let (mut least, mut seen) = (None::<(usize, Vec<usize>)>, vec![false; group.order()]);
        subgroup.iter().for_each(|&h| seen[h] = true);
        for element in 0..group.order() {
            if seen[element] {
                continue;
            }
            control.check()?;
            subgroup.iter().for_each(|&h| seen[group.mul(element, h)] = true);
            let larger = group.closure(&[&generators[..], &[element]].concat());
            let is_ideal = larger.len() == ideal * subgroup.len();
            if is_ideal || least.as_ref().is_none_or(|least| larger.len() < least.1.len()) {
                least = Some((element, larger));
            }
            if is_ideal {
                break;
            }
        }
        let (element, larger) = least.expect("the subgroup is proper");
        links.push((element, larger.len() / subgroup.len()));
        generators.push(element);
        subgroup = larger;
    }
    Ok(links)
}

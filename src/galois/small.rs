//! Levels of degree 2 to 4, where a Galois group leaves so few choices that all can be tried.

use super::tower::Tower;
use crate::arith::padic::Residue;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

pub(super) const LARGEST_DEGREE: usize = 4;

/// A wrong guess passes a test with about 2^−this chance.
const CONFIDENCE_BITS: f64 = 20.0;

/// The group of the level `index`, and whether its polynomial is proved irreducible.
pub(super) fn group(tower: &mut Tower, index: usize, control: &Control) -> Result<Option<(Table, bool)>> {
    let (n, radius) = (tower.levels()[index].degree(), tower.levels()[index].radius);
    let ring = tower.ring(2.0 * radius + 2.0 + CONFIDENCE_BITS, control)?;
    let roots = tower.values(index, &ring);
    let product = ring.with_roots(&roots, control)?;
    if !ring.poly(&tower.levels()[index].polynomial).iter().zip(&product).all(|(a, b)| ring.sub(a, b).is_zero()) {
        return Ok(None);
    }
    let is_small = |x: &Residue, degree: f64| ring.size(x) <= degree * radius + 2.0;
    // An integer factor has small coefficients, so their centred lifts would be small too.
    let splits_off =
        |j: usize| is_small(&ring.add(&roots[0], &roots[j]), 1.0) && is_small(&ring.mul(&roots[0], &roots[j]), 2.0);
    let irreducible = !(roots.iter().any(|root| is_small(root, 1.0)) || n == 4 && (1..4).any(splits_off));
    let pairings = [[1, 0, 3, 2], [2, 3, 0, 1], [3, 2, 1, 0]];
    // The roots of the cubic resolvent: all three are integers for V4, and one is for C4.
    let is_rational =
        |pairing: &[u32; 4]| is_small(&ring.dot(&roots, &pairing.map(|j| roots[j as usize].clone())), 2.0);
    let generators =
        match (n, &pairings.into_iter().filter(|pairing| n == 4 && is_rational(pairing)).collect::<Vec<_>>()[..]) {
            (2, _) => vec![vec![1, 0]],
            (3, _) => vec![vec![1, 2, 0]],
            (_, [first, second, _]) => vec![first.to_vec(), second.to_vec()],
            (_, [[1, ..]]) => vec![vec![2, 3, 1, 0]],
            (_, [[2, ..]]) => vec![vec![1, 2, 3, 0]],
            (_, [_]) => vec![vec![1, 3, 0, 2]],
            _ => return Ok(None),
        };
    let generators: Vec<Perm> = generators.into_iter().filter_map(Perm::from_images).collect();
    Ok(Table::from_regular(n, &generators).map(|group| (group, irreducible)))
}

//! Irreducibility from the automorphisms, with no factoring.
//!
//! Let a group G of automorphisms act regularly on the roots, and name those by its elements. The
//! Galois group commutes with G, so it multiplies on the right by a subgroup D, and the roots of a
//! factor over Z are a coset xD. If a Frobenius has order f, then D contains yCy⁻¹ for one of the
//! cyclic subgroups C of order f, taken up to conjugacy. So y⁻¹D is a right coset of a subgroup that
//! contains C, and powers of the roots sum over it to small integers. If no such coset of a proper
//! subgroup does that, then D = G.

use std::collections::HashSet;

use super::certificate::Certificate;
use super::tower::Tower;
use crate::arith::padic::Residue;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table, TableSubgroup};

/// Factoring the polynomial is cheaper than looking at more subgroups than this many for each root.
const SUBGROUPS_PER_ROOT: usize = 2;

/// A sum is tested only while its bound is this many bits below the modulus.
const LEAST_SPARE_BITS: f64 = 4.0;

/// Whether the polynomial of the level `index` is proved irreducible. Modulo some primes, it has
/// distinct factors of one degree, and `orders` lists those degrees.
pub(super) fn is_field(
    tower: &Tower,
    index: usize,
    proof: &Certificate,
    orders: &[usize],
    control: &Control,
) -> Result<bool> {
    let (level, ring, top) = (&tower.levels()[index], tower.top_ring(), proof.group());
    let (n, point) = (level.degree(), &level.point_of_root);
    // The fewest classes of subgroups mostly go with the largest odd part.
    let Some(&order) = orders.iter().max_by_key(|&&f| (f >> f.trailing_zeros(), f)) else { return Ok(false) };
    let roots = tower.values(index, ring, control)?;
    let quotient;
    let group = if index == 0 {
        top
    } else {
        // The certificate may have seen fewer digits of these values.
        let are_roots = ring.is_product_over(&ring.poly(&level.polynomial, control)?, &roots, control)?;
        let generators = top.generators().iter().map(|&a| on_points(top.row(a), point, n)).collect::<Option<Vec<_>>>();
        let Some(generators) = generators.filter(|_| are_roots) else { return Ok(false) };
        let Some(table) = Table::from_regular(n, &generators, control)? else { return Ok(false) };
        quotient = table;
        &quotient
    };
    let Some(subgroups) = proper_overgroups(group, order, control)? else { return Ok(false) };
    let divisor = orders.iter().copied().fold(1, word::lcm);
    // Each subgroup, and one element of each of its right cosets that is still suspect.
    let cosets = |h: &TableSubgroup| group.cosets(h).representatives.iter().map(|&x| group.inverse(x)).collect();
    let mut suspects: Vec<(Vec<usize>, Vec<usize>)> =
        subgroups.iter().filter(|h| h.order().is_multiple_of(divisor)).map(|h| (h.elements(), cosets(h))).collect();
    let (mut powers, mut bound): (Vec<Residue>, f64) = (roots.clone(), (n as f64).log2() + level.radius);
    for _ in 0..n {
        if suspects.is_empty() || bound + LEAST_SPARE_BITS > ring.bits() {
            break;
        }
        // A proper subgroup has at most n/2 elements, which leaves a bit for rounding the bound. Each
        // fraction errs by at most 2^14.
        let tolerance = (64.0 + bound - ring.bits()).exp2() as u64 + ((n as u64) << 15);
        let fractions: Vec<u64> = powers.iter().map(|power| ring.fraction(power)).collect();
        suspects.retain_mut(|(members, cosets)| {
            let sum = |x: usize| members.iter().fold(tolerance, |sum, &h| sum.wrapping_add(fractions[group.mul(h, x)]));
            cosets.retain(|&x| sum(x) <= 2 * tolerance);
            !cosets.is_empty()
        });
        powers = control.map(n, 3.0 * ring.product_ns(), |i| Ok(ring.mul(&powers[i], &roots[i])))?;
        bound += level.radius;
    }
    Ok(suspects.is_empty())
}

/// What a permutation of the roots does to the `count` points under them, if it keeps their blocks.
/// Only then does the result commute with the Galois group, and the certificate does not show that.
fn on_points(images: &[u32], point: &[usize], count: usize) -> Option<Perm> {
    let pairs = || point.iter().zip(images).map(|(&from, &image)| (from, point[image as usize] as u32));
    let mut below = vec![0; count];
    pairs().for_each(|(from, to)| below[from] = to);
    pairs().all(|(from, to)| below[from] == to).then(|| Perm::from_images(below))?
}

/// The proper subgroups that contain one of the cyclic subgroups of this order, of which one is
/// taken from each conjugacy class; unless they are too many.
fn proper_overgroups(group: &Table, order: usize, control: &Control) -> Result<Option<Vec<TableSubgroup>>> {
    let (n, mut found, mut met) = (group.order(), Vec::new(), vec![false; group.order()]);
    for a in 0..n {
        if !met[a] && group.element_order(a) == order {
            control.check()?;
            for power in group.closure(&[a]) {
                (0..n).for_each(|y| met[group.conjugate(power, y)] = true);
            }
            found.push(group.subgroup([a]));
        }
    }
    let (mut seen, mut next) = (HashSet::new(), 0);
    while let Some(h) = found.get(next) {
        next += 1;
        let larger = group.minimal_overgroups(h, control)?;
        found.extend(larger.into_iter().filter(|larger| seen.insert(larger.set().clone())));
        if found.len() > SUBGROUPS_PER_ROOT * n {
            return Ok(None);
        }
    }
    found.retain(|h| h.order() < n);
    Ok(Some(found))
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::super::search::TowerSearch;
    use super::super::split_search::{Sighting, SplitSearch};
    use super::super::{certificate, chain};
    use super::*;
    use crate::arith::ZPoly;

    fn tower_of(t: &ZPoly, control: &Control) -> Tower {
        let Sighting::Split(field) = SplitSearch::new(t, Integer::ONE).advance(0, control).unwrap() else {
            panic!("a prime splits")
        };
        Tower::new(t, field, control).unwrap()
    }

    #[test]
    fn a_permutation_that_breaks_blocks_moves_no_points() {
        let point = [0, 0, 1, 1];
        assert_eq!(on_points(&[3, 2, 0, 1], &point, 2), Perm::from_images(vec![1, 0]));
        assert_eq!(on_points(&[1, 2, 3, 0], &point, 2), None);
    }

    /// Twelve copies of Q(i), with the roots 3j ± i, on which S4 acts with each involution for D.
    #[test]
    fn no_product_of_fields_passes() {
        let control = Control::default();
        let t = (0..12).map(|j| ZPoly::from_i64(&[9 * j * j + 1, -6 * j, 1])).reduce(|a, b| a.mul(&b)).unwrap();
        let all = (0..256).filter_map(|k| Perm::from_images((0..4).map(|i| k >> (2 * i) & 3).collect()));
        let all: Vec<Perm> = all.collect();
        let place = |perm: Perm| all.iter().position(|other| *other == perm).unwrap();
        for d in all.iter().filter(|d| d.order() == 2) {
            let mut tower = tower_of(&t, &control);
            let (prime, residues) = (tower.field().prime(), &tower.levels()[0].residues);
            let i = (1..prime).find(|&i| word::mul_mod(i, i, prime) == prime - 1).unwrap();
            let mut point = [0; 24];
            for (j, x) in (0..).zip((0..24).filter(|&x| x < place(all[x].compose(d)))) {
                let of = |root: u32| residues.iter().position(|&residue| residue == root % prime).unwrap();
                (point[x], point[place(all[x].compose(d))]) = (of(3 * j + i), of(3 * j + prime - i));
            }
            let on_points = |a: &Perm| {
                let mut images = vec![0; 24];
                (0..24).for_each(|x| images[point[x]] = point[place(a.compose(&all[x]))] as u32);
                Perm::from_images(images).unwrap()
            };
            let group =
                Table::from_regular(24, &all.iter().map(on_points).collect::<Vec<_>>(), &control).unwrap().unwrap();
            assert!(chain::descend(&mut tower, &group, &control).unwrap());
            let proof = certificate::certify(&mut tower, group, &control).unwrap().unwrap();
            assert!(!is_field(&tower, 0, &proof, &[1, 2], &control).unwrap());
        }
    }

    /// The splitting field of x⁴ − x − 1, whose root is a sum of those of the quartic.
    #[test]
    fn a_field_passes() {
        let (control, t) = (
            Control::default(),
            ZPoly::from_i64(&[
                1215289321, 0, 2074608720, 0, 756753632, 0, -61067260, 0, 48052400, 0, -462400, 0, 1241022, 0, -23120,
                0, 7520, 0, 340, 0, 80, 0, 0, 0, 1,
            ]),
        );
        let mut tower = tower_of(&t, &control);
        let proposal = TowerSearch::new(&mut tower, 0, &control).run().unwrap().unwrap();
        let proof = certificate::certify(&mut tower, proposal.group, &control).unwrap().unwrap();
        for order in [2, 3, 4] {
            assert!(is_field(&tower, 0, &proof, &[order], &control).unwrap());
        }
    }
}

use rug::Integer;

use super::super::search::TowerSearch;
use super::super::split_search::{Sighting, SplitSearch};
use super::*;
use crate::arith::ZPoly;
use crate::group::Perm;

/// Fields with groups C7 ⋊ C3 (Allombert's example), Q8 and A4.
fn fields() -> [ZPoly; 3] {
    [
        &[
            1, -14, 49, 161, -1547, 3514, 392, -13533, 16660, 8897, -32431, 14819, 16856, -18536, 1861, 4732, -1848,
            -245, 238, -21, -7, 1,
        ][..],
        &[9, 0, -36, 0, 36, 0, -12, 0, 1],
        &[3, 0, 24, -10, 54, -18, 30, -18, 27, -24, 18, -6, 1],
    ]
    .map(ZPoly::from_i64)
}

fn search(t: &ZPoly) -> (Tower, Table) {
    let control = Control::default();
    let Sighting::Split(field) = SplitSearch::new(t, &Integer::from(1)).advance(0, &control).unwrap() else {
        panic!("no split prime")
    };
    let mut tower = Tower::new(t, field, &control).unwrap();
    let group = TowerSearch::new(&mut tower, 0, &control).run().unwrap().unwrap().group;
    (tower, group)
}

fn accepts(ring: &Ring, stages: &[TowerStage], group: &Table) -> bool {
    precision_needed(ring, stages, group, &Control::default()).unwrap().is_some_and(|needed| needed < ring.bits())
}

#[test]
fn a_wrong_permutation_is_rejected() {
    for t in fields() {
        let (mut tower, group) = search(&t);
        assert!(certify(&mut tower, group.clone(), &Control::default()).unwrap().is_some());
        // The same abstract group with two roots exchanged: inside one block, and across blocks.
        let members = tower.levels()[1].members.clone();
        for other in [members[1], members[t.degree() - 1]] {
            let mut images = Perm::identity(t.degree()).images().to_vec();
            images.swap(members[0], other);
            let swap = Perm::from_images(images).unwrap();
            let wrong: Vec<Perm> =
                group.generators().iter().map(|&g| swap.compose(&group.perm(g)).compose(&swap)).collect();
            let wrong = Table::from_regular(t.degree(), &wrong, &Control::default()).unwrap().unwrap();
            assert!(certify(&mut tower, wrong, &Control::default()).unwrap().is_none());
        }
    }
}

#[test]
fn a_changed_coefficient_is_rejected_even_when_it_is_the_same_modulo_p_to_the_k() {
    for t in fields() {
        let (mut tower, group) = search(&t);
        let ring = tower.ring(400.0, &Control::default()).unwrap();
        let honest = stages(&tower, &ring, &Control::default()).unwrap();
        assert!(accepts(&ring, &honest, &group));
        for k in 0..honest.len() {
            for change in [Integer::from(1), ring.modulus().clone()] {
                let changed = honest[k].polynomial.add(&ZPoly::new(vec![change]));
                let mut claim = honest.clone();
                (claim[k].polynomial, claim[k].radius) = (&changed, bound::root_bound(&changed));
                assert!(!accepts(&ring, &claim, &group), "stage {k} of degree {}", t.degree());
            }
        }
    }
}

#[test]
fn too_little_precision_is_rejected() {
    for t in fields() {
        let (mut tower, group) = search(&t);
        let ample = tower.ring(400.0, &Control::default()).unwrap();
        let needed = precision_needed(
            &ample,
            &stages(&tower, &ample, &Control::default()).unwrap(),
            &group,
            &Control::default(),
        )
        .unwrap()
        .unwrap();
        for exponent in 1..ample.exponent() {
            let ring = Ring::new(ample.prime(), exponent);
            assert_eq!(
                accepts(&ring, &stages(&tower, &ring, &Control::default()).unwrap(), &group),
                ring.bits() > needed
            );
        }
    }
}

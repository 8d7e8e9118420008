//! The relations from one [`Lattice`] on all the numbers. That is many times slower than the queue,
//! but its reduction ends at any rank and size, since it passes from floats to numbers of growing precision.

use super::numbers::NumberRecipe;
use super::span::Span;
use super::{Attempt, RelationFailure, Relations};
use crate::arith::padic::UnramifiedRoots;
use crate::lattice::{Congruence, Lattice};

/// Floats cannot reduce vectors against others this many bits shorter. Relations that short are
/// set aside, each with one of its numbers, and the lattice starts again.
const LARGEST_SKEW_BITS: f64 = 60.0;

impl Relations<'_> {
    /// What [`Relations::by_queue`] finds.
    pub(super) fn by_lattice(&self, recipe: &NumberRecipe, roots: &mut UnramifiedRoots) -> Attempt<(Span, Vec<usize>)> {
        let (count, g, house) = (recipe.degrees.len(), self.rank as f64, self.house(recipe));
        let (mut span, mut active) = (Span::new(self.split, count), (0..count).collect::<Vec<_>>());
        loop {
            // The g vectors that are no relations must outgrow those that are, which share g·house bits.
            let relation_bits = house * (g / (active.len() - self.rank) as f64).max(1.0);
            let most = f64::from(1 + self.effort) * g * (house + relation_bits + active.len() as f64 / 4.0) + 100.0;
            let mut lattice = Lattice::standard(active.len());
            let mut congruence = Congruence::new(Vec::new(), self.frobenius.field().prime(), 0);
            let found = loop {
                if congruence.bits_used() > most {
                    return Ok(Err(RelationFailure::Hopeless));
                }
                self.supply(&mut congruence, recipe, &active, roots)?;
                // A true relation meets every further digit.
                let satisfied = lattice.tighten(&mut congruence, self.control)?;
                let profile = lattice.profile();
                let gap = |length: f64| profile[profile.len() - 1] - length;
                if satisfied + self.rank >= active.len() {
                    break satisfied;
                }
                // Each number that leaves makes the other relations longer, so only the shortest go.
                if satisfied > 0 && gap(profile[0]) > LARGEST_SKEW_BITS {
                    break profile[..satisfied].iter().take_while(|&&x| gap(x) > LARGEST_SKEW_BITS - 8.0).count();
                }
            };
            // Part of a basis stays independent modulo ℓ, so each relation takes one number out.
            for i in 0..found {
                self.control.check()?;
                let coefficients = lattice.vector(i).into_iter().map(|x| x.mod_u(self.split.prime()));
                span.insert(active.iter().copied().zip(coefficients).collect());
            }
            active.retain(|&number| !span.is_dependent(number));
            if active.partition_point(|&number| number < recipe.seeds) < self.rank {
                return Ok(Err(RelationFailure::FewSeeds));
            }
            if active.len() == self.rank {
                return Ok(Ok((span, active)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::super::super::frobenius::FrobeniusPowers;
    use super::super::super::split_search::{Sighting, SplitSearch};
    use super::super::super::tower::Tower;
    use super::super::super::{certificate, chain, local};
    use super::*;
    use crate::arith::ZPoly;
    use crate::control::Control;

    /// The splitting field of x⁴ − x − 1, with its roots as they are and times a long number.
    #[test]
    fn the_lattice_alone_finds_a_group_that_is_certified() {
        let control = Control::default();
        let even =
            [1215289321, 2074608720, 756753632, -61067260, 48052400, -462400, 1241022, -23120, 7520, 340, 80, 0, 1];
        for (scale, order) in [(1u64, 2), (1, 3), (1, 4), (1_000_000_007, 4)] {
            let coefficient = |k: usize| {
                let own = Integer::from(if k.is_multiple_of(2) { even[k / 2] } else { 0i64 });
                (k..24).fold(own, |product, _| product * scale)
            };
            let t = ZPoly::new((0..=24).map(coefficient).collect());
            let Sighting::Split(split) = SplitSearch::new(&t, Integer::ONE).advance(0, &control).unwrap() else {
                panic!("a prime splits")
            };
            let mut tower = Tower::new(&t, split, &control).unwrap();
            let level = &tower.levels()[0];
            let at = |field| FrobeniusPowers::at(&t, field, 24, &control).unwrap().regular();
            let frobenius = local::suitable_fields(level, 0).filter_map(at).find(|f| f.order() == order).unwrap();
            let relations = Relations::new(level, split, &frobenius, 0, &control);
            let group = relations.search(Relations::by_lattice).unwrap().expect("the relations come");
            assert_eq!((0..24).filter(|&a| group.element_order(a) == 2).count(), 9);
            assert!(chain::descend(&mut tower, &group, &control).unwrap());
            assert!(certificate::certify(&mut tower, group, &control).unwrap().is_some());
        }
    }
}

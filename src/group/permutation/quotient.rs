//! The action of a group on some sets of points, with its image and its kernel.
//!
//! All the orders are known beforehand, so no chain that is built here needs a proof.

use rug::Integer;

use super::{PermGroup, smallest_blocks};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

pub(super) struct QuotientGroup {
    /// The group on its points and on one more for each set. Those come first in the base.
    joint: PermGroup,
    /// The group on the sets.
    pub image: PermGroup,
}

impl QuotientGroup {
    /// For disjoint sets that `group` permutes.
    pub fn new(group: &PermGroup, sets: &[Vec<usize>], control: &Control) -> Result<Self> {
        let mut set_of = vec![0; group.degree()];
        sets.iter().zip(0..).for_each(|(set, number)| set.iter().for_each(|&point| set_of[point] = number));
        let on_sets = |g: &Perm| sets.iter().map(|set| set_of[g.apply(set[0])]).collect();
        let images: Vec<_> = group.generators().iter().map(on_sets).collect();
        let added: Vec<_> = (group.degree()..group.degree() + sets.len()).collect();
        let joint = group.enlarged(&images, sets.len(), &[&added, group.base()].concat(), control)?;
        let generators = joint.generators_in(0..sets.len()).map(|generator| generator.restricted(&added));
        Ok(Self { image: PermGroup::from_strong(sets.len(), &[], generators, control)?, joint })
    }

    /// The action on some points that `group` keeps.
    pub fn on_points(group: &PermGroup, points: &[usize], control: &Control) -> Result<Self> {
        Self::new(group, &points.iter().map(|&point| vec![point]).collect::<Vec<_>>(), control)
    }

    /// A transitive action on fewer points, at least two, unless `group` is primitive. It must not be trivial.
    pub fn smaller(group: &PermGroup, control: &Control) -> Result<Option<Self>> {
        let orbits = Perm::orbits(group.degree(), group.generators());
        if orbits.len() > 1 {
            let orbit = orbits.iter().find(|orbit| orbit.len() > 1).expect("the group is not trivial");
            return Self::on_points(group, orbit, control).map(Some);
        }
        let blocks = smallest_blocks(group.degree(), group.generators());
        (blocks.len() > 1).then(|| Self::new(group, &blocks, control)).transpose()
    }

    /// The kernel, on the base of the group.
    pub fn kernel(&self, control: &Control) -> Result<PermGroup> {
        let (base, points) = self.points();
        let generators = self.joint.generators_in(self.image.degree()..self.joint.degree());
        PermGroup::from_strong(base.len(), base, generators.map(|generator| generator.restricted(&points)), control)
    }

    /// The elements that act as those of a subgroup of the image, on the base of the group.
    pub fn preimage(&self, subgroup: &PermGroup, control: &Control) -> Result<PermGroup> {
        let ((base, points), kernel) = (self.points(), self.kernel(control)?);
        let lift = |element: &Perm| {
            let images = element.images().iter().map(|&set| base.len() + set as usize).collect();
            self.joint.element_with_images(images).expect("the element is in the image").restricted(&points)
        };
        let generators: Vec<_> = subgroup.generators().iter().map(lift).chain(kernel.generators().to_vec()).collect();
        PermGroup::of_order(base.len(), base, &generators, &Integer::from(kernel.order() * subgroup.order()), control)
    }

    /// The points of the group: as its base lists them, and in order.
    fn points(&self) -> (&[usize], Vec<usize>) {
        let base = &self.joint.base()[self.image.degree()..];
        (base, (0..base.len()).collect())
    }
}

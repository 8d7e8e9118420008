//! A normal series of a group whose factors can be seen on points.
//!
//! The points are split into layers. Call the elements that fix all the earlier layers the *kernel*
//! of a layer. Its orbits there are the *units*, and on each it acts as one and the same simple
//! group. Tiers of blocks give the layers where they can. Where a primitive piece has a longer
//! series, as S₄ does, points are added for its upper factors.

use std::ops::Range;

use rug::Integer;

use super::tree::BlockTree;
use super::values::{PointFamily, Tschirnhaus, ValueRecipe, oriented};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Orbit, Perm, PermGroup, SmallPrimeField, Vector};

#[derive(Clone)]
pub(super) struct SeriesLayer {
    /// The depths of its points in the base of the group.
    pub depths: Range<usize>,
    /// If the simple group is cyclic, the points of each unit are in the order of a cycle.
    pub units: Vec<Vec<usize>>,
    /// The scalars modulo the order of the simple group, if that is prime. The kernel then acts as a space of vectors,
    /// with one coordinate for each unit.
    pub scalars: Option<SmallPrimeField>,
    /// For each of its points, the unit and the place in it.
    places: Vec<(u32, u32)>,
}

/// How a permutation acts on one unit of a cyclic layer: place y goes to `slope`·y + `shift` in `unit`.
#[derive(Clone, Copy)]
pub(super) struct UnitMap {
    pub unit: usize,
    pub slope: u32,
    pub shift: u32,
}

impl SeriesLayer {
    fn new(group: &PermGroup, depths: Range<usize>, order: Integer) -> Self {
        let kernel: Vec<_> = group.generators_in(depths.clone()).cloned().collect();
        let mut units = Perm::orbits(group.degree(), &kernel);
        units.retain(|orbit| group.base()[depths.clone()].contains(&orbit[0]));
        let scalars = (order == units[0].len()).then(|| SmallPrimeField::new(units[0].len() as u32));
        let mut places = vec![(0, 0); group.degree()];
        for (number, unit) in units.iter_mut().enumerate() {
            if scalars.is_some() {
                let turn = kernel.iter().find(|g| g.apply(unit[0]) != unit[0]).expect("the unit is an orbit");
                (1..unit.len()).for_each(|place| unit[place] = turn.apply(unit[place - 1]));
            }
            unit.iter().zip(0..).for_each(|(&point, place)| places[point] = (number as u32, place));
        }
        Self { depths, units, scalars, places }
    }

    pub fn unit_map(&self, scalars: SmallPrimeField, element: &Perm, unit: usize) -> UnitMap {
        let [(image, shift), (_, next)] = [0, 1].map(|place| self.places[element.apply(self.units[unit][place])]);
        UnitMap { unit: image as usize, slope: scalars.reduce(next + scalars.negative(shift)), shift }
    }

    /// The vector of an element of the kernel.
    pub fn vector(&self, element: &Perm) -> Vector {
        self.units.iter().map(|unit| self.places[element.apply(unit[0])].1).collect()
    }

    /// The vector of g·k·g⁻¹, from that of k.
    pub fn conjugate(&self, scalars: SmallPrimeField, g: &Perm, vector: &[u32]) -> Vector {
        let mut image = vec![0; vector.len()];
        for (unit, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            let map = self.unit_map(scalars, g, unit);
            image[map.unit] = scalars.reduce(map.slope * entry);
        }
        image
    }

    /// An element of the kernel in `group` with this vector. There must be one.
    pub fn element(&self, group: &PermGroup, vector: &[u32]) -> Perm {
        let mut images = group.base()[..self.depths.end].to_vec();
        for image in &mut images[self.depths.start..] {
            let (unit, place) = (self.places[*image].0 as usize, self.places[*image].1);
            *image = self.units[unit][(place + vector[unit]) as usize % self.units[unit].len()];
        }
        group.element_with_images(images).expect("the kernel has this vector")
    }

    /// The least power of an element of `group` that is in the kernel.
    pub fn power_in_kernel(&self, group: &PermGroup, element: &Perm) -> Perm {
        let mut power = element.clone();
        for &point in &group.base()[..self.depths.start] {
            if power.apply(point) != point {
                power = power.pow(power.period(point));
            }
        }
        power
    }
}

/// The layers of a group, with the points that they add to a [`BlockTree`].
pub(super) struct Layering {
    pub layers: Vec<SeriesLayer>,
    /// The recipes of all the points after the roots.
    pub families: Vec<PointFamily>,
    /// The group, on a base that begins with the roots.
    by_roots: PermGroup,
    roots: usize,
}

impl Layering {
    /// For a group that acts on the roots of `tree`. It comes back acting on all the points, with
    /// the layers in order as its base.
    pub fn new(tree: &BlockTree, group: &PermGroup, control: &Control) -> Result<(Self, PermGroup)> {
        let mut group = tree.extend_group(group, control)?;
        let (mut layers, mut families, mut depth) = (Vec::new(), tree.families.clone(), 0);
        for tier in &tree.tiers {
            let (children, size) = (&tier.siblings[0], tier.points().count());
            loop {
                let local: Vec<_> = group.generators_in(depth..depth + size).map(|g| g.restricted(children)).collect();
                if local.is_empty() {
                    break;
                }
                let upper = PermGroup::new(children.len(), &local, control)?;
                let (order, recipe) = top_factor(&upper, children, control)?;
                let Some(recipe) = recipe else {
                    layers.push(SeriesLayer::new(&group, depth..depth + size, order));
                    break;
                };
                let generators = group.generators();
                let orbit = Orbit::new(recipe, generators.len(), |g, recipe| recipe.image(&generators[g]), control)?;
                let points = group.degree()..group.degree() + orbit.len();
                let mut base = group.base().to_vec();
                base.splice(depth..depth, points.clone());
                group = group.enlarged(&orbit.images, orbit.len(), &base, control)?;
                layers.push(SeriesLayer::new(&group, depth..depth + orbit.len(), order));
                depth += orbit.len();
                families.push(PointFamily { points, recipes: orbit.objects, transform: Tschirnhaus::new(0, 0, 0) });
            }
            depth += size;
        }
        Ok((Self { layers, families, by_roots: group.rebased(&[], control)?, roots: tree.roots }, group))
    }

    /// The element of the group that acts on the roots as this permutation does.
    pub fn extend(&self, element: &Perm) -> Option<Perm> {
        self.by_roots.element_with_images((0..self.roots).map(|root| element.apply(root)).collect())
    }
}

/// The order of a simple quotient of `upper`, whose point i is `children[i]`. Unless that is the
/// group itself, also a recipe on whose images it acts as the quotient.
fn top_factor(upper: &PermGroup, children: &[usize], control: &Control) -> Result<(Integer, Option<ValueRecipe>)> {
    if *upper.order() == 2 {
        return Ok((2.into(), None));
    }
    // An orientation is a product of all the differences. Up to as many tuples give smaller values.
    let n = upper.degree();
    if !upper.is_even() && (n <= 4 || *upper.order() > 2 * n * n) {
        return Ok((2.into(), Some(ValueRecipe::Orientation(oriented(children.to_vec())))));
    }
    let lower = upper.maximal_normal_subgroup(control)?;
    let order = Integer::from(upper.order() / lower.order());
    if *lower.order() == 1 {
        return Ok((order, None));
    }
    // The shortest start of the base that has fewer images under the normal subgroup.
    let differs = |&depth: &usize| upper.basic_orbit(depth).len() != lower.basic_orbit(depth).len();
    let last = (0..upper.degree()).find(differs).expect("the subgroup is proper");
    let tuple: Vec<_> = (0..=last).filter(|&point| upper.basic_orbit(point).len() > 1).collect();
    let act = |number: usize, tuple: &Vec<usize>| tuple.iter().map(|&p| lower.generators()[number].apply(p)).collect();
    let tuples = Orbit::new(tuple, lower.generators().len(), act, control)?.objects;
    let mut tuples: Vec<Vec<_>> =
        tuples.iter().map(|tuple| tuple.iter().map(|&point| children[point]).collect()).collect();
    tuples.sort_unstable();
    Ok((order, Some(ValueRecipe::Tuples(tuples))))
}

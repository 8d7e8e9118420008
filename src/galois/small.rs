//! Levels of low degree, whose automorphisms are few enough among the permutations of the roots
//! to be found by enumeration, at the prime where the roots are known already.
//!
//! The involutions come first. They generate a normal subgroup N, as diagonal automorphisms do.
//! Any other automorphism normalizes N, so it is known by what it does to N and to one point of
//! each orbit of N.

use rug::Integer;

use super::generators::Generators;
use super::tower::Tower;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// Twelve points have 10,395 pairings, which cost less than one more prime. Fourteen have 135,135.
const LARGEST_DEGREE: usize = 12;

/// With no normal subgroup to start from, all (n − 1)! permutations are tried up to this degree.
const LARGEST_PLAIN_DEGREE: usize = 7;

/// A wrong permutation passes each test with about 2^−this chance.
const CONFIDENCE_BITS: f64 = 16.0;

/// The c at which a supposed factor is evaluated. At 0 and ±1, the norms of units would pass.
const DIVISOR_POINT: i64 = 3;

/// Factoring the polynomial is cheaper than looking at more sets of roots than this.
const MOST_SUSPECTS: usize = 64;

/// The image of each point.
type PointImages = [usize; LARGEST_DEGREE];

/// Whether [`group`] takes a level of this degree, where some normal subgroup is `known` or none.
pub(super) fn serves(degree: usize, known: bool) -> bool {
    degree <= LARGEST_PLAIN_DEGREE || degree <= LARGEST_DEGREE && (known || degree.is_multiple_of(2))
}

/// The group of the level `index`, given generators of a `normal` subgroup, and whether the
/// level's polynomial is proved irreducible.
pub(super) fn group(
    tower: &mut Tower,
    index: usize,
    normal: Vec<Perm>,
    effort: u32,
    control: &Control,
) -> Result<Option<(Table, bool)>> {
    let Some(search) = SmallSearch::new(tower, index, effort, control)? else { return Ok(None) };
    let n = search.roots.len();
    let mut group = Generators::among(n, normal);
    if group.order() == 1 && n.is_multiple_of(2) {
        let mut involutions = Vec::new();
        let mut endings =
            if n > 8 { Endings { places: vec![0; 1 << n], sums: Vec::new() } } else { Endings::default() };
        search.pair_off((1 << n) - 1, 0, &mut PointImages::default(), &mut endings, &mut involutions)?;
        group = Generators::among(n, involutions);
    }
    let normal = Generators::among(n, group.perms().to_vec());
    if normal.order() == 1 && n > LARGEST_PLAIN_DEGREE {
        return Ok(None);
    }
    while let Some(target) = group.unreached() {
        let Some(perm) = search.normalizing(&normal, target)? else { return Ok(None) };
        group.insert(perm);
    }
    let Some(group) = group.table(control)? else { return Ok(None) };
    Ok(Some((group, search.proves_irreducible(&tower.levels()[index].polynomial)?)))
}

struct SmallSearch<'a> {
    ring: Ring,
    roots: Vec<Residue>,
    /// Row k holds the coefficient of x^k in each T/(x − root).
    cofactors: Vec<Vec<Residue>>,
    /// Bounds the coefficients of the numerator of an automorphism.
    bound: f64,
    /// u = α² + 3α at each root, over P, in R/Z.
    form: Vec<u64>,
    /// The same for u at root i times root j: the terms of Tr(u·τα).
    weights: [[u64; LARGEST_DEGREE]; LARGEST_DEGREE],
    /// A sum of either that is a small integer lies this near 0.
    tolerance: u64,
    control: &'a Control,
}

/// Where the points of each orbit of a normal subgroup go, for one action on that subgroup.
struct Moves {
    /// The points of each orbit, and their images if the first goes to a given point.
    orbits: Vec<Vec<usize>>,
    images: Vec<Vec<usize>>,
    /// Those images as a set.
    sets: Vec<u32>,
    /// For each orbit and each image of its first point, the sum of the weights.
    weights: Vec<[u64; LARGEST_DEGREE]>,
}

/// The weights of the 15 ways to pair off six points, for each set of six that has been met.
#[derive(Default)]
struct Endings {
    /// For each set, its place in `sums`, counted from 1.
    places: Vec<u8>,
    sums: Vec<[u64; 15]>,
}

fn set_of(points: &[usize]) -> u32 {
    points.iter().fold(0, |set, point| set | 1 << point)
}

fn points_of(set: u32) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl<'a> SmallSearch<'a> {
    /// `None` if the level's values are not the roots of its polynomial.
    fn new(tower: &mut Tower, index: usize, effort: u32, control: &'a Control) -> Result<Option<Self>> {
        let level = &tower.levels()[index];
        let (n, radius) = (level.degree(), level.radius);
        let bound = bound::numerator_bound(&level.polynomial, radius) + 1.0;
        // |u| ≤ 4R², and one bit allows for the rounding of the radius.
        let trace_bound = (n as f64).log2() + 3.0 * radius + 3.0;
        let ring = tower.ring(bound.max(trace_bound) + CONFIDENCE_BITS * f64::from(1 + effort), control)?;
        let (roots, t) = (tower.values(index, &ring, control)?, ring.poly(&tower.levels()[index].polynomial, control)?);
        control.check_after(ring.product_ns())?;
        if !ring.is_product_over(&t, &roots, control)? {
            return Ok(None);
        }
        let (three, product_ns) = (ring.small_integer(3), 3.0 * ring.product_ns());
        let form = control.map(n, product_ns, |i| Ok(ring.mul(&roots[i], &ring.add(&roots[i], &three))))?;
        let products = control.map(n * n, product_ns, |k| Ok(ring.fraction(&ring.mul(&form[k / n], &roots[k % n]))))?;
        let mut weights = [[0; LARGEST_DEGREE]; LARGEST_DEGREE];
        weights.iter_mut().zip(products.chunks(n)).for_each(|(row, products)| row[..n].copy_from_slice(products));
        // From the top down, each row is the one above times the roots, plus a coefficient of T.
        let mut cofactors = vec![vec![ring.one(); n]];
        for a in t[1..n].iter().rev() {
            let above = &cofactors[cofactors.len() - 1];
            cofactors.push(control.map(n, product_ns, |i| Ok(ring.add(a, &ring.mul(&above[i], &roots[i]))))?);
        }
        cofactors.reverse();
        // Each fraction errs by at most 2^14.
        let tolerance = (64.0 + trace_bound - ring.bits()).exp2() as u64 + ((n as u64) << 15);
        let form = form.iter().map(|u| ring.fraction(u)).collect();
        Ok(Some(Self { ring, roots, cofactors, bound, form, weights, tolerance, control }))
    }

    fn is_small(&self, sum: u64) -> bool {
        sum.wrapping_add(self.tolerance) <= 2 * self.tolerance
    }

    /// Over the roots of a factor g of T, u sums to a small integer, and g(c) divides T(c). So T is
    /// irreducible if one of these fails on each proper set that has the last root.
    fn proves_irreducible(&self, t: &ZPoly) -> Result<bool> {
        let (&last, others) = self.form.split_last().expect("a level has a point");
        let mut sums = Vec::with_capacity(1 << others.len());
        sums.push(last);
        for u in others {
            let known = sums.len();
            sums.extend_from_within(..);
            sums[known..].iter_mut().for_each(|sum| *sum = sum.wrapping_add(*u));
        }
        let value = t.coefficients().iter().rev().fold(Integer::new(), |sum, a| sum * DIVISOR_POINT + a);
        let (ring, c) = (&self.ring, self.ring.small_integer(DIVISOR_POINT));
        for (suspects, set) in (0..sums.len() - 1).filter(|&set| self.is_small(sums[set])).enumerate() {
            let mut product = ring.one();
            for i in points_of(set as u32 | 1 << others.len()) {
                self.control.check_after(ring.product_ns())?;
                product = ring.mul(&product, &ring.sub(&c, &self.roots[i]));
            }
            // If g(c) is not its own centred lift, T(c) exceeds every lift.
            if suspects == MOST_SUSPECTS || ring.centred(&product).cmp_abs(&value).is_le() {
                return Ok(false);
            }
        }
        Ok(!value.is_zero())
    }

    /// The permutation, if its numerator Σ_i (root τi)·T/(x − root i) is small.
    fn confirmed(&self, images: &PointImages) -> Result<Option<Perm>> {
        let (ring, images) = (&self.ring, &images[..self.roots.len()]);
        let permuted: Vec<Residue> = images.iter().map(|&j| self.roots[j].clone()).collect();
        for row in &self.cofactors[..images.len() - 1] {
            self.control.check_after(images.len() as f64 * ring.product_ns())?;
            if ring.size(&ring.dot(row, &permuted)) > self.bound {
                return Ok(None);
            }
        }
        Ok(Perm::from_images(images.iter().map(|&j| j as u32).collect()))
    }

    fn pair_weight(&self, i: usize, j: usize) -> u64 {
        self.weights[i][j].wrapping_add(self.weights[j][i])
    }

    /// Whether some way to pair off these six points makes `sum` small.
    fn has_ending(&self, free: u32, sum: u64, endings: &mut Endings) -> bool {
        let Some(place) = endings.places.get_mut(free as usize) else { return true };
        if *place == 0 {
            let mut points = points_of(free);
            let (first, others) = (points.next().unwrap_or(0), [(); 5].map(|()| points.next().unwrap_or(0)));
            endings.sums.push(std::array::from_fn(|way| {
                // The partner of the first point, and then that of the next among the other four.
                let [a, b, c, d, e] =
                    [0, 1, 2 + way % 3, 2 + (way + 1) % 3, 2 + (way + 2) % 3].map(|k| others[(way / 3 + k) % 5]);
                self.pair_weight(first, a).wrapping_add(self.pair_weight(b, c)).wrapping_add(self.pair_weight(d, e))
            }));
            *place = endings.sums.len() as u8;
        }
        endings.sums[usize::from(*place) - 1]
            .iter()
            .fold(false, |any, ending| any | self.is_small(sum.wrapping_add(*ending)))
    }

    /// Finds the involutions that pair off the `free` points, and the others as `images` does.
    fn pair_off(
        &self,
        free: u32,
        sum: u64,
        images: &mut PointImages,
        endings: &mut Endings,
        found: &mut Vec<Perm>,
    ) -> Result<()> {
        if free.count_ones() == 6 && !self.has_ending(free, sum, endings) {
            return Ok(());
        }
        let with_pair = |sum: u64, i: usize, j: usize| sum.wrapping_add(self.pair_weight(i, j));
        let (i, others) = (free.trailing_zeros() as usize, free & (free - 1));
        for j in points_of(others) {
            (images[i], images[j]) = (j, i);
            let (rest, mut sum) = (others ^ 1 << j, with_pair(sum, i, j));
            if rest != 0 {
                let (k, l) = (rest.trailing_zeros() as usize, rest.ilog2() as usize);
                if rest != 1 << k | 1 << l {
                    self.pair_off(rest, sum, images, endings, found)?;
                    continue;
                }
                (images[k], images[l], sum) = (l, k, with_pair(sum, k, l));
            }
            // A field has fewer than n involutions, and a product of fields may have thousands.
            if self.is_small(sum) && found.len() < self.roots.len() {
                found.extend(self.confirmed(images)?);
            }
        }
        Ok(())
    }

    /// The automorphism that takes 0 to `target`, outside the `normal` subgroup.
    fn normalizing(&self, normal: &Generators, target: usize) -> Result<Option<Perm>> {
        let (n, generators) = (self.roots.len(), normal.perms());
        // The elements, each as a generator times an earlier one.
        let (mut elements, mut steps) = (vec![Perm::identity(n)], Vec::new());
        for earlier in 0..normal.order() {
            for (k, generator) in generators.iter().enumerate() {
                let product = generator.compose(&elements[earlier]);
                if elements.iter().all(|element| element.apply(0) != product.apply(0)) {
                    elements.push(product);
                    steps.push((k, earlier));
                }
            }
        }
        let orbit = |start: usize, generators: &[&Perm]| {
            let mut points = Vec::with_capacity(steps.len() + 1);
            points.push(start);
            steps.iter().for_each(|&(k, earlier)| points.push(generators[k].apply(points[earlier])));
            points
        };
        let own: Vec<&Perm> = generators.iter().collect();
        let orbits: Vec<Vec<usize>> = Perm::orbits(n, generators).iter().map(|points| orbit(points[0], &own)).collect();
        if orbits.len() * elements.len() != n {
            return Ok(None);
        }
        let others = &elements[1..];
        for action in 0..others.len().pow(own.len() as u32) {
            let conjugates: Vec<&Perm> =
                (0..own.len() as u32).map(|k| &others[action / others.len().pow(k) % others.len()]).collect();
            let images: Vec<Vec<usize>> = (0..n).map(|start| orbit(start, &conjugates)).collect();
            let sets: Vec<u32> = images.iter().map(|points| set_of(points)).collect();
            if sets.iter().any(|set| set.count_ones() as usize != elements.len()) {
                continue;
            }
            let weight = |from: &[usize], to: &[usize]| {
                from.iter().zip(to).fold(0u64, |sum, (&i, &j)| sum.wrapping_add(self.weights[i][j]))
            };
            let row = |from: &Vec<usize>| std::array::from_fn(|j| images.get(j).map_or(0, |to| weight(from, to)));
            let moves = Moves { weights: orbits.iter().map(row).collect(), orbits: orbits.clone(), images, sets };
            let mut firsts = [target; LARGEST_DEGREE];
            let free = ((1 << n) - 1) & !moves.sets[target];
            if let Some(perm) = self.place(&moves, 1, free, moves.weights[0][target], &mut firsts)? {
                return Ok(Some(perm));
            }
        }
        Ok(None)
    }

    /// Tries each way to send the orbits from `next` on to the `free` points. None stays in place.
    fn place(&self, moves: &Moves, next: usize, free: u32, sum: u64, firsts: &mut PointImages) -> Result<Option<Perm>> {
        for first in points_of(free & !moves.sets[moves.orbits[next][0]]) {
            firsts[next] = first;
            let sum = sum.wrapping_add(moves.weights[next][first]);
            let found = if next + 1 < moves.orbits.len() {
                self.place(moves, next + 1, free & !moves.sets[first], sum, firsts)?
            } else if self.is_small(sum) {
                let mut images = PointImages::default();
                for (orbit, &first) in moves.orbits.iter().zip(&*firsts) {
                    orbit.iter().zip(&moves.images[first]).for_each(|(&point, &image)| images[point] = image);
                }
                self.confirmed(&images)?
            } else {
                continue;
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

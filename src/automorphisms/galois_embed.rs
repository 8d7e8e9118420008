//! The embeddings of one Galois field in another, from their groups.
//!
//! Let G and H be the groups of T and S. At a prime where both split, number the roots so that
//! element g sends a_i to a_(g·i), and likewise the b_i. An embedding with the value b_0 at a_0 has
//! the value b_φ(g) at a_g, for a homomorphism φ from G to H. It is found modulo each term N of a
//! chief series of H in turn, that is, up a tower of Galois subfields. For integers u and w of the two
//! fields, Σ_g u(a_g)·Σ_ν w(b_(ν·φ(g))), with ν in N, is a trace, and so a small integer. That tells the
//! right φ from the few homomorphisms that agree with it on the subfield below.

use super::embed::is_root;
use super::group::FieldAutomorphisms;
use crate::arith::fp::{self, Modulus};
use crate::arith::padic::{PartialFractions, Residue, Ring, SplitRoots};
use crate::arith::{Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{good_reduction, good_reductions};
use crate::group::{Table, TableSubgroup};

/// From here on, few primes divide a discriminant.
const FIRST_PRIME: u32 = 2000;

/// The multipliers in u and w are at most this: the chance of a blind spot is about its inverse.
const MULTIPLIER_RADIUS: usize = 1 << 20;

/// A wrong homomorphism passes for the right one about once in 2^this.
const CONFIDENCE_BITS: f64 = 40.0;

/// The quotient of H by one term of the series.
struct SeriesQuotient {
    quotient: Table,
    /// For each coset: the coset of the term before that holds it, and the sum of w over its roots.
    parents: Vec<usize>,
    values: Vec<Residue>,
}

struct HomomorphismSearch<'a> {
    group: &'a Table,
    generators: Vec<usize>,
    steps: Vec<SeriesQuotient>,
    ring: &'a Ring,
    /// u at each root, and the bound on the traces.
    weights: Vec<Residue>,
    bound: f64,
    control: &'a Control,
}

/// The numerators of all the roots of the polynomial of `source` in the field of `target`.
pub(super) fn numerators(
    source: &FieldAutomorphisms,
    target: &FieldAutomorphisms,
    control: &Control,
) -> Result<Vec<ZPoly>> {
    control.phase("matching two Galois groups")?;
    let (s, t) = (source.polynomial(), target.polynomial());
    let splits = |modulus: &Modulus| modulus.pow_x(modulus.field().prime().into()) == modulus.x();
    let mut reductions = good_reductions(t, FIRST_PRIME, control);
    let (own, other) = loop {
        let own = reductions.next().expect("the reductions do not end")?;
        match splits(&own).then(|| good_reduction(s, own.field())).flatten() {
            Some(other) if splits(&other) => break (own, other),
            Some(_) => return Ok(Vec::new()),
            None => {}
        }
    };
    // With c_j the coefficients of T/(x − α), u is Σ multiplier_j·c_j; and likewise w.
    let size =
        |f: &ZPoly| bound::value_bound(f, 0.0) + 2.0 * (f.degree() as f64).log2() + (MULTIPLIER_RADIUS as f64).log2();
    let (bound, exact) = (size(s) + size(t) + bound::MARGIN, bound::numerator_bound(t, bound::root_bound(s)));
    let ring = Ring::with_bits(own.field().prime(), bound.max(exact) + CONFIDENCE_BITS);
    control.reserve((s.degree() * t.degree()) as f64 * ring.residue_bytes(), "the embeddings")?;
    let (a, b) = (numbered_roots(target, &own, &ring, control)?, numbered_roots(source, &other, &ring, control)?);
    let mut random = Random::new(14);
    let (weights, values) =
        (random_integer(t, &a, &ring, &mut random, control)?, random_integer(s, &b, &ring, &mut random, control)?);
    let (group, steps) = (target.group(), steps(source.group(), &values, &ring, control)?);
    let search = HomomorphismSearch {
        group,
        generators: few_generators(group, control)?,
        steps,
        ring: &ring,
        weights,
        bound,
        control,
    };
    let fractions = PartialFractions::with_roots(&ring, &a, control)?;
    let numerator = |images: &[usize], h: usize| {
        let values: Vec<Residue> = images.iter().map(|&image| b[source.group().mul(h, image)].clone()).collect();
        Ok(ring.centred_poly(&fractions.numerator(&ring, &values, control)?))
    };
    let mut accept = |images: &[usize]| is_root(&numerator(images, 0)?, s, t, control);
    let Some(images) = search.extend(0, &vec![0; t.degree()], &mut Vec::new(), &mut accept)? else {
        return Ok(Vec::new());
    };
    // The other roots are the conjugates of a proved one, so the precision makes their numerators exact.
    control.map(s.degree(), 4.0 * ring.poly_mul_ns(t.degree()), |h| numerator(&images, h))
}

/// The roots in `ring`, of which element g sends number i to number g·i.
fn numbered_roots(
    field: &FieldAutomorphisms,
    modulus: &Modulus,
    ring: &Ring,
    control: &Control,
) -> Result<Vec<Residue>> {
    let (group, base, p) = (field.group(), modulus.field(), modulus.field().prime());
    let roots = fp::roots(base, modulus.polynomial(), control)?;
    let slopes = base.evaluate(&base.derivative(modulus.polynomial()), &roots);
    let values = |numerator: &ZPoly| control.check().map(|()| base.evaluate(&base.reduce_poly(numerator), &roots));
    let values = field.generator_numerators(control)?.iter().map(values).collect::<Result<Vec<_>>>()?;
    let (mut places, mut pending) = (vec![None; group.order()], vec![(0, 0)]);
    while let Some((element, place)) = pending.pop() {
        if places[element].replace(place).is_none() {
            let inverse = word::inverse_mod(slopes[place], p).expect("a simple root");
            let image =
                |values: &Vec<u32>| roots.binary_search(&word::mul_mod(values[place], inverse, p)).expect("a root");
            pending.extend(
                group.generators().iter().zip(&values).map(|(&g, values)| (group.mul(g, element), image(values))),
            );
        }
    }
    let numbered: Vec<u32> = places.into_iter().flatten().map(|place| roots[place]).collect();
    SplitRoots::new(field.polynomial(), base, &numbered).within(ring, control)
}

/// The values at the `roots` of `f` of a random combination of the coefficients of f/(x − root).
fn random_integer(
    f: &ZPoly,
    roots: &[Residue],
    ring: &Ring,
    random: &mut Random,
    control: &Control,
) -> Result<Vec<Residue>> {
    let multipliers: Vec<i64> = roots.iter().map(|_| random.signed(MULTIPLIER_RADIUS)).collect();
    let product = ring.poly(&ZPoly::from_i64(&multipliers).mul(f), control)?;
    let combination = product.get(roots.len()..).unwrap_or_default();
    control.map(roots.len(), roots.len() as f64 * ring.product_ns(), |i| ring.evaluate(combination, &roots[i], control))
}

/// Generators, each of which adds as much as any element can.
fn few_generators(group: &Table, control: &Control) -> Result<Vec<usize>> {
    let (mut generators, mut reached) = (Vec::new(), group.trivial());
    while reached.order() < group.order() {
        let with = |g: usize| Ok(group.join(reached.clone(), [g]));
        let joins = control.map(group.order(), 20.0 * group.order() as f64, with)?.into_iter().enumerate();
        let (generator, join) = joins.max_by_key(|(_, join)| join.order()).expect("a group has an element");
        generators.push(generator);
        reached = join;
    }
    Ok(generators)
}

/// The quotients by the terms of a chief series, from the smallest to the group itself.
fn steps(group: &Table, values: &[Residue], ring: &Ring, control: &Control) -> Result<Vec<SeriesQuotient>> {
    let (classes, mut normal, mut steps) = (group.conjugacy_classes(), group.trivial(), Vec::new());
    let mut cosets = group.cosets(&normal);
    while normal.order() < group.order() {
        let outside = classes.iter().filter(|class| !normal.contains(class[0]));
        let joins = outside.map(|class| control.check().map(|()| group.join(normal.clone(), class.iter().copied())));
        normal =
            joins.collect::<Result<Vec<_>>>()?.into_iter().min_by_key(TableSubgroup::order).expect("a class is left");
        let finer = std::mem::replace(&mut cosets, group.cosets(&normal));
        let mut sums = vec![ring.zero(); finer.representatives.len()];
        for (&coset, value) in finer.number.iter().zip(values) {
            sums[coset] = ring.add(&sums[coset], value);
        }
        let parents = finer.representatives.iter().map(|&h| cosets.number[h]).collect();
        steps.push(SeriesQuotient { quotient: group.quotient(&finer, control)?, parents, values: sums });
    }
    steps.reverse();
    Ok(steps)
}

impl HomomorphismSearch<'_> {
    /// A homomorphism to H that `accept` takes, as the image of each element. It lifts `below`, which
    /// maps to the quotient before this `step`, and gives the first generators the images `chosen`.
    fn extend(
        &self,
        step: usize,
        below: &[usize],
        chosen: &mut Vec<usize>,
        accept: &mut dyn FnMut(&[usize]) -> Result<bool>,
    ) -> Result<Option<Vec<usize>>> {
        let Some(SeriesQuotient { quotient, parents, values }) = self.steps.get(step) else {
            return Ok(accept(below)?.then(|| below.to_vec()));
        };
        self.control.check()?;
        let Some(images) = self.homomorphism(quotient, chosen) else { return Ok(None) };
        let Some(&generator) = self.generators.get(chosen.len()) else {
            let values: Vec<Residue> = images.iter().map(|&image| values[image].clone()).collect();
            let is_small = self.ring.size(&self.ring.dot(&self.weights, &values)) <= self.bound;
            return if is_small { self.extend(step + 1, &images, &mut Vec::new(), accept) } else { Ok(None) };
        };
        for image in (0..parents.len()).filter(|&image| parents[image] == below[generator]) {
            chosen.push(image);
            if let Some(found) = self.extend(step, below, chosen, accept)? {
                return Ok(Some(found));
            }
            chosen.pop();
        }
        Ok(None)
    }

    /// The images of the elements that the first generators generate, if giving those the images
    /// `chosen` makes a homomorphism.
    fn homomorphism(&self, quotient: &Table, chosen: &[usize]) -> Option<Vec<usize>> {
        let (mut images, mut pending) = (vec![usize::MAX; self.group.order()], vec![0]);
        images[0] = 0;
        while let Some(element) = pending.pop() {
            for (&generator, &image) in self.generators.iter().zip(chosen) {
                let (product, image) = (self.group.mul(generator, element), quotient.mul(image, images[element]));
                match std::mem::replace(&mut images[product], image) {
                    usize::MAX => pending.push(product),
                    known if known != image => return None,
                    _ => {}
                }
            }
        }
        Some(images)
    }
}

//! A short polynomial that a complement H fixes and the group G does not.
//!
//! It is the sum over an H-orbit of an object whose G-orbit is longer. The object is a list of
//! marks, chosen one at a time. The stabilizers of the marks so far, in G and in H, first differ in
//! some layer, and the next mark lies there. Either it has fewer images under H, or the two
//! stabilizers come to differ in an earlier layer, or at least they shrink.

use super::layers::{Layering, SeriesLayer};
use super::marks::Mark;
use super::values::{Arithmetic, Tschirnhaus, Values};
use crate::arith::bound;
use crate::arith::hashing::HashMap;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Orbit, Perm, PermGroup, SmallPrimeField, Vector};

/// The conjugates of the polynomial are numbered by the vectors of the chief factor: see
/// [`SmallPrimeField::digits`].
#[derive(Clone)]
pub(super) struct LayerInvariant {
    /// For each mark of the object, its layer and its images under H. The first is a hyperplane in
    /// the layer of the chief factor.
    marks: Vec<(usize, Vec<Mark>)>,
    /// The images of the object, each as the numbers of those of its marks.
    objects: Vec<Vec<u32>>,
    scalars: SmallPrimeField,
    /// A basis of the chief factor, as vectors of its layer.
    basis: Vec<Vector>,
    /// How many transforms of the values have failed to separate the conjugates.
    pub round: usize,
}

/// The values of all the conjugates. That of the vector m is Σ `values[form·m]` over the terms.
pub(super) struct Conjugates<V> {
    scalars: SmallPrimeField,
    terms: Vec<(Vector, Vec<V>)>,
}

impl<V: Clone> Conjugates<V> {
    pub fn value<A: Arithmetic<Value = V>>(&self, ring: &A, number: usize) -> V {
        let vector = self.scalars.digits(number, self.terms[0].0.len());
        let mut terms = self.terms.iter().map(|(form, values)| &values[self.scalars.dot(form, &vector) as usize]);
        let first = terms.next().expect("there is a term").clone();
        terms.fold(first, |sum, term| ring.add(&sum, term))
    }
}

impl Conjugates<f64> {
    /// Bounds all the conjugates, given bounds in place of values.
    pub fn largest(&self) -> f64 {
        bound::log_sum(self.terms.iter().map(|(_, sizes)| sizes.iter().copied().fold(0.0, f64::max)))
    }
}

impl LayerInvariant {
    /// For a complement of the chief factor with this `basis`, in the layer numbered `last`. It is
    /// `None` if `subgroup` turns out to be no group.
    pub fn new(
        layers: &[SeriesLayer],
        last: usize,
        basis: &[Vector],
        [group, subgroup]: [&PermGroup; 2],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (mut large, mut small) =
            (truncated(group, &layers[last], control)?, truncated(subgroup, &layers[last], control)?);
        // `large` and `small` are the stabilizers of the object so far, in G and in H.
        let mut object = Vec::new();
        loop {
            let differs =
                |layer: &SeriesLayer| large.index_in(layer.depths.clone()) != small.index_in(layer.depths.clone());
            let Some(number) = layers[..=last].iter().position(differs) else { return Ok(None) };
            let layer = &layers[number];
            let Some(mark) = Mark::separating(layer, &large, &small, control)? else { return Ok(None) };
            let ((long, by_large), (short, by_small)) =
                (images(&mark, layer, &large, control)?, images(&mark, layer, &small, control)?);
            object.push((number, mark));
            if short.len() < long.len() {
                break;
            }
            let act = |element: &Perm, mark: &Mark| mark.image(layer, element);
            let stabilizers =
                (long.stabilizer(&large, &by_large, act, control)?, short.stabilizer(&small, &by_small, act, control)?);
            let (Some(next_large), Some(next_small)) = stabilizers else { return Ok(None) };
            (large, small) = (next_large, next_small);
        }

        // The H-orbit of the object. Each of its members lists the place of each mark in that mark's own orbit.
        let generators: Vec<_> = subgroup.generators_in(0..layers[last].depths.end).collect();
        let mut orbits = Vec::new();
        for (number, mark) in &object {
            let act = |g: usize, mark: &Mark| mark.image(&layers[*number], generators[g]);
            orbits.push(Orbit::new(mark.clone(), generators.len(), act, control)?);
        }
        let act = |g: usize, places: &Vec<u32>| {
            orbits.iter().zip(places).map(|(orbit, &i)| orbit.images[g][i as usize]).collect()
        };
        let objects = Orbit::new(vec![0; orbits.len()], generators.len(), act, control)?.objects;
        let marks = object.iter().zip(orbits).map(|((number, _), orbit)| (*number, orbit.objects)).collect();
        let scalars = layers[last].scalars.expect("the layer is cyclic");
        Ok((object[0].0 == last).then(|| Self { marks, objects, scalars, basis: basis.to_vec(), round: 0 }))
    }

    /// The number of conjugates, which is the index of H.
    pub fn index(&self) -> f64 {
        f64::from(self.scalars.prime()).powi(self.basis.len() as i32)
    }

    pub fn conjugates<A: Arithmetic>(
        &self,
        layering: &Layering,
        values: &mut Values<A>,
        control: &Control,
    ) -> Result<Conjugates<A::Value>> {
        let mut tables = Vec::new();
        for (place, (number, images)) in self.marks.iter().enumerate() {
            // Marks in one layer get transforms of different degrees, or their order would not show.
            let earlier = self.marks[..place].iter().filter(|(other, _)| other == number).count();
            let (layer, transform) = (&layering.layers[*number], Tschirnhaus::new(self.round, place, earlier));
            let mut points = vec![None; layer.units.iter().flatten().max().map_or(0, |last| last + 1)];
            for &point in layer.units.iter().flatten() {
                points[point] = Some(values.get(point, &layering.families, control)?);
            }
            let ring = &values.ring;
            control.for_each(points.iter_mut().flatten(), layer.depths.len(), transform.cost_ns(ring), |value| {
                transform.apply(ring, value, control).map(|image| *value = image)
            })?;
            tables.push(Mark::values(images, layer, ring, &points, control)?);
        }
        // Each first mark is weighted by the sum over its objects of the product of the other marks.
        let (ring, count, prime) = (&values.ring, self.marks[0].1.len(), self.scalars.prime());
        let mut objects = vec![Vec::new(); count];
        self.objects
            .iter()
            .filter(|object| object.len() > 1)
            .for_each(|object| objects[object[0] as usize].push(object));
        let weighted = |image: usize| {
            let mut weight = None;
            for object in &objects[image] {
                control.check_after(ring.product_ns())?;
                let factors = tables.iter().zip(*object).skip(1).map(|(table, &k)| table.of(k as usize, 0).clone());
                let product = ring.product(factors, control)?;
                weight = Some(weight.map(|sum| ring.add(&sum, &product)).unwrap_or(product));
            }
            let shifted = |shift| match &weight {
                Some(weight) => ring.mul(tables[0].of(image, shift), weight, control),
                None => Ok(tables[0].of(image, shift).clone()),
            };
            (0..prime).map(shifted).collect::<Result<Vec<_>>>()
        };
        let products = (tables.len() - 1) * (objects[0].len() + prime as usize);
        let weighted = control.map(count, products as f64 * ring.product_ns(), weighted)?;
        let (mut terms, mut places) = (Vec::<(Vector, Vec<A::Value>)>::new(), HashMap::default());
        for (mark, shifted) in self.marks[0].1.iter().zip(weighted) {
            control.check()?;
            let form: Vector = self.basis.iter().map(|vector| mark.shift_by(self.scalars, vector)).collect();
            let place = *places.entry(form.clone()).or_insert(terms.len());
            match terms.get_mut(place) {
                Some((_, sums)) => sums.iter_mut().zip(&shifted).for_each(|(sum, term)| *sum = ring.add(sum, term)),
                None => terms.push((form, shifted)),
            }
        }
        Ok(Conjugates { scalars: self.scalars, terms })
    }
}

/// The group modulo the elements that fix `layer` and all before it: later points no longer move.
fn truncated(group: &PermGroup, layer: &SeriesLayer, control: &Control) -> Result<PermGroup> {
    let cut = |generator: &Perm| {
        let mut images = generator.images().to_vec();
        group.base()[layer.depths.end..].iter().for_each(|&point| images[point] = point as u32);
        Perm::from_images(images).expect("the group keeps each layer")
    };
    PermGroup::from_strong(group.degree(), group.base(), group.generators_in(0..layer.depths.end).map(cut), control)
}

/// The orbit of a mark, and the generators that made it.
fn images<'a>(
    mark: &Mark,
    layer: &SeriesLayer,
    group: &'a PermGroup,
    control: &Control,
) -> Result<(Orbit<Mark>, Vec<&'a Perm>)> {
    let generators: Vec<_> = group.generators_in(0..layer.depths.end).collect();
    let orbit = Orbit::new(mark.clone(), generators.len(), |g, mark| mark.image(layer, generators[g]), control)?;
    Ok((orbit, generators))
}

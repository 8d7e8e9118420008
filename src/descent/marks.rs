//! Small structures on the points of one layer, each with a polynomial that follows it around.

use super::layers::SeriesLayer;
use super::values::{Arithmetic, differences, is_reversed};
use crate::arith::Random;
use crate::arith::hashing::HashMap;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Echelon, Orbit, Perm, PermGroup, SmallPrimeField, Vector};

/// Distinct marks of one orbit have linearly independent polynomials.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    /// In a cyclic layer: the choices of a place y in each of some units with Σ c·y = `constant`.
    /// `terms` lists (unit, c) by unit, and the first c is 1. Its polynomial is the sum, over those
    /// choices, of the product of the chosen points: the convolution of the units.
    Hyperplane {
        terms: Vec<(u32, u32)>,
        constant: u32,
    },
    /// Sorted sets of points, and one of the two classes of ways to put them all in order. Its
    /// polynomial is the product of the sums of the sets, plus or minus that of the differences in each.
    Orientation {
        sets: Vec<Vec<usize>>,
        reversed: bool,
    },
    Point(usize),
}

/// The values of the marks of one orbit, and of the hyperplanes that are parallel to them.
pub(super) struct MarkValues<V> {
    /// For each class of parallel marks, the value for each constant.
    classes: Vec<Vec<V>>,
    /// For each mark, its class and its constant.
    places: Vec<(usize, u32)>,
}

impl<V> MarkValues<V> {
    pub fn of(&self, mark: usize, shift: u32) -> &V {
        let (class, constant) = self.places[mark];
        &self.classes[class][(constant + shift) as usize % self.classes[class].len()]
    }
}

impl Mark {
    pub fn image(&self, layer: &SeriesLayer, element: &Perm) -> Self {
        match self {
            Self::Hyperplane { terms, constant } => {
                let (scalars, mut constant) = (layer.scalars.expect("the layer is cyclic"), *constant);
                let moved = |&(unit, c): &(u32, u32)| {
                    let map = layer.unit_map(scalars, element, unit as usize);
                    let c = scalars.reduce(c * scalars.inverse(map.slope));
                    constant = scalars.reduce(constant + c * map.shift);
                    (map.unit as u32, c)
                };
                let terms = terms.iter().map(moved).collect();
                Self::hyperplane(scalars, terms, constant)
            }
            Self::Orientation { sets, reversed } => {
                let mut sets: Vec<Vec<_>> =
                    sets.iter().map(|set| set.iter().map(|&p| element.apply(p)).collect()).collect();
                let reversed = sets.iter().fold(*reversed, |reversed, set| reversed ^ is_reversed(set));
                sets.iter_mut().for_each(|set| set.sort_unstable());
                sets.sort_unstable();
                Self::Orientation { sets, reversed }
            }
            Self::Point(point) => Self::Point(element.apply(*point)),
        }
    }

    fn hyperplane(scalars: SmallPrimeField, mut terms: Vec<(u32, u32)>, constant: u32) -> Self {
        terms.sort_unstable();
        let inverse = scalars.inverse(terms[0].1);
        terms.iter_mut().for_each(|term| term.1 = scalars.reduce(term.1 * inverse));
        Self::Hyperplane { terms, constant: scalars.reduce(constant * inverse) }
    }

    /// What the element of the kernel with this vector adds to the constant of a hyperplane.
    pub fn shift_by(&self, scalars: SmallPrimeField, vector: &[u32]) -> u32 {
        let Self::Hyperplane { terms, .. } = self else { unreachable!("a cyclic layer has only hyperplanes") };
        terms.iter().fold(0, |sum, &(unit, c)| scalars.reduce(sum + c * vector[unit as usize]))
    }

    /// About the number of products in its value.
    pub fn products(&self) -> usize {
        match self {
            Self::Hyperplane { terms, .. } => 2 * terms.len(),
            Self::Orientation { sets, .. } => sets.iter().map(|set| set.len().pow(2) / 2).sum(),
            Self::Point(_) => 1,
        }
    }

    /// A mark that brings `large` nearer to being told from its subgroup `small`, which acts as it
    /// does on the earlier layers but not on this one.
    pub fn separating(
        layer: &SeriesLayer,
        large: &PermGroup,
        small: &PermGroup,
        control: &Control,
    ) -> Result<Option<Self>> {
        let kernels =
            [large, small].map(|group| group.generators_in(layer.depths.clone()).cloned().collect::<Vec<_>>());
        if let Some(scalars) = layer.scalars {
            let vectors = kernels.map(|kernel| kernel.iter().map(|element| layer.vector(element)).collect());
            return cheapest_hyperplane(layer, small, functionals(scalars, &vectors, layer.units.len()), control);
        }
        let [mut orbits, finer] = kernels.each_ref().map(|kernel| Perm::orbits(large.degree(), kernel));
        orbits.retain(|orbit| orbit.len() > 1 && large.base()[layer.depths.clone()].contains(&orbit[0]));
        orbits.iter_mut().for_each(|orbit| orbit.sort_unstable());
        orbits.sort_by_key(Vec::len);
        let is_split = |orbit: &&Vec<usize>| finer.iter().any(|part| part[0] == orbit[0] && part.len() < orbit.len());
        if let Some(orbit) = orbits.iter().find(is_split) {
            return Ok(Some(Self::Point(orbit[0])));
        }
        let sign =
            |g: &Perm, set: &Vec<usize>| is_reversed(&set.iter().map(|&p| g.apply(p)).collect::<Vec<_>>()).into();
        let signs =
            kernels.map(|kernel| kernel.iter().map(|g| orbits.iter().map(|set| sign(g, set)).collect()).collect());
        Ok(match functionals(SmallPrimeField::new(2), &signs, orbits.len()).first() {
            Some(terms) => {
                let mut sets: Vec<_> = terms.iter().map(|&(orbit, _)| orbits[orbit as usize].clone()).collect();
                sets.sort_unstable();
                Some(Self::Orientation { sets, reversed: false })
            }
            None => orbits.first().map(|orbit| Self::Point(orbit[0])),
        })
    }

    /// The values of `marks`, where `points` has those of the points of their layer.
    pub fn values<A: Arithmetic>(
        marks: &[Self],
        layer: &SeriesLayer,
        ring: &A,
        points: &[Option<A::Value>],
        control: &Control,
    ) -> Result<MarkValues<A::Value>> {
        let of =
            |set: &[usize]| set.iter().map(|&p| points[p].clone().expect("it is in the layer")).collect::<Vec<_>>();
        let units: Vec<_> = layer.units.iter().map(|unit| of(unit)).collect();
        let (mut classes, mut places, mut parallel) = (Vec::new(), Vec::new(), HashMap::default());
        for mark in marks {
            control.check()?;
            let (class, constant) = match mark {
                Self::Hyperplane { terms, constant } => (*parallel.entry(terms).or_insert(classes.len()), *constant),
                Self::Orientation { reversed, .. } => (classes.len(), u32::from(*reversed)),
                Self::Point(_) => (classes.len(), 0),
            };
            places.push((class, constant));
            classes.extend((class == classes.len()).then_some(mark));
        }
        let values = |class: usize| {
            Ok(match classes[class] {
                Self::Hyperplane { terms, .. } => convolution(ring, terms, &units, control)?,
                Self::Orientation { sets, .. } => {
                    let odd =
                        sets.iter().map(|set| differences(ring, &of(set), control)).collect::<Result<Vec<_>>>()?;
                    let even = ring.product(sets.iter().map(|set| ring.sum(of(set))), control)?;
                    let odd = ring.product(odd, control)?;
                    vec![ring.add(&even, &odd), ring.sub(&even, &odd)]
                }
                Self::Point(point) => of(&[*point]),
            })
        };
        let class_ns = marks[0].products() as f64 * ring.product_ns();
        Ok(MarkValues { classes: control.map(classes.len(), class_ns, values)?, places })
    }
}

/// The polynomials of the hyperplanes with these terms, for each constant. For p = 2 they are doubled.
fn convolution<A: Arithmetic>(
    ring: &A,
    terms: &[(u32, u32)],
    units: &[Vec<A::Value>],
    control: &Control,
) -> Result<Vec<A::Value>> {
    let (first, prime) = (&units[terms[0].0 as usize], units[0].len());
    if prime == 2 && terms.len() > 1 {
        let pairs = || terms.iter().map(|term| &units[term.0 as usize]);
        let even = ring.product(pairs().map(|pair| ring.add(&pair[0], &pair[1])), control)?;
        let odd = ring.product(pairs().map(|pair| ring.sub(&pair[0], &pair[1])), control)?;
        return Ok(vec![ring.add(&even, &odd), ring.sub(&even, &odd)]);
    }
    terms[1..].iter().try_fold(first.clone(), |sums, &(unit, c)| {
        let entry = |constant: usize| {
            let term = |(y, value)| ring.mul(&sums[(constant + (prime - c as usize) * y) % prime], value, control);
            Ok(ring.sum(units[unit as usize].iter().enumerate().map(term).collect::<Result<Vec<_>>>()?))
        };
        control.map(prime, prime as f64 * ring.product_ns(), entry)
    })
}

/// Linear forms that vanish on the second list of vectors and not on the first, as (coordinate,
/// coefficient), those with few terms first. They come from echelon forms on shuffled columns.
fn functionals(scalars: SmallPrimeField, [large, small]: &[Vec<Vector>; 2], width: usize) -> Vec<Vec<(u32, u32)>> {
    const SHUFFLES: usize = 6;
    let (mut columns, mut random, mut found): (Vec<_>, _, Vec<Vec<_>>) =
        ((0..width).collect(), Random::new(8), Vec::new());
    for _ in 0..SHUFFLES {
        let shuffled = |vector: &Vector| columns.iter().map(|&column| vector[column]).collect::<Vector>();
        let others: Vec<_> = large.iter().map(shuffled).collect();
        for form in Echelon::new(scalars, small.iter().map(shuffled)).annihilator(width) {
            if others.iter().any(|vector| scalars.dot(vector, &form) != 0) {
                let terms = columns.iter().zip(form).filter(|term| term.1 != 0);
                found.push(terms.map(|(&column, c)| (column as u32, c)).collect());
            }
        }
        (1..width).for_each(|place| columns.swap(place, random.below(place + 1)));
    }
    found.sort_by_key(Vec::len);
    found
}

/// The hyperplane whose orbit under `group` takes the fewest products, among those of these forms.
fn cheapest_hyperplane(
    layer: &SeriesLayer,
    group: &PermGroup,
    forms: Vec<Vec<(u32, u32)>>,
    control: &Control,
) -> Result<Option<Mark>> {
    /// An orbit of this many products costs less to evaluate than a better one to find.
    const CHEAP: usize = 32;
    let scalars = layer.scalars.expect("the layer is cyclic");
    let generators: Vec<_> = group.generators_in(0..layer.depths.start).collect();
    let direction = |g: usize, mark: &Mark| match mark.image(layer, generators[g]) {
        Mark::Hyperplane { terms, .. } => Mark::Hyperplane { terms, constant: 0 },
        other => other,
    };
    let marks: Vec<_> = forms.into_iter().map(|terms| Mark::hyperplane(scalars, terms, 0)).collect();
    let mut budget = 8 * CHEAP;
    while !marks.is_empty() {
        let (mut best, mut seen) = (None, Vec::<Orbit<Mark>>::new());
        for mark in &marks {
            if budget > CHEAP
                && !seen.iter().any(|orbit| orbit.place(mark).is_some())
                && let Some(orbit) =
                    Orbit::within(mark.clone(), generators.len(), budget / mark.products(), direction, control)?
            {
                (best, budget) = (Some(mark), orbit.len() * mark.products() - 1);
                seen.push(orbit);
            }
        }
        if best.is_some() {
            return Ok(best.cloned());
        }
        budget *= 8;
    }
    Ok(None)
}

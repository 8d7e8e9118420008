//! The points that groups act on, and the algebraic integer that each stands for.
//!
//! The first points are the roots. Each later one has a recipe in earlier ones, such that an
//! automorphism takes the value of a point to the value of its image.

use std::ops::Range;

use rug::Integer;

use crate::arith::{Random, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// A commutative ring in which recipes are followed.
pub(super) trait Arithmetic: Sync {
    type Value: Clone + Send + Sync;
    fn integer(&self, integer: &Integer) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value, control: &Control) -> Result<Self::Value>;

    /// About the nanoseconds of a product, for planning.
    fn product_ns(&self) -> f64 {
        1.0
    }

    fn small(&self, integer: i64) -> Self::Value {
        self.integer(&integer.into())
    }

    /// The sum of one or more terms.
    fn sum(&self, terms: impl IntoIterator<Item = Self::Value>) -> Self::Value {
        terms.into_iter().reduce(|a, b| self.add(&a, &b)).expect("there is a term")
    }

    /// The product of one or more factors.
    fn product(&self, factors: impl IntoIterator<Item = Self::Value>, control: &Control) -> Result<Self::Value> {
        let mut factors = factors.into_iter();
        let first = factors.next().expect("there is a factor");
        factors.try_fold(first, |product, factor| self.mul(&product, &factor, control))
    }
}

/// Follows a recipe with log₂ of a bound on the complex conjugates in place of each number.
pub(super) struct Sizes;

impl Arithmetic for Sizes {
    type Value = f64;

    fn integer(&self, integer: &Integer) -> f64 {
        bound::log2(integer).max(0.0)
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        bound::log_add(*a, *b)
    }

    fn sub(&self, a: &f64, b: &f64) -> f64 {
        bound::log_add(*a, *b)
    }

    fn mul(&self, a: &f64, b: &f64, _: &Control) -> Result<f64> {
        Ok(a + b)
    }
}

/// A monic polynomial, by its other coefficients from the top, that is applied to values which meet
/// by accident. From a degree as large as their number on, the results are as good as independent.
#[derive(Clone, Debug)]
pub(super) struct Tschirnhaus(Vec<i64>);

impl Tschirnhaus {
    /// The one to try after `round` others have failed, for the use numbered `seed`. Its degree is
    /// `extra` more than that round calls for. Sizes grow with the degree, so it rises gently.
    pub fn new(round: usize, seed: usize, extra: usize) -> Self {
        let mut random = Random::new((round << 16 | seed) as u64);
        let degree = 1 + round + round * round / 16 + extra;
        Self((0..degree).map(|_| random.signed(round + usize::from(round > 0))).collect())
    }

    /// About the nanoseconds of [`Tschirnhaus::apply`].
    pub fn cost_ns(&self, ring: &impl Arithmetic) -> f64 {
        (self.0.len() - 1) as f64 * ring.product_ns()
    }

    pub fn apply<A: Arithmetic>(&self, ring: &A, value: &A::Value, control: &Control) -> Result<A::Value> {
        let mut result = value.clone();
        for (place, &coefficient) in self.0.iter().enumerate() {
            if place > 0 {
                result = ring.mul(&result, value, control)?;
            }
            if coefficient != 0 {
                result = ring.add(&result, &ring.small(coefficient));
            }
        }
        Ok(result)
    }
}

/// The value of a point, in the transformed values x of earlier ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum ValueRecipe {
    /// The sum, over these distinct tuples (a, b, c, …) of one length, of x_a·x_b²·x_c³·….
    Tuples(Vec<Vec<usize>>),
    /// The sum of these points, plus the product of their differences in this order.
    Orientation(Vec<usize>),
}

impl ValueRecipe {
    /// The recipe of the image, spelled so that equal recipes look equal.
    pub fn image(&self, element: &Perm) -> Self {
        let moved = |points: &Vec<usize>| points.iter().map(|&point| element.apply(point)).collect::<Vec<_>>();
        match self {
            Self::Tuples(tuples) => {
                let mut tuples: Vec<_> = tuples.iter().map(moved).collect();
                tuples.sort_unstable();
                Self::Tuples(tuples)
            }
            Self::Orientation(points) => Self::Orientation(oriented(moved(points))),
        }
    }
}

/// Whether it takes an odd permutation to sort these points.
pub(super) fn is_reversed(points: &[usize]) -> bool {
    (0..points.len()).map(|a| points[..a].iter().filter(|&&b| b > points[a]).count()).sum::<usize>() % 2 == 1
}

/// The points in increasing order, but for the first two if that keeps the orientation.
pub(super) fn oriented(mut points: Vec<usize>) -> Vec<usize> {
    let reversed = is_reversed(&points);
    points.sort_unstable();
    points.swap(0, usize::from(reversed));
    points
}

/// Consecutive points that form one orbit, with the transform that their recipes share.
#[derive(Clone, Debug)]
pub(super) struct PointFamily {
    pub points: Range<usize>,
    pub recipes: Vec<ValueRecipe>,
    pub transform: Tschirnhaus,
}

/// The values of the points in one ring, as far as they were asked for.
#[derive(Clone)]
pub(super) struct Values<A: Arithmetic> {
    pub ring: A,
    pub known: Vec<Option<A::Value>>,
}

impl<A: Arithmetic> Values<A> {
    pub fn new(ring: A, roots: impl IntoIterator<Item = A::Value>) -> Self {
        Self { ring, known: roots.into_iter().map(Some).collect() }
    }

    pub fn get(&mut self, point: usize, families: &[PointFamily], control: &Control) -> Result<A::Value> {
        if self.known.get(point).is_none_or(Option::is_none) {
            let family = families.iter().find(|family| family.points.contains(&point)).expect("the point has a recipe");
            let values = self.follow(family, families, control)?;
            self.known.resize(self.known.len().max(family.points.end), None);
            self.known[family.points.clone()].iter_mut().zip(values).for_each(|(slot, value)| *slot = Some(value));
        }
        Ok(self.known[point].clone().expect("the value was filled in"))
    }

    /// The values of a family, which need not be among `families`.
    pub fn follow(
        &mut self,
        family: &PointFamily,
        families: &[PointFamily],
        control: &Control,
    ) -> Result<Vec<A::Value>> {
        // For each earlier point, the highest power of its transformed value that is needed.
        let (mut highest, mut products) = (vec![0; family.points.start], 0);
        for recipe in &family.recipes {
            control.check()?;
            let mut need = |point: usize, exponent: usize| highest[point] = exponent.max(highest[point]);
            match recipe {
                ValueRecipe::Tuples(tuples) => {
                    tuples
                        .iter()
                        .for_each(|tuple| tuple.iter().zip(1..).for_each(|(&point, power)| need(point, power)));
                    products = tuples.len();
                }
                ValueRecipe::Orientation(points) => {
                    points.iter().for_each(|&point| need(point, 1));
                    products = points.len().pow(2) / 2;
                }
            }
        }
        let needed = |point: usize| (highest[point] > 0).then(|| self.get(point, families, control)).transpose();
        let earlier = (0..highest.len()).map(needed).collect::<Result<Vec<_>>>()?;
        let (ring, product_ns) = (&self.ring, self.ring.product_ns());
        let powers_of = |point: usize| {
            let Some(value) = &earlier[point] else { return Ok(Vec::new()) };
            let mut powers = vec![family.transform.apply(ring, value, control)?];
            while powers.len() < highest[point] {
                powers.push(ring.mul(&powers[0], &powers[powers.len() - 1], control)?);
            }
            Ok(powers)
        };
        let each = highest.iter().sum::<usize>() as f64 / highest.len() as f64;
        let powers = control.map(highest.len(), each * product_ns, powers_of)?;
        let value = |number: usize| match &family.recipes[number] {
            ValueRecipe::Tuples(tuples) => sum_over_tuples(ring, tuples, 0, &powers, control),
            ValueRecipe::Orientation(points) => {
                let members: Vec<_> = points.iter().map(|&point| powers[point][0].clone()).collect();
                Ok(ring.add(&differences(ring, &members, control)?, &ring.sum(members)))
            }
        };
        control.map(family.recipes.len(), products as f64 * product_ns, value)
    }
}

/// The sum of the products of the factors from `place` on, over sorted tuples that agree before it.
/// Those that agree at `place` too share that factor. Entry k of `powers[a]` is x_a^(k + 1).
fn sum_over_tuples<A: Arithmetic>(
    ring: &A,
    tuples: &[Vec<usize>],
    place: usize,
    powers: &[Vec<A::Value>],
    control: &Control,
) -> Result<A::Value> {
    if place + 1 == tuples[0].len() {
        return Ok(ring.sum(tuples.iter().map(|tuple| powers[tuple[place]][place].clone())));
    }
    let parts: Vec<_> = tuples.chunk_by(|a, b| a[place] == b[place]).collect();
    let term = |k: usize| {
        let rest = sum_over_tuples(ring, parts[k], place + 1, powers, control)?;
        ring.mul(&powers[parts[k][0][place]][place], &rest, control)
    };
    Ok(ring.sum(control.map(parts.len(), (tuples.len() / parts.len()) as f64 * ring.product_ns(), term)?))
}

/// The product of the differences of two or more numbers. An odd permutation of them negates it.
pub(super) fn differences<A: Arithmetic>(ring: &A, members: &[A::Value], control: &Control) -> Result<A::Value> {
    ring.product((1..members.len()).flat_map(|a| (0..a).map(move |b| ring.sub(&members[a], &members[b]))), control)
}

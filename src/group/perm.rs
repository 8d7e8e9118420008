//! Permutations of 0..n.

use rug::Integer;

/// A permutation of `0..n`. Products compose as functions do: `(a·b)(i) = a(b(i))`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Perm(Vec<u32>);

impl Perm {
    pub fn identity(degree: usize) -> Self {
        Self((0..degree as u32).collect())
    }

    /// The permutation with these images, if they are one.
    pub fn from_images(images: Vec<u32>) -> Option<Self> {
        let (mut stack, mut heap) = ([false; 64], Vec::new());
        let seen = stack.get_mut(..images.len()).unwrap_or_else(|| {
            heap = vec![false; images.len()];
            &mut heap
        });
        let fresh = |&i: &u32| seen.get_mut(i as usize).is_some_and(|seen| !std::mem::replace(seen, true));
        images.iter().all(fresh).then_some(Self(images))
    }

    /// The permutation whose cycles are runs of consecutive points, of these lengths in turn.
    pub fn of_cycle_lengths(lengths: &[usize]) -> Self {
        let mut images = Vec::new();
        for &length in lengths {
            let start = images.len();
            images.extend((1..=length).map(|step| (start + step % length) as u32));
        }
        Self(images)
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn images(&self) -> &[u32] {
        &self.0
    }

    pub fn apply(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    pub fn is_identity(&self) -> bool {
        self.0.iter().enumerate().all(|(i, &image)| i == image as usize)
    }

    /// `self` after `first`.
    pub fn compose(&self, first: &Self) -> Self {
        Self(first.0.iter().map(|&i| self.0[i as usize]).collect())
    }

    /// Replaces this permutation by `next` after it.
    pub fn then(&mut self, next: &Self) {
        self.0.iter_mut().for_each(|image| *image = next.0[*image as usize]);
    }

    /// `self` after the inverse of `divisor`.
    pub fn over(&self, divisor: &Self) -> Self {
        let mut images = vec![0; self.degree()];
        divisor.0.iter().zip(&self.0).for_each(|(&from, &to)| images[from as usize] = to);
        Self(images)
    }

    pub fn inverse(&self) -> Self {
        Self::identity(self.degree()).over(self)
    }

    /// by·self·by⁻¹.
    pub fn conjugate(&self, by: &Self) -> Self {
        by.compose(self).over(by)
    }

    /// The permutation of `points`, which it must keep. Point i there is `points[i]`.
    pub fn restricted(&self, points: &[usize]) -> Self {
        let mut places = vec![u32::MAX; self.degree()];
        points.iter().zip(0..).for_each(|(&point, place)| places[point] = place);
        Self::from_images(points.iter().map(|&point| places[self.apply(point)]).collect()).expect("the points are kept")
    }

    /// The permutation that acts as this one, and on further points as the permutation `more` does.
    pub fn joined(&self, more: &[u32]) -> Self {
        Self(self.0.iter().copied().chain(more.iter().map(|image| image + self.degree() as u32)).collect())
    }

    /// The length of the cycle through `point`.
    pub fn period(&self, point: usize) -> usize {
        1 + std::iter::successors(Some(self.apply(point)), |&i| Some(self.apply(i))).take_while(|&i| i != point).count()
    }

    pub fn order(&self) -> Integer {
        self.cycles().iter().fold(Integer::from(1), |order, cycle| order.lcm_u(cycle.len() as u32))
    }

    pub fn is_even(&self) -> bool {
        (self.degree() - self.cycles().len()).is_multiple_of(2)
    }

    pub fn pow(&self, exponent: usize) -> Self {
        let mut images = vec![0; self.degree()];
        for cycle in self.cycles() {
            for (k, &point) in cycle.iter().enumerate() {
                images[point] = cycle[(k + exponent % cycle.len()) % cycle.len()] as u32;
            }
        }
        Self(images)
    }

    /// All cycles, fixed points included, each from its least point, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        Self::orbits(self.degree(), std::slice::from_ref(self))
    }

    /// The lengths of the cycles, in increasing order.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths: Vec<_> = self.cycles().iter().map(Vec::len).collect();
        lengths.sort_unstable();
        lengths
    }

    /// The orbits of the group that `generators` generate, each in breadth-first order from its
    /// least point.
    pub fn orbits(degree: usize, generators: &[Self]) -> Vec<Vec<usize>> {
        let mut seen = vec![false; degree];
        let mut orbits: Vec<Vec<usize>> = Vec::with_capacity(degree.min(16));
        for start in 0..degree {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            // Orbits often have one length.
            let mut orbit = Vec::with_capacity(orbits.last().map_or(8, Vec::len));
            orbit.push(start);
            let mut next = 0;
            while let Some(&point) = orbit.get(next) {
                next += 1;
                let images = generators.iter().map(|g| g.apply(point));
                orbit.extend(images.filter(|&image| !std::mem::replace(&mut seen[image], true)));
            }
            orbits.push(orbit);
        }
        orbits
    }
}

//! Permutations of 0..n.

/// A permutation of `0..n`. Products compose as functions do: `(a·b)(i) = a(b(i))`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Perm(Vec<u32>);

impl Perm {
    pub fn identity(degree: usize) -> Self {
        Self((0..degree as u32).collect())
    }

    /// The permutation with these images, if they are one.
    pub fn from_images(images: Vec<u32>) -> Option<Self> {
        let mut seen = vec![false; images.len()];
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

    /// The orbits of the group that `generators` generate, each in breadth-first order from its
    /// least point.
    pub fn orbits(degree: usize, generators: &[Self]) -> Vec<Vec<usize>> {
        let mut seen = vec![false; degree];
        let mut orbits = Vec::new();
        for start in 0..degree {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let mut orbit = vec![start];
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

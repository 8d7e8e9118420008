//! Permutations of at most 32 points, which need no allocation, and sets of such points.

use std::ops::Mul;

use super::Perm;

/// The number of points that a [`SmallPerm`] acts on.
pub(crate) const SMALL_DEGREE: usize = 32;

/// A set of points below [`SMALL_DEGREE`], one bit each.
pub(crate) type PointSet = u32;

/// The set `0..degree`, for a degree from 1 to [`SMALL_DEGREE`].
pub(crate) fn first_points(degree: usize) -> PointSet {
    PointSet::MAX >> (SMALL_DEGREE - degree)
}

/// The points of a set, in increasing order.
pub(crate) fn points(mut set: PointSet) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let point = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        point
    })
}

/// A permutation of `0..32`. Products compose as functions do: `(a * b)(i) = a(b(i))`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SmallPerm([u8; SMALL_DEGREE]);

impl SmallPerm {
    pub const IDENTITY: Self = {
        let (mut images, mut i) = ([0; SMALL_DEGREE], 0);
        while i < SMALL_DEGREE {
            images[i] = i as u8;
            i += 1;
        }
        Self(images)
    };

    /// The permutation that takes 0, 1, … to `images`, a rearrangement of them, and fixes the rest.
    pub fn from_images(images: impl IntoIterator<Item = usize>) -> Self {
        let mut perm = Self::IDENTITY;
        for (slot, image) in perm.0.iter_mut().zip(images) {
            *slot = image as u8;
        }
        debug_assert_eq!(perm.apply_set(PointSet::MAX), PointSet::MAX);
        perm
    }

    /// The restriction to `0..degree`, which it must keep.
    pub fn to_perm(self, degree: usize) -> Perm {
        Perm::from_images(self.0[..degree].iter().map(|&image| image.into()).collect())
            .expect("the permutation keeps the points below the degree")
    }

    pub fn apply(&self, point: usize) -> usize {
        self.0[point % SMALL_DEGREE].into()
    }

    pub fn apply_set(&self, set: PointSet) -> PointSet {
        points(set).fold(0, |image, point| image | 1 << self.apply(point))
    }

    pub fn is_identity(&self) -> bool {
        *self == Self::IDENTITY
    }

    /// Whether the upper half of the points is fixed. It mostly is, which halves the work.
    fn is_short(&self) -> bool {
        self.0[SMALL_DEGREE / 2..] == Self::IDENTITY.0[SMALL_DEGREE / 2..]
    }

    pub fn inverse(&self) -> Self {
        let mut inverse = Self::IDENTITY;
        for point in 0..if self.is_short() { SMALL_DEGREE / 2 } else { SMALL_DEGREE } {
            inverse.0[self.apply(point) % SMALL_DEGREE] = point as u8;
        }
        inverse
    }

    /// `by * self * by⁻¹`: the same permutation, with each point i renamed `by(i)`.
    pub fn conjugate(&self, by: &Self) -> Self {
        *by * *self * by.inverse()
    }

    /// The cycle through `start`, in order.
    pub fn cycle(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), move |&point| Some(self.apply(point)).filter(|&next| next != start))
    }

    /// The least point and the length of each cycle within `domain`, which it must keep.
    pub fn cycles(&self, mut domain: PointSet) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let start = points(domain).next()?;
            Some((start, self.cycle(start).inspect(|point| domain &= !(1 << point)).count()))
        })
    }

    /// Whether it is an even permutation of `domain`, which it must keep.
    pub fn is_even_on(&self, domain: PointSet) -> bool {
        self.cycles(domain).filter(|cycle| cycle.1 % 2 == 0).count() % 2 == 0
    }
}

impl Mul for SmallPerm {
    type Output = Self;

    #[inline]
    fn mul(self, first: Self) -> Self {
        const HALF: usize = SMALL_DEGREE / 2;
        let mut product = self;
        for point in 0..HALF {
            product.0[point] = self.0[usize::from(first.0[point]) % SMALL_DEGREE];
        }
        if !first.is_short() {
            for point in HALF..SMALL_DEGREE {
                product.0[point] = self.0[usize::from(first.0[point]) % SMALL_DEGREE];
            }
        }
        product
    }
}

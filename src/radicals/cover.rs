//! Fields as sets of embeddings, which the Galois group permutes. This file has no arithmetic.
//!
//! A subfield is a system of blocks. Where there is no field in between and the group is solvable, each
//! block is an affine space over F_p: the stabilizer of the block acts by affine maps, among them all the
//! translations (Galois).

use crate::arith::hashing::HashSet;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Orbit, Perm, PermGroup, SmallPrimeField, joining};

/// A field over a subfield.
pub(super) struct Cover {
    /// How each generator of the group permutes the embeddings. There is at least one.
    pub generators: Vec<Perm>,
    /// The embedding of the subfield under each.
    pub below: Vec<usize>,
}

/// The points of a block by their coordinates, which are the digits of the place in base p. It counts only up to
/// translations, so its least point comes first.
pub(super) type BlockCoordinates = Vec<usize>;

/// The vectors of F_p^d, each as the number with these digits.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub prime: usize,
    pub dimension: usize,
}

impl Space {
    pub fn of_size(size: usize) -> Self {
        let prime = word::prime_divisors(size)[0];
        Self { prime, dimension: size.ilog(prime) as usize }
    }

    pub fn size(self) -> usize {
        self.prime.pow(self.dimension as u32)
    }

    pub fn scalars(self) -> SmallPrimeField {
        SmallPrimeField::new(self.prime as u32)
    }

    pub fn digits(self, vector: usize) -> impl Iterator<Item = usize> {
        (0..self.dimension as u32).map(move |place| vector / self.prime.pow(place) % self.prime)
    }

    pub fn vector(self, digits: impl Iterator<Item = usize>) -> usize {
        digits.zip(0..).map(|(digit, place)| digit % self.prime * self.prime.pow(place)).sum()
    }

    pub fn dot(self, a: usize, b: usize) -> usize {
        self.digits(a).zip(self.digits(b)).map(|(a, b)| a * b).sum::<usize>() % self.prime
    }

    /// `factor`·`a` + `b`.
    fn combine(self, factor: usize, a: usize, b: usize) -> usize {
        self.vector(self.digits(a).zip(self.digits(b)).map(|(a, b)| factor * a + b))
    }

    /// The frame with these points, after the translation that brings the least to 0.
    pub fn frame(self, points: &[usize]) -> BlockCoordinates {
        let least = (0..points.len()).min_by_key(|&vector| points[vector]).expect("a block has points");
        (0..points.len()).map(|vector| points[self.combine(1, vector, least)]).collect()
    }
}

/// A field over a subfield with nothing in between.
pub(super) struct Blocks {
    /// By their least points, and each in increasing order.
    pub blocks: Vec<Vec<usize>>,
    /// The block of each point.
    pub of_point: Vec<usize>,
}

impl Cover {
    pub fn degree(&self) -> usize {
        self.below.len()
    }

    /// The largest proper subfields that hold the lower field. There are none if the two are equal.
    pub fn maximal_subfields(&self, control: &Control) -> Result<Vec<Blocks>> {
        let (degree, mut sizes, mut systems) = (self.degree(), vec![0; self.degree()], Vec::new());
        let mut seen = HashSet::default();
        for other in (1..degree).filter(|&other| self.below[other] == self.below[0]) {
            control.check()?;
            let leaders = joining(degree, &self.generators, 0, other);
            let first: Vec<_> = (0..degree).filter(|&point| leaders[point] == 0).collect();
            sizes[other] = first.len();
            if word::prime_divisors(first.len()).len() == 1 && seen.insert(first.clone()) {
                systems.push((first, leaders));
            }
        }
        systems.retain(|(first, _)| first[1..].iter().all(|&point| sizes[point] == first.len()));
        let blocks = |(_, leaders): (_, Vec<usize>)| {
            let (mut blocks, mut of_point) = (Vec::<Vec<usize>>::new(), Vec::with_capacity(degree));
            for (point, &leader) in leaders.iter().enumerate() {
                of_point.push(if leader == point { blocks.len() } else { of_point[leader] });
                blocks.resize(blocks.len().max(of_point[point] + 1), Vec::new());
                blocks[of_point[point]].push(point);
            }
            Blocks { blocks, of_point }
        };
        Ok(systems.into_iter().map(blocks).collect())
    }

    /// That subfield, over the same lower field.
    pub fn quotient(&self, system: &Blocks) -> Self {
        let on_blocks = |g: &Perm| {
            let images = system.blocks.iter().map(|block| system.of_point[g.apply(block[0])] as u32);
            Perm::from_images(images.collect()).expect("the blocks are kept")
        };
        let below = system.blocks.iter().map(|block| self.below[block[0]]).collect();
        Self { generators: self.generators.iter().map(on_blocks).collect(), below }
    }

    /// Coordinates on the first block.
    pub fn first_frame(&self, system: &Blocks, control: &Control) -> Result<BlockCoordinates> {
        let (first, space) = (&system.blocks[0], Space::of_size(system.blocks[0].len()));
        if first.len() <= 4 {
            return Ok(first.clone());
        }
        // Schreier's generators of the stabilizer, from one map of the first block onto each.
        let (mut maps, mut reached, mut stabilizer) = (vec![Vec::new(); system.blocks.len()], vec![0], Vec::new());
        maps[0].clone_from(first);
        let mut next = 0;
        while let Some(&block) = reached.get(next) {
            control.check()?;
            for g in &self.generators {
                let image: Vec<_> = maps[block].iter().map(|&point| g.apply(point)).collect();
                let target = system.of_point[image[0]];
                if maps[target].is_empty() {
                    maps[target] = image;
                    reached.push(target);
                } else {
                    let back =
                        |point: &usize| maps[target].iter().position(|known| known == point).map(|place| place as u32);
                    stabilizer.extend(image.iter().map(back).collect::<Option<_>>().and_then(Perm::from_images));
                }
            }
            next += 1;
        }
        // The translations are the last term of the derived series.
        let mut translations = PermGroup::new(first.len(), &stabilizer, control)?;
        while *translations.order() != first.len() {
            translations = translations.derived_subgroup(control)?;
        }
        let mut places = vec![0];
        for g in translations.generators() {
            if !places.contains(&g.apply(0)) {
                for known in 0..places.len() * (space.prime - 1) {
                    places.push(g.apply(places[known]));
                }
            }
        }
        Ok(places.into_iter().map(|place| first[place]).collect())
    }

    /// The conjugates of a frame, and their field over that of the blocks. A generator that raises ζ to a
    /// power also multiplies the coordinates by it, so that it permutes the resolvents as it does the frames.
    pub fn frames(
        &self,
        system: &Blocks,
        first: BlockCoordinates,
        exponents: &[usize],
        control: &Control,
    ) -> Result<(Vec<BlockCoordinates>, Self)> {
        let space = Space::of_size(first.len());
        let act = |g: usize, frame: &BlockCoordinates| {
            let mut image = frame.clone();
            for (vector, &point) in frame.iter().enumerate() {
                image[space.combine(exponents[g], vector, 0)] = self.generators[g].apply(point);
            }
            space.frame(&image)
        };
        let Orbit { objects, images, .. } = Orbit::new(first, self.generators.len(), act, control)?;
        let generators = images.into_iter().map(|images| Perm::from_images(images).expect("it is an orbit")).collect();
        let below = objects.iter().map(|frame| system.of_point[frame[0]]).collect();
        Ok((objects, Self { generators, below }))
    }
}

//! Lagrange's resolvents, down a chain of subfields.
//!
//! An algebraic integer x of a field is held as all its p-adic conjugates. Let the blocks over a maximal
//! subfield be affine spaces of q = p^d points. For a frame, and a vector w, let R_w(x) = Σ ζ^(w·v)·x_v. Then
//! q·x = Σ R_w(x). Take a number y with nonzero resolvents u_1, …, u_d at the unit vectors. The u_i^p and the
//! R_w(x)·∏ u_i^(−w_i mod p) do not depend on the origin, so they lie in the field of the frames. That field is
//! solvable over the subfield, with a smaller group, and is taken apart in the same way.

use super::cover::{BlockCoordinates, Blocks, Cover, Space};
use super::joint::{JointGroup, Numbers};
use crate::arith::ZPoly;
use crate::arith::hashing::{HashMap, HashSet};
use crate::arith::padic::{Element, Residue};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::group::Echelon;

/// The first pass has this precision. It finds the one that is needed, unless it is enough.
const FIRST_BITS: f64 = 250.0;

/// Among the maximal subfields, the one is taken over which this many of the numbers look simplest.
const COMPARED_NUMBERS: usize = 4;

/// How a number is made from those of smaller fields.
pub(super) enum LagrangeNode {
    Zero,
    /// An integer of the base field, by its numerator.
    Constant(ZPoly),
    /// Over q, the sum of the `terms`: that for w is its number times ∏ u_i^−(−w_i mod p).
    Resolvents {
        step: usize,
        terms: Vec<(usize, usize)>,
    },
}

/// The radicals u_i of one step.
pub(super) struct KummerStep {
    pub space: Space,
    /// The nodes of their p-th powers.
    pub radicands: Vec<usize>,
    /// Whether the step is one of the field of the root itself, and not of a field of frames.
    pub is_main: bool,
}

/// Node 0 is a root. Each node refers only to later ones, or to the radicands of its step.
#[derive(Default)]
pub(super) struct Decomposition {
    pub nodes: Vec<LagrangeNode>,
    pub steps: Vec<KummerStep>,
}

/// An algebraic integer that has yet to be taken apart.
struct PendingNumber {
    node: usize,
    /// Bounds its complex conjugates.
    size: f64,
    /// One for each embedding of its field.
    values: Vec<Element>,
}

struct LagrangePass<'a> {
    numbers: &'a Numbers,
    found: Decomposition,
    /// Bounds every number that was taken to be 0, or is to be read.
    largest: f64,
    control: &'a Control,
}

/// An algebraic integer whose conjugates are all multiples of P is 0, if they are smaller than P. So once the
/// precision is above every bound of a pass, all that it took for 0 is 0, and its constants can be read.
pub(super) fn decompose(joint: &JointGroup, control: &Control) -> Result<Decomposition> {
    let mut bits = FIRST_BITS;
    loop {
        let numbers = joint.numbers(bits, control)?;
        control.phase("taking Lagrange's resolvents")?;
        let found = Decomposition { nodes: vec![LagrangeNode::Zero], steps: Vec::new() };
        let mut pass = LagrangePass { numbers: &numbers, found, largest: 0.0, control };
        let cover = Cover { generators: numbers.generators.clone(), below: vec![0; numbers.roots.len()] };
        let root = PendingNumber { node: 0, size: joint.polynomial.radius(), values: numbers.roots.clone() };
        let Some(constants) = pass.reduce(cover, vec![root], true)? else {
            bits *= 2.0;
            continue;
        };
        // Each root is written out in full, and about half of its constants have that many digits.
        let digits: f64 = constants.iter().map(|constant| 8.0 + constant.size / 3.3).sum();
        control.reserve(digits * numbers.roots.len() as f64, "the radicals")?;
        let (place, ring, most) = (&numbers.place, numbers.extension.ring(), pass.largest + 1.0);
        bits = place.identity_bits(most, 0.0).max(place.reading_bits(most, control)?);
        if ring.bits() > bits {
            for PendingNumber { node, values, .. } in constants {
                let numerator = place.read_all(ring, &values[0][..1], most, control)?.swap_remove(0);
                pass.found.nodes[node] = LagrangeNode::Constant(numerator);
            }
            return Ok(pass.found);
        }
    }
}

fn is_zero(value: &Element) -> bool {
    value.iter().all(Residue::is_zero)
}

impl LagrangePass<'_> {
    /// Writes the `wanted` numbers of a field in terms of numbers of the lower field, and returns those.
    /// `None` says that some values agree by accident, and the precision is too low to go on.
    fn reduce(
        &mut self,
        mut cover: Cover,
        mut wanted: Vec<PendingNumber>,
        is_main: bool,
    ) -> Result<Option<Vec<PendingNumber>>> {
        while let Some(system) = self.simplest(cover.maximal_subfields(self.control)?, &wanted)? {
            let size = wanted.iter().map(|x| x.size + 1.0).fold(0.0, f64::max);
            self.largest = self.largest.max(size);
            let (fixed, moved): (Vec<_>, Vec<_>) = wanted.into_iter().partition(|x| self.is_fixed(x, &system.blocks));
            let on_blocks = |x: PendingNumber| PendingNumber {
                values: system.blocks.iter().map(|block| x.values[block[0]].clone()).collect(),
                ..x
            };
            wanted = fixed.into_iter().map(on_blocks).collect();
            if !moved.is_empty() {
                let Some(lower) = self.step(&cover, &system, moved, is_main)? else { return Ok(None) };
                wanted.extend(lower);
            }
            cover = cover.quotient(&system);
        }
        for x in &mut wanted {
            let mut values = vec![Vec::new(); cover.degree()];
            x.values.drain(..).zip(&cover.below).for_each(|(value, &place)| values[place] = value);
            (x.values, self.largest) = (values, self.largest.max(x.size));
        }
        Ok(Some(wanted))
    }

    fn is_fixed(&self, x: &PendingNumber, blocks: &[Vec<usize>]) -> bool {
        let is_equal = |a: usize, b: usize| is_zero(&self.numbers.extension.sub(&x.values[a], &x.values[b]));
        blocks.iter().all(|block| block[1..].iter().all(|&point| is_equal(point, block[0])))
    }

    /// A subfield that holds all the numbers, or else one over which their differences have the fewest conjugates.
    fn simplest(&self, mut systems: Vec<Blocks>, wanted: &[PendingNumber]) -> Result<Option<Blocks>> {
        if systems.len() <= 1 {
            return Ok(systems.pop());
        }
        let ring = self.numbers.extension.ring();
        // Sums of these keys are the keys of the sums, modulo the prime.
        let key = |z: &Element| {
            z.iter().zip(1..).map(|(c, k): (_, u64)| k * k * u64::from(ring.modulo_prime(c))).sum::<u64>()
        };
        let keys: Vec<Vec<_>> =
            wanted.iter().take(COMPARED_NUMBERS).map(|x| x.values.iter().map(key).collect()).collect();
        let mut scores = Vec::new();
        for system in &systems {
            self.control.check()?;
            let count = |keys: &Vec<u64>| {
                let differences = system.blocks.iter().flat_map(|block| {
                    let (sum, size) =
                        (block.iter().map(|&point| i128::from(keys[point])).sum::<i128>(), block.len() as i128);
                    block.iter().map(move |&point| {
                        (size * i128::from(keys[point]) - sum).rem_euclid(ring.prime().into()) as u32
                    })
                });
                differences.collect::<HashSet<_>>().len()
            };
            let is_needed = wanted.iter().any(|x| !self.is_fixed(x, &system.blocks[..1]));
            scores.push((is_needed, keys.iter().map(count).sum::<usize>(), system.blocks[0].len()));
        }
        Ok((0..systems.len()).min_by_key(|&k| scores[k]).map(|best| systems.swap_remove(best)))
    }

    /// Takes apart numbers that the blocks do not fix, and returns numbers of the field of the blocks.
    fn step(
        &mut self,
        cover: &Cover,
        system: &Blocks,
        mut moved: Vec<PendingNumber>,
        is_main: bool,
    ) -> Result<Option<Vec<PendingNumber>>> {
        let (control, extension) = (self.control, &self.numbers.extension);
        let (start, space) = (cover.first_frame(system, control)?, Space::of_size(system.blocks[0].len()));
        let (p, q, unity) = (space.prime, space.size(), &self.numbers.unity[&(space.prime as u32)]);
        // The smallest number gives the radicals.
        let smallest = (0..moved.len()).min_by(|&a, &b| moved[a].size.total_cmp(&moved[b].size));
        moved.swap(0, smallest.expect("a number is moved"));
        let Some(first) = self.adapted(&start, &moved[0])? else { return Ok(None) };
        let (frames, above) = cover.frames(system, first, &unity.exponents, control)?;
        let entries = (frames.len() * q * (moved.len() + space.dimension)) as f64;
        control.reserve(entries * extension.degree() as f64 * extension.ring().residue_bytes(), "the resolvents")?;
        let characters = Characters::new(space, &frames, control)?;

        // For each frame and each w, ∏ u_i^(−w_i mod p).
        let (own, radical_size) =
            (self.resolvents(&characters, &moved[0])?, moved[0].size + (q as f64).log2() + ROUNDING);
        let units: Vec<_> = (0..space.dimension as u32).map(|place| p.pow(place)).collect();
        let cofactors = |frame: usize| {
            let mut products = vec![unity.powers[0].clone()];
            for &unit in &units {
                for known in 0..unit * (p - 1) {
                    control.check_after(extension.product_ns())?;
                    products.push(extension.mul(&products[known], &own[characters.numbers[frame][unit]], control)?);
                }
            }
            Ok((0..q)
                .map(|w| products[space.vector(space.digits(w).map(|digit| p - digit))].clone())
                .collect::<Vec<_>>())
        };
        let frame_ns = q as f64 * extension.product_ns();
        let cofactors = control.map(frames.len(), frame_ns, cofactors)?;

        let step = self.found.steps.len();
        self.found.steps.push(KummerStep { space, radicands: Vec::new(), is_main });
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for (count, x) in moved.iter().enumerate() {
            let resolvents = if count == 0 { &own } else { &self.resolvents(&characters, x)? };
            let (size, mut terms) = (x.size + (q as f64).log2() + ROUNDING, Vec::new());
            self.largest = self.largest.max(size);
            let trace = |block: &Vec<usize>| {
                block[1..].iter().fold(x.values[block[0]].clone(), |sum, &point| extension.add(&sum, &x.values[point]))
            };
            let traces: Vec<_> = system.blocks.iter().map(trace).collect();
            if !traces.iter().all(is_zero) {
                terms.push((0, self.fresh(&mut lower, size, traces)));
            }
            for w in (1..q).filter(|&w| characters.numbers.iter().any(|numbers| !is_zero(&resolvents[numbers[w]]))) {
                let value = |frame: usize| {
                    extension.mul(&resolvents[characters.numbers[frame][w]], &cofactors[frame][w], control)
                };
                let factors: usize = space.digits(w).map(|digit| (p - digit) % p).sum();
                let values = control.map(frames.len(), extension.product_ns(), value)?;
                let node = self.fresh(&mut upper, size + factors as f64 * radical_size, values);
                self.found.steps[step].radicands.extend((count == 0 && units.contains(&w)).then_some(node));
                terms.push((w, node));
            }
            self.found.nodes[x.node] = LagrangeNode::Resolvents { step, terms };
        }
        Ok(self.reduce(above, upper, false)?.map(|more| lower.into_iter().chain(more).collect()))
    }

    /// Adds a number to a list, and gives its node.
    fn fresh(&mut self, list: &mut Vec<PendingNumber>, size: f64, values: Vec<Element>) -> usize {
        list.push(PendingNumber { node: self.found.nodes.len(), size, values });
        self.found.nodes.push(LagrangeNode::Zero);
        self.found.nodes.len() - 1
    }

    /// Other coordinates on the same block, in which the resolvents of `x` at the unit vectors are not 0. The
    /// vectors with a nonzero resolvent span a space that the group keeps, so it is the whole.
    fn adapted(&self, frame: &BlockCoordinates, x: &PendingNumber) -> Result<Option<BlockCoordinates>> {
        let space = Space::of_size(frame.len());
        let characters = Characters::new(space, std::slice::from_ref(frame), self.control)?;
        let (resolvents, mut span) = (self.resolvents(&characters, x)?, Echelon::new(space.scalars(), []));
        let nonzero = (1..frame.len()).filter(|&w| !is_zero(&resolvents[characters.numbers[0][w]]));
        let basis: Vec<_> = nonzero.filter(|&w| span.insert(space.scalars().digits(w, space.dimension))).collect();
        let mut adapted = frame.clone();
        for (vector, &point) in frame.iter().enumerate() {
            adapted[space.vector(basis.iter().map(|&w| space.dot(w, vector)))] = point;
        }
        Ok((basis.len() == space.dimension).then_some(adapted))
    }

    /// The resolvent of `x` for each character.
    fn resolvents(&self, characters: &Characters, x: &PendingNumber) -> Result<Vec<Element>> {
        let (extension, control) = (&self.numbers.extension, self.control);
        let (p, size) = (characters.space.prime, characters.space.size());
        let powers = &self.numbers.unity[&(p as u32)].powers;
        let resolvent = |number: usize| {
            let mut sums = characters.levels[number].chunks(size / p).map(|level| {
                level[1..].iter().fold(x.values[level[0]].clone(), |sum, &point| extension.add(&sum, &x.values[point]))
            });
            let first = sums.next().expect("a character has levels");
            sums.zip(&powers[1..]).try_fold(first, |sum, (level, power)| match p {
                2 => Ok(extension.sub(&sum, &level)),
                _ => control.check().and_then(|()| Ok(extension.add(&sum, &extension.mul(&level, power, control)?))),
            })
        };
        control.map(characters.levels.len(), size as f64 * extension.product_ns(), resolvent)
    }
}

/// The functions v ↦ w·v of some frames. Those on one block share most of them.
struct Characters {
    space: Space,
    /// For each, the points of its block by increasing value.
    levels: Vec<Vec<usize>>,
    /// For each frame, the number of the character of each w. That for 0 has no meaning.
    numbers: Vec<Vec<usize>>,
}

impl Characters {
    fn new(space: Space, frames: &[BlockCoordinates], control: &Control) -> Result<Self> {
        let by_value = |w: usize| {
            let mut vectors: Vec<_> = (0..space.size()).collect();
            vectors.sort_by_cached_key(|&vector| space.dot(w, vector));
            vectors
        };
        let orders: Vec<_> = (1..space.size()).map(by_value).collect();
        let (mut known, mut levels, mut numbers) = (HashMap::default(), Vec::new(), Vec::new());
        for frame in frames {
            control.check()?;
            let number = |order: &Vec<usize>| {
                let mut points: Vec<_> = order.iter().map(|&vector| frame[vector]).collect();
                points.chunks_mut(space.size() / space.prime).for_each(<[usize]>::sort_unstable);
                *known.entry(points).or_insert_with_key(|points| {
                    levels.push(points.clone());
                    levels.len() - 1
                })
            };
            numbers.push([0].into_iter().chain(orders.iter().map(number)).collect());
        }
        Ok(Self { space, levels, numbers })
    }
}

//! A chain of subfields, each given by a block system on the p-adic roots of the one above.

use rug::Integer;

use crate::arith::fp::{self, Fp};
use crate::arith::padic::{Residue, Ring, SplitRoots};
use crate::arith::{Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// A product of roots is taken for a polynomial over Z when it is this many bits below the modulus.
const INTEGRAL_MARGIN: f64 = 12.0;

/// Up to this degree and precision, a proof in one step is faster than a tower of subfields.
const FLAT_DEGREE: usize = 12;
const FLAT_BITS: f64 = 200.0;

/// How a block gives its element of the subfield.
#[derive(Clone, Debug)]
enum BlockFunction {
    /// The sum of its members.
    Sum,
    /// ∏ (c − member).
    Product(i64),
    /// Σ A(r) over the roots r of T under the block. Heights do not compound from level to level.
    Roots(Vec<i64>),
}

/// A proposed subfield Q(β). Its points are the embeddings of β in Z_p.
pub(super) struct TowerLevel {
    pub polynomial: ZPoly,
    /// A proved bound on the roots of the polynomial.
    pub radius: f64,
    /// β modulo p at each point: all distinct.
    pub residues: Vec<u32>,
    /// The points of the level above, block after block. Empty at the top.
    pub members: Vec<usize>,
    /// The point under each root of T.
    pub point_of_root: Vec<usize>,
    form: BlockFunction,
    /// What is taken off the form to bring the mean of its conjugates near 0.
    shift: Integer,
    /// β at each point, in the tower's ring.
    values: Vec<Residue>,
}

impl TowerLevel {
    pub fn degree(&self) -> usize {
        self.residues.len()
    }

    /// How many points of the level above make one block.
    pub fn step(&self) -> usize {
        self.members.len() / self.degree()
    }

    /// How the automorphism with this numerator over T′ moves the points, whose residues lie in
    /// `split`, if it does permute them.
    pub fn permutation_of(&self, numerator: &ZPoly, split: Fp) -> Option<Perm> {
        let (t, prime) = (split.reduce_poly(&self.polynomial), split.prime());
        let [values, slopes] =
            [split.reduce_poly(numerator), split.derivative(&t)].map(|f| split.evaluate(&f, &self.residues));
        let quotient = |(h, slope)| Some(word::mul_mod(h, word::inverse_mod(slope, prime)?, prime));
        self.permutation_to(&values.into_iter().zip(slopes).map(quotient).collect::<Option<Vec<u32>>>()?)
    }

    /// The permutation that takes each point to the one with the given residue, if there is one.
    pub fn permutation_to(&self, images: &[u32]) -> Option<Perm> {
        let mut points: Vec<(u32, u32)> = self.residues.iter().copied().zip(0..).collect();
        points.sort_unstable();
        let point = |image: &u32| points.binary_search_by_key(image, |entry| entry.0).ok().map(|place| points[place].1);
        Perm::from_images(images.iter().map(point).collect::<Option<_>>()?)
    }
}

/// Each level but Q, and its degree over the next. The last is taken to lie right over Q.
pub(super) fn with_steps(levels: &[TowerLevel]) -> impl Iterator<Item = (&TowerLevel, usize)> {
    let below = levels.iter().skip(1).map(TowerLevel::degree).chain([1]);
    levels.iter().zip(below).map(|(level, below)| (level, level.degree() / below)).filter(|pair| pair.1 > 1)
}

/// The precision that the certificate needs on most towers with these levels. It is more than twice the
/// bits of its denominator.
pub(super) fn usual_proof_bits(levels: &[TowerLevel]) -> f64 {
    let slopes = with_steps(levels).map(|(level, step)| bound::slope_bound(&level.polynomial, level.radius, step));
    let largest_step = with_steps(levels).map(|(level, step)| step as f64 * (level.radius + 1.0)).fold(0.0, f64::max);
    let polynomials = levels.iter().map(|level| level.polynomial.bits()).max().unwrap_or(0);
    (1.1 * f64::from(polynomials) + 16.0).max(2.0 * slopes.sum::<f64>() + largest_step + 4.0)
}

/// Level 0 is T itself, and each next level a subfield of the one before.
pub(super) struct Tower {
    field: Fp,
    roots: SplitRoots,
    ring: Ring,
    levels: Vec<TowerLevel>,
}

impl Tower {
    /// The top level, at a prime where `t` splits into distinct linear factors.
    pub fn new(t: &ZPoly, field: Fp, control: &Control) -> Result<Self> {
        control.phase("lifting roots")?;
        let residues = fp::roots(field, &field.reduce_poly(t), control)?;
        let mut roots = SplitRoots::new(t, field, &residues);
        let mut top = TowerLevel {
            polynomial: t.clone(),
            radius: bound::root_bound(t),
            residues,
            members: Vec::new(),
            point_of_root: (0..t.degree()).collect(),
            form: BlockFunction::Sum,
            shift: Integer::new(),
            values: Vec::new(),
        };
        // What the certificate needs on most fields, so that the roots are lifted once.
        let (n, mut bits) = (t.degree(), 1.1 * f64::from(t.bits()) + 9.0 * (t.degree() as f64).log2() + 4.0);
        let is_prime = word::is_prime(n as u32);
        if is_prime || n <= FLAT_DEGREE {
            let flat = usual_proof_bits(std::slice::from_ref(&top));
            if is_prime || flat < FLAT_BITS {
                bits = bits.max(flat);
            }
        }
        let ring;
        (ring, top.values) = roots.at(bits, control)?;
        Ok(Self { field, roots, ring, levels: vec![top] })
    }

    pub fn field(&self) -> Fp {
        self.field
    }

    pub fn levels(&self) -> &[TowerLevel] {
        &self.levels
    }

    pub fn into_parts(mut self) -> (TowerLevel, SplitRoots) {
        (self.levels.swap_remove(0), self.roots)
    }

    /// The ring that the roots have reached.
    pub fn top_ring(&self) -> &Ring {
        &self.ring
    }

    fn bits(&self) -> f64 {
        self.ring.bits()
    }

    /// A ring of more than `bits` bits, in which [`Tower::values`] can be asked for.
    pub fn ring(&mut self, bits: f64, control: &Control) -> Result<Ring> {
        if bits >= self.bits() {
            (self.ring, self.levels[0].values) = self.roots.at(bits, control)?;
            for index in 1..self.levels.len() {
                control.check()?;
                let level = &self.levels[index];
                let values = self.evaluate(index, &level.form, &level.members, &level.point_of_root, control)?;
                self.levels[index].values = self.shifted(values, &level.shift);
            }
        }
        let exponent = Ring::exponent_for(self.field.prime(), bits);
        Ok(if exponent >= self.ring.exponent() { self.ring.clone() } else { Ring::new(self.field.prime(), exponent) })
    }

    /// β at each point of a level.
    pub fn values(&self, level: usize, ring: &Ring, control: &Control) -> Result<Vec<Residue>> {
        ring.convert_all(&self.levels[level].values, &self.ring, control)
    }

    /// Adds the fixed field of these blocks of the last level (Proposition 5.6 of Allombert).
    /// `members` lists them one after the other. Fails if they prove not to be a block system.
    pub fn push(&mut self, members: Vec<usize>, step: usize, control: &Control) -> Result<bool> {
        let (index, count) = (self.levels.len(), members.len() / step);
        let mut block_of = vec![0; members.len()];
        members.iter().enumerate().for_each(|(place, &member)| block_of[member] = place / step);
        let point_of_root: Vec<usize> = self.levels[index - 1].point_of_root.iter().map(|&p| block_of[p]).collect();
        let Some((form, house)) = self.primitive_form(&members, step, &point_of_root, control)? else {
            return Ok(false);
        };
        // The shift at most doubles the house, and no coefficient exceeds (1 + house)^count.
        let enough = count as f64 * bound::log_add(house + 1.0, 0.0) + INTEGRAL_MARGIN + bound::MARGIN;
        let mut bits = enough.min(self.bits() - 1.0).max(house + (count as f64).log2() + bound::MARGIN);
        loop {
            let ring = self.ring(bits, control)?;
            let values = self.evaluate(index, &form, &members, &point_of_root, control)?;
            let shift = self.ring.centred(&self.ring.sum(&values)).div_rem_round(count.into()).0;
            let values = self.shifted(values, &shift);
            let polynomial =
                ring.centred_poly(&ring.with_roots(&ring.convert_all(&values, &self.ring, control)?, control)?);
            if f64::from(polynomial.bits()) + INTEGRAL_MARGIN < ring.bits() {
                let residues = values.iter().map(|value| self.ring.modulo_prime(value)).collect();
                let radius = bound::root_bound(&polynomial);
                self.levels.push(TowerLevel {
                    polynomial,
                    radius,
                    residues,
                    members,
                    point_of_root,
                    form,
                    shift,
                    values,
                });
                return Ok(true);
            }
            if bits >= enough {
                return Ok(false);
            }
            bits = enough.min(1.4 * ring.bits());
        }
    }

    /// The first form, from small to large, that tells the blocks apart modulo p, and a bound on
    /// its conjugates.
    fn primitive_form(
        &self,
        members: &[usize],
        step: usize,
        point_of_root: &[usize],
        control: &Control,
    ) -> Result<Option<(BlockFunction, f64)>> {
        let (top, last) = (&self.levels[0], &self.levels[self.levels.len() - 1]);
        let (prime, count) = (self.field.prime(), members.len() / step);
        let residue = |c: i64| c.rem_euclid(prime.into()) as u32;
        let separates = |form: &BlockFunction| {
            let blocks = members.chunks(step).map(|block| block.iter().map(|&member| last.residues[member]));
            let mut values: Vec<u32> = match form {
                BlockFunction::Sum => blocks.map(|block| block.fold(0, |sum, r| (sum + r) % prime)).collect(),
                BlockFunction::Product(c) => blocks
                    .map(|block| block.fold(1, |all, r| word::mul_mod(all, residue(*c) + prime - r, prime)))
                    .collect(),
                BlockFunction::Roots(a) => {
                    let terms = self.field.evaluate(&self.field.poly(a.iter().map(|&c| residue(c))), &top.residues);
                    let mut sums = vec![0; count];
                    point_of_root
                        .iter()
                        .zip(terms)
                        .for_each(|(&point, term)| sums[point] = (sums[point] + term) % prime);
                    sums
                }
            };
            values.sort_unstable();
            values.windows(2).all(|pair| pair[0] != pair[1])
        };
        let mut random = Random::new(count as u64);
        let mut constants = (0..).map(|k: i64| if k % 2 == 0 { -k / 2 } else { k / 2 + 1 });
        // Sums of a polynomial A over the roots of T in a block separate the blocks for most A of high enough degree.
        // Products of c − β over a block are tried first once they are about as small.
        for degree in 1..=top.degree() + 8 {
            control.check()?;
            let mut forms = Vec::new();
            for radius in 0..if degree == 1 { 1 } else { 4 } {
                let a: Vec<i64> =
                    [0].into_iter().chain((1..degree).map(|_| random.signed(radius))).chain([1]).collect();
                let house =
                    bound::value_bound(&ZPoly::from_i64(&a), top.radius) + ((top.degree() / count) as f64).log2();
                forms.push((BlockFunction::Roots(a), house));
            }
            if degree == 1 {
                forms.push((BlockFunction::Sum, last.radius + (step as f64).log2()));
            } else if degree as f64 * (top.radius + 0.5) >= step as f64 * last.radius {
                let house = |c: i64| step as f64 * bound::log_add(last.radius, (c.abs() as f64).log2());
                forms.splice(0..0, constants.by_ref().take(2).map(|c| (BlockFunction::Product(c), house(c))));
            }
            if let Some(found) = forms.into_iter().find(|(form, _)| separates(form)) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A form at each point of the level `index`, in the tower's ring.
    fn evaluate(
        &self,
        index: usize,
        form: &BlockFunction,
        members: &[usize],
        point_of_root: &[usize],
        control: &Control,
    ) -> Result<Vec<Residue>> {
        let (ring, above) = (&self.ring, &self.levels[index - 1].values);
        let count = point_of_root.iter().max().map_or(0, |last| last + 1);
        let (step, product_ns) = (members.len() / count, 3.0 * ring.product_ns());
        let block = |b: usize| members[b * step..][..step].iter().map(|&member| &above[member]);
        match form {
            BlockFunction::Sum => Ok((0..count).map(|b| ring.sum(block(b))).collect()),
            BlockFunction::Product(c) => {
                let c = ring.small_integer(*c);
                let product = |b: usize| block(b).map(|r| ring.sub(&c, r)).reduce(|a, b| ring.mul(&a, &b));
                control.map(count, step as f64 * product_ns, |b| Ok(product(b).expect("a block has a point")))
            }
            BlockFunction::Roots(a) => {
                let inner: Vec<Residue> = a[1..a.len() - 1].iter().rev().map(|&c| ring.small_integer(c)).collect();
                let roots = &self.levels[0].values;
                let term = |i: usize| {
                    Ok(inner.iter().fold(roots[i].clone(), |term, c| ring.mul(&ring.add(&term, c), &roots[i])))
                };
                let mut sums = vec![ring.zero(); count];
                for (term, &point) in
                    control.map(roots.len(), inner.len() as f64 * product_ns, term)?.iter().zip(point_of_root)
                {
                    sums[point] = ring.add(&sums[point], term);
                }
                Ok(sums)
            }
        }
    }

    fn shifted(&self, values: Vec<Residue>, shift: &Integer) -> Vec<Residue> {
        if shift.is_zero() {
            return values;
        }
        let shift = self.ring.integer(shift);
        values.iter().map(|value| self.ring.sub(value, &shift)).collect()
    }
}

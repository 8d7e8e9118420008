//! Lifts the automorphisms of the fixed field of a normal subgroup ⟨σ⟩ of prime order s
//! (Section 5.3 of Allombert).
//!
//! Point (b, j) is σ^j of the first point of block b. A lift of τ̄ is then
//! (b, j) ↦ (τ̄b, u·j + t_b), where τστ⁻¹ = σ^u, and the shifts t_b are what is sought. Each
//! relation between τ and the lifts known so far ties shifts together, at the price of guessing
//! one power of σ. What stays free is a knapsack.

use super::knapsack::{Knapsack, Shape};
use super::tower::Tower;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{Random, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// An automorphism above the element `base` of the quotient.
#[derive(Clone)]
pub(super) struct Lift {
    pub base: usize,
    pub multiplier: usize,
    pub shifts: Vec<usize>,
}

/// A relation, as t_(e·b) = `multiplier`·t_b + `offsets[b]` + a constant to be guessed.
struct Tie {
    element: usize,
    multiplier: usize,
    offsets: Vec<usize>,
}

/// The next element of the quotient to lift, and the relations that will be used.
pub(super) struct Plan {
    pub element: usize,
    /// How many of the known generators it is conjugated against.
    conjugations: usize,
    /// Whether its square lies in the subgroup of those.
    squares: bool,
    shape: Shape,
    /// About the nanoseconds of the search.
    pub cost: f64,
}

/// The shifts as `offsets[b]` + `slopes[b]`·(the unknown `unknown_of[b]`).
struct Family {
    unknown_of: Vec<usize>,
    offsets: Vec<usize>,
    slopes: Vec<usize>,
}

/// A p-adic form Σ_i `left[i]`·`right[τ(i)]`, with points in the order of the blocks. It is an
/// integer up to 2^`bound` if τ is an automorphism.
struct Form {
    ring: Ring,
    left: Vec<Residue>,
    right: Vec<Residue>,
    bound: f64,
}

pub(super) struct Lifting<'a> {
    quotient: &'a Table,
    /// The level whose automorphisms are sought, and its points, block after block.
    level: usize,
    members: Vec<usize>,
    step: usize,
    central: bool,
    /// The lifts found, and the order of the subgroup of the quotient after each.
    generators: Vec<(Lift, usize)>,
    /// A lift of each element of that subgroup.
    lifts: Vec<Option<Lift>>,
    /// The elements of that subgroup: those of each earlier one come first.
    elements: Vec<usize>,
    form: Option<Form>,
}

impl<'a> Lifting<'a> {
    /// The blocks of the level below `level` must be the cycles of σ, each in its order.
    pub fn new(tower: &Tower, level: usize, quotient: &'a Table, central: bool) -> Self {
        let below = &tower.levels()[level + 1];
        let mut lifts = vec![None; quotient.order()];
        lifts[0] = Some(Lift { base: 0, multiplier: 1, shifts: vec![0; quotient.order()] });
        let (members, step) = (below.members.clone(), below.step());
        Self { quotient, level, members, step, central, generators: Vec::new(), lifts, elements: vec![0], form: None }
    }

    pub fn is_complete(&self) -> bool {
        self.elements.len() == self.quotient.order()
    }

    /// Takes in an automorphism found in another way.
    pub fn adopt(&mut self, perm: &Perm) {
        let mut place_of = vec![0; self.members.len()];
        self.members.iter().enumerate().for_each(|(place, &point)| place_of[point] = place);
        let (s, image) = (self.step, |place: usize| place_of[perm.apply(self.members[place])]);
        let shifts = (0..self.quotient.order()).map(|b| image(b * s) % s).collect();
        self.insert(Lift { base: image(0) / s, multiplier: (image(1) % s + s - image(0) % s) % s, shifts });
    }

    /// σ and the lifts, as permutations of the points.
    pub fn perms(&self) -> Option<Vec<Perm>> {
        let sigma = Lift { base: 0, multiplier: 1, shifts: vec![1; self.quotient.order()] };
        let perm = |lift: &Lift| {
            let (s, mut images) = (self.step, vec![0; self.members.len()]);
            for (place, &point) in self.members.iter().enumerate() {
                let (b, j) = (place / s, place % s);
                images[point] = self.members
                    [self.quotient.mul(lift.base, b) * s + (lift.multiplier * j + lift.shifts[b]) % s]
                    as u32;
            }
            Perm::from_images(images)
        };
        [&sigma].into_iter().chain(self.generators.iter().map(|generator| &generator.0)).map(perm).collect()
    }

    fn insert(&mut self, lift: Lift) {
        if self.lifts[lift.base].is_some() {
            return;
        }
        self.generators.push((lift, 0));
        let mut next = 0;
        while let Some(&element) = self.elements.get(next) {
            next += 1;
            for (outer, _) in &self.generators {
                let base = self.quotient.mul(outer.base, element);
                if self.lifts[base].is_some() {
                    continue;
                }
                let (s, inner) = (self.step, self.lifts[element].as_ref().expect("each element has a lift"));
                let blocks = self.quotient.row(element).iter().zip(&inner.shifts);
                let shift = |(&b, t): (&u32, &usize)| {
                    ((outer.multiplier * t + outer.shifts[b as usize]) as u32 % s as u32) as usize
                };
                let shifts = blocks.map(shift).collect();
                self.lifts[base] = Some(Lift { base, multiplier: outer.multiplier * inner.multiplier % s, shifts });
                self.elements.push(base);
            }
        }
        self.generators.last_mut().expect("one was just pushed").1 = self.elements.len();
    }

    /// The cheapest search for a new lift, among a few elements that normalize what is known.
    pub fn plan(&self) -> Plan {
        let (quotient, s) = (self.quotient, self.step as f64);
        let mut rank_of = vec![usize::MAX; quotient.order()];
        self.elements.iter().enumerate().for_each(|(rank, &element)| rank_of[element] = rank);
        let normalizes = |element: usize, count: usize, order: usize| {
            self.generators[..count].iter().all(|(lift, _)| rank_of[quotient.conjugate(lift.base, element)] < order)
        };
        let outside = || (0..quotient.order()).filter(|&element| self.lifts[element].is_none());
        let normalizing =
            || outside().filter(|&element| normalizes(element, self.generators.len(), self.elements.len()));
        let involutions = normalizing().filter(|&element| self.lifts[quotient.mul(element, element)].is_some());
        let element = involutions.chain(normalizing()).chain(outside()).next().expect("the lifting is not complete");
        let orders = [1].into_iter().chain(self.generators.iter().map(|generator| generator.1));
        let plans =
            orders.enumerate().filter(|&(count, order)| normalizes(element, count, order)).map(|(count, order)| {
                let squares = rank_of[quotient.mul(element, element)] < order;
                let ties = count + usize::from(squares);
                let shape =
                    Shape { unknowns: quotient.order() / order / (1 + usize::from(squares)), options: self.step };
                let each = shape.cost() + quotient.order() as f64 * 4.0 * (ties as f64 + s);
                Plan { element, conjugations: count, squares, shape, cost: s.powi(ties as i32) * each }
            });
        plans.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("the trivial subgroup is normal")
    }

    /// Searches for the planned lift (Algorithm 5.11), and takes it in if it is found.
    pub fn search(&mut self, plan: &Plan, tower: &mut Tower, effort: u32, control: &Control) -> Result<bool> {
        let (s, blocks) = (self.step, self.quotient.order());
        let guesses = plan.conjugations + usize::from(plan.squares);
        let spare = plan.shape.spare_bits(effort) + guesses as f64 * (s as f64).log2();
        let form = match self.form.take() {
            Some(form) if form.ring.bits() > form.bound + spare => form,
            _ => self.random_form(tower, spare, effort, control)?,
        };
        let order = self.quotient.closure(&[plan.element]).len() as u64;
        let multipliers =
            (1..if self.central { 2 } else { s }).filter(|&u| word::pow_mod(u as u32, order, s as u32) == 1);
        for multiplier in multipliers {
            let weights_at = |b: usize| {
                let target = &form.right[self.quotient.mul(plan.element, b) * s..][..s];
                let mut left = form.left[b * s..][..s].to_vec();
                (0..s).for_each(|j| left[multiplier * j % s] = form.left[b * s + j].clone());
                let twice = [target, target].concat();
                Ok((0..s).map(|t| form.ring.dot(&left, &twice[t..])).collect())
            };
            let weights = control.map(blocks, (s * (s + 6)) as f64 * form.ring.product_ns(), weights_at)?;
            let knapsack = Knapsack::new(&form.ring, weights, form.bound, effort);
            let ties = self.ties(plan, multiplier);
            for guess in 0..s.pow(guesses as u32) {
                control.check()?;
                let constants: Vec<usize> = (0..guesses).map(|k| guess / s.pow(k as u32) % s).collect();
                let Some(family) = self.propagate(&ties, &constants) else { continue };
                let shift = |b: usize, unknown: usize| (family.offsets[b] + family.slopes[b] * unknown) % s;
                if let Some(shifts) = knapsack.solve(plan.shape, &family.unknown_of, shift, control)? {
                    self.insert(Lift { base: plan.element, multiplier, shifts });
                    self.form = Some(form);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The relations τh = σ^c·h′τ for known generators h, and τ² = σ^v·k (Proposition 5.7).
    fn ties(&self, plan: &Plan, u: usize) -> Vec<Tie> {
        let (s, quotient, element) = (self.step, self.quotient, plan.element);
        let known = |element: usize| self.lifts[element].as_ref().expect("the plan keeps within the known subgroup");
        let conjugation = |(h, _): &(Lift, usize)| {
            let image = known(quotient.conjugate(h.base, element));
            let offset = |b: usize| (image.shifts[quotient.mul(element, b)] + (s - u) * h.shifts[b]) % s;
            Tie { element: h.base, multiplier: h.multiplier, offsets: (0..quotient.order()).map(offset).collect() }
        };
        let square =
            || Tie { element, multiplier: s - u, offsets: known(quotient.mul(element, element)).shifts.clone() };
        self.generators[..plan.conjugations].iter().map(conjugation).chain(plan.squares.then(square)).collect()
    }

    /// Follows the ties through each orbit of blocks, unless they contradict each other.
    fn propagate(&self, ties: &[Tie], constants: &[usize]) -> Option<Family> {
        let (s, blocks) = (self.step as u32, self.quotient.order());
        let mut family =
            Family { unknown_of: vec![usize::MAX; blocks], offsets: vec![0; blocks], slopes: vec![1; blocks] };
        let (mut stack, mut unknowns) = (Vec::new(), 0);
        for start in 0..blocks {
            if family.unknown_of[start] != usize::MAX {
                continue;
            }
            family.unknown_of[start] = unknowns;
            stack.push(start);
            while let Some(b) = stack.pop() {
                for (tie, constant) in ties.iter().zip(constants) {
                    let image = self.quotient.mul(tie.element, b);
                    let offset = ((tie.multiplier * family.offsets[b] + tie.offsets[b] + constant) as u32 % s) as usize;
                    let slope = ((tie.multiplier * family.slopes[b]) as u32 % s) as usize;
                    if family.unknown_of[image] == usize::MAX {
                        (family.unknown_of[image], family.offsets[image], family.slopes[image]) =
                            (unknowns, offset, slope);
                        stack.push(image);
                    } else if (family.offsets[image], family.slopes[image]) != (offset, slope) {
                        return None;
                    }
                }
            }
            unknowns += 1;
        }
        Some(family)
    }

    /// Tr(y·∏_(k≠0) (c − σ^k α)·τα). The product over σ has a part in every character of ⟨σ⟩; y, a
    /// product of shifted conjugates in the fixed field, does the same for the quotient. Without
    /// them, wrong choices would give integers too.
    fn random_form(&self, tower: &mut Tower, spare: f64, effort: u32, control: &Control) -> Result<Form> {
        let (s, blocks) = (self.step, self.quotient.order());
        let mut random = Random::new(u64::from(effort));
        let mut constant = || (1 + random.below(3 + effort as usize) as i64) * (2 * random.below(2) as i64 - 1);
        let c = constant();
        let constants: Vec<i64> = (0..((blocks.ilog2() as usize) << effort).min(blocks)).map(|_| constant()).collect();
        let [above, below] = [0, 1].map(|k| tower.levels()[self.level + k].radius);
        let shifted = |radius: f64, c: i64| bound::log_add(radius, (c.abs() as f64).log2());
        let y_bound: f64 = constants.iter().map(|&c| shifted(below, c)).sum();
        let bound = ((s * blocks) as f64).log2() + y_bound + (s - 1) as f64 * shifted(above, c) + above;

        let ring = tower.ring(bound + spare, control)?;
        let (values, fixed) = (tower.values(self.level, &ring), tower.values(self.level + 1, &ring));
        let right: Vec<Residue> = self.members.iter().map(|&point| values[point].clone()).collect();
        let factors: Vec<(usize, Residue)> =
            constants.iter().map(|&c| (random.below(blocks), ring.small_integer(c))).collect();
        let c = ring.small_integer(c);
        let block = |b: usize| {
            let conjugates = factors.iter().map(|(element, c)| ring.add(&fixed[self.quotient.mul(*element, b)], c));
            let y = conjugates.reduce(|a, b| ring.mul(&a, &b)).unwrap_or_else(|| ring.one());
            let terms: Vec<Residue> = right[b * s..][..s].iter().map(|r| ring.sub(&c, r)).collect();
            let mut products = vec![y];
            (1..s).for_each(|j| products.push(ring.mul(&products[j - 1], &terms[j - 1])));
            let mut suffix = terms[s - 1].clone();
            for j in (0..s - 1).rev() {
                products[j] = ring.mul(&products[j], &suffix);
                if j > 0 {
                    suffix = ring.mul(&suffix, &terms[j]);
                }
            }
            Ok(products)
        };
        let left = control.map(blocks, (3 * s + factors.len()) as f64 * 4.0 * ring.product_ns(), block)?.concat();
        Ok(Form { ring, left, right, bound })
    }
}

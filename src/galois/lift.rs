//! Lifts the automorphisms of the fixed field of a normal subgroup ⟨σ⟩ of prime order s
//! (Section 5.3 of Allombert).
//!
//! Point (b, j) is σ^j of the first point of block b. A lift of τ̄ is then
//! (b, j) ↦ (τ̄b, u·j + t_b), where τστ⁻¹ = σ^u, and the shifts t_b are what is sought. Each
//! relation between τ and the lifts known so far ties shifts together, at the price of guessing
//! one power of σ. What stays free is a knapsack.

use super::form::TraceForm;
use super::knapsack::{ChoiceKnapsack, Shape};
use super::tower::Tower;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// A search of this many nanoseconds is not worth planning further.
const GOOD_ENOUGH_NS: f64 = 30_000.0;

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
#[derive(Clone)]
pub(super) struct LiftPlan {
    element: usize,
    /// Known elements whose conjugates by it are known too.
    conjugated: Vec<usize>,
    /// Whether its square, which is then known, is used.
    squares: bool,
    shape: Shape,
    /// About the nanoseconds of the search.
    pub cost: f64,
}

/// The shifts as `offsets[b]` + `slopes[b]`·(the unknown `unknown_of[b]`).
struct ShiftFamily {
    unknown_of: Vec<usize>,
    offsets: Vec<usize>,
    slopes: Vec<usize>,
}

pub(super) struct AutomorphismLifting<'a> {
    quotient: &'a Table,
    /// The level whose automorphisms are sought, and its points, block after block.
    level: usize,
    members: Vec<usize>,
    step: usize,
    central: bool,
    generators: Vec<Lift>,
    /// A lift of each element of the subgroup of the quotient that those reach.
    lifts: Vec<Option<Lift>>,
    /// The elements of that subgroup: those of each earlier one come first.
    elements: Vec<usize>,
    form: Option<TraceForm>,
}

impl<'a> AutomorphismLifting<'a> {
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

    /// Whether this element of the quotient has been lifted.
    pub fn has(&self, element: usize) -> bool {
        self.lifts[element].is_some()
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
        [&sigma].into_iter().chain(&self.generators).map(perm).collect()
    }

    fn insert(&mut self, lift: Lift) {
        if self.lifts[lift.base].is_some() {
            return;
        }
        self.generators.push(lift);
        let mut next = 0;
        while let Some(&element) = self.elements.get(next) {
            next += 1;
            for outer in &self.generators {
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
    }

    /// The cheapest search for a new lift, among the first elements of a few promising kinds.
    pub fn plan(&self) -> LiftPlan {
        let quotient = self.quotient;
        let known = |element: usize| self.has(element);
        let outside = || (0..quotient.order()).filter(|&element| !known(element));
        let normalizes = |&element: &usize| self.generators.iter().all(|h| known(quotient.conjugate(h.base, element)));
        let squares = |&element: &usize| known(quotient.mul(element, element));
        let best = outside().filter(squares).find(normalizes).map(|element| self.plan_for(element));
        if let Some(plan) = best.as_ref().filter(|plan| plan.cost < GOOD_ENOUGH_NS) {
            return plan.clone();
        }
        let others =
            outside().filter(squares).take(4).chain(outside().filter(normalizes).take(2)).chain(outside().take(2));
        let plans = best.into_iter().chain(others.map(|element| self.plan_for(element)));
        plans.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("the lifting is not complete")
    }

    /// Takes relations one by one, for as long as the unknowns that they save outweigh the guesses.
    fn plan_for(&self, element: usize) -> LiftPlan {
        let (quotient, s) = (self.quotient, self.step as f64);
        let (mut conjugated, mut inside) = (Vec::new(), vec![false; quotient.order()]);
        let mut usable = self.elements.iter().filter(|&&h| self.lifts[quotient.conjugate(h, element)].is_some());
        let multipliers = self.multipliers(element).count() as f64;
        let mut best: Option<LiftPlan> = None;
        loop {
            let subgroup = quotient.closure(&conjugated);
            subgroup.iter().for_each(|&h| inside[h] = true);
            let squares = inside[quotient.mul(element, element)]
                && conjugated.iter().all(|&h| inside[quotient.conjugate(h, element)]);
            let ties = conjugated.len() + usize::from(squares);
            let shape =
                Shape { unknowns: quotient.order() / subgroup.len() / (1 + usize::from(squares)), options: self.step };
            let cost =
                multipliers * s.powi(ties as i32) * (shape.cost() + quotient.order() as f64 * 4.0 * (ties as f64 + s));
            if best.as_ref().is_none_or(|best| cost < best.cost) {
                best = Some(LiftPlan { element, conjugated: conjugated.clone(), squares, shape, cost });
            }
            match usable.find(|&&h| !inside[h]) {
                Some(&h) if shape.unknowns > 2 => conjugated.push(h),
                _ => return best.expect("one plan was made"),
            }
        }
    }

    /// The possible u: its order divides that of the element.
    fn multipliers(&self, element: usize) -> impl Iterator<Item = usize> + use<> {
        let (s, order) = (self.step as u32, if self.central { 1 } else { self.quotient.closure(&[element]).len() });
        (1..s).rev().filter(move |&u| word::pow_mod(u, order as u64, s) == 1).map(|u| u as usize)
    }

    /// Searches for the planned lift (Algorithm 5.11), and takes it in if it is found.
    pub fn search(&mut self, plan: &LiftPlan, tower: &mut Tower, effort: u32, control: &Control) -> Result<bool> {
        let (s, blocks) = (self.step, self.quotient.order());
        let guesses = plan.conjugated.len() + usize::from(plan.squares);
        let spare = plan.shape.spare_bits(effort) + guesses as f64 * (s as f64).log2();
        let form = match self.form.take() {
            Some(form) if form.ring.bits() > form.bound + spare => form,
            _ => TraceForm::random(tower, self.level, spare, effort, control)?,
        };
        for multiplier in self.multipliers(plan.element) {
            let weights_at = |b: usize| {
                let target = &form.right[self.quotient.mul(plan.element, b) * s..][..s];
                let mut left = form.left[b * s..][..s].to_vec();
                (0..s).for_each(|j| left[multiplier * j % s] = form.left[b * s + j].clone());
                let twice = [target, target].concat();
                Ok((0..s).map(|t| form.ring.dot(&left, &twice[t..])).collect())
            };
            let weights = control.map(blocks, (s * (s + 6)) as f64 * form.ring.product_ns(), weights_at)?;
            let knapsack = ChoiceKnapsack::new(&form.ring, weights, form.bound, effort);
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
    fn ties(&self, plan: &LiftPlan, u: usize) -> Vec<Tie> {
        let (s, quotient, element) = (self.step, self.quotient, plan.element);
        let known = |element: usize| self.lifts[element].as_ref().expect("the plan keeps within the known subgroup");
        let conjugation = |&h: &usize| {
            let h = known(h);
            let image = known(quotient.conjugate(h.base, element));
            let offset = |b: usize| (image.shifts[quotient.mul(element, b)] + (s - u) * h.shifts[b]) % s;
            Tie { element: h.base, multiplier: h.multiplier, offsets: (0..quotient.order()).map(offset).collect() }
        };
        let square =
            || Tie { element, multiplier: s - u, offsets: known(quotient.mul(element, element)).shifts.clone() };
        plan.conjugated.iter().map(conjugation).chain(plan.squares.then(square)).collect()
    }

    /// Follows the ties through each orbit of blocks, unless they contradict each other.
    fn propagate(&self, ties: &[Tie], constants: &[usize]) -> Option<ShiftFamily> {
        let (s, blocks) = (self.step as u32, self.quotient.order());
        let mut family =
            ShiftFamily { unknown_of: vec![usize::MAX; blocks], offsets: vec![0; blocks], slopes: vec![1; blocks] };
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
}

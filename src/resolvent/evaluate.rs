//! The values of the conjugates of an invariant, at a Tschirnhaus transform of the roots.

use super::invariant::{Instruction, Invariant, Program, SetFamily};
use crate::arith::hashing::HashMap;
use crate::arith::padic::{Element, QuotientRing, Residue};
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::group::{PointSet, SmallPerm};

/// A program reads the clock after about this many nanoseconds of products.
const CHECK_EVERY_NS: f64 = 50_000.0;

/// The Tschirnhaus transform to try after `round` others have failed to separate the values of an
/// invariant. Degree and coefficients grow gently, since the precision grows with them. From degree
/// n on, the transformed roots are independent, and chance alone makes values meet.
pub(super) fn transform(round: usize, roots: usize) -> ZPoly {
    let mut random = Random::new(round as u64);
    let mut coefficient = |_| (1 + random.below(round) as i64) * [1, -1][random.below(2)];
    match round {
        0 => ZPoly::from_i64(&[0, 1]),
        _ => ZPoly::from_i64(&(0..roots.min(1 + round / 2)).map(&mut coefficient).chain([1]).collect::<Vec<_>>()),
    }
}

/// The numbers at which invariants are evaluated.
pub(super) struct InvariantArguments<'a> {
    extension: &'a QuotientRing,
    values: Vec<Element>,
}

impl<'a> InvariantArguments<'a> {
    /// Variable i is the monic `transform` at `roots[i]`.
    pub fn new(extension: &'a QuotientRing, roots: &[Element], transform: &ZPoly, control: &Control) -> Result<Self> {
        let ring = extension.ring();
        let coefficients = ring.poly(transform, control)?;
        let horner = |point: usize| {
            let root = &roots[point];
            let mut value = root.clone();
            for (power, coefficient) in coefficients[..transform.degree()].iter().enumerate().rev() {
                value[0] = ring.add(&value[0], coefficient);
                if power > 0 {
                    value = extension.mul(&value, root, control)?;
                }
            }
            Ok(value)
        };
        let cost = transform.degree() as f64 * extension.product_ns();
        Ok(Self { extension, values: control.map(roots.len(), cost, horner)? })
    }

    /// σF for each σ of `cosets`.
    pub fn evaluate(&self, invariant: &Invariant, cosets: &[SmallPerm], control: &Control) -> Result<Vec<Element>> {
        match invariant {
            Invariant::Family(family) => self.sum_monomials(family, cosets, control),
            Invariant::Program(program) => {
                let bytes = self.extension.degree() as f64 * self.extension.ring().residue_bytes();
                let copies = control.threads.min(cosets.len());
                control.reserve((copies * program.instructions.len()) as f64 * bytes, "the value of an invariant")?;
                let cost = program.instructions.len() as f64 * self.extension.product_ns();
                control.map(cosets.len(), cost, |i| self.run(program, &cosets[i], control))
            }
        }
    }

    /// The conjugates of a family share their monomials, so each is computed once.
    fn sum_monomials(&self, family: &SetFamily, cosets: &[SmallPerm], control: &Control) -> Result<Vec<Element>> {
        let (ring, mut table) = (self.extension.ring(), HashMap::<PointSet, Element>::default());
        let bytes = self.extension.degree() as f64 * ring.residue_bytes();
        let mut values = Vec::with_capacity(cosets.len());
        for coset in cosets {
            control.check()?;
            let entries = table.len() + family.size * family.sets.len() + cosets.len();
            control.reserve(entries as f64 * bytes, "a table of monomials")?;
            let mut sum = self.extension.zero();
            for &set in &family.sets {
                let set = coset.apply_set(set);
                match table.get(&set) {
                    Some(monomial) => self.accumulate(&mut sum, monomial),
                    None => {
                        control.check()?;
                        self.accumulate(&mut sum, self.monomial(set, &mut table, control)?);
                    }
                }
            }
            values.push(sum);
        }
        Ok(values)
    }

    fn monomial<'b>(
        &'b self,
        set: PointSet,
        table: &'b mut HashMap<PointSet, Element>,
        control: &Control,
    ) -> Result<&'b Element> {
        let (first, rest) = (&self.values[set.trailing_zeros() as usize], set & (set - 1));
        if rest == 0 {
            return Ok(first);
        }
        if !table.contains_key(&set) {
            let product = self.extension.mul(first, self.monomial(rest, table, control)?, control)?;
            table.insert(set, product);
        }
        Ok(&table[&set])
    }

    fn accumulate(&self, sum: &mut [Residue], term: &[Residue]) {
        sum.iter_mut().zip(term).for_each(|(sum, term)| *sum = self.extension.ring().add(sum, term));
    }

    fn run(&self, program: &Program, coset: &SmallPerm, control: &Control) -> Result<Element> {
        let extension = self.extension;
        let check_every = (CHECK_EVERY_NS / extension.product_ns()) as usize + 1;
        let mut registers = Vec::with_capacity(program.variables + program.instructions.len());
        registers.extend((0..program.variables).map(|point| self.values[coset.apply(point)].clone()));
        for instruction in &program.instructions {
            if registers.len() % check_every == 0 {
                control.check()?;
            }
            let result = match instruction {
                Instruction::Difference(a, b) => extension.sub(&registers[*a], &registers[*b]),
                Instruction::Product(a, b) => extension.mul(&registers[*a], &registers[*b], control)?,
                Instruction::Sum(terms) => {
                    let mut sum = registers[terms[0]].clone();
                    terms[1..].iter().for_each(|&term| self.accumulate(&mut sum, &registers[term]));
                    sum
                }
                Instruction::Dot(pairs) => self.dot(pairs, &registers, control)?,
            };
            registers.push(result);
        }
        Ok(registers.pop().expect("a program has a result"))
    }

    /// A sum of products, with one reduction for each coefficient. The factors are laid out power
    /// by power, so that each coefficient is a single scalar product.
    fn dot(&self, pairs: &[(usize, usize)], registers: &[Element], control: &Control) -> Result<Element> {
        let (ring, degree, count) = (self.extension.ring(), self.extension.degree(), pairs.len());
        let (mut left, mut right) = (Vec::with_capacity(degree * count), Vec::with_capacity(degree * count));
        for power in 0..degree {
            left.extend(pairs.iter().map(|pair| registers[pair.0][power].clone()));
            right.extend(pairs.iter().map(|pair| registers[pair.1][degree - 1 - power].clone()));
        }
        let coefficient = |power: usize| {
            let (left_start, right_start) = (power.saturating_sub(degree - 1), (degree - 1).saturating_sub(power));
            control.check_after((degree * count) as f64 * ring.product_ns())?;
            Ok(ring.dot(&left[left_start * count..], &right[right_start * count..]))
        };
        self.extension.reduce(&(0..2 * degree - 1).map(coefficient).collect::<Result<Vec<_>>>()?, control)
    }
}

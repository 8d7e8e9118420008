//! The plan of the search (Algorithm 6.6 of Allombert): divide by a cyclic normal subgroup, solve
//! the fixed field, and lift back. Where there is no such subgroup, or the lift would cost more,
//! the relations between conjugates give the group of that level outright.

use super::bracket::{self, Brackets};
use super::chain;
use super::diagonal::{Diagonal, DiagonalSearch};
use super::findings::{self, Findings};
use super::form::TraceForm;
use super::frobenius::{FrobeniusPowers, PrimeFinding};
use super::generators::Generators;
use super::lift::AutomorphismLifting;
use super::relations::Relations;
use super::small;
use super::tower::{self, Tower};
use crate::arith::fp::Fp;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// The method of relations takes a few times its estimate when the conjugates span little, and a
/// lift mostly takes a fraction of its own.
const RELATIONS_RISK: f64 = 14.0;

/// The bracket method fails only by accident, or on a field that is not Galois.
const MOST_BRACKET_FAILURES: usize = 2;

/// A group, and a tower down to Q whose levels are fixed fields of its subgroups.
pub(super) struct Proposal {
    pub group: Table,
    /// If the certificate holds and this level is irreducible, then so is T.
    pub unproved_level: usize,
    /// The orders of some Frobenius elements on that level.
    pub orders: Vec<usize>,
}

pub(super) struct TowerSearch<'a> {
    tower: &'a mut Tower,
    effort: u32,
    unproved_level: usize,
    /// Levels, each with the order of a Frobenius on it.
    orders: Vec<(usize, usize)>,
    control: &'a Control,
}

impl<'a> TowerSearch<'a> {
    pub fn new(tower: &'a mut Tower, effort: u32, control: &'a Control) -> Self {
        Self { tower, effort, unproved_level: 0, orders: Vec::new(), control }
    }

    pub fn run(mut self) -> Result<Option<Proposal>> {
        let Some(group) = self.solve(0, Vec::new(), None)? else { return Ok(None) };
        let orders = self.orders.iter().filter(|met| met.0 == self.unproved_level).map(|met| met.1).collect();
        Ok(Some(Proposal { group, unproved_level: self.unproved_level, orders }))
    }

    /// The group of the last level, `index`, given some of its diagonal automorphisms and the
    /// Frobenius at the prime that served the level above.
    fn solve(&mut self, index: usize, known: Vec<Diagonal>, first: Option<FrobeniusPowers>) -> Result<Option<Table>> {
        let degree = self.tower.levels()[index].degree();
        if degree == 1 {
            return Table::from_regular(1, &[], self.control);
        }
        if small::serves(degree, !known.is_empty()) {
            return self.solve_small(index, known);
        }
        let findings = Findings::of(self.tower, index, known, first, self.effort, self.control)?;
        self.orders.extend(findings.orders.iter().map(|met| (index, met.1)));
        let Some(diagonal) = findings.diagonals.first() else {
            let Some(group) = self.by_relations(index, &findings)? else { return Ok(None) };
            return Ok(chain::descend(self.tower, &group, self.control)?.then_some(group));
        };
        let order = diagonal.perm.cycles()[0].len();
        let step = *word::prime_divisors(order).last().expect("a diagonal automorphism is not the identity");
        let blocks = diagonal.perm.pow(order / step).cycles();
        if blocks.iter().any(|block| block.len() != step) || !self.tower.push(blocks.concat(), step, self.control)? {
            return Ok(None);
        }
        let below = self.witness_step(index, diagonal.field, &findings)?;
        let images = findings.diagonals.iter().filter_map(|diagonal| on_blocks(diagonal, &blocks)).collect();
        let Some(quotient) = self.solve(index + 1, images, below)? else { return Ok(None) };

        self.lift(index, &quotient, &findings, diagonal.exponent.is_some() || step == 2)
    }

    /// The group of a level from that of the next, each new element by the cheapest method.
    fn lift(&mut self, index: usize, quotient: &Table, findings: &Findings, central: bool) -> Result<Option<Table>> {
        self.control.phase("lifting automorphisms")?;
        let degree = self.tower.levels()[index].degree();
        let mut lifting = AutomorphismLifting::new(self.tower, index, quotient, central);
        findings.diagonals.iter().for_each(|diagonal| lifting.adopt(&diagonal.perm));
        let (mut brackets, mut failures) = (None, 0);
        let mut fields = Fp::descending_for(degree).take(if central { 8 * degree } else { 0 });
        while !lifting.is_complete() {
            let plan = lifting.plan();
            if failures < MOST_BRACKET_FAILURES
                && plan.cost > bracket::cost(self.tower, index, quotient.generators().len())
                && let Some((frobenius, exponent)) = self.central_frobenius(index, quotient, &lifting, &mut fields)?
            {
                let brackets = match &mut brackets {
                    Some(brackets) => brackets,
                    None => brackets.insert(Brackets::new(self.tower, index, quotient, self.control)?),
                };
                match brackets.lift(self.tower, &frobenius, exponent, self.effort, self.control)? {
                    Some(perm) => lifting.adopt(&perm),
                    None => failures += 1,
                }
            } else if plan.cost > RELATIONS_RISK * findings.relations_cost(&self.tower.levels()[index]) {
                return self.by_relations(index, findings);
            } else if !lifting.search(&plan, self.tower, self.effort, self.control)? {
                return Ok(None);
            }
        }
        // The last found generate the most.
        lifting.perms().map_or(Ok(None), |perms| Generators::among(degree, perms.into_iter().rev()).table(self.control))
    }

    /// A Frobenius of the level, and a power of it that is central in the quotient and not lifted.
    fn central_frobenius(
        &self,
        index: usize,
        quotient: &Table,
        lifting: &AutomorphismLifting,
        fields: &mut impl Iterator<Item = Fp>,
    ) -> Result<Option<(FrobeniusPowers, usize)>> {
        let is_central = |a: usize| quotient.generators().iter().all(|&x| quotient.conjugate(a, x) == a);
        if (0..quotient.order()).all(|a| lifting.has(a) || !is_central(a)) {
            return Ok(None);
        }
        let ([above, level], control) = ([0, 1].map(|k| &self.tower.levels()[index + k]), self.control);
        let cap = findings::largest_order(level.degree(), self.tower.top_ring(), 0.0);
        for field in fields {
            let Some(frobenius) = FrobeniusPowers::at(&level.polynomial, field, cap, control)?.regular() else {
                continue;
            };
            let search = DiagonalSearch {
                level,
                split: self.tower.field(),
                frobenius: &frobenius,
                budget: 0.0,
                effort: self.effort,
                control,
            };
            let mut found = search.central_modulo_p();
            if let Some(orders) = found.is_none().then(|| search.plausible_orders()).filter(|orders| !orders.is_empty())
            {
                found = search.run(orders)?;
            }
            if let Some(Diagonal { perm, exponent: Some(exponent), .. }) = found
                && !lifting.has(perm.apply(0))
                && let Some(frobenius) =
                    FrobeniusPowers::at(&above.polynomial, field, above.degree(), control)?.regular()
            {
                return Ok(Some((frobenius, exponent)));
            }
        }
        Ok(None)
    }

    fn solve_small(&mut self, index: usize, known: Vec<Diagonal>) -> Result<Option<Table>> {
        let normal = known.into_iter().map(|diagonal| diagonal.perm).collect();
        let Some((group, irreducible)) = small::group(self.tower, index, normal, self.effort, self.control)? else {
            return Ok(None);
        };
        // Subfields would lower the precision of the lifts and of the proof, which may be there already.
        let (levels, n) = (self.tower.levels(), group.order());
        let flat = tower::usual_proof_bits(levels).max(if index > 0 { TraceForm::usual_bits(levels) } else { 0.0 });
        let complete = if flat < self.tower.top_ring().bits() {
            self.tower.push((0..n).collect(), n, self.control)?
        } else {
            chain::descend(self.tower, &group, self.control)?
        };
        if irreducible && self.unproved_level == index {
            self.unproved_level = self.tower.levels().len() - 1;
        }
        Ok(complete.then_some(group))
    }

    /// Shows, if it can, that the level `index` is a field whenever the next one is, and returns
    /// the Frobenius of the next one.
    ///
    /// If Frobenius has cycles of one length on each level, and the two lengths differ, then their
    /// quotient divides the prime step, so it is the step: the relative polynomial is irreducible
    /// modulo a prime of the lower field.
    fn witness_step(&mut self, index: usize, field: Fp, findings: &Findings) -> Result<Option<FrobeniusPowers>> {
        let at = |index: usize| {
            let t = &self.tower.levels()[index].polynomial;
            FrobeniusPowers::at(t, field, t.degree(), self.control).map(PrimeFinding::regular)
        };
        let above = match findings.orders.iter().find(|met| met.0 == field) {
            Some(met) => Some(met.1),
            None => at(index)?.map(|frobenius| frobenius.order()),
        };
        let below = at(index + 1)?;
        if self.unproved_level == index
            && above.zip(below.as_ref()).is_some_and(|(above, below)| above != below.order())
        {
            self.unproved_level += 1;
        }
        Ok(below)
    }

    fn by_relations(&self, index: usize, findings: &Findings) -> Result<Option<Table>> {
        let Some(best) = findings.best.as_ref() else { return Ok(None) };
        Relations::new(&self.tower.levels()[index], self.tower.field(), best, self.effort, self.control).group()
    }
}

/// What a diagonal automorphism does to the blocks, unless that is nothing.
fn on_blocks(diagonal: &Diagonal, blocks: &[Vec<usize>]) -> Option<Diagonal> {
    let mut block_of = vec![0; diagonal.perm.degree()];
    blocks.iter().zip(0..).for_each(|(block, index)| block.iter().for_each(|&point| block_of[point] = index));
    let perm = Perm::from_images(blocks.iter().map(|block| block_of[diagonal.perm.apply(block[0])]).collect())?;
    (perm.apply(0) != 0).then_some(Diagonal { perm, ..*diagonal })
}

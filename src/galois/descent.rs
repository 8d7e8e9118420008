//! The plan of the search (Algorithm 6.6 of Allombert): divide by a cyclic normal subgroup, solve
//! the fixed field, and lift back. Where there is no such subgroup, or the lift would cost more,
//! the relations between conjugates give the group of that level outright.

use rug::Integer;

use super::bracket::{self, Brackets};
use super::chain;
use super::diagonal::{Diagonal, DiagonalSearch};
use super::frobenius::{FrobeniusPowers, Sample};
use super::lift::Lifting;
use super::local::{self, newton_ns};
use super::relations::{self, Relations};
use super::scan::{Scan, Sighting};
use super::small;
use super::tower::{Level, Tower};
use crate::arith::fp::Fp;
use crate::arith::word;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// A level with this many blocks over its known automorphisms is worth more primes: each further
/// diagonal automorphism at least halves the knapsack of the first lift.
const LARGE_QUOTIENT: usize = 256;

/// About the nanoseconds that each level takes beyond its products.
const LEVEL_OVERHEAD_NS: f64 = 150_000.0;

/// The method of relations takes several times its estimate when the conjugates span little.
const RELATIONS_RISK: f64 = 4.0;

/// The bracket method fails only by accident, or on a field that is not Galois.
const MOST_BRACKET_FAILURES: usize = 2;

/// A group, and a tower down to Q whose levels are fixed fields of its subgroups.
pub(super) struct Proposal {
    pub group: Table,
    /// If the certificate holds and this level is irreducible, then so is T.
    pub unproved_level: usize,
}

pub(super) struct Descent<'a> {
    tower: &'a mut Tower,
    effort: u32,
    unproved_level: usize,
    control: &'a Control,
}

/// What the primes have shown at one level.
#[derive(Default)]
struct Survey {
    diagonals: Vec<Diagonal>,
    /// The order of each Frobenius met.
    orders: Vec<(Fp, usize)>,
    /// The one that suits the method of relations best.
    best: Option<FrobeniusPowers>,
}

impl Survey {
    fn relations_cost(&self, degree: usize) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| relations::cost(degree, best.order()))
    }
}

impl<'a> Descent<'a> {
    pub fn new(tower: &'a mut Tower, effort: u32, control: &'a Control) -> Self {
        Self { tower, effort, unproved_level: 0, control }
    }

    pub fn run(mut self) -> Result<Option<Proposal>> {
        Ok(self.solve(0, Vec::new(), None)?.map(|group| Proposal { group, unproved_level: self.unproved_level }))
    }

    /// The group of the last level, `index`, given some of its diagonal automorphisms and the
    /// Frobenius at the prime that served the level above.
    fn solve(&mut self, index: usize, known: Vec<Diagonal>, first: Option<FrobeniusPowers>) -> Result<Option<Table>> {
        let degree = self.tower.levels()[index].degree();
        if degree == 1 {
            return Ok(Table::from_regular(1, &[]));
        }
        if degree <= small::LARGEST_DEGREE {
            return self.solve_small(index);
        }
        let survey = self.survey(index, known, first)?;
        let Some(diagonal) = survey.diagonals.first() else {
            let Some(group) = self.by_relations(index, &survey)? else { return Ok(None) };
            return Ok(chain::descend(self.tower, &group, self.control)?.then_some(group));
        };
        let order = diagonal.perm.cycles()[0].len();
        let step = *word::prime_divisors(order).last().expect("a diagonal automorphism is not the identity");
        let blocks = diagonal.perm.pow(order / step).cycles();
        if blocks.iter().any(|block| block.len() != step) || !self.tower.push(blocks.concat(), step, self.control)? {
            return Ok(None);
        }
        let below = self.witness_step(index, diagonal.field, &survey)?;
        let images = survey.diagonals.iter().filter_map(|diagonal| on_blocks(diagonal, &blocks)).collect();
        let Some(quotient) = self.solve(index + 1, images, below)? else { return Ok(None) };

        self.lift(index, &quotient, &survey, diagonal.exponent.is_some() || step == 2)
    }

    /// The group of a level from that of the next, each new element by the cheapest method.
    fn lift(&mut self, index: usize, quotient: &Table, survey: &Survey, central: bool) -> Result<Option<Table>> {
        self.control.phase("lifting automorphisms")?;
        let degree = self.tower.levels()[index].degree();
        let mut lifting = Lifting::new(self.tower, index, quotient, central);
        survey.diagonals.iter().for_each(|diagonal| lifting.adopt(&diagonal.perm));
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
            } else if plan.cost > RELATIONS_RISK * survey.relations_cost(degree) {
                return self.by_relations(index, survey);
            } else if !lifting.search(&plan, self.tower, self.effort, self.control)? {
                return Ok(None);
            }
        }
        lifting.perms().map_or(Ok(None), |perms| group_of(degree, perms, self.control))
    }

    /// A Frobenius of the level, and a power of it that is central in the quotient and not lifted.
    fn central_frobenius(
        &self,
        index: usize,
        quotient: &Table,
        lifting: &Lifting,
        fields: &mut impl Iterator<Item = Fp>,
    ) -> Result<Option<(FrobeniusPowers, usize)>> {
        let is_central = |a: usize| quotient.generators().iter().all(|&x| quotient.conjugate(a, x) == a);
        if (0..quotient.order()).all(|a| lifting.has(a) || !is_central(a)) {
            return Ok(None);
        }
        let ([above, level], control) = ([0, 1].map(|k| &self.tower.levels()[index + k]), self.control);
        for field in fields {
            let Some(frobenius) =
                FrobeniusPowers::at(&level.polynomial, field, self.largest_order(level, 0.0), control)?.regular()
            else {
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
            let orders = search.plausible_orders();
            if !orders.is_empty()
                && let Some(Diagonal { perm, exponent: Some(exponent), .. }) = search.run(orders)?
                && !lifting.has(perm.apply(0))
                && let Some(frobenius) =
                    FrobeniusPowers::at(&above.polynomial, field, above.degree(), control)?.regular()
            {
                return Ok(Some((frobenius, exponent)));
            }
        }
        Ok(None)
    }

    fn solve_small(&mut self, index: usize) -> Result<Option<Table>> {
        let Some((group, irreducible)) = small::group(self.tower, index, self.control)? else { return Ok(None) };
        if irreducible && self.unproved_level == index {
            self.unproved_level = usize::MAX;
        }
        let complete = chain::descend(self.tower, &group, self.control)?;
        self.unproved_level = self.unproved_level.min(self.tower.levels().len() - 1);
        Ok(complete.then_some(group))
    }

    /// Tries primes for diagonal automorphisms, until one is known or the tries have cost a fair
    /// share of what the relations would. It comes back empty if the level is not Galois.
    fn survey(&self, index: usize, known: Vec<Diagonal>, first: Option<FrobeniusPowers>) -> Result<Survey> {
        self.control.phase("lifting Frobenius elements")?;
        let level = &self.tower.levels()[index];
        let (n, mut first) = (level.degree(), first);
        let mut survey = Survey { diagonals: known, ..Survey::default() };
        let mut fields = local::suitable_fields(level, index + 8 * self.effort as usize);
        let prime_ns = 8000.0 + 6.0 * (n * n) as f64;
        let (mut spent, mut misses) = (0.0, 0);
        for tries in 0..(40 * n) << self.effort {
            let blocks =
                n / Perm::orbits(n, &survey.diagonals.iter().map(|d| d.perm.clone()).collect::<Vec<_>>())[0].len();
            let enough = match survey.diagonals.is_empty() {
                true => tries >= 4 && spent > survey.relations_cost(n) / 5.0,
                false => blocks < LARGE_QUOTIENT || misses >= 4,
            };
            if enough && first.is_none() {
                break;
            }
            let sample = match (first.take(), fields.next()) {
                (Some(frobenius), _) => Sample::Regular(frobenius),
                (None, Some(field)) => {
                    FrobeniusPowers::at(&level.polynomial, field, self.largest_order(level, spent), self.control)?
                }
                (None, None) => break,
            };
            spent += prime_ns;
            let frobenius = match sample {
                Sample::Regular(frobenius) => frobenius,
                Sample::Unequal => return Ok(Survey::default()),
                Sample::Unknown => continue,
            };
            misses += 1;
            let budget = survey.relations_cost(n).min(relations::cost(n, frobenius.order())) / 2.0;
            let (split, effort, control) = (self.tower.field(), self.effort, self.control);
            let search = DiagonalSearch { level, split, frobenius: &frobenius, budget, effort, control };
            let orders = if enough { Vec::new() } else { search.plausible_orders() };
            let mut found = None;
            if !orders.is_empty() {
                spent += 5.0 * prime_ns;
                found = search.run(orders)?.filter(|new| !generated(&survey.diagonals, &new.perm));
            }
            if let Some(diagonal) = found {
                survey.diagonals.push(diagonal);
                misses = 0;
            }
            survey.orders.push((frobenius.field(), frobenius.order()));
            if relations::cost(n, frobenius.order()) < survey.relations_cost(n) {
                survey.best = Some(frobenius);
            }
        }
        Ok(survey)
    }

    /// The largest order of a Frobenius worth lifting, after `spent` nanoseconds on other primes.
    /// The lift of one of large order can cost many times the rest of the level.
    fn largest_order(&self, level: &Level, spent: f64) -> usize {
        let (n, ring) = (level.degree(), self.tower.top_ring());
        let affordable = LEVEL_OVERHEAD_NS + 8.0 * ring.poly_mul_ns(n) + 2.0 * spent;
        let least = word::prime_divisors(n).into_iter().fold(n.isqrt(), usize::max);
        (least..=n).take_while(|&f| (n / f) as f64 * newton_ns(f, ring) <= affordable).last().unwrap_or(least)
    }

    /// Shows, if it can, that the level `index` is a field whenever the next one is, and returns
    /// the Frobenius of the next one.
    ///
    /// If Frobenius has cycles of one length on each level, and the two lengths differ, then their
    /// quotient divides the prime step, so it is the step: the relative polynomial is irreducible
    /// modulo a prime of the lower field.
    fn witness_step(&mut self, index: usize, field: Fp, survey: &Survey) -> Result<Option<FrobeniusPowers>> {
        let at = |index: usize| {
            let t = &self.tower.levels()[index].polynomial;
            FrobeniusPowers::at(t, field, t.degree(), self.control).map(Sample::regular)
        };
        let above = match survey.orders.iter().find(|met| met.0 == field) {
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

    fn by_relations(&self, index: usize, survey: &Survey) -> Result<Option<Table>> {
        let Some(best) = survey.best.as_ref() else { return Ok(None) };
        // On a field that is not Galois the lattice would run to its last digit, many times over.
        let t = &self.tower.levels()[index].polynomial;
        if self.effort == 0
            && matches!(Scan::new(t, Integer::ONE).doubt(t.degree(), self.control)?, Sighting::Unequal(_))
        {
            return Ok(None);
        }
        Relations::new(&self.tower.levels()[index], self.tower.field(), best, self.control)?.group(self.effort)
    }
}

/// What a diagonal automorphism does to the blocks, unless that is nothing.
fn on_blocks(diagonal: &Diagonal, blocks: &[Vec<usize>]) -> Option<Diagonal> {
    let mut block_of = vec![0; diagonal.perm.degree()];
    blocks.iter().zip(0..).for_each(|(block, index)| block.iter().for_each(|&point| block_of[point] = index));
    let perm = Perm::from_images(blocks.iter().map(|block| block_of[diagonal.perm.apply(block[0])]).collect())?;
    (perm.apply(0) != 0).then_some(Diagonal { perm, ..*diagonal })
}

/// Whether `perm` is in the group of the known automorphisms, which acts freely.
fn generated(known: &[Diagonal], perm: &Perm) -> bool {
    let generators: Vec<Perm> = known.iter().map(|diagonal| diagonal.perm.clone()).collect();
    Perm::orbits(perm.degree(), &generators)[0].contains(&perm.apply(0))
}

/// The table of a regular group, on few generators: the last found generate the most.
fn group_of(degree: usize, perms: Vec<Perm>, control: &Control) -> Result<Option<Table>> {
    let (mut generators, mut orbit) = (Vec::new(), vec![0]);
    for perm in perms.into_iter().rev() {
        if !orbit.contains(&perm.apply(0)) {
            generators.push(perm);
            orbit = Perm::orbits(degree, &generators).swap_remove(0);
        }
    }
    Table::from_regular_under(degree, &generators, control)
}

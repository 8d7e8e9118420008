//! The choice of the method and of its prime. The local degrees that are seen on the way may show
//! that there is nothing to find. All costs are rough nanoseconds, and only choose.

use super::all_places::LocalFactors;
use super::one_place::{self, FactoredAtPlace};
use super::problem::{Goal, Problem};
use crate::arith::fp::{self, Fp};
use crate::arith::{ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{FactorDegrees, Pattern, Survey, good_reduction, good_reductions, linear_part};

/// Each of the two searches may take this share of the time that the best method promises.
const SEARCH_SHARE: f64 = 0.12;

/// Places of degree one are sought from here on, where one digit fills a round of the lattice.
const FIRST_PRIME: u32 = 1 << 24;

/// So many places in a row that neither lower the number of factors nor rule out a degree end the search.
const IDLE_PLACES: usize = 12;

pub(super) enum FactoringMethod {
    /// The local degrees leave only the evident factors.
    Degrees,
    OnePlace(FactoredAtPlace),
    /// At the prime of this pattern of the survey.
    AllPlaces(usize),
}

/// A prime of the survey.
struct Candidate {
    /// The cost of factoring and lifting at its places, and infinite if it does not serve.
    local_ns: f64,
    places: usize,
    /// The number of local factors, if S is over Z.
    unknowns: Option<usize>,
}

pub(super) struct Planner<'a> {
    problem: &'a Problem<'a>,
    /// The degrees that a factor can have, besides x − α if S is T.
    possible: FactorDegrees,
    candidates: Vec<Candidate>,
    /// The place of degree one with the fewest factors, and the number of factors at each one seen.
    best_place: Option<(u32, Pattern)>,
    counts: Vec<usize>,
    idle_places: usize,
    next_prime: u32,
    /// The cost of the lattice and the lifting at one place.
    lattice_ns: f64,
    /// The time spent on the survey, and on places of degree one.
    spent: [f64; 2],
}

fn pattern_ns(degree: usize) -> f64 {
    4000.0 + (degree * degree) as f64 * (50.0 + 0.08 * degree as f64)
}

fn knapsack_ns(unknowns: f64) -> f64 {
    unknowns * unknowns * (1200.0 + 70.0 * unknowns + unknowns * unknowns / 3.0)
}

/// One product of residues with these bits.
fn product_ns(bits: f64) -> f64 {
    if bits < 400.0 { 3.0 + bits / 60.0 } else { 25.0 + (bits / 64.0).powf(1.6) }
}

impl<'a> Planner<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let (n, m) = (problem.t.degree() as f64, problem.s.degree());
        let bits = if m > 1 { one_place::first_bits(problem, &problem.numerator_bounds, m) } else { 0.0 };
        let round = 4000.0 + n * n * (100.0 + n * (0.5 + bits / n / 300.0) + bits / n / 3.0);
        let lifting = (m as f64 * (40.0 + 3.0 * m as f64) + 10.0 * n) * product_ns(bits);
        Self {
            problem,
            possible: FactorDegrees::up_to(m - usize::from(problem.is_own())),
            candidates: Vec::new(),
            best_place: None,
            counts: Vec::new(),
            idle_places: 0,
            next_prime: FIRST_PRIME,
            lattice_ns: 200_000.0 + bits / 15.0 * round + 3.0 * lifting,
            spent: [0.0; 2],
        }
    }

    /// Looks at primes for as long as that is likely to pay, and names the cheapest method.
    pub fn propose(&mut self, survey: &mut Survey, control: &Control) -> Result<FactoringMethod> {
        loop {
            let rest = self.problem.s.degree() - usize::from(self.problem.is_own());
            if rest <= 1
                || self.possible.proves_irreducible()
                || (self.problem.goal == Goal::Roots && !self.possible.contains(1))
            {
                return Ok(FactoringMethod::Degrees);
            }
            let costs = self.candidates.iter().map(|candidate| self.cost(candidate)).enumerate();
            let best = costs.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 < self.one_place_ns());
            let budget = SEARCH_SHARE * best.map_or(self.one_place_ns(), |best| best.1);
            let wants_place = self.spent[1] < budget && self.idle_places < IDLE_PLACES;
            if wants_place && self.spent[1] < self.spent[0] {
                self.look_for_place(control)?;
            } else if self.spent[0] < budget {
                self.look_at_survey(survey, control)?;
            } else if wants_place || (best.is_none() && self.best_place.is_none()) {
                self.look_for_place(control)?;
            } else if let Some((index, _)) = best {
                return Ok(FactoringMethod::AllPlaces(index));
            } else {
                let (root, pattern) = self.best_place.as_ref().expect("a place has been found");
                return Ok(FactoringMethod::OnePlace(FactoredAtPlace {
                    field: pattern.field(),
                    root: *root,
                    factors: pattern.factors(control)?,
                }));
            }
        }
    }

    /// Whether the local factors are few enough, now that they are known. If they are not, those
    /// over other primes are unlikely to be.
    pub fn accepts(&mut self, local: &LocalFactors) -> bool {
        let accepts = knapsack_ns(local.count() as f64) <= self.one_place_ns();
        if !accepts {
            (0..self.candidates.len()).for_each(|index| self.discard(index));
            self.spent[0] = f64::INFINITY;
        }
        accepts
    }

    pub fn discard(&mut self, index: usize) {
        self.candidates[index].local_ns = f64::INFINITY;
    }

    fn one_place_ns(&self) -> f64 {
        self.lattice_ns + knapsack_ns(self.counts.iter().min().map_or(0.0, |&count| count as f64))
    }

    fn cost(&self, candidate: &Candidate) -> f64 {
        // A random polynomial has about 1 + log m factors.
        let guess = 1.0 + (self.problem.s.degree() as f64).ln();
        let each = (guess + self.counts.iter().sum::<usize>() as f64) / (1 + self.counts.len()) as f64;
        candidate.local_ns
            + knapsack_ns(candidate.unknowns.map_or(each * candidate.places as f64, |count| count as f64))
    }

    /// Takes note of the degrees of the factors at one place, and counts the unknowns that they make.
    fn narrow(&mut self, mut degrees: Vec<usize>) -> usize {
        degrees.sort_unstable();
        self.possible.narrow_by(degrees.iter().copied().skip(usize::from(self.problem.is_own())));
        let wanted = degrees.iter().filter(|&&degree| degree <= self.problem.highest_degree()).count();
        wanted + usize::from(wanted < degrees.len())
    }

    fn look_at_survey(&mut self, survey: &mut Survey, control: &Control) -> Result<()> {
        let (problem, m) = (self.problem, self.problem.s.degree());
        if self.candidates.len() == survey.patterns().len() {
            survey.advance(control)?;
            self.spent[0] += pattern_ns(problem.t.degree());
        }
        let pattern = &survey.patterns()[self.candidates.len()];
        let own = match &problem.rational {
            Some(_) if problem.is_own() => Some(pattern.clone()),
            Some(s) => good_reduction(s, pattern.field()).map(|modulus| Pattern::new(modulus, control)).transpose()?,
            None => None,
        };
        self.spent[0] += if own.is_some() && !problem.is_own() { pattern_ns(m) } else { 1000.0 };
        let bits = bound::log_sum(problem.numerator_bounds.iter().copied()) + problem.house(m) + 60.0;
        let (mut local_ns, mut unknowns) = (0.0, 0);
        for (degree, count) in pattern.counts() {
            // Over a field of degree d, a factor of degree e falls into gcd(d, e).
            let split = |e: usize| std::iter::repeat_n(e / word::gcd(degree, e), word::gcd(degree, e));
            let factors = own.as_ref().map(|own| self.narrow(own.degrees().flat_map(split).collect()));
            let (d, size) = (degree as f64, (m * degree) as f64);
            let factoring = size * (m as f64).sqrt() * (1.0 + d.log2()) * (300.0 + size) + 1000.0 * (m * m) as f64;
            let lifting = size * (120.0 + 18.0 * d.min(60.0)) * (8.0 + product_ns(bits)) + 30_000.0;
            local_ns += count as f64 * (factoring + lifting * factors.map_or(2.0, |count| count as f64 - 1.0));
            unknowns += count * factors.unwrap_or(0);
        }
        let is_bad = problem.rational.is_some() && own.is_none();
        let local_ns = if is_bad { f64::INFINITY } else { local_ns };
        self.candidates.push(Candidate { local_ns, places: pattern.factor_count(), unknowns: own.map(|_| unknowns) });
        Ok(())
    }

    /// Looks at one more prime, and at a place of degree one over it if there is one.
    fn look_for_place(&mut self, control: &Control) -> Result<()> {
        let (problem, n) = (self.problem, self.problem.t.degree() as f64);
        let modulus =
            good_reductions(problem.t, self.next_prime, control).next().expect("the reductions do not end")?;
        let (field, linear) = (modulus.field(), linear_part(&modulus));
        self.next_prime = field.prime() + 1;
        self.spent[1] += 15_000.0 + n * (700.0 + 12.0 * n);
        if linear.degree() == 0 {
            return Ok(());
        }
        let root = fp::roots(field, &linear, control)?[0];
        let s = image(problem, field, root, control)?;
        let Some(modulus) = good_reduction(&s, field).filter(|_| s.degree() == problem.s.degree()) else {
            return Ok(());
        };
        let pattern = Pattern::new(modulus, control)?;
        self.spent[1] += 2.0 * pattern_ns(s.degree());
        let possible = |planner: &Self| (1..s.degree()).filter(|&degree| planner.possible.contains(degree)).count();
        let (before, count) = (possible(self), self.narrow(pattern.degrees().collect()));
        self.idle_places = if possible(self) < before { 0 } else { self.idle_places + 1 };
        if self.counts.iter().all(|&known| count < known) {
            (self.best_place, self.idle_places) = (Some((root, pattern)), 0);
        }
        self.counts.push(count);
        Ok(())
    }
}

/// S modulo the place that sends α to `root`.
fn image(problem: &Problem, field: Fp, root: u32, control: &Control) -> Result<ZPoly> {
    let value = |c: &ZPoly| control.check().map(|()| field.evaluate(&field.reduce_poly(c), &[root])[0].into());
    problem.s.coefficients().iter().map(value).collect()
}

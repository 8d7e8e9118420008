//! Van Hoeij's knapsack on the local factors at all the places over one prime.
//!
//! A factor G over K is a choice of local factors g at each place. The coefficients of S·G′/G are
//! small algebraic integers, and their traces are sums of one local trace for each g. No lattice of
//! dimension n is needed, so this suits every field in which some prime has few places.

use rug::Integer;

use super::RelativePoly;
use super::problem::Problem;
use crate::arith::extension::{self, CoefficientRing, Divisor, invert_unit, lift_factors};
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, LiftedFactors, PartialFractions, QuotientRing, Residue, Ring};
use crate::arith::{Random, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, SubsetKnapsack};

/// The multipliers in a combination are at most this: its chance of a blind spot is about the inverse.
const MULTIPLIER_RADIUS: usize = 30;

/// The weights are known to this many bits above their bound, and one more for each few factors.
const SPARE_BITS: f64 = 36.0;
const FACTORS_PER_SPARE_BIT: f64 = 4.0;

/// After this many sums in a row that tell nothing, the precision is doubled.
const IDLE_SUMS: usize = 3;

/// The factors of S modulo each place over one prime.
pub(super) struct LocalFactors<'a> {
    problem: &'a Problem<'a>,
    fields: Vec<Modulus>,
    factors: Vec<Vec<Vec<FpPoly>>>,
}

/// The completion of K at one place, at one precision.
struct PlaceCompletion {
    extension: QuotientRing,
    /// ℓ.
    leading: Element,
    /// The traces of the powers of α.
    power_sums: Vec<Residue>,
    /// Each monic factor g, and (S/ℓ)·g′/g.
    factors: Vec<Vec<Element>>,
    derivatives: Vec<Vec<Element>>,
}

impl<'a> LocalFactors<'a> {
    /// `None` unless S keeps its degree and stays squarefree at every place.
    pub fn new(problem: &'a Problem<'a>, pattern: &Pattern, control: &Control) -> Result<Option<Self>> {
        let fields: Vec<_> = pattern.factors(control)?.into_iter().map(|t| Modulus::new(pattern.field(), t)).collect();
        let mut images = Vec::new();
        for field in &fields {
            let Some(s) = extension::monic(field, &problem.s.reduce(field, control)?, control)? else {
                return Ok(None);
            };
            if extension::gcd(field, &s, &field.differentiated(&s), control)?.is_none_or(|common| common.len() > 1) {
                return Ok(None);
            }
            images.push(s);
        }
        let cost = 30.0 * ((problem.s.degree() * problem.t.degree()) as f64 / fields.len() as f64).powi(2);
        let factor = |i: usize| extension::factor(&fields[i], &images[i], problem.highest_degree(), control);
        Ok(Some(Self { problem, factors: control.map(fields.len(), cost, factor)?, fields }))
    }

    /// The number of unknowns.
    pub fn count(&self) -> usize {
        self.factors.iter().map(Vec::len).sum()
    }

    /// The factors that the problem asks for.
    ///
    /// That ends: the traces determine S·G′/G, so as the precision grows only the vectors of factors
    /// stay short.
    pub fn recombine(&self, control: &Control) -> Result<Vec<RelativePoly>> {
        let (problem, m) = (self.problem, self.problem.s.degree());
        let has_none =
            |factors: &Vec<Vec<FpPoly>>| factors.iter().all(|g| g.len() > m.min(problem.highest_degree() + 1));
        if self.factors.iter().any(has_none) {
            return problem.evident_factors(control);
        }
        let places = self.factors.iter().enumerate();
        let options: Vec<_> = places.flat_map(|(place, all)| (0..all.len()).map(move |i| (place, i))).collect();
        let share = |&(place, i): &(usize, usize)| self.fields[place].degree() * (self.factors[place][i].len() - 1);
        let shares: Vec<usize> = options.iter().map(share).collect();
        // Each of the m coefficients of S·G′/G is a sum of at most m coefficients of an S/(x − root).
        let numerators = bound::log_sum(problem.numerator_bounds.iter().copied());
        let bound = numerators + problem.norm() + 2.0 * ((m * MULTIPLIER_RADIUS) as f64).log2();
        let spare = SPARE_BITS + options.len() as f64 / FACTORS_PER_SPARE_BIT;
        let mut bits =
            (bound + spare).max(numerators + problem.house(problem.highest_degree().min(m / 2)) + bound::MARGIN);
        let (field, mut knapsack, mut random) =
            (self.fields[0].field(), SubsetKnapsack::new(options.len()), Random::new(14));
        let moduli: Vec<FpPoly> = self.fields.iter().map(|field| field.polynomial().clone()).collect();
        let mut lifted = LiftedFactors::new(problem.t, field, &moduli);
        loop {
            lifted.raise(bits, control)?;
            let (ring, moduli) = (lifted.ring(), lifted.factors().map(<[_]>::to_vec).collect::<Vec<_>>());
            let residues = (m + 8)
                * self.fields.iter().zip(&self.factors).map(|(f, all)| f.degree() * (all.len() + 8)).sum::<usize>();
            control.reserve(residues as f64 * ring.residue_bytes(), "the p-adic factors over the field")?;
            let complete = |place: usize| {
                self.complete(place, QuotientRing::from_residues(ring.clone(), moduli[place].clone()), control)
            };
            let cost = (50 * m) as f64 * ring.poly_mul_ns(problem.t.degree() / moduli.len());
            let completions = control.map(moduli.len(), cost, complete)?;
            let fractions = PartialFractions::new(ring, &moduli, control)?;
            let mut idle = 0;
            while idle < IDLE_SUMS {
                let weights = self.draw_weights(ring, &completions, &mut random, control)?;
                idle = if knapsack.impose(&weights, ring.modulus(), bound, control)? { 0 } else { idle + 1 };
                let numerator = |class: &[usize]| {
                    let chosen: Vec<_> = class.iter().map(|&option| options[option]).collect();
                    let numerator = numerator(&chosen, &completions, &fractions, control)?;
                    Ok(numerator.filter(|numerator| problem.is_within_bounds(numerator)))
                };
                if idle <= 1
                    && let Some(factors) = problem.class_factors(&knapsack, &shares, numerator, control)?
                {
                    return Ok(factors);
                }
            }
            bits = 2.0 * ring.bits();
        }
    }

    fn complete(&self, place: usize, extension: QuotientRing, control: &Control) -> Result<PlaceCompletion> {
        let (field, s) = (&self.fields[place], self.problem.s.embed(&extension, control)?);
        let leading = s[s.len() - 1].clone();
        let inverse = invert_unit(&extension, field, &leading, control)?.expect("S keeps its degree");
        let s = extension.scaled(&s, &inverse, control)?;
        let factors = lift_factors(&extension, field, &s, &self.factors[place], control)?;
        let derivative = |g: &Vec<Element>| {
            let cofactor = Divisor::of(&extension, &s, g, control)?.quotient(&s, control)?;
            extension.product(&cofactor, &extension.differentiated(g), control)
        };
        let derivatives = factors.iter().map(derivative).collect::<Result<_>>()?;
        let power_sums = extension.power_sums(2 * extension.degree() - 1, control)?;
        Ok(PlaceCompletion { extension, leading, power_sums, factors, derivatives })
    }

    /// For each local factor, its part in one random combination of the coefficients, in α and x, of
    /// T′(α)·S·G′/G. That of α^j in T′(α)·β is the trace of β times that of x^j in T/(x − α).
    fn draw_weights(
        &self,
        ring: &Ring,
        completions: &[PlaceCompletion],
        random: &mut Random,
        control: &Control,
    ) -> Result<Vec<Integer>> {
        let (n, m) = (self.problem.t.degree(), self.problem.s.degree());
        let mut draw = |count: usize| (0..count).map(|_| random.signed(MULTIPLIER_RADIUS)).collect::<Vec<i64>>();
        let product = ZPoly::from_i64(&draw(n)).mul(self.problem.t);
        let combination: Vec<Residue> = (n..2 * n).map(|power| ring.integer(product.coefficient(power))).collect();
        let multipliers: Vec<Residue> = draw(m).into_iter().map(|c| ring.small_integer(c)).collect();
        let mut weights = Vec::new();
        for PlaceCompletion { extension, leading, power_sums, derivatives, .. } in completions {
            let form = extension.mul(&extension.reduce(&combination, control)?, leading, control)?;
            let (degree, cost) = (extension.degree(), (extension.degree() * (m + 8)) as f64 * ring.product_ns());
            let traces =
                control.map(degree, degree as f64 * ring.product_ns(), |k| Ok(ring.dot(&form, &power_sums[k..])))?;
            let weight = |i: usize| {
                let values: Vec<Residue> = derivatives[i].iter().map(|c| ring.dot(c, &traces)).collect();
                Ok(ring.centred(&ring.dot(&values, &multipliers)))
            };
            weights.extend(control.map(derivatives.len(), cost, weight)?);
        }
        Ok(weights)
    }
}

/// The centred lift of T′(α)·ℓ times the `chosen` factors, if they have one degree at all places.
/// With T_i the polynomial of a place, T′·β is Σ_i (T/T_i)·(T_i′·β mod T_i).
fn numerator(
    chosen: &[(usize, usize)],
    completions: &[PlaceCompletion],
    fractions: &PartialFractions,
    control: &Control,
) -> Result<Option<RelativePoly>> {
    let at = |place: usize| {
        chosen.iter().filter(move |option| option.0 == place).map(|&(place, i)| &completions[place].factors[i])
    };
    let degree = |place: usize| at(place).map(|g| g.len() - 1).sum::<usize>();
    if (1..completions.len()).any(|place| degree(place) != degree(0)) {
        return Ok(None);
    }
    let mut parts = vec![Vec::new(); degree(0) + 1];
    for (place, PlaceCompletion { extension, leading, .. }) in completions.iter().enumerate() {
        let start = vec![extension.mul(&extension.derivative(), leading, control)?];
        let product = at(place).try_fold(start, |product, g| extension.product(&product, g, control))?;
        parts.iter_mut().zip(product).for_each(|(part, c)| part.extend(c));
    }
    let ring = completions[0].extension.ring();
    let coefficient = |k: usize| Ok(ring.centred_poly(&fractions.numerator(ring, &parts[k], control)?));
    Ok(Some(RelativePoly::new(control.map(parts.len(), 2.0 * ring.poly_mul_ns(parts[0].len()), coefficient)?)))
}

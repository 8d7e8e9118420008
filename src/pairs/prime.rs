//! The choice of the prime: few cells, in a small extension. All costs are rough nanoseconds, fitted
//! to fields of degree 16 to 256, and only choose.

use crate::arith::fp::Modulus;
use crate::arith::hashing::HashSet;
use crate::arith::{ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{FactorDegrees, Pattern, Survey};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};

/// The search for a better prime may take this share of the time that the best one promises.
const SEARCH_SHARE: f64 = 0.12;

/// A small group soon has no new cycle type to show. So a prime is charged once more for each this
/// many since the last new cost.
const IDLE_PRIMES: f64 = 16.0;

/// Places of a number field are sought from here on, where one digit fills a round of the lattice.
pub(crate) const FIRST_PLACE: u32 = 1 << 24;

/// So many places in a row that bring nothing new end the search among them.
const IDLE_PLACES: usize = 16;

/// The places in each survey of the patterns at a cheap prime that is larger than the degrees.
pub(super) fn choose(surveys: &mut [&mut Survey], control: &Control) -> Result<Vec<usize>> {
    Ok(choose_unless(surveys, |_| false, control)?.expect("nothing ends the search early"))
}

/// The same, or `None` as soon as a pattern of the first survey `is_enough`.
pub(super) fn choose_unless(
    surveys: &mut [&mut Survey],
    mut is_enough: impl FnMut(&Pattern) -> bool,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let degree = surveys.iter().map(|survey| survey.polynomial().degree()).max().expect("there is a polynomial");
    let bits = surveys.iter().map(|survey| bound::value_bound(survey.polynomial(), 0.0)).fold(0.0, f64::max);
    let pattern_ns = surveys.len() as f64 * (3000.0 + (degree * degree) as f64 * (60.0 + degree as f64 / 4.0));
    let (mut places, mut prime) = (vec![0; surveys.len()], degree as u32 + 1);
    let (mut best, mut spent) = ((f64::INFINITY, Vec::new()), 0.0);
    let (mut seen, mut idle) = (HashSet::default(), 0.0);
    while spent < SEARCH_SHARE * best.0 {
        let wanted = prime;
        for (survey, place) in surveys.iter_mut().zip(&mut places) {
            while survey.patterns().get(*place).is_none_or(|pattern| pattern.field().prime() < prime) {
                if *place == survey.patterns().len() {
                    survey.advance(control)?;
                } else {
                    *place += 1;
                }
            }
            prime = survey.patterns()[*place].field().prime();
        }
        let patterns: Vec<_> = surveys.iter().zip(&places).map(|(survey, &place)| &survey.patterns()[place]).collect();
        if patterns.iter().all(|pattern| pattern.field().prime() == prime) {
            if is_enough(patterns[0]) {
                return Ok(None);
            }
            let cost = knapsack_ns(&patterns, bits);
            let cost = if let [pattern] = patterns[..] { cost.min(factoring_ns(pattern, bits)) } else { cost };
            if cost < best.0 {
                best = (cost, places.clone());
            }
            idle = if seen.insert(cost.to_bits()) { 0.0 } else { idle + 1.0 };
            (spent, prime) = (spent + pattern_ns * (1.0 + idle / IDLE_PRIMES), prime + 1);
        }
        debug_assert!(prime > wanted);
    }
    Ok(Some(best.1))
}

/// A cheap place of a number field for one or two polynomials, and their patterns there. `None` says that
/// the patterns have shown the group to be transitive on the pairs of distinct roots.
pub(crate) fn choose_place(
    base: &Base,
    polynomials: &[&IntegralPoly],
    control: &Control,
) -> Result<Option<(DegreeOnePlace, Vec<Pattern>)>> {
    let (own, columns) = (usize::from(polynomials.len() == 1), polynomials[polynomials.len() - 1]);
    let bits = base.degree() as f64 * (20.0 + columns.degree() as f64 * columns.radius());
    // The lengths that an orbit of the stabilizer of a row can have on the columns.
    let (mut lengths, mut best) = (FactorDegrees::up_to(columns.degree() - own), None::<(f64, _)>);
    let (mut prime, mut idle) = (FIRST_PLACE, 0);
    while !lengths.proves_irreducible() {
        if idle == IDLE_PLACES {
            return Ok(best.map(|best| best.1));
        }
        let (place, _) = base.next_place(polynomials, prime, control)?;
        let pattern = |f: &&IntegralPoly| Pattern::new(Modulus::new(place.field(), place.reduce(f)), control);
        let patterns = polynomials.iter().map(pattern).collect::<Result<Vec<_>>>()?;
        for (turns, _) in patterns[0].counts() {
            // That power of Frobenius fixes a row.
            let split = |d: usize| std::iter::repeat_n(d / word::gcd(d, turns), word::gcd(d, turns));
            let mut cycles: Vec<_> = patterns[patterns.len() - 1].degrees().flat_map(split).collect();
            cycles.sort_unstable();
            lengths.narrow_by(cycles.into_iter().skip(own));
        }
        let cost = knapsack_ns(&patterns.iter().collect::<Vec<_>>(), bits);
        (prime, idle) = (place.field().prime() + 1, idle + 1);
        if best.as_ref().is_none_or(|best| cost < best.0) {
            (best, idle) = (Some((cost, (place, patterns))), 0);
        }
    }
    Ok(None)
}

/// Whether factoring the polynomial over its own field beats the knapsack at this prime.
pub(super) fn favours_factoring(polynomial: &ZPoly, pattern: &Pattern) -> bool {
    let bits = bound::value_bound(polynomial, 0.0);
    factoring_ns(pattern, bits) < knapsack_ns(&[pattern], bits)
}

/// The orbits by a knapsack on the cells, for coefficients of `bits` bits.
fn knapsack_ns(patterns: &[&Pattern], bits: f64) -> f64 {
    let (rows, columns) = (patterns[0], patterns[patterns.len() - 1]);
    let unknowns = cell_count(rows, columns) / if patterns.len() == 1 { 2.0 } else { 1.0 };
    let (n, m, precision) = (rows.modulus().degree() as f64, columns.modulus().degree() as f64, 120.0 + 4.4 * bits);
    let proof = n * m * (n + m) / 2.0 * product_ns(precision);
    lifting_ns(patterns, precision) + unknowns * unknowns * (1200.0 + unknowns.powi(3) / 110.0) + proof
}

/// The same by factoring, with a lattice of dimension n.
fn factoring_ns(pattern: &Pattern, bits: f64) -> f64 {
    let (n, degree) = (pattern.modulus().degree() as f64, pattern.order().to_f64());
    let side = 45.0 + 0.8 * bits;
    let lattice = n.powi(3) * side * (19.0 + n * (0.1 + side / 1600.0) + side / 16.0);
    let colours = cell_count(pattern, pattern) * n * (100.0 + 6.0 * degree * degree);
    lattice + colours + lifting_ns(&[pattern], 40.0 + 2.0 * bits)
}

fn cell_count(rows: &Pattern, columns: &Pattern) -> f64 {
    let between = |(d, many): (usize, usize)| columns.counts().map(move |(e, more)| many * more * word::gcd(d, e));
    rows.counts().flat_map(between).sum::<usize>() as f64
}

/// The roots in one extension, their cofactors, and a few subfields.
fn lifting_ns(patterns: &[&Pattern], precision: f64) -> f64 {
    let degree = patterns.iter().fold(rug::Integer::from(1), |all, pattern| all.lcm(&pattern.order())).to_f64();
    let of_side = |pattern: &&Pattern| {
        let (n, factors) = (pattern.modulus().degree() as f64, pattern.factor_count() as f64);
        let in_extension = 1.7 * factors * (n + 8.0 * n.sqrt()) + 3.0 * n;
        let embedded: usize = pattern.counts().map(|(d, many)| many * (d - 1)).sum();
        (in_extension * degree * (degree + 4.0) + n * n * (60.0 + degree)) * product_ns(precision)
            + 250.0 * (embedded as f64 + 1.0 - degree).abs() * degree * degree
    };
    patterns.iter().map(of_side).sum::<f64>() + degree * degree * (300.0 + 2.0 * degree) * product_ns(precision)
}

/// One term of a sum of products modulo a number of these bits.
fn product_ns(precision: f64) -> f64 {
    4.0 + (precision / 40.0).powf(1.6)
}

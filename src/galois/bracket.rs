//! The bracket method of Allombert's "On the computation of automorphisms of a nilpotent Galois
//! extension", for lifts whose brackets lie in the central ⟨σ⟩ of prime order s.
//!
//! Let a power of Frobenius be central in the quotient, and let τ be that power at one prime 𝔭.
//! At the prime x𝔭 the same power is xτx⁻¹ = σ^χ(x)·τ, where χ is a character of the quotient. So
//! a guess of the brackets with its few generators gives τ modulo every prime, where a knapsack
//! would have an unknown for each block.

use std::collections::HashMap;

use super::frobenius::FrobeniusPowers;
use super::knapsack::ChoiceKnapsack;
use super::local::{LocalRoot, PadicFactors, newton_ns};
use super::tower::Tower;
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, PartialFractions, Residue};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// A wrong character passes with about 2^−this chance.
const CONFIDENCE_BITS: f64 = 16.0;

/// What is known of the level, as numerators over T′, so that it can be moved to any prime.
pub(super) struct Brackets {
    level: usize,
    step: usize,
    /// σ(α).
    sigma: ZPoly,
    /// The generator β of the fixed field of σ, then its images under the quotient's generators.
    fixed: Vec<ZPoly>,
}

/// About the nanoseconds of one lift on a level, with the primes that it takes.
pub(super) fn cost(tower: &Tower, level: usize, generators: usize) -> f64 {
    let (n, step, ring) = (tower.levels()[level].degree(), tower.levels()[level + 1].step(), tower.top_ring());
    let guesses = (step as f64).powi(generators as i32) * (n * generators) as f64;
    let lifts = n as f64 * (20_000.0 + 2.0 * newton_ns(step, ring));
    1_000_000.0 + guesses + lifts + (20 + 2 * generators) as f64 * ring.poly_mul_ns(n)
}

impl Brackets {
    pub fn new(tower: &mut Tower, level: usize, quotient: &Table, control: &Control) -> Result<Self> {
        let [above, below] = [0, 1].map(|k| &tower.levels()[level + k]);
        let bits = bound::numerator_bound(&above.polynomial, above.radius.max(below.radius)) + bound::MARGIN;
        let ring = tower.ring(bits, control)?;
        let (below, values, fixed) = (
            &tower.levels()[level + 1],
            tower.values(level, &ring, control)?,
            tower.values(level + 1, &ring, control)?,
        );
        let (step, members) = (below.step(), &below.members);
        let roots: Vec<Residue> = members.iter().map(|&point| values[point].clone()).collect();
        let fractions = PartialFractions::with_roots(&ring, &roots, control)?;
        let numerator = |value: &dyn Fn(usize, usize) -> Residue| {
            let values: Vec<Residue> = (0..members.len()).map(|place| value(place / step, place % step)).collect();
            Ok(ring.centred_poly(&fractions.numerator(&ring, &values, control)?))
        };
        let sigma = numerator(&|b, j| roots[b * step + (j + 1) % step].clone())?;
        let elements = [0].into_iter().chain(quotient.generators().iter().copied());
        let fixed = elements.map(|x| numerator(&|b, _| fixed[quotient.mul(x, b)].clone())).collect::<Result<_>>()?;
        Ok(Self { level, step, sigma, fixed })
    }

    /// A lift of the `exponent`-th power of Frobenius, which must be central in the quotient.
    pub fn lift(
        &self,
        tower: &Tower,
        frobenius: &FrobeniusPowers,
        exponent: usize,
        effort: u32,
        control: &Control,
    ) -> Result<Option<Perm>> {
        let (level, field, s) = (&tower.levels()[self.level], frobenius.field(), self.step);
        let mut factors = PadicFactors::new(level, frobenius, control)?;
        let Some(slope) = frobenius.modulus.invert(&field.derivative(frobenius.modulus.polynomial())) else {
            return Ok(None);
        };
        let element = |numerator: &ZPoly| frobenius.modulus.mul(&field.reduce_poly(numerator), &slope);
        let fixed: Vec<FpPoly> = self.fixed.iter().map(element).collect();
        let Some((prime_of, moves)) = primes_below(&factors.reduced, &fixed, control)? else { return Ok(None) };

        let guesses = (s as f64).powi(moves.len() as i32);
        factors.raise(factors.generic_bound() + guesses.log2() + CONFIDENCE_BITS, control)?;
        // Modulo each factor, the lift is one of the s maps σ^k·τ. All of them are lifted, once for every guess.
        let sigma = element(&self.sigma);
        let with_sigma = frobenius.modulus.composer(&sigma, s);
        let mut starts = vec![frobenius.powers[exponent % frobenius.order()].clone()];
        while starts.len() < s {
            control.check()?;
            starts.push(with_sigma.apply(&starts[starts.len() - 1]));
        }
        // An image of x modulo one factor is a root of another, which its mark proposes.
        let factor_of: HashMap<_, _> =
            factors.reduced.iter().zip(0..).map(|(factor, j)| (mark(factor, &factor.x()), j)).collect();
        let root_at = |task: usize| {
            let (within, reduced) = (task / s, &factors.reduced[task / s]);
            let residue = reduced.reduce(starts[task % s].clone());
            let is_root = |&j: &usize| reduced.composer(&residue, 1).apply(factors.reduced[j].polynomial()).is_zero();
            let of = factor_of.get(&mark(reduced, &residue)).copied().filter(is_root);
            Ok(of.map(|of| LocalRoot { within, of, residue }))
        };
        let roots = control.map(factors.count() * s, 5000.0 + (factors.count() * frobenius.order()) as f64, root_at)?;
        let Some(roots) = roots.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let lifted = factors.lift(&roots, control)?;
        let images: Vec<Vec<&Element>> = lifted.chunks(s).map(|row| row.iter().collect()).collect();
        let weights = factors.weights(&factors.generic_form(effort), &images, control)?;
        let knapsack = ChoiceKnapsack::new(factors.ring(), weights, factors.generic_bound(), effort);
        // A guess chooses one map at each factor. It is taken if the trace that they add up to is a small integer,
        // and the certificate has the last word.
        for guess in 0..guesses as usize {
            control.check()?;
            let brackets: Vec<usize> = (0..moves.len()).map(|k| guess / s.pow(k as u32) % s).collect();
            let Some(character) = character(&moves, &brackets, s) else { continue };
            if knapsack.is_small(prime_of.iter().map(|&prime| character[prime]).enumerate()) {
                let chosen: Vec<&Element> =
                    images.iter().zip(&prime_of).map(|(row, &prime)| row[character[prime]]).collect();
                return factors.permutation(&chosen, tower.field(), control);
            }
        }
        Ok(None)
    }
}

/// The prime of the fixed field below each factor, and how each generator moves those primes.
type PrimesBelow = (Vec<usize>, Vec<Vec<usize>>);

/// Tr(1/(element + c)) for two constants, which tells its minimal polynomial from any other. The
/// traces of low powers would not: they vanish on sparse polynomials.
fn mark(factor: &Modulus, element: &FpPoly) -> [i64; 2] {
    let (field, sums, element) = (factor.field(), factor.power_sums(factor.degree()), factor.reduce(element.clone()));
    let inverse = |c: u32| factor.invert(&field.add(&element, &field.poly([c]))).unwrap_or_default();
    [1_234_567, 7_654_321].map(|c| factor.traces(&inverse(c), &sums, 1)[0])
}

/// A prime of the fixed field is known by the mark of β in any factor above it.
fn primes_below(factors: &[Modulus], fixed: &[FpPoly], control: &Control) -> Result<Option<PrimesBelow>> {
    let marks_at = |i: usize| Ok(fixed.iter().map(|beta| mark(&factors[i], beta)).collect::<Vec<_>>());
    let marks = control.map(factors.len(), (100 * fixed.len() * factors.len()) as f64, marks_at)?;
    let (mut number_of, mut above) = (HashMap::new(), Vec::new());
    let number = |row| {
        let row: &Vec<[i64; 2]> = row;
        *number_of.entry(row[0]).or_insert_with(|| {
            above.push(row);
            above.len() - 1
        })
    };
    let prime_of = marks.iter().map(number).collect();
    let moves = (1..fixed.len()).map(|k| above.iter().map(|row| number_of.get(&row[k]).copied()).collect());
    Ok(moves.collect::<Option<_>>().map(|moves| (prime_of, moves)))
}

/// χ at each prime, from its values at the generators, if those define a function.
fn character(moves: &[Vec<usize>], brackets: &[usize], s: usize) -> Option<Vec<usize>> {
    let mut values = vec![None; moves.first().map_or(1, Vec::len)];
    values[0] = Some(0);
    let mut stack = vec![0];
    while let Some(prime) = stack.pop() {
        for (images, bracket) in moves.iter().zip(brackets) {
            let value = (values[prime]? + bracket) % s;
            match values[images[prime]].replace(value) {
                None => stack.push(images[prime]),
                Some(other) if other != value => return None,
                Some(_) => {}
            }
        }
    }
    values.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::fp::Fp;

    #[test]
    fn marks_tell_sparse_factors_apart_and_conjugates_not() {
        let field = Fp::new(1_000_033);
        let [first, second] = [5, 10].map(|c| Modulus::new(field, field.poly([c, 0, 0, 0, 1])));
        assert_ne!(mark(&first, &first.x()), mark(&second, &second.x()));
        assert_eq!(mark(&first, &first.x()), mark(&first, &first.pow_x(field.prime().into())));
    }
}

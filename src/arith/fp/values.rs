//! Factors of one degree, told apart by the values of one element on them, with no gcd.
//!
//! Let T have g factors of degree f, and let w lie in F_p modulo each. The traces of the powers of w
//! give M, the polynomial of degree g of its values. The series of the Tr(x^j·w^k) in k has the
//! denominator M, and its residue at a simple root is the j-th power sum of the factor with that value.

use super::kernel::{self, Operand};
use super::sieve::{is_exact, shifted_powers};
use super::{Fp, FpPoly, Modulus};
use crate::arith::vector::LANES;
use crate::control::Control;
use crate::error::Result;

/// A sum of characters has this many more bits than the number of roots, so that one root in eight
/// or fewer shares its value with another.
const SPARE_BITS: u32 = 3;

/// A field must have room for the values of such a sum, and its floats for sums of about `count` products.
pub(super) fn suits(field: Fp, count: usize) -> bool {
    field.prime() as usize > (count + 8) << (SPARE_BITS + 3) && is_exact(field, count)
}

/// The factors of T, sorted, which are distinct and all have this `degree`. `None` if `value`, which lies
/// in F_p modulo each, is the same on two. The field [`suits`] their number and their degree.
pub(super) fn factors_by_value(
    modulus: &Modulus,
    degree: usize,
    value: &FpPoly,
    control: &Control,
) -> Result<Option<Vec<FpPoly>>> {
    let (field, moments) = (modulus.field(), Moments::new(modulus, degree, value, control)?);
    if !field.is_squarefree(&moments.polynomial) {
        return Ok(None);
    }
    let mut factors = moments.factors(&roots(field, &moments.polynomial, control)?);
    factors.sort_by(|a, b| a.0.partial_cmp(&b.0).expect("residues are finite"));
    Ok(Some(factors))
}

/// The roots of a monic product of distinct linear factors, in a field that [`suits`] their number.
///
/// The quadratic characters of x + s, for several s, are the binary digits of a small integer at each
/// root. All such integers are tried, and the roots that share one are left for the next round.
pub(super) fn roots(field: Fp, f: &FpPoly, control: &Control) -> Result<Vec<u32>> {
    let (mut rest, mut roots, mut shifts) = (f.clone(), Vec::with_capacity(f.degree()), 0..);
    while rest.degree() > 1 {
        let bits = (rest.degree().next_power_of_two().ilog2() + SPARE_BITS) as usize;
        let batches: Vec<[u32; LANES]> =
            (0..bits.div_ceil(LANES)).map(|_| [(); LANES].map(|()| shifts.next().unwrap_or(0))).collect();
        let batch_ns = 0.5 * (field.prime().ilog2() as usize * rest.degree().pow(2)) as f64;
        let characters = |k: usize| shifted_powers(field, &rest, batches[k], field.prime() / 2, control);
        let characters = control.map(batches.len(), batch_ns, characters)?.into_iter().flatten().take(bits);
        let sum = characters.fold(FpPoly::default(), |sum, character| field.add_multiple(&character, 2.0, &sum));
        let moments = Moments::new(&Modulus::new(field, rest.clone()), 1, &sum, control)?;
        let odd: Vec<u32> = (0..1 << bits).map(|k| (2 * k + 1 + field.prime() - (1 << bits)) % field.prime()).collect();
        let values = field.evaluate(&moments.polynomial, &odd);
        let found: Vec<u32> = odd.into_iter().zip(values).filter(|pair| pair.1 == 0).map(|pair| pair.0).collect();
        for factor in moments.factors(&found) {
            control.check_after(8.0 * rest.degree() as f64)?;
            roots.push(field.unsigned(-factor.0[0]));
            for k in (1..rest.degree()).rev() {
                rest.0[k] = field.reduce_small(rest.0[k] - factor.0[0] * rest.0[k + 1]);
            }
            rest.0.remove(0);
        }
    }
    roots.extend((rest.degree() == 1).then(|| field.unsigned(-rest.0[0])));
    Ok(roots)
}

struct Moments {
    field: Fp,
    /// Row j holds Tr(x^j·w^k) for k up to g.
    traces: Vec<Vec<f64>>,
    /// M.
    polynomial: FpPoly,
    /// −1/k, from k = 1 on.
    inverses: Vec<f64>,
}

impl Moments {
    /// By baby steps and giant steps: each giant power becomes a linear form, by one product with the power sums.
    fn new(modulus: &Modulus, degree: usize, value: &FpPoly, control: &Control) -> Result<Self> {
        let (field, n) = (modulus.field(), modulus.degree());
        let count = n / degree;
        let sums = Operand::new(&modulus.power_sums(2 * n + degree).0);
        let reversed = |f: &FpPoly| -> Vec<f64> { f.0.iter().rev().copied().collect() };
        let (mut babies, mut step) = (vec![vec![1.0]], value.clone());
        while babies.len().pow(2) < 2 * count {
            control.check()?;
            babies.push(reversed(&step));
            step = modulus.mul(&step, value);
        }
        let (mut traces, mut giant) = (vec![Vec::with_capacity(count + 1); degree + 1], FpPoly::monomial(0));
        for first in (0..=count).step_by(babies.len()) {
            control.check()?;
            if first > 0 {
                giant = modulus.mul(&giant, &step);
            }
            let form = kernel::convolve(field, &reversed(&giant), &sums, giant.degree(), giant.degree() + n + degree);
            let form = Operand::new(&form);
            for baby in babies.iter().take(count + 1 - first) {
                let top = baby.len().saturating_sub(1);
                let found = kernel::convolve(field, baby, &form, top, top + degree + 1);
                traces.iter_mut().zip(found).for_each(|(row, trace)| row.push(trace));
            }
        }
        let inverses: Vec<f64> = (1..=count.max(degree)).map(|k| -field.invert(k as f64)).collect();
        let power_sums: Vec<f64> =
            traces[0][1..].iter().map(|&trace| -field.product(trace, inverses[degree - 1])).collect();
        Ok(Self { field, polynomial: with_power_sums(field, &power_sums, &inverses), traces, inverses })
    }

    /// The factors on which w has these values, but for the multiple roots of M.
    fn factors(&self, values: &[u32]) -> Vec<FpPoly> {
        let (field, count) = (self.field, self.polynomial.degree());
        let (slopes, denominator) =
            (field.evaluate(&field.derivative(&self.polynomial), values), Operand::new(&self.polynomial.0));
        let numerator_at = |row: &Vec<f64>| {
            let series: Vec<f64> = row[..count].iter().rev().copied().collect();
            field.evaluate(&FpPoly::trimmed(kernel::convolve(field, &series, &denominator, count, 2 * count)), values)
        };
        let numerators: Vec<Vec<u32>> = self.traces[1..].iter().map(numerator_at).collect();
        let factor = |i: usize| {
            let scale = field.invert(field.centre(slopes[i]));
            let sums: Vec<f64> = numerators.iter().map(|row| field.product(field.centre(row[i]), scale)).collect();
            with_power_sums(field, &sums, &self.inverses)
        };
        (0..values.len()).filter(|&i| slopes[i] != 0).map(factor).collect()
    }
}

/// The monic polynomial whose roots have these first power sums, by Newton's identities.
fn with_power_sums(field: Fp, sums: &[f64], negated_inverses: &[f64]) -> FpPoly {
    let mut coefficients = Vec::with_capacity(sums.len() + 1);
    coefficients.push(1.0);
    for (k, &inverse) in negated_inverses[..sums.len()].iter().enumerate() {
        let sum: f64 = coefficients.iter().zip(sums[..=k].iter().rev()).map(|(c, s)| c * s).sum();
        coefficients.push(field.product(field.reduce(sum), inverse));
    }
    coefficients.reverse();
    FpPoly(coefficients)
}

#[cfg(test)]
mod tests {
    use super::super::{FrobeniusMap, factor};
    use super::*;
    use crate::arith::Random;

    #[test]
    fn chosen_roots_and_factors_come_back() {
        let (mut random, control) = (Random::new(24), Control::default());
        for round in 0..90 {
            let (field, count) = (Fp::new([65537, 1_000_003, 4_194_301][round % 3]), 1 + round * round % 331);
            // Small roots of both signs are where a character vanishes.
            let mut chosen: Vec<u32> = (0..count)
                .map(|_| random.signed(1 << (4 + round % 17)).rem_euclid(field.prime().into()) as u32)
                .collect();
            chosen.sort_unstable();
            chosen.dedup();
            let f = chosen.iter().fold(FpPoly::monomial(0), |f, &r| field.mul(&f, &field.poly([field.prime() - r, 1])));
            assert!(suits(field, f.degree()));
            let mut found = roots(field, &f, &control).unwrap();
            found.sort_unstable();
            assert_eq!(found, chosen);

            let (degree, mut factors) = (2 + round % 5, Vec::new());
            while factors.len() < 1 + round % 20 {
                let f = field.add(&FpPoly::monomial(degree), &field.random_poly(degree, &mut random));
                factors
                    .extend((field.is_squarefree(&f) && factor(field, &f, &control).unwrap().len() == 1).then_some(f));
            }
            let modulus = Modulus::new(field, factors.iter().fold(FpPoly::monomial(0), |a, b| field.mul(&a, b)));
            let frobenius = FrobeniusMap::new(&modulus, degree);
            let conjugates = std::iter::successors(Some(modulus.x()), |power| Some(frobenius.apply(power)));
            let trace = conjugates.take(degree).fold(FpPoly::default(), |sum, power| field.add(&sum, &power));
            factors.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap());
            let constant = factors_by_value(&modulus, degree, &FpPoly::default(), &control).unwrap();
            assert_eq!(constant.is_some(), factors.len() == 1);
            assert_eq!(factors_by_value(&modulus, degree, &trace, &control).unwrap(), Some(factors));
        }
    }
}

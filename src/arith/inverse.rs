//! Inverses in Q[x]/(T), by many primes.

use std::sync::OnceLock;

use rug::ops::RemRounding;
use rug::{Assign, Integer};

use super::crt::{Remainders, ScaledResidues, centre, largest_primes, product_of};
use super::deflation::Deflation;
use super::euclid::Euclid;
use super::fp::Fp;
use super::vector::LANES;
use super::{QPoly, Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// A reconstructed number is believed, until the proof, when it is this many bits smaller than
/// chance would make it.
pub(super) const CONFIDENCE_BITS: u32 = 24;

/// So many primes are found once for all calls: to find one costs more than to use it.
const KEPT_PRIMES: usize = 512;

/// So many primes share each pass over the long sum.
const GROUP_PRIMES: usize = 128;

/// The inverse of `f` modulo the monic `t`, which has a higher degree and is coprime to it.
pub(crate) fn invert_modulo(f: &ZPoly, t: &ZPoly, control: &Control) -> Result<QPoly> {
    let deflation = Deflation::of(f, t);
    if deflation.step == 1 {
        return by_primes(f, t, control).map(|(numerator, denominator)| QPoly::new(numerator, denominator));
    }
    // With y = x^g, the inverse of x^r·W(y) is x^(g−r)/(y·W).
    let (w, v) = (deflation.deflate(f), deflation.deflate(t));
    let (w, shift) = if deflation.shift == 0 { (w, 0) } else { (w.shift_modulo(&v), deflation.step - deflation.shift) };
    let (numerator, denominator) = by_primes(&w, &v, control)?;
    Ok(QPoly::new(deflation.inflate([(shift, numerator.into_coefficients())], v.degree()), denominator))
}

/// U and D with U·`f` = D modulo `t`.
///
/// The inverse is found modulo more and more primes, until a random sum of its coefficients
/// reconstructs as a fraction. That gives D, up to a small factor, and then fewer primes give U.
/// The remainder of U·f − D is a multiple of their product, and is proved to be smaller, so it is 0.
fn by_primes(f: &ZPoly, t: &ZPoly, control: &Control) -> Result<(ZPoly, Integer)> {
    let (mut images, excess) = (ModularInverse::new(f, t, control)?, remainder_excess(f, t).max(CONFIDENCE_BITS));
    loop {
        images.extend(1 + images.fields.len() / 3, control)?;
        images.update_sum(control)?;
        let Some(denominator) = denominator_of(&images.sum, &images.product, control)? else { continue };
        let numerator = centre(Integer::from(&images.sum * &denominator), &images.product);
        let bits = numerator.significant_bits().max(denominator.significant_bits()) + excess + CONFIDENCE_BITS;
        let wanted = bits as usize / 25 + 1;
        images.extend(wanted.saturating_sub(images.fields.len()), control)?;
        let all = images.fields.len();
        for count in [wanted, all].into_iter().skip(usize::from(wanted >= all)) {
            if let Some(found) = images.numerators(count, denominator.clone(), excess, control)? {
                return Ok(found);
            }
        }
    }
}

/// If the coefficients of U, of degree below n, and D are below 2^b, those of U·`f` − D modulo `t` are below
/// 2^(b + this).
///
/// Let ρ be twice the largest of 1 and the |t_(n−k)|^(1/k), so that Σ_(i<n) |t_i|·ρ^i ≤ ρ^n. The norm Σ |g_i|·ρ^i
/// bounds each coefficient, is submultiplicative, and does not grow in a step of the division by T.
/// That of U is below 2^b·2·ρ^(n−1).
fn remainder_excess(f: &ZPoly, t: &ZPoly) -> u32 {
    let (n, bits) = (t.degree(), |c: &Integer| f64::from(c.significant_bits()));
    let radius = 1.0 + (1..=n).map(|k| bits(t.coefficient(n - k)) / k as f64).fold(0.0, f64::max);
    let largest = f.coefficients().iter().enumerate().map(|(i, c)| bits(c) + radius * i as f64).fold(0.0, f64::max);
    (largest + (n as f64).log2() + 1.0 + radius * (n - 1) as f64 + bound::MARGIN).ceil() as u32
}

/// An inverse modulo some primes.
struct ModularInverse {
    euclid: Euclid,
    /// How many primes have been tried, and the last of them.
    tried: (usize, u32),
    fields: Vec<Fp>,
    /// For each prime, the coefficients times a unit, and that unit.
    residues: Vec<u32>,
    units: Vec<u32>,
    weights: Vec<u32>,
    /// The weighted sum of the coefficients, modulo the product of the first `summed` primes.
    sum: Integer,
    summed: usize,
    product: Integer,
}

impl ModularInverse {
    fn new(f: &ZPoly, t: &ZPoly, control: &Control) -> Result<Self> {
        let mut random = Random::new(5);
        Ok(Self {
            euclid: Euclid::new(f, t, control)?,
            tried: (0, Fp::END),
            fields: Vec::new(),
            residues: Vec::new(),
            units: Vec::new(),
            weights: (0..t.degree()).map(|_| 1 + random.below(1 << 8) as u32).collect(),
            sum: Integer::new(),
            summed: 0,
            product: Integer::from(1),
        })
    }

    /// Tries at least `count` more primes.
    fn extend(&mut self, count: usize, control: &Control) -> Result<()> {
        static KEPT: OnceLock<[Fp; KEPT_PRIMES]> = OnceLock::new();
        let (n, count) = (self.weights.len(), count.next_multiple_of(LANES));
        control.reserve((self.fields.len() + 3 * count) as f64 * (4 * n + 64) as f64, "an inverse in the field")?;
        let kept = KEPT.get_or_init(|| largest_primes(Fp::END));
        let mut fields: Vec<Fp> = kept.iter().skip(self.tried.0).take(count).copied().collect();
        while fields.len() < count {
            control.check()?;
            let end = fields.last().map_or(self.tried.1, |field| field.prime());
            let primes = word::primes_in(end.saturating_sub(1 << 14).max(3)..end);
            if primes.is_empty() {
                return Err(Error::new(ErrorKind::Limit, "the denominators of this field need more than 2^26 bits"));
            }
            fields.extend(primes.into_iter().rev().take(count - fields.len()).map(Fp::new));
        }
        self.tried = (self.tried.0 + count, fields.last().map_or(self.tried.1, |field| field.prime()));
        let batches = fields.as_chunks::<LANES>().0;
        let found = control.map(batches.len(), self.euclid.cost_ns(), |i| self.euclid.modulo(batches[i], control))?;
        for (batch, (constant, cofactor)) in batches.iter().zip(found) {
            control.check()?;
            for (lane, &field) in batch.iter().enumerate().filter(|(lane, _)| constant.0[*lane] != 0.0) {
                let natural = |x: f64| (x as i32 as u32).wrapping_add(if x < 0.0 { field.prime() } else { 0 });
                self.fields.push(field);
                self.units.push(natural(constant.0[lane]));
                self.residues.extend(cofactor.iter().map(|c| natural(c.0[lane])));
                self.residues.resize(self.fields.len() * n, 0);
            }
        }
        Ok(())
    }

    /// Brings the sum up to all primes.
    fn update_sum(&mut self, control: &Control) -> Result<()> {
        while self.summed < self.fields.len() {
            control.check()?;
            let group = self.summed..self.fields.len().min(self.summed + GROUP_PRIMES);
            let modulus = product_of(&self.fields[group.clone()]);
            let [sum, product] = [&self.sum, &self.product].map(|long| Integer::from(long % &modulus));
            // Garner's steps for the group add up to `steps` times the product before it.
            let (mut steps, mut radix) = (Integer::new(), Integer::from(1));
            for i in group.clone() {
                let (p, unit) = (self.fields[i].prime(), self.units[i]);
                let terms = self.residues[i * self.weights.len()..].iter().zip(&self.weights);
                let total: u64 = terms.map(|(&c, &weight)| u64::from(c) * u64::from(weight)).sum();
                let scale = word::mul_mod(product.mod_u(p), unit, p);
                let known = word::mul_mod(sum.mod_u(p), unit, p) + word::mul_mod(steps.mod_u(p), scale, p);
                let inverse = word::inverse_mod(word::mul_mod(radix.mod_u(p), scale, p), p).expect("a new prime");
                steps += &radix * word::mul_mod((total % u64::from(p)) as u32 + 2 * p - known, inverse, p);
                radix *= p;
            }
            self.sum += &self.product * &steps;
            self.product *= modulus;
            self.summed = group.end;
        }
        Ok(())
    }

    /// From the first `count` primes: the coefficients times a common denominator, which is grown from
    /// `denominator` as they require. All are below the product of those primes by `excess` bits.
    fn numerators(
        &self,
        count: usize,
        mut denominator: Integer,
        excess: u32,
        control: &Control,
    ) -> Result<Option<(ZPoly, Integer)>> {
        let remainders = Remainders::new(&self.fields[..count], control)?;
        let rows = ScaledResidues { units: &self.units, residues: &self.residues, count: self.weights.len() };
        let (modulus, mut values) = (remainders.modulus(), remainders.combine(&denominator, rows, control)?);
        let is_small = |value: &Integer| value.significant_bits() + excess < modulus.significant_bits();
        while is_small(&denominator) {
            let Some(large) = values.iter().find(|value| !is_small(value)) else {
                return Ok(Some((ZPoly::new(values), denominator)));
            };
            let Some(factor) = denominator_of(large, modulus, control)?.filter(|factor| *factor != 1) else { break };
            let scaled = |value: Integer| control.check().map(|()| centre(value * &factor, modulus));
            values = values.into_iter().map(scaled).collect::<Result<_>>()?;
            denominator *= factor;
        }
        Ok(None)
    }
}

/// The denominator of a fraction congruent to `value` whose two terms together are much smaller
/// than `modulus`. Such a fraction shows as a very large quotient in Euclid's algorithm, which
/// runs here on the leading words, in Lehmer's way.
pub(super) fn denominator_of(value: &Integer, modulus: &Integer, control: &Control) -> Result<Option<Integer>> {
    let mut remainders = [modulus.clone(), value.clone().rem_euc(modulus)];
    let (mut cofactors, mut spare) = ([Integer::new(), Integer::from(1)], Integer::new());
    for step in 1usize.. {
        if step % 64 == 0 {
            control.check()?;
        }
        let bits = remainders.each_ref().map(Integer::significant_bits);
        let is_near = bits[1] == 0 || bits[1] + CONFIDENCE_BITS <= bits[0];
        if is_near && bound::log2(&remainders[1]) + f64::from(CONFIDENCE_BITS) < bound::log2(&remainders[0]) {
            break;
        }
        let shift = bits[0].saturating_sub(62) as usize;
        let [mut a, mut b] = remainders.each_ref().map(|r| {
            let word = |i: usize| u128::from(r.as_limbs().get(shift / 64 + i).copied().unwrap_or(0));
            ((word(0) | word(1) << 64) >> (shift % 64)) as i64
        });
        let mut matrix = [[1i64, 0], [0, 1]];
        while b > 0 {
            let (quotient, rest) = (a / b, a % b);
            if quotient >> CONFIDENCE_BITS != 0 {
                break;
            }
            // By Jebelean, the quotient is sure if the dropped bits cannot take the remainder out of its range.
            let next = [0, 1].map(|j| matrix[0][j] - quotient * matrix[1][j]);
            if (0..2).any(|j| rest < next[j].abs() || b - rest < (next[j] - matrix[1][j]).abs()) {
                break;
            }
            (a, b, matrix) = (b, rest, [matrix[1], next]);
        }
        if matrix[0][1] == 0 {
            spare.assign(&remainders[0] / &remainders[1]);
            for [first, second] in [&mut remainders, &mut cofactors] {
                *first -= &spare * &*second;
                std::mem::swap(first, second);
            }
        } else {
            for [first, second] in [&mut remainders, &mut cofactors] {
                spare.assign(&*first * matrix[0][0]);
                spare += &*second * matrix[0][1];
                *second *= matrix[1][1];
                *second += &*first * matrix[1][0];
                std::mem::swap(first, &mut spare);
            }
        }
    }
    let [_, denominator] = cofactors;
    Ok((denominator.significant_bits() + CONFIDENCE_BITS < modulus.significant_bits()).then(|| denominator.abs()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inverse_times_its_element_is_one() {
        let mut random = Random::new(6);
        let shapes = (0..150).map(|round| (1 + round % 23, round as u32 % 40));
        for (round, (degree, bits)) in shapes.chain([(30, 100), (5, 3000), (2, 20_000)]).enumerate() {
            // Some are in a power of x, and in some the degrees of the remainders fall by more than one.
            let deflation = Deflation { step: 1 + round % 3, shift: 0 };
            let mut coefficients = ZPoly::random_monic(degree, bits, &mut random).into_coefficients();
            coefficients[..degree].iter_mut().skip(2).filter(|_| round % 5 == 0).for_each(|c| *c = Integer::new());
            coefficients[..degree].iter_mut().for_each(|c| *c *= 4);
            // Eisenstein's criterion holds at 2.
            coefficients[0] += 2;
            let t = deflation.inflate([(0, coefficients)], degree + 1);
            let other = ZPoly::random_monic(random.below(t.degree()), 9, &mut random);
            for f in [t.derivative(), other.scale(&Integer::from(67_108_859))] {
                let inverse = invert_modulo(&f, &t, &Control::default()).unwrap();
                assert_eq!(inverse.mul_modulo(&f.into(), &t), ZPoly::from_i64(&[1]).into());
            }
        }
    }
}

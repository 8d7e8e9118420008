//! MacLane's inductive valuations, on the polynomials of lower degree than the next key polynomial.
//!
//! With keys φ_1, …, φ_k, such a polynomial is a sum of integers, its digits, times the products
//! ∏ φ_i^(j_i) with j_i < e_i·f_i. Its value is the least value of a term. Values are integers: p has
//! the value n, which every ramification index of a Galois field of degree n divides.
//!
//! Digits are right modulo p^N only. No key has a negative value, so values below that of p^N are right.

use rug::Integer;
use rug::ops::Pow;

use super::finite_field::{Coordinates, FiniteField, is_zero};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// The exponents, of either sign, in a product of powers of p, φ_1, φ_2, ….
pub(super) type KeyMonomial = Vec<i64>;

/// `a` times `b` to this power, as far as `b` goes.
pub(super) fn times_power(a: &[i64], b: &[i64], power: i64) -> KeyMonomial {
    a.iter().zip(b).map(|(a, b)| a + power * b).collect()
}

/// A key φ, with what it adds to the value group and to the residue field.
struct Augmentation<'a> {
    key: ZPoly,
    value: i64,
    e: usize,
    f: usize,
    /// A monomial M in the earlier keys with the value of φ^e.
    unit: KeyMonomial,
    field: FiniteField<'a>,
    /// The residue z of φ^e/M, which has degree f over the field before, and 1/z.
    root: [Coordinates; 2],
}

impl Augmentation<'_> {
    /// a·z^`power`.
    fn twist(&self, a: Coordinates, power: i64) -> Result<Coordinates> {
        if power == 0 {
            return Ok(a);
        }
        self.field.mul(&a, &self.field.pow(&self.root[usize::from(power < 0)], &power.abs().into())?)
    }

    /// The least j ≥ 0, and the s, such that φ^j/φ^`exponent` = (φ^e)^s.
    fn first_power(&self, exponent: i64) -> (usize, i64) {
        (exponent.rem_euclid(self.e as i64) as usize, -exponent.div_euclid(self.e as i64))
    }
}

pub(super) struct Inductive<'a> {
    pub prime: &'a Integer,
    /// The value of p.
    pub scale: i64,
    pub control: &'a Control,
    /// N, and p^N.
    precision: i64,
    modulus: Integer,
    prime_field: FiniteField<'a>,
    levels: Vec<Augmentation<'a>>,
    /// The value of the product of keys that goes with each digit.
    weights: Vec<i64>,
}

impl<'a> Inductive<'a> {
    /// The valuation of the integers, in which p has the value `scale`.
    pub fn new(prime: &'a Integer, scale: usize, control: &'a Control) -> Self {
        let (prime_field, precision) = (FiniteField::prime_field(prime, control), 1 + 32 / prime.significant_bits());
        let (scale, modulus, precision) = (scale as i64, prime.pow(precision).into(), precision.into());
        Self { prime, scale, control, precision, modulus, prime_field, levels: Vec::new(), weights: vec![0] }
    }

    /// Adds a key with this value, at which φ^e/`unit` is a root of the irreducible `residual`.
    pub fn push(&mut self, key: ZPoly, value: i64, unit: KeyMonomial, residual: &[Integer]) -> Result<()> {
        let (e, f) = (self.order_of(value), residual.len() / self.field().degree() - 1);
        let (field, root) = self.field().adjoin(residual);
        let root = [root.clone(), field.inverse(&root)?];
        self.weights = (0..(e * f) as i64).flat_map(|j| self.weights.iter().map(move |w| w + j * value)).collect();
        self.levels.push(Augmentation { key, value, e, f, unit, field, root });
        Ok(())
    }

    pub fn field(&self) -> &FiniteField<'a> {
        self.levels.last().map_or(&self.prime_field, |level| &level.field)
    }

    /// Elements that generate the residue field.
    pub fn residue_generators(&self) -> impl Iterator<Item = Coordinates> {
        self.levels.iter().filter(|level| level.f > 1).map(|level| self.field().embed(level.root[0].clone()))
    }

    pub fn ramification_index(&self) -> usize {
        self.levels.iter().map(|level| level.e).product()
    }

    /// The least positive value.
    pub fn step(&self) -> i64 {
        self.scale / self.ramification_index() as i64
    }

    /// The least positive multiplier that takes `value` into the value group.
    pub fn order_of(&self, value: i64) -> usize {
        let step = self.step();
        (1..=step).find(|e| e * value % step == 0).expect("the step is such a multiplier") as usize
    }

    /// The value of a power of p from which on every value and residue is that of a polynomial over Z.
    pub fn integral_value(&self) -> i64 {
        self.scale * ((self.weights[self.weights.len() - 1] + self.scale - 1) / self.scale)
    }

    /// The value of p^N.
    pub fn horizon(&self) -> i64 {
        self.precision * self.scale
    }

    /// Raises the precision, so that the horizon is above `value`.
    pub fn see_past(&mut self, value: i64) -> Result<()> {
        if value >= self.horizon() {
            self.precision = value / self.scale + 1;
            let bits = self.precision as f64 * f64::from(self.prime.significant_bits());
            self.control.reserve(self.scale as f64 * (2.0 * bits + 256.0), "the p-adic numbers")?;
            self.modulus = self.power_of_prime(self.precision);
        }
        Ok(())
    }

    pub fn power_of_prime(&self, exponent: i64) -> Integer {
        self.prime.pow(u32::try_from(exponent).expect("the power is an integer that fits in memory")).into()
    }

    /// `f`, changed by terms of more than this value to have short coefficients. A leading 1 stays.
    pub fn truncate(&self, f: ZPoly, value: i64) -> Result<ZPoly> {
        let modulus = self.power_of_prime(value / self.scale + 1);
        let cost = f64::from(f.bits());
        f.into_coefficients().into_iter().map(|c| self.control.check_after(cost).map(|()| c % &modulus)).collect()
    }

    fn shorten(&self, c: &mut Integer) {
        if c.significant_bits() <= self.modulus.significant_bits() + 32 {
            return;
        }
        if *self.prime == 2 { c.keep_bits_mut(self.precision as u32) } else { *c %= &self.modulus }
    }

    /// Overwrites `f` with its first `count` coefficients in powers of the monic `key`, and then the rest.
    pub fn expand(&self, f: &mut [Integer], key: &ZPoly, count: usize) -> Result<()> {
        let (degree, words) = (key.degree(), f64::from(self.modulus.significant_bits()) / 64.0 + 4.0);
        let terms: Vec<_> = key.coefficients()[..degree].iter().enumerate().filter(|term| !term.1.is_zero()).collect();
        let row_ns = (terms.len() + 1) as f64 * words * words;
        for start in (0..f.len()).step_by(degree).take(count) {
            self.control.check_after(row_ns * (f.len() - start) as f64)?;
            for top in (start..f.len()).rev() {
                self.control.check_after(row_ns)?;
                let (lower, upper) = f.split_at_mut(top);
                self.shorten(&mut upper[0]);
                if top >= start + degree && !upper[0].is_zero() {
                    terms.iter().for_each(|&(power, c)| lower[top - degree + power] -= &upper[0] * c);
                }
            }
        }
        Ok(())
    }

    /// The digits of a polynomial of lower degree than the next key.
    pub fn digits(&self, f: &[Integer]) -> Result<Vec<Integer>> {
        let mut digits = f.to_vec();
        digits.resize(self.weights.len(), Integer::new());
        for Augmentation { key, e, f, .. } in self.levels.iter().rev() {
            digits.chunks_mut(key.degree() * e * f).try_for_each(|part| self.expand(part, key, e * f - 1))?;
        }
        Ok(digits)
    }

    /// The value of a polynomial with these digits, or the horizon if that is less.
    pub fn value(&self, digits: &[Integer]) -> Result<i64> {
        let mut least = self.horizon();
        for (digit, &weight) in digits.iter().zip(&self.weights) {
            if weight < least && !digit.is_zero() {
                self.control.check_after(f64::from(digit.significant_bits()) * 10.0)?;
                let twos = digit.find_one(0).filter(|_| *self.prime == 2);
                let exponent = twos.unwrap_or_else(|| digit.clone().remove_factor(self.prime).1);
                least = least.min(weight + self.scale * i64::from(exponent));
            }
        }
        Ok(least)
    }

    /// A monomial with this value, which is in the value group.
    pub fn monomial(&self, mut value: i64) -> KeyMonomial {
        let (mut exponents, mut step) = (vec![0; self.levels.len() + 1], self.step());
        for (level, exponent) in self.levels.iter().zip(&mut exponents[1..]).rev() {
            step *= level.e as i64;
            *exponent = (0..level.e as i64).find(|j| (value - j * level.value) % step == 0).expect("it is a value");
            value -= *exponent * level.value;
        }
        exponents[0] = value / self.scale;
        exponents
    }

    /// The residue of a polynomial divided by a monomial, whose value is no greater, and below the horizon.
    pub fn residue(&self, digits: &[Integer], monomial: &[i64]) -> Result<Coordinates> {
        let k = monomial.len() - 1;
        let Some(level) = self.levels[..k].last() else {
            let shifted = (monomial[0] >= 0).then(|| &digits[0] / self.power_of_prime(monomial[0]));
            return Ok(vec![shifted.unwrap_or_default().modulo(self.prime)]);
        };
        // The other powers of φ have values in other classes, and so greater ones.
        let (first, s) = level.first_power(monomial[k]);
        let mut residue = Vec::new();
        for (part, t) in digits.chunks(level.key.degree()).skip(first).step_by(level.e).zip(s..) {
            residue.extend(self.residue(part, &times_power(monomial, &level.unit, -t))?);
        }
        level.twist(residue, s)
    }

    /// Undoes [`Inductive::residue`]. No product of keys that goes with a digit may exceed the monomial in value.
    pub fn lift(&self, residue: &[Integer], monomial: &[i64]) -> Result<ZPoly> {
        if is_zero(residue) {
            return Ok(ZPoly::default());
        }
        let k = monomial.len() - 1;
        let Some(level) = self.levels[..k].last() else {
            return Ok(ZPoly::new(vec![self.power_of_prime(monomial[0]) * &residue[0]]));
        };
        let (first, s) = level.first_power(monomial[k]);
        let (residue, mut sum) = (level.twist(residue.to_vec(), -s)?, ZPoly::default());
        for (t, part) in residue.chunks(residue.len() / level.f).enumerate().rev() {
            sum = sum.add(&self.lift(part, &times_power(monomial, &level.unit, -s - t as i64))?);
            sum = self.times_key(sum, &level.key, if t == 0 { first } else { level.e })?;
        }
        Ok(sum)
    }

    /// `f`·`key`^`power`.
    pub fn times_key(&self, f: ZPoly, key: &ZPoly, power: usize) -> Result<ZPoly> {
        (0..power).try_fold(f, |f, _| self.control.check().map(|()| f.mul(key)))
    }
}

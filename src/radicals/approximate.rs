//! The first digits of each root, for the principal branches. They are for people, and no proof uses them.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use rug::Integer;

use super::RadicalTower;
use super::ball::Ball;
use super::sum::{RadicalSum, RadicalSymbol};
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::relative::Constant;

/// The first precision is this, and twice the bits of the longest coefficient. That is meant to tell a radicand that is
/// near the real axis from one that is on it. It is doubled until the errors are small.
const FIRST_PRECISION: u32 = 192;

/// A constant has its value if it is right to this many bits. Its other conjugates are much further off.
const MATCHING_BITS: f64 = 30.0;

/// A number field, and some of its elements whose complex values are given.
pub(crate) struct Embedded<'a> {
    pub polynomial: &'a ZPoly,
    pub constants: &'a [(Constant, QPoly)],
}

pub(crate) struct DecimalValues {
    /// The value of each root. Over a number field, that of its generator follows.
    pub texts: Vec<String>,
    /// The radicals whose radicands are negative, but are made of numbers that are not real. Rounding may put
    /// such a radicand on either side of the branch cut.
    pub on_cut: BTreeSet<usize>,
}

pub(crate) fn approximate(tower: &RadicalTower, field: Option<&Embedded>, control: &Control) -> Result<DecimalValues> {
    let sums = tower.radicals.iter().map(|radical| &radical.radicand);
    let bits = sums.flat_map(|sum| sum.0.values()).map(|c| c.numer().significant_bits()).max().unwrap_or(0);
    let mut precision = FIRST_PRECISION + 2 * bits;
    let mut generator = field.map(|field| field.generator(control)).transpose()?;
    loop {
        control.reserve(f64::from(precision) * (4 + tower.radicals.len()) as f64, "the values of the radicals")?;
        let (mut values, mut on_cut, mut complex) = (BTreeMap::new(), BTreeSet::new(), BTreeSet::new());
        if let Some((z, field)) = generator.as_mut().zip(field) {
            *z = root_near(field.polynomial, z, &[], precision, control)?;
            values.insert(RadicalSymbol::Generator, z.clone());
            complex.extend(z.signs()[1].is_ne().then_some(RadicalSymbol::Generator));
        }
        for (symbol, sum) in tower.definitions() {
            let value = evaluate(sum, &values, precision, control)?;
            let ([re, im], mut index) = (value.signs(), 1);
            let is_complex = sum.0.keys().flatten().any(|power| complex.contains(&power.0));
            complex.extend((is_complex || re.is_lt()).then_some(symbol));
            if let RadicalSymbol::Radical(number) = symbol {
                index = tower.radicals[number].index;
                on_cut.extend((is_complex && re.is_lt() && im.is_eq()).then_some(number));
            }
            values.insert(symbol, if index > 1 { value.root(index, control)? } else { value });
        }
        let roots =
            tower.roots.iter().map(|root| evaluate(root, &values, precision, control)).collect::<Result<Vec<_>>>()?;
        // Only the empty sum is 0.
        if roots.iter().zip(&tower.roots).all(|(value, root)| value.is_sharp() || root.0.is_empty()) {
            return Ok(DecimalValues { texts: roots.iter().chain(&generator).map(Ball::text).collect(), on_cut });
        }
        precision *= 2;
    }
}

impl Embedded<'_> {
    /// The first root of the polynomial at which the constants have their values.
    fn generator(&self, control: &Control) -> Result<Ball> {
        let (t, mut others) = (self.polynomial, Vec::new());
        let bits = self.constants.iter().map(|constant| constant.1.numerator().bits()).fold(t.bits(), u32::max);
        let precision = FIRST_PRECISION + 4 * (bits + t.degree() as u32);
        let slope = |(c, k): (&Integer, u32)| (bound::log2(c) - bound::log2(t.leading())) / f64::from(k);
        // Just off the real axis, and beyond all the roots.
        let start = Ball::polar(
            1.0 + t.coefficients().iter().rev().zip(0..).skip(1).map(slope).fold(0.0, f64::max),
            0.01,
            precision,
        );
        loop {
            let z = root_near(t, &start, &others, precision, control)?;
            let has_value = |(constant, element): &(Constant, QPoly)| {
                let wanted = match constant {
                    Constant::RootOfUnity(order) => Ball::polar(0.0, TAU / order.to_f64(), precision),
                    Constant::SquareRoot(r) if r.is_zero() => return true,
                    Constant::SquareRoot(r) => {
                        let size = (bound::log2(r.numer()) - bound::log2(r.denom())) / 2.0;
                        Ball::polar(size, if r.is_negative() { TAU / 4.0 } else { 0.0 }, precision)
                    }
                };
                let wanted = wanted.mul(&Ball::integer(element.denominator(), precision));
                value_at(element.numerator(), &z, precision).sub(&wanted).size() < wanted.size() - MATCHING_BITS
            };
            if others.len() + 1 == t.degree() || self.constants.iter().all(has_value) {
                return Ok(z);
            }
            others.push(z);
        }
    }
}

fn value_at(f: &ZPoly, z: &Ball, precision: u32) -> Ball {
    f.coefficients()
        .iter()
        .rev()
        .fold(Ball::integer(0, precision), |sum, c| sum.mul(z).add(&Ball::integer(c, precision)))
}

/// A root of a squarefree polynomial that is none of `others`, by Newton's method on their cofactor. A step is
/// halved until the value falls.
fn root_near(t: &ZPoly, start: &Ball, others: &[Ball], precision: u32, control: &Control) -> Result<Ball> {
    let (derivative, mut z) = (t.derivative(), start.centre(precision));
    let height =
        |z: &Ball| value_at(t, z, precision).size() - others.iter().map(|other| z.sub(other).size()).sum::<f64>();
    loop {
        let (value, slope, before) = (value_at(t, &z, precision), value_at(&derivative, &z, precision), height(&z));
        let reduced = others.iter().fold(slope.clone(), |sum, other| sum.sub(&value.mul(&z.sub(other).inverse())));
        let mut step = value.mul(&reduced.inverse());
        loop {
            control.check()?;
            if step.size() <= z.size().max(-f64::from(precision)) - f64::from(precision - 4) {
                // Some root is within the degree times Newton's step.
                z.error = bound::log_add(value.size(), value.error) - slope.size() + (t.degree() as f64).log2() + 1.0;
                return Ok(z);
            } else if height(&z.sub(&step)) < before {
                break;
            }
            step = step.halved();
        }
        z = z.sub(&step).centre(precision);
    }
}

fn evaluate(
    sum: &RadicalSum,
    values: &BTreeMap<RadicalSymbol, Ball>,
    precision: u32,
    control: &Control,
) -> Result<Ball> {
    let (mut total, mut powers) = (Ball::integer(0, precision), BTreeMap::new());
    for (monomial, c) in &sum.0 {
        control.check()?;
        let mut term = Ball::integer(c.numer(), precision).mul(&Ball::integer(c.denom(), precision).inverse());
        for power in monomial {
            term = term.mul(powers.entry(*power).or_insert_with(|| values[&power.0].pow(power.1)));
        }
        total = total.add(&term);
    }
    Ok(total)
}

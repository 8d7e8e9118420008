//! Expressions: sums of rational multiples of products of symbols, with any integer exponents.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use crate::arith::QPoly;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum RadicalSymbol {
    /// That of the base field.
    Generator,
    Radical(usize),
    /// A primitive root of unity of this odd prime order.
    Unity(u32),
}

/// Distinct symbols from the largest down, each with a nonzero exponent.
pub(super) type RadicalMonomial = Vec<(RadicalSymbol, i32)>;

/// No coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct RadicalSum(pub BTreeMap<RadicalMonomial, Rational>);

/// The product of any powers of symbols.
pub(super) fn monomial(powers: impl IntoIterator<Item = (RadicalSymbol, i32)>) -> RadicalMonomial {
    let mut all: Vec<_> = powers.into_iter().collect();
    all.sort_unstable_by(|a, b| b.cmp(a));
    let merged = |run: &[(RadicalSymbol, i32)]| {
        let exponent: i32 = run.iter().map(|power| power.1).sum();
        (
            run[0].0,
            if let RadicalSymbol::Unity(order) = run[0].0 { exponent.rem_euclid(order as i32) } else { exponent },
        )
    };
    all.chunk_by(|a, b| a.0 == b.0).map(merged).filter(|power| power.1 != 0).collect()
}

impl RadicalSum {
    /// A polynomial in the generator.
    pub fn of_element(element: &QPoly) -> Self {
        let mut sum = Self::default();
        for (c, power) in element.numerator().coefficients().iter().zip(0..) {
            sum.add_term(monomial([(RadicalSymbol::Generator, power)]), (c, element.denominator()).into());
        }
        sum
    }

    pub fn add_term(&mut self, monomial: RadicalMonomial, coefficient: Rational) {
        let sum = self.0.remove(&monomial).map_or(coefficient.clone(), |known| known + coefficient);
        self.0.extend((!sum.is_zero()).then_some((monomial, sum)));
    }

    /// The product with one nonzero term.
    pub fn times(&self, coefficient: &Rational, powers: &[(RadicalSymbol, i32)]) -> Self {
        let term = |(own, c): (&RadicalMonomial, &Rational)| {
            (monomial(own.iter().chain(powers).copied()), (c * coefficient).into())
        };
        Self(self.0.iter().map(term).collect())
    }

    /// The only term, if there is just one.
    pub fn single(&self) -> Option<(&RadicalMonomial, &Rational)> {
        self.0.iter().next().filter(|_| self.0.len() == 1)
    }

    /// The rational number that this is `other` times, if there is one.
    pub fn ratio(&self, other: &Self) -> Option<Rational> {
        let ratio = Rational::from(self.0.values().next()? / other.0.values().next()?);
        let agree = || self.0.values().zip(other.0.values()).all(|(a, b)| *a == Rational::from(b * &ratio));
        (self.0.keys().eq(other.0.keys()) && agree()).then_some(ratio)
    }

    /// The positive number over which the coefficients are coprime integers.
    pub fn content(&self) -> Rational {
        let above = self.0.values().fold(Integer::new(), |gcd, c| gcd.gcd(c.numer()));
        (above, self.0.values().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()))).into()
    }

    /// About the length of its text, given that of each symbol.
    pub fn length(&self, of_symbol: impl Fn(RadicalSymbol) -> f64) -> f64 {
        let digits = |c: &Rational| f64::from(c.numer().significant_bits() + c.denom().significant_bits()) / 3.3;
        let (mut before, mut length): (&[_], _) = (&[], 0.0);
        for (monomial, c) in &self.0 {
            // The powers that a term starts with are written once for all its neighbours that share them.
            let shared = monomial.iter().zip(before).take_while(|(a, b)| a == b).count();
            length += 8.0 + digits(c) + monomial[shared..].iter().map(|power| 6.0 + of_symbol(power.0)).sum::<f64>();
            before = monomial;
        }
        length
    }
}

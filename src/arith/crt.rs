//! Chinese remaindering from many word primes.

use std::ops::Range;

use rug::{Complete, Integer};

use super::fp::Fp;
use super::word;
use crate::control::Control;
use crate::error::Result;

/// Up to this many primes, a plain sum beats further halving.
const LEAF: usize = 64;

/// Rebuilds integers as Σ_i y_i·M/p_i, where M is the product of the primes.
pub(super) struct Remainders<'a> {
    fields: &'a [Fp],
    tree: Tree,
}

enum Tree {
    /// The product of a run of primes from an index on, and its quotient by each.
    Leaf(Integer, usize, Vec<Integer>),
    Node(Integer, Box<[Tree; 2]>),
}

pub(super) fn centre(value: Integer, modulus: &Integer) -> Integer {
    value.div_rem_round_ref(modulus).complete().1
}

impl<'a> Remainders<'a> {
    pub fn new(fields: &'a [Fp], control: &Control) -> Result<Self> {
        Ok(Self { fields, tree: Tree::new(fields, 0..fields.len(), control)? })
    }

    pub fn modulus(&self) -> &Integer {
        self.tree.product()
    }

    /// For each prime, the factor that turns the residue of x into the y_i of `multiplier`·x.
    pub fn scales(&self, multiplier: &Integer, control: &Control) -> Result<Vec<u32>> {
        control.map(self.fields.len(), 200.0 + 2.0 * self.fields.len() as f64, |i| {
            let p = self.fields[i].prime();
            let others = Integer::from(self.modulus().div_exact_u_ref(p)).mod_u(p);
            Ok(word::mul_mod(multiplier.mod_u(p), word::inverse_mod(others, p).expect("distinct primes"), p))
        })
    }

    /// The integer with y_i = `digit(i)` that is nearest to 0, if it is below M/4 in absolute value.
    pub fn combine(&self, digit: &impl Fn(usize) -> u32) -> Integer {
        let turns: f64 =
            self.fields.iter().enumerate().map(|(i, field)| f64::from(digit(i)) / f64::from(field.prime())).sum();
        let mut value = self.tree.combine(digit) - self.modulus() * turns.round() as u32;
        value.shrink_to_fit();
        value
    }
}

impl Tree {
    fn new(fields: &[Fp], range: Range<usize>, control: &Control) -> Result<Self> {
        control.check()?;
        if range.len() <= LEAF {
            let primes = fields[range.clone()].iter().map(|field| field.prime());
            let product = primes.clone().fold(Integer::from(1), |product, p| product * p);
            let cofactors = primes.map(|p| Integer::from(product.div_exact_u_ref(p))).collect();
            return Ok(Self::Leaf(product, range.start, cofactors));
        }
        let middle = range.start + range.len() / 2;
        let halves = [Self::new(fields, range.start..middle, control)?, Self::new(fields, middle..range.end, control)?];
        Ok(Self::Node((halves[0].product() * halves[1].product()).into(), Box::new(halves)))
    }

    fn product(&self) -> &Integer {
        let (Self::Leaf(product, ..) | Self::Node(product, _)) = self;
        product
    }

    fn combine(&self, digit: &impl Fn(usize) -> u32) -> Integer {
        match self {
            Self::Leaf(product, first, cofactors) => {
                let sum = Integer::with_capacity(product.significant_bits() as usize + 128);
                cofactors.iter().enumerate().fold(sum, |sum, (i, cofactor)| sum + cofactor * digit(first + i))
            }
            Self::Node(_, halves) => {
                halves[0].combine(digit) * halves[1].product() + halves[1].combine(digit) * halves[0].product()
            }
        }
    }
}

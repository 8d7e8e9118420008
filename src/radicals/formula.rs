//! One root as an expression, with the radicands made as plain as is cheap.
//!
//! Every rewriting here uses only that a radical to its index is its radicand. So it holds for every branch.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::lagrange::{Decomposition, LagrangeNode};
use super::sum::{RadicalMonomial, RadicalSum, RadicalSymbol, monomial};
use crate::arith::{QPoly, divide_all_modulo, word};
use crate::control::Control;
use crate::error::Result;
use crate::relative::BaseField;

/// The powers of the primes below this are taken out of a radicand.
const SMALL_PRIME_END: u32 = 1 << 10;

pub(super) struct RadicalDefinition {
    /// A prime.
    pub index: u32,
    pub radicand: RadicalSum,
}

pub(super) struct RadicalFormula {
    /// Each is in terms of the earlier ones.
    pub radicals: Vec<RadicalDefinition>,
    /// Those whose branches give the other roots.
    pub main: Vec<usize>,
    pub root: RadicalSum,
}

struct FormulaBuilder<'a> {
    decomposition: &'a Decomposition,
    /// The expressions of the constants, and of the radicands that have been met.
    known: Vec<Option<RadicalSum>>,
    /// For each step that has been met, each u_i as a multiple of a radical.
    steps: Vec<Vec<(Rational, usize)>>,
    formula: RadicalFormula,
    control: &'a Control,
}

impl RadicalFormula {
    /// For the root of the decomposition over `scale`.
    pub fn new(
        decomposition: &Decomposition,
        field: Option<&BaseField>,
        scale: &Integer,
        control: &Control,
    ) -> Result<Self> {
        control.phase("writing the radicals")?;
        let constant = |(place, node): (usize, &LagrangeNode)| {
            if let LagrangeNode::Constant(c) = node { Some((place, c.clone())) } else { None }
        };
        let (places, numerators): (Vec<_>, Vec<_>) =
            decomposition.nodes.iter().enumerate().filter_map(constant).unzip();
        let elements: Vec<QPoly> = match field {
            Some(field) => {
                let quotients =
                    divide_all_modulo(&numerators, &field.polynomial().derivative(), field.polynomial(), control)?;
                quotients.into_iter().map(|element| field.in_generator(element)).collect()
            }
            None => numerators.into_iter().map(QPoly::from).collect(),
        };
        let mut known = vec![None; decomposition.nodes.len()];
        places
            .into_iter()
            .zip(&elements)
            .for_each(|(place, element)| known[place] = Some(RadicalSum::of_element(element)));
        let formula = Self { radicals: Vec::new(), main: Vec::new(), root: RadicalSum::default() };
        let mut builder = FormulaBuilder {
            decomposition,
            known,
            steps: vec![Vec::new(); decomposition.steps.len()],
            formula,
            control,
        };
        let root = builder.expression(0)?.times(&(Integer::ONE, scale).into(), &[]);
        Ok(Self { root, ..builder.formula })
    }
}

impl FormulaBuilder<'_> {
    fn expression(&mut self, node: usize) -> Result<RadicalSum> {
        let LagrangeNode::Resolvents { step, terms } = &self.decomposition.nodes[node] else {
            return Ok(self.known[node].clone().unwrap_or_default());
        };
        if let Some(known) = &self.known[node] {
            return Ok(known.clone());
        }
        let (radicals, mut sum) = (self.radicals(*step)?, RadicalSum::default());
        let (space, radicands) = (self.decomposition.steps[*step].space, &self.decomposition.steps[*step].radicands);
        let p = space.prime as i32;
        for &(w, child) in terms {
            let (mut value, mut exponents) =
                (self.expression(child)?, Vec::from_iter(space.digits(w).map(|digit| -((p - digit as i32) % p))));
            // A multiple of u^p over a power of u is a multiple of a power of u.
            for (exponent, &radicand) in exponents.iter_mut().zip(radicands).filter(|(exponent, _)| **exponent < 0) {
                if let Some(ratio) = self.known[radicand].as_ref().and_then(|radicand| value.ratio(radicand)) {
                    (value, *exponent) = (RadicalSum([(Vec::new(), ratio)].into()), *exponent + p);
                }
            }
            let (mut coefficient, mut powers) = (Rational::from((1, space.size())), Vec::new());
            for ((multiple, radical), exponent) in radicals.iter().zip(exponents) {
                coefficient *= multiple.clone().pow(exponent);
                powers.push((RadicalSymbol::Radical(*radical), exponent));
            }
            for (monomial, c) in value.times(&coefficient, &powers).0 {
                self.control.check()?;
                let (monomial, c) = self.reduced(monomial, c);
                sum.add_term(monomial, c);
            }
        }
        Ok(sum)
    }

    fn radicals(&mut self, step: usize) -> Result<Vec<(Rational, usize)>> {
        let own = &self.decomposition.steps[step];
        for &node in &own.radicands[self.steps[step].len()..] {
            let (power, index) = (self.expression(node)?, own.space.prime as u32);
            let mut multiple = root_part(&power.content(), index);
            if index % 2 == 1 && power.0.values().all(Rational::is_negative) {
                multiple = -multiple;
            }
            let radicand = power.times(&multiple.clone().pow(-(index as i32)), &[]);
            self.known[node] = Some(power);
            self.formula.main.extend(own.is_main.then_some(self.formula.radicals.len()));
            self.steps[step].push((multiple, self.formula.radicals.len()));
            self.formula.radicals.push(RadicalDefinition { index, radicand });
        }
        Ok(self.steps[step].clone())
    }

    /// The same term, in which each radical of a single term has an exponent from 0 to below its index.
    fn reduced(&self, mut powers: RadicalMonomial, mut coefficient: Rational) -> (RadicalMonomial, Rational) {
        let excess = |&(symbol, exponent): &(RadicalSymbol, i32)| {
            let RadicalSymbol::Radical(number) = symbol else { return None };
            let RadicalDefinition { index, radicand } = &self.formula.radicals[number];
            // A quotient by the generator would be no simpler.
            let term =
                radicand.single().filter(|term| term.0.iter().all(|power| power.0 != RadicalSymbol::Generator))?;
            let times = exponent.div_euclid(*index as i32);
            (times != 0).then_some((symbol, *index as i32, times, term))
        };
        while let Some((symbol, index, times, (own, c))) = powers.iter().find_map(excess) {
            coefficient *= c.clone().pow(times);
            let more = own.iter().map(|&(symbol, exponent)| (symbol, exponent * times));
            powers = monomial(powers.into_iter().chain(more).chain([(symbol, -index * times)]));
        }
        (powers, coefficient)
    }
}

/// A number s for which `positive`/s^`index` is an integer, with no such power in it that is cheap to find.
fn root_part(positive: &Rational, index: u32) -> Rational {
    let split = |integer: &Integer, round_up: bool| {
        let (mut rest, mut root) = (integer.clone(), Integer::from(1));
        for prime in word::primes_below(SMALL_PRIME_END) {
            if rest.is_divisible_u(prime) {
                let times = rest.remove_factor_mut(&prime.into());
                root *= Integer::from(prime).pow(if round_up { times.div_ceil(index) } else { times / index });
            }
        }
        match rest.clone().root_rem(Integer::new(), index) {
            (exact, remainder) if remainder.is_zero() => root * exact,
            _ if round_up => root * rest,
            _ => root,
        }
    };
    (split(positive.numer(), false), split(positive.denom(), true)).into()
}

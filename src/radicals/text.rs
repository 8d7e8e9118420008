//! Expressions as text.

use std::collections::{BTreeMap, BTreeSet};

use rug::{Integer, Rational};

use super::RadicalTower;
use super::formula::RadicalDefinition;
use super::sum::{RadicalSum, RadicalSymbol};
use crate::control::Control;
use crate::error::Result;

/// Terms share one denominator if that makes none of them longer by more than this many bits.
const SHARED_BITS: u32 = 12;

/// Python reads no decimal integer of more than 4,300 digits.
const PYTHON_BITS: u32 = 14_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Gp,
    SymPy,
    Mathematica,
    Latex,
}

/// What is written by its name. The rest is written out wherever it occurs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Named {
    Nothing,
    Radicals,
    RadicalsAndUnity,
}

impl Named {
    fn includes(self, symbol: RadicalSymbol) -> bool {
        match symbol {
            RadicalSymbol::Generator => true,
            RadicalSymbol::Radical(_) => self != Self::Nothing,
            RadicalSymbol::Unity(_) => self == Self::RadicalsAndUnity,
        }
    }
}

/// Writes the expressions of a tower.
pub(crate) struct Printer<'a> {
    tower: &'a RadicalTower,
    syntax: Syntax,
    named: Named,
    generator: &'a str,
    /// Each of these radicals is written as a root of -1 times a root of minus its radicand. SymPy would
    /// otherwise round two of its occurrences to different branches.
    on_cut: BTreeSet<usize>,
    /// What stands for each symbol. It needs no brackets in a product.
    atoms: BTreeMap<RadicalSymbol, String>,
    control: &'a Control,
}

/// A signed quotient of two products.
#[derive(Default)]
struct SignedQuotient {
    is_negative: bool,
    above: Vec<String>,
    below: Vec<String>,
    has_symbol: bool,
}

/// What is left of a term once its first symbols are taken out.
type Rest<'a> = (&'a [(RadicalSymbol, i32)], Rational);

impl<'a> Printer<'a> {
    /// The length of all the text is checked first.
    pub fn new(
        tower: &'a RadicalTower,
        syntax: Syntax,
        named: Named,
        generator: &'a str,
        on_cut: BTreeSet<usize>,
        control: &'a Control,
    ) -> Result<Self> {
        let mut lengths = BTreeMap::new();
        for (symbol, sum) in tower.definitions() {
            let own = sum.length(|symbol| lengths.get(&symbol).copied().unwrap_or(0.0));
            lengths.insert(symbol, if named.includes(symbol) { 0.0 } else { own });
        }
        let sums = tower.radicals.iter().map(|radical| &radical.radicand).chain(&tower.roots);
        let length: f64 = sums.map(|sum| sum.length(|symbol| lengths.get(&symbol).copied().unwrap_or(0.0))).sum();
        control.reserve(3.0 * length, "the text of the radicals")?;
        let atoms = [(RadicalSymbol::Generator, generator.to_owned())].into();
        let mut printer = Self { tower, syntax, named, generator, on_cut, atoms, control };
        for (symbol, sum) in tower.definitions() {
            let atom = match symbol {
                RadicalSymbol::Radical(number) if named.includes(symbol) => printer.name(number),
                RadicalSymbol::Radical(number) if printer.on_cut.contains(&number) => {
                    printer.bracketed(&printer.radical(number)?)
                }
                RadicalSymbol::Radical(number) => printer.radical(number)?,
                RadicalSymbol::Unity(order) if named.includes(symbol) && syntax == Syntax::Latex => {
                    format!("\\omega_{{{order}}}")
                }
                RadicalSymbol::Unity(order) if named.includes(symbol) => format!("w{order}"),
                _ => printer.bracketed(&printer.expression(sum)?),
            };
            printer.atoms.insert(symbol, atom);
        }
        Ok(printer)
    }

    /// r1, r2, …, unless the generator has such a name.
    pub fn name(&self, number: usize) -> String {
        let is_taken = self.generator.strip_prefix('r').is_some_and(|rest| rest.parse::<u64>().is_ok());
        let letter = if is_taken { 's' } else { 'r' };
        if self.syntax == Syntax::Latex {
            format!("{letter}_{{{}}}", number + 1)
        } else {
            format!("{letter}{}", number + 1)
        }
    }

    pub fn radicand(&self, number: usize) -> Result<String> {
        self.expression(&self.tower.radicals[number].radicand)
    }

    /// Each name with its value, after all that it uses.
    pub fn definitions(&self) -> Result<Vec<(&str, String)>> {
        let define = |(symbol, sum)| {
            let value =
                if let RadicalSymbol::Radical(number) = symbol { self.radical(number) } else { self.expression(sum) };
            Ok((&*self.atoms[&symbol], value?))
        };
        self.tower.definitions().into_iter().filter(|pair| self.named.includes(pair.0)).map(define).collect()
    }

    /// The principal root of the radicand.
    fn radical(&self, number: usize) -> Result<String> {
        let RadicalDefinition { index, radicand } = &self.tower.radicals[number];
        if !self.on_cut.contains(&number) {
            return Ok(self.principal(*index, &self.expression(radicand)?));
        }
        let positive = self.expression(&radicand.times(&Rational::from(-1), &[]))?;
        Ok(format!("{}*{}", self.principal(*index, "-1"), self.principal(*index, &positive)))
    }

    fn principal(&self, index: u32, radicand: &str) -> String {
        match (self.syntax, index) {
            (Syntax::Latex, 2) => format!("\\sqrt{{{radicand}}}"),
            (Syntax::Latex, _) => format!("\\sqrt[{index}]{{{radicand}}}"),
            (Syntax::Mathematica, 2) => format!("Sqrt[{radicand}]"),
            (_, 2) => format!("sqrt({radicand})"),
            (Syntax::SymPy, _) => format!("root({radicand}, {index})"),
            _ if radicand.chars().all(char::is_alphanumeric) => format!("{radicand}^(1/{index})"),
            _ => format!("({radicand})^(1/{index})"),
        }
    }

    pub fn root(&self, number: usize) -> Result<String> {
        self.expression(&self.tower.roots[number])
    }

    fn expression(&self, sum: &RadicalSum) -> Result<String> {
        let terms: Vec<Rest> = sum.0.iter().map(|(monomial, c)| (&monomial[..], c.clone())).collect();
        Ok(if terms.is_empty() { "0".into() } else { self.joined(self.terms(terms)?) })
    }

    /// The terms that start with the same power are gathered, as in Horner's rule.
    fn terms(&self, mut all: Vec<Rest>) -> Result<Vec<SignedQuotient>> {
        self.control.check()?;
        let denominators = || all.iter().map(|rest| rest.1.denom());
        let shared = denominators().fold(Integer::new(), Integer::gcd);
        let common = denominators().try_fold(shared.clone(), |lcm, next| {
            Some(lcm.lcm(next)).filter(|lcm| lcm.significant_bits() <= shared.significant_bits() + SHARED_BITS)
        });
        let common = common.unwrap_or(shared);
        if common != 1 && all.iter().any(|rest| rest.0.first() != all[0].0.first()) {
            all.iter_mut().for_each(|rest| rest.1 *= &common);
            let above = vec![self.bracketed(&self.joined(self.terms(all)?))];
            return Ok(vec![SignedQuotient {
                is_negative: false,
                above,
                below: vec![self.integer(&common)],
                has_symbol: true,
            }]);
        }
        let mut terms = Vec::new();
        let mut runs: Vec<_> = all.chunk_by(|a, b| a.0.first() == b.0.first()).collect();
        // Roots of unity do not move a term, so conjugates read alike. Powers come before their inverses.
        runs.sort_by_key(|run| {
            let power = run[run.len() - 1].0.iter().find(|power| !matches!(power.0, RadicalSymbol::Unity(_)));
            power.map(|&(symbol, exponent)| (symbol, exponent < 0, exponent.abs()))
        });
        for run in runs {
            let Some(&(symbol, exponent)) = run[0].0.first() else {
                let factors = |integer: &Integer| Vec::from_iter((*integer != 1).then(|| self.integer(integer)));
                let (above, below) = (factors(&run[0].1.numer().as_abs()), factors(run[0].1.denom()));
                terms.push(SignedQuotient { is_negative: run[0].1.is_negative(), above, below, has_symbol: false });
                continue;
            };
            let mut inner = self.terms(run.iter().map(|(rest, c)| (&rest[1..], c.clone())).collect())?;
            let mut term = match inner.len() {
                1 => inner.swap_remove(0),
                _ => {
                    let is_negative = inner.iter().all(|term| term.is_negative);
                    inner.iter_mut().for_each(|term| term.is_negative ^= is_negative);
                    SignedQuotient {
                        is_negative,
                        above: vec![self.bracketed(&self.joined(inner))],
                        ..SignedQuotient::default()
                    }
                }
            };
            let power = self.power(symbol, exponent.abs());
            if exponent > 0 { &mut term.above } else { &mut term.below }.push(power);
            terms.push(SignedQuotient { has_symbol: true, ..term });
        }
        Ok(terms)
    }

    fn power(&self, symbol: RadicalSymbol, times: i32) -> String {
        let atom = &self.atoms[&symbol];
        let is_written_out = matches!(symbol, RadicalSymbol::Radical(_)) && !self.named.includes(symbol);
        match self.syntax {
            _ if times == 1 => atom.clone(),
            Syntax::Latex if is_written_out => format!("{}^{{{times}}}", self.bracketed(atom)),
            Syntax::Latex => format!("{atom}^{{{times}}}"),
            Syntax::SymPy => format!("{atom}**{times}"),
            _ if is_written_out => format!("({atom})^{times}"),
            _ => format!("{atom}^{times}"),
        }
    }

    fn joined(&self, terms: Vec<SignedQuotient>) -> String {
        let mut text = String::new();
        for SignedQuotient { is_negative, above, below, has_symbol } in terms {
            text += match (text.is_empty(), is_negative) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            if self.syntax == Syntax::Latex {
                text += &latex_quotient(above, &below);
                continue;
            }
            let (top, bottom) = (if above.is_empty() { "1".into() } else { above.join("*") }, below.join("*"));
            text += &match (self.syntax, below.len()) {
                (_, 0) => top,
                (Syntax::SymPy, _) if !has_symbol => format!("Rational({top}, {bottom})"),
                (_, 1) => format!("{top}/{bottom}"),
                _ => format!("{top}/({bottom})"),
            };
        }
        text
    }

    fn bracketed(&self, text: &str) -> String {
        if self.syntax == Syntax::Latex { format!("\\left({text}\\right)") } else { format!("({text})") }
    }

    fn integer(&self, positive: &Integer) -> String {
        match self.syntax == Syntax::SymPy && positive.significant_bits() > PYTHON_BITS {
            true => format!("{positive:#x}"),
            false => positive.to_string(),
        }
    }
}

/// Factors that hold fractions follow the quotient, so that none is set in small type.
fn latex_quotient(above: Vec<String>, below: &[String]) -> String {
    if below.is_empty() {
        return if above.is_empty() { "1".into() } else { above.join(" ") };
    }
    let (mut factors, low): (Vec<_>, Vec<_>) = above.into_iter().partition(|factor| factor.contains("\\frac"));
    let top = match &low[..] {
        [] => "1",
        [only] => only.strip_prefix("\\left(").and_then(|rest| rest.strip_suffix("\\right)")).unwrap_or(only),
        _ => &low.join(" "),
    };
    factors.insert(0, format!("\\frac{{{top}}}{{{}}}", below.join(" ")));
    factors.join(" ")
}

impl RadicalTower {
    /// Each radical with its radicand, and each root of unity with its expression, after all that it uses.
    pub(super) fn definitions(&self) -> Vec<(RadicalSymbol, &RadicalSum)> {
        let last = |sum: &RadicalSum| sum.0.keys().flatten().map(|power| power.0).max();
        let mut all = Vec::new();
        for (number, radical) in self.radicals.iter().enumerate() {
            all.push((RadicalSymbol::Radical(number), &radical.radicand));
            let ready = self.unity.iter().filter(|(_, sum)| last(sum) == Some(RadicalSymbol::Radical(number)));
            all.extend(ready.map(|(&order, sum)| (RadicalSymbol::Unity(order), sum)));
        }
        all
    }
}

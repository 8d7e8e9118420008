//! A base field as people write it: by a polynomial, by `I`, `sqrt(r)` and `zeta(n)`, or in steps.

use super::absolute::over_any_field;
use super::{Options, Polynomial, RelativePolynomial};
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::relative::{Constant, SteppedField};
use crate::text::{self, FieldSymbol};

const RATIONALS: [&str; 3] = ["QQ", "Q", "ℚ"];

/// The value of the command's `--over`. The default is Q.
#[derive(Default)]
pub struct WrittenField {
    /// The polynomial, if the field is given by one alone.
    polynomial: Option<Polynomial>,
    /// Constant expressions, each with its symbols.
    elements: Vec<(String, Vec<FieldSymbol>)>,
    steps: Vec<Adjunction>,
}

/// A polynomial whose root is adjoined.
struct Adjunction {
    text: String,
    generator: FieldSymbol,
    /// The symbols in its coefficients.
    symbols: Vec<FieldSymbol>,
}

/// A polynomial, and each symbol that went into its field as a polynomial in the generator.
type Reading = (RelativePolynomial, Vec<(String, Polynomial)>);

impl WrittenField {
    /// Reads a polynomial, or a list of constants and polynomials, which may be inside `Q(…)`.
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let (control, mut field) = (options.control(), Self::default());
        let inner = inside_rationals(text);
        // Most fields are one polynomial. Otherwise its `fault` is kept, in case the text is no list either.
        // A lone `I` reads as a polynomial of degree 1, but means √−1.
        let fault = match Polynomial::parse(text, options) {
            _ if inner.is_some() => None,
            Ok(linear) if linear.degree() == Some(1) && (linear.variable() == "I" || text.trim() == "i") => None,
            Ok(polynomial) => {
                let step = Adjunction {
                    text: polynomial.to_string(),
                    generator: name(polynomial.variable()),
                    symbols: vec![],
                };
                return Ok(Self { polynomial: Some(polynomial), elements: Vec::new(), steps: vec![step] });
            }
            Err(error) => Some(error),
        };
        let items = if inner == Some("") { Vec::new() } else { items(inner.unwrap_or(text)) };
        for item in &items {
            // An item with one new variable is the polynomial of a step. One with none is a number to adjoin.
            let known = field.names();
            let mut symbols = text::find_symbols(item, &known, &options.limits, &control)?;
            let is_new = |s: &mut FieldSymbol| {
                matches!(s, FieldSymbol::Name(n) if n != "I" && *item != "i") && !known.contains(s)
            };
            let new: Vec<_> = symbols.extract_if(.., is_new).collect();
            let is_plain = symbols.is_empty() && (items.len() == 1 || new.is_empty() && !text::may_have_symbols(text));
            match (&new[..], &fault) {
                ([first, second, ..], _) => {
                    return Err(Error::bad_input(format!(
                        "two variables, {first} and {second}: the polynomial of a field has one, its generator. \
                         Are the polynomial and the field exchanged?"
                    )));
                }
                (_, Some(fault)) if is_plain => return Err(fault.clone()),
                ([generator], _) if inner.is_some() && *item == generator.to_string() => {
                    return Err(Error::bad_input(format!(
                        "Q({generator}) is not supported as a base field: give the polynomial that {generator} is a root of"
                    )));
                }
                ([generator], _) => {
                    field.steps.push(Adjunction { text: (*item).to_owned(), generator: generator.clone(), symbols });
                }
                ([], _) if symbols.iter().any(|s| field.steps.iter().any(|step| step.generator == *s)) => {
                    return Err(Error::bad_input(format!("{item:.40} has no new variable, and so defines no field")));
                }
                ([], _) => field.elements.push(((*item).to_owned(), symbols)),
            }
        }
        Ok(field)
    }

    /// Reads a polynomial over this field, extended by the symbols in `text`. It gives `None` for a
    /// text that is to be read over Q. The list of symbols is empty if the field is as it was given.
    pub fn read(&self, text: &str, options: &Options) -> Result<Option<Reading>> {
        let (control, known) = (options.control(), self.names());
        let is_rational = self.steps.is_empty() && self.elements.is_empty();
        let may_be_plain = is_rational || self.polynomial.is_some();
        let is_plain =
            may_be_plain && !text::may_have_symbols(text) || is_rational && Polynomial::parse(text, options).is_ok();
        let mut symbols =
            if is_plain { Vec::new() } else { text::find_symbols(text, &known, &options.limits, &control)? };
        // I is the variable, if nothing else can be.
        let is_free = |s: &FieldSymbol| matches!(s, FieldSymbol::Name(_)) && !known.contains(s);
        let has_other = symbols.iter().any(|s| is_free(s) && *s != name("I"));
        let variables: Vec<_> = symbols.extract_if(.., |s| is_free(s) && !(has_other && *s == name("I"))).collect();
        if may_be_plain && symbols.iter().all(|s| known.contains(s)) {
            let over =
                |field| RelativePolynomial::parse(text, field, options).map(|polynomial| (polynomial, Vec::new()));
            return self.polynomial.as_ref().map(over).transpose();
        }
        let check_degree = |degree| options.limits.check_degree(degree);
        let builder = self.build(&symbols, &check_degree, options, &control)?;
        let (coefficients, variable) = builder.read(text)?;
        let variable = variable.ok_or_else(|| Error::bad_input("the polynomial is a constant: it needs a variable"))?;
        let FieldBuilder { symbols, field: SteppedField { polynomial, field, values, constants, .. }, .. } = builder;
        let constants = constants.into_iter().zip(values.iter().cloned()).collect();
        let x = QPoly::from(ZPoly::from_i64(&[0, 1]));
        let kept = self
            .steps
            .iter()
            .map(|step| &step.generator)
            .find(|&s| symbols.iter().zip(&values).any(|pair| pair == (s, &x)));
        let mut letters =
            ('a'..='h').map(String::from).chain((1..).map(|index| format!("a{index}"))).map(FieldSymbol::Name);
        let generator = kept.cloned().or_else(|| letters.find(|s| !known.contains(s) && !variables.contains(s)));
        let polynomial = Polynomial::new(polynomial.into(), &generator.expect("the names are endless").to_string());
        let legend = symbols.iter().zip(values).map(|(s, value)| (s.to_string(), polynomial.sibling(value))).collect();
        let mut read = RelativePolynomial::new(coefficients, Some(&variable), &polynomial, field, &control)?;
        read.constants = constants;
        Ok(Some((read, legend)))
    }

    /// The names that the field gives a meaning.
    fn names(&self) -> Vec<FieldSymbol> {
        let in_steps = self.steps.iter().flat_map(|step| step.symbols.iter().chain([&step.generator]));
        let all = self.elements.iter().flat_map(|element| &element.1).chain(in_steps);
        all.filter(|symbol| matches!(symbol, FieldSymbol::Name(_))).cloned().collect()
    }

    /// The field, with the symbols `used` by a polynomial. The constants come first, and the steps after them.
    fn build<'a>(
        &self,
        used: &[FieldSymbol],
        check_degree: &'a dyn Fn(f64) -> Result<()>,
        options: &'a Options,
        control: &'a Control,
    ) -> Result<FieldBuilder<'a>> {
        let in_field = |error: Error| match error.kind() {
            // The column would be taken for one of the polynomial.
            ErrorKind::BadInput => Error::bad_input(error.message()).about("the field"),
            _ => error.about("the field"),
        };
        let (mut constants, mut subfields) = (Vec::new(), Vec::new());
        for (text, symbols) in &self.elements {
            let own = FieldBuilder::new(symbols.clone(), check_degree, options, control)?;
            let value = own.read(text).map_err(in_field)?.0.pop().unwrap_or_else(|| ZPoly::default().into());
            let is_symbol = own.field.values.contains(&value) && symbols.len() == 1;
            match (!is_symbol).then(|| own.field.field.minimal_polynomial(&value, control)).transpose()? {
                Some(minimal) if minimal.degree() < own.field.polynomial.degree() => subfields.push((text, minimal)),
                _ => constants.extend(symbols),
            }
        }
        let later = |from: usize| self.steps[from..].iter().flat_map(|step| &step.symbols).chain(used);
        let mut distinct = Vec::new();
        for symbol in constants.into_iter().chain(later(0)) {
            control.check()?;
            if !distinct.contains(symbol) && self.steps.iter().all(|step| step.generator != *symbol) {
                distinct.push(symbol.clone());
            }
        }
        let mut builder = FieldBuilder::new(distinct, check_degree, options, control)?;
        for (text, minimal) in subfields {
            builder.adjoin(&over_any_field(&minimal), name(text), false).map_err(in_field)?;
        }
        for (index, step) in self.steps.iter().enumerate() {
            let is_used = later(index + 1).any(|symbol| *symbol == step.generator);
            builder.step(step, is_used).map_err(in_field)?;
        }
        Ok(builder)
    }
}

/// A field, and the symbol for each of its values.
struct FieldBuilder<'a> {
    symbols: Vec<FieldSymbol>,
    field: SteppedField<'a>,
    options: &'a Options,
    control: &'a Control,
}

impl<'a> FieldBuilder<'a> {
    /// Any name in `symbols` is one of the imaginary unit.
    fn new(
        symbols: Vec<FieldSymbol>,
        check_degree: &'a dyn Fn(f64) -> Result<()>,
        options: &'a Options,
        control: &'a Control,
    ) -> Result<Self> {
        let constant = |symbol: &FieldSymbol| match symbol {
            FieldSymbol::Name(_) => Constant::RootOfUnity(4.into()),
            FieldSymbol::Constant(constant) => constant.clone(),
        };
        let field = SteppedField::new(&symbols.iter().map(constant).collect::<Vec<_>>(), check_degree, control)?;
        Ok(Self { symbols, field, options, control })
    }

    fn read(&self, text: &str) -> Result<(Vec<QPoly>, Option<String>)> {
        let meanings = text::Meanings::Symbols(&self.symbols, &self.field.values);
        text::read_relative(text, &self.field.field, meanings, &self.options.limits, self.control)
    }

    fn step(&mut self, step: &Adjunction, is_used: bool) -> Result<()> {
        if step.symbols.is_empty() {
            Polynomial::parse(&step.text, self.options)?.irreducible(self.options, self.control)?;
        }
        let (s, generator) = (self.read(&step.text)?.0, &step.generator);
        if s.len() < 2 {
            return Err(Error::bad_input(format!("the polynomial of {generator} is a constant")));
        }
        self.adjoin(&s, generator.clone(), is_used || !step.symbols.is_empty())
    }

    /// Adjoins a root of `s`. If `s` is reducible here, its roots must all give the same field, and
    /// nothing may depend on the choice among them. So `must_be_irreducible` is false only for a rational `s`.
    fn adjoin(&mut self, s: &[QPoly], generator: FieldSymbol, must_be_irreducible: bool) -> Result<()> {
        let factors = self.field.field.factor(s, self.control)?;
        let factor = &factors[0].0;
        if factor.len() == s.len() {
            self.symbols.push(generator);
            return self.field.adjoin(s, self.control);
        }
        if !must_be_irreducible && factors.iter().all(|other| other.0.len() == factor.len()) {
            self.field.adjoin(factor, self.control)?;
            self.field.values.pop();
            if self.field.field.roots(s, self.control)?.len() == s.len() - 1 {
                return Ok(());
            }
        }
        let symbols: Vec<_> = self.symbols.iter().map(FieldSymbol::to_string).collect();
        let message = format!(
            "the polynomial of {generator} is reducible over Q({}), so it does not say which root {generator} is: \
             give one of its factors over that field",
            symbols.join(", ")
        );
        Err(Error::new(ErrorKind::Reducible, message))
    }
}

fn name(text: &str) -> FieldSymbol {
    FieldSymbol::Name(text.to_owned())
}

/// What is inside `Q(…)` or `Q[…]`, or nothing for Q itself.
fn inside_rationals(text: &str) -> Option<&str> {
    let rest = RATIONALS.iter().find_map(|name| text.trim().strip_prefix(name))?.trim_start();
    let inside = |(open, close)| rest.strip_prefix(open)?.strip_suffix(close);
    if rest.is_empty() { Some(rest) } else { [('(', ')'), ('[', ']')].into_iter().find_map(inside).map(str::trim) }
}

/// The parts of `text` between the commas that are in no bracket.
fn items(text: &str) -> Vec<&str> {
    let mut depth = 0isize;
    let is_separator = |c: char| {
        depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    text.split(is_separator).map(str::trim).collect()
}

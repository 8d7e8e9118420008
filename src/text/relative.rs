//! Polynomials whose coefficients lie in a number field, as text in two variables.

use std::collections::BTreeMap;
use std::fmt::Write;

use rug::Rational;

use super::expansion::Expansion;
use super::fractions::{SparseTerms, dense, lowest_terms, reserve_expansion};
use super::grammar::{ExpressionAlgebra, Reader};
use super::outline::logarithm;
use super::tokens::NEGATIVE_EXPONENT;
use super::{FieldSymbol, Limits, pasted, polynomial_text};
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::relative::BaseField;

/// The nonzero coefficients by degree, each a polynomial in the generator of the field.
type SparseRelativePoly = BTreeMap<usize, SparseTerms>;

struct OverField<'a> {
    expansion: Expansion<'a>,
    field: &'a BaseField,
    /// The values of the symbols. They are dense, so with any of them each product is reduced at once.
    values: &'a [QPoly],
}

/// How a text names elements of the field.
#[derive(Clone, Copy)]
pub(crate) enum Meanings<'a> {
    Generator(&'a str),
    /// Symbols, and the value of each.
    Symbols(&'a [FieldSymbol], &'a [QPoly]),
}

impl OverField<'_> {
    fn terms(&self, element: &QPoly) -> Result<SparseTerms> {
        let Expansion { limits, control } = self.expansion;
        limits.check_polynomial(element.numerator(), element.denominator())?;
        let fractions = lowest_terms(element, control)?.into_iter().enumerate().filter(|(_, c)| !c.0.is_zero());
        fractions.map(|(degree, fraction)| control.check().map(|()| (degree, Rational::from(fraction)))).collect()
    }

    fn reduced(&self, mut value: SparseRelativePoly) -> Result<SparseRelativePoly> {
        let (Expansion { limits, control }, n) = (&self.expansion, self.field.polynomial().degree());
        for terms in value.values_mut().filter(|terms| terms.range(n..).next().is_some()) {
            *terms = self.terms(&self.field.reduce(dense(terms, limits, control)?, control)?)?;
        }
        value.retain(|_, terms| !terms.is_empty());
        Ok(value)
    }
}

/// The coefficients of the polynomial that `text` denotes, as polynomials of any degree in the
/// generator of `field`, and its other variable if it names one.
pub(crate) fn read_relative(
    text: &str,
    field: &BaseField,
    meanings: Meanings,
    limits: &Limits,
    control: &Control,
) -> Result<(Vec<QPoly>, Option<String>)> {
    limits.check_text(text.len())?;
    let cleaned = pasted::Cleaned::new(text, control)?;
    let (reader, expansion) = (Reader::new(cleaned.body(), limits, control), Expansion { limits, control });
    let (reader, values) = match meanings {
        Meanings::Generator(name) => (reader.with_generator(name), &[][..]),
        Meanings::Symbols(symbols, values) => (reader.with_symbols(symbols, &expansion), values),
    };
    let read = reader.evaluate(&OverField { expansion: Expansion { limits, control }, field, values });
    let (value, variable) = read.or_else(|error| control.check().and(Err(cleaned.relocate(error))))?;
    let length = value.last_key_value().map_or(0, |(degree, _)| degree + 1);
    reserve_expansion(control, length as f64, 0.0)?;
    let coefficient = |degree: usize| dense(value.get(&degree).unwrap_or(&SparseTerms::new()), limits, control);
    Ok(((0..length).map(coefficient).collect::<Result<_>>()?, variable.map(str::to_owned)))
}

/// The degrees in the variable and in the generator.
fn degrees(value: &SparseRelativePoly) -> [f64; 2] {
    let inner = value.values().filter_map(|terms| terms.keys().next_back()).max();
    [value.keys().next_back(), inner].map(|degree| degree.map_or(0.0, |&degree| degree as f64))
}

fn constant(terms: SparseTerms) -> SparseRelativePoly {
    SparseRelativePoly::from_iter((!terms.is_empty()).then_some((0, terms)))
}

impl ExpressionAlgebra for OverField<'_> {
    type Value = SparseRelativePoly;

    fn number(&self, digits: &[u8]) -> Result<SparseRelativePoly> {
        self.expansion.limits.check_logarithm(logarithm(digits))?;
        self.expansion.number(digits).map(constant)
    }

    fn variable(&self) -> Result<SparseRelativePoly> {
        self.expansion.limits.check_degree(1.0)?;
        Ok(SparseRelativePoly::from([(1, self.expansion.number(b"1")?)]))
    }

    fn generator(&self) -> Result<SparseRelativePoly> {
        self.expansion.variable().map(constant)
    }

    fn symbol(&self, index: usize) -> Result<SparseRelativePoly> {
        self.terms(&self.values[index]).map(constant)
    }

    fn negative(&self, value: SparseRelativePoly) -> SparseRelativePoly {
        value.into_iter().map(|(degree, terms)| (degree, self.expansion.negative(terms))).collect()
    }

    fn add(&self, sum: &mut SparseRelativePoly, term: SparseRelativePoly) -> Result<()> {
        for (degree, terms) in term {
            let total = sum.entry(degree).or_default();
            self.expansion.add(total, terms)?;
            if total.is_empty() {
                sum.remove(&degree);
            }
        }
        Ok(())
    }

    fn product(&self, left: SparseRelativePoly, right: SparseRelativePoly) -> Result<SparseRelativePoly> {
        let (Expansion { limits, control }, mut product) = (&self.expansion, SparseRelativePoly::new());
        let ([a, b], [c, d]) = (degrees(&left), degrees(&right));
        limits.check_degree(if self.values.is_empty() { (a + c).max(b + d) } else { a + c })?;
        let sizes = |value: &SparseRelativePoly| {
            let bits = value
                .values()
                .flat_map(SparseTerms::values)
                .map(|c| c.numer().significant_bits() + c.denom().significant_bits());
            (bits.clone().count() as f64, f64::from(bits.max().unwrap_or(0)))
        };
        let (first, second) = (sizes(&left), sizes(&right));
        let terms = (first.0 * second.0).min((a + c + 1.0) * (b + d + 1.0));
        reserve_expansion(control, terms, terms * (first.1 + second.1))?;
        for (i, first) in &left {
            for (j, second) in &right {
                control.check_after((left.len() * right.len()) as f64 * 300.0)?;
                self.add(
                    &mut product,
                    SparseRelativePoly::from([(i + j, self.expansion.product(first.clone(), second.clone())?)]),
                )?;
            }
        }
        if self.values.is_empty() { Ok(product) } else { self.reduced(product) }
    }

    fn reciprocal(&self, value: SparseRelativePoly) -> Result<SparseRelativePoly> {
        let Expansion { limits, control } = self.expansion;
        let terms = match (degrees(&value), value.into_values().next()) {
            ([0.0, 0.0], Some(terms)) => return self.expansion.reciprocal(terms).map(constant),
            ([0.0, _], terms) => terms.unwrap_or_default(),
            _ => return Err(Error::bad_input("division by the variable: only elements of the field may divide")),
        };
        self.terms(&self.field.invert(&dense(&terms, limits, control)?, control)?).map(constant)
    }

    fn exponent(&self, value: SparseRelativePoly) -> Result<u64> {
        if degrees(&value) != [0.0; 2] {
            return Err(Error::bad_input("a variable is in an exponent"));
        }
        match value.get(&0).map(|terms| &terms[&0]) {
            None => Ok(0),
            Some(number) if !number.is_integer() => {
                Err(Error::bad_input("a fractional exponent: a polynomial has none"))
            }
            Some(number) if number.is_negative() => Err(Error::bad_input(NEGATIVE_EXPONENT)),
            Some(number) => {
                number.numer().to_u64().ok_or_else(|| Error::new(ErrorKind::Limit, "an exponent is past 64 bits"))
            }
        }
    }

    fn power(&self, mut base: SparseRelativePoly, exponent: u64) -> Result<SparseRelativePoly> {
        let [outer, inner] = degrees(&base);
        let is_reduced = inner > 0.0 && !self.values.is_empty();
        self.expansion.limits.check_degree(if is_reduced { outer } else { outer.max(inner) } * exponent as f64)?;
        if base.len() == 1
            && !is_reduced
            && let Some((degree, terms)) = base.pop_first()
        {
            return Ok(SparseRelativePoly::from([(
                degree * exponent as usize,
                self.expansion.power(terms, exponent)?,
            )]));
        }
        let mut result = self.number(b"1")?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.product(result.clone(), result)?;
            if exponent >> bit & 1 == 1 {
                result = self.product(result, base.clone())?;
            }
        }
        Ok(result)
    }
}

/// The polynomial in `variable` whose coefficients are polynomials in `generator`, as GP prints it.
pub(crate) fn relative_text(
    coefficients: &[QPoly],
    variable: &str,
    generator: &str,
    control: &Control,
) -> Result<String> {
    let mut text = String::new();
    for (degree, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.numerator().is_zero()) {
        control.check()?;
        let element = polynomial_text(c, generator, control)?;
        let is_sum = element.contains(' ') && coefficients.len() > 1;
        let (is_negative, factor) = match element.strip_prefix('-') {
            _ if is_sum => (false, format!("({element})")),
            Some(magnitude) => (true, magnitude.to_owned()),
            None => (false, element),
        };
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
        let written = match (degree, factor.as_str()) {
            (0, _) => write!(text, "{factor}"),
            (_, "1") => write!(text, "{variable}"),
            _ => write!(text, "{factor}*{variable}"),
        };
        written
            .and_then(|()| if degree > 1 { write!(text, "^{degree}") } else { Ok(()) })
            .expect("a string takes any text");
    }
    Ok(if text.is_empty() { "0".into() } else { text })
}

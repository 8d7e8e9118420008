//! Polynomials with rational coefficients.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::{Integer, Options};
use crate::arith::{Monic, QPoly, ZPoly};
use crate::control::Control;
use crate::error::{Error, ErrorDetail, ErrorKind, Result};
use crate::text;

/// A message quotes a factor only up to this many bits in all; [`Error::factor`] has any.
const QUOTED_BITS: usize = 4096;

/// A polynomial with rational coefficients, in a named variable. Clones share the coefficients.
///
/// ```
/// let polynomial: nfgalois::Polynomial = "(2t + 1)² / 8".parse()?;
/// assert_eq!(polynomial.to_string(), "1/2*t^2 + 1/2*t + 1/8");
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    value: Arc<QPoly>,
    variable: Arc<str>,
}

impl Polynomial {
    /// Reads a polynomial as people type it, within the limits of `options`. A text without a
    /// variable is a polynomial in x. [`str::parse`] does the same with the default options.
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let control = options.control();
        let (value, variable) = text::read_polynomial(text, options.coefficient_order, &options.limits, &control)?;
        Ok(Self::new(value, variable.as_deref().unwrap_or("x")))
    }

    /// The polynomial in x with these coefficients, constant first.
    pub fn from_integers(coefficients: impl IntoIterator<Item: Into<Integer>>) -> Self {
        Self::new(integral(coefficients).into(), "x")
    }

    /// The polynomial in x with these numerators, constant first, over one denominator. As given,
    /// they must be within the limits of `options`.
    pub fn from_numerators(
        numerators: impl IntoIterator<Item: Into<Integer>>,
        denominator: impl Into<Integer>,
        options: &Options,
    ) -> Result<Self> {
        let (numerator, denominator) = (integral(numerators), nonzero(denominator.into())?);
        options.limits.check_polynomial(&numerator, &denominator)?;
        Ok(Self::new(text::reduced(numerator, denominator, &options.control())?, "x"))
    }

    /// The polynomial in x with these coefficients, constant first, each a numerator and a
    /// denominator, within the limits of `options`.
    pub fn from_fractions<N: Into<Integer>, D: Into<Integer>>(
        coefficients: impl IntoIterator<Item = (N, D)>,
        options: &Options,
    ) -> Result<Self> {
        let fraction = |(numerator, denominator): (N, D)| Ok((numerator.into().0, nonzero(denominator.into())?));
        let fractions = coefficients.into_iter().map(fraction).collect::<Result<_>>()?;
        Ok(Self::new(text::from_fractions(fractions, &options.limits, &options.control())?, "x"))
    }

    /// The same polynomial in the variable `name`: a letter or `_`, then letters, digits or `_`.
    pub fn with_variable(&self, name: &str) -> Result<Self> {
        if !text::is_variable_name(name) {
            return Err(Error::bad_input("a variable is a letter or '_', then letters, digits or '_', in 64 bytes"));
        }
        Ok(Self { value: Arc::clone(&self.value), variable: name.into() })
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.value.numerator().coefficients().len().checked_sub(1)
    }

    /// The coefficients times [`Polynomial::denominator`], constant first.
    pub fn numerators(&self) -> Vec<Integer> {
        self.value.numerator().coefficients().iter().cloned().map(Integer).collect()
    }

    /// The least positive common denominator of the coefficients.
    pub fn denominator(&self) -> Integer {
        Integer(self.value.denominator().clone())
    }

    /// The coefficients, constant first, each as a numerator and a positive denominator in lowest terms.
    pub fn coefficients(&self, options: &Options) -> Result<Vec<(Integer, Integer)>> {
        let control = options.control();
        control.reserve(self.fraction_bytes(), "the coefficients")?;
        let fractions = text::lowest_terms(&self.value, &control)?;
        Ok(fractions.into_iter().map(|(numerator, denominator)| (Integer(numerator), Integer(denominator))).collect())
    }

    /// The text that `Display` gives, within the time and the memory that `options` allow.
    pub fn to_text(&self, options: &Options) -> Result<String> {
        let control = options.control();
        // The fractions, and their digits at 2.41 a byte in a string that doubles as it grows.
        control.reserve(6.0 * self.fraction_bytes(), "the text of the polynomial")?;
        text::polynomial_text(&self.value, &self.variable, &control)
    }

    /// The most bytes that the coefficients take, if each has a denominator of its own.
    pub(crate) fn fraction_bytes(&self) -> f64 {
        let bytes = |integer: &rug::Integer| integer.significant_digits::<u8>() as f64;
        let nonzero = self.value.numerator().coefficients().iter().filter(|numerator| !numerator.is_zero());
        nonzero.map(|numerator| bytes(numerator) + bytes(self.value.denominator())).sum()
    }

    pub(crate) fn new(value: QPoly, variable: &str) -> Self {
        Self { value: Arc::new(value), variable: variable.into() }
    }

    /// `value` in the same variable.
    pub(crate) fn sibling(&self, value: QPoly) -> Self {
        Self { value: Arc::new(value), variable: Arc::clone(&self.variable) }
    }

    pub(crate) fn value(&self) -> &QPoly {
        &self.value
    }

    /// The refusal of this polynomial, whose `monic` form has the proper factor `factor`.
    pub(crate) fn reducible_form(&self, monic: &Monic, factor: &ZPoly) -> Error {
        self.reducible(&factor.scale_variable(&monic.scale).primitive_part())
    }

    /// The value, if it is within the limits of `options`.
    pub(crate) fn bounded(&self, options: &Options) -> Result<&QPoly> {
        options.limits.check_polynomial(self.value.numerator(), self.value.denominator())?;
        Ok(&self.value)
    }

    /// The value, as the subject of a call: it has a root, and is within the limits of `options`.
    pub(crate) fn input(&self, options: &Options) -> Result<&QPoly> {
        let what = match self.degree() {
            None => "zero",
            Some(0) => "a constant",
            Some(_) => return self.bounded(options),
        };
        Err(Error::bad_input(format!("the polynomial is {what}: its degree must be at least 1")))
    }

    /// The monic form of the input, which is refused unless it is irreducible.
    pub(crate) fn irreducible(&self, options: &Options, control: &Control) -> Result<Monic> {
        let input = self.input(options)?;
        match crate::factor::factor(input.numerator(), control)?.swap_remove(0) {
            (first, _) if first.degree() < input.numerator().degree() => Err(self.reducible(&first)),
            _ => Monic::of(input, control),
        }
    }

    /// The refusal of this polynomial, of which `factor` is a proper factor.
    pub(crate) fn reducible(&self, factor: &ZPoly) -> Error {
        let coefficients = factor.coefficients().to_vec();
        let message = if coefficients.iter().map(|c| c.significant_digits::<bool>()).sum::<usize>() <= QUOTED_BITS {
            format!("the polynomial is reducible: it has the factor {}", self.sibling(factor.clone().into()))
        } else {
            format!("the polynomial is reducible: it has a factor of degree {}", coefficients.len() - 1)
        };
        let evidence = ErrorDetail::Factor { coefficients, variable: self.variable().to_owned() };
        Error::new(ErrorKind::Reducible, message).with_evidence(evidence)
    }
}

fn integral(coefficients: impl IntoIterator<Item: Into<Integer>>) -> ZPoly {
    ZPoly::new(coefficients.into_iter().map(|coefficient| coefficient.into().0).collect())
}

fn nonzero(denominator: Integer) -> Result<rug::Integer> {
    if denominator.0.is_zero() {
        Err(Error::bad_input("division by zero: a denominator is 0"))
    } else {
        Ok(denominator.0)
    }
}

impl Error {
    /// For [`ErrorKind::Reducible`], a proper factor of the input.
    pub fn factor(&self) -> Option<Polynomial> {
        let ErrorDetail::Factor { coefficients, variable } = self.evidence()? else { return None };
        Some(Polynomial::new(ZPoly::new(coefficients.clone()).into(), variable))
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::default())
    }
}

/// Prints as GP does. [`Polynomial::to_text`] does the same, and can be cancelled.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::polynomial_text(&self.value, &self.variable, &Control::default()).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! Printing polynomials as GP does.

use std::fmt::{self, Write};

use rug::Integer;

use super::fractions::{check_if_slow, lowest_terms};
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;

/// The polynomial from its leading term down, with each coefficient in lowest terms.
pub(crate) fn polynomial_text(polynomial: &QPoly, variable: &str, control: &Control) -> Result<String> {
    let (mut text, coefficients) = (String::new(), lowest_terms(polynomial, control)?);
    for (degree, (numerator, denominator)) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.0.is_zero()) {
        check_if_slow(numerator, control).and_then(|()| check_if_slow(denominator, control))?;
        text += match (text.is_empty(), numerator.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        write_term(&mut text, &numerator.as_abs(), denominator, variable, degree).expect("a string takes any text");
    }
    Ok(if text.is_empty() { "0".into() } else { text })
}

fn write_term(text: &mut String, numerator: &Integer, denominator: &Integer, x: &str, degree: usize) -> fmt::Result {
    let times = if degree > 0 { "*" } else { "" };
    if *denominator != 1 {
        write!(text, "{numerator}/{denominator}{times}")?;
    } else if *numerator != 1 || degree == 0 {
        write!(text, "{numerator}{times}")?;
    }
    match degree {
        0 => Ok(()),
        1 => text.write_str(x),
        _ => write!(text, "{x}^{degree}"),
    }
}

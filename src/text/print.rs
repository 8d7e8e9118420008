//! Printing polynomials as GP does.

use std::fmt;

use rug::Integer;

/// Writes a polynomial from its leading term down. Its `coefficients` are numerators and
/// denominators in lowest terms, constant first.
pub(crate) fn write_polynomial(
    f: &mut fmt::Formatter,
    coefficients: &[(Integer, Integer)],
    variable: &str,
) -> fmt::Result {
    let mut first = true;
    for (degree, (numerator, denominator)) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.0.is_zero()) {
        f.write_str(match (std::mem::take(&mut first), numerator.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        let magnitude = &*numerator.as_abs();
        let times = if degree > 0 { "*" } else { "" };
        if *denominator != 1 {
            write!(f, "{magnitude}/{denominator}{times}")?;
        } else if *magnitude != 1 || degree == 0 {
            write!(f, "{magnitude}{times}")?;
        }
        match degree {
            0 => {}
            1 => f.write_str(variable)?,
            _ => write!(f, "{variable}^{degree}")?,
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}

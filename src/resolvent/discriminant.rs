//! The discriminant, by the subresultant sequence of Collins, Brown and Traub.

use rug::Integer;
use rug::ops::Pow;

use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// The discriminant (−1)^(n(n−1)/2)·Res(T, T′) of a monic T of degree n ≥ 1.
pub(crate) fn discriminant(polynomial: &ZPoly, control: &Control) -> Result<Integer> {
    let degree = polynomial.degree();
    // A member of the sequence is a minor of Sylvester's matrix, and a pseudo-remainder about
    // three times as long.
    let minor_bits = 2.0 * degree as f64 * (f64::from(polynomial.bits()) + 2.0 * (degree as f64).log2());
    control.reserve(minor_bits * degree as f64 / 4.0, "the discriminant")?;
    let (mut a, mut b) = (polynomial.clone(), polynomial.derivative());
    let (mut leading, mut principal) = (Integer::from(1), Integer::from(1));
    let mut negative = degree % 4 >= 2;
    while b.degree() > 0 {
        let drop = (a.degree() - b.degree()) as u32;
        negative ^= a.degree() % 2 == 1 && b.degree() % 2 == 1;
        let divisor = leading * principal.clone().pow(drop);
        let mut next = pseudo_remainder(a, &b, control)?;
        for coefficient in &mut next {
            control.check()?;
            coefficient.div_exact_mut(&divisor);
        }
        (a, b) = (b, ZPoly::new(next));
        leading = a.leading().clone();
        control.check()?;
        principal = leading.clone().pow(drop).div_exact(&principal.pow(drop - 1));
    }
    let drop = a.degree() as u32;
    let resultant = b.coefficient(0).clone().pow(drop).div_exact(&principal.pow(drop - 1));
    Ok(if negative { -resultant } else { resultant })
}

/// The remainder of lc(b)^(deg a − deg b + 1)·a by b.
fn pseudo_remainder(a: ZPoly, b: &ZPoly, control: &Control) -> Result<Vec<Integer>> {
    let mut rest = a.into_coefficients();
    while rest.len() > b.degree() {
        let top = rest.pop().expect("the remainder is not empty");
        let shift = rest.len() - b.degree();
        for (power, coefficient) in rest.iter_mut().enumerate() {
            control.check()?;
            *coefficient *= b.leading();
            if power >= shift {
                control.check()?;
                *coefficient -= &top * b.coefficient(power - shift);
            }
        }
    }
    Ok(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trinomials_follow_swan_s_formula() {
        for degree in 2..14u32 {
            for (a, b) in [(0, 3), (5, -7), (-2, 1), (-(degree as i64), degree as i64 - 1), (4, 0)] {
                let mut coefficients = vec![0; degree as usize + 1];
                (coefficients[0], coefficients[1], coefficients[degree as usize]) = (b, a, 1);
                let power = |base: i64, exponent| Integer::from(base).pow(exponent);
                let (n, m) = (i64::from(degree), degree - 1);
                let resultant = power(n, degree) * power(b, m) + power(1 - n, m) * power(a, degree);
                let found = discriminant(&ZPoly::from_i64(&coefficients), &Control::default()).unwrap();
                assert_eq!(found, resultant * power(-1, degree * m / 2), "{coefficients:?}");
            }
        }
    }
}

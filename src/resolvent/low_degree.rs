//! Degrees 1 to 3, where the discriminant says everything.

use rug::Integer;

use super::catalogue::Catalogue;
use super::{RootGroup, RootOrder};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// An irreducible cubic has no root modulo a third of the primes at least, so these miss fewer
/// than one in a hundred.
const SMALL_PRIMES: [u32; 14] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

/// The group of a monic polynomial of degree at most 3 that is readily seen to be irreducible.
pub(super) fn irreducible_group(polynomial: &ZPoly, control: &Control) -> Result<Option<RootGroup>> {
    control.check()?;
    let even = match polynomial.coefficients() {
        [_, _] => true,
        [c, b, _] if !(Integer::from(b.square_ref()) - c * 4u32).is_perfect_square() => false,
        [c, b, a, _] if SMALL_PRIMES.iter().any(|&prime| has_no_root([a, b, c], prime)) => {
            // a²b² − 4b³ − 4a³c − 27c² + 18abc, as (a² − 4b)·(b² − 4ac) + c·(2ab − 27c).
            let [mut first, mut second] = [a, b].map(|x| Integer::from(x.square_ref()));
            first -= b * 4u32;
            second -= &(Integer::from(a * c) << 2u32);
            let third = (Integer::from(a * b) << 1u32) - c * 27u32;
            (first * second + c * &third).is_perfect_square()
        }
        _ => return Ok(None),
    };
    Ok(Some(RootGroup::tabulated(Catalogue::of_degree(polynomial.degree()).largest(even), RootOrder::any(polynomial))))
}

/// For the monic cubic with these other coefficients, from the top.
fn has_no_root(coefficients: [&Integer; 3], prime: u32) -> bool {
    let [a, b, c] = coefficients.map(|coefficient| coefficient.mod_u(prime));
    (0..prime).all(|x| (((x + a) * x + b) * x + c) % prime != 0)
}

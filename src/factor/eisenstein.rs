//! Eisenstein's criterion. It settles most radicals, whose patterns prove nothing.

use crate::arith::{ZPoly, word};

/// The product of the primes up to 23, which are tried where the constant term is too long to factor.
const SMALL_PRIMES: u32 = 223_092_870;

/// Whether some prime q divides all coefficients of the primitive `f` but the leading one, and q²
/// does not divide the constant term.
pub(super) fn proves_irreducible(f: &ZPoly) -> bool {
    let constant = f.coefficient(0);
    let mut common = constant.as_abs().to_u32().filter(|&c| c != 0).unwrap_or(SMALL_PRIMES);
    for c in &f.coefficients()[..f.degree()] {
        if common == 1 {
            break;
        }
        common = word::gcd(common as usize, c.mod_u(common) as usize) as u32;
    }
    word::prime_divisors(common as usize).into_iter().any(|q| !constant.is_divisible(&(q * q).into()))
}

//! Makes a polynomial smaller by passing from its root β to an algebraic integer (β − t)/d.

use std::sync::LazyLock;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::prime_part;

/// The primes that d may have. Larger ones are rare, and would need a factorization.
static DIVISORS: LazyLock<Vec<u32>> = LazyLock::new(|| word::primes_from(2).take_while(|&q| q < 1000).collect());

/// The minimal polynomial of (β − `shift`)/`divisor`.
pub(super) struct Reduced {
    pub polynomial: ZPoly,
    pub shift: Integer,
    pub divisor: Integer,
}

impl Reduced {
    /// Divides by each small prime other than `spared` as often as integrality allows, and brings
    /// the mean of the roots within ½ of 0. The polynomial is monic, irreducible and not linear.
    pub fn minimize(mut self, spared: u32, control: &Control) -> Result<Self> {
        let mut spread = spread(&self.polynomial);
        for &q in DIVISORS.iter().filter(|&&q| q != spared) {
            if spread < q * q {
                break;
            }
            while spread.is_divisible_u(q * q) && self.divide(q, control)? {}
            while spread.is_divisible_u(q) {
                spread.div_exact_u_mut(q);
            }
        }
        let m = self.polynomial.degree();
        let mean = Integer::from(m / 2 - self.polynomial.coefficient(m - 1)).div_rem_floor(m.into()).0;
        if !mean.is_zero() {
            self.substitute(&mean, 1, control)?;
        }
        Ok(self)
    }

    /// If (β − t)/q is integral, P ≡ (y − t)^m modulo q. With m = s·u, s the q-part, that is
    /// (y^s − t)^u, whose coefficient of y^(m−s) is −u·t. So only one t needs a trial.
    fn divide(&mut self, q: u32, control: &Control) -> Result<bool> {
        let m = self.polynomial.degree();
        let s = prime_part(m, q as usize);
        let inverse = word::inverse_mod((m / s) as u32, q).expect("the q-part is removed");
        let t = word::mul_mod(q - self.polynomial.coefficient(m - s).mod_u(q), inverse, q);
        self.substitute(&t.into(), q, control)
    }

    /// Replaces P by P(q·y + t)/q^m, if that is integral. Taylor's shift gives the lowest
    /// coefficient first, which is the likeliest to fail.
    fn substitute(&mut self, t: &Integer, q: u32, control: &Control) -> Result<bool> {
        let m = self.polynomial.degree();
        let mut coefficients = self.polynomial.coefficients().to_vec();
        let mut power = Integer::from(q).pow(m as u32);
        for low in 0..m {
            if low % 16 == 0 {
                control.check()?;
            }
            for j in (low..m).rev().take_while(|_| !t.is_zero()) {
                let (lower, upper) = coefficients.split_at_mut(j + 1);
                lower[j] += t * &upper[0];
            }
            if !coefficients[low].is_divisible(&power) {
                return Ok(false);
            }
            coefficients[low].div_exact_mut(&power);
            power.div_exact_u_mut(q);
        }
        self.polynomial = ZPoly::new(coefficients);
        self.shift += t * &self.divisor;
        self.divisor *= q;
        Ok(true)
    }
}

/// A multiple of d² for every possible d, from the polynomial of m·β − Tr β, which no shift changes:
/// the gcd of its coefficients of y^(m−2) and y^(m−3), less a factor; if both are 0, its constant.
fn spread(p: &ZPoly) -> Integer {
    let m = p.degree();
    let c = |k: usize| m.checked_sub(k).map_or_else(Integer::new, |power| p.coefficient(power).clone());
    let quadratic = c(1).square() * (m - 1) - c(2) * (2 * m);
    let cubic = c(1).pow(3) * ((m - 1) * (m - 2)) - c(1) * c(2) * (3 * m * (m - 2)) + c(3) * (3 * m * m);
    let common = quadratic.gcd(&cubic);
    if !common.is_zero() {
        return common;
    }
    let (trace, mut power) = (-c(1), Integer::from(1));
    (1..=m)
        .fold(Integer::from(1), |sum, k| {
            power *= m;
            sum * &trace + c(k) * &power
        })
        .abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn minimized(coefficients: &[i64]) -> (ZPoly, i64, i64) {
        let start = Reduced { polynomial: ZPoly::from_i64(coefficients), shift: 0.into(), divisor: 1.into() };
        let reduced = start.minimize(101, &Control::default()).unwrap();
        (reduced.polynomial, reduced.shift.to_i64().unwrap(), reduced.divisor.to_i64().unwrap())
    }

    #[test]
    fn shifts_and_multiples_are_undone() {
        assert_eq!(minimized(&[972, 0, 1]), (ZPoly::from_i64(&[1, 1, 1]), 18, 36));
        // 100 + 35·∛2, and 3 + 2·ζ₈, whose invariants both vanish.
        assert_eq!(minimized(&[-1_085_750, 30_000, -300, 1]), (ZPoly::from_i64(&[-2, 0, 0, 1]), 100, 35));
        assert_eq!(minimized(&[97, -108, 54, -12, 1]), (ZPoly::from_i64(&[1, 0, 0, 0, 1]), 3, 2));
        assert_eq!(minimized(&[-2 * 101 * 101, 0, 1]).2, 1);
    }
}

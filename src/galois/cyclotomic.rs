//! Cyclotomic polynomials, whose automorphisms x ↦ x^k need no search.

use rug::Integer;

use super::field::GaloisField;
use super::scan::least_prime;
use crate::arith::fp::Fp;
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// The field of `t`, if `t` is Φ_m for some m > 2.
pub(super) fn recognize(t: &ZPoly, avoid: &Integer, control: &Control) -> Result<Option<GaloisField>> {
    let (n, coefficients) = (t.degree(), t.coefficients());
    if n < 2 || t.bits() > 32 || !coefficients.iter().eq(coefficients.iter().rev()) {
        return Ok(None);
    }
    // m/φ(m) is below 7 for every m below 10^13.
    let mut conductors = (n + 1..7 * n).filter(|&m| word::totient(m) == n);
    let Some(m) = conductors.find(|&m| cyclotomic(m).is_some_and(|phi| phi.iter().eq(coefficients))) else {
        return Ok(None);
    };
    control.phase("tabulating the group")?;
    let candidates = (least_prime(n).div_ceil(m as u32)..).map(|k| k * m as u32 + 1);
    let Some(prime) = candidates.take_while(|&p| p < Fp::END).find(|&p| word::is_prime(p) && !avoid.is_divisible_u(p))
    else {
        return Ok(None);
    };
    let divisors = word::prime_divisors(m);
    let is_primitive = |zeta: &u32| divisors.iter().all(|&q| word::pow_mod(*zeta, (m / q) as u64, prime) != 1);
    let zeta =
        (2..).map(|a| word::pow_mod(a, u64::from(prime) / m as u64, prime)).find(is_primitive).expect("p ≡ 1 mod m");

    let powers = std::iter::successors(Some(1), |&power| Some(word::mul_mod(power, zeta, prime)));
    let mut roots: Vec<(u32, usize)> = powers.zip(0..m).filter(|&(_, k)| word::gcd(k, m) == 1).collect();
    roots.sort_unstable();
    let mut place_of = vec![0; m];
    roots.iter().zip(0..).for_each(|(&(_, k), place)| place_of[k] = place);
    // Element a takes root 0 to root a, so it raises to the quotient of their exponents.
    let base = word::inverse_mod(roots[0].1 as u32, m as u32).expect("a unit") as usize;
    let exponents: Vec<usize> = roots.iter().map(|root| root.1 * base % m).collect();
    let (mut generators, mut orbit) = (Vec::new(), vec![0]);
    while let Some(a) = (0..n).find(|a| orbit.binary_search(a).is_err()) {
        generators.extend(Perm::from_images(roots.iter().map(|root| place_of[root.1 * exponents[a] % m]).collect()));
        orbit = Perm::orbits(n, &generators).swap_remove(0);
        orbit.sort_unstable();
    }
    let residues = roots.iter().map(|root| root.0).collect();
    Ok(Table::from_regular_under(n, &generators, control)?
        .map(|group| GaloisField::cyclotomic(t, Fp::new(prime), residues, group, exponents)))
}

/// Φ_m for m > 1, as the series ∏ (1 − x^(m/d))^μ(d), unless a word overflows on the way.
fn cyclotomic(m: usize) -> Option<Vec<i64>> {
    let (primes, mut series) = (word::prime_divisors(m), vec![0i64; word::totient(m) + 1]);
    series[0] = 1;
    for subset in 0..1usize << primes.len() {
        let period =
            primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).fold(m, |period, (_, q)| period / q);
        if subset.count_ones() % 2 == 0 {
            for i in (period..series.len()).rev() {
                series[i] = series[i].checked_sub(series[i - period])?;
            }
        } else {
            for i in period..series.len() {
                series[i] = series[i].checked_add(series[i - period])?;
            }
        }
    }
    Some(series)
}

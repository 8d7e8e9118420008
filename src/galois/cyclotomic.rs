//! Cyclotomic polynomials, whose automorphisms x ↦ x^k need no search.

use rug::Integer;

use super::generators::Generators;
use super::split_search::least_prime;
use crate::arith::fp::Fp;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{QPoly, ZPoly, word};
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// The group of Φ_m, on its roots modulo a prime that is 1 modulo m.
pub(super) struct CyclotomicGroup {
    pub field: Fp,
    /// The roots, in increasing order.
    pub residues: Vec<u32>,
    pub group: Table,
    /// Element a raises each root to `exponents[a]`.
    pub exponents: Vec<usize>,
}

/// The m > 2 for which `t` is Φ_m, if there is one.
fn conductor(t: &ZPoly) -> Option<usize> {
    let (n, coefficients) = (t.degree(), t.coefficients());
    if n < 2 || !coefficients.iter().eq(coefficients.iter().rev()) || t.bits() > 32 {
        return None;
    }
    // Each m whose totient divides n, with that totient, built up prime by prime.
    let primes: Vec<usize> =
        (1..=n).filter(|&d| n.is_multiple_of(d) && word::is_prime(d as u32 + 1)).map(|d| d + 1).collect();
    let mut partial = Vec::with_capacity(32);
    partial.push((1, 1));
    for q in primes {
        for k in 0..partial.len() {
            let first = (partial[k].0 * q, partial[k].1 * (q - 1));
            let powers = std::iter::successors(Some(first), |&(m, totient)| Some((m * q, totient * q)));
            partial.extend(powers.take_while(|&(_, totient)| n.is_multiple_of(totient)));
        }
    }
    let mut conductors = partial.into_iter().filter(|&(m, totient)| totient == n && m > 2).map(|(m, _)| m);
    // Φ_m(1) is q if m is a power of the prime q, and else 1.
    let at_one: i64 = coefficients.iter().map(Integer::to_i64_wrapping).sum();
    let fits = |m: usize| at_one == 1 || at_one > 1 && m.is_multiple_of(at_one as usize);
    conductors.find(|&m| fits(m) && word::cyclotomic(m).is_some_and(|phi| phi.iter().eq(coefficients)))
}

/// The polynomials of all automorphisms, in no stated order, if `t` is Φ_m for some m > 2.
pub(crate) fn conjugates(t: &ZPoly, control: &Control) -> Result<Option<Vec<QPoly>>> {
    let Some(m) = conductor(t) else { return Ok(None) };
    powers_of_root(t, &(1..m).filter(|&k| word::gcd(k, m) == 1).collect::<Vec<_>>(), control)
}

/// These powers of a root of Φ_m, as polynomials in it, unless a word overflows on the way.
pub(super) fn powers_of_root(t: &ZPoly, exponents: &[usize], control: &Control) -> Result<Option<Vec<QPoly>>> {
    let n = t.degree();
    control.reserve((exponents.len() * n) as f64 * 48.0, "the polynomials of the automorphisms")?;
    let terms = t.coefficients()[..n].iter().map(Integer::to_i64_wrapping).enumerate();
    let terms: Vec<(usize, i64)> = terms.filter(|term| term.1 != 0).collect();
    let mut places: Vec<usize> = (0..exponents.len()).collect();
    places.sort_unstable_by_key(|&place| exponents[place]);
    // The k-th power is the n entries from `last` − k on, so a product by x moves nothing.
    let last = places.last().map_or(0, |&place| exponents[place]);
    let (mut entries, mut start) = (vec![0i64; last + n], last);
    entries[last] = 1;
    let mut powers = vec![ZPoly::default(); exponents.len()];
    for place in places {
        control.check_after(25.0 * n as f64)?;
        while start > last - exponents[place] {
            start -= 1;
            let top = entries[start + n];
            for &(k, c) in terms.iter().take_while(|_| top != 0) {
                let Some(entry) = top.checked_mul(c).and_then(|term| entries[start + k].checked_sub(term)) else {
                    return Ok(None);
                };
                entries[start + k] = entry;
            }
        }
        powers[place] = ZPoly::from_i64(&entries[start..start + n]);
    }
    Ok(Some(powers.into_iter().map(QPoly::from).collect()))
}

/// The p-adic roots of Φ_m, which are these powers of the first. Only that one needs lifting.
pub(super) fn all_roots(ring: &Ring, first: &Residue, exponents: &[usize], control: &Control) -> Result<Vec<Residue>> {
    let mut places: Vec<usize> = (0..exponents.len()).collect();
    places.sort_unstable_by_key(|&place| exponents[place]);
    control.reserve(exponents.len() as f64 * ring.residue_bytes(), "the p-adic roots")?;
    let (mut roots, mut power, mut reached) = (vec![ring.zero(); exponents.len()], first.clone(), 1);
    for place in places {
        for _ in std::mem::replace(&mut reached, exponents[place])..exponents[place] {
            control.check_after(ring.product_ns())?;
            power = ring.mul(&power, first);
        }
        roots[place] = power.clone();
    }
    Ok(roots)
}

/// The group of `t`, if `t` is Φ_m for some m > 2.
pub(super) fn recognize(t: &ZPoly, avoid: &Integer, control: &Control) -> Result<Option<CyclotomicGroup>> {
    let (n, Some(m)) = (t.degree(), conductor(t)) else { return Ok(None) };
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
    let mut roots: Vec<(u32, usize)> = Vec::with_capacity(n);
    roots.extend(powers.zip(0..m).filter(|&(_, k)| divisors.iter().all(|q| k % q != 0)));
    roots.sort_unstable();
    let mut place_of = vec![0; m];
    roots.iter().zip(0..).for_each(|(&(_, k), place)| place_of[k] = place);
    // Element a takes root 0 to root a, so it raises to the quotient of their exponents.
    let base = word::inverse_mod(roots[0].1 as u32, m as u32).expect("a unit") as usize;
    let exponents: Vec<usize> = roots.iter().map(|root| root.1 * base % m).collect();
    let mut generators = Generators::among(n, []);
    while let Some(a) = generators.unreached() {
        let images = roots.iter().map(|root| place_of[root.1 * exponents[a] % m]).collect();
        generators.insert(Perm::from_images(images).expect("a unit permutes the units"));
    }
    let residues = roots.iter().map(|root| root.0).collect();
    Ok(generators.table(control)?.map(|group| CyclotomicGroup { field: Fp::new(prime), residues, group, exponents }))
}

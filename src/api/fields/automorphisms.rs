//! Automorphisms of number fields.

use std::cmp::Ordering;

use super::{Options, Polynomial, galoisinit};
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;

/// The automorphisms of a Galois field, in the order of PARI's `nfgaloisconj`.
pub fn galoisconj(polynomial: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    sorted(galoisinit(polynomial, options)?.conjugates(options)?, &options.control())
}

/// `polynomials` in PARI's order. Insertion lets the sort be cancelled, and moves only pointers.
fn sorted(polynomials: Vec<Polynomial>, control: &Control) -> Result<Vec<Polynomial>> {
    let mut sorted: Vec<Polynomial> = Vec::with_capacity(polynomials.len());
    for polynomial in polynomials {
        control.check()?;
        let place = sorted.partition_point(|other| pari_order(other.value(), polynomial.value()).is_lt());
        sorted.insert(place, polynomial);
    }
    Ok(sorted)
}

/// By degree, and then by the values of the coefficients from the leading one down.
fn pari_order(a: &QPoly, b: &QPoly) -> Ordering {
    let compare = |(p, q): (&rug::Integer, &rug::Integer)| {
        if p.cmp0() != q.cmp0() || p.is_zero() || a.denominator() == b.denominator() {
            return p.cmp(q);
        }
        rug::Integer::from(p * b.denominator()).cmp(&rug::Integer::from(q * a.denominator()))
    };
    let (left, right) = (a.numerator().coefficients(), b.numerator().coefficients());
    let by_coefficients = || left.iter().zip(right).rev().map(compare).find(|order| order.is_ne());
    left.len().cmp(&right.len()).then_with(|| by_coefficients().unwrap_or(Ordering::Equal))
}

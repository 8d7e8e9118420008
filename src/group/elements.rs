//! Powers, orders and conjugacy classes of elements.

use super::{Table, TableSubgroup};
use crate::arith::word::prime_divisors;

/// The largest power of `p` that divides `n`.
pub(crate) fn prime_part(n: usize, p: usize) -> usize {
    if n.is_multiple_of(p) { p * prime_part(n / p, p) } else { 1 }
}

impl Table {
    pub fn power(&self, a: usize, exponent: usize) -> usize {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(0, |b, bit| {
            let square = self.mul(b, b);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The least k ≥ 1 with aᵏ = 1.
    pub fn element_order(&self, a: usize) -> usize {
        self.least_power(a, |b| b == 0)
    }

    /// The least k ≥ 1 with aᵏ in H.
    pub fn relative_order(&self, a: usize, h: &TableSubgroup) -> usize {
        self.least_power(a, |b| h.contains(b))
    }

    /// The exponents that put `a` inside a subgroup are the multiples of a divisor of the group's
    /// order: strip primes from that order while the power stays inside.
    fn least_power(&self, a: usize, inside: impl Fn(usize) -> bool) -> usize {
        let mut k = self.order();
        for p in prime_divisors(k) {
            while k.is_multiple_of(p) && inside(self.power(a, k / p)) {
                k /= p;
            }
        }
        k
    }

    pub fn commute(&self, a: usize, b: usize) -> bool {
        self.mul(a, b) == self.mul(b, a)
    }

    /// `a·b·a⁻¹·b⁻¹`.
    pub fn commutator(&self, a: usize, b: usize) -> usize {
        self.mul(self.conjugate(b, a), self.inverse(b))
    }

    /// The conjugacy classes, each sorted, in the order of their least elements.
    pub fn conjugacy_classes(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.order()];
        let mut classes = Vec::new();
        for start in 0..self.order() {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let (mut class, mut next) = (vec![start], 0);
            while let Some(&a) = class.get(next) {
                next += 1;
                let conjugates = self.generators().iter().map(|&by| self.conjugate(a, by));
                class.extend(conjugates.filter(|&b| !std::mem::replace(&mut seen[b], true)));
            }
            class.sort_unstable();
            classes.push(class);
        }
        classes
    }
}

//! The ring F_p[x]/(T), and composition in it.

use super::kernel::{self, Operand};
use super::{Fp, FpPoly};
use crate::arith::vector::padded;

/// A monic nonconstant polynomial, prepared for Barrett's division.
#[derive(Clone, Debug)]
pub(crate) struct Modulus {
    field: Fp,
    polynomial: FpPoly,
    negated: Operand,
    /// The quotient of x^(2n) by T.
    reciprocal: Operand,
}

impl Modulus {
    pub fn new(field: Fp, polynomial: FpPoly) -> Self {
        let reciprocal = Operand::new(&field.div_rem(&FpPoly::monomial(2 * polynomial.degree()), &polynomial).0.0);
        let negated = Operand::new(&polynomial.0.iter().map(|c| -c).collect::<Vec<_>>());
        Self { field, negated, polynomial, reciprocal }
    }

    pub fn field(&self) -> Fp {
        self.field
    }

    pub fn polynomial(&self) -> &FpPoly {
        &self.polynomial
    }

    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// About the nanoseconds of a product, for planning.
    pub fn product_ns(&self) -> f64 {
        150.0 + (self.degree() * self.degree()) as f64 / 6.0
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, f: FpPoly) -> FpPoly {
        let (field, n, mut rest) = (self.field, self.degree(), f.0);
        while rest.len() > n {
            let shift = rest.len().saturating_sub(2 * n);
            let length = rest.len() - shift - n;
            kernel::with_zeros(padded(length), |quotient| {
                kernel::add_product(field, &rest[shift + n..], &self.reciprocal, n, quotient);
                rest.resize(shift + padded(n), 0.0);
                kernel::add_product(field, &quotient[..length], &self.negated, 0, &mut rest[shift..]);
            });
            rest.truncate(shift + n);
        }
        FpPoly::trimmed(rest)
    }

    /// The class of x.
    pub fn x(&self) -> FpPoly {
        self.reduce(FpPoly::monomial(1))
    }

    pub fn mul(&self, a: &FpPoly, b: &FpPoly) -> FpPoly {
        self.reduce(self.field.mul(a, b))
    }

    /// x·a.
    pub fn shift(&self, a: &FpPoly) -> FpPoly {
        let shifted = FpPoly::trimmed(std::iter::once(0.0).chain(a.0.iter().copied()).collect());
        let top = shifted.0.get(self.degree()).copied().unwrap_or(0.0);
        self.field.add_multiple(&shifted, -top, &self.polynomial)
    }

    pub fn invert(&self, a: &FpPoly) -> Option<FpPoly> {
        self.field.invert_modulo(a, &self.polynomial)
    }

    pub fn pow(&self, base: &FpPoly, exponent: u64) -> FpPoly {
        let Some(top) = exponent.checked_ilog2() else { return FpPoly::monomial(0) };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// x^`exponent`, by squarings alone.
    pub fn pow_x(&self, exponent: u64) -> FpPoly {
        let squarings = (0..64).find(|&k| exponent >> k < 2 * self.degree() as u64).unwrap_or(63);
        (0..squarings).rev().fold(self.reduce(FpPoly::monomial((exponent >> squarings) as usize)), |power, bit| {
            let mut square = self.field.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                square.0.insert(0, 0.0);
            }
            self.reduce(square)
        })
    }

    /// Prepares to substitute `point` into about `uses` polynomials of degree below n.
    pub fn composer(&self, point: &FpPoly, uses: usize) -> FpComposer<'_> {
        let (n, width) = (self.degree(), padded(self.degree()));
        let count = (n * uses).isqrt().clamp(1, n.min(FpComposer::MOST_ENTRIES / width).max(1));
        let mut powers = Vec::with_capacity(count * width);
        let mut power = FpPoly::monomial(0);
        for k in 1..=count {
            powers.extend_from_slice(&power.0);
            powers.resize(k * width, 0.0);
            power = self.mul(&power, point);
        }
        FpComposer { modulus: self, powers, giant: power }
    }

    /// Tr(x^k) for k < `count`, by Newton's identities: Σ_k Tr(x^k)/x^(k+1) = T′/T.
    pub fn power_sums(&self, count: usize) -> FpPoly {
        let derivative = self.field.derivative(&self.polynomial);
        let shifted = FpPoly::trimmed(std::iter::repeat_n(0.0, count).chain(derivative.0).collect());
        let mut sums = self.field.div_rem(&shifted, &self.polynomial).0.0;
        sums.resize(count, 0.0);
        sums.reverse();
        FpPoly::trimmed(sums)
    }

    /// The centred Tr(x^k·f) for k < `count`, from at least n + `count` − 1 power sums.
    pub fn traces(&self, f: &FpPoly, power_sums: &FpPoly, count: usize) -> Vec<i64> {
        let reversed: Vec<f64> = f.0.iter().rev().copied().collect();
        let traces =
            kernel::convolve(self.field, &reversed, &Operand::new(&power_sums.0), f.degree(), f.degree() + count);
        traces.into_iter().map(|trace| trace as i64).collect()
    }
}

/// Brent and Kung's modular composition: a table of baby powers of one point, and a giant power.
pub(crate) struct FpComposer<'a> {
    modulus: &'a Modulus,
    powers: Vec<f64>,
    giant: FpPoly,
}

impl FpComposer<'_> {
    /// The table stays within 1 MiB, which is a core's cache, and is quick to fill.
    const MOST_ENTRIES: usize = 1 << 17;

    /// f(point).
    pub fn apply(&self, f: &FpPoly) -> FpPoly {
        let (field, width) = (self.modulus.field, padded(self.modulus.degree()));
        let mut sum = FpPoly::default();
        for chunk in f.0.chunks(self.powers.len() / width).rev() {
            let mut next = self.modulus.mul(&sum, &self.giant).0;
            next.resize(width, 0.0);
            kernel::add_combination(field, chunk, &self.powers, &mut next);
            sum = FpPoly::trimmed(next);
        }
        sum
    }
}

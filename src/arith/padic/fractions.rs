//! The tree of products of monic polynomials over Z/p^k, for interpolation and remainders.

use super::{Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// The tree of products of monic polynomials F_i. With linear F_i = x − r_i, the numerator of
/// Σ v_i/F_i is the polynomial H with H(r_i) = v_i·F′(r_i): interpolation with no division.
#[derive(Clone, Debug)]
pub(crate) struct PartialFractions {
    product: Vec<Residue>,
    halves: Option<Box<[Self; 2]>>,
}

impl PartialFractions {
    /// There must be at least one factor.
    pub fn new(ring: &Ring, factors: &[Vec<Residue>], control: &Control) -> Result<Self> {
        if let [factor] = factors {
            return Ok(Self { product: factor.clone(), halves: None });
        }
        let parts: [_; 2] = factors.split_at(factors.len() / 2).into();
        let cost = ring.poly_mul_ns(factors.len() * (factors[0].len() - 1) / 2);
        let halves = control.both(cost, |k| Self::new(ring, parts[k], control))?;
        Ok(Self {
            product: ring.monic_mul(&halves[0].product, &halves[1].product, control)?,
            halves: Some(Box::new(halves)),
        })
    }

    pub fn with_roots(ring: &Ring, roots: &[Residue], control: &Control) -> Result<Self> {
        let one = ring.one();
        Self::new(ring, &roots.iter().map(|root| vec![ring.neg(root), one.clone()]).collect::<Vec<_>>(), control)
    }

    pub fn product(&self) -> &[Residue] {
        &self.product
    }

    fn degree(&self) -> usize {
        self.product.len() - 1
    }

    /// The same tree at a lower precision.
    pub(super) fn convert(&self, to: &Ring, from: &Ring, control: &Control) -> Result<Self> {
        let cost = 2.0 * self.degree() as f64 * to.conversion_ns();
        let halves = self.halves.as_deref().map(|halves| control.both(cost, |k| halves[k].convert(to, from, control)));
        Ok(Self { product: to.convert_all(&self.product, from, control)?, halves: halves.transpose()?.map(Box::new) })
    }

    /// Σ_i N_i·∏_(j≠i) F_j. `parts` holds the N_i end to end, each with deg F_i coefficients.
    pub fn numerator(&self, ring: &Ring, parts: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let Some(halves) = self.halves.as_deref() else { return Ok(parts.to_vec()) };
        if let [a, b] = parts {
            control.check_after(ring.product_ns())?;
            let constants = [halves[1].product[0].clone(), halves[0].product[0].clone()];
            return Ok(vec![ring.dot(parts, &constants), ring.add(a, b)]);
        }
        let parts: [_; 2] = parts.split_at(halves[0].degree()).into();
        let [mut sum, second] = control.both(2.0 * ring.poly_mul_ns(self.degree() / 2), |k| {
            ring.poly_mul(&halves[k].numerator(ring, parts[k], control)?, &halves[1 - k].product, control)
        })?;
        sum.iter_mut().zip(&second).for_each(|(a, b)| *a = ring.add(a, b));
        Ok(sum)
    }

    /// `f` modulo each F_i, end to end, by Bernstein's scaled remainder tree. `reciprocal` is that
    /// of the whole product, to as many terms as its degree, and `f` has a lower degree.
    pub(super) fn remainders(
        &self,
        ring: &Ring,
        f: &[Residue],
        reciprocal: &[Residue],
        control: &Control,
    ) -> Result<Vec<Residue>> {
        let degree = self.degree();
        self.descend(ring, &ring.poly_mul_range(f, reciprocal, degree - 1..2 * degree - 1, control)?, control)
    }

    /// `fraction` is x^d·(f mod F)/F without its negative powers, for this node's F of degree d.
    fn descend(&self, ring: &Ring, fraction: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let degree = self.degree();
        let Some(halves) = self.halves.as_deref() else {
            return match degree {
                1 => Ok(fraction.to_vec()),
                _ => ring.poly_mul_range(fraction, &self.product, degree..2 * degree, control),
            };
        };
        let [mut first, second] = control.both(2.0 * ring.poly_mul_ns(degree / 2), |k| {
            let other = &halves[1 - k];
            halves[k].descend(
                ring,
                &ring.poly_mul_range(fraction, &other.product, other.degree()..degree, control)?,
                control,
            )
        })?;
        first.extend(second);
        Ok(first)
    }
}

//! Sums of fractions N_i/F_i over Z/p^k, brought over the product of the F_i.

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

/// Nodes of at least this degree check for cancellation.
const CHECKED_DEGREE: usize = 32;

impl PartialFractions {
    /// There must be at least one factor.
    pub fn new(ring: &Ring, factors: &[Vec<Residue>], control: &Control) -> Result<Self> {
        if let [factor] = factors {
            return Ok(Self { product: factor.clone(), halves: None });
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let halves = [Self::new(ring, left, control)?, Self::new(ring, right, control)?];
        halves[0].check(ring, control)?;
        let product = ring.monic_mul(&halves[0].product, &halves[1].product);
        Ok(Self { product, halves: Some(Box::new(halves)) })
    }

    pub fn with_roots(ring: &Ring, roots: &[Residue], control: &Control) -> Result<Self> {
        let one = ring.one();
        Self::new(ring, &roots.iter().map(|root| vec![ring.neg(root), one.clone()]).collect::<Vec<_>>(), control)
    }

    /// Σ_i N_i·∏_(j≠i) F_j. `parts` holds the N_i end to end, each with deg F_i coefficients.
    pub fn numerator(&self, ring: &Ring, parts: &[Residue], control: &Control) -> Result<Vec<Residue>> {
        let Some([left, right]) = self.halves.as_deref() else { return Ok(parts.to_vec()) };
        let (first, second) = parts.split_at(left.product.len() - 1);
        let first = ring.poly_mul(&left.numerator(ring, first, control)?, &right.product);
        self.check(ring, control)?;
        let second = ring.poly_mul(&right.numerator(ring, second, control)?, &left.product);
        Ok(first.iter().zip(&second).map(|(a, b)| ring.add(a, b)).collect())
    }

    fn check(&self, ring: &Ring, control: &Control) -> Result<()> {
        if self.product.len() > CHECKED_DEGREE || !ring.is_small() { control.check() } else { Ok(()) }
    }
}

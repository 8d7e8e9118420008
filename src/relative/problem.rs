//! A polynomial to factor over a field, and the bounds on its factors.

use super::RelativePoly;
use crate::arith::{ZPoly, bound, multiply_modulo};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{KnapsackColumns, ROUNDING};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Factors,
    /// Only the factors of degree one.
    Roots,
}

pub(super) struct Problem<'a> {
    pub t: &'a ZPoly,
    pub s: &'a RelativePoly,
    pub goal: Goal,
    /// S over Z, if α does not occur in it.
    pub rational: Option<ZPoly>,
    /// Bounds the complex roots of T.
    pub radius: f64,
    /// Bounds each coefficient of T′(α)·β = Σ_i β_i·T/(x − α_i), for an algebraic integer β whose
    /// conjugates β_i are at most 1.
    pub numerator_bounds: Vec<f64>,
    /// Bounds each coefficient of S, at every complex root of T.
    pub sizes: Vec<f64>,
}

impl<'a> Problem<'a> {
    pub fn new(t: &'a ZPoly, s: &'a RelativePoly, goal: Goal, control: &Control) -> Result<Self> {
        let radius = bound::root_bound(t);
        let numerator_bounds = numerator_bounds(t, radius);
        let size = |c| control.check().map(|()| bound::value_bound(c, radius));
        let sizes = s.coefficients().iter().map(size).collect::<Result<_>>()?;
        Ok(Self { t, s, goal, rational: s.to_rational(), radius, numerator_bounds, sizes })
    }

    /// Whether S is T, and so has the factor x − α.
    pub fn is_own(&self) -> bool {
        self.rational.as_ref() == Some(self.t)
    }

    /// The highest degree of a factor that is asked for.
    pub fn highest_degree(&self) -> usize {
        if self.goal == Goal::Roots { 1 } else { self.s.degree() }
    }

    /// Bounds the sum of the coefficients of S, and so its Mahler measure, at every complex root of
    /// T. As in [`bound::cofactor_bounds`], it bounds the coefficients of S/(x − root) too.
    pub fn norm(&self) -> f64 {
        bound::log_sum(self.sizes.iter().copied()) + ROUNDING
    }

    /// Bounds the coefficients of ℓ·G for a monic factor of this degree, by Mignotte.
    pub fn house(&self, degree: usize) -> f64 {
        self.norm() + degree as f64
    }

    /// Whether `f` is within the bounds on the numerator of a factor of its degree.
    pub fn is_within_bounds(&self, f: &RelativePoly) -> bool {
        let house = self.house(f.degree());
        let fits =
            |c: &ZPoly| c.coefficients().iter().zip(&self.numerator_bounds).all(|(c, b)| bound::log2(c) <= b + house);
        f.coefficients().iter().all(fits)
    }

    /// [`mean_size`] of the numerator bounds.
    pub fn mean_size(&self) -> f64 {
        mean_size(self.t, self.radius, &self.numerator_bounds)
    }

    /// T′(α)·`element`.
    pub fn numerator_of(&self, element: &ZPoly, control: &Control) -> Result<ZPoly> {
        multiply_modulo(element, &self.t.derivative(), self.t, control)
    }

    /// The factors that `goal` asks for, where the local degrees allow only the evident ones: S
    /// itself, or x − α and its cofactor if S is T.
    pub fn evident_factors(&self, control: &Control) -> Result<Vec<RelativePoly>> {
        let wanted = |degree: usize| (1..=self.highest_degree()).contains(&degree);
        let (mut factors, m) = (Vec::new(), self.s.degree());
        let times_derivative = |c| self.numerator_of(c, control);
        if !self.is_own() {
            if wanted(m) {
                factors.push(RelativePoly::new(
                    self.s.coefficients().iter().map(times_derivative).collect::<Result<_>>()?,
                ));
            }
            return Ok(factors);
        }
        let derivative = self.t.derivative();
        factors
            .push(RelativePoly::new(vec![self.numerator_of(&ZPoly::from_i64(&[0, -1]), control)?, derivative.clone()]));
        if wanted(m - 1) {
            control.reserve((m * m) as f64 * (32.0 + f64::from(self.t.bits()) / 4.0), "the factors over the field")?;
            // Horner's rule for T/(x − α), on the numerators.
            let mut cofactor = vec![derivative.clone()];
            for c in self.s.coefficients()[1..m].iter().rev() {
                control.check()?;
                cofactor.push(cofactor[cofactor.len() - 1].clone().shift_modulo(self.t).add(&c.mul(&derivative)));
            }
            cofactor.reverse();
            factors.push(RelativePoly::new(cofactor));
        }
        Ok(factors)
    }
}

fn numerator_bounds(t: &ZPoly, radius: f64) -> Vec<f64> {
    let terms = (t.degree() as f64).log2() + ROUNDING;
    bound::cofactor_bounds(t, radius).into_iter().map(|bound| bound + terms).collect()
}

/// The bounds on numerators, lowered to those on the columns of T, which also bound a sum of n
/// terms T/(x − root). They take longer to find, but each bit is paid for in the lattice.
pub(super) fn tight_bounds(t: &ZPoly, radius: f64, control: &Control) -> Result<Vec<f64>> {
    let mut bounds = numerator_bounds(t, radius);
    if t.degree() > 1 {
        let mut columns = KnapsackColumns::new(t);
        for column in (0..).map_while(|index| columns.get(index)) {
            control.check()?;
            bounds[column.power] = bounds[column.power].min(column.bound.max(0.0));
        }
    }
    Ok(bounds)
}

/// Bounds the geometric mean over the complex roots α of U(α) = Σ b_k·|α|^k, where the b_k are
/// `bounds`. U(α) is at most U(1)·max(1, |α|)^n, and the product of the max(1, |α|) is at most the
/// sum of the coefficients of T, by Landau.
pub(super) fn mean_size(t: &ZPoly, radius: f64, bounds: &[f64]) -> f64 {
    let at = |radius: f64| bound::log_sum(bounds.iter().zip(0..).map(|(b, k)| b + radius * f64::from(k)));
    at(radius).min(at(0.0) + bound::value_bound(t, 0.0)) + ROUNDING
}

//! The orbits on pairs of roots of T, from the factors of T over Q(α).
//!
//! The pair (α, β) lies in the orbit of the factor G with G(α, β) = 0. T is squarefree modulo p, so
//! that shows modulo p. This serves where every prime has too many cells for a knapsack.

use super::lifted::LocalSplitting;
use super::proof::numbered;
use crate::arith::padic::{Element, Residue};
use crate::control::Control;
use crate::error::Result;
use crate::relative::RelativePoly;

impl LocalSplitting {
    /// The orbit of each cell, given the numerators of all the irreducible factors.
    pub fn colours_of_factors(&self, factors: &[RelativePoly], control: &Control) -> Result<Vec<u32>> {
        let (side, n) = (self.rows(), self.rows().cycles.points());
        let extension = side.first_roots.quotient();
        let ring = extension.ring();
        let (frobenius, mut roots) = (extension.composer(self.frobenius_image(), n * n, control)?, Vec::new());
        for (cycle, first) in side.cycles.ranges.iter().zip(side.first_roots.roots()) {
            roots.push(first.clone());
            while roots.len() < cycle.end {
                roots.push(frobenius.apply(&roots[roots.len() - 1], control)?);
            }
        }
        // The last factor needs no test.
        let tested = &factors[..factors.len() - 1];
        control.reserve(2.0 * (n * n) as f64 * ring.residue_bytes(), "the factors modulo a prime")?;
        let reduce = |g: &RelativePoly| g.coefficients().iter().map(|c| ring.poly(c, control)).collect();
        let tested: Vec<Vec<Vec<Residue>>> = tested.iter().map(reduce).collect::<Result<_>>()?;
        let rows: Vec<_> = self.cells.representatives.chunk_by(|a, b| a.0 == b.0).collect();
        let of_row = |row: usize| {
            let at_row = extension.composer(&roots[rows[row][0].0], n * n, control)?;
            let local = |g: &Vec<Vec<Residue>>| g.iter().map(|c| at_row.apply(c, control)).collect();
            let local: Vec<Vec<Element>> = tested.iter().map(local).collect::<Result<_>>()?;
            let orbit = |&(_, column): &(usize, usize)| {
                for (orbit, g) in local.iter().enumerate() {
                    let mut value = g[g.len() - 1].clone();
                    for c in g.iter().rev().skip(1) {
                        control.check_after(extension.product_ns())?;
                        value = extension.add(&extension.mul(&value, &roots[column], control)?, c);
                    }
                    if value.iter().all(Residue::is_zero) {
                        return Ok(orbit);
                    }
                }
                Ok(local.len())
            };
            rows[row].iter().map(|pair| control.check().and_then(|()| orbit(pair))).collect::<Result<Vec<_>>>()
        };
        let row_ns = (n * self.cells.count() / rows.len()) as f64 * extension.product_ns();
        Ok(numbered(control.map(rows.len(), row_ns, of_row)?.concat()))
    }
}

//! From the classes of a knapsack on local factors to the factors over K.

use super::RelativePoly;
use super::problem::Problem;
use crate::control::Control;
use crate::error::Result;
use crate::factor::SubsetKnapsack;

impl Problem<'_> {
    /// The answer, if the classes of `knapsack` prove to be it.
    ///
    /// Each local factor has its share of the degree in `shares`, and `numerator` proposes the
    /// numerator of a class. Every factor that is asked for is a union of classes, so a class that
    /// is a factor is an irreducible one, and a class above the highest degree is in none. The
    /// largest comes from a division, at no cost in precision.
    pub fn class_factors(
        &self,
        knapsack: &SubsetKnapsack,
        shares: &[usize],
        mut numerator: impl FnMut(&[usize]) -> Result<Option<RelativePoly>>,
        control: &Control,
    ) -> Result<Option<Vec<RelativePoly>>> {
        let mut classes = knapsack.classes(control)?;
        if classes.len() > knapsack.rank() {
            return Ok(None);
        }
        let share = |class: &Vec<usize>| class.iter().map(|&i| shares[i]).sum::<usize>();
        let highest = shares.iter().sum::<usize>() / self.s.degree() * self.highest_degree();
        classes.sort_by_key(share);
        classes.pop();
        classes.retain(|class| share(class) <= highest);
        let mut factors = Vec::new();
        for class in &classes {
            let Some(factor) = numerator(class)? else { return Ok(None) };
            factors.push(factor);
        }
        if factors.is_empty() {
            return self.evident_factors(control).map(Some);
        }
        let Some(cofactor) = self.cofactor(&factors, control)? else { return Ok(None) };
        factors.push(cofactor);
        Ok(Some(factors))
    }
}

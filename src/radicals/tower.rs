//! The radicals of all the roots.
//!
//! A formula gives a root whatever its branches are. The other roots come from multiplying its main radicals by
//! roots of unity. A radical whose radicand changes by that is a new one, with a branch of its own.

use std::collections::BTreeMap;

use super::formula::{RadicalDefinition, RadicalFormula};
use super::sum::{RadicalSum, RadicalSymbol, monomial};
use crate::arith::hashing::HashMap;
use crate::control::Control;
use crate::error::Result;

#[derive(Default)]
pub(crate) struct RadicalTower {
    /// Each is in terms of the earlier ones, and of roots of unity that are.
    pub(super) radicals: Vec<RadicalDefinition>,
    /// The formulas allow any branches, so two radicals that read the same may as well be one.
    numbers: HashMap<(u32, RadicalSum), usize>,
    /// A primitive root of unity for each odd prime that is needed. Which one does not matter.
    pub(super) unity: BTreeMap<u32, RadicalSum>,
    pub(super) roots: Vec<RadicalSum>,
}

impl RadicalTower {
    pub fn indices(&self) -> impl ExactSizeIterator<Item = u32> {
        self.radicals.iter().map(|radical| radical.index)
    }

    pub fn root_count(&self) -> usize {
        self.roots.len()
    }

    pub(super) fn add_roots(&mut self, formula: &RadicalFormula, control: &Control) -> Result<()> {
        let indices: Vec<_> = formula.main.iter().map(|&main| formula.radicals[main].index).collect();
        let count: usize = indices.iter().map(|&index| index as usize).product();
        let sums = formula.radicals.iter().map(|radical| &radical.radicand).chain([&formula.root]);
        control.reserve(count as f64 * sums.map(|sum| sum.length(|_| 16.0)).sum::<f64>(), "the radicals")?;
        indices.iter().filter(|&&index| index > 2).try_for_each(|&index| self.add_unity(index, control))?;
        for number in 0..count {
            let root = self.conjugate(formula, number, control)?;
            self.roots.push(root);
        }
        Ok(())
    }

    /// The root for which the digits of `number`, from the last main radical on, say how each is turned.
    pub(super) fn conjugate(
        &mut self,
        formula: &RadicalFormula,
        mut number: usize,
        control: &Control,
    ) -> Result<RadicalSum> {
        let mut turns = vec![0; formula.radicals.len()];
        for &main in formula.main.iter().rev() {
            let index = formula.radicals[main].index as usize;
            (turns[main], number) = ((number % index) as i32, number / index);
        }
        // For each radical of the formula: its copy, its index and its turns.
        let mut copies = Vec::new();
        for (RadicalDefinition { index, radicand }, turns) in formula.radicals.iter().zip(turns) {
            let (radicand, fresh) = (copy(radicand, &copies, control)?, self.radicals.len());
            let known = *self.numbers.entry((*index, radicand.clone())).or_insert(fresh);
            self.radicals.extend((known == fresh).then_some(RadicalDefinition { index: *index, radicand }));
            copies.push((known, *index, turns));
        }
        copy(&formula.root, &copies, control)
    }
}

fn copy(sum: &RadicalSum, copies: &[(usize, u32, i32)], control: &Control) -> Result<RadicalSum> {
    let mut result = RadicalSum::default();
    for (own, coefficient) in &sum.0 {
        control.check()?;
        let (mut powers, mut coefficient) = (Vec::new(), coefficient.clone());
        for &(symbol, exponent) in own {
            let RadicalSymbol::Radical(number) = symbol else {
                powers.push((symbol, exponent));
                continue;
            };
            let (known, index, turns) = copies[number];
            powers.push((RadicalSymbol::Radical(known), exponent));
            if index > 2 {
                powers.push((RadicalSymbol::Unity(index), turns * exponent));
            } else if turns * exponent % 2 != 0 {
                coefficient = -coefficient;
            }
        }
        result.add_term(monomial(powers), coefficient);
    }
    Ok(result)
}

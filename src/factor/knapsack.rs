//! Van Hoeij's knapsack: a lattice that shrinks, and provably keeps the vector of zeros and ones
//! of each solution.

use std::collections::HashMap;

use rug::Integer;
use rug::ops::RemRounding;

use crate::arith::bound;
use crate::control::Control;
use crate::error::Result;
use crate::lattice::{Congruence, Lattice};

/// A column with fewer bits above its bound than this is not worth a coordinate.
pub(crate) const LEAST_COLUMN_BITS: f64 = 24.0;

/// Floats must put a Gram-Schmidt length this many bits over the bound before a proof is tried.
const REMOVAL_MARGIN: f64 = 0.25;

/// The first coordinates say which options are chosen; each later one is the slack of a column.
pub(crate) struct SubsetKnapsack {
    lattice: Lattice,
    options: usize,
    /// Bounds the squared length of the vector of a solution.
    squared_length: f64,
}

impl SubsetKnapsack {
    pub fn new(options: usize) -> Self {
        Self { lattice: Lattice::standard(options), options, squared_length: options as f64 }
    }

    pub fn rank(&self) -> usize {
        self.lattice.rank()
    }

    /// Uses that a solution's sum of `weights` is at most 2^`bound` modulo `modulus`, which is at
    /// least [`LEAST_COLUMN_BITS`] larger. Returns whether that told anything new.
    ///
    /// The weights are scaled from the modulus P to 2^m ≤ P/2^`bound` and rounded. A solution's
    /// sum is then within 1, plus its rounding errors, of a multiple of 2^m.
    pub fn impose(&mut self, weights: &[Integer], modulus: &Integer, bound: f64, control: &Control) -> Result<bool> {
        let exponent = (bound::log2(modulus) - bound) as u32;
        let (mut scaled, mut errors) = (Vec::new(), [0.0f64; 2]);
        for weight in weights {
            control.check()?;
            let (quotient, rest) = Integer::from(weight << exponent).div_rem_round(modulus.clone());
            errors[usize::from(rest.is_negative())] += (bound::log2(&rest) - bound::log2(modulus)).exp2();
            scaled.push(quotient);
        }
        if self.is_met(&scaled, exponent, control)? {
            return Ok(false);
        }
        // The slack is an integer, and the hundredth covers the rounding of `errors`.
        self.squared_length += (1.01 + errors[0].max(errors[1])).floor().powi(2);
        let mut all = scaled.clone();
        all.resize(self.lattice.dimension(), Integer::new());
        all.push(Integer::from(1));
        self.lattice.add_coordinate();
        let mut congruence = Congruence::new(all, 2, exponent);
        while congruence.has_digits() && self.rank() > 1 {
            let rank = self.rank();
            if self.lattice.tighten(&mut congruence, control)? == rank && self.is_met(&scaled, exponent, control)? {
                break;
            }
            self.remove_long_vectors(control)?;
        }
        Ok(true)
    }

    /// Whether every vector of the basis already has a small sum, so that nothing would change.
    fn is_met(&self, weights: &[Integer], exponent: u32, control: &Control) -> Result<bool> {
        let modulus = Integer::from(1) << exponent;
        for row in 0..self.rank() {
            control.check()?;
            let vector = self.lattice.vector(row);
            let sum: Integer = vector.iter().zip(weights).map(|(a, b)| a * b).sum();
            let norm: Integer = vector[..self.options].iter().map(|a| a.clone().abs()).sum();
            let slack = norm * 2u32;
            if (sum + &slack).rem_euc(&modulus) > slack * 2u32 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Drops the last vectors of the basis where it is proved that no solution uses them.
    fn remove_long_vectors(&mut self, control: &Control) -> Result<()> {
        let length = self.squared_length.log2() / 2.0;
        if self.lattice.profile()[self.rank() - 1] <= length + REMOVAL_MARGIN {
            return Ok(());
        }
        if let Some(orthogonal) = self.lattice.orthogonal(control)? {
            self.lattice.truncate(orthogonal.rank_needed(length));
        }
        Ok(())
    }

    /// At rank 1 or less, the options of the one solution that is still possible, if there is one.
    pub fn only_solution(&self) -> Option<Vec<usize>> {
        let vector = (self.rank() == 1).then(|| self.lattice.vector(0))?;
        let chosen: Vec<usize> = (0..self.options).filter(|&option| !vector[option].is_zero()).collect();
        let first = &vector[*chosen.first()?];
        (*first.as_abs() == 1 && chosen.iter().all(|&option| vector[option] == *first)).then_some(chosen)
    }

    /// The classes of options that agree in every vector of the lattice. Each solution is a union
    /// of classes.
    pub fn classes(&self, control: &Control) -> Result<Vec<Vec<usize>>> {
        // Each vector refines the classes, which are numbered in the order of their first options.
        let (mut class_of, mut count) = (vec![0; self.options], 1);
        for row in 0..self.rank() {
            control.check()?;
            let mut numbers = HashMap::new();
            for (class, entry) in class_of.iter_mut().zip(self.lattice.vector(row)) {
                let fresh = numbers.len();
                *class = *numbers.entry((*class, entry)).or_insert(fresh);
            }
            count = numbers.len();
        }
        let mut classes = vec![Vec::new(); count];
        class_of.into_iter().enumerate().for_each(|(option, class)| classes[class].push(option));
        Ok(classes)
    }
}

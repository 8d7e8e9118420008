//! The p-adic roots at the precisions that subfields ask for, with their first powers.

use std::borrow::Cow;
use std::sync::{Arc, PoisonError};

use once_cell::sync::OnceCell;

use super::Correspondence;
use crate::arith::padic::{Residue, Ring};
use crate::control::{Control, cached};
use crate::error::Result;

/// Powers below this are kept: few primitive elements need a higher one.
const KEPT_POWERS: usize = 9;

/// The roots at one precision.
#[derive(Debug)]
pub(super) struct RootsAtPrecision {
    pub ring: Ring,
    pub values: Vec<Residue>,
    powers: [OnceCell<Vec<Residue>>; KEPT_POWERS],
}

impl RootsAtPrecision {
    pub fn new(ring: Ring, values: Vec<Residue>) -> Self {
        Self { ring, values, powers: Default::default() }
    }

    /// Each root to the power `exponent` ≥ 1.
    pub fn powers(&self, exponent: usize, control: &Control) -> Result<Cow<'_, [Residue]>> {
        let ring = &self.ring;
        let compute = || {
            let odd = exponent % 2 == 1;
            let lower = self.powers(if odd { exponent - 1 } else { exponent / 2 }, control)?;
            let other = if odd { &self.values[..] } else { &lower };
            control.map(lower.len(), 4.0 * ring.product_ns(), |i| Ok(ring.mul(&lower[i], &other[i])))
        };
        Ok(match self.powers.get(exponent) {
            _ if exponent == 1 => Cow::Borrowed(&self.values),
            Some(cell) => Cow::Borrowed(cached(cell, compute)?),
            None => Cow::Owned(compute()?),
        })
    }
}

impl Correspondence<'_> {
    /// The roots to more than `bits` bits. Precisions are rounded up to four in each octave, so
    /// that few are kept.
    pub(super) fn roots(self, bits: f64, control: &Control) -> Result<Arc<RootsAtPrecision>> {
        let bits = (bits.ceil() as u64).max(32);
        let bits = bits.next_multiple_of(1 << (bits.ilog2() - 2));
        let stored = || self.cache.roots.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(roots) = stored().get(&bits) {
            return Ok(Arc::clone(roots));
        }
        let (ring, values) = self.field.roots(bits as f64, control)?;
        Ok(Arc::clone(stored().entry(bits).or_insert(Arc::new(RootsAtPrecision::new(ring, values)))))
    }
}

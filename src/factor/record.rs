//! The one record of how polynomials behave at primes.
//!
//! It belongs to the call's [`Control`], and every [`Pattern`] comes from it. So factoring, the
//! searches for automorphisms and the resolvents never repeat each other's work at a prime. No
//! answer depends on what it holds.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::pattern::Pattern;
use crate::arith::fp::Modulus;
use crate::arith::hashing::{HashMap, scramble};
use crate::control::Control;
use crate::error::Result;

/// The record holds at most this many bytes, and this share of the memory limit. That is room for
/// 10,000 primes in degree 12, or 700 in degree 512. Further patterns are not kept.
const MOST_BYTES: u64 = 16 << 20;
const MEMORY_SHARE: u64 = 16;

#[derive(Default)]
struct PatternRecord {
    /// By their prime and a hash of their polynomial.
    patterns: HashMap<(u32, u64), Pattern>,
    bytes: u64,
}

impl Pattern {
    /// The pattern of a squarefree `modulus`, which is computed once in a call.
    pub fn new(modulus: Modulus, control: &Control) -> Result<Self> {
        let (polynomial, degree) = (modulus.polynomial(), modulus.degree());
        let mix = |hash: u64, power: usize| scramble(hash ^ polynomial.centred(power) as u64);
        let key = (modulus.field().prime(), (0..degree).fold(0, mix));
        let known = record(control).patterns.get(&key).cloned();
        if let Some(pattern) = known.filter(|pattern| pattern.modulus().polynomial() == polynomial) {
            return Ok(pattern);
        }
        // No lock is held meanwhile: a thread that waited for another's work could not be cancelled.
        let pattern = Self::compute(modulus, control)?;
        // Five polynomials of floats, and their margins.
        let (mut record, bytes) = (record(control), 1024 + 40 * degree as u64);
        if record.bytes + bytes <= MOST_BYTES.min(control.memory_limit / MEMORY_SHARE) {
            record.bytes += bytes;
            record.patterns.insert(key, pattern.clone());
        }
        Ok(pattern)
    }
}

fn record(control: &Control) -> MutexGuard<'_, PatternRecord> {
    control.record::<Mutex<PatternRecord>>().lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use crate::arith::ZPoly;
    use crate::control::Control;
    use crate::factor::Survey;

    #[test]
    fn a_call_makes_each_pattern_once_if_it_has_room() {
        let (f, five) = (ZPoly::from_i64(&[1, 0, -10, 0, 1]), Integer::from(5));
        for limit in [0, 1 << 20] {
            let control = Control::new(1, None, None, limit);
            let (mut all, mut some) = (Survey::new(&f), Survey::avoiding(&f, &five));
            all.advance(&control).unwrap();
            let (first, second) = (all.advance(&control).unwrap(), some.advance(&control).unwrap());
            assert_eq!([first.field().prime(), second.field().prime()], [7, 7]);
            assert_eq!(std::ptr::eq(first.modulus(), second.modulus()), limit > 0);
            assert_eq!(first.factors(&control).unwrap(), second.factors(&control).unwrap());
        }
    }
}

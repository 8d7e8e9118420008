//! The scan for a prime at which T splits, or one that shows its field not to be Galois.

use rug::Integer;

use crate::arith::ZPoly;
use crate::arith::fp::{Fp, Modulus, Reducer};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// Counting roots costs more than the test for splitting, so a hopeful scan does it at the first
/// few primes, which settles most fields that are not Galois, and then at one prime in this many.
const COUNT_ROOTS_EVERY: usize = 8;

/// What a stretch of primes showed.
#[derive(Clone, Copy)]
pub(super) enum Sighting {
    /// T has n distinct roots in this field.
    Split(Fp),
    /// T is squarefree modulo this prime, with some roots but not n.
    Unequal(u32),
    Nothing,
}

pub(super) struct Scan<'a> {
    degree: usize,
    reducer: Reducer<'a>,
    avoid: &'a Integer,
    next: u32,
}

/// The least prime that may carry the roots of a polynomial of this degree. Below n²/3, n roots
/// are seldom distinct; PARI's structures want more than 2n·√n.
pub(super) fn least_prime(degree: usize) -> u32 {
    (degree * degree / 3).max(2 * degree * degree.isqrt() + 1).clamp(61, Fp::END as usize) as u32
}

impl<'a> Scan<'a> {
    pub fn new(t: &'a ZPoly, avoid: &'a Integer) -> Self {
        Self { degree: t.degree(), reducer: Reducer::new(t), avoid, next: least_prime(t.degree()) }
    }

    /// Scans on. In a Galois field, one prime in n splits. In any other, at least one in 2n is
    /// unequal; a `doubtful` scan looks for those at every prime, and does not stop at a split one.
    pub fn advance(&mut self, doubtful: bool, control: &Control) -> Result<Sighting> {
        control.phase("scanning primes")?;
        let n = self.degree;
        let cost = 1500.0 + (n * n) as f64 * 1.5;
        let at_once = if control.threads > 1 && cost > 50_000.0 { 32 } else { 1 };
        let mut found = Sighting::Nothing;
        for start in (0..(12 * n + 32).next_multiple_of(32)).step_by(at_once) {
            let fields: Vec<Fp> = Fp::ascending_from(self.next)
                .filter(|field| !self.avoid.is_divisible_u(field.prime()))
                .take(at_once)
                .collect();
            if fields.is_empty() {
                return Err(Error::new(ErrorKind::Limit, "the polynomial splits modulo no suitable prime below 2^26"));
            }
            let counts = |i: usize| doubtful || i < 3 || i.is_multiple_of(COUNT_ROOTS_EVERY);
            let sightings = control.map(fields.len(), cost, |i| Ok(self.look(fields[i], counts(start + i))))?;
            for (field, sighting) in fields.into_iter().zip(sightings) {
                self.next = field.prime() + 2;
                match sighting {
                    Sighting::Nothing => {}
                    Sighting::Split(_) if doubtful => found = sighting,
                    _ => return Ok(sighting),
                }
            }
        }
        Ok(found)
    }

    fn look(&self, field: Fp, count_roots: bool) -> Sighting {
        let modulus = Modulus::new(field, self.reducer.reduce(field));
        let difference = field.sub(&modulus.pow_x(field.prime().into()), &modulus.x());
        if difference.is_zero() {
            return Sighting::Split(field);
        }
        let t = modulus.polynomial();
        if count_roots && field.gcd(t, &difference).degree() > 0 && field.is_squarefree(t) {
            return Sighting::Unequal(field.prime());
        }
        Sighting::Nothing
    }
}

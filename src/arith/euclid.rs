//! The inverse of one polynomial modulo another, at several primes at once, one in each lane.

use super::ZPoly;
use super::fp::{Fp, LanePrimes};
use super::lines::{StridedMatrix, digits};
use super::vector::{LANES, Line, Simd, vectorized};
use crate::control::Control;
use crate::error::Result;

const DIGIT_BITS: usize = 16;

/// A digit times a residue is at most 2^41, so this many and a residue stay below 2^52.
const DIGITS_PER_SUM: usize = 1024;

/// A monic T and an f of lower degree, with their coefficients cut into signed digits.
pub(super) struct Euclid {
    lengths: [usize; 2],
    width: usize,
    digits: Vec<f64>,
}

impl Euclid {
    pub fn new(f: &ZPoly, t: &ZPoly, control: &Control) -> Result<Self> {
        let (lengths, width) =
            ([t, f].map(|g| g.coefficients().len()), f.bits().max(t.bits()) as usize / DIGIT_BITS + 1);
        control.reserve(8.0 * (lengths[0] + lengths[1] + LANES) as f64 * width as f64, "an inverse in the field")?;
        let mut all = Vec::with_capacity((lengths[0] + lengths[1]) * width);
        for c in t.coefficients().iter().chain(f.coefficients()) {
            let sign = if c.is_negative() { -1 } else { 1 };
            all.extend(digits(c.as_limbs(), DIGIT_BITS).take(width).map(|digit| f64::from(sign * digit)));
        }
        Ok(Self { lengths, width, digits: all })
    }

    /// About the nanoseconds of [`Euclid::modulo`].
    pub fn cost_ns(&self) -> f64 {
        (self.lengths[0] * (self.lengths[0] + 30 + self.width / 2) + 5 * self.width) as f64
    }

    /// In each field, a constant c and the coefficients of a u with u·f ≡ c modulo T, as residues
    /// of either sign. The constant is 0 at the few primes where the degrees fall otherwise than at the rest.
    pub fn modulo(&self, fields: [Fp; LANES], control: &Control) -> Result<(Line, Vec<Line>)> {
        vectorized!(|simd| self.run(simd, LanePrimes::new(simd, fields), control))
    }

    /// The coefficients of T, and then those of f.
    #[inline(always)]
    fn residues<S: Simd>(&self, simd: S, primes: LanePrimes<S>) -> Vec<Line> {
        let mut residues = vec![Line::default(); self.lengths[0] + self.lengths[1]];
        let (mut powers, mut power) = (Vec::with_capacity(self.width.min(DIGITS_PER_SUM)), simd.splat(1.0));
        for first in (0..self.width).step_by(DIGITS_PER_SUM) {
            powers.clear();
            for _ in first..self.width.min(first + DIGITS_PER_SUM) {
                powers.push(Line(simd.unpack(power)));
                power = primes.reduce(simd.mul(power, simd.splat(f64::from(1 << DIGIT_BITS))));
            }
            StridedMatrix { entries: &self.digits[first..], stride: self.width, rows: residues.len() }.times(
                simd,
                &powers,
                #[inline(always)]
                |k, sum| residues[k].0 = simd.unpack(primes.reduce(simd.add(sum, simd.pack(residues[k].0)))),
            );
        }
        residues
    }

    /// Euclid's algorithm with no inversion. Throughout, a ≡ u·f and b ≡ v·f in every lane.
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, primes: LanePrimes<S>, control: &Control) -> Result<(Line, Vec<Line>)> {
        let (mut a, zero) = (self.residues(simd, primes), simd.splat(0.0));
        let mut b = a.split_off(self.lengths[0]);
        let (mut u, mut v) = (Vec::with_capacity(a.len()), Vec::with_capacity(a.len()));
        v.push(Line([1.0; LANES]));
        loop {
            while b.last().is_some_and(|leading| leading.0 == [0.0; LANES]) {
                b.pop();
            }
            let [.., second, leading] = &b[..] else { return Ok((b.pop().unwrap_or_default(), v)) };
            let (second, leading) = (simd.pack(second.0), simd.pack(leading.0));
            while a.len() >= b.len() {
                control.check_after(8.0 * self.lengths[0] as f64)?;
                let (top, terms) = (simd.sub(zero, simd.pack(a[a.len() - 1].0)), (a.len() - b.len() + 1).min(2));
                // With these factors the leading `terms` coefficients of a vanish.
                let mut factors = [leading, top, zero];
                if terms == 2 {
                    let next = simd.mul_add(top, second, simd.mul(leading, simd.pack(a[a.len() - 2].0)));
                    factors[0] = primes.reduce(simd.mul(leading, leading));
                    factors[1] = primes.reduce(simd.sub(zero, next));
                    factors[2] = primes.reduce(simd.mul(leading, top));
                }
                let shift = a.len() + 1 - b.len() - terms;
                a.truncate(a.len() - terms);
                u.resize(u.len().max(v.len() + shift + terms - 1), Line::default());
                combine(simd, primes, &mut a, factors, shift, &b);
                combine(simd, primes, &mut u, factors, shift, &v);
            }
            std::mem::swap(&mut a, &mut b);
            std::mem::swap(&mut u, &mut v);
        }
    }
}

/// `target` ← k·`target` + (p + q·x)·x^`shift`·`source`, as far as `target` goes. Each of the three
/// products is at most 2^50.
#[inline(always)]
fn combine<S: Simd>(
    simd: S,
    primes: LanePrimes<S>,
    target: &mut [Line],
    [k, p, q]: [S::Vector; 3],
    shift: usize,
    source: &[Line],
) {
    let (low, rest) = target.split_at_mut(shift);
    let (middle, high) = rest.split_at_mut(source.len().min(rest.len()));
    let mut carried = simd.splat(0.0);
    for (t, s) in middle.iter_mut().zip(source) {
        let s = simd.pack(s.0);
        t.0 = simd.unpack(primes.reduce(simd.mul_add(k, simd.pack(t.0), simd.mul_add(p, s, carried))));
        carried = simd.mul(q, s);
    }
    for part in [high, low] {
        for t in part {
            t.0 = simd.unpack(primes.reduce(simd.mul_add(k, simd.pack(t.0), carried)));
            carried = simd.splat(0.0);
        }
        carried = simd.splat(0.0);
    }
}

//! Hensel's and Newton's lifting, for many p-adic factors of one degree at once.

use rug::Integer;

use super::quotients::{Common, Quotients};
use super::{Conversion, Digit, Lanes, term_ns};
use crate::arith::ZPoly;
use crate::arith::fp::FpPoly;
use crate::arith::padic::ring::halves;
use crate::arith::padic::{Element, Residue, Ring};
use crate::arith::vector::LANES;
use crate::control::Control;
use crate::error::Result;

/// Work on `count` monic polynomials of one degree over a ring, in groups that fill the lanes. Each
/// polynomial is given with or without its leading 1.
#[derive(Clone, Copy)]
pub(crate) struct LaneBatch<'a> {
    ring: &'a Ring,
    degree: usize,
    count: usize,
    /// The lanes of each group.
    used: usize,
    control: &'a Control,
}

/// The precisions through which Newton's method goes, upwards, and the ways between neighbours.
struct Ladder {
    rungs: Vec<Lanes>,
    up: Vec<Conversion>,
    down: Vec<Conversion>,
}

impl Ladder {
    fn new(ring: &Ring, first: u32, used: usize) -> Self {
        let exponents = halves(ring.exponent()).take_while(|&e| e > first).chain([first.min(ring.exponent())]);
        let mut rungs: Vec<Lanes> =
            exponents.map(|e| Lanes::new(Integer::u_pow_u(ring.prime(), e).into(), used)).collect();
        rungs.reverse();
        let [up, down] = [0, 1].map(|k| rungs.windows(2).map(|pair| Conversion::new(&pair[k], &pair[1 - k])).collect());
        Self { rungs, up, down }
    }

    fn top(&self) -> &Lanes {
        &self.rungs[self.rungs.len() - 1]
    }

    /// Numbers of the top, on every rung.
    fn spread(&self, numbers: Vec<Digit>, control: &Control) -> Result<Vec<Vec<Digit>>> {
        let mut all = vec![numbers];
        for (down, rung) in self.down.iter().zip(&self.rungs).rev() {
            control.check_after((all[all.len() - 1].len() * rung.length) as f64)?;
            all.push(down.apply(rung, &all[all.len() - 1]));
        }
        all.reverse();
        Ok(all)
    }

    /// From the rung `step` to the next.
    fn raised(&self, step: usize, numbers: &[Digit]) -> Vec<Digit> {
        self.up[step].apply(&self.rungs[step + 1], numbers)
    }
}

/// The derivative of the monic polynomial with these lower coefficients.
fn derivative(lanes: &Lanes, lower: &[Digit], one: &[Digit]) -> Vec<Digit> {
    let (mut derivative, mut power) = (lanes.zeros(lower.len() / lanes.length), lanes.zeros(1));
    let coefficients = lower.chunks(lanes.length).skip(1).chain([one]);
    for (out, c) in derivative.chunks_mut(lanes.length).zip(coefficients) {
        lanes.add(&mut power, one);
        lanes.mul(c, &power, out);
    }
    derivative
}

/// So many equal parts.
fn cut(all: Vec<Residue>, parts: usize) -> Vec<Vec<Residue>> {
    let (length, mut rest) = (all.len() / parts, all.into_iter());
    (0..parts).map(|_| rest.by_ref().take(length).collect()).collect()
}

impl<'a> LaneBatch<'a> {
    /// A batch whose work is to reduce polynomials of degree `longest` and to multiply, unless that is
    /// faster for one polynomial after another, or by a tree.
    pub fn if_faster(
        ring: &'a Ring,
        degree: usize,
        count: usize,
        longest: usize,
        control: &'a Control,
    ) -> Option<Self> {
        let batch = Self::new(ring, degree, count, control);
        // Besides products, a reduction needs a table.
        let (reduction, products) =
            ((longest * degree) as f64, ((4 + 3 * longest.min(1)) * degree * (degree + 2)) as f64);
        let own = count.div_ceil(batch.used) as f64 * (reduction + products) * term_ns(ring, batch.used);
        // A single sum of products spends about as long again outside its terms.
        let direct = 2.0 * count as f64 * reduction * ring.product_ns();
        let tree = (3.0 + 1.5 * (count as f64 + 1.0).log2()) * ring.fastest_mul_ns(longest + 1);
        (count > 0 && own < direct.min(tree) + 6.0 * count as f64 * ring.fastest_mul_ns(degree)).then_some(batch)
    }

    pub(super) fn new(ring: &'a Ring, degree: usize, count: usize, control: &'a Control) -> Self {
        Self { ring, degree, count, used: count.div_ceil(count.div_ceil(LANES).max(1)).max(1), control }
    }

    /// What `work` gives for each group, from its first index and its size. It takes about so many `terms`.
    fn groups<T: Send>(&self, terms: usize, work: impl Fn(usize, usize) -> Result<Vec<T>> + Sync) -> Result<Vec<T>> {
        let (control, groups) = (self.control, self.count.div_ceil(self.used));
        let entries = control.threads.min(groups) * LANES * self.degree * (2 * self.degree + terms.isqrt());
        control.reserve(entries as f64 * (self.ring.bits() / 6.0 + 40.0), "tables of p-adic powers")?;
        let group = |k: usize| work(k * self.used, self.used.min(self.count - k * self.used));
        let parts = control.map(groups, terms as f64 * term_ns(self.ring, self.used), group)?.into_iter();
        let mut all = Vec::with_capacity(parts.as_slice().iter().map(Vec::len).sum());
        parts.for_each(|part| all.extend(part));
        Ok(all)
    }

    /// The first `degree` coefficients of the polynomials `first..` of `all`.
    fn gather<'r>(&self, lanes: &Lanes, ring: &Ring, first: usize, all: impl Fn(usize) -> &'r [Residue]) -> Vec<Digit> {
        lanes.gather(ring, self.degree, |i, lane| (first + lane < self.count).then(|| &all(first + lane)[i]))
    }

    fn common(&self, lanes: &Lanes, f: &[Residue]) -> Vec<Digit> {
        lanes.gather(self.ring, f.len().div_ceil(self.used), |i, lane| f.get(i * self.used + lane))
    }

    /// Lifts factors F of T from the ring `from`, with the inverses of T′ modulo each, which are right
    /// to half of the digits. The better factor is F + F′·(T/T′) modulo F. The result has, for one
    /// factor after another, its coefficients but the leading 1, and then those of its inverse.
    pub fn lift_factors<'r>(
        &self,
        t: &ZPoly,
        from: &Ring,
        factor: impl Fn(usize) -> &'r [Residue] + Sync,
        slope: impl Fn(usize) -> &'r [Residue] + Sync,
    ) -> Result<Vec<Residue>> {
        let (ring, control, terms) = (self.ring, self.control, t.degree() + 1);
        let ladder = Ladder::new(ring, from.exponent(), self.used);
        let values = ladder.spread(self.common(ladder.top(), &ring.poly(t, control)?), control)?;
        let values: Vec<Common> = values.into_iter().map(|numbers| Common { numbers, powers: 0..terms }).collect();
        let lower = &ladder.rungs[..ladder.up.len()];
        let derivative_of = |(t, rung): (&Common, &Lanes)| control.check().map(|()| t.derivative(rung));
        let derivatives = values.iter().zip(lower).map(derivative_of).collect::<Result<Vec<_>>>()?;
        let ones: Vec<_> = lower.iter().filter(|_| self.degree > 1).map(|rung| rung.radix_power(rung.length)).collect();
        self.groups(2 * self.degree * (terms + 6 * self.degree), |first, size| {
            let mut factor = self.gather(&ladder.rungs[0], from, first, &factor);
            let mut slope = self.gather(&ladder.rungs[0], from, first, &slope);
            for (step, (current, next)) in ladder.rungs.iter().zip(&ladder.rungs[1..]).enumerate() {
                let is_stale = step > 0 || from.exponent() > 1;
                let low = Quotients::new(current, &factor, if is_stale { terms } else { 0 }, control)?;
                if is_stale {
                    slope = low.refine_inverse(&low.remainder(&derivatives[step])?, &slope)?;
                }
                let scale =
                    ones.get(step).map(|one| low.mul(&slope, &derivative(current, &factor, one))).transpose()?;
                let scale = scale.map(|scale| ladder.raised(step, &scale));
                (factor, slope) = (ladder.raised(step, &factor), ladder.raised(step, &slope));
                let high = Quotients::new(next, &factor, terms, control)?;
                let change = high.mul(&high.remainder(&values[step + 1])?, scale.as_ref().unwrap_or(&slope))?;
                next.add(&mut factor, &change);
            }
            factor.extend(slope);
            Ok(ladder.top().scatter(ring, &factor, size))
        })
    }

    /// For each i, a root of S modulo F, where `pair(i)` is [F, S]. `starts(i)` gives that root modulo p,
    /// and the inverse of S′ there.
    pub fn lift_roots<'r>(
        &self,
        pair: impl Fn(usize) -> [&'r [Residue]; 2] + Sync,
        starts: impl Fn(usize) -> [FpPoly; 2] + Sync,
    ) -> Result<Vec<Element>> {
        let (ring, control, degree) = (self.ring, self.control, self.degree);
        let ladder = Ladder::new(ring, 1, self.used);
        let ones: Vec<_> = ladder.rungs.iter().map(|rung| rung.radix_power(rung.length)).collect();
        let (bottom, baby_steps) = (&ladder.rungs[0], degree.isqrt().max(2).min(degree));
        let square = bottom.radix_power(2);
        self.groups(12 * baby_steps * degree * (degree + 2) + 1000, |first, size| {
            let spread = |k: usize| ladder.spread(self.gather(ladder.top(), ring, first, |i| pair(i)[k]), control);
            let (moduli, equations) = (spread(0)?, spread(1)?);
            let starts: Vec<[FpPoly; 2]> = (first..first + size).map(&starts).collect();
            let [mut root, mut slope] = [0, 1].map(|k| {
                let residue = |f: &[FpPoly; 2], power| f[k].centred(power).rem_euclid(ring.prime().into()) as u64;
                let number = |power| std::array::from_fn(|lane| starts.get(lane).map_or(0, |f| residue(f, power)));
                bottom.scaled(&(0..degree).map(number).collect::<Vec<Digit>>(), &square)
            });
            let mut low: Option<Quotients> = None;
            for (step, (current, next)) in ladder.rungs.iter().zip(&ladder.rungs[1..]).enumerate() {
                if let Some(low) = low {
                    let powers = low.powers(&root, baby_steps.min(degree - 1).max(1))?;
                    let value = low.compose(&derivative(current, &equations[step], &ones[step]), &powers)?;
                    slope = low.refine_inverse(&value, &slope)?;
                }
                (root, slope) = (ladder.raised(step, &root), ladder.raised(step, &slope));
                let high = Quotients::new(next, &moduli[step + 1], 0, control)?;
                let equation = [&equations[step + 1][..], &ones[step + 1]].concat();
                let value = high.compose(&equation, &high.powers(&root, baby_steps)?)?;
                next.sub(&mut root, &high.mul(&slope, &value)?);
                low = Some(high);
            }
            Ok(cut(ladder.top().scatter(ring, &root, size), size))
        })
    }

    /// For each i, the first `count` of y∘y, y∘y∘y and so on modulo F, end to end, where `pair(i)` is [F, y].
    pub fn iterates<'r>(
        &self,
        pair: impl Fn(usize) -> [&'r [Residue]; 2] + Sync,
        count: usize,
    ) -> Result<Vec<Vec<Residue>>> {
        let (lanes, degree) = (Lanes::new(self.ring.modulus().clone(), self.used), self.degree);
        let baby_steps = (degree * count).isqrt().min(degree - 1).max(1);
        self.groups(4 * baby_steps * degree * (degree + 2), |first, size| {
            let [modulus, point] = [0, 1].map(|k| self.gather(&lanes, self.ring, first, |i| pair(i)[k]));
            let quotients = Quotients::new(&lanes, &modulus, 0, self.control)?;
            let (powers, mut all, mut last) = (quotients.powers(&point, baby_steps)?, Vec::new(), point);
            for _ in 0..count {
                last = quotients.compose(&last, &powers)?;
                all.extend_from_slice(&last);
            }
            Ok(cut(lanes.scatter(self.ring, &all, size), size))
        })
    }

    /// `f` modulo each polynomial.
    pub fn remainders<'r>(
        &self,
        f: &[Residue],
        modulus: impl Fn(usize) -> &'r [Residue] + Sync,
    ) -> Result<Vec<Element>> {
        let lanes = Lanes::new(self.ring.modulus().clone(), self.used);
        let common = Common { numbers: self.common(&lanes, f), powers: 0..f.len() };
        self.groups(self.degree * (f.len() + 2 * self.degree), |first, size| {
            let modulus = self.gather(&lanes, self.ring, first, &modulus);
            let rest = Quotients::new(&lanes, &modulus, f.len(), self.control)?.remainder(&common)?;
            Ok(cut(lanes.scatter(self.ring, &rest, size), size))
        })
    }
}

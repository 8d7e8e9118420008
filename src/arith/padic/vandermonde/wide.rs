//! Newton's lifting and the columns of d·V⁻¹, for one root in each lane of a register.

use rug::Integer;

use super::lanes::{self, FixedMultiplier, LaneModulus, LaneNumber, LaneSum, MOST_TERMS};
use super::register::Register;
use super::{Start, Vandermonde};
use crate::arith::ZPoly;
use crate::arith::padic::Ring;
use crate::arith::padic::ring::halves;
use crate::control::Control;
use crate::error::Result;

/// A sum must hold one full product and one full coefficient. That allows 52,000 bits with IFMA and
/// half as many with AVX2, and not far above them GMP's subquadratic products would win.
pub(super) fn serves<R: Register>(ring: &Ring) -> bool {
    2 * lanes::length_for::<R>(ring.modulus()) <= MOST_TERMS
}

/// An integer in every lane.
struct Coefficient<R: Register> {
    negative: bool,
    magnitude: LaneNumber<R>,
}

/// y and −y, as factors for coefficients.
struct Signed<R: Register>([FixedMultiplier<R>; 2]);

/// One precision of the lifting.
struct LiftingStage<'a, R: Register> {
    modulus: LaneModulus<R>,
    /// T and T′, and at the last stage T″.
    polynomials: &'a [Vec<Coefficient<R>>],
    /// The most digits in a coefficient.
    height: usize,
    /// Times this, a number becomes its last row as a factor for residues.
    to_factor: FixedMultiplier<R>,
    /// The last row of 1, as a factor for coefficients.
    one: LaneNumber<R>,
}

impl<'a, R: Register> LiftingStage<'a, R> {
    fn new(modulus: LaneModulus<R>, polynomials: &'a [Vec<Coefficient<R>>]) -> Self {
        let height = polynomials.iter().flatten().map(|c| c.magnitude.len()).max().unwrap_or(1);
        let (length, one) = (modulus.length(), Integer::from(1));
        let shift = Integer::from(&one << LaneModulus::<R>::last_shift(length));
        let to_factor = modulus.factor(modulus.last_row(&shift, length), length);
        Self { one: modulus.last_row(&one, height), modulus, polynomials, height, to_factor }
    }

    fn factor(&self, y: &LaneNumber<R>) -> FixedMultiplier<R> {
        self.modulus.factor(self.modulus.mul(y, &self.to_factor), self.modulus.length())
    }

    fn signed(&self, last_row: LaneNumber<R>) -> Signed<R> {
        let plus = self.modulus.factor(last_row, self.height);
        let minus = self.modulus.negated_factor(&plus);
        Signed([plus, minus])
    }

    fn add_multiple(&self, sum: &mut LaneSum<R>, c: &Coefficient<R>, y: &Signed<R>) {
        if !c.magnitude.is_empty() {
            self.modulus.add_product(sum, &c.magnitude, &y.0[usize::from(c.negative)]);
        }
    }

    /// Each polynomial at x, by Paterson and Stockmeyer's method. If T is even, each has only the
    /// powers of one parity, and is evaluated in x².
    fn values(&self, x: &LaneNumber<R>, even: bool, control: &Control) -> Result<Vec<LaneNumber<R>>> {
        let (modulus, stride) = (&self.modulus, 1 + usize::from(even));
        let terms = self.polynomials.iter().map(|f| f.len().div_ceil(stride)).sum::<usize>();
        let step = terms.isqrt().min((MOST_TERMS - modulus.length()) / self.height);
        let first = self.factor(x);
        let square = even.then(|| self.factor(&modulus.mul(x, &first)));
        let (mut row, mut powers) = (self.one.clone(), Vec::with_capacity(step + 1));
        for _ in 0..step {
            control.check_after(modulus.product_ns())?;
            let next = modulus.mul(&row, square.as_ref().unwrap_or(&first));
            powers.push(self.signed(std::mem::replace(&mut row, next)));
        }
        let giant = self.factor(&modulus.mul(&modulus.small(1), &modulus.factor(row, self.height)));
        let value = |(order, f): (usize, &Vec<Coefficient<R>>)| {
            let (parity, mut value) = (order % stride, Vec::new());
            for chunk in f[parity..].chunks(step * stride).rev() {
                control.check_after(modulus.product_ns())?;
                let mut sum = modulus.sum();
                modulus.add_product(&mut sum, &value, &giant);
                powers.iter().zip(chunk.iter().step_by(stride)).for_each(|(y, c)| self.add_multiple(&mut sum, c, y));
                value = modulus.reduce(sum);
            }
            Ok(if parity == 1 { modulus.mul(&value, &first) } else { value })
        };
        self.polynomials.iter().enumerate().map(value).collect()
    }

    /// s·(2 − s·y), which as 1/y has twice as many right digits as s.
    fn refined(&self, s: &FixedMultiplier<R>, y: &LaneNumber<R>) -> LaneNumber<R> {
        let modulus = &self.modulus;
        modulus.mul(&modulus.add(modulus.negated(&modulus.mul(y, s)), &modulus.small(2)), s)
    }

    /// The roots and 1/T′ at them, from those of the stage before.
    ///
    /// After each stage the roots are right at its precision, and the slopes at that of the one before.
    /// The roots stay below 2q·(1 + 1/3 + 1/9 + …) = 3q. At the end, T′(L + δ) = T′(L) + δ·T″(L)
    /// brings the slopes level with them.
    fn lift(&self, [root, slope]: [LaneNumber<R>; 2], even: bool, control: &Control) -> Result<[LaneNumber<R>; 2]> {
        let (modulus, values) = (&self.modulus, self.values(&root, even, control)?);
        let better = self.refined(&self.factor(&slope), &values[1]);
        let factor = self.factor(&better);
        let change = modulus.negated(&modulus.mul(&values[0], &factor));
        let slope = match values.get(2) {
            None => better,
            Some(second) => self.refined(&factor, &modulus.add(modulus.mul(second, &self.factor(&change)), &values[1])),
        };
        Ok([modulus.add(change, &root), slope])
    }
}

/// The words of an [`Inverse`](super::Inverse) for the roots of `start`, in a ring that this module [`serves`].
pub(super) fn columns<R: Register>(r: R, problem: &Vandermonde, start: &Start, control: &Control) -> Result<Vec<u64>> {
    let (t, ring, q) = (problem.polynomial, problem.ring, problem.ring.modulus());
    let (n, width, even) = (t.degree(), q.significant_digits::<u64>(), t.is_even());
    let coefficient = |c: &Integer| Coefficient {
        negative: c.is_negative(),
        magnitude: if c.cmp_abs(q).is_lt() { lanes::constant(r, c) } else { lanes::constant(r, &(c % q).into()) },
    };
    let lifts = start.ring.exponent() < ring.exponent();
    let derivatives = std::iter::successors(Some(t.clone()), |f| lifts.then(|| f.derivative())).take(3);
    let polynomials: Vec<Vec<_>> =
        derivatives.map(|f: ZPoly| f.coefficients().iter().map(coefficient).collect()).collect();
    let last = LiftingStage::new(LaneModulus::new(r, q.clone()), &polynomials);
    let mut stages = Vec::new();
    for exponent in halves(ring.exponent()).skip(1).take_while(|&e| e > start.ring.exponent()) {
        control.check()?;
        stages.push(LiftingStage::new(
            LaneModulus::new(r, Integer::u_pow_u(ring.prime(), exponent).into()),
            &polynomials[..2],
        ));
    }
    let (modulus, length, count) = (&last.modulus, last.modulus.length(), start.roots.len());
    let to_weight = modulus.factor(modulus.last_row(problem.denominator, length), length);

    // Spare lanes repeat the last root.
    let (stride, batches) = ((n + 1) * width, count.div_ceil(R::WIDTH));
    let batch = |(batch, words): (usize, &mut [u64])| {
        let mut pair = [&start.roots, &start.slopes].map(|all| {
            let lifted: Vec<Integer> =
                all[R::WIDTH * batch..].iter().take(R::WIDTH).map(|x| super::natural(&start.ring, x)).collect();
            lanes::number(r, |k| &lifted[k.min(lifted.len() - 1)])
        });
        for stage in stages.iter().rev().chain(lifts.then_some(&last)) {
            pair = stage.lift(pair, even, control)?;
        }
        let [mut root, slope] = pair;
        root.resize(length, modulus.small(0)[0]);
        (0..2).for_each(|_| modulus.fold(&mut root));
        modulus.write_words(&root, &mut words[n * width..], width, stride);

        let (root, mut entry, mut spare) = (last.factor(&root), modulus.mul(&slope, &to_weight), Vec::new());
        let weight = last.signed(modulus.mul(&last.one, &last.factor(&entry)));
        for k in (0..n).rev() {
            control.check_after(modulus.product_ns())?;
            modulus.fold(&mut entry);
            modulus.write_words(&entry, &mut words[k * width..], width, stride);
            let mut sum = modulus.sum_in(spare);
            modulus.add_product(&mut sum, &entry, &root);
            last.add_multiple(&mut sum, &polynomials[0][k], &weight);
            spare = std::mem::replace(&mut entry, modulus.reduce(sum));
        }
        Ok(())
    };
    let (mut words, batch_ns) = (vec![0; batches * R::WIDTH * stride], (n + 40) as f64 * modulus.product_ns());
    control.for_each(words.chunks_mut(R::WIDTH * stride).enumerate(), batches, batch_ns, batch)?;
    words.truncate(count * stride);
    Ok(words)
}

//! Newton's lifting and the columns of d·V⁻¹, for eight roots at once.

use rug::Integer;

use super::lanes::{self, Factor, MOST_TERMS, Modulus, Number, Sum};
use super::{Naturals, Vandermonde};
use crate::arith::fp::Fp;
use crate::arith::padic::Ring;
use crate::arith::vector::{self, LANES, Level};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;

/// A sum must hold one full product and one full coefficient. That allows 52,000 bits, and not far
/// above them GMP's subquadratic products would win.
pub(super) fn serves(ring: &Ring) -> bool {
    vector::level() == Level::Avx512 && ring.exponent() > 1 && 2 * lanes::length_for(ring.modulus()) <= MOST_TERMS
}

/// A short integer in every lane.
struct Coefficient {
    negative: bool,
    magnitude: Number,
}

/// y and −y, as factors for coefficients.
struct Signed([Factor; 2]);

impl Signed {
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn add_multiple(&self, sum: &mut Sum, c: &Coefficient) {
        sum.add_product(&c.magnitude, &self.0[usize::from(c.negative)]);
    }
}

/// One precision of the lifting.
struct Stage {
    modulus: Modulus,
    /// T and T′, and at the last stage T″.
    polynomials: Vec<Vec<Coefficient>>,
    /// The most digits in a coefficient.
    height: usize,
    /// Times this, a number becomes its last row as a factor for residues.
    to_factor: Factor,
    /// The last row of 1, as a factor for coefficients.
    one: Number,
}

impl Stage {
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn new(q: &Integer, polynomials: &[ZPoly]) -> Self {
        let coefficient = |c: &Integer| Coefficient {
            negative: c.is_negative(),
            magnitude: if c.cmp_abs(q).is_lt() { Modulus::short(c) } else { Modulus::short(&(c % q).into()) },
        };
        let polynomials: Vec<Vec<_>> =
            polynomials.iter().map(|f| f.coefficients().iter().map(coefficient).collect()).collect();
        let height = polynomials.iter().flatten().map(|c| c.magnitude.len()).max().unwrap_or(1);
        let modulus = Modulus::new(q.clone());
        let length = modulus.length();
        let to_factor =
            modulus.factor(modulus.last_row(&(Integer::from(1) << Modulus::last_shift(length)), length), length);
        Self { one: modulus.last_row(&Integer::from(1), height), modulus, polynomials, height, to_factor }
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    fn factor(&self, y: &Number) -> Factor {
        self.modulus.factor(self.modulus.mul(y, &self.to_factor), self.modulus.length())
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    fn signed(&self, last_row: Number) -> Signed {
        let plus = self.modulus.factor(last_row, self.height);
        let minus = self.modulus.negated_factor(&plus);
        Signed([plus, minus])
    }

    /// Each polynomial at x, by Paterson and Stockmeyer's method.
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn values(&self, x: &Number, control: &Control) -> Result<Vec<Number>> {
        let modulus = &self.modulus;
        let terms = self.polynomials.iter().map(Vec::len).sum::<usize>();
        let step = terms.isqrt().min((MOST_TERMS - modulus.length()) / self.height);
        let (x, mut row, mut powers) = (self.factor(x), self.one.clone(), Vec::with_capacity(step + 1));
        for _ in 0..step {
            control.check()?;
            let next = modulus.mul(&row, &x);
            powers.push(self.signed(std::mem::replace(&mut row, next)));
        }
        let giant = self.factor(&modulus.mul(&lanes::small_number([1; LANES]), &modulus.factor(row, self.height)));
        let value = |f: &Vec<Coefficient>| {
            f.chunks(step).rev().try_fold(Number::new(), |higher, chunk| {
                let mut sum = modulus.sum();
                sum.add_product(&higher, &giant);
                powers.iter().zip(chunk).for_each(|(power, c)| power.add_multiple(&mut sum, c));
                control.check().map(|()| modulus.reduce(sum))
            })
        };
        self.polynomials.iter().map(value).collect()
    }

    /// s·(2 − s·y), which as 1/y has twice as many right digits as s.
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn refined(&self, s: &Factor, y: &Number) -> Number {
        let modulus = &self.modulus;
        modulus.mul(&Modulus::add(modulus.negated(&modulus.mul(y, s)), &lanes::small_number([2; LANES])), s)
    }
}

/// The roots and 1/T′ at them, at the last stage, from both modulo p.
///
/// After each stage the roots are right at its precision, and the slopes at that of the one before.
/// The roots stay below 2q·(1 + 1/3 + 1/9 + …) = 3q. At the end, T′(L + δ) = T′(L) + δ·T″(L)
/// brings the slopes level with them.
#[target_feature(enable = "avx512f,avx512ifma")]
fn lift(stages: &[Stage], mut root: Number, mut slope: Number, control: &Control) -> Result<(Number, Number)> {
    for stage in stages {
        let (modulus, values) = (&stage.modulus, stage.values(&root, control)?);
        let better = stage.refined(&stage.factor(&slope), &values[1]);
        let factor = stage.factor(&better);
        let change = modulus.negated(&modulus.mul(&values[0], &factor));
        slope = match values.get(2) {
            None => better,
            Some(second) => {
                stage.refined(&factor, &Modulus::add(modulus.mul(second, &stage.factor(&change)), &values[1]))
            }
        };
        root = Modulus::add(change, &root);
    }
    Ok((root, slope))
}

/// [`Vandermonde::append_to`], for a ring that this module [`serves`].
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn append(problem: &Vandermonde, list: &mut Naturals, control: &Control) -> Result<()> {
    let (t, ring, width) = (problem.polynomial, problem.ring, list.width);
    let (n, field, derivative) = (t.degree(), Fp::new(ring.prime()), t.derivative());
    let derivatives = field.evaluate(&field.reduce_poly(&derivative), problem.residues);
    let polynomials = [t.clone(), derivative.clone(), derivative.derivative()];
    let mut stages = Vec::new();
    for exponent in std::iter::successors(Some(ring.exponent()), |&e| (e > 2).then(|| e.div_ceil(2))) {
        control.check()?;
        let q = Integer::from(Integer::u_pow_u(ring.prime(), exponent));
        stages.push(Stage::new(&q, &polynomials[..if stages.is_empty() { 3 } else { 2 }]));
    }
    stages.reverse();
    let last = &stages[stages.len() - 1];
    let (modulus, length) = (&last.modulus, last.modulus.length());
    let denominator = problem.derivative_inverse.denominator();
    let to_weight = modulus.factor(modulus.last_row(denominator, length), length);

    // Spare lanes repeat the last root.
    let eight = |batch: usize| {
        let lane = |k: usize| (LANES * batch + k).min(n - 1);
        let slope = |k| word::inverse_mod(derivatives[lane(k)], ring.prime()).expect("a simple root").into();
        let residues = lanes::small_number(std::array::from_fn(|k| problem.residues[lane(k)].into()));
        let (mut root, slope) = lift(&stages, residues, lanes::small_number(std::array::from_fn(slope)), control)?;
        let (mut roots, mut columns) = (vec![0; LANES * width], vec![0; LANES * n * width]);
        (0..2).for_each(|_| modulus.fold(&mut root));
        lanes::write_words(&root, &mut roots, width, width);

        let (root, mut entry) = (last.factor(&root), modulus.mul(&slope, &to_weight));
        let weight = last.signed(modulus.mul(&last.one, &last.factor(&entry)));
        for k in (0..n).rev() {
            control.check()?;
            modulus.fold(&mut entry);
            lanes::write_words(&entry, &mut columns[k * width..], width, n * width);
            let mut sum = modulus.sum();
            sum.add_product(&entry, &root);
            weight.add_multiple(&mut sum, &last.polynomials[0][k]);
            entry = modulus.reduce(sum);
        }
        let used = LANES.min(n - LANES * batch);
        roots.truncate(used * width);
        columns.truncate(used * n * width);
        Ok((roots, columns))
    };
    let batches = control.map(n.div_ceil(LANES), ((n + 60) * (length + 9) * (length + 9)) as f64 / 2.0, eight)?;
    batches.iter().for_each(|(roots, _)| list.words.extend(roots));
    for (_, columns) in batches {
        control.check()?;
        list.words.extend(columns);
    }
    Ok(())
}

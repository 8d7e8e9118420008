//! The ring (Z/p^k)[x]/(F), for a monic F. When F is irreducible modulo p, it approximates the
//! integers of an unramified extension of Q_p.

use once_cell::sync::OnceCell;

use super::{Residue, Ring};
use crate::arith::ZPoly;
use crate::control::{Control, cached};
use crate::error::Result;

/// An element of a [`QuotientRing`]: exactly deg F coefficients, constant term first.
pub(crate) type Element = Vec<Residue>;

#[derive(Clone, Debug)]
pub(crate) struct QuotientRing {
    ring: Ring,
    modulus: Vec<Residue>,
    reduction: Reduction,
}

#[derive(Clone, Debug)]
enum Reduction {
    /// Row i holds the coefficient of x^i in x^n, …, x^(2n−2): one sum for each output.
    Table(Vec<Vec<Residue>>),
    Schoolbook,
    /// Barrett's method, with the quotient of x^(2n−1) by F, found on first use.
    Reciprocal(OnceCell<Vec<Residue>>),
}

impl QuotientRing {
    /// Up to this degree, reductions modulo p^k outweigh products, and a table halves them.
    const TABLE_DEGREE: usize = 12;

    pub fn new(ring: Ring, modulus: &ZPoly, control: &Control) -> Result<Self> {
        let modulus = ring.poly(modulus, control)?;
        Ok(Self::from_residues(ring, modulus))
    }

    pub fn from_residues(ring: Ring, modulus: Vec<Residue>) -> Self {
        let n = modulus.len() - 1;
        // The schoolbook needs only half of the terms of each of Barrett's two products.
        let reduction = if 2.0 * ring.fastest_mul_ns(n) < (n * (n + 6)) as f64 * ring.product_ns() {
            Reduction::Reciprocal(OnceCell::new())
        } else if n <= Self::TABLE_DEGREE {
            Reduction::Table(reduction_table(&ring, &modulus))
        } else {
            Reduction::Schoolbook
        };
        Self { ring, modulus, reduction }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// F, with its leading 1.
    pub fn modulus(&self) -> &[Residue] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// About the nanoseconds of one product, for planning.
    pub fn product_ns(&self) -> f64 {
        2.0 * self.ring.poly_mul_ns(self.degree())
    }

    /// The class of a polynomial of any degree.
    pub fn reduce(&self, f: &[Residue], control: &Control) -> Result<Element> {
        let (ring, n) = (&self.ring, self.degree());
        match &self.reduction {
            _ if f.len() <= n => Ok(f.iter().cloned().chain(std::iter::repeat_n(ring.zero(), n - f.len())).collect()),
            Reduction::Table(table) if f.len() < 2 * n => {
                Ok(table.iter().zip(f).map(|(row, low)| ring.add(low, &ring.dot(row, &f[n..]))).collect())
            }
            Reduction::Reciprocal(reciprocal) => {
                let reciprocal = cached(reciprocal, || ring.reciprocal(&self.modulus, n, control))?;
                let mut rest = f.to_vec();
                while rest.len() > n {
                    let top = rest.split_off(rest.len().saturating_sub(2 * n));
                    let length = top.len() - n;
                    let wanted = length - 1..2 * length - 1;
                    let quotient = ring.poly_mul_range(&top[n..], &reciprocal[n - length..], wanted, control)?;
                    rest.extend(ring.remainder(&top, &quotient, &self.modulus, control)?);
                }
                Ok(rest)
            }
            _ => ring.rem(f, &self.modulus, control),
        }
    }

    pub fn element(&self, f: &ZPoly, control: &Control) -> Result<Element> {
        self.reduce(&self.ring.poly(f, control)?, control)
    }

    pub fn zero(&self) -> Element {
        vec![self.ring.zero(); self.degree()]
    }

    pub fn constant(&self, c: Residue) -> Element {
        [c].into_iter().chain(std::iter::repeat_n(self.ring.zero(), self.degree() - 1)).collect()
    }

    pub fn add(&self, a: &[Residue], b: &[Residue]) -> Element {
        a.iter().zip(b).map(|(a, b)| self.ring.add(a, b)).collect()
    }

    pub fn sub(&self, a: &[Residue], b: &[Residue]) -> Element {
        a.iter().zip(b).map(|(a, b)| self.ring.sub(a, b)).collect()
    }

    pub fn mul(&self, a: &[Residue], b: &[Residue], control: &Control) -> Result<Element> {
        self.reduce(&self.ring.poly_mul(a, b, control)?, control)
    }

    /// One step of Newton's method towards 1/`a`: it doubles the correct digits of `inverse`.
    pub fn refine_inverse(&self, a: &[Residue], inverse: &[Residue], control: &Control) -> Result<Element> {
        let excess = self.mul(inverse, &self.mul(a, inverse, control)?, control)?;
        Ok(self.sub(&self.add(inverse, inverse), &excess))
    }

    /// Tr(x^k) for k < `count`. The trace of an element is its
    /// scalar product with these.
    pub fn power_sums(&self, count: usize, control: &Control) -> Result<Vec<Residue>> {
        self.ring.power_sums(&self.modulus, count, control)
    }

    /// The product of x − z over the first `count` conjugates z of `value` in an unramified
    /// extension, after which they must repeat. `sums` are the power sums, and p must exceed `count`
    /// and be prime to the degree: the coefficients come from Newton's identities.
    pub fn with_conjugates(
        &self,
        value: &[Residue],
        count: usize,
        sums: &[Residue],
        control: &Control,
    ) -> Result<Vec<Residue>> {
        let ring = &self.ring;
        let inverse =
            |k: usize| ring.integer(&rug::Integer::from(k).invert(ring.modulus()).expect("p is large enough"));
        let (mut power, mut traces, mut product) = (value.to_vec(), Vec::new(), vec![ring.one()]);
        let share = inverse(self.degree() / count);
        for k in 1..=count {
            control.check()?;
            if k > 1 {
                power = self.mul(&power, value, control)?;
            }
            traces.push(ring.mul(&ring.dot(&power, sums), &share));
            product.push(ring.neg(&ring.mul(&ring.dot_reversed(&product, &traces), &inverse(k))));
        }
        product.reverse();
        Ok(product)
    }

    /// F′.
    pub fn derivative(&self) -> Element {
        self.ring.derivative(&self.modulus)
    }

    /// Prepares to substitute `point` into polynomials with about `terms` coefficients in all.
    pub fn composer(&self, point: &[Residue], terms: usize, control: &Control) -> Result<PadicComposer<'_>> {
        let n = self.degree();
        let count = terms.isqrt().clamp(1, 2 * n.max(16));
        control.reserve((count * n) as f64 * self.ring.residue_bytes(), "a table of p-adic powers")?;
        let mut powers = vec![self.constant(self.ring.one()), point.to_vec()];
        while powers.len() <= count {
            // Each round doubles the table, by products that do not wait for each other.
            let known = powers.len();
            let power = |k: usize| self.mul(&powers[(known + k) / 2], &powers[(known + k).div_ceil(2)], control);
            let more = control.map((known - 1).min(count + 1 - known), self.product_ns(), power)?;
            powers.extend(more);
        }
        let giant = powers.pop().expect("the table has a power");
        let mut columns: Vec<Vec<Residue>> = (0..n).map(|_| Vec::with_capacity(count)).collect();
        for power in powers {
            columns.iter_mut().zip(power).for_each(|(column, c)| column.push(c));
        }
        Ok(PadicComposer { quotient: self, columns, giant })
    }
}

/// Brent and Kung's modular composition: a table of baby powers of one point, and a giant power.
pub(crate) struct PadicComposer<'a> {
    quotient: &'a QuotientRing,
    columns: Vec<Vec<Residue>>,
    giant: Element,
}

impl PadicComposer<'_> {
    /// f(point).
    pub fn apply(&self, f: &[Residue], control: &Control) -> Result<Element> {
        let (quotient, ring) = (self.quotient, &self.quotient.ring);
        let mut sum: Option<Element> = None;
        for chunk in f.chunks(self.columns[0].len()).rev() {
            let entry = |i: usize| Ok(ring.dot(chunk, &self.columns[i]));
            let part = control.map(self.columns.len(), (chunk.len() + 2) as f64 * ring.product_ns(), entry)?;
            sum = Some(match sum {
                Some(sum) => quotient.add(&quotient.mul(&sum, &self.giant, control)?, &part),
                None => part,
            });
        }
        Ok(sum.unwrap_or_else(|| quotient.zero()))
    }
}

fn reduction_table(ring: &Ring, modulus: &[Residue]) -> Vec<Vec<Residue>> {
    let n = modulus.len() - 1;
    let mut table: Vec<Vec<Residue>> = modulus[..n].iter().map(|c| vec![ring.neg(c)]).collect();
    for k in 1..n.saturating_sub(1) {
        let top = table[n - 1][k - 1].clone();
        for i in 0..n {
            let folded = ring.mul(&top, &table[i][0]);
            let entry = if i == 0 { folded } else { ring.add(&folded, &table[i - 1][k - 1]) };
            table[i].push(entry);
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn every_reduction_agrees_with_integer_arithmetic() {
        let mut random = Random::new(8);
        for (degree, bits) in [(1, 40), (2, 90), (9, 200), (30, 300), (5, 900), (41, 900), (410, 30)] {
            let mut any = |degree| ZPoly::random_monic(degree, 20, &mut random);
            let (modulus, a, b) = (any(degree), any(degree - 1), any(degree - 1));
            let quotient =
                QuotientRing::new(Ring::with_bits(7, f64::from(bits)), &modulus, &Control::default()).unwrap();
            let product = quotient
                .mul(
                    &quotient.element(&a, &Control::default()).unwrap(),
                    &quotient.element(&b, &Control::default()).unwrap(),
                    &Control::default(),
                )
                .unwrap();
            let expected = quotient.element(&a.mul(&b).div_rem_monic(&modulus).1, &Control::default()).unwrap();
            assert!(quotient.sub(&product, &expected).iter().all(Residue::is_zero), "{degree}");
        }
    }
}

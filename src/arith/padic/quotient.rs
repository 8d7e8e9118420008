//! The ring (Z/p^k)[x]/(F), for a monic F. When F is irreducible modulo p, it approximates the
//! integers of an unramified extension of Q_p.

use super::{Residue, Ring};
use crate::arith::ZPoly;
use crate::control::Control;
use crate::error::Result;

/// An element of a [`Quotient`]: exactly deg F coefficients, constant term first.
pub(crate) type Element = Vec<Residue>;

/// Products that take longer than this many nanoseconds are each preceded by a check.
const CHECKED_PRODUCT_NS: f64 = 20_000.0;

#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    ring: Ring,
    modulus: Vec<Residue>,
    reduction: Reduction,
}

#[derive(Clone, Debug)]
enum Reduction {
    /// Row i holds the coefficient of x^i in x^n, …, x^(2n−2): one sum for each output.
    Table(Vec<Vec<Residue>>),
    Schoolbook,
    /// Barrett's method, with the quotient of x^(2n) by F.
    Reciprocal(Vec<Residue>),
}

impl Quotient {
    /// Up to this degree, reductions modulo p^k outweigh products, and a table halves them.
    const TABLE_DEGREE: usize = 12;

    pub fn new(ring: Ring, modulus: &ZPoly) -> Self {
        let modulus = ring.poly(modulus);
        Self::from_residues(ring, modulus)
    }

    pub fn from_residues(ring: Ring, modulus: Vec<Residue>) -> Self {
        let n = modulus.len() - 1;
        let reduction = if ring.packs(n) {
            Reduction::Reciprocal(ring.reciprocal(&modulus, &Control::default()).expect("nothing cancels this"))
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
    pub fn reduce(&self, f: &[Residue]) -> Element {
        let (ring, n) = (&self.ring, self.degree());
        match &self.reduction {
            _ if f.len() <= n => f.iter().cloned().chain(std::iter::repeat_n(ring.zero(), n - f.len())).collect(),
            Reduction::Table(table) if f.len() < 2 * n => {
                table.iter().zip(f).map(|(row, low)| ring.add(low, &ring.dot(row, &f[n..]))).collect()
            }
            Reduction::Reciprocal(reciprocal) if f.len() <= 2 * n => {
                ring.remainder(f, &ring.poly_mul_range(&f[n..], reciprocal, n, f.len()), &self.modulus)
            }
            _ => ring.div_rem(f, &self.modulus).1,
        }
    }

    pub fn element(&self, f: &ZPoly) -> Element {
        self.reduce(&self.ring.poly(f))
    }

    pub fn constant(&self, c: Residue) -> Element {
        self.reduce(&[c])
    }

    pub fn add(&self, a: &[Residue], b: &[Residue]) -> Element {
        a.iter().zip(b).map(|(a, b)| self.ring.add(a, b)).collect()
    }

    pub fn sub(&self, a: &[Residue], b: &[Residue]) -> Element {
        a.iter().zip(b).map(|(a, b)| self.ring.sub(a, b)).collect()
    }

    pub fn mul(&self, a: &[Residue], b: &[Residue]) -> Element {
        self.reduce(&self.ring.poly_mul(a, b))
    }

    /// One step of Newton's method towards 1/`a`: it doubles the correct digits of `inverse`.
    pub fn refine_inverse(&self, a: &[Residue], inverse: &[Residue]) -> Element {
        self.sub(&self.add(inverse, inverse), &self.mul(inverse, &self.mul(a, inverse)))
    }

    /// Tr(x^k) for k < `count`, from Σ_k Tr(x^k)/x^(k+1) = F′/F. The trace of an element is its
    /// scalar product with these.
    pub fn power_sums(&self, count: usize) -> Vec<Residue> {
        let ring = &self.ring;
        let shifted: Vec<Residue> = std::iter::repeat_n(ring.zero(), count).chain(self.derivative()).collect();
        let mut sums = ring.div_rem(&shifted, &self.modulus).0;
        sums.reverse();
        sums
    }

    /// F′.
    pub fn derivative(&self) -> Element {
        self.ring.derivative(&self.modulus)
    }

    /// Prepares to substitute `point` into polynomials with about `terms` coefficients in all.
    pub fn composer(&self, point: &[Residue], terms: usize, control: &Control) -> Result<Composer<'_>> {
        let n = self.degree();
        let count = terms.isqrt().clamp(1, 2 * n.max(16));
        control.reserve((count * n) as f64 * self.ring.residue_bytes(), "a table of p-adic powers")?;
        let mut columns = vec![Vec::with_capacity(count); n];
        let mut power = self.constant(self.ring.one());
        for k in 0..count {
            self.check_if_slow(control)?;
            let next = if k == 0 { point.to_vec() } else { self.mul(&power, point) };
            columns.iter_mut().zip(std::mem::replace(&mut power, next)).for_each(|(column, c)| column.push(c));
        }
        Ok(Composer { quotient: self, columns, giant: power })
    }

    fn check_if_slow(&self, control: &Control) -> Result<()> {
        if self.product_ns() > CHECKED_PRODUCT_NS { control.check() } else { Ok(()) }
    }
}

/// Brent and Kung's modular composition: a table of baby powers of one point, and a giant power.
pub(crate) struct Composer<'a> {
    quotient: &'a Quotient,
    columns: Vec<Vec<Residue>>,
    giant: Element,
}

impl Composer<'_> {
    /// f(point).
    pub fn apply(&self, f: &[Residue], control: &Control) -> Result<Element> {
        let quotient = self.quotient;
        let mut sum: Option<Element> = None;
        for chunk in f.chunks(self.columns[0].len()).rev() {
            quotient.check_if_slow(control)?;
            let part: Element = self.columns.iter().map(|column| quotient.ring.dot(chunk, column)).collect();
            sum = Some(sum.map(|sum| quotient.add(&quotient.mul(&sum, &self.giant), &part)).unwrap_or(part));
        }
        Ok(sum.unwrap_or_else(|| quotient.reduce(&[])))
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
            let quotient = Quotient::new(Ring::with_bits(7, f64::from(bits)), &modulus);
            let product = quotient.mul(&quotient.element(&a), &quotient.element(&b));
            let expected = quotient.element(&a.mul(&b).div_rem_monic(&modulus).1);
            assert!(quotient.sub(&product, &expected).iter().all(Residue::is_zero), "{degree}");
        }
    }
}

//! From the values of an algebraic integer β at the roots to its polynomial in α.
//!
//! The numerator N = T′(α)·β = Σ_i β_i·T/(x − r_i) is small, so it needs little p-adic precision.
//! Only the last step, the product with 1/T′(α), meets the large denominator.

use std::sync::atomic::Ordering::Relaxed;

use rug::Integer;

use super::Correspondence;
use super::roots::Roots;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::{Control, cached};
use crate::error::Result;

/// The matrices are kept with the field if they fit this many bytes, as they do to degree 200 or so.
const LARGEST_EMBEDDER: f64 = (128 << 20) as f64;

/// The matrices serve elements up to n·R^this·2^8, as nearly all primitive elements are.
const SERVED_DEGREE: f64 = 4.0;

/// The matrices cost about as much as this many embeddings without them.
const WITHOUT_EMBEDDER: usize = 2;

/// Both steps as matrices, which all the subfields of a field share.
#[derive(Debug)]
pub(super) struct Embedder {
    /// log₂ of the largest conjugate that it serves.
    house: f64,
    roots: Roots,
    /// Entry i of row j is the coefficient of x^j in T/(x − r_i).
    cofactors: Vec<Vec<Residue>>,
    /// The numerator of α^j/T′(α), packed into one integer with `slot` words a coefficient. A row
    /// times a coefficient of N is then one long pass of GMP's.
    multiples: Vec<Integer>,
    slot: usize,
}

impl Embedder {
    fn new(within: Correspondence<'_>, control: &Control) -> Result<Option<Self>> {
        let (field, t) = (within.field, within.field.polynomial());
        let (n, inverse) = (t.degree(), field.derivative_inverse(control)?.numerator());
        let least = bound::numerator_bound(t, 0.0) + bound::MARGIN;
        let ring = Ring::with_bits(field.prime(), least + SERVED_DEGREE * field.root_bound() + (n as f64).log2() + 8.0);
        // A shift by x multiplies the coefficients by about R.
        let bits = f64::from(inverse.bits()) + n as f64 * field.root_bound() + ring.bits();
        let bytes = (n * n) as f64 * (bits / 8.0 + ring.residue_bytes());
        if bytes > LARGEST_EMBEDDER || control.reserve(2.0 * bytes, "the matrices").is_err() {
            return Ok(None);
        }
        let (roots, reduced) = (field.roots_within(&ring, control)?, ring.poly(t));
        let mut cofactors = vec![Vec::with_capacity(n); n];
        for root in &roots {
            control.check()?;
            cofactors.iter_mut().zip(ring.cofactor(&reduced, root)).for_each(|(row, c)| row.push(c));
        }
        // A slot holds a sum of n products of an entry and a centred residue, and its sign.
        let largest = map_multiples(inverse, t, ZPoly::bits, control)?.into_iter().max().unwrap_or(0);
        let slot = (largest + ring.modulus().significant_bits() + n.ilog2() + 2).div_ceil(64) as usize;
        let multiples = map_multiples(inverse, t, |row| row.pack(slot), control)?;
        Ok(Some(Self { house: ring.bits() - least, roots: Roots::new(ring, roots), cofactors, multiples, slot }))
    }

    /// β times the denominator of 1/T′(α).
    fn cleared(&self, values: &[Residue], control: &Control) -> Result<ZPoly> {
        let (n, ring) = (values.len(), &self.roots.ring);
        let mut sum = Integer::with_capacity(64 * (n + 1) * self.slot);
        for (j, (cofactor, multiple)) in self.cofactors.iter().zip(&self.multiples).enumerate() {
            if j % 64 == 63 || self.slot > 256 {
                control.check()?;
            }
            sum += multiple * &ring.centred(&ring.dot(cofactor, values));
        }
        Ok(ZPoly::unpack(&sum, self.slot, n))
    }
}

/// `visit` of x^j·f modulo the monic `t`, for each j below its degree, which is above that of f.
pub(super) fn map_multiples<T>(f: &ZPoly, t: &ZPoly, visit: impl Fn(&ZPoly) -> T, control: &Control) -> Result<Vec<T>> {
    let (n, mut multiple) = (t.degree(), f.clone());
    let mut results = vec![visit(f)];
    while results.len() < n {
        control.check()?;
        multiple = multiple.shift_modulo(t);
        results.push(visit(&multiple));
    }
    Ok(results)
}

impl Correspondence<'_> {
    /// Does the work that `count` embeddings will share. Returns about the bits of a coefficient.
    pub fn prepare_embeddings(self, count: usize, control: &Control) -> Result<f64> {
        if count == 0 {
            return Ok(0.0);
        }
        self.embedder(count, control)?;
        Ok(f64::from(self.field.derivative_inverse(control)?.numerator().bits() + self.field.polynomial().bits()))
    }

    /// The matrices, if they fit and will pay, now that `more` embeddings are to come.
    fn embedder(&self, more: usize, control: &Control) -> Result<Option<&Embedder>> {
        if self.cache.embedder.get().is_none() && self.cache.embeddings.load(Relaxed) + more <= WITHOUT_EMBEDDER {
            return Ok(None);
        }
        Ok(cached(&self.cache.embedder, || Embedder::new(*self, control))?.as_ref())
    }

    /// β/`divisor` as a polynomial in α. The algebraic integer β has conjugates up to 2^`house`,
    /// and `values` computes them from the roots in a ring.
    pub(super) fn embed(
        self,
        house: f64,
        divisor: &Integer,
        values: impl FnOnce(&Roots) -> Result<Vec<Residue>>,
        control: &Control,
    ) -> Result<QPoly> {
        if let Some(embedder) = self.embedder(1, control)?.filter(|embedder| house < embedder.house) {
            let numerator = embedder.cleared(&values(&embedder.roots)?, control)?;
            return Ok(QPoly::new(numerator, (self.field.derivative_inverse(control)?.denominator() * divisor).into()));
        }
        self.cache.embeddings.fetch_add(1, Relaxed);
        let interpolation = self.field.interpolation(house, control)?;
        let roots = Roots::new(interpolation.ring.clone(), interpolation.roots.clone());
        let numerator = interpolation.numerator(&values(&roots)?, control)?;
        let element = self.field.divide(&[numerator], control)?.swap_remove(0);
        Ok(QPoly::new(element.numerator().clone(), (element.denominator() * divisor).into()))
    }

    /// f(S(α)), for the polynomial S of the element `a`, reduced modulo T. Its value at r_i is
    /// f(r_(a·i)), and its conjugates are those of f(α).
    pub fn apply(self, a: usize, f: &QPoly, control: &Control) -> Result<QPoly> {
        if f.numerator().degree() == 0 {
            return Ok(f.clone());
        }
        let values = |Roots { ring, values: roots, .. }: &Roots| {
            let terms = f.numerator().degree() as f64 + 1.0;
            control.reserve(terms * ring.residue_bytes(), "the element of the field")?;
            let (reduced, images) = (ring.poly(f.numerator()), self.field.group().row(a));
            let value = |i: usize| ring.evaluate(&reduced, &roots[images[i] as usize], control);
            control.map(roots.len(), terms * ring.product_ns(), value)
        };
        self.embed(bound::value_bound(f.numerator(), self.field.root_bound()), f.denominator(), values, control)
    }
}

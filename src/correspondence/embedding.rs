//! From the values of an algebraic integer β at the roots to its polynomial in α.
//!
//! The numerator N = T′(α)·β = Σ_i β_i·T/(x − r_i) is small, so it needs little p-adic precision.
//! Only the last step, the product with 1/T′(α), meets the large denominator.

use std::sync::atomic::Ordering::Relaxed;

use rug::Integer;

use super::Correspondence;
use super::roots::RootsAtPrecision;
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

/// Up to this size, they cost no more than one.
const SMALL_MATRIX: usize = 32;

/// Both steps as matrices, which all the subfields of a field share.
///
/// They are written for V and W in a variable y: V = T and W/d = 1/T′ in y = x, or, if T is even,
/// V = T and x·W/d = 1/T′ in y = x², which halves their size.
#[derive(Debug)]
pub(super) struct Embedder {
    /// log₂ of the largest conjugate that it serves.
    house: f64,
    roots: RootsAtPrecision,
    /// Entry i of row j is the coefficient of y^j in V/(y − y_i), at the root y_i of V.
    cofactors: Vec<Vec<Residue>>,
    /// y^j·W modulo V, packed into one integer with `slot` words a coefficient. A row times a
    /// coefficient of N is then one long pass of GMP's.
    multiples: Vec<Integer>,
    slot: usize,
}

/// The degree of V.
fn matrix_size(t: &ZPoly) -> usize {
    t.degree() >> u32::from(t.is_even())
}

impl Embedder {
    fn new(within: Correspondence<'_>, control: &Control) -> Result<Option<Self>> {
        let (field, t) = (within.field, within.field.polynomial());
        let (n, inverse) = (t.degree(), field.derivative_inverse(control)?.numerator());
        let (size, odd) = (matrix_size(t), usize::from(t.is_even()));
        let least = bound::numerator_bound(t, 0.0) + bound::MARGIN;
        let ring = Ring::with_bits(field.prime(), least + SERVED_DEGREE * field.root_bound() + (n as f64).log2() + 8.0);
        // A shift by x multiplies the coefficients by about R.
        let bits = f64::from(inverse.bits()) + n as f64 * field.root_bound() + ring.bits();
        let bytes = (size * size) as f64 * (bits / 8.0 + ring.residue_bytes());
        if bytes > LARGEST_EMBEDDER || control.reserve(2.0 * bytes, "the matrices").is_err() {
            return Ok(None);
        }
        let in_y = |f: &ZPoly, first: usize| f.coefficients()[first..].iter().step_by(1 + odd).cloned().collect();
        let (v, w): (ZPoly, ZPoly) = (in_y(t, 0), in_y(inverse, odd));
        let (roots, reduced) =
            (RootsAtPrecision::new(ring.clone(), field.roots_within(&ring, control)?), ring.poly(&v, control)?);
        let mut cofactors: Vec<_> = (0..size).map(|_| Vec::with_capacity(size)).collect();
        for root in &roots.powers(1 + odd, control)?[..size] {
            control.check()?;
            cofactors.iter_mut().zip(ring.cofactor(&reduced, root)).for_each(|(row, c)| row.push(c));
        }
        // A slot holds a sum of n products of an entry and a centred residue, and its sign.
        let rows = map_multiples(&w, &v, size + odd, ZPoly::clone, control)?;
        let largest = rows.iter().map(ZPoly::bits).max().unwrap_or(0);
        let slot = (largest + ring.modulus().significant_bits() + n.ilog2() + 2).div_ceil(64) as usize;
        let multiples = rows.into_iter().map(|row| control.check().map(|()| row.pack(slot))).collect::<Result<_>>()?;
        Ok(Some(Self { house: ring.bits() - least, roots, cofactors, multiples, slot }))
    }

    /// β times the denominator of 1/T′(α).
    ///
    /// For an even T, root n − 1 − i is −r_i. If β has the values b and c at the two, their terms in N
    /// add up to (r_i·(b − c) + (b + c)·x)·V/(y − y_i).
    fn cleared(&self, values: &[Residue], control: &Control) -> Result<ZPoly> {
        let (size, RootsAtPrecision { ring, values: roots, .. }) = (self.cofactors.len(), &self.roots);
        if values.len() == size {
            return self.product(values, 0, control);
        }
        let pairs = || values.iter().zip(values.iter().rev()).take(size);
        let sums: Vec<_> = pairs().map(|(b, c)| ring.add(b, c)).collect();
        let difference =
            |((b, c), root)| control.check_after(ring.product_ns()).map(|()| ring.mul(root, &ring.sub(b, c)));
        let differences = pairs().zip(roots).map(difference).collect::<Result<Vec<_>>>()?;
        let parts = [self.product(&sums, 1, control)?, self.product(&differences, 0, control)?];
        let mut parts = parts.map(|part| part.into_coefficients().into_iter());
        Ok((0..values.len()).map(|power| parts[power % 2].next().unwrap_or_default()).collect())
    }

    /// y^`shift`·W·Σ_i `values[i]`·V/(y − y_i), modulo V.
    fn product(&self, values: &[Residue], shift: usize, control: &Control) -> Result<ZPoly> {
        let (size, ring) = (values.len(), &self.roots.ring);
        if values.iter().all(Residue::is_zero) {
            return Ok(ZPoly::default());
        }
        let mut sum = Integer::with_capacity(64 * (size + 1) * self.slot);
        for (j, (cofactor, multiple)) in self.cofactors.iter().zip(&self.multiples[shift..]).enumerate() {
            if j % 64 == 63 || self.slot > 256 {
                control.check()?;
            }
            sum += multiple * &ring.centred(&ring.dot(cofactor, values));
        }
        Ok(ZPoly::unpack(&sum, self.slot, size))
    }
}

/// `visit` of x^j·f modulo the monic `t`, for each j below `count`. f has a lower degree than `t`.
pub(super) fn map_multiples<T>(
    f: &ZPoly,
    t: &ZPoly,
    count: usize,
    visit: impl Fn(&ZPoly) -> T,
    control: &Control,
) -> Result<Vec<T>> {
    let (mut multiple, mut results) = (f.clone(), vec![visit(f)]);
    while results.len() < count {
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
        let few = self.cache.embeddings.load(Relaxed) + more <= WITHOUT_EMBEDDER;
        if few && self.cache.embedder.get().is_none() && matrix_size(self.field.polynomial()) > SMALL_MATRIX {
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
        values: impl FnOnce(&RootsAtPrecision) -> Result<Vec<Residue>>,
        control: &Control,
    ) -> Result<QPoly> {
        if let Some(embedder) = self.embedder(1, control)?.filter(|embedder| house < embedder.house) {
            let numerator = embedder.cleared(&values(&embedder.roots)?, control)?;
            return Ok(QPoly::new(numerator, (self.field.derivative_inverse(control)?.denominator() * divisor).into()));
        }
        self.cache.embeddings.fetch_add(1, Relaxed);
        let interpolation = self.field.interpolation(house, control)?;
        let roots = RootsAtPrecision::new(interpolation.ring.clone(), interpolation.roots.clone());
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
        let values = |RootsAtPrecision { ring, values: roots, .. }: &RootsAtPrecision| {
            let terms = f.numerator().degree() as f64 + 1.0;
            control.reserve(terms * ring.residue_bytes(), "the element of the field")?;
            let (reduced, images) = (ring.poly(f.numerator(), control)?, self.field.group().row(a));
            let value = |i: usize| ring.evaluate(&reduced, &roots[images[i] as usize], control);
            control.map(roots.len(), terms * ring.product_ns(), value)
        };
        self.embed(bound::value_bound(f.numerator(), self.field.root_bound()), f.denominator(), values, control)
    }
}

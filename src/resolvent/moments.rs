//! Decides whether the Galois group keeps a family of sets of roots.
//!
//! This proves the steps of large index. It answers the question that a factor of the absolute
//! resolvent on k-sets answers, but at a precision proportional to k·n, not to the degree C(n, k)
//! of that resolvent, and with no need for distinct values.
//!
//! Let V = (α_i^e) be Vandermonde's matrix, Δ_S the product of the differences in a set S, and χ
//! the indicator of the family. The moments are m_E = Σ_S χ(S)·Δ_S·det V_(E,S), one for each set E
//! of k exponents. If the Galois group keeps the family, they are integers, at most μ in size.
//!
//! Conversely, let them be congruent modulo P to integers M_E of that size. Write
//! T/(x − α) = Σ b_e(α)·x^e, so that (b_e(α_i)/T′(α_i)) is the inverse of V, and put
//! u_S = Σ_E M_E·det(b_e(α_i)) and w_S = Δ_S·∏_(i∈S) T′(α_i). By Cauchy and Binet,
//! u_S ≡ χ(S)·w_S. The Galois group permutes the algebraic integers u_S·(u_S − w_S), and P divides
//! them all; if they are smaller than P, they are 0. As w_S is a unit modulo P, the family is
//! exactly the set of S with u_S ≠ 0, which the Galois group keeps.

use super::invariant::{Family, Subsets};
use super::roots::Roots;
use crate::arith::padic::{Element, Quotient};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{PointSet, points};

/// The sizes that the test needs, in bits.
pub(super) struct MomentBounds {
    moments: f64,
    pub precision: f64,
}

impl MomentBounds {
    /// For the roots of the monic `polynomial`, which are at most R = 2^`radius` ≥ 1 in size.
    ///
    /// By Hadamard, a k × k minor of V is at most k^(k/2)·R^(ΣE), so a term of a moment is at most
    /// k^k·R^(k(n−1)). Each |b_e(α)| is at most ‖T‖₁, so |T′(α)| ≤ n·‖T‖₁·R^(n−1).
    pub fn new(family: &Family, polynomial: &ZPoly, radius: f64) -> Self {
        let (n, k) = (polynomial.degree() as f64, family.size as f64);
        let (hadamard, norm) = (k / 2.0 * k.log2(), bound::value_bound(polynomial, 0.0));
        let moments = (family.sets.len() as f64).log2() + 2.0 * hadamard + k * (n - 1.0) * radius;
        let count = Subsets::count(polynomial.degree(), family.size) as f64;
        // A lift is accepted up to twice the bound, which leaves room for rounding.
        let u = count.log2() + moments + 1.0 + hadamard + k * norm;
        let w = hadamard + k * (k - 1.0) / 2.0 * radius + k * (n.log2() + norm + (n - 1.0) * radius);
        Self { moments, precision: u + bound::log_add(u, w) + bound::MARGIN }
    }
}

/// About the number of products in [`is_kept`].
pub(super) fn products(degree: usize, size: usize) -> f64 {
    (degree * degree * Subsets::count(degree - 1, size - 1)) as f64 * 0.7
}

/// Whether the Galois group keeps `family`, where point i is root `places[i]`. Those must be all
/// the roots of the polynomial that `bounds` was made for.
pub(super) fn is_kept(
    family: &Family,
    bounds: &MomentBounds,
    roots: &mut Roots,
    places: &[usize],
    control: &Control,
) -> Result<bool> {
    let approximation = roots.at(bounds.precision, control)?;
    let (extension, degree) = (&approximation.extension, places.len());
    let root = |point: usize| &approximation.roots[places[point]];
    let count = Subsets::count(degree, family.size);
    control.reserve((count * extension.degree()) as f64 * extension.ring().residue_bytes(), "a table of moments")?;
    let sets = Subsets::all(degree, family.size).collect();
    let mut vector = Exterior { extension, sets, entries: vec![None; count], control };
    for &set in &family.sets {
        control.check()?;
        let below = |a: usize| points(set & ((1u32 << a) - 1)).map(move |b| extension.sub(root(a), root(b)));
        let one = extension.constant(extension.ring().one());
        let product = points(set).flat_map(below).try_fold(one, |a, b| extension.mul_under(&a, &b, control))?;
        vector.entries[Subsets::number(set)] = Some(product);
    }
    // V is a product of elementary matrices (Björck and Pereyra). First come those that evaluate
    // Newton's basis ∏_(l<j) (x − α_l), then those that pass from it to the powers of x.
    for j in 0..degree {
        for i in j + 1..degree {
            vector.add(j, i, None)?;
            vector.scale(i, &extension.sub(root(i), root(j)))?;
        }
    }
    for j in (0..degree).rev() {
        for i in j + 1..degree {
            vector.add(i, i - 1, Some(root(j)))?;
        }
    }
    Ok(vector.entries.iter().flatten().all(|moment| approximation.small_integer(moment, bounds.moments).is_some()))
}

/// A vector of the k-th exterior power, on which elementary matrices act.
struct Exterior<'a> {
    extension: &'a Quotient,
    sets: Vec<PointSet>,
    /// One for each set, absent while it is 0.
    entries: Vec<Option<Element>>,
    control: &'a Control,
}

impl Exterior<'_> {
    /// Applies the matrix that multiplies coordinate `target` by `factor`.
    fn scale(&mut self, target: usize, factor: &Element) -> Result<()> {
        for (_, entry) in self.sets.iter().zip(&mut self.entries).filter(|(set, _)| *set >> target & 1 == 1) {
            if let Some(entry) = entry {
                self.control.check()?;
                *entry = self.extension.mul_under(entry, factor, self.control)?;
            }
        }
        Ok(())
    }

    /// Applies the matrix that adds coordinate `source`, times `factor`, to coordinate `target`.
    fn add(&mut self, target: usize, source: usize, factor: Option<&Element>) -> Result<()> {
        let both = 1 << target | 1 << source;
        let between = (1 << target.max(source)) - (2 << target.min(source));
        for (number, &set) in self.sets.iter().enumerate().filter(|(_, set)| *set & both == 1 << source) {
            let Some(entry) = &self.entries[number] else { continue };
            self.control.check()?;
            let term = match factor {
                Some(factor) => self.extension.mul_under(entry, factor, self.control)?,
                None => entry.clone(),
            };
            let sum = self.entries[Subsets::number(set ^ both)].get_or_insert_with(|| self.extension.reduce(&[]));
            let (ring, even) = (self.extension.ring(), (set & between).count_ones().is_multiple_of(2));
            for (sum, term) in sum.iter_mut().zip(&term) {
                *sum = if even { ring.add(sum, term) } else { ring.sub(sum, term) };
            }
        }
        Ok(())
    }
}

//! Decides whether the Galois group keeps a family of sets of roots.
//!
//! This proves the steps of large index. It answers the question that a factor of the absolute
//! resolvent on k-sets answers, but at a precision proportional to k·n, not to the degree C(n, k)
//! of that resolvent, and with no need for distinct values.
//!
//! Let V = (α_i^e) be Vandermonde's matrix, Δ_S the product of the differences in a set S, and χ
//! the indicator of the family. The moments are m_E = Σ_S χ(S)·Δ_S·det V_(E,S), one for each set E
//! of k exponents. If the Galois group keeps the family, they are integers, each within a bound.
//!
//! Conversely, let them be congruent modulo P to integers M_E within those bounds. Write
//! T/(x − α) = Σ b_e(α)·x^e, so that (b_e(α_i)/T′(α_i)) is the inverse of V, and put
//! u_S = Σ_E M_E·det(b_e(α_i)) and w_S = Δ_S·∏_(i∈S) T′(α_i). By Cauchy and Binet,
//! u_S ≡ χ(S)·w_S. The Galois group permutes the algebraic integers u_S·(u_S − w_S), and P divides
//! them all; if they are smaller than P, they are 0. As w_S is a unit modulo P, the family is
//! exactly the set of S with u_S ≠ 0, which the Galois group keeps.
//!
//! The same holds for a primitive T with leading coefficient a, once the moments and the w_S are
//! multiplied by a^(n+k−2). The b_e(α) are still algebraic integers, and so are the terms of a moment,
//! which have degree at most n + k − 2 in each root: see [`super::measure`].

use super::invariant::{SetFamily, Subsets};
use super::measure::{Measure, Scaling};
use super::roots::ApproximateRoots;
use crate::arith::padic::{Element, QuotientRing, Residue};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::{PointSet, points};

/// The sizes that the test needs, in bits.
pub(super) struct MomentBounds {
    /// One for each set of exponents, in the order of [`Subsets`].
    moments: Vec<f64>,
    pub precision: f64,
    pub scaling: Scaling,
}

impl MomentBounds {
    /// For the roots of the monic `polynomial`.
    ///
    /// Each of the k! terms of a minor of V is at most the one in which larger roots have higher exponents,
    /// which is a product of powers of the products of the j largest roots. With Mahler's measure M, and
    /// by Hadamard, a term of a cleared moment is at most k^k·M^(n+k−2), and each b_e(α) at most ‖T‖₁.
    /// Since w_S is the u_S of the family that has only S, the bound on u serves for it.
    pub fn new(family: &SetFamily, polynomial: &ZPoly, measure: &Measure) -> Self {
        let (n, k) = (polynomial.degree(), family.size);
        let (terms, hadamard) = ((family.sets.len() as f64).log2(), k as f64 / 2.0 * (k as f64).log2());
        let factorial: f64 = (2..=k).map(|j| (j as f64).log2()).sum();
        let (cofactors, largest) =
            (bound::cofactor_bounds(polynomial, measure.radius), bound::largest_products(polynomial));
        let minor = |exponents: PointSet| {
            let step = |(sum, below): (f64, usize), (exponent, j): (usize, usize)| {
                (sum + (exponent - below) as f64 * largest[j].min(j as f64 * measure.radius), exponent)
            };
            points(exponents).zip((1..=k).rev()).fold((factorial, 0), step).0
        };
        let differences = minor((1 << k) - 1);
        let mut moments: Vec<_> = Subsets::all(n, k).map(|exponents| terms + differences + minor(exponents)).collect();
        let term =
            |(exponents, moment): (PointSet, &f64)| moment + points(exponents).map(|e| cofactors[e]).sum::<f64>();
        let integral = Subsets::all(n, k).zip(&moments).map(term).fold(0.0, f64::max);
        let cleared = terms + 2.0 * hadamard + (n + k - 2) as f64 * measure.mahler;
        let (scaling, term) = Scaling::choose(integral, cleared + k as f64 * measure.mahler, n + k - 2);
        if let Scaling::Cleared(_) = scaling {
            moments.fill(cleared);
        }
        // A lift is accepted up to twice the bound, which leaves room for rounding.
        let u = (moments.len() as f64).log2() + term + 1.0 + hadamard;
        Self { moments, precision: 2.0 * u + 1.0 + bound::MARGIN, scaling }
    }
}

/// About the number of products in [`is_kept`].
pub(super) fn products(degree: usize, size: usize) -> f64 {
    (degree * degree * Subsets::count(degree - 1, size - 1)) as f64 * 0.7
}

/// Whether the Galois group keeps `family`, where point i is `roots[i]`. Those must be all the roots of
/// the polynomial that `bounds` was made for, at its precision. They and `factor` follow its scaling.
pub(super) fn is_kept(
    family: &SetFamily,
    bounds: &MomentBounds,
    approximation: &ApproximateRoots,
    roots: &[Element],
    factor: Option<Residue>,
    control: &Control,
) -> Result<bool> {
    let (extension, degree) = (&approximation.extension, roots.len());
    let (root, factor) = (|point: usize| &roots[point], factor.unwrap_or_else(|| extension.ring().one()));
    let count = Subsets::count(degree, family.size);
    control.reserve((count * extension.degree()) as f64 * extension.ring().residue_bytes(), "a table of moments")?;
    let sets = Subsets::all(degree, family.size).collect();
    let mut vector = Exterior { extension, sets, entries: vec![None; count], control };
    for &set in &family.sets {
        control.check()?;
        let below = |a: usize| points(set & ((1u32 << a) - 1)).map(move |b| extension.sub(root(a), root(b)));
        let first = extension.constant(factor.clone());
        let product = points(set).flat_map(below).try_fold(first, |a, b| extension.mul(&a, &b, control))?;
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
    let fits =
        |(moment, &bits): (&Option<Element>, _)| moment.iter().all(|m| approximation.small_integer(m, bits).is_some());
    Ok(vector.entries.iter().zip(&bounds.moments).all(fits))
}

/// A vector of the k-th exterior power, on which elementary matrices act.
struct Exterior<'a> {
    extension: &'a QuotientRing,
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
                *entry = self.extension.mul(entry, factor, self.control)?;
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
                Some(factor) => self.extension.mul(entry, factor, self.control)?,
                None => entry.clone(),
            };
            let sum = self.entries[Subsets::number(set ^ both)].get_or_insert_with(|| self.extension.zero());
            let (ring, even) = (self.extension.ring(), (set & between).count_ones().is_multiple_of(2));
            for (sum, term) in sum.iter_mut().zip(&term) {
                *sum = if even { ring.add(sum, term) } else { ring.sub(sum, term) };
            }
        }
        Ok(())
    }
}

//! All the roots of T at one prime, numbered, so that an automorphism is a permutation.
//!
//! The roots of the factors of degree d lie in the unramified extension of degree d. An
//! automorphism commutes with Frobenius, so it keeps each such class of roots, and is known by
//! where it sends the first root of each factor.

use std::collections::HashMap;
use std::ops::Range;

use rug::Integer;

use super::completion::{ClassesModuloFactors, ProductCompletion};
use super::numerator::Divider;
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::padic::{Element, Residue, Ring, UnramifiedRoots};
use crate::arith::{Random, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::group::Perm;

/// The coefficients of a form are at most this: its chance of a blind spot is about the inverse.
const FORM_RADIUS: usize = 500;

pub(super) struct RootFrame<'a> {
    polynomial: &'a ZPoly,
    radius: f64,
    classes: Vec<DegreeClass>,
    pub factors: Vec<LocalFactor>,
    /// For each root: its factor, and its residue in the field of its class.
    pub factor_of: Vec<usize>,
    pub residues: Vec<FpPoly>,
}

/// The factors of one degree.
struct DegreeClass {
    field: Modulus,
    roots: Range<usize>,
    lifted: UnramifiedRoots,
}

/// Frobenius takes each root of a factor to the next.
pub(super) struct LocalFactor {
    pub first: usize,
    pub degree: usize,
    class: usize,
    modulus: Modulus,
}

/// A trace form Tr(A(α)·C(σα)): an integer of at most `bound` bits when σ is an automorphism, and
/// a sum of one weight for each factor.
pub(super) struct FrameTraceForm {
    pub ring: Ring,
    pub bound: f64,
    /// For each factor, the linear form z ↦ Tr(A(first root)·z).
    duals: Vec<Element>,
    /// C at each root.
    values: Vec<Element>,
}

impl FrameTraceForm {
    /// The weight of sending the first root of `factor` to `root`.
    pub fn weight(&self, factor: usize, root: usize, control: &Control) -> Result<Residue> {
        control.check_after(self.values[root].len() as f64 * self.ring.product_ns())?;
        Ok(self.ring.dot(&self.duals[factor], &self.values[root]))
    }
}

impl<'a> RootFrame<'a> {
    pub fn new(completion: &ProductCompletion<'a>, control: &Control) -> Result<Self> {
        let (polynomial, field) = (completion.polynomial, completion.modulus.field());
        let (mut classes, mut factors, mut factor_of, mut residues) = (vec![], vec![], vec![], vec![]);
        for moduli in completion.factors.chunk_by(|a, b| a.degree() == b.degree()) {
            let irreducibles: Vec<FpPoly> = moduli.iter().map(|modulus| modulus.polynomial().clone()).collect();
            let lifted = UnramifiedRoots::new(polynomial, field, &irreducibles, control)?;
            let (start, ring) = (residues.len(), lifted.extension().ring());
            residues.extend(lifted.roots().iter().map(|root| field.poly(root.iter().map(|c| ring.modulo_prime(c)))));
            for modulus in moduli {
                let (first, degree) = (factor_of.len(), modulus.degree());
                factor_of.resize(first + degree, factors.len());
                factors.push(LocalFactor { first, degree, class: classes.len(), modulus: modulus.clone() });
            }
            classes.push(DegreeClass { field: moduli[0].clone(), roots: start..residues.len(), lifted });
        }
        Ok(Self { polynomial, radius: completion.radius, classes, factors, factor_of, residues })
    }

    pub fn degree(&self) -> usize {
        self.factor_of.len()
    }

    /// The roots of the factors that have the degree of this one.
    pub fn peers(&self, factor: usize) -> Range<usize> {
        self.classes[self.factors[factor].class].roots.clone()
    }

    /// The finite field that holds the residue of a root.
    pub fn field_of(&self, root: usize) -> &Modulus {
        &self.classes[self.factors[self.factor_of[root]].class].field
    }

    /// The image of a root under a power of Frobenius, up to the degree of its factor.
    #[inline]
    pub fn turn(&self, root: usize, power: usize) -> usize {
        let LocalFactor { first, degree, .. } = self.factors[self.factor_of[root]];
        if root + power < first + degree { root + power } else { root + power - degree }
    }

    /// If `from` goes to `to`: the factor of `from`, and where its first root goes.
    #[inline]
    pub fn normalize(&self, from: usize, to: usize) -> (usize, usize) {
        let factor = self.factor_of[from];
        let LocalFactor { first, degree, .. } = self.factors[factor];
        (factor, self.turn(to, first + degree - from))
    }

    /// The permutation that sends the first root of each factor to its target, if it is one.
    pub fn extend(&self, targets: &[usize]) -> Option<Perm> {
        let image = |(root, &factor): (usize, &usize)| self.turn(targets[factor], root - self.factors[factor].first);
        Perm::from_images(self.factor_of.iter().enumerate().map(|entry| image(entry) as u32).collect())
    }

    /// A key for an element of the residue field of `root`, which no other class shares.
    pub fn key(&self, root: usize, value: &FpPoly) -> Vec<i64> {
        (0..self.field_of(root).degree()).map(|power| value.centred(power)).collect()
    }

    /// The permutation that has these images, if they permute the roots.
    pub fn permutation(&self, images: &ClassesModuloFactors) -> Option<Perm> {
        let roots: HashMap<_, _> =
            (0..self.degree()).map(|root| (self.key(root, &self.residues[root]), root)).collect();
        let target = |(factor, image): (&LocalFactor, &FpPoly)| {
            let value = self.field_of(factor.first).composer(&self.residues[factor.first], 1).apply(image);
            roots.get(&self.key(factor.first, &value)).copied()
        };
        self.extend(&self.factors.iter().zip(images).map(target).collect::<Option<Vec<_>>>()?)
    }

    /// The polynomials s_i that take each root r of T_i to its image r′. By Lagrange, T_i′·s_i is
    /// the polynomial part of T_i·Σ_k Tr(r^k·r′)/x^(k+1).
    pub fn images(&self, permutation: &Perm, control: &Control) -> Result<ClassesModuloFactors> {
        let image = |factor: &LocalFactor| {
            control.check()?;
            let (extension, field) = (self.field_of(factor.first), factor.modulus.field());
            let sums = extension.power_sums(factor.degree);
            let mut term = self.residues[permutation.apply(factor.first)].clone();
            let mut traces = vec![0; factor.degree];
            for trace in traces.iter_mut().rev() {
                *trace = extension.traces(&term, &sums, 1)[0].rem_euclid(field.prime().into()) as u32;
                term = extension.mul(&term, &self.residues[factor.first]);
            }
            let product = field.mul(factor.modulus.polynomial(), &field.poly(traces));
            let numerator = field.div_rem(&product, &FpPoly::monomial(factor.degree)).0;
            Ok(Divider::new(&factor.modulus).reduce(&numerator.lift()))
        };
        self.factors.iter().map(image).collect()
    }

    /// A form with random A and C of this degree, known to `spare_bits` above its bound.
    pub fn form(
        &mut self,
        degree: usize,
        spare_bits: f64,
        random: &mut Random,
        control: &Control,
    ) -> Result<FrameTraceForm> {
        let mut any = || -> ZPoly {
            (0..=degree)
                .map(|power| Integer::from(if power == 0 { 0 } else { random.signed(FORM_RADIUS) | 1 }))
                .collect()
        };
        let (left, right) = (any(), any());
        let sizes = bound::value_bound(&left, self.radius) + bound::value_bound(&right, self.radius);
        let bound = sizes + (self.polynomial.degree() as f64).log2() + ROUNDING;
        let ring = Ring::with_bits(self.classes[0].field.field().prime(), bound + spare_bits);
        let (mut duals, mut values) = (Vec::new(), Vec::new());
        for class in &mut self.classes {
            // Asking for a hair less than the ring has gives at least that ring.
            class.lifted.raise(ring.bits() - 0.5, control)?;
            let (extension, roots) = (class.lifted.extension(), class.lifted.roots());
            let (own, d) = (extension.ring(), extension.degree());
            let evaluate =
                |f: &[Residue], root: &Element| extension.composer(root, f.len(), control)?.apply(f, control);
            let (sums, left, right) =
                (extension.power_sums(2 * d, control)?, own.poly(&left, control)?, own.poly(&right, control)?);
            for first in roots.iter().step_by(d) {
                let value = evaluate(&left, first)?;
                let trace = |shift: usize| Ok(ring.convert(&own.dot(&value, &sums[shift..]), own));
                duals.push(control.map(d, d as f64 * own.product_ns(), trace)?);
            }
            for root in roots {
                control.check()?;
                values.push(ring.convert_all(&evaluate(&right, root)?, own, control)?);
            }
        }
        Ok(FrameTraceForm { ring, bound, duals, values })
    }
}

//! A field proved to be Galois, with its group, its p-adic roots and its automorphisms.

use std::sync::{Mutex, PoisonError};

use once_cell::sync::OnceCell;

use super::certificate::Certificate;
use super::cyclotomic::{CyclotomicGroup, all_roots, powers_of_root};
use super::tower::Tower;
use crate::arith::fp::Fp;
use crate::arith::padic::{PartialFractions, Residue, Ring, SplitRoots};
use crate::arith::{self, QPoly, ZPoly, bound};
use crate::control::{Control, cached};
use crate::error::Result;
use crate::group::Table;

/// Q(α) for a root α of the monic irreducible T. The roots in Z_p are numbered by their residues,
/// upwards. Element a of the group has the polynomial S with S(root i) = root `group.mul(a, i)`.
#[derive(Debug)]
pub(crate) struct GaloisField {
    polynomial: ZPoly,
    radius: f64,
    field: Fp,
    residues: Vec<u32>,
    group: Table,
    /// The roots at the highest precision reached so far.
    roots: Mutex<Option<SplitRoots>>,
    /// 1/T′(α).
    inverse: OnceCell<QPoly>,
    /// For a cyclotomic polynomial: element a raises α to `exponents[a]`.
    exponents: Option<Vec<usize>>,
}

/// Turns the conjugates of an element into its numerator over T′(α), at one precision.
pub(crate) struct FieldInterpolation {
    pub ring: Ring,
    pub roots: Vec<Residue>,
    fractions: PartialFractions,
}

impl FieldInterpolation {
    /// T′(α)·β in Z[α], where β takes `values[i]` at root i. It is exact if β is an algebraic
    /// integer within the bound that the interpolation was made for.
    pub fn numerator(&self, values: &[Residue], control: &Control) -> Result<ZPoly> {
        Ok(self.ring.centred_poly(&self.fractions.numerator(&self.ring, values, control)?))
    }
}

impl GaloisField {
    /// The caller has proved the tower's polynomial irreducible.
    pub(super) fn certified(tower: Tower, proof: Certificate) -> Self {
        let field = tower.field();
        let (top, roots) = tower.into_parts();
        Self {
            polynomial: top.polynomial,
            radius: top.radius,
            field,
            residues: top.residues,
            group: proof.into_group(),
            roots: Mutex::new(Some(roots)),
            inverse: OnceCell::new(),
            exponents: None,
        }
    }

    pub(super) fn cyclotomic(
        t: &ZPoly,
        CyclotomicGroup { field, residues, group, exponents }: CyclotomicGroup,
    ) -> Self {
        let (roots, inverse) = (Mutex::new(None), OnceCell::new());
        Self { polynomial: t.clone(), radius: 0.0, field, residues, group, roots, inverse, exponents: Some(exponents) }
    }

    pub fn polynomial(&self) -> &ZPoly {
        &self.polynomial
    }

    pub fn group(&self) -> &Table {
        &self.group
    }

    /// A prime, above 2n·⌊√n⌋, modulo which T has n distinct roots.
    pub fn prime(&self) -> u32 {
        self.field.prime()
    }

    /// The roots modulo the prime.
    pub fn residues(&self) -> &[u32] {
        &self.residues
    }

    /// For a cyclotomic polynomial, the power to which each element raises the roots.
    pub(super) fn exponents(&self) -> Option<&[usize]> {
        self.exponents.as_deref()
    }

    /// log₂ of a proved bound, at least 1, on the complex roots.
    pub fn root_bound(&self) -> f64 {
        self.radius
    }

    /// A ring of more than `bits` bits, and the roots in it.
    pub fn roots(&self, bits: f64, control: &Control) -> Result<(Ring, Vec<Residue>)> {
        let ring = Ring::with_bits(self.prime(), bits);
        let roots = self.roots_within(&ring, control)?;
        Ok((ring, roots))
    }

    /// The roots in a given ring of the field's prime.
    pub fn roots_within(&self, ring: &Ring, control: &Control) -> Result<Vec<Residue>> {
        // The lock is not held while lifting, or another thread could not be cancelled meanwhile.
        let stored = || self.roots.lock().unwrap_or_else(PoisonError::into_inner);
        let known = stored().clone();
        let residues = if self.exponents.is_some() { &self.residues[..1] } else { &self.residues };
        let mut lifted = known.unwrap_or_else(|| SplitRoots::new(&self.polynomial, self.field, residues));
        let mut roots = lifted.within(ring, control)?;
        if let Some(exponents) = &self.exponents {
            roots = all_roots(ring, &roots[0], exponents, control)?;
        }
        let mut stored = stored();
        if stored.as_ref().is_none_or(|known| known.ring().exponent() < lifted.ring().exponent()) {
            *stored = Some(lifted);
        }
        Ok(roots)
    }

    /// An interpolation that is exact for algebraic integers whose conjugates are up to 2^`house`.
    pub fn interpolation(&self, house: f64, control: &Control) -> Result<FieldInterpolation> {
        let (ring, roots) = self.roots(bound::numerator_bound(&self.polynomial, house) + bound::MARGIN, control)?;
        let fractions = PartialFractions::with_roots(&ring, &roots, control)?;
        Ok(FieldInterpolation { ring, roots, fractions })
    }

    /// 1/T′(α), computed on first use.
    pub fn derivative_inverse(&self, control: &Control) -> Result<&QPoly> {
        cached(&self.inverse, || {
            control.phase("inverting the derivative")?;
            arith::invert_modulo(&self.polynomial.derivative(), &self.polynomial, control)
        })
    }

    /// The elements with these numerators over T′(α), as polynomials in α. Many at once are much
    /// cheaper than one by one.
    pub fn divide(&self, numerators: &[ZPoly], control: &Control) -> Result<Vec<QPoly>> {
        let (t, inverse) = (&self.polynomial, self.derivative_inverse(control)?);
        arith::divide_all_by_inverse(numerators, &t.derivative(), inverse, t, control)
    }

    /// The polynomial of one element.
    pub fn conjugate(&self, element: usize, control: &Control) -> Result<QPoly> {
        if element == 0 {
            return Ok(ZPoly::from_i64(&[1]).shift_modulo(&self.polynomial).into());
        }
        if let Some(exponents) = &self.exponents
            && let Some(mut powers) = powers_of_root(&self.polynomial, &exponents[element..=element], control)?
        {
            return Ok(powers.swap_remove(0));
        }
        let interpolation = self.interpolation(self.radius, control)?;
        let numerator = interpolation.numerator(&self.permuted(element, &interpolation.roots), control)?;
        Ok(self.divide(&[numerator], control)?.swap_remove(0))
    }

    pub(super) fn permuted(&self, element: usize, roots: &[Residue]) -> Vec<Residue> {
        self.group.row(element).iter().map(|&image| roots[image as usize].clone()).collect()
    }
}

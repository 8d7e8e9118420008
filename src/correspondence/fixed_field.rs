//! The field that a subgroup fixes (PARI's `galoisfixedfield`).

use rug::Integer;

use super::Correspondence;
use super::primitive::Trace;
use super::reduce::Reduced;
use super::roots::RootsAtPrecision;
use crate::arith::padic::Residue;
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::TableSubgroup;

/// An algebraic integer γ = (β − t)/d that generates a fixed field.
pub(crate) struct FixedFieldGenerator {
    pub(super) trace: Trace,
    /// The trace is taken over gHg⁻¹ for this g, so β has at root i the trace's value at root g·i.
    pub(super) twist: usize,
    pub(super) reduced: Reduced,
}

impl FixedFieldGenerator {
    /// The minimal polynomial of γ.
    pub fn polynomial(&self) -> &ZPoly {
        &self.reduced.polynomial
    }

    /// The conjugates of d·γ, one for each block.
    pub(super) fn multiples(&self, roots: &RootsAtPrecision, control: &Control) -> Result<Vec<Residue>> {
        let (ring, shift) = (&roots.ring, roots.ring.integer(&self.reduced.shift));
        Ok(self.trace.values(roots, control)?.iter().map(|value| ring.sub(value, &shift)).collect())
    }
}

impl Correspondence<'_> {
    /// A generator of the fixed field of H: 0 for Q, and otherwise α itself if H is trivial.
    ///
    /// β is a conjugate of the trace over the least conjugate of H, so that conjugate subgroups get
    /// one polynomial. H fixes β, and β has [G : H] different conjugates, so it generates the field
    /// and ∏ (y − β_c) is its minimal polynomial. With |β_c| ≤ B, no coefficient is above (1 + B)^m.
    pub fn fixed_generator(self, h: &TableSubgroup, control: &Control) -> Result<FixedFieldGenerator> {
        let conjugates = self.field.group().conjugate_subgroups(h);
        let (least, twist) = conjugates.min_by(|a, b| a.0.set().cmp(b.0.set())).expect("H is among its conjugates");
        let trace = self.primitive_trace(&least, control)?;
        let unreduced = |polynomial| Reduced { polynomial, shift: Integer::new(), divisor: Integer::from(1) };
        let m = trace.leaders.len();
        if h.order() == 1 && m > 1 {
            return Ok(FixedFieldGenerator { trace, twist, reduced: unreduced(self.field.polynomial().clone()) });
        }
        let roots = self.roots(m as f64 * bound::log_add(0.0, trace.house) + bound::MARGIN, control)?;
        let ring = &roots.ring;
        let polynomial = ring.centred_poly(&ring.with_roots(&trace.values(&roots, control)?, control)?);
        let reduced = match m {
            1 => Reduced { shift: (-polynomial.coefficient(0)).into(), ..unreduced(ZPoly::from_i64(&[0, 1])) },
            _ => unreduced(polynomial).minimize(self.field.prime(), control)?,
        };
        Ok(FixedFieldGenerator { trace, twist, reduced })
    }

    /// The generator as a polynomial in α.
    pub fn embedding(self, generator: &FixedFieldGenerator, control: &Control) -> Result<QPoly> {
        let FixedFieldGenerator { trace, twist, reduced } = generator;
        match trace.leaders.len() {
            1 => Ok(ZPoly::default().into()),
            m if m == self.field.group().order() => Ok(ZPoly::from_i64(&[0, 1]).into()),
            _ => {
                if let Some(beta) = trace.over_signs(self.field.polynomial()).filter(|_| *twist == 0) {
                    return Ok(QPoly::new(beta.sub(&ZPoly::new(vec![reduced.shift.clone()])), reduced.divisor.clone()));
                }
                let values = |roots: &RootsAtPrecision| {
                    let multiples = generator.multiples(roots, control)?;
                    let value = |&i: &u32| multiples[trace.block_of[i as usize]].clone();
                    Ok(self.field.group().row(*twist).iter().map(value).collect())
                };
                self.embed(bound::log_add(trace.house, bound::log2(&reduced.shift)), &reduced.divisor, values, control)
            }
        }
    }
}

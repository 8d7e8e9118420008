//! One subfield of any field, and the source of those of a field that is not Galois.

use std::ops::Range;

use super::FixedField;
use crate::Polynomial;
use crate::arith::{Monic, QPoly, ZPoly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::subfields::BlockLattice;

/// A subfield Q(β) of the field Q(α) of a polynomial.
#[derive(Clone, Debug)]
pub struct Subfield {
    polynomial: Polynomial,
    embedding: Polynomial,
}

impl Subfield {
    pub(super) fn of(field: FixedField) -> Self {
        Self { polynomial: field.polynomial().clone(), embedding: field.embedding().clone() }
    }

    /// Its degree over Q.
    pub fn degree(&self) -> usize {
        self.polynomial.degree().unwrap_or(0)
    }

    /// The minimal polynomial of β, which is monic and integral.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// β as a polynomial in α.
    pub fn embedding(&self) -> &Polynomial {
        &self.embedding
    }
}

/// The subfields of a field that is not Galois.
pub(super) struct BlockSubfields {
    pub polynomial: Polynomial,
    pub monic: Monic,
    pub blocks: BlockLattice,
    /// The answer to a question about subgroups.
    pub refusal: Error,
}

impl BlockSubfields {
    pub fn range(&self, range: Range<usize>, control: &Control) -> Result<Vec<Subfield>> {
        let subfield = |(minimal, embedding): (ZPoly, QPoly)| {
            control.check()?;
            let embedding = self.polynomial.sibling(self.monic.element_in_input(embedding));
            Ok(Subfield { polynomial: self.polynomial.sibling(minimal.into()), embedding })
        };
        self.blocks.fields(range, control)?.into_iter().map(subfield).collect()
    }

    pub fn minimal_polynomial(&self, field: usize, control: &Control) -> Result<Polynomial> {
        Ok(self.polynomial.sibling(self.blocks.generator(field, control)?.0.into()))
    }
}

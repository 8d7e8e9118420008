//! The subfields of any field.

use std::ops::Range;

use crate::api::correspondence::SubfieldSource;
use crate::api::{FixedField, Options, Polynomial, Subfields, galoisinit};
use crate::arith::{Monic, QPoly, ZPoly};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::subfields::BlockLattice;

/// A subfield Q(β) of the field Q(α) of a polynomial.
#[derive(Clone, Debug)]
pub struct Subfield {
    polynomial: Polynomial,
    embedding: Polynomial,
}

impl Subfield {
    pub(crate) fn of(field: FixedField) -> Self {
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

/// Every subfield of the field of an irreducible polynomial, Q and the field included, by increasing
/// degree. Conjugate subfields are each listed.
///
/// ```
/// # fn main() -> nfgalois::Result<()> {
/// let fields = nfgalois::nfsubfields(&"x^6 - 2".parse()?, &nfgalois::Options::default())?;
/// assert_eq!(fields.iter().map(|field| field.degree()).collect::<Vec<_>>(), [1, 2, 3, 6]);
/// # Ok(()) }
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`], with a factor.
pub fn nfsubfields(polynomial: &Polynomial, options: &Options) -> Result<Vec<Subfield>> {
    let options = &sharing_deadline(options);
    let lattice = subfield_lattice(polynomial, options)?;
    lattice.range(0..lattice.count(), options)
}

/// The lattice of subfields of the field of an irreducible polynomial. It computes no polynomial
/// of a subfield until that is asked for.
///
/// ```
/// let options = nfgalois::Options::new();
/// let lattice = nfgalois::subfield_lattice(&"x^6 - 2".parse()?, &options)?;
/// assert_eq!((lattice.count(), lattice.degree(2)?), (4, 3));
/// assert_eq!(lattice.maximal_subfields(3, &options)?, [1, 2]);
/// assert_eq!(lattice.range(1..2, &options)?[0].degree(), 2);
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`], with a factor.
pub fn subfield_lattice(polynomial: &Polynomial, options: &Options) -> Result<Subfields> {
    let options = &sharing_deadline(options);
    match galoisinit(polynomial, options) {
        Ok(field) => field.subfields(options),
        Err(refusal) if refusal.kind() == ErrorKind::NotGalois => {
            let control = options.control();
            let monic = Monic::of(polynomial.input(options)?, &control)?;
            let blocks = BlockLattice::new(&monic.polynomial, &control)?;
            let lattice = BlockSubfields { polynomial: polynomial.clone(), monic, blocks, refusal };
            Ok(Subfields::of(SubfieldSource::Blocks(Box::new(lattice))))
        }
        Err(error) => Err(error),
    }
}

/// Options under which several calls have one time limit together.
fn sharing_deadline(options: &Options) -> Options {
    options.control().deadline.map_or_else(|| options.clone(), |deadline| options.clone().deadline(deadline))
}

/// The subfields of a field that is not Galois.
pub(crate) struct BlockSubfields {
    polynomial: Polynomial,
    monic: Monic,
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

//! The subfields of the field of a polynomial: by subgroups if it is Galois, and else by blocks.

use super::subfield::{BlockSubfields, Subfield};
use super::subfields::{SubfieldSource, Subfields};
use crate::arith::Monic;
use crate::error::{ErrorKind, Result};
use crate::subfields::BlockLattice;
use crate::{Options, Polynomial, galoisinit};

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

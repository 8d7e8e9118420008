//! The splitting field of a polynomial over a number field.

use std::fmt;
use std::sync::Arc;

use super::input::RelativeInput;
use crate::base_field::SplittingOverBase;
use crate::error::Result;
use crate::{Options, RelativePolynomial};

/// The extension of a number field that all the roots of a polynomial generate. Clones share their data.
#[derive(Clone)]
pub struct RelativeSplittingField {
    polynomial: RelativePolynomial,
    splitting: Arc<SplittingOverBase>,
}

/// As [`nfsplitting`](crate::nfsplitting), over the field of `polynomial`. [`Options::splitting_limit`] bounds
/// the degree over that field.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^3 - 2", &"a^2 + 3".parse()?, &Options::new())?;
/// assert_eq!(nfgalois::nfsplitting_over(&polynomial, &Options::new())?.degree(), 3);
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nfsplitting_over(polynomial: &RelativePolynomial, options: &Options) -> Result<RelativeSplittingField> {
    let control = options.control();
    let input = RelativeInput::new(polynomial, options, &control)?;
    let splitting = Arc::new(SplittingOverBase::new(&input.factored, options.splitting_limit, &control)?);
    Ok(RelativeSplittingField {
        polynomial: polynomial.sibling(splitting.polynomial(polynomial.base(), &control)?),
        splitting,
    })
}

impl RelativeSplittingField {
    /// A monic irreducible polynomial that defines the extension. Its coefficients are integers of the base field.
    pub fn polynomial(&self) -> &RelativePolynomial {
        &self.polynomial
    }

    /// The degree over the base field, which is the order of the Galois group.
    pub fn degree(&self) -> usize {
        self.polynomial.degree().unwrap_or(0)
    }

    /// The distinct roots of the input, as polynomials in a root of [`RelativeSplittingField::polynomial`].
    /// They may take far longer to compute than the field did.
    pub fn roots(&self, options: &Options) -> Result<Vec<RelativePolynomial>> {
        Ok(self.polynomial.siblings(self.splitting.roots(self.polynomial.base(), &options.control())?))
    }
}

impl fmt::Debug for RelativeSplittingField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RelativeSplittingField").field("polynomial", &self.polynomial).finish_non_exhaustive()
    }
}

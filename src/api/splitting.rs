//! The splitting field of a polynomial.

use std::sync::Arc;

use super::factored_input::FactoredInput;
use crate::arith::QPoly;
use crate::error::Result;
use crate::splitting::{Splitting, splitting_field};
use crate::{Options, Polynomial};

/// The field that all the roots of a polynomial generate. Clones share their data.
#[derive(Clone, Debug)]
pub struct SplittingField {
    polynomial: Polynomial,
    scale: rug::Integer,
    splitting: Arc<Splitting>,
}

/// The splitting field of a nonconstant polynomial, reducible or not, proved. Past degree
/// [`Options::splitting_limit`], it fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit).
///
/// ```
/// use nfgalois::{Options, nfsplitting};
///
/// let field = nfsplitting(&"x^3 - 2".parse()?, &Options::new())?;
/// assert_eq!(field.polynomial().to_string(), "x^6 + 108");
/// assert_eq!(field.roots(&Options::new())?.len(), 3);
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nfsplitting(polynomial: &Polynomial, options: &Options) -> Result<SplittingField> {
    let control = options.control();
    let input = FactoredInput::new(polynomial, options, &control)?;
    let splitting = splitting_field(&input.monic_factors, options.splitting_limit, &control)?;
    let polynomial = input.sibling(splitting.polynomial.clone());
    Ok(SplittingField { polynomial, scale: input.monic.scale, splitting: Arc::new(splitting) })
}

impl SplittingField {
    /// A monic irreducible polynomial with integer coefficients that defines the field.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The degree of the field, which is the order of the Galois group.
    pub fn degree(&self) -> usize {
        self.splitting.degree()
    }

    /// The distinct roots of the input, as polynomials in a root of [`SplittingField::polynomial`].
    /// They may take far longer to compute than the field did.
    pub fn roots(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let unscaled = |root: QPoly| QPoly::new(root.numerator().clone(), (root.denominator() * &self.scale).into());
        let roots = self.splitting.roots_in_generator(&options.control())?;
        Ok(roots.into_iter().map(|root| self.polynomial.sibling(unscaled(root))).collect())
    }
}

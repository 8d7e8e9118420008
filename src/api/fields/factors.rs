//! Factors and roots, over Q and over a number field.

use std::cmp::Ordering;

use super::automorphisms::{pari_order, sorted, sorted_by};
use super::{Options, Polynomial, RelativePolynomial};
use crate::arith::{QPoly, ZPoly};
use crate::error::Result;
use crate::relative::FactorWithMultiplicity;

/// The monic irreducible factors over Q of a nonconstant polynomial, each with its multiplicity.
/// They are proved, and sorted by degree, then by their coefficients from the top.
///
/// ```
/// let factors = nfgalois::factor(&"(2*x - 1)^2 * (x^2 + 1)".parse()?, &Default::default())?;
/// assert_eq!(format!("{factors:?}"), "[(x - 1/2, 2), (x^2 + 1, 1)]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn factor(polynomial: &Polynomial, options: &Options) -> Result<Vec<(Polynomial, usize)>> {
    let control = options.control();
    let monic = |(factor, multiplicity): (ZPoly, usize)| {
        let leading = factor.leading().clone();
        control.check().map(|()| (polynomial.sibling(QPoly::new(factor, leading)), multiplicity))
    };
    let factors = crate::factor::factor(polynomial.input(options)?.numerator(), &control)?;
    let factors = factors.into_iter().map(monic).collect::<Result<_>>()?;
    sorted_by(factors, |a: &(Polynomial, usize), b| pari_order(a.0.value(), b.0.value()), &control)
}

/// The same over the field of `polynomial`, as PARI's `nffactor`.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^4 + 1", &"a^2 - 2".parse()?, &Options::new())?;
/// let factors = nfgalois::nffactor(&polynomial, &Options::new())?;
/// assert_eq!(format!("{factors:?}"), "[(x^2 - a*x + 1, 1), (x^2 + a*x + 1, 1)]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nffactor(polynomial: &RelativePolynomial, options: &Options) -> Result<Vec<(RelativePolynomial, usize)>> {
    let control = options.control();
    let order = |a: &FactorWithMultiplicity, b: &FactorWithMultiplicity| relative_order(&a.0, &b.0);
    let factors = sorted_by(polynomial.base().factor(polynomial.input(options)?, &control)?, order, &control)?;
    Ok(factors.into_iter().map(|(factor, multiplicity)| (polynomial.sibling(factor), multiplicity)).collect())
}

/// By degree, and then by the coefficients from the leading one down.
pub(crate) fn relative_order(a: &[QPoly], b: &[QPoly]) -> Ordering {
    let by_coefficients = || a.iter().zip(b).rev().map(|(a, b)| pari_order(a, b)).find(|order| order.is_ne());
    a.len().cmp(&b.len()).then_with(|| by_coefficients().unwrap_or(Ordering::Equal))
}

/// The distinct roots of a nonconstant polynomial in its field, as PARI's `nfroots`: polynomials in
/// the generator, in the order of [`galoisconj`](crate::galoisconj). The list is proved complete.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^2 - 2*a - 3", &"a^2 - 2".parse()?, &Options::new())?;
/// assert_eq!(format!("{:?}", nfgalois::nfroots(&polynomial, &Options::new())?), "[-a - 1, a + 1]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nfroots(polynomial: &RelativePolynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let control = options.control();
    let roots = polynomial.base().roots(polynomial.input(options)?, &control)?;
    sorted(roots.into_iter().map(|root| polynomial.field().sibling(root)).collect(), &control)
}

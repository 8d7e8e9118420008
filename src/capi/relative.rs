//! Polynomials over a number field, and factors.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{Nullable, SMALL_DEGREE, Text, Workload};
use super::boundary::{Serial, answer, entry, given, handle, natural, string};
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use super::text::nfg_text;
use crate::error::Error;
use crate::{Integer, Polynomial, RelativePolynomial};

/// A polynomial whose coefficients lie in a number field. It knows that field.
pub struct nfg_relative_polynomial(RelativePolynomial, Serial);
handle!(nfg_relative_polynomial, RelativePolynomial);

/// A list of polynomials over a number field.
pub struct nfg_relative_polynomials(Vec<RelativePolynomial>, Serial);
handle!(nfg_relative_polynomials, Vec<RelativePolynomial>);

impl Workload for RelativePolynomial {
    fn is_small(&self) -> bool {
        self.degree().unwrap_or(0) * self.field().degree().unwrap_or(0) < SMALL_DEGREE
    }
}

/// The factors, and their multiplicities.
fn unzipped<T>(factors: Vec<(T, usize)>) -> (Vec<T>, Vec<Integer>) {
    factors.into_iter().map(|(factor, multiplicity)| (factor, Integer::from(multiplicity))).unzip()
}

/// Reads a polynomial over the field of the irreducible `field`, such as "x^2 - (a + 1)/2" over
/// "a^2 - 5". Its coefficients are expressions in the variable of `field`, the generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nfg_relative_polynomial_parse(
    text: *const c_char,
    field: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_relative_polynomial>>>,
) -> nfg_status {
    // SAFETY: the caller passes a C string.
    long_call((Text(unsafe { string(text) }), field), options, polynomial, |(text, field), options| {
        RelativePolynomial::parse(text, field, options)
    })
}

/// The polynomial over the field of the irreducible `field` whose coefficient of x^i * a^j is entry
/// `width`*i + j of `numerators`, for j < `width`. `denominators` is NULL for none, or holds one for
/// each numerator. The variable is x, or y if `field` is in x.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomial_from_integers(
    numerators: Option<&nfg_integers>,
    denominators: Option<&nfg_integers>,
    width: i64,
    field: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_relative_polynomial>>>,
) -> nfg_status {
    let arguments = ((numerators, Nullable(denominators)), (width, field));
    long_call(arguments, options, polynomial, |((above, below), (width, field)), options| {
        let (above, width) = (above.to_large(), natural(*width, "the width")?);
        let below = below.as_ref().map_or_else(|| vec![Integer::from(1); above.len()].into(), |each| each.to_large());
        if width == 0 {
            return Err(Error::bad_input("the width is 0"));
        } else if above.len() != below.len() {
            return Err(Error::bad_input(format!("{} denominators for {} numerators", below.len(), above.len())));
        }
        let coefficient = |(above, below): (&[Integer], &[Integer])| {
            Polynomial::from_fractions(above.iter().cloned().zip(below.iter().cloned()), options)
        };
        let coefficients = above.chunks(width).zip(below.chunks(width)).map(coefficient);
        RelativePolynomial::from_coefficients(&coefficients.collect::<Result<Vec<_>, _>>()?, field, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomial_free(polynomial: Option<Box<nfg_relative_polynomial>>) {
    drop(polynomial);
}

/// The degree + 1 coefficients, constant first: polynomials in the generator, of lower degree than
/// the field.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomial_coefficients(
    polynomial: Option<&nfg_relative_polynomial>,
    coefficients: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    answer(coefficients, || Ok(given(polynomial)?.coefficients()))
}

/// The polynomial as GP prints it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomial_to_text(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    long_call(polynomial, options, text, RelativePolynomial::to_text)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomials_free(polynomials: Option<Box<nfg_relative_polynomials>>) {
    drop(polynomials);
}

/// The length of the list.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomials_count(
    polynomials: Option<&nfg_relative_polynomials>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(polynomials)?.len()))
}

/// Entry `index`, as a handle of its own. No coefficient is copied.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_polynomials_get(
    polynomials: Option<&nfg_relative_polynomials>,
    index: i64,
    polynomial: Option<&mut MaybeUninit<Box<nfg_relative_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || entry(given(polynomials)?, index).cloned())
}

/// The monic irreducible factors over Q of a nonconstant polynomial, and the multiplicity of each.
/// They are proved, and sorted by degree.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_factor(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    factors: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
    multiplicities: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call(polynomial, options, (factors, multiplicities), |f, options| crate::factor(f, options).map(unzipped))
}

/// As `nfg_factor`, over the field of `polynomial`: PARI's `nffactor`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nffactor(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    factors: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
    multiplicities: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call(polynomial, options, (factors, multiplicities), |f, options| crate::nffactor(f, options).map(unzipped))
}

/// The distinct roots of a nonconstant polynomial in its field, as PARI's `nfroots`: polynomials in
/// the generator. The list is proved complete.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfroots(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    roots: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(polynomial, options, roots, crate::nfroots)
}

//! The handles of a polynomial and of a list of polynomials.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{Nullable, SMALL_DEGREE, Text, Workload};
use super::boundary::{Serial, answer, array, entry, given, handle, string, utf8};
use super::integers::{Integers, nfg_integers};
use super::long_call::{long_call, long_call_unless};
use super::options::nfg_options;
use super::status::nfg_status;
use super::text::nfg_text;
use crate::error::Error;
use crate::{Integer, Polynomial};

/// A polynomial with rational coefficients, in a named variable.
pub struct nfg_polynomial(Polynomial, Serial);
handle!(nfg_polynomial, Polynomial);

/// A list of polynomials.
pub struct nfg_polynomials(Vec<Polynomial>, Serial);
handle!(nfg_polynomials, Vec<Polynomial>);

/// Coefficients of this many bits, as cyclotomic polynomials have, keep calls short in higher degrees.
const TINY_BITS: u32 = 4;

impl Workload for Polynomial {
    fn is_small(&self) -> bool {
        self.degree() < Some(SMALL_DEGREE)
            || self.degree() < Some(8 * SMALL_DEGREE) && self.value().numerator().bits() <= TINY_BITS
    }
}

/// Coefficients of this many bytes are reduced and printed in well under the trial of a job.
const QUICK_BYTES: f64 = 262_144.0;

fn is_quickly_converted(polynomial: &Polynomial) -> bool {
    polynomial.fraction_bytes() < QUICK_BYTES
}

/// Reads a polynomial as people type it, such as "x^3 - 1/2*x + 1", within the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nfg_polynomial_parse(
    text: *const c_char,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    // SAFETY: the caller passes a C string.
    long_call(Text(unsafe { string(text) }), options, polynomial, |text, options| Polynomial::parse(text, options))
}

/// The polynomial in x with these `count` coefficients, constant first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nfg_polynomial_from_int64(
    coefficients: *const i64,
    count: i64,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    // SAFETY: the caller passes `count` coefficients.
    answer(polynomial, || Ok(Polynomial::from_integers(unsafe { array(coefficients, count) }?.iter().copied())))
}

/// The polynomial in x with these numerators, constant first. `denominators` is NULL for none, or
/// holds one for the whole polynomial, or one for each numerator. The limits of `options` apply.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_from_integers(
    numerators: Option<&nfg_integers>,
    denominators: Option<&nfg_integers>,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call((numerators, Nullable(denominators)), options, polynomial, |(numerators, denominators), options| {
        let numerators = numerators.to_large().into_owned();
        let Some(denominators) = denominators else { return Polynomial::from_numerators(numerators, 1, options) };
        match &*denominators.to_large() {
            [common] => Polynomial::from_numerators(numerators, common.clone(), options),
            each if each.len() == numerators.len() => {
                Polynomial::from_fractions(numerators.into_iter().zip(each.to_vec()), options)
            }
            each => Err(Error::bad_input(format!("{} denominators for {} numerators", each.len(), numerators.len()))),
        }
    })
}

/// The same polynomial in the variable `name`: a letter or "_", then letters, digits or "_".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nfg_polynomial_with_variable(
    polynomial: Option<&nfg_polynomial>,
    name: *const c_char,
    renamed: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    // SAFETY: the caller passes a C string.
    answer(renamed, || given(polynomial)?.with_variable(&utf8(unsafe { string(name) })?))
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_free(polynomial: Option<Box<nfg_polynomial>>) {
    drop(polynomial);
}

/// The degree, which is -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_degree(
    polynomial: Option<&nfg_polynomial>,
    degree: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(degree, || Ok(given(polynomial)?.degree().map_or(-1, |degree| degree as i64)))
}

/// The name of the variable.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_variable(
    polynomial: Option<&nfg_polynomial>,
    name: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(name, || Ok(given(polynomial)?.variable()))
}

/// The degree + 1 numerators, constant first, and the list of their one least positive denominator.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_numerators(
    polynomial: Option<&nfg_polynomial>,
    numerators: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    denominator: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer((numerators, denominator), || given(polynomial).map(|p| (p.numerators(), p.denominator())))
}

/// The degree + 1 coefficients, constant first, each in lowest terms with a positive denominator.
/// This is faster than reducing each fraction of `nfg_polynomial_numerators`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_coefficients(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    numerators: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    denominators: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call_unless(is_quickly_converted, polynomial, options, (numerators, denominators), |polynomial, options| {
        // Integers of one word, as in a cyclotomic field, need no allocation each.
        let value = polynomial.value();
        let words = value.numerator().coefficients().iter().map(|c| c.to_i64().filter(|_| *value.denominator() == 1));
        if let Some(words) = words.collect::<Option<Vec<i64>>>() {
            let ones = vec![1i64; words.len()];
            return Ok((Integers::from(words), Integers::from(ones)));
        }
        let (numerators, denominators): (Vec<Integer>, Vec<Integer>) =
            polynomial.coefficients(options)?.into_iter().unzip();
        Ok((numerators.into(), denominators.into()))
    })
}

/// The polynomial as GP prints it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_to_text(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    long_call_unless(is_quickly_converted, polynomial, options, text, Polynomial::to_text)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomials_free(polynomials: Option<Box<nfg_polynomials>>) {
    drop(polynomials);
}

/// The length of the list.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomials_count(
    polynomials: Option<&nfg_polynomials>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(polynomials)?.len()))
}

/// Entry `index`, as a handle of its own. No coefficient is copied.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomials_get(
    polynomials: Option<&nfg_polynomials>,
    index: i64,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || entry(given(polynomials)?, index).cloned())
}

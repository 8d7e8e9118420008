//! Fields that are given in steps.

use std::mem::MaybeUninit;

use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::relative::nfg_relative_polynomial;
use super::status::nfg_status;
use crate::{AbsoluteField, Polynomial};

fn parts(field: &AbsoluteField) -> (Polynomial, Polynomial, Polynomial) {
    (field.polynomial().clone(), field.base_generator().clone(), field.root().clone())
}

/// The extension by a root b of the irreducible `polynomial`, as PARI's `rnfequation`. `absolute` is
/// the primitive minimal polynomial over Q of b + k*a, for the generator a of the base field and a
/// small integer k. `base_generator` and `root` are a and b as polynomials in its root. If
/// `polynomial` itself is reducible, the status is `NFG_REDUCIBLE`, with no factor.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_rnfequation(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    absolute: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
    base_generator: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
    root: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call(polynomial, options, (absolute, base_generator, root), |polynomial, options| {
        Ok(parts(&crate::rnfequation(polynomial, options)?))
    })
}

/// Every compositum of the fields of two irreducible polynomials, by increasing degree, as PARI's
/// `polcompositum`: its polynomial, and a root of each of the two as a polynomial in its root.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polcompositum(
    first: Option<&nfg_polynomial>,
    second: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
    first_roots: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
    second_roots: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call((first, second), options, (polynomials, first_roots, second_roots), |(first, second), options| {
        Ok(crate::polcompositum(first, second, options)?.iter().map(parts).collect::<(Vec<_>, Vec<_>, Vec<_>)>())
    })
}

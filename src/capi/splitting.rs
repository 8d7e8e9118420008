//! The handle of a splitting field.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, given, handle};
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use crate::SplittingField;

/// The field that all the roots of a polynomial generate.
pub struct nfg_splitting_field(SplittingField, Serial);
handle!(nfg_splitting_field, SplittingField);

impl Workload for SplittingField {
    fn is_small(&self) -> bool {
        self.polynomial().is_small()
    }
}

/// The splitting field of any nonconstant polynomial, or `NFG_LIMIT` if its degree is past the
/// splitting limit of the options.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfsplitting(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    field: Option<&mut MaybeUninit<Box<nfg_splitting_field>>>,
) -> nfg_status {
    long_call(polynomial, options, field, crate::nfsplitting)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_splitting_field_free(field: Option<Box<nfg_splitting_field>>) {
    drop(field);
}

/// A monic irreducible polynomial with integer coefficients that defines the field.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_splitting_field_polynomial(
    field: Option<&nfg_splitting_field>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || Ok(given(field)?.polynomial().clone()))
}

/// The distinct roots of the input, as polynomials in a root of that one. They may take far longer
/// to compute than the field did.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_splitting_field_roots(
    field: Option<&nfg_splitting_field>,
    options: Option<&nfg_options>,
    roots: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(field, options, roots, |field, options| field.roots(options))
}

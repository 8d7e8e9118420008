//! Automorphisms and embeddings of any number field.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{answer, given, handle};
use super::group::nfg_group;
use super::job::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;

/// The automorphisms of the field of an irreducible polynomial, each as the image of its root, in
/// the order of PARI's `nfgaloisconj`. The field need not be Galois. The list is proved complete.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisconj(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    conjugates: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(polynomial, options, conjugates, crate::galoisconj)
}

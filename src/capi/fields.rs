//! Automorphisms and embeddings of any number field.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, given, handle};
use super::group::nfg_group;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use crate::Automorphisms;

/// The group Aut(K) of a number field that need not be Galois.
pub struct nfg_automorphisms(Automorphisms, Serial);
handle!(nfg_automorphisms, Automorphisms);

impl Workload for Automorphisms {
    fn is_small(&self) -> bool {
        self.polynomial().is_small()
    }
}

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

/// The embeddings of the field of `source` in that of `target`, as PARI's `nfisincl`: the roots of
/// `source` as polynomials in the root of `target`. The list is empty if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfisincl(
    source: Option<&nfg_polynomial>,
    target: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    embeddings: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call((source, target), options, embeddings, |(source, target), options| {
        crate::nfisincl(source, target, options)
    })
}

/// As `nfg_nfisincl`, for isomorphisms: the list is empty if the degrees differ.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfisisom(
    source: Option<&nfg_polynomial>,
    target: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    isomorphisms: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call((source, target), options, isomorphisms, |(source, target), options| {
        crate::nfisisom(source, target, options)
    })
}

/// The group of all automorphisms of the field of an irreducible polynomial, proved complete.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_automorphism_group(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    automorphisms: Option<&mut MaybeUninit<Box<nfg_automorphisms>>>,
) -> nfg_status {
    long_call(polynomial, options, automorphisms, crate::automorphism_group)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_automorphisms_free(automorphisms: Option<Box<nfg_automorphisms>>) {
    drop(automorphisms);
}

/// The group, acting on its own elements by multiplication on the left.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_automorphisms_to_group(
    automorphisms: Option<&nfg_automorphisms>,
    group: Option<&mut MaybeUninit<Box<nfg_group>>>,
) -> nfg_status {
    answer(group, || Ok(given(automorphisms)?.group().clone()))
}

/// The polynomial S[a] of each element a. That of a product a*b is S[a](S[b]).
#[unsafe(no_mangle)]
pub extern "C" fn nfg_automorphisms_conjugates(
    automorphisms: Option<&nfg_automorphisms>,
    options: Option<&nfg_options>,
    conjugates: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(automorphisms, options, conjugates, |automorphisms, options| automorphisms.conjugates(options))
}

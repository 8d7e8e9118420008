//! The handle of a Galois field.

use std::mem::MaybeUninit;

use super::arguments::{SMALL_DEGREE, Workload};
use super::boundary::{Serial, answer, digits, given, handle};
use super::group::{element, nfg_group};
use super::integers::nfg_integers;
use super::long_call::{long_call, long_call_unless};
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use crate::{Galois, Polynomial};

/// A Galois number field of degree n, with its group as permutations of the n roots of its
/// polynomial in the p-adic integers. Element a of the group takes root 0 to root a.
pub struct nfg_galois(Galois, Serial);
handle!(nfg_galois, Galois);

impl Workload for Galois {
    fn is_small(&self) -> bool {
        self.degree() < SMALL_DEGREE
    }
}

/// Below this degree, and with coefficients of up to this many bits, a Galois group and PARI's
/// structure mostly take a few milliseconds, beside which a thread of their own would show.
const QUICK_FIELD: (usize, u32) = (100, 200);

fn is_quick(polynomial: &Polynomial) -> bool {
    let (degree, bits) = QUICK_FIELD;
    polynomial.is_small() || polynomial.degree() < Some(degree) && polynomial.value().numerator().bits() <= bits
}

/// The Galois group of the field of an irreducible polynomial, proved, whatever the group is.
/// Gives `NFG_NOT_GALOIS` if the field is not Galois.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisinit(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    galois: Option<&mut MaybeUninit<Box<nfg_galois>>>,
) -> nfg_status {
    long_call_unless(is_quick, polynomial, options, galois, crate::galoisinit)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_free(galois: Option<Box<nfg_galois>>) {
    drop(galois);
}

/// The polynomial that was given to `nfg_galoisinit`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_polynomial(
    galois: Option<&nfg_galois>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || Ok(given(galois)?.polynomial().clone()))
}

/// The degree of the field, which is the order of its group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_degree(galois: Option<&nfg_galois>, degree: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    answer(degree, || Ok(given(galois)?.degree()))
}

/// The group, acting on the roots.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_group(
    galois: Option<&nfg_galois>,
    group: Option<&mut MaybeUninit<Box<nfg_group>>>,
) -> nfg_status {
    answer(group, || Ok(given(galois)?.group().clone()))
}

/// The prime p, modulo which the polynomial has n distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_prime(galois: Option<&nfg_galois>, prime: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    answer(prime, || Ok(given(galois)?.prime()))
}

/// The n roots modulo p^`precision`, each from 0 up. The precision is at least 1.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_roots(
    galois: Option<&nfg_galois>,
    precision: i64,
    options: Option<&nfg_options>,
    roots: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call((galois, precision), options, roots, |(galois, precision), options| {
        galois.roots(digits(*precision)?, options)
    })
}

/// The polynomial of element `a` of the group, without computing the others.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoispermtopol(
    galois: Option<&nfg_galois>,
    a: i64,
    options: Option<&nfg_options>,
    conjugate: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call((galois, a), options, conjugate, |(galois, a), options| galois.conjugate(element(*a)?, options))
}

/// The polynomials of all n elements: entry a is that of element a.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_conjugates(
    galois: Option<&nfg_galois>,
    options: Option<&nfg_options>,
    conjugates: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(galois, options, conjugates, |galois, options| galois.conjugates(options))
}

/// Components 2 to 5 of the structure that PARI's `galoisinit` returns, as one list of
/// 4 + n + n^2 integers: p, e, q = p^e and the denominator d; the roots L modulo q; and d/V modulo
/// q, column by column, where V[i][j] = L[i]^j. Residues are from 0 up, and e is at least what
/// PARI would take for this d. As in PARI, the polynomial must be monic and integral.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_pari_components(
    galois: Option<&nfg_galois>,
    options: Option<&nfg_options>,
    components: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call_unless(
        |galois: &Galois| is_quick(galois.polynomial()),
        galois,
        options,
        components,
        Galois::pari_components,
    )
}

//! What a prime does in a Galois field.

use std::mem::MaybeUninit;

use super::boundary::{Serial, answer, given, handle, natural};
use super::galois::nfg_galois;
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::nfg_polynomial;
use super::status::nfg_status;
use super::subfields::one_prime;
use super::subgroup::nfg_subgroup;
use crate::Ramification;

/// The decomposition group, ramification groups and Frobenius element of one prime ideal P above p.
pub struct nfg_ramification(Ramification, Serial);
handle!(nfg_ramification, Ramification);

/// The groups of one prime ideal above any prime, which is given as a list of one integer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_ramification(
    galois: Option<&nfg_galois>,
    prime: Option<&nfg_integers>,
    options: Option<&nfg_options>,
    ramification: Option<&mut MaybeUninit<Box<nfg_ramification>>>,
) -> nfg_status {
    long_call((galois, prime), options, ramification, |(galois, prime), options| {
        galois.ramification(one_prime(&prime.to_large())?, options)
    })
}

/// The same for the only prime ideal above the prime at which `value`, a polynomial in the root, has a
/// positive valuation. If there is none, or several, the status is `NFG_BAD_INPUT`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_idealramgroups(
    galois: Option<&nfg_galois>,
    prime: Option<&nfg_integers>,
    value: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    ramification: Option<&mut MaybeUninit<Box<nfg_ramification>>>,
) -> nfg_status {
    long_call(((galois, prime), value), options, ramification, |((galois, prime), value), options| {
        galois.idealramgroups(one_prime(&prime.to_large())?, value, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_free(ramification: Option<Box<nfg_ramification>>) {
    drop(ramification);
}

/// The ramification index e.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_index(
    ramification: Option<&nfg_ramification>,
    index: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(index, || Ok(given(ramification)?.ramification_index()))
}

/// The residue degree f.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_residue_degree(
    ramification: Option<&nfg_ramification>,
    degree: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(degree, || Ok(given(ramification)?.residue_degree()))
}

/// The number of prime ideals above p.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_prime_count(
    ramification: Option<&nfg_ramification>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(ramification)?.prime_count()))
}

/// The exponent of p in the discriminant of the field.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_discriminant_exponent(
    ramification: Option<&nfg_ramification>,
    exponent: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(exponent, || Ok(given(ramification)?.discriminant_exponent()))
}

/// The decomposition group, as a subgroup of `nfg_galois_group`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_decomposition_group(
    ramification: Option<&nfg_ramification>,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || Ok(given(ramification)?.decomposition_group()))
}

/// The ramification group G_i in the lower numbering, for any i from 0. G_0 is the inertia group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_group(
    ramification: Option<&nfg_ramification>,
    i: i64,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || Ok(given(ramification)?.group(natural(i, "the number of the group")?)))
}

/// The orders of G_0, G_1, ..., ending before the first trivial group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_orders(
    ramification: Option<&nfg_ramification>,
    orders: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(orders, || Ok(given(ramification)?.orders()))
}

/// The least element that acts as the p-th power modulo P.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_ramification_frobenius(
    ramification: Option<&nfg_ramification>,
    element: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(element, || Ok(given(ramification)?.frobenius()))
}

//! The handles of the abelian and nilpotent tests.

use std::mem::MaybeUninit;

use super::boundary::{Serial, answer, entry, given, handle};
use super::centre::nfg_polynomial_centre;
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use super::text::nfg_text;
use crate::error::Error;
use crate::{Abelian, Integer, Nilpotent};

/// The proved answer of `nfg_abelian`.
pub struct nfg_abelian_test(Abelian, Serial);
handle!(nfg_abelian_test, Abelian);

/// The proved answer of `nfg_nilpotent`.
pub struct nfg_nilpotent_test(Nilpotent, Serial);
handle!(nfg_nilpotent_test, Nilpotent);

/// Decides whether the Galois group of any nonconstant polynomial is abelian.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    test: Option<&mut MaybeUninit<Box<nfg_abelian_test>>>,
) -> nfg_status {
    long_call(polynomial, options, test, crate::abelian)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_test_free(test: Option<Box<nfg_abelian_test>>) {
    drop(test);
}

/// The answer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_test_is_abelian(
    test: Option<&nfg_abelian_test>,
    abelian: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(abelian, || Ok(given(test)?.is_abelian()))
}

/// Why the answer is yes or no, in words meant for people.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_test_reason(
    test: Option<&nfg_abelian_test>,
    reason: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(reason, || Ok(given(test)?.reason()))
}

/// A prime modulo which the degrees of the factors show the answer to be no, or 0 if the answer
/// does not rest on one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_test_witness_prime(
    test: Option<&nfg_abelian_test>,
    prime: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(prime, || Ok(given(test)?.witness_prime().unwrap_or(0)))
}

/// The group, which must be abelian, as its own centre: with its invariants and elements.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_test_group(
    test: Option<&nfg_abelian_test>,
    group: Option<&mut MaybeUninit<Box<nfg_polynomial_centre>>>,
) -> nfg_status {
    answer(group, || given(test)?.group().cloned().ok_or_else(|| Error::bad_input("the group is not abelian")))
}

/// Decides whether the Galois group of any nonconstant polynomial is nilpotent.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    test: Option<&mut MaybeUninit<Box<nfg_nilpotent_test>>>,
) -> nfg_status {
    long_call(polynomial, options, test, crate::nilpotent)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_free(test: Option<Box<nfg_nilpotent_test>>) {
    drop(test);
}

/// The answer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_is_nilpotent(
    test: Option<&nfg_nilpotent_test>,
    nilpotent: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(nilpotent, || Ok(given(test)?.is_nilpotent()))
}

/// Why the answer is yes or no, in words meant for people.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_reason(
    test: Option<&nfg_nilpotent_test>,
    reason: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(reason, || Ok(given(test)?.reason()))
}

/// A prime modulo which the degrees of the factors show the answer to be no, or 0 if the answer
/// does not rest on one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_witness_prime(
    test: Option<&nfg_nilpotent_test>,
    prime: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(prime, || Ok(given(test)?.witness_prime().unwrap_or(0)))
}

/// The number of series: one for each distinct irreducible factor, or none if the answer is no.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_series_count(
    test: Option<&nfg_nilpotent_test>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(test)?.series().len()))
}

/// The derived polynomials of factor `index`, from the factor down to degree 1. Each defines the
/// fixed field of an automorphism of prime order of the field before it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_series(
    test: Option<&nfg_nilpotent_test>,
    index: i64,
    series: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    answer(series, || entry(given(test)?.series(), index).cloned())
}

/// Whether each of those automorphisms is proved central. The answer is proved either way.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_is_series_central(
    test: Option<&nfg_nilpotent_test>,
    central: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(central, || Ok(given(test)?.is_series_central()))
}

/// The primes that divide the order of the group, and for each a polynomial whose Galois group is
/// the Sylow subgroup. Both lists are empty if the answer is no.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_test_sylow_polynomials(
    test: Option<&nfg_nilpotent_test>,
    primes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    answer((primes, polynomials), || {
        Ok(given(test)?
            .sylow_polynomials()
            .iter()
            .map(|(p, polynomial)| (Integer::from(*p), polynomial.clone()))
            .collect::<(Vec<_>, Vec<_>)>())
    })
}

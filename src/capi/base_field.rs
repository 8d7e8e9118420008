//! Automorphisms, the abelian and nilpotent tests, and splitting fields, over a number field.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, entry, given, handle, natural};
use super::group::nfg_group;
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::relative::{nfg_relative_polynomial, nfg_relative_polynomials};
use super::status::nfg_status;
use super::text::nfg_text;
use crate::{Integer, Nilpotent, RelativeAbelian, RelativePolynomial, RelativeSplittingField};

/// The proved answer of `nfg_abelian_over`.
pub struct nfg_relative_abelian_test(RelativeAbelian, Serial);
handle!(nfg_relative_abelian_test, RelativeAbelian);

/// The proved answer of `nfg_nilpotent_over`.
pub struct nfg_relative_nilpotent_test(Nilpotent<RelativePolynomial>, Serial);
handle!(nfg_relative_nilpotent_test, Nilpotent<RelativePolynomial>);

/// The extension of a number field that all the roots of a polynomial generate.
pub struct nfg_relative_splitting_field(RelativeSplittingField, Serial);
handle!(nfg_relative_splitting_field, RelativeSplittingField);

impl Workload for RelativeAbelian {
    fn is_small(&self) -> bool {
        self.polynomial.is_small()
    }
}

impl Workload for RelativeSplittingField {
    fn is_small(&self) -> bool {
        self.polynomial().is_small()
    }
}

/// As `nfg_galoisconj`, for the automorphisms that fix the field of `polynomial`. If that is
/// reducible over its field, the status is `NFG_REDUCIBLE` and the message shows a factor.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisconj_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    conjugates: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    long_call(polynomial, options, conjugates, crate::galoisconj_over)
}

/// The group of those automorphisms, acting on its own elements by multiplication on the left, and
/// the polynomial S[a] of each element a. That of a product a*b is S[a](S[b]).
#[unsafe(no_mangle)]
pub extern "C" fn nfg_automorphism_group_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    group: Option<&mut MaybeUninit<Box<nfg_group>>>,
    conjugates: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    long_call(polynomial, options, (group, conjugates), |polynomial, options| {
        let automorphisms = crate::automorphism_group_over(polynomial, options)?;
        Ok((automorphisms.group().clone(), automorphisms.conjugates(options)?))
    })
}

/// As `nfg_abelian`, over the field of `polynomial`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_abelian_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    test: Option<&mut MaybeUninit<Box<nfg_relative_abelian_test>>>,
) -> nfg_status {
    long_call(polynomial, options, test, crate::abelian_over)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_free(test: Option<Box<nfg_relative_abelian_test>>) {
    drop(test);
}

/// The answer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_is_abelian(
    test: Option<&nfg_relative_abelian_test>,
    abelian: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(abelian, || Ok(given(test)?.is_abelian()))
}

/// Why the answer is yes or no, in words meant for people.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_reason(
    test: Option<&nfg_relative_abelian_test>,
    reason: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(reason, || Ok(given(test)?.reason()))
}

/// The rational prime under a prime of the field that shows the answer to be no, or 0 if the answer
/// does not rest on one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_witness_prime(
    test: Option<&nfg_relative_abelian_test>,
    prime: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(prime, || Ok(given(test)?.witness_prime().unwrap_or(0)))
}

/// The orders of the cyclic factors, each a multiple of the next. The list is empty if the answer is no.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_invariants(
    test: Option<&nfg_relative_abelian_test>,
    invariants: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(invariants, || Ok(given(test)?.invariants()))
}

/// The first `count` elements of the group, which must be abelian, or all if there are fewer. Each is
/// the polynomial of least degree that takes every root to its image. The identity is the first.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_abelian_test_elements(
    test: Option<&nfg_relative_abelian_test>,
    count: i64,
    options: Option<&nfg_options>,
    elements: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    long_call((test, count), options, elements, |(test, count), options| {
        test.elements(natural(*count, "the count")?, options)
    })
}

/// As `nfg_nilpotent`, over the field of `polynomial`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nilpotent_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    test: Option<&mut MaybeUninit<Box<nfg_relative_nilpotent_test>>>,
) -> nfg_status {
    long_call(polynomial, options, test, crate::nilpotent_over)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_free(test: Option<Box<nfg_relative_nilpotent_test>>) {
    drop(test);
}

/// The answer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_is_nilpotent(
    test: Option<&nfg_relative_nilpotent_test>,
    nilpotent: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(nilpotent, || Ok(given(test)?.is_nilpotent()))
}

/// Why the answer is yes or no, in words meant for people.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_reason(
    test: Option<&nfg_relative_nilpotent_test>,
    reason: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(reason, || Ok(given(test)?.reason()))
}

/// The rational prime under a prime of the field that shows the answer to be no, or 0 if the answer
/// does not rest on one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_witness_prime(
    test: Option<&nfg_relative_nilpotent_test>,
    prime: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(prime, || Ok(given(test)?.witness_prime().unwrap_or(0)))
}

/// The number of series: one for each distinct irreducible factor, or none if the answer is no.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_series_count(
    test: Option<&nfg_relative_nilpotent_test>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(test)?.series().len()))
}

/// The derived polynomials of factor `index`, from the factor down to degree 1. Each defines the
/// fixed field of a central automorphism of prime order of the field before it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_series(
    test: Option<&nfg_relative_nilpotent_test>,
    index: i64,
    series: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    answer(series, || entry(given(test)?.series(), index).cloned())
}

/// The primes that divide the order of the group, and for each a polynomial whose Galois group is
/// the Sylow subgroup. Both lists are empty if the answer is no.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_nilpotent_test_sylow_polynomials(
    test: Option<&nfg_relative_nilpotent_test>,
    primes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    answer((primes, polynomials), || {
        let pairs = given(test)?.sylow_polynomials().iter();
        Ok(pairs.map(|(p, polynomial)| (Integer::from(*p), polynomial.clone())).collect::<(Vec<_>, Vec<_>)>())
    })
}

/// As `nfg_nfsplitting`, over the field of `polynomial`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfsplitting_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    field: Option<&mut MaybeUninit<Box<nfg_relative_splitting_field>>>,
) -> nfg_status {
    long_call(polynomial, options, field, crate::nfsplitting_over)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_splitting_field_free(field: Option<Box<nfg_relative_splitting_field>>) {
    drop(field);
}

/// A monic irreducible polynomial over the base field that defines the extension.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_splitting_field_polynomial(
    field: Option<&nfg_relative_splitting_field>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_relative_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || Ok(given(field)?.polynomial().clone()))
}

/// The distinct roots of the input, as polynomials in a root of that one. They may take far longer
/// to compute than the field did.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_relative_splitting_field_roots(
    field: Option<&nfg_relative_splitting_field>,
    options: Option<&nfg_options>,
    roots: Option<&mut MaybeUninit<Box<nfg_relative_polynomials>>>,
) -> nfg_status {
    long_call(field, options, roots, |field, options| field.roots(options))
}

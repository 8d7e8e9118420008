//! The Frobenius classes of primes.

use std::mem::MaybeUninit;
use std::ops::RangeInclusive;

use super::boundary::{Serial, answer, entry, given, handle};
use super::galois::nfg_galois;
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polgalois::nfg_polynomial_group;
use super::status::nfg_status;
use crate::{Error, FrobeniusTally, Integer, Result};

/// The primes of a range, sorted by their Frobenius classes.
pub struct nfg_frobenius_tally(FrobeniusTally, Serial);
handle!(nfg_frobenius_tally, FrobeniusTally);

fn range(first: i64, last: i64) -> Result<RangeInclusive<u64>> {
    let end = |end: i64| u64::try_from(end).map_err(|_| Error::bad_input("a range of primes has no negative end"));
    Ok(end(first)?..=end(last)?)
}

fn list(primes: &[u64]) -> Vec<Integer> {
    primes.iter().map(|&prime| prime.into()).collect()
}

/// A Frobenius element at a prime, as the images of the roots, and the size of its conjugacy class.
/// The prime and the size are lists of one integer. A prime that divides the discriminant of an
/// irreducible factor is `NFG_BAD_INPUT`, and a group over a number field is `NFG_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_frobenius(
    group: Option<&nfg_polynomial_group>,
    prime: Option<&nfg_integers>,
    options: Option<&nfg_options>,
    images: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    size: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call((group, prime), options, (images, size), |(group, prime), options| match &*prime.to_large() {
        [prime] => group.frobenius(prime, options).map(|class| (class.permutation().to_vec(), class.size().clone())),
        _ => Err(Error::bad_input("the prime must be a list of one integer")),
    })
}

/// The same for all the primes from `first` to `last`, both included.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_frobenius_tally(
    group: Option<&nfg_polynomial_group>,
    first: i64,
    last: i64,
    options: Option<&nfg_options>,
    tally: Option<&mut MaybeUninit<Box<nfg_frobenius_tally>>>,
) -> nfg_status {
    long_call(((group, first), last), options, tally, |((group, first), last), options| {
        group.frobenius_tally(range(*first, *last)?, options)
    })
}

/// The classes of the elements that `nfg_galois_frobenius` gives, for the primes from `first` to `last`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_frobenius_tally(
    galois: Option<&nfg_galois>,
    first: i64,
    last: i64,
    options: Option<&nfg_options>,
    tally: Option<&mut MaybeUninit<Box<nfg_frobenius_tally>>>,
) -> nfg_status {
    long_call(((galois, first), last), options, tally, |((galois, first), last), options| {
        galois.frobenius_tally(range(*first, *last)?, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_frobenius_tally_free(tally: Option<Box<nfg_frobenius_tally>>) {
    drop(tally);
}

/// The number of classes that have a prime.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_frobenius_tally_count(
    tally: Option<&nfg_frobenius_tally>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(tally)?.classes().len()))
}

/// An element of class `index`, as the images of the roots; the size of the class, as a list of one
/// integer; and its primes. By Chebotarev's theorem, its share of all primes is its share of the group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_frobenius_tally_class(
    tally: Option<&nfg_frobenius_tally>,
    index: i64,
    images: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    size: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    primes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer((images, size, primes), || {
        let (class, primes) = entry(given(tally)?.classes(), index)?;
        Ok((class.permutation().to_vec(), class.size().clone(), list(primes)))
    })
}

/// The primes of the range that are in no class, because a call for one of them alone is refused.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_frobenius_tally_skipped(
    tally: Option<&nfg_frobenius_tally>,
    primes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(primes, || Ok(list(given(tally)?.skipped())))
}

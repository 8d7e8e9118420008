//! The handles of the centre of a Galois group, and of its elements.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, entry, given, handle, natural};
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use super::text::nfg_text;
use crate::{CentralElement, Centre};

/// A subgroup of the centre of a polynomial's Galois group, and a bound on the order of the centre.
/// Both are proved; when they agree, so is the centre.
pub struct nfg_polynomial_centre(Centre, Serial);
handle!(nfg_polynomial_centre, Centre);

/// An element of an `nfg_polynomial_centre`.
pub struct nfg_central_element(CentralElement, Serial);
handle!(nfg_central_element, CentralElement);

impl Workload for Centre {
    fn is_small(&self) -> bool {
        self.factors().iter().all(Workload::is_small)
    }
}

impl Workload for CentralElement {
    fn is_small(&self) -> bool {
        true
    }
}

/// The centre of the Galois group of any nonconstant polynomial, or bounds on it where the effort
/// of the options does not suffice.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_centre(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    centre: Option<&mut MaybeUninit<Box<nfg_polynomial_centre>>>,
) -> nfg_status {
    long_call(polynomial, options, centre, crate::centre)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_free(centre: Option<Box<nfg_polynomial_centre>>) {
    drop(centre);
}

/// The number of elements that are proved central, as a list of one integer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_order(
    centre: Option<&nfg_polynomial_centre>,
    order: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(order, || Ok(given(centre)?.order()))
}

/// A proved bound on the order of the centre, as a list of one integer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_upper_bound(
    centre: Option<&nfg_polynomial_centre>,
    bound: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(bound, || Ok(given(centre)?.upper_bound()))
}

/// Whether the order and the upper bound are equal.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_is_proved(
    centre: Option<&nfg_polynomial_centre>,
    proved: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(proved, || Ok(given(centre)?.is_proved()))
}

/// What the answer rests on, in words meant for people.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_reason(
    centre: Option<&nfg_polynomial_centre>,
    reason: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(reason, || Ok(given(centre)?.reason()))
}

/// The orders of the cyclic factors of the known subgroup, each a multiple of the next.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_invariants(
    centre: Option<&nfg_polynomial_centre>,
    invariants: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(invariants, || Ok(given(centre)?.invariants().to_vec()))
}

/// The distinct irreducible factors of the polynomial, by increasing degree.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_factors(
    centre: Option<&nfg_polynomial_centre>,
    factors: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    answer(factors, || Ok(given(centre)?.factors()))
}

/// The distinct roots in a finite field F_p[t]/(F), which `nfg_central_element_permutation`
/// permutes: p, F, and the roots as polynomials in t.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_roots(
    centre: Option<&nfg_polynomial_centre>,
    options: Option<&nfg_options>,
    prime: Option<&mut MaybeUninit<i64>>,
    modulus: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
    roots: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(centre, options, (prime, modulus, roots), |centre, options| {
        let roots = centre.roots(options)?;
        Ok((roots.prime(), roots.modulus().clone(), roots.roots().to_vec()))
    })
}

/// The number of generators of the known subgroup. They need not match the invariants.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_generator_count(
    centre: Option<&nfg_polynomial_centre>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(centre)?.generators().len()))
}

/// Generator `index`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_generator(
    centre: Option<&nfg_polynomial_centre>,
    index: i64,
    element: Option<&mut MaybeUninit<Box<nfg_central_element>>>,
) -> nfg_status {
    answer(element, || entry(&given(centre)?.generators(), index).cloned())
}

/// Element `index`, which is below the order. The identity is element 0.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_centre_element(
    centre: Option<&nfg_polynomial_centre>,
    index: i64,
    element: Option<&mut MaybeUninit<Box<nfg_central_element>>>,
) -> nfg_status {
    answer(element, || given(centre)?.element(natural(index, "the index")?))
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_free(element: Option<Box<nfg_central_element>>) {
    drop(element);
}

/// Its order, as a list of one integer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_order(
    element: Option<&nfg_central_element>,
    order: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(order, || Ok(given(element)?.order()))
}

/// A prime p and an exponent k for which it raises every root to the power p^k modulo p. Both are 0
/// if none were met.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_frobenius(
    element: Option<&nfg_central_element>,
    prime: Option<&mut MaybeUninit<i64>>,
    power: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer((prime, power), || Ok(given(element)?.frobenius().unwrap_or_default()))
}

/// For each factor, the polynomial that takes each root of that factor to its image.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_polynomials(
    element: Option<&nfg_central_element>,
    options: Option<&nfg_options>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(element, options, polynomials, |element, options| element.polynomials(options))
}

/// The polynomial of least degree that takes every root to its image.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_polynomial(
    element: Option<&nfg_central_element>,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call(element, options, polynomial, |element, options| element.polynomial(options))
}

/// The images of the roots of `nfg_polynomial_centre_roots`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_central_element_permutation(
    element: Option<&nfg_central_element>,
    options: Option<&nfg_options>,
    images: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call(element, options, images, |element, options| element.permutation(options))
}

//! The handle of a polycyclic presentation.

use std::mem::MaybeUninit;

use super::boundary::{Serial, answer, given, handle, natural};
use super::group::{element, nfg_group};
use super::integers::nfg_integers;
use super::status::nfg_status;
use super::text::nfg_text;
use crate::Presentation;
use crate::error::Error;

/// A polycyclic presentation. In the group of g[i], g[i+1], ..., that of g[i+1], ... is normal, of
/// prime index p[i]. So each element is one word g[0]^e[0] * g[1]^e[1] * ... with 0 <= e[i] < p[i],
/// which is given as the list e.
pub struct nfg_presentation(Presentation, Serial);
handle!(nfg_presentation, Presentation);

/// A polycyclic presentation that refines the derived series. The group must be solvable.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_presentation(
    group: Option<&nfg_group>,
    presentation: Option<&mut MaybeUninit<Box<nfg_presentation>>>,
) -> nfg_status {
    answer(presentation, || {
        given(group)?.polycyclic_presentation().ok_or_else(|| Error::bad_input("the group is not solvable"))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_free(presentation: Option<Box<nfg_presentation>>) {
    drop(presentation);
}

/// The generators g, as elements of the group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_generators(
    presentation: Option<&nfg_presentation>,
    elements: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(elements, || Ok(given(presentation)?.generators()))
}

/// The primes p.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_relative_orders(
    presentation: Option<&nfg_presentation>,
    primes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(primes, || Ok(given(presentation)?.relative_orders()))
}

/// The word for element `a` of the group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_exponents(
    presentation: Option<&nfg_presentation>,
    a: i64,
    word: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(word, || given(presentation)?.exponents(element(a)?))
}

/// The word for g[i]^p[i].
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_power_relation(
    presentation: Option<&nfg_presentation>,
    i: i64,
    word: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(word, || given(presentation)?.power_relation(natural(i, "a generator")?))
}

/// The word for g[i]^-1 * g[j] * g[i].
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_conjugate_relation(
    presentation: Option<&nfg_presentation>,
    j: i64,
    i: i64,
    word: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(word, || given(presentation)?.conjugate_relation(natural(j, "a generator")?, natural(i, "a generator")?))
}

/// The generators and relations, numbered from 1, such as "< g1, g2 | g1^2 = 1, g2^3 = 1, g2^g1 =
/// g2^2 >".
#[unsafe(no_mangle)]
pub extern "C" fn nfg_presentation_to_text(
    presentation: Option<&nfg_presentation>,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(text, || Ok(given(presentation)?.to_string()))
}

//! The handle of a finite group.

use std::mem::MaybeUninit;

use super::arguments::{SMALL_DEGREE, Workload};
use super::boundary::{Serial, answer, given, handle, natural};
use super::integers::{Integers, nfg_integers};
use super::long_call::{long_call, long_call_unless};
use super::options::nfg_options;
use super::status::nfg_status;
use super::text::nfg_text;
use crate::error::{Error, ErrorKind, Result};
use crate::{ExportFormat, Group};

/// Text for GAP, such as "Group((1, 2, 3), (1, 2))".
pub const NFG_EXPORT_GAP: i32 = 0;
/// Text for Magma, such as "PermutationGroup<3|[2, 3, 1], [2, 1, 3]>".
pub const NFG_EXPORT_MAGMA: i32 = 1;

/// A finite group of permutations, held as its multiplication table. Its elements are the numbers
/// from 0 to its order - 1, and 0 is the identity.
pub struct nfg_group(Group, Serial);
handle!(nfg_group, Group);

/// A group of this order is named, or its table filled, in a few milliseconds.
pub(super) const QUICK_ORDER: usize = 512;

impl Workload for Group {
    fn is_small(&self) -> bool {
        self.order() < SMALL_DEGREE
    }
}

pub(super) fn element(number: i64) -> Result<usize> {
    natural(number, "an element")
}

fn points(images: &Integers) -> Result<Vec<u32>> {
    Ok(images.to_indices("an image")?.into_iter().map(|image| image.try_into().unwrap_or(u32::MAX)).collect())
}

/// The group that some permutations of `degree` points generate. `images` lists them one after the
/// other. The elements are numbered in the lexicographic order of their lists.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_from_permutations(
    images: Option<&nfg_integers>,
    degree: i64,
    options: Option<&nfg_options>,
    group: Option<&mut MaybeUninit<Box<nfg_group>>>,
) -> nfg_status {
    long_call((images, degree), options, group, |(images, degree), options| {
        let (images, degree) = (points(images)?, natural(*degree, "the degree")?);
        if degree == 0 || !images.len().is_multiple_of(degree) {
            return Err(Error::bad_input(format!("{} images are not permutations of {degree} points", images.len())));
        }
        options.limits.check_degree(degree as f64)?;
        let mut generators: Vec<_> = images.chunks(degree).map(Vec::from).collect();
        if generators.is_empty() {
            generators.push((0..degree as u32).collect());
        }
        Group::generated_by(&generators, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_free(group: Option<Box<nfg_group>>) {
    drop(group);
}

/// The number of elements.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_order(group: Option<&nfg_group>, order: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    answer(order, || Ok(given(group)?.order()))
}

/// The number of points that it permutes.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_degree(group: Option<&nfg_group>, degree: Option<&mut MaybeUninit<i64>>) -> nfg_status {
    answer(degree, || Ok(given(group)?.degree()))
}

/// Elements that generate the group.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_generators(
    group: Option<&nfg_group>,
    elements: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(elements, || Ok(given(group)?.generators()))
}

/// The images of the points 0, 1, ... under element `a`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_permutation(
    group: Option<&nfg_group>,
    a: i64,
    images: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(images, || given(group)?.permutation(element(a)?))
}

/// The element that has these images, or `NFG_BAD_INPUT` if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_element(
    group: Option<&nfg_group>,
    images: Option<&nfg_integers>,
    element: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(element, || given(group)?.element(&points(given(images)?)?))
}

/// `a` after `b`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_product(
    group: Option<&nfg_group>,
    a: i64,
    b: i64,
    product: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(product, || given(group)?.product(element(a)?, element(b)?))
}

/// The inverse of `a`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_inverse(
    group: Option<&nfg_group>,
    a: i64,
    inverse: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(inverse, || given(group)?.inverse(element(a)?))
}

/// `a` to a power, which may be negative.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_power(
    group: Option<&nfg_group>,
    a: i64,
    exponent: i64,
    power: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(power, || given(group)?.power(element(a)?, exponent))
}

/// The order of `a`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_element_order(
    group: Option<&nfg_group>,
    a: i64,
    order: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(order, || given(group)?.element_order(element(a)?))
}

/// For each element, the number of its conjugacy class. Classes are numbered from 0, in the order
/// of their least elements.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisconjclasses(
    group: Option<&nfg_group>,
    classes: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(classes, || Ok(Integers::part_numbers(given(group)?.conjugacy_classes())))
}

/// Whether all elements commute.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisisabelian(group: Option<&nfg_group>, abelian: Option<&mut MaybeUninit<i32>>) -> nfg_status {
    answer(abelian, || Ok(given(group)?.is_abelian()))
}

/// The orders of the cyclic factors, each a multiple of the next. The group must be abelian.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_abelian_invariants(
    group: Option<&nfg_group>,
    invariants: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(invariants, || {
        given(group)?.abelian_invariants().ok_or_else(|| Error::bad_input("the group is not abelian"))
    })
}

/// Whether the group is nilpotent.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_is_nilpotent(
    group: Option<&nfg_group>,
    nilpotent: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(nilpotent, || Ok(given(group)?.is_nilpotent()))
}

/// Whether the group is solvable.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_is_solvable(
    group: Option<&nfg_group>,
    solvable: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(solvable, || Ok(given(group)?.is_solvable()))
}

/// The order and the index in the Small Groups library, proved, for every group of order up to 143.
/// Above that, `NFG_UNSUPPORTED`: see `nfg_group_name`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisidentify(
    group: Option<&nfg_group>,
    order: Option<&mut MaybeUninit<i64>>,
    index: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer((order, index), || {
        let group = given(group)?;
        let message = || format!("groups of order {} have no table of indices here", group.order());
        group.small_group().ok_or_else(|| Error::new(ErrorKind::Unsupported, message()))
    })
}

/// A name in GAP's notation, such as "C2 x S4", for any order. Different groups may share one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_name(
    group: Option<&nfg_group>,
    options: Option<&nfg_options>,
    name: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    let is_short = |group: &Group| group.order() <= QUICK_ORDER;
    long_call_unless(is_short, group, options, name, |group, options| group.name(options).map(String::from))
}

/// The group as text for another system, on the points from 1. `format` is an `NFG_EXPORT_` value.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisexport(
    group: Option<&nfg_group>,
    format: i32,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(text, || Ok(given(group)?.export(export_format(format)?)))
}

pub(super) fn export_format(format: i32) -> Result<ExportFormat> {
    match format {
        NFG_EXPORT_GAP => Ok(ExportFormat::Gap),
        NFG_EXPORT_MAGMA => Ok(ExportFormat::Magma),
        _ => Err(Error::bad_input(format!("{format} is not a format of export"))),
    }
}

/// Components 7 and 8 of the structure that PARI's `galoisinit` returns: generators, as elements,
/// and their relative orders. Both are empty if the group has no series that PARI understands.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_pari_series(
    group: Option<&nfg_group>,
    generators: Option<&mut MaybeUninit<Box<nfg_integers>>>,
    relative_orders: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer((generators, relative_orders), || {
        Ok(given(group)?.pari_series().into_iter().flatten().unzip::<_, _, Vec<_>, Vec<_>>())
    })
}

//! The handles of a subgroup and of a list of subgroups.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, entry, given, handle, natural, position};
use super::group::{QUICK_ORDER, nfg_group};
use super::integers::nfg_integers;
use super::long_call::{long_call, long_call_unless};
use super::options::nfg_options;
use super::status::nfg_status;
use crate::{Subgroup, SubgroupList};

/// A subgroup of an `nfg_group`, its parent. Its elements keep the numbers that they have there.
pub struct nfg_subgroup(Subgroup, Serial);
handle!(nfg_subgroup, Subgroup);

/// A list of subgroups, by increasing order, with conjugate ones together.
pub struct nfg_subgroups(SubgroupList, Serial);
handle!(nfg_subgroups, SubgroupList);

impl Workload for Subgroup {
    fn is_small(&self) -> bool {
        self.parent().is_small()
    }
}

/// The subgroup that these elements generate.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_subgroup(
    group: Option<&nfg_group>,
    generators: Option<&nfg_integers>,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || given(group)?.subgroup(&given(generators)?.to_indices("an element")?))
}

/// The centre.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_centre(
    group: Option<&nfg_group>,
    centre: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(centre, || Ok(given(group)?.centre()))
}

/// The subgroup that the commutators generate.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_derived_subgroup(
    group: Option<&nfg_group>,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || Ok(given(group)?.derived_subgroup()))
}

/// A Sylow subgroup, which is trivial if `prime` does not divide the order.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_sylow_subgroup(
    group: Option<&nfg_group>,
    prime: i64,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || given(group)?.sylow_subgroup(natural(prime, "the prime")? as u64))
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_free(subgroup: Option<Box<nfg_subgroup>>) {
    drop(subgroup);
}

/// The number of elements.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_order(
    subgroup: Option<&nfg_subgroup>,
    order: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(order, || Ok(given(subgroup)?.order()))
}

/// The index in the parent.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_index(
    subgroup: Option<&nfg_subgroup>,
    index: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(index, || Ok(given(subgroup)?.index()))
}

/// Elements that generate it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_generators(
    subgroup: Option<&nfg_subgroup>,
    elements: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(elements, || Ok(given(subgroup)?.generators()))
}

/// All its elements, in increasing order.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_elements(
    subgroup: Option<&nfg_subgroup>,
    elements: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(elements, || Ok(given(subgroup)?.elements()))
}

/// Whether it holds element `a` of the parent.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_contains(
    subgroup: Option<&nfg_subgroup>,
    a: i64,
    contains: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(contains, || {
        given(subgroup).and_then(|subgroup| Ok(subgroup.contains(position(a, subgroup.parent().order())?)))
    })
}

/// Whether `other` has the same parent, and contains `subgroup`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_is_subgroup_of(
    subgroup: Option<&nfg_subgroup>,
    other: Option<&nfg_subgroup>,
    contained: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(contained, || Ok(given(subgroup)?.is_subgroup_of(given(other)?)))
}

/// Whether it is normal in the parent.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisisnormal(
    subgroup: Option<&nfg_subgroup>,
    normal: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(normal, || Ok(given(subgroup)?.is_normal()))
}

/// The size of its conjugacy class.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_conjugate_count(
    subgroup: Option<&nfg_subgroup>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(subgroup)?.conjugate_count()))
}

/// The subgroup as a group of its own, on the parent's points. Its element i is entry i of
/// `nfg_subgroup_elements`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_to_group(
    subgroup: Option<&nfg_subgroup>,
    options: Option<&nfg_options>,
    group: Option<&mut MaybeUninit<Box<nfg_group>>>,
) -> nfg_status {
    long_call_unless(
        |subgroup: &Subgroup| subgroup.order() <= QUICK_ORDER,
        subgroup,
        options,
        group,
        Subgroup::to_group,
    )
}

/// The quotient of the parent by this subgroup, which must be normal. It permutes the cosets,
/// numbered in the order of their least elements.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroup_quotient(
    subgroup: Option<&nfg_subgroup>,
    options: Option<&nfg_options>,
    quotient: Option<&mut MaybeUninit<Box<nfg_group>>>,
) -> nfg_status {
    long_call_unless(
        |subgroup: &Subgroup| subgroup.index() <= QUICK_ORDER,
        subgroup,
        options,
        quotient,
        Subgroup::quotient,
    )
}

/// All subgroups, whether or not the group is solvable. The search stops after the first `limit`:
/// pass INT64_MAX for all.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoissubgroups(
    group: Option<&nfg_group>,
    limit: i64,
    options: Option<&nfg_options>,
    subgroups: Option<&mut MaybeUninit<Box<nfg_subgroups>>>,
) -> nfg_status {
    long_call((group, limit), options, subgroups, |(group, limit), options| {
        group.subgroups(natural(*limit, "the limit")?, options)
    })
}

/// As `nfg_galoissubgroups`, with one subgroup from each conjugacy class.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_group_subgroup_classes(
    group: Option<&nfg_group>,
    limit: i64,
    options: Option<&nfg_options>,
    subgroups: Option<&mut MaybeUninit<Box<nfg_subgroups>>>,
) -> nfg_status {
    long_call((group, limit), options, subgroups, |(group, limit), options| {
        group.subgroup_classes(natural(*limit, "the limit")?, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroups_free(subgroups: Option<Box<nfg_subgroups>>) {
    drop(subgroups);
}

/// The length of the list.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroups_count(
    subgroups: Option<&nfg_subgroups>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(subgroups)?.subgroups().len()))
}

/// 0 if the limit cut the list short.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroups_is_complete(
    subgroups: Option<&nfg_subgroups>,
    complete: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(complete, || Ok(given(subgroups)?.is_complete()))
}

/// Entry `index`, as a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subgroups_get(
    subgroups: Option<&nfg_subgroups>,
    index: i64,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || entry(given(subgroups)?.subgroups(), index).cloned())
}

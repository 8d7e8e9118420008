//! The handles of a fixed field and of the subfields of a field.

use std::mem::MaybeUninit;

use super::arguments::{SMALL_DEGREE, Workload};
use super::boundary::{Serial, answer, given, handle, natural};
use super::galois::nfg_galois;
use super::group::element;
use super::integers::nfg_integers;
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::status::nfg_status;
use super::subgroup::nfg_subgroup;
use super::text::nfg_text;
use crate::error::{Error, Result};
use crate::{FixedField, Integer, Subfields};

/// The subfield that a subgroup fixes, with a generator that is an algebraic integer.
pub struct nfg_fixed_field(FixedField, Serial);
handle!(nfg_fixed_field, FixedField);

/// All subfields of a field, by increasing degree. Q is the first, and the field itself the last. In
/// a Galois field, conjugate ones come together. Each is computed only when it is asked for.
pub struct nfg_subfields(Subfields, Serial);
handle!(nfg_subfields, Subfields);

impl Workload for FixedField {
    fn is_small(&self) -> bool {
        self.subgroup().is_small()
    }
}

impl Workload for Subfields {
    fn is_small(&self) -> bool {
        self.degree(self.count() - 1).is_ok_and(|degree| degree < SMALL_DEGREE)
    }
}

/// The image under element `a` of a field element, which is any polynomial in the root. As in PARI,
/// applying a*b is applying a and then b.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_apply(
    galois: Option<&nfg_galois>,
    a: i64,
    value: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    image: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call(((galois, a), value), options, image, |((galois, a), value), options| {
        galois.apply(element(*a)?, value, options)
    })
}

/// The least Frobenius element at a prime, which is given as a list of one integer. A prime that
/// ramifies in the field is `NFG_BAD_INPUT`: see `nfg_galois_ramification`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_frobenius(
    galois: Option<&nfg_galois>,
    prime: Option<&nfg_integers>,
    options: Option<&nfg_options>,
    element: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    long_call((galois, prime), options, element, |(galois, prime), options| {
        galois.frobenius(one_prime(&prime.to_large())?, options)
    })
}

pub(super) fn one_prime(list: &[Integer]) -> Result<&Integer> {
    match list {
        [prime] => Ok(prime),
        _ => Err(Error::bad_input("the prime must be a list of one integer")),
    }
}

/// The field that a subgroup of `nfg_galois_group` fixes.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoisfixedfield(
    galois: Option<&nfg_galois>,
    subgroup: Option<&nfg_subgroup>,
    options: Option<&nfg_options>,
    field: Option<&mut MaybeUninit<Box<nfg_fixed_field>>>,
) -> nfg_status {
    long_call((galois, subgroup), options, field, |(galois, subgroup), options| galois.fixed_field(subgroup, options))
}

/// The polynomial of `nfg_galoisfixedfield` alone, which is much cheaper than its embedding.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galois_fixed_polynomial(
    galois: Option<&nfg_galois>,
    subgroup: Option<&nfg_subgroup>,
    options: Option<&nfg_options>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    long_call((galois, subgroup), options, polynomial, |(galois, subgroup), options| {
        galois.fixed_polynomial(subgroup, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_fixed_field_free(field: Option<Box<nfg_fixed_field>>) {
    drop(field);
}

/// The minimal polynomial of the generator, monic and integral.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_fixed_field_polynomial(
    field: Option<&nfg_fixed_field>,
    polynomial: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    answer(polynomial, || Ok(given(field)?.polynomial().clone()))
}

/// The generator, as a polynomial in the root of the Galois field.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_fixed_field_embedding(
    field: Option<&nfg_fixed_field>,
    embedding: Option<&mut MaybeUninit<Box<nfg_polynomial>>>,
) -> nfg_status {
    answer(embedding, || Ok(given(field)?.embedding().clone()))
}

/// The automorphisms that fix it.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_fixed_field_subgroup(
    field: Option<&nfg_fixed_field>,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || Ok(given(field)?.subgroup().clone()))
}

/// The monic irreducible factors, over this field, of the Galois field's polynomial. With a
/// subgroup of order h, each factor is h + 1 entries of the list: its coefficients, constant first,
/// as polynomials in the generator. The first factor vanishes at the root.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_fixed_field_factors(
    field: Option<&nfg_fixed_field>,
    options: Option<&nfg_options>,
    coefficients: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(field, options, coefficients, |field, options| {
        Ok(field.factors(options)?.iter().flat_map(|factor| factor.coefficients()).cloned().collect::<Vec<_>>())
    })
}

/// The subfields, whether or not the group is solvable.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_galoissubfields(
    galois: Option<&nfg_galois>,
    options: Option<&nfg_options>,
    subfields: Option<&mut MaybeUninit<Box<nfg_subfields>>>,
) -> nfg_status {
    long_call(galois, options, subfields, |galois, options| galois.subfields(options))
}

/// The subfields of the field of an irreducible polynomial, which need not be Galois. They are in
/// the order of `nfg_nfsubfields`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfield_lattice(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    subfields: Option<&mut MaybeUninit<Box<nfg_subfields>>>,
) -> nfg_status {
    long_call(polynomial, options, subfields, crate::subfield_lattice)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_free(subfields: Option<Box<nfg_subfields>>) {
    drop(subfields);
}

/// How many there are.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_count(
    subfields: Option<&nfg_subfields>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(subfields)?.count()))
}

/// The degree of field `index`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_degree(
    subfields: Option<&nfg_subfields>,
    index: i64,
    degree: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(degree, || given(subfields)?.degree(natural(index, "the index")?))
}

/// The subgroup that fixes field `index`. One field contains another when its subgroup lies in that
/// of the other. If the whole field is not Galois, this is `NFG_NOT_GALOIS`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_subgroup(
    subfields: Option<&nfg_subfields>,
    index: i64,
    subgroup: Option<&mut MaybeUninit<Box<nfg_subgroup>>>,
) -> nfg_status {
    answer(subgroup, || given(subfields)?.subgroup(natural(index, "the index")?).cloned())
}

/// Field `index` of a Galois field. For any other, see `nfg_subfields_get_range`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_get(
    subfields: Option<&nfg_subfields>,
    index: i64,
    options: Option<&nfg_options>,
    field: Option<&mut MaybeUninit<Box<nfg_fixed_field>>>,
) -> nfg_status {
    long_call((subfields, index), options, field, |(subfields, index), options| {
        subfields.field(natural(*index, "the index")?, options)
    })
}

/// The polynomials and embeddings of the `count` fields from `index` on, computed together.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_get_range(
    subfields: Option<&nfg_subfields>,
    index: i64,
    count: i64,
    options: Option<&nfg_options>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
    embeddings: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(
        (subfields, (index, count)),
        options,
        (polynomials, embeddings),
        |(subfields, (index, count)), options| {
            let first = natural(*index, "the index")?;
            let fields = subfields.range(first..first.saturating_add(natural(*count, "the count")?), options)?;
            Ok(fields
                .iter()
                .map(|field| (field.polynomial().clone(), field.embedding().clone()))
                .collect::<(Vec<_>, Vec<_>)>())
        },
    )
}

/// The indices of the maximal proper subfields of field `index`: the edges of the lattice.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_maximal(
    subfields: Option<&nfg_subfields>,
    index: i64,
    options: Option<&nfg_options>,
    indices: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call((subfields, index), options, indices, |(subfields, index), options| {
        subfields.maximal_subfields(natural(*index, "the index")?, options)
    })
}

/// The lattice in Graphviz's DOT language, with the fields numbered from 1.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_subfields_to_dot(
    subfields: Option<&nfg_subfields>,
    options: Option<&nfg_options>,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    long_call(subfields, options, text, |subfields, options| subfields.dot(options))
}

//! The handles of the Galois group of any polynomial, and of its p-adic roots.

use std::mem::MaybeUninit;

use super::arguments::{SMALL_DEGREE, Workload};
use super::boundary::{Serial, answer, digits, entry, given, handle};
use super::group::export_format;
use super::integers::{Integers, nfg_integers};
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::{nfg_polynomial, nfg_polynomials};
use super::relative::nfg_relative_polynomial;
use super::status::nfg_status;
use super::text::nfg_text;
use crate::{PadicRoots, PolynomialGroup};

/// The Galois group of a polynomial, as it permutes the distinct roots. It is held as generators,
/// and may be far too large for an `nfg_group`.
pub struct nfg_polynomial_group(PolynomialGroup, Serial);
handle!(nfg_polynomial_group, PolynomialGroup);

/// Roots in the unramified extension Q_p[t]/(F). Each is (c[0] + c[1]*t + ...)/d, with the c known
/// modulo a power of p.
pub struct nfg_padic_roots(PadicRoots, Serial);
handle!(nfg_padic_roots, PadicRoots);

impl Workload for PolynomialGroup {
    fn is_small(&self) -> bool {
        self.degree() < SMALL_DEGREE
    }
}

/// The Galois group of any nonconstant polynomial, which may be reducible and have repeated
/// factors. It is proved. Only if a factor has a degree above 31, the status may be
/// `NFG_UNSUPPORTED`, and the message then says what is known.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polgalois(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    group: Option<&mut MaybeUninit<Box<nfg_polynomial_group>>>,
) -> nfg_status {
    long_call(polynomial, options, group, crate::polgalois)
}

/// As `nfg_polgalois`, over the field of `polynomial`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polgalois_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    group: Option<&mut MaybeUninit<Box<nfg_polynomial_group>>>,
) -> nfg_status {
    long_call(polynomial, options, group, crate::polgalois_over)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_free(group: Option<Box<nfg_polynomial_group>>) {
    drop(group);
}

/// The number n of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_degree(
    group: Option<&nfg_polynomial_group>,
    degree: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(degree, || Ok(given(group)?.degree()))
}

/// The order, as a list of one integer.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_order(
    group: Option<&nfg_polynomial_group>,
    order: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(order, || Ok(given(group)?.order().clone()))
}

/// The k of the label nTk, or 0 if the group is intransitive or of degree above 31. With a label,
/// the roots are numbered so that the group is GAP's TransitiveGroup(n, k).
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_transitive_number(
    group: Option<&nfg_polynomial_group>,
    number: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(number, || Ok(given(group)?.transitive_number().unwrap_or(0)))
}

/// A name for people. With a label and to degree 15, it is that of Conway, Hulpke and McKay, as in
/// PARI and GAP.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_name(
    group: Option<&nfg_polynomial_group>,
    name: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(name, || Ok(given(group)?.name()))
}

/// Whether every element is an even permutation.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_is_even(
    group: Option<&nfg_polynomial_group>,
    even: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(even, || Ok(given(group)?.is_even()))
}

/// Whether the polynomial is a power of an irreducible one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_is_transitive(
    group: Option<&nfg_polynomial_group>,
    transitive: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(transitive, || Ok(given(group)?.is_transitive()))
}

/// Whether the polynomial is solvable by radicals.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_is_solvable(
    group: Option<&nfg_polynomial_group>,
    solvable: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(solvable, || Ok(given(group)?.is_solvable()))
}

/// Generators, one after the other, each as the n images of the roots. The trivial group may have
/// none. `nfg_group_from_permutations` takes this list.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_generators(
    group: Option<&nfg_polynomial_group>,
    images: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(images, || Ok(given(group)?.generators().concat()))
}

/// For each root, the number of its orbit, from 0: the roots of one irreducible factor share one.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_orbits(
    group: Option<&nfg_polynomial_group>,
    orbits: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(orbits, || Ok(Integers::part_numbers(given(group)?.orbits())))
}

/// Whether the group is transitive, and has no block system.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_is_primitive(
    group: Option<&nfg_polynomial_group>,
    primitive: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(primitive, || Ok(given(group)?.is_primitive()))
}

/// The block systems but the two trivial ones, by increasing size of block, one after the other.
/// Each gives for the n roots the numbers of their blocks, from 0. The group must be transitive.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_block_systems(
    group: Option<&nfg_polynomial_group>,
    options: Option<&nfg_options>,
    blocks: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call(group, options, blocks, |group, options| {
        let (systems, n) = (group.block_systems(options)?, group.degree());
        let mut numbers = vec![0usize; systems.len() * n];
        for (system, numbers) in systems.iter().zip(numbers.chunks_mut(n)) {
            for (number, block) in system.iter().enumerate() {
                block.iter().for_each(|&root| numbers[root as usize] = number);
            }
        }
        Ok(numbers)
    })
}

/// The composition factors, by increasing order, each as often as it occurs: their names, such as
/// "C2 C2 A5 PSL(2,7)", with a space between two, and their orders.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_composition_factors(
    group: Option<&nfg_polynomial_group>,
    options: Option<&nfg_options>,
    names: Option<&mut MaybeUninit<Box<nfg_text>>>,
    orders: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    long_call(group, options, (names, orders), |group, options| {
        let factors = group.composition_factors(options)?;
        let names: Vec<_> = factors.iter().map(|factor| factor.name()).collect();
        Ok((names.join(" "), factors.iter().map(|factor| factor.order().clone()).collect::<Vec<_>>()))
    })
}

/// The group as text for another system, on the points from 1. `format` is an `NFG_EXPORT_` value.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_export(
    group: Option<&nfg_polynomial_group>,
    format: i32,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(text, || Ok(given(group)?.export(export_format(format)?)))
}

/// The roots that the generators permute, to `precision` digits in base p, at least 1.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_polynomial_group_roots(
    group: Option<&nfg_polynomial_group>,
    precision: i64,
    options: Option<&nfg_options>,
    roots: Option<&mut MaybeUninit<Box<nfg_padic_roots>>>,
) -> nfg_status {
    long_call((group, precision), options, roots, |(group, precision), options| {
        group.roots(digits(*precision)?, options)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_free(roots: Option<Box<nfg_padic_roots>>) {
    drop(roots);
}

/// The prime p.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_prime(
    roots: Option<&nfg_padic_roots>,
    prime: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(prime, || Ok(given(roots)?.prime()))
}

/// The coefficients of F, constant first. It is monic, and irreducible modulo p.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_modulus(
    roots: Option<&nfg_padic_roots>,
    coefficients: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(coefficients, || Ok(given(roots)?.modulus().to_vec()))
}

/// d, as a list of one integer. It is a power of p, and 1 unless p divides the leading coefficient.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_denominator(
    roots: Option<&nfg_padic_roots>,
    denominator: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(denominator, || Ok(given(roots)?.denominator().clone()))
}

/// For a group over a number field, a list of one integer: the image in Z_p of the generator of that
/// field, to the precision of the roots. They are those of the polynomial with this value in its
/// coefficients. For a group over Q, the list is empty.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_base_generator(
    roots: Option<&nfg_padic_roots>,
    generator: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(generator, || Ok(Vec::from_iter(given(roots)?.base_generator().cloned())))
}

/// The deg F numbers c of root `index`, each from 0 up.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_padic_roots_get(
    roots: Option<&nfg_padic_roots>,
    index: i64,
    coefficients: Option<&mut MaybeUninit<Box<nfg_integers>>>,
) -> nfg_status {
    answer(coefficients, || entry(given(roots)?.roots(), index).cloned())
}

/// Every subfield of the field of an irreducible polynomial, by increasing degree, Q and the field
/// included: the minimal polynomial of a generator, and that generator as a polynomial in the root.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_nfsubfields(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    polynomials: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
    embeddings: Option<&mut MaybeUninit<Box<nfg_polynomials>>>,
) -> nfg_status {
    long_call(polynomial, options, (polynomials, embeddings), |polynomial, options| {
        let fields = crate::nfsubfields(polynomial, options)?;
        Ok(fields
            .iter()
            .map(|field| (field.polynomial().clone(), field.embedding().clone()))
            .collect::<(Vec<_>, Vec<_>)>())
    })
}

//! The handle of a Galois field.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Integer, Options, Polynomial};
use crate::api::Group;
use crate::arith::padic::Ring;
use crate::arith::{Monic, QPoly};
use crate::control::Control;
use crate::correspondence::Cache;
use crate::error::{Error, ErrorDetail, ErrorKind, Result};
use crate::galois::{GaloisField, GaloisVerdict, galois_field_avoiding};

/// Lifting keeps about this many numbers for each root: the root, an inverse, and their copies.
const LIFTING_COPIES: usize = 8;

/// Products of numbers with more bits than this would overflow the 32-bit sizes of the arithmetic.
const MOST_PRECISION_BITS: f64 = (1 << 30) as f64;

/// A Galois number field of degree n, with its group as permutations of the n roots of its
/// polynomial in the p-adic integers. Clones share what has been computed.
///
/// Roots and elements are numbered from 0. Element a takes root 0 to root a, and its polynomial S
/// has S(root i) = root `group().permutation(a)[i]`.
#[derive(Clone)]
pub struct Galois(Arc<GaloisData>);

struct GaloisData {
    polynomial: Polynomial,
    monic: Monic,
    field: GaloisField,
    group: Group,
    conjugates: OnceLock<Vec<Polynomial>>,
    cache: Cache,
}

/// The Galois group of the field of an irreducible polynomial, proved, whatever the group is.
///
/// ```
/// use nfgalois::{ErrorKind, Options, galoisinit};
///
/// let field = galoisinit(&"x^6 + 108".parse()?, &Options::new())?;
/// assert_eq!(field.group().name(&Options::new())?, "S3");
///
/// let refusal = galoisinit(&"x^3 - 2".parse()?, &Options::new()).unwrap_err();
/// assert_eq!(refusal.kind(), ErrorKind::NotGalois);
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::NotGalois`], with its [`Error::prime`], and [`ErrorKind::Reducible`], with an
/// [`Error::factor`].
pub fn galoisinit(polynomial: &Polynomial, options: &Options) -> Result<Galois> {
    let control = options.control();
    let input = polynomial.input(options)?;
    let monic = Monic::of(input, &control)?;
    match galois_field_avoiding(&monic.polynomial, &input.degenerate_primes(), &control)? {
        GaloisVerdict::Galois(field) => {
            let (polynomial, group) = (polynomial.clone(), Group::from_table(field.group().clone()));
            let (conjugates, cache) = Default::default();
            Ok(Galois(Arc::new(GaloisData { polynomial, monic, field, group, conjugates, cache })))
        }
        GaloisVerdict::NotGalois { prime } => {
            let message =
                format!("the field is not Galois: modulo {prime} the polynomial has factors of unequal degrees");
            Err(Error::new(ErrorKind::NotGalois, message).with_evidence(ErrorDetail::Prime(prime.into())))
        }
        GaloisVerdict::Reducible(factor) => Err(polynomial.reducible_form(&monic, &factor)),
    }
}

impl Galois {
    /// The polynomial that was given.
    pub fn polynomial(&self) -> &Polynomial {
        &self.0.polynomial
    }

    /// The degree of the field, which is the order of its group.
    pub fn degree(&self) -> usize {
        self.group().order()
    }

    /// The group, acting on the roots.
    pub fn group(&self) -> &Group {
        &self.0.group
    }

    /// The prime p, modulo which the polynomial has n distinct roots.
    pub fn prime(&self) -> u64 {
        self.field().prime().into()
    }

    /// The roots of the polynomial modulo p^`precision`, each from 0 up. The precision is at least 1.
    pub fn roots(&self, precision: u32, options: &Options) -> Result<Vec<Integer>> {
        let (field, control) = (self.field(), options.control());
        let (modulus, mut roots) = match precision {
            0 => return Err(Error::bad_input("the precision must be at least 1")),
            1 => (field.prime().into(), field.residues().iter().map(|&root| root.into()).collect()),
            _ => {
                let ring = self.ring(precision.into(), LIFTING_COPIES * self.degree(), &control)?;
                let roots = field.roots_within(&ring, &control)?;
                (ring.modulus().clone(), roots.iter().map(|root| ring.centred(root)).collect::<Vec<_>>())
            }
        };
        let unscale = self.monic().scale.clone().invert(&modulus).expect("the prime does not divide the scale");
        for root in &mut roots {
            control.check()?;
            *root *= &unscale;
            root.modulo_mut(&modulus);
        }
        Ok(roots.into_iter().map(Integer).collect())
    }

    /// The polynomial of one element, without computing the others (PARI's `galoispermtopol`).
    pub fn conjugate(&self, element: usize, options: &Options) -> Result<Polynomial> {
        let element = self.group().checked(element)?;
        match self.0.conjugates.get() {
            Some(conjugates) => Ok(conjugates[element].clone()),
            None => Ok(self.in_input(self.field().conjugate(element, &options.control())?)),
        }
    }

    /// The polynomials of all elements, in the order of those. They are computed on first use.
    pub fn conjugates(&self, options: &Options) -> Result<Vec<Polynomial>> {
        if let Some(conjugates) = self.0.conjugates.get() {
            return Ok(conjugates.clone());
        }
        let control = options.control();
        let in_input = |conjugate| control.check().map(|()| self.in_input(conjugate));
        let conjugates = self.field().conjugates(&control)?.into_iter().map(in_input).collect::<Result<_>>()?;
        Ok(self.0.conjugates.get_or_init(|| conjugates).clone())
    }

    fn in_input(&self, conjugate: QPoly) -> Polynomial {
        self.polynomial().sibling(self.monic().conjugate_in_input(conjugate))
    }

    /// Z/p^`exponent`, if `count` of its residues fit in memory.
    pub(super) fn ring(&self, exponent: f64, count: usize, control: &Control) -> Result<Ring> {
        let bits = exponent * f64::from(self.field().prime()).log2();
        control.reserve(count as f64 * bits / 8.0, "the p-adic numbers")?;
        if bits > MOST_PRECISION_BITS {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("a p-adic precision is at most {MOST_PRECISION_BITS} bits"),
            ));
        }
        control.phase("lifting the roots")?;
        Ok(Ring::new(self.field().prime(), exponent as u32))
    }

    pub(crate) fn field(&self) -> &GaloisField {
        &self.0.field
    }

    pub(crate) fn cache(&self) -> &Cache {
        &self.0.cache
    }

    pub(crate) fn monic(&self) -> &Monic {
        &self.0.monic
    }
}

impl fmt::Debug for Galois {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Galois").field("polynomial", self.polynomial()).field("group", self.group()).finish()
    }
}

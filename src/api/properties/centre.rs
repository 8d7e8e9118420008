//! The centre of a Galois group, and its elements.

use std::fmt;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use crate::api::factored_input::FactoredInput;
use crate::arith::fp::FpPoly;
use crate::arith::{QPoly, ZPoly, word};
use crate::automorphisms::to_polynomials;
use crate::centre::{CentreBounds, CentreEvidence, Tuple};
use crate::control::{Control, cached};
use crate::error::{Error, Result};
use crate::group::Perm;
use crate::splitting::DistinctRoots;
use crate::{Integer, Options, Polynomial, factor};

/// A subgroup of the centre of a Galois group, and a bound on the order of the centre. Both are
/// proved; when they agree, so is the centre. Clones share their data.
#[derive(Clone)]
pub struct Centre(Arc<CentreData>);

struct CentreData {
    input: FactoredInput,
    centre: CentreBounds,
    invariants: Vec<Integer>,
    reason: String,
    residues: OnceCell<DistinctRoots>,
    /// For each factor, the polynomials of all the automorphisms of its field.
    conjugates: Vec<OnceCell<Vec<QPoly>>>,
}

/// An element of the centre of a Galois group.
#[derive(Clone)]
pub struct CentralElement {
    centre: Centre,
    tuple: Tuple,
}

/// The distinct roots of a polynomial, in a finite field.
#[derive(Clone, Debug)]
pub struct ResidueRoots {
    prime: u32,
    modulus: Polynomial,
    roots: Vec<Polynomial>,
}

/// The centre of the Galois group of a nonconstant polynomial, reducible or not.
///
/// It is proved whenever [`polgalois`](crate::polgalois) finds the group within the memory limit.
/// Otherwise it is proved if the bounds meet within [`Options::effort`], as they usually do.
///
/// ```
/// use nfgalois::{Options, centre};
///
/// let options = Options::new();
/// let centre = centre(&"x^4 - 2".parse()?, &options)?;
/// assert!(centre.is_proved() && centre.order() == 2.into());
/// assert_eq!(centre.element(1)?.polynomial(&options)?.to_string(), "-x");
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn centre(polynomial: &Polynomial, options: &Options) -> Result<Centre> {
    let control = options.control();
    let input = FactoredInput::new(polynomial, options, &control)?;
    let centre = crate::centre::centre(&input.monic_factors, &input.avoid, options.effort, &control)?;
    Ok(Centre::new(input, centre))
}

impl Centre {
    pub(super) fn new(input: FactoredInput, centre: CentreBounds) -> Self {
        let (order, bound, primes) = (centre.known.order(), &centre.upper_bound, centre.primes_seen);
        let reason = match centre.evidence {
            _ if order != *bound => {
                format!("{primes} primes show {order} central elements, and at most {bound} are possible")
            }
            CentreEvidence::GaloisField => "the field is Galois, and this is the centre of its group".into(),
            CentreEvidence::GaloisGroup => "it is read from the proved Galois group".into(),
            CentreEvidence::Automorphisms if order == 1 => "no automorphism but the identity can be central".into(),
            CentreEvidence::Automorphisms => "powers of Frobenius give every automorphism that can be central".into(),
        };
        let invariants = centre.invariants.iter().cloned().map(Integer).collect();
        let conjugates = centre.fields.iter().map(|_| OnceCell::new()).collect();
        Self(Arc::new(CentreData { input, centre, invariants, reason, residues: OnceCell::new(), conjugates }))
    }

    /// The number of elements that are proved central.
    pub fn order(&self) -> Integer {
        Integer(self.0.centre.known.order())
    }

    /// The centre is proved to have at most this many elements.
    pub fn upper_bound(&self) -> Integer {
        Integer(self.0.centre.upper_bound.clone())
    }

    /// Whether the order and the upper bound are equal.
    pub fn is_proved(&self) -> bool {
        self.order() == self.upper_bound()
    }

    /// What the answer rests on, in words meant for people.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// The orders of the cyclic factors of the known subgroup, each a multiple of the next.
    pub fn invariants(&self) -> &[Integer] {
        &self.0.invariants
    }

    /// The distinct irreducible factors of the polynomial, primitive and by increasing degree.
    pub fn factors(&self) -> &[Polynomial] {
        &self.0.input.factors
    }

    /// Generators of the known subgroup. They need not match the invariants.
    pub fn generators(&self) -> Vec<CentralElement> {
        let element = |tuple: &Tuple| CentralElement { centre: self.clone(), tuple: tuple.clone() };
        self.0.centre.known.generators().iter().map(element).collect()
    }

    /// The element of this number, which is below [`Centre::order`]. The identity is number 0.
    pub fn element(&self, index: usize) -> Result<CentralElement> {
        let missing = || Error::bad_input(format!("there is no such element in a group of order {}", self.order()));
        Ok(CentralElement { centre: self.clone(), tuple: self.0.centre.element(index).ok_or_else(missing)? })
    }

    /// The roots that [`CentralElement::permutation`] moves, computed on first use.
    pub fn roots(&self, options: &Options) -> Result<ResidueRoots> {
        let DistinctRoots { field: modulus, roots } = self.residues(&options.control())?;
        let (field, prime) = (modulus.field(), modulus.field().prime());
        let written = |f: &FpPoly| {
            let coefficients = (0..=f.degree()).map(|power| field.coefficient(f, power).into());
            Polynomial::new(coefficients.collect::<ZPoly>().into(), "t")
        };
        let inverse = word::inverse_mod(self.0.input.monic.scale.mod_u(prime), prime).expect("the scale was avoided");
        let roots = roots.iter().map(|root| written(&field.scale(root, inverse))).collect();
        Ok(ResidueRoots { prime, modulus: written(modulus.polynomial()), roots })
    }

    fn residues(&self, control: &Control) -> Result<&DistinctRoots> {
        let FactoredInput { monic, avoid, .. } = &self.0.input;
        cached(&self.0.residues, || DistinctRoots::of(&monic.polynomial, avoid, control))
    }
}

impl CentralElement {
    /// Its order.
    pub fn order(&self) -> Integer {
        Integer(self.centre.0.centre.element_order(&self.tuple))
    }

    /// A prime p and an exponent k, if such were met, for which this is the k-th power of the
    /// Frobenius of p: it raises every root to the power p^k modulo p. The least k met is given.
    pub fn frobenius(&self) -> Option<(u64, usize)> {
        self.centre.0.centre.witness(&self.tuple).map(|(prime, power)| (prime.into(), power))
    }

    /// For each of [`Centre::factors`], the polynomial of lower degree that takes each root of that
    /// factor to its image.
    pub fn polynomials(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let (CentreData { input, centre, conjugates, .. }, control) = (&*self.centre.0, options.control());
        let polynomial = |i: usize| {
            let (field, element) = (&centre.fields[i], self.tuple[i]);
            // All at once are much cheaper than one by one, where a good share of them is wanted.
            let conjugate = if 4 * centre.known.order() >= field.group().order() {
                cached(&conjugates[i], || field.conjugates(&control))?[element].clone()
            } else {
                to_polynomials(&field.numerators(&[element], &control)?, field.polynomial(), &control)?.swap_remove(0)
            };
            Ok(input.sibling(input.monic.conjugate_in_input(conjugate)))
        };
        (0..self.tuple.len()).map(polynomial).collect()
    }

    /// The polynomial of least degree that takes every root to its image.
    pub fn polynomial(&self, options: &Options) -> Result<Polynomial> {
        let (CentreData { input, centre, .. }, control) = (&*self.centre.0, options.control());
        if self.tuple.len() == 1 {
            return Ok(self.polynomials(options)?.swap_remove(0));
        }
        // Modulo its factor T_i, the derivative of T is T_i′·T/T_i.
        let (whole, mut numerator) = (&input.monic.polynomial, ZPoly::default());
        for (field, &element) in centre.fields.iter().zip(&self.tuple) {
            let cofactor = factor::exact_quotient(whole, field.polynomial(), &control)?.expect("it is a factor");
            numerator = numerator.add(&field.numerators(&[element], &control)?[0].mul(&cofactor));
        }
        let conjugate = to_polynomials(&[numerator], whole, &control)?.swap_remove(0);
        Ok(input.sibling(input.monic.conjugate_in_input(conjugate)))
    }

    /// The number of the image of each of [`Centre::roots`], from 0.
    pub fn permutation(&self, options: &Options) -> Result<Vec<u32>> {
        let (CentreData { input, centre, .. }, control) = (&*self.centre.0, options.control());
        let mut permutation = Perm::identity(input.monic.polynomial.degree());
        for (field, &element) in centre.fields.iter().zip(&self.tuple).filter(|(_, element)| **element != 0) {
            let (residues, numerators) = (self.centre.residues(&control)?, field.numerators(&[element], &control)?);
            permutation = residues.permutations(field.polynomial(), &numerators, &control)?[0].compose(&permutation);
        }
        Ok(permutation.images().to_vec())
    }
}

impl ResidueRoots {
    /// The characteristic p of the field.
    pub fn prime(&self) -> u64 {
        self.prime.into()
    }

    /// The polynomial F in t, monic and irreducible modulo p, for which the field is F_p\[t\]/(F).
    pub fn modulus(&self) -> &Polynomial {
        &self.modulus
    }

    /// The roots, as polynomials in t with coefficients from 0 to p − 1.
    pub fn roots(&self) -> &[Polynomial] {
        &self.roots
    }
}

impl fmt::Debug for Centre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Centre")
            .field("invariants", &self.invariants())
            .field("upper_bound", &self.upper_bound())
            .finish()
    }
}

impl fmt::Debug for CentralElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CentralElement").field("order", &self.order()).field("frobenius", &self.frobenius()).finish()
    }
}

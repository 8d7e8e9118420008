//! Automorphisms and embeddings of any number field.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::{Options, Polynomial};
use crate::api::Group;
use crate::arith::{Monic, QPoly, ZPoly};
use crate::automorphisms::{self, AutomorphismVerdict};
use crate::control::Control;
use crate::error::Result;
use crate::galois::cyclotomic_conjugates;

/// The group Aut(K) of a number field that need not be Galois. Clones share their data.
#[derive(Clone)]
pub struct Automorphisms(Arc<AutomorphismsData>);

struct AutomorphismsData {
    polynomial: Polynomial,
    monic: Monic,
    automorphisms: automorphisms::FieldAutomorphisms,
    group: Group,
}

/// The group of all automorphisms of the field of an irreducible polynomial, proved complete.
///
/// ```
/// let automorphisms = nfgalois::automorphism_group(&"x^8 - 2*x^4 + 3".parse()?, &Default::default())?;
/// assert_eq!(automorphisms.group().order(), 2);
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`](crate::ErrorKind::Reducible), with a factor.
pub fn automorphism_group(polynomial: &Polynomial, options: &Options) -> Result<Automorphisms> {
    Automorphisms::of(polynomial, options, &options.control())
}

impl Automorphisms {
    fn of(polynomial: &Polynomial, options: &Options, control: &Control) -> Result<Self> {
        let monic = Monic::of(polynomial.input(options)?, control)?;
        match automorphisms::automorphisms(&monic.polynomial, control)? {
            AutomorphismVerdict::Field(automorphisms) => {
                let group = Group::from_table(automorphisms.group().clone());
                Ok(Self(Arc::new(AutomorphismsData { polynomial: polynomial.clone(), monic, automorphisms, group })))
            }
            AutomorphismVerdict::Reducible(factor) => Err(polynomial.reducible_form(&monic, &factor)),
        }
    }

    /// The polynomial that was given.
    pub fn polynomial(&self) -> &Polynomial {
        &self.0.polynomial
    }

    /// The group, acting on its own elements by multiplication on the left.
    pub fn group(&self) -> &Group {
        &self.0.group
    }

    /// The polynomial S of each element, in the order of those: that of a product a·b is S_a(S_b).
    pub fn conjugates(&self, options: &Options) -> Result<Vec<Polynomial>> {
        self.0.conjugates(&options.control())
    }
}

impl AutomorphismsData {
    fn conjugates(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let Self { polynomial, monic, automorphisms, .. } = self;
        let in_input = |conjugate| control.check().map(|()| polynomial.sibling(monic.conjugate_in_input(conjugate)));
        automorphisms.conjugates(control)?.into_iter().map(in_input).collect()
    }
}

impl fmt::Debug for Automorphisms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automorphisms").field("polynomial", self.polynomial()).field("group", self.group()).finish()
    }
}

/// The automorphisms of the field of an irreducible polynomial, each as the image of its root, in
/// the order of PARI's `nfgaloisconj`. The field need not be Galois. The list is proved complete.
///
/// ```
/// let conjugates = nfgalois::galoisconj(&"x^4 - 10*x^2 + 1".parse()?, &Default::default())?;
/// assert_eq!(format!("{conjugates:?}"), "[-x, x, -x^3 + 10*x, x^3 - 10*x]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`](crate::ErrorKind::Reducible), with a factor.
pub fn galoisconj(polynomial: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let control = options.control();
    if let [constant, leading] = polynomial.input(options)?.numerator().coefficients() {
        // In degree 1, PARI reduces the identity to a number only for the cyclotomic x ± 1.
        let is_cyclotomic = constant.cmp_abs(leading).is_eq();
        let identity = if is_cyclotomic { &[if constant == leading { -1 } else { 1 }][..] } else { &[0, 1] };
        return Ok(vec![polynomial.sibling(ZPoly::from_i64(identity).into())]);
    }
    let conjugates = match conjugates_by_formula(polynomial.input(options)?.numerator(), &control)? {
        Some(conjugates) => conjugates.into_iter().map(|conjugate| polynomial.sibling(conjugate)).collect(),
        None => Automorphisms::of(polynomial, options, &control)?.0.conjugates(&control)?,
    };
    sorted(conjugates, &control)
}

/// The automorphisms of a quadratic or cyclotomic field, which need neither a prime nor a group.
fn conjugates_by_formula(f: &ZPoly, control: &Control) -> Result<Option<Vec<QPoly>>> {
    let [c, b, a] = f.coefficients() else { return cyclotomic_conjugates(f, control) };
    let discriminant = rug::Integer::from(b * b) - (rug::Integer::from(a * c) << 2u32);
    let other = || QPoly::new(ZPoly::new(vec![b.clone(), a.clone()]), (-a).into());
    Ok((!discriminant.is_perfect_square()).then(|| vec![ZPoly::from_i64(&[0, 1]).into(), other()]))
}

/// The embeddings of the field of `source` in that of `target`: the roots of `source` as
/// polynomials in the root of `target`, in the order of [`galoisconj`]. There may be none.
///
/// ```
/// let embeddings = nfgalois::nfisincl(&"x^2 + 1".parse()?, &"y^4 + 1".parse()?, &Default::default())?;
/// assert_eq!(format!("{embeddings:?}"), "[-y^2, y^2]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Reducible`](crate::ErrorKind::Reducible), with a factor of either polynomial.
pub fn nfisincl(source: &Polynomial, target: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    embeddings(source, target, options, |small, large| large.is_multiple_of(small))
}

/// As [`nfisincl`], for isomorphisms: there is none if the degrees differ.
pub fn nfisisom(source: &Polynomial, target: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    embeddings(source, target, options, |a, b| a == b)
}

fn embeddings(
    source: &Polynomial,
    target: &Polynomial,
    options: &Options,
    degrees_allow: fn(usize, usize) -> bool,
) -> Result<Vec<Polynomial>> {
    let control = options.control();
    let (from, into) = (source.irreducible(options, &control)?, target.irreducible(options, &control)?);
    if !degrees_allow(from.polynomial.degree(), into.polynomial.degree()) {
        return Ok(Vec::new());
    }
    let in_input = |root: QPoly| {
        control.check()?;
        let root = QPoly::new(root.numerator().clone(), (root.denominator() * &from.scale).into());
        Ok(target.sibling(into.element_in_input(root)))
    };
    let roots = automorphisms::embeddings(&from.polynomial, &into.polynomial, &control)?;
    sorted(roots.into_iter().map(in_input).collect::<Result<_>>()?, &control)
}

/// `polynomials` in PARI's order.
pub(super) fn sorted(polynomials: Vec<Polynomial>, control: &Control) -> Result<Vec<Polynomial>> {
    sorted_by(polynomials, |a, b| pari_order(a.value(), b.value()), control)
}

/// Insertion lets the sort be cancelled, and moves only pointers.
pub(crate) fn sorted_by<T>(items: Vec<T>, order: impl Fn(&T, &T) -> Ordering, control: &Control) -> Result<Vec<T>> {
    let mut sorted: Vec<T> = Vec::with_capacity(items.len());
    for item in items {
        control.check()?;
        let place = sorted.partition_point(|other| order(other, &item).is_lt());
        sorted.insert(place, item);
    }
    Ok(sorted)
}

/// By degree, and then by the values of the coefficients from the leading one down.
pub(super) fn pari_order(a: &QPoly, b: &QPoly) -> Ordering {
    let compare = |(p, q): (&rug::Integer, &rug::Integer)| {
        if p.cmp0() != q.cmp0() || p.is_zero() || a.denominator() == b.denominator() {
            return p.cmp(q);
        }
        // Each float errs by less than 2^−52 of itself, so a ratio that is far from 1 decides.
        let [w, x, y, z] = [p, b.denominator(), q, a.denominator()].map(rug::Integer::to_f64_exp);
        let exponent = (i64::from(w.1) + i64::from(x.1) - i64::from(y.1) - i64::from(z.1)).clamp(-8, 8);
        let ratio = w.0 * x.0 / (y.0 * z.0) * 2f64.powi(exponent as i32);
        if (ratio - 1.0).abs() > 1e-12 {
            return if (ratio > 1.0) == p.is_positive() { Ordering::Greater } else { Ordering::Less };
        }
        rug::Integer::from(p * b.denominator()).cmp(&rug::Integer::from(q * a.denominator()))
    };
    let (left, right) = (a.numerator().coefficients(), b.numerator().coefficients());
    let by_coefficients = || left.iter().zip(right).rev().map(compare).find(|order| order.is_ne());
    left.len().cmp(&right.len()).then_with(|| by_coefficients().unwrap_or(Ordering::Equal))
}

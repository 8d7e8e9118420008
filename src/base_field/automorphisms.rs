//! The automorphisms over k of the field of an irreducible polynomial.
//!
//! They are the permutations of the roots that commute with the Galois group, and so the orbits on pairs of
//! roots that hold one pair for each root. The group itself is not needed.

use super::absolute;
use super::places::{FILTER_PLACES, Places};
use super::roots::PlacedRoots;
use crate::arith::{Monic, QPoly, ZPoly, word};
use crate::automorphisms;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};
use crate::pairs::{PairOrbits, RootsByCycle, choose_place};
use crate::relative::{Base, BaseField, Factored, IntegralPoly, RelativePoly};
use crate::splitting::{DistinctRoots, frobenius};

pub(crate) struct AutomorphismsOverBase {
    pub table: Table,
    source: AutomorphismSource,
}

/// Where the polynomials come from.
enum AutomorphismSource {
    Identity,
    /// The roots of this quadratic add up to an element of k.
    Quadratic(RelativePoly),
    /// All are defined over Q.
    Rational(Monic, Box<automorphisms::FieldAutomorphisms>),
    Roots(Box<PlacedRoots>, Vec<Perm>),
}

impl AutomorphismsOverBase {
    /// For a polynomial with one factor.
    pub fn new(factored: &Factored, control: &Control) -> Result<Self> {
        let cyclic = |order: usize, source| {
            Ok(Self { table: Table::from_product(order, |a, b| (a + b) % order, control)?, source })
        };
        let f = &factored.factors[0];
        if f.degree() == 2 {
            return cyclic(2, AutomorphismSource::Quadratic(f.clone()));
        }
        let most = order_bound(factored, control)?;
        if most == 1 {
            return cyclic(1, AutomorphismSource::Identity);
        }
        if let Some(rational) = f.proportional_rational() {
            let monic = Monic::of(&rational.into(), control)?;
            let known = automorphisms::of_irreducible(&monic.polynomial, control)?;
            if known.group().order() == most {
                return Ok(Self {
                    table: known.group().clone(),
                    source: AutomorphismSource::Rational(monic, Box::new(known)),
                });
            }
        }
        Self::from_roots(factored, control)?.map_or_else(|| cyclic(1, AutomorphismSource::Identity), Ok)
    }

    /// `None` if there is only the identity.
    fn from_roots(factored: &Factored, control: &Control) -> Result<Option<Self>> {
        let (base, scaled) = (&factored.base, factored.scaled(control)?);
        let f = scaled.factors[0].clone();
        // The orbits are found at this place, so its lattice serves again for the polynomials.
        let Some((place, patterns)) = choose_place(base, &[&f], control)? else { return Ok(None) };
        let roots = PlacedRoots::at(base, place, scaled, control)?;
        let is_quicker = absolute::is_quicker(base, &f, &patterns[0]);
        let found = if is_quicker { absolute::permutations(base, &f, &roots, control)? } else { None };
        let elements = found.map_or_else(|| from_orbits(base, &f, &roots, control), Ok)?;
        let product =
            |a: usize, b: usize| elements.partition_point(|c| c.apply(0) < elements[a].apply(elements[b].apply(0)));
        let table = Table::from_product(elements.len(), product, control)?;
        Ok((elements.len() > 1).then(|| Self { table, source: AutomorphismSource::Roots(Box::new(roots), elements) }))
    }

    /// The polynomial of each element of the table, whose coefficients are polynomials in the generator of `field`.
    pub fn conjugates(&self, field: &BaseField, control: &Control) -> Result<Vec<Vec<QPoly>>> {
        let integer = |c: i64| QPoly::from(ZPoly::from_i64(&[c]));
        let mut conjugates = vec![vec![integer(0), integer(1)]];
        match &self.source {
            AutomorphismSource::Identity => {}
            AutomorphismSource::Quadratic(f) => {
                let linear = &field.monic(f, control)?[1];
                conjugates
                    .push(vec![QPoly::new(linear.numerator().clone(), (-linear.denominator()).into()), integer(-1)]);
            }
            AutomorphismSource::Rational(monic, known) => {
                for conjugate in known.conjugates(control)?.into_iter().skip(1) {
                    let conjugate = monic.conjugate_in_input(conjugate);
                    let constant = |c: &rug::Integer| {
                        control
                            .check()
                            .map(|()| QPoly::new(ZPoly::new(vec![c.clone()]), conjugate.denominator().clone()))
                    };
                    conjugates.push(conjugate.numerator().coefficients().iter().map(constant).collect::<Result<_>>()?);
                }
            }
            AutomorphismSource::Roots(roots, elements) => {
                conjugates.extend(field.all_in_generator(roots.polynomials(&elements[1..], control)?, control)?);
            }
        }
        Ok(conjugates)
    }
}

/// The permutations of the `roots` of `f`, in the order of the images of root 0.
fn from_orbits(base: &Base, f: &IntegralPoly, roots: &PlacedRoots, control: &Control) -> Result<Vec<Perm>> {
    let (n, orbits, first) = (f.degree(), PairOrbits::over(base, &[f], control)?, roots.lift(1, control)?);
    let residues = DistinctRoots::of_lifted(&first.extension, &first.roots);
    let lengths: Vec<_> = frobenius(&first).cycles().iter().map(Vec::len).collect();
    let side = RootsByCycle { roots: &residues.roots, cycle_lengths: &lengths };
    let colours = orbits.colours(roots.place(), &residues.field, [side; 2], control)?;
    let is_single = |own: &&u32| colours[..n].iter().filter(|colour| colour == own).count() == 1;
    let permutation = |own: &u32| {
        control.check()?;
        let image = |row: &[u32]| row.iter().position(|colour| colour == own).map(|image| image as u32);
        Ok(colours
            .chunks(n)
            .map(image)
            .collect::<Option<_>>()
            .and_then(Perm::from_images)
            .expect("the group is transitive"))
    };
    colours[..n].iter().filter(is_single).map(permutation).collect()
}

/// A multiple of the number of automorphisms. They act freely on the roots in the cycles of any one length.
fn order_bound(factored: &Factored, control: &Control) -> Result<usize> {
    let (mut places, mut most) = (Places::new(&factored.base, &factored.factors[0]), factored.factors[0].degree());
    for _ in 0..FILTER_PLACES {
        if most > 1 {
            most = places.advance(control)?.1.counts().map(|(degree, count)| degree * count).fold(most, word::gcd);
        }
    }
    Ok(most)
}

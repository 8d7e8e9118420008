//! Central elements as powers of Frobenius.
//!
//! A power of a Frobenius lies in the Galois group. If it acts on the roots of each factor as an
//! automorphism of that factor's field, it commutes with the whole group. The automorphisms are
//! known exactly, so that is decided modulo p, with no lifting.

use rug::Integer;

use super::Tuple;
use crate::arith::fp::{Fp, FpPoly, FrobeniusMap, Modulus};
use crate::arith::word;
use crate::automorphisms::FieldAutomorphisms;
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, good_reduction, out_of_primes};
use crate::group::TableSubgroup;

/// The least power of a Frobenius that is central.
pub(crate) struct CentralPower {
    pub prime: u32,
    pub exponent: Integer,
    pub element: Tuple,
}

/// Goes through the primes that keep all the roots of all the fields apart.
pub(crate) struct CentralPowerScan<'a> {
    avoid: &'a Integer,
    last: u32,
    pub primes_seen: usize,
}

impl<'a> CentralPowerScan<'a> {
    /// It skips the primes that divide `avoid`.
    pub fn new(avoid: &'a Integer) -> Self {
        Self { avoid, last: 0, primes_seen: 0 }
    }

    /// Looks at the next prime. Each field's part of the centre lies in its `candidates`.
    pub fn advance(
        &mut self,
        fields: &[FieldAutomorphisms],
        candidates: &[TableSubgroup],
        control: &Control,
    ) -> Result<CentralPower> {
        let moduli = self.next_moduli(fields, control)?;
        let (mut exponent, mut powers) = (Integer::from(1), Vec::new());
        for ((field, candidates), modulus) in fields.iter().zip(candidates).zip(moduli) {
            let (own, element) = least_central_power(field, candidates, &Pattern::new(modulus, control)?, control)?;
            exponent.lcm_mut(&own);
            powers.push((own, element));
        }
        let entry = |(field, (own, element)): (&FieldAutomorphisms, (Integer, usize))| {
            let table = field.group();
            table.power(element, Integer::from(&exponent / &own).mod_u(table.order() as u32) as usize)
        };
        let element = fields.iter().zip(powers).map(entry).collect();
        Ok(CentralPower { prime: self.last, exponent, element })
    }

    fn next_moduli(&mut self, fields: &[FieldAutomorphisms], control: &Control) -> Result<Vec<Modulus>> {
        for field in Fp::ascending_from(self.last + 1) {
            control.check()?;
            let reduce = |automorphisms: &FieldAutomorphisms| good_reduction(automorphisms.polynomial(), field);
            let product =
                |moduli: &[Modulus]| moduli.iter().fold(FpPoly::monomial(0), |a, b| field.mul(&a, b.polynomial()));
            if !self.avoid.is_divisible_u(field.prime())
                && let Some(moduli) = fields.iter().map(reduce).collect::<Option<Vec<_>>>()
                && (moduli.len() == 1 || field.is_squarefree(&product(&moduli)))
            {
                (self.last, self.primes_seen) = (field.prime(), self.primes_seen + 1);
                return Ok(moduli);
            }
        }
        Err(out_of_primes())
    }
}

/// The least e > 0 for which the e-th power of Frobenius is one of `candidates`, and that element.
///
/// An automorphism has cycles of one length (the paper's Lemma 1). A power of Frobenius does only
/// if the degrees have equal valuations at each prime of its order. That spares most primes.
fn least_central_power(
    field: &FieldAutomorphisms,
    candidates: &TableSubgroup,
    pattern: &Pattern,
    control: &Control,
) -> Result<(Integer, usize)> {
    let common = pattern.common_degree();
    let is_possible = |order: &usize| {
        common.is_multiple_of(*order)
            && candidates.order().is_multiple_of(*order)
            && pattern.counts().all(|(degree, _)| word::gcd(degree / common, *order) == 1)
    };
    let orders: Vec<usize> = (2..=common).rev().filter(is_possible).collect();
    if orders.is_empty() {
        return Ok((pattern.order(), 0));
    }
    let reductions = field.reductions(pattern.modulus(), control)?;
    let mut parts = Vec::new();
    for (degree, part) in pattern.parts() {
        let modulus = Modulus::new(pattern.field(), part.clone());
        parts.push((conjugates_of_x(&modulus, pattern.frobenius(), *degree, control)?, modulus));
    }
    for order in orders {
        control.check()?;
        let exponent = pattern.order() / order;
        let is_power = |&element: &usize| {
            let agrees = |(conjugates, modulus): &(Vec<FpPoly>, Modulus)| {
                modulus.reduce(reductions[element].clone())
                    == conjugates[exponent.mod_u(conjugates.len() as u32) as usize]
            };
            field.group().element_order(element) == order && parts.iter().all(agrees)
        };
        if let Some(element) = candidates.set().iter().find(is_power) {
            return Ok((exponent, element));
        }
    }
    Ok((pattern.order(), 0))
}

/// x^(p^k) for k < `degree`, given x^p.
fn conjugates_of_x(modulus: &Modulus, image: &FpPoly, degree: usize, control: &Control) -> Result<Vec<FpPoly>> {
    let frobenius = FrobeniusMap::from_image(modulus, modulus.reduce(image.clone()), degree);
    let mut conjugates = vec![modulus.x()];
    while conjugates.len() < degree {
        control.check()?;
        conjugates.push(frobenius.apply(&conjugates[conjugates.len() - 1]));
    }
    Ok(conjugates)
}

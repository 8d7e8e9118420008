//! The splitting field over k, from the Galois group.

use super::places::Places;
use super::roots::PlacedRoots;
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::relative::{BaseField, Factored};
use crate::splitting::{GenericSum, check_cycle_types, too_large};

pub(crate) struct SplittingOverBase {
    roots: PlacedRoots,
    sum: GenericSum,
}

impl SplittingOverBase {
    /// It is refused if its degree over k is past `limit`.
    pub fn new(factored: &Factored, limit: usize, control: &Control) -> Result<Self> {
        for factor in factored.factors.iter().filter(|factor| factor.degree() > 2) {
            let mut places = Places::new(&factored.base, factor);
            check_cycle_types(factor.degree(), || Ok(places.advance(control)?.1), limit)?;
        }
        let (roots, group) = PlacedRoots::with_group(&factored.base, factored.scaled(control)?, control)?;
        if *group.order() > limit {
            return Err(too_large(format!("its degree is {}", group.order()), limit));
        }
        let generators: Vec<_> =
            group.few_generators(control)?.iter().map(|generator| roots.on_all(generator)).collect();
        let precision = |bits| roots.place().reading_bits(bits + ROUNDING, control);
        let sum =
            GenericSum::new(&generators, |exponent| roots.lift(exponent, control), roots.radius, precision, control)?;
        Ok(Self { roots, sum })
    }

    /// The minimal polynomial of a generator. Its coefficients are polynomials in the generator of `field`.
    pub fn polynomial(&self, field: &BaseField, control: &Control) -> Result<Vec<QPoly>> {
        let GenericSum { interpolation, bits, .. } = &self.sum;
        field
            .monic(&self.roots.read(&interpolation.ring, &interpolation.polynomial, bits + ROUNDING, control)?, control)
    }

    /// The distinct roots of the input, as polynomials in that generator.
    pub fn roots(&self, field: &BaseField, control: &Control) -> Result<Vec<Vec<QPoly>>> {
        control.phase("writing the roots in the generator")?;
        let GenericSum { interpolation, house, bits } = &self.sum;
        let roots = self.roots.quotients(interpolation, [*house, bits + ROUNDING], &ZPoly::from_i64(&[1]), control)?;
        field.all_in_generator(roots, control)
    }
}

//! A polynomial over a number field as its factors, and how messages speak of them.

use crate::arith::{QPoly, ZPoly, word};
use crate::base_field::PlaceObstacle;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::relative::{DegreeOnePlace, Factored};
use crate::{Options, RelativePolynomial};

/// A factor is quoted in an error up to this many bits in all, and in a reason up to the second number.
const QUOTED_BITS: [u64; 2] = [4096, 96];

pub(super) struct RelativeInput<'a> {
    polynomial: &'a RelativePolynomial,
    /// The factors come by increasing degree.
    pub factored: Factored,
}

impl<'a> RelativeInput<'a> {
    pub fn new(polynomial: &'a RelativePolynomial, options: &Options, control: &Control) -> Result<Self> {
        let mut factored = Factored::new(polynomial.base(), polynomial.input(options)?, control)?;
        factored.factors.sort_by_key(|factor| factor.degree());
        Ok(Self { polynomial, factored })
    }

    /// The same, but a reducible polynomial is refused.
    pub fn irreducible(polynomial: &'a RelativePolynomial, options: &Options, control: &Control) -> Result<Self> {
        let input = Self::new(polynomial, options, control)?;
        if Some(input.factored.factors[0].degree()) == polynomial.degree() {
            return Ok(input);
        }
        let factor = input.quoted(0, QUOTED_BITS[0], control)?;
        Err(Error::new(ErrorKind::Reducible, format!("the polynomial is reducible over the field: it has {factor}")))
    }

    fn quoted(&self, factor: usize, most_bits: u64, control: &Control) -> Result<String> {
        let monic = self.polynomial.base().monic(&self.factored.factors[factor], control)?;
        let integers = monic.iter().flat_map(|c| c.numerator().coefficients().iter().chain([c.denominator()]));
        Ok(match integers.map(|c| u64::from(c.significant_bits())).sum::<u64>() <= most_bits {
            true => format!("the factor {}", self.polynomial.sibling(monic)),
            false => format!("a factor of degree {}", monic.len() - 1),
        })
    }

    fn name(&self, factor: Option<usize>, control: &Control) -> Result<String> {
        match factor.filter(|_| self.factored.factors.len() > 1) {
            Some(factor) => self.quoted(factor, QUOTED_BITS[1], control),
            None => Ok("the polynomial".into()),
        }
    }

    /// A place as its prime and the residue of the generator.
    fn place(&self, place: &DegreeOnePlace, control: &Control) -> Result<String> {
        let (p, scale) = (place.field().prime(), &self.polynomial.base().0.scale);
        let inverse = word::inverse_mod(scale.mod_u(p), p).expect("the scale is a unit at every place in use");
        let residue = word::mul_mod(place.root(1, control)?.mod_u(p), inverse, p);
        let linear = QPoly::from(ZPoly::from_i64(&[-i64::from(residue), 1]));
        Ok(format!("({p}, {})", self.polynomial.field().sibling(linear)))
    }

    /// Why the group is not of this `kind`, and the prime under the place that shows it.
    pub fn refutation(&self, obstacle: &PlaceObstacle, kind: &str, control: &Control) -> Result<(String, Option<u32>)> {
        Ok(match obstacle {
            PlaceObstacle::Place { factor, place, degrees } => {
                let (name, n) = (self.name(Some(*factor), control)?, self.factored.factors[*factor].degree());
                let degrees = degrees.iter().map(usize::to_string).collect::<Vec<_>>().join(" and ");
                let reason = format!(
                    "modulo the prime {}, {name} has factors of degree {degrees}, which no transitive {kind} group of degree {n} allows",
                    self.place(place, control)?
                );
                (reason, Some(place.field().prime()))
            }
            PlaceObstacle::Group { factor, order } => {
                (format!("the group of {} has order {order}, and is not {kind}", self.name(*factor, control)?), None)
            }
        })
    }
}

//! Any nonconstant polynomial as distinct monic irreducible factors.

use crate::arith::{Monic, ZPoly};
use crate::control::Control;
use crate::error::Result;
use crate::{Options, Polynomial, factor};

/// The name of a factor is given in full up to this many characters.
const QUOTED_LENGTH: usize = 60;

#[derive(Debug)]
pub(super) struct FactoredInput {
    /// The squarefree part, made monic and integral.
    pub monic: Monic,
    /// Its irreducible factors.
    pub monic_factors: Vec<ZPoly>,
    /// The matching factors of the input, primitive and in its variable.
    pub factors: Vec<Polynomial>,
    /// No prime that an answer names divides this.
    pub avoid: rug::Integer,
}

impl FactoredInput {
    pub fn new(polynomial: &Polynomial, options: &Options, control: &Control) -> Result<Self> {
        let given = polynomial.input(options)?;
        let squarefree = factor::squarefree_part(given.numerator(), control)?;
        let monic = Monic::of(&squarefree.clone().into(), control)?;
        let monic_factors = factor::factor_squarefree(&monic.polynomial, control)?;
        let original = |factor: &ZPoly| {
            control.check()?;
            let is_whole = monic_factors.len() == 1;
            let own = if is_whole { squarefree.clone() } else { factor.scale_variable(&monic.scale).primitive_part() };
            Ok(polynomial.sibling(own.into()))
        };
        let factors = monic_factors.iter().map(original).collect::<Result<_>>()?;
        Ok(Self { factors, monic, monic_factors, avoid: given.degenerate_primes() })
    }

    /// A result in the variable of the input.
    pub fn sibling(&self, value: impl Into<crate::arith::QPoly>) -> Polynomial {
        self.factors[0].sibling(value.into())
    }

    /// How a reason speaks of a factor.
    pub fn name(&self, factor: usize) -> String {
        if self.factors.len() == 1 {
            return "the polynomial".into();
        }
        let monic = &self.monic_factors[factor];
        let text =
            (monic.degree() + monic.bits() as usize <= 4 * QUOTED_LENGTH).then(|| self.factors[factor].to_string());
        match text.filter(|text| text.len() <= QUOTED_LENGTH) {
            Some(text) => format!("the factor {text}"),
            None => format!("a factor of degree {}", monic.degree()),
        }
    }
}

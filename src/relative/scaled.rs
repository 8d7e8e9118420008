//! From a polynomial over a number field, as the user gives it, to factors with integral roots.

use rug::Integer;

use super::field::BaseField;
use super::{Base, IntegralPoly, RelativePoly};
use crate::arith::fp::Fp;
use crate::arith::padic::{QuotientRing, Ring};
use crate::arith::{Monic, QPoly, ZPoly, bound, multiply_modulo};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;

/// A leading coefficient of fewer bits than this is left as it is.
const LONG_BITS: u32 = 64;

/// The distinct irreducible factors of a polynomial over a number field.
pub(crate) struct Factored {
    /// It avoids the places at which the input, as it was given, loses its degree or has a pole.
    pub base: Base,
    /// The input, over Z[θ].
    whole: RelativePoly,
    /// A multiple of each factor.
    pub factors: Vec<RelativePoly>,
}

/// The same factors, with their roots multiplied by one element of Z[θ].
pub(crate) struct ScaledFactors {
    pub factors: Vec<IntegralPoly>,
    pub scale: ZPoly,
}

impl Factored {
    /// For a nonconstant polynomial, whose coefficients are polynomials in the generator of `field`.
    pub fn new(field: &BaseField, coefficients: &[QPoly], control: &Control) -> Result<Self> {
        let mut whole = field.primitive(coefficients, control)?;
        // A leading coefficient scales the roots by all of itself, but an integer often by a root of itself. Making
        // it an integer multiplies its length by about the degree of the field.
        if whole.leading().degree() > 0
            && whole.leading().bits() > LONG_BITS
            && field.polynomial().degree() < whole.degree()
        {
            whole = field.rationalized(&whole, control)?;
        }
        let factors: Vec<_> = field.multiples_of_factors(&whole, control)?;
        let integers = coefficients.iter().map(QPoly::denominator).chain([&field.0.scale]);
        let given = field.in_root(&coefficients[coefficients.len() - 1], control)?;
        let leading = factors.iter().chain([&whole]).map(RelativePoly::leading).chain([given.numerator()]).cloned();
        let units = integers.map(|integer| ZPoly::new(vec![integer.clone()])).chain(leading).collect();
        Ok(Self { base: Base::new(field.polynomial(), units, control)?, whole, factors })
    }

    /// The scale has no place but those of the leading coefficient of the input.
    pub fn scaled(&self, control: &Control) -> Result<ScaledFactors> {
        let t = self.base.polynomial().expect("the base is a number field");
        let (bounding, scale) = match self.whole.to_rational() {
            Some(rational) => {
                let Monic { polynomial, scale } = Monic::of(&rational.into(), control)?;
                (IntegralPoly::Rational(polynomial), ZPoly::new(vec![scale]))
            }
            None => {
                let (sizes, scale) = sizes_and_scale(&self.whole, t, control)?;
                (IntegralPoly::within(RelativePoly::default(), &sizes), scale)
            }
        };
        let scaled = |factor: &RelativePoly| {
            let (mut power, mut coefficients) = (ZPoly::from_i64(&[1]), Vec::new());
            for c in factor.coefficients().iter().rev() {
                control
                    .reserve((factor.degree() * t.degree()) as f64 * f64::from(power.bits()) / 8.0, "the monic form")?;
                coefficients.push(multiply_modulo(c, &power, t, control)?);
                power = multiply_modulo(&power, &scale, t, control)?;
            }
            coefficients.reverse();
            Ok(bounding.divisor(RelativePoly::new(coefficients)))
        };
        Ok(ScaledFactors { factors: self.factors.iter().map(scaled).collect::<Result<_>>()?, scale })
    }
}

/// A scale that makes the roots of `s` integral, and bounds on the lower coefficients of their monic polynomial.
///
/// An integer of the field can have long denominators in θ, and long coefficients that cancel. Its
/// characteristic polynomial shows both.
fn sizes_and_scale(s: &RelativePoly, t: &ZPoly, control: &Control) -> Result<(Vec<f64>, ZPoly)> {
    let n = s.degree();
    let characteristic =
        s.coefficients().iter().map(|c| characteristic_polynomial(c, t, control)).collect::<Result<Vec<_>>>()?;
    let size = |k: usize| match s.coefficients()[k].degree() {
        0 => bound::log2(s.coefficients()[k].coefficient(0)),
        _ => bound::root_bound(&characteristic[k]),
    };
    let [leading] = s.leading().coefficients() else {
        return Ok(((0..n).map(|k| size(k) + (n - 1 - k) as f64 * size(n) + ROUNDING).collect(), s.leading().clone()));
    };
    // Coefficient k over the leading one is an integer of the field over the denominator of this stand-in.
    let mut stand_in = Vec::new();
    for polynomial in &characteristic[..n] {
        let denominator = Monic::of(&polynomial.scale_variable(leading).into(), control)?.scale;
        stand_in.push(leading / denominator.gcd(leading));
    }
    stand_in.push(leading.clone());
    let scale: Integer = Monic::of(&ZPoly::new(stand_in).into(), control)?.scale;
    let sizes = (0..n).map(|k| size(k) + (n - k) as f64 * bound::log2(&scale) - bound::log2(leading) + ROUNDING);
    Ok((sizes.collect(), ZPoly::new(vec![scale])))
}

/// The product of x − `element`(r) over the roots r of the monic `t`. For an integer, just x − `element`.
fn characteristic_polynomial(element: &ZPoly, t: &ZPoly, control: &Control) -> Result<ZPoly> {
    if element.degree() == 0 {
        return Ok(ZPoly::new(vec![(-element.coefficient(0)).into(), 1.into()]));
    }
    let m = t.degree();
    let bits = super::coefficient_bits(m, bound::value_bound(element, bound::root_bound(t))) + bound::MARGIN;
    control.reserve(4.0 * m as f64 * bits, "a characteristic polynomial")?;
    let prime = Fp::descending_for(m).next().expect("there is a large prime").prime();
    let ring = QuotientRing::new(Ring::with_bits(prime, bits), t, control)?;
    let product = ring.with_conjugates(&ring.element(element, control)?, m, &ring.power_sums(m, control)?, control)?;
    Ok(ring.ring().centred_poly(&product))
}

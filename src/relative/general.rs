//! The factors of any nonconstant polynomial over K, with its fractions and its repeated factors.

use rug::Integer;

use super::field::BaseField;
use super::problem::Goal;
use super::{RelativePoly, repeated};
use crate::arith::{QPoly, ZPoly, divide_all_modulo, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{self, Survey};

/// A monic polynomial over K, as its coefficients, and how often it divides.
pub(crate) type FactorWithMultiplicity = (Vec<QPoly>, usize);

impl BaseField {
    /// The irreducible factors of the polynomial with these coefficients, in no set order. All
    /// coefficients are polynomials in the generator.
    pub fn factor(&self, coefficients: &[QPoly], control: &Control) -> Result<Vec<FactorWithMultiplicity>> {
        self.factors(coefficients, Goal::Factors, control)
    }

    /// Its distinct roots in K.
    pub fn roots(&self, coefficients: &[QPoly], control: &Control) -> Result<Vec<QPoly>> {
        let root = |(factor, _): FactorWithMultiplicity| {
            QPoly::new(factor[0].numerator().clone(), (-factor[0].denominator()).into())
        };
        Ok(self.factors(coefficients, Goal::Roots, control)?.into_iter().map(root).collect())
    }

    /// The monic multiple of `f`, whose coefficients are polynomials in the generator.
    pub fn monic(&self, f: &RelativePoly, control: &Control) -> Result<Vec<QPoly>> {
        let forms = monic_forms(std::slice::from_ref(f), self.polynomial(), control)?;
        Ok(self.all_in_generator(forms, control)?.swap_remove(0))
    }

    /// Polynomials whose coefficients are polynomials in α, with those written in the generator.
    pub fn all_in_generator(&self, all: Vec<Vec<QPoly>>, control: &Control) -> Result<Vec<Vec<QPoly>>> {
        let rewrite = |f: Vec<QPoly>| f.into_iter().map(|c| control.check().map(|()| self.in_generator(c))).collect();
        all.into_iter().map(rewrite).collect()
    }

    /// The multiple over Z[α] whose integers are coprime.
    pub(super) fn primitive(&self, coefficients: &[QPoly], control: &Control) -> Result<RelativePoly> {
        primitive(&coefficients.iter().map(|c| self.in_root(c, control)).collect::<Result<Vec<_>>>()?, control)
    }

    /// Each coefficient over the last, which is not 0, as a polynomial in α.
    pub(super) fn monic_in_root(&self, coefficients: &[QPoly], control: &Control) -> Result<Vec<QPoly>> {
        Ok(monic_forms(&[self.primitive(coefficients, control)?], self.polynomial(), control)?.remove(0))
    }

    /// The multiple of `s` whose leading coefficient is the least positive integer.
    pub(super) fn rationalized(&self, s: &RelativePoly, control: &Control) -> Result<RelativePoly> {
        primitive(&monic_forms(std::slice::from_ref(s), self.polynomial(), control)?[0], control)
    }

    /// A multiple of each distinct irreducible factor.
    pub(super) fn multiples_of_factors(&self, s: &RelativePoly, control: &Control) -> Result<Vec<RelativePoly>> {
        Ok(self.multiples(s, Goal::Factors, control)?.into_iter().map(|(factor, _)| factor).collect())
    }

    fn factors(&self, coefficients: &[QPoly], goal: Goal, control: &Control) -> Result<Vec<FactorWithMultiplicity>> {
        let found = self.multiples(&self.primitive(coefficients, control)?, goal, control)?;
        let (factors, multiplicities): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let factors = self.all_in_generator(monic_forms(&factors, self.polynomial(), control)?, control)?;
        Ok(factors.into_iter().zip(multiplicities).collect())
    }

    fn multiples(&self, s: &RelativePoly, goal: Goal, control: &Control) -> Result<Vec<(RelativePoly, usize)>> {
        let t = self.polynomial();
        let mut survey = Survey::new(t);
        let mut split = |part: &RelativePoly| match goal {
            Goal::Factors => super::factor(&mut survey, part, control),
            Goal::Roots => super::linear_factors(&mut survey, part, control),
        };
        let mut found = Vec::new();
        if let Some(rational) = s.to_rational() {
            let parts = if rational == *t { vec![(rational, 1)] } else { factor::factor(&rational, control)? };
            for (part, multiplicity) in parts {
                // A factor of degree d has a root of degree n·d over Q, which is a multiple of m.
                let least_degree = part.degree() / word::gcd(part.degree(), t.degree());
                if goal == Goal::Factors || least_degree == 1 {
                    let factors =
                        if least_degree == part.degree() { vec![(&part).into()] } else { split(&(&part).into())? };
                    found.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
                }
            }
        } else if let Some(numerator) = repeated::squarefree_part(t, s, control)? {
            // The monic form has lost the factor T′(α), and may have gained long denominators.
            let monic = primitive(&monic_forms(std::slice::from_ref(&numerator), t, control)?[0], control)?;
            let part = if monic.bits() < numerator.bits() { monic } else { numerator };
            let factors = split(&part)?;
            let multiplicities = repeated::multiplicities(t, s, &part, &factors, control)?;
            found.extend(factors.into_iter().zip(multiplicities));
        } else {
            let factors = split(s)?;
            found.extend(
                factors.into_iter().map(|factor| (if factor.degree() == s.degree() { s.clone() } else { factor }, 1)),
            );
        }
        Ok(found)
    }
}

/// The multiple over Z[α] whose integers are coprime, and whose last one is positive.
fn primitive(coefficients: &[QPoly], control: &Control) -> Result<RelativePoly> {
    let mut common = Integer::from(1);
    for c in coefficients {
        control.check()?;
        common.lcm_mut(c.denominator());
    }
    let integers: usize = coefficients.iter().map(|c| c.numerator().coefficients().len()).sum();
    control
        .reserve(integers as f64 * f64::from(common.significant_bits()) / 8.0, "the polynomial over one denominator")?;
    let (mut integral, mut content) = (Vec::new(), Integer::new());
    for c in coefficients {
        control.check()?;
        let scaled = c.numerator().scale(&common.div_exact_ref(c.denominator()).into());
        content = scaled.content_with(&content);
        integral.push(scaled);
    }
    if integral[integral.len() - 1].leading().is_negative() {
        content = -content;
    }
    let divide = |c: ZPoly| control.check().map(|()| c.divide_exactly(&content));
    Ok(RelativePoly::new(integral.into_iter().map(divide).collect::<Result<_>>()?))
}

/// Each polynomial over its leading coefficient. Neighbours that share it share its inverse.
fn monic_forms(polynomials: &[RelativePoly], t: &ZPoly, control: &Control) -> Result<Vec<Vec<QPoly>>> {
    let mut forms = Vec::new();
    for run in polynomials.chunk_by(|a, b| a.leading() == b.leading()) {
        let lower: Vec<ZPoly> = run.iter().flat_map(|f| f.coefficients()[..f.degree()].to_vec()).collect();
        let quotients = match run[0].leading().coefficients() {
            [integer] => lower.into_iter().map(|c| control.check().map(|()| QPoly::new(c, integer.clone()))).collect(),
            _ => divide_all_modulo(&lower, run[0].leading(), t, control),
        };
        let (mut quotients, one) = (quotients?.into_iter(), QPoly::from(ZPoly::from_i64(&[1])));
        forms.extend(run.iter().map(|f| quotients.by_ref().take(f.degree()).chain([one.clone()]).collect()));
    }
    Ok(forms)
}

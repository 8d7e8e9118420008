//! The handle of a fixed field, and of a factor of the polynomial over it.

use std::fmt;
use std::sync::Arc;

use super::Subgroup;
use crate::arith::QPoly;
use crate::control::Control;
use crate::correspondence::FixedFieldGenerator;
use crate::error::{Error, Result};
use crate::{Galois, Options, Polynomial};

/// The subfield that a subgroup fixes, with a generator γ that is an algebraic integer.
///
/// ```
/// let options = nfgalois::Options::new();
/// let field = nfgalois::galoisinit(&"x^6 + 108".parse()?, &options)?;
/// let fixed = field.fixed_field(&field.group().derived_subgroup(), &options)?;
/// assert_eq!(fixed.polynomial().to_string(), "x^2 + x + 1");
/// assert_eq!(fixed.factors(&options)?.len(), 2);
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone)]
pub struct FixedField {
    field: Galois,
    subgroup: Subgroup,
    generator: Arc<FixedFieldGenerator>,
    polynomial: Polynomial,
    embedding: Polynomial,
}

/// A monic polynomial whose coefficients lie in a [`FixedField`]. It prints as GP does.
#[derive(Clone, PartialEq, Eq)]
pub struct RelativeFactor {
    variable: String,
    coefficients: Vec<Polynomial>,
}

impl Galois {
    /// The field that `subgroup` fixes (PARI's `galoisfixedfield`). The first call does the work
    /// that all embeddings in this field share.
    pub fn fixed_field(&self, subgroup: &Subgroup, options: &Options) -> Result<FixedField> {
        let control = options.control();
        control.phase("computing a fixed field")?;
        FixedField::new(self, subgroup, &control)
    }

    /// The polynomial of [`Galois::fixed_field`] alone, which is much cheaper than its embedding.
    pub fn fixed_polynomial(&self, subgroup: &Subgroup, options: &Options) -> Result<Polynomial> {
        let control = options.control();
        control.phase("computing a fixed field")?;
        Ok(self.generator_of(subgroup, &control)?.1)
    }

    pub(super) fn generator_of(
        &self,
        subgroup: &Subgroup,
        control: &Control,
    ) -> Result<(FixedFieldGenerator, Polynomial)> {
        if !subgroup.parent.is_same(self.group()) {
            return Err(Error::bad_input("the subgroup belongs to another group than that of this field"));
        }
        let generator = self.correspondence().fixed_generator(&subgroup.inner, control)?;
        let polynomial = self.polynomial().sibling(generator.polynomial().clone().into());
        Ok((generator, polynomial))
    }
}

impl FixedField {
    pub(super) fn new(field: &Galois, subgroup: &Subgroup, control: &Control) -> Result<Self> {
        let (generator, polynomial) = field.generator_of(subgroup, control)?;
        let embedding = field.monic().element_in_input(field.correspondence().embedding(&generator, control)?);
        let (embedding, generator) = (field.polynomial().sibling(embedding), Arc::new(generator));
        Ok(Self { field: field.clone(), subgroup: subgroup.clone(), generator, polynomial, embedding })
    }

    /// The automorphisms that fix it.
    pub fn subgroup(&self) -> &Subgroup {
        &self.subgroup
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.subgroup.index()
    }

    /// The minimal polynomial of γ, monic with integer coefficients, in the variable of the input.
    /// For Q it is x. For the whole field it is the input, scaled to be monic and integral.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// γ as a polynomial in the root of the input.
    pub fn embedding(&self) -> &Polynomial {
        &self.embedding
    }

    /// The irreducible factors over this field of the input divided by its leading coefficient
    /// (flag 2 of `galoisfixedfield`). The first vanishes at the root of the input. Their
    /// coefficients are polynomials in γ, which is called y, or z if the input is in y.
    pub fn factors(&self, options: &Options) -> Result<Vec<RelativeFactor>> {
        let control = options.control();
        control.phase("factoring over a subfield")?;
        let factors = self.field.correspondence().relative_factors(&self.subgroup.inner, &self.generator, &control)?;
        let (variable, scale) = (self.polynomial.variable(), &self.field.monic().scale);
        let gamma = if variable == "y" { "z" } else { "y" };
        let factors = factors.into_iter().map(|mut factor| {
            // The roots of the input are those of T over the scale.
            let mut power = rug::Integer::from(1);
            for c in factor.iter_mut().rev().skip(1).take_while(|_| *scale != 1) {
                control.check()?;
                power *= scale;
                *c = QPoly::new(c.numerator().clone(), (c.denominator() * &power).into());
            }
            let coefficients = factor.into_iter().map(|c| Polynomial::new(c, gamma)).collect();
            Ok(RelativeFactor { variable: variable.into(), coefficients })
        });
        factors.collect()
    }
}

impl RelativeFactor {
    /// The degree, which is the order of the subgroup.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The coefficients, constant first, as polynomials in the generator of the fixed field.
    pub fn coefficients(&self) -> &[Polynomial] {
        &self.coefficients
    }
}

impl fmt::Display for RelativeFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (power, c) in self.coefficients.iter().enumerate().rev().filter(|(_, c)| c.degree().is_some()) {
            let text = c.to_string();
            let (sign, text) = match text.strip_prefix('-') {
                _ if text.contains(' ') => (" + ", format!("({text})")),
                Some(magnitude) => (" - ", magnitude.into()),
                None => (" + ", text),
            };
            f.write_str(if power == self.degree() { "" } else { sign })?;
            let monomial = if power == 1 { self.variable.clone() } else { format!("{}^{power}", self.variable) };
            match power {
                0 => f.write_str(&text)?,
                _ if text == "1" => f.write_str(&monomial)?,
                _ => write!(f, "{text}*{monomial}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for RelativeFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for FixedField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FixedField").field("polynomial", &self.polynomial).field("embedding", &self.embedding).finish()
    }
}

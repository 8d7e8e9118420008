//! Aut(K), with what is computed from it on demand.

use once_cell::sync::OnceCell;

use super::completion::ProductCompletion;
use super::fixed::CyclicFixedField;
use super::numerator::{Divider, numerator_of, to_polynomials};
use crate::arith::fp::{FpPoly, Modulus};
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::galois::GaloisField;
use crate::group::Table;

/// All the automorphisms of K. Element a has a polynomial S_a that permutes the roots of T, and
/// S_(ab)(x) = S_a(S_b(x)).
#[derive(Debug)]
pub(crate) struct FieldAutomorphisms {
    kind: FieldKind,
    /// The numerators of the generators of the table.
    generators: OnceCell<Vec<ZPoly>>,
    /// A prime at which to lift.
    pattern: OnceCell<Box<Pattern>>,
}

#[derive(Debug)]
enum FieldKind {
    Galois(Box<GaloisField>),
    NotGalois { polynomial: ZPoly, table: Table, witness: u32 },
}

/// A prime for lifting is the best of this many.
const LIFTING_PRIMES: usize = 4;

impl FieldAutomorphisms {
    pub(super) fn galois(field: GaloisField) -> Self {
        Self { kind: FieldKind::Galois(Box::new(field)), generators: OnceCell::new(), pattern: OnceCell::new() }
    }

    pub(super) fn not_galois(
        polynomial: ZPoly,
        table: Table,
        generators: Vec<ZPoly>,
        pattern: Option<Pattern>,
        witness: u32,
    ) -> Self {
        let kind = FieldKind::NotGalois { polynomial, table, witness };
        Self {
            kind,
            generators: generators.into(),
            pattern: pattern.map(Box::new).map(OnceCell::from).unwrap_or_default(),
        }
    }

    pub fn polynomial(&self) -> &ZPoly {
        match &self.kind {
            FieldKind::Galois(field) => field.polynomial(),
            FieldKind::NotGalois { polynomial, .. } => polynomial,
        }
    }

    pub fn group(&self) -> &Table {
        match &self.kind {
            FieldKind::Galois(field) => field.group(),
            FieldKind::NotGalois { table, .. } => table,
        }
    }

    /// Unless K is Galois: a prime modulo which the factors of T are distinct, and differ in degree.
    pub fn witness(&self) -> Option<u32> {
        match self.kind {
            FieldKind::Galois(_) => None,
            FieldKind::NotGalois { witness, .. } => Some(witness),
        }
    }

    /// The polynomials of all elements, in their order.
    pub fn conjugates(&self, control: &Control) -> Result<Vec<QPoly>> {
        if let FieldKind::Galois(field) = &self.kind {
            return field.conjugates(control);
        }
        let mut conjugates = vec![QPoly::from(ZPoly::from_i64(&[0, 1]))];
        if self.group().order() > 1 {
            let others: Vec<usize> = (1..self.group().order()).collect();
            conjugates.extend(to_polynomials(&self.numerators(&others, control)?, self.polynomial(), control)?);
        }
        Ok(conjugates)
    }

    /// The numerators T′(α)·S_a(α) of these elements.
    pub fn numerators(&self, elements: &[usize], control: &Control) -> Result<Vec<ZPoly>> {
        let t = self.polynomial();
        if let FieldKind::Galois(field) = &self.kind {
            let interpolation = field.interpolation(field.root_bound(), control)?;
            let numerator = |&a: &usize| {
                let images = field.group().row(a).iter().map(|&root| interpolation.roots[root as usize].clone());
                interpolation.numerator(&images.collect::<Vec<_>>(), control)
            };
            return elements.iter().map(numerator).collect();
        }
        let generators = self.generator_numerators(control)?;
        let known = |a: usize| match self.group().generators().iter().position(|&generator| generator == a) {
            Some(index) => Some(generators[index].clone()),
            None => (a == 0).then(|| numerator_of(&ZPoly::from_i64(&[0, 1]), t)),
        };
        if let Some(all) = elements.iter().map(|&a| known(a)).collect() {
            return Ok(all);
        }
        control.phase("computing the conjugates")?;
        let mut completion = self.completion(control)?;
        let reductions = self.reductions(&completion.modulus, control)?;
        let bytes = (elements.len() * t.degree()) as f64 * (32.0 + completion.numerator_bits() / 8.0);
        control.reserve(bytes, "the polynomials of the automorphisms")?;
        let mut lifted = |a: usize| {
            let numerator = completion.conjugate_numerator(&completion.split(&reductions[a]), control)?;
            Ok(numerator.expect("a product of automorphisms is one"))
        };
        elements.iter().map(|&a| known(a).map_or_else(|| lifted(a), Ok)).collect()
    }

    /// The polynomials of all elements modulo p and T, which is `modulus` and squarefree.
    pub fn reductions(&self, modulus: &Modulus, control: &Control) -> Result<Vec<FpPoly>> {
        let (table, divider) = (self.group(), Divider::new(modulus));
        control.reserve((8 * table.order() * modulus.degree()) as f64, "the automorphisms modulo a prime")?;
        let uses = table.order() / table.generators().len().max(1);
        let composer = |numerator| control.check().map(|()| modulus.composer(&divider.reduce(numerator), uses));
        let composers = self.generator_numerators(control)?.iter().map(composer).collect::<Result<Vec<_>>>()?;
        let mut reductions = vec![None; table.order()];
        reductions[0] = Some(modulus.x());
        let mut pending = vec![0];
        while let Some(a) = pending.pop() {
            control.check()?;
            for (&generator, composer) in table.generators().iter().zip(&composers) {
                let product = table.mul(a, generator);
                if reductions[product].is_none() {
                    reductions[product] = reductions[a].as_ref().map(|outer| composer.apply(outer));
                    pending.push(product);
                }
            }
        }
        Ok(reductions.into_iter().flatten().collect())
    }

    /// The fixed field of an element of prime order.
    pub fn fixed_field(&self, element: usize, control: &Control) -> Result<CyclicFixedField> {
        let numerator = self.numerators(&[element], control)?.swap_remove(0);
        CyclicFixedField::at(&mut self.completion(control)?, &numerator, self.group().element_order(element), control)
    }

    /// The numerators of the generators of the table.
    pub fn generator_numerators(&self, control: &Control) -> Result<&[ZPoly]> {
        // The cell is not held while computing, or another thread could not be cancelled meanwhile.
        if let Some(known) = self.generators.get() {
            return Ok(known);
        }
        let numerators = self.numerators(self.group().generators(), control)?;
        Ok(self.generators.get_or_init(|| numerators))
    }

    fn completion(&self, control: &Control) -> Result<ProductCompletion<'_>> {
        let t = self.polynomial();
        let pattern = match self.pattern.get() {
            Some(known) => known,
            None => {
                let pattern = lifting_pattern(&mut Survey::new(t), |_| true, control)?;
                self.pattern.get_or_init(|| Box::new(pattern))
            }
        };
        ProductCompletion::new(t, bound::root_bound(t), pattern, control)
    }
}

/// Of the first few patterns that suit, the one at which lifting costs least.
pub(super) fn lifting_pattern(
    survey: &mut Survey,
    suits: impl Fn(&Pattern) -> bool,
    control: &Control,
) -> Result<Pattern> {
    let mut patterns = Vec::new();
    while patterns.len() < LIFTING_PRIMES {
        patterns.extend(Some(survey.advance(control)?).filter(|pattern| suits(pattern)).cloned());
    }
    let cheapest = patterns.into_iter().min_by(|a, b| super::cost::lifting(a).total_cmp(&super::cost::lifting(b)));
    Ok(cheapest.expect("there are patterns"))
}

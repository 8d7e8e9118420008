//! The roots of a polynomial in a finite field, and how automorphisms move them.

use std::collections::HashMap;

use crate::arith::ZPoly;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{Element, QuotientRing, Residue, UnramifiedRoots};
use crate::automorphisms::Divider;
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::group::Perm;

/// A finite field of at most this degree is taken at once. It doubles with each few primes that
/// give none, up to [`LARGEST_DEGREE`], where finding the roots takes minutes. If there is still
/// none after that many primes for each root, the smallest field met is taken.
const FIRST_DEGREE: usize = 4;
const PRIMES_PER_DOUBLING: usize = 8;
const LARGEST_DEGREE: usize = 256;

/// Distinct roots in F_p[t]/(F).
#[derive(Clone, Debug)]
pub(crate) struct DistinctRoots {
    pub field: Modulus,
    pub roots: Vec<FpPoly>,
}

impl DistinctRoots {
    /// The roots of a monic squarefree polynomial in a small field. `avoid` is a unit there.
    pub fn of(polynomial: &ZPoly, avoid: &rug::Integer, control: &Control) -> Result<Self> {
        let mut survey = Survey::avoiding(polynomial, avoid);
        let patience = PRIMES_PER_DOUBLING * (polynomial.degree() + 8);
        loop {
            survey.advance(control)?;
            let count = survey.patterns().len() - 1;
            let degree = LARGEST_DEGREE.min(FIRST_DEGREE << (count / PRIMES_PER_DOUBLING).min(16));
            // With one factor, no root has to be searched for.
            let is_easy = |pattern: &&Pattern| pattern.factor_count() == 1 || pattern.order() <= degree;
            let suitable = survey.patterns().iter().filter(|pattern| count >= patience || is_easy(pattern));
            if let Some(pattern) = suitable.min_by_key(|pattern| pattern.order()) {
                // Finding a root in the extension takes a dozen or so square tables of words.
                let tables = if is_easy(&pattern) { 0.0 } else { 128.0 * pattern.order().to_f64().powi(2) };
                control.reserve(tables, "the finite field that holds the roots")?;
                let lifted = UnramifiedRoots::new(polynomial, pattern.field(), &pattern.factors(control)?, control)?;
                return Ok(Self::of_lifted(lifted.extension(), lifted.roots()));
            }
        }
    }

    pub fn of_lifted(extension: &QuotientRing, roots: &[Element]) -> Self {
        let (ring, field) = (extension.ring(), Fp::new(extension.ring().prime()));
        let reduce = |element: &[Residue]| field.poly(element.iter().map(|c| ring.modulo_prime(c)));
        let modulus = reduce(extension.modulus());
        Self { field: Modulus::new(field, modulus), roots: roots.iter().map(|root| reduce(root)).collect() }
    }

    /// Roots in the prime field.
    pub fn split(field: Fp, roots: &[u32]) -> Self {
        let roots = roots.iter().map(|&root| field.poly([root])).collect();
        Self { field: Modulus::new(field, FpPoly::monomial(1)), roots }
    }

    /// For each numerator of an automorphism of the field of `factor`: the permutation that moves
    /// the roots of `factor` by it, and fixes the others.
    pub fn permutations(&self, factor: &ZPoly, numerators: &[ZPoly], control: &Control) -> Result<Vec<Perm>> {
        let field = self.field.field();
        let modulus = Modulus::new(field, field.reduce_poly(factor));
        let divider = Divider::new(&modulus);
        let maps: Vec<FpPoly> = numerators.iter().map(|numerator| divider.reduce(numerator)).collect();
        let key = |value: &FpPoly| (0..self.field.degree()).map(|power| value.centred(power)).collect::<Vec<_>>();
        let numbers: HashMap<_, _> = self.roots.iter().map(key).zip(0u32..).collect();
        let mut images = vec![Perm::identity(self.roots.len()).images().to_vec(); maps.len()];
        for (number, root) in self.roots.iter().enumerate() {
            control.check()?;
            let composer = self.field.composer(root, 1 + (maps.len() + 1) * factor.degree() / self.field.degree());
            if composer.apply(modulus.polynomial()).is_zero() {
                images
                    .iter_mut()
                    .zip(&maps)
                    .for_each(|(images, map)| images[number] = numbers[&key(&composer.apply(map))]);
            }
        }
        Ok(images
            .into_iter()
            .map(|images| Perm::from_images(images).expect("an automorphism permutes roots"))
            .collect())
    }
}

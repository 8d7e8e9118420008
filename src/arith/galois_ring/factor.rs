//! Factors and roots over the residue field of a Galois ring, by the method of Cantor and Zassenhaus.

use rug::Integer;

use super::poly::{GaloisRingAlgebra, GaloisRingPoly, power_of_x, rational};
use super::{GaloisRing, constant, monomial};
use crate::arith::fp::{self, Fp, FrobeniusMap, Modulus};
use crate::arith::{Random, ZPoly};
use crate::control::Control;
use crate::error::Result;

/// The quick arithmetic modulo this prime, if there is any.
pub(crate) fn word_field(prime: &Integer) -> Option<Fp> {
    prime.to_u32().filter(|prime| (3..Fp::END).contains(prime)).map(Fp::new)
}

fn prime_field(prime: &Integer) -> GaloisRing {
    GaloisRing::field(prime, monomial(1))
}

/// The degrees of the irreducible factors modulo a prime, in increasing order, if the primitive `f` of degree
/// above 1 has no repeated root there. A root at infinity counts, so the prime must just not divide the discriminant.
pub(crate) fn factor_degrees(f: &ZPoly, prime: &Integer, control: &Control) -> Result<Option<Vec<usize>>> {
    let field = prime_field(prime);
    let reduced = field.poly(f);
    let mut degrees = vec![1; f.degree() + 1 - reduced.len()];
    if degrees.len() > 1 {
        return Ok(None);
    }
    let mut note = |degree: usize, total: usize| degrees.extend(std::iter::repeat_n(degree, total / degree));
    if let Some(word) = word_field(prime) {
        let monic = word.monic(&word.reduce_poly(f));
        if !word.is_squarefree(&monic) {
            return Ok(None);
        }
        let parts = FrobeniusMap::new(&Modulus::new(word, monic), f.degree() / 2).distinct_degree(control)?;
        parts.iter().for_each(|(degree, part)| note(*degree, part.degree()));
    } else {
        let visit = |degree, part: GaloisRingPoly| {
            note(degree, part.len() - 1);
            true
        };
        field.distinct_degree(&field.monic(&reduced, control)?, usize::MAX, visit, control)?;
    }
    Ok((degrees.iter().sum::<usize>() == f.degree()).then_some(degrees))
}

/// The distinct monic irreducible factors of `f` modulo a prime whose degrees divide `multiple`. It must not be
/// constant there.
fn factors_within(f: &ZPoly, prime: &Integer, multiple: usize, control: &Control) -> Result<Vec<ZPoly>> {
    if let Some(word) = word_field(prime) {
        let modulus = Modulus::new(word, word.monic(&word.reduce_poly(f)));
        let frobenius = FrobeniusMap::new(&modulus, multiple);
        let image =
            (0..multiple).try_fold(modulus.x(), |image, _| control.check().map(|()| frobenius.apply(&image)))?;
        let part = word.gcd(modulus.polynomial(), &word.sub(&image, &modulus.x()));
        let factors = if part.degree() > 0 { fp::factor(word, &part, control)? } else { Vec::new() };
        return Ok(factors.iter().map(fp::FpPoly::lift).collect());
    }
    let (field, mut parts, mut factors, mut random) = (prime_field(prime), Vec::new(), Vec::new(), Random::new(3));
    let visit = |degree, part| {
        parts.extend(multiple.is_multiple_of(degree).then_some((degree, part)));
        true
    };
    field.distinct_degree(&field.monic(&field.poly(f), control)?, multiple, visit, control)?;
    while let Some((degree, part)) = parts.pop() {
        if part.len() == degree + 1 {
            factors.push(rational(&part));
            continue;
        }
        let algebra = GaloisRingAlgebra::new(&field, &part, control)?;
        let frobenius = algebra.frobenius(control)?;
        let trace = || {
            let element = field.rounded(&(1..part.len()).map(|_| field.random(&mut random)).collect::<Vec<_>>());
            let next = |sum, _| field.add_multiple(frobenius(&sum)?, &monomial(0), &element, control);
            (1..degree).try_fold(element.clone(), next)
        };
        parts.extend(field.halves(&part, trace, control)?.map(|half| (degree, half)));
    }
    Ok(factors)
}

impl GaloisRing {
    /// A finite field of this degree. If it can, it takes for F a factor of the monic `hint`, which saves
    /// finding that root.
    pub fn field_of_degree(prime: &Integer, degree: usize, hint: &ZPoly, control: &Control) -> Result<Self> {
        control.reserve((degree as f64).powi(2) * (128.0 + f64::from(prime.significant_bits())), "a finite field")?;
        let field = prime_field(prime);
        if degree == 1 {
            return Ok(field);
        }
        if let Some(factor) = factors_within(hint, prime, degree, control)?.into_iter().find(|f| f.degree() == degree) {
            return Ok(Self::field(prime, factor));
        }
        if let Some(word) = word_field(prime) {
            return Ok(Self::field(prime, fp::irreducible_of_degree(word, degree, control)?.lift()));
        }
        let mut random = Random::new(4);
        loop {
            let candidate: GaloisRingPoly =
                (0..degree).map(|_| field.random(&mut random)).chain([monomial(0)]).collect();
            let mut least = 0;
            let visit = |found, _| {
                least = found;
                false
            };
            field.distinct_degree(&candidate, degree, visit, control)?;
            if least == degree {
                return Ok(Self::field(prime, rational(&candidate)));
            }
        }
    }

    /// Over F_p, visits each degree of the irreducible factors of the monic `f`, at least up to `most`, with the
    /// product of the distinct factors that have it, for as long as `visit` asks for more.
    fn distinct_degree(
        &self,
        f: &GaloisRingPoly,
        most: usize,
        mut visit: impl FnMut(usize, GaloisRingPoly) -> bool,
        control: &Control,
    ) -> Result<()> {
        let algebra = GaloisRingAlgebra::new(self, f, control)?;
        let (frobenius, x) = (algebra.frobenius(control)?, algebra.reduce(power_of_x(1), control)?);
        let (mut rest, mut image) = (f.clone(), x.clone());
        for degree in 1..=most {
            if rest.len() <= 2 * degree {
                if rest.len() > 1 {
                    visit(rest.len() - 1, rest);
                }
                break;
            }
            image = frobenius(&image)?;
            let part = self.gcd(rest.clone(), self.difference(image.clone(), &x, control)?, control)?;
            let mut common = part.clone();
            while common.len() > 1 {
                rest = self.div_rem(rest, &common, control)?.0;
                common = self.gcd(common, rest.clone(), control)?;
            }
            if part.len() > 1 && !visit(degree, part) {
                break;
            }
        }
        Ok(())
    }

    /// Two proper factors of the monic `f`, the shorter first. `trace` gives random polynomials whose values at
    /// the roots of `f` lie in F_p.
    fn halves(
        &self,
        f: &GaloisRingPoly,
        mut trace: impl FnMut() -> Result<GaloisRingPoly>,
        control: &Control,
    ) -> Result<[GaloisRingPoly; 2]> {
        let algebra = GaloisRingAlgebra::new(self, f, control)?;
        loop {
            let mut value = algebra.reduce(trace()?, control)?;
            if self.prime != 2 {
                let character = algebra.pow(&value, &(self.prime.clone() >> 1u32), control)?;
                value = self.difference(character, &power_of_x(0), control)?;
            }
            let part = self.gcd(f.clone(), value, control)?;
            if (2..f.len()).contains(&part.len()) {
                let mut halves = [self.div_rem(f.clone(), &part, control)?.0, part];
                halves.sort_by_key(Vec::len);
                return Ok(halves);
            }
        }
    }

    /// x, x^p, x^(p²), …, modulo the monic `f`: `count` of them.
    fn images_of_x(&self, f: &GaloisRingPoly, count: usize, control: &Control) -> Result<Vec<GaloisRingPoly>> {
        let algebra = GaloisRingAlgebra::new(self, f, control)?;
        let (frobenius, mut images) = (algebra.frobenius(control)?, vec![algebra.reduce(power_of_x(1), control)?]);
        while images.len() < count {
            images.push(frobenius(&images[images.len() - 1])?);
        }
        Ok(images)
    }

    /// The first `count` roots of a monic product of distinct linear factors. `images` holds x^(p^k) modulo a
    /// multiple of it, for each k below the degree of this field.
    fn split(
        &self,
        f: GaloisRingPoly,
        images: &[GaloisRingPoly],
        count: usize,
        control: &Control,
    ) -> Result<Vec<ZPoly>> {
        let (mut parts, mut roots, mut random) = (vec![f], Vec::new(), Random::new(5));
        while let Some(part) = parts.pop().filter(|_| roots.len() < count) {
            if part.len() <= 2 {
                roots.extend((part.len() == 2).then(|| self.sub(&ZPoly::default(), &part[0])));
                continue;
            }
            // The trace of a·x, plus a constant.
            let trace = || {
                let mut a = self.random(&mut random);
                let mut sum = vec![constant(self.random(&mut random).coefficient(0).clone())];
                for image in images {
                    sum = self.add_multiple(sum, &a, image, control)?;
                    a = self.conjugate(&a, control)?;
                }
                Ok(sum)
            };
            parts.extend(self.halves(&part, trace, control)?.into_iter().rev());
        }
        Ok(roots)
    }

    /// The distinct roots in this field of a nonconstant polynomial.
    pub(super) fn residue_roots(&self, f: &GaloisRingPoly, control: &Control) -> Result<Vec<ZPoly>> {
        let f = self.monic(f, control)?;
        let mut images = self.images_of_x(&f, self.degree() + 1, control)?;
        let last = images.pop().expect("there are two or more");
        self.split(self.gcd(f, self.difference(last, &images[0], control)?, control)?, &images, usize::MAX, control)
    }

    /// The same for a polynomial over F_p, with only one root from each cycle of Frobenius.
    pub(super) fn residue_representatives(&self, f: &ZPoly, control: &Control) -> Result<Vec<ZPoly>> {
        let root = |factor: &ZPoly| {
            if self.sub(factor, &self.modulus).is_zero() {
                return Ok(self.reduce(monomial(1)));
            }
            if let Some(word) = word_field(&self.prime) {
                let extension = Modulus::new(word, word.reduce_poly(&self.modulus));
                return Ok(self.reduce(fp::root_in_extension(&word.reduce_poly(factor), &extension, control)?.lift()));
            }
            let images = prime_field(&self.prime).images_of_x(&self.poly(factor), self.degree(), control)?;
            Ok(self.split(self.poly(factor), &images, 1, control)?.swap_remove(0))
        };
        factors_within(f, &self.prime, self.degree(), control)?.iter().map(root).collect()
    }
}

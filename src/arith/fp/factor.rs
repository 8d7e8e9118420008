//! Factorization of squarefree polynomials over F_p: by degrees, then by Cantor and Zassenhaus.

use super::modulus::FpComposer;
use super::{Fp, FpPoly, Modulus, values};
use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;

/// Up to this many elements per root sought, trying all of F_p beats splitting.
const EXHAUSTIVE_PER_ROOT: usize = 256;
/// Nor is it tried in larger fields than this.
const EXHAUSTIVE_END: usize = 1 << 15;

/// From this many nanoseconds, several threads try to split one polynomial.
const LONE_PART_NS: f64 = 100_000.0;

/// The p-th power map of F_p[x]/(T).
pub(crate) struct FrobeniusMap<'a> {
    modulus: &'a Modulus,
    image: FpPoly,
    /// Absent where plain powering is cheaper.
    composer: Option<FpComposer<'a>>,
}

impl<'a> FrobeniusMap<'a> {
    /// The map, prepared for about `uses` applications.
    pub fn new(modulus: &'a Modulus, uses: usize) -> Self {
        Self::from_image(modulus, modulus.pow_x(modulus.field().prime().into()), uses)
    }

    /// The same, given x^p.
    pub fn from_image(modulus: &'a Modulus, image: FpPoly, uses: usize) -> Self {
        let (n, prime) = (modulus.degree(), modulus.field().prime());
        let powering = uses * (prime.ilog2() + prime.count_ones() - 1) as usize;
        let composing = 2 * (n * uses).isqrt() + uses * (1 + n * n / (1 << 17));
        let composer = (composing < powering).then(|| modulus.composer(&image, uses));
        Self { modulus, image, composer }
    }

    /// x^p.
    pub fn image(&self) -> &FpPoly {
        &self.image
    }

    /// f^p.
    pub fn apply(&self, f: &FpPoly) -> FpPoly {
        match &self.composer {
            Some(composer) => composer.apply(f),
            None => self.modulus.pow(f, self.modulus.field().prime().into()),
        }
    }

    /// For each degree d that occurs in the squarefree T, in increasing order: d, and the
    /// product of the irreducible factors of that degree.
    pub fn distinct_degree(&self, control: &Control) -> Result<Vec<(usize, FpPoly)>> {
        let (modulus, field) = (self.modulus, self.modulus.field());
        let x = modulus.x();
        // A gcd costs several products, so one gcd serves a run of degrees.
        let run = 1 + modulus.degree().isqrt() / 2;
        let (mut rest, mut parts) = (modulus.polynomial().clone(), Vec::new());
        let (mut power, mut done) = (x.clone(), 0);
        while 2 * (done + 1) <= rest.degree() {
            let mut differences = Vec::with_capacity(run);
            let mut product = FpPoly::monomial(0);
            while differences.len() < run && 2 * (done + differences.len() + 1) <= rest.degree() {
                control.check()?;
                power = if done + differences.len() == 0 { self.image.clone() } else { self.apply(&power) };
                let difference = field.sub(&power, &x);
                product = modulus.mul(&product, &difference);
                differences.push(difference);
            }
            let mut found = field.gcd(&rest, &product);
            if found.degree() > 0 {
                rest = field.div_rem(&rest, &found).0;
            }
            for difference in &differences {
                done += 1;
                let part = match found.degree() {
                    0 => continue,
                    degree if degree == done => found.clone(),
                    degree if degree < 2 * done => continue,
                    _ => field.gcd(&found, &field.div_rem(difference, &found).1),
                };
                if part.degree() > 0 {
                    found = field.div_rem(&found, &part).0;
                    parts.push((done, part));
                }
            }
        }
        parts.extend((rest.degree() > 0).then_some((rest.degree(), rest)));
        Ok(parts)
    }

    /// The monic irreducible factors, sorted, of a divisor `part` of T whose factors are distinct
    /// and all of the given degree.
    pub fn equal_degree(&self, part: &FpPoly, degree: usize, control: &Control) -> Result<Vec<FpPoly>> {
        let field = self.modulus.field();
        let mut random = Random::new(field.prime().into());
        let mut factors = vec![part.clone()];
        while factors.len() * degree < part.degree() {
            // The trace of a random element lies in F_p, modulo each factor.
            let mut conjugate = field.random_poly(self.modulus.degree(), &mut random);
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                control.check()?;
                conjugate = self.apply(&conjugate);
                trace = field.add(&trace, &conjugate);
            }
            factors = split_all(field, factors, degree, &trace, random.word(), control)?;
        }
        factors.sort_by(|a, b| a.0.partial_cmp(&b.0).expect("residues are finite"));
        Ok(factors)
    }
}

/// The sorted factors of T, which are distinct and of one degree f, from the x^(p^k) for k < f.
pub(crate) fn equal_degree_factors(modulus: &Modulus, powers: &[FpPoly], control: &Control) -> Result<Vec<FpPoly>> {
    let (field, t, degree) = (modulus.field(), modulus.polynomial(), powers.len());
    if degree == t.degree() {
        return Ok(vec![t.clone()]);
    }
    if values::suits(field, degree.max(t.degree() / degree)) {
        // The norm of x + c is the value of each factor at −c, up to sign.
        let shift = field.random_poly(1, &mut Random::new(0));
        let times = |norm: FpPoly, power| control.check().map(|()| modulus.mul(&norm, &field.add(power, &shift)));
        let norm = powers[1..].iter().try_fold(field.add(&powers[0], &shift), times)?;
        if let Some(factors) = values::factors_by_value(modulus, degree, &norm, control)? {
            return Ok(factors);
        }
    }
    FrobeniusMap::from_image(modulus, powers[1 % degree].clone(), degree).equal_degree(t, degree, control)
}

/// Splits each of `parts` into those on which `value`, which lies in F_p modulo each factor, is
/// constant. The seed and the threads change only their order.
fn split_all(
    field: Fp,
    parts: Vec<FpPoly>,
    degree: usize,
    value: &FpPoly,
    seed: u64,
    control: &Control,
) -> Result<Vec<FpPoly>> {
    let (mut done, mut open, mut random) = (Vec::new(), Vec::new(), Random::new(seed));
    let mut sort = |part: FpPoly, value: &FpPoly, open: &mut Vec<(FpPoly, FpPoly)>| {
        let value = if part.degree() == degree { FpPoly::default() } else { field.div_rem(value, &part).1 };
        if value.degree() == 0 { done.push(part) } else { open.push((part, value)) }
    };
    parts.into_iter().for_each(|part| sort(part, value, &mut open));
    while !open.is_empty() {
        let round = std::mem::take(&mut open);
        let squares: usize = round.iter().map(|(part, _)| (part.degree() + 30).pow(2)).sum();
        let cost = 0.3 * (squares / round.len() * field.prime().ilog2() as usize) as f64;
        // A lone part would leave threads idle, so each splits it in a way of its own.
        let ways = if round.len() == 1 && cost > LONE_PART_NS { control.threads.min(4) } else { 1 };
        let shifts: Vec<FpPoly> = (0..ways).map(|_| field.random_poly(1, &mut random)).collect();
        let squares_of = |k: usize| {
            let ((part, value), shift) = (&round[k / ways], &shifts[k % ways]);
            let character = Modulus::new(field, part.clone()).pow(&field.add(value, shift), (field.prime() / 2).into());
            Ok(field.gcd(part, &field.sub(&character, &FpPoly::monomial(0))))
        };
        let found = control.map(round.len() * ways, cost, squares_of)?;
        for ((part, value), found) in round.into_iter().zip(found.chunks(ways)) {
            let mut pieces = vec![part];
            for (way, squares) in found.iter().enumerate() {
                for k in 0..pieces.len() {
                    let common = if way == 0 { squares.clone() } else { field.gcd(&pieces[k], squares) };
                    if (1..pieces[k].degree()).contains(&common.degree()) {
                        pieces[k] = field.div_rem(&pieces[k], &common).0;
                        pieces.push(common);
                    }
                }
            }
            pieces.into_iter().for_each(|piece| sort(piece, &value, &mut open));
        }
    }
    Ok(done)
}

/// The monic irreducible factors of a monic squarefree polynomial, by increasing degree.
pub(crate) fn factor(field: Fp, f: &FpPoly, control: &Control) -> Result<Vec<FpPoly>> {
    let modulus = Modulus::new(field, f.clone());
    let frobenius = FrobeniusMap::new(&modulus, f.degree() / 2 + 1);
    let mut factors = Vec::new();
    for (degree, part) in frobenius.distinct_degree(control)? {
        if degree == 1 {
            let linear = |root: u32| field.poly([field.prime() - root, 1]);
            factors.extend(roots(field, &part, control)?.into_iter().map(linear));
        } else {
            factors.extend(frobenius.equal_degree(&part, degree, control)?);
        }
    }
    Ok(factors)
}

/// The roots, in increasing order, of a monic product of distinct linear factors.
pub(crate) fn roots(field: Fp, f: &FpPoly, control: &Control) -> Result<Vec<u32>> {
    if field.prime() as usize <= EXHAUSTIVE_END.min(EXHAUSTIVE_PER_ROOT * f.degree()) {
        // With f = E(x²) + x·O(x²), one evaluation of each part serves x and −x.
        let (p, half) = (field.prime(), field.prime() / 2 + 1);
        let squares: Vec<u32> = (0..half).map(|x| x * x).collect();
        let [even, odd] = [0, 1].map(|first| {
            field.evaluate(&FpPoly::trimmed(f.0.iter().skip(first).step_by(2).copied().collect()), &squares)
        });
        let mut roots = Vec::with_capacity(f.degree());
        for ((x, even), odd) in (0..).zip(even).zip(odd) {
            let odd = if odd == 0 { 0 } else { x * odd % p };
            roots.extend((even + odd == p || even + odd == 0).then_some(x));
            roots.extend((x > 0 && even == odd).then_some(p - x));
        }
        roots.sort_unstable();
        return Ok(roots);
    }
    let mut roots = if values::suits(field, f.degree()) {
        values::roots(field, f, control)?
    } else {
        let parts = Vec::from_iter((f.degree() > 0).then(|| f.clone()));
        let factors = split_all(field, parts, 1, &FpPoly::monomial(1), 0, control)?;
        factors.iter().map(|factor| field.unsigned(-factor.0[0])).collect()
    };
    roots.sort_unstable();
    Ok(roots)
}

/// A monic irreducible polynomial. One in `degree` random polynomials is.
pub(crate) fn irreducible_of_degree(field: Fp, degree: usize, control: &Control) -> Result<FpPoly> {
    let mut random = Random::new(degree as u64);
    loop {
        let candidate = field.add(&FpPoly::monomial(degree), &field.random_poly(degree, &mut random));
        let modulus = Modulus::new(field, candidate);
        if field.is_squarefree(modulus.polynomial())
            && FrobeniusMap::new(&modulus, degree / 2 + 1).distinct_degree(control)?[0].0 == degree
        {
            return Ok(modulus.polynomial().clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::ZPoly;

    /// Rabin's test, by plain powering.
    fn is_irreducible(field: Fp, f: &FpPoly) -> bool {
        let modulus = Modulus::new(field, f.clone());
        let mut power = modulus.x();
        (0..f.degree() / 2).all(|_| {
            power = modulus.pow(&power, field.prime().into());
            field.gcd(f, &field.sub(&power, &modulus.x())).degree() == 0
        })
    }

    #[test]
    fn factors_are_irreducible_and_multiply_back() {
        let (mut random, control) = (Random::new(4), Control::default());
        for prime in [3, 5, 97, 65537, 67_108_859] {
            let field = Fp::new(prime);
            for round in 0..40 {
                let cyclotomic = field.sub(&FpPoly::monomial(round + 1), &FpPoly::monomial(0));
                let generic = field.reduce_poly(&ZPoly::random_monic(1 + 2 * round, 30, &mut random));
                for f in [cyclotomic, generic].into_iter().filter(|f| field.is_squarefree(f)) {
                    let factors = factor(field, &f, &control).unwrap();
                    assert!(factors.iter().all(|g| is_irreducible(field, g)));
                    assert_eq!(factors.iter().fold(FpPoly::monomial(0), |a, b| field.mul(&a, b)), f);
                }
            }
        }
    }
}

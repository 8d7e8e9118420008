//! Composition series of modules over F_p: Parker's MeatAxe, with the test of Holt and Rees.

use super::linear::{Echelon, SmallPrimeField, Vector, unit};
use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;

/// A matrix, as the images of the unit vectors.
type ModuleMatrix = Vec<Vector>;

/// The space F_p^n with some linear maps that act on it.
pub(crate) struct Module {
    pub scalars: SmallPrimeField,
    pub dimension: usize,
    pub matrices: Vec<ModuleMatrix>,
}

impl Module {
    /// The span of `basis` modulo its first `start` rows. Both must be kept by the `count` maps, of
    /// which `apply` applies the one with a given number.
    pub fn section(basis: &Echelon, start: usize, count: usize, apply: impl Fn(usize, &[u32]) -> Vector) -> Self {
        let image = |number, row: &Vector| basis.reduce(&mut apply(number, row)).split_off(start);
        let matrix = |number| basis.rows[start..].iter().map(|row| image(number, row)).collect();
        Self { scalars: basis.scalars, dimension: basis.rank() - start, matrices: (0..count).map(matrix).collect() }
    }

    pub fn apply(&self, number: usize, vector: &[u32]) -> Vector {
        self.scalars.combine(vector, &self.matrices[number])
    }

    /// For each factor of a composition series, from the bottom up, vectors that give it a basis.
    /// Each factor is proved irreducible. The dimension must not be 0.
    pub fn composition_series(mut self, control: &Control) -> Result<Vec<Vec<Vector>>> {
        let identity: ModuleMatrix = (0..self.dimension).map(|place| unit(self.dimension, place)).collect();
        self.matrices.sort_unstable();
        self.matrices.dedup();
        self.matrices.retain(|matrix| *matrix != identity);
        if self.matrices.is_empty() {
            return Ok(identity.into_iter().map(|vector| vec![vector]).collect());
        }
        let Some(submodule) = self.proper_submodule(control)? else { return Ok(vec![identity]) };
        let whole = Echelon::new(self.scalars, submodule.rows.iter().cloned().chain(identity));
        let mut series = Vec::new();
        for (basis, start) in [(&submodule, 0), (&whole, submodule.rank())] {
            let section = Self::section(basis, start, self.matrices.len(), |number, row| self.apply(number, row));
            for factor in section.composition_series(control)? {
                series.push(factor.iter().map(|vector| self.scalars.combine(vector, &basis.rows[start..])).collect());
            }
        }
        Ok(series)
    }

    /// Norton's criterion. Let θ = f(A), for A in the algebra and f irreducible, have a kernel of
    /// dimension deg f. A proper submodule either holds that kernel, or θ is singular on the
    /// quotient, and then the kernel of the transpose annihilates it.
    fn proper_submodule(&self, control: &Control) -> Result<Option<Echelon>> {
        let (scalars, dimension, mut random) = (self.scalars, self.dimension, Random::new(6));
        if dimension == 1 {
            return Ok(None);
        }
        let spun = |matrices: &[ModuleMatrix], seed: Vector| {
            let mut span = Echelon::new(scalars, [seed]);
            span.spin(matrices.len(), |number, row| scalars.combine(row, &matrices[number]));
            Some(span).filter(|span| span.rank() < dimension)
        };
        let mut pool = self.matrices.clone();
        loop {
            control.check()?;
            pool.push(product(scalars, &pool[random.below(pool.len())], &pool[random.below(pool.len())]));
            let factors: Vector = pool.iter().map(|_| scalar(scalars, &mut random)).collect();
            let row = |place: usize| {
                let mut sum = vec![0; dimension];
                pool.iter().zip(&factors).for_each(|(matrix, &c)| scalars.add_multiple(&mut sum, c, &matrix[place]));
                sum
            };
            let element: ModuleMatrix = (0..dimension).map(row).collect();
            let start: Vector = (0..dimension).map(|_| scalar(scalars, &mut random)).collect();
            let minimal = minimal_polynomial(scalars, &element, &start);
            if minimal.len() == 1 {
                continue;
            }
            let factor = irreducible_factor(scalars, &minimal, &mut random);
            let cofactor = div_rem(scalars, &minimal, &factor).0;
            if let Some(submodule) = spun(&self.matrices, evaluate(scalars, &cofactor, &element, &start)) {
                return Ok(Some(submodule));
            }
            let theta = (0..dimension).map(|place| evaluate(scalars, &factor, &element, &unit(dimension, place)));
            let mut dual_kernel = Echelon::new(scalars, theta).annihilator(dimension);
            let (nullity, transposes) = (dual_kernel.len(), self.matrices.iter().map(transpose).collect::<Vec<_>>());
            if let Some(dual) = spun(&transposes, dual_kernel.swap_remove(0)) {
                return Ok(Some(Echelon::new(scalars, dual.annihilator(dimension))));
            }
            if nullity + 1 == factor.len() {
                return Ok(None);
            }
        }
    }
}

fn scalar(scalars: SmallPrimeField, random: &mut Random) -> u32 {
    random.below(scalars.prime() as usize) as u32
}

fn product(scalars: SmallPrimeField, first: &ModuleMatrix, second: &ModuleMatrix) -> ModuleMatrix {
    first.iter().map(|row| scalars.combine(row, second)).collect()
}

fn transpose(matrix: &ModuleMatrix) -> ModuleMatrix {
    (0..matrix.len()).map(|column| matrix.iter().map(|row| row[column]).collect()).collect()
}

// Polynomials below are lists of coefficients, the constant first, with no 0 at the end. The
// arithmetic of `arith::fp` does not serve, as it leaves out p = 2.

/// f(A)·v.
fn evaluate(scalars: SmallPrimeField, f: &[u32], matrix: &ModuleMatrix, vector: &[u32]) -> Vector {
    f.iter().rev().fold(vec![0; vector.len()], |sum, &coefficient| {
        let mut next = scalars.combine(&sum, matrix);
        scalars.add_multiple(&mut next, coefficient, vector);
        next
    })
}

/// A multiple of the least f with f(A)·v = 0, by a scalar.
fn minimal_polynomial(scalars: SmallPrimeField, matrix: &ModuleMatrix, vector: &[u32]) -> Vector {
    let (width, mut power, mut span) = (vector.len(), vector.to_vec(), Echelon::new(scalars, []));
    while span.pivots.last().is_none_or(|&pivot| pivot < width) {
        span.insert([&power[..], &unit(width + 1, span.rank())].concat());
        power = scalars.combine(&power, matrix);
    }
    trimmed(span.rows[span.rank() - 1][width..].to_vec())
}

fn trimmed(mut f: Vector) -> Vector {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    f
}

fn div_rem(scalars: SmallPrimeField, f: &[u32], g: &[u32]) -> (Vector, Vector) {
    let (mut rest, inverse) = (f.to_vec(), scalars.inverse(g[g.len() - 1]));
    let mut quotient = vec![0; (f.len() + 1).saturating_sub(g.len())];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = scalars.reduce(rest[shift + g.len() - 1] * inverse);
        scalars.add_multiple(&mut rest[shift..], scalars.negative(quotient[shift]), g);
    }
    (quotient, trimmed(rest))
}

fn gcd(scalars: SmallPrimeField, f: &[u32], g: &[u32]) -> Vector {
    if g.is_empty() { f.to_vec() } else { gcd(scalars, g, &div_rem(scalars, f, g).1) }
}

/// f^p modulo `modulus`.
fn frobenius(scalars: SmallPrimeField, f: &[u32], modulus: &[u32]) -> Vector {
    let mut spread = vec![0; f.len() * scalars.prime() as usize];
    spread.iter_mut().step_by(scalars.prime() as usize).zip(f).for_each(|(entry, &c)| *entry = c);
    div_rem(scalars, &spread, modulus).1
}

/// f + c·g.
fn plus(scalars: SmallPrimeField, f: &[u32], c: u32, g: &[u32]) -> Vector {
    let mut sum = f.to_vec();
    sum.resize(f.len().max(g.len()), 0);
    scalars.add_multiple(&mut sum, c, g);
    trimmed(sum)
}

/// An irreducible factor of the least degree k of a nonconstant f. Their product is its gcd with
/// x^(p^k) − x, and the trace of an element is a scalar modulo each, which tells them apart.
fn irreducible_factor(scalars: SmallPrimeField, f: &[u32], random: &mut Random) -> Vector {
    let (mut power, mut degree, mut part) = (vec![0, 1], 0, vec![1]);
    while part.len() == 1 {
        (power, degree) = (frobenius(scalars, &power, f), degree + 1);
        part = gcd(scalars, f, &plus(scalars, &power, scalars.negative(1), &[0, 1]));
    }
    while part.len() > degree + 1 {
        let start = trimmed(part[1..].iter().map(|_| scalar(scalars, random)).collect());
        let conjugates = std::iter::successors(Some(start), |a| Some(frobenius(scalars, a, &part)));
        let trace = conjugates.take(degree).fold(Vec::new(), |sum, a| plus(scalars, &sum, 1, &a));
        let mut divisors = (0..scalars.prime()).map(|c| gcd(scalars, &part, &plus(scalars, &trace, c, &[1])));
        part = divisors.find(|divisor| divisor.len() > 1).expect("the trace has some value");
    }
    part
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Perm;

    fn dimensions(prime: u32, generators: &[Perm]) -> Vec<usize> {
        let dimension = generators[0].degree();
        let matrix = |g: &Perm| (0..dimension).map(|point| unit(dimension, g.apply(point))).collect();
        let module = Module {
            scalars: SmallPrimeField::new(prime),
            dimension,
            matrices: generators.iter().map(matrix).collect(),
        };
        let mut sizes: Vec<_> = module.composition_series(&Control::default()).unwrap().iter().map(Vec::len).collect();
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn permutation_modules_have_their_known_factors() {
        let cycle = |n| Perm::of_cycle_lengths(&[n]);
        // For a cyclic group, the degrees of the factors of x^n − 1.
        assert_eq!(dimensions(2, &[cycle(47)]), [1, 23, 23]);
        assert_eq!(dimensions(2, &[cycle(14)]), [1, 1, 3, 3, 3, 3]);
        assert_eq!(dimensions(3, &[cycle(33)]), [1, 1, 1, 5, 5, 5, 5, 5, 5]);
        assert_eq!(dimensions(7, &[cycle(6)]), [1; 6]);
        // The heart of the symmetric group loses one more dimension if p divides the degree.
        let symmetric = |n: usize| [cycle(n), Perm::of_cycle_lengths(&[vec![2], vec![1; n - 2]].concat())];
        assert_eq!(dimensions(2, &symmetric(12)), [1, 1, 10]);
        assert_eq!(dimensions(5, &symmetric(12)), [1, 11]);
    }
}

//! The p-adic roots of an integer polynomial, which may meet modulo p, by Panayi's method.

use rug::Integer;
use rug::ops::Pow;

use super::poly::{GaloisRingPoly, rational};
use super::{GaloisRing, constant};
use crate::arith::ZPoly;
use crate::arith::hashing::HashSet;
use crate::control::Control;
use crate::error::Result;

/// The roots that agree with `centre` to `depth` digits are `centre` + p^`depth`·x, for the roots x of a primitive
/// polynomial that is known to `known` digits.
struct Disc {
    centre: ZPoly,
    depth: u32,
    polynomial: GaloisRingPoly,
    known: u32,
}

impl GaloisRing {
    /// The distinct residues in this ring of the roots that a monic squarefree `f` has in the extension, cycle by
    /// cycle of Frobenius.
    pub fn root_cycles(&self, f: &ZPoly, control: &Control) -> Result<Vec<Vec<ZPoly>>> {
        let (mut finer, mut seen, mut cycles) = (None::<Self>, HashSet::default(), Vec::new());
        let representatives = loop {
            let working = finer.as_ref().unwrap_or(self);
            match working.representatives(f, self.exponent, control)? {
                Some(representatives) => break representatives,
                None => finer = Some(self.with_exponent(working.exponent.saturating_mul(2), control)?),
            }
        };
        for root in representatives.into_iter().map(|root| self.reduce(root)) {
            if !seen.contains(&root) {
                let cycle = self.cycle(root, control)?;
                seen.extend(cycle.iter().cloned());
                cycles.push(cycle);
            }
        }
        Ok(cycles)
    }

    /// The same for an `f` that has all its roots in the extension, unless two of them meet in this ring.
    pub fn all_root_cycles(&self, f: &ZPoly, control: &Control) -> Result<Option<Vec<Vec<ZPoly>>>> {
        let cycles = self.root_cycles(f, control)?;
        Ok((cycles.iter().map(Vec::len).sum::<usize>() == f.degree()).then_some(cycles))
    }

    /// At least one root from each cycle, right to `wanted` digits, unless this ring has too few for that.
    fn representatives(&self, f: &ZPoly, wanted: u32, control: &Control) -> Result<Option<Vec<ZPoly>>> {
        control.reserve(8.0 * f.degree() as f64 * self.element_bytes(), "the p-adic roots")?;
        let (field, mut roots) = (self.with_exponent(1, control)?, Vec::new());
        let mut discs =
            vec![Disc { centre: ZPoly::default(), depth: 0, polynomial: self.poly(f), known: self.exponent }];
        while let Some(Disc { centre, depth, polynomial, known }) = discs.pop() {
            control.check()?;
            let reduced = field.rounded(&polynomial);
            let residues = match (reduced.len(), centre.degree()) {
                (1, _) => continue,
                // Frobenius keeps a disc whose centre is an integer.
                (_, 0) => field.residue_representatives(&rational(&reduced), control)?,
                _ => field.residue_roots(&reduced, control)?,
            };
            let place = |x: &ZPoly| centre.add(&x.scale(&self.prime.clone().pow(depth)));
            for residue in residues {
                if !field.evaluate(&field.derivative(&reduced), &residue, control)?.is_zero() {
                    if depth + known < wanted {
                        return Ok(None);
                    }
                    roots.push(place(&self.newton(&polynomial, residue, control)?));
                    continue;
                }
                let closer = self.magnified(polynomial.clone(), &residue, control)?;
                let content = closer.iter().fold(self.prime.clone().pow(known), |content, c| c.content_with(&content));
                let lost = content.clone().remove_factor(&self.prime).1;
                if lost == known {
                    return Ok(None);
                }
                let polynomial = closer.into_iter().map(|c| c.divide_exactly(&content)).collect();
                discs.push(Disc { centre: place(&residue), depth: depth + 1, polynomial, known: known - lost });
            }
        }
        Ok(Some(roots))
    }

    /// f(`centre` + p·x).
    fn magnified(&self, mut f: GaloisRingPoly, centre: &ZPoly, control: &Control) -> Result<GaloisRingPoly> {
        // The terms from x^k on vanish.
        let (kept, mut scale) = (f.len().min(self.exponent as usize), Integer::from(1));
        for done in 0..kept {
            for power in (done..f.len() - 1).rev() {
                f[power] = self.add(&f[power], &self.mul(&f[power + 1], centre, control)?);
            }
            f[done] = f[done].scale(&scale);
            scale *= &self.prime;
        }
        Ok(self.rounded(&f[..kept]))
    }

    /// The root of `f` that a simple root modulo p lifts to.
    pub(super) fn newton(&self, f: &[ZPoly], mut root: ZPoly, control: &Control) -> Result<ZPoly> {
        if self.exponent == 1 {
            return Ok(root);
        }
        let (field, derivative) = (self.with_exponent(1, control)?, self.derivative(f));
        let mut inverse = field.invert(&field.reduce(self.evaluate(&derivative, &root, control)?), control)?;
        loop {
            let value = self.evaluate(f, &root, control)?;
            if value.is_zero() {
                return Ok(root);
            }
            root = self.sub(&root, &self.mul(&value, &inverse, control)?);
            let nearly_one = self.mul(&self.evaluate(&derivative, &root, control)?, &inverse, control)?;
            inverse = self.mul(&inverse, &self.sub(&constant(2.into()), &nearly_one), control)?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;
    use crate::arith::galois_ring::factor_degrees;

    /// The roots of g(x)·p^(3n)·g((x − 1)/p³) are those of g, and a crowd around 1 that Frobenius permutes alike.
    #[test]
    fn crowded_roots_are_found_at_primes_of_every_size() {
        let (control, mut random) = (Control::default(), Random::new(18));
        for prime in [2, 3, 7, 67_108_879, u64::MAX - 58].map(Integer::from) {
            for degree in [2, 3, 4, 5, 6, 7, 7] {
                let g = ZPoly::random_monic(degree, 20, &mut random);
                let Some(degrees) = factor_degrees(&g, &prime, &control).unwrap() else { continue };
                let (scale, shift) = (prime.clone().pow(3u32), ZPoly::from_i64(&[-1, 1]));
                let terms = g.coefficients().iter().rev().zip(0u32..).map(|(c, k)| constant(scale.clone().pow(k) * c));
                let crowd = terms.fold(ZPoly::default(), |sum, term| sum.mul(&shift).add(&term));
                let order = degrees.iter().fold(1, |order, &degree| crate::arith::word::lcm(order, degree));
                let field = GaloisRing::field_of_degree(&prime, order, &g, &control).unwrap();
                assert_eq!(field.all_root_cycles(&crowd, &control), Ok(None));
                let (ring, f) = (field.with_exponent(20, &control).unwrap(), g.mul(&crowd));
                let mut cycles = ring.all_root_cycles(&f, &control).unwrap().unwrap();
                cycles.sort_by_key(Vec::len);
                assert!(cycles.iter().map(Vec::len).eq(degrees.iter().flat_map(|&degree| [degree; 2])));
                for root in cycles.concat() {
                    assert!(ring.evaluate(&ring.poly(&f), &root, &control).unwrap().is_zero());
                }
            }
        }
    }
}

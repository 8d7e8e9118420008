//! The polynomials of all automorphisms of a Galois field at once.

use rug::Integer;

use super::cyclotomic::powers_of_root;
use super::field::GaloisField;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{QPoly, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;

impl GaloisField {
    /// The polynomials of all elements, in their order.
    pub fn conjugates(&self, control: &Control) -> Result<Vec<QPoly>> {
        let (t, n) = (self.polynomial(), self.group().order());
        control.reserve((n * n) as f64 * 32.0, "the polynomials of the automorphisms")?;
        if let Some(exponents) = self.exponents()
            && let Some(powers) = powers_of_root(t, exponents, control)?
        {
            return Ok(powers);
        }
        let inverse_bits = self.derivative_inverse(control)?.numerator().bits();
        control.phase("computing the conjugates")?;
        let (ring, roots) = self.roots(bound::numerator_bound(t, self.root_bound()) + bound::MARGIN, control)?;
        let entry_bytes = 2.0 * ring.residue_bytes() + f64::from(inverse_bits) / 3.0;
        control.reserve((n * n) as f64 * entry_bytes, "the polynomials of the automorphisms")?;
        from_roots(self, &ring, &roots, control)
    }
}

/// The polynomials in the order of the elements, from roots that are precise enough for their numerators.
fn from_roots(field: &GaloisField, ring: &Ring, roots: &[Residue], control: &Control) -> Result<Vec<QPoly>> {
    let (t, group, n) = (field.polynomial(), field.group(), roots.len());
    // The residues are in order, so for an even T root n − 1 − i is −(root i), and the last element is −x.
    let is_even = t.is_even();
    // Then each S gives −S(x), S(−x) and −S(−x). Here are the first element of each such set, and the changes of sign.
    let mut sources: Vec<Option<(usize, [bool; 2])>> = vec![None; n];
    for a in (0..n).filter(|_| is_even) {
        if sources[a].is_none() {
            let mirror = group.mul(a, n - 1);
            for (b, flips) in [(n - 1 - a, [true, true]), (mirror, [false, true]), (n - 1 - mirror, [true, false])] {
                sources[b] = (b != a).then_some((a, flips));
            }
        }
    }
    let firsts: Vec<usize> = (1..n).filter(|&a| sources[a].is_none()).collect();
    let numerators = if is_even { even_numerators } else { numerators }(field, ring, roots, &firsts, control)?;
    let mut conjugates: Vec<Option<QPoly>> = vec![None; n];
    conjugates[0] = Some(field.conjugate(0, control)?);
    firsts.iter().zip(field.divide(&numerators, control)?).for_each(|(&a, s)| conjugates[a] = Some(s));
    drop(numerators);
    let copy_ns =
        n as f64 * (30.0 + f64::from(field.derivative_inverse(control)?.denominator().significant_bits()) / 32.0);
    let copy = |(a, flips): (usize, [bool; 2])| conjugates[a].as_ref().map(|s| s.with_signs(flips));
    let copies = control.map(n, if is_even { copy_ns } else { 0.0 }, |b| Ok(sources[b].and_then(copy)))?;
    Ok(conjugates.into_iter().zip(copies).filter_map(|(own, copy)| own.or(copy)).collect())
}

/// The numerator of each a of `elements` is Σ_i (root a·i)·T/(x − root i).
fn numerators(
    field: &GaloisField,
    ring: &Ring,
    roots: &[Residue],
    elements: &[usize],
    control: &Control,
) -> Result<Vec<ZPoly>> {
    let cofactors = RootCofactors::new(ring, &ring.poly(field.polynomial(), control)?, roots, control)?;
    control.map(elements.len(), cofactors.sum_ns(), |k| {
        Ok(ZPoly::new(cofactors.sum(&field.permuted(elements[k], roots), control)?))
    })
}

/// The same for T = V(x²). If a takes the roots r and −r to b and c, those two terms add up to
/// (r·(b − c) + (b + c)·x)·V/(x² − r²).
fn even_numerators(
    field: &GaloisField,
    ring: &Ring,
    roots: &[Residue],
    elements: &[usize],
    control: &Control,
) -> Result<Vec<ZPoly>> {
    let n = roots.len();
    let v: Vec<Residue> = field.polynomial().coefficients().iter().step_by(2).map(|c| ring.integer(c)).collect();
    let squares = control.map(n / 2, 3.0 * ring.product_ns(), |i| Ok(ring.mul(&roots[i], &roots[i])))?;
    let cofactors = RootCofactors::new(ring, &v, &squares, control)?;
    control.map(elements.len(), 2.0 * cofactors.sum_ns(), |k| {
        let image = |i: usize| &roots[field.group().mul(elements[k], i)];
        let even = |i: usize| Ok(ring.mul(&roots[i], &ring.sub(image(i), image(n - 1 - i))));
        let even = cofactors.sum(&control.map(n / 2, 3.0 * ring.product_ns(), even)?, control)?;
        let odd: Vec<Residue> = (0..n / 2).map(|i| ring.add(image(i), image(n - 1 - i))).collect();
        Ok(even.into_iter().zip(cofactors.sum(&odd, control)?).flat_map(|(even, odd)| [even, odd]).collect())
    })
}

/// The F/(x − r_i) for the roots r_i of an F: the constant terms of all, then the next ones.
struct RootCofactors<'a> {
    ring: &'a Ring,
    columns: Vec<Vec<Residue>>,
}

impl<'a> RootCofactors<'a> {
    fn new(ring: &'a Ring, f: &[Residue], roots: &[Residue], control: &Control) -> Result<Self> {
        let n = roots.len();
        let mut columns = vec![vec![ring.one(); n]];
        for c in f[1..n].iter().rev() {
            let above = &columns[columns.len() - 1];
            columns
                .push(control.map(n, 4.0 * ring.product_ns(), |i| Ok(ring.add(c, &ring.mul(&above[i], &roots[i]))))?);
        }
        columns.reverse();
        Ok(Self { ring, columns })
    }

    fn sum_ns(&self) -> f64 {
        self.columns.len() as f64 * (40.0 + self.columns.len() as f64 * self.ring.product_ns())
    }

    /// The centred coefficients of Σ_i `values[i]`·F/(x − r_i).
    fn sum(&self, values: &[Residue], control: &Control) -> Result<Vec<Integer>> {
        let (ring, n) = (self.ring, self.columns.len());
        if values.iter().all(Residue::is_zero) {
            return Ok((0..n).map(|_| Integer::new()).collect());
        }
        control.map(n, n as f64 * ring.product_ns(), |power| Ok(ring.centred(&ring.dot(&self.columns[power], values))))
    }
}

//! Embeddings of finite fields: a root of an irreducible polynomial in an extension of F_p.

use super::kernel::{self, Operand};
use super::{Fp, FpPoly, FrobeniusMap, Modulus};
use crate::arith::Random;
use crate::arith::vector::padded;
use crate::control::Control;
use crate::error::Result;

/// F_q[x]/(h), where F_q = F_p[y]/(F) and h is over F_p. An element is a matrix with one padded
/// row, in y, for each power of x.
struct Tensor {
    field: Fp,
    /// The degrees of h and F.
    rows: usize,
    columns: usize,
    /// Row k holds y^k modulo F.
    y_powers: Vec<f64>,
    /// Entry (i, k) is the coefficient of x^i in x^k modulo h.
    x_powers: Vec<Vec<f64>>,
}

impl Tensor {
    fn new(extension: &Modulus, h: &Modulus) -> Self {
        let powers = |modulus: &Modulus| -> Vec<FpPoly> {
            (0..2 * modulus.degree()).map(|k| modulus.reduce(FpPoly::monomial(k))).collect()
        };
        let (rows, columns) = (h.degree(), extension.degree());
        Self {
            field: h.field(),
            rows,
            columns,
            y_powers: stack(&powers(extension), padded(columns)),
            x_powers: transpose(&powers(h), rows),
        }
    }

    /// Σ_k (column k of `x_parts`) ⊗ (row k of `y_parts`).
    fn sum_of_products(&self, x_parts: &[Vec<f64>], y_parts: &[f64]) -> Vec<f64> {
        let width = padded(self.columns);
        let row = |factors: &Vec<f64>| kernel::combine(self.field, &factors[..y_parts.len() / width], y_parts, width);
        x_parts.iter().map(row).collect::<Vec<_>>().concat()
    }

    fn mul(&self, a: &[f64], b: &[f64]) -> Vec<f64> {
        let (width, slot) = (padded(self.columns), 2 * self.columns - 1);
        let spread = |element: &[f64]| {
            let mut all = vec![0.0; (self.rows - 1) * slot + self.columns];
            for (place, row) in all.chunks_mut(slot).zip(element.chunks(width)) {
                place[..self.columns].copy_from_slice(&row[..self.columns]);
            }
            all
        };
        let product =
            kernel::convolve(self.field, &spread(a), &Operand::new(&spread(b)), 0, (2 * self.rows - 1) * slot);
        let rows: Vec<_> =
            product.chunks(slot).map(|row| kernel::combine(self.field, row, &self.y_powers, width)).collect();
        self.sum_of_products(&self.x_powers, &rows.concat())
    }

    fn row(&self, element: &[f64], power: usize) -> FpPoly {
        FpPoly::trimmed(element[power * padded(self.columns)..][..self.columns].to_vec())
    }
}

fn stack(polys: &[FpPoly], width: usize) -> Vec<f64> {
    polys.iter().flat_map(|f| (0..width).map(|i| f.centred(i) as f64)).collect()
}

fn transpose(polys: &[FpPoly], length: usize) -> Vec<Vec<f64>> {
    (0..length).map(|i| polys.iter().map(|f| f.centred(i) as f64).collect()).collect()
}

/// A root of the monic irreducible `h` in the field `extension`, whose degree is a multiple of
/// that of `h`.
///
/// F_q[x]/(h) is a product of copies of F_q, one for each root. An element Σ_k a^(p^k)·x^(p^k)
/// lies in F_p in each copy, so its quadratic character splits an idempotent at the cost of
/// log p products. A primitive idempotent is a multiple of h/(x − root).
pub(crate) fn root_in_extension(h: &FpPoly, extension: &Modulus, control: &Control) -> Result<FpPoly> {
    let (field, degree) = (extension.field(), h.degree());
    if degree == 1 {
        return Ok(FpPoly::trimmed(vec![-h.0[0]]));
    }
    if h == extension.polynomial() {
        return Ok(extension.x());
    }
    let conjugates = |frobenius: &FrobeniusMap, start: FpPoly| -> Result<Vec<FpPoly>> {
        let mut all = vec![start];
        while all.len() < extension.degree() {
            control.check()?;
            all.push(frobenius.apply(&all[all.len() - 1]));
        }
        Ok(all)
    };
    let small = Modulus::new(field, h.clone());
    let x_parts = transpose(&conjugates(&FrobeniusMap::new(&small, extension.degree()), small.x())?, degree);
    let frobenius = FrobeniusMap::new(extension, 4 * extension.degree());
    let (tensor, width) = (Tensor::new(extension, &small), padded(extension.degree()));
    let mut random = Random::new(field.prime().into());
    let mut selector: Option<Vec<f64>> = None;
    loop {
        let y_parts = conjugates(&frobenius, field.random_poly(extension.degree(), &mut random))?;
        let mut value = tensor.sum_of_products(&x_parts, &stack(&y_parts, width));
        value[0] = field.reduce(value[0] + random.below(field.prime() as usize) as f64);
        let (mut character, exponent) = (value.clone(), field.prime() / 2);
        for bit in (0..exponent.ilog2()).rev() {
            control.check()?;
            character = tensor.mul(&character, &character);
            if exponent >> bit & 1 == 1 {
                character = tensor.mul(&character, &value);
            }
        }
        // χ + 1 vanishes in about half of the copies.
        character[0] = field.reduce(character[0] + 1.0);
        let narrower = selector.as_ref().map_or_else(|| character.clone(), |selector| tensor.mul(selector, &character));
        if narrower.iter().all(|&c| c == 0.0) {
            continue;
        }
        if let Some(inverse) = extension.invert(&tensor.row(&narrower, degree - 1)) {
            let second = extension.mul(&tensor.row(&narrower, degree - 2), &inverse);
            let root = field.sub(&second, &FpPoly::trimmed(vec![h.0[degree - 1]]));
            if extension.composer(&root, 1).apply(h).is_zero() {
                return Ok(root);
            }
        }
        selector = Some(narrower);
    }
}

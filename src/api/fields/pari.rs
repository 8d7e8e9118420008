//! The p-adic components of the structure that PARI's `galoisinit` returns.

use super::{Galois, Integer, Options};
use crate::arith::padic::Residue;
use crate::arith::{ZPoly, bound};
use crate::error::{Error, Result};

impl Galois {
    /// p, e, q = p^e, a denominator d, the roots L modulo q, and the columns of d·V⁻¹ modulo q for
    /// the Vandermonde matrix V of L.
    ///
    /// With 1/T′ = U/d modulo T, column i is U(L_i)·T/(x − L_i), and d·O_K ⊂ Z[α].
    pub(crate) fn pari_components(&self, options: &Options) -> Result<Vec<Integer>> {
        let (field, control, n) = (self.field(), options.control(), self.degree());
        let (t, input) = (field.polynomial(), self.polynomial().value());
        if *input.denominator() != 1 || input.numerator() != t {
            return Err(Error::bad_input("PARI's structure needs a monic polynomial with integer coefficients"));
        }
        let inverse = field.derivative_inverse(&control)?;
        let bits = pari_precision(t, inverse.numerator(), field.root_bound());
        let ring = self.ring((bits / f64::from(field.prime()).log2()).floor() + 1.0, (n + 8) * n, &control)?;
        let roots = field.roots_within(&ring, &control)?;
        control.phase("inverting the Vandermonde matrix")?;
        let lift = |residue: &Residue| {
            let centred = ring.centred(residue);
            Integer(if centred.is_negative() { centred + ring.modulus() } else { centred })
        };
        let (t, u) = (ring.poly(t), ring.poly(inverse.numerator()));
        let column = |i: usize| {
            let weight = ring.evaluate(&u, &roots[i]);
            control.check()?;
            let cofactor = ring.cofactor(&t, &roots[i]);
            control.serial().map(n, 4.0 * ring.product_ns(), |k| Ok(lift(&ring.mul(&cofactor[k], &weight))))
        };
        let columns = control.map(n, 8.0 * n as f64 * ring.product_ns(), column)?;
        let (modulus, denominator) = (Integer(ring.modulus().clone()), Integer(inverse.denominator().clone()));
        let head = [ring.prime().into(), ring.exponent().into(), modulus, denominator];
        Ok(head.into_iter().chain(roots.iter().map(lift)).chain(columns.into_iter().flatten()).collect())
    }
}

/// log₂ of a bound on what PARI's functions need q to exceed: max(4·N·t, 4·tⁿ, 2⁶⁶·N·R), where R
/// bounds the complex roots, t = 6·R^min(n, 3), and N bounds the row sums of the complex d·V⁻¹.
/// An entry of that matrix is U(r) times a coefficient of T/(x − r), at a root r.
fn pari_precision(t: &ZPoly, u: &ZPoly, radius: f64) -> f64 {
    let n = t.degree() as f64;
    let cofactor = bound::cofactor_bounds(t, radius).into_iter().fold(0.0, f64::max);
    let row_sum = n.log2() + bound::value_bound(u, radius) + cofactor;
    let trace = 6f64.log2() + n.min(3.0) * radius;
    (2.0 + row_sum + trace).max(2.0 + n * trace).max(66.0 + row_sum + radius) + bound::MARGIN
}

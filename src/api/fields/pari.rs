//! The p-adic components of the structure that PARI's `galoisinit` returns.

use super::{Galois, Options};
use crate::arith::padic::{Naturals, Vandermonde};
use crate::arith::{ZPoly, bound};
use crate::error::{Error, Result};

impl Galois {
    /// p, e, q = p^e, a denominator d, the roots L modulo q, and the columns of d·V⁻¹ modulo q for
    /// the Vandermonde matrix V of L.
    ///
    /// d is the denominator of 1/T′ modulo T, so d·O_K ⊂ Z[α]. It is less than q, because the first
    /// row of the complex d·V⁻¹ sums to d.
    pub(crate) fn pari_components(&self, options: &Options) -> Result<Naturals> {
        let (field, control, n) = (self.field(), options.control(), self.degree());
        let (t, input) = (field.polynomial(), self.polynomial().value());
        if *input.denominator() != 1 || input.numerator() != t {
            return Err(Error::bad_input("PARI's structure needs a monic polynomial with integer coefficients"));
        }
        let inverse = field.derivative_inverse(&control)?;
        let bits = pari_precision(t, inverse.numerator(), field.root_bound());
        let ring = self.ring((bits / f64::from(field.prime()).log2()).floor() + 1.0, (2 * n + 8) * n, &control)?;
        let mut components = Naturals::new(ring.modulus(), 4 + n + n * n);
        for entry in [&ring.prime().into(), &ring.exponent().into(), ring.modulus(), inverse.denominator()] {
            components.push(entry);
        }
        control.phase("inverting the Vandermonde matrix")?;
        let matrix =
            Vandermonde { polynomial: t, derivative_inverse: inverse, residues: field.residues(), ring: &ring };
        matrix.append_to(&mut components, || field.roots_within(&ring, &control), &control)?;
        Ok(components)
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

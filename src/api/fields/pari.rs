//! The p-adic components of the structure that PARI's `galoisinit` returns.

use std::borrow::Cow;

use rug::Integer;

use super::{Galois, Options};
use crate::arith::padic::{Inverse, Vandermonde, spare_factor};
use crate::arith::{ZPoly, bound};
use crate::error::{Error, Result};

/// A smaller denominator is sought if the first one makes q longer by this factor. Below it, the
/// search costs more than the shorter matrix saves.
const WORTH_SHRINKING: f64 = 1.25;

/// Below this many bits, the time of the matrix hardly depends on its precision.
const LEAST_SHRUNK_BITS: f64 = 500.0;

/// p, e, q = p^e, a denominator d with d·O_K ⊂ Z[α], the roots L modulo q, and the columns of d·V⁻¹
/// modulo q for the Vandermonde matrix V of L, as one list.
pub(crate) struct PariComponents {
    head: [Integer; 4],
    inverse: Inverse,
}

impl PariComponents {
    pub fn len(&self) -> usize {
        self.head.len() + self.inverse.len()
    }

    /// The words of one entry, without leading zeros.
    pub fn words(&self, index: usize) -> Cow<'_, [u64]> {
        self.head.get(index).map_or_else(|| self.inverse.words(index - self.head.len()), |x| x.as_limbs().into())
    }
}

impl Galois {
    /// The modulus p^e, the roots modulo it, and d times the inverse of their Vandermonde matrix.
    pub(crate) fn pari_components(&self, options: &Options) -> Result<PariComponents> {
        let (field, control, n) = (self.field(), options.control(), self.degree());
        let (t, input) = (field.polynomial(), self.polynomial().value());
        if *input.denominator() != 1 || input.numerator() != t {
            return Err(Error::bad_input("PARI's structure needs a monic polynomial with integer coefficients"));
        }
        let inverse = field.derivative_inverse(&control)?;
        let [for_embeddings, for_polynomials] = pari_precisions(t, inverse.numerator(), field.root_bound());
        // d starts as the denominator of 1/T′. A factor is dropped from it only where that shortens the modulus much.
        let shrinks = for_embeddings > WORTH_SHRINKING * for_polynomials.max(LEAST_SHRUNK_BITS);
        let spare = if shrinks { spare_factor(t, inverse, &control)? } else { Integer::from(1) };
        let denominator = Integer::from(inverse.denominator().div_exact_ref(&spare));
        let bits = (for_embeddings - bound::log2(&spare)).max(for_polynomials) + bound::MARGIN;
        let ring = self.ring((bits / f64::from(field.prime()).log2()).floor() + 1.0, (2 * n + 8) * n, &control)?;
        control.phase("inverting the Vandermonde matrix")?;
        let matrix = Vandermonde { polynomial: t, denominator: &denominator, residues: field.residues(), ring: &ring };
        let inverse = matrix.invert(|ring| field.roots_within(ring, &control), &control)?;
        let head = [ring.prime().into(), ring.exponent().into(), ring.modulus().clone(), denominator];
        Ok(PariComponents { head, inverse })
    }
}

/// log₂ of bounds on what PARI's functions need q to exceed: max(4·N·t, 2⁶⁶·N·R), and 4·tⁿ. Here R
/// bounds the complex roots, t = 6·R^min(n, 3), and N bounds the row sums of the complex d·V⁻¹.
/// With d/T′ = U, an entry of that matrix is U(r) times a coefficient of T/(x − r), at a root r.
fn pari_precisions(t: &ZPoly, u: &ZPoly, radius: f64) -> [f64; 2] {
    let n = t.degree() as f64;
    let cofactor = bound::cofactor_bounds(t, radius).into_iter().fold(0.0, f64::max);
    let row_sum = n.log2() + bound::value_bound(u, radius) + cofactor;
    let trace = 6f64.log2() + n.min(3.0) * radius;
    [row_sum + (2.0 + trace).max(66.0 + radius), 2.0 + n * trace]
}

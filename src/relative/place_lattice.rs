//! The lattice of the H in Z[α] that vanish modulo a power of one place of degree one.
//!
//! The place sends α to a root r of T in Z_p. Once the lattice is reduced, a small H is known from
//! the single residue H(r) modulo P = p^k.

use rug::Integer;

use crate::arith::fp::{Fp, FpMatrix, FpPoly};
use crate::arith::padic::{Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{ROUNDING, out_of_primes};
use crate::lattice::{Congruence, Lattice};

/// Reduced bases lose about this many bits in their last vector for each dimension.
pub(super) const BITS_LOST_PER_DIMENSION: f64 = 0.04;

pub(super) struct PlaceLattice {
    /// The proportions of the box in which H is sought, as bounds on its coefficients.
    bounds: Vec<f64>,
    /// Times 2^shift, all the sides of the box are equal.
    shifts: Vec<u32>,
    lattice: Lattice,
    congruence: Option<Congruence>,
}

/// A reduced basis B at one precision, and the first row c of the integer matrix P/B. The
/// coordinates of an integer v on that basis are the v·c_i/P.
pub(super) struct ReducedBasis {
    ring: Ring,
    root: Residue,
    bounds: Vec<f64>,
    /// Each vector, packed in slots of `slot` words, which hold twice its bits.
    rows: Vec<Integer>,
    slot: usize,
    fraction_bits: u32,
    multipliers: Vec<Residue>,
}

impl PlaceLattice {
    pub fn new(bounds: &[f64]) -> Self {
        let top = bounds.iter().copied().fold(0.0, f64::max);
        let shifts: Vec<u32> = bounds.iter().map(|bound| (top - bound) as u32).collect();
        Self { bounds: bounds.to_vec(), lattice: Lattice::scaled(&shifts), shifts, congruence: None }
    }

    /// Goes on to the precision of `ring`, in which α is `root`.
    pub fn reduce(&mut self, ring: &Ring, root: &Residue, control: &Control) -> Result<ReducedBasis> {
        let n = self.shifts.len();
        control.reserve(n as f64 * (256.0 * n as f64 + 2.0 * ring.bits()), "the lattice of the field")?;
        let weights = weights(ring, &ring.centred(root), &self.shifts, control)?;
        let congruence = match &mut self.congruence {
            Some(congruence) => {
                congruence.extend(weights, ring.exponent());
                congruence
            }
            none => none.insert(Congruence::new(weights, ring.prime(), ring.exponent())),
        };
        while congruence.has_digits() {
            control.phase("reducing the lattice of the field")?;
            self.lattice.tighten(congruence, control)?;
        }
        let vector =
            |i: usize| Ok(self.lattice.vector(i).into_iter().zip(&self.shifts).map(|(c, &shift)| c >> shift).collect());
        let basis: Vec<ZPoly> = control.map(n, 20.0 * ring.bits(), vector)?;
        let bits = basis.iter().map(ZPoly::bits).max().unwrap_or(0);
        let fraction_bits = bits + n.ilog2() + 3;
        let slot = (bits + fraction_bits.max(32) + n.ilog2() + 2).div_ceil(64) as usize;
        let multipliers = first_row_of_inverse(&basis, ring, control)?.iter().map(|c| ring.integer(c)).collect();
        let rows = basis.iter().map(|row| row.pack(slot)).collect();
        let (ring, root, bounds) = (ring.clone(), root.clone(), self.bounds.clone());
        Ok(ReducedBasis { ring, root, bounds, rows, slot, fraction_bits, multipliers })
    }
}

impl ReducedBasis {
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Every H within 2^this times the box has coordinates below 1/4, and so is found from its residue.
    pub fn reach(&self, control: &Control) -> Result<f64> {
        let room = |least: f64, index| Ok(least.min(self.ring.bits() - 2.0 - self.functional(index, control)?.1));
        (0..self.rows.len()).try_fold(f64::INFINITY, room)
    }

    /// A multiplier c, and a bound on c·H(r) modulo P for every H in the box. The bound is far
    /// below P, and the farthest for the first indices.
    ///
    /// c·H(r) ≡ Σ u_j·H_j, where the u_j ≡ c·r^j are a short vector of the dual lattice.
    pub fn functional(&self, index: usize, control: &Control) -> Result<(Residue, f64)> {
        let multiplier = &self.multipliers[self.multipliers.len() - 1 - index];
        let (mut entry, mut terms) = (multiplier.clone(), Vec::new());
        for bound in &self.bounds {
            control.check_after(self.ring.product_ns())?;
            terms.push(self.ring.size(&entry) + bound);
            entry = self.ring.mul(&entry, &self.root);
        }
        Ok((multiplier.clone(), bound::log_sum(terms.into_iter()) + ROUNDING))
    }

    /// The H with H(r) ≡ `value` whose coordinates on the basis are below 1/4, if there is one.
    pub fn short_element(&self, value: &Residue, control: &Control) -> Result<Option<ZPoly>> {
        let (ring, mut sum) = (&self.ring, Integer::new());
        for (multiplier, row) in self.multipliers.iter().zip(&self.rows) {
            control.check_after(ring.product_ns())?;
            let coordinate = ring.centred(&ring.mul(value, multiplier));
            if bound::log2(&coordinate) + 2.0 > ring.bits() {
                return Ok(None);
            }
            sum += (coordinate << self.fraction_bits) / ring.modulus() * row;
        }
        // The truncated fractions move each entry by less than 1/4.
        let half = Integer::from(1) << (self.fraction_bits - 1);
        let scaled = ZPoly::unpack(&sum, self.slot, self.rows.len()).into_coefficients();
        Ok(Some(scaled.into_iter().map(|c| (c + &half) >> self.fraction_bits).collect()))
    }
}

/// r^j/2^(shift j). As in Montgomery's reduction, a multiple of P clears the low bits of r^j.
fn weights(ring: &Ring, root: &Integer, shifts: &[u32], control: &Control) -> Result<Vec<Integer>> {
    let (modulus, two_power) = (ring.modulus(), Integer::from(1) << (1 + shifts.iter().max().unwrap_or(&0)));
    let inverse = Integer::from(modulus % &two_power).invert(&two_power).expect("the prime is odd");
    let mut power = Integer::from(1);
    let weight = |&shift: &u32| {
        control.check()?;
        let multiple = (Integer::from(power.keep_bits_ref(shift)) * &inverse).keep_bits(shift);
        let weight = (&power - multiple * modulus) >> shift;
        power = Integer::from(&power * root) % modulus;
        Ok(weight)
    };
    shifts.iter().map(weight).collect()
}

/// The integers c with Σ c_i·`basis[i]` = P, by Dixon's method. The determinant is ±P, so the basis
/// has an inverse modulo any other prime q, which gives the digits of c in base q.
fn first_row_of_inverse(basis: &[ZPoly], ring: &Ring, control: &Control) -> Result<Vec<Integer>> {
    let n = basis.len();
    let field = Fp::descending_for(n).find(|field| field.prime() != ring.prime()).ok_or_else(out_of_primes)?;
    let augmented = |(i, row): (usize, &ZPoly)| field.add(&field.reduce_poly(row), &FpPoly::monomial(n + i));
    let mut matrix = FpMatrix::from_rows(field, 2 * n, basis.iter().enumerate().map(augmented));
    matrix.echelonize();
    let inverse = FpMatrix::from_rows(field, n, (0..n).map(|i| field.poly((0..n).map(|j| matrix.get(i, n + j)))));
    let (q, bits) = (field.prime(), basis.iter().map(ZPoly::bits).max().unwrap_or(0));
    let slot = (bits + q.ilog2() + n.ilog2() + 4).div_ceil(64) as usize;
    let rows: Vec<Integer> = basis.iter().map(|row| row.pack(slot)).collect();
    // What is left to express is `rest` + `high`, over `unit`.
    let (mut rest, mut high, mut unit) = (Integer::new(), ring.modulus().clone(), Integer::from(1));
    let mut solution = vec![Integer::new(); n];
    while !(rest.is_zero() && high.is_zero()) {
        control.check()?;
        rest += high.mod_u(q);
        high /= q;
        let digits = inverse.apply(&field.reduce_poly(&ZPoly::unpack(&rest, slot, n)));
        for (i, (row, sum)) in rows.iter().zip(&mut solution).enumerate() {
            rest -= row * digits.centred(i);
            *sum += &unit * digits.centred(i);
        }
        rest.div_exact_u_mut(q);
        unit *= q;
    }
    Ok(solution)
}

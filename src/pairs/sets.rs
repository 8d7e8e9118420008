//! The proof that the Galois group keeps a short family of sets of roots, such as a Steiner system.
//!
//! Give each set the sum of a polynomial over its roots, and let S be an integer polynomial that has
//! these numbers as simple roots modulo P. Whether they are exactly its roots does not matter. As in
//! [`super::proof`], it is shown that the Galois group of T·S keeps the relation "this root of T lies
//! in the set of that root of S". So it permutes the sets.
//!
//! Over a number field the sums are multiplied by T′(θ), so that S is plainly integral: it lies over Z[θ].

use super::CarriedFormula;
use super::configuration::{ConfigurationTest, SPARE_BITS, values};
use super::normal_basis::{NormalBasis, transpose};
use crate::arith::hashing::{HashMap, HashSet};
use crate::arith::padic::{Element, PartialFractions, Residue};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::group::Perm;
use crate::relative::{DegreeOnePlace, IntegralPoly, coefficient_bits};

/// The first look is at the sum of the eighth powers of the values. Only symmetric and alternating
/// groups are more than five times transitive, so that sum depends on the family.
const SQUARINGS: i32 = 3;

/// Sets that still have equal values after this many polynomials are given up at this prime.
const MOST_POLYNOMIALS: usize = 64;

/// A family, with the cycles of Frobenius on it and the polynomial that gives it values.
struct ValuedFamily<'a> {
    sets: &'a [Vec<usize>],
    cycles: Vec<Vec<usize>>,
    lengths: Vec<usize>,
    summand: ZPoly,
    place: DegreeOnePlace,
}

impl ValuedFamily<'_> {
    /// The value of the first set of each cycle.
    fn values(&self, basis: &NormalBasis, roots: &[Element], control: &Control) -> Result<Vec<Element>> {
        let (terms, zero) = (values(&self.summand, basis, roots, &self.lengths, control)?, basis.extension.zero());
        let value = |cycle: &Vec<usize>| {
            self.sets[cycle[0]].iter().fold(zero.clone(), |sum, &root| basis.extension.add(&sum, &terms[root]))
        };
        Ok(self.cycles.iter().map(value).collect())
    }

    /// The same times the T′(θ) of the base field.
    fn scaled_values(&self, basis: &NormalBasis, roots: &[Element], control: &Control) -> Result<Vec<Element>> {
        let slope = self.place.slope(basis.ring(), control)?;
        let scaled =
            |value: Element| control.check().map(|()| value.iter().map(|c| basis.ring().mul(c, &slope)).collect());
        self.values(basis, roots, control)?.into_iter().map(scaled).collect()
    }

    /// The factors of S over Z_p.
    fn factors(&self, basis: &NormalBasis, values: &[Element], control: &Control) -> Result<Vec<Vec<Residue>>> {
        let (extension, sums) = (&basis.extension, basis.extension.power_sums(basis.extension.degree(), control)?);
        let factor = |k: usize| extension.with_conjugates(&values[k], self.cycles[k].len(), &sums, control);
        control.map(values.len(), extension.degree() as f64 * extension.product_ns(), factor)
    }
}

impl ConfigurationTest {
    pub(super) fn keeps_sets(&mut self, sets: &[Vec<usize>], control: &Control) -> Result<Option<CarriedFormula>> {
        let Some(family) = self.family(sets, control)? else { return Ok(None) };
        let (side, count) = (self.splitting.rows().clone(), sets.len() as f64);
        let size = bound::value_bound(&family.summand, side.radius) + (sets[0].len() as f64).log2();

        // A cheap filter: if the group keeps the family, a sum of powers of its values is a small integer.
        let power_bits = 2f64.powi(SQUARINGS) * size + count.log2() + 1.0;
        let place = &family.place;
        let (basis, roots) = self.roots(place.reading_bits(power_bits, control)? + SPARE_BITS, control)?;
        let (extension, mut sum) = (&basis.extension, basis.extension.zero());
        for (value, cycle) in family.values(basis, roots, control)?.into_iter().zip(&family.cycles) {
            let power = (0..SQUARINGS).try_fold(value, |power, _| extension.mul(&power, &power, control))?;
            sum =
                basis.conjugates(power, cycle.len(), control)?.iter().fold(sum, |sum, term| extension.add(&sum, term));
        }
        if !place.is_small(basis.ring(), &sum[0], power_bits, control)? {
            return Ok(None);
        }

        control.phase("proving the geometry of the roots")?;
        // S is only guessed from its residue. The proof is in `keeps_incidence`.
        let radius = size + place.slope_size();
        let bits = coefficient_bits(sets.len(), radius);
        control.reserve(count * count.log2() * bits, "the polynomial of a family of sets")?;
        let (basis, roots) = self.roots(place.reading_bits(bits, control)? + SPARE_BITS, control)?;
        let factors = family.factors(basis, &family.scaled_values(basis, roots, control)?, control)?;
        let fractions = PartialFractions::new(basis.ring(), &factors, control)?;
        match place.guess_polynomial(basis.ring(), fractions.product(), radius, control)? {
            Some(s) => self.keeps_incidence(&family, s, control),
            None => Ok(None),
        }
    }

    /// The family with a polynomial under which its sets have distinct values modulo p.
    fn family<'a>(&mut self, sets: &'a [Vec<usize>], control: &Control) -> Result<Option<ValuedFamily<'a>>> {
        let lengths: Vec<_> = self.splitting.rows().cycles.ranges.iter().map(|cycle| cycle.len()).collect();
        let (frobenius, numbers) =
            (Perm::of_cycle_lengths(&lengths), sets.iter().zip(0..).collect::<HashMap<_, u32>>());
        let image = |set: &Vec<usize>| {
            let mut image: Vec<_> = set.iter().map(|&root| frobenius.apply(root)).collect();
            image.sort_unstable();
            numbers[&image]
        };
        let cycles = Perm::from_images(sets.iter().map(image).collect()).expect("Frobenius keeps the family").cycles();
        let (summand, place) = (ZPoly::from_i64(&[0, 1]), self.splitting.place.clone());
        let mut family = ValuedFamily { sets, cycles, lengths, summand, place };
        for round in 0..MOST_POLYNOMIALS {
            let (basis, roots) = self.roots(1.0, control)?;
            let (mut seen, mut distinct) = (HashSet::default(), true);
            for (value, cycle) in family.values(basis, roots, control)?.into_iter().zip(&family.cycles) {
                let residue = |z: &Element| z.iter().map(|c| basis.ring().modulo_prime(c)).collect::<Vec<_>>();
                distinct &= basis.conjugates(value, cycle.len(), control)?.iter().all(|z| seen.insert(residue(z)));
            }
            if distinct {
                return Ok(Some(family));
            }
            family.summand = self.random_polynomial(2 + round / 2);
        }
        Ok(None)
    }

    /// S may be reducible, so its cofactors are bounded at its largest root.
    fn keeps_incidence(
        &mut self,
        family: &ValuedFamily,
        s: IntegralPoly,
        control: &Control,
    ) -> Result<Option<CarriedFormula>> {
        let (side, radius, place) = (self.splitting.rows().clone(), s.radius(), &family.place);
        let (bounds, pair_bits) = (s.cofactor_bounds(radius), ((s.degree() * side.cycles.points()) as f64).log2());
        let largest = bound::log_sum(bounds.iter().zip(0..).map(|(c, k)| c + radius * f64::from(k))) + ROUNDING;
        let widest = pair_bits + bound::log_sum(side.cofactor_bounds.iter().copied()) + largest + ROUNDING;
        let bits = place.identity_bits(2.0 * (pair_bits + side.mean_size() + largest) + 1.0, 2.0);
        let bits = bits.max(place.reading_bits(widest, control)?);
        let rows = self.splitting.clone().cofactors(bits, control)?.rows;
        let (basis, roots) = self.roots(bits, control)?;
        let (ring, values) = (basis.ring(), family.scaled_values(basis, roots, control)?);
        let factors = family.factors(basis, &values, control)?;
        let fractions = PartialFractions::new(ring, &factors, control)?;
        if ring.centred_poly(fractions.product()) != *place.image(&s, ring.exponent(), control)? {
            return Ok(None);
        }
        // For each factor and each power of y, the coordinates of that coefficient of its cofactors.
        let table = |k: usize| basis.cofactors(&factors[k], &values[k], family.cycles[k].len(), control).map(transpose);
        let tables =
            control.map(factors.len(), basis.extension.degree() as f64 * basis.extension.product_ns(), table)?;
        let coefficients = |power: usize| {
            let mut parts = Vec::with_capacity(s.degree());
            for (cycle, table) in family.cycles.iter().zip(&tables) {
                control.check()?;
                let sums: Vec<_> = cycle
                    .iter()
                    .map(|&set| ring.sum(family.sets[set].iter().map(|&root| &rows[power][root])))
                    .collect();
                parts.extend(table.iter().map(|coordinates| ring.dot(coordinates, &sums)));
            }
            let most = pair_bits + side.cofactor_bounds[power] + ROUNDING / 2.0;
            let read = |(c, bound): (&Residue, &f64)| place.read(ring, c, most + bound, control).transpose();
            fractions
                .numerator(ring, &parts, control)?
                .iter()
                .zip(&bounds)
                .map(read)
                .collect::<Option<Result<_>>>()
                .transpose()
        };
        let f = control.map(rows.len(), ring.poly_mul_ns(s.degree()), coefficients)?.into_iter().collect::<Option<_>>();
        Ok(f.map(|f| CarriedFormula::Sets { s, f }))
    }
}

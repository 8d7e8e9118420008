//! The proof that the Galois group keeps a function χ on triples of roots, perhaps up to its sign.
//!
//! Let δ² = d be an integer prime to p, and let E(x, y, z) be δ times the sum over the triples of
//! χ(α, β, γ)·T(x)/(x − α)·T(y)/(y − β)·T(z)/(z − γ). Write Π for T′(α)·T′(β)·T′(γ), so that E is
//! δ·χ·Π at a triple. Let E agree modulo P with an integer polynomial F within its bounds.
//!
//! If χ is 0 or 1, and d is 1, then F·(F − Π) is a multiple of P whose norm is too small, so it is 0.
//! If χ is ±1 on the triples of distinct roots, the same holds there for F² − d·Π². Either way F/Π is
//! δ·χ, since they agree modulo p. So an automorphism multiplies χ by the sign that it gives δ.

use rug::Integer;

use super::CarriedFormula;
use super::configuration::{ConfigurationTest, SPARE_BITS, values};
use super::lifted::LiftedCofactors;
use crate::arith::fp;
use crate::arith::padic::{Element, LiftedRoots, Residue};
use crate::arith::{ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::ROUNDING;
use crate::group::{Kept, Perm, Triples};

/// The first look takes polynomials whose values have about this many bits, if the roots are small.
/// A low degree would be blind to the difference between guesses on a polynomial such as x^n − 2.
const FIRST_VALUE_BITS: f64 = 100.0;

/// The primes of d are those that ramify in a quadratic subfield, and are looked for up to this.
const SMALL_PRIME_END: u32 = 1 << 12;

impl ConfigurationTest {
    pub(super) fn keeps_triples(
        &mut self,
        triples: &Triples,
        control: &Control,
    ) -> Result<Option<(Kept, CarriedFormula)>> {
        let lengths: Vec<_> = self.splitting.rows().cycles.ranges.iter().map(|cycle| cycle.len()).collect();
        let sign = triples.sign_under(&Perm::of_cycle_lengths(&lengths)).expect("Frobenius keeps the function");
        let Some(square) = self.first_look(triples, &lengths, sign, control)? else { return Ok(None) };
        let (place, prime) = (self.splitting.place.clone(), self.residues.field().prime());
        let d = match triples.is_signed() {
            true if place.is_rational() => ZPoly::new(vec![without_squares(square.coefficient(0).clone())]),
            true => place.square_class(square, control)?,
            false => ZPoly::from_i64(&[1]),
        };
        if place.element(&d, 1, control)?.legendre(&prime.into()) != i32::from(sign) {
            return Ok(None);
        }

        control.phase("proving the geometry of the roots")?;
        let (mut splitting, n) = (self.splitting.clone(), triples.degree());
        let scale = 3.0 * (n as f64).log2() + place.size(&d).max(0.0) / 2.0 + ROUNDING;
        let widest = scale + 3.0 * bound::log_sum(splitting.rows().cofactor_bounds.iter().copied()) + ROUNDING;
        let bits = place.identity_bits(2.0 * (scale + 3.0 * splitting.rows().mean_size()) + 1.0, 2.0);
        let bits = bits.max(place.reading_bits(widest, control)?);
        control.reserve((2 * n * n * n) as f64 * (bits / 8.0 + 80.0), "a table on triples of roots")?;
        let cofactors = splitting.cofactors(bits, control)?;
        let (ring, delta) = (cofactors.basis.ring(), self.square_root(&d, &cofactors, control)?);
        let (rows, bounds) = (&cofactors.rows, &splitting.rows().cofactor_bounds);
        let weights = weights(triples, &lengths, &cofactors, &delta, control)?;

        // One index at a time goes from roots to powers. A symmetry of χ spares the powers in another order.
        let (ranges, row_ns) = (&splitting.rows().cycles.ranges, n as f64 * ring.product_ns());
        let (frobenius, is_cyclic) = (Perm::of_cycle_lengths(&lengths), triples.is_cyclic());
        let negated = |x: Residue, sign: i8| if sign < 0 { ring.neg(&x) } else { x };
        // Entry (i, j), for j ≤ i, has one sum over the third root for each power.
        let sums_from = |i: usize| {
            let cycle = ranges.iter().position(|cycle| cycle.contains(&i)).expect("each root has a cycle");
            let turns = i - ranges[cycle].start;
            let back = frobenius.pow(turns).inverse();
            let sums = |j: usize| {
                let line: Vec<_> = (0..n).map(|l| weights[cycle][back.apply(j)][back.apply(l)].clone()).collect();
                control.map(n, row_ns, |power| Ok(negated(ring.dot(&line, &rows[power]), sign.pow(turns as u32))))
            };
            control.map(i + 1, n as f64 * row_ns, sums)
        };
        let sums = control.map(n, (n * n) as f64 * row_ns, sums_from)?;
        let swap = triples.sign_of_swap();
        let coefficients = |c: usize| {
            let mut layer = Vec::new();
            let entry =
                |i: usize, j: usize| if j <= i { sums[i][j][c].clone() } else { negated(sums[j][i][c].clone(), swap) };
            let matrix: Vec<Vec<_>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
            for b in if is_cyclic { 0..c + 1 } else { 0..n } {
                let column = control.map(n, row_ns, |i| Ok(ring.dot(&matrix[i], &rows[b])))?;
                let most = scale + bounds[b] + bounds[c];
                let read = |a: usize| place.read(ring, &ring.dot(&column, &rows[a]), most + bounds[a], control);
                let Some(row) = control.map(b + 1, row_ns, read)?.into_iter().collect() else { return Ok(None) };
                layer.push(row);
            }
            Ok(Some(layer))
        };
        let f = control.map(n, (n * n) as f64 * row_ns, coefficients)?.into_iter().collect::<Option<_>>();
        let kept = if d == ZPoly::from_i64(&[1]) { Kept::Exactly } else { Kept::UpToSign };
        Ok(f.map(|f| (kept, CarriedFormula::Triples { d, f, swap, is_cyclic })))
    }

    /// The numerator of the square of Σ χ·A(α)·B(β)·C(γ), for random polynomials, if it is a small integer other than 0.
    fn first_look(
        &mut self,
        triples: &Triples,
        lengths: &[usize],
        sign: i8,
        control: &Control,
    ) -> Result<Option<ZPoly>> {
        let (n, radius) = (triples.degree(), self.splitting.rows().radius);
        let degree = ((FIRST_VALUE_BITS / (radius + 0.1)) as usize).clamp(3, n - 1);
        let polynomials = [2, 1, 0].map(|less| self.random_polynomial(degree - less));
        // The sum of the coefficients of each is below 4·n.
        let bits = 2.0 * (3.0 * (degree - 1) as f64 * radius + 3.0 * ((4 * n * n) as f64).log2());
        let place = self.splitting.place.clone();
        let (basis, roots) = self.roots(place.reading_bits(bits, control)? + SPARE_BITS, control)?;
        let extension = &basis.extension;
        let tables =
            polynomials.iter().map(|f| values(f, basis, roots, lengths, control)).collect::<Result<Vec<_>>>()?;
        let signed = |sum: Element, term: &Element, sign: i8| match sign {
            0 => sum,
            1 => extension.add(&sum, term),
            _ => extension.sub(&sum, term),
        };
        let (zero, mut first) = (extension.zero(), 0);
        let mut total = zero.clone();
        for &length in lengths {
            let term = |j: usize| {
                let inner = (0..n).fold(zero.clone(), |sum, l| signed(sum, &tables[2][l], triples.at(first, j, l)));
                extension.mul(&inner, &tables[1][j], control)
            };
            let terms = control.map(n, (20 * n * extension.degree()) as f64 + extension.product_ns(), term)?;
            let sum = terms.iter().fold(zero.clone(), |sum, term| extension.add(&sum, term));
            let terms = basis.conjugates(extension.mul(&sum, &tables[0][first], control)?, length, control)?;
            total = terms.iter().zip(0..).fold(total, |total, (term, turns)| signed(total, term, sign.pow(turns)));
            first += length;
        }
        let square = place.read(basis.ring(), &extension.mul(&total, &total, control)?[0], bits, control)?;
        Ok(square.filter(|square| !square.is_zero()))
    }

    /// δ, which is 1 if d is. The residue field has a square root of d.
    fn square_root(&self, d: &ZPoly, cofactors: &LiftedCofactors, control: &Control) -> Result<Element> {
        if *d == ZPoly::from_i64(&[1]) {
            return Ok(cofactors.basis.extension.constant(cofactors.basis.ring().one()));
        }
        let d = self.splitting.place.element(d, cofactors.basis.ring().exponent(), control)?;
        let (field, equation) = (self.residues.field(), ZPoly::new(vec![-d, 0.into(), 1.into()]));
        let root = fp::root_in_extension(
            &fp::factor(field, &field.reduce_poly(&equation), control)?[0],
            &self.residues,
            control,
        )?;
        let mut lifted = LiftedRoots::new(&equation, &self.residues.polynomial().lift(), &self.residues, &[root]);
        lifted.raise(cofactors.basis.ring().exponent(), control)?;
        Ok(lifted.roots()[0].clone())
    }
}

/// The function that takes the place of δ·χ when each cofactor is replaced by its dual coordinate, for
/// the first root of each cycle and all the others. An element z is the sum over s of σ^s(θ) times
/// the dual coordinate of σ^−s(z), so the weight of (α, β, γ) is the sum over v and w of
/// χ(α, σ^v β, σ^w γ)·Tr(δ·θ·σ^v θ·σ^w θ).
fn weights(
    triples: &Triples,
    lengths: &[usize],
    cofactors: &LiftedCofactors,
    delta: &Element,
    control: &Control,
) -> Result<Vec<Vec<Vec<Residue>>>> {
    let (basis, n) = (&cofactors.basis, triples.degree());
    let (extension, ring, order) = (&basis.extension, basis.ring(), basis.extension.degree());
    let (start, thetas) =
        (extension.mul(delta, &basis.theta, control)?, basis.conjugates(basis.theta.clone(), order, control)?);
    // The coordinate of σ^s(z) is Tr(z·σ^−s θ).
    let traces = |v: usize| -> Result<Vec<Integer>> {
        let coordinates = basis.coordinates(&extension.mul(&start, &thetas[v], control)?, order, control)?;
        Ok((0..order).map(|w| ring.centred(&coordinates[(order - w) % order])).collect())
    };
    let traces = control.map(order, extension.product_ns(), traces)?;
    let powers: Vec<_> = (0..order).map(|turns| Perm::of_cycle_lengths(lengths).pow(turns)).collect();
    let weight = |i: usize, j: usize, l: usize| {
        let mut sum = Integer::new();
        for (first, traces) in powers.iter().zip(&traces) {
            for (second, trace) in powers.iter().zip(traces) {
                match triples.at(i, first.apply(j), second.apply(l)) {
                    0 => {}
                    1 => sum += trace,
                    _ => sum -= trace,
                }
            }
        }
        ring.integer(&sum)
    };
    let weight_ns = (order * order) as f64 * (5.0 + ring.bits() / 200.0);
    let starts = (0..lengths.len()).map(|cycle| lengths[..cycle].iter().sum());
    starts
        .map(|i| control.map(n, n as f64 * weight_ns, |j| control.map(n, weight_ns, |l| Ok(weight(i, j, l)))))
        .collect()
}

/// An integer in the same class modulo squares, and a short one if that class has small primes.
fn without_squares(mut integer: Integer) -> Integer {
    let mut kernel = Integer::from(if integer < 0 { -1 } else { 1 });
    integer.abs_mut();
    for prime in word::primes_below(SMALL_PRIME_END) {
        if integer.remove_factor_mut(&prime.into()) % 2 == 1 {
            kernel *= prime;
        }
    }
    if integer.is_perfect_square() { kernel } else { kernel * integer }
}

//! The colours and the configurations of a polynomial over Q, at any prime.
//!
//! Their formulas are identities, so they hold modulo every power of p. Where p divides a denominator, more digits
//! make up for it. Each function gives `None` if the ring has too few.

use rug::Integer;

use super::cells::{Cells, Cycles};
use super::{CarriedFormula, PairOrbits};
use crate::arith::ZPoly;
use crate::arith::galois_ring::GaloisRing;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Perm, Triples};
use crate::relative::IntegralPoly;

/// Roots cycle by cycle of Frobenius, and the lengths of the cycles.
type RootsWithCycles<'a> = (&'a [ZPoly], &'a [usize]);

fn rational(f: &IntegralPoly) -> &ZPoly {
    f.rational().expect("the base field is Q")
}

/// Each of the polynomials `rows`, whose coefficients are integers, at the element with these powers.
fn values(ring: &GaloisRing, rows: &[Vec<ZPoly>], powers: &[ZPoly], control: &Control) -> Result<Vec<ZPoly>> {
    let value = |row: &Vec<ZPoly>| control.check().map(|()| ring.combine(row.iter().map(|c| c.coefficient(0)), powers));
    rows.iter().map(value).collect()
}

/// The first powers of each root, as many as there are roots.
fn powers(ring: &GaloisRing, roots: &[ZPoly], control: &Control) -> Result<Vec<Vec<ZPoly>>> {
    control.reserve(roots.len().pow(2) as f64 * ring.element_bytes(), "the powers of the p-adic roots")?;
    roots.iter().map(|root| ring.powers(root, roots.len(), control)).collect()
}

impl PairOrbits {
    /// The orbit of each pair, row by row: the one c with E(α, β) = c·T′(α)·S′(β).
    pub fn colours_in(
        &self,
        ring: &GaloisRing,
        sides: [RootsWithCycles; 2],
        control: &Control,
    ) -> Result<Option<Vec<u32>>> {
        let Some(numerator) = &self.numerator else {
            return Ok(Some(self.plain_colours(sides.map(|side| side.0.len()))));
        };
        let cells = Cells::new(Cycles::new(sides[0].1.to_vec()), Cycles::new(sides[1].1.to_vec()));
        let [left, right] = self.polynomials.each_ref().map(|f| rational(f).derivative());
        let (columns, mut colours) = (powers(ring, sides[1].0, control)?, Vec::new());
        let slopes: Vec<_> = columns.iter().map(|powers| ring.combine(right.coefficients(), powers)).collect();
        for pairs in cells.representatives.chunk_by(|a, b| a.0 == b.0) {
            let row = ring.powers(&sides[0].0[pairs[0].0], sides[0].0.len(), control)?;
            let (in_y, slope) = (values(ring, numerator, &row, control)?, ring.combine(left.coefficients(), &row));
            for &(_, column) in pairs {
                let (value, unit) =
                    (ring.dot(&in_y, &columns[column], control)?, ring.mul(&slope, &slopes[column], control)?);
                let rests = std::iter::successors(Some(value), |rest| Some(ring.sub(rest, &unit)));
                let matching: Vec<_> = (0..self.count as u32).zip(rests).filter(|(_, rest)| rest.is_zero()).collect();
                assert!(!matching.is_empty(), "a proved identity holds at every prime");
                let [(colour, _)] = matching[..] else { return Ok(None) };
                colours.push(colour);
            }
        }
        Ok(Some(cells.spread(&colours)))
    }
}

impl CarriedFormula {
    /// The configuration on roots that are distinct in `ring`. A signed function may come negated, if d is not 1.
    pub fn in_ring(
        &self,
        ring: &GaloisRing,
        (roots, lengths): RootsWithCycles,
        control: &Control,
    ) -> Result<Option<Configuration>> {
        let (frobenius, powers) = (Perm::of_cycle_lengths(lengths), powers(ring, roots, control)?);
        let slope = |root| {
            ring.product(roots.iter().filter(|&other| other != root).map(|other| ring.sub(root, other)), control)
        };
        let slopes = roots.iter().map(slope).collect::<Result<Vec<_>>>()?;
        let points = NumberedRoots { ring, frobenius, powers, slopes };
        match self {
            Self::Sets { s, f } => points.sets(rational(s), f, control),
            Self::Triples { d, f, swap, is_cyclic } => {
                let coefficient = |powers| {
                    let ([a, b, c], is_negated) = Self::held(powers, *swap, *is_cyclic);
                    let held =
                        f[c].get(b).and_then(|row| row.get(a)).map_or(Integer::new(), |c| c.coefficient(0).clone());
                    if is_negated { -held } else { held }
                };
                points.triples(d.coefficient(0), coefficient, control)
            }
        }
    }
}

/// The roots of T.
struct NumberedRoots<'a> {
    ring: &'a GaloisRing,
    frobenius: Perm,
    powers: Vec<Vec<ZPoly>>,
    /// T′ at each.
    slopes: Vec<ZPoly>,
}

impl NumberedRoots<'_> {
    /// F(α, β) is T′(α)·S′(β) if α lies in the set of β, and 0 if not.
    fn sets(&self, s: &ZPoly, f: &[Vec<ZPoly>], control: &Control) -> Result<Option<Configuration>> {
        let (ring, mut sets) = (self.ring, Vec::new());
        let Some(cycles) = ring.all_root_cycles(s, control)? else { return Ok(None) };
        for cycle in cycles {
            let (powers, mut set) = (ring.powers(&cycle[0], s.degree(), control)?, Vec::new());
            let (in_x, slope) =
                (values(ring, f, &powers, control)?, ring.combine(s.derivative().coefficients(), &powers));
            for point in 0..self.powers.len() {
                let value = ring.dot(&in_x, &self.powers[point], control)?;
                match (value.is_zero(), value == ring.mul(&slope, &self.slopes[point], control)?) {
                    (true, true) => return Ok(None),
                    (false, true) => set.push(point),
                    (true, false) => {}
                    (false, false) => unreachable!("a proved identity holds at every prime"),
                }
            }
            for _ in &cycle {
                set.iter_mut().for_each(|point| *point = self.frobenius.apply(*point));
                set.sort_unstable();
                sets.push(set.clone());
            }
        }
        Ok(Some(Configuration::Sets(sets)))
    }

    /// F(α, β, γ) is χ·δ·T′(α)·T′(β)·T′(γ), where δ² = d.
    fn triples(
        &self,
        d: &Integer,
        coefficient: impl Fn([usize; 3]) -> Integer,
        control: &Control,
    ) -> Result<Option<Configuration>> {
        let (ring, n) = (self.ring, self.powers.len());
        control.reserve((n * n) as f64 * (n as f64 + ring.element_bytes()), "a table on triples of roots")?;
        let equation =
            ZPoly::new(if *d == 1 { vec![(-1).into(), 1.into()] } else { vec![-d.clone(), 0.into(), 1.into()] });
        let Some(deltas) = ring.all_root_cycles(&equation, control)? else { return Ok(None) };
        // If δ is not in Z_p, Frobenius negates it, and so negates χ.
        let (delta, sign, mut table) = (&deltas[0][0], if deltas[0].len() == 2 { -1 } else { 1 }, vec![0; n * n * n]);
        for cycle in self.frobenius.cycles() {
            // F is evaluated one variable at a time, at the first root of each cycle. Frobenius gives the other rows.
            let first = |place: usize| {
                let in_x: Vec<_> = (0..n).map(|a| coefficient([a, place % n, place / n])).collect();
                control.check().map(|()| ring.combine(&in_x, &self.powers[cycle[0]]))
            };
            let in_yz = (0..n * n).map(first).collect::<Result<Vec<_>>>()?;
            for j in (0..n).filter(|&j| j != cycle[0]) {
                let in_z = in_yz.chunks(n).map(|in_y| ring.dot(in_y, &self.powers[j], control));
                let in_z = in_z.collect::<Result<Vec<_>>>()?;
                let part = ring.product([delta, &self.slopes[cycle[0]], &self.slopes[j]].map(ZPoly::clone), control)?;
                for l in (0..n).filter(|&l| l != cycle[0] && l != j) {
                    let (found, unit) =
                        (ring.dot(&in_z, &self.powers[l], control)?, ring.mul(&part, &self.slopes[l], control)?);
                    // If two of the three cases hold, the ring has too few digits to tell them apart.
                    let value = match [ring.add(&found, &unit).is_zero(), found.is_zero(), found == unit] {
                        [true, false, false] => -1,
                        [false, true, false] => 0,
                        [false, false, true] => 1,
                        [false, false, false] => unreachable!("a proved identity holds at every prime"),
                        _ => return Ok(None),
                    };
                    let (mut triple, mut value) = ([cycle[0], j, l], value);
                    for _ in &cycle {
                        table[(triple[0] * n + triple[1]) * n + triple[2]] = value;
                        (triple, value) = (triple.map(|point| self.frobenius.apply(point)), sign * value);
                    }
                }
            }
        }
        Ok(Some(Configuration::Triples(Triples::new(n, |a, b, c| table[(a * n + b) * n + c]))))
    }
}

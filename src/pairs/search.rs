//! Van Hoeij's knapsack on the cells.
//!
//! Take integer combinations A and B of the coefficients of the cofactors. The sum of A(α)·B(β) over
//! an orbit is a small integer, and a sum of one p-adic weight for each cell of that orbit.

use rug::Integer;

use super::lifted::{LiftedCofactors, LocalSplitting};
use super::proof::numbered;
use crate::arith::hashing::HashMap;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{Random, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, ROUNDING, SubsetKnapsack};
use crate::relative::{DegreeOnePlace, IntegralPoly};

/// The multipliers in a combination are at most this: its chance of a blind spot is about the inverse.
const MULTIPLIER_RADIUS: usize = 500;

/// The weights are known to this many bits above their bound, and one more for each few cells.
const SPARE_BITS: f64 = 60.0;
const CELLS_PER_SPARE_BIT: f64 = 4.0;

/// After this many sums in a row that tell nothing, the precision is doubled.
const IDLE_SUMS: usize = 3;

/// The weight of each cell, and a bound on their sum over any set that the group keeps.
struct Weights {
    ring: Ring,
    of_cells: Vec<Residue>,
    bound: f64,
}

/// A colouring of the pairs of roots, on its way to that by the orbits.
pub(super) struct OrbitSearch {
    pub splitting: LocalSplitting,
    pub cofactors: LiftedCofactors,
    /// A colour for each cell. It is proved that the group keeps each colour.
    pub colours: Vec<u32>,
    /// Whether the colours are known to be the orbits already.
    is_complete: bool,
    /// The weights have room for integers of this many bits.
    reach: f64,
    weights: Vec<Weights>,
    drawn: usize,
    random: Random,
}

impl OrbitSearch {
    pub fn new(place: &DegreeOnePlace, inputs: &[(&IntegralPoly, &Pattern)], control: &Control) -> Result<Self> {
        control.phase("finding the orbits on pairs of roots")?;
        let mut splitting = LocalSplitting::new(place, inputs, control)?;
        let cells = &splitting.cells;
        let colours = numbered(cells.representatives.iter().map(|(i, j)| inputs.len() == 1 && i == j));
        let spare = SPARE_BITS + cells.count() as f64 / CELLS_PER_SPARE_BIT;
        let reach = sum_bound(&splitting) + spare;
        let bits = splitting.proof_bits().max(place.reading_bits(reach, control)?);
        let cofactors = splitting.cofactors(bits, control)?;
        Ok(Self { is_complete: false, reach, ..Self::ended(splitting, cofactors, colours) })
    }

    fn ended(splitting: LocalSplitting, cofactors: LiftedCofactors, colours: Vec<u32>) -> Self {
        let (weights, random) = (Vec::new(), Random::new(14));
        Self { splitting, cofactors, colours, is_complete: true, reach: 0.0, weights, drawn: 0, random }
    }

    /// The end of a search, where another method has proved the orbits. The precision serves for
    /// any sum of products of cofactors with multipliers up to the number of pairs, but not for a proof.
    pub fn complete(mut splitting: LocalSplitting, colours: Vec<u32>, control: &Control) -> Result<Self> {
        let cofactors = splitting.cofactors(sum_bound(&splitting) + splitting.pair_bits() + bound::MARGIN, control)?;
        Ok(Self::ended(splitting, cofactors, colours))
    }

    /// For one polynomial, finds the orbits on unordered pairs, which takes half of the unknowns.
    pub fn separate_edges(&mut self, control: &Control) -> Result<()> {
        let cells = &self.splitting.cells;
        let edge = |cell: usize| match cells.reversed(cell) {
            _ if self.colours[cell] == 0 => None,
            reversed if reversed == cell => Some(vec![cell]),
            reversed => (cell < reversed).then(|| vec![cell, reversed]),
        };
        self.separate(&(0..cells.count()).filter_map(edge).collect::<Vec<_>>(), control)
    }

    /// Refines the colours until they tell apart all the sets that the group keeps and that are
    /// unions of `options`. Each option is a set of cells, and the group must keep the union of all.
    ///
    /// That ends: the sums determine a function on the pairs, so as the precision grows only the
    /// functions that the group keeps stay short.
    pub fn separate(&mut self, options: &[Vec<usize>], control: &Control) -> Result<()> {
        if self.is_complete {
            return Ok(());
        }
        let mut knapsack = SubsetKnapsack::new(options.len());
        let (mut next, mut idle) = (0, 0);
        while knapsack.rank() > 1 {
            if idle == IDLE_SUMS {
                self.reach *= 2.0;
                let bits = self.splitting.place.reading_bits(self.reach, control)?;
                self.cofactors =
                    self.splitting.cofactors(bits.max(2.0 * self.cofactors.basis.ring().bits()), control)?;
                (self.weights, next, idle) = (Vec::new(), 0, 0);
            }
            if next == self.weights.len() {
                let weights = self.draw_weights(control)?;
                self.weights.push(weights);
            }
            let Weights { ring, of_cells, bound } = &self.weights[next];
            let weight = |cells: &Vec<usize>| ring.centred(&ring.sum(cells.iter().map(|&cell| &of_cells[cell])));
            let weights: Vec<Integer> = options.iter().map(weight).collect();
            let changed = knapsack.impose(&weights, ring.modulus(), *bound, control)?;
            (next, idle) = (next + 1, if changed { 0 } else { idle + 1 });
            let classes = knapsack.classes(control)?;
            let is_small = |class: &Vec<usize>| {
                ring.size(&ring.integer(&class.iter().map(|&option| &weights[option]).sum())) <= *bound
            };
            if idle <= 1 && classes.len() <= knapsack.rank() && classes.iter().all(is_small) {
                let cells = |class: &Vec<usize>| class.iter().flat_map(|&option| options[option].clone()).collect();
                if self.prove(&classes.iter().map(cells).collect::<Vec<_>>(), control)? {
                    break;
                }
            }
        }
        Ok(())
    }

    fn draw_weights(&mut self, control: &Control) -> Result<Weights> {
        let ring = self.cofactors.basis.ring();
        let mut combine = |table: &[Vec<Residue>]| {
            let multipliers: Vec<_> =
                table.iter().map(|_| ring.small_integer(self.random.signed(MULTIPLIER_RADIUS))).collect();
            let at = |root: usize| {
                Ok(ring.dot(&multipliers, &table.iter().map(|row| row[root].clone()).collect::<Vec<_>>()))
            };
            control.map(table.len(), table.len() as f64 * ring.product_ns(), at)
        };
        let (left, right) = (combine(&self.cofactors.rows)?, combine(&self.cofactors.columns)?);
        let sums = (ring, self.splitting.cells.sums(ring, &left, &right, control)?);
        let bits = [sum_bound(&self.splitting), self.reach];
        let (ring, of_cells, bound) = self.splitting.place.project(sums, bits, self.drawn, control)?;
        self.drawn += 1;
        Ok(Weights { ring, of_cells, bound })
    }

    /// Tries to prove that the group keeps each of the `parts`, whose union it does keep. One random
    /// union of parts, once it is proved and refined, usually tells all of them apart.
    fn prove(&mut self, parts: &[Vec<usize>], control: &Control) -> Result<bool> {
        loop {
            let Some((first, second)) = self.clash(parts) else { return Ok(true) };
            let mut taken: Vec<bool> = parts.iter().map(|_| self.random.below(2) == 0).collect();
            taken[first] = parts[first].len() <= parts[second].len();
            taken[second] = !taken[first];
            let mut chosen = vec![false; self.colours.len()];
            for (part, _) in parts.iter().zip(taken).filter(|(_, taken)| *taken) {
                part.iter().for_each(|&cell| chosen[cell] = true);
            }
            if !self.splitting.is_invariant(&self.cofactors, &chosen, control)? {
                return Ok(false);
            }
            self.colours = numbered(self.colours.iter().zip(chosen));
            while self.splitting.sides.len() == 1 {
                let finer = self.splitting.refine(&self.colours, control)?;
                if std::mem::replace(&mut self.colours, finer) == self.colours {
                    break;
                }
            }
        }
    }

    /// Two parts that share a colour.
    fn clash(&self, parts: &[Vec<usize>]) -> Option<(usize, usize)> {
        let mut owners = HashMap::default();
        let cells = parts.iter().enumerate().flat_map(|(part, cells)| cells.iter().map(move |&cell| (part, cell)));
        let mut owned = cells.map(|(part, cell)| (*owners.entry(self.colours[cell]).or_insert(part), part));
        owned.find(|(owner, part)| owner != part)
    }
}

pub(super) fn colour_count(colours: &[u32]) -> usize {
    colours.iter().max().map_or(0, |&last| last as usize + 1)
}

/// Bounds the sum of A(α)·B(β) over any set of pairs.
fn sum_bound(splitting: &LocalSplitting) -> f64 {
    let of = |bounds: &[f64]| bound::log_sum(bounds.iter().copied()) + (MULTIPLIER_RADIUS as f64).log2();
    of(&splitting.rows().cofactor_bounds) + of(&splitting.columns().cofactor_bounds) + splitting.pair_bits() + ROUNDING
}

//! The orbits of the Galois group on pairs of roots, proved.
//!
//! At one prime, each orbit is a union of orbits of Frobenius. A knapsack proves that no finer
//! unions can be orbits, and an identity between integer polynomials proves that these are. Where
//! that knapsack would be too large, the orbits are read from the factors over the field.

mod carried;
mod cells;
mod colouring;
mod configuration;
mod exact;
mod factored;
mod lifted;
mod normal_basis;
mod prime;
mod proof;
mod search;
mod sets;
mod subfield;
mod triples;

pub(crate) use carried::CarriedFormula;
pub(crate) use colouring::{PairOrbits, RootsByCycle};
pub(crate) use configuration::ConfigurationTest;
use lifted::LocalSplitting;
pub(crate) use prime::{FIRST_PLACE, choose_place};
use proof::numbered;
use search::OrbitSearch;
pub(crate) use subfield::BlockFields;

use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::group::ElementSet;
use crate::relative::{self, DegreeOnePlace, IntegralPoly};

/// The complete graph on the roots of a monic irreducible polynomial, at one prime, with its edges
/// coloured by their orbits. The block systems of the Galois group are the partitions into the
/// connected components of some set of colours.
pub(crate) struct RootGraph {
    /// The colour of each pair, row by row. A pair and its reverse have one colour, and the pairs of
    /// equal roots have colour 0.
    pub colours: Vec<u32>,
    pub fields: BlockFields,
}

impl RootGraph {
    /// The graph, unless the pattern at one of the primes that are tried `is_enough` for the caller.
    pub fn unless(
        survey: &mut Survey,
        is_enough: impl FnMut(&Pattern) -> bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        if prime::choose_unless(&mut [survey], is_enough, control)?.is_none() {
            return Ok(None);
        }
        let search = undirected(survey, control)?;
        let (cells, colours) = (&search.splitting.cells, &search.colours);
        let edges = numbered((0..cells.count()).map(|cell| colours[cell].min(colours[cells.reversed(cell)])));
        control.reserve(4.0 * (cells.rows.points() as f64).powi(2), "the orbits on pairs of roots")?;
        Ok(Some(Self { colours: cells.spread(&edges), fields: BlockFields::new(search) }))
    }

    /// The block of each root, numbered from 0, given all the colours `within` the blocks.
    pub fn components(&self, within: &ElementSet) -> Vec<u32> {
        let n = self.colours.len().isqrt();
        let least = |row: &[u32]| row.iter().position(|&colour| within.contains(colour as usize));
        numbered(self.colours.chunks(n).map(least))
    }
}

/// Finds the orbits on unordered pairs, which takes half of the unknowns, or else all the orbits.
fn undirected(survey: &mut Survey, control: &Control) -> Result<OrbitSearch> {
    let index = prime::choose(&mut [survey], control)?[0];
    let (polynomial, pattern) = (IntegralPoly::Rational(survey.polynomial().clone()), survey.patterns()[index].clone());
    let (place, inputs) = (DegreeOnePlace::rational(pattern.field()), [(&polynomial, &pattern)]);
    if prime::favours_factoring(survey.polynomial(), &pattern) {
        let factors = relative::factor(survey, &survey.polynomial().into(), control)?;
        control.phase("finding the orbits on pairs of roots")?;
        let splitting = LocalSplitting::new(&place, &inputs, control)?;
        let colours = splitting.colours_of_factors(&factors, control)?;
        return OrbitSearch::complete(splitting, colours, control);
    }
    let mut search = OrbitSearch::new(&place, &inputs, control)?;
    search.separate_edges(control)?;
    Ok(search)
}

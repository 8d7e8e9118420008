//! The descent until the group has no nonabelian composition factor that the Galois group lacks.

use super::envelope::Envelope;
use super::flags::FlagOrbits;
use super::guess::{ELEMENTS_PER_POINT, LEAST_GUESSED_DEGREE};
use super::oracle::Oracle;
use super::piece::Prospect;
use super::relation::KeptRelation;
use super::witnesses::{Doubt, Inquiry};
use crate::arith::Random;
use crate::arith::hashing::HashSet;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Configuration, Geometry};
use crate::relative::IntegralPoly;

/// A doubt is taken seriously after this many primes, and one more for each few flags to be factored.
const LEAST_PRIMES: usize = 10;
const FLAGS_PER_PRIME: usize = 40;

/// A prime is used for guesses if it has at most this many. The bound rises from prime to prime.
const FIRST_GUESSES: usize = 12;

/// The proof of a family of sets grows with their number and with the order of Frobenius. Where the product of the two
/// is above this, a better prime is waited for.
const DEAR_PROOF: f64 = 6500.0;

/// Guesses get this many primes for each point of the piece, before flags are factored or the piece is
/// taken to be out of scope.
const GUESSING_PRIMES_PER_POINT: usize = 10;

impl<O: Oracle> Envelope<O> {
    /// It stops short with a polynomial if a piece is better seen on the roots of that one, which lie in
    /// the same splitting field.
    pub fn settle_nonabelian(&mut self, control: &Control) -> Result<Option<IntegralPoly>> {
        'restart: loop {
            control.report_order(self.symmetry().group.order());
            for mut inquiry in Inquiry::all(&self.tree, &self.symmetry().group, control)? {
                if let Some(flags) = inquiry.smaller_action(&self.tree, &self.symmetry().group, control)? {
                    return Ok(Some(self.least_factor(&flags, control)?.1));
                }
                if self.pursue_guesses(&mut inquiry, control)? || self.pursue_flags(&mut inquiry, control)? {
                    continue 'restart;
                }
            }
            return Ok(None);
        }
    }

    /// Looks for a witness that a large piece is alternating or symmetric, and for a geometry that it
    /// keeps. Says whether the group became smaller.
    fn pursue_guesses(&mut self, inquiry: &mut Inquiry, control: &Control) -> Result<bool> {
        let degree = inquiry.piece.degree();
        if degree < LEAST_GUESSED_DEGREE
            || !inquiry.piece.is_giant()
            || self.observe(inquiry, LEAST_PRIMES / 2, control)? != Some(Doubt::Piece)
        {
            return Ok(false);
        }
        let geometries = Geometry::all(degree, control)?;
        let types = geometries.iter().map(|geometry| common_types(geometry, control)).collect::<Result<Vec<_>>>()?;
        for count in 0.. {
            let is_last = count >= GUESSING_PRIMES_PER_POINT * degree;
            if self.observe(inquiry, 0, control)? != Some(Doubt::Piece)
                || (is_last && inquiry.piece.prospect() != Prospect::Geometry)
            {
                break;
            }
            let (mut sample, most) = (self.coloured_sample(control)?, FIRST_GUESSES + count + count * count / 8);
            // The geometries come by rising cost. For a while, one that the primes allow holds back the later ones.
            let (points, patient): (Vec<_>, _) = (self.tree.tiers[inquiry.tier].points().collect(), count < 2 * degree);
            let allows =
                |types: &HashSet<_>| self.frobenius.iter().all(|g| types.contains(&g.restricted(&points).cycle_type()));
            let last = types.iter().position(|types| patient && points.len() == degree && allows(types));
            let order = self.tree.extend(&sample.frobenius).restricted(&points).order().to_f64();
            let is_dear = |geometry: &Geometry| matches!(&geometry.configuration, Configuration::Sets(sets) if sets.len() as f64 * order > DEAR_PROOF);
            let end = last.map_or(geometries.len(), |last| last + 1);
            let tried = &geometries[..geometries[..end].iter().position(|g| patient && is_dear(g)).unwrap_or(end)];
            if let Some(guess) = self.guess(&mut sample, inquiry.tier, tried, most, control)? {
                return self.impose_anywhere(KeptRelation::Guessed(guess), control).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Looks by turns for witnesses, until there is no doubt, and for a relation that bears it out.
    /// Says whether the group became smaller.
    fn pursue_flags(&mut self, inquiry: &mut Inquiry, control: &Control) -> Result<bool> {
        let mut search: Option<(Doubt, FlagOrbits)> = None;
        while let Some(doubt) = self.observe(inquiry, LEAST_PRIMES, control)? {
            let prospect = if doubt == Doubt::Piece { inquiry.piece.prospect() } else { Prospect::Flags(usize::MAX) };
            if search.as_ref().is_none_or(|(known, _)| *known != doubt) {
                let most_points = if let Prospect::Flags(most) = prospect { most } else { 0 };
                let generators = &self.symmetry().group.few_generators(control)?;
                search = Some((doubt, FlagOrbits::new(&self.tree, generators, inquiry.tier, doubt, most_points)));
            }
            let orbits = &mut search.as_mut().expect("the search was started").1;
            let flags = if prospect == Prospect::Flags(0) { None } else { orbits.next(control)? };
            let wanted =
                flags.as_ref().map_or(self.frobenius.len() + 1, |flags| LEAST_PRIMES + flags.len() / FLAGS_PER_PRIME);
            if self.observe(inquiry, wanted, control)? != Some(doubt) {
                continue;
            }
            match flags {
                Some(flags) => {
                    let is_useful = doubt != Doubt::Piece || inquiry.piece.prospect() == prospect;
                    if is_useful && self.split(flags, control)? {
                        return Ok(true);
                    }
                }
                None if doubt == Doubt::Piece && inquiry.piece.is_given_up(inquiry.observed) => {
                    return Err(inquiry.piece.refusal());
                }
                _ => {}
            }
        }
        Ok(false)
    }

    /// The doubt that is left after all the primes so far, and after at least `wanted` of them.
    fn observe(&mut self, inquiry: &mut Inquiry, wanted: usize, control: &Control) -> Result<Option<Doubt>> {
        while inquiry.doubt().is_some() && inquiry.observed < wanted.max(self.frobenius.len()) {
            if inquiry.observed == self.frobenius.len() {
                let sample = self.draw(control)?;
                self.waiting.push_back(sample);
            }
            inquiry.observe(&self.tree, &self.frobenius[inquiry.observed]);
        }
        Ok(inquiry.doubt())
    }
}

/// The cycle types of some random symmetries of a geometry, and of their powers.
fn common_types(geometry: &Geometry, control: &Control) -> Result<HashSet<Vec<usize>>> {
    let (degree, mut random, mut types) = (geometry.group.degree(), Random::new(15), HashSet::default());
    for _ in 0..ELEMENTS_PER_POINT * degree {
        control.check()?;
        let element = geometry.group.random(&mut random);
        if types.insert(element.cycle_type()) {
            types.extend((2..=degree).map(|exponent| element.pow(exponent).cycle_type()));
        }
    }
    Ok(types)
}

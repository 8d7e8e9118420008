//! The cycle types of a factor at the places of degree one, which settle most questions.

use rug::Integer;

use crate::control::Control;
use crate::error::Result;
use crate::factor::Pattern;
use crate::pairs::FIRST_PLACE;
use crate::relative::{Base, DegreeOnePlace, Factored, IntegralPoly, RelativePoly};

/// So many places are asked before the orbits or the group are sought, which costs as much as hundreds.
pub(super) const FILTER_PLACES: usize = 16;

/// Why a group is not abelian, or not nilpotent.
pub(crate) enum PlaceObstacle {
    /// The degrees of the local factors of the factor with this number rule it out.
    Place { factor: usize, place: DegreeOnePlace, degrees: Vec<usize> },
    /// The group was found, and has this order. It is that of one factor, or of them all.
    Group { factor: Option<usize>, order: Integer },
}

pub(crate) type PlaceVerdict<T> = std::result::Result<T, PlaceObstacle>;

/// Goes through the places at which a polynomial is squarefree.
pub(super) struct Places<'a> {
    base: &'a Base,
    polynomial: IntegralPoly,
    start: u32,
}

impl<'a> Places<'a> {
    pub fn new(base: &'a Base, factor: &RelativePoly) -> Self {
        Self { base, polynomial: IntegralPoly::unbounded(factor.clone()), start: FIRST_PLACE }
    }

    pub fn advance(&mut self, control: &Control) -> Result<(DegreeOnePlace, Pattern)> {
        let (place, modulus) = self.base.next_place(&[&self.polynomial], self.start, control)?;
        self.start = place.field().prime() + 1;
        Ok((place, Pattern::new(modulus, control)?))
    }
}

/// One of the first places at which the pattern of some factor is not `allowed`. Groups of degree 2 pass.
pub(super) fn witness(
    factored: &Factored,
    allowed: impl Fn(&Pattern) -> bool,
    control: &Control,
) -> Result<Option<PlaceObstacle>> {
    for (factor, polynomial) in factored.factors.iter().enumerate().filter(|(_, f)| f.degree() > 2) {
        let mut places = Places::new(&factored.base, polynomial);
        for _ in 0..FILTER_PLACES {
            let (place, pattern) = places.advance(control)?;
            if !allowed(&pattern) {
                return Ok(Some(PlaceObstacle::Place {
                    factor,
                    place,
                    degrees: pattern.counts().map(|count| count.0).collect(),
                }));
            }
        }
    }
    Ok(None)
}

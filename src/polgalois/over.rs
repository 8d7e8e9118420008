//! The Galois group over a number field k. It is the descent of any degree, at places of degree one of k.

use rug::Integer;

use super::root_group;
use crate::arith::padic::{QuotientRing, Ring};
use crate::arith::{QPoly, ZPoly};
use crate::control::Control;
use crate::descent::{Descended, group_over};
use crate::error::Result;
use crate::factor::Pattern;
use crate::group::PermGroup;
use crate::pairs::FIRST_PLACE;
use crate::relative::{Base, BaseField, DegreeOnePlace, Factored, IntegralPoly, ScaledFactors, coefficient_bits};
use crate::resolvent::{self, RootGroup, RootOrder};

/// Cycle types are given this many places, and one more for each root, to prove a giant. In those groups,
/// an element gives each half of the proof with a chance of a third or more.
const GIANT_PLACES: usize = 6;

/// To this degree the descent finds an alternating group at less cost than the discriminant does.
const DESCENT_DEGREE: usize = 12;

/// A Galois group over a number field.
pub(crate) struct RelativeGroup {
    /// Its roots are right only modulo the prime.
    pub group: RootGroup,
    pub roots: RelativeRoots,
}

/// What gives the roots of a [`RelativeGroup`] to any precision.
pub(crate) struct RelativeRoots {
    pub place: DegreeOnePlace,
    /// The polynomials that have the roots of the [`RootOrder`], and then those of its further points.
    pub factors: Vec<IntegralPoly>,
    pub linear: Vec<IntegralPoly>,
    /// Those roots are this many times the roots of the input.
    pub scale: ZPoly,
}

impl RelativeRoots {
    /// The same `order`, on roots that are right modulo p^`exponent`.
    pub fn order(&self, order: &RootOrder, exponent: u32, control: &Control) -> Result<RootOrder> {
        let root = |factor| Ok(Integer::from(-self.place.image(factor, exponent, control)?.coefficient(0)));
        let further = self.linear.iter().map(root).collect::<Result<_>>()?;
        Ok(order.refined(self.place.product(&self.factors, exponent, control)?, further))
    }
}

/// The group of a nonconstant polynomial, whose coefficients are polynomials in the generator of `field`.
pub(crate) fn galois_group_over(field: &BaseField, coefficients: &[QPoly], control: &Control) -> Result<RelativeGroup> {
    let factored = Factored::new(field, coefficients, control)?;
    let (base, mut alternating) = (&factored.base, None);
    if let [factor] = &factored.factors[..] {
        let unscaled = IntegralPoly::unbounded(factor.clone());
        match giant(base, &unscaled, control)? {
            Some((place, true)) => return giant_group(place, unscaled, ZPoly::from_i64(&[1]), false, control),
            Some((place, false)) if factor.degree() > DESCENT_DEGREE => alternating = Some(place),
            _ => {}
        }
    }
    let ScaledFactors { factors, scale } = factored.scaled(control)?;
    let (linear, mut factors): (Vec<_>, Vec<_>) = factors.into_iter().partition(|factor| factor.degree() == 1);
    if let Some(place) = alternating {
        let is_even = has_square_discriminant(base, &place, &factors[0], control)?;
        return giant_group(place, factors.swap_remove(0), scale, is_even, control);
    }
    let Descended { group, factors, place, roots } = descend(base, factors, control)?;
    let mut found = root_group(&group, roots, control)?.with_integer_roots(vec![Integer::new(); linear.len()]);
    if found.roots.degree() == 1 {
        found = resolvent::tabulated(1, 1, found.roots);
    }
    Ok(RelativeGroup { group: found, roots: RelativeRoots { place, factors, linear, scale } })
}

/// The descent on nonlinear factors, of which there may be none.
pub(crate) fn descend(base: &Base, factors: Vec<IntegralPoly>, control: &Control) -> Result<Descended> {
    if !factors.is_empty() {
        return group_over(base, factors, control);
    }
    let (place, _) = base.next_place(&[], FIRST_PLACE, control)?;
    let roots = RootOrder::at(&ZPoly::from_i64(&[1]), place.field().prime(), Vec::new());
    Ok(Descended { group: PermGroup::trivial(0, &[]), factors, place, roots })
}

/// If cycle types prove that the group contains the alternating one: a place whose Frobenius has a low order,
/// and whether an odd element was seen.
fn giant(base: &Base, f: &IntegralPoly, control: &Control) -> Result<Option<(DegreeOnePlace, bool)>> {
    let (n, mut patterns, mut places) = (f.degree(), Vec::<Pattern>::new(), Vec::<DegreeOnePlace>::new());
    let is_odd = |pattern: &Pattern| (n - pattern.factor_count()) % 2 == 1;
    // Jordan's theorem needs five points.
    while n >= 5 && places.len() < GIANT_PLACES + n.min(64) {
        let (place, modulus) =
            base.next_place(&[f], places.last().map_or(FIRST_PLACE, |last| last.field().prime() + 1), control)?;
        patterns.push(Pattern::new(modulus, control)?);
        places.push(place);
        if patterns.iter().any(is_odd) && resolvent::shows_giant(&patterns) {
            break;
        }
    }
    let best = (0..places.len()).min_by_key(|&k| patterns[k].order()).filter(|_| resolvent::shows_giant(&patterns));
    Ok(best.map(|best| (places.swap_remove(best), patterns.iter().any(is_odd))))
}

fn giant_group(
    place: DegreeOnePlace,
    f: IntegralPoly,
    scale: ZPoly,
    is_even: bool,
    control: &Control,
) -> Result<RelativeGroup> {
    let roots = RootOrder::at(&*place.image(&f, 1, control)?, place.field().prime(), (0..f.degree()).collect());
    let roots_over = RelativeRoots { place, factors: vec![f], linear: Vec::new(), scale };
    Ok(RelativeGroup { group: RootGroup::giant(is_even, roots), roots: roots_over })
}

/// The discriminant of f is the product of the n(n − 1) differences of its roots, up to its sign, and so that of
/// the values of f′.
fn has_square_discriminant(base: &Base, place: &DegreeOnePlace, f: &IntegralPoly, control: &Control) -> Result<bool> {
    let n = f.degree();
    let radius = (n * (n - 1) / 2) as f64 * (f.radius() + 1.0);
    let ring = Ring::with_bits(place.field().prime(), place.reading_bits(coefficient_bits(2, radius), control)?);
    let image = place.image(f, ring.exponent(), control)?;
    let algebra = QuotientRing::new(ring.clone(), &image, control)?;
    let norm = &algebra.with_conjugates(&algebra.derivative(), n, &algebra.power_sums(n, control)?, control)?[0];
    // That constant term is (−1)^n times the norm.
    let constant = if (n + n * (n - 1) / 2).is_multiple_of(2) { ring.neg(norm) } else { norm.clone() };
    let quadratic = place.read_polynomial(&ring, &[constant, ring.zero(), ring.one()], radius, control)?;
    Ok(base.factors(&quadratic, control)?.len() == 2)
}

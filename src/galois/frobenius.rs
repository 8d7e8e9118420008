//! The powers of Frobenius in F_p[x]/(T), at a prime where all factors of T have one degree.

use crate::arith::fp::{self, Fp, FpPoly, FrobeniusMap, Modulus};
use crate::arith::{ZPoly, word};
use crate::control::Control;
use crate::error::Result;

/// Most elements of most groups have at most this order, so the first table is sized for it.
const USUAL_ORDER: usize = 6;

/// From this cap on, giant steps first see whether the order is within it.
const GIANT_CAP: usize = 24;

pub(super) struct FrobeniusPowers {
    pub modulus: Modulus,
    /// x^(p^k), for k below the order of Frobenius.
    pub powers: Vec<FpPoly>,
}

/// What a prime shows.
pub(super) enum PrimeFinding {
    Regular(FrobeniusPowers),
    /// T is squarefree, and its factors differ in degree.
    Unequal,
    /// T has a repeated factor, or the order of Frobenius is past the cap.
    Unknown,
}

impl PrimeFinding {
    pub fn regular(self) -> Option<FrobeniusPowers> {
        if let Self::Regular(frobenius) = self { Some(frobenius) } else { None }
    }
}

/// Whether Frobenius may have an order up to `cap`, given its first powers and the `giant` one after them.
fn returns_within(modulus: &Modulus, first: &[FpPoly], giant: &FpPoly, cap: usize, control: &Control) -> Result<bool> {
    let steps = cap.div_ceil(first.len()) - 1;
    let (composer, mut power) = (modulus.composer(giant, steps), giant.clone());
    for _ in 0..steps {
        control.check()?;
        power = composer.apply(&power);
        if first.contains(&power) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl FrobeniusPowers {
    /// The powers at a prime, if there are at most `cap` of them.
    pub fn at(t: &ZPoly, field: Fp, cap: usize, control: &Control) -> Result<PrimeFinding> {
        let modulus = Modulus::new(field, field.reduce_poly(t));
        let mut powers = vec![modulus.x()];
        let mut next = modulus.pow_x(field.prime().into());
        // Once x^(p^f) = x, T divides x^(p^f) − x: it is squarefree, and f is the order.
        let is_far = (GIANT_CAP..t.degree()).contains(&cap);
        for (uses, most) in [(USUAL_ORDER + usize::from(is_far), if is_far { 8 } else { 3 * USUAL_ORDER }), (cap, cap)]
        {
            if next == powers[0] || powers.len() == cap {
                break;
            }
            if is_far && uses == cap && !returns_within(&modulus, &powers, &next, cap, control)? {
                return Ok(PrimeFinding::Unknown);
            }
            let frobenius =
                FrobeniusMap::from_image(&modulus, powers.get(1).unwrap_or(&next).clone(), uses.min(cap - 1));
            while next != powers[0] && powers.len() < cap.min(most) {
                control.check()?;
                let following = frobenius.apply(&next);
                powers.push(std::mem::replace(&mut next, following));
            }
        }
        let order = powers.len();
        let moves_all =
            |q: usize| field.gcd(modulus.polynomial(), &field.sub(&powers[order / q], &powers[0])).degree() == 0;
        Ok(match next == powers[0] {
            false => PrimeFinding::Unknown,
            true if word::prime_divisors(order).into_iter().all(moves_all) => {
                PrimeFinding::Regular(Self { modulus, powers })
            }
            true => PrimeFinding::Unequal,
        })
    }

    pub fn field(&self) -> Fp {
        self.modulus.field()
    }

    /// The order of Frobenius, which is the degree of each factor.
    pub fn order(&self) -> usize {
        self.powers.len()
    }

    pub fn factors(&self, control: &Control) -> Result<Vec<FpPoly>> {
        fp::equal_degree_factors(&self.modulus, &self.powers, control)
    }
}

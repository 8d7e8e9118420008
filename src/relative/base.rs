//! The field k that a Galois group is taken over: Q, or Q(θ) for a root θ of a monic T of degree m.
//!
//! An integer β of k is held as its *numerator* T′(θ)·β, which lies in Z[θ]. Over Q that is β itself.

use std::sync::{Arc, Mutex};

use super::place::DegreeOnePlace;
use super::problem::{mean_size, tight_bounds};
use super::{IntegralPoly, RelativePoly};
use crate::arith::fp::{self, Fp, FpPoly, Modulus};
use crate::arith::hashing::{HashMap, scramble};
use crate::arith::{ZPoly, bound, multiply_modulo};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{ROUNDING, Survey, factor_squarefree, good_reduction, linear_part, out_of_primes};

#[derive(Clone)]
pub(crate) struct Base(Option<Arc<BaseData>>);

struct BaseData {
    field: Arc<Numerators>,
    /// No place is used at which one of these vanishes.
    units: Vec<ZPoly>,
    /// The place that is used over each prime that has been looked at.
    places: Mutex<HashMap<u32, Option<DegreeOnePlace>>>,
}

/// What bounds the numerators of a number field.
pub(super) struct Numerators {
    pub t: ZPoly,
    /// Bounds the complex roots of T.
    pub radius: f64,
    /// The numerator of an integer whose conjugates are at most 1 has coefficients within this *box*.
    pub bounds: Vec<f64>,
    /// Bounds the geometric mean of the conjugates of anything in the box. T′(θ) is in it.
    pub mean: f64,
}

impl Base {
    pub const RATIONAL: Self = Self(None);

    /// The field of the monic irreducible `t`, away from the places at which one of `units` vanishes.
    pub fn new(t: &ZPoly, units: Vec<ZPoly>, control: &Control) -> Result<Self> {
        let radius = bound::root_bound(t);
        let bounds: Vec<_> = tight_bounds(t, radius, control)?.into_iter().map(|bound| bound + ROUNDING).collect();
        let field = Numerators { t: t.clone(), radius, mean: mean_size(t, radius, &bounds), bounds };
        Ok(Self(Some(Arc::new(BaseData { field: Arc::new(field), units, places: Mutex::default() }))))
    }

    /// T, unless the field is Q.
    pub fn polynomial(&self) -> Option<&ZPoly> {
        self.0.as_ref().map(|known| &known.field.t)
    }

    pub fn degree(&self) -> usize {
        self.polynomial().map_or(1, ZPoly::degree)
    }

    /// What bounds the numerators, for a number field.
    pub(super) fn numerators(&self) -> &Numerators {
        &self.0.as_ref().expect("the base is a number field").field
    }

    /// A place of degree one over this prime, if one serves.
    fn place(&self, field: Fp, control: &Control) -> Result<Option<DegreeOnePlace>> {
        let Some(known) = &self.0 else { return Ok(Some(DegreeOnePlace::rational(field))) };
        let mut places = known.places.lock().expect("no call goes on after a panic");
        if let Some(place) = places.get(&field.prime()) {
            return Ok(place.clone());
        }
        let linear = good_reduction(&known.field.t, field).map(|modulus| linear_part(&modulus));
        let mut roots = match linear.filter(|linear| linear.degree() > 0) {
            Some(linear) => fp::roots(field, &linear, control)?,
            None => Vec::new(),
        };
        roots.retain(|&root| known.units.iter().all(|unit| field.evaluate(&field.reduce_poly(unit), &[root]) != [0]));
        // The places over one prime often agree, so one is enough. None is favoured.
        let chosen = roots.get(scramble(field.prime().into()) as usize % roots.len().max(1));
        let place = chosen.map(|&root| DegreeOnePlace::new(known.field.clone(), field, root));
        places.insert(field.prime(), place.clone());
        Ok(place)
    }

    /// The first place, from the prime `start` on, at which the product of `factors` is squarefree, and
    /// that product there. The places of degree one have density 1, so every Frobenius comes up.
    pub fn next_place(
        &self,
        factors: &[&IntegralPoly],
        start: u32,
        control: &Control,
    ) -> Result<(DegreeOnePlace, Modulus)> {
        for field in Fp::ascending_from(start) {
            control.check()?;
            let Some(place) = self.place(field, control)? else { continue };
            let product = factors.iter().fold(FpPoly::monomial(0), |all, f| field.mul(&all, &place.reduce(f)));
            if field.is_squarefree(&product) {
                return Ok((place, Modulus::new(field, product)));
            }
        }
        Err(out_of_primes())
    }

    /// The irreducible factors of a squarefree polynomial, by increasing degree.
    pub fn factors(&self, f: &IntegralPoly, control: &Control) -> Result<Vec<IntegralPoly>> {
        let parts = match f {
            IntegralPoly::Rational(f) => {
                factor_squarefree(f, control)?.into_iter().map(IntegralPoly::Rational).collect()
            }
            _ => vec![f.clone()],
        };
        let Some(t) = self.polynomial() else { return Ok(parts) };
        let (mut survey, mut factors) = (Survey::new(t), Vec::new());
        for part in parts {
            match super::factor(&mut survey, &part.multiple(), control)? {
                only if only.len() == 1 => factors.push(part),
                several => factors.extend(several.into_iter().map(|multiple| part.divisor(multiple))),
            }
        }
        factors.sort_by_key(IntegralPoly::degree);
        Ok(factors)
    }

    pub fn are_equal(&self, f: &IntegralPoly, g: &IntegralPoly, control: &Control) -> Result<bool> {
        let Some(t) = self.polynomial().filter(|_| f.degree() == g.degree()) else {
            return Ok(f.rational().is_some_and(|f| Some(f) == g.rational()));
        };
        let (f, g): (&RelativePoly, &RelativePoly) = (&f.multiple(), &g.multiple());
        for (a, b) in f.coefficients().iter().zip(g.coefficients()) {
            if multiply_modulo(a, g.leading(), t, control)? != multiply_modulo(b, f.leading(), t, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

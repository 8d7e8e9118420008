//! An automorphism from what it does modulo each factor of T at a prime (Algorithms 4.2 and 4.3
//! of Allombert, with numerators over T′ in place of a common denominator).

use once_cell::sync::OnceCell;

use super::frobenius::FrobeniusPowers;
use super::tower::TowerLevel;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{
    Element, LaneBatch, LiftedFactors, LiftedRoots, PartialFractions, QuotientRing, Residue, Ring,
};
use crate::arith::{Random, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The random weights of a form have this many bits, so that it seldom vanishes by accident.
const FORM_BITS: u32 = 6;

/// With coefficients of up to this many bits, the numerators mostly fit one digit.
const ONE_DIGIT_BITS: u32 = 20;

/// The p-adic factors T_i of a level's polynomial.
pub(super) struct PadicFactors<'a> {
    level: &'a TowerLevel,
    pub reduced: Vec<Modulus>,
    lifted: LiftedFactors,
    fractions: OnceCell<PartialFractions>,
}

/// A root modulo p of one factor, in the residue field of another or of the same.
pub(super) struct LocalRoot {
    pub within: usize,
    pub of: usize,
    pub residue: FpPoly,
}

/// About the nanoseconds of one root of [`PadicFactors::lift`] in a factor of this degree.
pub(super) fn newton_ns(degree: usize, ring: &Ring) -> f64 {
    12.0 * (degree as f64).sqrt() * ring.poly_mul_ns(degree)
}

/// The precision at which [`PadicFactors::permutation`] finds any automorphism of a level.
fn exact_bits(level: &TowerLevel) -> f64 {
    bound::numerator_bound(&level.polynomial, level.radius) + bound::MARGIN
}

/// Large primes for a level, a different run of them for each `variant`. They are large enough to
/// need no lifting where that can be; else their squares or fourth powers fill a residue's digits.
pub(super) fn suitable_fields(level: &TowerLevel, variant: usize) -> impl Iterator<Item = Fp> + use<> {
    // The primes that suit these degrees have about 25, 22 and 24 bits.
    let degree = match exact_bits(level) {
        _ if level.polynomial.bits() <= ONE_DIGIT_BITS => 0,
        ..43.9 => 1024,
        _ => 64,
    };
    Fp::descending_for(level.degree().max(degree) + variant)
}

impl<'a> PadicFactors<'a> {
    pub fn new(level: &'a TowerLevel, frobenius: &FrobeniusPowers, control: &Control) -> Result<Self> {
        let (field, factors) = (frobenius.field(), frobenius.factors(control)?);
        let lifted = LiftedFactors::new(&level.polynomial, field, &factors);
        let reduced = factors.into_iter().map(|factor| Modulus::new(field, factor)).collect();
        Ok(Self { level, reduced, lifted, fractions: OnceCell::new() })
    }

    pub fn count(&self) -> usize {
        self.reduced.len()
    }

    pub fn ring(&self) -> &Ring {
        self.lifted.ring()
    }

    pub fn exact_bits(&self) -> f64 {
        exact_bits(self.level)
    }

    /// Bounds the trace of [`PadicFactors::generic_form`] times a root.
    pub fn generic_bound(&self) -> f64 {
        self.exact_bits() + f64::from(FORM_BITS) + (self.level.degree() as f64).log2()
    }

    /// A random sum U of the coefficients of T/(y − x). Then Tr(U(α)·σα) is the same sum of the
    /// coefficients of the numerator of σα, which no wrong σ makes an integer but by accident.
    pub fn generic_form(&self, seed: u32) -> ZPoly {
        let (t, mut random) = (&self.level.polynomial, Random::new(seed.into()));
        let weights = ZPoly::from_i64(&(0..t.degree()).map(|_| random.signed(1 << FORM_BITS)).collect::<Vec<_>>());
        t.mul(&weights).into_coefficients().into_iter().skip(t.degree()).collect()
    }

    pub fn raise(&mut self, bits: f64, control: &Control) -> Result<()> {
        self.lifted.raise_to(Ring::least_exponent(self.ring().prime(), bits), control)?;
        self.fractions = OnceCell::new();
        Ok(())
    }

    fn degree(&self) -> usize {
        self.reduced[0].degree()
    }

    /// (Z/p^k)[x]/(T_i).
    fn quotient(&self, i: usize) -> QuotientRing {
        QuotientRing::from_residues(self.ring().clone(), self.lifted.factor(i).to_vec())
    }

    /// The roots that these are modulo p.
    pub fn lift(&self, roots: &[LocalRoot], control: &Control) -> Result<Vec<Element>> {
        let (ring, factor) = (self.ring(), |i: usize| self.lifted.factor(i));
        let is_other = |root: &LocalRoot| root.within == root.of && root.residue != self.reduced[root.of].x();
        if self.degree() == 2 && roots.iter().all(is_other) {
            return Ok(roots.iter().map(|root| factor(root.of)[1..].iter().map(|c| ring.neg(c)).collect()).collect());
        }
        if let Some(batch) = LaneBatch::if_faster(ring, self.degree(), roots.len(), 0, control) {
            let starts = |k: usize| {
                let (root, within) = (&roots[k], &self.reduced[roots[k].within]);
                let slope = LiftedRoots::first_slope(self.reduced[root.of].polynomial(), within, &root.residue);
                [root.residue.clone(), slope]
            };
            return batch.lift_roots(|k| [factor(roots[k].within), factor(roots[k].of)], starts);
        }
        control.map(roots.len(), newton_ns(self.degree(), ring), |k| {
            let LocalRoot { within, of, residue } = &roots[k];
            let [modulus, equation] = [within, of].map(|&i| ring.centred_poly(factor(i)));
            let mut lifted =
                LiftedRoots::new(&equation, &modulus, &self.reduced[*within], std::slice::from_ref(residue));
            lifted.raise(ring.exponent(), control)?;
            Ok(lifted.roots()[0].clone())
        })
    }

    /// For each factor and image of x in it, the images under the next `count` powers of that map, end to end.
    pub fn iterates(&self, maps: &[(usize, &Element)], count: usize, control: &Control) -> Result<Vec<Vec<Residue>>> {
        let (ring, degree) = (self.ring(), self.degree());
        if let Some(batch) = LaneBatch::if_faster(ring, degree, maps.len(), 0, control) {
            return batch.iterates(|k| [self.lifted.factor(maps[k].0), maps[k].1], count);
        }
        control.map(maps.len(), newton_ns(degree, ring), |k| {
            let (quotient, mut all) = (self.quotient(maps[k].0), maps[k].1.clone());
            let composer = quotient.composer(&all, degree * count, control)?;
            for known in 0..count {
                all.extend(composer.apply(&all[known * degree..], control)?);
            }
            Ok(all.split_off(degree))
        })
    }

    /// For each factor, the traces of `form` times each of its images.
    pub fn weights(&self, form: &ZPoly, images: &[Vec<&Element>], control: &Control) -> Result<Vec<Vec<Residue>>> {
        let (ring, degree, factor) = (self.ring(), self.degree(), |i: usize| self.lifted.factor(i));
        let form = ring.poly(form, control)?;
        let forms = match LaneBatch::if_faster(ring, degree, self.count(), form.len(), control) {
            Some(batch) => batch.remainders(&form, factor)?,
            None => {
                let rest_ns = (form.len() * degree) as f64 * ring.product_ns();
                control.map(self.count(), rest_ns, |i| ring.rem(&form, factor(i), control))?
            }
        };
        let weights_at = |i: usize| {
            let mut sums = ring.power_sums(factor(i), 2 * degree - 1, control)?;
            sums.reverse();
            let mut traces = ring.poly_mul_range(&forms[i], &sums, degree - 1..2 * degree - 1, control)?;
            traces.reverse();
            Ok(images[i].iter().map(|image| ring.dot(&traces, image)).collect())
        };
        control.map(self.count(), 3.0 * ring.poly_mul_ns(degree), weights_at)
    }

    /// Finds H = T′(α)·σ(α) = Σ_i (T/T_i)·(T_i′·σ(x) mod T_i) in Z[x] from the image of x in each
    /// factor, and reads from it how σ moves the level's points, whose residues lie in `split`.
    pub fn permutation(&self, images: &[&Element], split: Fp, control: &Control) -> Result<Option<Perm>> {
        let ring = self.ring();
        let part = |i: usize| {
            let factor = self.lifted.factor(i);
            ring.rem(&ring.poly_mul(&ring.derivative(factor), images[i], control)?, factor, control)
        };
        let parts = control.map(self.count(), 2.0 * ring.poly_mul_ns(self.degree()), part)?.concat();
        let factors = || self.lifted.factors().map(<[Residue]>::to_vec).collect::<Vec<_>>();
        let fractions = self.fractions.get_or_try_init(|| PartialFractions::new(self.ring(), &factors(), control))?;
        let numerator = self.ring().centred_poly(&fractions.numerator(self.ring(), &parts, control)?);
        Ok(self.level.permutation_of(&numerator, split))
    }
}

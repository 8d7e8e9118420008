//! An automorphism from what it does modulo each factor of T at a prime (Algorithms 4.2 and 4.3
//! of Allombert, with numerators over T′ in place of a common denominator).

use once_cell::sync::OnceCell;

use super::frobenius::FrobeniusPowers;
use super::tower::Level;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{Element, LiftedFactors, LiftedRoots, PartialFractions, Quotient, Residue, Ring};
use crate::arith::{Random, ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::group::Perm;

/// The random weights of a form have this many bits, so that it seldom vanishes by accident.
const FORM_BITS: u32 = 6;

/// With coefficients of up to this many bits, the numerators mostly fit one digit.
const ONE_DIGIT_BITS: u32 = 20;

/// The p-adic factors T_i of a level's polynomial.
pub(super) struct Factors<'a> {
    level: &'a Level,
    pub reduced: Vec<Modulus>,
    lifted: LiftedFactors,
    /// (Z/p^k)[x]/(T_i), once a precision has been asked for.
    pub quotients: Vec<Quotient>,
    fractions: OnceCell<PartialFractions>,
}

/// About the nanoseconds of [`Factors::lift`] in a factor of this degree.
pub(super) fn newton_ns(degree: usize, ring: &Ring) -> f64 {
    12.0 * (degree as f64).sqrt() * ring.poly_mul_ns(degree)
}

/// The precision at which [`Factors::permutation`] finds any automorphism of a level.
fn exact_bits(level: &Level) -> f64 {
    bound::numerator_bound(&level.polynomial, level.radius) + bound::MARGIN
}

/// Large primes for a level, a different run of them for each `variant`. They are large enough to
/// need no lifting where that can be; else their squares or fourth powers fill a residue's digits.
pub(super) fn suitable_fields(level: &Level, variant: usize) -> impl Iterator<Item = Fp> + use<> {
    // The primes that suit these degrees have about 25, 22 and 24 bits.
    let degree = match exact_bits(level) {
        _ if level.polynomial.bits() <= ONE_DIGIT_BITS => 0,
        ..43.9 => 1024,
        _ => 64,
    };
    Fp::descending_for(level.degree().max(degree) + variant)
}

impl<'a> Factors<'a> {
    pub fn new(level: &'a Level, frobenius: &FrobeniusPowers, control: &Control) -> Result<Self> {
        let (field, factors) = (frobenius.field(), frobenius.factors(control)?);
        let lifted = LiftedFactors::new(&level.polynomial, field, &factors);
        let reduced = factors.into_iter().map(|factor| Modulus::new(field, factor)).collect();
        Ok(Self { level, reduced, lifted, quotients: Vec::new(), fractions: OnceCell::new() })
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

    /// Bounds the trace of [`Factors::generic_form`] times a root.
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
        let factors: Vec<&[Residue]> = self.lifted.factors().collect();
        let quotient = |i: usize| Ok(Quotient::from_residues(self.ring().clone(), factors[i].to_vec()));
        self.quotients = control.map(factors.len(), self.ring().poly_mul_ns(factors[0].len()), quotient)?;
        self.fractions = OnceCell::new();
        Ok(())
    }

    /// The root of factor j in the ring of factor i that is `start` modulo p.
    pub fn lift(&self, i: usize, j: usize, start: FpPoly, control: &Control) -> Result<Element> {
        let (ring, reduced) = (self.ring(), &self.reduced[i]);
        let start = reduced.reduce(start);
        if let ([_, middle, one], true) = (self.quotients[i].modulus(), i == j && start != reduced.x()) {
            return Ok(vec![ring.neg(middle), ring.neg(one)]);
        }
        let [modulus, factor] = [i, j].map(|k| ring.centred_poly(self.quotients[k].modulus()));
        let mut lifted = LiftedRoots::new(&factor, &modulus, reduced, &[start]);
        lifted.raise(ring.exponent(), control)?;
        Ok(lifted.roots()[0].clone())
    }

    /// For each factor, the traces of `form` times each of its images.
    pub fn weights(&self, form: &ZPoly, images: &[Vec<&Element>], control: &Control) -> Result<Vec<Vec<Residue>>> {
        let (ring, degree) = (self.ring(), self.reduced[0].degree());
        let form = ring.poly(form);
        let weights_at = |i: usize| {
            let form = self.quotients[i].reduce_under(&form, control)?;
            let sums = self.quotients[i].power_sums_under(2 * degree - 1, control)?;
            let trace = |k: usize| Ok(ring.dot(&form, &sums[k..]));
            let traces = control.map(degree, degree as f64 * ring.product_ns(), trace)?;
            Ok(images[i].iter().map(|image| ring.dot(&traces, image)).collect())
        };
        control.map(self.count(), (form.len() * (degree + 4)) as f64 * ring.product_ns(), weights_at)
    }

    /// Finds H = T′(α)·σ(α) = Σ_i (T/T_i)·(T_i′·σ(x) mod T_i) in Z[x] from the image of x in each
    /// factor, and reads from it how σ moves the level's points, whose residues lie in `split`.
    pub fn permutation(&self, images: &[&Element], split: Fp, control: &Control) -> Result<Option<Perm>> {
        let part = |i: usize| self.quotients[i].mul_under(&self.quotients[i].derivative(), images[i], control);
        let parts = control.map(self.count(), self.quotients[0].product_ns(), part)?.concat();
        let factors = || self.lifted.factors().map(<[Residue]>::to_vec).collect::<Vec<_>>();
        let fractions = self.fractions.get_or_try_init(|| PartialFractions::new(self.ring(), &factors(), control))?;
        let numerator = self.ring().centred_poly(&fractions.numerator(self.ring(), &parts, control)?);
        Ok(self.level.permutation_of(&numerator, split))
    }
}

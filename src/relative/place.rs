//! A place of degree one of the base field k, which is an embedding of k in Q_p.
//!
//! The proofs over Q use two facts: a small integer is known from its residue modulo a large P, and is
//! 0 if P divides it. Over k the first takes one reduced lattice, and the second the norm. In both, the
//! precision is about m times as high.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, MutexGuard};

use rug::Integer;

use super::base::Numerators;
use super::place_lattice::{BITS_LOST_PER_DIMENSION, PlaceLattice, ReducedBasis};
use super::{IntegralPoly, RelativePoly};
use crate::arith::fp::{Fp, FpPoly};
use crate::arith::hashing::HashMap;
use crate::arith::padic::{Residue, Ring, SplitRoots};
use crate::arith::{ZPoly, bound, multiply_modulo, word};
use crate::control::Control;
use crate::error::Result;

/// A new basis reaches this many bits further than was asked, so that it serves the next request too.
const EXTRA_BITS: f64 = 12.0;

#[derive(Clone)]
pub(crate) struct DegreeOnePlace {
    field: Fp,
    embedding: Option<Arc<Embedding>>,
}

struct Embedding {
    numerators: Arc<Numerators>,
    /// θ modulo p, and the inverse of T′ there.
    root: [u32; 2],
    lifts: Mutex<Lifts>,
}

#[derive(Default)]
struct Lifts {
    root: Option<SplitRoots>,
    powers: HashMap<u32, Arc<Powers>>,
    lattice: Option<PlaceLattice>,
    /// By increasing precision. Each comes with the bits of the largest conjugates that it can read.
    bases: Vec<(f64, Arc<ReducedBasis>)>,
}

/// At one precision: the powers of θ, T′(θ) and its inverse.
struct Powers {
    of_root: Vec<Residue>,
    slope: Residue,
    inverse_slope: Residue,
}

impl Powers {
    fn element(&self, ring: &Ring, element: &ZPoly, control: &Control) -> Result<Residue> {
        control.check_after(self.of_root.len() as f64 * ring.product_ns())?;
        Ok(ring.dot(&ring.poly(element, control)?, &self.of_root))
    }
}

fn inverse(ring: &Ring, unit: &Residue) -> Residue {
    ring.integer(&ring.centred(unit).invert(ring.modulus()).expect("the place was chosen to keep it a unit"))
}

impl Embedding {
    fn lifts(&self) -> MutexGuard<'_, Lifts> {
        self.lifts.lock().expect("no call goes on after a panic")
    }

    fn lifted_root(&self, ring: &Ring, control: &Control) -> Result<Residue> {
        let start = || SplitRoots::new(&self.numerators.t, Fp::new(ring.prime()), &self.root[..1]);
        // A cancelled lifting may stop half way, so it is not put back.
        let mut root = self.lifts().root.take().unwrap_or_else(start);
        let lifted = root.within(ring, control)?.swap_remove(0);
        self.lifts().root = Some(root);
        Ok(lifted)
    }

    fn powers(&self, ring: &Ring, control: &Control) -> Result<Arc<Powers>> {
        if let Some(known) = self.lifts().powers.get(&ring.exponent()) {
            return Ok(known.clone());
        }
        let (t, root, mut of_root) = (&self.numerators.t, self.lifted_root(ring, control)?, vec![ring.one()]);
        while of_root.len() < t.degree() {
            control.check_after(ring.product_ns())?;
            of_root.push(ring.mul(&of_root[of_root.len() - 1], &root));
        }
        let slope = ring.dot(&ring.poly(&t.derivative(), control)?, &of_root);
        let powers = Arc::new(Powers { of_root, inverse_slope: inverse(ring, &slope), slope });
        self.lifts().powers.insert(ring.exponent(), powers.clone());
        Ok(powers)
    }

    /// The first basis that reads every integer whose conjugates have at most `bits` bits.
    fn basis(&self, field: Fp, bits: f64, control: &Control) -> Result<Arc<ReducedBasis>> {
        let (bounds, m) = (&self.numerators.bounds, self.numerators.t.degree() as f64);
        loop {
            let mut lifts = self.lifts();
            if let Some((_, basis)) = lifts.bases.iter().find(|(reach, _)| *reach >= bits) {
                return Ok(basis.clone());
            }
            let precision = match lifts.bases.last() {
                Some((reach, basis)) => basis.ring().bits() + m * (bits - reach),
                None => bounds.iter().map(|bound| bound + bits + 2.0 + BITS_LOST_PER_DIMENSION * m).sum(),
            };
            let mut lattice = lifts.lattice.take().unwrap_or_else(|| PlaceLattice::new(bounds));
            drop(lifts);
            let ring = Ring::with_bits(field.prime(), precision + m * EXTRA_BITS);
            let basis = lattice.reduce(&ring, &self.lifted_root(&ring, control)?, control)?;
            let (reach, mut lifts) = (basis.reach(control)?, self.lifts());
            lifts.bases.push((reach, Arc::new(basis)));
            lifts.lattice = Some(lattice);
        }
    }
}

impl DegreeOnePlace {
    pub fn rational(field: Fp) -> Self {
        Self { field, embedding: None }
    }

    /// θ goes to `root`, a simple root of T modulo p.
    pub(super) fn new(numerators: Arc<Numerators>, field: Fp, root: u32) -> Self {
        let slope = field.evaluate(&field.reduce_poly(&numerators.t.derivative()), &[root])[0];
        let root = [root, word::inverse_mod(slope, field.prime()).expect("the root is simple")];
        Self { field, embedding: Some(Arc::new(Embedding { numerators, root, lifts: Mutex::default() })) }
    }

    pub fn field(&self) -> Fp {
        self.field
    }

    pub fn is_rational(&self) -> bool {
        self.embedding.is_none()
    }

    /// An element of Z[θ] modulo p.
    fn residue(&self, element: &ZPoly) -> u32 {
        match &self.embedding {
            Some(embedding) => self.field.evaluate(&self.field.reduce_poly(element), &embedding.root[..1])[0],
            None => element.coefficient(0).mod_u(self.field.prime()),
        }
    }

    /// The polynomial modulo p.
    pub fn reduce(&self, f: &IntegralPoly) -> FpPoly {
        match f {
            IntegralPoly::Rational(f) => self.field.reduce_poly(f),
            IntegralPoly::Relative { multiple, .. } => {
                let image = self.field.poly(multiple.coefficients().iter().map(|c| self.residue(c)));
                assert_eq!(image.degree(), multiple.degree(), "the place was chosen to keep the degree");
                self.field.monic(&image)
            }
        }
    }

    /// The polynomial whose coefficients have these numerators, modulo p.
    pub fn reduce_numerators(&self, numerators: &[ZPoly]) -> FpPoly {
        let image = self.field.poly(numerators.iter().map(|c| self.residue(c)));
        self.field.scale(&image, self.embedding.as_ref().map_or(1, |embedding| embedding.root[1]))
    }

    /// θ modulo p^`exponent`, for a number field.
    pub fn root(&self, exponent: u32, control: &Control) -> Result<Integer> {
        let (embedding, ring) =
            (self.embedding.as_ref().expect("Q has no generator"), Ring::new(self.field.prime(), exponent));
        Ok(ring.centred(&embedding.lifted_root(&ring, control)?))
    }

    /// An element of Z[θ] modulo p^`exponent`.
    pub fn element(&self, element: &ZPoly, exponent: u32, control: &Control) -> Result<Integer> {
        let Some(embedding) = &self.embedding else { return Ok(element.coefficient(0).clone()) };
        let ring = &Ring::new(self.field.prime(), exponent);
        Ok(ring.centred(&embedding.powers(ring, control)?.element(ring, element, control)?))
    }

    /// The number with this numerator, modulo p^`exponent`.
    pub fn number(&self, numerator: &ZPoly, exponent: u32, control: &Control) -> Result<Integer> {
        let Some(embedding) = &self.embedding else { return Ok(numerator.coefficient(0).clone()) };
        let ring = &Ring::new(self.field.prime(), exponent);
        let powers = embedding.powers(ring, control)?;
        Ok(ring.centred(&ring.mul(&powers.element(ring, numerator, control)?, &powers.inverse_slope)))
    }

    /// A monic integer polynomial that agrees with `f` modulo p^`exponent`.
    pub fn image<'a>(&self, f: &'a IntegralPoly, exponent: u32, control: &Control) -> Result<Cow<'a, ZPoly>> {
        let multiple = match f {
            IntegralPoly::Rational(f) => return Ok(Cow::Borrowed(f)),
            IntegralPoly::Relative { multiple, .. } => multiple,
        };
        let ring = &Ring::new(self.field.prime(), exponent);
        control.reserve(multiple.coefficients().len() as f64 * ring.residue_bytes(), "a p-adic polynomial")?;
        let powers = self.embedding.as_ref().expect("a polynomial over Q is rational").powers(ring, control)?;
        let unit = inverse(ring, &powers.element(ring, multiple.leading(), control)?);
        let image = |c| Ok(ring.centred(&ring.mul(&powers.element(ring, c, control)?, &unit)));
        multiple.coefficients().iter().map(image).collect::<Result<_>>().map(Cow::Owned)
    }

    /// The same for the product of `factors`.
    pub fn product(&self, factors: &[IntegralPoly], exponent: u32, control: &Control) -> Result<ZPoly> {
        let images = factors.iter().map(|f| self.image(f, exponent, control)).collect::<Result<Vec<_>>>()?;
        crate::factor::product(images.iter().map(AsRef::as_ref), control)
    }

    /// T′(θ) in `ring`.
    pub fn slope(&self, ring: &Ring, control: &Control) -> Result<Residue> {
        self.embedding.as_ref().map_or(Ok(ring.one()), |embedding| Ok(embedding.powers(ring, control)?.slope.clone()))
    }

    /// Bounds the conjugates of T′(θ).
    pub fn slope_size(&self) -> f64 {
        self.embedding.as_ref().map_or(0.0, |embedding| self.size(&embedding.numerators.t.derivative()).max(0.0))
    }

    /// Bounds the conjugates of an element of Z[θ].
    pub fn size(&self, element: &ZPoly) -> f64 {
        bound::value_bound(element, self.embedding.as_ref().map_or(0.0, |embedding| embedding.numerators.radius))
    }

    /// An element of Z[θ] that differs by a square from the number with this numerator.
    pub fn square_class(&self, numerator: ZPoly, control: &Control) -> Result<ZPoly> {
        let Some(t) = self.embedding.as_ref().map(|embedding| &embedding.numerators.t) else { return Ok(numerator) };
        multiply_modulo(&numerator, &t.derivative(), t, control)
    }

    /// The precision from which on [`DegreeOnePlace::read`] can be asked for `bits`.
    pub fn reading_bits(&self, bits: f64, control: &Control) -> Result<f64> {
        match &self.embedding {
            Some(embedding) => Ok(embedding.basis(self.field, bits, control)?.ring().bits() - 0.5),
            None => Ok(bits + 1.0),
        }
    }

    /// The precision at which a congruence is an identity. Its two sides differ by a polynomial of this
    /// `degree` in numbers that were read, over the algebraic integers. If those numbers were within the
    /// bounds that they were read for, the conjugates of the difference would have a mean of `bits` bits.
    ///
    /// Times T′(θ)^`degree` it is an algebraic integer, and each such factor or numerator adds at most
    /// the mean of the box. Unless it is 0, the mean of its conjugates is at least the m-th root of P.
    pub fn identity_bits(&self, bits: f64, degree: f64) -> f64 {
        let of_field = |field: &Numerators| field.t.degree() as f64 * (bits + degree * field.mean);
        self.embedding.as_ref().map_or(bits, |embedding| of_field(&embedding.numerators)) + bound::MARGIN
    }

    /// The numerator within 2^`bits` times the box whose number is `value` in `ring`. If there is none,
    /// `value` is no integer of k whose conjugates have at most `bits` bits.
    pub fn read(&self, ring: &Ring, value: &Residue, bits: f64, control: &Control) -> Result<Option<ZPoly>> {
        let Some(embedding) = &self.embedding else {
            return Ok((ring.size(value) <= bits).then(|| ZPoly::new(vec![ring.centred(value)])));
        };
        let (basis, powers) = (embedding.basis(self.field, bits, control)?, embedding.powers(ring, control)?);
        assert!(basis.ring().exponent() <= ring.exponent(), "the precision is too low to read a number");
        let wanted = ring.mul(value, &powers.slope);
        let Some(found) = basis.short_element(&basis.ring().convert(&wanted, ring), control)? else { return Ok(None) };
        let fits =
            found.coefficients().iter().zip(&embedding.numerators.bounds).all(|(c, b)| bound::log2(c) <= b + bits);
        Ok((fits && ring.sub(&powers.element(ring, &found, control)?, &wanted).is_zero()).then_some(found))
    }

    /// Whether [`DegreeOnePlace::read`] finds a number.
    pub fn is_small(&self, ring: &Ring, value: &Residue, bits: f64, control: &Control) -> Result<bool> {
        match self.embedding {
            Some(_) => Ok(self.read(ring, value, bits, control)?.is_some()),
            None => Ok(ring.size(value) <= bits),
        }
    }

    /// The numerators of numbers that are known to be integers of k within `bits`.
    pub fn read_all(&self, ring: &Ring, values: &[Residue], bits: f64, control: &Control) -> Result<Vec<ZPoly>> {
        let read = |value| Ok(self.read(ring, value, bits, control)?.expect("the number is within its bound"));
        values.iter().map(|value| control.check().and_then(|()| read(value))).collect()
    }

    /// A monic polynomial that is known to lie over k, and to have integral roots within `radius`.
    pub fn read_polynomial(&self, ring: &Ring, f: &[Residue], radius: f64, control: &Control) -> Result<IntegralPoly> {
        if self.embedding.is_none() {
            return Ok(IntegralPoly::Rational(ring.centred_poly(f)));
        }
        let bits = coefficient_bits(f.len() - 1, radius);
        let multiple = RelativePoly::new(self.read_all(ring, f, bits, control)?);
        Ok(match multiple.proportional_rational() {
            Some(rational) => IntegralPoly::Rational(rational),
            None => IntegralPoly::Relative { multiple, radius, measure: bits },
        })
    }

    /// The monic polynomial over Z[θ] that `f` is, if it may have for roots T′(θ) times algebraic
    /// integers, within `radius`. Nothing is assumed of `f`, so the bounds are those of what was read.
    pub fn guess_polynomial(
        &self,
        ring: &Ring,
        f: &[Residue],
        radius: f64,
        control: &Control,
    ) -> Result<Option<IntegralPoly>> {
        let (bits, unit) = (coefficient_bits(f.len() - 1, radius), inverse(ring, &self.slope(ring, control)?));
        let read = |c| self.read(ring, &ring.mul(c, &unit), bits, control).transpose();
        let Some(lower) = f[..f.len() - 1].iter().map(read).collect::<Option<Result<Vec<_>>>>() else {
            return Ok(None);
        };
        let mut coefficients = lower?;
        let sizes: Vec<_> = coefficients.iter().map(|c| self.size(c)).collect();
        coefficients.push(ZPoly::from_i64(&[1]));
        let monic = RelativePoly::new(coefficients);
        Ok(Some(monic.to_rational().map_or_else(|| IntegralPoly::within(monic, &sizes), IntegralPoly::Rational)))
    }

    /// Takes `values` to a ring in which each sum of them that is an integer of k within `bits` is small, and
    /// gives the bound there. The ring has room for `reach` bits, and each `index` looks another way.
    pub fn project(
        &self,
        (ring, values): (&Ring, Vec<Residue>),
        [bits, reach]: [f64; 2],
        index: usize,
        control: &Control,
    ) -> Result<(Ring, Vec<Residue>, f64)> {
        let Some(embedding) = &self.embedding else { return Ok((ring.clone(), values, bits)) };
        let basis = embedding.basis(self.field, reach, control)?;
        let (low, (multiplier, bound)) =
            (basis.ring(), basis.functional(index % embedding.numerators.t.degree(), control)?);
        let multiplier = low.mul(&multiplier, &embedding.powers(low, control)?.slope);
        let project = |i: usize| Ok(low.mul(&low.convert(&values[i], ring), &multiplier));
        Ok((low.clone(), control.map(values.len(), 2.0 * ring.product_ns(), project)?, (bits + bound).max(0.0)))
    }
}

/// Bounds the coefficients of a monic polynomial of this degree whose roots are within `radius`.
pub(crate) fn coefficient_bits(degree: usize, radius: f64) -> f64 {
    degree as f64 * bound::log_add(radius, 0.0) + 1.0
}

//! The roots of a polynomial in an unramified extension of Q_p, at whatever precision is asked for.

use rug::Integer;

use super::scan::Scan;
use crate::arith::fp::{Fp, FpPoly, Modulus, root_in_extension};
use crate::arith::padic::{Element, QuotientRing, Residue, Ring, UnramifiedRoots};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, product};
use crate::group::{Perm, SmallPerm};

/// Roots in (Z/p^k)[t]/(F), where F is irreducible modulo p.
pub(crate) struct ApproximateRoots {
    pub extension: QuotientRing,
    pub roots: Vec<Element>,
}

impl ApproximateRoots {
    /// The element, if it is an integer of at most `bits` bits modulo p^k. If it is not, the
    /// number that it approximates is no such integer either.
    pub(super) fn small_integer(&self, element: &[Residue], bits: f64) -> Option<Integer> {
        let ring = self.extension.ring();
        let fits = element[1..].iter().all(Residue::is_zero) && ring.size(&element[0]) <= bits + 1.0;
        fits.then(|| ring.centred(&element[0]))
    }
}

/// The roots of a monic polynomial that is squarefree modulo p, numbered as
/// [`UnramifiedRoots`] has them. What is lifted stays lifted.
pub(crate) struct LiftableRoots {
    field: Fp,
    factors: Vec<FpPoly>,
    lifted: UnramifiedRoots,
    /// F, which is the same at every precision.
    pub modulus: ZPoly,
    approximations: Vec<ApproximateRoots>,
}

impl LiftableRoots {
    pub fn new(polynomial: &ZPoly, field: Fp, control: &Control) -> Result<Self> {
        let factors = Pattern::new(Modulus::new(field, field.reduce_poly(polynomial)), control)?.factors(control)?;
        let order = factors.iter().fold(Integer::from(1), |order, factor| order.lcm_u(factor.degree() as u32));
        // Finding a root in the extension takes a dozen or so square tables of words.
        control.reserve(128.0 * order.to_f64().powi(2), "the extension that holds the p-adic roots")?;
        let lifted = UnramifiedRoots::new(polynomial, field, &factors, control)?;
        let (ring, degree) = (lifted.extension().ring(), lifted.extension().degree());
        let top = FpPoly::monomial(degree).lift();
        let modulus = top.sub(&ring.centred_poly(&lifted.extension().element(&top, control)?));
        Ok(Self { field, factors, lifted, modulus, approximations: Vec::new() })
    }

    pub fn prime(&self) -> u32 {
        self.field.prime()
    }

    /// The numbers of the roots of a monic divisor.
    pub fn of_divisor(&self, divisor: &ZPoly) -> Vec<usize> {
        let reduced = self.field.reduce_poly(divisor);
        let divides = |factor: &FpPoly| self.field.div_rem(&reduced, factor).1.is_zero();
        let marks = self.factors.iter().flat_map(|factor| std::iter::repeat_n(divides(factor), factor.degree()));
        marks.enumerate().filter_map(|(number, marked)| marked.then_some(number)).collect()
    }

    /// The residue field, and the roots in it.
    pub fn residues(&self) -> (Modulus, Vec<FpPoly>) {
        let (field, ring) = (self.field, self.lifted.extension().ring());
        let roots = self.lifted.roots().iter().map(|root| field.poly(root.iter().map(|c| ring.modulo_prime(c))));
        (Modulus::new(field, field.reduce_poly(&self.modulus)), roots.collect())
    }

    /// Frobenius, on all the roots.
    pub fn full_frobenius(&self) -> Perm {
        Perm::of_cycle_lengths(self.lifted.degrees())
    }

    /// Frobenius, where point i is root `places[i]`. It must keep those roots.
    pub fn frobenius(&self, places: &[usize]) -> SmallPerm {
        let frobenius = self.full_frobenius();
        let point_of = |root| places.iter().position(|&place| place == root).expect("Frobenius keeps the roots");
        SmallPerm::from_images(places.iter().map(|&place| point_of(frobenius.apply(place))))
    }

    /// Bounds the precision that [`LiftableRoots::at`] gives for `bits`, but for the rounding to whole words.
    pub fn most_bits(bits: f64) -> f64 {
        1.2 * bits + 52.0
    }

    /// The roots modulo a power of p of more than `bits` bits, and not many more.
    pub fn at(&mut self, bits: f64, control: &Control) -> Result<&ApproximateRoots> {
        /// Below this many bits, a Newton step gains at least a half: many small steps would cost
        /// more than the digits that a large one wastes.
        const CHEAP_BITS: f64 = 2000.0;
        let suits =
            |known: &ApproximateRoots| (bits..Self::most_bits(bits)).contains(&(known.extension.ring().bits() - 1e-6));
        if let Some(place) = self.approximations.iter().position(suits) {
            return Ok(&self.approximations[place]);
        }
        let entries = 8 * self.lifted.roots().len() * self.modulus.degree();
        control.reserve(entries as f64 * bits / 4.0, "the p-adic roots")?;
        let (ring, known) = (Ring::with_bits(self.prime(), bits), self.lifted.extension().ring());
        if known.exponent() < ring.exponent() {
            self.lifted.raise((ring.bits() - 1.0).max((1.5 * known.bits()).min(CHEAP_BITS)), control)?;
        }
        self.approximations.push(self.reduced_to(ring, control)?);
        Ok(&self.approximations[self.approximations.len() - 1])
    }

    fn reduced_to(&self, ring: Ring, control: &Control) -> Result<ApproximateRoots> {
        let known = self.lifted.extension().ring();
        assert!(ring.exponent() <= known.exponent(), "the roots were not lifted far enough");
        let (all, cost) = (self.lifted.roots(), self.modulus.degree() as f64 * known.product_ns());
        let roots = control.map(all.len(), cost, |i| ring.convert_all(&all[i], known, control))?;
        Ok(ApproximateRoots { extension: QuotientRing::new(ring, &self.modulus, control)?, roots })
    }
}

/// Which root of a polynomial each point of its Galois group stands for.
#[derive(Clone, Debug)]
pub(crate) struct RootOrder {
    /// Monic and squarefree. Its roots are the first points.
    pub(super) polynomial: ZPoly,
    /// A prime, and for each of those points the number of its root there. It is absent when the
    /// group is normal in the symmetric group, so that any order will do.
    pub(super) places: Option<(u32, Vec<usize>)>,
    /// More monic factors. The roots of each come next, in any order.
    free: Vec<ZPoly>,
    /// This many of the last roots of `polynomial` are no points.
    hidden: usize,
    /// The other points, which the group fixes.
    pub(super) integers: Vec<Integer>,
    /// If the prime is not fixed, it must not divide this.
    avoid: Option<Integer>,
}

impl RootOrder {
    /// Point i is the root that is `residues[i]`, in `0..prime`, modulo a prime at which the monic
    /// `polynomial` has all its roots, and distinct ones.
    pub fn split(polynomial: &ZPoly, prime: u32, residues: &[u32]) -> Self {
        // Linear factors are listed by increasing root.
        let mut sorted = residues.to_vec();
        sorted.sort_unstable();
        let places = residues.iter().map(|residue| sorted.partition_point(|other| other < residue)).collect();
        Self::at(polynomial, prime, places)
    }

    /// Point i is root `places[i]` of the monic `polynomial`, which is squarefree modulo `prime`,
    /// as [`UnramifiedRoots`] numbers them on the factors that [`Pattern::factors`] gives.
    pub fn at(polynomial: &ZPoly, prime: u32, places: Vec<usize>) -> Self {
        Self { places: Some((prime, places)), ..Self::any(polynomial) }
    }

    /// For a group that every permutation normalizes.
    pub fn any(polynomial: &ZPoly) -> Self {
        Self {
            polynomial: polynomial.clone(),
            places: None,
            free: Vec::new(),
            hidden: 0,
            integers: Vec::new(),
            avoid: None,
        }
    }

    /// If the prime is not fixed yet, it will be none that divides this nonzero integer.
    pub fn avoid(&mut self, multiple: Integer) {
        self.avoid = Some(multiple);
    }

    /// The same order on a polynomial that agrees with this one modulo the prime, with these further points.
    pub fn refined(&self, polynomial: ZPoly, integers: Vec<Integer>) -> Self {
        Self { polynomial, integers, ..self.clone() }
    }

    /// Point i becomes point `numbering(i)`. There must be no integer roots.
    pub fn renumber(&mut self, numbering: &Perm) {
        if let Some((_, places)) = &mut self.places {
            *places = numbering.inverse().images().iter().map(|&point| places[point as usize]).collect();
        }
    }

    /// The factors whose roots come after the others, and whose alternating groups lie in the group.
    pub fn free(&self) -> &[ZPoly] {
        &self.free
    }

    /// The polynomial whose roots have an order. Some of those may be no points.
    pub fn polynomial(&self) -> &ZPoly {
        &self.polynomial
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.polynomial.degree() - self.hidden
            + self.free.iter().map(ZPoly::degree).sum::<usize>()
            + self.integers.len()
    }

    /// The prime at which the order is fixed, if it matters.
    pub fn prime(&self) -> Option<u32> {
        self.places.as_ref().map(|places| places.0)
    }

    /// Keeps the first `kept` points, and adds the roots of more factors. The group must not depend on
    /// the order within each, and the product of all the polynomials must be squarefree at the prime.
    pub fn with_free_roots(self, kept: usize, free: Vec<ZPoly>) -> Self {
        Self { hidden: self.polynomial.degree() - kept, free, ..self }
    }

    /// The roots of all the polynomials, and the number there of each point.
    fn roots(&self, control: &Control) -> Result<(LiftableRoots, Vec<usize>)> {
        let whole = product(self.free.iter().chain([&self.polynomial]), control)?;
        // With only integer roots, x stands in for the polynomial.
        let whole = if whole.degree() == 0 { ZPoly::from_i64(&[0, 1]) } else { whole };
        let (field, mut places) = match &self.places {
            Some((prime, places)) => (Fp::new(*prime), places.clone()),
            None => {
                let mut scan = Scan::avoiding(&whole, self.avoid.as_ref().unwrap_or(Integer::ONE));
                (scan.working_prime(0.0, 0.0, control)?, (0..self.polynomial.degree()).collect())
            }
        };
        let roots = LiftableRoots::new(&whole, field, control)?;
        places.truncate(places.len() - self.hidden);
        if !self.free.is_empty() && !places.is_empty() {
            // The order was fixed in a subfield of the extension.
            let ((small, known), (large, all)) =
                (LiftableRoots::new(&self.polynomial, field, control)?.residues(), roots.residues());
            let embedding = large.composer(&root_in_extension(small.polynomial(), &large, control)?, places.len());
            for place in &mut places {
                let image = embedding.apply(&known[*place]);
                *place = all.iter().position(|root| *root == image).expect("an embedding takes roots to roots");
            }
        }
        places.extend(self.free.iter().flat_map(|factor| roots.of_divisor(factor)));
        Ok((roots, places))
    }

    /// F, and the root of each point modulo p^`exponent`, for an exponent of at least 1. The prime
    /// and the order do not depend on the exponent.
    pub fn lift(&self, exponent: u32, control: &Control) -> Result<(ZPoly, ApproximateRoots)> {
        let (mut roots, places) = self.roots(control)?;
        let field = roots.field;
        let bits = f64::from(exponent) * f64::from(field.prime()).log2();
        control.reserve((8 * self.degree() * roots.modulus.degree()) as f64 * bits / 4.0, "the p-adic roots")?;
        roots.lifted.raise(bits - bound::MARGIN, control)?;
        let ApproximateRoots { extension, roots: all } =
            roots.reduced_to(Ring::new(field.prime(), exponent), control)?;
        let fixed = self.integers.iter().map(|integer| extension.constant(extension.ring().integer(integer)));
        let ordered = places.iter().map(|&place| all[place].clone()).chain(fixed).collect();
        Ok((roots.modulus, ApproximateRoots { extension, roots: ordered }))
    }
}

//! The conjugacy class of the Frobenius elements at a prime ℓ.
//!
//! An element g is a Frobenius when S_g(α) ≡ α^ℓ modulo a prime above ℓ: when T′·S_g − T′·x^ℓ has
//! a factor in common with T modulo ℓ. That test costs an interpolation for each class. So small
//! classes, which may be many, first meet resolvents in the manner of T. and V. Dokchitser, which
//! nearly always rule out all but the right one.

use rug::Integer;

use super::Correspondence;
use super::embedding::map_multiples;
use super::residues::PrimeField;
use crate::arith::padic::Residue;
use crate::arith::{Random, ZPoly, bound};
use crate::control::{Control, cached};
use crate::error::Result;

/// The weights of the polynomial h lie within ± this, so that different classes rarely tie.
const WEIGHT_RANGE: usize = 1 << 15;

/// For a class C, Γ_C = ∏_(g∈C) (X − Σ_i h(r_i)·r_(i·g)) is in Z[X]. If C holds a Frobenius, then
/// Γ_C vanishes modulo ℓ at Σ_i h(r_i)·r_i^ℓ, the trace of h·x^ℓ.
#[derive(Debug)]
pub(super) struct ClassResolvents {
    /// The trace of h·x^ℓ is the scalar product of these with the coefficients of T′·x^ℓ mod T.
    form: Vec<Integer>,
    /// The least element of each class, and Γ_C if the class is small.
    classes: Vec<(usize, Option<ZPoly>)>,
}

impl ClassResolvents {
    fn new(within: Correspondence<'_>, control: &Control) -> Result<Self> {
        let (group, t, radius) = (within.field.group(), within.field.polynomial(), within.field.root_bound());
        let n = group.order();
        let mut random = Random::new(5);
        let h: ZPoly = (1..n).map(|_| random.signed(WEIGHT_RANGE).into()).chain([1.into()]).collect();
        let mut classes = group.conjugacy_classes();
        classes.sort_by_key(|class| (std::cmp::Reverse(class.len()), class[0]));
        // Γ_C takes |C| sums at |C| times the precision of the n sums of one interpolation.
        let is_small = |class: &&Vec<usize>| class.len().pow(3) <= n;
        let largest = classes.iter().find(is_small).map_or(1, Vec::len);
        let house = bound::value_bound(&h, radius) + radius + (n as f64).log2();
        let roots = within.roots(largest as f64 * bound::log_add(0.0, house) + bound::MARGIN, control)?;
        let (ring, roots) = (&roots.ring, &roots.values);
        let (reduced, cost) = (ring.poly(&h, control)?, n as f64 * ring.product_ns());
        let weights = control.map(n, cost, |i| ring.evaluate(&reduced, &roots[i], control))?;
        let resolvent = |class: &Vec<usize>| {
            let images = |g: usize| (0..n).map(|i| roots[group.mul(i, g)].clone()).collect::<Vec<_>>();
            let sums = control.map(class.len(), cost, |k| Ok(ring.dot(&weights, &images(class[k]))))?;
            Ok(ring.centred_poly(&ring.with_roots(&sums, control)?))
        };
        let entry = |k: usize| Ok((classes[k][0], Some(&classes[k]).filter(is_small).map(resolvent).transpose()?));
        let classes = control.map(classes.len(), cost, entry)?;
        // By Euler, Tr(f/T′) is the coefficient of x^(n−1) in f mod T.
        let form = map_multiples(&h, t, n, |multiple| multiple.coefficient(n - 1).clone(), control)?;
        Ok(Self { form, classes })
    }

    /// The least elements of the classes that may hold a Frobenius, given T′·x^ℓ mod T.
    fn candidates(&self, image: &ZPoly, prime: &Integer) -> Vec<usize> {
        let trace = Integer::from(Integer::dot(self.form.iter().zip(image.coefficients()))) % prime;
        let vanishes = |resolvent: &ZPoly| {
            resolvent.coefficients().iter().rev().fold(Integer::new(), |sum, c| (sum * &trace + c) % prime).is_zero()
        };
        let passed = self.classes.iter().filter(|class| class.1.as_ref().is_some_and(vanishes));
        passed.chain(self.classes.iter().filter(|class| class.1.is_none())).map(|class| class.0).collect()
    }
}

impl Correspondence<'_> {
    /// The least Frobenius element at `prime`, or none if the prime divides the discriminant of
    /// the primitive polynomial `input`. The root of T is that of `input` times a number whose
    /// primes divide the leading coefficient.
    pub fn frobenius(self, prime: &Integer, input: &ZPoly, control: &Control) -> Result<Option<usize>> {
        let (t, residues) = (self.field.polynomial(), PrimeField::new(prime, control));
        let reduced = residues.reduce(input);
        if reduced.degree() + 1 < input.degree() || !residues.are_coprime(&reduced, &reduced.derivative())? {
            return Ok(None);
        }
        // A simple root at infinity is an unramified prime of degree 1, so ℓ splits completely.
        if reduced.degree() < input.degree() || t.degree() == 1 {
            return Ok(Some(0));
        }
        let image = residues.times_frobenius(&t.derivative(), t)?;
        let resolvents = cached(&self.cache.class_resolvents, || ClassResolvents::new(self, control))?;
        let mut candidates = resolvents.candidates(&image, prime);
        // One class holds the Frobenius, so the last needs no test.
        let last = candidates.pop().expect("the resolvent of the Frobenius class vanishes");
        for g in candidates {
            if !residues.are_coprime(&self.conjugate_numerator(g, control)?.sub(&image), t)? {
                return Ok(Some(g));
            }
        }
        Ok(Some(last))
    }

    /// T′(α)·S_g(α), which serves every later prime.
    fn conjugate_numerator(&self, g: usize, control: &Control) -> Result<&ZPoly> {
        let n = self.field.group().order();
        cached(&self.cache.numerators.get_or_init(|| vec![Default::default(); n])[g], || {
            let interpolation = self.field.interpolation(self.field.root_bound(), control)?;
            let image = |&i: &u32| interpolation.roots[i as usize].clone();
            let images: Vec<Residue> = self.field.group().row(g).iter().map(image).collect();
            interpolation.numerator(&images, control)
        })
    }
}

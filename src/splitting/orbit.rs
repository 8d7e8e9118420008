//! Polynomials over Z_p from one orbit of Frobenius, by power sums.

use rug::Integer;

use crate::arith::padic::{Element, PartialFractions, QuotientRing, Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// F = ∏ (t − θ) over the conjugates of θ, and for some z the numerators of Σ z/(t − θ) over F.
#[derive(Clone)]
pub(crate) struct OrbitFractions {
    pub factor: Vec<Residue>,
    pub numerators: Vec<Vec<Residue>>,
}

/// The same for several orbits together.
pub(crate) struct OrbitInterpolation {
    pub ring: Ring,
    pub polynomial: Vec<Residue>,
    pub numerators: Vec<Vec<Residue>>,
}

impl OrbitInterpolation {
    pub fn new(pieces: &[OrbitFractions], ring: Ring, control: &Control) -> Result<Self> {
        let factors: Vec<_> = pieces.iter().map(|piece| piece.factor.clone()).collect();
        let fractions = PartialFractions::new(&ring, &factors, control)?;
        let numerator = |j: usize| {
            let parts: Vec<_> = pieces.iter().flat_map(|piece| piece.numerators[j].iter().cloned()).collect();
            fractions.numerator(&ring, &parts, control)
        };
        let cost = 100.0 * fractions.product().len() as f64 * ring.product_ns();
        let numerators = control.map(pieces[0].numerators.len(), cost, numerator)?;
        Ok(Self { ring, polynomial: fractions.product().to_vec(), numerators })
    }
}

/// An unramified extension with its trace.
pub(crate) struct TracedExtension<'a> {
    pub extension: &'a QuotientRing,
    sums: Vec<Residue>,
}

impl<'a> TracedExtension<'a> {
    pub fn new(extension: &'a QuotientRing, control: &Control) -> Result<Self> {
        Ok(Self { extension, sums: extension.power_sums(2 * extension.degree(), control)? })
    }

    /// At most this many bits are lost in [`TracedExtension::piece`], which divides by up to `degree`!.
    pub fn bits_lost(prime: u32, degree: usize) -> f64 {
        (degree / (prime as usize - 1)) as f64 * f64::from(prime).log2()
    }

    /// The linear form y ↦ Tr(`element`·y).
    pub fn dual(&self, element: &[Residue], control: &Control) -> Result<Element> {
        let (ring, degree) = (self.extension.ring(), self.extension.degree());
        control.map(degree, degree as f64 * ring.product_ns(), |shift| Ok(ring.dot(element, &self.sums[shift..])))
    }

    /// The piece of `generator` in `target`, given the duals of the z. All lie in the subfield of
    /// degree `length`, whose index must be prime to p.
    pub fn piece(
        &self,
        generator: &[Residue],
        length: usize,
        duals: &[&Element],
        target: &Ring,
        control: &Control,
    ) -> Result<OrbitFractions> {
        let (extension, ring) = (self.extension, self.extension.ring());
        let dot_ns = extension.degree() as f64 * ring.product_ns();
        let mut power = extension.constant(divide(ring, &ring.one(), extension.degree() / length));
        // Newton's identities give the coefficients from the top.
        let (mut plain, mut weighted, mut factor) = (Vec::new(), vec![Vec::new(); duals.len()], vec![ring.one()]);
        for k in 1..=length {
            control.check()?;
            for (sums, dual) in weighted.iter_mut().zip(duals) {
                control.check_after(dot_ns)?;
                sums.push(ring.dot(&power, dual));
            }
            power = extension.mul(&power, generator, control)?;
            plain.push(ring.dot(&power, &self.sums));
            factor.push(ring.neg(&divide(ring, &ring.dot_reversed(&factor, &plain), k)));
        }
        let numerator = |sums: &Vec<Residue>| {
            let coefficient = |k: usize| target.convert(&ring.dot_reversed(&factor[..=k], &sums[..=k]), ring);
            (0..length).rev().map(|k| control.check_after(dot_ns).map(|()| coefficient(k))).collect()
        };
        let numerators = weighted.iter().map(numerator).collect::<Result<_>>()?;
        factor.reverse();
        Ok(OrbitFractions { factor: target.convert_all(&factor, ring, control)?, numerators })
    }
}

/// x/k. Each factor p of k costs a digit.
fn divide(ring: &Ring, x: &Residue, k: usize) -> Residue {
    let (unit, _) = Integer::from(k).remove_factor(&ring.prime().into());
    let quotient = ring.centred(x) / (k / unit.clone());
    ring.integer(&(quotient * unit.invert(ring.modulus()).expect("it is prime to p")))
}

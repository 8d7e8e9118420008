//! The finished descent over Q, kept so as to number the roots at any unramified prime.
//!
//! The numberings that satisfy all its facts are one coset of the Galois group. So in any of them, Frobenius is an
//! element of the right conjugacy class. Each fact is an identity that singles out one of finitely many unequal
//! numbers, and so does it modulo a high enough power of any prime.

use rug::Integer;

use super::arithmetic::RootOracle;
use super::envelope::Envelope;
use super::oracle::Keyed;
use super::relation::KeptRelation;
use super::sample::{PrimeSample, rearrange};
use super::values::{Arithmetic, Values};
use crate::arith::ZPoly;
use crate::arith::galois_ring::{GaloisRing, word_field};
use crate::arith::hashing::scramble;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Hypergraph, Perm};
use crate::relative::{Base, IntegralPoly};

/// The slow arithmetic starts with about this many bits, at which values seldom meet by chance.
const FIRST_BITS: u32 = 24;

static RATIONALS: Base = Base::RATIONAL;

pub(crate) struct Numbering {
    envelope: Envelope<RootOracle<'static>>,
}

/// The roots at one prime, as the group permutes them. Those of each factor come after those of the one before,
/// and those of some further factors may follow.
pub(crate) struct Numbered {
    pub frobenius: Perm,
    /// As polynomials in the generator of the extension.
    pub roots: Vec<ZPoly>,
}

impl Numbering {
    /// For distinct monic irreducible polynomials that are not linear.
    pub fn new(factors: &[ZPoly], control: &Control) -> Result<Self> {
        let factors = factors.iter().cloned().map(IntegralPoly::Rational).collect();
        Ok(Self { envelope: super::finish(&RATIONALS, factors, control)?.1 })
    }

    /// The roots to at least `digits` digits, at an unramified prime whose Frobenius has this order.
    pub fn at(&self, prime: &Integer, order: usize, digits: u32, control: &Control) -> Result<Numbered> {
        let oracle = &self.envelope.oracle;
        if let Some(field) = word_field(prime).filter(|_| digits == 1)
            && let Some(draw) = oracle.draw_over_q(field, control)?
        {
            let mut sample: PrimeSample<_> = self.envelope.coloured(draw, control)?;
            if self.envelope.renumber(&mut sample, control)? {
                let roots = sample.residues.known.iter().take(self.envelope.tree.roots).flatten();
                return Ok(Numbered { roots: roots.map(|root| root.lift()).collect(), frobenius: sample.frobenius });
            }
        }
        let first = oracle.factors[0].rational().expect("the base field is Q");
        self.in_extension(&GaloisRing::field_of_degree(prime, order, first, control)?, digits, control)
    }

    /// The same in the unramified extension with this residue field, which must hold all the roots.
    pub fn in_extension(&self, field: &GaloisRing, digits: u32, control: &Control) -> Result<Numbered> {
        let mut digits = digits.max(FIRST_BITS.div_ceil(field.prime().significant_bits() - 1));
        loop {
            match self.in_ring(field.with_exponent(digits, control)?, control)? {
                Some(numbered) => return Ok(numbered),
                None => digits = digits.saturating_mul(2),
            }
        }
    }

    /// As [`Envelope::renumber`] does. It is `None` if two values meet in this ring.
    fn in_ring(&self, ring: GaloisRing, control: &Control) -> Result<Option<Numbered>> {
        let (envelope, mut cycles) = (&self.envelope, Vec::new());
        let (tree, oracle) = (&envelope.tree, &envelope.oracle);
        for factor in &oracle.factors {
            let factor = factor.rational().expect("the base field is Q");
            let Some(more) = ring.all_root_cycles(factor, control)? else { return Ok(None) };
            cycles.extend(more);
        }
        let (roots, frobenius) =
            (cycles.concat(), Perm::of_cycle_lengths(&Vec::from_iter(cycles.iter().map(Vec::len))));
        let Some(colours) =
            oracle.colours(&roots, &frobenius, |orbits, sides| orbits.colours_in(&ring, sides, control))?
        else {
            return Ok(None);
        };
        let mut at = Lifted { values: Values::new(ring, roots), frobenius };
        let mut before = &envelope.colour_symmetry;
        at.renumber(
            &before.isomorphism(&Hypergraph::new(tree.roots, &colours), control)?.expect("the colours are the same"),
        );
        // A place of Q gives each number exactly, whatever its prime.
        let place = &envelope.samples[0].place;
        for (relation, after) in envelope.relations.iter().zip(&envelope.symmetries) {
            let edges = match relation {
                KeptRelation::Factored(factor) => {
                    factor.edges(&mut at.values, (place, &at.frobenius), tree, control)?
                }
                KeptRelation::Guessed(guess) => guess.edges(
                    (&mut at.values, &at.frobenius),
                    tree,
                    |ring, formula, roots, lengths| formula.in_ring(ring, (roots, lengths), control),
                    control,
                )?,
            };
            let Some(edges) = edges else { return Ok(None) };
            at.renumber(
                &after.isomorphism(&before.graph.with_edges(edges), control)?.expect("the relation is the same"),
            );
            before = after;
        }
        for step in &envelope.steps {
            let layering = envelope.layering.as_ref().expect("steps are taken in layers");
            let Some(map) = step.numbering(&mut at.values, place, layering, control)? else { return Ok(None) };
            at.renumber(&map);
        }
        let roots = at.values.known.into_iter().take(tree.roots).flatten().collect();
        Ok(Some(Numbered { frobenius: at.frobenius, roots }))
    }
}

/// A [`PrimeSample`] in a Galois ring.
struct Lifted {
    values: Values<GaloisRing>,
    frobenius: Perm,
}

impl Lifted {
    /// Makes point i the root that was point `map(i)`.
    fn renumber(&mut self, map: &Perm) {
        self.frobenius = self.frobenius.conjugate(&map.inverse());
        rearrange(&mut self.values, map);
    }
}

impl Arithmetic for GaloisRing {
    type Value = ZPoly;

    fn integer(&self, integer: &Integer) -> ZPoly {
        GaloisRing::integer(self, integer)
    }

    fn add(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        GaloisRing::add(self, a, b)
    }

    fn sub(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        GaloisRing::sub(self, a, b)
    }

    fn mul(&self, a: &ZPoly, b: &ZPoly, control: &Control) -> Result<ZPoly> {
        GaloisRing::mul(self, a, b, control)
    }
}

impl Keyed for GaloisRing {
    /// Every word counts, since at 2 the lowest is the same at all precisions.
    fn key(&self, value: &ZPoly) -> u64 {
        let words = |key: u64, c: &Integer| c.as_limbs().iter().fold(scramble(!key), |key, &limb| scramble(key ^ limb));
        value.coefficients().iter().fold(0, words)
    }

    fn exponent(&self) -> u32 {
        GaloisRing::exponent(self)
    }
}

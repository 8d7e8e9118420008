//! The passage from the numbering of the descent to that of the group that the user holds.
//!
//! The roots are numbered once in the very extension that holds the user's. Comparing the two lists there
//! matches the points, and tells the sign of each giant's product of differences.

use rug::Integer;
use rug::ops::Pow;

use super::orientation::difference_product;
use super::{FrobeniusFinder, splits};
use crate::arith::galois_ring::GaloisRing;
use crate::arith::{ZPoly, discriminant};
use crate::control::Control;
use crate::descent::{Numbered, Numbering};
use crate::error::{Error, ErrorKind, Result};
use crate::group::Perm;

pub(super) struct FrobeniusFrame {
    /// For the factors that are no giants, and x² − d for each giant whose discriminant d is no square. It is
    /// absent if there are none of either.
    numbering: Option<Numbering>,
    /// For each of the user's points before those of the giants, the point of the numbering.
    points: Vec<usize>,
    giants: Vec<Giant>,
}

struct Giant {
    polynomial: ZPoly,
    discriminant: Integer,
    root: SquareRoot,
    /// Whether the product of the differences of the user's roots is minus that square root.
    is_negated: bool,
}

/// One square root of a discriminant.
enum SquareRoot {
    Rational(Integer),
    Point(usize),
}

impl SquareRoot {
    fn value(&self, numbered: Option<&Numbered>) -> ZPoly {
        match self {
            Self::Rational(root) => ZPoly::new(vec![root.clone()]),
            Self::Point(point) => numbered.expect("a point is numbered").roots[*point].clone(),
        }
    }
}

/// Whether a is −b and not b, modulo an integer at which it is just one of them.
fn is_opposite(a: &ZPoly, b: &ZPoly, modulus: &Integer) -> bool {
    let [same, opposite] = [a.sub(b), a.add(b)].map(|f| f.coefficients().iter().all(|c| c.is_divisible(modulus)));
    assert!(same != opposite, "the discriminant has two square roots");
    opposite
}

impl FrobeniusFrame {
    pub fn new(finder: &FrobeniusFinder, control: &Control) -> Result<Self> {
        let mut factors: Vec<_> = finder.factors.iter().map(|factor| factor.monic.clone()).collect();
        let (polynomials, mut giants) = (factors.split_off(finder.first_giant), Vec::new());
        let kept: usize = factors.iter().map(ZPoly::degree).sum();
        for polynomial in polynomials {
            let discriminant = discriminant(&polynomial, control)?;
            let root = if discriminant.is_perfect_square() {
                SquareRoot::Rational(discriminant.clone().sqrt())
            } else {
                let quadratic = ZPoly::new(vec![-discriminant.clone(), 0.into(), 1.into()]);
                let point = factors.iter().take_while(|known| **known != quadratic).map(ZPoly::degree).sum();
                factors.extend((!factors.contains(&quadratic)).then_some(quadratic));
                SquareRoot::Point(point)
            };
            giants.push(Giant { polynomial, discriminant, root, is_negated: false });
        }
        let numbering = (!factors.is_empty()).then(|| Numbering::new(&factors, control)).transpose()?;

        control.phase("numbering the roots")?;
        let (modulus, theirs) = finder.group.roots.lift(1, control)?;
        let ring = theirs.extension.ring();
        let field = GaloisRing::field(&ring.prime().into(), modulus);
        let theirs: Vec<_> = theirs.roots.iter().map(|root| field.reduce(ring.centred_poly(root))).collect();
        let numbered = numbering.as_ref().map(|numbering| numbering.in_extension(&field, 1, control)).transpose()?;
        // The roots of the user's factors are distinct modulo this prime.
        let ours = numbered.iter().flat_map(|numbered| &numbered.roots[..kept]);
        let ours: Vec<_> = ours.map(|root| field.reduce(root.clone())).collect();
        let point = |root| ours.iter().position(|other| other == root).expect("the roots are the same");
        let (points, mut rest) = (theirs[..kept].iter().map(point).collect(), &theirs[kept..]);
        for giant in &mut giants {
            let roots = rest.split_off(..giant.polynomial.degree()).expect("each root is a point");
            let pairs = (0..roots.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            let product = field.product(pairs.map(|(a, b)| field.sub(&roots[a], &roots[b])), control)?;
            giant.is_negated = is_opposite(&product, &giant.root.value(numbered.as_ref()), field.prime());
        }
        Ok(Self { numbering, points, giants })
    }

    /// Frobenius on the irrational roots, given its cycle types on the other factors and on the giants.
    pub fn element(
        &self,
        prime: &Integer,
        (others, types): (&[Vec<usize>], &[Vec<usize>]),
        control: &Control,
    ) -> Result<Perm> {
        // A square root δ differs from −δ beyond the valuation of 2·δ.
        let needed = |giant: &Giant| (giant.discriminant.clone() * 4u32).remove_factor(prime).1 / 2 + 1;
        let split = self.giants.iter().zip(types).filter(|(_, lengths)| splits(lengths));
        let digits = split.map(|(giant, _)| needed(giant)).max().unwrap_or(1);
        let is_odd = types.iter().any(|lengths| !Perm::of_cycle_lengths(lengths).is_even());
        let order = Perm::of_cycle_lengths(&others.concat()).order().lcm_u(1 + u32::from(is_odd));
        let too_large = || Error::new(ErrorKind::Limit, format!("the roots need an extension of degree {order}"));
        let order = order.to_u32().ok_or_else(too_large)? as usize;
        let numbered =
            self.numbering.as_ref().map(|numbering| numbering.at(prime, order, digits, control)).transpose()?;
        let mut element = numbered.as_ref().map_or(Perm::identity(0), |at| at.frobenius.restricted(&self.points));
        for (giant, lengths) in self.giants.iter().zip(types) {
            let mut part = Perm::of_cycle_lengths(lengths);
            if splits(lengths) {
                let product = difference_product(&giant.polynomial, lengths, prime, digits, control)?;
                let root = giant.root.value(numbered.as_ref());
                if is_opposite(&product, &root, &prime.clone().pow(digits)) != giant.is_negated {
                    part = part.conjugate(&Perm::of_cycle_lengths(&[vec![2], vec![1; part.degree() - 2]].concat()));
                }
            }
            element = element.joined(part.images());
        }
        Ok(element)
    }
}

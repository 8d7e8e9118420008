//! The p-adic roots that a Galois group acts on.

use rug::ops::{Pow, RemRounding};

use crate::api::Integer;
use crate::arith::fp::{Fp, Modulus};
use crate::arith::padic::{Element, QuotientRing, Ring};
use crate::arith::{Moebius, ZPoly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::polgalois::RelativeRoots;
use crate::resolvent::{ApproximateRoots, RootOrder};

/// The distinct roots of a polynomial in the unramified extension Q_p\[t\]/(F).
///
/// Root i is (c₀ + c₁·t + …)/d, where the c are `roots()[i]`, known modulo p^`precision`, and d is
/// the [`denominator`](PadicRoots::denominator).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicRoots {
    prime: u64,
    precision: u32,
    modulus: Vec<Integer>,
    roots: Vec<Vec<Integer>>,
    denominator: Integer,
    base_generator: Option<Integer>,
}

impl PadicRoots {
    /// The images of the roots of `order`. A denominator that depends on the root must be a unit.
    pub(super) fn new(order: &RootOrder, map: &Moebius, precision: u32, control: &Control) -> Result<Self> {
        if precision == 0 {
            return Err(Error::bad_input("the precision must be at least 1"));
        }
        let (modulus, ApproximateRoots { extension, roots }) = order.lift(precision, control)?;
        let (ring, prime) = (extension.ring(), rug::Integer::from(extension.ring().prime()));
        let [a, b, c, d] = &map.0;
        let (unit, valuation) = if c.is_zero() { d.clone().remove_factor(&prime) } else { (1.into(), 0) };
        let inverse = unit.invert(ring.modulus()).expect("the powers of p were taken out");
        let [a, b, c, d] = [&(a * inverse.clone()), &(b * inverse), c, d].map(|entry| ring.integer(entry));
        let coordinates = |root: &Element| {
            let linear = |slope, constant| {
                let terms = root.iter().map(|x| control.check().map(|()| ring.mul(x, slope)));
                let mut value = terms.collect::<Result<Element>>()?;
                value[0] = ring.add(&value[0], constant);
                Ok(value)
            };
            let mut image = linear(&a, &b)?;
            if !map.0[2].is_zero() {
                let inverse = invert(&linear(&c, &d)?, ring, &modulus, control)?;
                image = extension.mul(&image, &inverse, control)?;
            }
            image.iter().map(|x| control.check().map(|()| Integer(ring.centred(x).rem_euc(ring.modulus())))).collect()
        };
        let roots = roots.iter().map(coordinates).collect::<Result<_>>()?;
        Ok(Self {
            prime: ring.prime().into(),
            precision,
            modulus: modulus.into_coefficients().into_iter().map(Integer).collect(),
            roots,
            denominator: Integer(prime.pow(valuation)),
            base_generator: None,
        })
    }

    /// The same over a number field, in which θ is `multiple` times the generator.
    pub(super) fn over(
        order: &RootOrder,
        roots: &RelativeRoots,
        multiple: &rug::Integer,
        precision: u32,
        control: &Control,
    ) -> Result<Self> {
        let (place, exponent) = (&roots.place, precision.max(1));
        control.reserve(4.0 * f64::from(exponent) * order.degree() as f64, "the p-adic roots")?;
        let scale = place.element(&roots.scale, exponent, control)?;
        let found = Self::new(&roots.order(order, exponent, control)?, &Moebius::dividing(scale), precision, control)?;
        let modulus = rug::Integer::from(found.prime).pow(precision);
        let inverse = multiple.clone().invert(&modulus).expect("the place was chosen to keep it a unit");
        let generator = (place.root(exponent, control)? * inverse).rem_euc(modulus);
        Ok(Self { base_generator: Some(Integer(generator)), ..found })
    }

    /// The prime p.
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// The number of digits in base p.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The coefficients of F, constant first. It is monic, and irreducible modulo p.
    pub fn modulus(&self) -> &[Integer] {
        &self.modulus
    }

    /// For each root, its deg F coefficients, constant first, from 0 to below p^`precision`.
    pub fn roots(&self) -> &[Vec<Integer>] {
        &self.roots
    }

    /// A power of p. It is 1 unless p divides the leading coefficient of the polynomial, once the
    /// coefficients are made coprime integers.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// For a group over a number field: the image in Z_p of the generator of that field, modulo
    /// p^`precision`. The roots are those of the polynomial with this value in its coefficients.
    pub fn base_generator(&self) -> Option<&Integer> {
        self.base_generator.as_ref()
    }
}

/// The inverse of a unit of `ring`\[t\]/(`modulus`), by Newton's method.
fn invert(unit: &Element, ring: &Ring, modulus: &ZPoly, control: &Control) -> Result<Element> {
    let field = Fp::new(ring.prime());
    let residue = field.poly(unit.iter().map(|c| ring.modulo_prime(c)));
    let first = Modulus::new(field, field.reduce_poly(modulus)).invert(&residue).expect("it is a unit");
    let mut known = QuotientRing::new(Ring::new(ring.prime(), 1), modulus, control)?;
    let mut inverse = known.element(&first.lift(), control)?;
    for next in known.ring().ladder(ring.exponent()) {
        let (unit, rough) = (next.convert_all(unit, ring, control)?, next.widen_all(&inverse, known.ring()));
        known = QuotientRing::new(next, modulus, control)?;
        inverse = known.refine_inverse(&unit, &rough, control)?;
    }
    Ok(inverse)
}

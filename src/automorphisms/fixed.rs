//! The fixed field of an automorphism of prime order, in a field that need not be Galois.

use rug::Integer;
use rug::ops::Pow;

use super::completion::{ProductAlgebra, ProductCompletion};
use super::numerator::Divider;
use crate::arith::fp::{Fp, FpPoly, Modulus};
use crate::arith::padic::{Element, Residue};
use crate::arith::{Random, ZPoly, bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor;

/// K^σ = Q(β), where β = Σ_k A(σ^k α)/`divisor`.
#[derive(Clone, Debug)]
pub(crate) struct CyclicFixedField {
    /// The minimal polynomial of β.
    pub polynomial: ZPoly,
    /// The order of σ.
    pub order: usize,
    /// The numerator of σα.
    automorphism: ZPoly,
    summand: ZPoly,
    /// The order of σ where β stays integral, and 1 otherwise.
    divisor: u32,
}

impl CyclicFixedField {
    /// The fixed field of the proved automorphism with this numerator and order.
    ///
    /// The power sums of the σ^k α up to the order generate it, so most summands A of that degree
    /// do. Those of low degree come first, since they give smaller coefficients. The others
    /// come from ever larger boxes, of which the bad ones, on a few hyperplanes, fill ever less.
    pub(super) fn at(
        completion: &mut ProductCompletion,
        automorphism: &ZPoly,
        order: usize,
        control: &Control,
    ) -> Result<Self> {
        control.phase("computing a fixed field")?;
        let (t, modulus) = (completion.polynomial, completion.modulus.clone());
        let composer = modulus.composer(&completion.reduce(automorphism), order);
        let mut conjugates = vec![modulus.x()];
        while conjugates.len() < order {
            control.check()?;
            conjugates.push(composer.apply(&conjugates[conjugates.len() - 1]));
        }
        let (degree, mut random) = (t.degree() / order, Random::new(14));
        for attempt in 0usize.. {
            let top = order.min(1 << attempt.min(16));
            let radius = attempt.saturating_sub(order.next_power_of_two().ilog2() as usize).pow(2);
            let lower = (1..top).map(|_| Integer::from(random.signed(radius)));
            let summand: ZPoly = [Integer::new()].into_iter().chain(lower).chain([Integer::from(1)]).collect();
            let house = bound::value_bound(&summand, completion.radius) + (order as f64).log2();
            let bits = house * degree as f64 + (t.degree() as f64).log2() + bound::MARGIN;
            let algebra = completion.algebra(bits, control)?;
            // β = Σ_k A(σ^k α), at the precision that the coefficients of its polynomial need.
            let mut generator: Vec<Element> = algebra.quotients.iter().map(|quotient| quotient.zero()).collect();
            let coefficients = algebra.ring.poly(&summand, control)?;
            for conjugate in &conjugates {
                let root = completion.lift(t, &completion.split(conjugate), &algebra, control)?;
                for ((sum, quotient), root) in generator.iter_mut().zip(&algebra.quotients).zip(&root) {
                    *sum =
                        quotient.add(sum, &quotient.composer(root, top + 1, control)?.apply(&coefficients, control)?);
                }
            }
            let polynomial = characteristic_polynomial(&algebra, &generator, degree, order, control)?;
            // β lies in the fixed field, and generates it exactly if that polynomial has no repeated root.
            if factor::is_squarefree(&polynomial, control)? {
                let smaller = with_roots_divided(&polynomial, order as u32);
                let (polynomial, divisor) = smaller.map_or((polynomial, 1), |smaller| (smaller, order as u32));
                return Ok(Self { polynomial, order, automorphism: automorphism.clone(), summand, divisor });
            }
        }
        unreachable!("the attempts do not end")
    }

    /// Whether the roots of the polynomial can be told apart modulo this prime.
    pub fn is_good(&self, field: Fp) -> bool {
        field.prime() != self.divisor && field.is_squarefree(&field.reduce_poly(&self.polynomial))
    }

    /// A/`divisor` modulo a good prime.
    pub(super) fn summand(&self, field: Fp) -> FpPoly {
        let inverse = word::inverse_mod(self.divisor, field.prime()).expect("the prime is good");
        field.scale(&field.reduce_poly(&self.summand), inverse)
    }

    /// The value of β at each of these roots of T, which is `modulus` modulo a prime that is good
    /// for both polynomials.
    pub fn values(&self, modulus: &Modulus, roots: &[u32], control: &Control) -> Result<Vec<u32>> {
        let field = modulus.field();
        let (step, summand) = (Divider::new(modulus).reduce(&self.automorphism), self.summand(field));
        let (mut points, mut sums) = (roots.to_vec(), vec![0; roots.len()]);
        for _ in 0..self.order {
            control.check()?;
            let terms = field.evaluate(&summand, &points);
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = (*sum + term) % field.prime());
            points = field.evaluate(&step, &points);
        }
        Ok(sums)
    }
}

/// The polynomial of an element of a subfield of this degree and index, by Newton's identities.
pub(super) fn characteristic_polynomial(
    algebra: &ProductAlgebra,
    element: &[Element],
    degree: usize,
    index: usize,
    control: &Control,
) -> Result<ZPoly> {
    let ring = &algebra.ring;
    let traces = algebra.quotients.iter().map(|quotient| quotient.power_sums(quotient.degree(), control));
    let traces: Vec<Residue> = traces.collect::<Result<Vec<_>>>()?.concat();
    let (mut power, mut sums, mut coefficients) = (element.to_vec(), Vec::new(), vec![Integer::from(1)]);
    for k in 1..=degree {
        sums.push(ring.centred(&ring.dot(&power.concat(), &traces)).div_exact_u(index as u32));
        let mut sum = Integer::new();
        for (c, power_sum) in coefficients.iter().zip(sums.iter().rev()) {
            control.check_after(ring.product_ns())?;
            sum += c * power_sum;
        }
        coefficients.push(-sum.div_exact_u(k as u32));
        power = algebra.mul(&power, element, control)?;
    }
    Ok(coefficients.into_iter().rev().collect())
}

/// The monic polynomial whose roots are those of `f` over `divisor`, if it is integral.
fn with_roots_divided(f: &ZPoly, divisor: u32) -> Option<ZPoly> {
    let divided = |(power, c): (usize, &Integer)| {
        let scale = Integer::from(divisor).pow((f.degree() - power) as u32);
        c.is_divisible(&scale).then(|| c.div_exact_ref(&scale).into())
    };
    f.coefficients().iter().enumerate().map(divided).collect()
}

use rug::Integer;

use super::LaneBatch;
use crate::arith::fp::{self, Fp, FpPoly, Modulus};
use crate::arith::padic::{QuotientRing, Residue, Ring};
use crate::arith::{Random, ZPoly};
use crate::control::Control;

fn reduced(ring: &Ring, f: &ZPoly) -> ZPoly {
    ring.centred_poly(&ring.poly(f, &Control::default()).unwrap())
}

/// Every length of a number, with the largest digits and more terms than one reduction takes.
#[test]
fn products_agree_with_integer_arithmetic() {
    let (mut random, control) = (Random::new(21), Control::default());
    for exponent in (1..1200).step_by(23).chain([27, 60, 257, 258, 6550, 16_390]) {
        let ring = Ring::new(3, exponent);
        let longest = if exponent % 4 == 1 && exponent < 400 { 300 } else { 20 };
        let mut any = || ZPoly::random_monic(random.below(longest), 2 * exponent, &mut random);
        // In Montgomery's form, −1/R has the digits of P − 1.
        let radix = Integer::from(1) << (52 * super::length_for(ring.modulus().significant_bits()).0 as u32);
        let top = if ring.is_small() { -radix.invert(ring.modulus()).unwrap() } else { Integer::from(-1) };
        let extreme = ZPoly::new(vec![top; longest]);
        for (a, b) in [(any(), any()), (extreme.clone(), extreme)] {
            let (whole, total) = (a.mul(&b), a.degree() + b.degree() + 1);
            if !ring.is_small() {
                let lifts = reduced(&ring, &a).mul(&reduced(&ring, &b)).into_coefficients();
                assert_eq!(ring.centred_poly(&ring.reduced_in_lanes(lifts, &control).unwrap()), reduced(&ring, &whole));
            }
            for wanted in [0..total, total / 3..total + 11, total / 2..total / 2 + 1] {
                let found = ring
                    .product_in_lanes(
                        &ring.poly(&a, &control).unwrap(),
                        &ring.poly(&b, &control).unwrap(),
                        wanted.clone(),
                        &control,
                    )
                    .unwrap();
                let expected = wanted.map(|power| whole.coefficient(power).clone()).collect();
                assert_eq!(ring.centred_poly(&found), reduced(&ring, &expected), "{exponent}");
            }
        }
    }
}

#[test]
fn lifted_factors_divide_and_lifted_roots_are_roots() {
    let (mut random, control) = (Random::new(22), Control::default());
    for round in 0..48 {
        let field = Fp::new([1009, 16_777_213, 65537][round % 3]);
        let (degree, count) = (1 + round % 7, 1 + round * 5 % 19);
        let mut factors: Vec<FpPoly> = Vec::new();
        while factors.len() < count {
            let f = field.add(&FpPoly::monomial(degree), &field.random_poly(degree, &mut random));
            if field.is_squarefree(&f) && fp::factor(field, &f, &control).unwrap().len() == 1 && !factors.contains(&f) {
                factors.push(f);
            }
        }
        let product = factors.iter().fold(FpPoly::monomial(0), |all, f| field.mul(&all, f));
        let noise = ZPoly::random_monic(degree * count - 1, 40, &mut random);
        let t: ZPoly = (0..=degree * count)
            .map(|k| Integer::from(noise.coefficient(k) * field.prime()) + product.centred(k))
            .collect();
        let (mut ring, one) = (Ring::new(field.prime(), 1), |ring: &Ring| [ring.one()]);
        let moduli: Vec<Modulus> = factors.iter().map(|f| Modulus::new(field, f.clone())).collect();
        let element = |f: &FpPoly| (0..degree).map(|k| ring.small_integer(f.centred(k))).collect::<Vec<Residue>>();
        let inverse = |m: &Modulus| m.invert(&m.reduce(field.derivative(&product))).unwrap();
        let mut state: Vec<_> = moduli.iter().map(|m| (element(m.polynomial()), element(&inverse(m)))).collect();
        for exponent in [2 + round as u32 % 5, 7 + 2 * round as u32] {
            let next = Ring::new(field.prime(), exponent);
            let batch = LaneBatch::new(&next, degree, count, &control);
            let both = batch.lift_factors(&t, &ring, |i| &state[i].0, |i| &state[i].1).unwrap();
            state = both.chunks(2 * degree).map(|both| (both[..degree].to_vec(), both[degree..].to_vec())).collect();
            let lifted: Vec<Vec<Residue>> = state.iter().map(|pair| [&pair.0[..], &one(&next)].concat()).collect();
            let all =
                lifted.iter().fold(ZPoly::from_i64(&[1]), |all, f| reduced(&next, &all.mul(&next.centred_poly(f))));
            assert_eq!(all, reduced(&next, &t), "{round}");

            let starts = |i: usize| {
                let (m, root) = (&moduli[i], moduli[i].pow_x(field.prime().into()));
                let slope = m.invert(&m.composer(&root, 1).apply(&field.derivative(m.polynomial()))).unwrap();
                [root, slope]
            };
            let roots = batch.lift_roots(|i| [&lifted[i], &lifted[i]], starts).unwrap();
            let iterates = batch.iterates(|i| [&lifted[i], &roots[i]], degree).unwrap();
            let rests = batch.remainders(&next.poly(&noise, &control).unwrap(), |i| &lifted[i]).unwrap();
            for i in 0..count {
                let quotient = QuotientRing::from_residues(next.clone(), lifted[i].clone());
                let value = quotient.composer(&roots[i], 9, &control).unwrap().apply(&lifted[i], &control).unwrap();
                assert!(value.iter().all(Residue::is_zero), "{round}");
                assert_eq!(field.reduce_poly(&next.centred_poly(&roots[i])), starts(i)[0]);
                // Frobenius has the order of the degree.
                assert_eq!(next.centred_poly(&iterates[i][(degree - 1) * degree..]), next.centred_poly(&roots[i]));
                assert_eq!(
                    next.centred_poly(&rests[i]),
                    next.centred_poly(&quotient.element(&noise, &control).unwrap())
                );
            }
            ring = next;
        }
    }
}

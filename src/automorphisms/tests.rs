//! The methods, each forced on fields that the plan would give to another.

use super::*;
use crate::arith::{QPoly, word};

fn conjugates(automorphisms: &FieldAutomorphisms) -> std::collections::HashSet<QPoly> {
    automorphisms.conjugates(&Control::default()).unwrap().into_iter().collect()
}

fn is_root(candidate: &QPoly, t: &ZPoly) -> bool {
    let step = |sum: QPoly, c: &rug::Integer| {
        let product = sum.mul_modulo(candidate, t);
        let constant = ZPoly::new(vec![(c * product.denominator()).into()]);
        QPoly::new(product.numerator().add(&constant), product.denominator().clone())
    };
    t.coefficients().iter().rev().fold(ZPoly::default().into(), step).numerator().is_zero()
}

fn search<'a>(t: &'a ZPoly, control: &'a Control) -> AutomorphismSearch<'a> {
    let mut survey = Survey::new(t);
    while survey.patterns().len() < 30 || survey.patterns().iter().all(factor::Pattern::is_uniform) {
        survey.advance(control).unwrap();
    }
    let mut search = AutomorphismSearch::new(survey, None, control).unwrap();
    // The weakest bound, so that each method must prove by itself that nothing is missing.
    (search.bound, search.radius) = (t.degree(), crate::arith::bound::root_bound(t));
    search
}

#[test]
fn every_method_finds_the_same_automorphisms() {
    let control = Control::default();
    // Each count is that of PARI's nfgaloisconj.
    let fields: [(&[i64], usize); 8] = [
        (&[-256, 384, -320, 160, -32, 0, 1], 2),
        (&[1, 1, -2, -1, 1, 0, 1], 3),
        (&[493474, 48742, 6609, -4614, 846, 58, -48, -2, 1], 4),
        (&[-27019, -294609, -382650, -39428, 91426, 5274, -7906, 1126, -58, 1], 3),
        (&[3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], 6),
        (&[4, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1], 4),
        (&[1, 0, 0, -1, 2, -1, 5, 2, 6, 2, 5, -1, 2, -1, 0, 0, 1], 2),
        (&[43, 334, 625, -737, -2347, 573, 4951, -4815, 1266, 742, -1009, 321, 155, -66, -51, 27, 6, -6, 1], 9),
    ];
    for (coefficients, count) in fields {
        let t = ZPoly::from_i64(coefficients);
        let expected = conjugates(&of_irreducible(&t, &control).unwrap());
        assert!(expected.len() == count && expected.iter().all(|conjugate| is_root(conjugate, &t)), "{t:?}");
        let check = |method: &dyn Fn(&mut AutomorphismSearch) -> Option<search::ProvedSubgroup>| {
            let mut search = search(&t, &control);
            let found = method(&mut search);
            found.map(|found| assert_eq!(conjugates(&search.finish(found).unwrap()), expected, "{t:?}")).is_some()
        };
        assert!(check(&|search| search.find_roots().ok()));
        let (mut enumerations, mut descents, mut subfields) = (0, 0, 0);
        for place in 0..30 {
            enumerations += usize::from(check(&|search| {
                let cost = cost::enumeration(&search.survey.patterns()[place], t.degree());
                (cost < 3e6).then(|| search.enumerate(place).unwrap())
            }));
            for order in word::prime_divisors(count) {
                descents += usize::from(check(&|search| {
                    let images = search.frobenius_power(place, order).unwrap()?;
                    let numerator = search.confirm(place, &images).unwrap()?;
                    Some(search.descend(numerator, order).unwrap())
                }));
            }
            for order in word::prime_divisors(t.degree()) {
                subfields += usize::from(check(&|search| {
                    let images = search.frobenius_power(place, order).unwrap()?;
                    let subfield = search.completion(place).unwrap().cycle_field(&images, order, &control).unwrap()?;
                    Some(search.descend_to(&subfield, place, &images).unwrap())
                }));
            }
        }
        assert!(subfields > 0 || descents == 0, "{t:?}");
        // The first field has a trivial centre.
        assert!(enumerations > 0 && (descents > 0) == (coefficients[0] != -256), "{t:?}");
    }
}

#[test]
fn roots_modulo_a_bad_prime_do_not_lower_the_bound() {
    // x⁶ + 3 is Galois, and has the one root 0 modulo 3. x²⁴ − 2 has two roots modulo 23.
    for (degree, constant, count) in [(6, 3, 6), (24, -2, 2)] {
        let t: ZPoly =
            (0..=degree).map(|k| if k == 0 { constant.into() } else { i32::from(k == degree).into() }).collect();
        assert_eq!(bounds::lower_by_roots(degree, 1, &t, &Control::default()), Ok(count));
    }
}

#[test]
fn the_certificate_refuses_a_root_that_is_right_only_modulo_a_power_of_the_prime() {
    let control = Control::default();
    // Modulo 3^40 this is x⁴ − 2, of which −x is a root.
    let near: rug::Integer = rug::Integer::u_pow_u(3, 40).into();
    let t = ZPoly::new(vec![(-2).into(), near, 0.into(), 0.into(), 1.into()]);
    let (mut survey, radius) = (Survey::new(&t), crate::arith::bound::root_bound(&t));
    let mut completion =
        completion::ProductCompletion::new(&t, radius, survey.advance(&control).unwrap(), &control).unwrap();
    assert_eq!(completion.modulus.field().prime(), 3);
    let mut accepts = |f| completion.is_root(&numerator::numerator_of(&ZPoly::from_i64(f), &t), &t, radius, &control);
    assert_eq!([&[0, 1], &[0, -1], &[3, 1]].map(|f| accepts(f).unwrap()), [true, false, false]);
}

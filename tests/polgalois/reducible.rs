//! Products, whose group is a subgroup of the product of the groups of their factors.

use crate::common::{gap, gp, gp_polynomials, poly, tschirnhaus};
use crate::{group_of, in_gap, samples};

#[test]
fn products_of_subfields_of_one_field_agree_with_nfsplitting() {
    let script = "setrand(1);
        foreach([8, 12, 16, 18, 20, 21, 24, 32], n, for(k = 1, min(galoisgetpol(n), 15), \
            my(G = galoisinit(galoisgetpol(n, k)[1])); if(G == 0, next); \
            my(fields = [f | f <- galoissubfields(G, 1), poldegree(f) > 1 && poldegree(f) <= 9]); \
            for(round = 1, 2, my(factors = [], degree = 0); \
                for(draw = 1, 5, my(f = polredbest(fields[1 + random(#fields)])); \
                    if(degree + poldegree(f) <= 15, degree += poldegree(f); factors = concat(factors, f))); \
                print(vecprod(factors)); print(poldegree(nfsplitting(vecprod(Set(factors)), n))))))";
    let lines = gp(script);
    assert!(lines.len() > 200);
    for pair in lines.chunks(2) {
        assert_eq!(group_of(&poly(&pair[0])).order().to_string(), pair[1], "{}", pair[0]);
    }
}

#[test]
fn a_factor_adds_nothing_to_another_of_the_same_splitting_field() {
    for sample in samples(8).iter().filter(|sample| sample.polynomial.to_string().len() < 80) {
        let (f, alone) = (&sample.polynomial, group_of(&sample.polynomial));
        let twice = group_of(&poly(&format!("({f})*({})", f.to_string().replace('x', "(2*x + 5)"))));
        assert_eq!((twice.order(), twice.is_solvable()), (alone.order(), alone.is_solvable()), "{f}");
        assert_eq!((twice.orbits().len(), twice.label()), (2, None));
    }
}

#[test]
fn the_square_root_of_the_discriminant_is_found_in_every_splitting_field() {
    let samples: Vec<_> = samples(13).into_iter().filter(|sample| sample.polynomial.to_string().len() < 45).collect();
    let polynomials: Vec<_> = samples.iter().map(|sample| &sample.polynomial).collect();
    // The prime 2^31 − 1 is ramified in none of them.
    let script =
        format!("foreach({polynomials:?}, f, print(f*(x^2 - poldisc(f))); print(f*(x^2 - poldisc(f)*(2^31 - 1))))");
    assert!(samples.len() > 60);
    for (polynomial, products) in polynomials.iter().zip(gp_polynomials(&script).chunks(2)) {
        let order = |polynomial| group_of(polynomial).order().to_u64().unwrap();
        assert_eq!(
            [order(&products[0]), order(&products[1])],
            [order(polynomial), 2 * order(polynomial)],
            "{polynomial}"
        );
    }
}

#[test]
fn one_group_in_two_actions() {
    // The sums of k of the roots, as a polynomial for each orbit of the group on such sets.
    let script = "default(realprecision, 500);
        sums(f, k) = my(r = polroots(f), g = 1); forsubset([#r, k], s, g *= x - sum(i = 1, k, r[s[i]])); factor(round(real(g)))[, 1];
        print((x^7 - 7*x + 3)*sums(x^7 - 7*x + 3, 3)[1]);
        print((x^5 - x - 1)*sums(x^5 - x - 1, 2)[1]);
        print((x^6 - x - 1)*sums(x^6 - x - 1, 2)[1]);
        print((x^4 - x - 1)*sums(x^4 - x - 1, 2)[1]*(x^2 + 283))";
    let orders: Vec<_> = gp_polynomials(script).iter().map(|product| group_of(product).order().to_u64()).collect();
    assert_eq!(orders, [168, 120, 720, 24].map(Some));
    let septic = poly("x^7 - x - 1");
    assert_eq!(group_of(&poly(&format!("({septic})*({})", tschirnhaus(&septic, 2)))).order().to_u64(), Some(5040));
}

#[test]
fn generators_generate_a_group_of_the_stated_order() {
    let cases = [
        ("(x^8 - x - 1)*(x^7 - x - 1)", 40320 * 5040),
        ("(x^7 - x - 1)*(x^7 + x + 3)", 5040 * 5040),
        ("(x^2 - 2)*(x^2 - 3)*(x^2 - 5)*(x^2 - 7)*(x^2 - 6)*(x^2 - 210)*(x^2 + 1)*x", 32),
        ("(x^3 - 2)*(x^3 - 3)*(x^3 - 5)*(x^3 - 30)*(x^3 - 12)", 54),
        ("(x^5 - 2)*(x^5 - 3)*(x^5 - 6)", 100),
        ("x^24 - 1", 8),
        ("(x - 1)^20*(x + 2)", 1),
    ];
    let groups = cases.map(|case| group_of(&poly(case.0)));
    let script: String = groups.iter().map(|group| format!("Print(Size({}), \"\\n\");\n", in_gap(group))).collect();
    for (((text, order), group), size) in cases.iter().zip(&groups).zip(gap(&script)) {
        assert_eq!((group.order().to_u64(), size), (Some(*order), order.to_string()), "{text}");
    }
    assert_eq!((groups[5].name(), groups[5].degree(), groups[6].degree()), ("C2 x C2 x C2", 24, 2));
}

#[test]
fn a_power_has_the_group_of_its_base() {
    assert_eq!(group_of(&poly("(2*x^5 - 3)^4")).label().as_deref(), Some("5T3"));
    assert_eq!(group_of(&poly("(7*x - 3)^30")).label().as_deref(), Some("1T1"));
    assert_eq!(group_of(&poly("x*(x^5 - 3)")).label(), None);
}

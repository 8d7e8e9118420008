//! Labels, names and orders of the transitive groups.

use nfgalois::{ErrorKind, Monitor, Options, polgalois};

use crate::common::{gap, gp, gp_polynomials, poly, tschirnhaus_all};
use crate::{group_of, in_gap, samples};

#[test]
fn groups_to_degree_11_are_as_polgalois_gives_them_in_any_form() {
    let samples = samples(11);
    assert_eq!(samples.len(), 173);
    // A few have very long coefficients. PARI gave their labels with the table, and takes seconds to.
    let samples: Vec<_> = samples.iter().filter(|sample| sample.polynomial.to_string().len() < 250).collect();
    assert!(samples.len() > 160);
    let polynomials: Vec<_> = samples.iter().map(|sample| sample.polynomial.clone()).collect();
    let expected = gp(&format!("default(new_galois_format, 1);\nforeach({polynomials:?}, f, print(polgalois(f)))"));
    for (polynomial, expected) in polynomials.iter().zip(expected) {
        let group = group_of(polynomial);
        let (sign, number) = (if group.is_even() { 1 } else { -1 }, group.transitive_number().unwrap());
        assert_eq!(format!("[{}, {sign}, {number}, {:?}]", group.order(), group.name()), expected);
    }
    let moved = gp_polynomials(&format!("foreach({polynomials:?}, f, print(subst(f, x, (3*x + 1)/7)))"));
    for ((sample, transformed), moved) in samples.iter().zip(tschirnhaus_all(&polynomials, 1)).zip(moved) {
        for polynomial in [&transformed, &moved] {
            assert_eq!(group_of(polynomial).label().as_deref(), Some(sample.label), "{polynomial}");
        }
    }
}

#[test]
fn the_groups_to_degree_15_are_the_very_ones_of_gap() {
    let (mut samples, mut script) = (samples(15), String::from("LoadPackage(\"transgrp\");;\n"));
    assert_eq!(samples.len(), 648);
    // The longest above degree 11 are left to the sweep.
    samples.retain(|sample| sample.polynomial.degree() <= Some(11) || sample.polynomial.to_string().len() < 300);
    let mut expected = Vec::new();
    for sample in &samples {
        let group = group_of(&sample.polynomial);
        assert_eq!(group.label().as_deref(), Some(sample.label));
        assert!(group.is_transitive());
        script += &format!(
            "G := TransitiveGroup({});; Print(G = {}, \" \", Size(G), \" \", IsSolvableGroup(G), \"\\n\");\n",
            sample.label.replace('T', ", "),
            in_gap(&group)
        );
        expected.push(format!("true {} {}", group.order(), group.is_solvable()));
    }
    assert_eq!(gap(&script), expected);
}

/// Binomials and polynomials in a power of x give many invariants the value 0.
#[test]
fn degenerate_polynomials_agree_with_polgalois() {
    let script = "default(new_galois_format, 1);
        show(f) = if(polisirreducible(f), print(f); print(polgalois(f)[3]));
        for(n = 2, 10, foreach([-8, -3, -1, 2, 4, 9, 27], a, show(x^n - a)));
        foreach([2, 3, 4, 5], k, for(a = -3, 3, foreach([-4, -1, 1, 2, 9], b, show(x^(2*k) + a*x^k + b))));
        for(a = -3, 3, show(x^9 + a*x^3 + 1); show(x^8 + a*x^6 + a*x^2 + 1))";
    let lines = gp(script);
    assert!(lines.len() > 200);
    for pair in lines.chunks(2) {
        assert_eq!(group_of(&poly(&pair[0])).transitive_number().unwrap().to_string(), pair[1], "{}", pair[0]);
    }
}

/// These look like x^8 − 2 modulo a high power of each of the primes that are tried first.
#[test]
fn a_polynomial_close_to_a_special_one_is_not_taken_for_it() {
    let script = "m = vecprod(primes([1400, 1900]))^3; print(x^8 - 2 + m*x); print(x^8 - 2 + m*x^2)";
    let labels: Vec<_> = gp_polynomials(script).iter().map(|polynomial| group_of(polynomial).label()).collect();
    assert_eq!(labels, [Some("8T50".into()), Some("8T44".into())]);
}

#[test]
fn threads_do_not_change_the_answer() {
    for sample in samples(9).iter().filter(|sample| ["9T27", "9T32", "8T25"].contains(&sample.label)) {
        let answer = |threads| {
            let options = Options::default().threads(threads);
            let group = polgalois(&sample.polynomial, &options).unwrap();
            (group.generators().to_vec(), group.roots(3, &options).unwrap())
        };
        assert_eq!(answer(1), answer(4));
    }
}

#[test]
fn refusals_have_their_own_kinds() {
    let kind = |polynomial, options: Options| polgalois(&polynomial, &options).unwrap_err().kind();
    assert_eq!(kind(nfgalois::Polynomial::from_integers([5]), Options::default()), ErrorKind::BadInput);
    assert_eq!(kind(poly("x^12 - 2"), Options::default().memory_limit(2000)), ErrorKind::Limit);
    let monitor = Monitor::new();
    monitor.cancel();
    for text in ["x^2 + 1", "x^12 - 2"] {
        assert_eq!(kind(poly(text), Options::default().monitor(&monitor)), ErrorKind::Cancelled);
    }
    let group = group_of(&poly("x^4 - 2"));
    assert_eq!(group.roots(0, &Options::default()).unwrap_err().kind(), ErrorKind::BadInput);
    assert_eq!(group.roots(u32::MAX, &Options::default()).unwrap_err().kind(), ErrorKind::Limit);
}

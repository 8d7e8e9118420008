//! One field or more for each method of the search.

use nfgalois::{ErrorKind, Galois, Options, Polynomial, galoisinit};

use crate::common::{galpol_orders, gp, gp_polynomials, tschirnhaus_all};

fn init(polynomial: &Polynomial) -> Galois {
    galoisinit(polynomial, &Options::new()).unwrap_or_else(|error| panic!("{polynomial}: {error}"))
}

/// Modulo a large prime of its own, gp checks that each generator's polynomial is a root of T.
fn check_generators(fields: &[Galois]) {
    let check = |field: &Galois| {
        let conjugates = field.group().generators().iter().map(|&g| field.conjugate(g, &Options::new()).unwrap());
        format!(
            "T = {} * Mod(1, 2^61 - 1); print([subst(T, x, Mod(S, T)) | S <- {:?}] == 0)",
            field.polynomial(),
            conjugates.collect::<Vec<_>>()
        )
    };
    assert_eq!(gp(&fields.iter().map(check).collect::<Vec<_>>().join("\n")), vec!["1"; fields.len()]);
}

/// The fields of these SmallGroup ids, each with the id that it should have.
fn check_ids(ids: &[[usize; 2]], transform: bool) {
    let mut polynomials = gp_polynomials(&format!("foreach({ids:?}, id, print(galoisgetpol(id[1], id[2], 1)[1]))"));
    if transform {
        polynomials = tschirnhaus_all(&polynomials, 2);
    }
    let fields: Vec<Galois> = polynomials.iter().map(init).collect();
    for (field, id) in fields.iter().zip(ids) {
        assert_eq!(field.group().small_group(), Some((id[0], id[1])));
    }
    check_generators(&fields);
}

#[test]
fn every_group_to_order_48_is_found() {
    for (order, index, polynomial) in galpol_orders(1..=48) {
        assert_eq!(init(&polynomial).group().small_group(), Some((order, index)));
    }
}

#[test]
fn groups_with_no_cyclic_series_are_found_by_relations() {
    let ids =
        [[12, 3], [24, 12], [36, 9], [48, 3], [56, 11], [60, 5], [72, 41], [75, 2], [80, 49], [120, 5], [120, 34]];
    check_ids(&ids, false);
    check_ids(&ids[..6], true);
}

#[test]
fn large_searches_are_left_to_lattices_and_brackets() {
    check_ids(&[[81, 12], [108, 16], [110, 1], [125, 3], [125, 5], [128, 560], [128, 2326]], false);
    check_ids(&[[32, 49], [42, 1], [54, 8], [64, 138]], true);
}

#[test]
fn sparse_and_radical_polynomials_do_not_defeat_the_trace_forms() {
    // Allombert's examples of degree 160, 192 and 220, and a splitting field with group PSL(2,7).
    let script = "print(polresultant((x - y)^20 - 2, polcyclo(20, y), y))
        print(polresultant((x - y)^24 - 5, polcyclo(24, y), y))
        print(polresultant(x^22 - 2*(y - 2)^22, polcyclo(22, y), y))
        print(nfsplitting(x^7 - 7*x + 3, 168))";
    let fields: Vec<Galois> = gp_polynomials(script).iter().map(init).collect();
    let kinds: Vec<_> = fields.iter().map(|field| (field.degree(), field.group().is_solvable())).collect();
    assert_eq!(kinds, [(160, true), (192, true), (220, true), (168, false)]);
    check_generators(&fields);
}

#[test]
fn cyclotomic_polynomials_and_their_neighbours_agree_with_pari() {
    let polynomials = gp_polynomials(
        "foreach(concat([1..40], [105, 385]), m, print(polcyclo(m)); if(m < 30, print(subst(polcyclo(m), x, x + 1))))",
    );
    let check = |t: &Polynomial| {
        format!("print(Set({:?}) == Set(nfgaloisconj({t}) % ({t})))", init(t).conjugates(&Options::new()).unwrap())
    };
    assert_eq!(gp(&polynomials.iter().map(check).collect::<Vec<_>>().join("\n")), vec!["1"; polynomials.len()]);
}

#[test]
fn a_product_of_copies_of_one_field_is_reducible() {
    // Such an algebra has as many automorphisms as a Galois field, and its primes look the same.
    let script = "foreach([[1, 1], [2, 1], [3, 1], [4, 1], [4, 2], [6, 1], [8, 4], [12, 3], [21, 1]], id, \
        my(T = galoisgetpol(id[1], id[2], 1)[1]); \
        for(copies = 2, 4, print(prod(k = 1, copies, charpoly(Mod(k * x + 7 * k^2, T))))))";
    for product in gp_polynomials(script) {
        assert_eq!(galoisinit(&product, &Options::new()).unwrap_err().kind(), ErrorKind::Reducible, "{product}");
    }
}

#[test]
fn many_copies_of_a_small_field_are_factored_before_the_primes_run_out() {
    for product in gp_polynomials("print(prod(k = 1, 400, x - k)); print(prod(k = 1, 60, x^2 + k^2))") {
        assert_eq!(galoisinit(&product, &Options::new()).unwrap_err().kind(), ErrorKind::Reducible);
    }
}

#[test]
fn products_of_low_degree_are_never_taken_for_fields() {
    // Sparse factors and units, on which the tests of the enumeration are the weakest.
    let script = "foreach([x, x^2 + 1, x^2 - 2, x^2 - x - 1, x^3 - 3*x + 1, x^4 + 1, x^4 - 4*x^2 + 2, x^6 + 3], T, \
        foreach([subst(T, x, 3 - x), subst(T, x, x + 1), subst(T, x, -x), subst(T, x, 2*x), x - 3], U, \
        if(issquarefree(T*U), print(T*U))))";
    for product in gp_polynomials(script) {
        assert_eq!(galoisinit(&product, &Options::new()).unwrap_err().kind(), ErrorKind::Reducible, "{product}");
    }
}

#[test]
fn every_small_group_is_found_after_transforms() {
    let rows = galpol_orders(2..=24);
    let polynomials: Vec<Polynomial> = rows.iter().map(|row| row.2.clone()).collect();
    for seed in 0..4 {
        for (t, (order, index, _)) in tschirnhaus_all(&polynomials, seed).iter().zip(&rows) {
            assert_eq!(init(t).group().small_group(), Some((*order, *index)));
        }
    }
}

#[test]
fn fields_that_are_nearly_galois_come_with_a_prime_that_shows_it() {
    // The fixed field of an involution with one other conjugate: few primes tell it from Galois.
    let script = "foreach([[8, 3], [16, 13], [32, 49], [64, 266]], id, \
        my(G = galoisinit(galoisgetpol(id[1], id[2], 1)[1])); \
        foreach(G.group, s, if(permorder(s) == 2 && #select(g -> g*s != s*g, G.gen), \
        print(galoisfixedfield(G, s, 1)); break)))";
    let check = |t: &Polynomial| {
        let prime = galoisinit(t, &Options::new()).unwrap_err().prime().unwrap();
        format!("F = factormod({t}, {prime}, 1); print(#Set(F[, 1]) > 1 && vecmax(F[, 2]) == 1)")
    };
    assert_eq!(gp(&gp_polynomials(script).iter().map(check).collect::<Vec<_>>().join("\n")), ["1"; 4]);
}

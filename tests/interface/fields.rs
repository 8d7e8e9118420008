//! The Rust API for number fields, against gp and against its own laws.

use nfgalois::{
    ErrorKind, Options, Polynomial, automorphism_group, galoisconj, galoisinit, nfisincl, nfisisom, polgalois,
};

use crate::common::{galpol_orders, gp, gp_polynomials, poly, tschirnhaus_all};

/// Galois fields, and fields with 1 to 4 automorphisms that are not Galois.
fn sample() -> Vec<Polynomial> {
    let others = ["x + 1", "x - 3", "x^3 - 2", "x^4 - 2", "x^6 - 3*x^2 + 4", "x^8 + 3*x^4 + 5", "x^9 - 2", "x^12 + 5"];
    galpol_orders([2, 6, 8, 9, 12, 21]).into_iter().map(|row| row.2).chain(others.map(poly)).collect()
}

/// Each polynomial after x -> (3x + 1)/7, and reversed.
fn rescaled(polynomials: &[Polynomial]) -> [Vec<Polynomial>; 2] {
    ["subst(T, x, (3*x + 1)/7)", "-polrecip(T)"]
        .map(|form| gp_polynomials(&format!("foreach({polynomials:?}, T, print({form}))")))
}

fn conjugates(polynomial: &Polynomial) -> Vec<Polynomial> {
    galoisconj(polynomial, &Options::new()).unwrap()
}

/// Runs the gp conditions, each on its own line, and requires all to hold.
fn all_hold(conditions: &[String]) {
    let verdicts = gp(&conditions.iter().map(|condition| format!("print({condition})\n")).collect::<String>());
    assert_eq!(verdicts.len(), conditions.len());
    for (verdict, condition) in verdicts.iter().zip(conditions) {
        assert_eq!(verdict, "1", "{condition:.600}");
    }
}

#[test]
fn conjugates_are_those_of_pari_in_its_order() {
    let polynomials = [sample(), tschirnhaus_all(&sample(), 1)].concat();
    let expected = gp(&format!("foreach({polynomials:?}, T, print(nfgaloisconj(T)~))"));
    let found: Vec<_> = polynomials.iter().map(|polynomial| format!("{:?}", conjugates(polynomial))).collect();
    assert_eq!(found.len(), expected.len());
    found.iter().zip(&expected).for_each(|(found, expected)| assert_eq!(found, expected));
}

#[test]
fn answers_do_not_depend_on_the_polynomial_of_a_field() {
    let options = Options::new();
    let describe = |polynomial: &Polynomial| {
        let label = (polynomial.degree() < Some(13)).then(|| polgalois(polynomial, &options).unwrap().label());
        let is_galois = galoisinit(polynomial, &options).map(|field| field.group().small_group()).map_err(|e| e.kind());
        (automorphism_group(polynomial, &options).unwrap().group().small_group(), is_galois, label)
    };
    let polynomials = sample();
    let expected: Vec<_> = polynomials.iter().map(describe).collect();
    for forms in rescaled(&polynomials).into_iter().chain([tschirnhaus_all(&polynomials, 2)]) {
        assert_eq!(forms.iter().map(describe).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn conjugates_compose_as_their_group_does() {
    let condition = |t: &Polynomial| {
        let automorphisms = automorphism_group(t, &Options::new()).unwrap();
        let (group, s) = (automorphisms.group(), automorphisms.conjugates(&Options::new()).unwrap());
        let law = |&a: &usize| {
            let products: Vec<_> = (0..group.order()).map(|b| &s[group.product(a, b).unwrap()]).collect();
            format!(" && apply(b -> subst({}, x, b), S) == Mod({products:?}, T)", s[a])
        };
        let laws: String = group.generators().iter().map(law).collect();
        format!("my(T = {t}, S = Mod({s:?}, T)); #Set(S) == #S && apply(s -> subst(T, x, s), S) == 0 * S{laws}")
    };
    all_hold(&rescaled(&sample()).concat().iter().map(condition).collect::<Vec<_>>());
}

#[test]
fn each_polynomial_permutes_the_roots_as_its_element_does() {
    let options = Options::new();
    let fields: Vec<_> =
        galpol_orders([1, 4, 6, 12]).into_iter().map(|row| row.2).filter(|t| *t != poly("x")).collect();
    let mut conditions = Vec::new();
    for t in [rescaled(&fields).concat(), fields].concat() {
        let field = galoisinit(&t, &options).unwrap();
        let (p, roots) = (field.prime(), field.roots(30, &options).unwrap());
        let residues = field.roots(1, &options).unwrap();
        conditions.push(format!("{roots:?} % {p} == {residues:?} && #Set({residues:?}) == poldegree({t})"));
        conditions.push(format!("apply(r -> subst({t}, x, r), Mod({roots:?}, {p}^30)) == 0 * {roots:?}"));
        let singly: Vec<_> = (0..field.degree()).map(|a| field.conjugate(a, &options).unwrap()).collect();
        assert_eq!(singly, field.conjugates(&options).unwrap());
        for (a, s) in singly.iter().enumerate() {
            let images: Vec<_> = field.group().permutation(a).unwrap().iter().map(|&i| &roots[i as usize]).collect();
            conditions.push(format!("apply(r -> subst({s}, x, r), Mod({roots:?}, {p}^30)) == {images:?}"));
        }
    }
    all_hold(&conditions);
}

#[test]
fn embeddings_are_those_of_pari() {
    let pairs = [
        ("x^2 + 1", "y^4 + 1"),
        ("x^3 - 2", "y^6 + 108"),
        ("2*x^2 + 1", "3*y^2 + 6"),
        ("x^3/4 - 1", "5*y^3 - 10"),
        ("x^4 - 2", "y^8 - 8"),
        ("x^2 - 3", "y^4 + 1"),
        ("x^3 - 2", "y^4 - 2"),
        ("x - 2", "y^2 + 1"),
    ];
    let mut conditions = Vec::new();
    for (source, target) in pairs {
        for (name, find) in [("nfisincl", nfisincl as fn(&_, &_, &_) -> _), ("nfisisom", nfisisom)] {
            let ours: nfgalois::Result<Vec<Polynomial>> = find(&poly(source), &poly(target), &Options::new());
            let theirs = format!("{name}(denominator(content({source})) * ({source}), {target})");
            conditions.push(format!("my(v = {theirs}); {:?} == if(v, v, [])", ours.unwrap()));
        }
    }
    all_hold(&conditions);
}

#[test]
fn reducible_input_is_refused_with_a_factor() {
    let texts = ["t^2", "(t^2 + 1)*(t^2 + 4)", "(2*t^2 + 1)*(3*t - 1)/5", "(t^3 - 2)^2", "t^12 - 1", "t^4 + 4"];
    let (options, other) = (Options::new(), poly("x^2 + 1"));
    let mut conditions = Vec::new();
    for t in texts.map(poly) {
        let calls = [
            galoisinit(&t, &options).map(drop),
            galoisconj(&t, &options).map(drop),
            nfisincl(&t, &other, &options).map(drop),
            nfisisom(&other, &t, &options).map(drop),
        ];
        for error in calls.map(Result::unwrap_err) {
            assert_eq!(error.kind(), ErrorKind::Reducible, "{t}");
            let factor = error.factor().unwrap();
            assert!(factor.degree() > Some(0) && factor.degree() < t.degree() && factor.variable() == "t");
            conditions.push(format!("({t}) % ({factor}) == 0"));
        }
    }
    all_hold(&conditions);
}

#[test]
fn a_field_that_is_not_galois_comes_with_its_prime() {
    let condition = |t: &str| {
        let p = galoisinit(&poly(t), &Options::new()).unwrap_err().prime().unwrap();
        format!(
            "my(F = factormod({t}, {p}, 1)); vecmax(F[,2]) == 1 && #Set(F[,1]) > 1 && vecsum(F[,1]) == poldegree({t})"
        )
    };
    all_hold(&["x^3 - 2", "x^4 - 2", "71*x^5 - x/3 + 1", "x^16 + 3"].map(condition));
}

#[test]
fn constants_and_built_polynomials_past_a_limit_are_refused() {
    let kind = |t: &str, options: Options| galoisconj(&poly(t), &options).unwrap_err().kind();
    assert_eq!([kind("0", Options::new()), kind("7/2", Options::new())], [ErrorKind::BadInput; 2]);
    assert_eq!(kind("x^4 + 1", Options::new().degree_limit(3)), ErrorKind::Limit);
    assert_eq!(kind("x^2 + 1/1024", Options::new().coefficient_limit(10)), ErrorKind::Limit);
    assert_eq!(kind("x^1024 + 1", Options::new().memory_limit(1 << 20)), ErrorKind::Limit);
}

#[test]
fn answers_are_the_same_for_every_thread_count() {
    let [polynomial] = &gp_polynomials("print(galoisgetpol(48, 29, 2)[1])")[..] else { panic!("one row") };
    let answers = |threads| {
        let options = Options::new().threads(threads);
        let field = galoisinit(polynomial, &options).unwrap();
        let subfields = field.subfields(&options).unwrap();
        let fields = subfields.fields(0..subfields.count(), &options).unwrap();
        let group = polgalois(&poly("x^12 - 3*x^4 + 5"), &options).unwrap();
        let conjugates = field.conjugates(&options).unwrap();
        (format!("{field:?} {} {fields:?} {:?}", field.prime(), group.generators()), conjugates)
    };
    let alone = answers(1);
    assert!([2, 3, 8].into_iter().all(|threads| answers(threads) == alone));
}

/// Each generator is made from that of x^4 + 5x^2 + 5, a Galois field, or of x^4 - 2, which is not.
#[test]
fn unlucky_polynomials_get_the_same_answers() {
    let generators = [
        // Each of the first 1,100 primes divides the discriminant.
        "factorback(primes(1100)) * x",
        // The same, with no common factor to take out: the roots meet in pairs modulo each.
        "x^2 + factorback(primes(1100)) * x",
        // The same primes divide the leading coefficient.
        "x / factorback(primes(1100)) + 1",
        // Pairs of roots agree to 300 digits.
        "x^2 + x / 10^300",
        // Coefficients of 10,000 digits and more.
        "x + 10^2500 + 7",
    ];
    let mut conditions = Vec::new();
    for (base, count, label) in [("x^4 + 5*x^2 + 5", 4, "4T1"), ("x^4 - 2", 2, "4T3")] {
        for t in gp_polynomials(&format!("foreach([{}], g, print(minpoly(Mod(g, {base}))))", generators.join(", "))) {
            let s = conjugates(&t);
            assert_eq!(s.len(), count);
            assert_eq!(galoisinit(&t, &Options::new()).is_ok(), count == 4);
            assert_eq!(polgalois(&t, &Options::new()).unwrap().label().unwrap(), label);
            conditions.push(format!("my(T = {t}); subst(T, x, Mod({}, T)) == 0", s[count - 1]));
        }
    }
    all_hold(&conditions);
}

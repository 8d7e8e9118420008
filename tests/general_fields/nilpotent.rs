use nfgalois::{Options, nilpotent, polgalois};

use crate::common::poly;
use crate::{assert_all, made};

#[test]
fn a_series_is_a_chain_of_subfields_and_the_sylow_polynomials_have_the_sylow_groups() {
    let cases: [(&str, &[(u64, u64)]); 6] = [
        ("2*x + 1", &[]),
        ("transform(x^8 - 3)", &[(2, 32)]),
        ("polcyclo(31)", &[(2, 2), (3, 3), (5, 5)]),
        ("composite(x^4 - 2, x^3 - 3*x + 1)", &[(2, 8), (3, 3)]),
        ("halved(32, 49)", &[(2, 32)]),
        ("(x^4 - 2)^2 * (5*x^2 - 1) * polcyclo(9)", &[(2, 32), (3, 3)]),
    ];
    let (options, mut claims) = (Options::new(), Vec::new());
    for (field, (recipe, sylow)) in made(cases.map(|case| case.0)).iter().zip(cases) {
        let answer = nilpotent(field, &options).unwrap();
        assert!(answer.is_nilpotent() && answer.is_series_central(), "{recipe}");
        let order = |part| polgalois(part, &options).unwrap().order().to_u64().unwrap();
        assert_eq!(answer.sylow_polynomials().iter().map(|(q, part)| (*q, order(part))).collect::<Vec<_>>(), sylow);
        for series in answer.series() {
            assert_eq!(series.last().unwrap().degree(), Some(1));
            for step in series.windows(2) {
                let (above, below) = (&step[0], &step[1]);
                let index = format!("isprime(poldegree({above}) / poldegree({below}))");
                claims.push((
                    recipe.to_owned(),
                    format!("{index} && polisirreducible({below}) && type(nfisincl({below}, {above})) == \"t_VEC\""),
                ));
            }
        }
    }
    assert_all(&claims);
}

#[test]
fn a_complete_series_is_not_enough() {
    // The first is the paper's Example 6. The second is a tower of quadratic fields over a cyclic cubic one.
    for text in ["x^6 + x^4 - x^3 - 2*x^2 + x + 1", "x^6 - 3*x^2 + 1", "x^6 + 108", "x^9 - 2", "(x^2 + 1)*(x^3 - 2)"] {
        let answer = nilpotent(&poly(text), &Options::new()).unwrap();
        assert!(!answer.is_nilpotent() && answer.series().is_empty() && !answer.reason().is_empty(), "{text}");
    }
}

#[test]
fn huge_groups_are_decided() {
    let fields = made(["iterate(x^2 + 1, 6)", "subst(x^4 - x - 1, x, iterate(x^2 + 1, 4))"]);
    let answer = nilpotent(&fields[0], &Options::new()).unwrap();
    assert_eq!(
        answer.series()[0].iter().map(|step| step.degree().unwrap()).collect::<Vec<_>>(),
        [64, 32, 16, 8, 4, 2, 1]
    );
    assert!(!nilpotent(&fields[1], &Options::new()).unwrap().is_nilpotent());
}

#[test]
fn a_nilpotent_group_is_the_product_of_its_parts() {
    // The parts are 8T35 and 9T17, as in the paper's Example 7.
    let nonic = "x^9 - 58*x^8 + 1126*x^7 - 7906*x^6 + 5274*x^5 + 91426*x^4 - 39428*x^3 - 382650*x^2 - 294609*x - 27019";
    let recipe = format!("composite(iterate(x^2 + 1, 3), {nonic})");
    let cases = [(recipe.as_str(), 10368), ("composite(x^16 - 3, x^3 - 3*x + 1)", 384), ("halved(64, 138)", 64)];
    for (field, (recipe, order)) in made(cases.map(|case| case.0)).iter().zip(cases) {
        let group = polgalois(field, &Options::new()).unwrap();
        let images = group.generators().iter().map(|g| g.iter().map(|image| image + 1).collect::<Vec<_>>());
        let size = format!("Print(Size(Group(List({:?}, PermList))), \"\\n\");", images.collect::<Vec<_>>());
        assert_eq!(
            [group.order().to_string(), crate::common::gap(&size).remove(0)],
            [order; 2].map(|k| k.to_string()),
            "{recipe}"
        );
        assert!(group.is_transitive() && group.is_solvable());
    }
}

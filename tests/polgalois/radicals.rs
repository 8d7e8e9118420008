//! Solving by radicals. gp evaluates each answer in floating point, under random branches.

use nfgalois::{ErrorKind, FormulaFormat, Options, RelativePolynomial, Solution, WrittenField, solve, solve_over};

use crate::common::{gp, gp_polynomials, poly};
use crate::{group_of, samples};

const CHECKER: &str = include_str!("../data/radicals.gp");

fn solved(text: &str) -> Solution {
    solve(&poly(text), &Options::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn call(polynomial: &str, field: &str, solution: &Solution) -> String {
    let radicals: Vec<_> = solution.radicals().iter().map(|r| format!("[{}, {:?}]", r.index(), r.radicand())).collect();
    format!("print(is_solution({polynomial}, {field}, [{}], {:?}))\n", radicals.join(", "), solution.roots())
}

fn assert_solved(polynomials: &[String]) {
    let calls: String = polynomials.iter().map(|f| call(f, "a", &solved(f))).collect();
    let verdicts = gp(&(CHECKER.to_owned() + &calls));
    assert_eq!(verdicts.len(), polynomials.len());
    polynomials.iter().zip(verdicts).for_each(|(f, verdict)| assert_eq!(verdict, "1", "{f}"));
}

#[test]
fn a_sample_of_the_solvable_groups_is_solved() {
    let solvable = samples(15).into_iter().map(|sample| sample.polynomial).filter(|f| group_of(f).is_solvable());
    let chosen = solvable.enumerate().filter(|(number, f)| f.degree() < Some(8) || number % 7 == 0);
    assert_solved(&chosen.map(|(_, f)| f.to_string()).collect::<Vec<_>>());
}

#[test]
fn degenerate_cases() {
    let script = "foreach([3, 4, 5, 7, 9, 11, 15, 16, 17, 21], n, print(polcyclo(n)); print(x^n - 12));
        print(x^6 + 3); print(x^4 + 4); print(x^3 - 3*x + 1); print(x^3 - 7*x + 3); print(polchebyshev(7) - 2);
        print(polsubcyclo(11, 5)); print((x^2 + 3)^2*(x^3 - 2)*x^2*(3*x - 1)); print((3*x + 1)^5/7 - 2);
        print(x^5 - 2*10^300); print(x^4 - 10^100*x - 1); print(x^8 - x^7 + 29*x^2 + 29);
        print(polresultant(y^3 - 2, (x - 1048583^30*y)^2 - y - 1, y));";
    assert_solved(&gp_polynomials(script).iter().map(ToString::to_string).collect::<Vec<_>>());
}

/// Cardano's formula with two independent cube roots is right for a third of the branches.
#[test]
fn the_check_sees_a_wrong_branch() {
    let radicals = r#"[[2, "-3"], [3, "(r1 - 1)/2"], [3, "(-r1 - 1)/2"]]"#;
    let roots = r#"["r2 + r3", "(r2*(r1 - 1) - r3*(r1 + 1))/2", "(r3*(r1 - 1) - r2*(r1 + 1))/2"]"#;
    let verdicts = gp(&format!("{CHECKER}for(i = 1, 20, print(agrees(x^3 - 3*x + 1, a, {radicals}, {roots})))"));
    assert!(verdicts.contains(&"0".into()) && verdicts.contains(&"1".into()));
}

#[test]
fn over_a_number_field() {
    let cases = [
        ("x^3 - a*x - 1", "a^2 - 2"),
        ("x^3 - 2", "a^2 + a + 1"),
        ("x^5 - a", "a^2 - 5"),
        ("(x^2 + x + 1)*(x - a)^2", "a^3 - 2"),
        ("(a + 1)*x^4 - x - a/3", "2*a^2 + 3"),
        ("x^5 - x - 1", "a^5 - a - 1"),
        ("x^7 - 1", "a^2 + 7"),
    ];
    let options = Options::default();
    let call = |(f, field): (&str, &str)| {
        let solution = solve_over(&RelativePolynomial::parse(f, &poly(field), &options).unwrap(), &options).unwrap();
        assert_eq!(solution.approximations(&options).unwrap().len(), solution.roots().len() + 1);
        call(f, field, &solution)
    };
    assert_eq!(gp(&(CHECKER.to_owned() + &cases.map(call).concat())), ["1"; 7]);
}

#[test]
fn simple_answers_are_plain() {
    let radicands = |solution: &Solution| Vec::from_iter(solution.radicals().iter().map(|r| r.radicand().to_owned()));
    let quadratic = solved("3*x^2 + 2*x + 7");
    assert_eq!((radicands(&quadratic), &quadratic.roots()[0][..]), (vec!["-5".to_owned()], "(-1 + 2*r1)/3"));
    let biquadratic = solved("x^4 - 10*x^2 + 1");
    let mut found = radicands(&biquadratic);
    found.sort();
    assert_eq!(
        (found.join(" "), biquadratic.roots().join(", ")),
        ("2 3".into(), "r1 + r2, r1 - r2, -r1 + r2, -r1 - r2".into())
    );
    let pure = solved("x^5 - 2");
    assert_eq!((&radicands(&pure)[2][..], &pure.roots()[0][..]), ("2", "r3"));
    assert!(pure.roots()[1..].iter().all(|root| root.starts_with("r3*(")));
}

#[test]
fn an_obstacle_is_named_and_the_rest_is_solved() {
    let solution = solved("(x^5 - x - 1)*(x^7 - 7*x + 3)*(x^3 - 2)");
    assert!(!solution.is_solvable());
    assert_eq!(solution.obstacles(), ["A5", "PSL(2,7)"]);
    assert_eq!(gp(&(CHECKER.to_owned() + &call("x^3 - 2", "a", &solution))), ["1"]);
}

#[test]
fn the_texts_and_the_digits_agree_in_gp() {
    let (options, mut script) = (Options::default(), "default(realprecision, 300);\n".to_owned());
    for f in [
        "x^3 - x - 1",
        "x^5 - 5*x + 12",
        "x^4 - 10^30*x - 1",
        "(x^2 + 1)*(7*x - 1)*x",
        "x^6 + 3*x + 3",
        "x^7 - 1",
        "x^4 + 7*x^2 + x + 9",
        "(x^2 + 10^40)^2 + 3",
        "((x + 2^200)^2 - 2^400 - 2^200 + 3)^2 - 12*(x + 2^200)^2",
    ] {
        let solution = solved(f);
        let digits = solution.approximations(&options).unwrap().join(", ");
        for nested in [false, true] {
            let text = solution.export(FormulaFormat::Gp, nested, &options).unwrap().replace('\n', " ");
            script += &format!(
                "v = eval({text:?}); d = [{digits}]; print([#v, #[k | k <- [1..#v], abs(v[k] - d[k]) <= abs(v[k])/10^9]] == [{0}, {0}])\n",
                solution.roots().len()
            );
        }
    }
    assert_eq!(gp(&script), ["1"; 18]);
}

#[test]
fn the_texts_read_well() {
    let text = |f, format, nested| solved(f).export(format, nested, &Options::default()).unwrap();
    assert_eq!(
        text("x^3 - x - 1", FormulaFormat::Gp, false),
        "r1 = sqrt(-3);\nw3 = (-1 + r1)/2;\nr2 = sqrt(69);\nr3 = (108 + 12*r2)^(1/3);\n\
         [(r3 + 12/r3)/6, (r3*w3 + 12*w3^2/r3)/6, (r3*w3^2 + 12*w3/r3)/6]"
    );
    assert!(text("x^5 - 2", FormulaFormat::Gp, true).starts_with("[2^(1/5), 2^(1/5)*("));
    assert!(text("x^5 - 2", FormulaFormat::SymPy, false).ends_with("[r3, r3*w5, r3*w5**2, r3*w5**3, r3*w5**4]"));
    // This radicand is negative, but rounding would give it an imaginary part of either sign.
    let sympy = text("x^7 - 1", FormulaFormat::SymPy, false);
    assert!(sympy.contains("r3 = sqrt(-1)*sqrt(21 + (21 - 21*r1)/r2 + (-168 + 84*r1)/r2**2)\n"), "{sympy}");
    let latex = text("x^6 + 3*x + 3", FormulaFormat::Latex, false);
    assert!(latex.contains(r"\omega_{3} &= \frac{-1 + r_{1}}{2} \\"), "{latex}");
    assert!(
        latex.contains(r"x_{1} &= \frac{1}{6} \left(2 r_{1} + r_{3} + \frac{6 + 6 r_{1}}{r_{3}}\right)"),
        "{latex}"
    );
}

#[test]
fn a_generator_never_takes_a_name_that_means_something_else() {
    let options = Options::default();
    let text = |name: &str, format| {
        let linear = RelativePolynomial::parse(&format!("t - {name}"), &poly(&format!("{name}^2 - 2")), &options);
        solve_over(&linear.unwrap(), &options).unwrap().export(format, true, &options).unwrap()
    };
    for name in ["I", "E", "S", "Pi", "a_1", "lambda", "gamma", "root", "w3", "θ"] {
        assert_eq!(text(name, FormulaFormat::Gp), format!("/* a stands for the generator {name} */\n[a]"));
        assert_eq!(text(name, FormulaFormat::SymPy), format!("[a]\n# a stands for the generator {name}"));
        assert_eq!(text(name, FormulaFormat::Mathematica), format!("(* a stands for the generator {name} *)\n{{a}}"));
    }
    for name in ["y", "w", "r1", "alpha"] {
        assert_eq!(text(name, FormulaFormat::Gp), format!("[{name}]"));
    }
    let pairs = [
        ("I", "I"),
        ("θ", r"\theta"),
        ("alpha_12", r"\alpha_{12}"),
        ("x_1", r"\mathit{x\_1}"),
        ("gen", r"\mathit{gen}"),
    ];
    for (name, latex) in pairs {
        assert!(text(name, FormulaFormat::Latex).contains(&format!("&= {latex}\n")), "{name}");
    }
}

#[test]
fn a_long_answer_is_refused_before_it_is_built() {
    let solution = solved("(x^4 - x)^4 - (x^4 - x) - 1");
    let small = Options::default().memory_limit(1 << 20);
    assert_eq!(solution.export(FormulaFormat::Gp, true, &small).unwrap_err().kind(), ErrorKind::Limit);
    let error = solve(&poly("(x^4 - x)^4 - (x^4 - x) - 10^50"), &Options::default().memory_limit(1 << 16)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn symbols_have_their_usual_values_in_the_digits() {
    let options = Options::default();
    let digits = |text: &str, field: &str| {
        let field = WrittenField::parse(field, &options).unwrap();
        let solution = solve_over(&field.read(text, &options).unwrap().unwrap().0, &options).unwrap();
        solution.approximations(&options).unwrap()
    };
    assert_eq!(digits("x - zeta(5)", "Q")[0], "0.3090169944 + 0.9510565163*I");
    assert_eq!(digits("x - zeta(8)", "Q")[0], "0.7071067812 + 0.7071067812*I");
    assert_eq!(digits("x - sqrt(-2) - sqrt(3)", "Q")[0], "1.732050808 + 1.414213562*I");
    assert!(digits("(x + 2^600)^2 - 2^1200 - 2^600", "a^2 + 1").contains(&"0.5".to_owned()));
}

//! Reading and printing polynomials.

use nfgalois::{CoefficientOrder, ErrorKind, Integer, Monitor, Options, Polynomial};

use crate::common::{Random, gp, poly};
use crate::forms;

#[test]
fn every_form_means_its_clean_one() {
    for (text, clean) in forms::ACCEPTED {
        assert_eq!(poly(text).to_string(), *clean, "{text}");
    }
}

#[test]
fn refusals_name_the_cause_and_the_column() {
    for (text, code, column, cause) in forms::refused() {
        let error = text.parse::<Polynomial>().expect_err(&text);
        assert_eq!((error.kind().code(), error.column()), (code, Some(column)), "{text:.80}: {error}");
        assert!(error.message().contains(cause), "{text:.80}: {error}");
    }
}

fn random_expression(random: &mut Random, depth: usize) -> String {
    let choice = random.below(if depth == 0 { 3 } else { 10 });
    let mut part = || random_expression(random, depth - 1);
    match choice {
        0 => "x".to_owned(),
        1 => random.below(20).to_string(),
        2 => format!("{}*x^{}", random.below(1 << 62), random.below(9)),
        3 | 4 => format!("{} + {}", part(), part()),
        5 => format!("{} - {}", part(), part()),
        6 => format!("{} * ({})", part(), part()),
        7 => format!("(-({}))", part()),
        8 => format!("({})^{}", part(), random.below(5)),
        _ => format!("({}) / {}", part(), 1 + random.below(30)),
    }
}

#[test]
fn random_expressions_are_read_and_printed_as_gp_does() {
    let mut random = Random(1);
    let texts: Vec<_> = (0..500).map(|_| random_expression(&mut random, 4)).collect();
    let printed = gp(&texts.iter().map(|text| format!("print({text})\n")).collect::<String>());
    assert_eq!(printed.len(), texts.len());
    for (text, expected) in texts.iter().zip(printed) {
        assert_eq!(poly(text).to_string(), expected, "{text}");
        assert_eq!(poly(&expected), poly(text));
    }
}

#[test]
fn a_product_of_several_blocks_is_right() {
    let text = "(3^40*x - 2/7)^300 * (x^2 - 5^30)^150";
    assert!(gp(&format!("print({text})")) == [poly(text).to_string()]);
}

#[test]
fn lists_are_read_in_the_order_given() {
    let read = |text, order| Polynomial::parse(text, &Options::new().coefficient_order(order)).map(|p| p.to_string());
    for text in ["[1, 0, -2/3]", "1 0 -2/3", "v = (1,0,−2/3);", "{1, +0, -4/6,}"] {
        assert_eq!(read(text, CoefficientOrder::Descending).unwrap(), "x^2 - 2/3");
        assert_eq!(read(text, CoefficientOrder::Ascending).unwrap(), "-2/3*x^2 + 1");
    }
    assert_eq!(read("1 -2", CoefficientOrder::Descending).unwrap(), "x - 2");
    assert_eq!(read("t^2 - 2", CoefficientOrder::Ascending).unwrap(), "t^2 - 2");
    assert_eq!(read("[1, 2/0]", CoefficientOrder::Ascending).unwrap_err().column(), Some(5));
    let long = "1,".repeat(4098);
    assert_eq!(read(&long, CoefficientOrder::Ascending).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn each_limit_is_exact_and_an_option_moves_it() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let cases = [
        ("x^4096".to_owned(), "x^4097".to_owned(), Options::new().degree_limit(4097)),
        ("x+2^1048575".to_owned(), "x+2^1048576".to_owned(), Options::new().coefficient_limit((1 << 20) + 1)),
        ("x+3^661577".to_owned(), "x+3^661578".to_owned(), Options::new().coefficient_limit((1 << 20) + 1)),
        (poly("2^1048575-1+2^1048575").to_string(), "7".repeat(315_653), Options::new().coefficient_limit(1 << 21)),
        (nested(256), nested(200_000), Options::new().nesting_limit(200_000)),
    ];
    for (within, past, raised) in cases {
        poly(&within);
        assert_eq!(past.parse::<Polynomial>().unwrap_err().kind(), ErrorKind::Limit);
        Polynomial::parse(&past, &raised).unwrap();
    }
    Polynomial::parse("x+1", &Options::new().text_limit(3)).unwrap();
    assert_eq!(Polynomial::parse("x+11", &Options::new().text_limit(3)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_sum_of_large_terms_is_refused_before_one_is_computed() {
    let long = (0..4000).map(|k| format!("x^{k}/{}^35000", 100_000_000 + k)).collect::<Vec<_>>().join("+");
    let nested = format!("{}1{}", "(2^29*x+1)^4096*(".repeat(200), ")^0".repeat(200));
    for text in [long, nested] {
        // Only the first reading can find the memory limit before the division by zero.
        let error = format!("1/(10^30-10^30)+{text}").parse::<Polynomial>().unwrap_err();
        assert!(error.message().contains("memory limit"), "{error}");
    }
}

#[test]
fn an_expansion_can_be_cancelled() {
    let monitor = Monitor::new();
    monitor.cancel();
    for text in ["(2^50*x+1)^4096", "\u{a0}x", "f = 1 2", "x⁰⁰", "1;;"] {
        let error = Polynomial::parse(text, &Options::new().monitor(&monitor)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled, "{text}");
    }
}

#[test]
fn coefficients_go_in_and_come_out() {
    let options = &Options::new();
    let polynomial = Polynomial::from_fractions([(2, -4), (0, 5), (3, 9), (0, 1)], options).unwrap();
    assert_eq!(polynomial, poly("x^2/3 - 1/2"));
    assert_eq!(polynomial, Polynomial::from_numerators([6, 0, -4], -12, options).unwrap());
    assert_eq!((polynomial.numerators(), polynomial.denominator()), ([-3, 0, 2].map(Integer::from).to_vec(), 6.into()));
    assert_eq!(polynomial.coefficients(options).unwrap(), [(-1, 2), (0, 1), (1, 3)].map(|(a, b)| (a.into(), b.into())));
    assert_eq!(polynomial.with_variable("θ").unwrap().to_string(), "1/3*θ^2 - 1/2");
    assert_eq!(Polynomial::from_integers([0, 0]).degree(), None);
    for name in ["", "2x", "x y", "x\"", "x);quit(", "x²"] {
        assert!(polynomial.with_variable(name).is_err(), "{name}");
    }
    assert!(
        Polynomial::from_numerators([1], 0, options).is_err() && Polynomial::from_fractions([(1, 0)], options).is_err()
    );
    for text in ["", "-", "1_0", "1 0", "0x1", "1.0"] {
        assert!(text.parse::<Integer>().is_err(), "{text}");
    }
}

#[test]
fn conversions_keep_to_the_options() {
    let (large, monitor) = (poly("3^5000*x^2 + x/5^5000 + 1"), Monitor::new());
    assert_eq!(large.to_text(&Options::new()), Ok(large.to_string()));
    monitor.cancel();
    let (cancelled, small) = (Options::new().monitor(&monitor), Options::new().memory_limit(1000));
    for (options, kind) in [(cancelled, ErrorKind::Cancelled), (small.coefficient_limit(100), ErrorKind::Limit)] {
        let failures = [
            large.to_text(&options).err(),
            large.coefficients(&options).err(),
            Polynomial::from_numerators(large.numerators(), large.denominator(), &options).err(),
            // Each denominator is within the limit, and their least common multiple is not.
            Polynomial::from_fractions([(1, u64::MAX), (1, u64::MAX - 1)], &options).err(),
        ];
        assert_eq!(failures.map(|failure| failure.map(|error| error.kind())), [Some(kind); 4]);
    }
}

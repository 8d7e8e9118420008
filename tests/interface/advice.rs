//! A failure says what to do next, and doing it helps.

use crate::command::shell;

/// Checks that `nfgalois CALL` fails, and names each of `advice`.
fn assert_advises(call: &str, advice: &[&str]) {
    let output = shell(&format!("nfgalois {call}"));
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && advice.iter().all(|words| message.contains(words)), "{call}: {message}");
}

#[test]
fn a_field_that_is_not_galois_or_no_field_is_pointed_elsewhere() {
    for command in [
        "identify",
        "fixedfield --subgroup whole",
        "subgroups",
        "classes",
        "element --automorphism x",
        "presentation",
        "ramification --prime 3",
    ] {
        assert_advises(&format!("{command} x^3-2"), &["not Galois", "'nfgalois group'", "'nfgalois splitting'"]);
        assert_advises(&format!("{command} x^4-1"), &["reducible", "'nfgalois factor'", "'nfgalois group'"]);
        let splitting = "$(nfgalois splitting x^3-2 | sed -n 's/polynomial: //p')";
        assert!(shell(&format!("nfgalois {command} \"{splitting}\"")).status.success(), "{command}");
    }
    for call in ["export x^3-2", "export x^4-1", "frobenius x^3-2 --prime 5", "subfields x^3-2"] {
        assert!(shell(&format!("nfgalois {call}")).status.success(), "{call}");
    }
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    for (call, flag, low, high) in [
        ("conj x^4+1", "--degree-limit", "3", "4"),
        ("conj x^2+1000", "--coefficient-limit", "9", "10"),
        ("conj '(((x)))'", "--nesting-limit", "2", "3"),
        ("conj x^2+1", "--text-limit", "4", "5"),
        ("conj x^64+1", "--memory-limit", "1K", "1G"),
        ("splitting x^4-x-1", "--splitting-limit", "23", "24"),
        ("splitting x^4-x-a --over a^2-2", "--splitting-limit", "12", "48"),
        ("incl x --target y^4+1", "--degree-limit", "3", "4"),
        ("factor x^2+1 --over 'zeta(5)'", "--degree-limit", "3", "8"),
        ("group x^5-2", "--time-limit", "1e-9", "1e6"),
    ] {
        assert_advises(&format!("{call} {flag} {low}"), &[flag]);
        assert!(shell(&format!("nfgalois {call} {flag} {high}")).status.success(), "{call}");
    }
    assert_advises("conj x^99999999999999999999", &["No option raises"]);
    assert_advises("conj x^9999999999+1 --degree-limit 99999999999", &["No option raises"]);
    assert_advises("conj x+2^9999999999 --coefficient-limit 99999999999", &["No option raises"]);
}

#[test]
fn other_failures_say_what_to_do() {
    for (call, advice) in [
        ("conj x^2+1 --over I", "'nfgalois factor' with --over"),
        ("absolute x^2+1 --over I", "'nfgalois factor' with --over"),
        ("conj x^2+1 --over a^2-1", "Give --over one of the factors"),
        ("conj x^2+1 --over 'I, b^2+1'", "'nfgalois factor' with --over"),
        ("incl x --target y^2-1", "Both polynomials must be irreducible"),
        ("isom x --target 3", "both polynomials"),
        ("conj [1,0,1]", "--coefficients descending"),
        ("group x^2-a", "--over"),
        ("subfields x^2-a", "'nfgalois absolute'"),
        ("init 'x^2-sqrt(2)'", "'nfgalois absolute'"),
        ("conj Cargo.toml", "put -f before it"),
        ("frobenius x^3-2 --prime 3", "'nfgalois ramification'"),
        ("element x^4+1 --permutation '(1,2)'", "'nfgalois init'"),
        ("element x^4+1 --permutation '(1,5)'", "'nfgalois init'"),
        ("element x^4+1 --automorphism x+1", "'nfgalois conj'"),
        ("presentation \"$(nfgalois splitting x^5+20*x+16 | sed -n 's/polynomial: //p')\"", "'nfgalois export'"),
    ] {
        assert_advises(call, &[advice]);
    }
}

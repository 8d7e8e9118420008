//! The command line: what each form of it means, and what is said of a wrong one.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use crate::command::{PROGRAM, batch, nfgalois, shell};
use crate::common::run;

/// What `nfgalois ARGUMENTS` prints. It must succeed.
fn printed(arguments: &str) -> String {
    let output = shell(&format!("nfgalois {arguments}"));
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_polynomial_may_look_like_a_flag() {
    for variable in ["x", "f", "h", "V", "ff", "hV", "json"] {
        assert_eq!(printed(&format!("conj -{variable}^2-1")), format!("-{variable}\n{variable}\n"));
    }
    assert_eq!(printed("conj -hV"), "hV\n");
    assert_eq!(printed("conj -- -h"), "h\n");
    assert_eq!(printed("conj help"), "help\n");
    assert_eq!(printed("incl -f^2-1 --target -h^2-4"), "included: yes\nembeddings:\n  -1/2*h\n  1/2*h\n");
    assert!(printed("element f^2+1 --automorphism -f").ends_with("polynomial: -f\n"));
}

#[test]
fn flags_may_stand_anywhere_and_the_last_value_counts() {
    let expected = printed("subfields x^6+108 --degree 3 --limit 2");
    for arguments in [
        "--degree 3 --threads 1 subfields --limit=2 x^6+108",
        "--degree=+3 --limit 2 -- nfsubfields x^6+108",
        "galoissubfields --degree 2 --limit 2 x^6+108 --degree 3 --threads 0 --time-limit inf --",
        "subfields --memory-limit 1 --memory-limit '4 GiB' --degree 3 --limit 2 x^6+108",
    ] {
        assert_eq!(printed(arguments), expected, "{arguments}");
    }
    assert_eq!(printed("solve x^2-2 --format latex --format GP --nested --nested"), printed("solve x^2-2 --nested"));
    for source in [&["-"][..], &["-f", "-"], &["--file=-"], &["--", "-"]] {
        assert_eq!(nfgalois(&[&["conj"], source].concat(), b"x^2 + 1").stdout, b"# x^2 + 1\n-x\nx\n");
    }
}

#[test]
fn elements_are_multiplied_in_the_order_of_their_flags() {
    let element = |flags: &[&str]| batch(&[&["element", "x^6 + 108"], flags].concat(), b"").0.remove(0);
    let reflection = element(&["--automorphism", "-x"])["permutation"].to_string();
    let classes = batch(&["classes", "x^6 + 108"], b"").0.remove(0);
    let rotation = classes["classes"].as_array().unwrap().iter().find(|class| class["element_order"] == 3).unwrap();
    let rotation = rotation["representative"].to_string();
    let first = element(&["--automorphism", "-x", "--permutation", &rotation]);
    let second = element(&["--permutation", &rotation, "--automorphism", "-x"]);
    assert_eq!(first, element(&["--permutation", &reflection, "--permutation", &rotation]));
    assert_eq!(second, element(&["--permutation", &rotation, "--permutation", &reflection]));
    assert_ne!(first, second);
}

#[test]
fn the_help_and_the_version_come_before_any_bad_value() {
    for arguments in ["conj -h", "-h galoisconj", "help conj x", "conj x y --threads many --dot --help"] {
        assert!(printed(arguments).starts_with("nfgalois conj: "), "{arguments}");
    }
    for arguments in ["help", "-h", "--json --help"] {
        assert!(printed(arguments).contains("\nCommands:\n"), "{arguments}");
    }
    for arguments in ["-V", "--version", "conj -h -V", "nonsense --version"] {
        assert_eq!(printed(arguments), format!("nfgalois {}\n", env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn arguments_need_not_be_utf8() {
    let call = |arguments: &[&[u8]]| {
        let arguments = arguments.iter().map(|bytes| OsStr::from_bytes(bytes));
        let output = run(Command::new(PROGRAM).current_dir(env!("CARGO_TARGET_TMPDIR")).args(arguments), b"");
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(OsStr::from_bytes(b"Kl\xfcners.txt"));
    std::fs::write(path, "x\n").unwrap();
    assert_eq!(call(&[b"conj", b"-f", b"Kl\xfcners.txt"]), (0, "# x\nx\n".into()));
    let cases: [(&[&[u8]], _, _); 4] = [
        (&[b"conj", b"x\xb2 + 1"], 1, "UTF-8"),
        (&[b"incl", b"x", b"--target", b"x\xb2 + 1"], 2, "UTF-8"),
        (&[b"conj\xff"], 2, "no command"),
        (&[b"conj", b"--\xff"], 2, "no option"),
    ];
    for (arguments, status, cause) in cases {
        let said = call(arguments);
        assert!(said.0 == status && said.1.contains(cause), "{said:?}");
    }
}

#[test]
fn the_effort_reaches_the_library() {
    let reason = |effort| batch(&["centre", "x^32 - 2", "--effort", effort], b"").0[0]["reason"].to_string();
    assert!(!reason("0").contains("Frobenius") && reason("4096").contains("Frobenius"));
}

#[test]
fn a_wrong_call_exits_with_2_and_says_why() {
    for (arguments, cause) in [
        ("", "no command"),
        ("x^2+1", "no command \"x^2+1\". See 'nfgalois --help'"),
        ("-- --help", "no command"),
        ("idenify x", "Did you mean 'identify'?"),
        ("help polgalios", "Did you mean 'polgalois'?"),
        ("conj --jsn", "Did you mean '--json'?"),
        ("--thread 2 conj x", "Did you mean '--threads'?"),
        ("subfields --degre 2", "Did you mean '--degree'?"),
        ("conj --degre 2", "Did you mean '--degree-limit'?"),
        ("solve x --format mathmatica", "Did you mean 'mathematica'?"),
        ("conj --coefficients asc", "Did you mean 'ascending'?"),
        ("fixedfield x --subgroup derive", "Did you mean 'derived'?"),
        ("conj --column coefs <<end\nlabel,coeffs\nend", "Did you mean 'coeffs'?"),
        ("completions bsh", "Did you mean 'bash'?"),
        ("completions", "help completions"),
        ("conj x^2 + 1", "quotes"),
        ("conj x -json", "two dashes"),
        ("conj x -f file", "one polynomial or one file"),
        ("conj -f file -f file", "one polynomial or one file"),
        ("conj -f no/such/file", "cannot read"),
        ("conj -f .", "cannot read"),
        ("conj x --column 1", "reads a table"),
        ("conj --threads", "needs a value"),
        ("conj --json=yes", "takes no value"),
        ("conj --threads -1", "whole number"),
        ("conj --threads --json", "whole number"),
        ("conj x --threads many --threads 1", "whole number"),
        ("conj x --threads '\u{1b}[2J'", "whole number"),
        ("conj --time-limit nan", "positive"),
        ("conj --memory-limit 1X", "size"),
        ("conj --dot", "does not take \"--dot\". See 'nfgalois help conj'"),
        ("identify x --over I", "does not take"),
        ("export x --format GAP", "gap, magma"),
        ("init x --precision 0", "--precision"),
        ("fixedfield x^2+1", "--subgroup <GENERATORS>|--automorphism"),
        ("incl x", "--target"),
        ("incl x --target 1.5 --target x", "--target: column 1"),
        ("fixedfield --subgroup '(0,1)'", "permutations"),
        ("subfields x --dot --limit 1", "cannot be used with"),
        ("subfields x --degree 1 --dot", "cannot be used with"),
        ("subfields x --inclusions --degree 1", "cannot be used with"),
        ("frobenius x --prime 2 --primes 2..3", "cannot be used with"),
        ("frobenius x --primes 3..2", "rising"),
    ] {
        let output = shell(&format!("nfgalois {arguments}"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
        assert!(message.contains(cause) && !message.contains('\u{1b}'), "{arguments}: {message}");
    }
}

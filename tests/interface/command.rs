//! The command as a program: its input, batches, failures and exit statuses.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

use crate::common::{gp, run};
use crate::forms;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_nfgalois");

pub fn nfgalois(arguments: &[&str], input: &[u8]) -> Output {
    run(Command::new(PROGRAM).args(arguments), input)
}

/// Runs a line of the shell, in which `nfgalois` is the program under test.
pub fn shell(line: &str) -> Output {
    run(Command::new("sh").args(["-c", &format!("nfgalois() {{ \"$0\" \"$@\"; }}; {line}"), PROGRAM]), b"")
}

/// The JSON lines of `output`, without the `seconds` that each answer must have.
fn answers(output: &Output) -> Vec<Value> {
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let read = |line: &str| {
        let mut answer: Value = serde_json::from_str(line).unwrap();
        let seconds = answer.as_object_mut().unwrap().remove("seconds");
        assert_eq!(seconds.is_some_and(|seconds| seconds.as_f64() >= Some(0.0)), answer.get("error").is_none());
        answer
    };
    str::from_utf8(&output.stdout).unwrap().lines().map(read).collect()
}

/// The answers to a batch, and the exit status.
pub fn batch(arguments: &[&str], input: &[u8]) -> (Vec<Value>, i32) {
    let output = nfgalois(&[arguments, &["--json"]].concat(), input);
    (answers(&output), output.status.code().unwrap())
}

#[test]
fn the_example_file_gives_its_21_automorphisms() {
    let output = nfgalois(&["conj", "-f", concat!(env!("CARGO_MANIFEST_DIR"), "/examples/degree21.txt")], b"");
    let printed: Vec<_> =
        str::from_utf8(&output.stdout).unwrap().lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(printed, gp(&format!("foreach(nfgaloisconj({}), s, print(s))", crate::DEGREE_21)));
    assert!(output.status.success());
}

#[test]
fn long_fractions_that_differ_only_in_signs_print_as_in_gp() {
    // The automorphism −x is central in the first field, and not in the second.
    for field in ["polcyclo(32)", "x^6 + 108"] {
        let even = gp(&format!("print(charpoly(Mod(3^30*x + 7^11*x^3 + x^5, {field})))")).remove(0);
        let output = nfgalois(&["conj", &even], b"");
        let printed: Vec<_> = str::from_utf8(&output.stdout).unwrap().lines().collect();
        assert_eq!(printed, gp(&format!("foreach(nfgaloisconj({even}), s, print(s))")));
    }
}

#[test]
fn every_form_gets_the_answer_of_its_clean_one() {
    let (typed, clean): (Vec<_>, Vec<_>) = forms::ACCEPTED.iter().copied().unzip();
    for command in ["conj", "group"] {
        let expected = batch(&[command], clean.join("\n").as_bytes());
        assert_eq!((expected.0.len(), expected.1), (clean.len(), 0));
        assert_eq!(batch(&[command], typed.join("\n").as_bytes()), expected);
    }
    let expected = (vec![json!({"automorphisms": 2, "conjugates": ["-x", "x"]})], 0);
    assert_eq!(batch(&["conj", "-x^2 - 1"], b""), expected);
    assert_eq!(batch(&["conj", "--coefficients=descending", "[2, 0, 1]"], b""), expected);
    assert_eq!(batch(&["conj", "--coefficients", "ascending", "-"], b"1 0 1 0"), expected);
}

#[test]
fn a_bad_line_is_named_and_costs_no_other_line() {
    let mut cases = forms::refused();
    // A line that ends in an operator goes on in the next.
    cases.retain(|case| !case.0.ends_with('+'));
    cases.extend([(" 7".to_owned(), "bad_input", 2, "constant"), ("x - x".to_owned(), "bad_input", 1, "zero")]);
    let input: String = cases.iter().map(|case| format!("{}\nx^2 + 1\n", case.0)).collect();
    let mut capped = Command::new("sh");
    capped.args(["-c", "ulimit -v 2097152 && exec \"$0\" conj --json --threads 2", PROGRAM]);
    let output = run(&mut capped, input.as_bytes());
    let answers = answers(&output);
    assert_eq!((answers.len(), output.status.code()), (2 * cases.len(), Some(1)));
    for (index, (pair, (text, code, column, cause))) in answers.chunks(2).zip(cases).enumerate() {
        let (error, line) = (&pair[0]["error"], 2 * index + 1);
        assert_eq!([&error["code"], &error["line"], &error["column"]], [&json!(code), &json!(line), &json!(column)]);
        let message = error["message"].as_str().unwrap();
        assert!(
            message.starts_with(&format!("line {line}, column {column}: ")) && message.contains(cause),
            "{text:.80}"
        );
        assert_eq!(pair[1]["automorphisms"], 2);
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let text = "# fields\n\nθ² + 1\n  \\\\ a comment\n \t\nx + y\nx^3 − 2";
    let expected = batch(&["conj"], text.as_bytes());
    assert_eq!(
        expected.0.iter().map(|answer| &answer["error"]["line"]).collect::<Vec<_>>(),
        [&json!(null), &json!(6), &json!(null)]
    );
    for (mark, newline) in [("", "\r\n"), ("\u{feff}", "\r\n"), ("\u{feff}", "\n"), ("", "\r")] {
        let text = format!("{mark}{}{newline}", text.replace('\n', newline));
        let encodings: [Vec<u8>; 5] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        encodings.iter().for_each(|bytes| assert_eq!(batch(&["conj"], bytes), expected, "{bytes:?}"));
    }
    let (latin, _) = batch(&["conj"], b"# Kl\xfcners\nx^2 + 1 # \xe9\nx\xb2 + 1\n");
    assert!(latin[0]["automorphisms"] == 2 && latin[1]["error"]["message"].as_str().unwrap().contains("UTF-8"));
}

#[test]
fn a_line_past_the_limit_is_passed_over() {
    let input = format!("x^2 + 1{}\n# {}\nx^2 + y\n", " + 0".repeat(9000), "-".repeat(30000));
    let (answers, status) = batch(&["conj", "--text-limit", "1K"], input.as_bytes());
    assert_eq!((answers.len(), status), (2, 1));
    assert_eq!((&answers[0]["error"]["code"], &answers[1]["error"]["line"]), (&json!("limit"), &json!(3)));
}

#[test]
fn a_batch_keeps_its_order_on_any_number_of_threads() {
    let input = gp("for(n = 1, 60, print(polcyclo(n)); print(x^(n % 7 + 2) - n))").join("\n");
    let alone = batch(&["init", "--threads", "1"], input.as_bytes());
    assert_eq!((alone.0.len(), &alone.0[116]["order"]), (120, &json!("58")));
    assert_eq!(batch(&["init", "--threads", "8"], input.as_bytes()), alone);
}

#[test]
fn a_batch_answers_each_line_before_the_next_arrives() {
    let mut command = Command::new(PROGRAM);
    let mut child = command.args(["conj", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdin, mut lines) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (text, count) in [("x\n", 1), ("x^4 + 1\r\n", 4)] {
        stdin.write_all(text.as_bytes()).unwrap();
        assert!(lines.next().unwrap().unwrap().starts_with(&format!("{{\"automorphisms\":{count},")));
    }
    // A reader that has had enough ends the batch.
    drop(lines);
    stdin.write_all(b"x\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn the_time_limit_is_for_each_line() {
    let (answers, status) = batch(&["conj", "--time-limit", "0.5", "--threads", "1"], b"(3^50*x + 1)^4096\nx^2 + 1\n");
    assert_eq!(
        (&answers[0]["error"]["code"], &answers[1]["automorphisms"], status),
        (&json!("time_limit"), &json!(2), 1)
    );
}

#[test]
fn an_answer_whose_text_is_past_the_memory_limit_is_refused() {
    // Each of the 256 elements repeats the variable 8 times, and it is long in the second line.
    let product: String = [2, 3, 5, 7, 11, 13, 17, 19].map(|p| format!("(x^2 - {p})")).concat();
    let input = format!("{product}\n{}\nx^2 + 1\n", product.replace('x', &"y".repeat(64)));
    let (answers, status) = batch(&["centre", "--memory-limit", "128K"], input.as_bytes());
    assert_eq!((&answers[0]["order"], &answers[2]["order"], status), (&json!("256"), &json!("2"), 1));
    let message = answers[1]["error"]["message"].as_str().unwrap();
    assert!(
        message.starts_with("line 2: the text of the answer is past the memory limit. Raise it with --memory-limit")
    );
}

#[test]
fn echoed_text_stays_text() {
    let texts = ["x\"}", "x\\u0022", "x\u{2028}\u{1b}[2J", "x+\u{85}\u{7f}", "x\0", "x`id`", "x\"];f1--f1[label=\""];
    for text in texts {
        let (answers, status) = batch(&["subfields", "--dot"], text.as_bytes());
        let message = answers[0]["error"]["message"].as_str().unwrap();
        assert!((answers.len(), status) == (1, 1) && !message.contains(char::is_control), "{text:?}: {message}");
    }
    // A variable that is a keyword of DOT appears only inside quotes.
    let (answers, _) = batch(&["subfields", "--dot", "subgraph^2 + 1"], b"");
    let unquoted: String = answers[0]["dot"].as_str().unwrap().split('"').step_by(2).collect();
    assert!(answers[0]["dot"].as_str().unwrap().contains("subgraph^2+1") && !unquoted.contains("subgraph"));
}

#[test]
fn not_galois_is_an_answer_only_for_init() {
    let (answers, status) = batch(&["init", "x^3 - 2"], b"");
    assert_eq!((&answers[0]["is_galois"], status), (&json!(false), 0));
    let (refusals, status) = batch(&["identify"], b"x^3 - 2\nt^2 - 4\n");
    assert_eq!((&refusals[0]["error"]["prime"], status), (&answers[0]["witness_prime"], 1));
    assert!(
        refusals[1]["error"]["code"] == "reducible"
            && refusals[1]["error"]["factor"].as_str().unwrap().starts_with("t ")
    );
    let plain = nfgalois(&["identify", "x^3 - 2"], b"");
    assert!(plain.stdout.is_empty() && String::from_utf8_lossy(&plain.stderr).contains("not Galois"));
}

#[test]
fn the_table_of_subfields_has_all_that_the_json_has() {
    let wide = gp("print(polcompositum(x^4 - 10*x^2 + 1, x^2 - 1009)[1])").remove(0);
    for arguments in [&["x^6 + 108"][..], &["x^12 - 2", "--inclusions"], &[&wide, "--inclusions"]] {
        let arguments = [&["subfields"], arguments].concat();
        let plain = String::from_utf8(nfgalois(&arguments, b"").stdout).unwrap();
        let cells = plain.lines().skip(3).flat_map(|line| line.split("  ")).map(str::trim);
        let mut expected = Vec::new();
        for (number, field) in (1..).zip(batch(&arguments, b"").0[0]["subfields"].as_array().unwrap()) {
            let keys = ["degree", "galois", "maximal_subfields", "polynomial", "embedding"];
            expected.push(format!("{number}"));
            expected.extend(keys.iter().filter_map(|key| field.get(key)).map(|value| match value {
                Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
                value => value.to_string().replace('"', "").replace(',', ", "),
            }));
        }
        assert_eq!(Vec::from_iter(cells.filter(|cell| !cell.is_empty())), expected);
        // Every embedding stands under its heading, even after a polynomial that is too long for its column.
        let place = plain.lines().nth(2).unwrap().find("embedding").unwrap();
        let last = plain.lines().last().unwrap();
        assert!(last[place..] == *"x" && (last.trim() == "x") == arguments.contains(&&*wide), "{plain}");
    }
    // A field has the same number in a part of the list.
    let cubics = String::from_utf8(nfgalois(&["subfields", "x^6 + 108", "--degree", "3"], b"").stdout).unwrap();
    assert_eq!(Vec::from_iter(cubics.lines().skip(3).map(|line| &line[2..3])), ["3", "4", "5"]);
}

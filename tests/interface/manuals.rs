//! What the command says of itself, and what the manual says of it: help, manual page, completions and examples.

use std::process::Command;

use crate::command::{batch, nfgalois, shell};
use crate::common::lines_of;

fn text(arguments: &[&str]) -> String {
    String::from_utf8(nfgalois(arguments, b"").stdout).unwrap()
}

fn command_names() -> Vec<String> {
    let overview = text(&["--help"]);
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = listed.map_while(|line| Some(line.split_whitespace().next()?.to_owned())).collect();
    assert!(names.len() >= 27);
    names
}

fn example(help: &str) -> &str {
    help.lines().find_map(|line| line.strip_prefix("Example: ")).unwrap()
}

#[test]
fn the_example_in_the_help_of_each_command_runs() {
    for name in command_names() {
        let help = text(&["help", &name]);
        let call = example(&help).split(" > ").next().unwrap();
        let plain = shell(call);
        assert!(plain.status.success() && !plain.stdout.is_empty(), "{call}");
        if help.contains("--json") {
            let answer: serde_json::Value = serde_json::from_slice(&shell(&format!("{call} --json")).stdout).unwrap();
            assert!(answer["seconds"].is_number(), "{call}");
        }
    }
}

#[test]
fn the_manual_page_has_every_command_and_its_input_forms_are_read() {
    // Any warning of groff fails the test.
    let lines = lines_of(Command::new("groff").args(["-man", "-ww", "-Tutf8", "-P-cbou"]), &text(&["manpage"]));
    let page = Vec::from_iter(lines.iter().flat_map(|line| line.split_whitespace())).join(" ");
    for name in command_names() {
        let help = text(&["help", &name]);
        let flags = help.split_whitespace().filter(|word| word.starts_with("--") && !word.ends_with(','));
        flags.chain([example(&help)]).for_each(|words| assert!(page.contains(words), "{name}: {words}"));
    }
    let forms = lines.iter().map(|line| line.trim()).skip_while(|line| *line != "x^3 - 5");
    let forms: Vec<_> = forms.take_while(|line| !line.is_empty()).collect();
    assert_eq!(forms.len(), 9);
    for form in forms {
        let factor = batch(&["factor", form], b"").0[0]["factors"][0]["polynomial"].to_string();
        assert!(factor.ends_with("^3 - 5\""), "{form}: {factor}");
    }
}

#[test]
fn the_shells_complete_commands_flags_and_values() {
    let [bash, fish, zsh] = ["bash", "fish", "zsh"].map(|shell| text(&["completions", shell]));
    for (typed, expected) in [
        ("ident", "identify"),
        ("help ramif", "ramification"),
        ("subfields x --incl", "--inclusions"),
        ("polgalois --blo", "--blocks"),
        ("export --format m", "magma"),
        ("conj --coefficients a", "ascending"),
        ("conj -f Cargo.t", "Cargo.toml"),
    ] {
        // bash passes the program, the word at the cursor and the word before. `compopt` needs a real Tab.
        let ask = format!(
            "compopt() {{ :; }}; COMP_WORDS=(nfgalois {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _nfgalois nfgalois \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
        );
        assert_eq!(lines_of(&mut Command::new("bash"), &format!("{bash}\n{ask}")), [expected]);
        // clap gives fish no words for an argument that is not a flag's.
        if !typed.starts_with("help") {
            let ask = format!("{fish}\ncomplete -C 'nfgalois {typed}' | cut -f 1");
            assert_eq!(lines_of(Command::new("fish").arg("--no-config"), &ask)[0], expected);
        }
    }
    assert!(zsh.starts_with("#compdef nfgalois") && lines_of(Command::new("zsh").arg("-fn"), &zsh).is_empty());
}

/// Whether the manual's text is what was `printed`. One line `…` may stand for lines that are left out.
fn is_shown_by(printed: &str, shown: &str) -> bool {
    match shown.split_once("…\n") {
        Some((head, tail)) => printed.strip_prefix(head).is_some_and(|rest| rest.ends_with(tail)),
        None => printed == shown,
    }
}

#[test]
fn the_sessions_in_the_manual_are_true() {
    let pages = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in pages.filter(|path| path.extension().is_some_and(|kind| kind == "md")).chain(["README.md".into()]) {
        let page = std::fs::read_to_string(&path).unwrap();
        for block in page.split("```console\n$ ").skip(1) {
            for session in block.split("\n```").next().unwrap().split("\n$ ") {
                let (line, expected) = session.split_once('\n').unwrap_or((session, ""));
                let output = shell(&format!("exec 2>&1; {line}"));
                let printed = String::from_utf8_lossy(&output.stdout);
                assert!(is_shown_by(printed.trim_end(), expected), "{path:?}: {line}\n{printed}");
                count += 1;
            }
        }
    }
    assert!(count >= 40);
}

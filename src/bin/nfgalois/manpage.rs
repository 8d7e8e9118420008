//! The manual page. Its prose is in `manpage.roff`, and its commands and options are those of the program.

use clap::Arg;

use crate::program::{VERSION, program};

pub fn manpage() -> String {
    let program = program();
    let is_common = |flag: &Arg| program.get_arguments().any(|common| common.get_id() == flag.get_id());
    let mut commands = String::new();
    for command in program.get_subcommands() {
        commands += &format!(".SS {}\n{}", command.get_name(), sentence(command.get_about()));
        let aliases: Vec<_> = command.get_all_aliases().collect();
        if !aliases.is_empty() {
            commands += &format!("It is also called \\fB{}\\fR.\n", aliases.join("\\fR and \\fB"));
        }
        let is_own = |flag: &&Arg| !is_common(flag) && flag.get_id() != "POLYNOMIAL";
        commands.extend(command.get_arguments().filter(is_own).map(item));
        let example = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        commands += &format!(".PP\n.EX\n{}\n.EE\n", escaped(&example));
    }
    include_str!("manpage.roff")
        .replace("@VERSION@", VERSION)
        .replace("@OPTIONS@\n", &program.get_arguments().map(item).collect::<String>())
        .replace("@COMMANDS@\n", &commands)
}

fn item(flag: &Arg) -> String {
    let short = flag.get_short().map(|short| format!("-{short}, ")).unwrap_or_default();
    let name = flag.get_long().map_or_else(|| flag.get_id().to_string(), |long| format!("{short}--{long}"));
    let value = flag.get_value_names().map(|names| format!(" \\fI{}\\fR", names[0])).unwrap_or_default();
    format!(".TP\n\\fB{}\\fR{value}\n{}", escaped(&name), sentence(flag.get_help()))
}

/// A summary as a line of its own, with a capital and a full stop.
fn sentence(summary: Option<&impl ToString>) -> String {
    let mut text = summary.map(ToString::to_string).unwrap_or_default();
    text[..1].make_ascii_uppercase();
    format!("{}.\n", escaped(text.trim_end_matches('.')))
}

/// Without this, a formatter may print a hyphen, a curly quote or an accent, which cannot be pasted into a shell.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha")
}

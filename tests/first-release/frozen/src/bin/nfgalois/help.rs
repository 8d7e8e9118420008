//! The help.

use crate::commands::{COMMANDS, Command};
use crate::flags::{COMMON_FLAGS, Flag};

fn flag_lines<'a>(flags: impl IntoIterator<Item = &'a Flag>) -> String {
    let line =
        |flag: &Flag| format!("  {:<28}{}\n", format!("{} {}", flag.name, flag.value.unwrap_or("")), flag.summary);
    flags.into_iter().map(line).collect()
}

pub fn overview() -> String {
    let commands: String =
        COMMANDS.iter().map(|command| format!("  {:<14}{}\n", command.name, command.summary)).collect();
    format!(
        "Automorphisms, subfields and Galois groups of number fields, with proof.

Usage: nfgalois COMMAND [POLYNOMIAL | -f FILE] [OPTIONS]
Given neither, it reads standard input, one polynomial a line.

Commands:
{commands}
Options:
{}
Example: nfgalois conj 'x^4 - 10*x^2 + 1'
'nfgalois help COMMAND' shows a command's own options.
Exit status: 0 if every input was answered, 1 if one was not, 2 for a wrong call.
",
        flag_lines(COMMON_FLAGS)
    )
}

pub fn of_command(command: &Command) -> String {
    let Command { name, summary, example, aliases, flags, .. } = command;
    let aliases = if aliases.is_empty() { String::new() } else { format!("Also called: {}\n", aliases.join(", ")) };
    format!(
        "nfgalois {name}: {summary}

Usage: nfgalois {name} [POLYNOMIAL | -f FILE] [OPTIONS]
{aliases}
Options:
{}
Example: nfgalois {name} {example}
",
        flag_lines(flags.iter().chain(COMMON_FLAGS))
    )
}

//! The flags that every command takes, and the help.

use crate::commands::{COMMANDS, Command};

pub struct Flag {
    pub name: &'static str,
    /// What its value is, if it takes one.
    pub value: Option<&'static str>,
    pub summary: &'static str,
    /// At least one of a command's required flags must be given.
    pub required: bool,
}

impl Flag {
    pub const fn switch(name: &'static str, summary: &'static str) -> Self {
        Self { name, value: None, summary, required: false }
    }

    pub const fn with_value(name: &'static str, value: &'static str, summary: &'static str) -> Self {
        Self { name, value: Some(value), summary, required: false }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }
}

pub const COMMON_FLAGS: &[Flag] = &[
    Flag::with_value("--file", "FILE", "(or -f) read one polynomial a line from FILE"),
    Flag::switch("--json", "print one line of JSON for each polynomial"),
    Flag::with_value("--threads", "N", "use N threads (default, or 0: one per processor)"),
    Flag::with_value("--time-limit", "SECONDS", "give up on a polynomial after this time"),
    Flag::with_value("--coefficients", "ORDER", "read lists: descending (PARI) or ascending (LMFDB)"),
    Flag::with_value("--memory-limit", "SIZE", "refuse larger results (default 4G)"),
    Flag::with_value("--degree-limit", "N", "refuse higher degrees (default 4096)"),
    Flag::with_value("--coefficient-limit", "BITS", "refuse larger coefficients (default 1048576)"),
    Flag::with_value("--nesting-limit", "N", "refuse deeper brackets (default 256)"),
    Flag::with_value("--text-limit", "SIZE", "refuse longer lines (default 64M)"),
    Flag::with_value("--splitting-limit", "N", "build no splitting field of higher degree (default 512)"),
    Flag::with_value("--effort", "N", "try at most N primes in the search for a centre (default 4096)"),
    Flag::switch("--help", "(or -h) show the help"),
    Flag::switch("--version", "(or -V) show the version"),
];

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

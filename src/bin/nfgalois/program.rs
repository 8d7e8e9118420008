//! The whole program as clap knows it. The help, the completions and the manual page are made from this.

use clap::{Arg, ArgGroup};
use clap_complete::Shell;

use crate::commands::{COMMANDS, Command};
use crate::flags::{common_flags, one_of, switch};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

const AFTER_OVERVIEW: &str = "Example: nfgalois conj 'x^4 - 10*x^2 + 1'
'nfgalois help COMMAND' shows a command's own options.
Exit status: 0 if every input was answered, 1 if one was not, 2 for a wrong call.";

pub fn program() -> clap::Command {
    program_with(|_| true)
}

/// The program with only those commands on polynomials that are `wanted`.
pub fn program_with(wanted: impl Fn(&Command) -> bool) -> clap::Command {
    let shell = one_of(&[("bash", Shell::Bash), ("fish", Shell::Fish), ("zsh", Shell::Zsh)]);
    let completions = described("completions", "a script with which a shell completes commands and options", "bash")
        .arg(Arg::new("SHELL").help("one of bash, fish and zsh").required(true).value_parser(shell));
    let manpage = described("manpage", "the manual page, for the program man", "> nfgalois.1");
    let names = COMMANDS.iter().map(|command| command.name).chain(["completions", "manpage"]);
    let help = described("help", "the options of a command, with an example", "subfields")
        .arg(Arg::new("COMMAND").help("any command").value_parser(Vec::from_iter(names)));
    let asking = [switch("help", "show the help").short('h'), switch("version", "show the version").short('V')];
    clap::Command::new("nfgalois")
        .about("Automorphisms, subfields and Galois groups of number fields, with proof.")
        .version(VERSION)
        .override_usage("nfgalois COMMAND [POLYNOMIAL | -f FILE] [OPTIONS]")
        .help_template(
            "{about}\n\nUsage: {usage}\nGiven neither, it reads standard input, one polynomial a line.\n\n\
             {all-args}{after-help}",
        )
        .after_help(AFTER_OVERVIEW)
        .args(common_flags())
        .args(asking.map(|flag| flag.global(true).display_order(usize::MAX)))
        .subcommands(COMMANDS.iter().filter(|command| wanted(command)).map(subcommand).chain([
            completions,
            manpage,
            help,
        ]))
        .args_override_self(true)
        .hide_possible_values(true)
        .disable_help_flag(true)
        .disable_version_flag(true)
        .disable_help_subcommand(true)
}

fn described(name: &'static str, summary: &'static str, example: &str) -> clap::Command {
    clap::Command::new(name).about(summary).after_help(format!("Example: nfgalois {name} {example}"))
}

fn subcommand(command: &Command) -> clap::Command {
    let Command { name, aliases, summary, example, .. } = *command;
    let also = if aliases.is_empty() { String::new() } else { format!("Also called: {}\n", aliases.join(", ")) };
    let polynomial = Arg::new("POLYNOMIAL").help("without it or --file, standard input is read");
    let flags = command.own_flags();
    // One of the required flags is enough.
    let needed: Vec<_> = flags.iter().filter(|flag| flag.is_required_set()).map(Arg::get_id).cloned().collect();
    let group = (needed.len() > 1).then(|| ArgGroup::new("needed").args(needed).required(true).multiple(true));
    described(name, summary, example)
        .aliases(aliases)
        .help_template(format!("nfgalois {name}: {{about}}\n\nUsage: {{usage}}\n{also}\n{{all-args}}{{after-help}}"))
        .arg(polynomial)
        .args(flags.into_iter().map(|flag| if group.is_some() { flag.required(false) } else { flag }))
        .groups(group)
        .next_help_heading("Options for every polynomial")
        .args(common_flags())
}

/// The help of one command, or of the program.
pub fn help(command: Option<&str>) -> String {
    let mut program = program();
    program.build();
    match command.and_then(|name| program.find_subcommand_mut(name)) {
        Some(command) => command.render_help().to_string(),
        None => program.render_help().to_string(),
    }
}

pub fn completions(shell: Shell) -> String {
    // PARI's names would crowd the help, but a shell should know them.
    let with_aliases = |program: clap::Command, command: &Command| {
        program.mut_subcommand(command.name, |known| known.alias(None).visible_aliases(command.aliases))
    };
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut COMMANDS.iter().fold(program(), with_aliases), "nfgalois", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

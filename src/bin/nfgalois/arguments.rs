//! What the command line asks for.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::ArgMatches;
use clap::error::{ContextKind, ContextValue};
use nfgalois::{CoefficientOrder, Options};

use crate::commands::{COMMANDS, Command, Parameters};
use crate::flags::last;
use crate::manpage::manpage;
use crate::program::{VERSION, completions, help, program, program_with};
use crate::spelling::did_you_mean;
use crate::words::SortedWords;

/// The library's default for the length of a text, which the reader of lines must know too.
const TEXT_LIMIT: usize = 64 << 20;

/// The library's default for the size of a result.
const MEMORY_LIMIT: u64 = 4 << 30;

/// A batch never starts more workers than this.
const MOST_THREADS: usize = 1024;

pub enum Invocation {
    /// The help, the version, the completions or the manual page.
    Print(String),
    Run(Box<Request>),
}

pub struct Request {
    pub command: &'static Command,
    pub parameters: Parameters,
    pub source: InputSource,
    /// The name or number of the column to read, if the source is a table.
    pub column: Option<String>,
    pub json: bool,
    pub threads: usize,
    pub time_limit: Option<Duration>,
    pub text_limit: usize,
    pub memory_limit: u64,
    pub options: Options,
}

pub enum InputSource {
    Argument(String),
    File(PathBuf),
    StandardInput,
}

/// What the arguments ask for, or what is wrong with them.
pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Invocation, String> {
    let (mut program, words) = sorted(&Vec::from_iter(arguments))?;
    if words.count("version") > 0 {
        return Ok(Invocation::Print(format!("nfgalois {VERSION}\n")));
    }
    let is_help = words.plain.first().is_some_and(|word| word == "help");
    let name = words.plain.get(usize::from(is_help)).map(|word| command_name(&program, word)).transpose()?;
    if is_help || words.count("help") > 0 {
        return Ok(Invocation::Print(help(name.as_deref())));
    }
    let name = name.ok_or_else(|| format!("no command was given\n\n{}", help(None).trim_end()))?;
    let command = COMMANDS.iter().find(|command| command.name == name);
    if command.is_some() && words.plain.len() - 1 + words.count("file") > 1 {
        return Err("give one polynomial or one file: a polynomial with spaces needs quotes, and an option starts \
                    with two dashes"
            .to_owned());
    }
    let matches = program.try_get_matches_from_mut(words.for_clap()).map_err(|error| complaint(&error, &name))?;
    let matches = matches.subcommand_matches(&name).expect("the first word is the command");
    Ok(match command {
        Some(command) => Invocation::Run(Box::new(Request::new(command, matches)?)),
        None if name == "manpage" => Invocation::Print(manpage()),
        None => Invocation::Print(completions(last(matches, "SHELL").expect("the argument is required"))),
    })
}

/// The words of a command line, and a program that knows their flags.
///
/// Defining every command takes longer than most answers, so the program has only those that are named, unless a flag
/// belongs to none of them.
fn sorted(arguments: &[OsString]) -> Result<(clap::Command, SortedWords), String> {
    let is_given = |name: &&str| arguments.iter().any(|argument| argument == name);
    let sort =
        |program: clap::Command| SortedWords::new(&program, arguments.iter().cloned()).map(|words| (program, words));
    sort(program_with(|command| is_given(&command.name) || command.aliases.iter().any(is_given)))
        .or_else(|_| sort(program()))
}

/// The name of the command that `word` calls, perhaps by an alias.
fn command_name(named: &clap::Command, word: &str) -> Result<String, String> {
    named.find_subcommand(word).map(|command| command.get_name().to_owned()).ok_or_else(|| {
        let program = program();
        let aliases = program.get_subcommands().flat_map(clap::Command::get_all_aliases);
        let guess = did_you_mean(word, program.get_subcommands().map(clap::Command::get_name).chain(aliases));
        format!("there is no command {word:?}.{guess} See 'nfgalois --help'.")
    })
}

/// What clap found wrong with a call of the command `name`, on one line.
fn complaint(error: &clap::Error, name: &str) -> String {
    let context = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let cause = if error.kind() == clap::error::ErrorKind::UnknownArgument {
        format!("{name} does not take {:?}", context(ContextKind::InvalidArg))
    } else {
        let text = error.to_string();
        let paragraph = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        Vec::from_iter(paragraph.split_whitespace()).join(" ").replace(char::is_control, "\u{fffd}")
    };
    let guess = match error.get(ContextKind::ValidValue) {
        Some(ContextValue::Strings(valid)) => did_you_mean(&context(ContextKind::InvalidValue), valid),
        _ => String::new(),
    };
    let stop = if cause.ends_with(['.', '?']) { "" } else { "." };
    format!("{cause}{stop}{guess} See 'nfgalois help {name}'.")
}

impl Request {
    fn new(command: &'static Command, matches: &ArgMatches) -> Result<Self, String> {
        let source = match (last::<String>(matches, "POLYNOMIAL"), last::<OsString>(matches, "file")) {
            (Some(text), _) if text != "-" => InputSource::Argument(text),
            (_, Some(path)) if path != "-" => InputSource::File(path.into()),
            _ => InputSource::StandardInput,
        };
        let column = last(matches, "column");
        if column.is_some() && matches!(source, InputSource::Argument(_)) {
            return Err("--column reads a table from -f FILE or from standard input".to_owned());
        }
        let memory_limit = last(matches, "memory-limit").unwrap_or_else(|| MEMORY_LIMIT.min(address_space() / 2));
        let text_limit =
            last(matches, "text-limit").map_or(TEXT_LIMIT, |bytes: u64| bytes.try_into().unwrap_or(usize::MAX));
        let options = Options::new().memory_limit(memory_limit).text_limit(text_limit);
        let options = changed(options, Options::coefficient_order, last::<CoefficientOrder>(matches, "coefficients"));
        let options = changed(options, Options::degree_limit, last(matches, "degree-limit"));
        let options = changed(options, Options::coefficient_limit, last(matches, "coefficient-limit"));
        let options = changed(options, Options::nesting_limit, last(matches, "nesting-limit"));
        let options = changed(options, Options::splitting_limit, last(matches, "splitting-limit"));
        let options = changed(options, Options::effort, last(matches, "effort"));
        let threads = last(matches, "threads").filter(|&threads: &usize| threads > 0);
        Ok(Self {
            command,
            parameters: Parameters::read(command, matches, &options)?,
            source,
            column,
            json: matches.get_flag("json"),
            threads: threads.map_or_else(processors, |threads| threads.min(MOST_THREADS)),
            time_limit: last(matches, "time-limit").and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
            text_limit,
            memory_limit,
            options,
        })
    }
}

/// The options with `value` set, if there is one.
fn changed<T>(options: Options, set: fn(Options, T) -> Options, value: Option<T>) -> Options {
    value.into_iter().fold(options, set)
}

fn processors() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The bytes that `ulimit -v` allows, where the system tells. GMP would abort on reaching them.
fn address_space() -> u64 {
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let soft_limit = |line: &str| line.strip_prefix("Max address space")?.split_whitespace().next()?.parse().ok();
    limits.lines().find_map(soft_limit).unwrap_or(u64::MAX)
}

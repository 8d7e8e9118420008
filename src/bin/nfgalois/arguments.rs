//! The command line.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use nfgalois::{CoefficientOrder, Options};

use crate::commands::{COMMANDS, Command, Parameters};
use crate::flags::{COMMON_FLAGS, size, whole_number};
use crate::help;

/// The library's default for the length of a text, which the reader of lines must know too.
const TEXT_LIMIT: usize = 64 << 20;

/// The library's default for the size of a result.
const MEMORY_LIMIT: u64 = 4 << 30;

/// A batch never starts more workers than this.
const MOST_THREADS: usize = 1024;

pub enum Invocation {
    /// The help or the version.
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
    let Words { mut plain, flags } = Words::split(arguments.collect())?;
    let has = |name: &str| flags.iter().any(|flag| flag.0 == name);
    if has("--version") {
        return Ok(Invocation::Print(format!("nfgalois {}\n", env!("CARGO_PKG_VERSION"))));
    }
    let help_command = plain.front().is_some_and(|word| word == "help") && plain.pop_front().is_some();
    let wants_help = help_command || has("--help");
    let command = match plain.pop_front() {
        Some(name) => find_command(&name)?,
        None if wants_help => return Ok(Invocation::Print(help::overview())),
        None => return Err(format!("no command was given\n\n{}", help::overview().trim_end())),
    };
    if wants_help {
        return Ok(Invocation::Print(help::of_command(command)));
    }
    let mut request = Request::new(command);
    let mut sources: Vec<_> = plain.into_iter().map(InputSource::from_word).collect();
    let mut own_flags = Vec::new();
    for (name, value) in flags {
        if name == "--file" {
            sources.push(if value == "-" { InputSource::StandardInput } else { InputSource::File(value.into()) });
        } else if command.flags.iter().any(|flag| flag.name == name) {
            own_flags.push((name, value.to_string_lossy().into_owned()));
        } else {
            request.set(&name, &value.to_string_lossy())?;
        }
    }
    if sources.len() > 1 {
        return Err("give one polynomial or one file: a polynomial with spaces needs quotes".to_owned());
    }
    request.source = sources.pop().unwrap_or(InputSource::StandardInput);
    if request.column.is_some() && matches!(request.source, InputSource::Argument(_)) {
        return Err("--column reads a table from -f FILE or from standard input".to_owned());
    }
    request.parameters = Parameters::read(command, &own_flags, request.json, &request.options)?;
    Ok(Invocation::Run(Box::new(request)))
}

fn find_command(name: &str) -> Result<&'static Command, String> {
    COMMANDS.iter().find(|command| command.name == name || command.aliases.contains(&name)).ok_or_else(|| {
        let names: Vec<_> = COMMANDS.iter().map(|command| command.name).collect();
        format!("there is no command {name:?}: the commands are {}", names.join(", "))
    })
}

/// The arguments, sorted into flags under their long names, with their values, and the rest.
struct Words {
    plain: VecDeque<String>,
    flags: Vec<(String, OsString)>,
}

impl Words {
    /// A polynomial may start with a minus sign, so only the known short flags are flags.
    fn split(mut arguments: VecDeque<OsString>) -> Result<Self, String> {
        let (mut plain, mut flags) = (VecDeque::new(), Vec::new());
        while let Some(argument) = arguments.pop_front() {
            let word = argument.to_string_lossy();
            let (name, attached) = match &*word {
                "--" => break,
                "-f" => ("--file", None),
                "-h" => ("--help", None),
                "-V" => ("--version", None),
                _ if word.starts_with("--") => word.split_once('=').map_or((&*word, None), |(a, b)| (a, Some(b))),
                _ => {
                    plain.push_back(word.into_owned());
                    continue;
                }
            };
            let mut known = COMMON_FLAGS.iter().chain(COMMANDS.iter().flat_map(|command| command.flags));
            let flag = known.find(|flag| flag.name == name);
            let flag = flag.ok_or_else(|| format!("there is no option {name:?}: see nfgalois --help"))?;
            let value = match (flag.value, attached) {
                (None, None) => OsString::new(),
                (None, Some(_)) => return Err(format!("{name} takes no value")),
                (Some(_), Some(value)) => value.into(),
                (Some(what), None) => arguments.pop_front().ok_or_else(|| format!("{name} needs a value: {what}"))?,
            };
            flags.push((name.to_owned(), value));
        }
        plain.extend(arguments.iter().map(|argument| argument.to_string_lossy().into_owned()));
        Ok(Self { plain, flags })
    }
}

impl InputSource {
    fn from_word(word: String) -> Self {
        if word == "-" { Self::StandardInput } else { Self::Argument(word) }
    }
}

impl Request {
    fn new(command: &'static Command) -> Self {
        let memory_limit = MEMORY_LIMIT.min(address_space() / 2);
        Self {
            command,
            parameters: Parameters::default(),
            source: InputSource::StandardInput,
            column: None,
            json: false,
            threads: processors(),
            time_limit: None,
            text_limit: TEXT_LIMIT,
            memory_limit,
            options: Options::new().memory_limit(memory_limit),
        }
    }

    /// Applies a flag that every command takes.
    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let options = self.options.clone();
        match name {
            "--json" => self.json = true,
            "--column" => self.column = Some(value.to_owned()),
            "--threads" => {
                let threads: usize = whole_number(name, value)?;
                self.threads = if threads == 0 { processors() } else { threads.min(MOST_THREADS) };
            }
            "--time-limit" => {
                let seconds = value.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
                let seconds =
                    seconds.ok_or_else(|| format!("{name} takes a positive number of seconds, not {value:?}"))?;
                self.time_limit = Duration::try_from_secs_f64(seconds).ok();
            }
            "--coefficients" => {
                self.options = options.coefficient_order(match value {
                    "ascending" => CoefficientOrder::Ascending,
                    "descending" => CoefficientOrder::Descending,
                    _ => return Err(format!("{name} is ascending or descending, not {value:?}")),
                });
            }
            "--memory-limit" => {
                self.memory_limit = size(name, value)?;
                self.options = options.memory_limit(self.memory_limit);
            }
            "--degree-limit" => self.options = options.degree_limit(whole_number(name, value)?),
            "--coefficient-limit" => self.options = options.coefficient_limit(whole_number(name, value)?),
            "--nesting-limit" => self.options = options.nesting_limit(whole_number(name, value)?),
            "--splitting-limit" => self.options = options.splitting_limit(whole_number(name, value)?),
            "--effort" => self.options = options.effort(whole_number(name, value)?),
            "--text-limit" => {
                self.text_limit = size(name, value)?.try_into().unwrap_or(usize::MAX);
                self.options = options.text_limit(self.text_limit);
            }
            _ => return Err(format!("{} does not take {name}: see nfgalois help {0}", self.command.name)),
        }
        Ok(())
    }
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

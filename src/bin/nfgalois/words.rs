//! Telling the flags of a command line from its other words.
//!
//! clap cannot do this for us. A polynomial may start with a minus sign, and clap would then take a mistyped flag for
//! a polynomial too. It also takes no flag of a command before the name of that command.

use std::ffi::OsString;

use clap::Arg;

use crate::spelling::did_you_mean;

pub struct SortedWords {
    /// The words that are no flags: first the command, then its arguments.
    pub plain: Vec<String>,
    /// Each flag by its long name, with its value if it takes one.
    pub flags: Vec<(String, Option<OsString>)>,
}

impl SortedWords {
    pub fn new(program: &clap::Command, mut arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let (mut plain, mut flags) = (Vec::new(), Vec::new());
        while let Some(argument) = arguments.next() {
            let word = argument.to_string_lossy();
            let long = match &*word {
                "--" => break,
                "-f" => Some("file"),
                "-h" => Some("help"),
                "-V" => Some("version"),
                word => word.strip_prefix("--"),
            };
            let Some(long) = long else {
                plain.push(word.into_owned());
                continue;
            };
            let (name, attached) = long.split_once('=').map_or((long, None), |(name, value)| (name, Some(value)));
            let Some(flag) = flags_of(program, None).find(|flag| flag.get_long() == Some(name)) else {
                let known = flags_of(program, plain.first()).filter_map(Arg::get_long);
                let guess = did_you_mean(name, known.map(|long| format!("--{long}")));
                return Err(format!("there is no option {:?}.{guess} See 'nfgalois --help'.", format!("--{name}")));
            };
            let value = match (flag.get_value_names(), attached) {
                (None, None) => None,
                (None, Some(_)) => return Err(format!("--{name} takes no value")),
                (Some(_), Some(value)) => Some(value.into()),
                (Some(what), None) => Some(arguments.next().ok_or(format!("--{name} needs a value: {}", what[0]))?),
            };
            flags.push((name.to_owned(), value));
        }
        plain.extend(arguments.map(|argument| argument.to_string_lossy().into_owned()));
        Ok(Self { plain, flags })
    }

    pub fn count(&self, flag: &str) -> usize {
        self.flags.iter().filter(|(name, _)| name == flag).count()
    }

    /// The same command line, in a form that has only one reading: `nfgalois COMMAND --flag=value -- ARGUMENT`.
    pub fn for_clap(&self) -> Vec<OsString> {
        let flag = |(name, value): &(String, Option<OsString>)| match value {
            None => format!("--{name}").into(),
            Some(path) if name == "file" => OsString::from_iter(["--file=".as_ref(), path.as_os_str()]),
            Some(value) => format!("--{name}={}", value.to_string_lossy()).into(),
        };
        let mut plain = self.plain.iter().map(OsString::from);
        let start = ["nfgalois".into()].into_iter().chain(plain.next());
        start.chain(self.flags.iter().map(flag)).chain(["--".into()]).chain(plain).collect()
    }
}

/// The flags of the command that is called `name`, or of every command if there is no such one.
fn flags_of<'a>(program: &'a clap::Command, name: Option<&String>) -> impl Iterator<Item = &'a Arg> {
    let named = name.and_then(|name| program.find_subcommand(name));
    let others = program.get_subcommands().filter(move |_| named.is_none());
    [program].into_iter().chain(named).chain(others).flat_map(clap::Command::get_arguments)
}

//! The flags that every command takes, and how the values of flags are read.

use std::any::Any;
use std::ffi::OsString;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::parser::MatchesError;
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};
use nfgalois::CoefficientOrder::{Ascending, Descending};

pub fn switch(name: &'static str, summary: &'static str) -> Arg {
    Arg::new(name).long(name).help(summary).action(ArgAction::SetTrue)
}

/// A flag that takes a `value`. It may be repeated.
pub fn valued(name: &'static str, value: &'static str, summary: &'static str) -> Arg {
    switch(name, summary).value_name(value).value_hint(ValueHint::Other).action(ArgAction::Append)
}

/// A flag whose value is a whole number, read as a `T`.
pub fn counted<T: FromStr + Any + Clone + Send + Sync>(
    name: &'static str,
    value: &'static str,
    summary: &'static str,
) -> Arg {
    valued(name, value, summary).value_parser(|text: &str| text.parse::<T>().map_err(|_| "it takes a whole number"))
}

/// A flag whose value is one of the words of `choices`.
pub fn worded<T: Any + Copy + Send + Sync>(
    name: &'static str,
    value: &'static str,
    summary: &'static str,
    choices: &'static [(&str, T)],
) -> Arg {
    // With any other hint, bash would put no space after the word that it completes.
    valued(name, value, summary).value_hint(ValueHint::Unknown).value_parser(one_of(choices))
}

/// Reads one of the words of `choices` as the value beside it.
pub fn one_of<T: Any + Copy + Send + Sync>(choices: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(|word| {
        choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&word)).expect("clap has checked the word").1
    })
}

pub fn common_flags() -> [Arg; 13] {
    [
        valued("file", "FILE", "read one polynomial a line from FILE")
            .short('f')
            .value_hint(ValueHint::FilePath)
            .value_parser(value_parser!(OsString)),
        valued("column", "NAME", "read this column (a name, or a number from 1) of a CSV or TSV table"),
        switch("json", "print one line of JSON for each polynomial"),
        counted::<usize>("threads", "N", "use N threads (default, or 0: one per processor)"),
        valued("time-limit", "SECONDS", "give up on a polynomial after this time").value_parser(seconds),
        worded(
            "coefficients",
            "ORDER",
            "read lists: descending (PARI) or ascending (LMFDB)",
            &[("descending", Descending), ("ascending", Ascending)],
        ),
        valued("memory-limit", "SIZE", "refuse larger results (default 4G)").value_parser(size),
        counted::<usize>("degree-limit", "N", "refuse higher degrees (default 4096)"),
        counted::<u64>("coefficient-limit", "BITS", "refuse larger coefficients (default 1048576)"),
        counted::<usize>("nesting-limit", "N", "refuse deeper brackets (default 256)"),
        valued("text-limit", "SIZE", "refuse longer texts (default 64M)").value_parser(size),
        counted::<usize>("splitting-limit", "N", "build no splitting field of higher degree (default 512)"),
        counted::<usize>("effort", "N", "try at most N primes in the search for a centre (default 4096)"),
    ]
}

/// The last value given to the flag `name`, if the command has that flag.
pub fn last<T: Any + Clone + Send + Sync>(matches: &ArgMatches, name: &str) -> Option<T> {
    match matches.try_get_many(name) {
        Err(MatchesError::UnknownArgument { .. }) => None,
        values => values.expect("the flag is read as this type")?.next_back().cloned(),
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds > 0.0).ok_or("it takes a positive number of seconds")
}

/// A number of bytes, such as 4096, 512M or 4GiB.
fn size(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let bytes = digits.parse::<u64>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.ok_or("it takes a size such as 512M or 8G")
}

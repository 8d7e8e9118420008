//! What a flag is, the flags that every command takes, and how their values are read.

use std::str::FromStr;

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

pub fn whole_number<T: FromStr>(name: &str, value: &str) -> Result<T, String> {
    value.parse().map_err(|_| format!("{name} takes a whole number, not {value:?}"))
}

/// A number of bytes, such as 4096, 512M or 4GiB.
pub fn size(name: &str, value: &str) -> Result<u64, String> {
    let (digits, unit) = value.split_at(value.find(|c: char| !c.is_ascii_digit()).unwrap_or(value.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let bytes = digits.parse::<u64>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.ok_or_else(|| format!("{name} takes a size such as 512M or 8G, not {value:?}"))
}

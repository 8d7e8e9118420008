//! The command `nfgalois`.

mod arguments;
mod batch;
mod commands;
mod console;
mod failure;
mod flags;
mod help;
mod input;
mod page;
mod report;

use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

use arguments::{Invocation, Request, Source};
use console::{print, print_error};

/// Some input was not answered.
const UNANSWERED: u8 = 1;
/// The command line is wrong, or names a file that cannot be read.
const WRONG_CALL: u8 = 2;

fn main() -> ExitCode {
    let outcome = arguments::parse(std::env::args_os().skip(1)).and_then(|invocation| match invocation {
        Invocation::Print(text) => {
            print(&text);
            Ok(true)
        }
        Invocation::Run(request) => run(&request),
    });
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(UNANSWERED),
        Err(message) => {
            print_error(&format!("nfgalois: {message}\n"));
            ExitCode::from(WRONG_CALL)
        }
    }
}

/// Tells whether every input was answered.
fn run(request: &Request) -> Result<bool, String> {
    let batch =
        |source: Box<dyn Read + Send>| batch::run_lines(request, input::Lines::new(source, request.text_limit)?);
    match &request.source {
        Source::Argument(text) => Ok(batch::run_one(request, text)),
        Source::File(path) => File::open(path)
            .and_then(|file| batch(Box::new(file)))
            .map_err(|error| format!("cannot read {path:?}: {error}")),
        Source::StandardInput => {
            batch(Box::new(io::stdin())).map_err(|error| format!("cannot read the input: {error}"))
        }
    }
}

//! The command `nfgalois`.

mod advice;
mod arguments;
mod batch;
mod columns;
mod commands;
mod console;
mod csv;
mod degrees;
mod entries;
mod failure;
mod flags;
mod input;
mod manpage;
mod page;
mod program;
mod progress;
mod report;
mod spelling;
mod status_line;
mod words;
mod wrapping;

use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::process::ExitCode;

use arguments::{InputSource, Invocation, Request};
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
    let batch = |file| batch::run_file(request, file);
    match &request.source {
        InputSource::Argument(text) => Ok(batch::run_one(request, text)),
        InputSource::File(path) => {
            File::open(path).and_then(batch).map_err(|error| format!("cannot read {path:?}: {error}"))
        }
        InputSource::StandardInput => io::stdin()
            .as_fd()
            .try_clone_to_owned()
            .and_then(|input| batch(input.into()))
            .map_err(|error| format!("cannot read the input: {error}")),
    }
}

//! The commands. Each turns a polynomial into a report.

mod fields;
mod groups;
mod parameters;
mod selection;

use nfgalois::{Options, Polynomial};
pub use parameters::Parameters;

use crate::help::Flag;
use crate::report::Report;

pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    /// Its own flags, beside those that every command takes.
    pub flags: &'static [Flag],
    /// Arguments that show its use.
    pub example: &'static str,
    pub run: fn(&Polynomial, &Parameters, &Options) -> Answer,
}

type Answer = Result<Report, crate::failure::Failure>;

const PRECISION: Flag = Flag::with_value("--precision", "N", "also give the roots to N digits in base p");
const LIMIT: Flag = Flag::with_value("--limit", "N", "list only the first N");
const TARGET: Flag = Flag::with_value("--target", "POLYNOMIAL", "the field to map into").required();
const AUTOMORPHISM: Flag = Flag::with_value("--automorphism", "POLYNOMIAL", "an element, as conj prints it").required();

pub const COMMANDS: &[Command] = &[
    Command {
        name: "conj",
        aliases: &["galoisconj", "nfgaloisconj"],
        summary: "the automorphisms of a number field, as polynomials",
        flags: &[],
        example: "'x^4 - 10*x^2 + 1'",
        run: fields::conj,
    },
    Command {
        name: "init",
        aliases: &["galoisinit"],
        summary: "whether a field is Galois, and its group as permutations of the roots",
        flags: &[PRECISION],
        example: "'x^6 + 108'",
        run: fields::init,
    },
    Command {
        name: "group",
        aliases: &["polgalois"],
        summary: "the Galois group of any polynomial",
        flags: &[PRECISION],
        example: "'x^5 - 5*x + 12'",
        run: groups::group,
    },
];

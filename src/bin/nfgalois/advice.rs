//! What to do after a failure. The library names the cause, but knows nothing of commands and flags.

use nfgalois::ErrorKind::{self, BadInput, Limit, NotGalois, Reducible, TimeLimit, Unsupported};

use crate::commands::Command;

const FIXED_LIMIT: &str = "No option raises this limit";
const ONLY_OVER_Q: &str =
    "This command works over Q: 'nfgalois absolute' turns a polynomial over a field into one over Q";

/// The `message` of a failure of `command`, followed by advice unless it gives its own.
pub fn advised(message: &str, kind: ErrorKind, command: &Command) -> String {
    advice(message, kind, command).map_or_else(|| message.to_owned(), |advice| format!("{message}. {advice}."))
}

/// Failures of one kind differ only in their words. `tests/interface/advice.rs` keeps these in step with the library.
fn advice(message: &str, kind: ErrorKind, command: &Command) -> Option<&'static str> {
    let says = |words| message.contains(words);
    let has_two_fields = ["isom", "incl", "compositum"].contains(&command.name);
    Some(match kind {
        NotGalois => {
            "Use 'nfgalois group' for the Galois group of any polynomial, or run this command on the polynomial that \
             'nfgalois splitting' gives"
        }
        Reducible if says("does not say which root") || says("reducible over the field") => {
            "Use 'nfgalois factor' with --over to find the factors"
        }
        Reducible if says("the field: ") => "Give --over one of the factors that 'nfgalois factor' finds",
        Reducible if has_two_fields => "Both polynomials must be irreducible: 'nfgalois factor' finds their factors",
        Reducible => "Use 'nfgalois factor' to find the factors, or 'nfgalois group', which takes any polynomial",
        TimeLimit => "Allow more time with --time-limit SECONDS",
        Limit if says("memory limit") => "Raise it with --memory-limit SIZE, if the machine has the memory",
        // These are the most that the library can hold, whatever the flags say.
        Limit if says("degree limit of 1073741824") || says("coefficient limit of 2147483648") => FIXED_LIMIT,
        Limit if says("the degree limit") => "Raise it with --degree-limit N",
        Limit if says("coefficient limit") => "Raise it with --coefficient-limit BITS",
        Limit if says("nesting limit") => "Raise it with --nesting-limit N",
        Limit if says("text is longer") => "Raise it with --text-limit SIZE",
        Limit if says("limit of degree") || says("splitting field needs") => "Raise the limit with --splitting-limit N",
        Limit => FIXED_LIMIT,
        Unsupported => "The commands 'abelian', 'nilpotent' and 'centre' may still answer",
        BadInput if says("bare list") => "Add --coefficients descending or --coefficients ascending",
        BadInput if says("two variables") && says("only one is allowed") && !says("beside") => match command.run_over {
            Some(_) => "If one of them generates a number field, give its polynomial with --over",
            None => ONLY_OVER_Q,
        },
        BadInput if says("such as sqrt(") && command.run_over.is_none() => ONLY_OVER_Q,
        BadInput if has_two_fields && says("its degree must be") => "That holds for both polynomials",
        BadInput if says("divides the discriminant") => {
            "Choose another prime, or run 'nfgalois ramification' on the polynomial that 'nfgalois splitting' gives"
        }
        BadInput if says("is not in the group") || says("the cycles overlap") => {
            "'nfgalois init' numbers the roots, and prints permutations that generate the group"
        }
        BadInput if says("is not an automorphism") => "'nfgalois conj' lists the automorphisms",
        BadInput if says("no polycyclic presentation") => "'nfgalois export' writes the group for GAP or Magma",
        _ => return None,
    })
}

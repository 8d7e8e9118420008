//! The commands. Each turns a polynomial into a report.

mod correspondence;
mod factors;
mod fields;
mod frobenius;
mod groups;
mod parameters;
mod radicals;
mod ramification;
mod selection;
mod steps;
mod structure;

use nfgalois::{Options, Polynomial, RelativePolynomial};
pub use parameters::Parameters;

use crate::flags::Flag;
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

type Answer = Result<Report, crate::failure::InputFailure>;
type RunOver = fn(&RelativePolynomial, &Parameters, &Options) -> Answer;

/// What each command that takes `--over` runs when it is given.
const OVER_FIELDS: &[(&str, RunOver)] = &[
    ("absolute", steps::absolute_over),
    ("factor", factors::factor_over),
    ("group", groups::group_over),
    ("conj", fields::conj_over),
    ("aut", fields::aut_over),
    ("abelian", structure::abelian_over),
    ("nilpotent", structure::nilpotent_over),
    ("splitting", structure::splitting_over),
    ("solve", radicals::solve_over),
];

impl Command {
    pub fn takes_field(&self) -> bool {
        self.flags.iter().any(|flag| flag.name == OVER.name)
    }

    pub fn run_over(&self) -> RunOver {
        OVER_FIELDS.iter().find(|entry| entry.0 == self.name).expect("the command takes --over").1
    }
}

const PRECISION: Flag = Flag::with_value("--precision", "N", "also give the roots to N digits in base p");
const LIMIT: Flag = Flag::with_value("--limit", "N", "list only the first N");
const ELEMENTS: Flag = Flag::with_value("--limit", "N", "list the first N elements (default 256)");
const TARGET: Flag = Flag::with_value("--target", "POLYNOMIAL", "the field to map into").required();
const OVER: Flag = Flag::with_value("--over", "FIELD", "work over this field, such as 'a^2 - 2' or 'sqrt(2), I'");
const AUTOMORPHISM: Flag = Flag::with_value("--automorphism", "POLYNOMIAL", "an element, as conj prints it").required();

pub const COMMANDS: &[Command] = &[
    Command {
        name: "conj",
        aliases: &["galoisconj", "nfgaloisconj"],
        summary: "the automorphisms of a number field, as polynomials",
        flags: &[OVER],
        example: "'x^4 - 10*x^2 + 1'",
        run: fields::conj,
    },
    Command {
        name: "aut",
        aliases: &[],
        summary: "the name of the automorphism group of a number field",
        flags: &[OVER],
        example: "'x^8 - 2'",
        run: fields::aut,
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
        name: "identify",
        aliases: &["galoisidentify"],
        summary: "the name and SmallGroup id of the group of a Galois field",
        flags: &[],
        example: "'x^6 + 108'",
        run: correspondence::identify,
    },
    Command {
        name: "subfields",
        aliases: &["galoissubfields", "nfsubfields"],
        summary: "the subfields of a number field",
        flags: &[
            Flag::switch("--dot", "draw the lattice for Graphviz"),
            Flag::switch("--inclusions", "give the maximal subfields of each"),
            Flag::with_value("--degree", "N", "list only those of degree N"),
            LIMIT,
        ],
        example: "'x^6 + 108'",
        run: correspondence::subfields,
    },
    Command {
        name: "fixedfield",
        aliases: &["galoisfixedfield"],
        summary: "the subfield that a subgroup fixes",
        flags: &[
            Flag::with_value(
                "--subgroup",
                "GENERATORS",
                "permutations as init prints them; or centre, derived, whole, sylow2, ...",
            )
            .required(),
            AUTOMORPHISM,
            Flag::switch("--factors", "also factor the polynomial over the subfield"),
        ],
        example: "'x^6 + 108' --automorphism -x",
        run: correspondence::fixedfield,
    },
    Command {
        name: "subgroups",
        aliases: &["galoissubgroups"],
        summary: "the subgroups of the group of a Galois field",
        flags: &[Flag::switch("--classes", "one from each conjugacy class"), LIMIT],
        example: "'x^6 + 108' --classes",
        run: correspondence::subgroups,
    },
    Command {
        name: "classes",
        aliases: &["galoisconjclasses"],
        summary: "the conjugacy classes of the group of a Galois field",
        flags: &[],
        example: "'x^6 + 108'",
        run: correspondence::classes,
    },
    Command {
        name: "element",
        aliases: &["galoispermtopol"],
        summary: "one automorphism of a Galois field, as a permutation and a polynomial",
        flags: &[
            Flag::with_value("--permutation", "PERMUTATION", "an element, as init prints it; several are multiplied")
                .required(),
            AUTOMORPHISM,
            Flag::with_value("--apply", "POLYNOMIAL", "also give the image of this element of the field"),
        ],
        example: "'x^2 - x - 1' --permutation '(1,2)' --apply 'x^10'",
        run: correspondence::element,
    },
    Command {
        name: "frobenius",
        aliases: &[],
        summary: "the Frobenius class of a prime, or of each in a range, for any polynomial",
        flags: &[
            Flag::with_value("--prime", "P", "one prime").required(),
            Flag::with_value("--primes", "A..B", "count the primes from A to B in each class").required(),
        ],
        example: "'x^6 + 108' --prime 13",
        run: frobenius::frobenius,
    },
    Command {
        name: "ramification",
        aliases: &["idealramgroups"],
        summary: "the decomposition and ramification groups of a prime in a Galois field",
        flags: &[Flag::with_value("--prime", "P", "any prime").required()],
        example: "'x^6 + 108' --prime 3",
        run: ramification::ramification,
    },
    Command {
        name: "presentation",
        aliases: &[],
        summary: "a polycyclic presentation of the group of a Galois field",
        flags: &[],
        example: "'x^6 + 108'",
        run: correspondence::presentation,
    },
    Command {
        name: "export",
        aliases: &["galoisexport"],
        summary: "the Galois group of any polynomial, for GAP or Magma",
        flags: &[Flag::with_value("--format", "SYSTEM", "gap (the default) or magma")],
        example: "'x^6 + 108' --format magma",
        run: groups::export,
    },
    Command {
        name: "group",
        aliases: &["polgalois"],
        summary: "the Galois group of any polynomial",
        flags: &[
            PRECISION,
            Flag::switch("--composition", "also give the composition factors"),
            Flag::switch("--blocks", "also give the block systems"),
            OVER,
        ],
        example: "'x^5 - 5*x + 12'",
        run: groups::group,
    },
    Command {
        name: "solve",
        aliases: &[],
        summary: "the roots of any polynomial in radicals, if it is solvable",
        flags: &[
            Flag::with_value("--format", "SYSTEM", "write the roots for gp, sympy, mathematica or latex"),
            Flag::switch("--nested", "write each radical out, in place of its name"),
            OVER,
        ],
        example: "'x^5 - 5*x + 12'",
        run: radicals::solve,
    },
    Command {
        name: "abelian",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is abelian",
        flags: &[ELEMENTS, OVER],
        example: "'x^4 + 1'",
        run: structure::abelian,
    },
    Command {
        name: "nilpotent",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is nilpotent",
        flags: &[OVER],
        example: "'x^8 - 2'",
        run: structure::nilpotent,
    },
    Command {
        name: "centre",
        aliases: &["center"],
        summary: "the centre of the Galois group of any polynomial",
        flags: &[ELEMENTS, Flag::switch("--roots", "also give the roots that the elements permute, in a finite field")],
        example: "'x^4 - 2'",
        run: structure::centre,
    },
    Command {
        name: "splitting",
        aliases: &["nfsplitting"],
        summary: "the splitting field of any polynomial",
        flags: &[Flag::switch("--roots", "also give the roots of the polynomial in that field"), OVER],
        example: "'x^3 - 2' --roots",
        run: structure::splitting,
    },
    Command {
        name: "isom",
        aliases: &["nfisisom"],
        summary: "the isomorphisms from a field to another",
        flags: &[TARGET],
        example: "'x^2 + 1' --target 'y^2 + 4'",
        run: fields::isom,
    },
    Command {
        name: "incl",
        aliases: &["nfisincl"],
        summary: "the embeddings of a field in another",
        flags: &[TARGET],
        example: "'x^2 + 1' --target 'y^4 + 1'",
        run: fields::incl,
    },
    Command {
        name: "factor",
        aliases: &["nffactor"],
        summary: "the irreducible factors of a polynomial, over Q or over a number field",
        flags: &[OVER],
        example: "'x^4 + 1' --over 'a^2 - 2'",
        run: factors::factor,
    },
    Command {
        name: "absolute",
        aliases: &["rnfequation"],
        summary: "a polynomial over Q for an extension of a number field",
        flags: &[OVER],
        example: "'x^2 - a' --over 'a^2 - 2'",
        run: steps::absolute,
    },
    Command {
        name: "compositum",
        aliases: &["polcompositum"],
        summary: "every compositum of two number fields",
        flags: &[Flag::with_value("--with", "POLYNOMIAL", "the second field").required()],
        example: "'x^2 - 2' --with 'x^2 - 3'",
        run: steps::compositum,
    },
];

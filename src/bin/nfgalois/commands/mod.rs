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

use clap::{Arg, value_parser};
use nfgalois::{ExportFormat, FormulaFormat, Integer, Options, Polynomial, RelativePolynomial};
pub use parameters::Parameters;
use parameters::prime_range;

use crate::flags::{counted, switch, valued, worded};
use crate::report::Report;

pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    /// Its flags, beside `--over` and those that every command takes. If several are required, one of them is enough.
    flags: fn() -> Vec<Arg>,
    /// Arguments that show its use.
    pub example: &'static str,
    pub run: fn(&Polynomial, &Parameters, &Options) -> Answer,
    /// What it runs on a polynomial over a number field. With this, it takes `--over`.
    pub run_over: Option<fn(&RelativePolynomial, &Parameters, &Options) -> Answer>,
}

type Answer = Result<Report, crate::failure::InputFailure>;

impl Command {
    /// The flags that it has beside those of every command.
    pub fn own_flags(&self) -> Vec<Arg> {
        let over = || valued("over", "FIELD", "work over this field, such as 'a^2 - 2' or 'sqrt(2), I'");
        (self.flags)().into_iter().chain(self.run_over.is_some().then(over)).collect()
    }
}

fn precision() -> Arg {
    valued("precision", "N", "also give the roots to N digits in base p").value_parser(value_parser!(u32).range(1..))
}

fn limit() -> Arg {
    counted::<usize>("limit", "N", "list only the first N")
}

fn elements() -> Arg {
    limit().help("list the first N elements (default 256)")
}

fn target() -> Arg {
    valued("target", "POLYNOMIAL", "the field to map into").required(true)
}

fn automorphism() -> Arg {
    valued("automorphism", "POLYNOMIAL", "an element, as conj prints it").required(true)
}

const EXPORT_FORMATS: &[(&str, ExportFormat)] = &[("gap", ExportFormat::Gap), ("magma", ExportFormat::Magma)];
const FORMULA_FORMATS: &[(&str, FormulaFormat)] = &[
    ("gp", FormulaFormat::Gp),
    ("sympy", FormulaFormat::SymPy),
    ("mathematica", FormulaFormat::Mathematica),
    ("latex", FormulaFormat::Latex),
];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "conj",
        aliases: &["galoisconj", "nfgaloisconj"],
        summary: "the automorphisms of a number field, as polynomials",
        flags: Vec::new,
        example: "'x^4 - 10*x^2 + 1'",
        run: fields::conj,
        run_over: Some(fields::conj_over),
    },
    Command {
        name: "aut",
        aliases: &[],
        summary: "the name of the automorphism group of a number field",
        flags: Vec::new,
        example: "'x^8 - 2'",
        run: fields::aut,
        run_over: Some(fields::aut_over),
    },
    Command {
        name: "init",
        aliases: &["galoisinit"],
        summary: "whether a field is Galois, and its group as permutations of the roots",
        flags: || vec![precision()],
        example: "'x^6 + 108'",
        run: fields::init,
        run_over: None,
    },
    Command {
        name: "identify",
        aliases: &["galoisidentify"],
        summary: "the name and SmallGroup id of the group of a Galois field",
        flags: Vec::new,
        example: "'x^6 + 108'",
        run: correspondence::identify,
        run_over: None,
    },
    Command {
        name: "subfields",
        aliases: &["galoissubfields", "nfsubfields"],
        summary: "the subfields of a number field",
        flags: || {
            vec![
                switch("dot", "draw the lattice for Graphviz").conflicts_with_all(["degree", "limit"]),
                switch("inclusions", "give the maximal subfields of each").conflicts_with("degree"),
                counted::<usize>("degree", "N", "list only those of degree N"),
                limit(),
            ]
        },
        example: "'x^6 + 108'",
        run: correspondence::subfields,
        run_over: None,
    },
    Command {
        name: "fixedfield",
        aliases: &["galoisfixedfield"],
        summary: "the subfield that a subgroup fixes",
        flags: || {
            vec![
                valued(
                    "subgroup",
                    "GENERATORS",
                    "permutations as init prints them; or centre, derived, whole, sylow2 and so on",
                )
                .required(true),
                automorphism(),
                switch("factors", "also factor the polynomial over the subfield"),
            ]
        },
        example: "'x^6 + 108' --automorphism -x",
        run: correspondence::fixedfield,
        run_over: None,
    },
    Command {
        name: "subgroups",
        aliases: &["galoissubgroups"],
        summary: "the subgroups of the group of a Galois field",
        flags: || vec![switch("classes", "one from each conjugacy class"), limit()],
        example: "'x^6 + 108' --classes",
        run: correspondence::subgroups,
        run_over: None,
    },
    Command {
        name: "classes",
        aliases: &["galoisconjclasses"],
        summary: "the conjugacy classes of the group of a Galois field",
        flags: Vec::new,
        example: "'x^6 + 108'",
        run: correspondence::classes,
        run_over: None,
    },
    Command {
        name: "element",
        aliases: &["galoispermtopol"],
        summary: "one automorphism of a Galois field, as a permutation and a polynomial",
        flags: || {
            vec![
                valued("permutation", "PERMUTATION", "an element, as init prints it; several are multiplied")
                    .required(true),
                automorphism(),
                valued("apply", "POLYNOMIAL", "also give the image of this element of the field"),
            ]
        },
        example: "'x^2 - x - 1' --permutation '(1,2)' --apply 'x^10'",
        run: correspondence::element,
        run_over: None,
    },
    Command {
        name: "frobenius",
        aliases: &[],
        summary: "the Frobenius class of a prime, or of each in a range, for any polynomial",
        flags: || {
            vec![
                counted::<Integer>("prime", "P", "one prime").required(true),
                valued("primes", "A..B", "count the primes from A to B in each class")
                    .value_parser(prime_range)
                    .conflicts_with("prime")
                    .required(true),
            ]
        },
        example: "'x^6 + 108' --prime 13",
        run: frobenius::frobenius,
        run_over: None,
    },
    Command {
        name: "ramification",
        aliases: &["idealramgroups"],
        summary: "the decomposition and ramification groups of a prime in a Galois field",
        flags: || vec![counted::<Integer>("prime", "P", "any prime").required(true)],
        example: "'x^6 + 108' --prime 3",
        run: ramification::ramification,
        run_over: None,
    },
    Command {
        name: "presentation",
        aliases: &[],
        summary: "a polycyclic presentation of the group of a Galois field",
        flags: Vec::new,
        example: "'x^6 + 108'",
        run: correspondence::presentation,
        run_over: None,
    },
    Command {
        name: "export",
        aliases: &["galoisexport"],
        summary: "the Galois group of any polynomial, for GAP or Magma",
        flags: || vec![worded("format", "SYSTEM", "write it for gap (the default) or magma", EXPORT_FORMATS)],
        example: "'x^6 + 108' --format magma",
        run: groups::export,
        run_over: None,
    },
    Command {
        name: "group",
        aliases: &["polgalois"],
        summary: "the Galois group of any polynomial",
        flags: || {
            vec![
                precision(),
                switch("composition", "also give the composition factors"),
                switch("blocks", "also give the block systems"),
            ]
        },
        example: "'x^5 - 5*x + 12'",
        run: groups::group,
        run_over: Some(groups::group_over),
    },
    Command {
        name: "solve",
        aliases: &[],
        summary: "the roots of any polynomial in radicals, if it is solvable",
        flags: || {
            vec![
                worded("format", "SYSTEM", "write the roots for gp, sympy, mathematica or latex", FORMULA_FORMATS)
                    .ignore_case(true),
                switch("nested", "write each radical out, in place of its name"),
            ]
        },
        example: "'x^5 - 5*x + 12'",
        run: radicals::solve,
        run_over: Some(radicals::solve_over),
    },
    Command {
        name: "abelian",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is abelian",
        flags: || vec![elements()],
        example: "'x^4 + 1'",
        run: structure::abelian,
        run_over: Some(structure::abelian_over),
    },
    Command {
        name: "nilpotent",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is nilpotent",
        flags: Vec::new,
        example: "'x^8 - 2'",
        run: structure::nilpotent,
        run_over: Some(structure::nilpotent_over),
    },
    Command {
        name: "centre",
        aliases: &["center"],
        summary: "the centre of the Galois group of any polynomial",
        flags: || vec![elements(), switch("roots", "also give the roots that the elements permute, in a finite field")],
        example: "'x^4 - 2'",
        run: structure::centre,
        run_over: None,
    },
    Command {
        name: "splitting",
        aliases: &["nfsplitting"],
        summary: "the splitting field of any polynomial",
        flags: || vec![switch("roots", "also give the roots of the polynomial in that field")],
        example: "'x^3 - 2' --roots",
        run: structure::splitting,
        run_over: Some(structure::splitting_over),
    },
    Command {
        name: "isom",
        aliases: &["nfisisom"],
        summary: "the isomorphisms from a field to another",
        flags: || vec![target()],
        example: "'x^2 + 1' --target 'y^2 + 4'",
        run: fields::isom,
        run_over: None,
    },
    Command {
        name: "incl",
        aliases: &["nfisincl"],
        summary: "the embeddings of a field in another",
        flags: || vec![target()],
        example: "'x^2 + 1' --target 'y^4 + 1'",
        run: fields::incl,
        run_over: None,
    },
    Command {
        name: "factor",
        aliases: &["nffactor"],
        summary: "the irreducible factors of a polynomial, over Q or over a number field",
        flags: Vec::new,
        example: "'x^4 + 1' --over 'a^2 - 2'",
        run: factors::factor,
        run_over: Some(factors::factor_over),
    },
    Command {
        name: "absolute",
        aliases: &["rnfequation"],
        summary: "a polynomial over Q for an extension of a number field",
        flags: Vec::new,
        example: "'x^2 - a' --over 'a^2 - 2'",
        run: steps::absolute,
        run_over: Some(steps::absolute_over),
    },
    Command {
        name: "compositum",
        aliases: &["polcompositum"],
        summary: "every compositum of two number fields",
        flags: || vec![valued("with", "POLYNOMIAL", "the second field").required(true)],
        example: "'x^2 - 2' --with 'x^2 - 3'",
        run: steps::compositum,
        run_over: None,
    },
];

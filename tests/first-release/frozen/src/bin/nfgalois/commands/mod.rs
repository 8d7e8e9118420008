//! The commands. Each turns a polynomial into a report.

mod correspondence;
mod fields;
mod groups;
mod parameters;
mod selection;
mod structure;

use nfgalois::{Options, Polynomial};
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

type Answer = Result<Report, crate::failure::Failure>;

const PRECISION: Flag = Flag::with_value("--precision", "N", "also give the roots to N digits in base p");
const LIMIT: Flag = Flag::with_value("--limit", "N", "list only the first N");
const ELEMENTS: Flag = Flag::with_value("--limit", "N", "list the first N elements (default 256)");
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
        name: "aut",
        aliases: &[],
        summary: "the name of the automorphism group of a number field",
        flags: &[],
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
            Flag::switch("--dot", "draw the lattice of a Galois field for Graphviz"),
            Flag::switch("--inclusions", "give the maximal subfields of each, in a Galois field"),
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
        summary: "a Frobenius element of a Galois field",
        flags: &[Flag::with_value("--prime", "P", "a prime that does not divide the discriminant").required()],
        example: "'x^6 + 108' --prime 13",
        run: correspondence::frobenius,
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
        summary: "the group of a Galois field, for GAP or Magma",
        flags: &[Flag::with_value("--format", "SYSTEM", "gap (the default) or magma")],
        example: "'x^6 + 108' --format magma",
        run: correspondence::export,
    },
    Command {
        name: "group",
        aliases: &["polgalois"],
        summary: "the Galois group of any polynomial",
        flags: &[PRECISION],
        example: "'x^5 - 5*x + 12'",
        run: groups::group,
    },
    Command {
        name: "abelian",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is abelian",
        flags: &[ELEMENTS],
        example: "'x^4 + 1'",
        run: structure::abelian,
    },
    Command {
        name: "nilpotent",
        aliases: &[],
        summary: "whether the Galois group of any polynomial is nilpotent",
        flags: &[],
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
        flags: &[Flag::switch("--roots", "also give the roots of the polynomial in that field")],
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
];

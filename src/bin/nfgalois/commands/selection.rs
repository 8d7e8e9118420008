//! Elements and subgroups as the command line names them.

use nfgalois::{ErrorKind, Galois, Options, Polynomial, Subgroup};

use super::Parameters;
use crate::failure::InputFailure;
use crate::spelling::did_you_mean;

const PERMUTATIONS: &str = "permutations such as (1,2)(3,4) or [2,1,4,3]";

/// Some elements of a Galois group.
pub enum Selection {
    /// The images of the roots, counted from 0.
    Images(Vec<u32>),
    Cycles(Vec<Vec<u32>>),
    Automorphism(Polynomial),
    Centre,
    Derived,
    Sylow(u64),
    Whole,
}

impl Selection {
    /// Reads the value of `--subgroup`: the name of a subgroup, or permutations that generate it.
    pub fn subgroup_named(text: &str) -> Result<Vec<Self>, String> {
        let selections = match text.trim() {
            "centre" | "center" => Some(vec![Self::Centre]),
            "derived" => Some(vec![Self::Derived]),
            "whole" => Some(vec![Self::Whole]),
            name => match name.strip_prefix("sylow") {
                Some(prime) => prime.parse().ok().map(|prime| vec![Self::Sylow(prime)]),
                None => Self::permutations(text),
            },
        };
        selections.ok_or_else(|| {
            let names = ["centre", "derived", "whole", "sylow2", "sylow3"];
            let guess = did_you_mean(text, names);
            format!("--subgroup takes {PERMUTATIONS}, or a name such as {}, not {text:?}.{guess}", names.join(", "))
        })
    }

    /// Reads the value of `--permutation`.
    pub fn elements_named(text: &str) -> Result<Vec<Self>, String> {
        Self::permutations(text).ok_or_else(|| format!("--permutation takes {PERMUTATIONS}, not {text:?}"))
    }

    /// Reads permutations on the points from 1, with commas in between and perhaps brackets around:
    /// each is a list of images such as `[2,1,4,3]`, or cycles such as `(1,2)(3,4)`.
    fn permutations(text: &str) -> Option<Vec<Self>> {
        let text = text.replace("Vecsmall", "").replace("([", "[").replace("])", "]");
        let mut rest = text.trim();
        if let Some(inner) = rest.strip_prefix('[').map(str::trim).filter(|inner| inner.starts_with(['[', '(', ']'])) {
            rest = inner.strip_suffix(']')?.trim();
        }
        let mut selections = Vec::new();
        while !rest.is_empty() {
            selections.push(if rest.starts_with('[') {
                Self::Images(points(&mut rest, '[', ']')?)
            } else {
                let mut cycles = vec![points(&mut rest, '(', ')')?];
                while rest.starts_with('(') {
                    cycles.push(points(&mut rest, '(', ')')?);
                }
                Self::Cycles(cycles)
            });
            rest = rest.strip_prefix([',', ';']).unwrap_or(rest).trim_start();
        }
        Some(selections)
    }

    /// Elements of the group of `field` that generate what this names.
    fn elements(&self, field: &Galois, options: &Options) -> Result<Vec<usize>, InputFailure> {
        let group = field.group();
        let refusal = |message: &str| InputFailure::new(ErrorKind::BadInput, message);
        Ok(match self {
            Self::Images(images) => vec![group.element(images)?],
            Self::Cycles(cycles) => {
                let images = from_cycles(cycles, group.degree());
                vec![
                    group
                        .element(&images.ok_or_else(|| refusal("the cycles overlap, or name a root past the last"))?)?,
                ]
            }
            Self::Automorphism(polynomial) => {
                let reduced = field.apply(0, polynomial, options)?;
                let found = field.conjugates(options)?.iter().position(|conjugate| *conjugate == reduced);
                vec![found.ok_or_else(|| refusal("the polynomial after --automorphism is not an automorphism"))?]
            }
            Self::Centre => group.centre().generators().to_vec(),
            Self::Derived => group.derived_subgroup().generators().to_vec(),
            Self::Sylow(prime) => group.sylow_subgroup(*prime)?.generators().to_vec(),
            Self::Whole => group.generators().to_vec(),
        })
    }
}

/// Takes a bracketed list of points, counted from 1, off the front of `rest`.
fn points(rest: &mut &str, open: char, close: char) -> Option<Vec<u32>> {
    let (list, after) = rest.strip_prefix(open)?.split_once(close)?;
    *rest = after.trim_start();
    let words = list.split([',', ' ']).map(str::trim).filter(|word| !word.is_empty());
    words.map(|word| word.parse::<u32>().ok()?.checked_sub(1)).collect()
}

/// The images of disjoint cycles.
fn from_cycles(cycles: &[Vec<u32>], degree: usize) -> Option<Vec<u32>> {
    let mut images = vec![None; degree];
    for cycle in cycles {
        for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            if images.get_mut(point as usize)?.replace(image).is_some() {
                return None;
            }
        }
    }
    Some(images.into_iter().zip(0..).map(|(image, point)| image.unwrap_or(point)).collect())
}

fn chosen(field: &Galois, parameters: &Parameters, options: &Options) -> Result<Vec<usize>, InputFailure> {
    let lists = parameters.selections.iter().map(|selection| selection.elements(field, options));
    Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
}

/// The subgroup that all the selections generate.
pub fn chosen_subgroup(field: &Galois, parameters: &Parameters, options: &Options) -> Result<Subgroup, InputFailure> {
    Ok(field.group().subgroup(&chosen(field, parameters, options)?)?)
}

/// The product of the selected elements, of which the last acts on the roots first.
pub fn chosen_element(field: &Galois, parameters: &Parameters, options: &Options) -> Result<usize, InputFailure> {
    Ok(chosen(field, parameters, options)?.into_iter().try_fold(0, |a, b| field.group().product(a, b))?)
}

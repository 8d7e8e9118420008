//! The values of the flags that only some commands take.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use clap::ArgMatches;
use nfgalois::{ExportFormat, FormulaFormat, Integer, Options, Polynomial, WrittenField};

use super::Command;
use super::selection::Selection;
use crate::advice::advised;
use crate::flags::last;

#[derive(Default)]
pub struct Parameters {
    pub json: bool,
    pub dot: bool,
    pub inclusions: bool,
    pub factors: bool,
    pub classes: bool,
    pub roots: bool,
    pub composition: bool,
    pub blocks: bool,
    pub precision: Option<u32>,
    pub format: Option<ExportFormat>,
    pub formula: Option<FormulaFormat>,
    pub nested: bool,
    pub over: WrittenField,
    pub apply: Option<Polynomial>,
    pub selections: Vec<Selection>,
    pub limit: Option<usize>,
    pub primes: Option<RangeInclusive<u64>>,
    degree: Option<usize>,
    prime: Option<Integer>,
    target: Option<Polynomial>,
}

impl Parameters {
    pub fn read(command: &Command, matches: &ArgMatches, options: &Options) -> Result<Self, String> {
        let is_on = |name| last(matches, name) == Some(true);
        let mut parameters = Self {
            json: is_on("json"),
            dot: is_on("dot"),
            inclusions: is_on("inclusions"),
            factors: is_on("factors"),
            classes: is_on("classes"),
            roots: is_on("roots"),
            composition: is_on("composition"),
            blocks: is_on("blocks"),
            nested: is_on("nested"),
            precision: last(matches, "precision"),
            limit: last(matches, "limit"),
            primes: last(matches, "primes"),
            degree: last(matches, "degree"),
            prime: last(matches, "prime"),
            ..Self::default()
        };
        match command.name {
            "solve" => parameters.formula = last(matches, "format"),
            _ => parameters.format = last(matches, "format"),
        }
        for (name, text) in texts(matches) {
            let refusal =
                |error: nfgalois::Error| format!("--{name}: {}", advised(error.message(), error.kind(), command));
            let polynomial = || Polynomial::parse(text, options).map_err(refusal);
            match name {
                "target" | "with" => parameters.target = Some(polynomial()?),
                "over" => parameters.over = WrittenField::parse(text, options).map_err(refusal)?,
                "apply" => parameters.apply = Some(polynomial()?),
                "automorphism" => parameters.selections.push(Selection::Automorphism(polynomial()?)),
                "permutation" => parameters.selections.extend(Selection::elements_named(text)?),
                "subgroup" => parameters.selections.extend(Selection::subgroup_named(text)?),
                _ => {}
            }
        }
        Ok(parameters)
    }

    pub fn wants_degree(&self, degree: usize) -> bool {
        self.degree.is_none_or(|wanted| wanted == degree)
    }

    /// What opens and closes a comment, if the answer is a program for another system.
    pub fn comment_marks(&self) -> Option<[&'static str; 2]> {
        let format = self.formula.or(self.nested.then_some(FormulaFormat::Gp)).filter(|_| !self.json)?;
        Some(match format {
            FormulaFormat::SymPy => ["\"\"\"", "\"\"\""],
            FormulaFormat::Mathematica => ["(*", "*)"],
            FormulaFormat::Latex => ["\\iffalse", "\\fi"],
            _ => ["/*", "*/"],
        })
    }

    pub fn limit(&self) -> usize {
        self.limit.unwrap_or(usize::MAX)
    }

    pub fn prime(&self) -> &Integer {
        self.prime.as_ref().expect("the flag is required")
    }

    pub fn target(&self) -> &Polynomial {
        self.target.as_ref().expect("the flag is required")
    }
}

/// The names and values of the flags that clap leaves as text, since reading a polynomial takes the limits. They are in
/// the order of the command line, on which a product of automorphisms depends.
fn texts(matches: &ArgMatches) -> impl Iterator<Item = (&str, &String)> {
    let mut by_place = BTreeMap::new();
    for name in matches.ids().map(clap::Id::as_str) {
        if let (Ok(Some(texts)), Some(places)) = (matches.try_get_many(name), matches.indices_of(name)) {
            by_place.extend(places.zip(texts.map(|text| (name, text))));
        }
    }
    by_place.into_values()
}

/// Reads the value of `--primes`.
pub fn prime_range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(a, b)| Some(a.trim().parse().ok()?..=b.trim().parse().ok()?));
    range.filter(|range| !range.is_empty()).ok_or("it takes a range such as 2..10000, rising and below 2^64")
}

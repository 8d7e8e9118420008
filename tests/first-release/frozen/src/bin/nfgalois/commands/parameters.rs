//! The values of the flags that only some commands take.

use nfgalois::{ExportFormat, Integer, Options, Polynomial};

use super::Command;
use super::selection::Selection;
use crate::flags::whole_number;

#[derive(Default)]
pub struct Parameters {
    pub json: bool,
    pub dot: bool,
    pub inclusions: bool,
    pub factors: bool,
    pub classes: bool,
    pub roots: bool,
    pub precision: Option<u32>,
    pub format: Option<ExportFormat>,
    pub apply: Option<Polynomial>,
    pub selections: Vec<Selection>,
    pub limit: Option<usize>,
    degree: Option<usize>,
    prime: Option<Integer>,
    target: Option<Polynomial>,
}

impl Parameters {
    /// Reads the `flags` of `command`, each a name and a value.
    pub fn read(command: &Command, flags: &[(String, String)], json: bool, options: &Options) -> Result<Self, String> {
        let mut parameters = Self { json, ..Self::default() };
        flags.iter().try_for_each(|(name, value)| parameters.set(name, value, options))?;
        let required: Vec<_> = command.flags.iter().filter(|flag| flag.required).map(|flag| flag.name).collect();
        if !required.is_empty() && !flags.iter().any(|flag| required.contains(&flag.0.as_str())) {
            return Err(format!("{} needs {}: see nfgalois help {0}", command.name, required.join(" or ")));
        }
        if (parameters.dot || parameters.inclusions) && parameters.degree.is_some()
            || parameters.dot && parameters.limit.is_some()
        {
            return Err(
                "--dot draws every subfield, and --inclusions numbers them all: neither can select some".to_owned()
            );
        }
        Ok(parameters)
    }

    fn set(&mut self, name: &str, value: &str, options: &Options) -> Result<(), String> {
        let polynomial = || Polynomial::parse(value, options).map_err(|error| format!("{name}: {error}"));
        let unreadable = || format!("{name} takes permutations such as (1,2)(3,4) or [2,1,4,3], not {value:?}");
        match name {
            "--dot" => self.dot = true,
            "--inclusions" => self.inclusions = true,
            "--factors" => self.factors = true,
            "--classes" => self.classes = true,
            "--roots" => self.roots = true,
            "--precision" if whole_number::<u32>(name, value)? == 0 => return Err(format!("{name} is at least 1")),
            "--precision" => self.precision = Some(whole_number(name, value)?),
            "--degree" => self.degree = Some(whole_number(name, value)?),
            "--limit" => self.limit = Some(whole_number(name, value)?),
            "--prime" => self.prime = Some(whole_number(name, value)?),
            "--target" => self.target = Some(polynomial()?),
            "--apply" => self.apply = Some(polynomial()?),
            "--automorphism" => self.selections.push(Selection::Automorphism(polynomial()?)),
            "--permutation" => self.selections.extend(Selection::permutations(value).ok_or_else(unreadable)?),
            "--subgroup" => self.selections.extend(Selection::subgroup(value).ok_or_else(unreadable)?),
            "--format" if value == "gap" => self.format = Some(ExportFormat::Gap),
            "--format" if value == "magma" => self.format = Some(ExportFormat::Magma),
            _ => return Err(format!("{name} does not take {value:?}")),
        }
        Ok(())
    }

    pub fn wants_degree(&self, degree: usize) -> bool {
        self.degree.is_none_or(|wanted| wanted == degree)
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

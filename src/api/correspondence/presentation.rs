//! The handle of a polycyclic presentation.

use std::fmt;

use super::Group;
use crate::error::{Error, Result};
use crate::group::Polycyclic;

/// A polycyclic presentation of a solvable group.
///
/// In the group of the generators gᵢ, gᵢ₊₁, …, that of gᵢ₊₁, … is normal, of prime index pᵢ. So each
/// element is one word g₀^e₀·g₁^e₁⋯ with 0 ≤ eᵢ < pᵢ, given here as its exponents. The words for
/// gᵢ^pᵢ and gᵢ⁻¹·gⱼ·gᵢ, i < j, are the defining relations, as in GAP and Magma.
///
/// It displays as generators and relators, numbered from 1:
///
/// ```
/// use nfgalois::{Group, Options};
///
/// let group = Group::generated_by(&[vec![1, 2, 0], vec![1, 0, 2]], &Options::new())?;
/// let presentation = group.polycyclic_presentation().unwrap();
/// assert_eq!(presentation.to_string(), "< g1, g2 | g1^2 = 1, g2^3 = 1, g2^g1 = g2^2 >");
/// # Ok::<(), nfgalois::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Presentation {
    group: Group,
    series: Polycyclic,
}

impl Group {
    /// A polycyclic presentation that refines the derived series, if the group is solvable.
    pub fn polycyclic_presentation(&self) -> Option<Presentation> {
        self.table().polycyclic().map(|series| Presentation { group: self.clone(), series })
    }
}

impl Presentation {
    /// The generators gᵢ, as elements of the group.
    pub fn generators(&self) -> &[usize] {
        &self.series.generators
    }

    /// The primes pᵢ.
    pub fn relative_orders(&self) -> &[usize] {
        &self.series.relative_orders
    }

    /// The word for an element of the group.
    pub fn exponents(&self, element: usize) -> Result<Vec<usize>> {
        Ok(self.series.exponents(self.group.checked(element)?))
    }

    /// The word for gᵢ^pᵢ.
    pub fn power_relation(&self, i: usize) -> Result<Vec<usize>> {
        self.exponents(self.group.table().power(self.generator(i)?, self.relative_orders()[i]))
    }

    /// The word for gᵢ⁻¹·gⱼ·gᵢ.
    pub fn conjugate_relation(&self, j: usize, i: usize) -> Result<Vec<usize>> {
        let table = self.group.table();
        self.exponents(table.conjugate(self.generator(j)?, table.inverse(self.generator(i)?)))
    }

    fn generator(&self, i: usize) -> Result<usize> {
        let refusal = || Error::bad_input(format!("the presentation has only {} generators", self.generators().len()));
        self.generators().get(i).copied().ok_or_else(refusal)
    }
}

fn word(exponents: Vec<usize>) -> String {
    let letter = |(i, &e): (usize, &usize)| match e {
        0 => None,
        1 => Some(format!("g{}", i + 1)),
        _ => Some(format!("g{}^{e}", i + 1)),
    };
    let letters: Vec<_> = exponents.iter().enumerate().filter_map(letter).collect();
    if letters.is_empty() { "1".into() } else { letters.join("*") }
}

impl fmt::Display for Presentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.generators().len();
        let text = |relation: Result<Vec<usize>>| relation.map(word).map_err(|_| fmt::Error);
        let mut relations = Vec::new();
        for (i, p) in self.relative_orders().iter().enumerate() {
            relations.push(format!("g{}^{p} = {}", i + 1, text(self.power_relation(i))?));
        }
        for (i, j) in (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j))) {
            relations.push(format!("g{}^g{} = {}", j + 1, i + 1, text(self.conjugate_relation(j, i))?));
        }
        let generators: Vec<_> = (1..=count).map(|i| format!("g{i}")).collect();
        write!(f, "< {} | {} >", generators.join(", "), relations.join(", "))
    }
}

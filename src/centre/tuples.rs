//! Abelian subgroups of a product of groups, too large to list.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::word;
use crate::automorphisms::FieldAutomorphisms;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Perm, Table};

/// One automorphism of each field.
pub(crate) type Tuple = Vec<usize>;

pub(super) fn mul(fields: &[FieldAutomorphisms], a: &[usize], b: &[usize]) -> Tuple {
    fields.iter().zip(a.iter().zip(b)).map(|(field, (&a, &b))| field.group().mul(a, b)).collect()
}

pub(super) fn power(fields: &[FieldAutomorphisms], a: &[usize], exponent: usize) -> Tuple {
    fields.iter().zip(a).map(|(field, &a)| field.group().power(a, exponent)).collect()
}

/// A group of commuting tuples, in echelon form.
#[derive(Clone, Debug)]
pub(crate) struct TupleGroup {
    /// Level i has, for each nontrivial entry i of a tuple that is trivial before i, one such tuple.
    levels: Vec<BTreeMap<usize, Tuple>>,
    /// Each lies outside the group of those before it.
    generators: Vec<Tuple>,
}

impl TupleGroup {
    pub(super) fn trivial(length: usize) -> Self {
        Self { levels: vec![BTreeMap::new(); length], generators: Vec::new() }
    }

    pub(super) fn generated_by(
        fields: &[FieldAutomorphisms],
        tuples: impl IntoIterator<Item = Tuple>,
        control: &Control,
    ) -> Result<Self> {
        let mut group = Self::trivial(fields.len());
        for tuple in tuples {
            control.check()?;
            group.add(fields, tuple);
        }
        Ok(group)
    }

    pub fn generators(&self) -> &[Tuple] {
        &self.generators
    }

    /// How many entries i there are among the tuples that are trivial before i.
    pub(super) fn level_size(&self, i: usize) -> usize {
        self.levels[i].len() + 1
    }

    pub fn order(&self) -> Integer {
        (0..self.levels.len()).fold(Integer::from(1), |order, i| order * self.level_size(i))
    }

    /// Element number `index`, if there are that many. The identity is number 0.
    pub(super) fn element(&self, fields: &[FieldAutomorphisms], mut index: usize) -> Option<Tuple> {
        let mut element = vec![0; fields.len()];
        for level in &self.levels {
            if let Some(tuple) = (index % (level.len() + 1)).checked_sub(1).and_then(|k| level.values().nth(k)) {
                element = mul(fields, &element, tuple);
            }
            index /= level.len() + 1;
        }
        (index == 0).then_some(element)
    }

    /// Adds a generator, and says whether it is new.
    pub(super) fn add(&mut self, fields: &[FieldAutomorphisms], generator: Tuple) -> bool {
        let (mut rest, mut is_new) = (generator.clone(), false);
        for (i, level) in self.levels.iter_mut().enumerate() {
            if rest[i] != 0 && !level.contains_key(&rest[i]) {
                // The cosets of the powers of `rest` join the level, until a power falls into it.
                let (old, step) = (level.clone(), rest.clone());
                while rest[i] != 0 && !old.contains_key(&rest[i]) {
                    let coset = old.values().map(|tuple| mul(fields, tuple, &rest)).chain([rest.clone()]);
                    level.extend(coset.map(|tuple| (tuple[i], tuple)));
                    rest = mul(fields, &rest, &step);
                }
                is_new = true;
                let inverse = fields[i].group().inverse(rest[i]);
                rest = old.get(&inverse).map_or_else(|| rest.clone(), |tuple| mul(fields, &rest, tuple));
            } else if let Some(tuple) = level.get(&fields[i].group().inverse(rest[i])) {
                rest = mul(fields, &rest, tuple);
            }
        }
        self.generators.extend(is_new.then_some(generator));
        is_new
    }

    /// The orders of the cyclic factors, each a multiple of the next. The index of the group of
    /// q^(k+1)-th powers in that of the q^k-th powers tells how many are multiples of q^(k+1).
    pub(super) fn invariants(&self, fields: &[FieldAutomorphisms], control: &Control) -> Result<Vec<Integer>> {
        let mut primes: Vec<usize> = (0..fields.len()).flat_map(|i| word::prime_divisors(self.level_size(i))).collect();
        primes.sort_unstable();
        primes.dedup();
        let mut invariants = Vec::new();
        for prime in primes {
            let mut group = self.clone();
            loop {
                let powers = group.generators.iter().map(|generator| power(fields, generator, prime));
                let smaller = Self::generated_by(fields, powers, control)?;
                let index = group.order() / smaller.order();
                let rank = (0..).find(|&rank| Integer::from(prime).pow(rank) >= index).unwrap_or(0) as usize;
                if rank == 0 {
                    break;
                }
                invariants.resize(invariants.len().max(rank), Integer::from(1));
                invariants[..rank].iter_mut().for_each(|invariant| *invariant *= prime);
                group = smaller;
            }
        }
        Ok(invariants)
    }
}

/// The image of each element of `table` under the homomorphism with these images of its generators.
pub(super) fn extend(table: &Table, identity: Perm, generators: &[Perm]) -> Vec<Perm> {
    let mut images = vec![None; table.order()];
    images[0] = Some(identity);
    let mut pending = vec![0];
    while let Some(a) = pending.pop() {
        for (&generator, image) in table.generators().iter().zip(generators) {
            let product = table.mul(generator, a);
            if images[product].is_none() {
                images[product] = images[a].as_ref().map(|first| image.compose(first));
                pending.push(product);
            }
        }
    }
    images.into_iter().flatten().collect()
}

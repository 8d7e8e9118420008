//! The table of the group that some permutations generate.

use std::collections::HashMap;

use super::{Perm, Table};
use crate::control::Control;
use crate::error::Result;

impl Table {
    /// The group that `generators` generate on `0..degree`, and its elements in the table's order,
    /// which is that of their lists of images.
    pub fn from_permutations(degree: usize, generators: &[Perm], control: &Control) -> Result<(Self, Vec<Perm>)> {
        let mut elements = vec![Perm::identity(degree)];
        let mut numbers = HashMap::from([(Perm::identity(degree), 0)]);
        // steps[k][a] is generator k times element a, numbered in the order of discovery.
        let mut steps = vec![Vec::new(); generators.len()];
        let mut next = 0;
        while next < elements.len() {
            control.check()?;
            let order = elements.len() as f64;
            let bytes = order * (4.0 * order + 8.0 * (degree + generators.len()) as f64);
            control.reserve(bytes, "the multiplication table of the group")?;
            for (generator, step) in generators.iter().zip(&mut steps) {
                let product = generator.compose(&elements[next]);
                step.push(*numbers.entry(product).or_insert_with_key(|product| {
                    elements.push(product.clone());
                    elements.len() - 1
                }));
            }
            next += 1;
        }
        elements.sort_unstable();
        let discovered: Vec<usize> = elements.iter().map(|element| numbers[element]).collect();
        let mut sorted = vec![0; elements.len()];
        discovered.iter().enumerate().for_each(|(rank, &a)| sorted[a] = rank as u32);
        let regular = |step: &Vec<usize>| Perm::from_images(discovered.iter().map(|&a| sorted[step[a]]).collect());
        let regular: Vec<_> = steps.iter().filter_map(regular).collect();
        let table = Self::from_regular(elements.len(), &regular, control)?;
        Ok((table.expect("a group acts regularly on itself"), elements))
    }
}

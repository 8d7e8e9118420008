//! A finite group as its multiplication table.

use super::Perm;
use crate::control::Control;
use crate::error::Result;

/// A group of order n that acts regularly on `0..n`. Element `a` is the permutation that takes
/// 0 to `a`, so 0 is the identity, and the image of `b` under `a` is the product `a·b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    order: usize,
    products: Vec<u32>,
    inverses: Vec<u32>,
    generators: Vec<usize>,
}

impl Table {
    /// The group that `generators` generate, if it acts regularly on `0..order`.
    pub fn from_regular(order: usize, generators: &[Perm], control: &Control) -> Result<Option<Self>> {
        let (mut products, mut inverses) = (vec![0; order * order], vec![0; order]);
        products[..order].iter_mut().zip(0..).for_each(|(product, b)| *product = b);
        // Each element, as a generator times an earlier one.
        let (mut queue, mut next) = (Vec::with_capacity(order), 0);
        queue.push((0, 0, 0));
        while let Some(&(a, ..)) = queue.get(next) {
            next += 1;
            control.check_after(10.0 * generators.len() as f64)?;
            for (k, generator) in generators.iter().enumerate() {
                let b = generator.apply(a);
                // A row that is filled starts with its own element.
                if products[b * order] as usize != b {
                    control.check_after(10.0 * order as f64)?;
                    let rows = products.get_disjoint_mut([a, b].map(|row| row * order..(row + 1) * order));
                    let [known, row] = rows.expect("a new element has a new row");
                    row.iter_mut().zip(known).for_each(|(product, i)| *product = generator.images()[*i as usize]);
                    queue.push((b, k, a));
                }
            }
        }
        if queue.len() < order {
            return Ok(None);
        }
        let undone: Vec<usize> =
            generators.iter().filter_map(|g| g.images().iter().position(|&image| image == 0)).collect();
        for &(b, k, a) in &queue[1..] {
            inverses[b] = products[inverses[a] as usize * order + undone[k]];
        }
        let table = Self { order, products, inverses, generators: generators.iter().map(|g| g.apply(0)).collect() };
        Ok(table.is_regular(generators, control)?.then_some(table))
    }

    /// Whether these permutations act regularly, where row a is a product of them that takes 0 to a.
    ///
    /// Column c commutes with them if and only if the stabilizer of 0 fixes c, and then whatever takes 0 to c
    /// normalizes that stabilizer. If each generator does, it is normal, and so trivial. Products of
    /// such elements need no test, so at most log₂ `order` columns pass one.
    fn is_regular(&self, perms: &[Perm], control: &Control) -> Result<bool> {
        let (mut tested, mut reached) = (Vec::new(), vec![0]);
        for &c in &self.generators {
            if reached.contains(&c) {
                continue;
            }
            for g in perms {
                control.check_after(20.0 * self.order as f64)?;
                if (0..self.order).any(|a| self.mul(g.apply(a), c) != g.apply(self.mul(a, c))) {
                    return Ok(false);
                }
            }
            tested.push(c);
            reached = self.closure(&tested);
        }
        Ok(true)
    }

    /// The group on `0..order` with this product, which must be a group law with identity 0.
    pub fn from_product(order: usize, product: impl Fn(usize, usize) -> usize, control: &Control) -> Result<Self> {
        let mut products = Vec::with_capacity(order * order);
        let mut inverses = vec![0; order];
        for (a, inverse) in inverses.iter_mut().enumerate() {
            control.check_after(10.0 * order as f64)?;
            products.extend((0..order).map(|b| product(a, b) as u32));
            *inverse = products[a * order..].iter().position(|&c| c == 0).expect("a group has inverses") as u32;
        }
        let mut table = Self { order, products, inverses, generators: Vec::new() };
        table.generators = table.subgroup(0..order).generators().to_vec();
        Ok(table)
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// The elements that the table was built from.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// Element `a` as the images of `0..n`.
    pub fn row(&self, a: usize) -> &[u32] {
        &self.products[a * self.order..][..self.order]
    }

    pub fn perm(&self, a: usize) -> Perm {
        Perm::from_images(self.row(a).to_vec()).expect("each row of a group table is a permutation")
    }

    pub fn mul(&self, a: usize, b: usize) -> usize {
        self.products[a * self.order + b] as usize
    }

    pub fn inverse(&self, a: usize) -> usize {
        self.inverses[a] as usize
    }

    /// `by·a·by⁻¹`.
    pub fn conjugate(&self, a: usize, by: usize) -> usize {
        self.mul(self.mul(by, a), self.inverse(by))
    }

    /// The elements of the subgroup that `generators` generate, the identity first.
    pub fn closure(&self, generators: &[usize]) -> Vec<usize> {
        let mut seen = vec![false; self.order];
        seen[0] = true;
        let (mut elements, mut next) = (Vec::with_capacity(self.order.min(64)), 0);
        elements.push(0);
        while let Some(&a) = elements.get(next) {
            next += 1;
            let products = generators.iter().map(|&g| self.mul(g, a));
            elements.extend(products.filter(|&b| !std::mem::replace(&mut seen[b], true)));
        }
        elements
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A transitive group is regular if it has as many elements as points.
    #[test]
    fn only_regular_groups_have_a_table() {
        let images = |k: u32| (0..4).map(|i| k >> (2 * i) & 3).collect();
        let all: Vec<Perm> = (0..256).filter_map(|k| Perm::from_images(images(k))).collect();
        for k in 0..24 * 24 * 24 {
            let generators = [k % 24, k / 24 % 24, k / 576].map(|i| all[i].clone());
            let (mut elements, mut next) = (vec![Perm::identity(4)], 0);
            while let Some(element) = elements.get(next).cloned() {
                next += 1;
                for product in generators.iter().map(|g| g.compose(&element)) {
                    elements.extend((!elements.contains(&product)).then_some(product));
                }
            }
            let is_regular = elements.len() == 4 && Perm::orbits(4, &generators).len() == 1;
            assert_eq!(Table::from_regular(4, &generators, &Control::default()).unwrap().is_some(), is_regular, "{k}");
        }
    }

    #[test]
    fn every_element_may_be_a_generator() {
        let mut all: Vec<Perm> =
            (0..512).filter_map(|a| Perm::from_images((0..512).map(|b| a ^ b).collect())).collect();
        let table = Table::from_regular(512, &all, &Control::default()).unwrap().unwrap();
        assert!((0..512).all(|a| table.inverse(a) == a && table.mul(a, 77) == a ^ 77));
        all.push(Perm::from_images((0..510).chain([511, 510]).collect()).unwrap());
        assert!(Table::from_regular(512, &all, &Control::default()).unwrap().is_none());
    }
}

//! Interpolation without division on a tower of points, one storey after another.

use super::lanes::StoreyCofactors;
use super::{PartialFractions, Residue, Ring};
use crate::control::Control;
use crate::error::Result;

/// The values β of one storey. Each d ≥ 2 of them in a row are a block, over one point of the storey below.
pub(crate) struct Storey<'a> {
    pub roots: &'a [Residue],
    /// For each block, the product f of its x − β.
    pub polynomials: &'a [Vec<Residue>],
}

impl Storey<'_> {
    pub(super) fn step(&self) -> usize {
        self.roots.len() / self.polynomials.len()
    }
}

/// Over a block, Σ v_c·f/(x − β_c) takes the value f′(β_c)·v_c at β_c. Its coefficients are vectors
/// on the storey below, and so on down to residues: the *coordinates* of the vector v. They come in
/// the order of the monomials β_1^a·β_2^b⋯, in which the power of the lowest storey changes last.
pub(crate) struct NestedInterpolation<'a> {
    ring: &'a Ring,
    method: NestedMethod,
}

enum NestedMethod {
    Matrices(StoreyCofactors),
    /// The tree of each block of each storey.
    Trees(Vec<Vec<PartialFractions>>),
}

impl<'a> NestedInterpolation<'a> {
    /// The lowest storey comes first, and has one block.
    pub fn new(ring: &'a Ring, storeys: &[Storey], control: &Control) -> Result<Self> {
        if StoreyCofactors::pay(ring, storeys) {
            return Ok(Self { ring, method: NestedMethod::Matrices(StoreyCofactors::new(ring, storeys, control)?) });
        }
        Self::by_trees(ring, storeys, control)
    }

    fn by_trees(ring: &'a Ring, storeys: &[Storey], control: &Control) -> Result<Self> {
        let trees = |storey: &Storey| {
            let step = storey.step();
            let tree = |b: usize| PartialFractions::with_roots(ring, &storey.roots[b * step..][..step], control);
            control.map(storey.polynomials.len(), ring.poly_mul_ns(step), tree)
        };
        Ok(Self { ring, method: NestedMethod::Trees(storeys.iter().map(trees).collect::<Result<_>>()?) })
    }

    /// The [`Ring::size`] of each coordinate of `count` vectors, end to end. They are vectors on the storey
    /// `height`, counted from 1, and vector i has `entry(i, point)`.
    pub fn sizes<'r>(
        &self,
        height: usize,
        count: usize,
        entry: impl Fn(usize, usize) -> &'r Residue + Sync,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let (ring, trees) = match &self.method {
            NestedMethod::Matrices(cofactors) => return cofactors.sizes(self.ring, height, count, entry, control),
            NestedMethod::Trees(trees) => (self.ring, &trees[..height]),
        };
        let points = trees.iter().map(|blocks| blocks[0].product().len() - 1).product();
        let sizes = |i: usize| {
            let mut vector: Vec<Residue> = (0..points).map(|point| entry(i, point).clone()).collect();
            for blocks in trees.iter().rev() {
                let step = blocks[0].product().len() - 1;
                let stride = points / blocks.len() / step;
                let place = |task: usize, c: usize| (task / stride * step + c) * stride + task % stride;
                let coefficients = |task: usize| {
                    let values: Vec<Residue> = (0..step).map(|c| vector[place(task, c)].clone()).collect();
                    blocks[task / stride].numerator(ring, &values, control)
                };
                let found = control.map(points / step, 2.0 * ring.poly_mul_ns(step), coefficients)?;
                for (task, all) in found.into_iter().enumerate() {
                    all.into_iter().enumerate().for_each(|(c, value)| vector[place(task, c)] = value);
                }
            }
            Ok(vector.iter().map(|c| ring.size(c)).collect::<Vec<f64>>())
        };
        Ok(control.map(count, (4 * height * points) as f64 * ring.product_ns(), sizes)?.concat())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Random, ZPoly};

    /// Small integers keep the coordinates small, and of both signs, so that each size says something.
    #[test]
    fn matrices_and_trees_give_the_same_sizes() {
        let (mut random, control) = (Random::new(23), Control::default());
        let towers: [&[usize]; 6] = [&[2], &[2, 2, 2, 2], &[3, 2, 5], &[2, 13], &[11, 3], &[4, 3, 2]];
        for (round, steps) in towers.into_iter().cycle().take(30).enumerate() {
            let ring = Ring::with_bits(101, 30.0 + 37.0 * round as f64);
            let mut any = |count: usize| {
                ring.poly(&ZPoly::random_monic(count - 1, 2 + round as u32, &mut random), &control).unwrap()
            };
            let roots: Vec<_> = (1..=steps.len()).map(|k| any(steps[..k].iter().product())).collect();
            let product = |block: &[Residue]| ring.with_roots(block, &control).unwrap();
            let polynomials: Vec<Vec<_>> =
                roots.iter().zip(steps).map(|(roots, &step)| roots.chunks(step).map(product).collect()).collect();
            let storeys: Vec<_> =
                roots.iter().zip(&polynomials).map(|(roots, polynomials)| Storey { roots, polynomials }).collect();
            let method = NestedMethod::Matrices(StoreyCofactors::new(&ring, &storeys, &control).unwrap());
            let ways = [
                NestedInterpolation { ring: &ring, method },
                NestedInterpolation::by_trees(&ring, &storeys, &control).unwrap(),
            ];
            for height in 1..=steps.len() {
                let mut vectors: Vec<_> = (0..1 + round % 11).map(|_| any(roots[height - 1].len())).collect();
                vectors.push(vec![ring.zero(); roots[height - 1].len()]);
                let [a, b] = ways
                    .each_ref()
                    .map(|way| way.sizes(height, vectors.len(), |i, k| &vectors[i][k], &control).unwrap());
                assert_eq!([a.len(), b.len()], [vectors.len() * roots[height - 1].len(); 2]);
                assert!(a.iter().zip(&b).all(|(a, b)| a == b || (a - b).abs() < 1e-9), "{round}");
            }
        }
    }
}

//! The numbers of the decomposition field L among which relations are sought.

use crate::arith::Random;
use crate::arith::padic::{Element, Residue, UnramifiedRoots};
use crate::control::Control;
use crate::error::Result;

/// θ has this many terms of its highest degree, and as many of the degree below.
const THETA_TERMS: usize = 2;

/// The numbers are, in order: the seeds, of which enough should span L; θ times each seed; the
/// minimal polynomial of root 0 over L but for its leading 1; and the numerator of each target root
/// over the derivative of that polynomial.
///
/// The seeds are 1, the trace of the first root of each factor, and traces of products of roots.
pub(super) struct NumberRecipe {
    /// f, and how many factors have their roots lifted.
    order: usize,
    factors: usize,
    /// For each degree from 2 on, each product as one of the degree before and a root.
    layers: Vec<Vec<(usize, usize)>>,
    /// The seeds that θ is the sum of.
    theta: Vec<usize>,
    /// The roots that the automorphisms take root 0 to.
    targets: Vec<usize>,
    /// The degree of each number, as a polynomial in the roots.
    pub degrees: Vec<usize>,
    pub seeds: usize,
}

impl NumberRecipe {
    /// With `widths[k]` products of degree k + 2, and a θ of degree at least 3 among those.
    pub fn new(
        [order, factors]: [usize; 2],
        widths: &[usize],
        theta_degree: usize,
        targets: Vec<usize>,
        random: &mut Random,
    ) -> Self {
        let roots = order * factors;
        let mut degrees: Vec<usize> = [0].into_iter().chain(vec![1; factors]).collect();
        let (mut layers, mut theta, mut before) = (Vec::new(), vec![1], roots);
        for (&width, degree) in widths.iter().zip(2..) {
            if degree == theta_degree || degree + 1 == theta_degree {
                theta.extend(degrees.len()..degrees.len() + THETA_TERMS);
            }
            degrees.extend(vec![degree; width]);
            layers.push((0..width).map(|k| (k % before, random.below(roots))).collect::<Vec<_>>());
            before = width;
        }
        let seeds = degrees.len();
        degrees.extend_from_within(..);
        degrees[seeds..].iter_mut().for_each(|degree| *degree += theta_degree);
        degrees.extend((0..=targets.len()).flat_map(|_| (1..=order).rev()));
        Self { order, factors, layers, theta, targets, degrees, seeds }
    }

    pub fn targets(&self) -> usize {
        self.targets.len()
    }

    /// The numbers, at the precision that the roots have.
    pub fn numbers(&self, roots: &UnramifiedRoots, control: &Control) -> Result<Vec<Residue>> {
        let (extension, roots, f) = (roots.extension(), roots.roots(), self.order);
        let (ring, sums) = (extension.ring(), extension.power_sums(2 * f - 1, control)?);
        control.reserve((self.degrees.len() * f) as f64 * ring.residue_bytes(), "the traces of the roots")?;
        let trace = |x: &Element| ring.dot(x, &sums[..f]);
        let mut numbers = vec![ring.one()];
        numbers.extend((0..self.factors).map(|factor| trace(&roots[factor * f])));
        let mut products = roots.to_vec();
        for layer in &self.layers {
            let product = |k: usize| extension.mul(&products[layer[k].0], &roots[layer[k].1], control);
            products = control.map(layer.len(), extension.product_ns(), product)?;
            numbers.extend(control.map(layer.len(), f as f64 * ring.product_ns(), |k| Ok(trace(&products[k])))?);
        }
        let theta = ring.sum(self.theta.iter().map(|&seed| &numbers[seed]));
        numbers.extend(control.map(self.seeds, 3.0 * ring.product_ns(), |k| Ok(ring.mul(&numbers[k], &theta)))?);

        let minimal = extension.with_conjugates(&roots[0], f, &sums[..f], control)?;
        numbers.extend_from_slice(&minimal[..f]);
        // The coefficients of (minimal polynomial)/(x − α) are the dual basis, times the derivative.
        let mut cofactor = vec![extension.constant(ring.one())];
        for coefficient in minimal[1..f].iter().rev() {
            let mut next = extension.mul(&cofactor[cofactor.len() - 1], &roots[0], control)?;
            next[0] = ring.add(&next[0], coefficient);
            cofactor.push(next);
        }
        let dots =
            |dot: &(dyn Fn(usize) -> Residue + Sync)| control.map(f, f as f64 * ring.product_ns(), |k| Ok(dot(k)));
        for &target in &self.targets {
            let traces = dots(&|k| ring.dot(&roots[target], &sums[k..k + f]))?;
            numbers.extend(dots(&|k| ring.dot(&cofactor[f - 1 - k], &traces))?);
        }
        Ok(numbers)
    }
}

//! The coefficients of f·g′/g. They add up when factors g multiply, and are small integers when
//! g is a factor over Z (Belabas, van Hoeij, Klüners and Steel).

use rug::Integer;

use super::ROUNDING;
use crate::arith::padic::{LiftedFactors, Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::Control;
use crate::error::Result;

/// A coefficient of f·g′/g, and log₂ of a bound on it for every factor g over Z.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub power: usize,
    pub bound: f64,
}

/// The columns of a polynomial, from both ends inwards, the one with the lesser bound first.
pub(crate) struct KnapsackColumns {
    sizes: Vec<f64>,
    sorted: Vec<Column>,
    /// The next column from the bottom and from the top, unless they have crossed.
    ends: Option<[Column; 2]>,
}

impl KnapsackColumns {
    /// For `f` of degree 2 or more, with f(0) ≠ 0.
    pub fn new(f: &ZPoly) -> Self {
        Self::of_sizes(f.coefficients().iter().map(bound::log2).collect())
    }

    /// For any complex polynomial of degree 2 or more whose coefficients are at most 2^`sizes`.
    pub fn of_sizes(sizes: Vec<f64>) -> Self {
        let mut columns = Self { sizes, sorted: vec![], ends: None };
        columns.ends = Some([columns.bounded(0), columns.bounded(columns.sizes.len() - 3)]);
        columns
    }

    pub fn get(&mut self, index: usize) -> Option<Column> {
        while self.sorted.len() <= index {
            let [low, high] = self.ends?;
            let from_top = high.bound <= low.bound;
            self.sorted.push(if from_top { high } else { low });
            self.ends = (low.power < high.power).then(|| match from_top {
                true => [low, self.bounded(high.power - 1)],
                false => [self.bounded(low.power + 1), high],
            });
        }
        Some(self.sorted[index])
    }

    /// The bound of the first column.
    pub fn least_bound(&mut self) -> f64 {
        self.get(0).expect("there is a column from degree 2 on").bound
    }

    /// f·g′/g is a sum of at most n terms f/(x − r). Their coefficient of x^j is
    /// Σ_(i>j) a_i·r^(i−j−1), and also −Σ_(i≤j) a_i·r^(i−j−1). In absolute values, the first sum
    /// grows with |r| and the second falls, so the larger of the two at any radius bounds it.
    fn bounded(&self, power: usize) -> Column {
        let sum = |range: std::ops::Range<usize>, radius: f64| {
            bound::log_sum(range.map(|i| self.sizes[i] + radius * (i as f64 - power as f64 - 1.0)))
        };
        let length = self.sizes.len();
        let reach = self.sizes.iter().fold(1.0, |most: f64, &size| most.max(size)) + 2.0;
        let (mut low, mut high, mut best) = (-reach, reach, f64::INFINITY);
        while (high - low) * length as f64 > 1.0 {
            let radius = (low + high) / 2.0;
            let (rising, falling) = (sum(power + 1..length, radius), sum(0..power + 1, radius));
            best = best.min(rising.max(falling));
            *(if rising > falling { &mut high } else { &mut low }) = radius;
        }
        Column { power, bound: best + (length as f64).log2() + ROUNDING }
    }
}

/// f/g and g′ for each p-adic factor g, at one precision.
pub(crate) struct Derivatives<'a> {
    ring: &'a Ring,
    pairs: Vec<(Vec<Residue>, Vec<Residue>)>,
}

impl<'a> Derivatives<'a> {
    pub fn new(f: &ZPoly, lifted: &'a LiftedFactors, control: &Control) -> Result<Self> {
        let (ring, factors) = (lifted.ring(), lifted.factors().collect::<Vec<_>>());
        control.reserve((factors.len() * f.degree()) as f64 * ring.residue_bytes(), "the p-adic cofactors")?;
        let reduced = ring.poly(f, control)?;
        let pair = |i: usize| Ok((ring.quotient(&reduced, factors[i], control)?, ring.derivative(factors[i])));
        let cost = (f.degree() * (4 + f.degree() / factors.len())) as f64 * ring.product_ns();
        Ok(Self { ring, pairs: control.map(factors.len(), cost, pair)? })
    }

    pub fn ring(&self) -> &Ring {
        self.ring
    }

    /// The coefficient of x^`power` in f·g′/g, for each p-adic factor g.
    pub fn column(&self, power: usize, control: &Control) -> Result<Vec<Integer>> {
        let entry = |i: usize| {
            let (cofactor, derivative) = &self.pairs[i];
            let (low, high) = ((power + 1).saturating_sub(derivative.len()), cofactor.len().min(power + 1));
            let sum = self.ring.dot_reversed(&cofactor[low..high], &derivative[power + 1 - high..=power - low]);
            Ok(self.ring.centred(&sum))
        };
        control.map(self.pairs.len(), self.pairs[0].1.len() as f64 * self.ring.product_ns(), entry)
    }
}

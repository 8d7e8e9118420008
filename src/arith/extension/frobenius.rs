//! The powers of the p-th power map φ of F_q[x]/(S), where q = p^d, by doubling (von zur Gathen and
//! Shoup; Kaltofen and Shoup).

use super::{CoefficientRing, Divisor};
use crate::arith::fp::{FpComposer, FpPoly, Modulus};
use crate::control::Control;
use crate::error::Result;

pub(super) type ExtensionAlgebra<'a> = Divisor<'a, Modulus>;

/// The map φ^k, known by the images of y and x. It substitutes by Brent and Kung's method.
struct FrobeniusPower<'a> {
    algebra: &'a ExtensionAlgebra<'a>,
    /// Absent where the map fixes F_q.
    on_field: Option<FpComposer<'a>>,
    /// The first powers of the image of x, packed, and the next one.
    powers: Vec<FpPoly>,
    giant: Vec<FpPoly>,
}

impl<'a> FrobeniusPower<'a> {
    fn new(
        algebra: &'a ExtensionAlgebra<'a>,
        y: &FpPoly,
        x: &[FpPoly],
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let (field, m) = (algebra.ring, algebra.degree());
        let count = (m * uses).isqrt().clamp(1, m);
        control.reserve((32 * count * m * field.degree()) as f64, "a table of powers over a finite field")?;
        let (mut powers, mut giant) = (vec![field.integer(1)], x.to_vec());
        while powers.len() < count {
            powers.push(field.pack(&giant));
            if powers.len() < m {
                giant = algebra.mul(&giant, x, control)?;
            }
        }
        Ok(Self { algebra, on_field: (*y != field.x()).then(|| field.composer(y, m * uses)), powers, giant })
    }

    fn of_constant(&self, c: &FpPoly) -> FpPoly {
        self.on_field.as_ref().map_or_else(|| c.clone(), |composer| composer.apply(c))
    }

    fn apply(&self, f: &[FpPoly], control: &Control) -> Result<Vec<FpPoly>> {
        let (field, mut sum) = (self.algebra.ring, Vec::new());
        for chunk in f.chunks(self.powers.len()).rev() {
            let mut packed = FpPoly::default();
            for (c, power) in chunk.iter().zip(&self.powers) {
                control.check_after((field.degree() * power.degree()) as f64)?;
                packed = field.plus(&packed, &field.field().mul(&self.of_constant(c), power));
            }
            let high = if sum.is_empty() { sum } else { self.algebra.mul(&sum, &self.giant, control)? };
            sum = field.sum(&high, &field.unpack(&packed, self.algebra.degree()));
        }
        Ok(field.trimmed(sum))
    }
}

/// The maps on the way from φ to φ^d, along the bits of d.
pub(super) struct FrobeniusLadder<'a> {
    /// φ^k for each proper beginning k of the bits of d, and whether the next bit is set.
    steps: Vec<(FrobeniusPower<'a>, bool)>,
    last: FrobeniusPower<'a>,
    /// x^q.
    pub image: Vec<FpPoly>,
}

impl<'a> FrobeniusLadder<'a> {
    /// For S of degree 2 or more, and about `uses` applications of φ^d.
    pub fn new(algebra: &'a ExtensionAlgebra<'a>, uses: usize, control: &Control) -> Result<Self> {
        let (field, prime) = (algebra.ring, algebra.ring.field().prime());
        let mut y = field.pow_x(prime.into());
        let mut x = algebra.pow(&[field.integer(0), field.integer(1)], prime, control)?;
        let mut steps: Vec<(FrobeniusPower, bool)> = Vec::new();
        for bit in (0..field.degree().ilog2()).rev() {
            // Each map serves once here, and again in a few traces.
            let power = FrobeniusPower::new(algebra, &y, &x, if steps.is_empty() { 6 } else { 2 }, control)?;
            (y, x) = (power.of_constant(&y), power.apply(&x, control)?);
            steps.push((power, field.degree() >> bit & 1 == 1));
            if field.degree() >> bit & 1 == 1 {
                (y, x) = (steps[0].0.of_constant(&y), steps[0].0.apply(&x, control)?);
            }
        }
        Ok(Self { steps, last: FrobeniusPower::new(algebra, &y, &x, uses, control)?, image: x })
    }

    /// f^q.
    pub fn apply(&self, f: &[FpPoly], control: &Control) -> Result<Vec<FpPoly>> {
        self.last.apply(f, control)
    }

    /// Σ φ^k(f) for k < d·`degree`. It lies in F_p modulo each factor of S of that degree.
    pub fn trace(&self, f: &[FpPoly], degree: usize, control: &Control) -> Result<Vec<FpPoly>> {
        let (field, mut relative) = (self.last.algebra.ring, f.to_vec());
        for _ in 1..degree {
            relative = field.sum(f, &self.apply(&relative, control)?);
        }
        let mut trace = relative.clone();
        for (power, is_odd) in &self.steps {
            trace = field.sum(&trace, &power.apply(&trace, control)?);
            if *is_odd {
                trace = field.sum(&relative, &self.steps[0].0.apply(&trace, control)?);
            }
        }
        Ok(trace)
    }
}

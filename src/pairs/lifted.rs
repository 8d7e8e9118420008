//! The roots of one polynomial T, or of two, in one unramified extension of Q_p, and the cofactors
//! T/(x − root) in the coordinates of a normal basis.

use super::cells::{Cells, Cycles};
use super::normal_basis::{NormalBasis, NormalElement, transpose};
use crate::arith::fp::{self, FpPoly, Modulus};
use crate::arith::padic::{Element, LiftedRoots, Residue, Ring};
use crate::arith::{bound, word};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, ROUNDING};
use crate::relative::{DegreeOnePlace, IntegralPoly};

/// A monic irreducible polynomial, as it gives the rows or the columns of the pairs.
#[derive(Clone)]
pub(super) struct Side {
    pub polynomial: IntegralPoly,
    /// Bounds the complex roots.
    pub radius: f64,
    /// Bounds each coefficient of a cofactor, at every complex root.
    pub cofactor_bounds: Vec<f64>,
    mean_bound: f64,
    pub cycles: Cycles,
    /// The first root of each cycle.
    pub first_roots: LiftedRoots,
}

impl Side {
    /// Bounds the geometric mean over the complex roots α of U(α) = Σ c_k·|α|^k, where the c_k are
    /// the bounds of the cofactors.
    pub fn mean_size(&self) -> f64 {
        let at =
            |radius: f64| bound::log_sum(self.cofactor_bounds.iter().zip(0..).map(|(c, k)| c + radius * f64::from(k)));
        at(self.radius).min(self.mean_bound) + ROUNDING
    }
}

/// What lasts when the precision rises.
#[derive(Clone)]
pub(super) struct LocalSplitting {
    /// The place of the base field that Q_p stands for.
    pub place: DegreeOnePlace,
    /// The rows, then the columns if they are another polynomial.
    pub sides: Vec<Side>,
    pub cells: Cells,
    frobenius: LiftedRoots,
    normal: NormalElement,
}

/// What holds at one precision.
pub(super) struct LiftedCofactors {
    pub basis: NormalBasis,
    /// Entry (k, i) is the dual coordinate of the coefficient of x^k in the cofactor of row i.
    pub rows: Vec<Vec<Residue>>,
    /// Entry (k, j) is the coordinate of the same for column j.
    pub columns: Vec<Vec<Residue>>,
}

impl LocalSplitting {
    /// For one or two polynomials, with their patterns at one place.
    pub fn new(place: &DegreeOnePlace, inputs: &[(&IntegralPoly, &Pattern)], control: &Control) -> Result<Self> {
        let field = inputs[0].1.field();
        let factors = inputs.iter().map(|input| input.1.factors(control)).collect::<Result<Vec<_>>>()?;
        let degree = factors.iter().flatten().map(FpPoly::degree).fold(1, word::lcm);
        control.reserve(128.0 * (degree as f64).powi(2), "the extension that holds the p-adic roots")?;
        let cycles = factors.iter().map(Vec::len).max().unwrap_or(0);
        let points = inputs.iter().map(|input| input.0.degree()).max().unwrap_or(0);
        control.reserve(64.0 * (cycles * points) as f64, "the orbits of Frobenius on pairs of roots")?;
        let defining = match factors.iter().flatten().find(|factor| factor.degree() == degree) {
            Some(factor) => factor.clone(),
            None => fp::irreducible_of_degree(field, degree, control)?,
        };
        let residues = Modulus::new(field, defining);
        let mut cycles = Vec::new();
        for factors in &factors {
            let root = |i: usize| Ok((fp::root_in_extension(&factors[i], &residues, control)?, factors[i].degree()));
            cycles.push(control.map(factors.len(), 15.0 * (degree as f64).powi(4), root)?);
        }
        Self::at(
            place,
            &inputs.iter().zip(&cycles).map(|(input, cycles)| (input.0, &cycles[..])).collect::<Vec<_>>(),
            &residues,
            control,
        )
    }

    /// The same from the first root in `residues` and the length of each cycle of Frobenius.
    pub fn at(
        place: &DegreeOnePlace,
        inputs: &[(&IntegralPoly, &[(FpPoly, usize)])],
        residues: &Modulus,
        control: &Control,
    ) -> Result<Self> {
        let (field, modulus, mut sides) = (residues.field(), residues.polynomial().lift(), Vec::new());
        for &(polynomial, cycles) in inputs {
            let (roots, lengths): (Vec<_>, Vec<_>) = cycles.iter().cloned().unzip();
            let (radius, mut mean_bound) = (polynomial.radius(), f64::INFINITY);
            let mut cofactor_bounds = polynomial.cofactor_bounds(radius);
            if let Some(rational) = polynomial.rational() {
                let concave = bound::concave_cofactor_bounds(rational);
                cofactor_bounds.iter_mut().zip(&concave).for_each(|(bound, other)| *bound = bound.min(*other));
                mean_bound = bound::mean_value_bound(rational, &concave);
            }
            sides.push(Side {
                polynomial: polynomial.clone(),
                radius,
                cofactor_bounds,
                mean_bound,
                cycles: Cycles::new(lengths),
                first_roots: LiftedRoots::new(&*place.image(polynomial, 1, control)?, &modulus, residues, &roots),
            });
        }
        Ok(Self {
            place: place.clone(),
            cells: Cells::new(sides[0].cycles.clone(), sides[sides.len() - 1].cycles.clone()),
            sides,
            frobenius: LiftedRoots::new(&modulus, &modulus, residues, &[residues.pow_x(field.prime().into())]),
            normal: NormalElement::find(residues, control)?,
        })
    }

    pub fn rows(&self) -> &Side {
        &self.sides[0]
    }

    pub fn columns(&self) -> &Side {
        &self.sides[self.sides.len() - 1]
    }

    /// The image under Frobenius of the generator of the extension.
    pub fn frobenius_image(&self) -> &Element {
        &self.frobenius.roots()[0]
    }

    /// The coordinates to more than `bits` bits, which must be more than in the call before. The first
    /// roots get that precision too.
    pub fn basis(&mut self, bits: f64, control: &Control) -> Result<NormalBasis> {
        let ring = Ring::with_bits(self.frobenius.quotient().ring().prime(), bits);
        let sizes = [self.rows().cycles.points(), self.columns().cycles.points(), self.frobenius.quotient().degree()];
        let entries: usize = sizes.iter().map(|size| 3 * size * size).sum();
        control.reserve(entries as f64 * ring.residue_bytes(), "the p-adic cofactors of the roots")?;
        self.frobenius.raise(ring.exponent(), control)?;
        for side in &mut self.sides {
            side.first_roots.refine_polynomial(&*self.place.image(&side.polynomial, ring.exponent(), control)?);
            side.first_roots.raise(ring.exponent(), control)?;
        }
        NormalBasis::new(self.frobenius.quotient().clone(), self.frobenius_image(), &self.normal, control)
    }

    /// The same, with the cofactors.
    pub fn cofactors(&mut self, bits: f64, control: &Control) -> Result<LiftedCofactors> {
        let (basis, n) = (self.basis(bits, control)?, self.rows().cycles.points());
        let tables = self.sides.iter().map(|side| table(side, &self.place, &basis, control));
        let mut tables = tables.collect::<Result<Vec<_>>>()?;
        let dual = |row: &Vec<Residue>| -> Result<Vec<Residue>> {
            let parts = self.rows().cycles.ranges.iter().map(|cycle| basis.to_dual(&row[cycle.clone()], control));
            Ok(parts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
        };
        let cost = (n * basis.extension.degree()) as f64 * basis.ring().product_ns();
        let rows = control.map(n, cost, |power| dual(&tables[0][power]))?;
        Ok(LiftedCofactors { rows, columns: tables.pop().expect("there is a side"), basis })
    }
}

/// The coordinates of the cofactors, power by power.
fn table(side: &Side, place: &DegreeOnePlace, basis: &NormalBasis, control: &Control) -> Result<Vec<Vec<Residue>>> {
    let image = place.image(&side.polynomial, basis.ring().exponent(), control)?;
    let (coefficients, cycles) = (basis.ring().poly(&image, control)?, &side.cycles);
    let of_cycle =
        |k: usize| basis.cofactors(&coefficients, &side.first_roots.roots()[k], cycles.ranges[k].len(), control);
    let by_root = control.map(cycles.ranges.len(), cycles.points() as f64 * basis.extension.product_ns(), of_cycle)?;
    Ok(transpose(by_root.into_iter().flatten().collect()))
}

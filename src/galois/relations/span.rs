//! What the relations say modulo ℓ: a basis of L among the seeds, and the maps from L to F_ℓ.

use std::ops::Range;

use crate::arith::fp::{self, Fp, FpMatrix, FpPoly, Modulus};
use crate::control::Control;
use crate::error::Result;
use crate::lattice::IntegerRelation;

/// Relations modulo ℓ, in echelon form.
pub(super) struct Span {
    field: Fp,
    /// For each number that is known to depend on earlier ones, the monic relation that ends in it.
    relations: Vec<Option<FpPoly>>,
}

impl Span {
    pub fn new(field: Fp, count: usize) -> Self {
        Self { field, relations: vec![None; count] }
    }

    pub fn insert(&mut self, relation: IntegerRelation) {
        let field = self.field;
        let mut entries = vec![0; relation.iter().map(|term| term.0 + 1).max().unwrap_or(0)];
        relation.into_iter().for_each(|(number, coefficient)| entries[number] = coefficient);
        let mut relation = field.poly(entries);
        while !relation.is_zero() {
            let last = relation.degree();
            let Some(known) = &self.relations[last] else {
                self.relations[last] = Some(field.monic(&relation));
                return;
            };
            relation = field.sub(&relation, &field.scale(known, field.coefficient(&relation, last)));
        }
    }

    pub fn is_dependent(&self, number: usize) -> bool {
        self.relations[number].is_some()
    }

    /// Each number in terms of the `basis`, which lists in order those that the others depend on.
    fn coordinates(&self, basis: &[usize]) -> Vec<FpPoly> {
        let (field, mut earlier) = (self.field, FpMatrix::from_rows(self.field, basis.len(), []));
        let coordinates = |(number, relation): (usize, &Option<FpPoly>)| {
            let own = match relation {
                Some(relation) => earlier.apply(&field.sub(&FpPoly::monomial(number), relation)),
                None => basis.binary_search(&number).map_or_else(|_| FpPoly::default(), FpPoly::monomial),
            };
            earlier.push_row(&own);
            own
        };
        self.relations.iter().enumerate().map(coordinates).collect()
    }

    /// The values of the `wanted` numbers under each map from L to F_ℓ, if θ tells those apart.
    /// Number 0 is 1, and number j + `seeds` is θ times number j.
    pub fn maps(
        &self,
        basis: &[usize],
        seeds: usize,
        wanted: Range<usize>,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let (field, g, coordinates) = (self.field, basis.len(), self.coordinates(basis));
        let theta = FpMatrix::from_rows(field, g, basis.iter().map(|&j| coordinates[seeds + j].clone()));
        let powers: Vec<FpPoly> =
            std::iter::successors(Some(coordinates[0].clone()), |power| Some(theta.apply(power))).take(g + 1).collect();
        // Writes θ^g and the wanted numbers as polynomials in θ.
        let columns = || powers.iter().chain(&coordinates[wanted.clone()]);
        let row = |i: usize| field.poly(columns().map(|column| field.coefficient(column, i)));
        let mut solved = FpMatrix::from_rows(field, g + 1 + wanted.len(), (0..g).map(row));
        control.check()?;
        if solved.echelonize() != (0..g).collect::<Vec<_>>() {
            return Ok(None);
        }
        let in_theta = |j: usize| field.poly((0..g).map(|i| solved.get(i, j)));
        let minimal = Modulus::new(field, field.sub(&FpPoly::monomial(g), &in_theta(g)));
        if minimal.pow_x(field.prime().into()) != minimal.x() {
            return Ok(None);
        }
        let roots = fp::roots(field, minimal.polynomial(), control)?;
        let values: Vec<Vec<u32>> = (0..wanted.len()).map(|j| field.evaluate(&in_theta(g + 1 + j), &roots)).collect();
        Ok(Some((0..g).map(|map| values.iter().map(|number| number[map]).collect()).collect()))
    }
}

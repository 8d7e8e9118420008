//! The orbits on pairs of roots, in a form that holds at every prime.

use super::cells::{Cells, Cycles};
use super::lifted::{LiftedCofactors, LocalSplitting};
use super::search::{OrbitSearch, colour_count};
use super::{prime, undirected};
use crate::arith::ZPoly;
use crate::arith::fp::{FpMatrix, FpPoly, Modulus};
use crate::arith::padic::{Residue, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::factor::{Pattern, Survey};
use crate::relative::{Base, DegreeOnePlace, IntegralPoly};

/// The roots of a polynomial in a finite field, cycle by cycle of Frobenius.
#[derive(Clone, Copy)]
pub(crate) struct RootsByCycle<'a> {
    pub roots: &'a [FpPoly],
    pub cycle_lengths: &'a [usize],
}

/// The orbits of the Galois group on the pairs of a root α of T and a root β of S. They are numbered
/// from 0, and the number of (α, β) is E(α, β)/(T′(α)·S′(β)) for one integer polynomial E.
pub(crate) struct PairOrbits {
    pub(super) polynomials: [IntegralPoly; 2],
    pub(super) count: usize,
    /// For each power of y in E, the numerators of its coefficients in x. It is absent if the only orbits
    /// are the pairs of equal roots and the others.
    pub(super) numerator: Option<Vec<Vec<ZPoly>>>,
}

impl PairOrbits {
    /// For the roots of one monic irreducible polynomial. The pairs of equal roots are orbit 0.
    pub fn within(survey: &mut Survey, control: &Control) -> Result<Self> {
        Self::directed(undirected(survey, control)?, control)
    }

    /// From the orbits on unordered pairs.
    fn directed(mut search: OrbitSearch, control: &Control) -> Result<Self> {
        for class in search.classes() {
            // An orbit of edges is one orbit of pairs, or two that are each other's reverse.
            let (cells, colours) = (&search.splitting.cells, &search.colours);
            let may_split =
                |&cell: &usize| cells.reversed(cell) != cell && colours[cells.reversed(cell)] == colours[cell];
            if class.iter().all(may_split) {
                search.separate(&class.into_iter().map(|cell| vec![cell]).collect::<Vec<_>>(), control)?;
            }
        }
        Self::of(&search, control)
    }

    /// For the roots of two distinct monic irreducible polynomials.
    pub fn between<'a>(rows: &mut Survey<'a>, columns: &mut Survey<'a>, control: &Control) -> Result<Self> {
        let places = prime::choose(&mut [rows, columns], control)?;
        let polynomials = [&*rows, &*columns].map(|survey| IntegralPoly::Rational(survey.polynomial().clone()));
        let inputs =
            [(&polynomials[0], &rows.patterns()[places[0]]), (&polynomials[1], &columns.patterns()[places[1]])];
        Self::between_at(&DegreeOnePlace::rational(inputs[0].1.field()), &inputs, control)
    }

    /// The same as those two, for one or two irreducible polynomials over a number field.
    pub fn over(base: &Base, polynomials: &[&IntegralPoly], control: &Control) -> Result<Self> {
        let Some((place, patterns)) = prime::choose_place(base, polynomials, control)? else {
            let both = [polynomials[0].clone(), polynomials[polynomials.len() - 1].clone()];
            return Ok(Self { polynomials: both, count: 3 - polynomials.len(), numerator: None });
        };
        let inputs: Vec<_> = polynomials.iter().copied().zip(&patterns).collect();
        if inputs.len() == 2 {
            return Self::between_at(&place, &inputs, control);
        }
        let mut search = OrbitSearch::new(&place, &inputs, control)?;
        search.separate_edges(control)?;
        Self::directed(search, control)
    }

    fn between_at(place: &DegreeOnePlace, inputs: &[(&IntegralPoly, &Pattern)], control: &Control) -> Result<Self> {
        let mut search = OrbitSearch::new(place, inputs, control)?;
        search.separate(&(0..search.colours.len()).map(|cell| vec![cell]).collect::<Vec<_>>(), control)?;
        Self::of(&search, control)
    }

    fn of(search: &OrbitSearch, control: &Control) -> Result<Self> {
        let (splitting, count) = (&search.splitting, colour_count(&search.colours));
        let is_plain = count + splitting.sides.len() <= 3;
        let numerator = (!is_plain).then(|| splitting.interpolate(&search.cofactors, &search.colours, control));
        let polynomials = [splitting.rows(), splitting.columns()].map(|side| side.polynomial.clone());
        Ok(Self { polynomials, count, numerator: numerator.transpose()? })
    }

    /// The number of orbits.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The orbit of each pair, row by row, where there is no numerator.
    pub(super) fn plain_colours(&self, [rows, columns]: [usize; 2]) -> Vec<u32> {
        (0..rows).flat_map(|i| (0..columns).map(move |j| u32::from(self.count > 1 && i != j))).collect()
    }

    /// The orbit of each pair, row by row, at a prime of at least the number of orbits at which T
    /// and S are squarefree.
    pub fn colours(
        &self,
        place: &DegreeOnePlace,
        extension: &Modulus,
        [rows, columns]: [RootsByCycle; 2],
        control: &Control,
    ) -> Result<Vec<u32>> {
        let Some(numerator) = &self.numerator else {
            return Ok(self.plain_colours([rows.roots.len(), columns.roots.len()]));
        };
        let field = extension.field();
        assert!(field.prime() as usize >= self.count, "the prime cannot tell the orbits apart");
        let cells = Cells::new(Cycles::new(rows.cycle_lengths.to_vec()), Cycles::new(columns.cycle_lengths.to_vec()));
        let numerator: Vec<FpPoly> = numerator.iter().map(|f| place.reduce_numerators(f)).collect();
        let [left, right] = self.polynomials.each_ref().map(|f| field.derivative(&place.reduce(f)));
        let (degree, count, firsts) = (extension.degree(), numerator.len(), &cells.rows.ranges);
        control.reserve(16.0 * (count * degree * (firsts.len() + 32)) as f64, "the colours of the pairs of roots")?;
        let weighted_powers = |root: &FpPoly, derivative: &FpPoly| {
            let first = extension.invert(&extension.composer(root, 1).apply(derivative)).expect("the roots are simple");
            let root = root.clone();
            std::iter::successors(Some(first), move |power| Some(extension.mul(power, &root)))
        };
        // A colour is its own constant term, and that of a product is a bilinear form in the coordinates.
        let powers = std::iter::successors(Some(FpPoly::monomial(0)), |power| Some(extension.shift(power)));
        let constants: Vec<_> = powers.take(2 * degree - 1).map(|power| field.coefficient(&power, 0)).collect();
        let form =
            FpMatrix::from_rows(field, degree, constants.windows(degree).map(|row| field.poly(row.iter().copied())));
        let root_ns = 2.0 * rows.roots.len().max(count) as f64 * extension.product_ns();
        let of_row = |cycle: usize| {
            let powers = weighted_powers(&rows.roots[firsts[cycle].start], &left).take(rows.roots.len());
            let at_row = FpMatrix::from_rows(field, degree, powers);
            Ok(numerator.iter().map(|f| form.apply(&at_row.apply(f))).collect())
        };
        let in_y: Vec<Vec<FpPoly>> = control.map(firsts.len(), root_ns, of_row)?;
        let entries = |k: usize| field.poly(in_y.iter().map(|row| field.coefficient(&row[k / degree], k % degree)));
        let all_rows = FpMatrix::from_rows(field, firsts.len(), (0..count * degree).map(entries));
        let of_column = |column: usize| {
            let coordinates = |power: FpPoly| (0..degree).map(move |j| field.coefficient(&power, j));
            let flat = field.poly(weighted_powers(&columns.roots[column], &right).take(count).flat_map(coordinates));
            Ok(all_rows.apply(&flat))
        };
        let table = control.map(columns.roots.len(), root_ns, of_column)?;
        let colour = |&(row, column): &(usize, usize)| {
            field.coefficient(&table[column], firsts.partition_point(|cycle| cycle.start < row))
        };
        let colours: Vec<_> = cells.representatives.iter().map(colour).collect();
        Ok(cells.spread(&colours))
    }
}

impl LocalSplitting {
    /// E for a function on the cells that the group is known to keep, with values below the number
    /// of pairs: the coefficient in x of each power of y.
    fn interpolate(&self, cofactors: &LiftedCofactors, values: &[u32], control: &Control) -> Result<Vec<Vec<ZPoly>>> {
        let largest = |bounds: &[f64]| bounds.iter().copied().fold(0.0, f64::max);
        let bits = 2.0 * self.pair_bits()
            + largest(&self.rows().cofactor_bounds)
            + largest(&self.columns().cofactor_bounds)
            + 1.0;
        let known = cofactors.basis.ring();
        let exponent = Ring::exponent_for(known.prime(), self.place.reading_bits(bits, control)?);
        let ring = &Ring::new(known.prime(), exponent.min(known.exponent()));
        let (n, m) = (self.cells.rows.points(), self.cells.columns.points());
        let small: Vec<Residue> = values.iter().map(|&value| ring.integer(&value.into())).collect();
        let matrix: Vec<Vec<Residue>> =
            (0..n).map(|i| (0..m).map(|j| small[self.cells.of(i, j)].clone()).collect()).collect();
        let row_ns = n.max(m) as f64 * ring.product_ns();
        let rows = control.map(n, row_ns, |power| ring.convert_all(&cofactors.rows[power], known, control))?;
        let coefficient = |power: usize| {
            let column = ring.convert_all(&cofactors.columns[power], known, control)?;
            let sums = control.map(n, row_ns, |i| Ok(ring.dot(&matrix[i], &column)))?;
            self.place.read_all(ring, &control.map(n, row_ns, |k| Ok(ring.dot(&rows[k], &sums)))?, bits, control)
        };
        control.map(m, 2.0 * n as f64 * row_ns, coefficient)
    }
}

impl OrbitSearch {
    /// The cells of each colour.
    fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); colour_count(&self.colours)];
        self.colours.iter().enumerate().for_each(|(cell, &colour)| classes[colour as usize].push(cell));
        classes
    }
}

//! The complements of an abelian chief factor that Frobenius elements allow.
//!
//! Let M = N/L be a chief factor of G within a cyclic layer. A subgroup H with HN = G and
//! H ∩ N = L holds, for each g, exactly one δ(g)·g with δ(g) in M, and δ is a cocycle:
//! δ(gh) = δ(g) + g·δ(h). Its values on generators are the unknowns of linear equations. An element
//! σ lies in a conjugate of H exactly if δ(σ) is in (σ − 1)·M, which is linear too.
//!
//! Every equation here holds for every such H, so no solution is a proof that there is none. With
//! too few equations, a solution may be no cocycle: whoever builds H finds that out.

use super::layers::SeriesLayer;
use crate::arith::Random;
use crate::control::Control;
use crate::error::Result;
use crate::group::{Echelon, Module, Perm, PermGroup, SmallPrimeField, Vector};

/// A chief factor, as vectors of its layer.
pub(super) struct ChiefFactor<'a> {
    pub layer: &'a SeriesLayer,
    /// A basis of the kernel of the layer: that of L, then of M, then of what lies above.
    pub basis: Echelon,
    /// The rows of M.
    pub rows: std::ops::Range<usize>,
}

/// An element of G as a word in the generators above the layer, times a vector of the layer.
pub(super) struct Spelling {
    word: Vec<usize>,
    vector: Vector,
}

impl Spelling {
    pub fn new(group: &PermGroup, layer: &SeriesLayer, element: &Perm) -> Self {
        let (word, rest) = group.word(element, layer.depths.start);
        Self { word, vector: layer.vector(&rest) }
    }
}

/// A random walk in G, on which each step is a generator above the layer. It serves every chief
/// factor of that layer.
pub(super) struct RandomWalk {
    position: Perm,
    spellings: Vec<Spelling>,
}

impl RandomWalk {
    pub fn new(group: &PermGroup, layer: &SeriesLayer) -> Self {
        let position = group.random(&mut Random::new(7));
        Self { spellings: vec![Spelling::new(group, layer, &position)], position }
    }
}

/// The generator that step `step` of a walk takes, among `count`. Every round takes each once.
fn turn(step: usize, count: usize) -> usize {
    let (round, place) = (step / count, step % count);
    let stride = (1 + round..).find(|&stride| crate::arith::word::gcd(stride, count) == 1).unwrap_or(1);
    (place * stride + round * round) % count
}

/// For each coordinate of M, a linear form in the unknowns, with its constant last.
type Forms = Vec<Vector>;

/// The equations so far. The unknowns are δ of each generator above the layer, and then δ of each
/// row above M.
pub(super) struct Cocycles<'a> {
    factor: &'a ChiefFactor<'a>,
    group: &'a PermGroup,
    scalars: SmallPrimeField,
    /// The numbers of the generators above the layer.
    upper: Vec<usize>,
    /// How those act on M.
    matrices: Vec<Vec<Vector>>,
    equations: Echelon,
    width: usize,
    steps: usize,
}

impl<'a> Cocycles<'a> {
    /// With the equations that say that G acts on H's part of the layer.
    pub fn new(group: &'a PermGroup, factor: &'a ChiefFactor<'a>) -> Self {
        let (scalars, size) = (factor.basis.scalars, factor.rows.len());
        let upper: Vec<_> = group.numbers_in(0..factor.layer.depths.start).collect();
        let act = |g: usize, row: &[u32]| factor.layer.conjugate(scalars, &group.generators()[upper[g]], row);
        let module = Module::section(&factor.basis, factor.rows.start, upper.len(), act);
        let on_factor = |matrix: &Vec<Vector>| matrix[..size].iter().map(|row| row[..size].to_vec()).collect();
        let matrices = module.matrices.iter().map(on_factor).collect();
        let (width, equations) = ((upper.len() + module.dimension - size) * size + 1, Echelon::new(scalars, []));
        let mut this = Self { factor, group, scalars, upper, matrices, equations, width, steps: 0 };
        for (g, matrix) in module.matrices.iter().enumerate() {
            for (row, image) in matrix[size..].iter().enumerate() {
                let mut forms = this.of_vector(image);
                this.add_unknown(&mut forms, this.upper.len() + row, scalars.negative(1), &this.matrices[g]);
                this.impose(forms);
            }
        }
        this
    }

    pub fn is_solvable(&self) -> bool {
        !self.equations.pivots.contains(&(self.width - 1))
    }

    fn size(&self) -> usize {
        self.factor.rows.len()
    }

    fn identity(&self) -> Vec<Vector> {
        (0..self.size()).map(|row| (0..self.size()).map(|column| u32::from(row == column)).collect()).collect()
    }

    fn impose(&mut self, forms: Forms) -> bool {
        forms.into_iter().fold(false, |grew, form| (self.is_solvable() && self.equations.insert(form)) | grew)
    }

    /// Adds `scalar` times the image under `matrix` of the unknown vector with this number.
    fn add_unknown(&self, forms: &mut Forms, unknown: usize, scalar: u32, matrix: &[Vector]) {
        for (column, image) in (unknown * self.size()..).zip(matrix) {
            for (form, &entry) in forms.iter_mut().zip(image) {
                form[column] = self.scalars.reduce(form[column] + scalar * entry);
            }
        }
    }

    /// δ of a vector, given by its coordinates on M and on the rows above.
    fn of_vector(&self, coordinates: &[u32]) -> Forms {
        let (inside, above) = coordinates.split_at(self.size());
        let form = |(coordinate, &entry): (usize, &u32)| {
            let mut form = vec![0; self.width];
            let columns = form.iter_mut().skip(self.upper.len() * self.size() + coordinate).step_by(self.size());
            columns.zip(above).for_each(|(column, &multiple)| *column = multiple);
            form[self.width - 1] = self.scalars.negative(entry);
            form
        };
        inside.iter().enumerate().map(form).collect()
    }

    fn moved(&self, matrix: &[Vector], forms: &Forms) -> Forms {
        let column = |column: usize| matrix.iter().map(|row| row[column]).collect::<Vector>();
        (0..self.size()).map(|coordinate| self.scalars.combine(&column(coordinate), forms)).collect()
    }

    /// δ of an element, and how the element acts on M.
    fn of_element(&self, spelling: &Spelling) -> (Forms, Vec<Vector>) {
        let (mut forms, mut prefix) = (vec![vec![0; self.width]; self.size()], self.identity());
        let mut next = prefix.clone();
        for number in &spelling.word {
            let g = self.upper.binary_search(number).expect("the word is in the upper generators");
            self.add_unknown(&mut forms, g, 1, &prefix);
            for (target, row) in next.iter_mut().zip(&self.matrices[g]) {
                target.fill(0);
                row.iter().zip(&prefix).for_each(|(&entry, image)| self.scalars.add_multiple(target, entry, image));
            }
            std::mem::swap(&mut prefix, &mut next);
        }
        let coordinates = self.factor.basis.reduce(&mut spelling.vector.clone());
        let last = self.moved(&prefix, &self.of_vector(&coordinates[self.factor.rows.start..]));
        forms.iter_mut().zip(&last).for_each(|(form, more)| self.scalars.add_multiple(form, 1, more));
        (forms, prefix)
    }

    /// Asks that a conjugate of H hold `element`, and says whether that is news.
    pub fn hold_conjugate(&mut self, element: &Perm) -> bool {
        let (forms, mut matrix) = self.of_element(&Spelling::new(self.group, self.factor.layer, element));
        for (place, row) in matrix.iter_mut().enumerate() {
            row[place] = self.scalars.reduce(row[place] + self.scalars.negative(1));
        }
        let functionals = Echelon::new(self.scalars, matrix).annihilator(self.size());
        self.impose(functionals.iter().map(|functional| self.scalars.combine(functional, &forms)).collect())
    }

    /// Imposes the rule of a cocycle along the walk, until two rounds of it have told nothing new.
    pub fn follow(&mut self, walk: &mut RandomWalk, control: &Control) -> Result<()> {
        /// In a small group, the rounds are too short to rely on.
        const LEAST_IDLE: usize = 24;
        let (mut idle, mut before) = (0, self.of_element(&walk.spellings[self.steps]).0);
        while idle < LEAST_IDLE.max(2 * self.upper.len()) && !self.upper.is_empty() && self.is_solvable() {
            control.check()?;
            let g = turn(self.steps, self.upper.len());
            self.steps += 1;
            if walk.spellings.len() == self.steps {
                walk.position.then(&self.group.generators()[self.upper[g]]);
                walk.spellings.push(Spelling::new(self.group, self.factor.layer, &walk.position));
            }
            let after = self.of_element(&walk.spellings[self.steps]).0;
            let mut forms = self.moved(&self.matrices[g], &before);
            self.add_unknown(&mut forms, g, 1, &self.identity());
            forms.iter_mut().zip(&after).for_each(|(a, b)| self.scalars.add_multiple(a, self.scalars.negative(1), b));
            (idle, before) = (if self.impose(forms) { 0 } else { idle + 1 }, after);
        }
        Ok(())
    }

    /// One solution, and directions from it that lead to each class of conjugates exactly once.
    /// A class is always given by the same solution. The equations must be solvable.
    pub fn classes(&self) -> (Vector, Vec<Vector>) {
        let coboundary = |row: usize| {
            let mut vector: Vector = self.matrices.iter().flat_map(|matrix| matrix[row].clone()).collect();
            for entry in vector.iter_mut().skip(row).step_by(self.size()) {
                *entry = self.scalars.reduce(*entry + self.scalars.negative(1));
            }
            vector.resize(self.width, 0);
            vector
        };
        let coboundaries = Echelon::new(self.scalars, (0..self.size()).map(coboundary));
        let mut solutions = self.equations.annihilator(self.width);
        solutions.iter_mut().for_each(|solution| _ = coboundaries.reduce(solution));
        let start = solutions.pop().expect("the last column has no pivot");
        (start, Echelon::new(self.scalars, solutions).rows)
    }

    /// The subgroup of a solution, and the rows above M as it has them. It is `None` if the solution
    /// is seen to be no cocycle.
    pub fn complement(&self, solution: &[u32], control: &Control) -> Result<Option<(PermGroup, Vec<Vector>)>> {
        /// Products of generators that are sifted. Most would fail, if the solution were wrong.
        const CHECKS: usize = 16;
        let (ChiefFactor { layer, basis, rows }, group) = (self.factor, self.group);
        let mut shifts =
            solution.chunks(self.size()).map(|shift| self.scalars.combine(shift, &basis.rows[rows.clone()]));
        let shifted =
            |(&number, shift): (&usize, Vector)| layer.element(group, &shift).compose(&group.generators()[number]);
        let mut generators: Vec<_> = self.upper.iter().zip(shifts.by_ref()).map(shifted).collect();
        let mut above = basis.rows[rows.end..].to_vec();
        above.iter_mut().zip(shifts).for_each(|(row, shift)| self.scalars.add_multiple(row, 1, &shift));

        // Generators of the layer are strong if each moves a different unit first, in the order of the base.
        let mut part = PermGroup::trivial(group.degree(), group.base());
        for vector in basis.rows[..rows.start].iter().chain(&above) {
            part.absorb(layer.element(group, vector), control)?;
        }
        generators
            .extend(part.generators().iter().chain(group.generators_in(layer.depths.end..group.degree())).cloned());
        let subgroup = PermGroup::from_strong(group.degree(), group.base(), generators, control)?;
        let (mut random, mut product) = (Random::new(self.steps as u64), Perm::identity(group.degree()));
        let mut sifts = |_| {
            product.then(&subgroup.random(&mut random));
            subgroup.contains(&product)
        };
        Ok((0..CHECKS).all(&mut sifts).then_some((subgroup, above)))
    }
}

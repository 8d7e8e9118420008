//! Straight-line programs for homogeneous polynomials.

use crate::arith::hashing::HashMap;

/// Computes the next register from earlier ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::resolvent) enum Instruction {
    Difference(usize, usize),
    Product(usize, usize),
    Sum(Vec<usize>),
    /// The sum of the products of these pairs.
    Dot(Vec<(usize, usize)>),
}

/// The first registers hold the variables, each instruction fills one more, and the last is the
/// result.
#[derive(Debug)]
pub(in crate::resolvent) struct Program {
    pub variables: usize,
    pub instructions: Vec<Instruction>,
}

impl Program {
    pub(super) fn products(&self) -> usize {
        let count = |instruction: &Instruction| match instruction {
            Instruction::Difference(..) | Instruction::Sum(_) => 0,
            Instruction::Product(..) => 1,
            Instruction::Dot(pairs) => pairs.len(),
        };
        self.instructions.iter().map(count).sum()
    }

    /// The relative cost of a proof with it: its products and those that lift the roots, at a
    /// precision that is proportional to its degree.
    pub(super) fn effort(&self) -> f64 {
        (self.products() + 12 * self.variables) as f64 * (self.degree_and_weight().0 as f64).powf(1.6)
    }

    /// The degree of the result, and a bound on the sum of the absolute values of its coefficients.
    pub(super) fn degree_and_weight(&self) -> (usize, f64) {
        let mut sizes = vec![(1, 1.0); self.variables];
        let plus = |a: (usize, f64), b: (usize, f64)| (a.0.max(b.0), a.1 + b.1);
        for instruction in &self.instructions {
            let times = |&(a, b): &(usize, usize)| (sizes[a].0 + sizes[b].0, sizes[a].1 * sizes[b].1);
            sizes.push(match instruction {
                Instruction::Difference(a, b) => plus(sizes[*a], sizes[*b]),
                Instruction::Product(a, b) => times(&(*a, *b)),
                Instruction::Sum(terms) => terms.iter().map(|&term| sizes[term]).fold((0, 0.0), plus),
                Instruction::Dot(pairs) => pairs.iter().map(times).fold((0, 0.0), plus),
            });
        }
        sizes[sizes.len() - 1]
    }

    /// A bound on the degree of the result in any one variable.
    pub(super) fn partial_degree(&self) -> usize {
        let mut degrees = Vec::new();
        let mut degree_in = |variable: usize| {
            degrees.clear();
            degrees.extend((0..self.variables).map(|other| usize::from(other == variable)));
            for instruction in &self.instructions {
                degrees.push(match instruction {
                    Instruction::Difference(a, b) => degrees[*a].max(degrees[*b]),
                    Instruction::Product(a, b) => degrees[*a] + degrees[*b],
                    Instruction::Sum(terms) => terms.iter().map(|&term| degrees[term]).fold(0, usize::max),
                    Instruction::Dot(pairs) => pairs.iter().map(|&(a, b)| degrees[a] + degrees[b]).fold(0, usize::max),
                });
            }
            degrees[degrees.len() - 1]
        };
        (0..self.variables).map(&mut degree_in).fold(0, usize::max)
    }
}

/// Writes a program in which no instruction occurs twice.
pub(super) struct ProgramBuilder {
    program: Program,
    registers: HashMap<Instruction, usize>,
}

impl ProgramBuilder {
    pub fn new(variables: usize) -> Self {
        Self { program: Program { variables, instructions: Vec::new() }, registers: HashMap::default() }
    }

    /// The register that holds the result of `instruction`.
    pub fn push(&mut self, mut instruction: Instruction) -> usize {
        match &mut instruction {
            Instruction::Sum(terms) if terms.len() == 1 => return terms[0],
            Instruction::Sum(terms) => terms.sort_unstable(),
            Instruction::Dot(pairs) => pairs.sort_unstable(),
            Instruction::Difference(..) | Instruction::Product(..) => {}
        }
        *self.registers.entry(instruction).or_insert_with_key(|instruction| {
            self.program.instructions.push(instruction.clone());
            self.program.variables + self.program.instructions.len() - 1
        })
    }

    /// The product of one or more registers.
    pub fn product(&mut self, factors: impl IntoIterator<Item = usize>) -> usize {
        factors.into_iter().reduce(|a, b| self.push(Instruction::Product(a, b))).expect("there is a factor")
    }

    /// The program that computes the register `result`.
    pub fn finish(mut self, result: usize) -> Program {
        if result + 1 != self.program.variables + self.program.instructions.len() {
            self.program.instructions.push(Instruction::Sum(vec![result]));
        }
        self.program
    }
}

//! Linear algebra modulo the small primes that divide the orders of groups, 2 included.

use crate::arith::word;

/// Coordinates in `0..p`.
pub(crate) type Vector = Vec<u32>;

/// The field of p elements, for p below 2^16.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmallPrimeField {
    prime: u32,
    /// ⌊2^32/p⌋, for Barrett's reduction.
    reciprocal: u32,
}

impl SmallPrimeField {
    pub fn new(prime: u32) -> Self {
        assert!((2..1 << 16).contains(&prime), "a product of two scalars fits 32 bits");
        Self { prime, reciprocal: ((1u64 << 32) / u64::from(prime)) as u32 }
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    pub fn reduce(self, x: u32) -> u32 {
        let rest = x - ((u64::from(x) * u64::from(self.reciprocal)) >> 32) as u32 * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    pub fn negative(self, x: u32) -> u32 {
        if x == 0 { 0 } else { self.prime - x }
    }

    pub fn inverse(self, x: u32) -> u32 {
        if x == 1 { 1 } else { word::inverse_mod(x, self.prime).expect("the scalar is not 0") }
    }

    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        (a.iter().zip(b).map(|(&a, &b)| u64::from(a * b)).sum::<u64>() % u64::from(self.prime)) as u32
    }

    pub fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        match (factor, self.prime) {
            (0, _) => {}
            (_, 2) => target.iter_mut().zip(source).for_each(|(t, &s)| *t ^= s),
            _ => target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.reduce(*t + factor * s)),
        }
    }

    /// Σ `factors[i]`·`rows[i]`, for at least one row.
    pub fn combine(self, factors: &[u32], rows: &[Vector]) -> Vector {
        let mut sum = vec![0; rows[0].len()];
        factors.iter().zip(rows).for_each(|(&factor, row)| self.add_multiple(&mut sum, factor, row));
        sum
    }

    /// The vector with `length` coordinates that are the digits of `number`, the lowest first.
    pub fn digits(self, mut number: usize, length: usize) -> Vector {
        let digit = |_| {
            let digit = number % self.prime as usize;
            number /= self.prime as usize;
            digit as u32
        };
        (0..length).map(digit).collect()
    }
}

/// A basis of a subspace. Each row has its first entry, a 1, in a column where the later rows have
/// 0. The first k rows span what the first k independent vectors that were inserted do.
#[derive(Clone, Debug)]
pub(crate) struct Echelon {
    pub scalars: SmallPrimeField,
    pub rows: Vec<Vector>,
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn new(scalars: SmallPrimeField, vectors: impl IntoIterator<Item = Vector>) -> Self {
        let mut echelon = Self { scalars, rows: Vec::new(), pivots: Vec::new() };
        vectors.into_iter().for_each(|vector| _ = echelon.insert(vector));
        echelon
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Clears the pivot columns of `vector`, and returns the multiple of each row that it took.
    pub fn reduce(&self, vector: &mut [u32]) -> Vector {
        let clear = |(row, &pivot): (&Vector, &usize)| {
            let factor = vector[pivot];
            self.scalars.add_multiple(&mut vector[pivot..], self.scalars.negative(factor), &row[pivot..]);
            factor
        };
        self.rows.iter().zip(&self.pivots).map(clear).collect()
    }

    /// Adds `vector` to the span, and says whether that grew.
    pub fn insert(&mut self, mut vector: Vector) -> bool {
        self.reduce(&mut vector);
        let Some(pivot) = vector.iter().position(|&entry| entry != 0) else { return false };
        let inverse = self.scalars.inverse(vector[pivot]);
        vector.iter_mut().for_each(|entry| *entry = self.scalars.reduce(*entry * inverse));
        self.rows.push(vector);
        self.pivots.push(pivot);
        true
    }

    /// Closes the span under `count` linear maps, of which `apply` applies the one with a given number.
    pub fn spin(&mut self, count: usize, apply: impl Fn(usize, &[u32]) -> Vector) {
        let mut next = 0;
        while next < self.rank() && self.rank() < self.rows[0].len() {
            for number in 0..count {
                self.insert(apply(number, &self.rows[next]));
            }
            next += 1;
        }
    }

    /// A basis of the vectors of this width whose scalar product with every row is 0. There is one
    /// for each column without a pivot, in order, with 1 there and 0 in the other such columns.
    pub fn annihilator(&self, width: usize) -> Vec<Vector> {
        let solve = |free: usize| {
            let mut vector = vec![0; width];
            vector[free] = 1;
            for (row, &pivot) in self.rows.iter().zip(&self.pivots).rev() {
                vector[pivot] = self.scalars.negative(self.scalars.dot(row, &vector));
            }
            vector
        };
        (0..width).filter(|column| !self.pivots.contains(column)).map(solve).collect()
    }
}

/// The unit vector with this many coordinates, and 1 at `place`.
pub(super) fn unit(width: usize, place: usize) -> Vector {
    (0..width).map(|column| u32::from(column == place)).collect()
}

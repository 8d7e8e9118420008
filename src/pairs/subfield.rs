//! The subfield of a block system.

use once_cell::sync::OnceCell;
use rug::Integer;

use super::cells::Cycles;
use super::lifted::{LiftedCofactors, LocalSplitting};
use super::normal_basis::NormalBasis;
use super::search::OrbitSearch;
use crate::arith::hashing::HashSet;
use crate::arith::padic::{Element, Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::{Control, cached};
use crate::error::Result;
use crate::factor::ROUNDING;

/// The roots of an irreducible T, numbered as in a [`super::RootGraph`].
///
/// Each generator is tried at the least precision that serves for it, among half of the search's,
/// the search's, twice that and so on. So no answer depends on the questions before.
pub(crate) struct BlockFields {
    splitting: LocalSplitting,
    own: BlockRoots,
    halved: OnceCell<BlockRoots>,
    doubled: OnceCell<Box<Self>>,
}

/// What the subfields need, at one precision.
struct BlockRoots {
    cycles: Cycles,
    basis: NormalBasis,
    /// The dual coordinates of the cofactors.
    rows: Vec<Vec<Residue>>,
    first_roots: Vec<Element>,
    all_roots: OnceCell<Vec<Element>>,
}

/// A symmetric function of the roots in a block.
#[derive(Clone, Copy)]
enum SymmetricFunction {
    Sum,
    /// ∏ (root + shift).
    Product(i64),
}

/// The distinct values of a generator on the blocks.
struct BlockValues {
    /// The value at one block of each orbit of Frobenius, with the length of that orbit.
    orbits: Vec<(Element, usize)>,
    /// The coordinate of the value at each block.
    coordinates: Vec<Residue>,
}

impl BlockFields {
    pub(super) fn new(search: OrbitSearch) -> Self {
        Self::at(search.splitting, search.cofactors)
    }

    fn at(splitting: LocalSplitting, cofactors: LiftedCofactors) -> Self {
        let (cycles, first_roots) = (splitting.rows().cycles.clone(), splitting.rows().first_roots.roots().to_vec());
        let own = BlockRoots {
            cycles,
            basis: cofactors.basis,
            rows: cofactors.rows,
            first_roots,
            all_roots: OnceCell::new(),
        };
        Self { splitting, own, halved: OnceCell::new(), doubled: OnceCell::new() }
    }

    /// The minimal polynomial of an algebraic integer β that generates the subfield of a block
    /// system, and T′(α)·β in Z[α]. `block_of` numbers the blocks from 0.
    ///
    /// The products over distinct blocks are distinct monic polynomials in the shift, also modulo p.
    /// The precision grows with the shift, so the share of shifts at which two agree tends to 0.
    pub fn subfield(&self, block_of: &[u32], control: &Control) -> Result<(ZPoly, ZPoly)> {
        let mut blocks = vec![Vec::new(); super::search::colour_count(block_of)];
        block_of.iter().enumerate().for_each(|(root, &block)| blocks[block as usize].push(root));
        let shifts = (0..).map(|k: i64| SymmetricFunction::Product(if k % 2 == 0 { -k / 2 } else { k / 2 + 1 }));
        for generator in std::iter::once(SymmetricFunction::Sum).chain(shifts) {
            let bits = self.bits(generator, blocks.len());
            // Sums often coincide, and it takes no more digits to see that.
            let is_dear = matches!(generator, SymmetricFunction::Sum) && bits >= self.own.basis.ring().bits();
            if is_dear && self.own.values(generator, &blocks, block_of, control)?.is_none() {
                continue;
            }
            let roots = self.with_bits(bits, control)?;
            if let Some(values) = roots.values(generator, &blocks, block_of, control)? {
                return roots.generated(values, block_of, control);
            }
        }
        unreachable!("the shifts do not end")
    }

    /// Bounds the minimal polynomial and the numerator. Let M be the product of max(1, |α|) over the
    /// roots, which is at most the sum of the coefficients of T. The product of 1 + |β| over the m
    /// blocks of size k is at most (k + 1)^m·M for sums, and 2^m·(1 + |shift|)^n·M for products. That
    /// bounds every coefficient of the minimal polynomial, and also β.
    fn bits(&self, generator: SymmetricFunction, count: usize) -> f64 {
        let t = self.splitting.rows().polynomial.rational().expect("subfields are taken over Q");
        let (n, m) = (t.degree() as f64, count as f64);
        let size = bound::value_bound(t, 0.0)
            + match generator {
                SymmetricFunction::Sum => m * (n / m + 1.0).log2(),
                SymmetricFunction::Product(shift) => m + n * (1.0 + shift.abs() as f64).log2(),
            };
        bound::numerator_bound(t, size) + ROUNDING + bound::MARGIN
    }

    fn with_bits(&self, bits: f64, control: &Control) -> Result<&BlockRoots> {
        let ring = self.own.basis.ring();
        if ring.bits() > bits {
            let half = Ring::exponent_for(ring.prime(), ring.bits() / 2.0);
            if half < ring.exponent() && Ring::least_exponent(ring.prime(), bits) <= half {
                return cached(&self.halved, || self.own.narrowed(Ring::new(ring.prime(), half), control));
            }
            return Ok(&self.own);
        }
        let doubled = || {
            let mut splitting = self.splitting.clone();
            let cofactors = splitting.cofactors(2.0 * ring.bits(), control)?;
            Ok(Box::new(Self::at(splitting, cofactors)))
        };
        cached(&self.doubled, doubled)?.with_bits(bits, control)
    }
}

impl BlockRoots {
    fn narrowed(&self, ring: Ring, control: &Control) -> Result<Self> {
        let [rows, first_roots] = [&self.rows, &self.first_roots].map(|table| self.basis.narrow(table, &ring, control));
        let (cycles, basis) = (self.cycles.clone(), self.basis.narrowed(ring, control)?);
        Ok(Self { cycles, basis, rows: rows?, first_roots: first_roots?, all_roots: OnceCell::new() })
    }

    fn roots(&self, control: &Control) -> Result<&Vec<Element>> {
        cached(&self.all_roots, || {
            let entries = self.cycles.points() * self.basis.extension.degree();
            control.reserve(entries as f64 * self.basis.ring().residue_bytes(), "the p-adic roots")?;
            let mut roots = Vec::<Element>::new();
            for (cycle, first) in self.cycles.ranges.iter().zip(&self.first_roots) {
                roots.push(first.clone());
                while roots.len() < cycle.end {
                    roots.push(self.basis.conjugate(&roots[roots.len() - 1], control)?);
                }
            }
            Ok(roots)
        })
    }

    /// `None` if two blocks give one value, as far as the precision shows.
    fn values(
        &self,
        generator: SymmetricFunction,
        blocks: &[Vec<usize>],
        block_of: &[u32],
        control: &Control,
    ) -> Result<Option<BlockValues>> {
        let (basis, cycles, ring) = (&self.basis, &self.cycles, self.basis.ring());
        let (mut coordinates, mut orbits, mut seen) = (vec![None; blocks.len()], Vec::new(), HashSet::default());
        for cycle in cycles.ranges.iter().map(|cycle| &block_of[cycle.clone()]) {
            if coordinates[cycle[0] as usize].is_none() {
                let length = 1 + cycle[1..].iter().take_while(|&&block| block != cycle[0]).count();
                let value = self.value(generator, &blocks[cycle[0] as usize], control)?;
                let conjugates = basis.coordinates(&value, length, control)?;
                // The coordinates of an element and of its conjugates, in turn, determine it.
                let key: Vec<Integer> = conjugates.iter().map(|c| ring.centred(c)).collect();
                if !(0..length).all(|turn| seen.insert([&key[turn..], &key[..turn]].concat())) {
                    return Ok(None);
                }
                for (&block, coordinate) in cycle.iter().zip(conjugates) {
                    coordinates[block as usize] = Some(coordinate);
                }
                orbits.push((value, length));
            }
        }
        Ok(Some(BlockValues { orbits, coordinates: coordinates.into_iter().flatten().collect() }))
    }

    fn generated(&self, values: BlockValues, block_of: &[u32], control: &Control) -> Result<(ZPoly, ZPoly)> {
        let BlockValues { orbits, coordinates } = values;
        let (basis, extension, ring) = (&self.basis, &self.basis.extension, self.basis.ring());
        let inverse =
            |k: usize| ring.integer(&Integer::from(k).invert(ring.modulus()).expect("p exceeds the degree of T"));
        let mut minimal = vec![ring.one()];
        for (value, length) in orbits {
            // Newton's identities, on the sums of the powers of the conjugates.
            let (mut power, mut traces, mut factor) = (value.clone(), Vec::new(), vec![ring.one()]);
            let share = inverse(extension.degree() / length);
            for k in 1..=length {
                control.check()?;
                traces.push(ring.mul(&basis.trace(&power), &share));
                factor.push(ring.neg(&ring.mul(&ring.dot_reversed(&factor, &traces), &inverse(k))));
                if k < length {
                    power = extension.mul(&power, &value, control)?;
                }
            }
            factor.reverse();
            minimal = ring.monic_mul(&minimal, &factor, control)?;
        }
        // T′(α)·β = Σ β_i·T/(x − α_i), by Lagrange.
        let at_roots: Vec<Residue> = block_of.iter().map(|&block| coordinates[block as usize].clone()).collect();
        let rows = &self.rows;
        let coefficient = |power: usize| Ok(ring.centred(&ring.dot(&rows[power], &at_roots)));
        let numerator = control.map(rows.len(), rows.len() as f64 * ring.product_ns(), coefficient)?;
        Ok((ring.centred_poly(&minimal), ZPoly::new(numerator)))
    }

    fn value(&self, generator: SymmetricFunction, block: &[usize], control: &Control) -> Result<Element> {
        let extension = &self.basis.extension;
        let roots = self.roots(control)?;
        let mut members = block.iter().map(|&root| &roots[root]);
        let first = members.next().expect("a block has a root");
        match generator {
            SymmetricFunction::Sum => Ok(members.fold(first.clone(), |sum, root| extension.add(&sum, root))),
            SymmetricFunction::Product(shift) => {
                let shift = extension.constant(extension.ring().small_integer(shift));
                members.try_fold(extension.add(first, &shift), |product, root| {
                    control.check()?;
                    extension.mul(&product, &extension.add(root, &shift), control)
                })
            }
        }
    }
}

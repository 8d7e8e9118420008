//! Identification in the Small Groups library, by a fingerprint of the multiplication table.
//!
//! The fingerprint depends only on the isomorphism type. scripts/small_groups.g computes the same
//! one for every group of each order, checks that they all differ, and writes small_groups.tsv.
//! So a match is a proof, although the fingerprint is a hash.

use super::Table;

/// Order, index, fingerprint, marked fingerprint where two fingerprints tie, and name.
const SMALL_GROUPS: &str = include_str!("small_groups.tsv");

/// The last order in the table.
const LARGEST_ORDER: usize = 143;

/// A prime below 2^30, so that products fit GAP's small integers.
const MODULUS: u64 = 1_073_741_789;

/// Arbitrary multipliers.
const WEIGHTS: [u64; 5] = [314_159_265, 271_828_183, 141_421_356, 173_205_081, 223_606_798];

/// One round of refinement leaves dozens of ties, and a third resolves none that two leave.
const ROUNDS: usize = 2;

/// A row of the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmallGroup {
    pub index: usize,
    /// GAP's `StructureDescription`, which the table omits for order 128 and where it is not one name.
    pub name: Option<&'static str>,
}

fn hash(values: [u64; 5]) -> u64 {
    let scramble = |s: u64| (s * s % MODULUS * s + 1) % MODULUS;
    scramble(scramble(values.iter().zip(WEIGHTS).map(|(value, weight)| value * weight).sum::<u64>() % MODULUS))
}

impl Table {
    /// The group's row, if its order is at most 143.
    pub fn small_group(&self) -> Option<SmallGroup> {
        if self.order() > LARGEST_ORDER {
            return None;
        }
        let prefix = format!("{}\t", self.order());
        let classes = self.conjugacy_classes();
        let fingerprint = self.fingerprint(&classes, None).to_string();
        SMALL_GROUPS.lines().filter_map(|line| line.strip_prefix(&prefix)).find_map(|line| {
            let mut fields = line.split('\t');
            let (index, plain, marked, name) = (fields.next()?, fields.next()?, fields.next()?, fields.next()?);
            if plain != fingerprint || (marked != "-" && marked != self.marked_fingerprint(&classes).to_string()) {
                return None;
            }
            Some(SmallGroup { index: index.parse().ok()?, name: (name != "-").then_some(name) })
        })
    }

    /// Colours each element by its number of square roots, and `marked` apart; refines the colours;
    /// and adds them up. Every automorphism that fixes `marked` keeps the colours, which are
    /// therefore computed once for each of the `cells`, the sets that it is known to mix.
    fn fingerprint(&self, cells: &[Vec<usize>], marked: Option<usize>) -> u64 {
        let mut colours = vec![0; self.order()];
        (0..self.order()).for_each(|a| colours[self.mul(a, a)] += 1);
        if let Some(a) = marked {
            colours[a] += self.order() as u64 + 1;
        }
        for _ in 0..ROUNDS {
            let previous = colours.clone();
            for cell in cells {
                let colour = self.refined_colour(cell[0], &previous);
                cell.iter().for_each(|&a| colours[a] = colour);
            }
        }
        colours.iter().sum::<u64>() % MODULUS
    }

    /// A hash of the colours of a, a² and a³ and, over all b, of those of b, ab, ab² and [a, b],
    /// together with the power of a that [a, b] is, if any.
    fn refined_colour(&self, a: usize, colours: &[u64]) -> u64 {
        let order = self.element_order(a);
        let mut logarithms = vec![0; self.order()];
        let mut power = 0;
        for k in 1..=order as u64 {
            power = self.mul(power, a);
            logarithms[power] = k;
        }
        let pair = |b| {
            let (ab, commutator) = (self.mul(a, b), self.commutator(a, b));
            hash([colours[b], colours[ab], colours[self.mul(ab, b)], colours[commutator], logarithms[commutator]])
        };
        let sum = (0..self.order()).map(pair).sum::<u64>() % MODULUS;
        hash([colours[a], colours[self.power(a, 2)], colours[self.power(a, 3)], order as u64, sum])
    }

    /// The sum of the fingerprints with each element marked in turn.
    fn marked_fingerprint(&self, classes: &[Vec<usize>]) -> u64 {
        let singletons: Vec<_> = (0..self.order()).map(|a| vec![a]).collect();
        let term = |class: &Vec<usize>| class.len() as u64 * self.fingerprint(&singletons, Some(class[0]));
        classes.iter().map(term).sum::<u64>() % MODULUS
    }
}

//! Primitive pieces, and the cycle types that prove a subgroup of one to be nearly all of it.

use rug::Integer;

use crate::arith::word;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::group::{Orbit, Perm, PermGroup};

/// The primitive groups of degree 5 to [`TABLE_DEGREE`] that do not contain the alternating group.
/// scripts/primitive_table.g describes the columns.
const TABLE: &str = include_str!("primitive.tsv");
const TABLE_DEGREE: usize = 31;

/// The least degree of a primitive orthogonal group of dimension 8.
const FIRST_ORTHOGONAL_DEGREE: usize = 120;

/// In an alternating group or PSL(2, q), this many elements all miss some prime with a tiny chance.
const RIGID_PRIMES: usize = 1000;

/// The order of A₅ × A₅. In the table, only pieces of degree 25 have two nonabelian factors.
const TWO_ICOSAHEDRAL: u32 = 3600;

/// A primitive group P that is not solvable, and contains the piece Q of the Galois group. Q is
/// primitive too, and has the same orbits on pairs.
pub(super) struct PrimitivePiece {
    group: PermGroup,
    /// The number of sets of siblings that have this piece.
    copies: usize,
    /// The product of the orders of the nonabelian composition factors.
    nonabelian: Integer,
    /// The cycle types of each group of the table that Q may still be, and whose nonabelian factors
    /// are smaller than those of P. They are absent past the table.
    rivals: Option<Vec<&'static str>>,
    /// Whether Q is seen to have a cycle of a prime length of at most the degree less 3.
    has_prime_cycle: bool,
    /// Whether Q is seen not to be solvable.
    is_unsolvable: bool,
    /// A divisor of the order of Q.
    divisor: Integer,
    /// Whether P is past the table, and of a kind for which [`PrimitivePiece::has_all_primes`] is a proof.
    is_rigid: bool,
}

/// How a smaller piece can be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prospect {
    /// It keeps a geometry that will be guessed sooner or later.
    Geometry,
    /// By flags of up to this many points.
    Flags(usize),
}

impl PrimitivePiece {
    pub fn new(group: PermGroup, copies: usize, control: &Control) -> Result<Self> {
        let (degree, nonabelian) = (group.degree(), group.nonabelian_order(control)?);
        let fixing: Vec<_> = group.generators_in(1..degree).cloned().collect();
        let mut subdegrees: Vec<_> = Perm::orbits(degree, &fixing).iter().map(Vec::len).collect();
        subdegrees.sort_unstable();
        let divisor = subdegrees.iter().fold(Integer::from(1), |lcm, &length| lcm.lcm_u(length as u32)) * degree;
        let (degree_text, subdegrees) = (degree.to_string(), spelled(&subdegrees));
        // The order, that of the nonabelian factors, and the cycle types.
        let similar = |line: &'static str| {
            let [degree, order, simple, orbits, types] = line.splitn(5, '\t').collect::<Vec<_>>()[..] else {
                return None;
            };
            let number = |text: &str| text.parse::<Integer>().expect("the table holds integers");
            (degree == degree_text && orbits == subdegrees).then(|| (number(order), number(simple), types))
        };
        let similar: Vec<_> = TABLE.lines().filter_map(similar).collect();
        // P is one of the rows of its order, or a giant. A group with a cycle type that P lacks is not in it.
        let own: Vec<_> = similar.iter().filter(|row| row.0 == *group.order() && row.1 == nonabelian).collect();
        let is_within =
            |types: &str| own.is_empty() || own.iter().any(|row| types.split('\t').all(|shape| has_type(row.2, shape)));
        let rivals = similar.iter().filter(|row| group.order().is_divisible(&row.0) && row.1 < nonabelian);
        let rivals = rivals.map(|row| row.2).filter(|types| is_within(types));
        let rivals = (degree <= TABLE_DEGREE).then(|| rivals.collect());
        let is_unsolvable = word::prime_divisors(degree).len() > 1;
        let mut piece =
            Self { group, copies, nonabelian, rivals, has_prime_cycle: false, is_unsolvable, divisor, is_rigid: false };
        if degree > TABLE_DEGREE && !piece.is_giant() {
            let core = piece.group.perfect_core(control)?;
            piece.is_rigid = *core.maximal_normal_subgroup(control)?.order() == 1
                && (degree < FIRST_ORTHOGONAL_DEGREE || is_alternating_or_linear(core.order()));
        }
        Ok(piece)
    }

    pub fn degree(&self) -> usize {
        self.group.degree()
    }

    /// Whether P contains the alternating group.
    pub fn is_giant(&self) -> bool {
        self.nonabelian.clone() * 2 == Integer::from(Integer::factorial(self.degree() as u32))
    }

    /// For a piece past the table: some points with fewer images than there are points, if two points
    /// and an orbit of their stabilizer are such. Examples are a row in a product action, and the pairs
    /// through one thing in the action on pairs.
    pub fn clique(&self, control: &Control) -> Result<Option<Vec<usize>>> {
        let degree = self.degree();
        if degree <= TABLE_DEGREE || self.is_giant() {
            return Ok(None);
        }
        let orbits = |group: &PermGroup, depth: usize| {
            Perm::orbits(degree, &group.generators_in(depth..degree).cloned().collect::<Vec<_>>())
        };
        let generators = self.group.few_generators(control)?;
        let act = |g: usize, set: &Vec<usize>| {
            let mut image: Vec<_> = set.iter().map(|&point| generators[g].apply(point)).collect();
            image.sort_unstable();
            image
        };
        for second in orbits(&self.group, 1).iter().skip(1).map(|orbit| orbit[0]) {
            for mut set in orbits(&self.group.rebased(&[0, second], control)?, 2) {
                set.extend([0, second]);
                set.sort_unstable();
                set.dedup();
                if set.len() < degree
                    && Orbit::within(set.clone(), generators.len(), degree - 1, act, control)?.is_some()
                {
                    return Ok(Some(set));
                }
            }
        }
        Ok(None)
    }

    /// Takes note that Q has an element with cycles of these lengths, in increasing order.
    pub fn observe(&mut self, lengths: &[usize]) {
        lengths.iter().for_each(|&length| self.divisor.lcm_u_mut(length as u32));
        // In a solvable Q of degree p^d, a stabilizer is irreducible in GL(d, p). By Itô, its Sylow
        // subgroup for a prime above d + 1 is normal, so that prime divides p^d − 1.
        let (degree, primes) = (self.degree(), lengths.iter().flat_map(|&length| word::prime_divisors(length)));
        let dimension = degree.ilog(word::prime_divisors(degree)[0]) as usize;
        self.is_unsolvable |=
            lengths[0] == 1 && primes.into_iter().any(|prime| prime > dimension + 1 && degree % prime != 1);
        let text = spelled(lengths);
        self.rivals.iter_mut().for_each(|rivals| rivals.retain(|types| has_type(types, &text)));
        let alone = |prime: usize| lengths.iter().filter(|&length| length % prime == 0).count() == 1;
        self.has_prime_cycle |= lengths
            .iter()
            .any(|&length| length + 3 <= self.group.degree() && word::is_prime(length as u32) && alone(length));
    }

    /// Whether it is proved that Q has all the nonabelian composition factors of P. By Jordan's
    /// theorem, a primitive group with a short cycle of prime length contains the alternating group.
    pub fn is_reached(&self) -> bool {
        self.has_prime_cycle
            || self.rivals.as_ref().is_some_and(Vec::is_empty)
            || (self.is_rigid && self.has_all_primes())
    }

    /// Let P have a simple socle S. By Liebeck, Praeger and Saxl, a primitive subgroup with the same
    /// orbits on pairs contains S, but for a list of cases. In those it lacks a prime of the order of
    /// S, unless S is orthogonal of dimension 8.
    fn has_all_primes(&self) -> bool {
        let mut primes = word::primes_below(self.degree() as u32 + 1);
        primes.all(|prime| self.divisor.is_divisible_u(prime) || !self.nonabelian.is_divisible_u(prime))
    }

    /// A solvable primitive group has a prime power as its degree, and the group that has its orbits on
    /// triples is solvable too (O'Brien, Ponomarenko, Vasil'ev and Vdovin).
    pub fn prospect(&self) -> Prospect {
        let degree = self.degree();
        match self.is_giant() {
            true if has_unitary_or_rarer_group(degree) => Prospect::Flags(0),
            true if self.copies == 1 && degree > TABLE_DEGREE / 2 => Prospect::Geometry,
            false if degree > TABLE_DEGREE => Prospect::Flags(if self.is_unsolvable { 0 } else { 3 }),
            _ => Prospect::Flags(usize::MAX),
        }
    }

    /// Whether Q is taken to be out of scope, when no flags are left and this many primes were seen.
    pub fn is_given_up(&self, primes: usize) -> bool {
        self.degree() > TABLE_DEGREE && (!self.is_rigid || primes >= RIGID_PRIMES)
    }

    pub fn refusal(&self) -> Error {
        let (degree, order) = (self.degree(), self.group.order());
        let within =
            if self.is_giant() { "is doubly transitive".into() } else { format!("lies in a group of order {order}") };
        let message = format!(
            "the Galois group has a primitive piece of degree {degree} that {within}, and has an order that is a multiple \
             of {}; above degree {TABLE_DEGREE} there is a method only for pieces that are solvable, alternating, \
             symmetric, PSL(2,q) or PGL(2,q)",
            self.divisor
        );
        Error::new(ErrorKind::Unsupported, message)
    }

    /// Whether an element of this order acts on each nonabelian composition factor.
    pub fn is_moved_by(&self, order: usize) -> bool {
        match self.nonabelian == TWO_ICOSAHEDRAL {
            true => order.is_multiple_of(15),
            false => !Integer::from(self.group.order() / &self.nonabelian).is_divisible(&order.into()),
        }
    }
}

/// Whether a simple group of this order is alternating or PSL(2, q), or PSL(3, 4), which has the order of A₈.
fn is_alternating_or_linear(order: &Integer) -> bool {
    let alternating = (5..).map(|m| Integer::from(Integer::factorial(m)) / 2).find(|half: &Integer| half >= order);
    let linear = [1, 2]
        .map(|halves: u32| (order.clone() * halves).root(3) + 1)
        .map(|q: Integer| (q.clone().square() - 1) * &q / (q - 1u32).gcd_u(2));
    alternating.as_ref() == Some(order) || linear.contains(order)
}

/// Whether a doubly transitive group of this degree, past the table, may keep none of the geometries:
/// a unitary, Ree, Suzuki or symplectic group, that of Higman and Sims, or Conway's third.
fn has_unitary_or_rarer_group(degree: usize) -> bool {
    let unitary = (4..degree)
        .take_while(|q| q * q * q < degree)
        .any(|q| q * q * q + 1 == degree && word::prime_divisors(q).len() == 1);
    let binary = (2..15).any(|m| {
        [(1 << (4 * m - 2)) + 1, (1 << (m - 1)) * ((1 << m) + 1), (1 << (m - 1)) * ((1 << m) - 1)].contains(&degree)
    });
    degree > TABLE_DEGREE && (unitary || binary || degree == 176 || degree == 276)
}

fn spelled(lengths: &[usize]) -> String {
    lengths.chunk_by(|a, b| a == b).map(|run| format!("{}^{}", run[0], run.len())).collect::<Vec<_>>().join(" ")
}

fn has_type(types: &str, shape: &str) -> bool {
    types.split('\t').any(|known| known == shape)
}

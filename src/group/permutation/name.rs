//! A readable name for a permutation group of any order, from its orbits and blocks.
//!
//! The notation is that of [`Table::name`], with `A^k` for a direct power and `A wr B` for a wreath
//! product. There a B named Sn or An acts on n points, and any other acts regularly.

use rug::Integer;

use super::PermGroup;
use super::composition::{GiantOrbit, cyclic_factors, giant_degree};
use super::perfect::SimpleQuotient;
use super::quotient::QuotientGroup;
use super::smallest_blocks;
use crate::control::Control;
use crate::error::Result;
use crate::group::describe::operand;
use crate::group::{Perm, SimpleGroup, Table};

/// A group is named from its multiplication table up to this order, where the names of the small groups end.
const TABLE_ORDER: u32 = 143;

/// A name takes no options, so it must be quick: above this degree, no chain is built for it.
const CHAIN_DEGREE: usize = 128;

/// A longer name is a tower of extensions that nobody reads. The composition factors say as much.
const LONGEST_NAME: usize = 60;

/// A name for the group of this order that `generators` generate.
pub(crate) fn group_name(degree: usize, generators: &[Perm], order: &Integer, control: &Control) -> Result<String> {
    if let Some(name) = evident_name(degree, generators, order, control)? {
        return Ok(name);
    }
    if degree > CHAIN_DEGREE {
        return Ok(match GiantOrbit::of(degree, generators, order, CHAIN_DEGREE, control)? {
            Some(GiantOrbit { degree, is_symmetric: true, rest }) => {
                direct_product([vec![format!("S{degree}")], rest.direct_factors(control)?].concat())
            }
            Some(GiantOrbit { degree, rest, .. }) => joined(format!("A{degree}"), ".", rest.name(control)?),
            None => format!("group of order {order}"),
        });
    }
    let group = PermGroup::of_order(degree, &[], generators, order, control)?;
    let name = group.name(control)?;
    if name.len() <= LONGEST_NAME {
        return Ok(name);
    }
    let mut factors = group.composition_factors(control)?;
    factors.sort_by_cached_key(SimpleGroup::sorting_key);
    Ok(format!("group with composition factors {}", powers(factors.iter().map(ToString::to_string)).join(", ")))
}

/// That of a small group or a giant.
fn evident_name(degree: usize, generators: &[Perm], order: &Integer, control: &Control) -> Result<Option<String>> {
    if *order <= TABLE_ORDER {
        return Ok(Some(Table::from_permutations(degree, generators, control)?.0.name()));
    }
    let letter = if generators.iter().all(Perm::is_even) { 'A' } else { 'S' };
    Ok(giant_degree(generators, order).map(|moved| format!("{letter}{moved}")))
}

impl PermGroup {
    fn name(&self, control: &Control) -> Result<String> {
        Ok(direct_product(self.direct_factors(control)?))
    }

    /// The names of groups whose direct product this is.
    fn direct_factors(&self, control: &Control) -> Result<Vec<String>> {
        let generators = self.generators();
        if generators.iter().enumerate().all(|(i, a)| generators[..i].iter().all(|b| a.compose(b) == b.compose(a))) {
            return Ok(self.abelian_invariants(control)?.iter().map(|order| format!("C{order}")).collect());
        }
        let mut orbits = Perm::orbits(self.degree(), generators);
        orbits.retain(|orbit| orbit.len() > 1);
        if orbits.len() > 1 {
            return self.intransitive_factors(orbits, control);
        }
        if orbits[0].len() < self.degree() {
            return self.restricted(&orbits[0], control)?.direct_factors(control);
        }
        Ok(vec![match evident_name(self.degree(), generators, self.order(), control)? {
            Some(name) => name,
            None => match &smallest_blocks(self.degree(), generators)[..] {
                [_] => self.primitive_name(control)?,
                blocks => self.imprimitive_name(blocks, control)?,
            },
        }])
    }

    /// An orbit is dropped if the group acts faithfully on the others, and split off if it acts there
    /// independently. The short orbits are tried first.
    fn intransitive_factors(&self, mut orbits: Vec<Vec<usize>>, control: &Control) -> Result<Vec<String>> {
        orbits.sort_by_key(Vec::len);
        for (place, orbit) in orbits.iter().enumerate() {
            let rest = self.restricted(&[orbits[..place].concat(), orbits[place + 1..].concat()].concat(), control)?;
            if rest.order() == self.order() {
                return rest.direct_factors(control);
            }
            let own = self.restricted(orbit, control)?;
            if Integer::from(own.order() * rest.order()) == *self.order() {
                return Ok([rest.direct_factors(control)?, own.direct_factors(control)?].concat());
            }
        }
        Ok(vec![match evident_name(self.degree(), self.generators(), self.order(), control)? {
            Some(name) => name,
            None => {
                let quotient = QuotientGroup::on_points(self, &orbits[0], control)?;
                joined(quotient.kernel(control)?.name(control)?, ".", quotient.image.name(control)?)
            }
        }])
    }

    fn imprimitive_name(&self, blocks: &[Vec<usize>], control: &Control) -> Result<String> {
        let quotient = QuotientGroup::new(self, blocks, control)?;
        let (kernel, top, count) = (quotient.kernel(control)?, quotient.image.name(control)?, blocks.len());
        if *kernel.order() == 1 {
            return Ok(top);
        }
        // The group lies in the wreath product of what the stabilizer of a block does there.
        let local =
            quotient.preimage(&quotient.image.stabilizer(1, control)?, control)?.restricted(&blocks[0], control)?;
        if *kernel.order() != std::iter::repeat_n(local.order(), count).product::<Integer>() {
            return Ok(joined(kernel.name(control)?, ".", top));
        }
        let is_natural = *quotient.image.order() >= Integer::from(Integer::factorial(count as u32)) >> 1u32;
        let seems_natural = top.strip_prefix(['S', 'A']).is_some_and(|degree| degree.parse::<usize>().is_ok());
        Ok(match is_natural || (*quotient.image.order() == count && !seems_natural) {
            true => joined(local.name(control)?, "wr", top),
            false => joined(direct_product(vec![local.name(control)?; count]), ":", top),
        })
    }

    fn primitive_name(&self, control: &Control) -> Result<String> {
        let factors = self.composition_factors(control)?;
        match &factors[..] {
            [simple] => Ok(simple.to_string()),
            // A solvable subnormal subgroup makes a primitive group affine, of degree p^k. The last
            // factor need not be C_p, since a run of cyclic factors is in no order.
            [.., SimpleGroup::Cyclic(_)] => {
                let translations = cyclic_factors(&self.degree().into()).iter().map(ToString::to_string).collect();
                Ok(joined(direct_product(translations), ":", self.stabilizer(1, control)?.name(control)?))
            }
            // Unless q is a square, PSL(2,q) has one extension by an outer automorphism of order 2.
            [SimpleGroup::Cyclic(2), SimpleGroup::Linear { dimension: 2, field }] if field.isqrt().pow(2) != *field => {
                Ok(format!("PGL(2,{field})"))
            }
            [SimpleGroup::Cyclic(_), ..] => {
                let lower = self.maximal_normal_subgroup(control)?;
                Ok(joined(lower.name(control)?, ".", format!("C{}", Integer::from(self.order() / lower.order()))))
            }
            _ => {
                let SimpleQuotient { kernel, image } = self.simple_quotient(control)?;
                Ok(joined(kernel.name(control)?, ".", image.name(control)?))
            }
        }
    }

    /// For an abelian group, the orders of cyclic factors, each a multiple of the next. The index of
    /// the group of p^(k+1)-th powers in that of the p^k-th powers tells how many are multiples of p^(k+1).
    pub fn abelian_invariants(&self, control: &Control) -> Result<Vec<Integer>> {
        let (mut invariants, mut group) = (Vec::new(), self.clone());
        while let Some(&SimpleGroup::Cyclic(prime)) = cyclic_factors(group.order()).first() {
            let powers: Vec<_> = group.generators().iter().map(|generator| generator.pow(prime)).collect();
            let smaller = Self::new(self.degree(), &powers, control)?;
            let rank = cyclic_factors(&Integer::from(group.order() / smaller.order())).len();
            invariants.resize(invariants.len().max(rank), Integer::from(1));
            invariants[..rank].iter_mut().for_each(|invariant| *invariant *= prime);
            group = smaller;
        }
        Ok(invariants)
    }
}

fn joined(left: String, operator: &str, right: String) -> String {
    format!("{} {operator} {}", operand(left, None), operand(right, None))
}

fn direct_product(names: Vec<String>) -> String {
    match &powers(names)[..] {
        [only] => only.clone(),
        several => several.iter().map(|name| operand(name.clone(), Some('x'))).collect::<Vec<_>>().join(" x "),
    }
}

/// Each run of equal names as one power.
fn powers(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let power = |run: &[String]| match run {
        [only] => only.clone(),
        _ => format!("{}^{}", operand(run[0].clone(), None), run.len()),
    };
    names.into_iter().collect::<Vec<_>>().chunk_by(|a, b| a == b).map(power).collect()
}

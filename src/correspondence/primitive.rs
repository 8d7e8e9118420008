//! A primitive element of a fixed field: the trace β = Σ_(h∈H) A(h·α) of a small polynomial A.

use rug::Integer;

use super::Correspondence;
use super::roots::RootsAtPrecision;
use crate::arith::padic::{Residue, Ring};
use crate::arith::{ZPoly, bound};
use crate::control::{Control, cached};
use crate::error::{Error, ErrorKind, Result};
use crate::group::TableSubgroup;

/// The roots modulo the largest power of p below 2^62. Values that differ there are different.
#[derive(Debug)]
pub(super) struct WordRoots {
    modulus: u64,
    values: Vec<u64>,
}

/// β as its polynomial A, with the blocks of roots over which it sums.
pub(super) struct Trace {
    summand: ZPoly,
    /// The right coset H·i of each root i.
    pub block_of: Vec<usize>,
    /// A root of each block.
    pub leaders: Vec<usize>,
    /// log₂ of a bound on the conjugates of β, which is |H|·Σ|a_k|·R^k.
    pub house: f64,
}

impl Trace {
    /// β as a polynomial in α, if H = {α, −α} for the even `t`: then the last root is in the block of the first.
    pub fn over_signs(&self, t: &ZPoly) -> Option<ZPoly> {
        let n = t.degree();
        let term = |(power, c): (usize, &Integer)| Integer::from(c * if power % 2 == 0 { 2 } else { 0 });
        (2 * self.leaders.len() == n && self.block_of[0] == self.block_of[n - 1] && t.is_even())
            .then(|| self.summand.coefficients().iter().enumerate().map(term).collect())
    }

    /// The conjugates of β, one for each block.
    pub fn values(&self, roots: &RootsAtPrecision, control: &Control) -> Result<Vec<Residue>> {
        let ring = &roots.ring;
        let block_sums = |power: usize| -> Result<Vec<Residue>> {
            let mut sums = vec![ring.zero(); self.leaders.len()];
            for (term, &block) in roots.powers(power, control)?.iter().zip(&self.block_of) {
                sums[block] = ring.add(&sums[block], term);
            }
            Ok(sums)
        };
        let degree = self.summand.degree();
        let mut values = block_sums(degree)?;
        for (power, c) in self.summand.coefficients()[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let weight = (*c != 1).then(|| ring.integer(c));
            for (value, sum) in values.iter_mut().zip(block_sums(power)?) {
                *value = ring.add(value, &weight.as_ref().map(|weight| ring.mul(weight, &sum)).unwrap_or(sum));
            }
        }
        Ok(values)
    }
}

fn count_distinct<T: Ord>(values: impl Iterator<Item = T>) -> usize {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values.dedup();
    values.len()
}

impl Correspondence<'_> {
    /// A monic A, of the least degree, whose sums over the blocks are all different.
    ///
    /// The power sums of degree up to |H| < p determine a block modulo p, by Newton's identities.
    /// So take each in turn, and where it separates more blocks, replace A by x^k + w·A with the
    /// least weight w that loses no separation.
    pub(super) fn primitive_trace(self, h: &TableSubgroup, control: &Control) -> Result<Trace> {
        let group = self.field.group();
        let cosets = group.cosets(h);
        let block_of: Vec<usize> = (0..group.order()).map(|i| cosets.number[group.inverse(i)]).collect();
        let leaders: Vec<usize> = cosets.representatives.iter().map(|&a| group.inverse(a)).collect();
        let WordRoots { modulus, values: roots } = self.word_roots(control)?;
        let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(*modulus)) as u64;
        let add = |a: u64, b: u64| if a + b >= *modulus { a + b - modulus } else { a + b };
        let (mut powers, mut summand) = (roots.clone(), ZPoly::default());
        let (mut values, mut separated) = (vec![0; leaders.len()], 0);
        for degree in 1..=h.order() {
            let mut sums = vec![0; leaders.len()];
            powers.iter().zip(&block_of).for_each(|(&power, &block)| sums[block] = add(sums[block], power));
            let wanted = count_distinct(values.iter().zip(&sums).map(|(&value, &sum)| (value, sum)));
            if wanted > separated {
                // Each pair of blocks rules out one class of weights modulo p at most, and there are
                // fewer pairs than n²/8 < p: one of these weights serves.
                let mut weights = (0..=(wanted * wanted) as i64).flat_map(|w| [w, -w]).skip(1);
                let weight = loop {
                    control.check()?;
                    let weight = weights.next().ok_or_else(no_primitive_element)?;
                    let residue = weight.rem_euclid(*modulus as i64) as u64;
                    let mixed: Vec<u64> = sums.iter().zip(&values).map(|(&s, &v)| add(s, mul(residue, v))).collect();
                    if count_distinct(mixed.iter().copied()) == wanted {
                        (values, separated) = (mixed, wanted);
                        break Integer::from(weight);
                    }
                };
                summand = (0..degree).map(|k| (summand.coefficient(k) * &weight).into()).chain([1.into()]).collect();
            }
            if separated == leaders.len() {
                let house = bound::value_bound(&summand, self.field.root_bound()) + (h.order() as f64).log2();
                return Ok(Trace { summand, block_of, leaders, house });
            }
            powers.iter_mut().zip(roots).for_each(|(power, &root)| *power = mul(*power, root));
        }
        Err(no_primitive_element())
    }

    fn word_roots(&self, control: &Control) -> Result<&WordRoots> {
        cached(&self.cache.word_roots, || {
            let p = self.field.prime();
            let exponent = (1u64 << 62).ilog(p.into());
            let (ring, modulus) = (Ring::new(p, exponent), u64::from(p).pow(exponent));
            let word = |root: &Residue| ring.centred(root).to_i64_wrapping().rem_euclid(modulus as i64) as u64;
            Ok(WordRoots { modulus, values: self.field.roots_within(&ring, control)?.iter().map(word).collect() })
        })
    }
}

fn no_primitive_element() -> Error {
    Error::new(ErrorKind::Internal, "no primitive element of the fixed field was found")
}

//! Whether a Galois group over a number field is abelian, or nilpotent.

use std::fmt;
use std::sync::Arc;

use super::input::RelativeInput;
use crate::base_field::{self, AbelianGroup};
use crate::error::{Error, Result};
use crate::{Integer, Nilpotent, Options, RelativePolynomial};

/// The proved answer of [`abelian_over`]. Clones share their data.
#[derive(Clone)]
pub struct RelativeAbelian {
    pub(crate) polynomial: RelativePolynomial,
    reason: String,
    witness_prime: Option<u32>,
    group: Option<Arc<AbelianGroup>>,
}

/// As [`abelian`](crate::abelian), over the field of `polynomial`. An abelian group is always found whole.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("(x^4 - 2)*(x^2 - 3)", &"a^2 + 1".parse()?, &Options::new())?;
/// assert_eq!(nfgalois::abelian_over(&polynomial, &Options::new())?.invariants(), [4.into(), 2.into()]);
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn abelian_over(polynomial: &RelativePolynomial, options: &Options) -> Result<RelativeAbelian> {
    let control = options.control();
    let input = RelativeInput::new(polynomial, options, &control)?;
    let ((reason, witness_prime), group) = match base_field::abelian(&input.factored, &control)? {
        Ok(group) => (("the generators of the proved Galois group commute".into(), None), Some(Arc::new(group))),
        Err(obstacle) => (input.refutation(&obstacle, "abelian", &control)?, None),
    };
    Ok(RelativeAbelian { polynomial: polynomial.clone(), reason, witness_prime, group })
}

/// As [`nilpotent`](crate::nilpotent), over the field of `polynomial`. Every polynomial of the answer is monic,
/// and the series are always central. A witness prime lies under the prime of the field that the reason names.
///
/// ```
/// # use nfgalois::{Options, RelativePolynomial};
/// let polynomial = RelativePolynomial::parse("x^6 - 2", &"a^2 + 3".parse()?, &Options::new())?;
/// let answer = nfgalois::nilpotent_over(&polynomial, &Options::new())?;
/// assert_eq!(format!("{:?}", answer.series()), "[[x^6 - 2, x^3 + 2, x]]");
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nilpotent_over(polynomial: &RelativePolynomial, options: &Options) -> Result<Nilpotent<RelativePolynomial>> {
    let control = options.control();
    let input = RelativeInput::new(polynomial, options, &control)?;
    Ok(match base_field::nilpotent(polynomial.base(), &input.factored, &control)? {
        Ok(series) => Nilpotent {
            reason: "the proved Galois group is the direct product of its Sylow subgroups".into(),
            witness_prime: None,
            series: series.steps.into_iter().map(|steps| polynomial.siblings(steps)).collect(),
            is_series_central: true,
            sylow_polynomials: series
                .sylow
                .into_iter()
                .map(|(prime, f)| (prime as u64, polynomial.sibling(f)))
                .collect(),
        },
        Err(obstacle) => {
            let (reason, witness_prime) = input.refutation(&obstacle, "nilpotent", &control)?;
            Nilpotent::refuted(reason, witness_prime)
        }
    })
}

impl RelativeAbelian {
    /// The answer.
    pub fn is_abelian(&self) -> bool {
        self.group.is_some()
    }

    /// Why the answer is yes or no, in words meant for people.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// If the answer is no because an irreducible factor has factors of unequal degrees modulo a prime of the
    /// field, the rational prime under that one. The reason names both.
    pub fn witness_prime(&self) -> Option<u64> {
        self.witness_prime.map(u64::from)
    }

    /// The order of the group, if it is abelian.
    pub fn order(&self) -> Option<Integer> {
        self.group.as_ref().map(|group| Integer(group.order().clone()))
    }

    /// The orders of the cyclic factors, each a multiple of the next. Empty if the answer is no.
    pub fn invariants(&self) -> Vec<Integer> {
        self.group.iter().flat_map(|group| &group.invariants).cloned().map(Integer).collect()
    }

    /// The first `count` elements, or all if there are fewer, from the identity on. Each is the polynomial of
    /// least degree that takes every root to its image.
    ///
    /// # Errors
    /// [`ErrorKind::BadInput`](crate::ErrorKind::BadInput) if the group is not abelian.
    pub fn elements(&self, count: usize, options: &Options) -> Result<Vec<RelativePolynomial>> {
        let group = self.group.as_ref().ok_or_else(|| Error::bad_input("the group is not abelian"))?;
        Ok(self.polynomial.siblings(group.polynomials(count, self.polynomial.base(), &options.control())?))
    }
}

impl fmt::Debug for RelativeAbelian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RelativeAbelian")
            .field("reason", &self.reason)
            .field("order", &self.order())
            .finish_non_exhaustive()
    }
}

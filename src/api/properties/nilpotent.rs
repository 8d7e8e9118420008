//! Whether a Galois group is nilpotent.

use std::collections::BTreeMap;

use crate::api::factored_input::FactoredInput;
use crate::arith::ZPoly;
use crate::error::Result;
use crate::factor::product;
use crate::nilpotent::NilpotencyObstacle;
use crate::{Options, Polynomial};

/// The proved answer of [`nilpotent`], or of [`nilpotent_over`](crate::nilpotent_over).
#[derive(Clone, Debug)]
pub struct Nilpotent<P = Polynomial> {
    pub(crate) reason: String,
    pub(crate) witness_prime: Option<u32>,
    pub(crate) series: Vec<Vec<P>>,
    pub(crate) is_series_central: bool,
    pub(crate) sylow_polynomials: Vec<(u64, P)>,
}

/// Decides whether the Galois group of a nonconstant polynomial, reducible or not, is nilpotent.
/// The group may be of any size.
///
/// ```
/// use nfgalois::{Options, nilpotent};
///
/// let answer = nilpotent(&"x^8 - 3".parse()?, &Options::new())?;
/// let series: Vec<String> = answer.series()[0].iter().map(|step| step.to_string()).collect();
/// assert_eq!(series, ["x^8 - 3", "x^4 - 3", "x^2 - 3", "x"]);
/// assert!(!nilpotent(&"x^6 - 3".parse()?, &Options::new())?.is_nilpotent());
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn nilpotent(polynomial: &Polynomial, options: &Options) -> Result<Nilpotent> {
    let control = options.control();
    let input = FactoredInput::new(polynomial, options, &control)?;
    let (mut all, mut is_series_central) = (Vec::new(), true);
    let mut parts = BTreeMap::<usize, Vec<ZPoly>>::new();
    for (i, factor) in input.monic_factors.iter().enumerate() {
        let series = match crate::nilpotent::nilpotent(factor, &input.avoid, options.effort, &control)? {
            Ok(series) => series,
            Err(obstacle) => return Ok(Nilpotent::no(&obstacle, &input.name(i), factor.degree())),
        };
        let steps = series.steps.into_iter().map(|step| input.sibling(step.polynomial));
        all.push([input.factors[i].clone()].into_iter().chain(steps).collect());
        is_series_central &= series.is_central;
        for part in series.parts {
            let known = parts.entry(part.prime).or_default();
            known.extend((!known.contains(&part.polynomial)).then_some(part.polynomial));
        }
    }
    let sylow = |(prime, factors)| Ok((prime as u64, input.sibling(product(&factors, &control)?)));
    let subject = if input.factors.len() == 1 { "the field" } else { "the field of each factor" };
    Ok(Nilpotent {
        reason: format!("{subject} is a compositum of towers, each of cyclic steps of one prime degree"),
        witness_prime: None,
        series: all,
        is_series_central,
        sylow_polynomials: parts.into_iter().map(sylow).collect::<Result<_>>()?,
    })
}

impl Nilpotent {
    fn no(obstacle: &NilpotencyObstacle, name: &str, n: usize) -> Self {
        let field = |degree: usize| match degree == n {
            true => format!("the field of {name}"),
            false => format!("a subfield of degree {degree} of the field of {name}"),
        };
        let reason = match obstacle {
            NilpotencyObstacle::LocalDegree { prime, degree } => {
                format!("modulo {prime}, {name} has a factor of degree {degree}, which divides no power of {n}")
            }
            NilpotencyObstacle::Group { degree, name } => {
                format!("{} is Galois with group {name}, which is not nilpotent", field(*degree))
            }
            NilpotencyObstacle::NoCentralElement { degree, order } => {
                format!("{} has no automorphism of order {order} that commutes with all the others", field(*degree))
            }
        };
        let witness_prime =
            if let NilpotencyObstacle::LocalDegree { prime, .. } = obstacle { Some(*prime) } else { None };
        Self::refuted(reason, witness_prime)
    }
}

impl<P> Nilpotent<P> {
    pub(crate) fn refuted(reason: String, witness_prime: Option<u32>) -> Self {
        Self { reason, witness_prime, series: Vec::new(), is_series_central: false, sylow_polynomials: Vec::new() }
    }

    /// The answer.
    pub fn is_nilpotent(&self) -> bool {
        !self.series.is_empty()
    }

    /// Why the answer is yes or no, in words meant for people.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// A prime modulo which the degrees of the factors rule out a nilpotent group, if that is why
    /// the answer is no.
    pub fn witness_prime(&self) -> Option<u64> {
        self.witness_prime.map(u64::from)
    }

    /// For each distinct irreducible factor, its derived polynomials, from the factor down to a linear
    /// one. Each defines the fixed field of an automorphism of prime order of the field before it.
    /// Empty if the answer is no.
    pub fn series(&self) -> &[Vec<P>] {
        &self.series
    }

    /// Whether each automorphism of the series is proved central in the Galois group of its field.
    /// The answer is proved either way.
    pub fn is_series_central(&self) -> bool {
        self.is_series_central
    }

    /// For each prime that divides the order of the group, upwards: a squarefree polynomial whose
    /// Galois group is the Sylow subgroup. Empty if the answer is no.
    pub fn sylow_polynomials(&self) -> &[(u64, P)] {
        &self.sylow_polynomials
    }
}
